/* Renaming and taking away methods: alias, undef and remove_method. */
#include "core/class/class.h"
#include "core/dispatch/internal.h"
#include "st.h"

void method_undefined(VALUE klass, ID name) {
    const char *kind = BUILTIN_TYPE(klass) == T_MODULE ? "module" : "class";
    rb_name_error(name, "undefined method `%s' for %s `%s'", rb_id2name(name), kind,
                  rb_class2name(klass));
}

struct method_cache_entry method_find_for_editing(VALUE klass, ID name) {
    const struct method_cache_entry *found = method_find(klass, name);
    if (!found->callee.method && BUILTIN_TYPE(klass) == T_MODULE) {
        found = method_find(rb_cObject, name);
    }
    if (!found->callee.method) {
        method_undefined(klass, name);
    }
    return *found;
}

void rb_alias(VALUE klass, ID new_name, ID old_name) {
    if (NIL_P(klass)) {
        rb_raise(rb_eTypeError, "no class to make alias");
    }
    rb_frozen_class_p(klass);
    if (klass == rb_cObject) {
        rb_secure(4);
    }
    if (new_name == old_name) {
        return;
    }
    struct method_cache_entry original = method_find_for_editing(klass, old_name);
    if (RTEST(ruby_verbose) && method_would_be_lost(klass, new_name)) {
        rb_warning("discarding old %s", rb_id2name(new_name));
    }
    RBASIC(original.callee.method)->flags |= METHOD_HAS_ALIAS;
    method_store(klass, new_name,
                 &(struct method){.context = original.callee.owner,
                                  .body.object = (VALUE)original.callee.method,
                                  .name = (uint32_t)new_name,
                                  .kind = METHOD_ALIAS,
                                  .visibility = (uint8_t)original.visibility});
    method_announce(klass, new_name, INTERN("method_added"), INTERN("singleton_method_added"));
}

void rb_define_alias(VALUE klass, const char *new_name, const char *old_name) {
    rb_alias(klass, rb_intern(new_name), rb_intern(old_name));
}

static void warn_if_essential(const char *action, ID name) {
    if (name == INTERN("__id__") || name == INTERN("__send__") || name == INTERN("initialize")) {
        rb_warn("%s `%s' may cause serious problem", action, rb_id2name(name));
    }
}

/* The error names a class, where it is that class's own method that is missing. */
static _Noreturn void nothing_to_undefine(VALUE klass, ID name) {
    if (FL_TEST(klass, FL_SINGLETON)) {
        VALUE attached = class_attached(klass);
        if (class_is_module(attached)) {
            rb_name_error(name, "undefined method `%s' for `%s'", rb_id2name(name),
                          rb_class2name(attached));
        }
    }
    method_undefined(klass, name);
}

void rb_undef(VALUE klass, ID name) {
    if (NIL_P(klass)) {
        rb_raise(rb_eTypeError, "no class to undef method");
    }
    if (ruby_safe_level >= 4 && (klass == rb_cObject || !OBJ_TAINTED(klass))) {
        rb_raise(rb_eSecurityError, "Insecure: can't undef `%s'", rb_id2name(name));
    }
    rb_frozen_class_p(klass);
    warn_if_essential("undefining", name);
    if (!method_find(klass, name)->callee.method) {
        nothing_to_undefine(klass, name);
    }
    method_store(klass, name, &(struct method){.name = (uint32_t)name, .kind = METHOD_UNDEFINED});
    method_announce(klass, name, INTERN("method_undefined"), INTERN("singleton_method_undefined"));
}

static void method_remove(VALUE klass, ID name) {
    method_check_editable(klass, "remove method");
    warn_if_essential("removing", name);
    const struct method *own = method_own(klass, name);
    if (!own || own->kind == METHOD_UNDEFINED) {
        rb_name_error(name, "method `%s' not defined in %s", rb_id2name(name),
                      rb_class2name(klass));
    }
    st_data_t key = name;
    st_delete(RCLASS(klass)->m_tbl, &key, NULL);
    method_cache_forget(klass, name);
    method_note_redefinition(klass, name);
    method_announce(klass, name, INTERN("method_removed"), INTERN("singleton_method_removed"));
}

void rb_remove_method(VALUE klass, const char *name) {
    method_remove(klass, rb_intern(name));
}

static VALUE module_alias_method(VALUE self, VALUE new_name, VALUE old_name) {
    ID name = rb_to_id(new_name);
    rb_alias(self, name, rb_to_id(old_name));
    return self;
}

static VALUE module_undef_method(int argc, VALUE *argv, VALUE self) {
    for (int i = 0; i < argc; i++) {
        rb_undef(self, rb_to_id(argv[i]));
    }
    return self;
}

static VALUE module_remove_method(int argc, VALUE *argv, VALUE self) {
    for (int i = 0; i < argc; i++) {
        method_remove(self, rb_to_id(argv[i]));
    }
    return self;
}

static const struct method_definition methods[] = {
    PRIVATE_METHOD("alias_method", module_alias_method),
    PRIVATE_METHOD("remove_method", module_remove_method),
    PRIVATE_METHOD("undef_method", module_undef_method),
};

void alias_init(void) {
    METHODS_DEFINE(rb_cModule, methods);
}
