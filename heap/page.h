/* Pages, and the map that finds the page of any address.
 *
 * A page is 64 KiB of equal cells: 40-byte objects, or buffers of one size class. A buffer too
 * large for any class is a page with a single cell that spans as many 64 KiB units as it needs.
 *
 * Nothing about a cell is stored in the cell, or anywhere in its page. The page's descriptor holds
 * a few bits for each, so the collector can free a page of dead strings without touching it, and an
 * extension that overwrites an object's flags cannot confuse it. The map has two levels and covers
 * the whole address space, which makes "is this word a pointer to something of ours?" two loads
 * and a multiplication. That is cheap enough to ask of every reference, so a word that an
 * extension marks by mistake is ignored where it would otherwise be followed.
 */
#ifndef HEAP_PAGE_H
#define HEAP_PAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/queue.h>

#pragma GCC visibility push(hidden)

enum {
    HEAP_PAGE_SHIFT = 16,
    HEAP_PAGE_SIZE = 1 << HEAP_PAGE_SHIFT,
    HEAP_OBJECT_SIZE = 40,
    HEAP_GROUP_CELLS = 64,
    HEAP_MAP_SHIFT = 32,
    HEAP_MAP_SIZE = 1 << 16,
};

/* Size classes: objects, then buffers in steps of 16 bytes, then in four steps to a doubling. */
enum {
    HEAP_CLASS_OBJECT = 0,
    HEAP_BUFFER_STEP = 16,
    HEAP_STEPPED_LIMIT = 256,
    HEAP_CLASSED_LIMIT = HEAP_PAGE_SIZE / 2,
    HEAP_CLASS_LARGE = 45,
    HEAP_CLASS_COUNT,
};

/* The state of 64 neighbouring cells, in one cache line. heap.h says what the states mean. */
struct heap_group {
    uint64_t used;        /* allocated, or inside a run that is being allocated from */
    uint64_t marked;      /* reached */
    uint64_t old;         /* stays marked through minor collections */
    uint64_t gray;        /* marked, and waiting to be traced outside the mark stack */
    uint64_t unprotected; /* stored into without barriers */
    uint64_t tracked;     /* the client is told when it dies */
    uint64_t pinned;      /* never moves */
    uint64_t held;        /* does not move in the compaction that is under way */
};

TAILQ_HEAD(heap_page_list, heap_page);

struct heap_page {
    uintptr_t start;
    size_t cell_size;
    uint32_t reciprocal; /* 2^32 / cell_size, rounded up; 0 when there is a single cell */
    uint16_t cell_count;
    uint8_t size_class;
    bool has_gray;
    bool has_tracked;
    bool is_watched;

    struct heap_page_list *list; /* the one list of internal.h that holds it through `link` */
    TAILQ_ENTRY(heap_page) link;
    TAILQ_ENTRY(heap_page) all_link;
    TAILQ_ENTRY(heap_page) watched_link;
    struct heap_page *next_gray;
    void *annex; /* an observer's notes on the cells; freed with the page */

    _Alignas(64) struct heap_group groups[];
};

_Static_assert(sizeof(struct heap_group) == 64, "a group is one cache line");

extern struct heap_page **heap_map[HEAP_MAP_SIZE];

/* Null for an address outside the heap. */
static inline struct heap_page *heap_page_of(uintptr_t address) {
    uintptr_t region = address >> HEAP_MAP_SHIFT;
    if (region >= HEAP_MAP_SIZE || !heap_map[region]) {
        return NULL;
    }
    return heap_map[region][(uint32_t)address >> HEAP_PAGE_SHIFT];
}

/* A cell's place in the side tables. The slack at the end of a page is a cell that is never used.
 */
struct heap_cell {
    uintptr_t start;
    struct heap_group *group;
    uint64_t bit;
};

static inline struct heap_cell heap_cell_at(struct heap_page *page, size_t index) {
    return (struct heap_cell){page->start + index * page->cell_size,
                              &page->groups[index / HEAP_GROUP_CELLS],
                              UINT64_C(1) << index % HEAP_GROUP_CELLS};
}

/* The cell that `address` points into. */
static inline struct heap_cell heap_cell_of(struct heap_page *page, uintptr_t address) {
    return heap_cell_at(page, (address - page->start) * page->reciprocal >> 32);
}

#pragma GCC visibility pop

#endif
