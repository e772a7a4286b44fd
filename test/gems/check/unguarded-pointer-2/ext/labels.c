#include "ruby.h"

static VALUE labels_of(VALUE self, VALUE hash)
{
    VALUE labels = rb_ary_new();
    VALUE keys = rb_funcall(hash, rb_intern("keys"), 0);
    VALUE *key = RARRAY(keys)->ptr;
    long left = RARRAY(keys)->len;

    while (left-- > 0)
        rb_ary_push(labels, rb_inspect(*key++));
    return labels;
}

void Init_labels(void)
{
    rb_define_module_function(rb_define_module("Labels"), "of", labels_of, 1);
}
