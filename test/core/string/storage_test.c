/* Making, sharing and changing Strings from C, including Strings that were patched by hand. */
#include "core/string/string.h"
#include "test/support/runtime.h"

RUNTIME_SUITE(string_storage);

enum {
    LONG_ENOUGH_TO_SHARE = 2000
};

static VALUE long_string(void) {
    return rb_str_times(rb_str_new2("ab"), INT2FIX(LONG_ENOUGH_TO_SHARE / 2));
}

static VALUE string_over(char *bytes, long length) {
    NEWOBJ(string, struct RString);
    OBJSETUP(string, rb_cString, T_STRING);
    string->ptr = bytes;
    string->len = length;
    return (VALUE)string;
}

static VALUE append_x(VALUE string) {
    return rb_str_cat2(string, "x");
}

static VALUE new_of_length(VALUE length) {
    return rb_str_new(NULL, (long)length);
}

static VALUE new_from_text(VALUE text) {
    return rb_str_new2((const char *)text);
}

static VALUE append_impossibly_much(VALUE string) {
    return rb_str_cat(string, "", LONG_MAX);
}

Test(string_storage, a_null_source_gives_zeros) {
    assert_inspects(rb_str_new(NULL, 3), "\"\\000\\000\\000\"");
}

Test(string_storage, every_length_is_copied_exactly) {
    char source[2 * STRING_COPY_LIMIT];
    for (long length = 0; length < (long)sizeof source; length++) {
        VALUE string = rb_str_new(source, length);
        cr_assert_eq(memcmp(RSTRING_PTR(string), source, (size_t)length), 0);
        cr_assert_eq(*RSTRING_END(string), '\0');
        source[length] = (char)(length + 1);
    }
}

Test(string_storage, impossible_requests_raise) {
    assert_raises(new_of_length, (VALUE)-1,
                  "ArgumentError: negative string size (or size too big)");
    assert_raises(new_of_length, LONG_MAX, "NoMemoryError: failed to allocate memory");
    assert_raises(new_from_text, 0, "ArgumentError: NULL pointer given");
    assert_raises(append_impossibly_much, rb_str_new2("a"), "ArgumentError: string sizes too big");
}

Test(string_storage, constructors_set_class_and_taint) {
    VALUE subclass = rb_define_class("Label", rb_cString);
    cr_assert_eq(CLASS_OF(rb_str_new5(rb_obj_alloc(subclass), "a", 1)), subclass);
    cr_assert_eq(RBASIC(rb_str_tmp_new(4))->klass, 0);
    cr_assert(OBJ_TAINTED(rb_tainted_str_new("a", 1)));
    cr_assert(OBJ_TAINTED(rb_str_dup(rb_tainted_str_new2("a"))));
    assert_inspects(rb_str_buf_cat2(rb_str_buf_new2("a"), "b"), "\"ab\"");
}

Test(string_storage, a_duplicate_of_an_unshared_string_can_be_written_at_once) {
    VALUE original = long_string();
    RSTRING_PTR(rb_str_dup(original))[0] = 'X';
    cr_assert_eq(RSTRING_PTR(original)[0], 'a');
}

Test(string_storage, a_frozen_copy_shares_until_the_original_is_modified) {
    VALUE original = long_string();
    VALUE copy = rb_str_new4(original);
    cr_assert(OBJ_FROZEN(copy));
    cr_assert_eq(RSTRING(original)->aux.shared, copy);
    cr_assert_eq(RSTRING_PTR(rb_str_dup(original)), RSTRING_PTR(copy));
    cr_assert_eq(RSTRING_PTR(rb_str_new3(original)), RSTRING_PTR(copy));
    cr_assert_eq(rb_str_dup_frozen(original), copy);

    rb_str_modify(original);
    RSTRING_PTR(original)[0] = 'X';
    cr_assert(!FL_TEST(original, ELTS_SHARED));
    cr_assert_eq(RSTRING_PTR(copy)[0], 'a');
}

