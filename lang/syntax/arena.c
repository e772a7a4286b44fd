/* Memory that is handed out in pieces and freed all at once. */
#include "lang/syntax/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* Chunks grow with the arena, so a one-line eval stays small and a long file needs few. */
enum {
    ALIGNMENT = 8,
    SMALLEST_CHUNK = 1024,
    LARGEST_CHUNK = 32 * 1024
};

struct arena_chunk {
    struct arena_chunk *previous;
    char memory[];
};

static bool arena_grow(struct arena *arena, size_t needed) {
    size_t size = arena->total_size < LARGEST_CHUNK ? arena->total_size : LARGEST_CHUNK;
    size = size < SMALLEST_CHUNK ? SMALLEST_CHUNK : size;
    size = size < needed ? needed : size;

    struct arena_chunk *chunk = calloc(1, sizeof(*chunk) + size);
    if (chunk == NULL) {
        return false;
    }
    chunk->previous = arena->chunks;
    arena->chunks = chunk;
    arena->next = chunk->memory;
    arena->remaining = size;
    arena->total_size += size;
    return true;
}

void *arena_allocate(struct arena *arena, size_t size) {
    if (size > SIZE_MAX / 2) {
        return NULL;
    }
    size = size == 0 ? ALIGNMENT : (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > arena->remaining && !arena_grow(arena, size)) {
        return NULL;
    }
    void *memory = arena->next;
    arena->next += size;
    arena->remaining -= size;
    return memory;
}

void arena_free(struct arena *arena) {
    while (arena->chunks != NULL) {
        struct arena_chunk *chunk = arena->chunks;
        arena->chunks = chunk->previous;
        free(chunk);
    }
    *arena = (struct arena){0};
}
