/* Small blocks of dead wrappers, kept for the next xmalloc.
 *
 * A sweep frees thousands of blocks at once and the program then asks for as many again, which is
 * the C library's worst case: it merges them all and splits them again. Here they wait in a list
 * for each size instead. They stay ordinary malloc blocks, so `free` still accepts them. */
#ifndef CORE_GC_SPARES_H
#define CORE_GC_SPARES_H

#include <stddef.h>

#pragma GCC visibility push(hidden)

enum {
    SPARE_STEP = 8,
    SPARE_LIMIT = 256,
};

struct spare {
    struct spare *next;
};

/* A block in list n has room for at least n steps. */
extern struct spare *spares[SPARE_LIMIT / SPARE_STEP + 2];

/* Null if there is none. glibc's blocks have room for an odd number of steps, and at least 3. */
static inline void *spare_take(size_t size) {
    if (size > SPARE_LIMIT) {
        return NULL;
    }
    size_t steps = (size + SPARE_STEP - 1) / SPARE_STEP | 1;
    struct spare **list = &spares[steps < 3 ? 3 : steps];
    struct spare *spare = *list;
    if (spare) {
        *list = spare->next;
    }
    return spare;
}

/* free, for a block that is likely to be wanted again. */
void spare_give(void *memory);

/* Frees those that were not wanted after all. */
void spares_free(void);

#pragma GCC visibility pop

#endif
