/* Allocation, copying, freezing and tainting through the C API. */
#include "test/support/runtime.h"

RUNTIME_SUITE(object);

static VALUE point_initialize(VALUE self, VALUE x) {
    return rb_iv_set(self, "@x", x);
}

static VALUE point_new(VALUE x) {
    VALUE klass = rb_define_class("Point", rb_cObject);
    rb_define_method(klass, "initialize", point_initialize, 1);
    return rb_class_new_instance(1, &x, klass);
}

static VALUE answer(VALUE self) {
    (void)self;
    return INT2FIX(42);
}

static VALUE array_allocate(VALUE klass) {
    (void)klass;
    return rb_ary_new();
}

static VALUE object_new_with_argument(VALUE argument) {
    return rb_class_new_instance(1, &argument, rb_cObject);
}

static VALUE string_init_copy(VALUE original) {
    return rb_obj_init_copy(rb_str_new2(""), original);
}

Test(object, new_passes_its_arguments_to_initialize) {
    cr_assert_eq(rb_iv_get(point_new(INT2FIX(3)), "@x"), INT2FIX(3));
    assert_raises(object_new_with_argument, Qnil,
                  "ArgumentError: wrong number of arguments (1 for 0)");
}

Test(object, allocation_refuses_classes_that_have_no_instances) {
    assert_raises(rb_obj_alloc, rb_cData, "TypeError: allocator undefined for Data");
    assert_raises(rb_obj_alloc, CLASS_OF(rb_cString),
                  "TypeError: can't create instance of virtual class");
    assert_raises(rb_obj_alloc, rb_class_boot(0),
                  "TypeError: can't instantiate uninitialized class");
    assert_raises(rb_obj_alloc, Qnil, "TypeError: wrong argument type nil (expected Class)");
}

Test(object, an_allocator_must_return_an_instance_of_its_class) {
    VALUE klass = rb_define_class("Liar", rb_cObject);
    rb_define_alloc_func(klass, array_allocate);
    assert_raises(rb_obj_alloc, klass, "TypeError: wrong instance allocation");
}

Test(object, a_copy_has_its_own_variables) {
    VALUE original = point_new(INT2FIX(1));
    VALUE copy = rb_obj_dup(original);
    rb_iv_set(original, "@x", INT2FIX(2));
    cr_assert_eq(rb_iv_get(copy, "@x"), INT2FIX(1));
}

Test(object, only_clone_keeps_singleton_methods_and_frozenness) {
    VALUE original = rb_obj_taint(point_new(Qnil));
    rb_define_singleton_method(original, "answer", answer, 0);
    FL_SET(original, FL_USER3);
    rb_obj_freeze(original);

    VALUE clone = rb_obj_clone(original);
    cr_assert_eq(rb_funcall(clone, rb_intern("answer"), 0), INT2FIX(42));
    cr_assert_eq(rb_iv_get(CLASS_OF(clone), "__attached__"), clone);
    cr_assert(OBJ_FROZEN(clone) && OBJ_TAINTED(clone) && FL_TEST(clone, FL_USER3));

    VALUE dup = rb_obj_dup(original);
    cr_assert_not(rb_respond_to(dup, rb_intern("answer")));
    cr_assert(!OBJ_FROZEN(dup) && OBJ_TAINTED(dup));
}

Test(object, copying_needs_an_object_of_the_same_class) {
    assert_raises(rb_obj_dup, Qnil, "TypeError: can't dup NilClass");
    assert_raises(rb_obj_clone, INT2FIX(1), "TypeError: can't clone Fixnum");
    assert_raises(string_init_copy, rb_ary_new(),
                  "TypeError: initialize_copy should take same class object");
}

Test(object, taint_spreads_and_cannot_change_once_frozen) {
    VALUE object = rb_str_new2("");
    rb_obj_infect(object, rb_tainted_str_new2(""));
    cr_assert_eq(rb_obj_tainted(object), Qtrue);
    cr_assert_eq(rb_obj_tainted(rb_obj_untaint(object)), Qfalse);
    assert_raises(rb_obj_taint, rb_obj_freeze(object), "TypeError: can't modify frozen object");
    cr_assert_eq(rb_obj_tainted(rb_obj_taint(INT2FIX(1))), Qfalse);
}
