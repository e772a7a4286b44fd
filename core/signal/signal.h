/* What the rest of the core needs of signal handling. */
#ifndef CORE_SIGNAL_SIGNAL_H
#define CORE_SIGNAL_SIGNAL_H

#include "ruby.h"

#pragma GCC visibility push(hidden)

/* The number for "INT" or "SIGINT": 0 for "EXIT", and -1 for an unknown name. */
int signal_number(const char *name);

/* The name without its "SIG". */
const char *signal_bare_name(const char *name);

/* The text of a Symbol or a String. */
const char *signal_name_of(VALUE value);

/* Runs the handlers of the signals that have arrived. Only the main thread may call it. */
void signal_run_handlers(void);

/* Makes the handler of trap("EXIT") the first end proc to run. */
void signal_queue_exit_trap(void);

/* Lets Ctrl-C end the process at once, from when Ruby code can no longer handle it. */
void signal_restore_interrupt(void);

/* The Interrupt or SignalException that a signal with no handler turns into. */
VALUE exception_signal_new(int number);

void signal_names_init(VALUE signal_module);

#pragma GCC visibility pop

#endif
