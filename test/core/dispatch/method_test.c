/* Defining, finding and calling methods from C. */
#include "core/dispatch/method.h"
#include "st.h"
#include "test/support/runtime.h"

RUNTIME_SUITE(method);

static VALUE one(VALUE self) {
    (void)self;
    return INT2FIX(1);
}

static VALUE two(VALUE self) {
    (void)self;
    return INT2FIX(2);
}

static VALUE call_value(VALUE receiver) {
    return rb_funcall(receiver, rb_intern("value"), 0);
}

static VALUE call_value_publicly(VALUE receiver) {
    return rb_funcall3(receiver, rb_intern("value"), 0, NULL);
}

static VALUE class_with_value(const char *name, VALUE superclass, VALUE (*function)(VALUE)) {
    VALUE klass = rb_define_class(name, superclass);
    rb_define_method(klass, "value", function, 0);
    return klass;
}

static VALUE short_inspect(VALUE self) {
    (void)self;
    return rb_str_new2("it");
}

static VALUE instance_of(VALUE klass) {
    rb_define_method(klass, "inspect", short_inspect, 0);
    return rb_class_new_instance(0, NULL, klass);
}

Test(method, a_definition_in_a_subclass_overrides_one_that_was_already_called) {
    VALUE child = rb_define_class("Child", class_with_value("Parent", rb_cObject, one));
    VALUE object = instance_of(child);
    cr_assert_eq(call_value(object), INT2FIX(1));
    rb_define_method_id(child, rb_intern("value"), two, 0);
    cr_assert_eq(call_value(object), INT2FIX(2));
    rb_remove_method(child, "value");
    cr_assert_eq(call_value(object), INT2FIX(1));
}

Test(method, a_method_added_to_an_included_module_is_found_after_a_miss) {
    VALUE module = rb_define_module("Late");
    VALUE klass = rb_define_class("Host", rb_cObject);
    rb_include_module(klass, module);
    VALUE object = instance_of(klass);
    cr_assert_not(rb_respond_to(object, rb_intern("value")));
    rb_define_method(module, "value", two, 0);
    cr_assert_eq(call_value(object), INT2FIX(2));
}

Test(method, methods_of_a_new_class_leave_the_caches_alone) {
    VALUE klass = rb_class_new(rb_cObject);
    uint64_t serial = method_serial;
    rb_define_method(klass, "never_called_before", one, 0);
    cr_assert_eq(method_serial, serial);
}

Test(method, a_spliced_superclass_takes_effect_when_the_cache_is_cleared) {
    VALUE child = rb_define_class("Child", class_with_value("First", rb_cObject, one));
    VALUE object = instance_of(child);
    cr_assert_eq(call_value(object), INT2FIX(1));
    RCLASS(child)->super = class_with_value("Second", rb_cObject, two);
    rb_clear_cache();
    cr_assert_eq(call_value(object), INT2FIX(2));
    RCLASS(child)->super = rb_path2class("First");
    rb_clear_cache_by_class(child);
    cr_assert_eq(call_value(object), INT2FIX(1));
}

Test(method, replacing_an_operator_of_a_basic_class_is_flagged) {
    cr_assert_eq(operators_redefined, 0);
    rb_define_method(rb_cFixnum, "unheard_of", one, 0);
    cr_assert_eq(operators_redefined, 0);
    rb_define_method(rb_cFixnum, "-@", one, 0);
    cr_assert_eq(operators_redefined, REDEFINED_FIXNUM);
}

Test(method, visibility_binds_only_public_calls) {
    VALUE klass = rb_define_class("Shy", rb_cObject);
    VALUE object = instance_of(klass);
    rb_define_private_method(klass, "value", one, 0);
    cr_assert_eq(call_value(object), INT2FIX(1));
    assert_raises(call_value_publicly, object,
                  "NoMethodError: private method `value' called for it:Shy");
    cr_assert(rb_method_boundp(klass, rb_intern("value"), 0));
    cr_assert_not(rb_method_boundp(klass, rb_intern("value"), 1));
    cr_assert(rb_obj_respond_to(object, rb_intern("value"), 1));
    rb_define_protected_method(klass, "value", one, 0);
    assert_raises(call_value_publicly, object,
                  "NoMethodError: protected method `value' called for it:Shy");
}

