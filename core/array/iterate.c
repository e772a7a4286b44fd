/* The methods of Array that give each element to a block. */
#include "core/array/internal.h"
#include "core/dispatch/interrupt.h"

VALUE rb_ary_each(VALUE array) {
    RETURN_ENUMERATOR(array, 0, NULL);
    for (long index = 0; index < RARRAY_LEN(array); index++) {
        element_yield(RARRAY_PTR(array)[index]);
    }
    return array;
}

VALUE array_each_index(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        element_yield(LONG2FIX(index));
    }
    return self;
}

VALUE array_reverse_each(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    for (long index = RARRAY_LEN(self) - 1; index >= 0; index = array_index_before(self, index)) {
        element_yield(RARRAY_PTR(self)[index]);
    }
    return self;
}

VALUE array_cycle(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    RETURN_ENUMERATOR(self, argc, argv);
    for (long rounds = cycle_rounds(argc, argv); rounds > 0 && RARRAY_LEN(self) > 0; rounds--) {
        rb_ary_each(self);
        interrupts_check();
    }
    return Qnil;
}

/* Without a block, 1.8.7 gives a copy and not an enumerator. */
VALUE array_map(VALUE self) {
    if (!rb_block_given_p()) {
        return rb_ary_new4(RARRAY_LEN(self), RARRAY_PTR(self));
    }
    VALUE results = rb_ary_new2(RARRAY_LEN(self));
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        array_push(results, element_yield(RARRAY_PTR(self)[index]));
    }
    return results;
}

VALUE array_map_bang(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    array_modify(self);
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        rb_ary_store(self, index, element_yield(RARRAY_PTR(self)[index]));
    }
    return self;
}

VALUE array_select(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    VALUE selected = array_new(rb_cArray, 0);
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        VALUE element = RARRAY_PTR(self)[index];
        if (RTEST(element_yield(element))) {
            array_push(selected, element);
        }
    }
    return selected;
}

static long accepted_prefix(VALUE array) {
    long count = 0;
    while (count < RARRAY_LEN(array) && RTEST(element_yield(RARRAY_PTR(array)[count]))) {
        count++;
    }
    return count;
}

VALUE array_take_while(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    return array_take(self, LONG2FIX(accepted_prefix(self)));
}

VALUE array_drop_while(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    return array_drop(self, LONG2FIX(accepted_prefix(self)));
}

VALUE array_zip(int argc, VALUE *argv, VALUE self) {
    VALUE columns = array_new(0, argc);
    for (int index = 0; index < argc; index++) {
        array_push(columns, array_convert(argv[index]));
    }
    VALUE rows = rb_block_given_p() ? Qnil : rb_ary_new2(RARRAY_LEN(self));
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        VALUE row = array_zip_row(RARRAY_PTR(self)[index], columns, index);
        if (NIL_P(rows)) {
            element_yield(row);
        } else {
            array_push(rows, row);
        }
    }
    return rows;
}

VALUE array_zip_row(VALUE first, VALUE columns, long index) {
    VALUE row = rb_ary_new2(RARRAY_LEN(columns) + 1);
    array_push(row, first);
    for (long column = 0; column < RARRAY_LEN(columns); column++) {
        array_push(row, array_entry(RARRAY_PTR(columns)[column], index));
    }
    return row;
}

/* Removing. */

/* Returns whether it removed any. */
static bool remove_where(VALUE array, bool (*unwanted)(VALUE element, VALUE data), VALUE data) {
    long kept = 0;
    for (long index = 0; index < RARRAY_LEN(array); index++) {
        VALUE element = RARRAY_PTR(array)[index];
        if (unwanted(element, data)) {
            continue;
        }
        if (kept != index) {
            rb_ary_store(array, kept, element);
        }
        kept++;
    }
    if (kept >= RARRAY_LEN(array)) {
        return false;
    }
    array_modify(array);
    array_resize(array, kept);
    return true;
}

static bool is_accepted_by_block(VALUE element, VALUE unused) {
    (void)unused;
    return RTEST(element_yield(element));
}

VALUE array_reject_bang(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    array_modify(self);
    return remove_where(self, is_accepted_by_block, Qnil) ? self : Qnil;
}

VALUE array_delete_if(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    array_reject_bang(self);
    return self;
}

VALUE array_reject(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    return array_delete_if(rb_ary_dup(self));
}

VALUE rb_ary_delete(VALUE array, VALUE element) {
    if (remove_where(array, elements_equal, element)) {
        return element;
    }
    return rb_block_given_p() ? rb_yield(element) : Qnil;
}

static bool is_identical(VALUE element, VALUE other) {
    return element == other;
}

VALUE array_compact_bang(VALUE self) {
    array_modify(self);
    return remove_where(self, is_identical, Qnil) ? self : Qnil;
}

VALUE array_compact(VALUE self) {
    VALUE copy = rb_ary_dup(self);
    array_compact_bang(copy);
    return copy;
}
