/* Method and UnboundMethod, and define_method, which takes either or a Proc. */
#include "core/class/class.h"
#include "core/proc/proc.h"

VALUE rb_cMethod;
VALUE rb_cUnboundMethod;

struct method_object {
    struct callee callee;
    VALUE receiver; /* Qundef in an UnboundMethod */
    VALUE klass;    /* the class that was asked for it */
};

static void method_object_mark(void *pointer) {
    const struct method_object *method = pointer;
    rb_gc_mark((VALUE)method->callee.method);
    rb_gc_mark(method->callee.owner);
    rb_gc_mark(method->receiver);
    rb_gc_mark(method->klass);
}

static bool is_method_object(VALUE value) {
    return has_type(value, T_DATA) && RDATA(value)->dmark == method_object_mark;
}

static const struct method_object *unwrap(VALUE value) {
    return DATA_PTR(value);
}

static VALUE wrap(struct method_object method, VALUE taint_source) {
    VALUE klass = method.receiver == Qundef ? rb_cUnboundMethod : rb_cMethod;
    VALUE object = gc_data_new_protected(klass, sizeof method, method_object_mark);
    *(struct method_object *)DATA_PTR(object) = method;
    OBJ_INFECT(object, taint_source);
    return object;
}

static VALUE defining_module(const struct method_object *method) {
    return class_origin(method->callee.owner);
}

static VALUE method_object_new(VALUE klass, VALUE receiver, VALUE name) {
    ID id = rb_to_id(name);
    struct callee callee = method_find(klass, id)->callee;
    if (!callee.method) {
        method_undefined(klass, id);
    }
    /* A method that is only inherited by a singleton class can be bound to other objects too. */
    while (klass != callee.owner && RCLASS(klass)->super &&
           (FL_TEST(klass, FL_SINGLETON) || BUILTIN_TYPE(klass) == T_ICLASS)) {
        klass = RCLASS(klass)->super;
    }
    klass = class_origin(klass);
    return wrap((struct method_object){callee, receiver, klass}, klass);
}

VALUE rb_obj_method(VALUE object, VALUE name) {
    return method_object_new(CLASS_OF(object), object, name);
}

static VALUE module_instance_method(VALUE self, VALUE name) {
    return method_object_new(self, Qundef, name);
}

static VALUE call_bound(const struct method_object *method, VALUE receiver, int argc,
                        const VALUE *argv, struct block *block) {
    return method->callee.method->invoke(&method->callee, receiver, argc, argv, block);
}

static VALUE method_call(int argc, VALUE *argv, VALUE self) {
    const struct method_object *method = unwrap(self);
    if (OBJ_TAINTED(self) && ruby_safe_level < 4 && method->callee.method->kind == METHOD_RUBY) {
        rb_raise(rb_eSecurityError, "calling insecure method: %s", rb_id2name(method->callee.name));
    }
    return call_bound(method, method->receiver, argc, argv, running.frame->block);
}

static VALUE method_unbind(VALUE self) {
    struct method_object method = *unwrap(self);
    method.receiver = Qundef;
    return wrap(method, self);
}

static void check_bindable(const struct method_object *method, VALUE receiver) {
    if (RTEST(rb_obj_is_kind_of(receiver, method->klass))) {
        return;
    }
    if (FL_TEST(method->klass, FL_SINGLETON)) {
        rb_raise(rb_eTypeError, "singleton method bound for a different object");
    }
    rb_raise(rb_eTypeError, "bind argument must be an instance of %s",
             rb_class2name(method->klass));
}

static VALUE method_bind(VALUE self, VALUE receiver) {
    struct method_object method = *unwrap(self);
    check_bindable(&method, receiver);
    method.receiver = receiver;
    method.callee.owner = method_owner_within(CLASS_OF(receiver), method.callee.owner);
    if (!FL_TEST(method.klass, FL_SINGLETON)) {
        method.klass = rb_obj_class(receiver);
    }
    return wrap(method, self);
}

static int arity_of(VALUE object) {
    int arity = unwrap(object)->callee.method->arity;
    return unwrap(object)->callee.method->kind == METHOD_C && arity < 0 ? -1 : arity;
}

static VALUE method_arity(VALUE self) {
    return INT2FIX(arity_of(self));
}

static VALUE method_clone_object(VALUE self) {
    VALUE copy = wrap(*unwrap(self), self);
    CLONESETUP(copy, self);
    return copy;
}

/* Two names for one C function are equal, but two attributes or definitions never are. */
static bool same_definition(const struct method *one, const struct method *other) {
    return one->kind == other->kind && one->body.object == other->body.object &&
           one->context == other->context && (one->kind == METHOD_C || one->name == other->name);
}

static VALUE method_equal(VALUE self, VALUE other) {
    if (!is_method_object(other) || CLASS_OF(self) != CLASS_OF(other)) {
        return Qfalse;
    }
    const struct method_object *left = unwrap(self);
    const struct method_object *right = unwrap(other);
    return boolean(left->receiver == right->receiver && left->klass == right->klass &&
                   defining_module(left) == defining_module(right) &&
                   same_definition(left->callee.method, right->callee.method));
}

static VALUE method_name(VALUE self) {
    return rb_str_new2(rb_id2name(unwrap(self)->callee.name));
}

static VALUE method_owner(VALUE self) {
    return defining_module(unwrap(self));
}

