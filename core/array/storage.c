/* Making arrays, and growing and shrinking them at either end or in the middle. */
#include "core/array/internal.h"
#include "core/kernel/kernel.h"

#include <stdarg.h>

enum {
    /* As in 1.8: extensions store into a new array's `ptr` without asking for room. */
    DEFAULT_CAPACITY = 16,
    /* Up to this length, shift and unshift simply move the elements. */
    MOVE_LIMIT = 8,
    /* A buffer with more room than this is given up once it is mostly empty. */
    SHRINK_LIMIT = 256
};

/* Buffers. */

static void length_check(long length) {
    if (length < 0) {
        rb_raise(rb_eArgError, "negative array size (or size too big)");
    }
    if (length > ARRAY_MAX_LENGTH) {
        rb_raise(rb_eArgError, "array size too big");
    }
}

static long capacity_of_buffer(long wanted) {
    return (long)(gc_buffer_capacity((size_t)wanted * sizeof(VALUE)) / sizeof(VALUE));
}

static inline VALUE array_with_buffer(VALUE klass, long capacity) {
    VALUE *buffer = gc_buffer_new((size_t)capacity * sizeof(VALUE));
    VALUE array = gc_object_new(klass, T_ARRAY);
    RARRAY(array)->ptr = buffer;
    RARRAY(array)->aux.capa = capacity_of_buffer(capacity);
    return array;
}

/* Moves the elements to a new buffer, with `before` free places in front of them and at least
 * `capacity` places from there on. */
static void array_relocate(VALUE array, long before, long capacity) {
    struct RArray *self = RARRAY(array);
    VALUE *buffer = gc_buffer_new((size_t)(before + capacity) * sizeof(VALUE));
    VALUE *old = self->ptr;
    bool was_shared = self->basic.flags & ELTS_SHARED;
    if (self->len > 0) {
        MEMCPY(buffer + before, old, VALUE, self->len);
    }
    self->basic.flags &= ~(unsigned long)ELTS_SHARED;
    self->ptr = buffer + before;
    self->aux.capa = capacity_of_buffer(before + capacity) - before;
    gc_buffer_attach(self, buffer);
    if (old && !was_shared) {
        gc_buffer_release(old);
    }
}

/* How many places earlier shifts have left in front of the elements. */
static long room_before(const struct RArray *self) {
    uintptr_t address = (uintptr_t)self->ptr;
    struct heap_page *page = heap_page_of(address);
    return page ? (long)((address - heap_cell_of(page, address).start) / sizeof(VALUE)) : 0;
}

/* The room to spare when an array of this length has to grow. */
static long growth_for(long length) {
    return length < SHRINK_LIMIT ? length + 2 : length / 2;
}

void array_reserve(VALUE array, long extra) {
    struct RArray *self = RARRAY(array);
    if (extra <= self->aux.capa - self->len) {
        return;
    }
    if (extra > ARRAY_MAX_LENGTH - self->len) {
        rb_raise(rb_eArgError, "array size too big");
    }
    /* Room in front is kept within reason, or growing at both ends by turns would always copy. */
    long spare = growth_for(self->len);
    long before = room_before(self);
    array_relocate(array, before < spare / 2 ? before : spare / 2,
                   self->len + (extra > spare ? extra : spare));
}

static void array_truncate(VALUE array, long length) {
    struct RArray *self = RARRAY(array);
    self->len = length;
    if (UNLIKELY(self->aux.capa > SHRINK_LIMIT && length < self->aux.capa / 4)) {
        array_relocate(array, 0, length * 2 + DEFAULT_CAPACITY);
    }
}

void rb_mem_clear(VALUE *values, long count) {
    for (long index = 0; index < count; index++) {
        values[index] = Qnil;
    }
}

void array_resize(VALUE array, long length) {
    struct RArray *self = RARRAY(array);
    if (length <= self->len) {
        array_truncate(array, length);
        return;
    }
    array_reserve(array, length - self->len);
    rb_mem_clear(self->ptr + self->len, length - self->len);
    self->len = length;
}

