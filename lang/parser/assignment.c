/* Parses assignments, and the lists of targets that `for` and blocks share with them. */
#include "lang/parser/parser.h"

enum target_role {
    ASSIGNED,
    BLOCK_PARAMETER
};

bool at_assignment(const struct parser *parser) {
    return at(parser, TOKEN_ASSIGN) || at(parser, TOKEN_OPERATOR_ASSIGN) ||
           at(parser, TOKEN_AND_ASSIGN) || at(parser, TOKEN_OR_ASSIGN);
}

bool is_assignable(const struct node *node) {
    if ((node->flags & NODE_PARENTHESIZED) != 0) {
        return false;
    }
    if (node->kind == NODE_CALL) {
        return node->call.block == NULL && (node->flags & (NODE_BARE | NODE_INDEX)) != 0;
    }
    return node->kind >= NODE_LOCAL && node->kind <= NODE_SCOPED_CONSTANT;
}

static _Noreturn void refuse_target(struct parser *parser, const struct node *node) {
    switch (node->kind) {
    case NODE_SELF:
        fail_at(parser, node, "Can't change the value of self");
    case NODE_NIL:
        fail_at(parser, node, "Can't assign to nil");
    case NODE_TRUE:
        fail_at(parser, node, "Can't assign to true");
    case NODE_FALSE:
        fail_at(parser, node, "Can't assign to false");
    case NODE_MATCH_GROUP:
        lexer_fail(&parser->lexer, node->offset, "Can't set variable $%d", node->group);
    case NODE_MATCH_PART:
        lexer_fail(&parser->lexer, node->offset, "Can't set variable $%c", node->group);
    default:
        fail_unexpected(parser, NULL);
    }
}

struct node *as_target(struct parser *parser, struct node *node) {
    if (node->kind == NODE_TARGETS) {
        parser->loose_targets = NULL;
        return node;
    }
    if (!is_assignable(node)) {
        refuse_target(parser, node);
    }
    if (node->kind == NODE_CALL && node->call.receiver == NULL) {
        return local_declare(parser, node->call.name, node->offset);
    }
    bool is_constant = node->kind == NODE_CONSTANT || node->kind == NODE_SCOPED_CONSTANT;
    if (is_constant && parser->around.in_method) {
        fail_at(parser, node, "dynamic constant assignment");
    }
    return node;
}

/* The rest of `a = 1, 2` or `a = *b`. `first` is the first value, or NULL before a splat. */
static struct node *parse_assigned_list(struct parser *parser, struct node *first) {
    struct node *list = node_new(parser, NODE_ARRAY, first ? first->offset : parser->token.offset);
    if (first != NULL) {
        list_append(parser, &list->values.list, first);
        advance(parser);
    }
    parse_value_list(parser, &list->values);
    list->kind = list->values.splat != NULL ? NODE_SPLAT_VALUE : NODE_ARRAY;
    return list;
}

static struct node *parse_assigned_value(struct parser *parser, bool may_be_list) {
    if (may_be_list && at(parser, TOKEN_STAR)) {
        return parse_assigned_list(parser, NULL);
    }
    struct node *value = parse_value(parser);
    if (may_be_list && at(parser, TOKEN_COMMA)) {
        return parse_assigned_list(parser, value);
    }
    /* `a = b rescue c` guards only `b`, unless `b` is a command. */
    bool is_command = (value->flags & (NODE_COMMAND | NODE_PARENTHESIZED)) == NODE_COMMAND;
    if (!is_command && at(parser, KEYWORD_RESCUE) && !parser->token.is_prefix) {
        return parse_rescue_modifier(parser, value, parse_operand);
    }
    return value;
}

static enum node_kind assignment_kind(const struct token *token) {
    switch (token->kind) {
    case TOKEN_OPERATOR_ASSIGN:
        return NODE_OPERATOR_ASSIGN;
    case TOKEN_AND_ASSIGN:
        return NODE_AND_ASSIGN;
    case TOKEN_OR_ASSIGN:
        return NODE_OR_ASSIGN;
    default:
        return NODE_ASSIGN;
    }
}

struct node *parse_assignment(struct parser *parser, struct node *left, bool is_statement,
                              bool may_be_command) {
    struct node *node = node_new(parser, assignment_kind(&parser->token), left->offset);
    node->assign.operator_name = parser->token.name;
    node->assign.target = as_target(parser, left);
    if (left->kind == NODE_SCOPED_CONSTANT && node->kind != NODE_ASSIGN) {
        fail_at(parser, left, "constant re-assignment");
    }
    advance(parser);
    if (may_be_command) {
        parser->command_offset = parser->token.offset;
    }
    node->assign.value = node->kind == NODE_ASSIGN ? parse_assigned_value(parser, is_statement)
                                                   : parse_value(parser);
    return node;
}

