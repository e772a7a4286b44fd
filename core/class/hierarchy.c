/* Making classes and modules, by hand, by name and by keyword. */
#include "core/boot.h"
#include "core/class/class.h"
#include "core/kernel/kernel.h"
#include "core/symbol/symbol.h"
#include "core/undeclared.h"
#include "core/variable/variable.h"

VALUE rb_cObject, rb_cModule, rb_cClass, rb_mKernel, ruby_top_self;

/* The top-level classes and modules that C code has defined, by ID. */
st_table *rb_class_tbl;

VALUE class_new_empty(VALUE klass, int type) {
    VALUE module = gc_class_new(klass, (unsigned long)type);
    st_table *methods = table_new_managed_numeric();
    RCLASS(module)->m_tbl = methods;
    gc_buffer_attach(RCLASS(module), methods);
    return module;
}

VALUE rb_class_boot(VALUE superclass) {
    VALUE klass = class_new_empty(rb_cClass, T_CLASS);
    RCLASS(klass)->super = superclass;
    OBJ_INFECT(klass, superclass);
    return klass;
}

void rb_check_inheritable(VALUE superclass) {
    if (!has_type(superclass, T_CLASS)) {
        rb_raise(rb_eTypeError, "superclass must be a Class (%s given)",
                 rb_obj_classname(superclass));
    }
    if (class_is_singleton(superclass)) {
        rb_raise(rb_eTypeError, "can't make subclass of virtual class");
    }
}

/* As in 1.8, the result has no metaclass until rb_make_metaclass gives it one. */
VALUE rb_class_new(VALUE superclass) {
    Check_Type(superclass, T_CLASS);
    if (superclass == rb_cClass) {
        rb_raise(rb_eTypeError, "can't make subclass of Class");
    }
    rb_check_inheritable(superclass);
    return rb_class_boot(superclass);
}

VALUE rb_module_new(void) {
    return class_new_empty(rb_cModule, T_MODULE);
}

VALUE rb_define_class_id(ID name, VALUE superclass) {
    superclass = superclass ? superclass : rb_cObject;
    VALUE klass = rb_class_new(superclass);
    rb_name_class(klass, name);
    rb_make_metaclass(klass, RBASIC(superclass)->klass);
    return klass;
}

VALUE rb_define_module_id(ID name) {
    VALUE module = rb_module_new();
    rb_name_class(module, name);
    return module;
}

VALUE rb_class_inherited(VALUE superclass, VALUE klass) {
    return rb_funcall(superclass ? superclass : rb_cObject, INTERN("inherited"), 1, klass);
}

VALUE rb_class_real(VALUE klass) {
    while (klass && (class_is_singleton(klass) || BUILTIN_TYPE(klass) == T_ICLASS)) {
        klass = RCLASS(klass)->super;
    }
    return klass;
}

/* Definition as a constant. */

/* What `outer::name` already is, which must be of `type`, or 0. */
static VALUE existing_find(VALUE outer, ID name, int type) {
    if (!rb_const_defined_at(outer, name)) {
        return 0;
    }
    VALUE existing = rb_const_get_at(outer, name);
    if (!has_type(existing, type)) {
        rb_raise(rb_eTypeError, "%s is not a %s", symbol_name(name),
                 type == T_CLASS ? "class" : "module");
    }
    return existing;
}

/* A top-level name needs no String, so the first classes can be made before that class is. */
static VALUE constant_bind(VALUE module, VALUE outer, ID name) {
    if (outer != rb_cObject) {
        rb_set_class_path(module, outer, symbol_name(name));
    }
    rb_const_set(outer, name, module);
    return module;
}

static VALUE class_create(VALUE outer, ID name, VALUE superclass) {
    VALUE klass = constant_bind(rb_define_class_id(name, superclass), outer, name);
    /* The earliest classes precede Class#inherited. */
    if (method_find(CLASS_OF(superclass), INTERN("inherited"))->callee.method) {
        rb_class_inherited(superclass, klass);
    }
    return klass;
}