void array_check_modifiable(VALUE array) {
    if (OBJ_FROZEN(array)) {
        rb_error_frozen("array");
    }
    if (FL_TEST(array, ARRAY_SORTING)) {
        rb_raise(rb_eRuntimeError, "can't modify array during iteration");
    }
    object_check_trusted(array, "modify array");
}

void array_modify_slow(VALUE array) {
    array_check_modifiable(array);
    if (FL_TEST(array, ELTS_SHARED)) {
        array_relocate(array, 0, RARRAY_LEN(array) + 1);
    }
}

/* Making arrays. */

VALUE array_new(VALUE klass, long capacity) {
    length_check(capacity);
    return capacity == 0 ? gc_object_new(klass, T_ARRAY) : array_with_buffer(klass, capacity);
}

VALUE array_from(VALUE klass, const VALUE *values, long count) {
    VALUE array = array_new(klass, count);
    if (count > 0) {
        MEMCPY(RARRAY_PTR(array), values, VALUE, count);
        RARRAY_LEN(array) = count;
    }
    return array;
}

VALUE rb_ary_new(void) {
    return array_with_buffer(rb_cArray, DEFAULT_CAPACITY);
}

VALUE rb_ary_new2(long capacity) {
    return array_new(rb_cArray, capacity == 0 ? 1 : capacity);
}

VALUE rb_ary_new3(long count, ...) {
    VALUE array = rb_ary_new2(count);
    va_list elements;
    va_start(elements, count);
    for (long index = 0; index < count; index++) {
        RARRAY_PTR(array)[index] = va_arg(elements, VALUE);
    }
    va_end(elements);
    RARRAY_LEN(array) = count;
    return array;
}

/* With no elements, 1.8 sets the length and leaves the caller to fill the array. */
VALUE rb_ary_new4(long count, const VALUE *elements) {
    if (count > 0 && elements) {
        return array_from(rb_cArray, elements, count);
    }
    VALUE array = rb_ary_new2(count);
    rb_mem_clear(RARRAY_PTR(array), count);
    RARRAY_LEN(array) = count;
    return array;
}

VALUE rb_assoc_new(VALUE first, VALUE second) {
    VALUE array = array_with_buffer(rb_cArray, 2);
    RARRAY_PTR(array)[0] = first;
    RARRAY_PTR(array)[1] = second;
    RARRAY_LEN(array) = 2;
    return array;
}

VALUE rb_ary_dup(VALUE array) {
    VALUE copy = array_from(rb_obj_class(array), RARRAY_PTR(array), RARRAY_LEN(array));
    OBJ_INFECT(copy, array);
    if (FL_TEST(array, FL_EXIVAR)) {
        rb_copy_generic_ivar(copy, array);
    }
    return copy;
}

VALUE array_replace(VALUE array, VALUE other) {
    array_modify(array);
    other = array_convert(other);
    if (other != array) {
        array_splice(array, 0, RARRAY_LEN(array), RARRAY_PTR(other), RARRAY_LEN(other));
        RB_GC_GUARD(other);
    }
    return array;
}

VALUE rb_ary_clear(VALUE array) {
    array_modify(array);
    array_truncate(array, 0);
    return array;
}

/* The far end. */

__attribute__((noinline)) VALUE array_push_slow(VALUE array, VALUE element) {
    array_modify(array);
    array_reserve(array, 1);
    gc_store(array, &RARRAY_PTR(array)[RARRAY_LEN(array)++], element);
    return array;
}

VALUE rb_ary_push(VALUE array, VALUE element) {
    return array_push(array, element);
}

VALUE rb_ary_pop(VALUE array) {
    array_modify(array);
    long length = RARRAY_LEN(array);
    if (length == 0) {
        return Qnil;
    }
    VALUE element = RARRAY_PTR(array)[length - 1];
    array_truncate(array, length - 1);
    return element;
}

void array_append(VALUE array, const VALUE *values, long count) {
    if (count > 0) {
        array_splice(array, RARRAY_LEN(array), 0, values, count);
    }
}

VALUE rb_ary_concat(VALUE array, VALUE other) {
    other = array_convert(other);
    array_append(array, RARRAY_PTR(other), RARRAY_LEN(other));
    RB_GC_GUARD(other);
    return array;
}

