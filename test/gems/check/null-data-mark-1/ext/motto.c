#include "ruby.h"

static VALUE motto = Qnil;

static void keeper_mark(void *unused)
{
    rb_gc_mark(motto);
}

static VALUE motto_get(VALUE self)
{
    return motto;
}

void Init_motto(void)
{
    VALUE m = rb_define_module("Motto");

    rb_iv_set(m, "keeper", Data_Wrap_Struct(rb_cObject, keeper_mark, 0, 0));
    motto = rb_str_new2("make haste slowly");
    rb_define_module_function(m, "get", motto_get, 0);
}
