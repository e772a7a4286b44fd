/* Programs: parsed source, and the objects that its literals stand for. */
#ifndef LANG_EVAL_PROGRAM_H
#define LANG_EVAL_PROGRAM_H

#include "lang/eval/activation.h"
#include "lang/syntax/parse.h"

#include <sys/queue.h>

#pragma GCC visibility push(hidden)

/* A program lives as long as its `owner`, a hidden object that never moves. Each method and
 * environment holds the owner of its program, and whoever runs one keeps it on the stack. */
struct program {
    struct tree tree;
    VALUE owner;
    uint32_t file;
    LIST_ENTRY(program) link;
};

struct program_source {
    VALUE text;
    const char *file;
    int line;
    bool is_one_liner;
    /* For eval, as in parse_host. */
    int (*find_outer)(void *context, name_id name, int *depth);
    void *context;
};

/* Answers the owner of a new program, or else nil with "file:line: message" in `*problem`. */
VALUE program_parse(const struct program_source *source, VALUE *problem);

/* The same, raising SyntaxError. */
VALUE program_parse_or_raise(const struct program_source *source);

struct program *program_owned_by(VALUE owner);

/* `visit` must not allocate. */
void programs_each(void (*visit)(struct program *program));

static inline struct program *program_of(const struct lexical_scope *scope) {
    return (struct program *)scope->tree;
}

/* Zeroed memory that lasts as long as the running program. */
void *program_allocate(const struct activation *activation, size_t size);

/* Keeps an object alive, and in its place, as long as the program. Answers the object. */
VALUE program_keep(struct program *program, VALUE object);

/* Runs the BEGIN blocks, which have variables of their own, with the running frame's self. */
void program_run_at_start(const struct program *program);

/* Runs a loaded file's program. */
void program_run(VALUE owner, VALUE self, const struct cref *cref);

#pragma GCC visibility pop

#endif
