/* The Math module. */
#include "core/numeric/internal.h"

#include <errno.h>
#include <math.h>

VALUE rb_mMath;

/* 1.8 takes whatever Float() takes, Strings included. */
static double argument(VALUE number) {
    return FIXNUM_P(number) ? (double)FIX2LONG(number) : RFLOAT_VALUE(rb_Float(number));
}

/* Raises EDOM outside the function's domain, and ERANGE at a pole. */
static VALUE apply_partial(double (*function)(double), const char *name, VALUE number) {
    double input = argument(number);
    double output = function(input);
    if (isnan(output) || (isinf(output) && isfinite(input))) {
        errno = isnan(output) ? EDOM : ERANGE;
        rb_sys_fail(name);
    }
    return float_new(output);
}

#define TOTAL_FUNCTION(name)                                                                       \
    static VALUE math_##name(VALUE self, VALUE number) {                                           \
        (void)self;                                                                                \
        return float_new(name(argument(number)));                                                  \
    }

#define PARTIAL_FUNCTION(name)                                                                     \
    static VALUE math_##name(VALUE self, VALUE number) {                                           \
        (void)self;                                                                                \
        return apply_partial(name, #name, number);                                                 \
    }

TOTAL_FUNCTION(sin)
TOTAL_FUNCTION(cos)
TOTAL_FUNCTION(tan)
TOTAL_FUNCTION(atan)
TOTAL_FUNCTION(sinh)
TOTAL_FUNCTION(cosh)
TOTAL_FUNCTION(tanh)
TOTAL_FUNCTION(asinh)
TOTAL_FUNCTION(exp)
TOTAL_FUNCTION(erf)
TOTAL_FUNCTION(erfc)
PARTIAL_FUNCTION(asin)
PARTIAL_FUNCTION(acos)
PARTIAL_FUNCTION(acosh)
PARTIAL_FUNCTION(atanh)
PARTIAL_FUNCTION(log)
PARTIAL_FUNCTION(log10)
PARTIAL_FUNCTION(sqrt)

static VALUE math_atan2(VALUE self, VALUE y, VALUE x) {
    (void)self;
    double rise = argument(y);
    return float_new(atan2(rise, argument(x)));
}

static VALUE math_hypot(VALUE self, VALUE x, VALUE y) {
    (void)self;
    double run = argument(x);
    return float_new(hypot(run, argument(y)));
}

static VALUE math_frexp(VALUE self, VALUE number) {
    (void)self;
    int exponent = 0;
    VALUE fraction = float_new(frexp(argument(number), &exponent));
    return rb_assoc_new(fraction, INT2FIX(exponent));
}

static VALUE math_ldexp(VALUE self, VALUE fraction, VALUE exponent) {
    (void)self;
    double value = argument(fraction);
    return float_new(ldexp(value, (int)NUM2INT(exponent)));
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("sin", math_sin),     MODULE_FUNCTION("cos", math_cos),
    MODULE_FUNCTION("tan", math_tan),     MODULE_FUNCTION("asin", math_asin),
    MODULE_FUNCTION("acos", math_acos),   MODULE_FUNCTION("atan", math_atan),
    MODULE_FUNCTION("atan2", math_atan2), MODULE_FUNCTION("sinh", math_sinh),
    MODULE_FUNCTION("cosh", math_cosh),   MODULE_FUNCTION("tanh", math_tanh),
    MODULE_FUNCTION("asinh", math_asinh), MODULE_FUNCTION("acosh", math_acosh),
    MODULE_FUNCTION("atanh", math_atanh), MODULE_FUNCTION("exp", math_exp),
    MODULE_FUNCTION("log", math_log),     MODULE_FUNCTION("log10", math_log10),
    MODULE_FUNCTION("sqrt", math_sqrt),   MODULE_FUNCTION("hypot", math_hypot),
    MODULE_FUNCTION("frexp", math_frexp), MODULE_FUNCTION("ldexp", math_ldexp),
    MODULE_FUNCTION("erf", math_erf),     MODULE_FUNCTION("erfc", math_erfc),
};

void math_init(void) {
    rb_mMath = rb_define_module("Math");
    METHODS_DEFINE(rb_mMath, functions);
    rb_define_const(rb_mMath, "PI", float_new(M_PI));
    rb_define_const(rb_mMath, "E", float_new(M_E));
}
