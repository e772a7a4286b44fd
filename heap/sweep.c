/* Sweeping: `used` becomes `marked`, a word at a time, when the allocator next needs the page. */
#include "heap/internal.h"
#include "heap/tools.h"

#include <string.h>

enum {
    /* A page with less than this share of its cells free would give only short runs. */
    WORTHWHILE_SHARE = 8,
    WIPED_BUFFER_BYTE = 0xdb,
};

/* Tells the client about dead objects, and returns those that it is done with. */
static uint64_t group_release(struct heap_page *page, size_t index, uint64_t dead) {
    uint64_t asked = heap_settings.track_all ? dead : dead & page->groups[index].tracked;
    FOR_EACH_BIT (bit, asked) {
        if (!heap.client->release(page_cell_address(page, index, bit))) {
            dead &= ~(UINT64_C(1) << bit);
            page->groups[index].tracked |= UINT64_C(1) << bit;
        }
    }
    return dead;
}

static void group_wipe(const struct heap_page *page, size_t index, uint64_t dead) {
    int filler = page_holds_objects(page) ? 0 : WIPED_BUFFER_BYTE;
    FOR_EACH_BIT (bit, dead) {
        void *cell = page_cell_address(page, index, bit);
        if (heap_settings.verify) {
            memset(cell, filler, page->cell_size);
        }
        memory_poison(cell, page->cell_size);
    }
}

static void group_sweep(struct heap_page *page, size_t index) {
    struct heap_group *group = &page->groups[index];
    uint64_t dead = group->used & ~group->marked;
    if (page_holds_objects(page)) {
        dead = group_release(page, index, dead);
    }
    if (heap_settings.verify || sanitizer_is_present()) {
        group_wipe(page, index, dead);
    }
    group->used &= ~dead;
    group->unprotected &= ~dead;
    group->tracked &= ~dead;
    group->pinned &= ~dead;
}

/* Returns the number of cells that are still in use. The page ends up available or settled. */
static size_t page_sweep(struct heap_page *page) {
    size_t used = 0;
    uint64_t tracked = 0;
    uint64_t watched = 0;
    for (size_t i = 0; i < page_group_count(page); i++) {
        const struct heap_group *group = &page->groups[i];
        group_sweep(page, i);
        if (group->used) {
            used += bit_count(group->used);
            tracked |= group->tracked;
            watched |= group->unprotected | (group->used & ~group->old);
        }
    }
    page->has_tracked = tracked != 0;
    page_set_watched(page, watched != 0);

    bool has_room = (page->cell_count - used) * WORTHWHILE_SHARE >= page->cell_count;
    page_move(page, has_room ? &heap.classes[page->size_class].available : &heap.settled);
    return used;
}

static void class_sweep(struct size_class *state) {
    while (!TAILQ_EMPTY(&state->unswept)) {
        struct heap_page *page = TAILQ_FIRST(&state->unswept);
        if (page_sweep(page) == 0) {
            page_destroy(page);
        }
    }
}

/* Deaths that the client has asked about are not left for later. Extensions keep weak tables that
 * their free functions clean, and a lookup in between would bring back a dead object. These pages
 * also go first, so that the client can still tell which of a dead object's buffers are ours. */
static void tracked_pages_sweep(void) {
    struct heap_page *next = TAILQ_FIRST(&heap.classes[HEAP_CLASS_OBJECT].unswept);
    while (next) {
        struct heap_page *page = next;
        next = TAILQ_NEXT(page, link);
        if ((page->has_tracked || heap_settings.track_all) && page_sweep(page) == 0) {
            page_destroy(page);
        }
    }
}

static void page_await_sweep(struct heap_page *page) {
    struct size_class *state = &heap.classes[page->size_class];
    state->current = NULL;
    page_move(page, &state->unswept);
}

void sweep_begin(enum heap_kind kind) {
    if (kind == HEAP_MINOR) {
        while (!TAILQ_EMPTY(&heap.young)) {
            page_await_sweep(TAILQ_FIRST(&heap.young));
        }
    } else {
        struct heap_page *page;
        TAILQ_FOREACH (page, &heap.all, all_link) {
            page_await_sweep(page);
        }
    }
    tracked_pages_sweep();
    class_sweep(&heap.classes[HEAP_CLASS_LARGE]);
    if (sanitizer_is_present()) {
        sweep_finish();
    }
}

struct heap_page *sweep_find_page(unsigned size_class) {
    struct size_class *state = &heap.classes[size_class];
    while (TAILQ_EMPTY(&state->available) && !TAILQ_EMPTY(&state->unswept)) {
        page_sweep(TAILQ_FIRST(&state->unswept));
    }
    if (TAILQ_EMPTY(&state->available) && heap_statistics.spare_bytes == 0) {
        /* Before the heap grows, other classes give up their empty pages. */
        sweep_finish();
    }
    return TAILQ_FIRST(&state->available);
}

void sweep_finish(void) {
    for (unsigned size_class = 0; size_class < HEAP_CLASS_COUNT; size_class++) {
        class_sweep(&heap.classes[size_class]);
    }
}
