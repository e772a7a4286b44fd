/* Reading, writing and removing an Array's elements by position. */
#include "core/array/internal.h"
#include "core/error/error.h"

/* Symbols have to_int in 1.8, so they have to be refused by name. */
static long index_from(VALUE index) {
    if (SYMBOL_P(index)) {
        rb_raise(rb_eTypeError, "Symbol as array index");
    }
    return NUM2LONG(index);
}

static long smaller(long left, long right) {
    return left < right ? left : right;
}

static VALUE array_part(VALUE klass, VALUE array, long start, long count) {
    return array_from(klass, count > 0 ? RARRAY_PTR(array) + start : NULL, count);
}

/* Reading. */

VALUE rb_ary_entry(VALUE array, long index) {
    return array_entry(array, index);
}

VALUE array_at(VALUE self, VALUE index) {
    return array_entry(self, NUM2LONG(index));
}

/* array[start, count], of the same class, or nil. A negative `start` is out of range. */
static VALUE array_slice(VALUE array, long start, long count) {
    long length = RARRAY_LEN(array);
    if (start < 0 || start > length || count < 0) {
        return Qnil;
    }
    return array_part(rb_obj_class(array), array, start, smaller(count, length - start));
}

VALUE rb_ary_aref(int argc, VALUE *argv, VALUE array) {
    if (argc == 1 && FIXNUM_P(argv[0])) {
        return array_entry(array, FIX2LONG(argv[0]));
    }
    arguments_check(argc, 1, 2);
    long start;
    long count;
    if (argc == 2) {
        start = index_from(argv[0]);
        count = NUM2LONG(argv[1]);
        return array_slice(array, start < 0 ? start + RARRAY_LEN(array) : start, count);
    }
    VALUE covered = rb_range_beg_len(argv[0], &start, &count, RARRAY_LEN(array), 0);
    if (covered == Qfalse) {
        return array_entry(array, index_from(argv[0]));
    }
    return NIL_P(covered) ? Qnil : array_slice(array, start, count);
}

VALUE array_fetch(int argc, VALUE *argv, VALUE self) {
    bool has_block = default_arguments_check(argc);
    long index = NUM2LONG(argv[0]);
    if (index < 0) {
        index += RARRAY_LEN(self);
    }
    if (index >= 0 && index < RARRAY_LEN(self)) {
        return RARRAY_PTR(self)[index];
    }
    if (has_block) {
        return element_yield(argv[0]);
    }
    if (argc == 1) {
        rb_raise(rb_eIndexError, "index %ld out of array", index);
    }
    return argv[1];
}

/* The argument of first, last, pop and shift, cut to the array's length. */
static long end_count(int argc, const VALUE *argv, VALUE array) {
    arguments_check(argc, 0, 1);
    long count = NUM2LONG(argv[0]);
    if (count < 0) {
        rb_raise(rb_eArgError, "negative array size");
    }
    return smaller(count, RARRAY_LEN(array));
}

VALUE array_first(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        return array_entry(self, 0);
    }
    return array_part(rb_cArray, self, 0, end_count(argc, argv, self));
}

VALUE array_last(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        return array_entry(self, -1);
    }
    long count = end_count(argc, argv, self);
    return array_part(rb_cArray, self, RARRAY_LEN(self) - count, count);
}

VALUE array_take(VALUE self, VALUE count) {
    return array_slice(self, 0, count_to("take", count));
}

VALUE array_drop(VALUE self, VALUE count) {
    VALUE rest = array_slice(self, count_to("drop", count), LONG_MAX);
    return NIL_P(rest) ? rb_ary_new() : rest;
}

/* A range that runs past the end gives one element too many, as in 1.8. */
VALUE rb_values_at(VALUE object, long length, int argc, VALUE *argv, VALUE (*get)(VALUE, long)) {
    VALUE values = rb_ary_new2(argc);
    for (int selector = 0; selector < argc; selector++) {
        long start = 0;
        long count = 0;
        if (rb_range_beg_len(argv[selector], &start, &count, length, 0) == Qfalse) {
            start = NUM2LONG(argv[selector]);
            count = 1;
        }
        for (long offset = 0; offset < count; offset++) {
            array_push(values, get(object, start + offset));
        }
    }
    return values;
}

VALUE array_values_at(int argc, VALUE *argv, VALUE self) {
    return rb_values_at(self, RARRAY_LEN(self), argc, argv, rb_ary_entry);
}

VALUE array_indexes(int argc, VALUE *argv, VALUE self) {
    rb_warn("Array#%s is deprecated; use Array#values_at", rb_id2name(rb_frame_last_func()));
    VALUE values = rb_ary_new2(argc);
    for (int index = 0; index < argc; index++) {
        array_push(values, rb_ary_aref(1, &argv[index], self));
    }
    return values;
}

/* Writing. */

/* In 1.8, assigning nil to a slice deletes it. */
static void slice_assign(VALUE array, long start, long count, VALUE value) {
    if (NIL_P(value)) {
        array_splice(array, start, count, NULL, 0);
        return;
    }
    VALUE values = rb_ary_to_ary(value);
    array_splice(array, start, count, RARRAY_PTR(values), RARRAY_LEN(values));
    RB_GC_GUARD(values);
}

