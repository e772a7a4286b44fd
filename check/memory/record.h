/* What the checker knows about each cell of the heap.
 *
 * Times are numbers of trials and epochs, so no record has to be reset as they pass: a cell is dead
 * exactly when `seen` is not the latest trial. */
#ifndef CHECK_MEMORY_RECORD_H
#define CHECK_MEMORY_RECORD_H

#include "check/check.h"
#include "core/dispatch/frame.h"

#pragma GCC visibility push(hidden)

struct record {
    uint32_t seen; /* the last trial that reached the cell, or that came before its allocation */

    bool was_made_in_c : 1; /* `made_at` is a site, and not a position */
    bool is_callers : 1;    /* the extension did not make it, or has been passed it since */
    bool may_share : 1;     /* a String that a copy was made from or into, until it is modified */
    bool is_recycled : 1;
    bool is_revived : 1;
    bool was_missed : 1; /* it was dead until a dmark marked it, and has not been used since */
    bool is_safe : 1;    /* current Ruby would pin it for good */
    bool is_rooted : 1;  /* a registered address has held it, or it is permanent */
    bool is_wrapper : 1;
    bool was_shared : 1; /* a buffer, when it was borrowed */

    union {
        struct {
            /* The last trials in which something other than a stack held it in place, in which a
             * stack referred to it, and in which another object did. */
            uint32_t pinned;
            uint32_t stacked;
            uint32_t referred;

            uint32_t made;     /* the epoch */
            uint32_t modified; /* the last epoch in which it was prepared for writing */
            uint32_t test;     /* that made it */
            union {
                site_t site;
                struct position position;
            } made_at;
        } object;

        /* A buffer is borrowed once the extension has taken a pointer to it from `owner`. */
        struct {
            VALUE owner;
            long length; /* the owner's at the time, or one of the values below */
            site_t borrowed_at;
            site_t changed_at;
        } buffer;
    };
};

#define LENGTH_OUTDATED (-1L)     /* the buffer may have moved, whatever the length is now */
#define LENGTH_UNWATCHED LONG_MAX /* the extension sets the length itself */

struct record *record_annex(struct heap_page *page);

/* The record of the cell that `address` points into. */
static inline struct record *record_in(struct heap_page *page, uintptr_t address) {
    struct record *records = page->annex ? page->annex : record_annex(page);
    return &records[(address - page->start) * page->reciprocal >> 32];
}

static inline struct record *record_of(uintptr_t address) {
    return record_in(heap_page_of(address), address);
}

/* Null unless `word` is the address of an object. */
static inline struct record *record_if_object(VALUE word) {
    return word % sizeof word == 0 && heap_contains((void *)word) && heap_is_object(word)
               ? record_of(word)
               : NULL;
}

static inline bool record_is_dead(const struct record *record) {
    return record->seen != checker.trial || record->is_recycled;
}

/* The heap's observer. */
void record_allocation(void *cell);

#pragma GCC visibility pop

#endif
