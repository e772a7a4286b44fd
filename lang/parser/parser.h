/* What the parts of the parser share.
 *
 * The parser descends recursively with one token of lookahead and never backtracks. Where a
 * construct shows what it is only later (`a, b = ...` begins like an expression), it is parsed as
 * the commoner thing and converted. Every parse_* function starts at the current token, and an
 * error leaves by longjmp. */
#ifndef LANG_PARSER_PARSER_H
#define LANG_PARSER_PARSER_H

#include "lang/lexer/lexer.h"

#pragma GCC visibility push(hidden)

/* What surrounds the code being parsed. A construct that changes it restores a copy. */
struct surroundings {
    struct node *loop;   /* the innermost `while` of this scope */
    struct node *rescue; /* the innermost rescue of this scope whose clause this is */
    bool in_method;
    bool in_rescue;      /* in a rescue clause of this scope, or of one around this block */
    bool do_is_reserved; /* a `do` here belongs to an enclosing loop or command */
};

struct parser {
    struct lexer lexer;
    struct token token;
    size_t previous_end;
    struct surroundings around;
    int nesting;
    int chain_length; /* links of `a + b + c` or `a.b.c`, which deepen the tree but not the stack */

    /* Some forms are allowed only at the start of something: these are the offsets of the latest
     * tokens that may begin a statement, and a call without parentheses. */
    size_t statement_offset;
    size_t command_offset;

    struct node *pending_operand; /* already parsed, and to be the next primary */
    struct node *loose_targets;   /* `(a, b)`, until an assignment takes it */
};

/* parser.c: tokens and nodes */

static inline bool at(const struct parser *parser, enum token_kind kind) {
    return parser->token.kind == kind;
}

static inline bool at_method_name(const struct parser *parser) {
    return at(parser, TOKEN_IDENTIFIER) || at(parser, TOKEN_CONSTANT) ||
           at(parser, TOKEN_METHOD_NAME);
}

static inline bool at_terminator(const struct parser *parser) {
    return at(parser, TOKEN_NEWLINE) || at(parser, TOKEN_SEMICOLON);
}

void advance(struct parser *parser);
/* Advances, overriding what the current token made the lexer expect. */
void advance_expecting(struct parser *parser, enum expectation expecting);
bool consume(struct parser *parser, enum token_kind kind);
/* `wanted` describes the token for the error message. */
void require_token(struct parser *parser, enum token_kind kind, const char *wanted);
void expect(struct parser *parser, enum token_kind kind, const char *wanted);
void skip_terminators(struct parser *parser);
_Noreturn void fail_unexpected(struct parser *parser, const char *wanted);
_Noreturn void fail_at(struct parser *parser, const struct node *node, const char *message);
void note_legacy_token(struct parser *parser, enum legacy_syntax kind);

/* Every cycle of the grammar passes between these two. */
void nesting_enter(struct parser *parser);
void nesting_leave(struct parser *parser);

struct node *node_new(struct parser *parser, enum node_kind kind, size_t offset);
/* A node for the current token, which it consumes. */
struct node *node_for_token(struct parser *parser, enum node_kind kind);
struct node *node_wrap(struct parser *parser, enum node_kind kind, size_t offset,
                       struct node *operand);
struct node *node_pair(struct parser *parser, enum node_kind kind, struct node *left,
                       struct node *right);
struct node *node_call(struct parser *parser, struct node *receiver, name_id name, size_t offset);
/* 1.8 places an operator where its right operand ends, and a call without a receiver where its
 * first argument does. That is the line that backtraces show. */
void node_move_to_previous_token(struct parser *parser, struct node *node);
void list_append(struct parser *parser, struct node_list *list, struct node *node);

/* scope.c: local variables */

