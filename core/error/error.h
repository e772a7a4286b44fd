/* Raising and reporting errors, beyond what the public API offers. */
#ifndef CORE_ERROR_ERROR_H
#define CORE_ERROR_ERROR_H

#include "core/dispatch/frame.h"

#include <stdarg.h>

#pragma GCC visibility push(hidden)

/* A String formatted by C's printf, of any length. */
VALUE error_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
VALUE error_vformat(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

/* ArgumentError, "wrong number of arguments (1 for 2)". */
_Noreturn void error_argument_count(int given, int expected);

/* LocalJumpError. `reason` is "break", "return", "next", "redo", "retry" or "noreason". */
_Noreturn void error_local_jump(const char *message, const char *reason, VALUE exit_value);

/* The exception that `raise *argv` would raise, for one to three arguments. */
VALUE exception_from_arguments(int argc, const VALUE *argv);

/* Whether `rescue handler` takes `exception`. TypeError unless `handler` is a class or module. */
bool exception_matches(VALUE exception, VALUE handler);

/* A raised exception keeps its backtrace packed, in the instance variable `bt`, until it is read.
 * Code that reads all of an object's variables, as Marshal does, first calls this on any object. */
void exception_unpack(VALUE object);

/* An exception made without calling any method, for when Ruby code must not run. */
VALUE exception_new_plain(VALUE klass, const char *message);

/* A NameError's message that inspects `receiver` only if it is read. `format` is a String with
 * a %s for the name, a Symbol, and one for the receiver. */
VALUE name_error_message_new(VALUE format, VALUE receiver, VALUE name);

/* A new SystemExit. */
VALUE exception_exit_new(int status, const char *message);

/* Kernel#caller from C: an Array of Strings without the innermost `skip` frames, or nil. */
VALUE backtrace_lines(int skip);

/* Writes the report of an uncaught exception to $stderr. It never raises. */
void error_report(VALUE exception);

/* rb_warn for code that is not running yet. Silent when $VERBOSE is nil. */
void warn_at(struct position position, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* END { }: runs `proc` at exit, as at_exit does. */
void exit_add_proc(VALUE proc);

#pragma GCC visibility pop

#endif
