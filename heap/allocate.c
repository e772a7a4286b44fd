/* The slow side of allocation: finding the next run of free cells to bump through. */
#include "heap/internal.h"
#include "heap/tools.h"

enum {
    /* Allocation is counted only when a run is over, so this is how far the count can lag. */
    RUN_BYTES = 16 * 1024,

    STEPPED_CLASSES = HEAP_STEPPED_LIMIT / HEAP_BUFFER_STEP,
    STEPPED_LIMIT_LOG = 8,
    STEPS_PER_DOUBLING = 4,
};

_Static_assert(1 << STEPPED_LIMIT_LOG == HEAP_STEPPED_LIMIT, "the classes join up");
_Static_assert(HEAP_STEPPED_LIMIT << (HEAP_CLASS_LARGE - 1 - STEPPED_CLASSES) /
                                         STEPS_PER_DOUBLING ==
                   HEAP_CLASSED_LIMIT,
               "the last class is the largest");

/* More than any address space holds, and far enough from SIZE_MAX for rounding to be safe. */
#define IMPOSSIBLE_SIZE ((size_t)1 << 48)

struct heap_run heap_runs[HEAP_CLASS_COUNT];

static size_t class_cell_size(unsigned size_class) {
    if (size_class == HEAP_CLASS_OBJECT) {
        return HEAP_OBJECT_SIZE;
    }
    if (size_class <= STEPPED_CLASSES) {
        return size_class * HEAP_BUFFER_STEP;
    }
    unsigned step = size_class - STEPPED_CLASSES;
    size_t base = (size_t)HEAP_STEPPED_LIMIT << step / STEPS_PER_DOUBLING;
    return base + base / STEPS_PER_DOUBLING * (step % STEPS_PER_DOUBLING);
}

/* For the sizes that heap.h does not handle inline. */
static unsigned class_of_size(size_t size) {
    if (size == 0) {
        return 1;
    }
    if (size > HEAP_CLASSED_LIMIT) {
        return HEAP_CLASS_LARGE;
    }
    unsigned log = 63 - (unsigned)__builtin_clzll(size - 1);
    unsigned step = (unsigned)(((size - 1) * STEPS_PER_DOUBLING >> log) - STEPS_PER_DOUBLING);
    return STEPPED_CLASSES + (log - STEPPED_LIMIT_LOG) * STEPS_PER_DOUBLING + step + 1;
}

size_t heap_buffer_capacity_slow(size_t size) {
    unsigned size_class = class_of_size(size);
    if (size_class != HEAP_CLASS_LARGE) {
        return class_cell_size(size_class);
    }
    return size < IMPOSSIBLE_SIZE ? ((size - 1) | (HEAP_PAGE_SIZE - 1)) + 1 : size;
}

/* The first cell from `index` on whose `used` bit is as given, or `end`. */
static size_t page_find_cell(const struct heap_page *page, size_t index, size_t end, bool used) {
    while (index < end) {
        uint64_t word = page->groups[index / HEAP_GROUP_CELLS].used;
        uint64_t wanted = (used ? word : ~word) >> index % HEAP_GROUP_CELLS;
        if (wanted) {
            index += (size_t)__builtin_ctzll(wanted);
            break;
        }
        index = (index | (HEAP_GROUP_CELLS - 1)) + 1;
    }
    return index < end ? index : end;
}

static void page_toggle_used(struct heap_page *page, size_t first, size_t end) {
    while (first < end) {
        size_t offset = first % HEAP_GROUP_CELLS;
        size_t count = HEAP_GROUP_CELLS - offset;
        if (count > end - first) {
            count = end - first;
        }
        page->groups[first / HEAP_GROUP_CELLS].used ^= UINT64_MAX >> (HEAP_GROUP_CELLS - count)
                                                                         << offset;
        first += count;
    }
}

