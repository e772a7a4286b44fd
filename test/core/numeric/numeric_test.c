/* What the C API offers to an extension's own numbers. */
#include "test/support/runtime.h"

RUNTIME_SUITE(numeric);

static VALUE coerce_to_ten_and_four(VALUE self, VALUE other) {
    (void)self;
    (void)other;
    return rb_assoc_new(INT2FIX(10), INT2FIX(4));
}

static VALUE coercible_new(void) {
    VALUE klass = rb_define_class("Coercible", rb_cNumeric);
    rb_define_method(klass, "coerce", coerce_to_ten_and_four, 1);
    rb_define_method(klass, "-", rb_num_coerce_bin, 1);
    rb_define_method(klass, "<=>", rb_num_coerce_cmp, 1);
    rb_define_method(klass, "<", rb_num_coerce_relop, 1);
    return rb_obj_alloc(klass);
}

Test(numeric, coercion_applies_the_running_method) {
    VALUE number = coercible_new();
    cr_assert_eq(rb_funcall(number, '-', 1, number), INT2FIX(6));
    cr_assert_eq(rb_funcall(number, rb_intern("<=>"), 1, number), INT2FIX(1));
    cr_assert_eq(rb_funcall(number, '<', 1, number), Qfalse);
}

static VALUE subtract_nil(VALUE number) {
    return rb_funcall(number, '-', 1, Qnil);
}

static VALUE compare_with_nil(VALUE number) {
    return rb_funcall(number, '<', 1, Qnil);
}

Test(numeric, failed_coercion_depends_on_the_kind_of_operator) {
    VALUE number = coercible_new();
    assert_raises(subtract_nil, number, "TypeError: nil can't be coerced into Coercible");
    assert_raises(compare_with_nil, number,
                  "ArgumentError: comparison of Coercible with nil failed");
    cr_assert_eq(rb_funcall(number, rb_intern("<=>"), 1, Qnil), Qnil);
}

static VALUE divide_by_zero(VALUE unused) {
    (void)unused;
    rb_num_zerodiv();
}

Test(numeric, division_by_zero_has_its_own_error) {
    assert_raises(divide_by_zero, Qnil, "ZeroDivisionError: divided by 0");
}

Test(numeric, the_classes_are_exported) {
    assert_inspects(rb_ary_new3(5, rb_cInteger, rb_cFixnum, rb_cFloat, rb_mMath, rb_mPrecision),
                    "[Integer, Fixnum, Float, Math, Precision]");
}

static void seed(int value) {
    rb_funcall(rb_mKernel, rb_intern("srand"), 1, INT2FIX(value));
}

/* The C++ standard gives this output of MT19937 as its check. */
Test(numeric, the_generator_is_the_mersenne_twister) {
    seed(5489);
    for (int i = 1; i < 10000; i++) {
        rb_genrand_int32();
    }
    cr_assert_eq(rb_genrand_int32(), 4123659995);
}

Test(numeric, resetting_the_seed_leaves_the_sequence) {
    seed(1);
    double first = rb_genrand_real();
    seed(1);
    cr_assert_eq(rb_genrand_real(), first);
    seed(1);
    rb_reset_random_seed();
    cr_assert_neq(rb_genrand_real(), first);
}
