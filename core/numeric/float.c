/* Float. */
#include "core/dispatch/interrupt.h"
#include "core/numeric/internal.h"

#include <float.h>
#include <math.h>

VALUE rb_float_new(double value) {
    return float_new(value);
}

/* False if `other` has to be coerced. */
static bool operand_read(VALUE other, double *value) {
    if (is_float(other)) {
        *value = RFLOAT_VALUE(other);
        return true;
    }
    if (is_integer(other)) {
        *value = integer_to_double(other);
        return true;
    }
    return false;
}

/* Arithmetic. */

static VALUE float_plus(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? float_new(RFLOAT_VALUE(self) + value)
                                       : coerce_arithmetic(self, '+', other);
}

static VALUE float_minus(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? float_new(RFLOAT_VALUE(self) - value)
                                       : coerce_arithmetic(self, '-', other);
}

static VALUE float_times(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? float_new(RFLOAT_VALUE(self) * value)
                                       : coerce_arithmetic(self, '*', other);
}

static VALUE float_divide(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? float_new(RFLOAT_VALUE(self) / value)
                                       : coerce_arithmetic(self, '/', other);
}

static VALUE float_power(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? float_new(pow(RFLOAT_VALUE(self), value))
                                       : coerce_arithmetic(self, INTERN("**"), other);
}

double float_modulo(double dividend, double divisor) {
    double remainder = fmod(dividend, divisor);
    return remainder * divisor < 0 ? remainder + divisor : remainder;
}

static VALUE float_percent(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? float_new(float_modulo(RFLOAT_VALUE(self), value))
                                       : coerce_arithmetic(self, '%', other);
}

VALUE float_divmod(double dividend, double divisor) {
    double remainder = fmod(dividend, divisor);
    double quotient = round((dividend - remainder) / divisor) - (remainder * divisor < 0);
    if (isinf(dividend) && isfinite(divisor)) {
        quotient = dividend;
    }
    VALUE whole = integer_from_double(quotient);
    return rb_assoc_new(whole, float_new(float_modulo(dividend, divisor)));
}

static VALUE float_quotient_and_modulus(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? float_divmod(RFLOAT_VALUE(self), value)
                                       : coerce_arithmetic(self, INTERN("divmod"), other);
}

static VALUE float_negate(VALUE self) {
    return float_new(-RFLOAT_VALUE(self));
}

static VALUE float_abs(VALUE self) {
    return float_new(fabs(RFLOAT_VALUE(self)));
}

static VALUE float_coerce(VALUE self, VALUE other) {
    return rb_assoc_new(rb_Float(other), self);
}

/* Comparison. */

VALUE rb_dbl_cmp(double left, double right) {
    return isunordered(left, right) ? Qnil : INT2FIX((left > right) - (left < right));
}

static VALUE float_order(VALUE self, VALUE other) {
    if (is_integer(other)) {
        VALUE reversed = integer_order_with_double(other, RFLOAT_VALUE(self));
        return NIL_P(reversed) ? Qnil : LONG2FIX(-FIX2LONG(reversed));
    }
    return is_float(other) ? rb_dbl_cmp(RFLOAT_VALUE(self), RFLOAT_VALUE(other))
                           : coerce_order(self, INTERN("<=>"), other);
}

static VALUE float_equal(VALUE self, VALUE other) {
    double value;
    return boolean(operand_read(other, &value) ? RFLOAT_VALUE(self) == value
                                               : RTEST(rb_funcall(other, INTERN("=="), 1, self)));
}

static VALUE float_less(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? boolean(RFLOAT_VALUE(self) < value)
                                       : coerce_relation(self, '<', other);
}

static VALUE float_at_most(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? boolean(RFLOAT_VALUE(self) <= value)
                                       : coerce_relation(self, INTERN("<="), other);
}

static VALUE float_greater(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? boolean(RFLOAT_VALUE(self) > value)
                                       : coerce_relation(self, '>', other);
}

static VALUE float_at_least(VALUE self, VALUE other) {
    double value;
    return operand_read(other, &value) ? boolean(RFLOAT_VALUE(self) >= value)
                                       : coerce_relation(self, INTERN(">="), other);
}

static VALUE float_eql(VALUE self, VALUE other) {
    return boolean(is_float(other) && RFLOAT_VALUE(self) == RFLOAT_VALUE(other));
}

static VALUE float_hash(VALUE number) {
    /* The two zeros are eql? in 1.8. */
    double value = RFLOAT_VALUE(number) == 0 ? 0 : RFLOAT_VALUE(number);
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return LONG2FIX((bits ^ bits >> 32) * 0x9e3779b97f4a7c15 >> 33);
}

