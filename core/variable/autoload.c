/* Constants that are loaded when first used.
 *
 * Such a constant holds Qundef. Beside it, under a name that Ruby code cannot spell, is its
 * request: the feature, and the $SAFE level at which to require it. */
#include "core/class/class.h"
#include "core/symbol/symbol.h"
#include "core/variable/variable.h"

struct autoload_hooks autoload_hooks;

static ID request_name(ID constant) {
    VALUE name = rb_str_cat2(rb_str_new2("__autoload__"), symbol_name(constant));
    return symbol_intern(RSTRING_PTR(name), (size_t)RSTRING_LEN(name));
}

static bool is_placeholder(VALUE module, ID name) {
    const st_table *table = ivar_table(module);
    const struct st_table_entry *entry = table ? table_find_numeric(table, name) : NULL;
    return entry && entry->record == Qundef;
}

static VALUE request_find(VALUE module, ID name) {
    return is_placeholder(module, name) ? rb_attr_get(module, request_name(name)) : Qnil;
}

void autoload_forget(VALUE module, ID name) {
    ivar_delete(module, request_name(name));
}

void rb_autoload(VALUE module, ID name, const char *feature) {
    if (!rb_is_const_id(name)) {
        rb_raise(rb_eNameError, "autoload must be constant name: %s", symbol_name(name));
    }
    if (!feature || !*feature) {
        rb_raise(rb_eArgError, "empty file name");
    }
    if (ivar_lookup(module, name) != Qundef || is_placeholder(module, name)) {
        return;
    }
    variable_check_settable(module, "set constant");
    VALUE file = rb_str_new2(feature);
    FL_UNSET(file, FL_TAINT);
    OBJ_FREEZE(file);
    ivar_store(module, request_name(name), rb_assoc_new(file, INT2FIX(ruby_safe_level)));
    ivar_store(module, name, Qundef);
}

/* The request stays until the constant is set, so a load that fails is tried again. `require` does
 * nothing for a file that this thread is loading, and waits for one that another is. */
VALUE rb_autoload_load(VALUE module, ID name) {
    VALUE request = request_find(module, name);
    if (NIL_P(request)) {
        return Qfalse;
    }
    VALUE file = rb_ary_entry(request, 0);
    if (!autoload_hooks.require) {
        rb_loaderror("no such file to load -- %s", RSTRING_PTR(file));
    }
    return autoload_hooks.require(file, (int)FIX2LONG(rb_ary_entry(request, 1)));
}

/* Nil once the file has been required in any way, and while it is being loaded. */
VALUE rb_autoload_p(VALUE module, ID name) {
    VALUE request = request_find(module, name);
    if (NIL_P(request)) {
        return Qnil;
    }
    VALUE file = rb_ary_entry(request, 0);
    return autoload_hooks.provided && autoload_hooks.provided(RSTRING_PTR(file)) ? Qnil : file;
}

static VALUE module_autoload(VALUE self, VALUE name, VALUE feature) {
    ID id = rb_to_id(name);
    Check_SafeStr(feature);
    rb_autoload(self, id, StringValueCStr(feature));
    return Qnil;
}

static VALUE module_autoload_file(VALUE self, VALUE name) {
    return rb_autoload_p(self, rb_to_id(name));
}

static VALUE calling_module(void) {
    return frame_ruby(running.frame)->cref->module;
}

static VALUE kernel_autoload(VALUE self, VALUE name, VALUE feature) {
    (void)self;
    return module_autoload(calling_module(), name, feature);
}

static VALUE kernel_autoload_file(VALUE self, VALUE name) {
    (void)self;
    return module_autoload_file(calling_module(), name);
}

static const struct method_definition module_methods[] = {
    METHOD("autoload", module_autoload),
    METHOD("autoload?", module_autoload_file),
};

static const struct method_definition kernel_methods[] = {
    MODULE_FUNCTION("autoload", kernel_autoload),
    MODULE_FUNCTION("autoload?", kernel_autoload_file),
};

void autoload_init(void) {
    METHODS_DEFINE(rb_cModule, module_methods);
    METHODS_DEFINE(rb_mKernel, kernel_methods);
}
