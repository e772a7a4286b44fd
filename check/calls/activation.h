/* An activation is one call from the runtime into the extension: of a method, a block, a dmark.
 *
 * It is on the thread's list of cleanups, so each green thread has its own, and a raise ends it. */
#ifndef CHECK_CALLS_ACTIVATION_H
#define CHECK_CALLS_ACTIVATION_H

#include "check/check.h"
#include "core/dispatch/unwind.h"

#pragma GCC visibility push(hidden)

enum {
    ACTIVATION_DEPTH = 32,
    ACTIVATION_BORROWS = 8,
};

struct activation {
    struct cleanup cleanup;
    struct frame *frame; /* the runtime's frame when it began */
    uintptr_t base;      /* the frame pointer of its first function */
    uint32_t epoch;
    bool is_init; /* it, or one that it is nested in, is loading a library */
    site_t site;  /* the latest probe or call */

    /* The object that it last stored in C memory, until it loads that again. */
    VALUE just_stored;

    /* The calls under way within it, as far as they fit. */
    size_t depth;
    struct c_call {
        uintptr_t frame;
        site_t caller;
        site_t stand_in; /* in a template of the C++ library, the gem's call that led to it */
    } calls[ACTIVATION_DEPTH];

    /* The last few objects whose buffers it borrowed, and what guard.c suspects of each. */
    size_t borrow_count;
    struct borrow {
        VALUE owner;
        struct suspicion *suspicion;
    } borrows[ACTIVATION_BORROWS];
};

void activation_end(struct cleanup *cleanup);

/* The innermost one, even if Ruby code has been called from it. Or null. */
struct activation *activation_current(void);

/* The one whose own code is running, for probes. Null in a constructor or a signal handler. */
static inline struct activation *activation_running(void) {
    struct cleanup *top = running.cleanup;
    return top && top->run == activation_end ? (struct activation *)top : NULL;
}

static inline site_t activation_stand_in(const struct activation *activation) {
    return activation->depth > 0 ? activation->calls[activation->depth - 1].stand_in : 0;
}

static inline void activation_move_to(struct activation *activation, site_t site) {
    site_t stand_in = activation_stand_in(activation);
    activation->site = stand_in ? stand_in : site;
}

/* Fills `sites` with the latest site and its callers, and 0 after those. */
void activation_sites(const struct activation *activation, site_t *sites, size_t count);

#pragma GCC visibility pop

#endif
