/* The thread library's entry point, and the waiting that its classes share. */
#include "ext/thread/waiters.h"

#include "rubysig.h"

/* A thread that was woken in its turn has been taken out already. */
static VALUE leave(VALUE waiters) {
    for (long i = RARRAY_LEN(waiters) - 1; i >= 0; i--) {
        if (rb_ary_entry(waiters, i) == rb_thread_current()) {
            return rb_ary_delete_at(waiters, i);
        }
    }
    return Qnil;
}

void waiters_wait(VALUE waiters, VALUE (*block)(VALUE), VALUE data) {
    rb_ary_push(waiters, rb_thread_current());
    rb_ensure(block, data, leave, waiters);
}

VALUE waiters_stop(VALUE unused) {
    (void)unused;
    if (rb_thread_alone()) {
        rb_raise(rb_eFatal, "Thread(0x%lx): deadlock", rb_thread_current());
    }
    return rb_thread_stop();
}

VALUE waiters_wake_one(VALUE waiters) {
    VALUE woken = Qnil;
    while (NIL_P(woken) && RARRAY_LEN(waiters) > 0) {
        woken = rb_thread_wakeup_alive(rb_ary_shift(waiters));
    }
    return woken;
}

void waiters_wake_all(VALUE waiters) {
    while (RARRAY_LEN(waiters) > 0) {
        waiters_wake_one(waiters);
    }
}

void waiters_give_way(VALUE woken) {
    if (!NIL_P(woken) && !rb_thread_critical) {
        rb_thread_schedule();
    }
}

void Init_thread(void) {
    mutex_init();
    queue_init();
}
