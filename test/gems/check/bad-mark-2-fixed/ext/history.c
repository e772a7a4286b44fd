#include "ruby.h"

struct history {
    long length;
    long capacity;
    VALUE *entries;
};

static void history_mark(struct history *h)
{
    long i;

    for (i = 0; i < h->length; i++)
        rb_gc_mark(h->entries[i]);
}

static void history_free(struct history *h)
{
    xfree(h->entries);
    xfree(h);
}

static VALUE history_alloc(VALUE klass)
{
    struct history *h;

    return Data_Make_Struct(klass, struct history, history_mark, history_free, h);
}

static VALUE history_add(VALUE self, VALUE entry)
{
    struct history *h = DATA_PTR(self);

    if (h->length == h->capacity) {
        REALLOC_N(h->entries, VALUE, h->capacity + 8);
        h->capacity += 8;
    }
    h->entries[h->length++] = entry;
    return LONG2NUM(h->length);
}

void Init_history(void)
{
    VALUE c = rb_define_class("History", rb_cObject);

    rb_define_alloc_func(c, history_alloc);
    rb_define_method(c, "add", history_add, 1);
}
