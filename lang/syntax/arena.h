/* Memory that is handed out in pieces and freed all at once. */
#ifndef LANG_SYNTAX_ARENA_H
#define LANG_SYNTAX_ARENA_H

#include <stddef.h>

#pragma GCC visibility push(hidden)

/* All zeros is an empty arena. */
struct arena {
    struct arena_chunk *chunks;
    char *next;
    size_t remaining;
    size_t total_size;
};

/* Zeroed memory, aligned for pointers and doubles, or NULL if there is none. */
void *arena_allocate(struct arena *arena, size_t size);

void arena_free(struct arena *arena);

#pragma GCC visibility pop

#endif
