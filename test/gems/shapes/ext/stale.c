/* Shapes of use-after-free. */
#include "shapes.h"

static VALUE cat_then_read(VALUE self)
{
    VALUE line = rb_str_buf_new(64);
    char *start;
    rb_str_cat2(line, "abc");
    start = RSTRING_PTR(line);
    rb_str_cat2(line, "def");
    start = RSTRING_PTR(line); /* FIX */
    start[0] = 'A';
    return line;
}

static VALUE resize_then_copy(VALUE self)
{
    VALUE out = rb_str_new(0, 2);
    char *target = RSTRING_PTR(out);
    rb_str_resize(out, 4);
    target = RSTRING_PTR(out); /* FIX */
    memcpy(target, "abcd", 4);
    return out;
}

static VALUE append_then_read(VALUE self, VALUE text)
{
    const char *bytes = StringValuePtr(text);
    rb_funcall(text, rb_intern("<<"), 1, INT2FIX('!'));
    bytes = RSTRING_PTR(text); /* FIX */
    return INT2FIX(bytes[0]);
}

static VALUE yield_items(VALUE self, VALUE list)
{
    VALUE *items = RARRAY_PTR(list);
    long i, n = RARRAY_LEN(list);
    for (i = 0; i < n; i++) {
        items = RARRAY_PTR(list); /* FIX */
        rb_yield(items[i]);
    }
    return list;
}

static VALUE unshift_then_read(VALUE self, VALUE list)
{
    VALUE *front = RARRAY_PTR(list);
    rb_ary_unshift(list, Qnil);
    front = RARRAY_PTR(list); /* FIX */
    return front[0] == Qundef ? Qfalse : list;
}

static VALUE store_then_write(VALUE self, VALUE list)
{
    VALUE *head = RARRAY(list)->ptr;
    rb_ary_store(list, RARRAY(list)->len, Qtrue);
    head = RARRAY(list)->ptr; /* FIX */
    head[0] = Qfalse;
    return list;
}

static VALUE modify_then_write(VALUE self, VALUE text)
{
    char *letters = RSTRING_PTR(text);
    rb_str_modify(text);
    letters = RSTRING_PTR(text); /* FIX */
    letters[0] = 'X';
    return text;
}

static VALUE double_up(VALUE self, VALUE text)
{
    const char *original = RSTRING_PTR(text);
    long n = RSTRING_LEN(text);
    rb_str_append(text, rb_str_new2("-"));
    original = RSTRING_PTR(text); /* FIX */
    return rb_str_append(text, rb_str_new(original, n));
}

static VALUE recycled_length(VALUE self)
{
    VALUE temporary = rb_str_new2("abc");
    long n;
    rb_gc_force_recycle(temporary); /* BUG */
    n = RSTRING_LEN(temporary);
    rb_gc_force_recycle(temporary); /* FIX */
    return LONG2NUM(n);
}

static VALUE recycled_result(VALUE self)
{
    VALUE parts = rb_ary_new3(1, INT2FIX(1));
    rb_gc_force_recycle(parts); /* BUG */
    return SEND(parts, "first");
}

struct writer { VALUE buffer; char *mark; };

static void writer_mark(struct writer *w) { rb_gc_mark(w->buffer); }
static VALUE writer_new(VALUE self)
{
    struct writer *w;
    VALUE box = Data_Make_Struct(cBox, struct writer, writer_mark, -1, w);
    w->buffer = rb_str_new2("?");
    w->mark = RSTRING_PTR(w->buffer);
    return box;
}
static VALUE writer_add(VALUE self, VALUE box)
{
    struct writer *w = DATA_PTR(box);
    rb_str_cat(w->buffer, "x", 1);
    w->mark = RSTRING_PTR(w->buffer); /* FIX */
    return box;
}
static VALUE writer_finish(VALUE self, VALUE box)
{
    struct writer *w = DATA_PTR(box);
    *w->mark = '1';
    return w->buffer;
}

struct pool { long size; };
struct lease { struct pool *pool; VALUE owner; };

static void lease_mark(struct lease *l) { rb_gc_mark(l->owner); }
static VALUE lease_new(VALUE self)
{
    struct pool *p;
    struct lease *l;
    volatile VALUE pool = Data_Make_Struct(cBox, struct pool, 0, xfree, p);
    VALUE box = Data_Make_Struct(cBox, struct lease, lease_mark, xfree, l);
    l->pool = p;
    l->owner = pool; /* FIX */
    return box;
}
static VALUE lease_size(VALUE self, VALUE box)
{
    return LONG2NUM(((struct lease *)DATA_PTR(box))->pool->size);
}

struct session { long requests; };

static VALUE session_new(VALUE self)
{
    struct session *s;
    return Data_Make_Struct(cBox, struct session, 0, xfree, s);
}
static VALUE session_close(VALUE self, VALUE box)
{
    xfree(DATA_PTR(box));
    DATA_PTR(box) = NULL; /* FIX */
    return Qnil;
}

struct parser { VALUE document; };

static VALUE parse_document(VALUE self)
{
    struct parser *p = ALLOC(struct parser);
    VALUE document;
    p->document = rb_ary_new(); /* BUG */
    p->document = Qnil; /* FIX */
    rb_gc_register_address(&p->document);
    p->document = rb_ary_new(); /* FIX */
    document = p->document;
    rb_gc_unregister_address(&p->document);
    xfree(p);
    return document;
}

static VALUE as_module(VALUE self, VALUE klass)
{
    NEWOBJ(module, struct RClass);
    OBJSETUP(module, rb_cModule, T_MODULE);
    module->m_tbl = RCLASS(klass)->m_tbl; /* BUG */
    module->m_tbl = st_copy(RCLASS(klass)->m_tbl); /* FIX */
    return (VALUE)module;
}

static VALUE squeeze_then_read(VALUE self, VALUE text)
{
    const char *before = RSTRING_PTR(text);
    SEND(text, "squeeze!");
    before = RSTRING_PTR(text); /* FIX */
    return INT2FIX(*before);
}

static VALUE push_pop_then_read(VALUE self, VALUE list)
{
    VALUE *bottom = RARRAY_PTR(list);
    rb_ary_push(list, Qnil);
    rb_ary_pop(list);
    bottom = RARRAY_PTR(list); /* FIX */
    return bottom[0];
}

void Init_stale(void)
{
    EXPORT(cat_then_read, 0);
    EXPORT(resize_then_copy, 0);
    EXPORT(append_then_read, 1);
    EXPORT(yield_items, 1);
    EXPORT(unshift_then_read, 1);
    EXPORT(store_then_write, 1);
    EXPORT(modify_then_write, 1);
    EXPORT(double_up, 1);
    EXPORT(recycled_length, 0);
    EXPORT(recycled_result, 0);
    EXPORT(writer_new, 0);
    EXPORT(writer_add, 1);
    EXPORT(writer_finish, 1);
    EXPORT(lease_new, 0);
    EXPORT(lease_size, 1);
    EXPORT(session_new, 0);
    EXPORT(session_close, 1);
    EXPORT(parse_document, 0);
    EXPORT(as_module, 1);
    EXPORT(squeeze_then_read, 1);
    EXPORT(push_pop_then_read, 1);
}
