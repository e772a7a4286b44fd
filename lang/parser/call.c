/* Parses calls: names, dots, indexes, `super`, `yield`, and the blocks that they take. */
#include "lang/parser/parser.h"

#include <string.h>

struct node *parse_block(struct parser *parser, enum scope_kind kind) {
    bool is_braced = at(parser, TOKEN_OPEN_BRACE);
    struct node *node = node_new(parser, NODE_BLOCK, parser->token.offset);
    struct scope_entry entry = scope_open(parser, kind, node->offset);
    struct lexical_scope *scope = parser->lexer.scope;
    advance(parser);
    if (kind == SCOPE_BLOCK) {
        parse_block_parameters(parser, &scope->block);
    }
    scope->body = parse_statements(parser);
    node->scope = scope_close(parser, entry);
    expect(parser, is_braced ? TOKEN_CLOSE_BRACE : KEYWORD_END, is_braced ? "'}'" : "'end'");
    return node;
}

static void parse_optional_block(struct parser *parser, struct node *call, bool may_be_braced) {
    bool at_block = (may_be_braced && at(parser, TOKEN_OPEN_BRACE)) ||
                    (at(parser, KEYWORD_DO) && !parser->around.do_is_reserved);
    if (!at_block) {
        return;
    }
    if (call->call.block != NULL) {
        fail_at(parser, call, "both block arg and actual block given");
    }
    call->flags &= ~NODE_BARE;
    call->call.block = parse_block(parser, SCOPE_BLOCK);
}

/* Whether an argument follows a method's name with no parenthesis between. */
static bool at_command_argument(const struct parser *parser, bool may_be_command) {
    return may_be_command && at_operand_start(parser) && !at(parser, TOKEN_OPEN_BRACE);
}

static void parse_parenthesized_arguments(struct parser *parser, struct node *call) {
    size_t name_end = parser->previous_end;
    size_t open = parser->token.offset;
    parse_enclosed_arguments(parser, call, TOKEN_CLOSE_PARENTHESIS);
    if (open == name_end) {
        return;
    }
    lexer_warn(&parser->lexer, open, false, "don't put space before argument parentheses");
    const struct value_list *arguments = &call->call.arguments;
    bool is_one_value = arguments->list.count == 1 && arguments->splat == NULL &&
                        arguments->list.items[0]->kind != NODE_HASH && call->call.block == NULL;
    if (!is_one_value || !(at_terminator(parser) || at(parser, TOKEN_END_OF_INPUT))) {
        lexer_note_legacy(&parser->lexer, LEGACY_SPACE_BEFORE_ARGUMENTS, name_end, open);
    }
}

/* Whatever follows the name of a call: arguments in either form, and a block. */
static void parse_call_tail(struct parser *parser, struct node *call, bool may_be_command) {
    bool may_be_braced = true;
    if (at(parser, TOKEN_OPEN_PARENTHESIS) && !(parser->token.is_prefix && may_be_command)) {
        parse_parenthesized_arguments(parser, call);
    } else if (at_command_argument(parser, may_be_command)) {
        call->flags |= NODE_COMMAND;
        may_be_braced = parse_command_arguments(parser, call);
    } else {
        call->flags |= NODE_BARE;
    }
    if (call->kind != NODE_YIELD) {
        parse_optional_block(parser, call, may_be_braced);
    }
}

/* Whether the name before the current token is called, where it could also be a variable or a
 * constant. */
static bool at_call_tail(const struct parser *parser, bool may_be_command) {
    return at(parser, TOKEN_OPEN_PARENTHESIS) || at(parser, TOKEN_OPEN_BRACE) ||
           (at(parser, KEYWORD_DO) && !parser->around.do_is_reserved) ||
           at_command_argument(parser, may_be_command);
}

static bool is_spelled(const struct parser *parser, const struct token *token, const char *ending) {
    size_t length = strlen(ending);
    return token->end - token->offset >= length &&
           memcmp(parser->lexer.input->source + token->end - length, ending, length) == 0;
}