static VALUE float_is_zero(VALUE self) {
    return boolean(RFLOAT_VALUE(self) == 0);
}

static VALUE float_is_nan(VALUE self) {
    return boolean(isnan(RFLOAT_VALUE(self)));
}

static VALUE float_is_finite(VALUE self) {
    return boolean(isfinite(RFLOAT_VALUE(self)));
}

static VALUE float_infinite(VALUE self) {
    return isinf(RFLOAT_VALUE(self)) ? INT2FIX(RFLOAT_VALUE(self) < 0 ? -1 : 1) : Qnil;
}

/* Rounding. */

static VALUE float_truncate(VALUE self) {
    return integer_from_double(RFLOAT_VALUE(self));
}

static VALUE float_floor(VALUE self) {
    return integer_from_double(floor(RFLOAT_VALUE(self)));
}

static VALUE float_ceil(VALUE self) {
    return integer_from_double(ceil(RFLOAT_VALUE(self)));
}

static VALUE float_round(VALUE self) {
    return integer_from_double(round(RFLOAT_VALUE(self)));
}

/* Each value is computed afresh from its index, so errors do not add up. */
bool float_step(VALUE first, VALUE last, VALUE step, bool exclude_last) {
    if (!is_float(first) && !is_float(last) && !is_float(step)) {
        return false;
    }
    double start = rb_num2dbl(first);
    double end = rb_num2dbl(last);
    double unit = rb_num2dbl(step);
    double slack = (fabs(start) + fabs(end) + fabs(end - start)) / fabs(unit) * DBL_EPSILON;
    double final = floor((end - start) / unit + fmin(slack, 0.5));
    if (isinf(unit)) {
        final = (unit > 0 ? start <= end : start >= end) ? 0 : -1;
    }
    if (exclude_last && start + final * unit >= end) {
        final--;
    }
    for (long i = 0; (double)i <= final; i++) {
        rb_yield(float_new(i == 0 ? start : start + (double)i * unit));
        interrupts_check();
    }
    return true;
}

static const struct method_definition methods[] = {
    METHOD("+", float_plus),
    METHOD("-", float_minus),
    METHOD("*", float_times),
    METHOD("/", float_divide),
    METHOD("**", float_power),
    METHOD("%", float_percent),
    METHOD("modulo", float_percent),
    METHOD("divmod", float_quotient_and_modulus),
    METHOD("-@", float_negate),
    METHOD("abs", float_abs),
    METHOD("coerce", float_coerce),
    METHOD("<=>", float_order),
    METHOD("==", float_equal),
    METHOD("<", float_less),
    METHOD("<=", float_at_most),
    METHOD(">", float_greater),
    METHOD(">=", float_at_least),
    METHOD("eql?", float_eql),
    METHOD("hash", float_hash),
    METHOD("zero?", float_is_zero),
    METHOD("nan?", float_is_nan),
    METHOD("finite?", float_is_finite),
    METHOD("infinite?", float_infinite),
    METHOD("to_f", object_itself),
    METHOD("to_i", float_truncate),
    METHOD("to_int", float_truncate),
    METHOD("truncate", float_truncate),
    METHOD("floor", float_floor),
    METHOD("ceil", float_ceil),
    METHOD("round", float_round),
    METHOD("to_s", float_to_s),
};

void float_init(void) {
    METHODS_DEFINE(rb_cFloat, methods);
    rb_define_const(rb_cFloat, "ROUNDS", INT2FIX(FLT_ROUNDS));
    rb_define_const(rb_cFloat, "RADIX", INT2FIX(FLT_RADIX));
    rb_define_const(rb_cFloat, "MANT_DIG", INT2FIX(DBL_MANT_DIG));
    rb_define_const(rb_cFloat, "DIG", INT2FIX(DBL_DIG));
    rb_define_const(rb_cFloat, "MIN_EXP", INT2FIX(DBL_MIN_EXP));
    rb_define_const(rb_cFloat, "MAX_EXP", INT2FIX(DBL_MAX_EXP));
    rb_define_const(rb_cFloat, "MIN_10_EXP", INT2FIX(DBL_MIN_10_EXP));
    rb_define_const(rb_cFloat, "MAX_10_EXP", INT2FIX(DBL_MAX_10_EXP));
    rb_define_const(rb_cFloat, "MIN", float_new(DBL_MIN));
    rb_define_const(rb_cFloat, "MAX", float_new(DBL_MAX));
    rb_define_const(rb_cFloat, "EPSILON", float_new(DBL_EPSILON));
}
