/* The parser's entry point, its handling of tokens, and the making of nodes. */
#include "lang/parser/parser.h"

#include <stdio.h>
#include <string.h>

enum {
    DEEP_NESTING = 48,
    LONGEST_QUOTED_TOKEN = 40
};

void advance(struct parser *parser) {
    parser->previous_end = parser->lexer.cursor;
    lexer_next(&parser->lexer, &parser->token);
}

void advance_expecting(struct parser *parser, enum expectation expecting) {
    parser->lexer.expecting = expecting;
    advance(parser);
}

bool consume(struct parser *parser, enum token_kind kind) {
    if (!at(parser, kind)) {
        return false;
    }
    advance(parser);
    return true;
}

void require_token(struct parser *parser, enum token_kind kind, const char *wanted) {
    if (!at(parser, kind)) {
        fail_unexpected(parser, wanted);
    }
}

void expect(struct parser *parser, enum token_kind kind, const char *wanted) {
    require_token(parser, kind, wanted);
    advance(parser);
}

void skip_terminators(struct parser *parser) {
    while (at_terminator(parser)) {
        advance(parser);
    }
}

void fail_unexpected(struct parser *parser, const char *wanted) {
    const struct token *token = &parser->token;
    char found[LONGEST_QUOTED_TOKEN + sizeof("''")];
    if (at(parser, TOKEN_END_OF_INPUT) || at(parser, TOKEN_NEWLINE)) {
        snprintf(found, sizeof(found), "end of %s", at(parser, TOKEN_NEWLINE) ? "line" : "input");
    } else {
        size_t length = token->end - token->offset;
        snprintf(found, sizeof(found), "'%.*s'",
                 length < LONGEST_QUOTED_TOKEN ? (int)length : LONGEST_QUOTED_TOKEN,
                 parser->lexer.input->source + token->offset);
    }
    lexer_fail(&parser->lexer, token->offset, "syntax error, unexpected %s%s%s", found,
               wanted != NULL ? ", expecting " : "", wanted != NULL ? wanted : "");
}

void fail_at(struct parser *parser, const struct node *node, const char *message) {
    lexer_fail(&parser->lexer, node->offset, "%s", message);
}

void note_legacy_token(struct parser *parser, enum legacy_syntax kind) {
    lexer_note_legacy(&parser->lexer, kind, parser->token.offset, parser->token.end);
}

void nesting_enter(struct parser *parser) {
    if (++parser->nesting > PARSE_NESTING_LIMIT) {
        lexer_fail(&parser->lexer, parser->token.offset, "source is nested more than %d deep",
                   PARSE_NESTING_LIMIT);
    }
    if (parser->lexer.host->check_stack != NULL) {
        parser->lexer.host->check_stack();
    }
}

void nesting_leave(struct parser *parser) {
    parser->nesting--;
}

struct node *node_new(struct parser *parser, enum node_kind kind, size_t offset) {
    struct node *node = lexer_allocate(&parser->lexer, sizeof(*node));
    node->run = parser->lexer.host->first_run;
    node->kind = kind;
    node->flags = parser->nesting + parser->chain_length > DEEP_NESTING ? NODE_DEEP : 0;
    node->line = lexer_line_at(&parser->lexer, offset);
    node->offset = (uint32_t)offset;
    return node;
}

struct node *node_for_token(struct parser *parser, enum node_kind kind) {
    struct node *node = node_new(parser, kind, parser->token.offset);
    advance(parser);
    return node;
}

struct node *node_wrap(struct parser *parser, enum node_kind kind, size_t offset,
                       struct node *operand) {
    struct node *node = node_new(parser, kind, offset);
    node->operand = operand;
    return node;
}

struct node *node_pair(struct parser *parser, enum node_kind kind, struct node *left,
                       struct node *right) {
    struct node *node = node_new(parser, kind, left->offset);
    node->pair.left = left;
    node->pair.right = right;
    return node;
}

struct node *node_call(struct parser *parser, struct node *receiver, name_id name, size_t offset) {
    struct node *node = node_new(parser, NODE_CALL, offset);
    node->call.receiver = receiver;
    node->call.name = name;
    return node;
}

void node_move_to_previous_token(struct parser *parser, struct node *node) {
    node->line = lexer_line_at(&parser->lexer, parser->previous_end - 1);
}

/* A list's capacity is its count rounded up to a power of two. */
void list_append(struct parser *parser, struct node_list *list, struct node *node) {
    size_t count = (size_t)list->count;
    if ((count & (count - 1)) == 0) {
        size_t capacity = count == 0 ? 1 : count * 2;
        struct node **items = lexer_allocate(&parser->lexer, capacity * sizeof(struct node *));
        if (count > 0) {
            memcpy(items, list->items, count * sizeof(struct node *));
        }
        list->items = items;
    }
    list->items[list->count++] = node;
}

static void parse_whole_input(struct parser *parser) {
    struct lexer *lexer = &parser->lexer;
    bool is_eval = lexer->host->find_outer != NULL;

    lexer_open(lexer);
    struct scope_entry entry = scope_open(parser, is_eval ? SCOPE_EVAL : SCOPE_PROGRAM, 0);
    struct lexical_scope *program = lexer->scope;

    advance(parser);
    program->body = parse_statements(parser);
    require_token(parser, TOKEN_END_OF_INPUT, "end of input");
    lexer->tree->program = scope_close(parser, entry);
}

bool parse_program(struct tree *tree, const struct parse_input *input,
                   const struct parse_host *host, struct parse_error *error) {
    struct parser parser = {.lexer = {.input = input, .host = host, .tree = tree, .error = error}};
    error->is_out_of_memory = false;
    if (setjmp(parser.lexer.failure) != 0) {
        return false;
    }
    parse_whole_input(&parser);
    return true;
}
