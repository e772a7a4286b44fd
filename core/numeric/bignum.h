/* Integer arithmetic of any size. Every function takes Fixnums and Bignums alike, normalised or
 * not, and returns a Fixnum whenever the result fits one. */
#ifndef CORE_NUMERIC_BIGNUM_H
#define CORE_NUMERIC_BIGNUM_H

#include "core/numeric/numeric.h"

#include <stdint.h>

#pragma GCC visibility push(hidden)

enum {
    DIGIT_BITS = 32
};

enum rounding {
    ROUND_DOWN,
    ROUND_TOWARD_ZERO
};

struct division {
    VALUE quotient;
    VALUE remainder;
};

static inline uint32_t *bignum_digits(VALUE bignum) {
    return RBIGNUM_DIGITS(bignum);
}

/* Not counting leading zeros, which an extension may have left. */
long bignum_significant_digits(VALUE bignum);

/* A Bignum of equal value, for code that wants to look at digits. */
VALUE bignum_from_integer(VALUE integer);

/* -1, 0 or 1. */
int bignum_sign(VALUE integer);
int bignum_compare(VALUE left, VALUE right);

/* The number of bits in the absolute value. */
long bignum_bit_length(VALUE integer);

VALUE bignum_add(VALUE left, VALUE right);
VALUE bignum_subtract(VALUE left, VALUE right);
VALUE bignum_negate(VALUE integer);
VALUE bignum_multiply(VALUE left, VALUE right);
struct division bignum_divide(VALUE dividend, VALUE divisor, enum rounding rounding);

/* These three treat negative numbers as two's complement. `operation` is '&', '|' or '^', and a
 * negative `bits` shifts right. */
VALUE bignum_bitwise(VALUE left, char operation, VALUE right);
VALUE bignum_shift_left(VALUE integer, long bits);
bool bignum_bit(VALUE integer, long index);

/* Bignum#hash. */
VALUE bignum_hash(VALUE bignum);

/* The nearest double, or an infinity. */
double bignum_to_double(VALUE integer);

/* In lower case, with a sign if negative. `base` is from 2 to 36. */
VALUE bignum_to_text(VALUE integer, int base);

/* From digit values (not characters), most significant first. */
VALUE bignum_from_places(const unsigned char *places, long count, int base, bool negative);

#pragma GCC visibility pop

#endif