static struct node *parse_named_call(struct parser *parser, struct node *receiver,
                                     const struct token *name, bool may_be_command) {
    if (is_spelled(parser, name, "eval") || is_spelled(parser, name, "binding")) {
        scope_note_unseen_jumps(parser);
    }
    struct node *call =
        node_call(parser, receiver, name->name, receiver != NULL ? receiver->offset : name->offset);
    parse_call_tail(parser, call, may_be_command);
    if (name->kind == TOKEN_METHOD_NAME) {
        call->flags &= ~NODE_BARE;
    }
    return call;
}

static struct node *constant_new(struct parser *parser, struct node *owner,
                                 const struct token *name) {
    struct node *node = owner != NULL ? node_new(parser, NODE_SCOPED_CONSTANT, owner->offset)
                                      : node_new(parser, NODE_CONSTANT, name->offset);
    node->constant.name = name->name;
    node->constant.owner = owner;
    return node;
}

struct node *parse_name(struct parser *parser, bool may_be_command) {
    struct token name = parser->token;
    advance(parser);
    if (!at_call_tail(parser, may_be_command)) {
        if (name.kind == TOKEN_CONSTANT) {
            return constant_new(parser, NULL, &name);
        }
        struct node *local = local_find(parser, name.name, name.offset);
        if (local != NULL) {
            return local;
        }
    }
    return parse_named_call(parser, NULL, &name, may_be_command);
}

struct node *parse_super_or_yield(struct parser *parser, bool may_be_command) {
    struct node *node = node_for_token(parser, at(parser, KEYWORD_SUPER) ? NODE_SUPER : NODE_YIELD);
    bool has_arguments =
        at(parser, TOKEN_OPEN_PARENTHESIS) || at_command_argument(parser, may_be_command);
    parse_call_tail(parser, node, may_be_command);
    if (node->kind == NODE_YIELD && node->call.block != NULL) {
        fail_at(parser, node, "block argument should not be given");
    }
    if (node->kind == NODE_SUPER && !has_arguments) {
        node->kind = NODE_BARE_SUPER;
    }
    return node;
}

static struct node *parse_member(struct parser *parser, struct node *receiver,
                                 bool may_be_command) {
    bool is_scope = at(parser, TOKEN_DOUBLE_COLON);
    advance(parser);
    if (!at_method_name(parser)) {
        fail_unexpected(parser, "a method's name");
    }
    struct token name = parser->token;
    advance(parser);
    if (is_scope && name.kind == TOKEN_CONSTANT && !at(parser, TOKEN_OPEN_PARENTHESIS) &&
        !at_command_argument(parser, may_be_command)) {
        return constant_new(parser, receiver, &name);
    }
    return parse_named_call(parser, receiver, &name, may_be_command);
}

static struct node *parse_index(struct parser *parser, struct node *receiver) {
    struct node *call =
        node_call(parser, receiver, lexer_intern(&parser->lexer, "[]"), receiver->offset);
    call->flags |= NODE_INDEX;
    parse_enclosed_arguments(parser, call, TOKEN_CLOSE_BRACKET);
    return call;
}

struct node *parse_chain(struct parser *parser) {
    int chain_length = parser->chain_length;
    bool may_be_command = parser->token.offset == parser->command_offset;
    struct node *node = parse_primary(parser, may_be_command);
    for (;; parser->chain_length++) {
        bool is_infix = !parser->token.is_prefix;
        if (at(parser, TOKEN_DOT) || (at(parser, TOKEN_DOUBLE_COLON) && is_infix)) {
            node = parse_member(parser, require_value(parser, node), may_be_command);
        } else if (at(parser, TOKEN_OPEN_BRACKET) && is_infix) {
            node = parse_index(parser, require_value(parser, node));
        } else {
            break;
        }
    }
    parser->chain_length = chain_length;
    return node;
}
