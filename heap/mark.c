/* Marking.
 *
 * An object is white until it is marked, then gray until it has been traced. Gray objects wait on
 * a stack of fixed size, or as gray bits in their pages when the stack is full or when a barrier
 * turned them gray. So marking never recurses and needs no memory, however deep or wide the graph
 * is, and the gray bits are also the remembered set.
 */
#include "heap/internal.h"
#include "heap/tools.h"

#include <stdlib.h>
#include <string.h>

enum {
    STACK_CAPACITY = 16 * 1024,
    SUSPECT_CAPACITY = 256,
    BACKLOG_SLICE = 4096,
    /* On a stack entry: a buffer to scan ambiguously, not an object to trace. */
    BUFFER_TAG = 1,
};

_Static_assert(STACK_CAPACITY >= HEAP_PAGE_SIZE / HEAP_BUFFER_STEP, "a page's cells fit");

/* Fields of a huge object, which an incremental collection follows a slice at a time. They are a
 * copy, because the program may shuffle the originals between steps, and needs no barrier to. */
struct backlog {
    struct backlog *next;
    size_t count;
    uintptr_t fields[];
};

static void reference_ignore(uintptr_t *reference, enum heap_reference kind) {
    (void)reference;
    (void)kind;
}

/* Null while marking. Extensions also call rb_gc_mark at other times, and that does nothing. */
static heap_visitor *visitor = reference_ignore;

static struct {
    size_t depth;
    struct heap_page *gray_pages;
    struct backlog *backlogs;
    bool is_stepping;  /* the program will run before marking ends */
    bool is_promoting; /* the references being reported are a protected object's */
    bool is_holding;   /* a compaction follows */

    /* Buffers that ambiguous roots point into. Most have a live owner, who knows what is in them,
     * so they are set aside until everything else has been traced. */
    enum {
        SUSPECTS_IGNORED, /* the roots will be scanned again */
        SUSPECTS_DEFERRED,
        SUSPECTS_SCANNED,
    } suspects_are;
    size_t suspect_count;
    uintptr_t suspects[SUSPECT_CAPACITY];

    uintptr_t stack[STACK_CAPACITY];
} marker;

const void *heap_stack_base;

void cell_mark(struct heap_page *page, struct heap_cell cell) {
    cell.group->marked |= cell.bit;
    heap.marked_bytes += page->cell_size;
    heap.marked_objects += page_holds_objects(page);
}

void cells_gray(struct heap_page *page, struct heap_group *group, uint64_t cells) {
    group->gray |= cells;
    if (!page->has_gray) {
        page->has_gray = true;
        page->next_gray = marker.gray_pages;
        marker.gray_pages = page;
    }
}

static inline void cell_push(struct heap_page *page, struct heap_cell cell, uintptr_t tag) {
    cell_mark(page, cell);
    if (marker.depth == STACK_CAPACITY) {
        cells_gray(page, cell.group, cell.bit);
        return;
    }
    __builtin_prefetch((void *)cell.start);
    marker.stack[marker.depth++] = cell.start | tag;
}

static inline void object_reach(struct heap_page *page, struct heap_cell cell, bool may_move) {
    if (marker.is_promoting) {
        cell.group->old |= cell.bit;
    }
    if (!may_move && marker.is_holding) {
        cell.group->held |= cell.bit;
    }
    if (!(cell.group->marked & cell.bit)) {
        cell_push(page, cell, 0);
    }
}

static inline __attribute__((always_inline)) void word_mark(uintptr_t word, bool may_move) {
    /* No page is at address 0, and what is there is nil and its kin, which are most words. */
    bool is_plausible = word % sizeof word == 0 && word >= HEAP_PAGE_SIZE;
    struct heap_page *page = is_plausible ? heap_page_of(word) : NULL;
    if (!page || !page_holds_objects(page)) {
        return;
    }
    struct heap_cell cell = heap_cell_of(page, word);
    if (cell.start == word && (cell.group->used & cell.bit)) {
        object_reach(page, cell, may_move);
    }
}

static bool backlog_add(const uintptr_t *fields, size_t count) {
    struct backlog *backlog = malloc(sizeof *backlog + count * sizeof *fields);
    if (backlog) {
        *backlog = (struct backlog){marker.backlogs, count};
        memcpy(backlog->fields, fields, count * sizeof *fields);
        marker.backlogs = backlog;
    }
    return backlog != NULL;
}

static void backlog_drop(void) {
    struct backlog *backlog = marker.backlogs;
    marker.backlogs = backlog->next;
    free(backlog);
}

/* Follows one slice. */
static void backlog_advance(void) {
    struct backlog *backlog = marker.backlogs;
    marker.is_promoting = true;
    for (size_t i = 0; i < BACKLOG_SLICE && backlog->count > 0; i++) {
        word_mark(backlog->fields[--backlog->count], true);
    }
    if (backlog->count == 0) {
        backlog_drop();
    }
}

