/* Singleton classes, and the metaclasses that are the singleton classes of classes. */
#include "core/class/class.h"
#include "core/kernel/kernel.h"
#include "core/variable/variable.h"

VALUE class_attached(VALUE singleton) {
    return rb_attr_get(singleton, INTERN("__attached__"));
}

void rb_singleton_class_attached(VALUE klass, VALUE object) {
    if (FL_TEST(klass, FL_SINGLETON)) {
        ivar_store(klass, INTERN("__attached__"), object);
    }
}

VALUE rb_make_metaclass(VALUE object, VALUE superclass) {
    VALUE klass = rb_class_boot(superclass);
    FL_SET(klass, FL_SINGLETON);
    rb_singleton_class_attached(klass, object);

    if (BUILTIN_TYPE(object) == T_CLASS && class_is_singleton(object)) {
        /* In 1.8 the tower ends here, at a class that is its own class. */
        RBASIC(klass)->klass = klass;
        RCLASS(klass)->super = RBASIC(rb_class_real(object))->klass;
    } else if (superclass && RBASIC(rb_class_real(superclass))->klass) {
        RBASIC(klass)->klass = RBASIC(rb_class_real(superclass))->klass;
    }
    RBASIC(object)->klass = klass;
    return klass;
}

VALUE rb_singleton_class(VALUE object) {
    if (FIXNUM_P(object) || SYMBOL_P(object)) {
        rb_raise(rb_eTypeError, "can't define singleton");
    }
    VALUE klass = CLASS_OF(object);
    if (SPECIAL_CONST_P(object)) {
        return klass;
    }
    if (!FL_TEST(klass, FL_SINGLETON) || class_attached(klass) != object) {
        klass = rb_make_metaclass(object, klass);
    }
    FL_UNSET(klass, FL_TAINT);
    FL_SET(klass, FL_TEST(object, FL_TAINT | FL_FREEZE));
    return klass;
}

VALUE class_open_singleton(VALUE object) {
    if (FIXNUM_P(object) || SYMBOL_P(object)) {
        rb_raise(rb_eTypeError, "no virtual class for %s", rb_obj_classname(object));
    }
    object_check_trusted(object, "extend object");
    return rb_singleton_class(object);
}

VALUE rb_singleton_class_clone(VALUE object) {
    VALUE original = RBASIC(object)->klass;
    if (!FL_TEST(original, FL_SINGLETON)) {
        return original;
    }
    VALUE copy = class_new_empty(rb_cClass, T_CLASS);
    FL_SET(copy, FL_TEST(original, FL_SINGLETON | FL_TAINT));
    class_contents_copy(copy, original);

    /* A singleton class may have one of its own, which is then the top of the tower. */
    VALUE above = RBASIC(original)->klass;
    if (above == original) {
        RBASIC(copy)->klass = copy;
    } else if (class_attached(above) == original) {
        RBASIC(copy)->klass = rb_singleton_class_clone(original);
        rb_singleton_class_attached(RBASIC(copy)->klass, copy);
    } else {
        RBASIC(copy)->klass = above;
    }
    return copy;
}
