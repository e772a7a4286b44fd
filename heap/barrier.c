/* Write barriers: how a store into a marked object keeps the invariant that heap.h states. */
#include "heap/internal.h"

static struct heap_cell cell_of(const void *pointer) {
    return heap_cell_of(heap_page_of((uintptr_t)pointer), (uintptr_t)pointer);
}

/* False for an owner that will be traced again in any case. */
static bool cell_needs_barriers(struct heap_cell owner) {
    return !((owner.group->gray | owner.group->unprotected) & owner.bit);
}

void heap_remember(const void *owner) {
    if (!heap_is_marked(owner)) {
        return;
    }
    struct heap_cell cell = cell_of(owner);
    if (cell_needs_barriers(cell)) {
        cells_gray(heap_page_of(cell.start), cell.group, cell.bit);
    }
}

void heap_barrier(const void *owner, const void *object) {
    struct heap_cell holder = cell_of(owner);
    if (!cell_needs_barriers(holder) || !heap_contains(object)) {
        return;
    }
    struct heap_cell stored = cell_of(object);
    if (!(stored.group->old & stored.bit)) {
        cells_gray(heap_page_of(holder.start), holder.group, holder.bit);
    }
}

void heap_promote(const void *object) {
    struct heap_page *page = page_of_object((uintptr_t)object);
    if (!page) {
        return;
    }
    struct heap_cell cell = cell_of(object);
    cell.group->old |= cell.bit;
    if (!(cell.group->marked & cell.bit)) {
        cell_mark(page, cell);
        cells_gray(page, cell.group, cell.bit);
    }
}

void heap_barrier_large(const void *owner, const void *object) {
    if (cell_needs_barriers(cell_of(owner))) {
        heap_promote(object);
    }
}

void heap_barrier_buffer(const void *parent, const void *buffer) {
    struct heap_page *page = heap_page_of((uintptr_t)buffer);
    struct heap_cell holder = cell_of(parent);
    /* A parent that is not old has yet to be traced, or will be traced again. */
    if (!page || !(holder.group->old & ~holder.group->unprotected & holder.bit)) {
        return;
    }
    struct heap_cell cell = cell_of(buffer);
    cell.group->old |= cell.bit;
    if (!(cell.group->marked & cell.bit)) {
        cell_mark(page, cell);
    }
}
