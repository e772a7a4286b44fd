/* Proc: a block that has moved to the heap, with the frame it was written in. */
#include "core/proc/proc.h"

#include "core/boot.h"
#include "core/undeclared.h"

VALUE rb_cProc;
VALUE rb_cCont;

struct proc {
    struct block block;
    struct frame frame;
    VALUE origin; /* the first Proc that was made of the block; its copies share it */
    int safe_level;
    bool is_lambda;
};

static void proc_mark(void *pointer) {
    const struct proc *proc = pointer;
    rb_gc_mark_maybe((VALUE)proc->block.code);
    rb_gc_mark_maybe(proc->block.data);
    rb_gc_mark(proc->block.proc);
    rb_gc_mark(proc->origin);
    frame_mark(&proc->frame);
}

bool proc_is(VALUE value) {
    return has_type(value, T_DATA) && RDATA(value)->dmark == proc_mark;
}

static struct proc *proc_of(VALUE value) {
    return DATA_PTR(value);
}

struct block *proc_block(VALUE proc) {
    return &proc_of(proc)->block;
}

static VALUE proc_from_model(VALUE klass, const struct proc *model) {
    VALUE object = gc_data_new_protected(klass, sizeof *model, proc_mark);
    struct proc *proc = proc_of(object);
    *proc = *model;
    frame_move(&proc->frame, &model->frame);
    proc->block.frame = &proc->frame;
    proc->block.proc = object;
    if (!proc->origin) {
        proc->origin = object;
    }
    return object;
}

static VALUE proc_copy(VALUE klass, VALUE original, bool is_lambda) {
    struct proc model = *proc_of(original);
    model.is_lambda = is_lambda;
    return proc_from_model(klass, &model);
}

static VALUE proc_capture(VALUE klass, struct block *block, bool is_lambda) {
    struct proc model = {.block = *block, .safe_level = ruby_safe_level, .is_lambda = is_lambda};
    stack_check();
    frame_capture(&model.frame, block->frame);
    if (block->type->capture) {
        block->type->capture(&model.block);
    }
    return proc_from_model(klass, &model);
}

VALUE block_to_proc(struct block *block) {
    if (!block) {
        return Qnil;
    }
    if (!block->proc) {
        block->proc = proc_capture(rb_cProc, block, false);
    }
    return block->proc;
}

static bool block_is_in_proc(const struct block *block) {
    return block->proc && proc_block(block->proc) == block;
}

bool block_descends_from(const struct block *block, const struct block *original) {
    return block == original || (block->proc && original && original->proc &&
                                 proc_of(block->proc)->origin == proc_of(original->proc)->origin);
}

struct block *block_from_value(VALUE value) {
    if (NIL_P(value)) {
        return NULL;
    }
    VALUE proc = value;
    if (!proc_is(proc) && rb_obj_respond_to(value, INTERN("to_proc"), true)) {
        proc = call_method(value, INTERN("to_proc"), CALL_FUNCTION, 0, NULL, NULL);
    }
    if (!proc_is(proc)) {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected Proc)", rb_obj_classname(value));
    }
    if (ruby_safe_level >= 1 && OBJ_TAINTED(proc) && ruby_safe_level > proc_of(proc)->safe_level) {
        rb_raise(rb_eSecurityError, "Insecure: tainted block value");
    }
    return proc_block(proc);
}

VALUE proc_new_native(block_invoke *invoke, const struct block_type *type, VALUE data) {
    struct block block = {.invoke = invoke, .type = type, .frame = running.frame, .data = data};
    return block_to_proc(&block);
}

VALUE proc_isolate(VALUE original) {
    struct proc model = *proc_of(original);
    frame_detach_scope(&model.frame);
    return proc_from_model(rb_cProc, &model);
}

/* With no block of their own, Proc.new and lambda take that of the method that called them. */
static struct block *block_for_new_proc(bool is_lambda) {
    const struct frame *frame = running.frame;
    if (frame->block) {
        return frame->block;
    }
    if (!frame->caller || !frame->caller->block) {
        rb_raise(rb_eArgError, "tried to create Proc object without a block");
    }
    if (is_lambda) {
        rb_warn("tried to create Proc object without a block");
    }
    return frame->caller->block;
}

/* A block that came from `&proc` stays that Proc, unless another class is asked for. */
static VALUE proc_new(VALUE klass, bool is_lambda) {
    struct block *block = block_for_new_proc(is_lambda);
    if (!block->proc) {
        block->proc = proc_capture(klass, block, is_lambda);
        return block->proc;
    }
    bool keeps_kind = block_is_in_proc(block) || !is_lambda;
    if (keeps_kind && (is_lambda || rb_obj_class(block->proc) == klass)) {
        return block->proc;
    }
    return proc_copy(klass, block->proc, is_lambda || proc_of(block->proc)->is_lambda);
}

VALUE rb_block_proc(void) {
    return block_to_proc(block_for_new_proc(false));
}

VALUE proc_lambda_of_block(void) {
    return proc_new(rb_cProc, true);
}

VALUE rb_f_lambda(void) {
    rb_warn("rb_f_lambda() is deprecated; use rb_block_proc() instead");
    return proc_lambda_of_block();
}

static VALUE kernel_lambda(VALUE self) {
    (void)self;
    return proc_lambda_of_block();
}

static VALUE proc_class_new(int argc, VALUE *argv, VALUE klass) {
    VALUE proc = proc_new(klass, false);
    rb_obj_call_init(proc, argc, argv);
    return proc;
}

static VALUE proc_invoke(VALUE object, int argc, const VALUE *argv, const struct invocation *how) {
    struct proc *proc = proc_of(object);
    struct safe_level_change change;
    safe_level_enter(&change, proc->safe_level);
    VALUE result = proc->block.invoke(&proc->block, argc, argv, how);
    safe_level_leave(&change);
    RB_GC_GUARD(object);
    return result;
}

