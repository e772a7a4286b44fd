/* Array, from the inside.
 *
 * `ptr` has room for `aux.capa` elements, of which `len` are in use. It is null, or points into one
 * of the collector's buffers (after a shift, not at its start), or is an extension's own memory.
 * Arrays share no buffers, but an extension may set ELTS_SHARED, and then the elements are copied
 * before the first change. There is no other state. Ruby code can change an array's length and move
 * its elements, so read both again after every call. */
#ifndef CORE_ARRAY_ARRAY_H
#define CORE_ARRAY_ARRAY_H

#include "gc.h"

#pragma GCC visibility push(hidden)

#define ARRAY_MAX_LENGTH (LONG_MAX / (long)sizeof(VALUE))

/* Set while sort! runs, to refuse changes. */
#define ARRAY_SORTING FL_USER1

/* An empty array with room for `capacity` elements. A `klass` of 0 hides it. */
VALUE array_new(VALUE klass, long capacity);

/* An array of a copy of `count` values. */
VALUE array_from(VALUE klass, const VALUE *values, long count);

/* Whether it can be changed with no further ado. */
static inline bool array_is_writable(VALUE array) {
    return LIKELY(!(RBASIC(array)->flags & (FL_FREEZE | ARRAY_SORTING | ELTS_SHARED)) &&
                  ruby_safe_level < 4);
}

/* Raises unless the array may be changed. */
void array_check_modifiable(VALUE array);

void array_modify_slow(VALUE array);

/* Comes before any change: raises if none is allowed, and gives the array elements of its own. */
static inline void array_modify(VALUE array) {
    if (!array_is_writable(array)) {
        array_modify_slow(array);
    }
}

/* After array_modify: makes room for `extra` more elements. */
void array_reserve(VALUE array, long extra);

/* After array_modify: cuts the array, or extends it with nils. */
void array_resize(VALUE array, long length);

VALUE array_push_slow(VALUE array, VALUE element);

/* rb_ary_push, in line. The common case calls nothing, and so needs no stack frame. */
static inline VALUE array_push(VALUE array, VALUE element) {
    struct RArray *self = RARRAY(array);
    if (UNLIKELY(!array_is_writable(array) || self->len >= self->aux.capa ||
                 (!SPECIAL_CONST_P(element) && heap_is_marked(self)))) {
        return array_push_slow(array, element);
    }
    self->ptr[self->len++] = element;
    return array;
}

/* rb_ary_entry, in line. */
static inline VALUE array_entry(VALUE array, long index) {
    long length = RARRAY_LEN(array);
    if (index < 0) {
        index += length;
    }
    return (unsigned long)index < (unsigned long)length ? RARRAY_PTR(array)[index] : Qnil;
}

/* Pushes `count` values, which may be the array's own. */
void array_append(VALUE array, const VALUE *values, long count);

/* array[start, count] = the `value_count` values, which may be the array's own. */
void array_splice(VALUE array, long start, long count, const VALUE *values, long value_count);

/* Array#replace. */
VALUE array_replace(VALUE array, VALUE other);

/* A row of zip: `first`, then the element at `index` of each array in `columns`. */
VALUE array_zip_row(VALUE first, VALUE columns, long index);

/* The object itself, or what its to_ary gives, or TypeError. */
static inline VALUE array_convert(VALUE object) {
    return has_type(object, T_ARRAY) ? object : rb_convert_type(object, T_ARRAY, "Array", "to_ary");
}

#pragma GCC visibility pop

#endif
