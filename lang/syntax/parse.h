/* Turns Ruby 1.8.7 source into a tree.
 *
 * lang/syntax, lang/lexer and lang/parser need only the C library, so a tool can link them
 * without the runtime. */
#ifndef LANG_SYNTAX_PARSE_H
#define LANG_SYNTAX_PARSE_H

#include "lang/syntax/tree.h"

#pragma GCC visibility push(hidden)

/* Source that nests expressions deeper than this is refused. */
enum {
    PARSE_NESTING_LIMIT = 2000
};

/* How the bytes of a multibyte character are told apart: the value of $KCODE. */
enum source_code {
    SOURCE_BYTES,
    SOURCE_EUC,
    SOURCE_SJIS,
    SOURCE_UTF8
};

/* Constructs that Ruby 3 rejects or reads differently. The comment says which bytes are noted. */
enum legacy_syntax {
    LEGACY_COLON_FOR_THEN,           /* the colon of `if x:`, `when x:` or `rescue X:` */
    LEGACY_COLON_FOR_DO,             /* the colon of `while x:` or `for x in y:` */
    LEGACY_HASH_COMMA,               /* each comma of `{1, 2}` that stands for `=>` */
    LEGACY_SPACE_BEFORE_ARGUMENTS,   /* the space of `f (1, 2)` or `x.f (1).g` */
    LEGACY_CHARACTER_CODE,           /* `?a`, which was a number */
    LEGACY_BLOCK_PARAMETER_TARGET,   /* a block parameter that is no local, such as `|@a|` */
    LEGACY_BLOCK_PARAMETER_IS_OUTER, /* a block parameter that assigns an outer local */
    LEGACY_RETRY_OUTSIDE_RESCUE,     /* the keyword */
    LEGACY_JUMP_OUTSIDE_LOOP,        /* `break`, `next` or `redo` with no loop or block */
    LEGACY_ELSE_WITHOUT_RESCUE,      /* the keyword */
    LEGACY_NESTED_BEGIN_BLOCK        /* the keyword of a BEGIN that is not at the top level */
};

/* The callbacks may leave by longjmp: all that the parser allocates belongs to the tree. Only
 * `intern` is required. */
struct parse_host {
    void *context;
    name_id (*intern)(void *context, const char *name);
    void (*warn)(void *context, int line, bool only_if_verbose, const char *message);
    void (*note_legacy)(void *context, enum legacy_syntax kind, size_t offset, size_t length,
                        int line);
    /* Each token of code. A quoted literal is noted by its opening alone. */
    void (*note_token)(void *context, size_t offset, size_t length, bool opens_quote);
    void (*check_stack)(void);
    node_runner *first_run;
    /* Only for eval: the slot of a variable from outside the text, or NO_SLOT. It adds to `*depth`
     * how many scopes lie between the text's own and the variable's. */
    int (*find_outer)(void *context, name_id name, int *depth);
};

struct parse_input {
    const char *source; /* not needed once parsing is over */
    size_t length;
    const char *file;
    int first_line;
    enum source_code code;
    bool is_one_liner; /* given with -e, where `if 1..3` compares with `$.` */
};

struct parse_error {
    bool is_out_of_memory;
    int line;
    size_t offset;
    char message[512]; /* "file:line: " is left to the caller; quotes the offending line */
};

/* Fills `tree`, which must be all zeros, or else `error`. Either way the caller frees the tree's
 * arena. */
bool parse_program(struct tree *tree, const struct parse_input *input,
                   const struct parse_host *host, struct parse_error *error);

#pragma GCC visibility pop

#endif