/* Takes the next run in the class's current page, if it has one. */
static bool run_take(unsigned size_class) {
    struct size_class *state = &heap.classes[size_class];
    struct heap_page *page = state->current;
    if (!page) {
        return false;
    }
    size_t first = page_find_cell(page, state->next_cell, page->cell_count, false);
    if (first == page->cell_count) {
        return false;
    }
    bool is_watched = heap.observer || collect_counts_allocations();
    size_t longest = is_watched ? 1 : ((size_t)RUN_BYTES * page->reciprocal >> 32) + 1;
    size_t bound = first + longest < page->cell_count ? first + longest : page->cell_count;
    size_t end = page_find_cell(page, first, bound, true);

    page_toggle_used(page, first, end);
    state->next_cell = end;
    heap_runs[size_class].cursor = page->start + first * page->cell_size;
    heap_runs[size_class].limit = page->start + end * page->cell_size;
    memory_unpoison((void *)heap_runs[size_class].cursor, (end - first) * page->cell_size);
    state->counted_to = heap_runs[size_class].cursor;
    if (page_holds_objects(page)) {
        heap.used_objects += end - first;
    }
    return true;
}

/* Counting whole runs as they are taken would not do: each pause retires them all, and the few
 * allocations that take new ones would at once seem to have earned another pause. */
static void run_count(unsigned size_class) {
    struct size_class *state = &heap.classes[size_class];
    heap.allocated_bytes += heap_runs[size_class].cursor - state->counted_to;
    state->counted_to = heap_runs[size_class].cursor;
}

void runs_retire(void) {
    for (unsigned size_class = 0; size_class < HEAP_CLASS_COUNT; size_class++) {
        struct size_class *state = &heap.classes[size_class];
        struct heap_run *run = &heap_runs[size_class];
        run_count(size_class);
        if (run->cursor == run->limit) {
            continue;
        }
        size_t unused = (run->limit - run->cursor) / state->current->cell_size;
        page_toggle_used(state->current, state->next_cell - unused, state->next_cell);
        state->next_cell -= unused;
        if (size_class == HEAP_CLASS_OBJECT) {
            heap.used_objects -= unused;
        }
        run->limit = run->cursor;
    }
}

static bool run_refill(unsigned size_class) {
    struct size_class *state = &heap.classes[size_class];
    while (!run_take(size_class)) {
        state->next_cell = 0;
        state->current = sweep_find_page(size_class);
        if (state->current) {
            page_move(state->current, &heap.young);
        } else {
            state->current = page_create(size_class, class_cell_size(size_class));
        }
        if (!state->current) {
            return false;
        }
    }
    return true;
}

static void *cell_announce(uintptr_t cell) {
    if (heap.observer) {
        heap.observer((void *)cell);
    }
    return (void *)cell;
}

void heap_observe(void (*observer)(void *cell)) {
    runs_retire();
    heap.observer = observer;
}

void *heap_allocate_slow(unsigned size_class) {
    run_count(size_class);
    collect_if_due();
    struct heap_run *run = &heap_runs[size_class];
    /* The client may have allocated in a step of marking, and left a run behind. */
    bool has_run = run->cursor != run->limit || run_refill(size_class);
    if (!has_run && !(collect_for_memory() && run_refill(size_class))) {
        heap.client->out_of_memory();
    }
    uintptr_t cell = run->cursor;
    run->cursor += heap.classes[size_class].current->cell_size;
    return cell_announce(cell);
}

static void *large_allocate(size_t capacity) {
    if (capacity >= IMPOSSIBLE_SIZE) {
        heap.client->out_of_memory();
    }
    collect_if_due();
    struct heap_page *page = page_create(HEAP_CLASS_LARGE, capacity);
    if (!page && collect_for_memory()) {
        page = page_create(HEAP_CLASS_LARGE, capacity);
    }
    if (!page) {
        heap.client->out_of_memory();
        return NULL;
    }
    page->groups[0].used = 1;
    memory_unpoison((void *)page->start, capacity);
    heap.allocated_bytes += capacity;
    return cell_announce(page->start);
}

void *heap_buffer_allocate_slow(size_t size) {
    unsigned size_class = class_of_size(size);
    if (size_class == HEAP_CLASS_LARGE) {
        return large_allocate(heap_buffer_capacity_slow(size));
    }
    return heap_bump(size_class, class_cell_size(size_class));
}

void heap_buffer_release(const void *buffer) {
    struct heap_page *page = heap_page_of((uintptr_t)buffer);
    if (page->size_class != HEAP_CLASS_LARGE || heap.observer || heap_is_collecting()) {
        return;
    }
    if (page->groups[0].marked) {
        heap.marked_bytes -= page->cell_size;
    }
    memory_poison((void *)page->start, page->cell_size);
    page_destroy(page);
}
