/* Parses the start of an operand: chooses among literals, variables, names and keywords. */
#include "lang/parser/parser.h"

#include <stdio.h>

static struct node *parse_number(struct parser *parser) {
    const struct token *token = &parser->token;
    struct node *node =
        node_new(parser, at(parser, TOKEN_FLOAT) ? NODE_FLOAT : NODE_INTEGER, token->offset);
    node->number.digits = token->digits;
    node->number.base = token->base;
    node->flags |= token->is_negative ? NODE_NEGATIVE : 0;
    advance(parser);
    return node;
}

static struct node *file_literal(struct parser *parser, size_t offset) {
    struct node *node = node_new(parser, NODE_STRING, offset);
    for (const char *byte = parser->lexer.input->file; *byte != '\0'; byte++) {
        lexer_buffer_add(&parser->lexer, *byte);
    }
    node->text = lexer_buffer_to_bytes(&parser->lexer);
    return node;
}

static struct node *line_literal(struct parser *parser, size_t offset) {
    const size_t size = sizeof("2147483648");
    struct node *node = node_new(parser, NODE_INTEGER, offset);
    char *digits = lexer_allocate(&parser->lexer, size);
    snprintf(digits, size, "%u", node->line < 0 ? 0U - (unsigned)node->line : (unsigned)node->line);
    node->number.digits = digits;
    node->number.base = 10;
    node->flags |= node->line < 0 ? NODE_NEGATIVE : 0;
    return node;
}

struct node *keyword_value(struct parser *parser, enum token_kind keyword, size_t offset) {
    switch (keyword) {
    case KEYWORD_NIL:
        return node_new(parser, NODE_NIL, offset);
    case KEYWORD_TRUE:
        return node_new(parser, NODE_TRUE, offset);
    case KEYWORD_FALSE:
        return node_new(parser, NODE_FALSE, offset);
    case KEYWORD_SELF:
        return node_new(parser, NODE_SELF, offset);
    case KEYWORD_FILE:
        return file_literal(parser, offset);
    case KEYWORD_LINE:
        return line_literal(parser, offset);
    default:
        return NULL;
    }
}

static struct node *named_node(struct parser *parser, enum node_kind kind) {
    struct node *node = node_new(parser, kind, parser->token.offset);
    if (kind == NODE_MATCH_GROUP || kind == NODE_MATCH_PART) {
        node->group = parser->token.base;
    } else {
        node->name = parser->token.name;
    }
    return node;
}

struct node *variable_for_token(struct parser *parser) {
    switch (parser->token.kind) {
    case TOKEN_INSTANCE_VARIABLE:
        return named_node(parser, NODE_INSTANCE_VARIABLE);
    case TOKEN_CLASS_VARIABLE:
        return named_node(parser, NODE_CLASS_VARIABLE);
    case TOKEN_GLOBAL:
        return named_node(parser, NODE_GLOBAL);
    case TOKEN_MATCH_GROUP:
        return named_node(parser, NODE_MATCH_GROUP);
    case TOKEN_MATCH_PART:
        return named_node(parser, NODE_MATCH_PART);
    default:
        return NULL;
    }
}

/* A token that is a whole operand. */
static struct node *parse_atom(struct parser *parser) {
    struct node *node =
        at(parser, TOKEN_SYMBOL) ? named_node(parser, NODE_SYMBOL) : variable_for_token(parser);
    if (node == NULL) {
        node = keyword_value(parser, parser->token.kind, parser->token.offset);
    }
    if (node == NULL) {
        fail_unexpected(parser, NULL);
    }
    advance(parser);
    return node;
}

static struct node *parse_parenthesized(struct parser *parser) {
    advance(parser);
    struct node *node = parse_statements(parser);
    node->flags |= NODE_PARENTHESIZED;
    expect(parser, TOKEN_CLOSE_PARENTHESIS, "')'");
    return node;
}

static struct node *parse_top_constant(struct parser *parser) {
    struct node *node = node_for_token(parser, NODE_SCOPED_CONSTANT);
    require_token(parser, TOKEN_CONSTANT, "a constant");
    node->constant.name = parser->token.name;
    advance_expecting(parser, EXPECT_OPERATOR);
    return node;
}

static struct node *parse_begin(struct parser *parser) {
    struct node *node = node_for_token(parser, NODE_BEGIN);
    node->operand = parse_body(parser);
    advance(parser);
    return node;
}

/* `defined?(a) && b` tests `a`, but `defined? a && b` tests all the rest. */
static struct node *parse_defined(struct parser *parser) {
    struct node *node = node_for_token(parser, NODE_DEFINED);
    consume(parser, TOKEN_NEWLINE);
    node->operand =
        at(parser, TOKEN_OPEN_PARENTHESIS) ? parse_parenthesized(parser) : parse_operand(parser);
    return node;
}

static struct node *parse_keyword_form(struct parser *parser, bool may_be_command) {
    switch (parser->token.kind) {
    case KEYWORD_IF:
    case KEYWORD_UNLESS:
        return parse_if(parser);
    case KEYWORD_WHILE:
    case KEYWORD_UNTIL:
        return parse_while(parser);
    case KEYWORD_FOR:
        return parse_for(parser);
    case KEYWORD_CASE:
        return parse_case(parser);
    case KEYWORD_BEGIN:
        return parse_begin(parser);
    case KEYWORD_DEFINED:
        return parse_defined(parser);
    case KEYWORD_DEF:
        return parse_def(parser);
    case KEYWORD_CLASS:
        return parse_class(parser);
    case KEYWORD_MODULE:
        return parse_module(parser);
    case KEYWORD_SUPER:
    case KEYWORD_YIELD:
        return parse_super_or_yield(parser, may_be_command);
    case KEYWORD_RETURN:
        return parse_jump(parser, NODE_RETURN);
    case KEYWORD_BREAK:
        return parse_jump(parser, NODE_BREAK);
    case KEYWORD_NEXT:
        return parse_jump(parser, NODE_NEXT);
    case KEYWORD_REDO:
        return parse_jump(parser, NODE_REDO);
    case KEYWORD_RETRY:
        return parse_jump(parser, NODE_RETRY);
    default:
        return parse_atom(parser);
    }
}

struct node *parse_primary(struct parser *parser, bool may_be_command) {
    struct node *pending = parser->pending_operand;
    if (pending != NULL) {
        parser->pending_operand = NULL;
        return pending;
    }
    switch (parser->token.kind) {
    case TOKEN_IDENTIFIER:
    case TOKEN_CONSTANT:
    case TOKEN_METHOD_NAME:
        return parse_name(parser, may_be_command);
    case TOKEN_INTEGER:
    case TOKEN_FLOAT:
        return parse_number(parser);
    case TOKEN_QUOTE:
        return parse_quote(parser);
    case TOKEN_OPEN_PARENTHESIS:
        return parse_parenthesized(parser);
    case TOKEN_OPEN_BRACKET:
        return parse_array(parser);
    case TOKEN_OPEN_BRACE:
        return parse_hash(parser);
    case TOKEN_DOUBLE_COLON:
        return parse_top_constant(parser);
    default:
        return parse_keyword_form(parser, may_be_command);
    }
}
