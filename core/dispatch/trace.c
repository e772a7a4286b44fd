/* Reports calls of C methods to the observer of set_trace_func. */
#include "core/dispatch/trace.h"

#include "core/dispatch/internal.h"

#include <errno.h>

static trace_observer *current_observer;

void trace_set_observer(trace_observer *observer) {
    current_observer = observer;
    operators_redefined &= ~(unsigned)OPERATORS_TRACED;
    operators_redefined |= observer ? OPERATORS_TRACED : 0;
    rb_clear_cache();
}

static void stop_observing(struct cleanup *cleanup) {
    (void)cleanup;
    running.is_observing = false;
}

/* The traced code finds its state as it left it. */
void trace_report(const char *event, const struct callee *callee, VALUE self) {
    if (!current_observer || running.is_observing) {
        return;
    }
    VALUE error = ruby_errinfo;
    int missing_reason = running.missing_reason;
    int error_number = errno;
    struct cleanup cleanup;

    cleanup_push(&cleanup, stop_observing);
    running.is_observing = true;
    current_observer(event, callee, self);
    cleanup_pop(&cleanup);
    stop_observing(&cleanup);

    ruby_errinfo = error;
    running.missing_reason = missing_reason;
    errno = error_number;
}

VALUE trace_span_run(const struct trace_span *span, VALUE (*run)(void *data), void *data) {
    struct landing landing;
    trace_report(span->opening, &span->callee, span->self);
    landing_push(&landing, LANDING_ANY, NULL);
    if (LANDING_REACHED(&landing)) {
        trace_report(span->closing, &span->callee, span->self);
        rb_jump_tag(landing.state);
    }
    VALUE result = run(data);
    landing_pop(&landing);
    trace_report(span->closing, &span->callee, span->self);
    return result;
}

struct traced_call {
    struct trace_span span;
    int argc;
    const VALUE *argv;
    struct block *block;
};

static VALUE call_plainly(void *data) {
    const struct traced_call *call = data;
    const struct callee *callee = &call->span.callee;
    method_invoke *invoke = invoker_for_arity(callee->method->arity);
    return invoke(callee, call->span.self, call->argc, call->argv, call->block);
}

static void set_invoker(const struct method *method, method_invoke *invoke) {
    ((struct method *)method)->invoke = invoke;
}

static VALUE invoke_traced(const struct callee *callee, VALUE self, int argc, const VALUE *argv,
                           struct block *block) {
    struct traced_call call = {{"c-call", "c-return", *callee, self}, argc, argv, block};
    if (current_observer) {
        return trace_span_run(&call.span, call_plainly, &call);
    }
    set_invoker(callee->method, invoker_for_arity(callee->method->arity));
    return call_plainly(&call);
}

/* Allocators are left out, as in 1.8, and so are methods with an invoker of their own. */
void trace_watch_method(const struct method *method) {
    if (current_observer && method && method->name != ID_ALLOCATOR &&
        method->invoke == invoker_for_arity(method->arity)) {
        set_invoker(method, invoke_traced);
    }
}
