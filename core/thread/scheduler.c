/* Choosing the thread that runs, and switching to it. */
#include "core/thread/scheduler.h"

#include "core/dispatch/interrupt.h"
#include "core/signal/signal.h"
#include "core/undeclared.h"

#include <errno.h>
#include <time.h>

int rb_thread_critical;
int rb_thread_pending;
int rb_prohibit_interrupt;

static struct link ready = {&ready, &ready};    /* by priority, then by arrival */
static struct link timers = {&timers, &timers}; /* by deadline */
static struct link descriptor_waits = {&descriptor_waits, &descriptor_waits};
static long endless_sleepers;
static bool deadlock_found; /* a note for the main thread */

double thread_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Both sorted lists are searched from the end, where a newcomer usually belongs. */
static void enqueue(struct thread *thread) {
    struct link *place = ready.previous;
    while (place != &ready && THREAD_OF(place, queued)->priority < thread->priority) {
        place = place->previous;
    }
    list_insert_after(place, &thread->queued);
}

static void begin_wait(struct thread *thread, struct wait *wait) {
    thread->status = THREAD_BLOCKED;
    thread->wait = wait;
    endless_sleepers += wait->is_sleep;
    if (wait->joined) {
        list_append(&wait->joined->joiners, &thread->queued);
    } else if (wait->descriptor_count > 0) {
        list_append(&descriptor_waits, &thread->queued);
    }
    if (isfinite(wait->deadline)) {
        struct link *place = timers.previous;
        while (place != &timers && THREAD_OF(place, timed)->wait->deadline > wait->deadline) {
            place = place->previous;
        }
        list_insert_after(place, &thread->timed);
    }
}

void scheduler_withdraw(struct thread *thread) {
    list_remove(&thread->queued);
    list_remove(&thread->timed);
    if (thread->status == THREAD_BLOCKED) {
        endless_sleepers -= thread->wait->is_sleep;
        thread->wait = NULL;
        thread->status = THREAD_RUNNABLE;
    }
}

void scheduler_unblock(struct thread *thread) {
    if (thread->status == THREAD_BLOCKED) {
        scheduler_withdraw(thread);
        enqueue(thread);
    }
}

void scheduler_requeue(struct thread *thread) {
    struct wait *wait = thread->wait;
    if (thread == thread_current || thread->status == THREAD_DEAD) {
        return;
    }
    scheduler_withdraw(thread);
    if (wait) {
        begin_wait(thread, wait);
    } else {
        enqueue(thread);
    }
}

/* Unblocks those whose time has come, and returns how long the next one has left. */
static double expire_timers(void) {
    double now = list_is_empty(&timers) ? 0 : thread_clock();
    while (!list_is_empty(&timers)) {
        struct thread *first = THREAD_OF(timers.next, timed);
        if (first->wait->deadline > now) {
            return first->wait->deadline - now;
        }
        scheduler_unblock(first);
    }
    return INFINITY;
}

static bool signal_is_waiting(void) {
    return *(volatile int *)&rb_trap_pending;
}

/* Takes the next thread from the ready queue, and waits for there to be one. */
static struct thread *choose(void) {
    for (;;) {
        double idle_time = expire_timers();
        if (signal_is_waiting()) {
            scheduler_withdraw(thread_main);
            return thread_main;
        }
        bool is_idle = list_is_empty(&ready);
        bool has_descriptors = !list_is_empty(&descriptor_waits);
        if (is_idle && !has_descriptors && !isfinite(idle_time) && endless_sleepers == 0) {
            deadlock_found = true;
            scheduler_unblock(thread_main);
        } else if (is_idle || has_descriptors) {
            poller_wait(&descriptor_waits, is_idle ? idle_time : 0);
        }
        if (!list_is_empty(&ready)) {
            struct thread *next = THREAD_OF(ready.next, queued);
            list_remove(&next->queued);
            return next;
        }
    }
}

static void swap_globals(struct thread *next) {
    struct thread *self = thread_current;
    self->active = coroutine_current;
    self->error_info = ruby_errinfo;
    self->last_status = rb_last_status;
    self->safe_level = ruby_safe_level;
    ruby_errinfo = next->error_info;
    rb_last_status = next->last_status;
    ruby_safe_level = next->safe_level;
    thread_current = next;
}

