/* The names of classes and modules.
 *
 * `__classpath__` is the full name. A top-level class may have only `__classid__`, a Symbol, until
 * its name is first wanted. */
#include "core/class/class.h"
#include "core/error/error.h"
#include "core/symbol/symbol.h"
#include "core/variable/variable.h"

static bool is_named(VALUE module) {
    return ivar_lookup(module, INTERN("__classpath__")) != Qundef ||
           ivar_lookup(module, INTERN("__classid__")) != Qundef;
}

static VALUE path_store(VALUE module, VALUE path) {
    FL_UNSET(path, FL_TAINT);
    OBJ_FREEZE(path);
    ivar_store(module, INTERN("__classpath__"), path);
    return path;
}

/* The stored String, or nil. */
static VALUE path_find(VALUE module) {
    VALUE path = ivar_lookup(module, INTERN("__classpath__"));
    if (has_type(path, T_STRING)) {
        return path;
    }
    VALUE name = ivar_lookup(module, INTERN("__classid__"));
    return SYMBOL_P(name) ? path_store(module, symbol_string(SYM2ID(name))) : Qnil;
}

void rb_name_class(VALUE klass, ID name) {
    if (name) {
        ivar_store(klass, INTERN("__classid__"), ID2SYM(name));
    }
}

void rb_set_class_path(VALUE klass, VALUE outer, const char *name) {
    VALUE path = rb_str_new2("");
    if (outer != rb_cObject) {
        rb_str_cat2(rb_str_append(path, rb_class_path(outer)), "::");
    }
    path_store(klass, rb_str_cat2(path, name));
}

void class_name_forget(VALUE module) {
    ivar_delete(module, INTERN("__classpath__"));
    ivar_delete(module, INTERN("__classid__"));
    ivar_delete(module, INTERN("__tmp_classpath__"));
}

/* A name is a way from Object, so an anonymous module passes one on only once it has its own. */
void class_name_from_constant(VALUE module, VALUE outer, ID name) {
    if (is_named(module) || !is_named(outer)) {
        return;
    }
    stack_check();
    rb_set_class_path(module, outer, symbol_name(name));
    VALUE pairs = ivar_pairs(module);
    for (long i = 0; i < RARRAY_LEN(pairs); i += 2) {
        ID inner_name = SYM2ID(RARRAY_PTR(pairs)[i]);
        VALUE inner = RARRAY_PTR(pairs)[i + 1];
        if (rb_is_const_id(inner_name) && class_is_module(inner)) {
            class_name_from_constant(inner, module, inner_name);
        }
    }
}

VALUE rb_mod_name(VALUE module) {
    VALUE path = path_find(module);
    return NIL_P(path) ? rb_str_new2("") : rb_str_dup(path);
}

/* Even an anonymous module keeps its text, since rb_class2name hands out a pointer into it. */
VALUE rb_class_path(VALUE klass) {
    VALUE path = path_find(klass);
    if (NIL_P(path)) {
        path = rb_attr_get(klass, INTERN("__tmp_classpath__"));
    }
    if (NIL_P(path)) {
        bool is_module = BUILTIN_TYPE(klass) == T_MODULE;
        path = error_format("#<%s:0x%lx>", is_module ? rb_obj_classname(klass) : "Class", klass);
        OBJ_FREEZE(path);
        ivar_store(klass, INTERN("__tmp_classpath__"), path);
    }
    return path;
}

VALUE rb_class_name(VALUE klass) {
    VALUE real = rb_class_real(klass);
    return rb_class_path(real ? real : class_origin(klass));
}

const char *rb_class2name(VALUE klass) {
    return klass ? RSTRING_PTR(rb_class_name(klass)) : "(hidden object)";
}

const char *rb_obj_classname(VALUE object) {
    return rb_class2name(CLASS_OF(object));
}

VALUE rb_path2class(const char *path) {
    if (path[0] == '#') {
        rb_raise(rb_eArgError, "can't retrieve anonymous class %s", path);
    }
    VALUE module = rb_cObject;
    for (const char *part = path; *part;) {
        size_t length = strcspn(part, ":");
        ID name = symbol_find(part, length);
        part += length;
        part += strncmp(part, "::", 2) == 0 ? 2 : 0;
        if (!name || *part == ':' || !rb_const_defined_at(module, name)) {
            rb_raise(rb_eArgError, "undefined class/module %.*s", (int)(part - path), path);
        }
        module = rb_const_get_at(module, name);
        if (!class_is_module(module)) {
            rb_raise(rb_eTypeError, "%s does not refer class/module", path);
        }
    }
    return module;
}

VALUE class_to_s(VALUE module) {
    if (!class_is_singleton(module)) {
        return rb_str_dup(rb_class_name(module));
    }
    VALUE attached = class_attached(module);
    VALUE text = class_is_module(attached) ? rb_inspect(attached) : rb_any_to_s(attached);
    return rb_str_cat2(rb_str_append(rb_str_new2("#<Class:"), text), ">");
}
