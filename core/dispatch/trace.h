/* The events of set_trace_func that core knows of: calls of C methods, and raising.
 *
 * Untraced calls test no flag. While there is an observer, each C method that a search finds has
 * its invoker swapped for one that reports, and that one puts the first back once tracing ends. */
#ifndef CORE_DISPATCH_TRACE_H
#define CORE_DISPATCH_TRACE_H

#include "core/dispatch/frame.h"

#pragma GCC visibility push(hidden)

/* `callee` is all zeros outside any method. The observer may run Ruby code, which is not traced. */
typedef void trace_observer(const char *event, const struct callee *callee, VALUE self);

/* Starts tracing or, with null, ends it. */
void trace_set_observer(trace_observer *observer);

/* Tells the observer, if there is one. */
void trace_report(const char *event, const struct callee *callee, VALUE self);

/* Two events with a call of `run` between them. The second is reported however `run` ends. */
struct trace_span {
    const char *opening;
    const char *closing;
    struct callee callee;
    VALUE self;
};

VALUE trace_span_run(const struct trace_span *span, VALUE (*run)(void *data), void *data);

/* For the method cache, with what a search has found, which may be null. */
void trace_watch_method(const struct method *method);

#pragma GCC visibility pop

#endif