Test(string_storage, shortening_a_shared_string_leaves_its_root_whole) {
    VALUE text = rb_str_freeze(rb_str_new2("literal"));
    VALUE value = string_from_literal(text);
    rb_str_set_len(value, 3);
    cr_assert_str_eq(RSTRING_PTR(value), "lit");
    cr_assert_str_eq(RSTRING_PTR(text), "literal");
}

Test(string_storage, resizing_keeps_what_was_written_into_spare_room) {
    VALUE string = rb_str_buf_new(10);
    memcpy(RSTRING_PTR(string), "filled", sizeof "filled");
    rb_str_resize(string, 5000);
    cr_assert_str_eq(RSTRING_PTR(string), "filled");
    assert_inspects(rb_str_resize(string, 4), "\"fill\"");
}

Test(string_storage, a_string_can_be_appended_to_itself) {
    VALUE string = rb_str_new2("abc");
    for (int i = 0; i < 16; i++) {
        rb_str_buf_append(string, string);
    }
    cr_assert(string_equal(string, rb_str_times(rb_str_new2("abc"), INT2FIX(1 << 16))));
}

Test(string_storage, the_capacity_of_an_extensions_memory_is_not_believed) {
    VALUE string = string_over(strdup("ab"), 2);
    RSTRING(string)->aux.capa = LONG_ENOUGH_TO_SHARE * 2;
    rb_str_append(string, long_string());
    cr_assert_eq(RSTRING_LEN(string), LONG_ENOUGH_TO_SHARE + 2);
    cr_assert(gc_buffer_is_managed(RSTRING_PTR(string)));
}

Test(string_storage, an_extensions_memory_is_edited_in_place) {
    char mapped[] = " text ";
    VALUE string = string_over(mapped, 6);
    rb_funcall(string, rb_intern("upcase!"), 0);
    rb_funcall(string, rb_intern("strip!"), 0);
    RSTRING(string)->ptr = NULL;
    cr_assert_str_eq(mapped, "TEXT");
}

Test(string_storage, a_null_pointer_is_an_empty_string) {
    VALUE string = string_over(NULL, 0);
    assert_inspects(rb_str_plus(string, string), "\"\"");
    cr_assert_eq(rb_str_hash(string), rb_str_hash(rb_str_new2("")));
    cr_assert_str_eq(StringValuePtr(string), "");
    assert_inspects(append_x(string_over(NULL, 0)), "\"x\"");
}

Test(string_storage, an_assigned_length_is_respected) {
    VALUE string = rb_str_new2("abcdef");
    RSTRING(string)->len = 2;
    cr_assert_str_eq(StringValueCStr(string), "ab");
    cr_assert_eq(rb_str_intern(string), ID2SYM(rb_intern("ab")));
}

Test(string_storage, locked_and_frozen_strings_refuse_changes) {
    VALUE string = rb_str_locktmp(rb_str_new2("a"));
    assert_raises(append_x, string, "RuntimeError: can't modify string; temporarily locked");
    assert_raises(rb_str_locktmp, string, "RuntimeError: temporal locking already locked string");
    assert_raises(append_x, rb_str_unlocktmp(string), "nothing");
    assert_raises(append_x, rb_str_freeze(string), "TypeError: can't modify frozen string");
}

Test(string_storage, associated_objects_survive_growth_and_duplication) {
    VALUE string = rb_str_new2("a");
    cr_assert_eq(rb_str_associated(string), Qfalse);
    rb_str_associate(string, rb_ary_new3(1, INT2FIX(1)));
    rb_str_associate(string, rb_ary_new3(1, INT2FIX(2)));
    rb_str_append(string, long_string());
    rb_gc();
    assert_inspects(rb_str_associated(rb_str_dup(string)), "[1, 2]");
}

Test(string_storage, only_a_string_can_be_duplicated) {
    assert_raises(rb_str_dup, Qnil, "TypeError: can't convert nil into String");
    assert_raises(rb_str_dup_frozen, rb_hash_new(), "TypeError: can't convert Hash into String");
}
