#include "ruby.h"

static VALUE eNegative;

static VALUE strict_count(VALUE self, VALUE number)
{
    if (NUM2LONG(number) < 0)
        rb_raise(eNegative, "a count cannot be negative");
    return number;
}

void Init_strict(void)
{
    rb_global_variable(&eNegative);
    eNegative = rb_path2class("NegativeError");
    rb_define_module_function(rb_define_module("Strict"), "count", strict_count, 1);
}
