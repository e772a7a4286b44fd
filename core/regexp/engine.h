/* The matching engine, Oniguruma, over plain bytes. Its header and 1.8's regex.h define the same
 * names, so engine.c sees only the first and everything else only the second. */
#ifndef CORE_REGEXP_ENGINE_H
#define CORE_REGEXP_ENGINE_H

#include <stdbool.h>

#pragma GCC visibility push(hidden)

struct engine_program;

/* What a search gives when it is not an offset. */
enum {
    ENGINE_NO_MATCH = -1,
    ENGINE_FAILED = -2, /* out of memory */
    ENGINE_OVER_BUDGET = -3,
};

struct engine_query {
    const char *subject;
    long length; /* at most INT_MAX */
    long start;
    bool anchored;        /* try `start` alone */
    bool has_moved_on;    /* \G does not match at `start` */
    unsigned long budget; /* how often it may backtrack; 0 is without limit */

    /* The groups of the match, which last until the next search. */
    const int *starts;
    const int *ends;
};

/* Null on failure, with a message in `*problem` that lasts until the next call. That is null too if
 * memory ran out. */
struct engine_program *engine_compile(const char *text, long length, bool longest,
                                      const char **problem);
void engine_free(struct engine_program *program);

/* The offset of the first match from `query->start` on. */
long engine_search(struct engine_program *program, struct engine_query *query);

#pragma GCC visibility pop

#endif
