/* A machine stack that can be left and come back to. Threads and fibers are built on it. */
#ifndef CORE_THREAD_COROUTINE_H
#define CORE_THREAD_COROUTINE_H

#include "core/dispatch/internal.h"

#include <ucontext.h>

#pragma GCC visibility push(hidden)

struct coroutine {
    /* These four are meaningful only while it is suspended. */
    ucontext_t registers;
    struct execution execution;
    const void *stack_pointer; /* null until it has first run */
    const void *stack_base;

    char *mapping; /* null for the process's own stack */
    size_t mapping_size;
    void (*entry)(void);
    struct position origin; /* where it was made */

    /* What AddressSanitizer and Valgrind need in order to follow a switch. */
    const void *sanitizer_bottom;
    size_t sanitizer_size;
    unsigned valgrind_id;
};

/* Never null. At first it stands for the process's own stack. */
extern struct coroutine *coroutine_current;

/* Gives a zeroed coroutine a stack, or raises NoMemoryError. `entry` ends in coroutine_finish. */
void coroutine_prepare(struct coroutine *coroutine, void (*entry)(void));

/* Returns when something switches back. */
void coroutine_switch(struct coroutine *target);

/* Switches for the last time, and releases the stack that it leaves. */
_Noreturn void coroutine_finish(struct coroutine *target);

/* Releases the stack of one that is not running. It may be called twice. */
void coroutine_release(struct coroutine *coroutine);

/* Marks what a suspended coroutine refers to. The collector scans the running one itself. */
void coroutine_mark(const struct coroutine *coroutine);

#pragma GCC visibility pop

#endif
