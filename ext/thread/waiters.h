/* A line of blocked threads, first come first served, which is an Array.
 *
 * Threads switch only where Ruby code runs or a thread blocks, so the C code of this extension
 * needs no other locking. */
#ifndef EXT_THREAD_WAITERS_H
#define EXT_THREAD_WAITERS_H

#include "ruby.h"

#pragma GCC visibility push(hidden)

/* Joins the line, runs `block(data)`, and leaves the line however that ends. */
void waiters_wait(VALUE waiters, VALUE (*block)(VALUE), VALUE data);

/* The thread whose turn is next, or nil. */
VALUE waiters_first(VALUE waiters);

/* A `block` that just waits to be woken. */
VALUE waiters_stop(VALUE unused);

/* Takes the first living thread out of the line and wakes it. Nil if there is none. */
VALUE waiters_wake_one(VALUE waiters);
void waiters_wake_all(VALUE waiters);

/* Lets a thread that has just been woken run, unless the caller is in a critical section. */
void waiters_give_way(VALUE woken);

void mutex_init(void);
void queue_init(void);

#pragma GCC visibility pop

void Init_thread(void);

#endif
