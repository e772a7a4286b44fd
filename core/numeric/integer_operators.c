/* The binary operators of Fixnum and Bignum. One function serves both classes and the C API, so
 * the rb_big_* calls accept a Fixnum on either side. */
#include "core/numeric/internal.h"

#include <math.h>

/* As in 1.8, a power with more bits than this is computed as a Float. */
#define POWER_BIT_LIMIT (8.0 * 1024 * 1024)

/* Arithmetic. */

VALUE rb_big_plus(VALUE left, VALUE right) {
    if (is_integer(right)) {
        return both_fixnums(left, right) ? fixnum_add(left, right) : bignum_add(left, right);
    }
    return is_float(right) ? float_new(integer_to_double(left) + RFLOAT_VALUE(right))
                           : coerce_arithmetic(left, '+', right);
}

VALUE rb_big_minus(VALUE left, VALUE right) {
    if (is_integer(right)) {
        return both_fixnums(left, right) ? fixnum_subtract(left, right)
                                         : bignum_subtract(left, right);
    }
    return is_float(right) ? float_new(integer_to_double(left) - RFLOAT_VALUE(right))
                           : coerce_arithmetic(left, '-', right);
}

VALUE rb_big_mul(VALUE left, VALUE right) {
    long product;
    if (both_fixnums(left, right) &&
        !__builtin_mul_overflow(FIX2LONG(left), FIX2LONG(right), &product)) {
        return LONG2NUM(product);
    }
    if (is_integer(right)) {
        return bignum_multiply(left, right);
    }
    return is_float(right) ? float_new(integer_to_double(left) * RFLOAT_VALUE(right))
                           : coerce_arithmetic(left, '*', right);
}

static struct division divide(VALUE left, VALUE right) {
    if (both_fixnums(left, right)) {
        return (struct division){fixnum_divide(left, right), fixnum_modulo(left, right)};
    }
    return bignum_divide(left, right, ROUND_DOWN);
}

static VALUE integer_divide(VALUE self, VALUE other) {
    if (is_integer(other)) {
        return divide(self, other).quotient;
    }
    return is_float(other) ? float_new(integer_to_double(self) / RFLOAT_VALUE(other))
                           : coerce_arithmetic(self, '/', other);
}

static VALUE integer_div(VALUE self, VALUE other) {
    if (is_integer(other)) {
        return divide(self, other).quotient;
    }
    if (is_float(other)) {
        return integer_from_double(floor(integer_to_double(self) / RFLOAT_VALUE(other)));
    }
    return coerce_arithmetic(self, INTERN("div"), other);
}

static VALUE integer_modulo(VALUE self, VALUE other) {
    if (is_integer(other)) {
        return divide(self, other).remainder;
    }
    return is_float(other) ? float_new(float_modulo(integer_to_double(self), RFLOAT_VALUE(other)))
                           : coerce_arithmetic(self, '%', other);
}

VALUE rb_big_divmod(VALUE left, VALUE right) {
    if (is_integer(right)) {
        struct division result = divide(left, right);
        return rb_assoc_new(result.quotient, result.remainder);
    }
    return is_float(right) ? float_divmod(integer_to_double(left), RFLOAT_VALUE(right))
                           : coerce_arithmetic(left, INTERN("divmod"), right);
}

static VALUE bignum_remainder(VALUE self, VALUE other) {
    return is_integer(other) ? bignum_divide(self, other, ROUND_TOWARD_ZERO).remainder
                             : coerce_arithmetic(self, INTERN("remainder"), other);
}

static VALUE integer_quo(VALUE self, VALUE other) {
    if (is_integer(other) || is_float(other)) {
        return float_new(integer_to_double(self) / rb_num2dbl(other));
    }
    return coerce_arithmetic(self, INTERN("quo"), other);
}

