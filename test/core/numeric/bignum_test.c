/* Bignums as extensions see them: digits, C integers and the rb_big_* calls. */
#include "core/undeclared.h"
#include "test/support/runtime.h"

#include <stdint.h>

RUNTIME_SUITE(bignum);

static VALUE number(const char *text) {
    return rb_cstr2inum(text, 0);
}

static VALUE two_to_the(long power) {
    return rb_big_lshift(INT2FIX(1), LONG2FIX(power));
}

static const uint32_t *digits(VALUE bignum) {
    return RBIGNUM_DIGITS(bignum);
}

/* As an extension builds one, over its own memory. */
static VALUE handmade(const uint32_t *source, long count, bool positive) {
    uint32_t *copy = ALLOC_N(uint32_t, count);
    MEMCPY(copy, source, uint32_t, count);
    NEWOBJ(bignum, struct RBignum);
    OBJSETUP(bignum, rb_cBignum, T_BIGNUM);
    bignum->sign = positive;
    bignum->len = count;
    bignum->digits = copy;
    return (VALUE)bignum;
}

Test(bignum, has_a_sign_and_32_bit_digits_lowest_first) {
    VALUE bignum = number("-0x30000000200000001");
    cr_assert(RBIGNUM_NEGATIVE_P(bignum));
    cr_assert_eq(RBIGNUM_LEN(bignum), 3);
    cr_assert_arr_eq(digits(bignum), ((uint32_t[]){1, 2, 3}), 3 * sizeof(uint32_t));
}

Test(bignum, computes_with_malloced_digits_and_leading_zeros) {
    VALUE bignum = handmade((uint32_t[]){5, 0, 1, 0, 0}, 5, true);
    assert_inspects(rb_big_plus(bignum, bignum), "36893488147419103242");
    cr_assert(RTEST(rb_equal(bignum, number("0x10000000000000005"))));
    cr_assert_eq(rb_hash(bignum), rb_hash(number("0x10000000000000005")));
    cr_assert_eq(rb_big_norm(handmade((uint32_t[]){7, 0, 0}, 3, false)), INT2FIX(-7));
}

Test(bignum, ignores_the_digits_beyond_a_shortened_length) {
    VALUE bignum = number("0xffffffff000000010000000000000000");
    RBIGNUM_LEN(bignum) = 3;
    assert_inspects(rb_big_mul(bignum, INT2FIX(1)), "18446744073709551616");
}

Test(bignum, negative_zero_is_zero) {
    VALUE zero = handmade((uint32_t[]){0}, 1, false);
    assert_inspects(zero, "0");
    cr_assert_eq(rb_big2long(zero), 0);
    cr_assert_eq(rb_big_or(zero, INT2FIX(4)), INT2FIX(4));
}

Test(bignum, big_constructors_never_give_a_fixnum) {
    VALUE made[] = {rb_int2big(3), rb_uint2big(3), rb_ll2big(3), rb_ull2big(3)};
    for (size_t i = 0; i < COUNT_OF(made); i++) {
        cr_assert_eq(TYPE(made[i]), T_BIGNUM);
        cr_assert_eq(rb_big_norm(made[i]), INT2FIX(3));
    }
}

Test(bignum, inum_constructors_switch_at_the_fixnum_limits) {
    cr_assert(FIXNUM_P(rb_int2inum(FIXNUM_MIN)) && FIXNUM_P(rb_uint2inum(FIXNUM_MAX)));
    assert_inspects(rb_ll2inum(FIXNUM_MIN - 1), "-4611686018427387905");
    assert_inspects(rb_ull2inum(ULLONG_MAX), "18446744073709551615");
    assert_inspects(rb_dbl2big(-1e20), "-100000000000000000000");
}

static VALUE to_long(VALUE bignum) {
    return LONG2NUM(rb_big2long(bignum));
}

static VALUE to_unsigned_long(VALUE bignum) {
    return ULONG2NUM(rb_big2ulong(bignum));
}

Test(bignum, converts_to_c_integers_up_to_their_limits) {
    cr_assert_eq(rb_big2ll(rb_int2big(LONG_MIN)), LLONG_MIN);
    cr_assert_eq(rb_big2ull(rb_uint2big(ULONG_MAX)), ULLONG_MAX);
    cr_assert_eq(rb_big2ulong(rb_int2big(-1)), ULONG_MAX);
    assert_raises(to_long, two_to_the(63), "RangeError: bignum too big to convert into `long'");
    assert_raises(to_unsigned_long, two_to_the(64),
                  "RangeError: bignum too big to convert into `unsigned long'");
}

Test(bignum, rounds_to_the_nearest_double_and_ties_to_even) {
    cr_assert_eq(rb_big2dbl(rb_big_plus(two_to_the(100), two_to_the(47))), 0x1p100);
    VALUE past_the_tie = rb_big_plus(two_to_the(100), LONG2FIX((1L << 47) + 1));
    cr_assert_eq(rb_big2dbl(past_the_tie), 0x1p100 + 0x1p48);
}

Test(bignum, operators_take_either_kind_of_integer) {
    VALUE large = two_to_the(64);
    assert_inspects(rb_big_minus(INT2FIX(1), large), "-18446744073709551615");
    assert_inspects(rb_big_divmod(large, INT2FIX(-7)), "[-2635249153387078803, -5]");
    assert_inspects(rb_big_pow(rb_int2big(-3), INT2FIX(3)), "-27");
    assert_inspects(rb_big_and(large, INT2FIX(-1)), "18446744073709551616");
    assert_inspects(rb_big_xor(large, INT2FIX(-1)), "-18446744073709551617");
    assert_inspects(rb_big_rshift(large, INT2FIX(62)), "4");
}

Test(bignum, twos_complement_changes_only_the_clone) {
    VALUE original = rb_int2big(-2);
    VALUE clone = rb_big_clone(original);
    rb_big_2comp(clone);
    cr_assert_eq(digits(clone)[0], 0xfffffffe);
    cr_assert_eq(digits(original)[0], 2);
}

Test(bignum, packs_into_words_in_twos_complement) {
    unsigned long words[3];
    VALUE negative = number("-0x10000000000000000");
    rb_big_pack(negative, words, 3);
    cr_assert_arr_eq(words, ((unsigned long[]){0, ULONG_MAX, ULONG_MAX}), sizeof words);
    assert_inspects(rb_big_unpack(words, 3), "-18446744073709551616");
}

Test(bignum, a_quad_reads_back_signed_or_unsigned) {
    char quad[8];
    rb_quad_pack(quad, INT2FIX(-2));
    assert_inspects(rb_quad_unpack(quad, true), "-2");
    assert_inspects(rb_quad_unpack(quad, false), "18446744073709551614");
}

Test(bignum, untrimmed_text_shows_every_place) {
    assert_inspects(rb_big2str(rb_int2big(-255), 16), "\"-ff\"");
    assert_inspects(rb_big2str0(rb_int2big(-255), 10, false), "\"-0000000255\"");
    assert_inspects(rb_big2str0(rb_int2big(5), 10, false), "\"0000000005\"");
}

Test(bignum, a_random_one_is_made_from_the_given_fractions) {
    assert_inspects(rb_big_rand(rb_int2big(1000), (double[]){0.5}), "500");
    assert_inspects(rb_big_rand(rb_int2big(0), (double[]){0.5}), "0.5");
}