Test(method, undefining_hides_an_inherited_method) {
    VALUE parent = class_with_value("Parent", rb_cObject, one);
    VALUE quiet = rb_define_class("Quiet", parent);
    VALUE checked = rb_define_class("Checked", parent);
    rb_undef_method(quiet, "value");
    rb_undef(checked, rb_intern("value"));
    assert_raises(call_value, instance_of(quiet),
                  "NoMethodError: undefined method `value' for it:Quiet");
    cr_assert_not(rb_respond_to(instance_of(checked), rb_intern("value")));
}

static VALUE both_names(VALUE self) {
    (void)self;
    return rb_assoc_new(ID2SYM(rb_frame_last_func()), ID2SYM(rb_frame_this_func()));
}

Test(method, an_alias_keeps_the_old_body_and_knows_both_names) {
    VALUE klass = class_with_value("Renamed", rb_cObject, both_names);
    rb_define_alias(klass, "first", "value");
    rb_alias(klass, rb_intern("second"), rb_intern("first"));
    rb_define_method(klass, "value", two, 0);
    assert_inspects(rb_funcall(instance_of(klass), rb_intern("second"), 0), "[:second, :value]");
}

static VALUE one_more(VALUE self) {
    (void)self;
    return INT2FIX(FIX2LONG(rb_call_super(0, NULL)) + 1);
}

Test(method, super_passes_through_a_module_to_the_superclass) {
    VALUE module = rb_define_module("Middle");
    rb_define_method(module, "value", one_more, 0);
    VALUE child = class_with_value("Child", class_with_value("Parent", rb_cObject, one), one_more);
    rb_include_module(child, module);
    cr_assert_eq(call_value(instance_of(child)), INT2FIX(3));
    assert_raises(call_value, instance_of(class_with_value("Orphan", rb_cObject, one_more)),
                  "NoMethodError: super: no superclass method `value' for it:Orphan");
}

Test(method, attributes_read_and_write_an_instance_variable) {
    VALUE klass = rb_define_class("Box", rb_cObject);
    rb_define_attr(klass, "value", 1, 0);
    rb_attr(klass, rb_intern("value"), 0, 1, 0);
    VALUE box = instance_of(klass);
    cr_assert_eq(call_value(box), Qnil);
    rb_funcall(box, rb_intern("value="), 1, INT2FIX(7));
    cr_assert_eq(rb_iv_get(box, "@value"), INT2FIX(7));
    cr_assert_eq(call_value(box), INT2FIX(7));
}

Test(method, a_module_function_is_private_in_instances) {
    VALUE module = rb_define_module("Tools");
    rb_define_module_function(module, "value", one, 0);
    rb_define_global_function("everywhere", two, 0);
    rb_define_singleton_method(module, "own", two, 0);
    cr_assert_eq(call_value_publicly(module), INT2FIX(1));
    cr_assert_not(rb_method_boundp(module, rb_intern("value"), 1));
    cr_assert_eq(rb_funcall(Qnil, rb_intern("everywhere"), 0), INT2FIX(2));
    cr_assert_eq(rb_funcall(module, rb_intern("own"), 0), INT2FIX(2));
}

static VALUE as_given(VALUE self, VALUE arguments) {
    (void)self;
    return arguments;
}

static VALUE reversed(VALUE self, VALUE first, VALUE second, VALUE third) {
    (void)self;
    return rb_ary_new3(3, third, second, first);
}

Test(method, arguments_arrive_in_the_form_that_the_arity_asks_for) {
    rb_define_global_function("as_given", as_given, -2);
    rb_define_global_function("value", reversed, 3);
    VALUE three[] = {INT2FIX(1), INT2FIX(2), INT2FIX(3)};
    assert_inspects(rb_funcall2(Qnil, rb_intern("value"), 3, three), "[3, 2, 1]");
    assert_inspects(rb_apply(Qnil, rb_intern("as_given"), rb_ary_new4(3, three)), "[1, 2, 3]");
    assert_raises(call_value, Qnil, "ArgumentError: wrong number of arguments (0 for 3)");
}

Test(method, funcall_takes_more_arguments_than_fit_on_its_stack) {
    rb_define_global_function("as_given", as_given, -2);
    VALUE n = Qnil;
    VALUE all = rb_funcall(Qnil, rb_intern("as_given"), 18, n, n, n, n, n, n, n, n, n, n, n, n, n,
                           n, n, n, n, Qtrue);
    cr_assert_eq(RARRAY_LEN(all), 18);
    cr_assert_eq(rb_ary_entry(all, 17), Qtrue);
}

