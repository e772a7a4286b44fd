/* Correct code that resembles a fault. */
#include "shapes.h"

struct lifo { long depth; VALUE slots[4]; VALUE last_seen; };

static void lifo_mark(struct lifo *s) { rb_gc_mark_locations(s->slots, s->slots + s->depth); }
static VALUE lifo_new(VALUE self)
{
    struct lifo *s = ALLOC(struct lifo);
    s->depth = 0;
    return Data_Wrap_Struct(cBox, lifo_mark, xfree, s);
}
static VALUE lifo_push(VALUE self, VALUE box, VALUE item)
{
    struct lifo *s = DATA_PTR(box);
    return s->last_seen = s->slots[s->depth++] = item;
}
static VALUE lifo_pop(VALUE self, VALUE box)
{
    struct lifo *s = DATA_PTR(box);
    return s->slots[--s->depth];
}
static VALUE lifo_copy(VALUE self, VALUE box)
{
    struct lifo *copy = ALLOC(struct lifo);
    *copy = *(struct lifo *)DATA_PTR(box);
    return Data_Wrap_Struct(cBox, lifo_mark, xfree, copy);
}
static VALUE lifo_clone(VALUE self, VALUE box)
{
    struct lifo *from = DATA_PTR(box), *to = ALLOC(struct lifo);
    int i;
    to->depth = from->depth;
    for (i = 0; i < 4; i++) to->slots[i] = from->slots[i];
    return Data_Wrap_Struct(cBox, lifo_mark, xfree, to);
}

static st_table *wrappers;
static void weak_free(void *key) { st_data_t k = (st_data_t)key; st_delete(wrappers, &k, 0); }
static void weak_mark(void *key)
{
    st_data_t box;
    if (st_lookup(wrappers, (st_data_t)key, &box)) rb_gc_mark(box);
}
static VALUE weak_get(VALUE self, VALUE key)
{
    st_data_t box;
    if (!st_lookup(wrappers, key, &box)) {
        box = Data_Wrap_Struct(cBox, weak_mark, weak_free, (void *)key);
        st_insert(wrappers, key, box);
    }
    return box;
}

static void allocating_free(void *data) { xfree(ALLOC_N(char, 8)); xfree(data); }
static VALUE free_allocates(VALUE self)
{
    return Data_Wrap_Struct(cBox, 0, allocating_free, ALLOC(long));
}

struct pinned { VALUE value; };
static void pinned_free(struct pinned *p) { rb_gc_unregister_address(&p->value); xfree(p); }
static VALUE pinned_new(VALUE self, VALUE value)
{
    struct pinned *p;
    VALUE box = Data_Make_Struct(cBox, struct pinned, 0, pinned_free, p);
    p->value = value;
    rb_gc_register_address(&p->value);
    return box;
}
static VALUE pinned_get(VALUE self, VALUE box) { return ((struct pinned *)DATA_PTR(box))->value; }

struct peek { VALUE list; };
static void peek_mark(struct peek *p)
{
    long i;
    rb_gc_mark(p->list);
    for (i = 0; i < RARRAY_LEN(p->list); i++) rb_gc_mark(RARRAY_PTR(p->list)[i]);
}
static VALUE peek_new(VALUE self, VALUE list)
{
    struct peek *p = ALLOC(struct peek);
    p->list = list;
    return Data_Wrap_Struct(cBox, peek_mark, xfree, p);
}

static VALUE current_target;
static VALUE target_add(VALUE item) { return rb_ary_push(current_target, rb_inspect(item)); }
static VALUE via_static(VALUE self, VALUE list)
{
    VALUE out = current_target = rb_ary_new();
    rb_iterate(rb_each, list, target_add, Qnil);
    return out;
}

static VALUE fill_own(VALUE self, VALUE text)
{
    long n = RSTRING_LEN(text);
    VALUE a = rb_str_new(0, n), b = rb_str_buf_new(n);
    VALUE c = rb_str_plus(text, text), d = SEND(text, "reverse");
    memcpy(RSTRING_PTR(a), RSTRING_PTR(text), n);
    memcpy(RSTRING_PTR(b), RSTRING_PTR(text), n + 1);
    RSTRING(b)->len = n;
    RSTRING_PTR(c)[0] = RSTRING_PTR(d)[0] = '!';
    return rb_ary_new3(4, a, b, c, d);
}
static VALUE resize_and_fill(VALUE self, VALUE text)
{
    rb_str_resize(text, 8);
    memset(RSTRING_PTR(text), 'z', 8);
    return text;
}
static VALUE append_and_edit(VALUE self, VALUE text)
{
    rb_str_cat2(text, "x");
    RSTRING_PTR(text)[0] = 'y';
    return text;
}
static VALUE modify_and_yield(VALUE self, VALUE text)
{
    long i;
    rb_str_modify(text);
    for (i = 0; i < RSTRING_LEN(text); i++) {
        char c = NUM2INT(rb_yield(INT2FIX(i)));
        RSTRING_PTR(text)[i] = c;
    }
    return text;
}

