/* The C functions that read, compare and convert Strings. */
#include "test/support/runtime.h"

RUNTIME_SUITE(string_operations);

static VALUE to_c_string(VALUE string) {
    return (VALUE)StringValueCStr(string);
}

static VALUE set_separator(VALUE value) {
    rb_str_setter(value, rb_intern("$,"), &rb_output_fs);
    return Qnil;
}

static VALUE count_up_to_d(VALUE first) {
    return rb_str_upto(first, rb_str_new2("d"), true);
}

static VALUE collect(VALUE item, VALUE array) {
    return rb_ary_push(array, item);
}

Test(string_operations, parts_are_read_and_replaced_from_either_end) {
    VALUE string = rb_str_new2("hello");
    assert_inspects(rb_str_substr(string, -3, 9), "\"llo\"");
    assert_inspects(rb_str_substr(string, 6, 1), "nil");
    rb_str_update(string, -4, 3, string);
    assert_inspects(rb_str_concat(string, INT2FIX('!')), "\"hhelloo!\"");
}

Test(string_operations, comparison_is_by_unsigned_bytes_and_then_length) {
    cr_assert_eq(rb_str_cmp(rb_str_new2("\xff"), rb_str_new2("z")), 1);
    cr_assert_eq(rb_str_cmp(rb_str_new2("a"), rb_str_new2("ab")), -1);
    cr_assert_gt(rb_memcmp("a", "A", 1), 0);
    cr_assert_eq(rb_memcicmp("aB", "Ab", 2), 0);
    cr_assert_eq(rb_memsearch("\0b", 2, "a\0b", 3), 1);
}

Test(string_operations, every_byte_counts_toward_the_hash) {
    for (long length = 1; length <= 40; length++) {
        VALUE string = rb_str_new(NULL, length);
        int hash = rb_str_hash(string);
        cr_assert_eq(rb_funcall(string, rb_intern("hash"), 0), INT2FIX(hash));
        for (long i = 0; i < length; i++) {
            RSTRING_PTR(string)[i] = 1;
            cr_assert_neq(rb_str_hash(string), hash);
            RSTRING_PTR(string)[i] = 0;
        }
    }
}

Test(string_operations, conversions_say_what_they_cannot_take) {
    assert_raises(rb_str_to_str, Qnil, "TypeError: can't convert nil into String");
    assert_raises(to_c_string, rb_str_new("a\0", 2), "ArgumentError: string contains null byte");
    assert_raises(set_separator, INT2FIX(1), "TypeError: value of $, must be String");
    cr_assert_eq(rb_check_string_type(INT2FIX(1)), Qnil);
    assert_inspects(rb_obj_as_string(INT2FIX(1)), "\"1\"");

    long length;
    cr_assert_str_eq(rb_str2cstr(rb_str_new("a\0b", 3), &length), "a");
    cr_assert_eq(length, 3);
}

Test(string_operations, only_inspect_keeps_multibyte_characters) {
    rb_set_kcode("utf8");
    cr_assert_str_eq(RSTRING_PTR(rb_str_inspect(rb_str_new2("\xc3\xa9\n"))), "\"\xc3\xa9\\n\"");
    cr_assert_str_eq(RSTRING_PTR(rb_str_dump(rb_str_new2("\xc3\xa9"))), "\"\\303\\251\"");
}

Test(string_operations, splitting_and_counting_work_without_an_evaluator) {
    assert_inspects(rb_str_split(rb_str_new2("a,,b,"), ","), "[\"a\", \"\", \"b\"]");
    VALUE seen = rb_ary_new();
    rb_iterate(count_up_to_d, rb_str_new2("b"), collect, seen);
    assert_inspects(seen, "[\"b\", \"c\"]");
}

Test(string_operations, hash_has_the_values_that_old_gems_saw) {
    cr_assert_eq(rb_str_hash(rb_str_new2("a")), 100);
    cr_assert_eq(rb_str_hash(rb_str_new2("caf\303\251 au lait")), -364967533);
}