void heap_mark_fields(uintptr_t *fields, size_t count) {
    if (visitor) {
        for (size_t i = 0; i < count; i++) {
            visitor(&fields[i], HEAP_REFERENCE_FIELD);
        }
        return;
    }
    if (count > BACKLOG_SLICE && marker.is_stepping && marker.is_promoting &&
        backlog_add(fields, count)) {
        return;
    }
    heap.rescan_work += marker.is_promoting ? 0 : count;
    for (size_t i = 0; i < count; i++) {
        word_mark(fields[i], true);
    }
}

void heap_mark_field(uintptr_t *field) {
    if (visitor) {
        visitor(field, HEAP_REFERENCE_FIELD);
        return;
    }
    heap.rescan_work += !marker.is_promoting;
    word_mark(*field, true);
}

static __attribute__((noinline)) void word_visit(uintptr_t word, enum heap_reference kind) {
    visitor(&word, kind);
}

void heap_mark_object(uintptr_t word) {
    if (visitor) {
        word_visit(word, HEAP_REFERENCE_OBJECT);
        return;
    }
    heap.rescan_work += !marker.is_promoting;
    word_mark(word, false);
}

void heap_mark_old(uintptr_t word) {
    marker.is_promoting = true;
    heap_mark_object(word);
    marker.is_promoting = false;
}

void heap_mark_buffer(const void *pointer) {
    if (visitor) {
        word_visit((uintptr_t)pointer, HEAP_REFERENCE_BUFFER);
        return;
    }
    struct heap_page *page = heap_page_of((uintptr_t)pointer);
    if (!page || page_holds_objects(page)) {
        return;
    }
    struct heap_cell cell = heap_cell_of(page, (uintptr_t)pointer);
    if (marker.is_promoting) {
        cell.group->old |= cell.group->used & cell.bit;
    }
    if (cell.group->used & ~cell.group->marked & cell.bit) {
        cell_mark(page, cell);
    }
}

static void buffer_suspect(struct heap_page *page, struct heap_cell cell) {
    if ((cell.group->marked & cell.bit) || marker.suspects_are == SUSPECTS_IGNORED) {
        return;
    }
    if (marker.suspects_are == SUSPECTS_DEFERRED && marker.suspect_count < SUSPECT_CAPACITY) {
        marker.suspects[marker.suspect_count++] = cell.start;
    } else {
        cell_push(page, cell, BUFFER_TAG);
    }
}

void heap_mark_ambiguous(uintptr_t word) {
    struct heap_page *page = heap_page_of(word);
    if (!page) {
        return;
    }
    if (visitor) {
        word_visit(word, HEAP_REFERENCE_AMBIGUOUS);
        return;
    }
    struct heap_cell cell = heap_cell_of(page, word);
    if (!(cell.group->used & cell.bit)) {
        return;
    }
    if (!page_holds_objects(page)) {
        buffer_suspect(page, cell);
    } else if (word % sizeof word == 0) {
        /* An optimiser may keep only the address of a field. */
        object_reach(page, cell, false);
    }
}

/* Stacks and static data are full of what the tools call out of bounds, or uninitialised. */
__attribute__((no_sanitize_address)) void heap_mark_ambiguous_range(const void *low,
                                                                    const void *high) {
    typedef uintptr_t __attribute__((may_alias)) any_word;
    bool is_under_valgrind = valgrind_is_present();
    uintptr_t lowest = heap.lowest_address;
    uintptr_t extent = heap.highest_address - lowest;
    const any_word *word = (const any_word *)((uintptr_t)low + -(uintptr_t)low % sizeof *word);
    for (; (uintptr_t)(word + 1) <= (uintptr_t)high; word++) {
        uintptr_t value = is_under_valgrind ? word_defined(*word) : *word;
        if (value - lowest < extent) {
            heap_mark_ambiguous(value);
        }
    }
    /* Rejecting a word costs a fraction of following a reference. */
    if (!visitor && high > low) {
        heap.rescan_work += ((uintptr_t)high - (uintptr_t)low) / sizeof *word / 4;
    }
}

void heap_visit(void (*report)(void *data), void *data, heap_visitor *visit) {
    heap_visitor *previous = visitor;
    visitor = visit;
    report(data);
    visitor = previous;
}

static inline void entry_trace(uintptr_t entry) {
    struct heap_page *page = heap_page_of(entry);
    if (entry & BUFFER_TAG) {
        const char *buffer = (const char *)(entry - BUFFER_TAG);
        marker.is_promoting = false;
        heap_mark_ambiguous_range(buffer, buffer + page->cell_size);
        return;
    }
    struct heap_cell cell = heap_cell_of(page, entry);
    marker.is_promoting = !(cell.group->unprotected & cell.bit);
    if (marker.is_promoting) {
        cell.group->old |= cell.bit;
    }
    heap.client->trace((void *)entry);
}

