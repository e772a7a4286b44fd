/* Leaving code early: raise, break, return, throw, and the death of a thread.
 *
 * Code that can catch a jump sets a landing. A jump goes straight to the innermost landing that
 * wants it, so the others cost nothing on the way. The destination of a break, return or throw is
 * marked, and given the value, before the jump starts. All that an `ensure` (or a caller of
 * rb_protect) needs in order to carry on is therefore the state number, and $! for a raise.
 *
 *     struct landing landing;
 *     landing_push(&landing, LANDING_BREAK, &block);
 *     if (LANDING_REACHED(&landing)) {
 *         return landing.value;    // already popped, and running.frame is restored
 *     }
 *     result = ...;
 *     landing_pop(&landing);
 *
 * A local that changes after LANDING_REACHED, and is read after a jump, must be volatile. */
#ifndef CORE_DISPATCH_UNWIND_H
#define CORE_DISPATCH_UNWIND_H

#include "core/dispatch/block.h"

#include <setjmp.h>

#pragma GCC visibility push(hidden)

/* 1.8's numbers, which rb_protect shows to extensions. */
enum jump_state {
    JUMP_NONE,
    JUMP_RETURN,
    JUMP_BREAK,
    JUMP_NEXT,
    JUMP_RETRY,
    JUMP_REDO,
    JUMP_RAISE, /* the exception is ruby_errinfo */
    JUMP_THROW,
    JUMP_FATAL /* rb_fatal, or the thread is being killed */
};

enum landing_kind {
    LANDING_ANY,    /* ensure, rb_protect: every jump stops here */
    LANDING_RESCUE, /* JUMP_RAISE, and jumps aimed at it */
    /* Only jumps aimed at these stop at them. */
    LANDING_BREAK,  /* around a call; the subject is the block written there */
    LANDING_RETURN, /* in a method's frame, if a block or an eval in it may return */
    LANDING_CATCH,  /* the subject is the tag, a Symbol */
    LANDING_OTHER   /* found by its owner and reached with unwind_to */
};

struct landing {
    struct landing *previous;
    struct frame *frame;
    struct cleanup *cleanup;
    const void *subject;
    uint8_t kind;  /* enum landing_kind */
    uint8_t aimed; /* the state of a jump that is on its way here, or 0 */
    int state;     /* on arrival, the enum jump_state */
    VALUE value;   /* on arrival of an aimed jump, its value */
    jmp_buf registers;
};

static inline void landing_push(struct landing *landing, enum landing_kind kind,
                                const void *subject) {
    landing->previous = running.landing;
    landing->frame = running.frame;
    landing->cleanup = running.cleanup;
    landing->subject = subject;
    landing->kind = (uint8_t)kind;
    landing->aimed = JUMP_NONE;
    running.landing = landing;
}

/* Must be the whole condition of an `if`. */
#define LANDING_REACHED(landing) _setjmp((landing)->registers) != 0

static inline void landing_pop(const struct landing *landing) {
    running.landing = landing->previous;
}

/* A cheaper rb_ensure, for undoing something in C: a jump calls `run` in passing. `run` must not
 * raise or call Ruby. Embed the record in a struct to give it data. */
struct cleanup {
    struct cleanup *previous;
    void (*run)(struct cleanup *cleanup);
};

static inline void cleanup_push(struct cleanup *cleanup, void (*run)(struct cleanup *)) {
    cleanup->previous = running.cleanup;
    cleanup->run = run;
    running.cleanup = cleanup;
}

/* Does not call `run`. */
static inline void cleanup_pop(const struct cleanup *cleanup) {
    running.cleanup = cleanup->previous;
}

/* Aims a jump at `target`, one of this thread's landings, and starts it. A LANDING_ANY on the way
 * carries on with rb_jump_tag(landing.state). */
_Noreturn void unwind_to(struct landing *target, enum jump_state state, VALUE value);

/* `break` out of `block`: to its LANDING_BREAK, or LocalJumpError. */
_Noreturn void unwind_break(const struct block *block, VALUE value);

/* `return` from the running frame: to the LANDING_RETURN of the same method activation, or
 * LocalJumpError (ThreadError outside the main thread). */
_Noreturn void unwind_return(VALUE value);

#pragma GCC visibility pop

#endif
