/* Bignum's layout: making one from C integers, reading it back, and working on its digits. */
#include "core/numeric/bignum.h"

#include "core/undeclared.h"

#include <math.h>

VALUE bignum_new(long length, bool positive) {
    if (length < 0 || length > LONG_MAX / DIGIT_BITS) {
        rb_raise(rb_eArgError, "bignum too big");
    }
    /* One spare digit lets the arithmetic read the digits in pairs. */
    size_t size = (size_t)(length + 1) * sizeof(uint32_t);
    void *digits = memset(gc_buffer_new(size), 0, size);
    VALUE bignum = gc_object_new(rb_cBignum, T_BIGNUM);
    RBIGNUM_SIGN(bignum) = positive;
    RBIGNUM_LEN(bignum) = length;
    RBIGNUM_DIGITS(bignum) = digits;
    return bignum;
}

long bignum_significant_digits(VALUE bignum) {
    long count = RBIGNUM_LEN(bignum);
    while (count > 0 && bignum_digits(bignum)[count - 1] == 0) {
        count--;
    }
    return count;
}

int bignum_sign(VALUE integer) {
    if (FIXNUM_P(integer)) {
        return (FIX2LONG(integer) > 0) - (FIX2LONG(integer) < 0);
    }
    if (bignum_significant_digits(integer) == 0) {
        return 0;
    }
    return RBIGNUM_SIGN(integer) ? 1 : -1;
}

/* The 64 bits of the magnitude that start at bit 64 * index. */
static unsigned long magnitude_word(VALUE bignum, long index) {
    long length = RBIGNUM_LEN(bignum);
    unsigned long low = 2 * index < length ? bignum_digits(bignum)[2 * index] : 0;
    unsigned long high = 2 * index + 1 < length ? bignum_digits(bignum)[2 * index + 1] : 0;
    return high << DIGIT_BITS | low;
}

VALUE rb_big_norm(VALUE bignum) {
    if (!is_bignum(bignum)) {
        return bignum;
    }
    long count = bignum_significant_digits(bignum);
    unsigned long magnitude = magnitude_word(bignum, 0);
    bool negative = !RBIGNUM_SIGN(bignum);
    if (count <= 2 && magnitude <= (unsigned long)FIXNUM_MAX + negative) {
        return LONG2FIX(negative ? -(long)magnitude : (long)magnitude);
    }
    RBIGNUM_LEN(bignum) = count;
    return bignum;
}

VALUE rb_big_clone(VALUE bignum) {
    VALUE copy = bignum_new(RBIGNUM_LEN(bignum), RBIGNUM_SIGN(bignum));
    for (long i = 0; i < RBIGNUM_LEN(bignum); i++) {
        bignum_digits(copy)[i] = bignum_digits(bignum)[i];
    }
    return copy;
}

/* Returns the carry, which only zero has. */
static bool digits_negate(VALUE bignum) {
    bool carry = true;
    for (long i = 0; i < RBIGNUM_LEN(bignum); i++) {
        uint32_t *digit = &bignum_digits(bignum)[i];
        *digit = ~*digit + carry;
        carry = carry && *digit == 0;
    }
    return carry;
}

void rb_big_2comp(VALUE bignum) {
    long length = RBIGNUM_LEN(bignum);
    if (length > 0 && digits_negate(bignum)) {
        size_t size = (size_t)length * sizeof(uint32_t);
        RBIGNUM_DIGITS(bignum) =
            gc_buffer_resize(bignum, RBIGNUM_DIGITS(bignum), size, size + 2 * sizeof(uint32_t));
        bignum_digits(bignum)[length] = 1;
        bignum_digits(bignum)[length + 1] = 0;
        RBIGNUM_LEN(bignum)++;
    }
}

VALUE bignum_hash(VALUE bignum) {
    unsigned long hash = RBIGNUM_SIGN(bignum) ? 0 : 1;
    for (long i = bignum_significant_digits(bignum) - 1; i >= 0; i--) {
        hash = hash * 0x100000001b3 ^ bignum_digits(bignum)[i];
    }
    return LONG2FIX((hash ^ hash >> DIGIT_BITS) & FIXNUM_MAX);
}

/* From C. The "big" functions make a Bignum even of a small number. */

VALUE rb_uint2big(unsigned long number) {
    VALUE bignum = bignum_new(number >> DIGIT_BITS ? 2 : 1, true);
    bignum_digits(bignum)[0] = (uint32_t)number;
    bignum_digits(bignum)[1] = (uint32_t)(number >> DIGIT_BITS);
    return bignum;
}

VALUE rb_int2big(long number) {
    VALUE bignum = rb_uint2big(number < 0 ? -(unsigned long)number : (unsigned long)number);
    RBIGNUM_SIGN(bignum) = number >= 0;
    return bignum;
}

