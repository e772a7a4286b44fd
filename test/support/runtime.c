/* Helpers shared by the tests of the C API. */
#include "test/support/runtime.h"

const char *raised_by(VALUE (*body)(VALUE), VALUE data) {
    int state = 0;
    rb_protect(body, data, &state);
    if (state == 0) {
        return "nothing";
    }
    VALUE error = ruby_errinfo;
    VALUE text = rb_str_cat2(rb_str_new2(rb_obj_classname(error)), ": ");
    return RSTRING_PTR(rb_str_append(text, rb_funcall(error, rb_intern("message"), 0)));
}

const char *inspected(VALUE value) {
    VALUE text = rb_inspect(value);
    return StringValueCStr(text);
}

__attribute__((noinline, no_sanitize_address)) void stack_clear(void) {
    char area[64 * 1024];
    explicit_bzero(area, sizeof area);
}
