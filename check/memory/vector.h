/* The checker's own containers. Their memory is invisible to the search for leaks, and using them
 * never collects, which rules out st_table. */
#ifndef CHECK_MEMORY_VECTOR_H
#define CHECK_MEMORY_VECTOR_H

#include <stddef.h>
#include <stdint.h>

#pragma GCC visibility push(hidden)

/* realloc, for memory that is no block. It ends the process when there is none. */
void *untracked_reallocate(void *memory, size_t size);

struct vector {
    uintptr_t *words;
    size_t count;
    size_t capacity;
};

static inline void vector_push(struct vector *vector, uintptr_t word) {
    if (vector->count == vector->capacity) {
        vector->capacity = vector->capacity * 2 + 64;
        vector->words = untracked_reallocate(vector->words, vector->capacity * sizeof word);
    }
    vector->words[vector->count++] = word;
}

static inline uintptr_t vector_pop(struct vector *vector) {
    return vector->words[--vector->count];
}

/* From nonzero words to values of `value_size` bytes, a multiple of 8. Nothing is ever removed. */
struct map {
    size_t value_size;
    size_t count;
    size_t capacity;
    char *entries;
};

/* Both results last until the next map_ensure. A new value is zeroed. */
void *map_find(const struct map *map, uintptr_t key);
void *map_ensure(struct map *map, uintptr_t key);

#pragma GCC visibility pop

#endif
