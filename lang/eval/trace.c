/* Kernel#set_trace_func.
 *
 * Untraced code tests no flag. When tracing starts, each statement and each body of a method or
 * class, in every program, is given a function that reports and then runs the node's own. */
#include "core/dispatch/trace.h"
#include "core/class/class.h"
#include "core/symbol/symbol.h"
#include "lang/eval/binding.h"
#include "lang/eval/nodes.h"

static VALUE tracer = Qnil;

struct traced_node {
    struct node *node;
    struct activation *activation;
};

static VALUE run_statement(void *data) {
    struct node *node = ((struct traced_node *)data)->node;
    struct activation *activation = ((struct traced_node *)data)->activation;
    if ((node->flags & NODE_TRACES_LINE) != 0) {
        arrive(node, activation);
        trace_report("line", &activation->frame.callee, activation->frame.self);
    }
    node_prepare(node, activation);
    return node->inner_run(node, activation);
}

VALUE run_traced(struct node *node, struct activation *activation) {
    struct traced_node traced = {node, activation};
    const struct frame *frame = &activation->frame;
    frame_check_stack();
    if ((node->flags & NODE_TRACES_BODY) == 0) {
        return run_statement(&traced);
    }
    bool is_method = frame->kind == FRAME_METHOD;
    struct trace_span span = {is_method ? "call" : "class", is_method ? "return" : "end",
                              frame->callee, frame->self};
    return trace_span_run(&span, run_statement, &traced);
}

static void mark_node(struct node *node, int flag) {
    node->flags = (uint16_t)(NIL_P(tracer) ? node->flags & ~flag : node->flags | flag);
    node_set_runner(node, node->inner_run);
}

/* An expression in parentheses is part of a line that has had its event. */
static void mark_program(struct program *program) {
    const struct tree *tree = &program->tree;
    for (int index = 0; index < tree->statements.count; index++) {
        if ((tree->statements.items[index]->flags & NODE_PARENTHESIZED) == 0) {
            mark_node(tree->statements.items[index], NODE_TRACES_LINE);
        }
    }
    for (int index = 0; index < tree->bodies.count; index++) {
        mark_node(tree->bodies.items[index], NODE_TRACES_BODY);
    }
}

void trace_adopt_program(struct program *program) {
    if (!NIL_P(tracer)) {
        mark_program(program);
    }
}

/* The module that defines a method or, for a singleton method, its object. */
static VALUE definer_of(const struct callee *callee) {
    VALUE owner = callee->owner;
    if (callee->method == NULL) {
        return Qfalse;
    }
    if (BUILTIN_TYPE(owner) == T_ICLASS) {
        return RBASIC(owner)->klass;
    }
    return class_is_singleton(owner) ? rb_iv_get(owner, "__attached__") : owner;
}

static void call_tracer(const char *event, const struct callee *callee, VALUE self) {
    struct position position = frame_position();
    const char *file = source_file_name(position.file);
    VALUE arguments[] = {
        rb_str_new2(event),      rb_str_new2(file != NULL ? file : "(ruby)"),
        INT2FIX(position.line),  callee->method != NULL ? ID2SYM(callee->name) : Qnil,
        binding_of_caller(self), definer_of(callee)};
    proc_call(tracer, COUNT_OF(arguments), arguments, NULL);
}

static VALUE kernel_set_trace_func(VALUE self, VALUE proc) {
    (void)self;
    rb_secure(4);
    if (!NIL_P(proc) && !proc_is(proc)) {
        rb_raise(rb_eTypeError, "trace_func needs to be Proc");
    }
    tracer = proc;
    trace_set_observer(NIL_P(proc) ? NULL : call_tracer);
    programs_each(mark_program);
    return proc;
}

void trace_init(void) {
    static const struct method_definition methods[] = {
        MODULE_FUNCTION("set_trace_func", kernel_set_trace_func),
    };
    rb_global_variable(&tracer);
    METHODS_DEFINE(rb_mKernel, methods);
}