VALUE rb_ll2big(long long number) {
    return rb_int2big(number);
}

VALUE rb_ull2big(unsigned long long number) {
    return rb_uint2big(number);
}

VALUE rb_int2inum(long number) {
    return FIXABLE(number) ? LONG2FIX(number) : rb_int2big(number);
}

VALUE rb_uint2inum(unsigned long number) {
    return number <= FIXNUM_MAX ? LONG2FIX(number) : rb_uint2big(number);
}

VALUE rb_ll2inum(long long number) {
    return rb_int2inum(number);
}

VALUE rb_ull2inum(unsigned long long number) {
    return rb_uint2inum(number);
}

VALUE bignum_from_integer(VALUE integer) {
    return FIXNUM_P(integer) ? rb_int2big(FIX2LONG(integer)) : integer;
}

VALUE integer_from_double(double value) {
    enum {
        MANTISSA_BITS = 53
    };
    if (fabs(value) < 0x1p63) {
        return rb_int2inum((long)value);
    }
    if (!isfinite(value)) {
        rb_raise(rb_eFloatDomainError, "%s", RSTRING_PTR(float_to_s(float_new(value))));
    }
    int exponent;
    long mantissa = (long)ldexp(frexp(value, &exponent), MANTISSA_BITS);
    return bignum_shift_left(LONG2FIX(mantissa), exponent - MANTISSA_BITS);
}

VALUE rb_dbl2big(double number) {
    return integer_from_double(number);
}

/* To C. */

unsigned long integer_low_bits(VALUE integer) {
    if (FIXNUM_P(integer)) {
        return (unsigned long)FIX2LONG(integer);
    }
    return RBIGNUM_SIGN(integer) ? magnitude_word(integer, 0) : -magnitude_word(integer, 0);
}

static _Noreturn void raise_too_big(const char *type) {
    rb_raise(rb_eRangeError, "bignum too big to convert into `%s'", type);
}

unsigned long integer_to_word(VALUE integer, const char *type) {
    if (!FIXNUM_P(integer) && bignum_significant_digits(integer) > 2) {
        raise_too_big(type);
    }
    return integer_low_bits(integer);
}

static long to_signed_word(VALUE integer, const char *type) {
    long word = (long)integer_to_word(integer, type);
    if ((word < 0) != (bignum_sign(integer) < 0)) {
        raise_too_big(type);
    }
    return word;
}

long rb_big2long(VALUE bignum) {
    return to_signed_word(bignum, "long");
}

long long rb_big2ll(VALUE bignum) {
    return to_signed_word(bignum, "long long");
}

unsigned long rb_big2ulong(VALUE bignum) {
    unsigned long word = integer_to_word(bignum, "unsigned long");
    if (bignum_sign(bignum) < 0 && (long)word >= 0) {
        rb_raise(rb_eRangeError, "bignum out of range of unsigned long");
    }
    return word;
}

unsigned long long rb_big2ull(VALUE bignum) {
    return integer_to_word(bignum, "unsigned long long");
}

double rb_big2dbl(VALUE bignum) {
    double value = bignum_to_double(bignum);
    if (isinf(value)) {
        rb_warn("Bignum out of Float range");
    }
    return value;
}

/* Arrays of machine words in two's complement, lowest first. */

void rb_big_pack(VALUE integer, unsigned long *words, long count) {
    VALUE bignum = bignum_from_integer(rb_to_int(integer));
    bool carry = true;
    for (long i = 0; i < count; i++) {
        unsigned long word = magnitude_word(bignum, i);
        words[i] = RBIGNUM_SIGN(bignum) ? word : ~word + carry;
        carry = carry && word == 0;
    }
}

VALUE rb_big_unpack(unsigned long *words, long count) {
    bool negative = count > 0 && (long)words[count - 1] < 0;
    VALUE bignum = bignum_new(2 * count, !negative);
    for (long i = 0; i < 2 * count; i++) {
        bignum_digits(bignum)[i] = (uint32_t)(words[i / 2] >> (i % 2 * DIGIT_BITS));
    }
    if (negative) {
        digits_negate(bignum);
    }
    return rb_big_norm(bignum);
}

void rb_quad_pack(char *bytes, VALUE integer) {
    unsigned long word = integer_to_word(rb_to_int(integer), "quad int");
    memcpy(bytes, &word, sizeof word);
}

VALUE rb_quad_unpack(const char *bytes, int is_signed) {
    unsigned long word;
    memcpy(&word, bytes, sizeof word);
    return is_signed ? rb_int2inum((long)word) : rb_uint2inum(word);
}
