/* Green threads, as the files of this folder see them.
 *
 * Exactly one thread runs. Every other living thread is either in the ready queue, or blocked: in
 * any of the list of timed waits, the list of descriptor waits and another thread's list of
 * joiners. A thread is only ever disturbed by leaving it a note and making it ready. It reads the
 * note on its own stack, when it returns from the switch. */
#ifndef CORE_THREAD_SCHEDULER_H
#define CORE_THREAD_SCHEDULER_H

#include "core/thread/coroutine.h"
#include "core/thread/list.h"
#include "core/thread/thread.h"
#include "rubysig.h"

#include <math.h>
#include <poll.h>

#pragma GCC visibility push(hidden)

enum thread_status {
    THREAD_RUNNABLE,
    THREAD_BLOCKED,
    THREAD_DEAD
};

/* What a blocked thread waits for, besides a wakeup. Any one of them ends the wait. */
struct wait {
    double deadline; /* on thread_clock; INFINITY for none */
    struct thread *joined;
    struct pollfd *descriptors;
    int descriptor_count;
    bool is_sleep; /* the program asked to sleep for ever, so this is no deadlock */
};

struct thread {
    VALUE self;
    enum thread_status status;
    int priority;

    struct link living;  /* in living_threads */
    struct link queued;  /* in the ready queue, the descriptor waits or a list of joiners */
    struct link timed;   /* in the timed waits */
    struct link joiners; /* the head of its own list */
    struct wait *wait;   /* on its stack, while it is blocked */

    /* Notes. */
    bool woken;
    bool kill_requested;
    bool stream_closed;
    VALUE exception; /* to be raised, or 0 */

    bool is_aborting; /* it has been killed, and may be running its ensure clauses */
    bool skips_ensure;
    bool aborts_on_exception;

    /* Per-thread globals, while it is not running. */
    VALUE error_info;
    VALUE last_status;
    int safe_level;

    struct coroutine *stack;  /* `own_stack`, except in the first thread */
    struct coroutine *active; /* `stack`, or a fiber's */
    struct coroutine own_stack;
    struct landing *bottom; /* where its body started */

    VALUE (*body)(void *data);
    void *data;
    VALUE arguments; /* for a body that is a Proc */
    VALUE result;
    VALUE failure; /* the exception that ended it, or 0 */
    VALUE locals;  /* a hidden object whose instance variables they are, or 0 */
    VALUE group;
};

#define THREAD_OF(pointer, member)                                                                 \
    ((struct thread *)(void *)((char *)(pointer)-offsetof(struct thread, member)))

/* Runs the statement that follows for each member of a list, which it must not change. */
#define THREADS_EACH(thread, head, member)                                                         \
    for (struct link *thread##_link = (head)->next, *thread##_once = thread##_link;                \
         thread##_link != (head); thread##_once = thread##_link = thread##_link->next)             \
        for (struct thread *thread = THREAD_OF(thread##_link, member); thread##_once;              \
             thread##_once = NULL)

extern struct thread *thread_current;
extern struct thread *thread_main;
extern struct link living_threads;

/* scheduler.c */

/* Seconds that never run backwards. */
double thread_clock(void);

/* Ends any wait and queues the thread, if it is blocked. */
void scheduler_unblock(struct thread *thread);

/* Takes a thread out of every queue. */
void scheduler_withdraw(struct thread *thread);

/* Runs a living thread now, and queues the current one. It may raise on return. */
void scheduler_run(struct thread *thread);

/* Blocks the current thread once. It may raise, and may return early, so callers check what they
 * wait for in a loop. False if it was Thread#wakeup that ended the wait. */
bool scheduler_block(struct wait *wait);

/* Makes a thread that is queued or blocked follow its new priority, or its wait's new `joined`. */
void scheduler_requeue(struct thread *thread);

/* Leaves a dead thread's stack for good. */
_Noreturn void scheduler_leave(void);

/* Starts or stops pre-emption, to suit the number of threads. */
void thread_timer_update(void);

/* poller.c */

/* Unblocks each thread in `waiters` that has a descriptor ready, after waiting for one for up to
 * `seconds`. A signal ends the wait. */
void poller_wait(struct link *waiters, double seconds);

/* thread.c */

/* TypeError or ThreadError unless it is a started Thread. */
struct thread *thread_of(VALUE object);

/* The same, but a subclass's initialize may be running, and `stack` still be null. */
struct thread *thread_of_any(VALUE object);

/* A Thread that has not started. */
VALUE thread_allocate(VALUE klass);

/* The living threads, as an Array. */
VALUE thread_list(void);

/* Starts it on the running method's block. */
VALUE thread_start_block(VALUE object, int argc, const VALUE *argv);

void thread_raise(struct thread *thread, VALUE exception);
void thread_kill(struct thread *thread, bool skips_ensure);

/* False if the time ran out, or the caller was woken. Raises what ended `thread`. */
bool thread_join(struct thread *thread, double seconds);

extern bool threads_abort_on_exception;

void thread_start_main(void);
void thread_locals_init(void);
void thread_group_init(void);
void thread_wait_init(void);

#pragma GCC visibility pop

#endif
