#include "ruby.h"

struct bitmap {
    long size;
    char *bits;
};

static void bitmap_free(struct bitmap *b)
{
    xfree(b->bits);
    xfree(b);
}

static VALUE bitmap_s_new(VALUE klass, VALUE size)
{
    struct bitmap *b;
    VALUE obj = Data_Make_Struct(klass, struct bitmap, 0, bitmap_free, b);

    b->size = NUM2UINT(size);
    b->bits = xcalloc(b->size / 8 + 1, 1);
    return obj;
}

static VALUE bitmap_size(VALUE self)
{
    return LONG2NUM(((struct bitmap *)DATA_PTR(self))->size);
}

void Init_bitmap(void)
{
    VALUE c = rb_define_class("Bitmap", rb_cObject);

    rb_undef_alloc_func(c);
    rb_define_singleton_method(c, "new", bitmap_s_new, 1);
    rb_define_method(c, "size", bitmap_size, 0);
}
