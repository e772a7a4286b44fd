/* The default text of an object: Kernel#to_s and Kernel#inspect. */
#include "core/error/error.h"
#include "core/kernel/kernel.h"
#include "core/symbol/symbol.h"
#include "core/variable/variable.h"

/* "#<Class:0x1234", with the address that object_id also reveals. */
static VALUE text_open(VALUE object) {
    gc_pin(object);
    VALUE text = error_format("#<%s:0x%lx", rb_obj_classname(object), object);
    OBJ_INFECT(text, object);
    return text;
}

VALUE rb_any_to_s(VALUE object) {
    return rb_str_cat2(text_open(object), ">");
}

VALUE rb_inspect(VALUE object) {
    return rb_obj_as_string(rb_funcall2(object, INTERN("inspect"), 0, NULL));
}

static VALUE variables_inspect(VALUE object, VALUE text) {
    VALUE pairs = ivar_pairs(object);
    const char *separator = " ";
    for (long i = 0; i < RARRAY_LEN(pairs); i += 2) {
        ID name = SYM2ID(RARRAY_PTR(pairs)[i]);
        VALUE value = RARRAY_PTR(pairs)[i + 1];
        if (rb_is_instance_id(name) && CLASS_OF(value)) {
            rb_str_cat2(text, separator);
            rb_str_cat2(text, symbol_name(name));
            rb_str_cat2(text, "=");
            rb_str_append(text, rb_inspect(value));
            separator = ", ";
        }
    }
    return rb_str_cat2(text, ">");
}

static VALUE object_inspect(VALUE self) {
    const st_table *variables = has_type(self, T_OBJECT) ? ivar_table(self) : NULL;
    if (!variables || variables->num_entries == 0) {
        return rb_funcall2(self, INTERN("to_s"), 0, NULL);
    }
    if (RTEST(rb_inspecting_p(self))) {
        return rb_str_cat2(text_open(self), " ...>");
    }
    return rb_protect_inspect(variables_inspect, self, text_open(self));
}

static const struct method_definition methods[] = {
    METHOD("to_s", rb_any_to_s),
    METHOD("inspect", object_inspect),
};

void inspect_init(void) {
    METHODS_DEFINE(rb_mKernel, methods);
}
