/* The thread library's entry point, and the waiting that its classes share. */
#include "ext/thread/waiters.h"
#include "rubysig.h"

/* A place in line is an Array of the thread and the line. It is emptied when its turn comes. */
enum {
    PLACE_THREAD,
    PLACE_LINE
};

static VALUE leave(VALUE place) {
    if (RARRAY_LEN(place) == 0) {
        return Qnil;
    }
    VALUE waiters = rb_ary_entry(place, PLACE_LINE);
    long index = 0;
    while (rb_ary_entry(waiters, index) != place) {
        index++;
    }
    return index == 0 ? rb_ary_shift(waiters) : rb_ary_delete_at(waiters, index);
}

void waiters_wait(VALUE waiters, VALUE (*block)(VALUE), VALUE data) {
    VALUE place = rb_assoc_new(rb_thread_current(), waiters);
    rb_ary_push(waiters, place);
    rb_ensure(block, data, leave, place);
}

VALUE waiters_first(VALUE waiters) {
    return RARRAY_LEN(waiters) > 0 ? rb_ary_entry(rb_ary_entry(waiters, 0), PLACE_THREAD) : Qnil;
}

VALUE waiters_stop(VALUE unused) {
    (void)unused;
    return rb_thread_stop();
}

VALUE waiters_wake_one(VALUE waiters) {
    VALUE woken = Qnil;
    while (NIL_P(woken) && RARRAY_LEN(waiters) > 0) {
        woken = rb_thread_wakeup_alive(waiters_first(waiters));
        rb_ary_clear(rb_ary_shift(waiters));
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
