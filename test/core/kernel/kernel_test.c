/* Identity, conversion and description through the C API. */
#include <unistd.h>

#include "core/undeclared.h"
#include "test/support/runtime.h"
#include "version.h"

RUNTIME_SUITE(kernel);

static VALUE result_get(VALUE self) {
    return rb_iv_get(self, "result");
}

/* An object whose `method` returns `result`. */
static VALUE answering(const char *method, VALUE result) {
    VALUE object = rb_obj_alloc(rb_cObject);
    rb_iv_set(object, "result", result);
    rb_define_singleton_method(object, method, result_get, 0);
    return object;
}

static VALUE to_hash(VALUE object) {
    return rb_convert_type(object, T_HASH, "Hash", "to_hash");
}

static VALUE try_to_hash(VALUE object) {
    return rb_check_convert_type(object, T_HASH, "Hash", "to_hash");
}

static VALUE string_check(VALUE object) {
    Check_Type(object, T_STRING);
    return object;
}

static VALUE nil_is_kind_of(VALUE klass) {
    return rb_obj_is_kind_of(Qnil, klass);
}

Test(kernel, object_ids_are_those_of_1_8) {
    cr_assert_eq(rb_obj_id(Qfalse), INT2FIX(0));
    cr_assert_eq(rb_obj_id(Qnil), INT2FIX(4));
    cr_assert_eq(rb_obj_id(INT2FIX(5)), INT2FIX(11));
    cr_assert_eq(rb_obj_id(ruby_top_self), ruby_top_self | 1);
}

Test(kernel, equal_converts_numbers_and_eql_does_not) {
    cr_assert_eq(rb_equal(INT2FIX(1), rb_float_new(1.0)), Qtrue);
    cr_assert_not(rb_eql(INT2FIX(1), rb_float_new(1.0)));
    cr_assert(rb_eql(rb_str_new2("a"), rb_str_new2("a")));
}

Test(kernel, the_class_of_an_object_is_never_its_singleton) {
    VALUE object = answering("anything", Qnil);
    cr_assert_eq(rb_obj_class(object), rb_cObject);
    cr_assert_eq(rb_obj_is_instance_of(object, rb_cObject), Qtrue);
    cr_assert_eq(rb_obj_is_instance_of(object, rb_mKernel), Qfalse);
    cr_assert_eq(rb_obj_is_kind_of(object, rb_mKernel), Qtrue);
    assert_raises(nil_is_kind_of, Qnil, "TypeError: class or module required");
}

Test(kernel, check_type_names_both_types) {
    assert_raises(string_check, Qtrue, "TypeError: wrong argument type true (expected String)");
    assert_raises(string_check, rb_ary_new(),
                  "TypeError: wrong argument type Array (expected String)");
}

Test(kernel, a_conversion_must_exist_and_give_the_right_type) {
    VALUE hash = rb_hash_new();
    cr_assert_eq(to_hash(answering("to_hash", hash)), hash);
    assert_raises(to_hash, Qnil, "TypeError: can't convert nil into Hash");
    assert_raises(to_hash, answering("to_hash", Qnil),
                  "TypeError: Object#to_hash should return Hash");
    cr_assert_eq(try_to_hash(INT2FIX(1)), Qnil);
    cr_assert_eq(try_to_hash(answering("to_hash", Qnil)), Qnil);
    assert_raises(try_to_hash, answering("to_hash", Qtrue),
                  "TypeError: Object#to_hash should return Hash");
}

Test(kernel, integers_come_from_to_int) {
    cr_assert_eq(rb_to_int(rb_float_new(2.9)), INT2FIX(2));
    assert_raises(rb_to_int, answering("to_int", Qnil),
                  "TypeError: Object#to_int should return Integer");
    cr_assert_eq(rb_check_to_integer(rb_str_new2("12"), "to_i"), INT2FIX(12));
    cr_assert_eq(rb_check_to_integer(rb_str_new2("12"), "to_int"), Qnil);
}

Test(kernel, array_and_string_accept_anything) {
    assert_inspects(rb_Array(Qnil), "[]");
    assert_inspects(rb_Array(Qtrue), "[true]");
    assert_inspects(rb_Array(rb_range_new(INT2FIX(1), INT2FIX(2), false)), "[1, 2]");
    assert_inspects(rb_String(INT2FIX(12)), "\"12\"");
}

Test(kernel, inspect_shows_visible_variables_and_stops_at_a_cycle) {
    VALUE object = answering("anything", Qnil);
    rb_iv_set(object, "@self", object);
    char expected[100];
    snprintf(expected, sizeof expected, "#<Object:0x%lx>", object);
    cr_assert_str_eq(RSTRING_PTR(rb_any_to_s(object)), expected);
    snprintf(expected, sizeof expected, "#<Object:0x%lx @self=#<Object:0x%lx ...>>", object,
             object);
    cr_assert_str_eq(RSTRING_PTR(rb_inspect(object)), expected);
}

Test(kernel, the_version_is_1_8_7) {
    cr_assert_str_eq(ruby_version, "1.8.7");
    cr_assert_eq(ruby_patchlevel, 374);
    cr_assert(strstr(ruby_description, ruby_release_date) &&
              strstr(ruby_description, ruby_platform));
    assert_inspects(rb_const_get(rb_cObject, rb_intern("RUBY_VERSION")), "\"1.8.7\"");
}

Test(kernel, show_version_prints_the_description) {
    FILE *capture = tmpfile();
    cr_assert_eq(dup2(fileno(capture), STDOUT_FILENO), STDOUT_FILENO);
    ruby_show_version();
    char line[100] = "";
    rewind(capture);
    cr_assert_not_null(fgets(line, sizeof line, capture));
    line[strcspn(line, "\n")] = '\0';
    cr_assert_str_eq(line, ruby_description);
    fclose(capture);
}

Test(kernel, show_copyright_ends_the_process, .exit_code = 0) {
    cr_assert_not_null(strstr(ruby_copyright, "rbshim"));
    cr_assert_not_null(freopen("/dev/null", "w", stdout));
    ruby_show_copyright();
    abort();
}
