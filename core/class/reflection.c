/* Listing the methods of a class or of an object. */
#include "core/class/class.h"
#include "core/dispatch/method.h"
#include "core/symbol/symbol.h"
#include "core/table/table.h"

enum {
    LIST_PUBLIC = 1 << VISIBILITY_PUBLIC,
    LIST_PROTECTED = 1 << VISIBILITY_PROTECTED,
    LIST_PRIVATE = 1 << VISIBILITY_PRIVATE,
};

/* The names of the methods in the links from `first` up to, but without, `end`. The nearest entry
 * for a name decides whether it is listed. */
static VALUE names_list(VALUE first, VALUE end, unsigned wanted) {
    VALUE names = rb_ary_new();
    st_table *seen = table_new_managed_numeric();
    for (VALUE link = first; link != end; link = RCLASS(link)->super) {
        TABLE_EACH (entry, RCLASS(link)->m_tbl) {
            const struct method *method = method_of(entry->record);
            if (entry->key != ID_ALLOCATOR && !table_insert_numeric(seen, entry->key, 0) &&
                method->kind != METHOD_UNDEFINED && wanted & 1U << method->visibility) {
                rb_ary_push(names, symbol_string(entry->key));
            }
        }
    }
    return names;
}

static bool wants_inherited(int argc, const VALUE *argv) {
    arguments_check(argc, 0, 1);
    return argc == 0 || RTEST(argv[0]);
}

/* Without the inherited methods, 1.8 still looks past a singleton class into the real one. */
static VALUE instance_names(int argc, const VALUE *argv, VALUE module, unsigned wanted) {
    VALUE last = wants_inherited(argc, argv) ? 0 : rb_class_real(module);
    return names_list(module, last ? RCLASS(last)->super : 0, wanted);
}

VALUE rb_class_instance_methods(int argc, VALUE *argv, VALUE module) {
    return instance_names(argc, argv, module, LIST_PUBLIC | LIST_PROTECTED);
}

VALUE rb_class_public_instance_methods(int argc, VALUE *argv, VALUE module) {
    return instance_names(argc, argv, module, LIST_PUBLIC);
}

VALUE rb_class_protected_instance_methods(int argc, VALUE *argv, VALUE module) {
    return instance_names(argc, argv, module, LIST_PROTECTED);
}

VALUE rb_class_private_instance_methods(int argc, VALUE *argv, VALUE module) {
    return instance_names(argc, argv, module, LIST_PRIVATE);
}

VALUE rb_obj_singleton_methods(int argc, VALUE *argv, VALUE object) {
    VALUE klass = CLASS_OF(object);
    VALUE end = rb_class_real(klass);
    if (!wants_inherited(argc, argv)) {
        end = class_is_singleton(klass) ? RCLASS(klass)->super : klass;
    }
    return names_list(klass, end, LIST_PUBLIC | LIST_PROTECTED);
}

static VALUE object_methods(int argc, VALUE *argv, VALUE self) {
    if (!wants_inherited(argc, argv)) {
        return rb_obj_singleton_methods(argc, argv, self);
    }
    return rb_class_instance_methods(0, NULL, CLASS_OF(self));
}

static VALUE object_public_methods(int argc, VALUE *argv, VALUE self) {
    return rb_class_public_instance_methods(argc, argv, CLASS_OF(self));
}

static VALUE object_protected_methods(int argc, VALUE *argv, VALUE self) {
    return rb_class_protected_instance_methods(argc, argv, CLASS_OF(self));
}

static VALUE object_private_methods(int argc, VALUE *argv, VALUE self) {
    return rb_class_private_instance_methods(argc, argv, CLASS_OF(self));
}

static const struct method_definition module_methods[] = {
    METHOD("instance_methods", rb_class_instance_methods),
    METHOD("public_instance_methods", rb_class_public_instance_methods),
    METHOD("protected_instance_methods", rb_class_protected_instance_methods),
    METHOD("private_instance_methods", rb_class_private_instance_methods),
};

static const struct method_definition kernel_methods[] = {
    METHOD("methods", object_methods),
    METHOD("singleton_methods", rb_obj_singleton_methods),
    METHOD("public_methods", object_public_methods),
    METHOD("protected_methods", object_protected_methods),
    METHOD("private_methods", object_private_methods),
};

void class_reflection_init(void) {
    METHODS_DEFINE(rb_cModule, module_methods);
    METHODS_DEFINE(rb_mKernel, kernel_methods);
}
