/* Parses unary, binary and conditional operators by precedence climbing. */
#include "lang/parser/parser.h"

enum precedence {
    NOT_AN_OPERATOR,
    PRECEDENCE_CONDITIONAL,
    PRECEDENCE_RANGE,
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_EQUALITY,
    PRECEDENCE_ORDER,
    PRECEDENCE_BIT_OR,
    PRECEDENCE_BIT_AND,
    PRECEDENCE_SHIFT,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_POWER,
    PRECEDENCE_UNARY
};

static struct node *parse_operators(struct parser *parser, enum precedence lowest);

static enum precedence binary_precedence(const struct token *token) {
    static const enum precedence table[] = {
        [TOKEN_QUESTION] = PRECEDENCE_CONDITIONAL,
        [TOKEN_TWO_DOTS] = PRECEDENCE_RANGE,
        [TOKEN_THREE_DOTS] = PRECEDENCE_RANGE,
        [TOKEN_DOUBLE_BAR] = PRECEDENCE_OR,
        [TOKEN_DOUBLE_AMPERSAND] = PRECEDENCE_AND,
        [TOKEN_EQUALITY] = PRECEDENCE_EQUALITY,
        [TOKEN_NEGATED] = PRECEDENCE_EQUALITY,
        [TOKEN_LESS] = PRECEDENCE_ORDER,
        [TOKEN_ORDER] = PRECEDENCE_ORDER,
        [TOKEN_BAR] = PRECEDENCE_BIT_OR,
        [TOKEN_CARET] = PRECEDENCE_BIT_OR,
        [TOKEN_AMPERSAND] = PRECEDENCE_BIT_AND,
        [TOKEN_SHIFT_LEFT] = PRECEDENCE_SHIFT,
        [TOKEN_SHIFT_RIGHT] = PRECEDENCE_SHIFT,
        [TOKEN_PLUS] = PRECEDENCE_SUM,
        [TOKEN_MINUS] = PRECEDENCE_SUM,
        [TOKEN_STAR] = PRECEDENCE_PRODUCT,
        [TOKEN_DIVIDE] = PRECEDENCE_PRODUCT,
        [TOKEN_POWER] = PRECEDENCE_POWER,
    };
    return token->kind < sizeof(table) / sizeof(table[0]) ? table[token->kind] : NOT_AN_OPERATOR;
}

struct node *require_value(struct parser *parser, struct node *node) {
    const struct node *last = node;
    while (last->kind == NODE_SEQUENCE || last->kind == NODE_BEGIN) {
        last = last->kind == NODE_BEGIN ? last->operand : last->list.items[last->list.count - 1];
    }
    if (last->kind >= NODE_RETURN && last->kind <= NODE_RETRY) {
        fail_at(parser, last, "void value expression");
    }
    return node;
}

/* In a script given with -e, a number at either end of a flip-flop is a line number. */
static struct node *as_flip_flop_end(struct parser *parser, struct node *node) {
    if (node->kind != NODE_INTEGER || !parser->lexer.input->is_one_liner) {
        return as_condition(parser, node);
    }
    struct node *line = node_new(parser, NODE_GLOBAL, node->offset);
    line->name = lexer_intern(&parser->lexer, "$.");
    struct node *call = node_call(parser, node, lexer_intern(&parser->lexer, "=="), node->offset);
    list_append(parser, &call->call.arguments.list, line);
    return call;
}

static bool is_plain_literal(const struct node *node) {
    return node->kind <= NODE_SYMBOL && node->kind != NODE_SELF;
}

static struct node *as_simple_condition(struct parser *parser, struct node *node) {
    struct lexer *lexer = &parser->lexer;
    bool is_one_liner = lexer->input->is_one_liner;
    if (node->kind == NODE_REGEXP) {
        if (!is_one_liner) {
            lexer_warn(lexer, node->offset, node->parts.list.count > 1,
                       "regex literal in condition");
        }
        return node_wrap(parser, NODE_MATCH_LAST_LINE, node->offset, node);
    }
    if (node->kind == NODE_RANGE) {
        node->kind = NODE_FLIP_FLOP;
        node->pair.left = as_flip_flop_end(parser, node->pair.left);
        node->pair.right = as_flip_flop_end(parser, node->pair.right);
        node->pair.memory = local_hidden(parser, node->offset);
    } else if (node->kind == NODE_STRING || node->kind == NODE_INTERPOLATION) {
        lexer_warn(lexer, node->offset, false, "string literal in condition");
    } else if (node->kind == NODE_ASSIGN && is_plain_literal(node->assign.value)) {
        lexer_warn(lexer, node->offset, false, "found = in conditional, should be ==");
    }
    return node;
}

struct node *as_condition(struct parser *parser, struct node *node) {
    struct node **place = &node;
    nesting_enter(parser);
    for (; (*place)->kind == NODE_AND || (*place)->kind == NODE_OR; place = &(*place)->pair.left) {
        (*place)->pair.right = as_condition(parser, (*place)->pair.right);
    }
    *place = as_simple_condition(parser, require_value(parser, *place));
    nesting_leave(parser);
    return node;
}

