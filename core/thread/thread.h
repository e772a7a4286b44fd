/* What the rest of the core needs of threads, beyond the public API. */
#ifndef CORE_THREAD_THREAD_H
#define CORE_THREAD_THREAD_H

#include "ruby.h"

#pragma GCC visibility push(hidden)

/* Waits until poll(2) reports `events` on `descriptor`, or the thread is woken, while other threads
 * and signal handlers run. Unlike rb_thread_wait_fd, it also waits when the thread is alone. */
void thread_wait_descriptor(int descriptor, short events);

/* The timer that pre-empts threads would survive exec and kill the new program. Stop it first, and
 * resume it if exec fails. */
void thread_timer_stop(void);
void thread_timer_resume(void);

/* Kills all other threads and lets their ensure clauses run. It never raises. */
void thread_end_others(void);

/* A fiber runs `body(data)` on a stack of its own, as part of whichever thread resumes it. One that
 * is never finished is collected without running its ensure clauses. */
VALUE fiber_new(VALUE (*body)(VALUE), VALUE data);

/* Returns what fiber_yield was given, or Qundef once the body has ended. Its exceptions go on into
 * the caller. ThreadError if the fiber is running already. */
VALUE fiber_resume(VALUE fiber);
void fiber_yield(VALUE value);

#pragma GCC visibility pop

#endif
