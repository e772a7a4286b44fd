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
    /* Its arguments are plain words: some may be pointers, but it does not follow them. */
    KEEPS_ONLY = 1 << 2,

    /* Of its first argument. */
    WRITES = 1 << 3,   /* it stores through the pointer */
    MODIFIES = 1 << 4, /* it makes the String safe to write to */
    RESIZES = 1 << 5,  /* it may move the buffer even if the length does not grow */
    SETS_LENGTH = 1 << 6,
    LENDS = 1 << 7, /* it returns the bytes of this String, or of the one that this points to */

    /* Of its result. */
    GIVES_BLOCK = 1 << 8,
    GIVES_RAW_BLOCK = 1 << 9, /* whose size is the first argument, and which is not initialised */
    GIVES_SHARED = 1 << 10,
    GIVES_WRAPPER = 1 << 11,

    PINS_LAST = 1 << 12, /* current Ruby pins its last argument for good */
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

/* Has each method that a checked library defines called through the checker. */
void imports_intercept_methods(void);

#pragma GCC visibility pop

#endif
