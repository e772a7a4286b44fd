/* The life of an object: allocation, initialisation, copying, freezing and tainting. */
#include "core/boot.h"
#include "core/class/class.h"
#include "core/dispatch/method.h"
#include "core/kernel/kernel.h"
#include "core/symbol/symbol.h"
#include "core/variable/variable.h"
#include "gc.h"

VALUE rb_cData;

/* Making objects. */

VALUE object_allocate(VALUE klass) {
    return gc_object_new(klass, T_OBJECT);
}

static VALUE object_initialize(VALUE self) {
    (void)self;
    return Qnil;
}

static VALUE allocate_checked(VALUE klass) {
    Check_Type(klass, T_CLASS);
    if (!RCLASS(klass)->super) {
        rb_raise(rb_eTypeError, "can't instantiate uninitialized class");
    }
    if (class_is_singleton(klass)) {
        rb_raise(rb_eTypeError, "can't create instance of virtual class");
    }
    VALUE object = method_allocate(klass);
    if (rb_obj_class(object) != klass) {
        rb_raise(rb_eTypeError, "wrong instance allocation");
    }
    return object;
}

/* Such a class needs neither a frame for its allocator nor a check of the result. */
static inline bool makes_plain_objects(VALUE klass) {
    return !SPECIAL_CONST_P(klass) && (RBASIC(klass)->flags & (T_MASK | FL_SINGLETON)) == T_CLASS &&
           RCLASS(klass)->super &&
           method_is_function(RBASIC(klass)->klass, ID_ALLOCATOR, object_allocate);
}

VALUE rb_obj_alloc(VALUE klass) {
    return makes_plain_objects(klass) ? object_allocate(klass) : allocate_checked(klass);
}

VALUE rb_class_new_instance(int argc, VALUE *argv, VALUE klass) {
    VALUE object = makes_plain_objects(klass) ? object_allocate(klass) : allocate_checked(klass);
    if (argc != 0 ||
        !method_is_function(CLASS_OF(object), INTERN("initialize"), object_initialize)) {
        rb_obj_call_init(object, argc, argv);
    }
    return object;
}

/* Copying. */

static VALUE copy_allocate(VALUE original, const char *verb) {
    if (SPECIAL_CONST_P(original)) {
        rb_raise(rb_eTypeError, "can't %s %s", verb, rb_obj_classname(original));
    }
    VALUE copy = rb_obj_alloc(rb_obj_class(original));
    if (OBJ_FROZEN(copy)) {
        rb_raise(rb_eTypeError, "[bug] frozen object (%s) allocated", rb_obj_classname(copy));
    }
    return copy;
}

static void copy_initialize(VALUE copy, VALUE original) {
    OBJ_INFECT(copy, original);
    ivar_copy_all(copy, original);
    rb_gc_copy_finalizer(copy, original);
    rb_funcall(copy, INTERN("initialize_copy"), 1, original);
}

VALUE rb_obj_dup(VALUE object) {
    VALUE copy = copy_allocate(object, "dup");
    copy_initialize(copy, object);
    return copy;
}

VALUE rb_obj_clone(VALUE object) {
    VALUE copy = copy_allocate(object, "clone");
    RBASIC(copy)->klass = rb_singleton_class_clone(object);
    rb_singleton_class_attached(RBASIC(copy)->klass, copy);

    /* In these two types the user flags are an extension's. In the others they describe storage
     * that the copy does not have yet. */
    if (BUILTIN_TYPE(object) == T_OBJECT || BUILTIN_TYPE(object) == T_DATA) {
        RBASIC(copy)->flags |= RBASIC(object)->flags & FL_UMASK;
    }
    copy_initialize(copy, object);
    RBASIC(copy)->flags |= RBASIC(object)->flags & FL_FREEZE;
    return copy;
}

VALUE rb_obj_init_copy(VALUE object, VALUE original) {
    if (object == original) {
        return object;
    }
    rb_check_frozen(object);
    if (TYPE(object) != TYPE(original) || rb_obj_class(object) != rb_obj_class(original)) {
        rb_raise(rb_eTypeError, "initialize_copy should take same class object");
    }
    return object;
}

/* Freezing and tainting. Immediates have no flags, and ignore both. */

VALUE rb_obj_freeze(VALUE object) {
    if (!OBJ_FROZEN(object)) {
        object_check_trusted(object, "freeze object");
        OBJ_FREEZE(object);
    }
    return object;
}

static VALUE object_is_frozen(VALUE self) {
    return boolean(OBJ_FROZEN(self));
}

VALUE rb_obj_tainted(VALUE object) {
    return boolean(OBJ_TAINTED(object));
}

static VALUE taint_set(VALUE object, bool tainted) {
    if (tainted != (OBJ_TAINTED(object) != 0)) {
        if (OBJ_FROZEN(object)) {
            rb_error_frozen("object");
        }
        FL_REVERSE(object, FL_TAINT);
    }
    return object;
}

VALUE rb_obj_taint(VALUE object) {
    rb_secure(4);
    return taint_set(object, true);
}

VALUE rb_obj_untaint(VALUE object) {
    rb_secure(3);
    return taint_set(object, false);
}

void rb_obj_infect(VALUE object, VALUE source) {
    OBJ_INFECT(object, source);
}

static const struct method_definition object_methods[] = {
    PRIVATE_METHOD("initialize", object_initialize),
};

static const struct method_definition kernel_methods[] = {
    METHOD("clone", rb_obj_clone),
    METHOD("dup", rb_obj_dup),
    PRIVATE_METHOD("initialize_copy", rb_obj_init_copy),
    METHOD("freeze", rb_obj_freeze),
    METHOD("frozen?", object_is_frozen),
    METHOD("taint", rb_obj_taint),
    METHOD("tainted?", rb_obj_tainted),
    METHOD("untaint", rb_obj_untaint),
};

static const struct method_definition class_methods[] = {
    METHOD("allocate", rb_obj_alloc),
    METHOD("new", rb_class_new_instance),
};

void object_init(void) {
    rb_define_alloc_func(rb_cObject, object_allocate);
    METHODS_DEFINE(rb_cObject, object_methods);
    METHODS_DEFINE(rb_mKernel, kernel_methods);
    METHODS_DEFINE(rb_cClass, class_methods);

    class_methods_init();
    kernel_init();
    special_objects_init();
    symbol_methods_init();

    rb_cData = rb_define_class("Data", rb_cObject);
    rb_undef_alloc_func(rb_cData);
}
