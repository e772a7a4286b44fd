/* Class variables. One belongs to the nearest ancestor that has it in its iv_tbl. */
#include "core/class/class.h"
#include "core/kernel/kernel.h"
#include "core/symbol/symbol.h"
#include "core/variable/variable.h"

VALUE class_variable_base(const struct cref *cref) {
    while (cref->outer && class_is_singleton(cref->module)) {
        cref = cref->outer;
        if (!cref->outer) {
            rb_warn("class variable access from toplevel singleton method");
        }
    }
    return cref->module;
}

/* The first link from `klass` upward that has the variable, or 0. */
static VALUE holder_find(VALUE klass, ID name) {
    while (klass && ivar_lookup(klass, name) == Qundef) {
        klass = RCLASS(klass)->super;
    }
    return klass;
}

static void shadowing_warn(VALUE holder, ID name) {
    if (!RTEST(ruby_verbose)) {
        return;
    }
    for (VALUE link = holder; (link = holder_find(RCLASS(link)->super, name));) {
        if (class_origin(link) != class_origin(holder)) {
            rb_warning("class variable %s of %s is overridden by %s", symbol_name(name),
                       rb_class2name(class_origin(link)), rb_class2name(class_origin(holder)));
        }
    }
}

VALUE rb_cvar_get(VALUE klass, ID name) {
    variable_owner_check(klass);
    VALUE holder = holder_find(klass, name);
    if (!holder) {
        rb_name_error(name, "uninitialized class variable %s in %s", symbol_name(name),
                      rb_class2name(klass));
    }
    VALUE value = ivar_lookup(holder, name);
    shadowing_warn(holder, name);
    return value;
}

void rb_cvar_set(VALUE klass, ID name, VALUE value, int warn) {
    variable_owner_check(klass);
    VALUE holder = holder_find(klass, name);
    if (!holder) {
        variable_check_settable(klass, "set class variable");
        ivar_store(klass, name, value);
        return;
    }
    if (OBJ_FROZEN(holder)) {
        rb_error_frozen("class/module");
    }
    object_check_trusted(holder, "modify class variable");
    if (warn && holder != klass) {
        rb_warning("already initialized class variable %s", symbol_name(name));
    }
    /* An iclass borrows its table, so the barrier has to be the module's. */
    VALUE origin = class_origin(holder);
    ivar_store(ivar_table(origin) == ivar_table(holder) ? origin : holder, name, value);
    shadowing_warn(holder, name);
}

VALUE rb_cvar_defined(VALUE klass, ID name) {
    variable_owner_check(klass);
    return boolean(holder_find(klass, name));
}

static ID name_from_text(const char *name) {
    ID id = rb_intern(name);
    if (!rb_is_class_id(id)) {
        rb_name_error(id, "`%s' is not a class variable name", name);
    }
    return id;
}

VALUE rb_cv_get(VALUE klass, const char *name) {
    return rb_cvar_get(klass, name_from_text(name));
}

void rb_cv_set(VALUE klass, const char *name, VALUE value) {
    rb_cvar_set(klass, name_from_text(name), value, false);
}

void rb_define_class_variable(VALUE klass, const char *name, VALUE value) {
    rb_cvar_set(klass, name_from_text(name), value, true);
}

VALUE rb_mod_class_variables(VALUE module) {
    st_table *names = table_new_managed_numeric();
    for (VALUE link = module; link; link = RCLASS(link)->super) {
        variable_names_collect(names, link, rb_is_class_id);
    }
    return rb_const_list(names);
}

VALUE rb_mod_remove_cvar(VALUE module, VALUE name) {
    ID id = rb_to_id(name);
    if (!rb_is_class_id(id)) {
        rb_name_error(id, "wrong class variable name %s", symbol_name(id));
    }
    object_check_trusted(module, "remove class variable");
    if (OBJ_FROZEN(module)) {
        rb_error_frozen("class/module");
    }
    VALUE value = ivar_delete(module, id);
    if (value != Qundef) {
        return value;
    }
    if (holder_find(module, id)) {
        rb_name_error(id, "cannot remove %s for %s", symbol_name(id), rb_class2name(module));
    }
    rb_name_error(id, "class variable %s not defined for %s", symbol_name(id),
                  rb_class2name(module));
}

static ID name_from_object(VALUE name) {
    ID id = rb_to_id(name);
    if (!rb_is_class_id(id)) {
        rb_name_error(id, "`%s' is not allowed as a class variable name", symbol_name(id));
    }
    return id;
}

static VALUE module_variable_get(VALUE self, VALUE name) {
    return rb_cvar_get(self, name_from_object(name));
}

static VALUE module_variable_set(VALUE self, VALUE name, VALUE value) {
    rb_cvar_set(self, name_from_object(name), value, false);
    return value;
}

static VALUE module_variable_is_defined(VALUE self, VALUE name) {
    return rb_cvar_defined(self, name_from_object(name));
}

static const struct method_definition methods[] = {
    METHOD("class_variables", rb_mod_class_variables),
    METHOD("class_variable_defined?", module_variable_is_defined),
    PRIVATE_METHOD("class_variable_get", module_variable_get),
    PRIVATE_METHOD("class_variable_set", module_variable_set),
    PRIVATE_METHOD("remove_class_variable", rb_mod_remove_cvar),
};

void class_variable_init(void) {
    METHODS_DEFINE(rb_cModule, methods);
}
