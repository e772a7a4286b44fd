/* Struct's C interface. */
#include "test/support/runtime.h"

RUNTIME_SUITE(structs);

static VALUE point_new(void) {
    return rb_struct_new(rb_struct_define("Point", "x", "y", NULL), INT2FIX(1), INT2FIX(2));
}

Test(structs, a_named_class_is_a_constant_of_struct) {
    assert_inspects(point_new(), "#<struct Struct::Point x=1, y=2>");
}

Test(structs, a_subclass_sees_the_hidden_variables) {
    VALUE subclass = rb_define_class("Pair", rb_struct_define(NULL, "left", "right", NULL));
    VALUE pair = rb_struct_alloc(subclass, rb_ary_new3(1, Qtrue));
    assert_inspects(pair, "#<struct Pair left=true, right=nil>");
    cr_assert_eq(rb_struct_iv_get(subclass, "__size__"), INT2FIX(2));
    assert_inspects(rb_struct_s_members(subclass), "[:left, :right]");
    cr_assert_eq(rb_struct_members(pair), rb_struct_iv_get(subclass, "__members__"));
}

Test(structs, members_are_reached_by_symbol_string_or_index) {
    VALUE point = point_new();
    rb_struct_aset(point, rb_str_new2("y"), Qtrue);
    cr_assert_eq(rb_struct_aref(point, INT2FIX(-1)), Qtrue);
    cr_assert_eq(rb_struct_aref(point, ID2SYM(rb_intern("x"))), INT2FIX(1));
    cr_assert_eq(rb_struct_getmember(point, rb_intern("y")), Qtrue);
}

static VALUE read_y(VALUE point) {
    return rb_funcall(point, rb_intern("y"), 0);
}

Test(structs, an_instance_that_was_built_too_short_is_not_overrun) {
    VALUE point = point_new();
    RSTRUCT_LEN(point) = 1;
    assert_raises(read_y, point, "IndexError: offset 1 too large for struct(size:1)");
    assert_raises(rb_inspect, point, "TypeError: struct size differs (2 required 1 given)");
}
