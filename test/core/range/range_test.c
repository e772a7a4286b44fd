/* Range's C interface. */
#include "test/support/runtime.h"

RUNTIME_SUITE(range);

/* What rb_range_beg_len makes of a range over five elements: [start, count], or its own answer. */
static VALUE span(long first, long last, bool exclude_last, int strictness) {
    long start = 0;
    long count = 0;
    VALUE range = rb_range_new(LONG2NUM(first), LONG2NUM(last), exclude_last);
    VALUE answer = rb_range_beg_len(range, &start, &count, 5, strictness);
    return answer == Qtrue ? rb_assoc_new(LONG2NUM(start), LONG2NUM(count)) : answer;
}

Test(range, the_bounds_are_hidden_instance_variables) {
    VALUE range = rb_range_new(INT2FIX(1), INT2FIX(2), 7);
    cr_assert_eq(rb_iv_get(range, "begin"), INT2FIX(1));
    cr_assert_eq(rb_iv_get(range, "end"), INT2FIX(2));
    cr_assert_eq(rb_iv_get(range, "excl"), Qtrue);
}

Test(range, negative_bounds_count_from_the_end) {
    assert_inspects(span(-3, -1, false, 0), "[2, 3]");
    assert_inspects(span(-3, -1, true, 0), "[2, 2]");
    assert_inspects(span(3, LONG_MIN, false, 0), "[3, 0]");
    assert_inspects(span(-6, 1, false, 0), "nil");
}

Test(range, strictness_decides_what_lies_beyond_the_end) {
    assert_inspects(span(3, 9, false, 0), "[3, 3]");
    assert_inspects(span(6, 9, false, 0), "nil");
    assert_inspects(span(6, 9, false, 1), "[6, 4]");
}

static VALUE span_beyond_the_end(VALUE strictness) {
    return span(6, 9, true, FIX2INT(strictness));
}

Test(range, the_strictest_form_raises) {
    assert_raises(span_beyond_the_end, INT2FIX(2), "RangeError: 6...9 out of range");
}

static VALUE range_from_one(VALUE last) {
    return rb_range_new(INT2FIX(1), last, 0);
}

Test(range, bounds_must_be_comparable) {
    assert_raises(range_from_one, Qnil, "ArgumentError: bad value for range");
}
