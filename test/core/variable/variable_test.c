/* The four kinds of variable through the C API. */
#include "core/variable/variable.h"

#include "test/support/runtime.h"

RUNTIME_SUITE(variable);

static VALUE symbol(const char *name) {
    return ID2SYM(rb_intern(name));
}

/* Instance variables. */

static VALUE tag_set(VALUE object) {
    return rb_iv_set(object, "@tag", Qtrue);
}

Test(variable, any_object_can_have_instance_variables) {
    VALUE objects[] = {rb_obj_alloc(rb_cObject), rb_cArray, rb_str_new2("text"), INT2FIX(7),
                       Qfalse};
    ID tag = rb_intern("@tag");
    for (size_t i = 0; i < COUNT_OF(objects); i++) {
        cr_assert_eq(rb_ivar_defined(objects[i], tag), Qfalse);
        cr_assert_eq(rb_attr_get(objects[i], tag), Qnil);
        rb_ivar_set(objects[i], tag, rb_str_new2("kept"));
        rb_iv_set(objects[i], "hidden", Qtrue);
    }
    stack_clear();
    rb_gc();
    for (size_t i = 0; i < COUNT_OF(objects); i++) {
        assert_inspects(rb_ivar_get(objects[i], tag), "\"kept\"");
        assert_inspects(rb_obj_instance_variables(objects[i]), "[\"@tag\"]");
        assert_inspects(rb_obj_remove_instance_variable(objects[i], ID2SYM(tag)), "\"kept\"");
        cr_assert_eq(rb_ivar_get(objects[i], tag), Qnil);
    }
}

Test(variable, a_frozen_object_refuses_them) {
    assert_raises(tag_set, rb_obj_freeze(rb_obj_alloc(rb_cObject)),
                  "TypeError: can't modify frozen object");
}

static __attribute__((noinline)) void texts_store(VALUE object) {
    rb_iv_set(object, "@first", rb_str_new2("first"));
    heap_collect(HEAP_MINOR, HEAP_CAUSE_REQUEST);
    rb_iv_set(object, "@second", rb_str_new2("second"));
}

Test(variable, an_old_object_keeps_its_new_variables) {
    heap_settings.verify = true;
    VALUE object = rb_obj_alloc(rb_cObject);
    VALUE owner = rb_ary_new3(1, object);
    rb_gc();
    texts_store(object);
    stack_clear();
    heap_collect(HEAP_MINOR, HEAP_CAUSE_REQUEST);
    assert_inspects(rb_iv_get(rb_ary_entry(owner, 0), "@first"), "\"first\"");
    assert_inspects(rb_iv_get(object, "@second"), "\"second\"");
}

static __attribute__((noinline)) void table_store(VALUE object) {
    st_insert(rb_generic_ivar_table(object), rb_intern("@tag"), rb_str_new2("direct"));
}

Test(variable, a_store_into_a_generic_table_needs_no_barrier) {
    VALUE array = rb_ary_new();
    cr_assert_null(rb_generic_ivar_table(array));
    tag_set(array);
    rb_gc();
    table_store(array);
    stack_clear();
    heap_collect(HEAP_MINOR, HEAP_CAUSE_REQUEST);
    for (int i = 0; i < 5000; i++) {
        rb_str_new2("filler");
    }
    assert_inspects(rb_iv_get(array, "@tag"), "\"direct\"");
}

Test(variable, generic_variables_are_copied_and_freed_separately) {
    VALUE original = rb_ary_new();
    VALUE copy = rb_ary_new();
    tag_set(original);
    rb_copy_generic_ivar(copy, original);
    rb_free_generic_ivar(original);
    cr_assert_eq(rb_iv_get(original, "@tag"), Qnil);
    cr_assert_eq(rb_iv_get(copy, "@tag"), Qtrue);
}

/* Constants. */

static VALUE gone_get(VALUE module) {
    return rb_const_get(module, rb_intern("Gone"));
}

