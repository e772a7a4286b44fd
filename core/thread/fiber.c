/* Fibers: C functions that can stop in the middle of a call and be resumed, within one thread. */
#include "core/thread/coroutine.h"
#include "core/thread/thread.h"

struct fiber {
    struct coroutine coroutine; /* first, so that the current coroutine leads to its fiber */
    struct coroutine *resumer;  /* null unless it is running */
    VALUE (*body)(VALUE);
    VALUE value; /* the body's argument, and then what it last yielded */
    int state;   /* the jump that ended the body */
};

static void fiber_mark(void *pointer) {
    const struct fiber *fiber = pointer;
    if (fiber) {
        rb_gc_mark_maybe(fiber->value);
        coroutine_mark(&fiber->coroutine);
    }
}

static void fiber_free(void *pointer) {
    struct fiber *fiber = pointer;
    /* At exit, everything is freed, even the stack that the exit is running on. */
    if (fiber && !fiber->resumer) {
        coroutine_release(&fiber->coroutine);
        xfree(fiber);
    }
}

static void fiber_run(void) {
    struct fiber *fiber = (struct fiber *)coroutine_current;
    rb_protect(fiber->body, fiber->value, &fiber->state);
    fiber->value = Qundef;
    coroutine_finish(fiber->resumer);
}

VALUE fiber_new(VALUE (*body)(VALUE), VALUE data) {
    VALUE object = rb_data_object_alloc(0, NULL, fiber_mark, fiber_free);
    struct fiber *fiber = xcalloc(1, sizeof *fiber);
    DATA_PTR(object) = fiber;
    fiber->body = body;
    fiber->value = data;
    coroutine_prepare(&fiber->coroutine, fiber_run);
    return object;
}

VALUE fiber_resume(VALUE object) {
    struct fiber *fiber = DATA_PTR(object);
    if (fiber->resumer) {
        rb_raise(rb_eThreadError, "the iteration is already running");
    }
    if (!fiber->coroutine.mapping) {
        return Qundef;
    }
    fiber->resumer = coroutine_current;
    coroutine_switch(&fiber->coroutine);
    fiber->resumer = NULL;
    RB_GC_GUARD(object);
    if (fiber->state != JUMP_NONE) {
        rb_jump_tag(fiber->state);
    }
    return fiber->value;
}

void fiber_yield(VALUE value) {
    struct fiber *fiber = (struct fiber *)coroutine_current;
    if (fiber->coroutine.entry != fiber_run) {
        rb_raise(rb_eThreadError, "the block of an external iteration was called from outside it");
    }
    fiber->value = value;
    coroutine_switch(fiber->resumer);
}
