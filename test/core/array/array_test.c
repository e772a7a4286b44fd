/* Array's C interface, and arrays that an extension has changed by hand. */
#include "test/support/runtime.h"

#include "core/array/array.h"
#include "st.h"

RUNTIME_SUITE(array);

static VALUE counting(long count) {
    VALUE array = rb_ary_new();
    for (long number = 0; number < count; number++) {
        rb_ary_push(array, LONG2FIX(number));
    }
    return array;
}

static VALUE range(long first, long last) {
    return rb_range_new(LONG2FIX(first), LONG2FIX(last), 0);
}

Test(array, constructors_copy_what_they_are_given) {
    VALUE values[] = {Qtrue, Qfalse};
    assert_inspects(rb_ary_new2(5), "[]");
    assert_inspects(rb_ary_new3(2, Qnil, INT2FIX(1)), "[nil, 1]");
    assert_inspects(rb_ary_new4(2, values), "[true, false]");
    assert_inspects(rb_assoc_new(Qtrue, Qnil), "[true, nil]");
    rb_mem_clear(values, 1);
    assert_inspects(rb_ary_dup(rb_ary_new4(2, values)), "[nil, false]");
}

static VALUE new_with_capacity(VALUE capacity) {
    return rb_ary_new2(NUM2LONG(capacity));
}

Test(array, impossible_sizes_raise) {
    assert_raises(new_with_capacity, INT2FIX(-1),
                  "ArgumentError: negative array size (or size too big)");
    assert_raises(new_with_capacity, LONG2NUM(LONG_MAX), "ArgumentError: array size too big");
    assert_raises(new_with_capacity, LONG2NUM(ARRAY_MAX_LENGTH),
                  "NoMemoryError: failed to allocate memory");
}

Test(array, only_arrays_pass_the_type_check) {
    VALUE array = counting(1);
    cr_assert_eq(rb_check_array_type(array), array);
    cr_assert_eq(rb_check_array_type(Qtrue), Qnil);
    assert_inspects(rb_ary_to_ary(Qtrue), "[true]");
}

Test(array, storing_past_the_end_pads_with_nil) {
    VALUE array = counting(1);
    rb_ary_store(array, 3, Qtrue);
    rb_ary_store(array, -4, Qfalse);
    assert_inspects(array, "[false, nil, nil, true]");
    cr_assert_eq(rb_ary_entry(array, -1), Qtrue);
    cr_assert_eq(rb_ary_entry(array, -5), Qnil);
    cr_assert_eq(rb_ary_entry(array, LONG_MIN), Qnil);
}

Test(array, slices_are_taken_by_count_range_or_list) {
    VALUE array = counting(4);
    assert_inspects(rb_ary_aref(2, (VALUE[]){INT2FIX(-3), INT2FIX(2)}, array), "[1, 2]");
    assert_inspects(rb_ary_aref(1, (VALUE[]){range(4, 9)}, array), "[]");
    assert_inspects(rb_ary_aref(1, (VALUE[]){range(5, 9)}, array), "nil");
    assert_inspects(rb_values_at(array, 4, 2, (VALUE[]){INT2FIX(0), range(2, 9)}, rb_ary_entry),
                    "[0, 2, 3, nil]");
}

Test(array, elements_are_found_and_deleted_by_value) {
    VALUE rows = rb_assoc_new(counting(2), rb_assoc_new(Qtrue, Qnil));
    assert_inspects(rb_ary_assoc(rows, Qtrue), "[true, nil]");
    assert_inspects(rb_ary_rassoc(rows, INT2FIX(1)), "[0, 1]");
    cr_assert_eq(rb_ary_includes(rows, counting(2)), Qtrue);

    VALUE array = rb_ary_plus(counting(3), counting(3));
    cr_assert_eq(rb_ary_delete(array, INT2FIX(1)), INT2FIX(1));
    cr_assert_eq(rb_ary_delete_at(array, -1), INT2FIX(2));
    assert_inspects(array, "[0, 2, 0]");
    assert_inspects(rb_ary_clear(array), "[]");
}

