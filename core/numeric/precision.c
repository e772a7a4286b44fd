/* Precision, and the induced_from methods that it relies on. */
#include "core/numeric/internal.h"

VALUE rb_mPrecision;

static VALUE precision_prec(VALUE self, VALUE klass) {
    return rb_funcall(klass, INTERN("induced_from"), 1, self);
}

static VALUE precision_prec_i(VALUE self) {
    return rb_funcall(self, INTERN("prec"), 1, rb_cInteger);
}

static VALUE precision_prec_f(VALUE self) {
    return rb_funcall(self, INTERN("prec"), 1, rb_cFloat);
}

static VALUE undefined_induced_from(VALUE klass, VALUE number) {
    rb_raise(rb_eTypeError, "undefined conversion from %s into %s", rb_obj_classname(number),
             rb_class2name(klass));
}

static VALUE precision_included(VALUE self, VALUE includer) {
    if (!has_type(includer, T_MODULE)) {
        Check_Type(includer, T_CLASS);
    }
    rb_define_singleton_method(includer, "induced_from", undefined_induced_from, 1);
    return self;
}

static void require_real(VALUE number, const char *target) {
    if (!is_integer(number) && !is_float(number)) {
        rb_raise(rb_eTypeError, "failed to convert %s into %s", rb_obj_classname(number), target);
    }
}

static VALUE integer_induced_from(VALUE klass, VALUE number) {
    (void)klass;
    require_real(number, "Integer");
    return is_float(number) ? rb_funcall(number, INTERN("to_i"), 0) : number;
}

static VALUE fixnum_induced_from(VALUE klass, VALUE number) {
    (void)klass;
    return rb_num2fix(number);
}

static VALUE float_induced_from(VALUE klass, VALUE number) {
    (void)klass;
    require_real(number, "Float");
    return is_float(number) ? number : rb_funcall(number, INTERN("to_f"), 0);
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("included", precision_included),
    METHOD("prec", precision_prec),
    METHOD("prec_i", precision_prec_i),
    METHOD("prec_f", precision_prec_f),
};

void precision_init(void) {
    rb_mPrecision = rb_define_module("Precision");
    METHODS_DEFINE(rb_mPrecision, methods);
    rb_include_module(rb_cInteger, rb_mPrecision);
    rb_include_module(rb_cFixnum, rb_mPrecision);
    rb_include_module(rb_cFloat, rb_mPrecision);
    rb_define_singleton_method(rb_cInteger, "induced_from", integer_induced_from, 1);
    rb_define_singleton_method(rb_cFixnum, "induced_from", fixnum_induced_from, 1);
    rb_define_singleton_method(rb_cFloat, "induced_from", float_induced_from, 1);
}
