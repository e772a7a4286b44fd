/* A client for the collector that has nothing to do with Ruby. */
#ifndef TEST_HEAP_TOY_H
#define TEST_HEAP_TOY_H

#include <criterion/criterion.h>
#include <setjmp.h>

#include "heap/heap.h"

enum {
    TOY_FIELDS = 2,
    TOY_ROOTS = 64,
};

struct toy {
    uintptr_t serial;
    struct toy *fields[TOY_FIELDS]; /* may be rewritten by compaction */
    struct toy *fixed;              /* may not */
    uintptr_t *buffer;
};

_Static_assert(sizeof(struct toy) == HEAP_OBJECT_SIZE, "a toy fills one cell");

struct toy_world {
    struct toy *roots[TOY_ROOTS];
    uintptr_t ambiguous_root;

    size_t released;
    bool postpones_release;
    void (*on_release)(struct toy *toy);
    struct heap_report last_report;

    const char *corruption; /* the verifier's first complaint */
    jmp_buf out_of_memory;
};

extern struct toy_world world;

/* Starts a heap that is verified, collects only when told to, and does not scan the stack: a test
 * can then say exactly what is alive. */
void toy_setup(void);

#define TOY_SUITE(name) TestSuite(name, .init = toy_setup)

struct toy *toy_new(uintptr_t serial);

/* Stores with the barrier. */
void toy_store(struct toy *owner, size_t field, struct toy *value);

/* Collects, and fails the test if the verifier has complained. */
void toy_collect(enum heap_kind kind);

static inline bool toy_is_alive(const struct toy *toy) {
    return heap_is_object((uintptr_t)toy);
}

#endif