Test(array, reverse_and_sort_bang_work_in_place_and_sort_copies) {
    VALUE array = counting(3);
    cr_assert_eq(rb_ary_reverse(array), array);
    assert_inspects(rb_ary_sort(array), "[0, 1, 2]");
    cr_assert_eq(rb_ary_cmp(array, counting(3)), INT2FIX(1));
    rb_ary_sort_bang(array);
    cr_assert_eq(rb_ary_cmp(array, counting(3)), INT2FIX(0));
}

Test(array, nearby_pairs_of_integers_have_different_hash_codes) {
    VALUE codes = rb_hash_new();
    for (long number = 0; number < 10000; number++) {
        VALUE pair = rb_assoc_new(LONG2FIX(number / 100), LONG2FIX(number % 100));
        rb_hash_aset(codes, rb_hash(pair), Qtrue);
    }
    cr_assert_gt(RHASH_SIZE(codes), 9900);
}

Test(array, joining_flattens) {
    VALUE array = rb_assoc_new(counting(2), Qtrue);
    assert_inspects(rb_ary_join(array, rb_str_new2("-")), "\"0-1-true\"");
    assert_inspects(rb_ary_to_s(array), "\"01true\"");
}

static VALUE push_to(VALUE element, VALUE array, VALUE self) {
    (void)self;
    return rb_ary_push(array, element);
}

Test(array, each_yields_to_a_c_block) {
    VALUE seen = rb_ary_new();
    rb_iterate(rb_ary_each, counting(3), push_to, seen);
    assert_inspects(seen, "[0, 1, 2]");
}

Test(array, a_frozen_array_refuses_changes) {
    assert_raises(rb_ary_pop, rb_ary_freeze(counting(1)), "TypeError: can't modify frozen array");
}

Test(array, a_large_array_can_be_appended_to_itself) {
    VALUE array = counting(100000);
    rb_ary_concat(array, array);
    cr_assert_eq(RARRAY_LEN(array), 200000);
    cr_assert_eq(rb_ary_entry(array, -1), INT2FIX(99999));
}

Test(array, growing_at_both_ends_by_turns_seldom_copies) {
    VALUE array = rb_ary_new();
    int copies = 0;
    for (long number = 1; number <= 100000; number++) {
        uintptr_t before = (uintptr_t)RARRAY_PTR(array);
        rb_ary_push(rb_ary_unshift(array, LONG2FIX(-number)), LONG2FIX(number));
        copies += (uintptr_t)RARRAY_PTR(array) != before - sizeof(VALUE);
    }
    cr_assert_lt(copies, 100);
    for (long number = 100000; number >= 1; number--) {
        cr_assert_eq(rb_ary_shift(array), LONG2FIX(-number));
        cr_assert_eq(rb_ary_pop(array), LONG2FIX(number));
    }
}

Test(array, a_queue_does_not_keep_the_room_of_what_has_left_it) {
    VALUE queue = counting(100);
    for (long number = 100; number < 100000; number++) {
        cr_assert_eq(rb_ary_shift(rb_ary_push(queue, LONG2FIX(number))), LONG2FIX(number - 100));
    }
    cr_assert_lt(RARRAY(queue)->aux.capa, 400);
}

Test(array, memory_from_an_extension_can_be_shifted_and_grown) {
    VALUE array = rb_ary_new();
    RARRAY_PTR(array) = ALLOC_N(VALUE, 20);
    gc_track_death(array);
    for (long index = 0; index < 20; index++) {
        RARRAY_PTR(array)[index] = LONG2FIX(index);
    }
    RARRAY_LEN(array) = RARRAY(array)->aux.capa = 20;
    rb_ary_push(rb_ary_unshift(array, rb_ary_shift(array)), INT2FIX(20));
    rb_gc();
    cr_assert(RTEST(rb_equal(array, counting(21))));
}

Test(array, shared_elements_are_copied_before_a_change) {
    VALUE owner = counting(3);
    VALUE view = array_new(rb_cArray, 0);
    RARRAY_PTR(view) = RARRAY_PTR(owner) + 1;
    RARRAY_LEN(view) = 2;
    RARRAY(view)->aux.shared = owner;
    FL_SET(view, ELTS_SHARED);
    rb_ary_unshift(rb_ary_reverse(view), Qnil);
    assert_inspects(view, "[nil, 2, 1]");
    assert_inspects(owner, "[0, 1, 2]");
}