struct sink { VALUE buffer; };
static void sink_mark(struct sink *s) { rb_gc_mark(s->buffer); }
static VALUE sink_new(VALUE self)
{
    struct sink *s;
    VALUE box = Data_Make_Struct(cBox, struct sink, sink_mark, -1, s);
    s->buffer = rb_str_new(0, 4);
    rb_iv_set(box, "spare", rb_str_new(0, 4));
    return box;
}
static VALUE sink_fill(VALUE self, VALUE box)
{
    memset(RSTRING_PTR(((struct sink *)DATA_PTR(box))->buffer), 'a', 4);
    memset(RSTRING_PTR(rb_iv_get(box, "spare")), 'a', 4);
    return box;
}

static VALUE sink_from(VALUE self, VALUE text, VALUE how)
{
    struct sink *s;
    VALUE box = Data_Make_Struct(cBox, struct sink, sink_mark, -1, s);
    s->buffer = rb_funcall(text, SYM2ID(how), 0);
    rb_str_modify(s->buffer);
    rb_iv_set(box, "spare", s->buffer);
    return box;
}

static VALUE split_argument(VALUE self, VALUE text)
{
    const char *p = StringValuePtr(text);
    long i, n = RSTRING_LEN(text);
    VALUE out = rb_ary_new();
    for (i = 0; i < n; i++) rb_ary_push(out, rb_str_new(p + i, 1));
    return out;
}
static VALUE split_used_later(VALUE self, VALUE number)
{
    VALUE text = SEND(number, "to_s"), out = rb_ary_new();
    const char *p = RSTRING_PTR(text);
    long i;
    for (i = 0; i < RSTRING_LEN(text); i++) rb_ary_push(out, rb_str_new(p + i, 1));
    return out;
}
static VALUE split_converted(VALUE self, VALUE number)
{
    VALUE text = SEND(number, "to_s"), out = rb_ary_new();
    const char *p = StringValueCStr(text);
    while (*p) rb_ary_push(out, rb_str_new(p++, 1));
    return out;
}
static VALUE split_kept_in_result(VALUE self, VALUE number)
{
    VALUE text = SEND(number, "to_s"), out = rb_ary_new3(1, text);
    const char *p = RSTRING_PTR(text);
    while (*p) rb_ary_push(out, rb_str_new(p++, 1));
    return out;
}
static VALUE read_at_once(VALUE self, VALUE number)
{
    VALUE text = SEND(number, "to_s");
    const char *p = RSTRING_PTR(text);
    long sum = 0, limit = NUM2LONG(number);
    while (*p && sum < limit) sum += *p++ - '0';
    return rb_float_new(sum);
}
static VALUE shrink_after_fill(VALUE self)
{
    VALUE out = rb_str_new(0, 16);
    char *start = RSTRING_PTR(out), *p = start;
    *p++ = 'a';
    return rb_str_resize(out, p - start);
}
static VALUE store_in_range(VALUE self, VALUE list)
{
    long i;
    for (i = 0; i < RARRAY_LEN(list); i++) rb_ary_store(list, i, rb_inspect(RARRAY_PTR(list)[i]));
    return list;
}
static VALUE push_own_elements(VALUE self, VALUE list)
{
    long i, n = RARRAY_LEN(list);
    for (i = 0; i < n; i++) rb_ary_push(list, RARRAY_PTR(list)[i]);
    return list;
}

static char *grown, *aligned_tail;
static VALUE static_cache(VALUE self, VALUE number)
{
    grown = realloc(grown, 64);
    if (!aligned_tail) aligned_tail = (char *)malloc(64) + 16;
    return INT2FIX(NUM2INT(number));
}
static VALUE owned_by_wrapper(VALUE self, VALUE number)
{
    long *cells = ALLOC_N(long, 4);
    volatile VALUE owner = Data_Wrap_Struct(0, 0, xfree, cells);
    cells[0] = NUM2LONG(number);
    return LONG2NUM(cells[0]);
}
static VALUE adopt_buffer(VALUE self)
{
    VALUE text = rb_str_new(0, 0);
    char *bytes = ALLOC_N(char, 4);
    strcpy(bytes, "abc");
    xfree(RSTRING(text)->ptr);
    RSTRING(text)->ptr = bytes;
    RSTRING(text)->len = RSTRING(text)->aux.capa = 3;
    return text;
}