static VALUE power_by_squaring(VALUE base, long exponent) {
    VALUE power = INT2FIX(1);
    for (int bit = 63 - __builtin_clzl((unsigned long)exponent); bit >= 0; bit--) {
        power = rb_big_mul(power, power);
        if (exponent >> bit & 1) {
            power = rb_big_mul(power, base);
        }
    }
    return power;
}

static VALUE power_of_integers(VALUE base, VALUE exponent) {
    if (exponent == INT2FIX(0) || base == INT2FIX(1)) {
        return INT2FIX(1);
    }
    if (base == INT2FIX(-1)) {
        return INT2FIX(integer_low_bits(exponent) & 1 ? -1 : 1);
    }
    bool positive = bignum_sign(exponent) > 0;
    if (base == INT2FIX(0) && (positive || !FIXNUM_P(exponent))) {
        return base;
    }
    if (positive && FIXNUM_P(exponent) &&
        (double)(bignum_bit_length(base) - 1) * (double)FIX2LONG(exponent) <= POWER_BIT_LIMIT) {
        return power_by_squaring(base, FIX2LONG(exponent));
    }
    if (positive || !FIXNUM_P(exponent)) {
        rb_warn("in a**b, b may be too big");
    }
    return float_new(pow(integer_to_double(base), integer_to_double(exponent)));
}

VALUE rb_big_pow(VALUE base, VALUE exponent) {
    if (is_integer(exponent)) {
        return power_of_integers(rb_big_norm(base), rb_big_norm(exponent));
    }
    return is_float(exponent) ? float_new(pow(integer_to_double(base), RFLOAT_VALUE(exponent)))
                              : coerce_arithmetic(base, INTERN("**"), exponent);
}

/* Bits. */

VALUE rb_big_and(VALUE left, VALUE right) {
    right = rb_to_int(right);
    if (FIXNUM_P(right) && (FIXNUM_P(left) || FIX2LONG(right) >= 0)) {
        return LONG2FIX((long)integer_low_bits(left) & FIX2LONG(right));
    }
    return bignum_bitwise(left, '&', right);
}

VALUE rb_big_or(VALUE left, VALUE right) {
    right = rb_to_int(right);
    return both_fixnums(left, right) ? left | right : bignum_bitwise(left, '|', right);
}

VALUE rb_big_xor(VALUE left, VALUE right) {
    right = rb_to_int(right);
    return both_fixnums(left, right) ? (left ^ right) | FIXNUM_FLAG
                                     : bignum_bitwise(left, '^', right);
}

VALUE rb_big_lshift(VALUE bignum, VALUE bits) {
    bits = rb_to_int(bits);
    bool shifts_everything_out = is_bignum(bits) && bignum_compare(bits, LONG2FIX(FIXNUM_MIN)) < 0;
    return bignum_shift_left(bignum, shifts_everything_out ? FIXNUM_MIN : NUM2LONG(bits));
}

VALUE rb_big_rshift(VALUE bignum, VALUE bits) {
    return rb_big_lshift(bignum, rb_big_minus(INT2FIX(0), rb_to_int(bits)));
}

static VALUE integer_shift_left(VALUE self, VALUE bits) {
    return both_fixnums(self, bits) ? fixnum_shift_left(self, FIX2LONG(bits))
                                    : rb_big_lshift(self, bits);
}

static VALUE integer_shift_right(VALUE self, VALUE bits) {
    return both_fixnums(self, bits) ? fixnum_shift_left(self, -FIX2LONG(bits))
                                    : rb_big_rshift(self, bits);
}

static VALUE integer_bit(VALUE self, VALUE index) {
    index = FIXNUM_P(self) || is_bignum(index) ? rb_to_int(index) : LONG2NUM(NUM2LONG(index));
    index = rb_big_norm(index);
    if (bignum_sign(index) < 0) {
        return INT2FIX(0);
    }
    return INT2FIX(bignum_bit(self, FIXNUM_P(index) ? FIX2LONG(index) : LONG_MAX));
}

/* Comparison. 1.8 compares an Integer with a Float by rounding the Integer. */

