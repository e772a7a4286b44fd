/* Numbers, for the rest of the runtime. Results are collected objects; nothing needs freeing. */
#ifndef CORE_NUMERIC_NUMERIC_H
#define CORE_NUMERIC_NUMERIC_H

#include "gc.h"

#pragma GCC visibility push(hidden)

static inline VALUE float_new(double value) {
    VALUE number = gc_object_new(rb_cFloat, T_FLOAT);
    RFLOAT_VALUE(number) = value;
    return number;
}

static inline bool is_float(VALUE value) {
    return has_type(value, T_FLOAT);
}

static inline bool is_bignum(VALUE value) {
    return has_type(value, T_BIGNUM);
}

static inline bool is_integer(VALUE value) {
    return FIXNUM_P(value) || is_bignum(value);
}

/* Arithmetic on two Fixnums. Results that do not fit become Bignums. */

static inline bool both_fixnums(VALUE left, VALUE right) {
    return (left & right & FIXNUM_FLAG) != 0;
}

/* -1, 0 or 1. Fixnums are ordered as their VALUEs are when read as signed. */
static inline int fixnum_compare(VALUE left, VALUE right) {
    return ((long)left > (long)right) - ((long)left < (long)right);
}

static inline VALUE fixnum_add(VALUE left, VALUE right) {
    long tagged;
    if (UNLIKELY(__builtin_add_overflow((long)left, (long)right - FIXNUM_FLAG, &tagged))) {
        return rb_int2big(FIX2LONG(left) + FIX2LONG(right));
    }
    return (VALUE)tagged;
}

static inline VALUE fixnum_subtract(VALUE left, VALUE right) {
    long tagged;
    if (UNLIKELY(__builtin_sub_overflow((long)left, (long)right - FIXNUM_FLAG, &tagged))) {
        return rb_int2big(FIX2LONG(left) - FIX2LONG(right));
    }
    return (VALUE)tagged;
}

static inline VALUE fixnum_multiply(VALUE left, VALUE right) {
    long doubled;
    if (UNLIKELY(__builtin_mul_overflow(FIX2LONG(left), (long)right - FIXNUM_FLAG, &doubled))) {
        return rb_big_mul(left, right);
    }
    return (VALUE)doubled | FIXNUM_FLAG;
}

/* Ruby's quotient rounds down, so its modulus has the sign of the divisor. */
static inline long floor_divide(long dividend, long divisor) {
    return dividend / divisor - (dividend % divisor != 0 && (dividend ^ divisor) < 0);
}

static inline long floor_modulo(long dividend, long divisor) {
    long remainder = dividend % divisor;
    return remainder != 0 && (remainder ^ divisor) < 0 ? remainder + divisor : remainder;
}

static inline VALUE fixnum_divide(VALUE left, VALUE right) {
    if (UNLIKELY(right == INT2FIX(0))) {
        rb_num_zerodiv();
    }
    return LONG2NUM(floor_divide(FIX2LONG(left), FIX2LONG(right)));
}

static inline VALUE fixnum_modulo(VALUE left, VALUE right) {
    if (UNLIKELY(right == INT2FIX(0))) {
        rb_num_zerodiv();
    }
    return LONG2FIX(floor_modulo(FIX2LONG(left), FIX2LONG(right)));
}

/* `left << bits`. A negative count shifts right. */
static inline VALUE fixnum_shift_left(VALUE left, long bits) {
    long number = FIX2LONG(left);
    long shifted;
    if (bits <= 0) {
        return LONG2FIX(number >> (bits < -62 ? 63 : -bits));
    }
    if (bits > 62 || __builtin_mul_overflow(number, 1L << bits, &shifted)) {
        return rb_big_lshift(left, LONG2NUM(bits));
    }
    return LONG2NUM(shifted);
}

/* Float#%. */
double float_modulo(double dividend, double divisor);

/* Float#to_s. */
VALUE float_to_s(VALUE number);

/* snprintf in the "C" locale, for a `directive` of the form "%.*f". */
int float_print(char *text, size_t size, const char *directive, int precision, double value);

/* What a digit or letter stands for in bases up to 36, or 36 for any other character. */
int place_value(char character);

/* Truncates to a Fixnum or Bignum. Raises FloatDomainError for NaN and the infinities. */
VALUE integer_from_double(double value);

/* The low 64 bits of a Fixnum or Bignum, in two's complement. */
unsigned long integer_low_bits(VALUE integer);

/* The same, but a magnitude beyond 64 bits raises a RangeError that names the C `type`. */
unsigned long integer_to_word(VALUE integer, const char *type);

/* A Bignum of `length` zeroed 32-bit digits, lowest first. Fill them, then call rb_big_norm. The
 * rb_big_* functions accept Fixnums as well. */
VALUE bignum_new(long length, bool positive);

/* Numeric#step and Range#step over Floats: yields each step, allowing for rounding error. Returns
 * false, and does nothing, if none of the three is a Float. */
bool float_step(VALUE first, VALUE last, VALUE step, bool exclude_last);

#pragma GCC visibility pop

#endif