VALUE array_assign(int argc, VALUE *argv, VALUE self) {
    if (argc != 2 && argc != 3) {
        error_argument_count(argc, 2);
    }
    VALUE value = argv[argc - 1];
    long start;
    long count;
    if (argc == 3) {
        start = index_from(argv[0]);
        if (SYMBOL_P(argv[1])) {
            rb_raise(rb_eTypeError, "Symbol as subarray length");
        }
        slice_assign(self, start, NUM2LONG(argv[1]), value);
    } else if (!FIXNUM_P(argv[0]) &&
               RTEST(rb_range_beg_len(argv[0], &start, &count, RARRAY_LEN(self), 1))) {
        slice_assign(self, start, count, value);
    } else {
        rb_ary_store(self, index_from(argv[0]), value);
    }
    return value;
}

VALUE array_insert(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        rb_raise(rb_eArgError, "wrong number of arguments (at least 1)");
    }
    if (argc > 1) {
        /* A negative index names the element to insert after. */
        long index = NUM2LONG(argv[0]);
        array_splice(self, index == -1 ? RARRAY_LEN(self) : index + (index < 0), 0, argv + 1,
                     argc - 1);
    }
    return self;
}

VALUE array_push_all(int argc, VALUE *argv, VALUE self) {
    if (argc == 1) {
        array_push(self, argv[0]);
    } else {
        array_append(self, argv, argc);
    }
    return self;
}

VALUE array_unshift_all(int argc, VALUE *argv, VALUE self) {
    if (argc > 0) {
        array_splice(self, 0, 0, argv, argc);
    }
    return self;
}

/* The part that fill's last arguments name: nothing, a range, or a start and perhaps a count. */
static void fill_bounds(int argc, const VALUE *argv, VALUE array, long *start, long *count) {
    if (argc == 1 && RTEST(rb_range_beg_len(argv[0], start, count, RARRAY_LEN(array), 1))) {
        return;
    }
    *start = argc == 0 || NIL_P(argv[0]) ? 0 : NUM2LONG(argv[0]);
    if (*start < 0) {
        *start = *start < -RARRAY_LEN(array) ? 0 : *start + RARRAY_LEN(array);
    }
    *count = argc < 2 || NIL_P(argv[1]) ? RARRAY_LEN(array) - *start : NUM2LONG(argv[1]);
}

VALUE array_fill(int argc, VALUE *argv, VALUE self) {
    int value_count = rb_block_given_p() ? 0 : 1;
    arguments_check(argc, value_count, value_count + 2);
    long start;
    long count;
    fill_bounds(argc - value_count, argv + value_count, self, &start, &count);
    array_modify(self);
    if (count < 0) {
        return self;
    }
    if (start >= ARRAY_MAX_LENGTH || count > ARRAY_MAX_LENGTH - start) {
        rb_raise(rb_eArgError, "argument too big");
    }
    if (start + count > RARRAY_LEN(self)) {
        array_resize(self, start + count);
    }
    for (long index = start; index < start + count; index++) {
        VALUE value = value_count ? argv[0] : element_yield(LONG2FIX(index));
        if (index >= RARRAY_LEN(self)) {
            break;
        }
        rb_ary_store(self, index, value);
    }
    return self;
}

/* Removing. */

VALUE array_pop(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        return rb_ary_pop(self);
    }
    array_check_modifiable(self);
    VALUE removed = array_last(argc, argv, self);
    array_splice(self, RARRAY_LEN(self) - RARRAY_LEN(removed), LONG_MAX, NULL, 0);
    return removed;
}

VALUE array_shift(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        return rb_ary_shift(self);
    }
    array_check_modifiable(self);
    VALUE removed = array_first(argc, argv, self);
    array_splice(self, 0, RARRAY_LEN(removed), NULL, 0);
    return removed;
}

VALUE rb_ary_delete_at(VALUE array, long index) {
    if (index >= RARRAY_LEN(array) || index < -RARRAY_LEN(array)) {
        return Qnil;
    }
    VALUE element = array_entry(array, index);
    array_splice(array, index, 1, NULL, 0);
    return element;
}

VALUE array_delete_at(VALUE self, VALUE index) {
    return rb_ary_delete_at(self, NUM2LONG(index));
}

VALUE array_slice_bang(int argc, VALUE *argv, VALUE self) {
    array_check_modifiable(self);
    arguments_check(argc, 1, 2);
    long start;
    long count;
    if (argc == 2) {
        start = NUM2LONG(argv[0]);
        count = NUM2LONG(argv[1]);
        start += start < 0 ? RARRAY_LEN(self) : 0;
    } else {
        VALUE covered = rb_range_beg_len(argv[0], &start, &count, RARRAY_LEN(self), 0);
        if (!RTEST(covered)) {
            return NIL_P(covered) ? Qnil : array_delete_at(self, argv[0]);
        }
    }
    VALUE removed = array_slice(self, start, count);
    if (NIL_P(removed)) {
        return Qnil;
    }
    array_splice(self, start, count, NULL, 0);
    return RARRAY_LEN(removed) > 0 ? removed : rb_ary_new();
}