static VALUE size_get_at(VALUE module) {
    return rb_const_get_at(module, rb_intern("SIZE"));
}

static VALUE kernel_missing(VALUE name) {
    return rb_mod_const_missing(rb_mKernel, name);
}

Test(variable, each_constant_search_reaches_a_different_distance) {
    VALUE parent = rb_define_class("Parent", rb_cObject);
    VALUE child = rb_define_class("Child", parent);
    ID size = rb_intern("SIZE");
    rb_const_set(parent, size, INT2FIX(3));
    cr_assert_eq(rb_const_get_from(child, size), INT2FIX(3));
    cr_assert(rb_const_defined_from(child, size) && !rb_const_defined_at(child, size));
    assert_raises(size_get_at, child, "NameError: uninitialized constant Child::SIZE");

    rb_define_global_const("TOP", Qtrue);
    cr_assert(rb_const_defined(rb_mComparable, rb_intern("TOP")));
    cr_assert_not(rb_const_defined_from(rb_mComparable, rb_intern("TOP")));
    assert_raises(gone_get, rb_cObject, "NameError: uninitialized constant Gone");
    assert_raises(gone_get, INT2FIX(1), "TypeError: 1 is not a class/module");
    assert_raises(kernel_missing, symbol("Gone"), "NameError: uninitialized constant Kernel::Gone");

    assert_inspects(rb_mod_constants(child), "[\"SIZE\"]");
    assert_inspects(rb_const_list(rb_mod_const_at(child, NULL)), "[]");
    assert_inspects(rb_const_list(rb_mod_const_of(child, NULL)), "[\"SIZE\"]");
}

Test(variable, a_cache_notices_a_nearer_constant) {
    VALUE parent = rb_define_class("Parent", rb_cObject);
    VALUE child = rb_define_class("Child", parent);
    struct constant_cache cache = {0};
    ID size = rb_intern("SIZE");
    rb_const_set(parent, size, INT2FIX(1));
    cr_assert_eq(constant_scoped(&cache, child, size), INT2FIX(1));
    rb_iv_set(child, "SIZE", INT2FIX(2));
    cr_assert_eq(constant_scoped(&cache, child, size), INT2FIX(2));
    rb_mod_remove_const(child, ID2SYM(size));
    cr_assert_eq(constant_scoped(&cache, child, size), INT2FIX(1));
}

static VALUE feature_require(VALUE feature, int safe_level) {
    (void)safe_level;
    rb_define_const(rb_mKernel, "Lazy", feature);
    return Qtrue;
}

Test(variable, an_autoload_runs_once_at_the_first_use) {
    ID lazy = rb_intern("Lazy");
    autoload_hooks = (struct autoload_hooks){.require = feature_require};
    rb_autoload(rb_mKernel, lazy, "lazy_file");
    cr_assert(rb_const_defined(rb_cString, lazy));
    assert_inspects(rb_autoload_p(rb_mKernel, lazy), "\"lazy_file\"");
    assert_inspects(rb_const_get(rb_cString, lazy), "\"lazy_file\"");
    cr_assert_eq(rb_autoload_p(rb_mKernel, lazy), Qnil);
    cr_assert_eq(rb_autoload_load(rb_mKernel, lazy), Qfalse);
}

/* Class variables. */

static VALUE count_get(VALUE klass) {
    return rb_cv_get(klass, "@@count");
}

static VALUE count_remove(VALUE klass) {
    return rb_mod_remove_cvar(klass, symbol("@@count"));
}

