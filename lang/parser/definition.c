/* Parses `def`, `class`, `module`, `alias` and `undef`. */
#include "lang/parser/parser.h"

static bool at_dot(const struct parser *parser) {
    return at(parser, TOKEN_DOT) || at(parser, TOKEN_DOUBLE_COLON);
}

static int parse_parameter_name(struct parser *parser) {
    struct lexer *lexer = &parser->lexer;
    const struct token *token = &parser->token;
    switch (token->kind) {
    case TOKEN_CONSTANT:
        lexer_fail(lexer, token->offset, "formal argument cannot be a constant");
    case TOKEN_INSTANCE_VARIABLE:
        lexer_fail(lexer, token->offset, "formal argument cannot be an instance variable");
    case TOKEN_GLOBAL:
        lexer_fail(lexer, token->offset, "formal argument cannot be a global variable");
    case TOKEN_CLASS_VARIABLE:
        lexer_fail(lexer, token->offset, "formal argument cannot be a class variable");
    default:
        require_token(parser, TOKEN_IDENTIFIER, "a parameter's name");
    }
    if (scope_find_slot(lexer->scope, token->name) != NO_SLOT) {
        lexer_fail(lexer, token->offset, "duplicate argument name");
    }
    int slot = scope_add_slot(parser, lexer->scope, token->name);
    advance_expecting(parser, EXPECT_OPERATOR);
    return slot;
}

static void parse_positional_parameter(struct parser *parser, struct method_parameters *method) {
    struct token name = parser->token;
    parse_parameter_name(parser);
    if (!at(parser, TOKEN_ASSIGN) && method->optional.count == 0) {
        method->required++;
        return;
    }
    struct node *assignment = node_new(parser, NODE_ASSIGN, name.offset);
    expect(parser, TOKEN_ASSIGN, "'='");
    assignment->assign.target = local_find(parser, name.name, name.offset);
    assignment->assign.value = parse_value(parser);
    list_append(parser, &method->optional, assignment);
}

/* A `*` without a name still gets a slot, since a bare `super` passes those arguments on. */
static void parse_rest_parameter(struct parser *parser, struct method_parameters *method) {
    advance_expecting(parser, EXPECT_OPTIONAL_OPERAND);
    bool is_named = at_operand_start(parser);
    method->rest_slot =
        is_named ? parse_parameter_name(parser) : scope_add_slot(parser, parser->lexer.scope, 0);
    scope_add_slot(parser, parser->lexer.scope, 0);
}

static void parse_parameter_list(struct parser *parser, struct method_parameters *method) {
    do {
        if (consume(parser, TOKEN_AMPERSAND)) {
            method->block_slot = parse_parameter_name(parser);
            return;
        }
        if (method->rest_slot != NO_SLOT) {
            fail_unexpected(parser, "'&'");
        }
        if (at(parser, TOKEN_STAR)) {
            parse_rest_parameter(parser, method);
        } else {
            parse_positional_parameter(parser, method);
        }
    } while (consume(parser, TOKEN_COMMA));
}

static void parse_parameters(struct parser *parser, struct method_parameters *method) {
    if (!consume(parser, TOKEN_OPEN_PARENTHESIS)) {
        if (!at_terminator(parser)) {
            parse_parameter_list(parser, method);
        }
        if (!at_terminator(parser)) {
            fail_unexpected(parser, "';' or end of line");
        }
        return;
    }
    if (!at(parser, TOKEN_CLOSE_PARENTHESIS)) {
        parse_parameter_list(parser, method);
        consume(parser, TOKEN_NEWLINE);
    }
    require_token(parser, TOKEN_CLOSE_PARENTHESIS, "')'");
    advance_expecting(parser, EXPECT_STATEMENT);
}

/* What `name` stands for in `def name.method`. */
static struct node *singleton_named(struct parser *parser, const struct token *name) {
    struct node *node = keyword_value(parser, lexer_keyword_of(&parser->lexer, name), name->offset);
    if (node == NULL && name->kind == TOKEN_CONSTANT) {
        node = node_new(parser, NODE_CONSTANT, name->offset);
        node->constant.name = name->name;
    }
    if (node == NULL) {
        node = local_find(parser, name->name, name->offset);
    }
    if (node == NULL) {
        node = node_call(parser, NULL, name->name, name->offset);
        node->flags |= NODE_BARE;
    }
    return node;
}

static struct node *parse_singleton_expression(struct parser *parser) {
    struct node *node = variable_for_token(parser);
    if (node != NULL) {
        advance(parser);
        return node;
    }
    expect(parser, TOKEN_OPEN_PARENTHESIS, "a method's name");
    node = require_value(parser, parse_expression(parser));
    if (node->kind >= NODE_INTEGER && node->kind <= NODE_ARRAY) {
        fail_at(parser, node, "can't define singleton method for literals");
    }
    consume(parser, TOKEN_NEWLINE);
    expect(parser, TOKEN_CLOSE_PARENTHESIS, "')'");
    return node;
}

