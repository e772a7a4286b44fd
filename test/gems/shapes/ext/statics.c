/* Shapes of unregistered-global. */
#include "shapes.h"

VALUE shared_banner;

static VALUE day_names[3];
static struct { int width; VALUE padding; } layout;
static VALUE on_error = Qnil;
static VALUE *digit_names;
static st_table *interned;
static VALUE big_limit, released, late_first, late_second;

static VALUE word_pattern(VALUE self, VALUE text)
{
    static VALUE pattern = Qnil;
    if (NIL_P(pattern)) {
        rb_global_variable(&pattern); /* FIX */
        pattern = rb_reg_new("b+", 2, 0);
    }
    return rb_reg_match(pattern, text);
}
static VALUE day_name(VALUE self, VALUE day) { return day_names[FIX2INT(day)]; }
static VALUE unit_name(VALUE self, VALUE unit)
{
    static VALUE units[2];
    int i = FIX2INT(unit);
    if (!units[i]) {
        units[i] = rb_str_new2(i ? "kg" : "g");
        rb_gc_register_address(&units[i]); /* FIX */
    }
    return rb_str_dup(units[i]);
}
static VALUE padding(VALUE self) { return rb_str_times(layout.padding, INT2FIX(layout.width)); }
static VALUE set_handler(VALUE self) { on_error = rb_block_proc(); return Qnil; }
static VALUE call_handler(VALUE self) { return SEND(on_error, "call"); }
static VALUE digit_name(VALUE self) { return digit_names[0]; }
static VALUE intern_text(VALUE self, VALUE key)
{
    st_data_t text;
    if (!st_lookup(interned, key, &text)) {
        text = rb_obj_as_string(key);
        st_insert(interned, key, text);
    }
    return text;
}
static VALUE below_limit(VALUE self, VALUE n) { return rb_funcall(n, '<', 1, big_limit); }
static VALUE release(VALUE self)
{
    rb_gc_unregister_address(&released); /* BUG */
    return Qnil;
}
static VALUE released_size(VALUE self) { return LONG2NUM(RARRAY(released)->len); }
static VALUE late_pair(VALUE self) { return rb_assoc_new(late_first, late_second); }

static VALUE anonymous_new(VALUE self)
{
    static VALUE cAnonymous;
    if (!cAnonymous) {
        rb_global_variable(&cAnonymous); /* FIX */
        cAnonymous = rb_struct_define(NULL, "field", NULL);
    }
    return SEND(rb_struct_new(cAnonymous, Qtrue), "field");
}

void Init_statics(void)
{
    static const char *names[] = { "Mon", "Tue", "Wed" };
    int i;

    rb_global_variable(&shared_banner); /* FIX */
    shared_banner = rb_str_new2("banner");
    for (i = 0; i < 3; i++) {
        day_names[i] = rb_str_new2(names[i]);
        rb_global_variable(day_names); /* BUG */
        rb_global_variable(&day_names[i]); /* FIX */
    }
    layout.width = 2;
    layout.padding = rb_str_new2(".");
    rb_global_variable(&layout.padding); /* FIX */
    rb_global_variable(&on_error); /* FIX */
    digit_names = ALLOC_N(VALUE, 1);
    digit_names[0] = rb_str_new2("zero");
    rb_global_variable(digit_names); /* FIX */
    interned = st_init_numtable();
    rb_iv_set(mShapes, "interned", Data_Wrap_Struct(cBox, rb_mark_tbl, 0, interned)); /* FIX */
    big_limit = rb_cstr2inum("100000000000000000000", 10);
    rb_global_variable(&big_limit); /* FIX */
    released = rb_ary_new();
    rb_gc_register_address(&released);
    rb_global_variable(&late_first); /* FIX */
    late_first = rb_str_new2("first");
    late_second = rb_str_new2("second");
    rb_global_variable(&late_first); /* BUG */
    rb_global_variable(&late_second);
    EXPORT(word_pattern, 1);
    EXPORT(day_name, 1);
    EXPORT(unit_name, 1);
    EXPORT(padding, 0);
    EXPORT(set_handler, 0);
    EXPORT(call_handler, 0);
    EXPORT(digit_name, 0);
    EXPORT(intern_text, 1);
    EXPORT(below_limit, 1);
    EXPORT(release, 0);
    EXPORT(released_size, 0);
    EXPORT(late_pair, 0);
    EXPORT(anonymous_new, 0);
}
