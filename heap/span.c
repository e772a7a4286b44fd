/* Memory from the system: mapped in chunks, handed out in spans of whole pages, and given back. */
#include "heap/internal.h"
#include "heap/tools.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
    CHUNK_UNITS = 64,
    CHUNK_SIZE = CHUNK_UNITS * HEAP_PAGE_SIZE,
    /* A longer span is a mapping of its own. */
    SHARED_SPAN_LIMIT = CHUNK_UNITS / 2,
    /* Room for a new chunk, and as much again for malloc. */
    RESERVE_SIZE = 2 * CHUNK_SIZE,
};

/* Old C calls functions that it never declared, so a VALUE that they return passes through an int.
 * That worked while heaps were at low addresses, and it goes on working if ours is. */
#define LOW_ADDRESS_HINT ((uintptr_t)0x2c000000)

struct chunk {
    uintptr_t start;
    uint64_t free;
    uint64_t spare; /* free, and still backed by memory */
};

/* In order of address. Allocation takes from the front and trimming from the back. */
static struct chunk *chunks;
static size_t chunk_count;
static size_t first_unfilled;

static char *reserve;

static uint64_t unit_mask(size_t first, size_t units) {
    return ((UINT64_C(1) << units) - 1) << first;
}

static uintptr_t system_map(uintptr_t hint, size_t size) {
    size_t padded = size + HEAP_PAGE_SIZE;
    void *memory =
        mmap((void *)hint, padded, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) {
        return 0;
    }
    size_t lead = -(uintptr_t)memory % HEAP_PAGE_SIZE;
    uintptr_t start = (uintptr_t)memory + lead;
    if (lead > 0) {
        munmap(memory, lead);
    }
    munmap((void *)(start + size), HEAP_PAGE_SIZE - lead);
    mapping_announce((void *)start, size);
    return start;
}

static void system_unmap(uintptr_t start, size_t size) {
    mapping_withdraw((void *)start, size);
    munmap((void *)start, size);
}

/* The index of the first chunk that ends after `address`. */
static size_t chunk_search(uintptr_t address) {
    size_t low = 0;
    size_t high = chunk_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (chunks[middle].start + CHUNK_SIZE <= address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static struct chunk *chunk_add(void) {
    struct chunk *grown = realloc(chunks, (chunk_count + 1) * sizeof *chunks);
    if (!grown) {
        return NULL;
    }
    chunks = grown;

    uintptr_t hint = chunk_count ? chunks[chunk_count - 1].start + CHUNK_SIZE : LOW_ADDRESS_HINT;
    uintptr_t start = system_map(hint, CHUNK_SIZE);
    if (!start) {
        return NULL;
    }
    size_t index = chunk_search(start);
    memmove(&chunks[index + 1], &chunks[index], (chunk_count - index) * sizeof *chunks);
    chunk_count++;
    chunks[index] = (struct chunk){.start = start, .free = UINT64_MAX};
    if (index < first_unfilled) {
        first_unfilled = index;
    }
    return &chunks[index];
}

/* Returns 0 if the chunk has no run of that length. */
static uintptr_t chunk_take(struct chunk *chunk, size_t units) {
    uint64_t starts = chunk->free;
    for (size_t extra = 1; extra < units && starts; extra++) {
        starts &= chunk->free >> extra;
    }
    if (!starts) {
        return 0;
    }
    size_t first = (size_t)__builtin_ctzll(starts);
    uint64_t taken = unit_mask(first, units);
    heap_statistics.spare_bytes -= bit_count(chunk->spare & taken) * HEAP_PAGE_SIZE;
    chunk->free &= ~taken;
    chunk->spare &= ~taken;
    return chunk->start + first * HEAP_PAGE_SIZE;
}

uintptr_t span_allocate(size_t units) {
    if (units > SHARED_SPAN_LIMIT) {
        return system_map(0, units * HEAP_PAGE_SIZE);
    }
    while (first_unfilled < chunk_count && !chunks[first_unfilled].free) {
        first_unfilled++;
    }
    for (size_t i = first_unfilled; i < chunk_count; i++) {
        uintptr_t start = chunk_take(&chunks[i], units);
        if (start) {
            return start;
        }
    }
    struct chunk *chunk = chunk_add();
    return chunk ? chunk_take(chunk, units) : 0;
}

void span_free(uintptr_t start, size_t units) {
    if (units > SHARED_SPAN_LIMIT) {
        system_unmap(start, units * HEAP_PAGE_SIZE);
        return;
    }
    size_t index = chunk_search(start);
    struct chunk *chunk = &chunks[index];
    uint64_t freed = unit_mask((start - chunk->start) / HEAP_PAGE_SIZE, units);
    chunk->free |= freed;
    chunk->spare |= freed;
    heap_statistics.spare_bytes += units * HEAP_PAGE_SIZE;
    if (index < first_unfilled) {
        first_unfilled = index;
    }
}

static void chunk_remove(size_t index) {
    heap_statistics.spare_bytes -= bit_count(chunks[index].spare) * HEAP_PAGE_SIZE;
    system_unmap(chunks[index].start, CHUNK_SIZE);
    chunk_count--;
    memmove(&chunks[index], &chunks[index + 1], (chunk_count - index) * sizeof *chunks);
    first_unfilled = 0;
}

static void chunk_trim(struct chunk *chunk, size_t kept_bytes) {
    while (chunk->spare && heap_statistics.spare_bytes > kept_bytes) {
        size_t first = (size_t)__builtin_ctzll(chunk->spare);
        size_t units = (size_t)__builtin_ctzll(~(chunk->spare >> first));
        madvise((void *)(chunk->start + first * HEAP_PAGE_SIZE), units * HEAP_PAGE_SIZE,
                MADV_DONTNEED);
        chunk->spare &= ~unit_mask(first, units);
        heap_statistics.spare_bytes -= units * HEAP_PAGE_SIZE;
    }
}

void span_trim(size_t kept_bytes) {
    for (size_t i = chunk_count; i-- > 0 && heap_statistics.spare_bytes > kept_bytes;) {
        if (chunks[i].free == UINT64_MAX) {
            chunk_remove(i);
        } else {
            chunk_trim(&chunks[i], kept_bytes);
        }
    }
}

void span_hold_reserve(void) {
    if (reserve) {
        return;
    }
    /* Asking for twice as much shows that the program is left with some. */
    char *memory = mmap(NULL, 2 * (size_t)RESERVE_SIZE, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory != MAP_FAILED) {
        munmap(memory + RESERVE_SIZE, RESERVE_SIZE);
        reserve = memory;
    }
}

void heap_release_reserve(void) {
    if (reserve) {
        munmap(reserve, RESERVE_SIZE);
        reserve = NULL;
    }
}
