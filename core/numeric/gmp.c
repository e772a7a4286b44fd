/* Bignum arithmetic on GMP.
 *
 * GMP aborts when it cannot allocate, and its allocator is a global that belongs as much to an
 * extension as to us. So only its low-level functions are used. They write into buffers from the
 * collector, which are allocated first and may raise freely. What they allocate for themselves is
 * scratch space for large operands, and scratch_reserve checks beforehand that it is there. */
#include "core/numeric/bignum.h"
#include "core/undeclared.h"

#include <gmp.h>
#include <math.h>

_Static_assert(GMP_NUMB_BITS == 2 * DIGIT_BITS, "a limb is two digits");

#define DIGITS_ARE_LIMBS (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)

enum {
    LIMB_BITS = GMP_NUMB_BITS,
    /* Up to this many limbs, GMP's scratch space is on the stack. */
    STACK_SCRATCH_LIMBS = 256,
    /* A bound on the scratch space of the hungriest operation, relative to its operands. */
    SCRATCH_FACTOR = 10,
};

/* An integer as GMP wants it. Do not copy one, since `limbs` may point at `single`. */
struct operand {
    const mp_limb_t *limbs;
    long size; /* without leading zeros, so 0 for zero, which GMP must not be given */
    bool negative;
    mp_limb_t single;
};

static mp_limb_t *limbs_new(long count) {
    return gc_buffer_new((size_t)count * sizeof(mp_limb_t));
}

static void scratch_reserve(long limbs) {
    if (limbs > STACK_SCRATCH_LIMBS) {
        xfree(xmalloc(limbs * (long)sizeof(mp_limb_t) * SCRATCH_FACTOR));
    }
}

/* A buffer of ours holds a whole number of limbs, so the digit after an odd count is readable. */
static bool digits_serve_as_limbs(const uint32_t *digits, long count) {
    return DIGITS_ARE_LIMBS && gc_buffer_is_managed(digits) &&
           (uintptr_t)digits % sizeof(mp_limb_t) == 0 && (count % 2 == 0 || digits[count] == 0);
}

static void operand_load(struct operand *operand, VALUE integer) {
    long count = FIXNUM_P(integer) ? 0 : bignum_significant_digits(integer);
    if (count == 0) {
        long number = FIXNUM_P(integer) ? FIX2LONG(integer) : 0;
        *operand = (struct operand){&operand->single, number != 0, number < 0, labs(number)};
        return;
    }
    operand->size = (count + 1) / 2;
    operand->negative = !RBIGNUM_SIGN(integer);
    if (digits_serve_as_limbs(bignum_digits(integer), count)) {
        operand->limbs = RBIGNUM_DIGITS(integer);
        return;
    }
    mp_limb_t *limbs = limbs_new(operand->size);
    memset(limbs, 0, (size_t)operand->size * sizeof(mp_limb_t));
    for (long i = 0; i < count; i++) {
        limbs[i / 2] |= (mp_limb_t)bignum_digits(integer)[i] << (i % 2 * DIGIT_BITS);
    }
    operand->limbs = limbs;
}

/* Takes over `limbs`, which came from limbs_new. */
static VALUE result_new(mp_limb_t *limbs, long size, bool negative) {
    while (size > 0 && limbs[size - 1] == 0) {
        size--;
    }
    if (size == 0) {
        return INT2FIX(0);
    }
    if (size == 1 && limbs[0] <= (mp_limb_t)FIXNUM_MAX + negative) {
        return LONG2FIX(negative ? -(long)limbs[0] : (long)limbs[0]);
    }
    long count = 2 * size - (limbs[size - 1] >> DIGIT_BITS == 0);
    for (long i = 0; !DIGITS_ARE_LIMBS && i < size; i++) {
        limbs[i] = limbs[i] << DIGIT_BITS | limbs[i] >> DIGIT_BITS;
    }
    VALUE bignum = gc_object_new(rb_cBignum, T_BIGNUM);
    RBIGNUM_SIGN(bignum) = !negative;
    RBIGNUM_LEN(bignum) = count;
    RBIGNUM_DIGITS(bignum) = limbs;
    return bignum;
}

/* The magnitude, widened with zeros to `size` limbs. */
static mp_limb_t *operand_copy(const struct operand *operand, long size) {
    mp_limb_t *limbs = limbs_new(size);
    for (long i = 0; i < size; i++) {
        limbs[i] = i < operand->size ? operand->limbs[i] : 0;
    }
    return limbs;
}

