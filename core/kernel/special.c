/* The objects of which there is only one: nil, true, false and main. */
#include "core/kernel/kernel.h"
#include "core/undeclared.h"

VALUE rb_cNilClass, rb_cTrueClass, rb_cFalseClass;

static VALUE logical_and(VALUE self, VALUE other) {
    return boolean(RTEST(self) && RTEST(other));
}

static VALUE logical_or(VALUE self, VALUE other) {
    return boolean(RTEST(self) || RTEST(other));
}

static VALUE logical_xor(VALUE self, VALUE other) {
    return boolean(RTEST(self) != RTEST(other));
}

static VALUE special_name(VALUE self) {
    return rb_str_new2(object_description(self));
}

static VALUE nil_to_s(VALUE self) {
    (void)self;
    return rb_str_new2("");
}

static VALUE nil_to_a(VALUE self) {
    (void)self;
    return rb_ary_new();
}

static VALUE nil_to_i(VALUE self) {
    (void)self;
    return INT2FIX(0);
}

static VALUE nil_to_f(VALUE self) {
    (void)self;
    return rb_float_new(0.0);
}

static VALUE nil_is_nil(VALUE self) {
    (void)self;
    return Qtrue;
}

static VALUE main_to_s(VALUE self) {
    (void)self;
    return rb_str_new2("main");
}

static const struct method_definition logical_methods[] = {
    METHOD("&", logical_and),
    METHOD("|", logical_or),
    METHOD("^", logical_xor),
};

static const struct method_definition boolean_methods[] = {
    METHOD("to_s", special_name),
};

static const struct method_definition nil_methods[] = {
    METHOD("inspect", special_name), METHOD("to_s", nil_to_s), METHOD("to_a", nil_to_a),
    METHOD("to_i", nil_to_i),        METHOD("to_f", nil_to_f), METHOD("nil?", nil_is_nil),
};

static const struct method_definition main_methods[] = {
    SINGLETON_METHOD("to_s", main_to_s),
};

static VALUE special_class_define(const char *name, const char *constant, VALUE instance) {
    VALUE klass = class_define_uninstantiable(name, rb_cObject);
    METHODS_DEFINE(klass, logical_methods);
    rb_define_global_const(constant, instance);
    return klass;
}

void special_objects_init(void) {
    rb_cNilClass = special_class_define("NilClass", "NIL", Qnil);
    rb_cTrueClass = special_class_define("TrueClass", "TRUE", Qtrue);
    rb_cFalseClass = special_class_define("FalseClass", "FALSE", Qfalse);
    METHODS_DEFINE(rb_cNilClass, nil_methods);
    METHODS_DEFINE(rb_cTrueClass, boolean_methods);
    METHODS_DEFINE(rb_cFalseClass, boolean_methods);
    METHODS_DEFINE(ruby_top_self, main_methods);
}
