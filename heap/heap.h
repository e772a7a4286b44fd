/* A generational, incremental, mostly-copying collector that knows no object layout.
 *
 * It hands out objects, which its client traces, and buffers, which are plain bytes that an object
 * owns. Marks are sticky: a minor collection starts from the marks of the last one, and so traces
 * only what is new. A major collection starts from none, and may be spread over many allocations.
 *
 * The invariant, which heap_verify checks, serves both:
 *
 *     Everything that a traced, protected object refers to is old, unless the object is gray.
 *
 * A protected object is one whose every store comes with a barrier. It becomes old when it is
 * traced, and the barrier keeps the invariant by turning it, or the stored object, gray.
 *
 * An unprotected object may be stored into at any time, so it is traced in every collection, and
 * again at the end of an incremental one. It is old only if a protected object has referred to it.
 * Otherwise its mark lasts for one cycle, and it has to be reached afresh; this way a short-lived
 * wrapper is not traced after its death, when the memory that it wraps may be gone. The same holds
 * for a buffer that only an unprotected object or an ambiguous word refers to.
 */
#ifndef HEAP_HEAP_H
#define HEAP_HEAP_H

#include "heap/page.h"

#pragma GCC visibility push(hidden)

enum heap_kind {
    HEAP_MINOR,
    HEAP_INCREMENTAL, /* a major collection that the program ran during */
    HEAP_FULL,        /* a major collection in one pause */
    HEAP_COMPACTING,  /* a full collection that then moves objects together */
    HEAP_KIND_COUNT,
};

enum heap_cause {
    HEAP_CAUSE_ALLOCATION,
    HEAP_CAUSE_MALLOC,
    HEAP_CAUSE_REQUEST,
    HEAP_CAUSE_STRESS,
    HEAP_CAUSE_NO_MEMORY,
};

/* One finished collection. */
struct heap_report {
    enum heap_kind kind;
    enum heap_cause cause;
    uint64_t pause_ns; /* the longest, if there were several */
    size_t freed_objects;
    size_t moved_objects;
};

struct heap_client {
    /* These two call the heap_mark_ functions. The running stack is scanned without asking. */
    void (*mark_roots)(enum heap_kind kind);
    void (*trace)(void *object);

    /* Marking is over and nothing is freed yet: the time to drop weak references. */
    void (*marked)(enum heap_kind kind);

    /* A tracked object is dead. It must not allocate. Returning false keeps the cell, untraced,
     * and the question is asked again after the next collection. */
    bool (*release)(void *object);

    void (*finished)(const struct heap_report *report);

    /* Neither returns. `object` is the one at fault, or null. */
    void (*out_of_memory)(void);
    void (*corrupted)(const char *problem, const void *object, const void *referent);
};

struct heap_settings {
    size_t nursery_bytes; /* the least allocation between two collections */
    size_t malloc_limit;  /* the same, for memory outside the heap */
    double growth_factor; /* how far the live heap grows between two major collections */
    bool generational;    /* false makes every collection a full one */
    bool track_all;       /* release is called for every dead object */
    bool verify;          /* heap_verify runs in every collection, and dead cells are wiped */
    bool disabled;
    bool failures_persist; /* heap_fail_allocation also fails every later one, until cancelled */
};

struct heap_statistics {
    size_t collections[HEAP_KIND_COUNT];
    size_t live_objects; /* as of the last collection */
    size_t live_bytes;
    size_t freed_objects;
    size_t moved_objects;
    size_t failed_allocations;
    size_t object_pages;
    size_t page_bytes;   /* in pages that hold cells */
    size_t spare_bytes;  /* in empty pages that are kept for reuse */
    size_t malloc_bytes; /* since the last collection */
    uint64_t total_pause_ns;
    uint64_t longest_pause_ns;
};

extern struct heap_settings heap_settings;
extern struct heap_statistics heap_statistics;

/* The client must outlive the heap. */
void heap_init(const struct heap_client *client);

/* Allocation. Memory comes back uninitialised, and an object has to be filled in before the next
 * allocation. */

struct heap_run {
    uintptr_t cursor;
    uintptr_t limit;
};

extern struct heap_run heap_runs[HEAP_CLASS_COUNT];

void *heap_allocate_slow(unsigned size_class);
void *heap_buffer_allocate_slow(size_t size);
size_t heap_buffer_capacity_slow(size_t size);

static inline void *heap_bump(unsigned size_class, size_t cell_size) {
    struct heap_run *run = &heap_runs[size_class];
    uintptr_t cell = run->cursor;
    if (__builtin_expect(cell == run->limit, 0)) {
        return heap_allocate_slow(size_class);
    }
    run->cursor = cell + cell_size;
    return (void *)cell;
}

static inline void *heap_object_allocate(void) {
    return heap_bump(HEAP_CLASS_OBJECT, HEAP_OBJECT_SIZE);
}

static inline size_t heap_buffer_capacity(size_t size) {
    if (size - 1 >= HEAP_STEPPED_LIMIT) {
        return heap_buffer_capacity_slow(size);
    }
    return ((size - 1) | (HEAP_BUFFER_STEP - 1)) + 1;
}

