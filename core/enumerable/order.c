/* The methods of Enumerable that compare elements: sorting, and the least and the greatest. */
#include "core/enumerable/walk.h"

/* Sorting. */

VALUE enumerable_sort(VALUE self) {
    return rb_ary_sort_bang(enumerable_to_a(0, NULL, self));
}

/* `key` gathers the keys, and `result` the elements. */
static bool keyed_step(struct walk *walk, VALUE element) {
    array_push(walk->key, element_yield(element));
    array_push(walk->result, element);
    return true;
}

static int order_by_key(VALUE left, VALUE right, void *keys) {
    return elements_compare(RARRAY_PTR(keys)[left], RARRAY_PTR(keys)[right]);
}

VALUE enumerable_sort_by(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    struct walk walk = {.step = keyed_step, .result = array_new(0, 0), .key = array_new(0, 0)};
    walk_over(self, walk);

    long count = RARRAY_LEN(walk.result);
    VALUE *indexes = gc_buffer_new((size_t)(count + count / 2 + 1) * sizeof(VALUE));
    for (long index = 0; index < count; index++) {
        indexes[index] = (VALUE)index;
    }
    words_sort(indexes, indexes + count, count, order_by_key, (void *)walk.key);

    VALUE sorted = rb_ary_new2(count);
    for (long index = 0; index < count; index++) {
        array_push(sorted, RARRAY_PTR(walk.result)[indexes[index]]);
    }
    return sorted;
}

/* Extremes. `result` is the least so far and `second` the greatest, each with its key. `limit`
 * holds these flags. */

enum {
    WANT_LEAST = 1,
    WANT_GREATEST = 2,
    WANT_BOTH = WANT_LEAST | WANT_GREATEST,
    BLOCK_GIVES_KEY = 4
};

static int extreme_compare(const struct walk *walk, VALUE key, VALUE best) {
    if (walk->limit & BLOCK_GIVES_KEY || !rb_block_given_p()) {
        return elements_compare(key, best);
    }
    /* 1.8.7's minmax yields the pair as one array. */
    VALUE order = walk->limit == WANT_BOTH ? element_yield(rb_assoc_new(key, best))
                                           : rb_yield_values(2, key, best);
    return rb_cmpint(order, key, best);
}

static bool extreme_step(struct walk *walk, VALUE element) {
    VALUE key = walk->limit & BLOCK_GIVES_KEY ? element_yield(element) : element;
    bool is_first = walk->count++ == 0;
    if (walk->limit & WANT_LEAST && (is_first || extreme_compare(walk, key, walk->key) < 0)) {
        walk->result = element;
        walk->key = key;
    }
    if (walk->limit & WANT_GREATEST &&
        (is_first || extreme_compare(walk, key, walk->second_key) > 0)) {
        walk->second = element;
        walk->second_key = key;
    }
    return true;
}

static VALUE extremes(VALUE collection, long flags) {
    struct walk walk = {.step = extreme_step, .limit = flags, .result = Qnil, .second = Qnil};
    walk = walk_over(collection, walk);
    if ((flags & WANT_BOTH) == WANT_BOTH) {
        return rb_assoc_new(walk.result, walk.second);
    }
    return flags & WANT_LEAST ? walk.result : walk.second;
}

static VALUE extremes_by(VALUE collection, long flags) {
    RETURN_ENUMERATOR(collection, 0, NULL);
    return extremes(collection, flags | BLOCK_GIVES_KEY);
}

VALUE enumerable_min(VALUE self) {
    return extremes(self, WANT_LEAST);
}

VALUE enumerable_max(VALUE self) {
    return extremes(self, WANT_GREATEST);
}

VALUE enumerable_minmax(VALUE self) {
    return extremes(self, WANT_BOTH);
}

VALUE enumerable_min_by(VALUE self) {
    return extremes_by(self, WANT_LEAST);
}

VALUE enumerable_max_by(VALUE self) {
    return extremes_by(self, WANT_GREATEST);
}

VALUE enumerable_minmax_by(VALUE self) {
    return extremes_by(self, WANT_BOTH);
}
