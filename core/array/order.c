/* Putting an Array's elements in another order. */
#include "core/array/internal.h"
#include "core/numeric/numeric.h"

static void elements_swap(VALUE array, long left, long right) {
    VALUE *elements = RARRAY_PTR(array);
    VALUE element = elements[left];
    elements[left] = elements[right];
    elements[right] = element;
}

/* The C function reverses in place. */
VALUE rb_ary_reverse(VALUE array) {
    array_modify(array);
    for (long low = 0, high = RARRAY_LEN(array) - 1; low < high; low++, high--) {
        elements_swap(array, low, high);
    }
    return array;
}

VALUE array_reverse(VALUE self) {
    return rb_ary_reverse(rb_ary_dup(self));
}

/* Chance. Both methods draw the same numbers as 1.8.7, so a seed gives the same result. */

static long random_below(long limit) {
    return (long)(rb_genrand_real() * (double)limit);
}

VALUE array_shuffle_bang(VALUE self) {
    array_modify(self);
    for (long count = RARRAY_LEN(self); count > 0; count--) {
        elements_swap(self, count - 1, random_below(count));
    }
    return self;
}

VALUE array_shuffle(VALUE self) {
    return array_shuffle_bang(rb_ary_dup(self));
}

VALUE array_choice(VALUE self) {
    return RARRAY_LEN(self) == 0 ? Qnil : RARRAY_PTR(self)[random_below(RARRAY_LEN(self))];
}

/* Sorting. */

/* Array#sort in 1.8 ignores a redefined <=> on Fixnums and Strings. */
static int natural_order(VALUE left, VALUE right, void *unused) {
    (void)unused;
    if (both_fixnums(left, right)) {
        return fixnum_compare(left, right);
    }
    if (has_type(left, T_STRING) && has_type(right, T_STRING)) {
        return rb_str_cmp(left, right);
    }
    return elements_compare(left, right);
}

static int block_order(VALUE left, VALUE right, void *unused) {
    (void)unused;
    return rb_cmpint(rb_yield_values(2, left, right), left, right);
}

struct sort_lock {
    struct cleanup cleanup;
    VALUE array;
};

static void sort_unlock(struct cleanup *cleanup) {
    FL_UNSET(((struct sort_lock *)cleanup)->array, ARRAY_SORTING);
}

/* The work is done on a copy, so a comparison that raises leaves the array as it was. The stack
 * refers to the copy, which keeps everything in it alive and in place. */
VALUE rb_ary_sort_bang(VALUE array) {
    array_modify(array);
    long count = RARRAY_LEN(array);
    if (count < 2) {
        return array;
    }
    VALUE copy = (VALUE)gc_buffer_new((size_t)(count + count / 2) * sizeof(VALUE));
    VALUE *words = MEMCPY((VALUE *)copy, RARRAY_PTR(array), VALUE, count);

    struct sort_lock lock = {.array = array};
    FL_SET(array, ARRAY_SORTING);
    cleanup_push(&lock.cleanup, sort_unlock);
    words_sort(words, words + count, count, rb_block_given_p() ? block_order : natural_order, NULL);
    cleanup_pop(&lock.cleanup);
    sort_unlock(&lock.cleanup);

    array_splice(array, 0, RARRAY_LEN(array), words, count);
    gc_buffer_release((void *)RB_GC_GUARD(copy));
    return array;
}

VALUE rb_ary_sort(VALUE array) {
    return rb_ary_sort_bang(rb_ary_dup(array));
}