static int magnitude_compare(const struct operand *left, const struct operand *right) {
    if (left->size != right->size) {
        return left->size < right->size ? -1 : 1;
    }
    int order = left->size == 0 ? 0 : mpn_cmp(left->limbs, right->limbs, left->size);
    return (order > 0) - (order < 0);
}

int bignum_compare(VALUE left, VALUE right) {
    struct operand a, b;
    operand_load(&a, left);
    operand_load(&b, right);
    int order = a.negative == b.negative ? magnitude_compare(&a, &b) : 1;
    return a.negative ? -order : order;
}

static VALUE signed_sum(VALUE left, VALUE right, bool subtract) {
    struct operand a, b;
    operand_load(&a, left);
    operand_load(&b, right);
    b.negative ^= subtract;
    const struct operand *large = magnitude_compare(&a, &b) >= 0 ? &a : &b;
    const struct operand *small = large == &a ? &b : &a;
    if (small->size == 0) {
        return result_new(operand_copy(large, large->size + 1), large->size, large->negative);
    }
    mp_limb_t *sum = limbs_new(large->size + 1);
    if (a.negative == b.negative) {
        sum[large->size] = mpn_add(sum, large->limbs, large->size, small->limbs, small->size);
    } else {
        sum[large->size] = mpn_sub(sum, large->limbs, large->size, small->limbs, small->size);
    }
    return result_new(sum, large->size + 1, large->negative);
}

VALUE bignum_add(VALUE left, VALUE right) {
    return signed_sum(left, right, false);
}

VALUE bignum_subtract(VALUE left, VALUE right) {
    return signed_sum(left, right, true);
}

VALUE bignum_negate(VALUE integer) {
    return signed_sum(INT2FIX(0), integer, true);
}

VALUE bignum_multiply(VALUE left, VALUE right) {
    struct operand a, b;
    operand_load(&a, left);
    operand_load(&b, right);
    const struct operand *large = a.size >= b.size ? &a : &b;
    const struct operand *small = large == &a ? &b : &a;
    if (small->size == 0) {
        return INT2FIX(0);
    }
    long size = a.size + b.size;
    mp_limb_t *product = limbs_new(size);
    scratch_reserve(small->size > 1 ? size : 0);
    if (left == right) {
        mpn_sqr(product, a.limbs, a.size);
    } else {
        mpn_mul(product, large->limbs, large->size, small->limbs, small->size);
    }
    return result_new(product, size, a.negative != b.negative);
}

struct division bignum_divide(VALUE dividend, VALUE divisor, enum rounding rounding) {
    struct operand a, b;
    operand_load(&a, dividend);
    operand_load(&b, divisor);
    if (b.size == 0) {
        rb_num_zerodiv();
    }
    struct division result = {INT2FIX(0), rb_big_norm(dividend)};
    if (a.size >= b.size) {
        long size = a.size - b.size + 1;
        mp_limb_t *quotient = limbs_new(size);
        mp_limb_t *remainder = limbs_new(b.size);
        scratch_reserve(b.size > 1 ? a.size : 0);
        mpn_tdiv_qr(quotient, remainder, 0, a.limbs, a.size, b.limbs, b.size);
        result.quotient = result_new(quotient, size, a.negative != b.negative);
        result.remainder = result_new(remainder, b.size, a.negative);
    }
    if (rounding == ROUND_DOWN && a.negative != b.negative && result.remainder != INT2FIX(0)) {
        result.quotient = bignum_subtract(result.quotient, INT2FIX(1));
        result.remainder = bignum_add(result.remainder, divisor);
    }
    return result;
}

static mp_limb_t *twos_complement(const struct operand *operand, long size) {
    mp_limb_t *limbs = operand_copy(operand, size);
    if (operand->negative) {
        mpn_neg(limbs, limbs, size);
    }
    return limbs;
}

VALUE bignum_bitwise(VALUE left, char operation, VALUE right) {
    struct operand a, b;
    operand_load(&a, left);
    operand_load(&b, right);
    long size = (a.size > b.size ? a.size : b.size) + 1;
    mp_limb_t *bits = twos_complement(&a, size);
    const mp_limb_t *other = twos_complement(&b, size);
    if (operation == '&') {
        mpn_and_n(bits, bits, other, size);
    } else if (operation == '|') {
        mpn_ior_n(bits, bits, other, size);
    } else {
        mpn_xor_n(bits, bits, other, size);
    }
    bool negative = bits[size - 1] != 0;
    if (negative) {
        mpn_neg(bits, bits, size);
    }
    return result_new(bits, size, negative);
}

