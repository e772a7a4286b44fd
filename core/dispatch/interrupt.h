/* The points at which signal handlers, other threads and deferred finalizers get to run. */
#ifndef CORE_DISPATCH_INTERRUPT_H
#define CORE_DISPATCH_INTERRUPT_H

#include "core/builtin.h"
#include "rubysig.h"

#pragma GCC visibility push(hidden)

/* rb_with_disable_interrupt, except that what was held off waits for the next check. */
VALUE interrupts_hold_during(method_function function, VALUE argument);

void interrupts_run(void);

/* Call it in every loop that may run long. It can run any Ruby code, and raise. Whatever wants
 * attention sets rb_thread_pending, often from a signal handler. */
static inline void interrupts_check(void) {
    if (UNLIKELY(*(volatile int *)&rb_thread_pending)) {
        interrupts_run();
    }
}

#pragma GCC visibility pop

#endif
