/* Marshal through the C API, and on damaged input. */
#include "core/marshal/format.h"
#include "test/support/runtime.h"

RUNTIME_SUITE(marshal);

static VALUE dump(VALUE object) {
    return rb_marshal_dump(object, Qnil);
}

static VALUE sample_new(void) {
    VALUE shared = rb_str_new2("shared");
    VALUE hash = rb_hash_new();
    rb_iv_set(shared, "@note", rb_float_new(0.1));
    rb_hash_aset(hash, ID2SYM(rb_intern("key")), rb_range_new(INT2FIX(1), INT2FIX(300), true));
    return rb_ary_new3(7, shared, hash, shared, rb_ull2inum(~0ULL), rb_reg_new("a+", 2, 1),
                       rb_mKernel, rb_exc_new2(rb_eIOError, "lost"));
}

static VALUE nested_new(int depth) {
    VALUE array = rb_ary_new();
    for (int i = 1; i < depth; i++) {
        array = rb_ary_new3(1, array);
    }
    return array;
}

Test(marshal, a_dump_loads_as_the_same_graph) {
    VALUE sample = sample_new();
    VALUE copy = rb_marshal_load(dump(sample));
    assert_inspects(copy, inspected(sample));
    cr_assert_eq(rb_ary_entry(copy, 0), rb_ary_entry(copy, 2));
    assert_inspects(rb_iv_get(rb_ary_entry(copy, 0), "@note"), "0.1");
}

static VALUE counter_allocate(VALUE klass) {
    return Data_Wrap_Struct(klass, NULL, NULL, NULL);
}

static VALUE counter_dump(VALUE self) {
    return LONG2NUM((long)DATA_PTR(self));
}

static VALUE counter_load(VALUE self, VALUE count) {
    DATA_PTR(self) = (void *)NUM2LONG(count);
    return self;
}

Test(marshal, wrapped_data_goes_through_dump_data_and_load_data) {
    VALUE klass = rb_define_class("Counter", rb_cObject);
    rb_define_alloc_func(klass, counter_allocate);
    VALUE counter = counter_load(rb_obj_alloc(klass), INT2FIX(7));
    assert_raises(dump, counter, "TypeError: no marshal_dump is defined for class Counter");
    rb_define_method(klass, "_dump_data", counter_dump, 0);
    assert_raises(rb_marshal_load, dump(counter),
                  "TypeError: class Counter needs to have instance method `_load_data'");
    rb_define_method(klass, "_load_data", counter_load, 1);
    cr_assert_eq(counter_dump(rb_marshal_load(dump(counter))), INT2FIX(7));
}

static VALUE dump_two_levels(VALUE object) {
    return rb_marshal_dump(object, INT2FIX(2));
}

Test(marshal, a_fixnum_port_is_a_depth_limit) {
    assert_inspects(rb_marshal_load(dump_two_levels(nested_new(2))), "[[]]");
    assert_raises(dump_two_levels, nested_new(3), "ArgumentError: exceed depth limit");
}

Test(marshal, every_truncation_is_reported) {
    VALUE bytes = dump(sample_new());
    for (long length = 0; length < RSTRING_LEN(bytes); length++) {
        assert_raises(rb_marshal_load, rb_str_substr(bytes, 0, length),
                      "ArgumentError: marshal data too short");
    }
}

Test(marshal, a_changed_byte_gives_a_value_or_a_standard_error) {
    static const char replacements[] = "\x00\x01\x04\x06\xfc\xff@;:IeCoSuUd[{}\"/lfc";
    ruby_verbose = Qnil;
    VALUE bytes = dump(sample_new());
    for (long offset = 2; offset < RSTRING_LEN(bytes); offset++) {
        for (size_t i = 0; i + 1 < sizeof replacements; i++) {
            VALUE damaged = rb_str_new(RSTRING_PTR(bytes), RSTRING_LEN(bytes));
            RSTRING_PTR(damaged)[offset] = replacements[i];
            int state = 0;
            rb_protect(rb_marshal_load, damaged, &state);
            cr_assert(state == 0 || RTEST(rb_obj_is_kind_of(ruby_errinfo, rb_eStandardError)));
        }
    }
}

Test(marshal, a_huge_count_takes_no_memory) {
    for (const char *tag = "[{\":"; *tag; tag++) {
        const char bytes[] = {4, 8, *tag, 4, '\xff', '\xff', '\xff', '\x7f'};
        assert_raises(rb_marshal_load, rb_str_new(bytes, sizeof bytes),
                      "ArgumentError: marshal data too short");
    }
}

Test(marshal, input_cannot_change_a_class) {
    static const char bytes[] = "\4\10Ic\13String\6:\6Xi\6";
    assert_raises(rb_marshal_load, rb_str_new2(bytes),
                  "ArgumentError: dump format error (instance variable of String)");
}

Test(marshal, nesting_has_a_limit_in_both_directions) {
    const char *error = "ArgumentError: marshal data nested more than 10000 levels deep";
    VALUE deepest = dump(nested_new(MARSHAL_NESTING_LIMIT));
    assert_raises(rb_marshal_load, deepest, "nothing");
    assert_raises(dump, nested_new(MARSHAL_NESTING_LIMIT + 1), error);
    rb_str_update(deepest, 2, 0, rb_str_new2("[\6"));
    assert_raises(rb_marshal_load, deepest, error);
}
