/* A stack, and one method for each of several habits of 1.8 extensions. */
#include "ruby.h"
#include "st.h"

struct stack {
    VALUE items;
};

static VALUE cStack;

#define GET_STACK(obj, s) Data_Get_Struct(obj, struct stack, s)

static VALUE
stack_push(self, item)
    VALUE self, item;
{
    struct stack *s;

    GET_STACK(self, s);
    rb_ary_push(s->items, item);
    return self;
}

static void
stack_mark(s)
    struct stack *s;
{
    rb_gc_mark(s->items);
}

static VALUE
stack_new(klass)
    VALUE klass;
{
    struct stack *s;
    VALUE self = Data_Make_Struct(klass, struct stack, stack_mark, -1, s);

    s->items = rb_ary_new();
    return self;
}

static VALUE
stack_pop(self)
    VALUE self;
{
    struct stack *s;

    GET_STACK(self, s);
    if (RARRAY(s->items)->len == 0) return Qnil;
    return RARRAY(s->items)->ptr[--RARRAY(s->items)->len];
}

static VALUE
inspect_items(self)
    VALUE self;
{
    struct stack *s;

    GET_STACK(self, s);
    return rb_inspect(s->items);
}

static VALUE
stack_inspect(self)
    VALUE self;
{
    if (rb_inspecting_p(self)) return rb_str_new2("...");
    return rb_protect_inspect(inspect_items, self, Qnil);
}

static VALUE
copied(argc, argv)
    int argc;
    VALUE *argv;
{
    VALUE ary = rb_ary_new2(argc);

    MEMCPY(RARRAY(ary)->ptr, argv, VALUE, argc);
    RARRAY(ary)->len = argc;
    return ary;
}

static VALUE
shout(self, text)
    VALUE self, text;
{
    char *p = STR2CSTR(text);
    VALUE out = rb_str_buf_new(RSTRING(text)->len);

    while (*p) RSTRING(out)->ptr[RSTRING(out)->len++] = toupper(*p++);
    return out;
}

static VALUE
byte_count(self, text)
    VALUE self, text;
{
    return INT2FIX(RSTRING(rb_str_substr(text, 1, 2))->len);
}

static int
add_value(key, value, sum)
    VALUE key, value;
    long *sum;
{
    *sum += NUM2LONG(value);
    return ST_CONTINUE;
}

static VALUE
total(self, hash)
    VALUE self, hash;
{
    long sum = 0;

    st_foreach(RHASH(hash)->tbl, add_value, &sum);
    return LONG2NUM(sum * RHASH(hash)->tbl->num_entries);
}

static VALUE
count_up(limit)
    VALUE limit;
{
    return rb_funcall(INT2FIX(1), rb_intern("upto"), 1, limit);
}

static VALUE
up_to(self, limit)
    VALUE self, limit;
{
    return rb_iterate(count_up, limit, rb_yield, 0);
}

static VALUE
last_error()
{
    return ruby_errinfo;
}

static VALUE
caught(self)
    VALUE self;
{
    return rb_rescue(rb_yield, Qnil, last_error, Qnil);
}

static VALUE fix_kind(self) VALUE self; { return INT2FIX(1); }
static VALUE big_kind(self) VALUE self; { return INT2FIX(2); }

Init_assorted()
{
    VALUE m = rb_define_module("Assorted");

    cStack = rb_define_class_under(m, "Stack", rb_cData);
    rb_define_singleton_method(cStack, "new", stack_new, 0);
    rb_define_method(cStack, "push", stack_push, 1);
    rb_define_method(cStack, "pop", stack_pop, 0);
    rb_define_method(cStack, "inspect", stack_inspect, 0);

    rb_define_module_function(m, "copied", copied, -1);
    rb_define_module_function(m, "shout", shout, 1);
    rb_define_module_function(m, "byte_count", byte_count, 1);
    rb_define_module_function(m, "total", total, 1);
    rb_define_module_function(m, "up_to", up_to, 1);
    rb_define_module_function(m, "caught", caught, 0);
    rb_define_method(rb_cFixnum, "kind", fix_kind, 0);
    rb_define_method(rb_cBignum, "kind", big_kind, 0);
}
