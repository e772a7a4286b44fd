/* What the files of error share among themselves. */
#ifndef CORE_ERROR_INTERNAL_H
#define CORE_ERROR_INTERNAL_H

#include "core/dispatch/internal.h"
#include "core/variable/variable.h"

#pragma GCC visibility push(hidden)

/* The running thread's backtrace, packed into a hidden object. */
VALUE backtrace_capture(int skip);
bool backtrace_is_packed(VALUE backtrace);
VALUE backtrace_unpack(VALUE packed);

/* "file:line", or what is known of it. */
VALUE position_describe(struct position position);

/* Gives an exception the running thread's backtrace, unless it has one. */
void exception_record_backtrace(VALUE exception);

/* Writes to $stderr. */
void error_write(VALUE text);

void backtrace_init(void);
void errno_init(void);
void exception_init(void);
void exit_init(void);
void name_error_init(void);
void raise_init(void);
void warning_init(void);

#pragma GCC visibility pop

#endif
