/* Numbers to and from C values and text. */
#include "core/undeclared.h"
#include "test/support/runtime.h"
#include "util.h"

#include <math.h>

RUNTIME_SUITE(numeric_conversion);

static VALUE to_int(VALUE number) {
    return LONG2FIX(rb_num2int(number));
}

static VALUE to_unsigned(VALUE number) {
    return LONG2FIX((unsigned)rb_num2uint(number));
}

static VALUE to_long_long(VALUE number) {
    return LL2NUM(rb_num2ll(number));
}

static VALUE to_double(VALUE number) {
    return rb_float_new(rb_num2dbl(number));
}

Test(numeric_conversion, floats_are_truncated) {
    cr_assert_eq(rb_num2long(rb_float_new(-2.9)), -2);
    cr_assert_eq(rb_num2ull(rb_float_new(2.9)), 2);
    cr_assert_eq(rb_num2fix(rb_float_new(7.5)), INT2FIX(7));
}

Test(numeric_conversion, negative_numbers_wrap_when_unsigned) {
    cr_assert_eq(rb_num2ulong(INT2FIX(-1)), ULONG_MAX);
    cr_assert_eq((unsigned)rb_fix2uint(INT2FIX(-1)), UINT_MAX);
}

Test(numeric_conversion, a_range_error_names_the_number_and_the_type) {
    cr_assert_eq(rb_fix2int(INT2FIX(INT_MIN)), INT_MIN);
    assert_raises(to_int, LONG2FIX(1L << 31),
                  "RangeError: integer 2147483648 too big to convert to `int'");
    assert_raises(to_unsigned, LONG2FIX(1L << 32),
                  "RangeError: integer 4294967296 too big to convert to `unsigned int'");
    assert_raises(to_int, rb_float_new(0x1p63),
                  "RangeError: float 9.223372037e+18 out of range of integer");
    assert_raises(rb_num2fix, rb_int2big(LONG_MAX),
                  "RangeError: integer 9223372036854775807 out of range of fixnum");
}

Test(numeric_conversion, a_type_error_names_what_was_given) {
    assert_raises(to_int, Qnil, "TypeError: no implicit conversion from nil to integer");
    assert_raises(to_long_long, Qtrue, "TypeError: no implicit conversion from boolean");
    assert_raises(to_double, rb_str_new2("1"),
                  "TypeError: no implicit conversion to float from string");
}

Test(numeric_conversion, lenient_parsing_stops_at_the_first_stray_character) {
    assert_inspects(rb_cstr_to_inum(" -1_2__3", 10, false), "-12");
    assert_inspects(rb_str_to_inum(rb_str_new2("0x1fz"), -8, false), "31");
    assert_inspects(rb_str2inum(rb_str_new2("zz!"), 36), "1295");
    cr_assert_eq(rb_cstr_to_dbl("1.5e1x", false), 15.0);
}

Test(numeric_conversion, parsing_stays_within_the_length_of_a_string) {
    VALUE string = rb_str_new2("1234");
    RSTRING(string)->len = 2;
    assert_inspects(rb_Integer(string), "12");
    cr_assert_eq(rb_str_to_dbl(string, true), 12.0);
}

Test(numeric_conversion, strict_parsing_quotes_the_text) {
    assert_raises(rb_Integer, rb_str_new2("09"),
                  "ArgumentError: invalid value for Integer: \"09\"");
    assert_raises(rb_Float, rb_str_new2("1."), "ArgumentError: invalid value for Float(): \"1.\"");
}

Test(numeric_conversion, strtod_reads_only_ruby_syntax) {
    char *rest;
    cr_assert_eq(ruby_strtod(" -.25e1,", &rest), -2.5);
    cr_assert_str_eq(rest, ",");
    cr_assert_eq(ruby_strtod("0x10", &rest), 0.0);
    cr_assert_str_eq(rest, "x10");
    cr_assert_eq(ruby_strtod("inf", &rest), 0.0);
    cr_assert_str_eq(rest, "inf");
}

Test(numeric_conversion, scanning_stops_at_the_limit_or_a_foreign_digit) {
    int used;
    cr_assert_eq(ruby_scan_hex("fF0", 2, &used), 255);
    cr_assert_eq(used, 2);
    cr_assert_eq(ruby_scan_oct("178", 3, &used), 15);
    cr_assert_eq(used, 2);
}

Test(numeric_conversion, fixnums_are_written_in_any_base) {
    assert_inspects(rb_fix2str(LONG2FIX(FIXNUM_MIN), 32), "\"-4000000000000\"");
    cr_assert_eq(ruby_digitmap[35], 'z');
}

Test(numeric_conversion, nan_has_no_order) {
    cr_assert_eq(rb_dbl_cmp(1, 2), INT2FIX(-1));
    cr_assert_eq(rb_dbl_cmp(NAN, 2), Qnil);
}