static VALUE scan(VALUE arguments) {
    VALUE first;
    VALUE second;
    VALUE rest;
    VALUE block;
    int count = rb_scan_args((int)RARRAY_LEN(arguments), RARRAY_PTR(arguments), "11*&", &first,
                             &second, &rest, &block);
    return rb_ary_new3(5, INT2FIX(count), first, second, rest, block);
}

Test(method, scan_args_fills_required_optional_and_rest) {
    assert_inspects(scan(rb_ary_new3(1, Qtrue)), "[1, true, nil, [], nil]");
    assert_inspects(scan(rb_ary_new3(3, Qtrue, Qfalse, Qnil)), "[3, true, false, [nil], nil]");
    assert_raises(scan, rb_ary_new(), "ArgumentError: wrong number of arguments (0 for 1)");
}

static VALUE allocate_marked(VALUE klass) {
    NEWOBJ(object, struct RObject);
    OBJSETUP(object, klass, T_OBJECT);
    rb_iv_set((VALUE)object, "@marked", Qtrue);
    return (VALUE)object;
}

Test(method, allocators_are_inherited_until_undefined) {
    VALUE parent = rb_define_class("Parent", rb_cObject);
    VALUE child = rb_define_class("Child", parent);
    rb_define_alloc_func(parent, allocate_marked);
    cr_assert_eq(rb_iv_get(rb_obj_alloc(child), "@marked"), Qtrue);
    rb_undef_alloc_func(child);
    assert_raises(rb_obj_alloc, child, "TypeError: allocator undefined for Child");
}

Test(method, a_singleton_allocate_is_taken_for_the_allocator) {
    ruby_verbose = Qnil;
    VALUE klass = rb_define_class("Ancient", rb_cObject);
    rb_define_singleton_method(klass, "allocate", allocate_marked, 0);
    cr_assert_eq(rb_iv_get(instance_of(klass), "@marked"), Qtrue);
}

Test(method, initialize_is_called_on_request) {
    VALUE error = rb_obj_alloc(rb_eRuntimeError);
    VALUE message = rb_str_new2("late");
    rb_obj_call_init(error, 1, &message);
    assert_inspects(error, "#<RuntimeError: late>");
}

static VALUE define_value(VALUE klass) {
    rb_define_method(klass, "value", one, 0);
    return Qnil;
}

static VALUE check_class(VALUE klass) {
    rb_frozen_class_p(klass);
    return Qnil;
}

Test(method, a_frozen_class_takes_no_methods) {
    VALUE klass = rb_obj_freeze(rb_class_new(rb_cObject));
    assert_raises(define_value, klass, "TypeError: can't modify frozen class/module");
    assert_raises(check_class, klass, "TypeError: can't modify frozen class");
    assert_raises(define_value, INT2FIX(3),
                  "TypeError: wrong argument type Fixnum (expected Module)");
}

Test(method, funcall_rescue_answers_undef_for_an_exception) {
    cr_assert_eq(rb_funcall_rescue(INT2FIX(6), '/', 1, INT2FIX(3)), INT2FIX(2));
    cr_assert_eq(rb_funcall_rescue(INT2FIX(6), '/', 1, INT2FIX(0)), Qundef);
}

static bool saw_full_stack;

static VALUE recurse(VALUE self) {
    saw_full_stack = saw_full_stack || ruby_stack_length(NULL) * sizeof(VALUE) > 100000;
    return rb_ary_new3(1, call_value(self));
}

Test(method, endless_recursion_in_c_raises_again_and_again) {
    VALUE object = instance_of(class_with_value("Endless", rb_cObject, recurse));
    for (int i = 0; i < 3; i++) {
        assert_raises(call_value, object, "SystemStackError: stack level too deep");
    }
    cr_assert(saw_full_stack);
    cr_assert_not(ruby_stack_check());
}

Test(method, an_object_without_a_class_is_refused_by_name) {
    VALUE hidden = rb_ary_new();
    RBASIC(hidden)->klass = 0;
    cr_assert(strstr(raised_by(call_value, hidden), "method `value' called on hidden object"));
}