static void parse_def_name(struct parser *parser, struct node *node) {
    if (at_method_name(parser)) {
        struct token name = parser->token;
        advance_expecting(parser, EXPECT_OPERATOR);
        if (!at_dot(parser)) {
            node->definition.name = name.name;
            return;
        }
        node->definition.subject = singleton_named(parser, &name);
    } else {
        node->definition.subject = parse_singleton_expression(parser);
    }
    if (!at_dot(parser)) {
        fail_unexpected(parser, "'.'");
    }
    advance_expecting(parser, EXPECT_DEFINED_NAME);
    if (!at_method_name(parser)) {
        fail_unexpected(parser, "a method's name");
    }
    node->definition.name = parser->token.name;
    advance_expecting(parser, EXPECT_OPERATOR);
}

static struct node *parse_definition_body(struct parser *parser, struct node *node,
                                          enum scope_kind kind) {
    struct scope_entry entry = scope_open(parser, kind, node->offset);
    struct lexical_scope *scope = parser->lexer.scope;
    if (kind == SCOPE_METHOD) {
        parse_parameters(parser, &scope->method);
    }
    scope->body = parse_body(parser);
    list_append(parser, &parser->lexer.tree->bodies, scope->body);
    node->definition.scope = scope_close(parser, entry);
    if (kind == SCOPE_CLASS && (scope->jumps.count > 0 || scope->has_inner_return)) {
        scope_note_unseen_jumps(parser);
    }
    advance(parser);
    return node;
}

struct node *parse_def(struct parser *parser) {
    struct node *node = node_for_token(parser, NODE_DEF);
    parse_def_name(parser, node);
    return parse_definition_body(parser, node, SCOPE_METHOD);
}

static struct node *parse_class_path(struct parser *parser, const struct node *definition) {
    if (parser->around.in_method) {
        fail_at(parser, definition,
                definition->kind == NODE_CLASS ? "class definition in method body"
                                               : "module definition in method body");
    }
    struct node *path = parse_chain(parser);
    if (path->kind != NODE_CONSTANT && path->kind != NODE_SCOPED_CONSTANT) {
        fail_at(parser, path, "class/module name must be CONSTANT");
    }
    return path;
}

static struct node *parse_class_operand(struct parser *parser) {
    advance(parser);
    struct node *operand = require_value(parser, parse_expression(parser));
    if (!at_terminator(parser)) {
        fail_unexpected(parser, "';' or end of line");
    }
    return operand;
}

struct node *parse_class(struct parser *parser) {
    struct node *node = node_for_token(parser, NODE_CLASS);
    if (at(parser, TOKEN_SHIFT_LEFT)) {
        node->kind = NODE_SINGLETON_CLASS;
        node->definition.subject = parse_class_operand(parser);
    } else {
        node->definition.subject = parse_class_path(parser, node);
        if (at(parser, TOKEN_LESS)) {
            node->definition.superclass = parse_class_operand(parser);
        }
    }
    return parse_definition_body(parser, node, SCOPE_CLASS);
}

struct node *parse_module(struct parser *parser) {
    struct node *node = node_for_token(parser, NODE_MODULE);
    node->definition.subject = parse_class_path(parser, node);
    return parse_definition_body(parser, node, SCOPE_CLASS);
}

/* A method's name or a symbol, as `alias` and `undef` take them. */
static struct node *parse_method_reference(struct parser *parser, enum expectation then) {
    if (at(parser, TOKEN_QUOTE) && parser->token.quote.kind == QUOTE_SYMBOL) {
        struct node *symbol = parse_quoted_symbol(parser);
        advance_expecting(parser, then);
        return symbol;
    }
    if (!at_method_name(parser) && !at(parser, TOKEN_SYMBOL)) {
        fail_unexpected(parser, "a method's name");
    }
    struct node *node = node_new(parser, NODE_SYMBOL, parser->token.offset);
    node->name = parser->token.name;
    advance_expecting(parser, then);
    return node;
}

static struct node *parse_global_reference(struct parser *parser) {
    if (at(parser, TOKEN_MATCH_GROUP)) {
        lexer_fail(&parser->lexer, parser->token.offset,
                   "can't make alias for the number variables");
    }
    if (!at(parser, TOKEN_MATCH_PART)) {
        require_token(parser, TOKEN_GLOBAL, "a global variable");
    }
    name_id name = parser->token.name;
    struct node *node = node_for_token(parser, NODE_GLOBAL);
    node->name = name;
    return node;
}

struct node *parse_alias(struct parser *parser) {
    struct node *node = node_for_token(parser, NODE_ALIAS);
    if (at(parser, TOKEN_GLOBAL) || at(parser, TOKEN_MATCH_PART)) {
        node->kind = NODE_GLOBAL_ALIAS;
        node->pair.left = parse_global_reference(parser);
        node->pair.right = parse_global_reference(parser);
    } else {
        node->pair.left = parse_method_reference(parser, EXPECT_DEFINED_NAME);
        node->pair.right = parse_method_reference(parser, EXPECT_OPERATOR);
    }
    return node;
}

struct node *parse_undef(struct parser *parser) {
    struct node *node = node_new(parser, NODE_UNDEF, parser->token.offset);
    do {
        advance_expecting(parser, EXPECT_DEFINED_NAME);
        list_append(parser, &node->list, parse_method_reference(parser, EXPECT_OPERATOR));
    } while (at(parser, TOKEN_COMMA));
    return node;
}