static VALUE answer, eCustom, mInner, cTime;
static VALUE safe_statics(VALUE self)
{
    return rb_ary_new3(4, answer, eCustom, mInner, cTime);
}

static VALUE cReopened, mReopened, cNamed, cUnnamed, verbosity, setting, cStringIO;
static VALUE more_safe_statics(VALUE self)
{
    return rb_ary_new3(7, cReopened, mReopened, cNamed, cUnnamed, verbosity, setting, cStringIO);
}

static VALUE reread_each_turn(VALUE self, VALUE number)
{
    VALUE text = SEND(number, "to_s"), out = rb_ary_new();
    long i, n = RSTRING_LEN(text);
    for (i = 0; i < n; i++) {
        const char *p = RSTRING_PTR(text) + i;

        rb_ary_push(out, rb_str_new(p, 1));
    }
    return out;
}

static VALUE with_collection_off(VALUE self, VALUE number)
{
    VALUE out;
    const char *p;
    rb_gc_disable();
    p = RSTRING_PTR(SEND(number, "to_s"));
    out = rb_str_new2(p);
    rb_gc_enable();
    return out;
}

static VALUE lasting_singleton(VALUE self)
{
    static VALUE instance;
    long *state;
    if (!instance) {
        rb_global_variable(&instance);
        instance = Data_Make_Struct(cBox, long, 0, 0, state);
    }
    return instance;
}

/* The Fixnum has the bits of a pointer into a String that has since died. */
static VALUE push_lookalike(VALUE self)
{
    VALUE list = rb_ary_new();
    VALUE number = (VALUE)RSTRING(rb_str_new2("dead"))->ptr | 1;

    rb_ary_push(list, rb_str_new2("later"));
    return rb_ary_push(list, number);
}

void Init_clean(void)
{
    wrappers = st_init_numtable();
    answer = rb_str_new2("42");
    rb_define_const(mShapes, "ANSWER", answer);
    eCustom = rb_define_class_under(mShapes, "Custom", rb_eStandardError);
    mInner = rb_define_module_under(mShapes, "Inner");
    cTime = rb_const_get(rb_cObject, rb_intern("Time"));
    EXPORT(lifo_new, 0);
    EXPORT(lifo_push, 2);
    EXPORT(lifo_pop, 1);
    EXPORT(lifo_copy, 1);
    EXPORT(lifo_clone, 1);
    EXPORT(weak_get, 1);
    EXPORT(free_allocates, 0);
    EXPORT(pinned_new, 1);
    EXPORT(pinned_get, 1);
    EXPORT(peek_new, 1);
    EXPORT(via_static, 1);
    EXPORT(fill_own, 1);
    EXPORT(resize_and_fill, 1);
    EXPORT(append_and_edit, 1);
    EXPORT(modify_and_yield, 1);
    EXPORT(sink_new, 0);
    EXPORT(sink_fill, 1);
    EXPORT(sink_from, 2);
    EXPORT(split_argument, 1);
    EXPORT(split_used_later, 1);
    EXPORT(split_converted, 1);
    EXPORT(split_kept_in_result, 1);
    EXPORT(read_at_once, 1);
    EXPORT(shrink_after_fill, 0);
    EXPORT(store_in_range, 1);
    EXPORT(push_own_elements, 1);
    EXPORT(static_cache, 1);
    EXPORT(owned_by_wrapper, 1);
    EXPORT(adopt_buffer, 0);
    EXPORT(safe_statics, 0);
    cReopened = rb_define_class("Reopened", rb_cObject);
    mReopened = rb_define_module("ReopenedModule");
    cNamed = rb_struct_define("Named", "field", NULL);
    cUnnamed = rb_struct_define(NULL, "field", NULL);
    rb_define_const(mShapes, "Unnamed", cUnnamed);
    verbosity = rb_str_new2("low");
    rb_define_variable("$verbosity", &verbosity);
    setting = rb_ary_new();
    rb_gv_set("$setting", setting);
    rb_require("stringio");
    cStringIO = rb_path2class("StringIO");
    EXPORT(more_safe_statics, 0);
    EXPORT(reread_each_turn, 1);
    EXPORT(with_collection_off, 1);
    EXPORT(lasting_singleton, 0);
    EXPORT(push_lookalike, 0);
}
