/* rand and srand. The generator is the Mersenne Twister, MT19937. Seeding and the drawing of
 * bounded integers follow 1.8.7, so a seed gives the sequence that old tests expect. */
#include "core/numeric/internal.h"

#include <sys/random.h>
#include <time.h>
#include <unistd.h>

enum {
    STATE_WORDS = 624,
    TWIST_DISTANCE = 397,
    FRESH_SEED_DIGITS = 4
};

static struct {
    uint32_t words[STATE_WORDS];
    int cursor;
    bool seeded;
    VALUE seed;
} twister = {.seed = INT2FIX(0)};

/* Seeding. */

static uint32_t spread(uint32_t word, uint32_t multiplier) {
    return (word ^ word >> 30) * multiplier;
}

static void seed_with_word(uint32_t word) {
    for (uint32_t i = 0; i < STATE_WORDS; i++) {
        twister.words[i] = word;
        word = spread(word, 1812433253) + i + 1;
    }
    twister.cursor = 0;
    twister.seeded = true;
}

/* Mixing goes round and round the words from 1 up, each taking in the one before it. */
static void mix(long round, uint32_t multiplier, uint32_t addend) {
    long index = 1 + round % (STATE_WORDS - 1);
    uint32_t previous = twister.words[index == 1 && round > 0 ? STATE_WORDS - 1 : index - 1];
    twister.words[index] = (twister.words[index] ^ spread(previous, multiplier)) + addend;
}

static void seed_with_key(const uint32_t *key, long length) {
    seed_with_word(19650218);
    long keyed_rounds = length > STATE_WORDS ? length : STATE_WORDS;
    for (long round = 0; round < keyed_rounds; round++) {
        mix(round, 1664525, key[round % length] + (uint32_t)(round % length));
    }
    for (long round = keyed_rounds; round < keyed_rounds + STATE_WORDS - 1; round++) {
        mix(round, 1566083941, -(uint32_t)(1 + round % (STATE_WORDS - 1)));
    }
    twister.words[0] = 0x80000000;
}

static void seed_with_integer(VALUE seed) {
    /* 1.8 reads a Fixnum as unsigned, ignores a Bignum's sign, and drops a top digit of 1. */
    VALUE key = FIXNUM_P(seed) ? rb_uint2big(FIX2ULONG(seed)) : seed;
    long length = bignum_significant_digits(key);
    const uint32_t *digits = bignum_digits(key);
    if (length <= 1) {
        seed_with_word(length == 0 ? 0 : digits[0]);
    } else {
        seed_with_key(digits, length - (digits[length - 1] == 1));
    }
    twister.seed = seed;
}

static VALUE fresh_seed(void) {
    VALUE seed = bignum_new(FRESH_SEED_DIGITS, true);
    uint32_t *digits = bignum_digits(seed);
    if (getrandom(digits, FRESH_SEED_DIGITS * sizeof *digits, GRND_NONBLOCK) < 0) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        digits[0] = (uint32_t)now.tv_nsec;
        digits[1] = (uint32_t)now.tv_sec;
        digits[2] = (uint32_t)getpid();
    }
    return rb_big_norm(seed);
}

void rb_reset_random_seed(void) {
    twister.seeded = false;
}

/* Drawing. */

/* Each word is twisted just before it is used, and not all 624 at once. */
unsigned long rb_genrand_int32(void) {
    if (UNLIKELY(!twister.seeded)) {
        seed_with_integer(fresh_seed());
    }
    int index = twister.cursor;
    twister.cursor = (index + 1) % STATE_WORDS;
    uint32_t joined =
        (twister.words[index] & 0x80000000) | (twister.words[twister.cursor] & 0x7fffffff);
    uint32_t word = twister.words[(index + TWIST_DISTANCE) % STATE_WORDS] ^ joined >> 1 ^
                    (joined & 1 ? 0x9908b0df : 0);
    twister.words[index] = word;

    word ^= word >> 11;
    word ^= word << 7 & 0x9d2c5680;
    word ^= word << 15 & 0xefc60000;
    return word ^ word >> 18;
}

double rb_genrand_real(void) {
    unsigned long high = rb_genrand_int32() >> 5;
    unsigned long low = rb_genrand_int32() >> 6;
    return (double)(high << 26 | low) * 0x1p-53;
}

/* Draws digits from the top down. Returns false as soon as they exceed `maximum`. */
static bool draw_digits(uint32_t *digits, const uint32_t *maximum, long count) {
    bool at_maximum = true;
    for (long i = count - 1; i >= 0; i--) {
        uint32_t mask = i == count - 1 ? UINT32_MAX >> __builtin_clz(maximum[i]) : UINT32_MAX;
        digits[i] = (uint32_t)rb_genrand_int32() & mask;
        if (at_maximum && digits[i] > maximum[i]) {
            return false;
        }
        at_maximum = at_maximum && digits[i] == maximum[i];
    }
    return true;
}

static VALUE draw_up_to(VALUE maximum) {
    if (FIXNUM_P(maximum)) {
        uint32_t limit[] = {(uint32_t)FIX2LONG(maximum),
                            (uint32_t)(FIX2LONG(maximum) >> DIGIT_BITS)};
        uint32_t digits[] = {0, 0};
        while (!draw_digits(digits, limit, limit[1] != 0 ? 2 : limit[0] != 0)) {
        }
        return LONG2FIX((long)digits[1] << DIGIT_BITS | digits[0]);
    }
    VALUE number = bignum_new(RBIGNUM_LEN(maximum), true);
    while (!draw_digits(bignum_digits(number), bignum_digits(maximum), RBIGNUM_LEN(maximum))) {
    }
    return rb_big_norm(number);
}

/* `fractions` holds one random number from [0, 1) for each digit of `limit`. */
VALUE rb_big_rand(VALUE limit, double *fractions) {
    if (bignum_sign(limit) == 0) {
        return float_new(fractions[0]);
    }
    limit = bignum_from_integer(limit);
    long count = bignum_significant_digits(limit);
    VALUE number = bignum_new(count, true);
    for (long i = 0; i < count; i++) {
        uint32_t range = i == count - 1 ? bignum_digits(limit)[i] : UINT32_MAX;
        bignum_digits(number)[i] = (uint32_t)(range * fractions[i]);
    }
    return rb_big_norm(number);
}

static VALUE kernel_rand(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 0, 1);
    VALUE limit = argc == 0 ? INT2FIX(0) : rb_to_int(rb_Integer(argv[0]));
    int sign = bignum_sign(limit);
    if (sign == 0) {
        return float_new(rb_genrand_real());
    }
    return draw_up_to(rb_big_minus(rb_big_mul(limit, INT2FIX(sign)), INT2FIX(1)));
}

static VALUE kernel_srand(int argc, VALUE *argv, VALUE self) {
    (void)self;
    rb_secure(4);
    arguments_check(argc, 0, 1);
    VALUE previous = twister.seed;
    seed_with_integer(argc == 0 ? fresh_seed() : rb_to_int(argv[0]));
    return previous;
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("rand", kernel_rand),
    MODULE_FUNCTION("srand", kernel_srand),
};

void random_init(void) {
    rb_global_variable(&twister.seed);
    METHODS_DEFINE(rb_mKernel, functions);
}
