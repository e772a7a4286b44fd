/* What every collection does with its elements: comparing, hashing and ordering them, and noticing
 * one that contains itself. */
#ifndef CORE_ENUMERABLE_ELEMENT_H
#define CORE_ENUMERABLE_ELEMENT_H

#include "core/dispatch/unwind.h"
#include "gc.h"

#pragma GCC visibility push(hidden)

/* Equality. */

/* Which of == and eql? is meant. */
enum equality {
    EQUALITY_LOOSE,
    EQUALITY_STRICT
};

static inline bool elements_equal(VALUE left, VALUE right) {
    if (left == right) {
        return true;
    }
    if (FIXNUM_P(left & right) && operators_are_intact(REDEFINED_FIXNUM)) {
        return false;
    }
    return RTEST(rb_equal(left, right));
}

static inline bool elements_match(enum equality equality, VALUE left, VALUE right) {
    return equality == EQUALITY_STRICT ? rb_eql(left, right) : elements_equal(left, right);
}

/* Hash codes. */

/* Spreads each bit of `code` over the result, and adds it to a running hash code. */
static inline uint64_t hash_code_mix(uint64_t hash, uint64_t code) {
    hash = (hash + code) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 32;
}

static inline uint64_t hash_code_of(VALUE element) {
    return (uint64_t)FIX2LONG(rb_hash(element));
}

static inline uint64_t hash_code_add(uint64_t hash, VALUE element) {
    return hash_code_mix(hash, hash_code_of(element));
}

static inline VALUE hash_code_to_fixnum(uint64_t hash) {
    return LONG2FIX(hash & FIXNUM_MAX);
}

/* Order. */

/* `left <=> right` as -1, 0 or 1. Raises ArgumentError if they have no order. */
int elements_compare(VALUE left, VALUE right);

typedef int sort_order(VALUE left, VALUE right, void *data);

/* A stable sort of any words, with room for `count / 2` more at `scratch`. Whatever `order`
 * answers, the result is a permutation. If it raises, `words` holds rubbish, and at times a word is
 * only in `scratch`: so sort a copy. */
void words_sort(VALUE *words, VALUE *scratch, long count, sort_order *order, void *data);

/* Recursion. */

/* An operation is one of these, which no name interns to, or the name of a method. */
enum {
    RECURSION_TEXT = 1, /* inspect and join */
    RECURSION_EQUAL,
    RECURSION_EQL,
    RECURSION_COMPARE,
    RECURSION_HASH
};

/* Lives on the stack and in the thread's list of cleanups, so a jump leaves it unaided. */
struct recursion {
    struct cleanup cleanup;
    ID operation;
    VALUE object;
    long level;
    const struct recursion *shallow;     /* the next record outwards that is not in `deep` */
    struct st_table *deep;               /* from each object to its innermost record, or null */
    const struct recursion *same_object; /* the record that this one hides in `deep` */
};

/* Returns false if this thread is already doing the same to `object`. Otherwise recursion_leave
 * must follow. */
bool recursion_enter(struct recursion *recursion, ID operation, VALUE object);

static inline bool recursion_enter_equality(struct recursion *recursion, enum equality equality,
                                            VALUE object) {
    return recursion_enter(recursion, equality == EQUALITY_STRICT ? RECURSION_EQL : RECURSION_EQUAL,
                           object);
}

void recursion_leave(struct recursion *recursion);

/* Blocks and text. */

/* Gives one value to the running method's block. */
static inline VALUE element_yield(VALUE element) {
    return block_yield(block_required(), 1, &element);
}

/* Appends the element's inspect, with its taint. */
void text_append_inspected(VALUE text, VALUE element);

/* Checks the arguments of a method such as `fetch`, whose second is a default that a block would
 * supersede. Returns whether there is a block. */
bool default_arguments_check(int argc);

/* The argument of `take` or `drop`, which `verb` names. */
long count_to(const char *verb, VALUE count);

/* The argument of `cycle`: not negative, or LONG_MAX for no limit. */
long cycle_rounds(int argc, const VALUE *argv);

/* For the methods that look for their argument if they have one, and otherwise ask their block:
 * the argument, or Qundef. */
VALUE search_target(int argc, const VALUE *argv);

static inline bool search_matches(VALUE target, VALUE element) {
    return target == Qundef ? RTEST(element_yield(element)) : elements_equal(element, target);
}

#pragma GCC visibility pop

#endif