VALUE integer_order_with_double(VALUE integer, double value) {
    if (isinf(value)) {
        return INT2FIX(value > 0 ? -1 : 1);
    }
    return rb_dbl_cmp(integer_to_double(integer), value);
}

static VALUE integer_order(VALUE self, VALUE other) {
    if (both_fixnums(self, other)) {
        return INT2FIX(fixnum_compare(self, other));
    }
    if (is_integer(other)) {
        return INT2FIX(bignum_compare(self, other));
    }
    return is_float(other) ? integer_order_with_double(self, RFLOAT_VALUE(other))
                           : coerce_order(self, INTERN("<=>"), other);
}

static VALUE integer_equal(VALUE self, VALUE other) {
    if (is_integer(other) || is_float(other)) {
        return boolean(integer_order(self, other) == INT2FIX(0));
    }
    return boolean(RTEST(rb_funcall(other, INTERN("=="), 1, self)));
}

/* Whether `self <=> other` is between `lowest` and `highest`. */
static VALUE fixnum_relation(VALUE self, ID operation, VALUE other, long lowest, long highest) {
    if (!is_integer(other) && !is_float(other)) {
        return coerce_relation(self, operation, other);
    }
    VALUE order = integer_order(self, other);
    return boolean(!NIL_P(order) && lowest <= FIX2LONG(order) && FIX2LONG(order) <= highest);
}

static VALUE fixnum_less(VALUE self, VALUE other) {
    return fixnum_relation(self, '<', other, -1, -1);
}

static VALUE fixnum_at_most(VALUE self, VALUE other) {
    return fixnum_relation(self, INTERN("<="), other, -1, 0);
}

static VALUE fixnum_greater(VALUE self, VALUE other) {
    return fixnum_relation(self, '>', other, 1, 1);
}

static VALUE fixnum_at_least(VALUE self, VALUE other) {
    return fixnum_relation(self, INTERN(">="), other, 0, 1);
}

static VALUE bignum_eql(VALUE self, VALUE other) {
    return boolean(is_bignum(other) && bignum_compare(self, other) == 0);
}

static VALUE bignum_coerce(VALUE self, VALUE other) {
    if (!is_integer(other)) {
        rb_raise(rb_eTypeError, "can't coerce %s to Bignum", rb_obj_classname(other));
    }
    return rb_assoc_new(bignum_from_integer(other), self);
}

static const struct method_definition shared_methods[] = {
    METHOD("+", rb_big_plus),         METHOD("-", rb_big_minus),
    METHOD("*", rb_big_mul),          METHOD("/", integer_divide),
    METHOD("div", integer_div),       METHOD("%", integer_modulo),
    METHOD("modulo", integer_modulo), METHOD("divmod", rb_big_divmod),
    METHOD("quo", integer_quo),       METHOD("fdiv", integer_quo),
    METHOD("**", rb_big_pow),         METHOD("&", rb_big_and),
    METHOD("|", rb_big_or),           METHOD("^", rb_big_xor),
    METHOD("<<", integer_shift_left), METHOD(">>", integer_shift_right),
    METHOD("[]", integer_bit),        METHOD("<=>", integer_order),
    METHOD("==", integer_equal),
};

static const struct method_definition fixnum_methods[] = {
    METHOD("<", fixnum_less),
    METHOD("<=", fixnum_at_most),
    METHOD(">", fixnum_greater),
    METHOD(">=", fixnum_at_least),
};

static const struct method_definition bignum_methods[] = {
    METHOD("remainder", bignum_remainder),
    METHOD("coerce", bignum_coerce),
    METHOD("eql?", bignum_eql),
    METHOD("hash", bignum_hash),
};

void integer_operators_init(void) {
    METHODS_DEFINE(rb_cFixnum, shared_methods);
    METHODS_DEFINE(rb_cBignum, shared_methods);
    METHODS_DEFINE(rb_cFixnum, fixnum_methods);
    METHODS_DEFINE(rb_cBignum, bignum_methods);
}