/* Opens a scope, and answers the surroundings for scope_close to restore. */
struct scope_entry {
    struct lexical_scope *outer;
    struct surroundings around;
};
struct scope_entry scope_open(struct parser *parser, enum scope_kind kind, size_t offset);
struct lexical_scope *scope_close(struct parser *parser, struct scope_entry entry);
int scope_add_slot(struct parser *parser, struct lexical_scope *scope, name_id name);
/* A NODE_LOCAL, or NULL if no such variable is visible. */
struct node *local_find(struct parser *parser, name_id name, size_t offset);
struct node *local_declare(struct parser *parser, name_id name, size_t offset);
/* A nameless variable that outlives the blocks around it. */
struct node *local_hidden(struct parser *parser, size_t offset);
void scope_note_jump(struct parser *parser, struct node *jump);
void scope_note_unseen_jumps(struct parser *parser);

/* statement.c */

/* Statements up to a token that cannot begin one. Never NULL. */
struct node *parse_statements(struct parser *parser);
/* The same with any rescue, else and ensure clauses, up to the closing `end`, which is left. */
struct node *parse_body(struct parser *parser);
/* An expression that may use `and`, `or`, `not` and calls without parentheses. */
struct node *parse_expression(struct parser *parser);

/* operator.c */

/* An expression that can be an argument: operators and assignments. */
struct node *parse_operand(struct parser *parser);
/* The same, where the result is used. */
struct node *parse_value(struct parser *parser);
struct node *require_value(struct parser *parser, struct node *node);
/* Gives Regexp and Range literals the meaning that they have in a condition. */
struct node *as_condition(struct parser *parser, struct node *node);

/* assignment.c */

bool at_assignment(const struct parser *parser);
bool is_assignable(const struct node *node);
struct node *as_target(struct parser *parser, struct node *node);
struct node *parse_assignment(struct parser *parser, struct node *left, bool is_statement,
                              bool may_be_command);
/* `first` is the first target if it is already parsed, or NULL. */
struct node *parse_multiple_assignment(struct parser *parser, struct node *first);
struct node *parse_loop_variables(struct parser *parser);
void parse_block_parameters(struct parser *parser, struct block_parameters *parameters);

/* call.c */

/* A primary with the calls, indexes and constants that follow it. */
struct node *parse_chain(struct parser *parser);
struct node *parse_name(struct parser *parser, bool may_be_command);
struct node *parse_super_or_yield(struct parser *parser, bool may_be_command);
struct node *parse_block(struct parser *parser, enum scope_kind kind);

/* argument.c */

bool at_operand_start(const struct parser *parser);
void parse_arguments(struct parser *parser, struct node *call);
/* Arguments between the current token and `close`. */
void parse_enclosed_arguments(struct parser *parser, struct node *call, enum token_kind close);
/* Answers whether the arguments were one expression in parentheses. */
bool parse_command_arguments(struct parser *parser, struct node *call);
/* `a, b, *c` */
void parse_value_list(struct parser *parser, struct value_list *values);
struct node *parse_array(struct parser *parser);
struct node *parse_hash(struct parser *parser);

/* primary.c */

struct node *parse_primary(struct parser *parser, bool may_be_command);
/* The variable that the current token names, which is not consumed. */
struct node *variable_for_token(struct parser *parser);
struct node *keyword_value(struct parser *parser, enum token_kind keyword, size_t offset);

/* literal.c */

struct node *parse_quote(struct parser *parser);
/* Reads no token after the symbol, so that the caller can say what to expect. */
struct node *parse_quoted_symbol(struct parser *parser);

/* control.c */

struct node *parse_if(struct parser *parser);
struct node *parse_while(struct parser *parser);
struct node *parse_for(struct parser *parser);
struct node *parse_case(struct parser *parser);
struct node *parse_jump(struct parser *parser, enum node_kind kind);
/* The clauses that may follow `body`. */
struct node *parse_rescue_and_ensure(struct parser *parser, struct node *body);
/* `guarded rescue fallback`, from the keyword on. */
struct node *parse_rescue_modifier(struct parser *parser, struct node *guarded,
                                   struct node *(*parse_fallback)(struct parser *));

/* definition.c */

struct node *parse_def(struct parser *parser);
struct node *parse_class(struct parser *parser);
struct node *parse_module(struct parser *parser);
struct node *parse_alias(struct parser *parser);
struct node *parse_undef(struct parser *parser);

#pragma GCC visibility pop

#endif
