/* Unit tests in C for an extension. Criterion runs each test in a process of its own, so each
 * starts a fresh interpreter. */
#include <criterion/criterion.h>
#include <ruby.h>

void Init_soundex_ext(void);

static void start_ruby(void) {
    ruby_init();
    ruby_init_loadpath();
    Init_soundex_ext();
}

static void stop_ruby(void) {
    ruby_cleanup(0);
}

TestSuite(soundex, .init = start_ruby, .fini = stop_ruby);

static VALUE index_new(void) {
    return rb_class_new_instance(0, NULL, rb_path2class("Soundex::Index"));
}

static VALUE encode(VALUE name) {
    return rb_funcall(rb_path2class("Soundex"), rb_intern("encode"), 1, name);
}

Test(soundex, encodes_a_name) {
    VALUE code = encode(rb_str_new2("Robert"));
    cr_assert_str_eq(StringValueCStr(code), "R163");
}

Test(soundex, refuses_a_number) {
    int state = 0;
    rb_protect(encode, INT2FIX(7), &state);
    cr_assert_neq(state, 0);
    cr_assert_eq(rb_obj_class(ruby_errinfo), rb_eTypeError);
    ruby_errinfo = Qnil;
}

Test(soundex, an_index_keeps_its_names_through_a_collection) {
    VALUE index = index_new();
    rb_funcall(index, rb_intern("<<"), 1, rb_str_new2("Rupert"));
    rb_gc();
    VALUE found = rb_inspect(rb_funcall(index, rb_intern("[]"), 1, rb_str_new2("Robert")));
    cr_assert_str_eq(StringValueCStr(found), "[\"Rupert\"]");
}

Test(soundex, works_with_ruby_code_and_its_library) {
    rb_require("set");
    VALUE sounds = rb_eval_string("%w[Lee Leigh Lea].to_set { |name| Soundex.encode(name) }.size");
    cr_assert_eq(NUM2INT(sounds), 2);
}
