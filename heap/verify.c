/* Checks the invariant of heap.h, and the bookkeeping, over the whole heap. It runs between marking
 * and sweeping, which is when a missing barrier is about to cost a live object. */
#include "heap/internal.h"

static const void *suspect;

static void check(bool holds, const char *problem, const void *referent) {
    if (!holds) {
        heap.client->corrupted(problem, suspect, referent);
    }
}

static void reference_verify(uintptr_t *reference, enum heap_reference kind) {
    const void *referent = (const void *)*reference;
    struct heap_page *page = heap_page_of(*reference);
    if (!page || kind == HEAP_REFERENCE_AMBIGUOUS) {
        return;
    }
    struct heap_cell cell = heap_cell_of(page, *reference);
    bool is_used = cell.group->used & cell.bit;
    if (kind == HEAP_REFERENCE_BUFFER) {
        /* A pointer just past an emptied buffer is in the next cell, whatever that is. */
        check(!is_used || page_holds_objects(page) || (cell.group->old & cell.bit),
              "a buffer was stored without a barrier", referent);
    } else if (page_holds_objects(page) && cell.start == *reference) {
        check(is_used || kind != HEAP_REFERENCE_FIELD, "a field refers to a freed object",
              referent);
        check(!is_used || (cell.group->old & cell.bit), "an object was stored without a barrier",
              referent);
    }
}

static void group_verify(const struct heap_page *page, size_t index) {
    const struct heap_group *group = &page->groups[index];
    uint64_t properties = group->unprotected | group->tracked | group->pinned;
    suspect = NULL;
    check(!(group->marked & ~group->used), "a free cell is marked", NULL);
    check(!(group->old & ~group->marked), "an old cell is not marked", NULL);
    check(!(properties & ~group->used), "a free cell has properties", NULL);
    check(!group->gray, "a cell is still gray", NULL);
    if (!page_holds_objects(page)) {
        return;
    }
    FOR_EACH_BIT (bit, group->marked & ~group->unprotected) {
        void *object = page_cell_address(page, index, bit);
        suspect = object;
        check(group->old >> bit & 1, "a protected object was traced and is not old", NULL);
        heap_visit(heap.client->trace, object, reference_verify);
    }
}

void heap_verify(void) {
    size_t marked_bytes = 0;
    struct heap_page *page;
    TAILQ_FOREACH (page, &heap.all, all_link) {
        suspect = NULL;
        check(heap_page_of(page->start) == page, "a page is not in the map", NULL);
        for (size_t i = 0; i < page_group_count(page); i++) {
            group_verify(page, i);
            marked_bytes += bit_count(page->groups[i].marked) * page->cell_size;
        }
    }
    suspect = NULL;
    check(marked_bytes == heap.marked_bytes, "the count of marked bytes is wrong", NULL);
}