static void index_check_limit(long index, long extra) {
    if (index > ARRAY_MAX_LENGTH - extra) {
        rb_raise(rb_eIndexError, "index %ld too big", index);
    }
}

/* An index to write at, counted from the start. */
static long index_for_store(VALUE array, long index) {
    if (index < -RARRAY_LEN(array)) {
        rb_raise(rb_eIndexError, "index %ld out of array", index);
    }
    return index < 0 ? index + RARRAY_LEN(array) : index;
}

void rb_ary_store(VALUE array, long index, VALUE element) {
    index = index_for_store(array, index);
    array_modify(array);
    if (index >= RARRAY_LEN(array)) {
        index_check_limit(index, 1);
        array_resize(array, index + 1);
    }
    gc_store(array, &RARRAY_PTR(array)[index], element);
}

/* The near end. Only in a buffer of the collector's may `ptr` move: an extension's own memory has
 * to be freed by its first byte. It never moves past the buffer's last place. */

static void front_drop(VALUE array, long count) {
    struct RArray *self = RARRAY(array);
    long rest = self->len - count;
    if (rest <= MOVE_LIMIT) {
        MEMMOVE(self->ptr, self->ptr + count, VALUE, rest);
        array_truncate(array, rest);
        return;
    }
    if (!gc_buffer_is_managed(self->ptr)) {
        array_relocate(array, 0, self->len);
    }
    self->ptr += count;
    self->aux.capa -= count;
    self->len = rest;
}

/* Adds `count` places, which the caller fills before it allocates. */
static void front_open(VALUE array, long count) {
    struct RArray *self = RARRAY(array);
    if (room_before(self) < count) {
        long spare = growth_for(self->len) / 2;
        array_relocate(array, count + spare, self->len + spare);
    }
    self->ptr -= count;
    self->aux.capa += count;
    self->len += count;
}

VALUE rb_ary_shift(VALUE array) {
    array_modify(array);
    if (RARRAY_LEN(array) == 0) {
        return Qnil;
    }
    VALUE element = RARRAY_PTR(array)[0];
    front_drop(array, 1);
    return element;
}

VALUE rb_ary_unshift(VALUE array, VALUE element) {
    array_splice(array, 0, 0, &element, 1);
    return array;
}

/* The middle. */

/* Turns the `count` places from `start` into `wanted` places, which the caller fills before it
 * allocates. */
static void gap_resize(VALUE array, long start, long count, long wanted) {
    struct RArray *self = RARRAY(array);
    long growth = wanted - count;
    long rest = self->len - start - count;
    if (growth == 0) {
        return;
    }
    if (start == 0 && rest > MOVE_LIMIT) {
        (growth > 0 ? front_open : front_drop)(array, labs(growth));
        return;
    }
    if (growth > 0) {
        array_reserve(array, growth);
    }
    MEMMOVE(self->ptr + start + wanted, self->ptr + start + count, VALUE, rest);
    if (growth > 0) {
        self->len += growth;
    } else {
        array_truncate(array, self->len + growth);
    }
}

static bool array_holds_address(VALUE array, const VALUE *address) {
    uintptr_t offset = (uintptr_t)address - (uintptr_t)RARRAY_PTR(array);
    return offset / sizeof(VALUE) < (uintptr_t)RARRAY_LEN(array);
}

void array_splice(VALUE array, long start, long count, const VALUE *values, long value_count) {
    if (count < 0) {
        rb_raise(rb_eIndexError, "negative length (%ld)", count);
    }
    start = index_for_store(array, start);
    VALUE copy = Qnil;
    if (array_holds_address(array, values)) {
        copy = array_from(0, values, value_count);
        values = RARRAY_PTR(copy);
    }
    array_modify(array);
    if (start > RARRAY_LEN(array)) {
        index_check_limit(start, value_count);
        array_reserve(array, start + value_count - RARRAY_LEN(array));
        array_resize(array, start);
    }
    long available = RARRAY_LEN(array) - start;
    gap_resize(array, start, count < available ? count : available, value_count);
    if (value_count > 0) {
        MEMCPY(RARRAY_PTR(array) + start, values, VALUE, value_count);
        gc_write_barrier_range(array, values, value_count);
    }
    RB_GC_GUARD(copy);
}
