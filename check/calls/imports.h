/* Standing between the extension and the functions that it calls, or that call it. */
#ifndef CHECK_CALLS_IMPORTS_H
#define CHECK_CALLS_IMPORTS_H

#include "check/calls/activation.h"
#include "core/gc/image.h"

#pragma GCC visibility push(hidden)

/* What the checker needs to know of a function. */
enum import_trait {
    /* On 1.8, a collection can happen inside it before it has finished with its arguments. */
    COLLECTS = 1 << 0,
    CALLS_RUBY = 1 << 1,
    /* It reads through those of its arguments that are not objects. Any other function's may be
     * Fixnums, which can look like pointers. */
    FOLLOWS = 1 << 2,
    /* It does both of the first two, unless its first argument is a String or points to one. */
    CONVERTS = 1 << 3,

    /* Of its first argument. */
    WRITES = 1 << 4,   /* it stores through the pointer */
    CHANGES = 1 << 5,  /* it changes the object */
    MODIFIES = 1 << 6, /* it makes the String safe to write to */
    RESIZES = 1 << 7,  /* it may move the buffer if the length changes either way */
    SETS_LENGTH = 1 << 8,
    LENDS = 1 << 9,   /* it returns the bytes of this String, or of the one that this points to */
    SHARES = 1 << 10, /* on 1.8, a frozen copy comes to have this String's bytes */

    /* Of its other arguments. */
    SHARES_SECOND = 1 << 11,
    READS_VECTOR = 1 << 12, /* the last two are a count and a pointer to that many objects */
    PINS_LAST = 1 << 13,    /* current Ruby pins this object for good */

    /* Of its result. */
    GIVES_BLOCK = 1 << 14,
    GIVES_RAW_BLOCK = 1 << 15, /* which is not initialised, unless it is an old block resized */
    GIVES_SHARED = 1 << 16,
    GIVES_WRAPPER = 1 << 17,
};

struct import {
    const char *name;
    unsigned argument_count; /* how many of the first arguments are looked at */
    unsigned traits;
};

/* The function to bind an import to, or null. */
any_function *import_interceptor(const char *name);

/* The same, for the few functions that need an interceptor of their own. */
any_function *special_interceptor(const char *name);

/* What every interceptor does first. Returns null if the checker is not listening. */
struct activation *import_begin(const struct import *import, site_t site,
                                const uintptr_t *arguments);

/* What a finished call left on the stack would show through the holes in later frames, and keep
 * objects alive that nothing refers to. */
void dead_stack_clear(void);

/* Has each method that a checked library defines called through the checker. */
void imports_intercept_methods(void);

#pragma GCC visibility pop

#endif
