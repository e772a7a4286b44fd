/* Letting signal handlers and other threads run from C, and holding them off. */
#ifndef SIG_H
#define SIG_H

#include "ruby.h"

#include <errno.h>

RBSHIM_BEGIN_API

typedef int rb_atomic_t;

extern rb_atomic_t rb_trap_immediate; /* inside TRAP_BEG: a signal may act at once */
extern rb_atomic_t rb_trap_pending;   /* a signal waits for its handler */
extern int rb_prohibit_interrupt;     /* the depth of DEFER_INTS */
extern int rb_thread_critical;        /* Thread.critical */
extern int rb_thread_pending;         /* the scheduler wants to run */

void rb_trap_restore_mask(void);
VALUE rb_with_disable_interrupt(VALUE (*function)(ANYARGS), VALUE argument);

RBSHIM_END_API

#define ATOMIC_TEST(variable) ((variable) ? ((variable) = 0, 1) : 0)
#define ATOMIC_SET(variable, value) ((variable) = (value))
#define ATOMIC_INC(variable) (++(variable))
#define ATOMIC_DEC(variable) (--(variable))

/* The flags change in signal handlers, so a loop must read them afresh each time. */
#define CHECK_INTS                                                                                 \
    do {                                                                                           \
        if (!rb_prohibit_interrupt && !rb_thread_critical) {                                       \
            if (*(volatile int *)&rb_thread_pending) {                                             \
                rb_thread_schedule();                                                              \
            }                                                                                      \
            if (*(volatile int *)&rb_trap_pending) {                                               \
                rb_trap_exec();                                                                    \
            }                                                                                      \
        }                                                                                          \
    } while (0)

#define DEFER_INTS (rb_prohibit_interrupt++)
#define ENABLE_INTS (rb_prohibit_interrupt--)
#define ALLOW_INTS                                                                                 \
    do {                                                                                           \
        ENABLE_INTS;                                                                               \
        CHECK_INTS;                                                                                \
    } while (0)

/* TRAP_BEG and TRAP_END surround a system call that may block. They open and close one C block,
 * and errno survives them. */
#define TRAP_BEG                                                                                   \
    do {                                                                                           \
        int saved_errno = 0;                                                                       \
        int trap_immediate = rb_trap_immediate;                                                    \
    rb_trap_immediate = 1

#define TRAP_END                                                                                   \
    rb_trap_immediate = trap_immediate;                                                            \
    saved_errno = errno;                                                                           \
    CHECK_INTS;                                                                                    \
    errno = saved_errno;                                                                           \
    }                                                                                              \
    while (0)

#define RUBY_CRITICAL(statements)                                                                  \
    do {                                                                                           \
        int trap_immediate = rb_trap_immediate;                                                    \
        rb_trap_immediate = 0;                                                                     \
        statements;                                                                                \
        rb_trap_immediate = trap_immediate;                                                        \
    } while (0)

#endif
