/* Parses quoted literals, which the lexer hands over in pieces between their interpolations. */
#include "lang/parser/parser.h"

#include <string.h>

static struct node *string_from_buffer(struct parser *parser, size_t offset) {
    struct node *node = node_new(parser, NODE_STRING, offset);
    node->text = lexer_buffer_to_bytes(&parser->lexer);
    return node;
}

/* No token is read past the interpolation, so the cursor is left where the text goes on. */
static struct node *parse_interpolation(struct parser *parser, enum quote_stop stop) {
    advance_expecting(parser, EXPECT_STATEMENT);
    if (stop == QUOTE_AT_VARIABLE) {
        return variable_for_token(parser);
    }
    struct node *code = parse_statements(parser);
    code->flags |= NODE_PARENTHESIZED;
    require_token(parser, TOKEN_CLOSE_BRACE, "'}'");
    return code;
}

/* Adds parts up to the end of the quote or of a word, and answers which it was. The last run of
 * text is left in the lexer's buffer. */
static enum quote_stop parse_parts(struct parser *parser, struct quote *quote,
                                   struct node_list *parts) {
    for (;;) {
        enum quote_stop stop = lexer_scan_quoted(&parser->lexer, quote);
        if (stop == QUOTE_CLOSED || stop == QUOTE_AT_WORD_END) {
            return stop;
        }
        if (parser->lexer.buffer_length > 0 || parts->count == 0) {
            list_append(parser, parts, string_from_buffer(parser, quote->offset));
        }
        list_append(parser, parts, parse_interpolation(parser, stop));
    }
}

/* The first part is always text, so a literal with one part has no interpolation. */
static struct node *finish_parts(struct parser *parser, enum node_kind kind, size_t offset,
                                 struct node_list parts) {
    if (parts.count == 0 && kind == NODE_INTERPOLATION) {
        return string_from_buffer(parser, offset);
    }
    if (parser->lexer.buffer_length > 0 || parts.count == 0) {
        list_append(parser, &parts, string_from_buffer(parser, offset));
    }
    struct node *node = node_new(parser, kind, offset);
    node->parts.list = parts;
    return node;
}

static struct node *parse_single(struct parser *parser, enum node_kind kind) {
    struct quote quote = parser->token.quote;
    struct node_list parts = {0};
    lexer_enter_quote(&parser->lexer, &quote);
    parse_parts(parser, &quote, &parts);
    return finish_parts(parser, kind, quote.offset, parts);
}

static struct node *parse_words(struct parser *parser) {
    struct quote quote = parser->token.quote;
    struct node *array = node_new(parser, NODE_ARRAY, quote.offset);
    enum quote_stop stop;
    do {
        struct node_list parts = {0};
        stop = parse_parts(parser, &quote, &parts);
        if (parts.count > 0 || parser->lexer.buffer_length > 0) {
            list_append(parser, &array->values.list,
                        finish_parts(parser, NODE_INTERPOLATION, quote.offset, parts));
        }
    } while (stop != QUOTE_CLOSED);
    return array;
}

struct node *parse_quoted_symbol(struct parser *parser) {
    struct node *node = parse_single(parser, NODE_QUOTED_SYMBOL);
    if (node->parts.list.count > 1) {
        return node;
    }
    struct bytes text = node->parts.list.items[0]->text;
    if (text.length == 0) {
        fail_at(parser, node, "empty symbol literal");
    }
    if (strlen(text.start) != text.length) {
        fail_at(parser, node, "symbol cannot contain '\\0'");
    }
    node->kind = NODE_SYMBOL;
    node->name = lexer_intern(&parser->lexer, text.start);
    return node;
}

static struct node *parse_regexp(struct parser *parser) {
    struct node *node = parse_single(parser, NODE_REGEXP);
    node->parts.options = lexer_scan_regexp_options(&parser->lexer);
    if (node->parts.list.count == 1) {
        list_append(parser, &parser->lexer.tree->regexps, node);
    }
    return node;
}

static bool at_string(const struct parser *parser) {
    return at(parser, TOKEN_QUOTE) && parser->token.quote.kind == QUOTE_STRING;
}

/* Adjacent strings are one. They are joined only if all are plain text. */
static struct node *join_strings(struct parser *parser, struct node_list strings) {
    size_t offset = strings.items[0]->offset;
    for (int index = 0; index < strings.count; index++) {
        if (strings.items[index]->kind != NODE_STRING) {
            struct node *node = node_new(parser, NODE_INTERPOLATION, offset);
            node->parts.list = strings;
            return node;
        }
    }
    for (int index = 0; index < strings.count; index++) {
        struct bytes text = strings.items[index]->text;
        for (size_t position = 0; position < text.length; position++) {
            lexer_buffer_add(&parser->lexer, text.start[position]);
        }
    }
    return string_from_buffer(parser, offset);
}

static struct node *parse_strings(struct parser *parser) {
    struct node_list strings = {0};
    while (at_string(parser)) {
        list_append(parser, &strings, parse_single(parser, NODE_INTERPOLATION));
        advance_expecting(parser, EXPECT_OPERATOR);
    }
    return strings.count == 1 ? strings.items[0] : join_strings(parser, strings);
}

struct node *parse_quote(struct parser *parser) {
    struct node *node = NULL;
    switch (parser->token.quote.kind) {
    case QUOTE_STRING:
        return parse_strings(parser);
    case QUOTE_BACKQUOTE:
        node = parse_single(parser, NODE_BACKQUOTE);
        break;
    case QUOTE_SYMBOL:
        node = parse_quoted_symbol(parser);
        break;
    case QUOTE_REGEXP:
        node = parse_regexp(parser);
        break;
    case QUOTE_WORDS:
        node = parse_words(parser);
        break;
    }
    advance_expecting(parser, EXPECT_OPERATOR);
    return node;
}
