/* Compaction: objects that only rewritable fields refer to are moved out of the emptiest pages.
 *
 * It follows a full marking, in which every other kind of reference set its target's `held` bit.
 * A moved object leaves its new address in its old cell, whose gray bit says so until all fields
 * have been rewritten. Buffers stay where they are, since C code keeps pointers into them.
 */
#include "heap/internal.h"
#include "heap/tools.h"

#include <stdlib.h>
#include <string.h>

struct candidate {
    struct heap_page *page;
    size_t rank; /* pages that cannot be emptied rank highest, then fuller ones */
};

static uint64_t group_movable(const struct heap_group *group) {
    return group->marked & ~group->pinned & ~group->held;
}

static size_t page_rank(const struct heap_page *page) {
    size_t used = 0;
    bool is_anchored = false;
    for (size_t i = 0; i < page_group_count(page); i++) {
        used += bit_count(page->groups[i].used);
        is_anchored |= page->groups[i].used != group_movable(&page->groups[i]);
    }
    return is_anchored ? used + page->cell_count : used;
}

static int candidate_compare(const void *left, const void *right) {
    size_t left_rank = ((const struct candidate *)left)->rank;
    size_t right_rank = ((const struct candidate *)right)->rank;
    return (left_rank < right_rank) - (left_rank > right_rank);
}

static void bit_transfer(uint64_t *from, uint64_t from_bit, uint64_t *to, uint64_t to_bit) {
    *to |= *from & from_bit ? to_bit : 0;
    *from &= ~from_bit;
}

static void object_move(struct heap_cell from, struct heap_cell to) {
    memory_unpoison((void *)to.start, HEAP_OBJECT_SIZE);
    memcpy((void *)to.start, (void *)from.start, HEAP_OBJECT_SIZE);
    memcpy((void *)from.start, &to.start, sizeof to.start);
    bit_transfer(&from.group->marked, from.bit, &to.group->marked, to.bit);
    bit_transfer(&from.group->old, from.bit, &to.group->old, to.bit);
    bit_transfer(&from.group->unprotected, from.bit, &to.group->unprotected, to.bit);
    bit_transfer(&from.group->tracked, from.bit, &to.group->tracked, to.bit);
    bit_transfer(&from.group->used, from.bit, &to.group->used, to.bit);
    from.group->gray |= from.bit;
}

/* The place where the search for a free cell has got to. */
struct destination {
    const struct candidate *candidate;
    size_t index;
};

/* Returns false when the search has reached `source`. */
static bool destination_next(struct destination *to, const struct candidate *source,
                             struct heap_cell *cell) {
    for (; to->candidate < source; to->candidate++, to->index = 0) {
        while (to->index < to->candidate->page->cell_count) {
            *cell = heap_cell_at(to->candidate->page, to->index++);
            if (!(cell->group->used & cell->bit)) {
                return true;
            }
        }
    }
    return false;
}

static size_t objects_move(const struct candidate *candidates, size_t count) {
    struct destination to = {candidates, 0};
    size_t moved = 0;
    for (const struct candidate *source = candidates + count - 1; source > to.candidate; source--) {
        for (size_t i = 0; i < page_group_count(source->page); i++) {
            FOR_EACH_BIT (bit, group_movable(&source->page->groups[i])) {
                struct heap_cell cell;
                if (!destination_next(&to, source, &cell)) {
                    return moved;
                }
                object_move(heap_cell_at(source->page, i * HEAP_GROUP_CELLS + bit), cell);
                moved++;
            }
        }
    }
    return moved;
}

static void reference_forward(uintptr_t *reference, enum heap_reference kind) {
    struct heap_page *page = kind == HEAP_REFERENCE_FIELD ? heap_page_of(*reference) : NULL;
    if (!page) {
        return;
    }
    struct heap_cell cell = heap_cell_of(page, *reference);
    if (cell.start == *reference && (cell.group->gray & cell.bit)) {
        memcpy(reference, (void *)cell.start, sizeof *reference);
    }
}

static void page_forward(struct heap_page *page) {
    for (size_t i = 0; i < page_group_count(page); i++) {
        FOR_EACH_BIT (bit, page->groups[i].marked) {
            heap_visit(heap.client->trace, page_cell_address(page, i, bit), reference_forward);
        }
    }
}

static void page_forget_moves(struct heap_page *page) {
    for (size_t i = 0; i < page_group_count(page); i++) {
        FOR_EACH_BIT (bit, page->groups[i].gray) {
            memset(page_cell_address(page, i, bit), 0, HEAP_OBJECT_SIZE);
        }
        page->groups[i].gray = 0;
        page->has_tracked |= page->groups[i].tracked != 0;
    }
}

size_t heap_compact(void) {
    sweep_finish();
    size_t count = heap_statistics.object_pages;
    struct candidate *candidates = count > 1 ? malloc(count * sizeof *candidates) : NULL;
    if (!candidates) {
        return 0;
    }
    struct candidate *next = candidates;
    struct heap_page *page;
    TAILQ_FOREACH (page, &heap.all, all_link) {
        if (page_holds_objects(page)) {
            *next++ = (struct candidate){page, page_rank(page)};
        }
    }
    qsort(candidates, count, sizeof *candidates, candidate_compare);

    size_t moved = objects_move(candidates, count);
    for (size_t i = 0; i < count; i++) {
        page_forward(candidates[i].page);
    }
    for (size_t i = 0; i < count; i++) {
        page_forget_moves(candidates[i].page);
    }
    free(candidates);
    /* Sweeping again frees the emptied pages, and puts the others on the right lists. */
    sweep_begin(HEAP_COMPACTING);
    return moved;
}
