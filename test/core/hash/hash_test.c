/* Hash's C interface, and hashes whose table an extension has replaced. */
#include "test/support/runtime.h"

#include "core/hash/hash.h"

RUNTIME_SUITE(hash);

static VALUE squares(long count) {
    VALUE hash = rb_hash_new();
    for (long number = 0; number < count; number++) {
        rb_hash_aset(hash, LONG2FIX(number), LONG2FIX(number * number));
    }
    return hash;
}

Test(hash, aref_gives_the_default_and_lookup_does_not) {
    VALUE hash = squares(3);
    RHASH_IFNONE(hash) = Qtrue;
    cr_assert_eq(rb_hash_aref(hash, INT2FIX(2)), INT2FIX(4));
    cr_assert_eq(rb_hash_aref(hash, INT2FIX(3)), Qtrue);
    cr_assert_eq(rb_hash_lookup(hash, INT2FIX(3)), Qnil);
    cr_assert_eq(rb_hash_delete(hash, INT2FIX(2)), INT2FIX(4));
    cr_assert_eq(rb_hash_delete(hash, INT2FIX(2)), Qnil);
}

Test(hash, a_string_key_is_copied) {
    VALUE hash = rb_hash_new();
    VALUE key = rb_str_new2("key");
    rb_hash_aset(hash, key, Qtrue);
    rb_str_cat2(key, "s");
    assert_inspects(hash, "{\"key\"=>true}");
}

Test(hash, equal_objects_have_equal_codes) {
    cr_assert_eq(rb_hash(squares(100)), rb_hash(rb_obj_dup(squares(100))));
    cr_assert_neq(rb_hash(squares(2)), rb_hash(squares(3)));
}

static VALUE hash_from_variable(VALUE self) {
    return rb_iv_get(self, "@code");
}

static VALUE hash_of_object_with_code(VALUE code) {
    VALUE object = rb_obj_alloc(rb_cObject);
    rb_iv_set(object, "@code", code);
    rb_define_singleton_method(object, "hash", hash_from_variable, 0);
    return rb_hash(object);
}

Test(hash, a_code_is_converted_to_a_fixnum) {
    cr_assert(FIXNUM_P(hash_of_object_with_code(ULONG2NUM(ULONG_MAX))));
    cr_assert_eq(hash_of_object_with_code(rb_float_new(1.5)), INT2FIX(1));
    assert_raises(hash_of_object_with_code, Qnil, "TypeError: can't convert nil into Integer");
}

static VALUE store_nil(VALUE hash) {
    return rb_hash_aset(hash, Qnil, Qnil);
}

Test(hash, a_frozen_hash_refuses_changes) {
    assert_raises(store_nil, rb_hash_freeze(squares(1)), "TypeError: can't modify frozen hash");
}

static int delete_odd_until_four(VALUE key, VALUE value, VALUE data) {
    (void)value;
    (void)data;
    if (key == INT2FIX(4)) {
        return ST_STOP;
    }
    return FIX2LONG(key) % 2 ? ST_DELETE : ST_CONTINUE;
}

Test(hash, a_visitor_can_delete_and_stop) {
    VALUE hash = squares(5);
    rb_hash_foreach(hash, delete_odd_until_four, Qnil);
    assert_inspects(hash, "{0=>0, 2=>4, 4=>16}");
}

static int delete_and_raise(VALUE key, VALUE value, VALUE hash) {
    (void)value;
    rb_hash_delete(hash, key);
    rb_raise(rb_eRuntimeError, "stop");
}

static VALUE visit_raising(VALUE hash) {
    rb_hash_foreach(hash, delete_and_raise, hash);
    return Qnil;
}

Test(hash, raising_ends_an_iteration_and_clears_what_it_deleted) {
    VALUE hash = squares(1);
    assert_raises(visit_raising, hash, "RuntimeError: stop");
    cr_assert_eq(RHASH_ITER_LEV(hash), 0);
    cr_assert_null(table_first(RHASH_TBL(hash), Qnil));
}

static VALUE value_is_one(VALUE pair, VALUE data, VALUE self) {
    (void)data;
    (void)self;
    return boolean(rb_ary_entry(pair, 1) == INT2FIX(1));
}

Test(hash, delete_if_asks_a_c_block) {
    assert_inspects(rb_iterate(rb_hash_delete_if, squares(3), value_is_one, Qnil), "{0=>0, 2=>4}");
}

static int parity(VALUE key) {
    return (int)(FIX2LONG(key) % 2);
}

static int parities_differ(VALUE left, VALUE right) {
    return parity(left) != parity(right);
}

Test(hash, a_table_from_an_extension_keeps_its_idea_of_equal_keys) {
    static struct st_hash_type type = {parities_differ, parity};
    VALUE hash = rb_hash_new();
    st_free_table(RHASH_TBL(hash));
    RHASH_TBL(hash) = st_init_table(&type);
    gc_track_death(hash);
    rb_funcall(hash, rb_intern("replace"), 1, squares(4));
    assert_inspects(hash, "{0=>4, 1=>9}");
    rb_funcall(hash, rb_intern("rehash"), 0);
    rb_gc();
    cr_assert_eq(rb_hash_aref(hash, INT2FIX(101)), INT2FIX(9));
}
