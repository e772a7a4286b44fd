/* Classes and modules through the C API. */
#include "core/undeclared.h"
#include "st.h"
#include "test/support/runtime.h"

RUNTIME_SUITE(klass);

static VALUE answer(VALUE self) {
    (void)self;
    return INT2FIX(42);
}

static VALUE shape_define(VALUE superclass) {
    return rb_define_class("Shape", superclass);
}

static VALUE module_define(VALUE name) {
    return rb_define_module(RSTRING_PTR(name));
}

static VALUE path_resolve(VALUE path) {
    return rb_path2class(RSTRING_PTR(path));
}

static VALUE self_include(VALUE module) {
    rb_include_module(module, module);
    return Qnil;
}

static VALUE inheritable_check(VALUE klass) {
    rb_check_inheritable(klass);
    return Qnil;
}

static VALUE heir_record(VALUE self, VALUE heir) {
    return rb_iv_set(self, "@heir", rb_mod_name(heir));
}

Test(klass, defining_again_reopens_unless_the_kind_or_superclass_differs) {
    cr_assert_eq(shape_define(rb_cObject), shape_define(rb_cObject));
    assert_raises(shape_define, rb_cString, "NameError: Shape is already defined");
    assert_raises(module_define, rb_str_new2("Shape"), "TypeError: Shape is not a module");
    cr_assert(st_is_member(rb_class_tbl, rb_intern("Shape")));
}

Test(klass, a_defined_class_outlives_its_constant) {
    VALUE hidden = ~shape_define(rb_cObject);
    rb_mod_remove_const(rb_cObject, ID2SYM(rb_intern("Shape")));
    stack_clear();
    rb_gc();
    cr_assert_str_eq(rb_class2name(~hidden), "Shape");
}

Test(klass, inherited_sees_the_new_name) {
    VALUE shape = shape_define(rb_cObject);
    rb_define_singleton_method(shape, "inherited", heir_record, 1);
    rb_define_class_under(shape, "Circle", shape);
    assert_inspects(rb_iv_get(shape, "@heir"), "\"Shape::Circle\"");
    rb_class_inherited(shape, rb_cArray);
    assert_inspects(rb_iv_get(shape, "@heir"), "\"Array\"");
}

Test(klass, only_an_ordinary_class_can_be_a_superclass) {
    assert_raises(inheritable_check, rb_mKernel,
                  "TypeError: superclass must be a Class (Module given)");
    assert_raises(rb_class_new, CLASS_OF(rb_cObject),
                  "TypeError: can't make subclass of virtual class");
    assert_raises(rb_class_new, rb_cClass, "TypeError: can't make subclass of Class");
}

Test(klass, a_path_names_a_class_and_finds_it_again) {
    VALUE inner = rb_define_module_under(rb_define_module("Outer"), "Inner");
    assert_inspects(rb_class_path(inner), "\"Outer::Inner\"");
    cr_assert_eq(rb_path2class("Outer::Inner"), inner);
    assert_raises(path_resolve, rb_str_new2("Outer::Gone::Deep"),
                  "ArgumentError: undefined class/module Outer::Gone::");
    assert_raises(path_resolve, rb_str_new2("TRUE"), "TypeError: TRUE does not refer class/module");
}

Test(klass, a_class_can_be_built_and_named_by_hand) {
    VALUE klass = rb_class_new(rb_cObject);
    rb_make_metaclass(klass, CLASS_OF(rb_cObject));
    assert_inspects(rb_mod_name(klass), "\"\"");
    rb_name_class(klass, rb_intern("Manual"));
    cr_assert_str_eq(rb_obj_classname(rb_obj_alloc(klass)), "Manual");
    rb_set_class_path(klass, rb_mKernel, "Manual");
    assert_inspects(rb_class_name(klass), "\"Kernel::Manual\"");
    cr_assert_eq(RCLASS_SUPER(rb_define_class_id(rb_intern("Loose"), 0)), rb_cObject);
    assert_inspects(rb_define_module_id(rb_intern("Loose")), "Loose");
}

