/* sprintf from C. */
#include "test/support/runtime.h"

RUNTIME_SUITE(format);

Test(format, the_format_comes_first_or_apart) {
    VALUE arguments[] = {rb_str_new2("%03d:%s"), INT2FIX(7), Qtrue};
    assert_inspects(rb_f_sprintf(3, arguments), "\"007:true\"");
    assert_inspects(rb_str_format(2, arguments + 1, arguments[0]), "\"007:true\"");
}

static VALUE format_one(VALUE format) {
    return rb_str_format(1, (VALUE[]){INT2FIX(1)}, format);
}

Test(format, a_directive_ends_with_the_length_of_the_format) {
    VALUE format = rb_str_new2("%12d");
    RSTRING(format)->len = 2;
    assert_raises(format_one, format, "ArgumentError: malformed format string - %*[0-9]");
}