static void note_legacy_parameter(struct parser *parser, const struct node *target) {
    if (target->kind != NODE_LOCAL) {
        lexer_note_legacy(&parser->lexer, LEGACY_BLOCK_PARAMETER_TARGET, target->offset,
                          parser->previous_end);
    } else if (target->local.depth > 0) {
        lexer_note_legacy(&parser->lexer, LEGACY_BLOCK_PARAMETER_IS_OUTER, target->offset,
                          parser->previous_end);
    }
}

static struct node *parse_targets(struct parser *parser, struct node *first, enum target_role role);

static struct node *parse_target(struct parser *parser, enum target_role role) {
    if (at(parser, TOKEN_OPEN_PARENTHESIS) && role == BLOCK_PARAMETER) {
        nesting_enter(parser);
        advance(parser);
        struct node *group = parse_targets(parser, NULL, role);
        expect(parser, TOKEN_CLOSE_PARENTHESIS, "')'");
        nesting_leave(parser);
        return group;
    }
    struct node *target = as_target(parser, parse_chain(parser));
    if (role == BLOCK_PARAMETER) {
        note_legacy_parameter(parser, target);
    }
    return target;
}

static bool at_targets_end(const struct parser *parser) {
    return at(parser, TOKEN_ASSIGN) || at(parser, TOKEN_BAR) || at(parser, KEYWORD_IN) ||
           at(parser, TOKEN_CLOSE_PARENTHESIS) || at(parser, TOKEN_AMPERSAND) ||
           at(parser, TOKEN_COMMA);
}

/* A list of targets. `first`, if not NULL, is one that is already parsed. */
static struct node *parse_targets(struct parser *parser, struct node *first,
                                  enum target_role role) {
    struct node *node =
        node_new(parser, NODE_TARGETS, first != NULL ? first->offset : parser->token.offset);
    if (first != NULL) {
        list_append(parser, &node->values.list, first);
        if (!consume(parser, TOKEN_COMMA)) {
            return node;
        }
    }
    while (!at_targets_end(parser)) {
        if (consume(parser, TOKEN_STAR)) {
            node->flags |= NODE_HAS_REST;
            node->values.splat = at_targets_end(parser) ? NULL : parse_target(parser, role);
            break;
        }
        list_append(parser, &node->values.list, parse_target(parser, role));
        if (!consume(parser, TOKEN_COMMA)) {
            break;
        }
    }
    return node;
}

struct node *parse_multiple_assignment(struct parser *parser, struct node *first) {
    struct node *targets = first != NULL ? as_target(parser, first) : NULL;
    if (targets == NULL || !at(parser, TOKEN_ASSIGN)) {
        targets = parse_targets(parser, targets, ASSIGNED);
    }
    if (at(parser, TOKEN_CLOSE_PARENTHESIS)) {
        parser->loose_targets = targets;
        return targets;
    }
    struct node *node = node_new(parser, NODE_ASSIGN, targets->offset);
    node->assign.target = targets;
    expect(parser, TOKEN_ASSIGN, "'='");
    parser->command_offset = parser->token.offset;

    /* A lone value is spread over the targets, except that `*a = [1]` wraps it. */
    struct node *values = node_new(parser, NODE_ARRAY, parser->token.offset);
    parse_value_list(parser, &values->values);
    bool is_lone = values->values.list.count == 1 && values->values.splat == NULL;
    bool is_spread = is_lone && targets->values.list.count > 0;
    node->assign.value = is_spread ? values->values.list.items[0] : values;
    return node;
}

/* One target alone is assigned a whole value, and not the first of a list. */
static struct node *parse_target_or_targets(struct parser *parser, enum target_role role) {
    if (at(parser, TOKEN_STAR)) {
        return parse_targets(parser, NULL, role);
    }
    struct node *first = parse_target(parser, role);
    return at(parser, TOKEN_COMMA) ? parse_targets(parser, first, role) : first;
}

struct node *parse_loop_variables(struct parser *parser) {
    return parse_target_or_targets(parser, ASSIGNED);
}

void parse_block_parameters(struct parser *parser, struct block_parameters *parameters) {
    size_t offset = parser->token.offset;
    if (at(parser, TOKEN_DOUBLE_BAR)) {
        parameters->target = node_new(parser, NODE_TARGETS, offset);
        advance_expecting(parser, EXPECT_STATEMENT);
        return;
    }
    if (!consume(parser, TOKEN_BAR)) {
        return;
    }
    if (at(parser, TOKEN_BAR) || at(parser, TOKEN_AMPERSAND)) {
        parameters->target = node_new(parser, NODE_TARGETS, offset);
    } else {
        parameters->target = parse_target_or_targets(parser, BLOCK_PARAMETER);
    }
    if ((parameters->target->flags & NODE_HAS_REST) != 0 && consume(parser, TOKEN_COMMA)) {
        require_token(parser, TOKEN_AMPERSAND, "'&'");
    }
    if (consume(parser, TOKEN_AMPERSAND)) {
        parameters->block_target = parse_target(parser, BLOCK_PARAMETER);
    }
    require_token(parser, TOKEN_BAR, "'|'");
    advance_expecting(parser, EXPECT_STATEMENT);
}
