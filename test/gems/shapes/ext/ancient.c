/* Faults in K&R C. */
#include "shapes.h"

VALUE common_prefix;

static VALUE
prefixed(obj, str)
    VALUE obj, str;
{
    return rb_str_plus(common_prefix, str);
}

static VALUE
initials(obj, str)
    VALUE obj, str;
{
    register char *p;
    VALUE ary;
    volatile VALUE keep; /* FIX */

    str = SEND(str, "upcase");
    keep = str; /* FIX */
    p = RSTRING(str)->ptr;
    ary = rb_ary_new();
    while (*p) rb_ary_push(ary, INT2FIX(*p++));
    return ary;
}

void
Init_ancient()
{
    common_prefix = rb_str_new2("> ");
    rb_global_variable(&common_prefix); /* FIX */
    EXPORT(prefixed, 1);
    EXPORT(initials, 1);
}
