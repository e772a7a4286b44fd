/* What the files of the collector share with each other. */
#ifndef HEAP_INTERNAL_H
#define HEAP_INTERNAL_H

#include "heap/heap.h"

#pragma GCC visibility push(hidden)

/* A page goes round these lists, and is on exactly one at any time:
 *
 *     available -(allocation)-> young -(collection)-> unswept -(sweep)-> available or settled
 *
 * A minor collection can free cells only in young pages, so it leaves the others where they are.
 * Its cost therefore does not grow with the old heap. */
struct size_class {
    struct heap_page_list available;
    struct heap_page_list unswept;
    struct heap_page *current; /* the page that runs are being taken from */
    size_t next_cell;          /* where in it the search for the next run starts */
    uintptr_t counted_to;      /* how much of the present run is in allocated_bytes */
};

struct heap {
    const struct heap_client *client;
    void (*observer)(void *cell);
    struct size_class classes[HEAP_CLASS_COUNT];
    struct heap_page_list young;
    struct heap_page_list settled; /* too full to be worth allocating from */

    /* Two more lists, with links of their own. A watched page has cells that a minor collection
     * must look at although nothing was allocated there: unprotected ones, or ones not yet old. */
    struct heap_page_list all;
    struct heap_page_list watched;

    /* Every page that there has ever been lies in between. */
    uintptr_t lowest_address;
    uintptr_t highest_address;

    size_t allocated_bytes; /* since the last collection, or step of one */
    size_t used_objects;
    size_t marked_objects;
    size_t marked_bytes;
    size_t rescan_work; /* references that the next minor collection will follow again */
};

extern struct heap heap;

/* Walks the set bits of a word, from the lowest. */
#define FOR_EACH_BIT(index, word)                                                                  \
    for (uint64_t index##_rest = (word), index = 0;                                                \
         index##_rest && (index = (uint64_t)__builtin_ctzll(index##_rest), true);                  \
         index##_rest &= index##_rest - 1)

static inline size_t bit_count(uint64_t word) {
    return (size_t)__builtin_popcountll(word);
}

static inline bool page_holds_objects(const struct heap_page *page) {
    return page->size_class == HEAP_CLASS_OBJECT;
}

static inline size_t page_group_count(const struct heap_page *page) {
    return page->cell_count / HEAP_GROUP_CELLS + 1;
}

static inline void *page_cell_address(const struct heap_page *page, size_t group, size_t bit) {
    return (void *)(page->start + (group * HEAP_GROUP_CELLS + bit) * page->cell_size);
}

/* span.c: memory from the system, in aligned units of a page. */

/* Returns 0 when the system has none. */
uintptr_t span_allocate(size_t units);
void span_free(uintptr_t start, size_t units);
/* Gives spare memory back until no more than `kept_bytes` is left. */
void span_trim(size_t kept_bytes);
/* Sets some address space aside, if that is not done yet and there is plenty. */
void span_hold_reserve(void);

/* page.c */

/* An empty page on the young list, or null when memory has run out. */
struct heap_page *page_create(unsigned size_class, size_t cell_size);
void page_destroy(struct heap_page *page);
void page_move(struct heap_page *page, struct heap_page_list *list);
void page_set_watched(struct heap_page *page, bool watched);
/* The page, if `word` is exactly the address of a used object cell. */
struct heap_page *page_of_object(uintptr_t word);

/* allocate.c */

/* Hands back the unused end of each run, after which `used` is exact. */
void runs_retire(void);

/* mark.c */

/* Sets up the marks that a collection of this kind starts from. */
void mark_prepare(enum heap_kind kind);
void mark_roots(enum heap_kind kind, const void *stack_top);
/* Traces up to `budget` gray objects. Returns true when none is left. */
bool mark_advance(size_t budget);
/* Turns the marked unprotected objects gray again. */
void mark_unprotected_again(void);
/* Marks from the roots, and traces until nothing is gray. */
void mark_finish(enum heap_kind kind, const void *stack_top);

void cell_mark(struct heap_page *page, struct heap_cell cell);
void cells_gray(struct heap_page *page, struct heap_group *group, uint64_t cells);

/* sweep.c */

void sweep_begin(enum heap_kind kind);
/* A page of this class that has room, sweeping as far as it takes to find one. Or null. */
struct heap_page *sweep_find_page(unsigned size_class);
void sweep_finish(void);

/* collect.c */

/* Called before each allocation that is not a bump. Collects, or takes a step, if one is due. */
void collect_if_due(void);
/* True while every allocation has to reach collect_if_due. */
bool collect_counts_allocations(void);
/* Collects after a failed allocation. Returns false if collecting is not allowed now. */
bool collect_for_memory(void);

/* compact.c. Returns the number of objects moved. */
size_t heap_compact(void);

/* verify.c. Checks a finished marking. */
void heap_verify(void);

#pragma GCC visibility pop

#endif
