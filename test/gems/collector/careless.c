/* Habits of old extensions that the collector has to put up with. */
#include "ruby.h"

#define CROWD 200

static VALUE forgotten[CROWD];
static long freed;

static void count_free(p) void *p; { freed++; }
static VALUE freed_count(self) VALUE self; { return LONG2NUM(freed); }

static VALUE
fill_statics(self)
    VALUE self;
{
    int i;
    for (i = 0; i < CROWD; i++) forgotten[i] = Data_Wrap_Struct(rb_cData, 0, count_free, &freed);
    return Qnil;
}

static VALUE
unregister_statics(self)
    VALUE self;
{
    int i;
    for (i = 0; i < CROWD; i++) {
        rb_gc_register_address(&forgotten[i]);
        rb_gc_unregister_address(&forgotten[i]);
    }
    return Qnil;
}

static VALUE
register_local(self)
    VALUE self;
{
    VALUE local = rb_str_new2("on the stack");
    rb_gc_register_address(&local);
    return local;
}

static void big_free(p) void *p; { freed++; free(p); }

static VALUE
wrap_megabytes(self, count)
    VALUE self, count;
{
    long i;
    for (i = 0; i < FIX2LONG(count); i++) Data_Wrap_Struct(rb_cData, 0, big_free, malloc(1 << 20));
    return LONG2NUM(freed);
}

/* rb_proc_new has no declaration, so its result passes through an int. */
static VALUE answer() { return INT2FIX(42); }
static VALUE undeclared(self) VALUE self; { return rb_proc_new(answer, Qnil); }

static VALUE
store(self, array, value)
    VALUE self, array, value;
{
#ifdef CAST
    ((struct RArray *)array)->ptr[0] = rb_str_dup(value);
#else
    RARRAY(array)->ptr[0] = rb_str_dup(value);
#endif
    return Qnil;
}

void
Init_careless()
{
    VALUE m = rb_define_module("Careless");
    rb_define_module_function(m, "freed", freed_count, 0);
    rb_define_module_function(m, "fill_statics", fill_statics, 0);
    rb_define_module_function(m, "unregister_statics", unregister_statics, 0);
    rb_define_module_function(m, "register_local", register_local, 0);
    rb_define_module_function(m, "wrap_megabytes", wrap_megabytes, 1);
    rb_define_module_function(m, "undeclared", undeclared, 0);
    rb_define_module_function(m, "store", store, 2);
}
