/* What the files of Array share, and the methods that array.c lists. */
#ifndef CORE_ARRAY_INTERNAL_H
#define CORE_ARRAY_INTERNAL_H

#include "core/array/array.h"
#include "core/enumerable/element.h"

#pragma GCC visibility push(hidden)

/* The next index of a backward loop, whose body may have shortened the array. */
static inline long array_index_before(VALUE array, long index) {
    return (index < RARRAY_LEN(array) ? index : RARRAY_LEN(array)) - 1;
}

/* choose.c */
VALUE array_combination(VALUE self, VALUE count);
VALUE array_permutation(int argc, VALUE *argv, VALUE self);
VALUE array_product(int argc, VALUE *argv, VALUE self);

/* combine.c */
VALUE array_times(VALUE self, VALUE times);
VALUE array_difference(VALUE self, VALUE other);
VALUE array_intersection(VALUE self, VALUE other);
VALUE array_union(VALUE self, VALUE other);
VALUE array_uniq_bang(VALUE self);
VALUE array_uniq(VALUE self);
VALUE array_flatten(int argc, VALUE *argv, VALUE self);
VALUE array_flatten_bang(int argc, VALUE *argv, VALUE self);
VALUE array_transpose(VALUE self);

/* index.c */
VALUE array_at(VALUE self, VALUE index);
VALUE array_fetch(int argc, VALUE *argv, VALUE self);
VALUE array_first(int argc, VALUE *argv, VALUE self);
VALUE array_last(int argc, VALUE *argv, VALUE self);
VALUE array_take(VALUE self, VALUE count);
VALUE array_drop(VALUE self, VALUE count);
VALUE array_values_at(int argc, VALUE *argv, VALUE self);
VALUE array_indexes(int argc, VALUE *argv, VALUE self);
VALUE array_assign(int argc, VALUE *argv, VALUE self);
VALUE array_insert(int argc, VALUE *argv, VALUE self);
VALUE array_push_all(int argc, VALUE *argv, VALUE self);
VALUE array_unshift_all(int argc, VALUE *argv, VALUE self);
VALUE array_fill(int argc, VALUE *argv, VALUE self);
VALUE array_pop(int argc, VALUE *argv, VALUE self);
VALUE array_shift(int argc, VALUE *argv, VALUE self);
VALUE array_delete_at(VALUE self, VALUE index);
VALUE array_slice_bang(int argc, VALUE *argv, VALUE self);

/* iterate.c */
VALUE array_each_index(VALUE self);
VALUE array_reverse_each(VALUE self);
VALUE array_cycle(int argc, VALUE *argv, VALUE self);
VALUE array_map(VALUE self);
VALUE array_map_bang(VALUE self);
VALUE array_select(VALUE self);
VALUE array_take_while(VALUE self);
VALUE array_drop_while(VALUE self);
VALUE array_zip(int argc, VALUE *argv, VALUE self);
VALUE array_reject_bang(VALUE self);
VALUE array_delete_if(VALUE self);
VALUE array_reject(VALUE self);
VALUE array_compact_bang(VALUE self);
VALUE array_compact(VALUE self);

/* order.c */
VALUE array_reverse(VALUE self);
VALUE array_shuffle_bang(VALUE self);
VALUE array_shuffle(VALUE self);
VALUE array_choice(VALUE self);

/* search.c */
VALUE array_index(int argc, VALUE *argv, VALUE self);
VALUE array_rindex(int argc, VALUE *argv, VALUE self);
VALUE array_count(int argc, VALUE *argv, VALUE self);
VALUE array_nitems(VALUE self);
VALUE array_equal(VALUE self, VALUE other);
VALUE array_eql(VALUE self, VALUE other);
VALUE array_hash(VALUE self);

/* text.c */
VALUE array_join(int argc, VALUE *argv, VALUE self);
VALUE array_inspect(VALUE self);

#pragma GCC visibility pop

#endif
