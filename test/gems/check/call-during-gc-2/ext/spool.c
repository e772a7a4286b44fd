#include "ruby.h"

struct spool {
    VALUE text;
};

static long spooled_bytes;

static void spool_mark(struct spool *s)
{
    rb_gc_mark(s->text);
}

static void spool_free(struct spool *s)
{
    spooled_bytes -= strlen(RSTRING(s->text)->ptr);
    xfree(s);
}

static VALUE spool_s_new(VALUE klass, VALUE text)
{
    long size = strlen(StringValueCStr(text));
    struct spool *s;
    VALUE obj = Data_Make_Struct(klass, struct spool, spool_mark, spool_free, s);

    s->text = text;
    spooled_bytes += size;
    return obj;
}

static VALUE spool_s_bytes(VALUE klass)
{
    return LONG2NUM(spooled_bytes);
}

void Init_spool(void)
{
    VALUE c = rb_define_class("Spool", rb_cObject);

    rb_undef_alloc_func(c);
    rb_define_singleton_method(c, "new", spool_s_new, 1);
    rb_define_singleton_method(c, "bytes", spool_s_bytes, 0);
}