static VALUE shift_up(const struct operand *operand, long whole, unsigned part) {
    long size = whole + operand->size + 1;
    mp_limb_t *limbs = limbs_new(size);
    memset(limbs, 0, (size_t)size * sizeof(mp_limb_t));
    if (part > 0) {
        limbs[size - 1] = mpn_lshift(limbs + whole, operand->limbs, operand->size, part);
    } else {
        mpn_copyi(limbs + whole, operand->limbs, operand->size);
    }
    return result_new(limbs, size, operand->negative);
}

static VALUE shift_down(const struct operand *operand, long whole, unsigned part) {
    long size = operand->size - whole;
    if (size <= 0) {
        return INT2FIX(operand->negative ? -1 : 0);
    }
    mp_limb_t *limbs = limbs_new(size + 1);
    if (part > 0) {
        mpn_rshift(limbs, operand->limbs + whole, size, part);
    } else {
        mpn_copyi(limbs, operand->limbs + whole, size);
    }
    bool rounds_away =
        operand->negative && mpn_scan1(operand->limbs, 0) < (mp_bitcnt_t)whole * LIMB_BITS + part;
    limbs[size] = mpn_add_1(limbs, limbs, size, rounds_away);
    return result_new(limbs, size + 1, operand->negative);
}

VALUE bignum_shift_left(VALUE integer, long bits) {
    struct operand operand;
    operand_load(&operand, integer);
    if (operand.size == 0) {
        return INT2FIX(0);
    }
    if (bits >= 0) {
        return shift_up(&operand, bits / LIMB_BITS, bits % LIMB_BITS);
    }
    return shift_down(&operand, -(bits / LIMB_BITS), -(bits % LIMB_BITS));
}

bool bignum_bit(VALUE integer, long index) {
    struct operand operand;
    operand_load(&operand, integer);
    if (index / LIMB_BITS >= operand.size) {
        return operand.negative;
    }
    bool bit = operand.limbs[index / LIMB_BITS] >> (index % LIMB_BITS) & 1;
    /* Negation flips every bit above the lowest one that is set. */
    return bit != (operand.negative && mpn_scan1(operand.limbs, 0) < (mp_bitcnt_t)index);
}

static long operand_bit_length(const struct operand *operand) {
    return operand->size == 0 ? 0 : (long)mpn_sizeinbase(operand->limbs, operand->size, 2);
}

long bignum_bit_length(VALUE integer) {
    struct operand operand;
    operand_load(&operand, integer);
    return operand_bit_length(&operand);
}

double bignum_to_double(VALUE integer) {
    struct operand operand;
    operand_load(&operand, integer);
    long dropped = operand_bit_length(&operand) - LIMB_BITS;
    double magnitude = operand.size == 0 ? 0 : (double)operand.limbs[0];
    if (dropped > 0) {
        /* The top 64 bits round correctly once the lowest of them stands for all the rest. */
        int gap = (int)(-dropped & (LIMB_BITS - 1));
        mp_limb_t top = operand.limbs[operand.size - 1] << gap;
        top |= gap > 0 ? operand.limbs[operand.size - 2] >> (LIMB_BITS - gap) : 0;
        top |= mpn_scan1(operand.limbs, 0) < (mp_bitcnt_t)dropped;
        magnitude = scalbln((double)top, dropped);
    }
    return operand.negative ? -magnitude : magnitude;
}

VALUE bignum_to_text(VALUE integer, int base) {
    struct operand operand;
    operand_load(&operand, integer);
    if (operand.size == 0) {
        return rb_str_new2("0");
    }
    /* mpn_get_str destroys its input, and may write leading zeros. */
    mp_limb_t *limbs = operand_copy(&operand, operand.size + 1);
    unsigned char *places =
        gc_buffer_new((size_t)((double)operand.size * LIMB_BITS / log2(base)) + 3);
    scratch_reserve(operand.size);
    long count = (long)mpn_get_str(places, base, limbs, operand.size);
    for (; places[0] == 0; places++) {
        count--;
    }
    VALUE text = rb_str_new(NULL, operand.negative + count);
    RSTRING_PTR(text)[0] = '-';
    for (long i = 0; i < count; i++) {
        RSTRING_PTR(text)[operand.negative + i] = ruby_digitmap[places[i]];
    }
    return text;
}

VALUE bignum_from_places(const unsigned char *places, long count, int base, bool negative) {
    if (count == 0) {
        return INT2FIX(0);
    }
    long size = (long)((double)count * log2(base) / LIMB_BITS) + 2;
    mp_limb_t *limbs = limbs_new(size);
    scratch_reserve(size);
    return result_new(limbs, mpn_set_str(limbs, places, (size_t)count, base), negative);
}
