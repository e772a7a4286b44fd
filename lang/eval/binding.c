/* The Binding class, and what a program can ask about its own scopes. */
#include "lang/eval/binding.h"

#include "core/symbol/symbol.h"
#include "core/undeclared.h"
#include "lang/eval/environment.h"
#include "lang/eval/nodes.h"

VALUE rb_cBinding;

struct binding {
    struct frame frame;
    VALUE environment;
};

static VALUE top_level_binding;

static void binding_mark(void *data) {
    const struct binding *binding = data;
    if (binding->environment != 0) {
        frame_mark(&binding->frame);
        rb_gc_mark(binding->environment);
    }
}

static VALUE binding_new(VALUE klass, struct context context) {
    struct frame frame;
    frame_capture(&frame, context.frame);
    VALUE object = gc_data_new(klass, sizeof(struct binding), binding_mark);
    struct binding *binding = DATA_PTR(object);
    frame_move(&binding->frame, &frame);
    binding->environment = context.environment;
    return object;
}

struct context context_of_object(VALUE object) {
    if (has_type(object, T_DATA) && RDATA(object)->dmark == binding_mark) {
        struct binding *binding = DATA_PTR(object);
        return (struct context){&binding->frame, binding->environment};
    }
    if (!proc_is(object)) {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected Proc/Binding)",
                 rb_obj_classname(object));
    }
    const struct block *block = proc_block(object);
    VALUE environment = block_environment(block);
    return (struct context){block->frame, environment != 0 ? environment : environment_empty()};
}

struct context context_of_top_level(void) {
    return context_of_object(top_level_binding);
}

/* C code that no Ruby code called, as in an embedding program, is at the top level. */
struct context context_of_caller(void) {
    struct frame *frame = frame_ruby(running.frame);
    struct activation *activation = activation_of(frame);
    if (activation != NULL) {
        return (struct context){frame, environment_capture(&activation->variables)};
    }
    return (struct context){frame, frame->kind == FRAME_ROOT ? context_of_top_level().environment
                                                             : environment_empty()};
}

void top_level_set_environment(VALUE environment) {
    ((struct binding *)DATA_PTR(top_level_binding))->environment = environment;
}

/* This is Kernel#binding too: as in 1.8, self in `Kernel.binding` is Kernel. */
VALUE binding_of_caller(VALUE self) {
    VALUE binding = binding_new(rb_cBinding, context_of_caller());
    context_of_object(binding).frame->self = self;
    return binding;
}

static VALUE binding_dup(VALUE self) {
    VALUE copy = binding_new(rb_obj_class(self), context_of_object(self));
    RB_GC_GUARD(self);
    return copy;
}

static VALUE binding_clone(VALUE self) {
    VALUE copy = binding_dup(self);
    CLONESETUP(copy, self);
    return copy;
}

static VALUE proc_binding(VALUE self) {
    VALUE binding = binding_new(rb_cBinding, context_of_object(self));
    RB_GC_GUARD(self);
    return binding;
}

static bool collect_names(const struct lexical_scope *scope, void *data) {
    for (int slot = 0; slot < scope->slot_count; slot++) {
        if (scope->names[slot] != 0) {
            rb_ary_push(*(VALUE *)data, symbol_string(scope->names[slot]));
        }
    }
    return false;
}

static VALUE kernel_local_variables(VALUE self) {
    (void)self;
    VALUE names = rb_ary_new();
    environment_search(context_of_caller().environment, collect_names, &names);
    return names;
}

static VALUE module_nesting(VALUE self) {
    (void)self;
    VALUE modules = rb_ary_new();
    const struct cref *cref = frame_ruby(running.frame)->cref;
    for (; cref->outer != NULL; cref = cref->outer) {
        if (!NIL_P(cref->module)) {
            rb_ary_push(modules, cref->module);
        }
    }
    return modules;
}

/* Module.constants: every constant that the calling code can name without a path. */
static VALUE module_visible_constants(VALUE self) {
    (void)self;
    VALUE names = rb_ary_new();
    VALUE modules = module_nesting(self);
    rb_ary_push(modules, rb_cObject);
    rb_ary_concat(names, rb_mod_constants(RARRAY_PTR(modules)[0]));
    for (long index = 1; index < RARRAY_LEN(modules); index++) {
        rb_ary_concat(names, rb_const_list(rb_mod_const_at(RARRAY_PTR(modules)[index], NULL)));
    }
    return rb_funcall(names, INTERN("uniq"), 0);
}

void binding_init(void) {
    static const struct method_definition binding_methods[] = {
        METHOD("clone", binding_clone),
        METHOD("dup", binding_dup),
    };
    static const struct method_definition kernel_methods[] = {
        MODULE_FUNCTION("binding", binding_of_caller),
        MODULE_FUNCTION("local_variables", kernel_local_variables),
    };
    static const struct method_definition proc_methods[] = {
        METHOD("binding", proc_binding),
    };
    static const struct method_definition module_methods[] = {
        SINGLETON_METHOD("constants", module_visible_constants),
        SINGLETON_METHOD("nesting", module_nesting),
    };

    rb_cBinding = class_define_uninstantiable("Binding", rb_cObject);
    METHODS_DEFINE(rb_cBinding, binding_methods);
    METHODS_DEFINE(rb_mKernel, kernel_methods);
    METHODS_DEFINE(rb_cProc, proc_methods);
    METHODS_DEFINE(rb_cModule, module_methods);

    struct frame top;
    frame_push_body(&top, ruby_top_self, cref_top(), VISIBILITY_PRIVATE, (struct position){0});
    frame_pop(&top);
    rb_global_variable(&top_level_binding);
    top_level_binding = binding_new(rb_cBinding, (struct context){&top, environment_empty()});
    rb_define_global_const("TOPLEVEL_BINDING", top_level_binding);
}
