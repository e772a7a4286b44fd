/* Parses lists of values: arguments, and the Array and Hash literals that share their syntax. */
#include "lang/parser/parser.h"

bool at_operand_start(const struct parser *parser) {
    switch (parser->token.kind) {
    case TOKEN_OPEN_PARENTHESIS:
    case TOKEN_OPEN_BRACKET:
    case TOKEN_OPEN_BRACE:
    case TOKEN_DOUBLE_COLON:
    case TOKEN_STAR:
    case TOKEN_AMPERSAND:
    case TOKEN_PLUS:
    case TOKEN_MINUS:
    case KEYWORD_IF:
    case KEYWORD_UNLESS:
    case KEYWORD_WHILE:
    case KEYWORD_UNTIL:
        return parser->token.is_prefix;
    case TOKEN_BANG:
    case TOKEN_TILDE:
    case KEYWORD_BEGIN:
    case KEYWORD_CASE:
    case KEYWORD_CLASS:
    case KEYWORD_DEF:
    case KEYWORD_DEFINED:
    case KEYWORD_FALSE:
    case KEYWORD_FILE:
    case KEYWORD_FOR:
    case KEYWORD_LINE:
    case KEYWORD_MODULE:
    case KEYWORD_NIL:
    case KEYWORD_SELF:
    case KEYWORD_SUPER:
    case KEYWORD_TRUE:
    case KEYWORD_YIELD:
        return true;
    default:
        return parser->token.kind >= TOKEN_INTEGER && parser->token.kind <= TOKEN_MATCH_PART;
    }
}

void parse_value_list(struct parser *parser, struct value_list *values) {
    do {
        if (consume(parser, TOKEN_STAR)) {
            values->splat = parse_value(parser);
            return;
        }
        list_append(parser, &values->list, parse_value(parser));
    } while (consume(parser, TOKEN_COMMA));
}

/* One positional argument, or one pair of the Hash that ends them. Answers that Hash. */
static struct node *parse_argument(struct parser *parser, struct node_list *list,
                                   struct node *hash) {
    struct node *value = parse_value(parser);
    if (hash == NULL && !at(parser, TOKEN_ARROW)) {
        list_append(parser, list, value);
        return NULL;
    }
    if (hash == NULL) {
        hash = node_new(parser, NODE_HASH, value->offset);
        list_append(parser, list, hash);
    }
    expect(parser, TOKEN_ARROW, "'=>'");
    list_append(parser, &hash->list, value);
    list_append(parser, &hash->list, parse_value(parser));
    return hash;
}

/* Only brackets allow a trailing comma. */
static void parse_argument_list(struct parser *parser, struct node *call, bool is_bracketed) {
    struct value_list *arguments = &call->call.arguments;
    struct node *hash = NULL;
    if (parser->pending_operand == NULL) {
        parser->command_offset = parser->token.offset;
    }
    do {
        size_t offset = parser->token.offset;
        bool is_fresh = parser->pending_operand == NULL;
        if (is_fresh && consume(parser, TOKEN_AMPERSAND)) {
            call->call.block = node_wrap(parser, NODE_BLOCK_PASS, offset, parse_value(parser));
            return;
        }
        if (arguments->splat != NULL) {
            fail_unexpected(parser, "'&'");
        }
        if (is_fresh && consume(parser, TOKEN_STAR)) {
            arguments->splat = parse_value(parser);
        } else {
            hash = parse_argument(parser, &arguments->list, hash);
            if (call->call.receiver == NULL && arguments->list.count == 1) {
                node_move_to_previous_token(parser, call);
            }
        }
    } while (consume(parser, TOKEN_COMMA) && !(is_bracketed && at(parser, TOKEN_CLOSE_BRACKET)));
}

void parse_arguments(struct parser *parser, struct node *call) {
    parse_argument_list(parser, call, false);
}

void parse_enclosed_arguments(struct parser *parser, struct node *call, enum token_kind close) {
    bool is_bracketed = close == TOKEN_CLOSE_BRACKET;
    bool do_is_reserved = parser->around.do_is_reserved;
    parser->around.do_is_reserved = false;
    advance(parser);
    if (!at(parser, close)) {
        parse_argument_list(parser, call, is_bracketed);
        consume(parser, TOKEN_NEWLINE);
    }
    parser->around.do_is_reserved = do_is_reserved;
    expect(parser, close, is_bracketed ? "']'" : "')'");
}

