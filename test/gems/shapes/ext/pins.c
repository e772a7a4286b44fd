/* Shapes of unpinned-reference. */
#include "shapes.h"

static VALUE cPoint, eRefused, defaults, history, cPair;

struct widget { VALUE wrapper; };

static void widget_mark(struct widget *w)
{
    rb_gc_mark(w->wrapper); /* FIX */
}
static VALUE widget_new(VALUE self)
{
    struct widget *w;
    VALUE box = Data_Make_Struct(cBox, struct widget, widget_mark, -1, w);
    return w->wrapper = box;
}
static VALUE widget_class(VALUE self, VALUE box)
{
    return SEND(((struct widget *)DATA_PTR(box))->wrapper, "class");
}
static VALUE point_new(VALUE self) { return rb_class_new_instance(0, 0, cPoint); }
static VALUE refuse(VALUE self) { rb_raise(eRefused, "no"); }
static VALUE default_size(VALUE self) { return LONG2NUM(RARRAY_LEN(defaults)); }
static VALUE remember(VALUE self, VALUE item) { return rb_ary_push(history, item); }
static VALUE pair_new(VALUE self) { return rb_struct_new(cPair, Qnil, Qnil); }

struct shelf { VALUE keeper; VALUE slots[4]; };

static void shelf_mark(struct shelf *s)
{
    rb_gc_mark(s->keeper);
    rb_gc_mark_locations(s->slots, s->slots + 4); /* FIX */
}
static VALUE shelf_new(VALUE self, VALUE item)
{
    struct shelf *s;
    VALUE box = Data_Make_Struct(cBox, struct shelf, shelf_mark, -1, s);
    s->keeper = rb_ary_new3(1, item);
    s->slots[2] = item;
    return box;
}
static VALUE shelf_get(VALUE self, VALUE box) { return ((struct shelf *)DATA_PTR(box))->slots[2]; }

struct cached { VALUE text; };

static void cached_mark(struct cached *c)
{
    rb_gc_mark(c->text); /* FIX */
}
static VALUE cached_new(VALUE self)
{
    struct cached *c;
    VALUE box = Data_Make_Struct(cBox, struct cached, cached_mark, -1, c);
    VALUE text = rb_str_new2("cached");
    rb_iv_set(box, "@text", text);
    c->text = text;
    return box;
}
static VALUE cached_text(VALUE self, VALUE box) { return ((struct cached *)DATA_PTR(box))->text; }

static st_table *by_handle;

static void handle_mark(void *handle)
{
    st_data_t box;
    if (st_lookup(by_handle, (st_data_t)handle, &box)) rb_gc_mark(box); /* FIX */
}
static void handle_free(void *handle) { st_delete(by_handle, (st_data_t *)&handle, 0); }
static VALUE handle_get(VALUE self, VALUE handle)
{
    st_data_t box;
    if (!by_handle) by_handle = st_init_numtable();
    if (!st_lookup(by_handle, handle, &box)) {
        box = Data_Wrap_Struct(cBox, handle_mark, handle_free, (void *)handle);
        st_insert(by_handle, handle, box);
    }
    return box;
}

void Init_pins(void)
{
    cPoint = rb_const_get(rb_cObject, rb_intern("Point"));
    rb_global_variable(&cPoint); /* FIX */
    eRefused = rb_path2class("Refused");
    rb_global_variable(&eRefused); /* FIX */
    defaults = rb_ary_new();
    rb_global_variable(&defaults); /* FIX */
    rb_const_set(mShapes, rb_intern("DEFAULTS"), defaults);
    history = rb_ary_new();
    rb_global_variable(&history); /* FIX */
    rb_iv_set(mShapes, "@history", history);
    cPair = rb_struct_define(NULL, "left", "right", NULL);
    rb_global_variable(&cPair); /* FIX */
    rb_const_set(mShapes, rb_intern("Pair"), cPair);
    EXPORT(widget_new, 0);
    EXPORT(widget_class, 1);
    EXPORT(point_new, 0);
    EXPORT(refuse, 0);
    EXPORT(default_size, 0);
    EXPORT(remember, 1);
    EXPORT(pair_new, 0);
    EXPORT(shelf_new, 1);
    EXPORT(shelf_get, 1);
    EXPORT(cached_new, 0);
    EXPORT(cached_text, 1);
    EXPORT(handle_get, 1);
}