VALUE proc_call(VALUE proc, int argc, const VALUE *argv, struct block *block) {
    struct invocation how = {.style = proc_of(proc)->is_lambda ? INVOKE_LAMBDA : INVOKE_PROC,
                             .block = block};
    return proc_invoke(proc, argc, argv, &how);
}

VALUE rb_proc_call(VALUE proc, VALUE arguments) {
    if (!proc_is(proc)) {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected Proc)", rb_obj_classname(proc));
    }
    VALUE room[INLINE_ARGUMENTS];
    int argc;
    const VALUE *argv = arguments_from_array(room, arguments, &argc);
    return proc_call(proc, argc, argv, running.frame->block);
}

static VALUE proc_call_method(int argc, VALUE *argv, VALUE self) {
    return proc_call(self, argc, argv, running.frame->block);
}

static VALUE invoke_proc_method(const struct callee *callee, VALUE self, int argc,
                                const VALUE *argv, struct block *block) {
    struct callee own = *callee;
    struct invocation how = {
        .style = INVOKE_LAMBDA, .block = block, .rebinds_self = true, .self = self, .callee = &own};
    struct block *body = proc_block(own.method->body.object);
    return body->invoke(body, argc, argv, &how);
}

static int proc_arity(VALUE proc) {
    const struct block *block = proc_block(proc);
    return block->type->arity ? block->type->arity(block) : -1;
}

void proc_fill_method(struct method *method, VALUE proc) {
    method->invoke = invoke_proc_method;
    method->body.object = proc;
    method->arity = (int16_t)proc_arity(proc);
    method->kind = METHOD_PROC;
}

static VALUE proc_arity_method(VALUE self) {
    return INT2FIX(proc_arity(self));
}

static VALUE proc_equal(VALUE self, VALUE other) {
    if (!proc_is(other) || CLASS_OF(self) != CLASS_OF(other)) {
        return boolean(self == other);
    }
    const struct proc *left = proc_of(self);
    const struct proc *right = proc_of(other);
    return boolean(left->block.code == right->block.code && left->block.data == right->block.data &&
                   left->frame.scope == right->frame.scope && left->is_lambda == right->is_lambda);
}

static VALUE proc_dup(VALUE self) {
    VALUE copy = proc_copy(rb_obj_class(self), self, proc_of(self)->is_lambda);
    OBJ_INFECT(copy, self);
    return copy;
}

static VALUE proc_clone(VALUE self) {
    VALUE copy = proc_dup(self);
    CLONESETUP(copy, self);
    return copy;
}

static VALUE proc_to_s(VALUE self) {
    const struct block *block = proc_block(self);
    struct position position =
        block->type->position ? block->type->position(block) : block->frame->position;
    VALUE text = error_format("#<%s:0x%016lx", rb_obj_classname(self), self);
    if (position.file) {
        rb_str_append(text, error_format("@%s:%d", source_file_name(position.file), position.line));
    }
    OBJ_INFECT(text, self);
    return rb_str_cat2(text, ">");
}

static const struct block_type plain_native_type = {0};

static VALUE invoke_with_argument_array(struct block *block, int argc, const VALUE *argv,
                                        const struct invocation *how) {
    bool spread = !how && argc == 1 && has_type(argv[0], T_ARRAY);
    VALUE arguments = spread ? argv[0] : rb_ary_new4(argc, argv);
    return block_run_c(block, arguments, how, (ternary_function)block->code);
}

VALUE rb_proc_new(method_function body, VALUE data) {
    struct block block;
    block_init_c(&block, body, data);
    block.invoke = invoke_with_argument_array;
    return block_to_proc(&block);
}

static VALUE invoke_symbol(struct block *block, int argc, const VALUE *argv,
                           const struct invocation *how) {
    if (argc == 0) {
        rb_raise(rb_eArgError, "no receiver given");
    }
    return call_method(argv[0], SYM2ID(block->data), CALL_FUNCTION, argc - 1, argv + 1,
                       how ? how->block : NULL);
}

static VALUE symbol_to_proc(VALUE self) {
    return proc_new_native(invoke_symbol, &plain_native_type, self);
}

static VALUE kernel_callcc(VALUE self) {
    (void)self;
    rb_raise(rb_eNotImpError, "callcc is not supported: rbshim has no continuations");
}

static const struct method_definition proc_methods[] = {
    SINGLETON_METHOD("new", proc_class_new),
    METHOD("==", proc_equal),
    METHOD("[]", proc_call_method),
    METHOD("arity", proc_arity_method),
    METHOD("call", proc_call_method),
    METHOD("clone", proc_clone),
    METHOD("dup", proc_dup),
    METHOD("to_proc", object_itself),
    METHOD("to_s", proc_to_s),
};

static const struct method_definition symbol_methods[] = {
    METHOD("to_proc", symbol_to_proc),
};

static const struct method_definition functions[] = {
    MODULE_FUNCTION("callcc", kernel_callcc),
    MODULE_FUNCTION("lambda", kernel_lambda),
    MODULE_FUNCTION("proc", kernel_lambda),
};

void proc_init(void) {
    rb_cProc = rb_define_class("Proc", rb_cObject);
    rb_undef_alloc_func(rb_cProc);
    METHODS_DEFINE(rb_cProc, proc_methods);
    METHODS_DEFINE(rb_cSymbol, symbol_methods);
    METHODS_DEFINE(rb_mKernel, functions);

    rb_cCont = class_define_uninstantiable("Continuation", rb_cObject);

    method_object_init();
}
