/* The points at which signal handlers, other threads and deferred finalizers get to run. */
#ifndef RBSHIM_CORE_DISPATCH_INTERRUPT_H
#define RBSHIM_CORE_DISPATCH_INTERRUPT_H

#include "ruby.h"
#include "rubysig.h"

void interrupts_run(void);

/* Call it in every loop that may run long. It can run any Ruby code, and raise. Whatever wants
 * attention sets rb_thread_pending, often from a signal handler. */
static inline void interrupts_check(void) {
    if (__builtin_expect(*(volatile int *)&rb_thread_pending, 0)) {
        interrupts_run();
    }
}

#endif