/* After `f (`, the parentheses hold either all the arguments or the start of the first. In the
 * second case this leaves their contents as the pending operand. */
static void parse_spaced_parentheses(struct parser *parser, struct node *call) {
    size_t name_end = parser->previous_end;
    size_t open = parser->token.offset;
    parser->around.do_is_reserved = false;
    nesting_enter(parser);
    advance(parser);

    struct node *first = NULL;
    if (!at(parser, TOKEN_CLOSE_PARENTHESIS) && !at(parser, TOKEN_STAR) &&
        !at(parser, TOKEN_AMPERSAND)) {
        first = parse_expression(parser);
        consume(parser, TOKEN_NEWLINE);
    }
    parser->pending_operand = first;
    if (first != NULL && at(parser, TOKEN_CLOSE_PARENTHESIS)) {
        first->flags |= NODE_PARENTHESIZED;
    } else {
        lexer_warn(&parser->lexer, open, false, "don't put space before argument parentheses");
        lexer_note_legacy(&parser->lexer, LEGACY_SPACE_BEFORE_ARGUMENTS, name_end, open);
        if (!at(parser, TOKEN_CLOSE_PARENTHESIS)) {
            parse_arguments(parser, call);
            consume(parser, TOKEN_NEWLINE);
        }
    }
    nesting_leave(parser);
    expect(parser, TOKEN_CLOSE_PARENTHESIS, "')'");
}

bool parse_command_arguments(struct parser *parser, struct node *call) {
    bool do_is_reserved = parser->around.do_is_reserved;
    bool is_enclosed = at(parser, TOKEN_OPEN_PARENTHESIS);
    if (is_enclosed) {
        parse_spaced_parentheses(parser, call);
    }
    size_t enclosed_end = parser->token.offset;
    if (!is_enclosed || parser->pending_operand != NULL) {
        parser->around.do_is_reserved = true;
        parse_arguments(parser, call);
    }
    parser->around.do_is_reserved = do_is_reserved;
    return is_enclosed && parser->token.offset == enclosed_end;
}

struct node *parse_array(struct parser *parser) {
    struct node *array = node_new(parser, NODE_ARRAY, parser->token.offset);
    struct node elements = {0};
    parse_enclosed_arguments(parser, &elements, TOKEN_CLOSE_BRACKET);
    if (elements.call.block != NULL) {
        fail_at(parser, elements.call.block, "block argument should not be given");
    }
    array->values = elements.call.arguments;
    return array;
}

/* Either every key is followed by `=>`, or none is: `{1, 2}`. */
static void parse_hash_contents(struct parser *parser, struct node *hash) {
    bool has_arrows = false;
    do {
        list_append(parser, &hash->list, parse_value(parser));
        has_arrows |= hash->list.count == 1 && at(parser, TOKEN_ARROW);
        if (has_arrows) {
            expect(parser, TOKEN_ARROW, "'=>'");
            list_append(parser, &hash->list, parse_value(parser));
        } else if (hash->list.count % 2 == 1 && at(parser, TOKEN_COMMA)) {
            note_legacy_token(parser, LEGACY_HASH_COMMA);
        }
    } while (consume(parser, TOKEN_COMMA) && !at(parser, TOKEN_CLOSE_BRACE));
    consume(parser, TOKEN_NEWLINE);
}

struct node *parse_hash(struct parser *parser) {
    bool do_is_reserved = parser->around.do_is_reserved;
    parser->around.do_is_reserved = false;
    struct node *hash = node_for_token(parser, NODE_HASH);
    if (!at(parser, TOKEN_CLOSE_BRACE)) {
        parse_hash_contents(parser, hash);
    }
    parser->around.do_is_reserved = do_is_reserved;
    require_token(parser, TOKEN_CLOSE_BRACE, "'}'");
    if (hash->list.count % 2 != 0) {
        fail_at(parser, hash, "odd number list for Hash");
    }
    advance(parser);
    return hash;
}