Test(klass, an_iclass_shares_the_tables_of_its_module) {
    VALUE module = rb_define_module("Mixin");
    VALUE shape = shape_define(rb_cObject);
    rb_include_module(shape, module);
    rb_include_module(shape, module);
    rb_define_const(module, "LATE", Qtrue);

    VALUE iclass = RCLASS_SUPER(shape);
    cr_assert(TYPE(iclass) == T_ICLASS && RBASIC(iclass)->klass == module);
    cr_assert_eq(RCLASS_M_TBL(iclass), RCLASS_M_TBL(module));
    cr_assert_eq(rb_const_get(shape, rb_intern("LATE")), Qtrue);
    assert_inspects(rb_mod_ancestors(shape), "[Shape, Mixin, Object, Kernel]");
    assert_inspects(rb_mod_included_modules(shape), "[Mixin, Kernel]");
    cr_assert_eq(rb_mod_include_p(shape, module), Qtrue);
    assert_raises(self_include, module, "ArgumentError: cyclic include detected");
}

Test(klass, a_module_can_be_spliced_out_again) {
    VALUE module = rb_module_new();
    rb_define_method(module, "answer", answer, 0);
    VALUE object = rb_obj_alloc(rb_cObject);
    rb_extend_object(object, module);
    cr_assert(rb_respond_to(object, rb_intern("answer")));

    VALUE singleton = rb_singleton_class(object);
    RCLASS_SUPER(singleton) = rb_class_real(singleton);
    rb_clear_cache();
    cr_assert_not(rb_respond_to(object, rb_intern("answer")));
    cr_assert_eq(rb_obj_is_kind_of(object, module), Qfalse);
}

Test(klass, inherited_p_is_nil_for_unrelated_classes) {
    cr_assert_eq(rb_class_inherited_p(rb_cFixnum, rb_mComparable), Qtrue);
    cr_assert_eq(rb_class_inherited_p(rb_cObject, rb_cString), Qfalse);
    cr_assert_eq(rb_class_inherited_p(rb_cArray, rb_cString), Qnil);
}

Test(klass, clonesetup_gives_a_copy_its_own_singleton_class) {
    VALUE original = rb_obj_alloc(rb_cObject);
    rb_define_singleton_method(original, "answer", answer, 0);
    NEWOBJ(copy, struct RObject);
    CLONESETUP(copy, original);
    rb_define_singleton_method((VALUE)copy, "extra", answer, 0);
    assert_inspects(rb_ary_sort(rb_obj_singleton_methods(0, NULL, (VALUE)copy)),
                    "[\"answer\", \"extra\"]");
    assert_inspects(rb_obj_singleton_methods(0, NULL, original), "[\"answer\"]");
    assert_raises(rb_singleton_class, INT2FIX(1), "TypeError: can't define singleton");
}

Test(klass, init_copy_takes_the_methods_and_leaves_the_name) {
    VALUE shape = shape_define(rb_cObject);
    rb_define_method(shape, "answer", answer, 0);
    VALUE copy = rb_class_init_copy(rb_obj_alloc(rb_cClass), shape);
    cr_assert_eq(rb_funcall(rb_obj_alloc(copy), rb_intern("answer"), 0), INT2FIX(42));
    assert_inspects(rb_mod_name(copy), "\"\"");
    VALUE module = rb_mod_init_copy(rb_module_new(), rb_mComparable);
    cr_assert(rb_method_boundp(module, rb_intern("between?"), true));
}

Test(klass, methods_are_listed_by_visibility) {
    VALUE shape = shape_define(rb_cObject);
    VALUE inherited = Qfalse;
    rb_define_method(shape, "open", answer, 0);
    rb_define_protected_method(shape, "shared", answer, 0);
    rb_define_private_method(shape, "secret", answer, 0);
    rb_undef_method(shape, "dup");
    assert_inspects(rb_ary_sort(rb_class_instance_methods(1, &inherited, shape)),
                    "[\"open\", \"shared\"]");
    assert_inspects(rb_class_public_instance_methods(1, &inherited, shape), "[\"open\"]");
    assert_inspects(rb_class_protected_instance_methods(1, &inherited, shape), "[\"shared\"]");
    assert_inspects(rb_class_private_instance_methods(1, &inherited, shape), "[\"secret\"]");
    cr_assert_eq(rb_ary_includes(rb_class_instance_methods(0, NULL, shape), rb_str_new2("dup")),
                 Qfalse);
}