static VALUE method_receiver(VALUE self) {
    return unwrap(self)->receiver;
}

/* "Asked(Definer)", or one name if they are the same. */
static VALUE describe_pair(VALUE asked, VALUE definer, VALUE (*describe)(VALUE)) {
    VALUE text = rb_str_dup(describe(asked));
    if (asked != definer) {
        rb_str_cat2(rb_str_append(rb_str_cat2(text, "("), describe(definer)), ")");
    }
    return text;
}

static VALUE method_inspect(VALUE self) {
    const struct method_object *method = unwrap(self);
    VALUE module = defining_module(method);
    VALUE text = error_format("#<%s: ", rb_obj_classname(self));
    if (!FL_TEST(module, FL_SINGLETON)) {
        rb_str_cat2(rb_str_append(text, describe_pair(method->klass, module, rb_class_name)), "#");
    } else if (method->receiver == Qundef) {
        rb_str_cat2(rb_str_append(text, rb_inspect(module)), "#");
    } else {
        VALUE attached = class_attached(module);
        rb_str_cat2(rb_str_append(text, describe_pair(method->receiver, attached, rb_inspect)),
                    ".");
    }
    return rb_str_cat2(rb_str_cat2(text, rb_id2name(method->callee.name)), ">");
}

/* Like a block of several parameters, a yielded Array is spread over the method's. */
static VALUE invoke_method_block(struct block *block, int argc, const VALUE *argv,
                                 const struct invocation *how) {
    const struct method_object *method = unwrap(block->data);
    VALUE room[INLINE_ARGUMENTS];
    if (!how && argc == 1 && has_type(argv[0], T_ARRAY) && arity_of(block->data) != 1) {
        argv = arguments_from_array(room, argv[0], &argc);
    }
    return call_bound(method, method->receiver, argc, argv, how ? how->block : NULL);
}

static int method_block_arity(const struct block *block) {
    return arity_of(block->data);
}

static struct position method_block_position(const struct block *block) {
    const struct method *method = unwrap(block->data)->callee.method;
    return method->kind == METHOD_RUBY ? evaluator->method_position(method)
                                       : block->frame->position;
}

static VALUE method_to_proc(VALUE self) {
    static const struct block_type type = {.arity = method_block_arity,
                                           .position = method_block_position};
    return proc_new_native(invoke_method_block, &type, self);
}

static VALUE invoke_bound_method(const struct callee *callee, VALUE self, int argc,
                                 const VALUE *argv, struct block *block) {
    const struct method_object *method = unwrap(callee->method->body.object);
    check_bindable(method, self);
    return call_bound(method, self, argc, argv, block);
}

/* `private` with no names reaches only definitions in that module's own body. */
static enum visibility visibility_for_definition(VALUE module) {
    const struct frame *frame = frame_ruby(running.frame);
    if (frame->cref->module != module) {
        return VISIBILITY_PUBLIC;
    }
    return frame->visibility == VISIBILITY_MODULE_FUNCTION ? VISIBILITY_PRIVATE : frame->visibility;
}

static VALUE module_define_method(int argc, VALUE *argv, VALUE self) {
    if (argc < 1 || argc > 2) {
        error_argument_count(argc, 1);
    }
    ID name = rb_to_id(argv[0]);
    VALUE body = argc == 2 ? argv[1] : proc_lambda_of_block();
    struct method method = {.visibility = visibility_for_definition(self)};
    if (proc_is(body)) {
        proc_fill_method(&method, body);
    } else if (is_method_object(body)) {
        method.invoke = invoke_bound_method;
        method.body.object = body;
        method.arity = (int16_t)arity_of(body);
        method.kind = METHOD_BOUND;
    } else {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected Proc/Method)",
                 rb_obj_classname(body));
    }
    method_add(self, name, &method);
    return body;
}

static const struct method_definition shared_methods[] = {
    METHOD("==", method_equal),           METHOD("arity", method_arity),
    METHOD("clone", method_clone_object), METHOD("inspect", method_inspect),
    METHOD("name", method_name),          METHOD("owner", method_owner),
    METHOD("to_s", method_inspect),
};

static const struct method_definition bound_methods[] = {
    METHOD("[]", method_call),           METHOD("call", method_call),
    METHOD("receiver", method_receiver), METHOD("to_proc", method_to_proc),
    METHOD("unbind", method_unbind),
};

static const struct method_definition unbound_methods[] = {
    METHOD("bind", method_bind),
};

static const struct method_definition module_methods[] = {
    METHOD("instance_method", module_instance_method),
    PRIVATE_METHOD("define_method", module_define_method),
};

static const struct method_definition object_methods[] = {
    METHOD("method", rb_obj_method),
};

static VALUE define_class(const char *name) {
    VALUE klass = class_define_uninstantiable(name, rb_cObject);
    METHODS_DEFINE(klass, shared_methods);
    return klass;
}

void method_object_init(void) {
    rb_cMethod = define_class("Method");
    rb_cUnboundMethod = define_class("UnboundMethod");
    METHODS_DEFINE(rb_cMethod, bound_methods);
    METHODS_DEFINE(rb_cUnboundMethod, unbound_methods);
    METHODS_DEFINE(rb_cModule, module_methods);
    METHODS_DEFINE(rb_mKernel, object_methods);
}