static struct node *unary_call(struct parser *parser, const char *name, size_t offset,
                               struct node *operand) {
    return node_call(parser, require_value(parser, operand), lexer_intern(&parser->lexer, name),
                     offset);
}

static struct node *parse_binary(struct parser *parser, struct node *left,
                                 enum precedence precedence) {
    struct token operator_token = parser->token;
    require_value(parser, left);
    advance(parser);
    struct node *right =
        parse_operators(parser, precedence == PRECEDENCE_POWER ? precedence : precedence + 1);

    if (precedence == PRECEDENCE_AND || precedence == PRECEDENCE_OR) {
        return node_pair(parser, precedence == PRECEDENCE_AND ? NODE_AND : NODE_OR, left, right);
    }
    bool is_associative = precedence != PRECEDENCE_RANGE && precedence != PRECEDENCE_EQUALITY;
    if (!is_associative && binary_precedence(&parser->token) == precedence) {
        fail_unexpected(parser, NULL);
    }
    require_value(parser, right);
    if (precedence == PRECEDENCE_RANGE) {
        struct node *range = node_pair(parser, NODE_RANGE, left, right);
        range->flags |= operator_token.kind == TOKEN_THREE_DOTS ? NODE_EXCLUSIVE : 0;
        return range;
    }
    struct node *call = node_call(parser, left, operator_token.name, left->offset);
    list_append(parser, &call->call.arguments.list, right);
    node_move_to_previous_token(parser, call);
    return operator_token.kind == TOKEN_NEGATED ? node_wrap(parser, NODE_NOT, left->offset, call)
                                                : call;
}

static struct node *parse_conditional(struct parser *parser, struct node *condition) {
    struct node *node = node_new(parser, NODE_IF, condition->offset);
    node->branch.condition = as_condition(parser, condition);
    advance(parser);
    node->branch.then = parse_operand(parser);
    expect(parser, TOKEN_COLON, "':'");
    node->branch.otherwise = parse_operand(parser);
    return node;
}

/* A chain, and the assignment to it if one follows. An assignment takes the nearest target
 * whatever operator came before: `a && b = c` is `a && (b = c)`. */
static struct node *parse_chain_or_assignment(struct parser *parser) {
    bool is_statement = parser->token.offset == parser->statement_offset;
    bool may_be_command = parser->token.offset == parser->command_offset;
    struct node *node = parse_chain(parser);

    if (at_assignment(parser) && node->kind != NODE_TARGETS) {
        return parse_assignment(parser, node, is_statement, may_be_command);
    }
    bool is_signed = (node->flags & (NODE_NEGATIVE | NODE_PARENTHESIZED)) == NODE_NEGATIVE;
    if (is_signed && at(parser, TOKEN_POWER)) {
        node->flags &= ~NODE_NEGATIVE;
        return unary_call(parser, "-@", node->offset, parse_binary(parser, node, PRECEDENCE_POWER));
    }
    return node;
}

static struct node *parse_unary(struct parser *parser) {
    size_t offset = parser->token.offset;
    if (parser->pending_operand != NULL) {
        return parse_chain_or_assignment(parser);
    }
    if (consume(parser, TOKEN_BANG)) {
        if (offset == parser->command_offset) {
            parser->command_offset = parser->token.offset;
        }
        struct node *operand = parse_operators(parser, PRECEDENCE_UNARY);
        return node_wrap(parser, NODE_NOT, offset, as_condition(parser, operand));
    }
    if (consume(parser, TOKEN_TILDE)) {
        return unary_call(parser, "~", offset, parse_operators(parser, PRECEDENCE_UNARY));
    }
    if (consume(parser, TOKEN_PLUS)) {
        return unary_call(parser, "+@", offset, parse_operators(parser, PRECEDENCE_UNARY));
    }
    if (consume(parser, TOKEN_MINUS)) {
        return unary_call(parser, "-@", offset, parse_operators(parser, PRECEDENCE_POWER));
    }
    return parse_chain_or_assignment(parser);
}

static struct node *parse_operators(struct parser *parser, enum precedence lowest) {
    int chain_length = parser->chain_length;
    nesting_enter(parser);
    struct node *left = parse_unary(parser);
    for (;; parser->chain_length++) {
        enum precedence precedence = binary_precedence(&parser->token);
        if (precedence < lowest) {
            break;
        }
        left = precedence == PRECEDENCE_CONDITIONAL ? parse_conditional(parser, left)
                                                    : parse_binary(parser, left, precedence);
    }
    nesting_leave(parser);
    parser->chain_length = chain_length;
    return left;
}

struct node *parse_operand(struct parser *parser) {
    return parse_operators(parser, PRECEDENCE_CONDITIONAL);
}

struct node *parse_value(struct parser *parser) {
    return require_value(parser, parse_operand(parser));
}
