/* Running through any collection by way of its `each`. */
#ifndef CORE_ENUMERABLE_WALK_H
#define CORE_ENUMERABLE_WALK_H

#include "core/array/array.h"
#include "core/enumerable/element.h"

#pragma GCC visibility push(hidden)

struct walk;

/* Takes in one element, and returns whether it wants more. It may yield. */
typedef bool walk_step(struct walk *walk, VALUE element);

/* The state of one method of Enumerable. Each step function says how it uses the fields. */
struct walk {
    walk_step *step;
    long count;
    long limit;
    VALUE argument;
    VALUE result;
    VALUE second; /* for methods with two results */
    VALUE key;    /* what `result` and `second` were chosen by */
    VALUE second_key;
};

/* Calls `collection.each(*argv)`, and returns the final state. */
struct walk walk_with_arguments(VALUE collection, int argc, VALUE *argv, struct walk walk);

static inline struct walk walk_over(VALUE collection, struct walk walk) {
    return walk_with_arguments(collection, 0, NULL, walk);
}

/* Enumerable#to_a. */
VALUE enumerable_to_a(int argc, VALUE *argv, VALUE self);

/* The other methods that enumerable.c lists. */

/* collect.c */
VALUE enumerable_map(VALUE self);
VALUE enumerable_select(VALUE self);
VALUE enumerable_reject(VALUE self);
VALUE enumerable_grep(VALUE self, VALUE pattern);
VALUE enumerable_partition(VALUE self);
VALUE enumerable_group_by(VALUE self);
VALUE enumerable_take(VALUE self, VALUE count);
VALUE enumerable_first(int argc, VALUE *argv, VALUE self);
VALUE enumerable_take_while(VALUE self);
VALUE enumerable_drop(VALUE self, VALUE count);
VALUE enumerable_drop_while(VALUE self);
VALUE enumerable_zip(int argc, VALUE *argv, VALUE self);
VALUE enumerable_each_with_index(VALUE self);
VALUE enumerable_reverse_each(int argc, VALUE *argv, VALUE self);
VALUE enumerable_cycle(int argc, VALUE *argv, VALUE self);
VALUE enumerable_each_slice(VALUE self, VALUE size);
VALUE enumerable_each_cons(VALUE self, VALUE size);

/* order.c */
VALUE enumerable_sort(VALUE self);
VALUE enumerable_sort_by(VALUE self);
VALUE enumerable_min(VALUE self);
VALUE enumerable_max(VALUE self);
VALUE enumerable_minmax(VALUE self);
VALUE enumerable_min_by(VALUE self);
VALUE enumerable_max_by(VALUE self);
VALUE enumerable_minmax_by(VALUE self);

/* reduce.c */
VALUE enumerable_find(int argc, VALUE *argv, VALUE self);
VALUE enumerable_find_index(int argc, VALUE *argv, VALUE self);
VALUE enumerable_includes(VALUE self, VALUE element);
VALUE enumerable_count(int argc, VALUE *argv, VALUE self);
VALUE enumerable_all(VALUE self);
VALUE enumerable_any(VALUE self);
VALUE enumerable_none(VALUE self);
VALUE enumerable_one(VALUE self);
VALUE enumerable_inject(int argc, VALUE *argv, VALUE self);

#pragma GCC visibility pop

#endif
