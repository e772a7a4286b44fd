/* Every block that malloc has handed to anyone in the process, since an extension's references
 * lead through the memory of the libraries that it wraps. */
#ifndef CHECK_MEMORY_BLOCK_H
#define CHECK_MEMORY_BLOCK_H

#include "check/check.h"

#pragma GCC visibility push(hidden)

/* What an extension's fresh memory is filled with. As a word it is no immediate and no address. */
#define UNINITIALISED_BYTE 0xa8
#define UNINITIALISED_WORD ((VALUE)0xa8a8a8a8a8a8a8a8)

enum {
    BLOCK_SITES = 3
};

enum block_origin {
    ORIGIN_RUNTIME,
    ORIGIN_LIBRARY,
    ORIGIN_EXTENSION,
};

/* It comes just before the memory. */
struct malloc_block {
    TAILQ_ENTRY(malloc_block) link;
    size_t size;
    uint32_t padding; /* from what the C library returned to this header */
    uint8_t origin;   /* enum block_origin */
    bool is_freed;
    bool is_from_init; /* made while a library was being loaded */

    /* For an extension's block: the call that made it and that call's callers, and the test. */
    site_t sites[BLOCK_SITES];
    uint32_t test;

    /* Once it is freed, the wrapper whose dfree did so, if any. Until then, see reach.h. */
    VALUE holder;
    union {
        site_t freed_at;
        uintptr_t reached_from; /* the word in another block that a search came by, or 0 */
    };
};

static inline char *block_start(const struct malloc_block *block) {
    return (char *)(block + 1);
}

static inline struct malloc_block *block_of(const void *memory) {
    return (struct malloc_block *)memory - 1;
}

/* Visits the blocks in use, oldest first. `visit` must not call malloc or free. */
void blocks_each(void (*visit)(struct malloc_block *block));

/* The same for the blocks in quarantine, which keep their contents. */
void quarantine_each(void (*visit)(struct malloc_block *block));

/* The freed block that `address` is in, if it is still quarantined. */
struct malloc_block *quarantine_find(uintptr_t address);

/* Stops quarantine_find from finding the block. */
void quarantine_pardon(const struct malloc_block *block);

#pragma GCC visibility pop

#endif
