/* Mixing modules into a chain of ancestors, and asking about that chain. */
#include "core/class/class.h"
#include "core/undeclared.h"
#include "core/variable/variable.h"

/* The module's iv_tbl is made now, so that the iclass sees constants that are added later. */
static VALUE iclass_new(VALUE link, VALUE superclass) {
    VALUE module = class_origin(link);
    st_table *variables = ivar_table_ensure(module);
    VALUE iclass = gc_class_new(module, T_ICLASS);
    RCLASS(iclass)->iv_tbl = variables;
    RCLASS(iclass)->m_tbl = RCLASS(module)->m_tbl;
    RCLASS(iclass)->super = superclass;
    gc_remember(iclass);
    OBJ_INFECT(iclass, module);
    OBJ_INFECT(iclass, superclass);
    return iclass;
}

/* The iclass above `klass` that stands for `module`, or 0. `inherited` tells whether it belongs to
 * a superclass. */
static VALUE iclass_find(VALUE klass, VALUE module, bool *inherited) {
    *inherited = false;
    for (VALUE link = RCLASS(klass)->super; link; link = RCLASS(link)->super) {
        if (BUILTIN_TYPE(link) != T_ICLASS) {
            *inherited = true;
        } else if (RCLASS(link)->m_tbl == RCLASS(module)->m_tbl) {
            return link;
        }
    }
    return 0;
}

/* A module that is already there stays where it is, and those that it includes go after it. */
bool class_insert_module(VALUE klass, VALUE module) {
    bool changed = false;
    VALUE position = klass;
    for (VALUE link = module; link; link = RCLASS(link)->super) {
        bool inherited = false;
        VALUE existing = iclass_find(klass, link, &inherited);
        if (!existing) {
            VALUE iclass = iclass_new(link, RCLASS(position)->super);
            RCLASS(position)->super = iclass;
            position = iclass;
            changed = true;
        } else if (!inherited) {
            position = existing;
        }
    }
    return changed;
}

void rb_include_module(VALUE klass, VALUE module) {
    rb_frozen_class_p(klass);
    if (!OBJ_TAINTED(klass)) {
        rb_secure(4);
    }
    Check_Type(module, T_MODULE);
    if (class_has_ancestor(module, klass)) {
        rb_raise(rb_eArgError, "cyclic include detected");
    }
    OBJ_INFECT(klass, module);
    if (class_insert_module(klass, module)) {
        rb_clear_cache_by_class(klass);
        constants_changed();
    }
}

void rb_extend_object(VALUE object, VALUE module) {
    rb_include_module(rb_singleton_class(object), module);
}

static VALUE module_append_features(VALUE self, VALUE target) {
    if (!class_is_module(target)) {
        Check_Type(target, T_CLASS);
    }
    rb_include_module(target, self);
    return self;
}

static VALUE module_extend_object(VALUE self, VALUE object) {
    rb_extend_object(object, self);
    return object;
}

/* The last module is mixed in first, so the first one ends up nearest. */
static VALUE modules_mix(int count, const VALUE *modules, VALUE target, ID action, ID hook) {
    for (int i = 0; i < count; i++) {
        Check_Type(modules[i], T_MODULE);
    }
    for (int i = count - 1; i >= 0; i--) {
        rb_funcall(modules[i], action, 1, target);
        rb_funcall(modules[i], hook, 1, target);
    }
    return target;
}

static VALUE module_include(int argc, VALUE *argv, VALUE self) {
    return modules_mix(argc, argv, self, INTERN("append_features"), INTERN("included"));
}

static VALUE object_extend(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 1, -1);
    return modules_mix(argc, argv, self, INTERN("extend_object"), INTERN("extended"));
}

/* A file that is loaded under a wrapper has another `main`, and includes into the wrapper. */
static VALUE main_include(int argc, VALUE *argv, VALUE self) {
    rb_secure(4);
    VALUE target = rb_cObject;
    if (self != ruby_top_self) {
        const struct cref *cref = frame_ruby(running.frame)->cref;
        for (; cref->outer; cref = cref->outer) {
            target = cref->module;
        }
    }
    if (target != rb_cObject) {
        rb_warning("main#include in the wrapped load is effective only in wrapper module");
    }
    return module_include(argc, argv, target);
}

/* Questions. */

VALUE rb_mod_ancestors(VALUE module) {
    VALUE ancestors = rb_ary_new();
    for (VALUE link = module; link; link = RCLASS(link)->super) {
        if (!class_is_singleton(link)) {
            rb_ary_push(ancestors, class_origin(link));
        }
    }
    return ancestors;
}

VALUE rb_mod_included_modules(VALUE module) {
    VALUE modules = rb_ary_new();
    for (VALUE link = RCLASS(module)->super; link; link = RCLASS(link)->super) {
        if (BUILTIN_TYPE(link) == T_ICLASS) {
            rb_ary_push(modules, class_origin(link));
        }
    }
    return modules;
}

VALUE rb_mod_include_p(VALUE module, VALUE other) {
    Check_Type(other, T_MODULE);
    return boolean(class_has_ancestor(RCLASS(module)->super, other));
}

VALUE rb_class_inherited_p(VALUE module, VALUE ancestor) {
    if (!class_is_module(ancestor)) {
        rb_raise(rb_eTypeError, "compared with non class/module");
    }
    if (class_has_ancestor(module, ancestor)) {
        return Qtrue;
    }
    return class_has_ancestor(ancestor, module) ? Qfalse : Qnil;
}

static VALUE module_is_below(VALUE self, VALUE other) {
    return self == other ? Qfalse : rb_class_inherited_p(self, other);
}

static VALUE module_is_at_or_above(VALUE self, VALUE other) {
    if (!class_is_module(other)) {
        rb_raise(rb_eTypeError, "compared with non class/module");
    }
    return rb_class_inherited_p(other, self);
}

static VALUE module_is_above(VALUE self, VALUE other) {
    return self == other ? Qfalse : module_is_at_or_above(self, other);
}

static VALUE module_compare(VALUE self, VALUE other) {
    if (self == other) {
        return INT2FIX(0);
    }
    VALUE below = class_is_module(other) ? rb_class_inherited_p(self, other) : Qnil;
    return NIL_P(below) ? Qnil : INT2FIX(RTEST(below) ? -1 : 1);
}

static VALUE module_has_instance(VALUE self, VALUE object) {
    return boolean(class_has_ancestor(CLASS_OF(object), self));
}

static const struct method_definition module_methods[] = {
    PRIVATE_METHOD("include", module_include),
    PRIVATE_METHOD("append_features", module_append_features),
    PRIVATE_METHOD("extend_object", module_extend_object),
    METHOD("ancestors", rb_mod_ancestors),
    METHOD("included_modules", rb_mod_included_modules),
    METHOD("include?", rb_mod_include_p),
    METHOD("<", module_is_below),
    METHOD("<=", rb_class_inherited_p),
    METHOD(">", module_is_above),
    METHOD(">=", module_is_at_or_above),
    METHOD("<=>", module_compare),
    METHOD("===", module_has_instance),
};

static const struct method_definition kernel_methods[] = {
    METHOD("extend", object_extend),
};

static const struct method_definition main_methods[] = {
    SINGLETON_METHOD("include", main_include),
};

void class_include_init(void) {
    METHODS_DEFINE(rb_cModule, module_methods);
    METHODS_DEFINE(rb_mKernel, kernel_methods);
    METHODS_DEFINE(ruby_top_self, main_methods);
}
