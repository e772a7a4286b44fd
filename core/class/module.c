/* Module and Class as classes: making, copying and describing their instances. */
#include "core/class/class.h"
#include "core/dispatch/block.h"
#include "core/kernel/kernel.h"
#include "core/variable/variable.h"

static VALUE module_allocate(VALUE klass) {
    return class_new_empty(klass, T_MODULE);
}

static VALUE class_allocate(VALUE klass) {
    (void)klass;
    return rb_class_boot(0);
}

static VALUE module_initialize(VALUE self) {
    if (rb_block_given_p()) {
        block_yield_under(block_required(), self, self, 1, &self);
    }
    return Qnil;
}

static void uninitialized_expect(VALUE klass) {
    if (RCLASS(klass)->super) {
        rb_raise(rb_eTypeError, "already initialized class");
    }
}

/* 1.8 runs the block before it tells the superclass. */
static VALUE class_initialize(int argc, VALUE *argv, VALUE self) {
    uninitialized_expect(self);
    arguments_check(argc, 0, 1);
    VALUE superclass = argc == 1 ? argv[0] : rb_cObject;
    rb_check_inheritable(superclass);
    if (!RCLASS(superclass)->super) {
        rb_raise(rb_eTypeError, "can't inherit uninitialized class");
    }
    RCLASS(self)->super = superclass;
    rb_clear_cache_by_class(self);
    rb_make_metaclass(self, RBASIC(superclass)->klass);
    module_initialize(self);
    rb_class_inherited(superclass, self);
    return self;
}

/* Copying. */

void class_contents_copy(VALUE copy, VALUE original) {
    /* Caches know a class by its table, so they are told before that is replaced. */
    rb_clear_cache_by_class(copy);
    RCLASS(copy)->super = RCLASS(original)->super;
    ivar_copy_all(copy, original);
    class_name_forget(copy);

    st_table *methods = table_copy_managed(RCLASS(original)->m_tbl);
    RCLASS(copy)->m_tbl = methods;
    gc_remember(copy);
    TABLE_EACH (entry, methods) {
        gc_store(copy, &entry->record, method_clone(entry->record, original, copy));
    }
}

VALUE rb_mod_init_copy(VALUE copy, VALUE original) {
    rb_obj_init_copy(copy, original);
    if (copy == original) {
        return copy;
    }
    if (!class_is_singleton(RBASIC(copy)->klass)) {
        RBASIC(copy)->klass = rb_singleton_class_clone(original);
        rb_singleton_class_attached(RBASIC(copy)->klass, copy);
    }
    class_contents_copy(copy, original);
    constants_changed();
    return copy;
}

VALUE rb_class_init_copy(VALUE copy, VALUE original) {
    uninitialized_expect(copy);
    if (FL_TEST(original, FL_SINGLETON)) {
        rb_raise(rb_eTypeError, "can't copy singleton class");
    }
    return rb_mod_init_copy(copy, original);
}

/* Describing. */

/* 1.8.7 answers for a singleton class with that class's own class. */
static VALUE class_superclass(VALUE self) {
    if (!RCLASS(self)->super) {
        rb_raise(rb_eTypeError, "uninitialized class");
    }
    VALUE superclass = class_is_singleton(self) ? RBASIC(self)->klass : RCLASS(self)->super;
    while (superclass && BUILTIN_TYPE(superclass) == T_ICLASS) {
        superclass = RCLASS(superclass)->super;
    }
    return superclass ? superclass : Qnil;
}

static const struct method_definition module_methods[] = {
    PRIVATE_METHOD("initialize", module_initialize),
    PRIVATE_METHOD("initialize_copy", rb_mod_init_copy),
    PRIVATE_METHOD("included", object_ignore_hook),
    PRIVATE_METHOD("extended", object_ignore_hook),
    METHOD("name", rb_mod_name),
    METHOD("to_s", class_to_s),
    METHOD("==", object_identical),
    METHOD("freeze", rb_obj_freeze),
};

static const struct method_definition class_methods[] = {
    PRIVATE_METHOD("initialize", class_initialize),
    PRIVATE_METHOD("initialize_copy", rb_class_init_copy),
    PRIVATE_METHOD("inherited", object_ignore_hook),
    METHOD("superclass", class_superclass),
};

void class_methods_init(void) {
    rb_define_alloc_func(rb_cModule, module_allocate);
    rb_define_alloc_func(rb_cClass, class_allocate);
    METHODS_DEFINE(rb_cModule, module_methods);
    METHODS_DEFINE(rb_cClass, class_methods);
    class_include_init();
    class_reflection_init();

    /* A class cannot be mixed in. */
    rb_undef_method(rb_cClass, "append_features");
    rb_undef_method(rb_cClass, "extend_object");
}