static inline void *heap_buffer_allocate(size_t size) {
    if (size - 1 >= HEAP_STEPPED_LIMIT) {
        return heap_buffer_allocate_slow(size);
    }
    size_t capacity = heap_buffer_capacity(size);
    return heap_bump((unsigned)(capacity / HEAP_BUFFER_STEP), capacity);
}

/* A promise that the buffer is no longer used. A large one is freed at once. */
void heap_buffer_release(const void *buffer);

/* The bytes from `pointer` to the end of its cell. */
size_t heap_buffer_remaining(const void *pointer);

/* Counts memory that was allocated elsewhere toward the next collection. It does not collect. */
static inline void heap_count_malloc(size_t size) {
    heap_statistics.malloc_bytes += size;
}

/* Announces an allocation outside the heap, which may collect like any other. */
void heap_before_malloc(size_t size);

/* Questions about addresses. */

static inline bool heap_contains(const void *pointer) {
    return heap_page_of((uintptr_t)pointer) != NULL;
}

static inline bool heap_is_marked(const void *pointer) {
    struct heap_page *page = heap_page_of((uintptr_t)pointer);
    if (!page) {
        return false;
    }
    struct heap_cell cell = heap_cell_of(page, (uintptr_t)pointer);
    return cell.group->marked & cell.bit;
}

/* True if `word` is the address of an object that no collection has found dead. */
bool heap_is_object(uintptr_t word);
bool heap_is_unprotected(const void *object);

/* Visits each such object. `visit` must not allocate. */
void heap_each_object(void (*visit)(void *object, void *data), void *data);

/* Properties that last for an object's life. Other addresses are ignored. */

enum heap_property {
    HEAP_UNPROTECTED = 1 << 0,
    HEAP_TRACKED = 1 << 1,
    HEAP_PINNED = 1 << 2,
};

void heap_object_set(const void *object, unsigned properties);

/* The same for an object that was allocated just now. */
static inline void heap_object_init(const void *object, unsigned properties) {
    struct heap_page *page = heap_page_of((uintptr_t)object);
    struct heap_cell cell = heap_cell_of(page, (uintptr_t)object);
    cell.group->unprotected |= properties & HEAP_UNPROTECTED ? cell.bit : 0;
    cell.group->tracked |= properties & HEAP_TRACKED ? cell.bit : 0;
    cell.group->pinned |= properties & HEAP_PINNED ? cell.bit : 0;
    page->has_tracked |= (properties & HEAP_TRACKED) != 0;
}

/* Barriers. They matter only when the owner is marked, which callers test inline. */

/* `owner` now refers to `object`, and will be traced again. */
void heap_barrier(const void *owner, const void *object);

/* The same for an owner that is too large to trace again: `object` survives the next collection
 * even if it has been overwritten by then. */
void heap_barrier_large(const void *owner, const void *object);

void heap_barrier_buffer(const void *parent, const void *buffer);

/* `owner` may now refer to anything. */
void heap_remember(const void *owner);

/* Makes an object old ahead of its time. */
void heap_promote(const void *object);

/* Marking. A word that is not what the function expects is ignored. */

/* References that compaction may rewrite. */
void heap_mark_field(uintptr_t *field);
void heap_mark_fields(uintptr_t *fields, size_t count);

/* A reference that it may not. */
void heap_mark_object(uintptr_t word);

/* A root that only major collections will report, so that its object has to be old. */
void heap_mark_old(uintptr_t word);

/* A pointer to or into a buffer, whose contents are the caller's business. */
void heap_mark_buffer(const void *pointer);

/* A root that may point anywhere into an object or a buffer. Such a buffer's contents are ambiguous
 * too, unless its owner turns out to be alive. */
void heap_mark_ambiguous(uintptr_t word);
void heap_mark_ambiguous_range(const void *low, const void *high);

enum heap_reference {
    HEAP_REFERENCE_FIELD,
    HEAP_REFERENCE_OBJECT,
    HEAP_REFERENCE_BUFFER,
    HEAP_REFERENCE_AMBIGUOUS,
};

typedef void heap_visitor(uintptr_t *reference, enum heap_reference kind);

/* Calls `report`, and hands what it passes to the functions above to `visitor`. Nothing is marked.
 */
void heap_visit(void (*report)(void *data), void *data, heap_visitor *visitor);

/* The high end of the running stack. */
extern const void *heap_stack_base;

/* Collecting. */

/* Runs a whole collection and sweeps. HEAP_INCREMENTAL only begins one, or takes its next step. */
void heap_collect(enum heap_kind kind, enum heap_cause cause);

/* Makes the next collection a full one. */
void heap_request_full(void);

bool heap_is_collecting(void);

/* Collects at every `interval`th allocation, going through the kinds in turn. 0 stops it. */
void heap_set_stress(size_t interval);
size_t heap_stress(void);

/* Has `observer` told of each new cell. Released buffers then wait for a collection like others. */
void heap_observe(void (*observer)(void *cell));

/* Frees the address space that is kept back so that a program can handle running out of memory. A
 * later collection takes it again. */
void heap_release_reserve(void);

/* For tests: the `count`th allocation from now is out of memory. 0 cancels it. */
void heap_fail_allocation(size_t count);

#pragma GCC visibility pop

#endif