/* A thread's DEFER_INTS must not hold off the interrupts of the threads that run while it waits. */
static void switch_to(struct thread *next) {
    if (next == thread_current) {
        return;
    }
    int prohibitions = rb_prohibit_interrupt;
    rb_prohibit_interrupt = 0;
    swap_globals(next);
    coroutine_switch(next->active);
    rb_prohibit_interrupt = prohibitions;
}

void scheduler_leave(void) {
    struct thread *next = choose();
    swap_globals(next);
    coroutine_finish(next->active);
}

static _Noreturn void raise_deadlock(void) {
    THREADS_EACH (thread, &living_threads, living) {
        if (thread != thread_current && thread->wait) {
            const struct frame *frame = frame_ruby(thread->active->execution.frame);
            const char *file = source_file_name(frame->position.file);
            rb_write_error(RSTRING_PTR(error_format("deadlock 0x%lx: %s - %s:%d\n", thread->self,
                                                    thread->wait->joined ? "join" : "stop",
                                                    file ? file : "ruby", frame->position.line)));
        }
    }
    /* It is a `fatal`, but as in 1.8 it can be rescued. */
    rb_raise(rb_eFatal, "Thread(0x%lx): deadlock", thread_current->self);
}

static _Noreturn void die(struct thread *self) {
    if (self == thread_main) {
        rb_exit(EXIT_SUCCESS);
    }
    if (self->skips_ensure && coroutine_current == self->stack) {
        running.landing = self->bottom;
    }
    ruby_errinfo = Qnil;
    rb_jump_tag(JUMP_FATAL);
}

/* Acts on the current thread's notes, and in the main thread runs signal handlers. */
static void scheduler_deliver(void) {
    struct thread *self = thread_current;
    if (self->kill_requested) {
        self->kill_requested = false;
        die(self);
    }
    if (self->exception) {
        VALUE exception = self->exception;
        self->exception = 0;
        rb_exc_raise(exception);
    }
    if (self->stream_closed) {
        self->stream_closed = false;
        rb_raise(rb_eIOError, "stream closed");
    }
    if (self == thread_main && deadlock_found) {
        deadlock_found = false;
        raise_deadlock();
    }
    if (self == thread_main && signal_is_waiting()) {
        signal_run_handlers();
    }
}

void scheduler_run(struct thread *thread) {
    if (thread != thread_current) {
        scheduler_withdraw(thread);
        enqueue(thread_current);
        switch_to(thread);
    }
    scheduler_deliver();
}

bool scheduler_block(struct wait *wait) {
    struct thread *self = thread_current;
    self->woken = false;
    if (self->kill_requested) {
        /* It killed itself in a critical section. */
        scheduler_deliver();
    }
    begin_wait(self, wait);
    switch_to(choose());
    scheduler_deliver();
    return !self->woken;
}

static void run_deferred_work(void) {
    rb_thread_pending = 0;
    gc_run_deferred();
}

/* CHECK_INTS comes here too, so errno is kept. */
void rb_thread_schedule(void) {
    int saved_errno = errno;
    if (rb_thread_pending && !rb_prohibit_interrupt) {
        run_deferred_work();
    }
    /* Those whose wait has ended go ahead of the thread that is giving way. */
    expire_timers();
    if (!list_is_empty(&descriptor_waits)) {
        poller_wait(&descriptor_waits, 0);
    }
    struct thread *next = list_is_empty(&ready) ? NULL : THREAD_OF(ready.next, queued);
    if (signal_is_waiting()) {
        next = thread_main;
    } else if (!next || next->priority < thread_current->priority) {
        next = thread_current;
    }
    scheduler_run(next);
    errno = saved_errno;
}

/* While they are held off, the request stands. */
void interrupts_run(void) {
    if (!rb_prohibit_interrupt && !rb_thread_critical && thread_current) {
        rb_thread_schedule();
    }
}

static VALUE allow_interrupts(VALUE critical) {
    rb_thread_critical = (int)critical;
    rb_prohibit_interrupt--;
    return Qnil;
}

VALUE interrupts_hold_during(method_function function, VALUE argument) {
    VALUE critical = (VALUE)rb_thread_critical;
    rb_prohibit_interrupt++;
    rb_thread_critical = 1;
    return rb_ensure(function, argument, allow_interrupts, critical);
}

VALUE rb_with_disable_interrupt(method_function function, VALUE argument) {
    VALUE result = interrupts_hold_during(function, argument);
    interrupts_check();
    return result;
}
