#include "ruby.h"

struct listener {
    VALUE block;
    struct listener *next;
};

struct signal {
    struct listener *first;
};

static void signal_mark(struct signal *s)
{
    struct listener *l;

    for (l = s->first; l; l = l->next)
        rb_gc_mark(l->block);
}

static void signal_free(struct signal *s)
{
    struct listener *l;

    while ((l = s->first) != NULL) {
        s->first = l->next;
        xfree(l);
    }
    xfree(s);
}

static VALUE signal_alloc(VALUE klass)
{
    struct signal *s;

    return Data_Make_Struct(klass, struct signal, signal_mark, signal_free, s);
}

static VALUE signal_connect(VALUE self)
{
    struct signal *s = DATA_PTR(self);
    volatile VALUE block = rb_block_proc();
    struct listener *l = ALLOC(struct listener);

    l->block = block;
    l->next = s->first;
    s->first = l;
    return self;
}

static VALUE signal_emit(VALUE self, VALUE event)
{
    struct signal *s = DATA_PTR(self);
    struct listener *l;

    for (l = s->first; l; l = l->next)
        rb_funcall(l->block, rb_intern("call"), 1, event);
    return self;
}

void Init_signal_list(void)
{
    VALUE c = rb_define_class("SignalList", rb_cObject);

    rb_define_alloc_func(c, signal_alloc);
    rb_define_method(c, "connect", signal_connect, 0);
    rb_define_method(c, "emit", signal_emit, 1);
}
