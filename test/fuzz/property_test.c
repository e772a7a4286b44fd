/* A short, repeatable run of each fuzzing target, on damaged copies of its seeds. */
#include "test/fuzz/targets/target.h"
#include "test/support/runtime.h"

enum {
    ROUNDS_PER_SEED = 400,
    MOST_CHANGES = 4,
    LONGEST_INPUT = 512
};

RUNTIME_SUITE(fuzz);

static size_t random_below(size_t bound) {
    static unsigned short state[3] = {1, 8, 7};
    return (size_t)nrand48(state) % bound;
}

/* Overwrites a byte, removes one, cuts the end off or repeats a piece. Returns the new length. */
static size_t damage(char *text, size_t length) {
    size_t place = random_below(length);
    switch (random_below(8)) {
    case 0:
        return place + 1;
    case 1:
    case 2:
        memmove(text + place, text + place + 1, length - place - 1);
        return length > 1 ? length - 1 : length;
    case 3:
    case 4: {
        size_t piece = random_below(length - place);
        piece = length + piece <= LONGEST_INPUT ? piece : 0;
        memmove(text + place + piece, text + place, length - place);
        return length + piece;
    }
    case 5:
        text[place] = (char)random_below(256);
        return length;
    default:
        text[place] = text[random_below(length)];
        return length;
    }
}

/* The target gets a block of the exact size, so that a sanitizer sees a read past its end. */
static bool damaged_copy_run(const struct target *target, struct sample seed) {
    char text[LONGEST_INPUT];
    memcpy(text, seed.start, seed.length);
    size_t length = seed.length;
    for (size_t changes = 1 + random_below(MOST_CHANGES); changes > 0; changes--) {
        length = damage(text, length);
    }
    char *exact = memcpy(xmalloc((long)length), text, length);
    bool is_valid = target->run((struct sample){exact, length});
    xfree(exact);
    return is_valid;
}

static void target_exercise(const struct target *target) {
    int accepted = 0;
    int refused = 0;
    for (const struct sample *seed = target->seeds; seed->start; seed++) {
        cr_assert(target->run(*seed), "seed %td is refused", seed - target->seeds);
        for (int round = 0; round < ROUNDS_PER_SEED; round++) {
            *(damaged_copy_run(target, *seed) ? &accepted : &refused) += 1;
        }
    }
    cr_assert_gt(accepted, 0);
    cr_assert_gt(refused, 0);
}

Test(fuzz, damaged_source_parses_or_is_refused_at_a_place) {
    target_exercise(&source_target);
}

Test(fuzz, a_damaged_marshal_stream_loads_or_raises) {
    target_exercise(&marshal_target);
}

Test(fuzz, a_damaged_template_unpacks_or_raises) {
    target_exercise(&unpack_target);
}

Test(fuzz, a_damaged_format_prints_or_raises) {
    target_exercise(&sprintf_target);
}

Test(fuzz, a_damaged_pattern_compiles_or_is_refused_with_a_reason) {
    target_exercise(&regexp_target);
}