Test(variable, a_subclass_shares_class_variables) {
    VALUE parent = rb_define_class("Parent", rb_cObject);
    VALUE child = rb_define_class("Child", parent);
    rb_define_class_variable(parent, "@@count", INT2FIX(1));
    rb_cv_set(child, "@@count", INT2FIX(2));
    cr_assert_eq(count_get(parent), INT2FIX(2));
    assert_inspects(rb_mod_class_variables(child), "[\"@@count\"]");
    assert_raises(count_remove, child, "NameError: cannot remove @@count for Child");
    cr_assert_eq(count_remove(parent), INT2FIX(2));
    cr_assert_eq(rb_cvar_defined(child, rb_intern("@@count")), Qfalse);
    assert_raises(count_get, child, "NameError: uninitialized class variable @@count in Child");
    rb_cvar_set(child, rb_intern("@@count"), Qtrue, false);
    cr_assert_eq(rb_cvar_get(child, rb_intern("@@count")), Qtrue);
}

/* Globals. */

static VALUE name_get(ID name, VALUE *storage) {
    (void)storage;
    return ID2SYM(name);
}

static void doubled_set(VALUE value, ID name, VALUE *storage) {
    (void)name;
    *storage = LONG2FIX(FIX2LONG(value) * 2);
}

static VALUE global_clear(VALUE name) {
    return rb_gv_set(RSTRING_PTR(name), Qnil);
}

Test(variable, a_defined_global_is_the_c_variable_and_keeps_it_alive) {
    static VALUE storage = Qnil;
    rb_define_variable("plain", &storage);
    rb_gv_set("$plain", rb_str_new2("held"));
    stack_clear();
    rb_gc();
    assert_inspects(storage, "\"held\"");
    cr_assert_eq(rb_ary_includes(rb_f_global_variables(), rb_str_new2("$plain")), Qtrue);
}

Test(variable, hooks_replace_reading_and_writing) {
    static VALUE storage = Qnil;
    rb_define_hooked_variable("$doubled", &storage, NULL, doubled_set);
    rb_gv_set("doubled", INT2FIX(4));
    cr_assert_eq(rb_gv_get("doubled"), INT2FIX(8));

    rb_define_readonly_variable("$fixed", &storage);
    assert_raises(global_clear, rb_str_new2("$fixed"), "NameError: $fixed is a read-only variable");

    rb_define_virtual_variable("$virtual", name_get, NULL);
    rb_alias_variable(rb_intern("$other"), rb_intern("$virtual"));
    assert_inspects(rb_gv_get("$other"), ":$other");
    assert_raises(global_clear, rb_str_new2("$other"), "NameError: $other is a read-only variable");
}

Test(variable, a_trace_hears_assignments_until_it_is_removed) {
    VALUE heard = rb_ary_new();
    VALUE arguments[] = {symbol("$watched"), rb_obj_method(heard, symbol("push"))};
    rb_f_trace_var(2, arguments);
    rb_gv_set("$watched", INT2FIX(1));
    cr_assert_eq(rb_ary_entry(rb_f_untrace_var(1, arguments), 0), arguments[1]);
    rb_gv_set("$watched", INT2FIX(2));
    assert_inspects(heard, "[1]");
}

Test(variable, a_plain_object_can_stand_in_for_a_class) {
    VALUE object = rb_obj_alloc(rb_cObject);
    cr_assert_not(rb_const_defined(object, rb_intern("String")));
    rb_define_const(object, "Limit", INT2FIX(1));
    rb_cv_set(object, "@@count", rb_str_new2("two"));
    rb_gc();
    cr_assert_eq(rb_const_get(object, rb_intern("Limit")), INT2FIX(1));
    assert_inspects(rb_cv_get(object, "@@count"), "\"two\"");
    cr_assert_eq(rb_cvar_defined(rb_cObject, rb_intern("@@count")), Qfalse);
}

Test(variable, storage_stays_a_root_when_its_name_becomes_an_alias) {
    VALUE *storage = ALLOC(VALUE);
    *storage = Qnil;
    rb_define_variable("$displaced", storage);
    *storage = rb_str_new2("held");
    rb_alias_variable(rb_intern("$displaced"), rb_intern("$another"));
    stack_clear();
    rb_gc();
    cr_assert(heap_is_object(*storage));
    assert_inspects(*storage, "\"held\"");
}