/* Extensions keep what they define in static variables that they never register. */
static VALUE definition_keep(VALUE module, VALUE outer, ID name) {
    gc_keep_forever(module);
    if (outer == rb_cObject) {
        st_insert(rb_class_tbl, name, module);
    }
    return module;
}

VALUE rb_define_class_under(VALUE outer, const char *name, VALUE superclass) {
    ID id = rb_intern(name);
    VALUE klass = existing_find(outer, id, T_CLASS);
    if (klass && rb_class_real(RCLASS(klass)->super) != superclass) {
        rb_name_error(id, "%s is already defined", name);
    }
    if (!klass && !superclass) {
        bool nested = outer != rb_cObject;
        rb_warn("no super class for `%s%s%s', Object assumed", nested ? rb_class2name(outer) : "",
                nested ? "::" : "", name);
        superclass = rb_cObject;
    }
    return definition_keep(klass ? klass : class_create(outer, id, superclass), outer, id);
}

VALUE rb_define_class(const char *name, VALUE superclass) {
    return rb_define_class_under(rb_cObject, name, superclass);
}

VALUE class_define_uninstantiable(const char *name, VALUE superclass) {
    VALUE klass = rb_define_class(name, superclass);
    rb_undef_alloc_func(klass);
    rb_undef_method(CLASS_OF(klass), "new");
    return klass;
}

VALUE rb_define_module_under(VALUE outer, const char *name) {
    ID id = rb_intern(name);
    VALUE module = existing_find(outer, id, T_MODULE);
    return definition_keep(module ? module : constant_bind(rb_define_module_id(id), outer, id),
                           outer, id);
}

VALUE rb_define_module(const char *name) {
    return rb_define_module_under(rb_cObject, name);
}

/* The keywords. */

static VALUE reopen(VALUE outer, ID name, int type) {
    VALUE existing = existing_find(outer, name, type);
    if (existing && ruby_safe_level >= 4) {
        rb_raise(rb_eSecurityError, "extending %s prohibited",
                 type == T_CLASS ? "class" : "module");
    }
    return existing;
}

VALUE class_open(VALUE outer, ID name, VALUE superclass) {
    if (superclass != Qundef) {
        rb_check_inheritable(superclass);
    }
    VALUE klass = reopen(outer, name, T_CLASS);
    if (!klass) {
        return class_create(outer, name, superclass == Qundef ? rb_cObject : superclass);
    }
    if (superclass != Qundef && rb_class_real(RCLASS(klass)->super) != superclass) {
        rb_raise(rb_eTypeError, "superclass mismatch for class %s", symbol_name(name));
    }
    return klass;
}

VALUE class_open_module(VALUE outer, ID name) {
    VALUE module = reopen(outer, name, T_MODULE);
    return module ? module : constant_bind(rb_define_module_id(name), outer, name);
}

/* Start-up. */

static VALUE root_class_new(const char *name, VALUE superclass) {
    ID id = rb_intern(name);
    VALUE klass = rb_class_boot(superclass);
    rb_name_class(klass, id);
    ivar_store(superclass ? rb_cObject : klass, id, klass);
    return definition_keep(klass, rb_cObject, id);
}

void class_hierarchy_init(void) {
    rb_class_tbl = st_init_numtable();
    rb_cObject = root_class_new("Object", 0);
    rb_cModule = root_class_new("Module", rb_cObject);
    rb_cClass = root_class_new("Class", rb_cModule);

    VALUE metaclass = rb_make_metaclass(rb_cObject, rb_cClass);
    metaclass = rb_make_metaclass(rb_cModule, metaclass);
    rb_make_metaclass(rb_cClass, metaclass);

    rb_mKernel = rb_define_module("Kernel");
    class_insert_module(rb_cObject, rb_mKernel);

    ruby_top_self = object_allocate(rb_cObject);
    gc_keep_forever(ruby_top_self);
}