/* Moves the gray cells of one page onto the empty stack. Returns false if no page has any. */
static bool stack_refill(void) {
    while (marker.depth == 0 && marker.gray_pages) {
        struct heap_page *page = marker.gray_pages;
        marker.gray_pages = page->next_gray;
        page->has_gray = false;

        uintptr_t tag = page_holds_objects(page) ? 0 : BUFFER_TAG;
        for (size_t i = 0; i < page_group_count(page); i++) {
            FOR_EACH_BIT (bit, page->groups[i].gray) {
                marker.stack[marker.depth++] = (uintptr_t)page_cell_address(page, i, bit) | tag;
            }
            page->groups[i].gray = 0;
        }
    }
    return marker.depth > 0;
}

bool mark_advance(size_t budget) {
    visitor = NULL;
    marker.is_stepping = budget != SIZE_MAX;
    while (budget > 0) {
        if (marker.depth > 0 || stack_refill()) {
            entry_trace(marker.stack[--marker.depth]);
            budget--;
        } else if (marker.backlogs) {
            backlog_advance();
            budget -= budget < BACKLOG_SLICE ? budget : BACKLOG_SLICE;
        } else {
            break;
        }
    }
    visitor = reference_ignore;
    return marker.depth == 0 && !marker.gray_pages && !marker.backlogs;
}

void mark_roots(enum heap_kind kind, const void *stack_top) {
    visitor = NULL;
    marker.is_promoting = false;
    heap_mark_ambiguous_range(stack_top, heap_stack_base);
    heap.client->mark_roots(kind);
    visitor = reference_ignore;
}

void mark_finish(enum heap_kind kind, const void *stack_top) {
    heap.rescan_work = 0;
    marker.suspects_are = SUSPECTS_DEFERRED;
    marker.suspect_count = 0;
    mark_roots(kind, stack_top);
    mark_advance(SIZE_MAX);

    marker.suspects_are = SUSPECTS_SCANNED;
    for (size_t i = 0; i < marker.suspect_count; i++) {
        struct heap_page *page = heap_page_of(marker.suspects[i]);
        buffer_suspect(page, heap_cell_of(page, marker.suspects[i]));
    }
    mark_advance(SIZE_MAX);
    marker.suspects_are = SUSPECTS_IGNORED;
}

static void page_gray_unprotected(struct heap_page *page) {
    for (size_t i = 0; i < page_group_count(page); i++) {
        struct heap_group *group = &page->groups[i];
        if (group->marked & group->unprotected) {
            cells_gray(page, group, group->marked & group->unprotected);
        }
    }
}

void mark_unprotected_again(void) {
    struct heap_page *page;
    TAILQ_FOREACH (page, &heap.all, all_link) {
        if (page_holds_objects(page)) {
            page_gray_unprotected(page);
        }
    }
}

/* Takes back the marks that were good for one cycle only. */
static void page_keep_old_marks(struct heap_page *page) {
    size_t unmarked = 0;
    bool may_have_garbage = false;
    for (size_t i = 0; i < page_group_count(page); i++) {
        struct heap_group *group = &page->groups[i];
        if (group->used & ~group->old) {
            may_have_garbage = true;
            unmarked += bit_count(group->marked & ~group->old);
            group->marked = group->old;
        }
    }
    heap.marked_bytes -= unmarked * page->cell_size;
    heap.marked_objects -= page_holds_objects(page) ? unmarked : 0;
    if (may_have_garbage) {
        page_move(page, &heap.young);
    }
}

static void page_clear_marks(struct heap_page *page) {
    page->has_gray = false;
    for (size_t i = 0; i < page_group_count(page); i++) {
        struct heap_group *group = &page->groups[i];
        group->marked = 0;
        group->old = 0;
        group->gray = 0;
        group->held = 0;
    }
}

void mark_prepare(enum heap_kind kind) {
    struct heap_page *page;
    if (kind == HEAP_MINOR) {
        TAILQ_FOREACH (page, &heap.watched, watched_link) {
            page_keep_old_marks(page);
            page_gray_unprotected(page);
        }
    } else {
        TAILQ_FOREACH (page, &heap.all, all_link) {
            page_clear_marks(page);
        }
        while (marker.backlogs) {
            backlog_drop();
        }
        marker.depth = 0;
        marker.gray_pages = NULL;
        heap.marked_objects = 0;
        heap.marked_bytes = 0;
    }
    marker.is_holding = kind == HEAP_COMPACTING;
}
