#include "ruby.h"

static VALUE redact_start(VALUE self, VALUE text, VALUE count)
{
    long n = NUM2LONG(count);
    VALUE copy = rb_str_dup(StringValue(text));

    if (n < 0 || n > RSTRING(copy)->len)
        rb_raise(rb_eIndexError, "%ld is out of range", n);
    memset(RSTRING(copy)->ptr, '*', n);
    return copy;
}

void Init_redact(void)
{
    rb_define_module_function(rb_define_module("Redact"), "start", redact_start, 2);
}
