/* ruby_qsort, the guards against recursion, and enumerators made in C. */
#include "test/support/runtime.h"

#include "util.h"

RUNTIME_SUITE(enumerable);

enum {
    RECORD_COUNT = 1000
};

struct record {
    int key;
    int serial;
    char padding[5];
};

static struct record records[RECORD_COUNT];

static VALUE records_sort(VALUE order) {
    for (int index = 0; index < RECORD_COUNT; index++) {
        records[index] = (struct record){.key = index * 7919 % 101, .serial = index};
    }
    unsigned calls = 0;
    ruby_qsort(records, RECORD_COUNT, sizeof records[0],
               (int (*)(const void *, const void *, void *))order, &calls);
    return Qnil;
}

static bool records_are_all_there(void) {
    bool seen[RECORD_COUNT] = {false};
    for (int index = 0; index < RECORD_COUNT; index++) {
        seen[records[index].serial] = true;
    }
    return !memchr(seen, false, sizeof seen);
}

static int by_key(const void *left, const void *right, void *calls) {
    (void)calls;
    return ((const struct record *)left)->key - ((const struct record *)right)->key;
}

static int by_whim(const void *left, const void *right, void *calls) {
    (void)left;
    (void)right;
    return (int)(++*(unsigned *)calls * 2654435761U >> 30) - 1;
}

static int by_key_for_a_while(const void *left, const void *right, void *calls) {
    if (++*(unsigned *)calls == 3000) {
        rb_raise(rb_eRuntimeError, "enough");
    }
    return by_key(left, right, calls);
}

Test(enumerable, qsort_orders_elements_of_any_size_and_keeps_ties_in_place) {
    records_sort((VALUE)by_key);
    for (int index = 1; index < RECORD_COUNT; index++) {
        int order = by_key(&records[index - 1], &records[index], NULL);
        cr_assert(order < 0 || (order == 0 && records[index - 1].serial < records[index].serial));
    }
}

Test(enumerable, qsort_loses_nothing_to_an_inconsistent_comparison) {
    records_sort((VALUE)by_whim);
    cr_assert(records_are_all_there());
}

Test(enumerable, qsort_loses_nothing_to_a_comparison_that_raises) {
    assert_raises(records_sort, (VALUE)by_key_for_a_while, "RuntimeError: enough");
    cr_assert(records_are_all_there());
}

static VALUE inspect_inside(VALUE object, VALUE data) {
    return rb_assoc_new(rb_inspecting_p(object), rb_inspect(data));
}

Test(enumerable, protect_inspect_shares_its_state_with_the_built_in_classes) {
    VALUE array = rb_ary_new3(1, Qnil);
    assert_inspects(rb_protect_inspect(inspect_inside, array, array), "[true, \"[...]\"]");
    cr_assert_eq(rb_inspecting_p(array), Qfalse);
}

Test(enumerable, inspecting_p_sees_what_ruby_code_is_printing) {
    VALUE array = rb_ary_new();
    rb_thread_local_aset(rb_thread_current(), rb_intern("__inspect_key__"),
                         rb_ary_new3(1, rb_obj_id(array)));
    cr_assert_eq(rb_inspecting_p(array), Qtrue);
    cr_assert_eq(rb_inspecting_p(rb_ary_new()), Qfalse);
}

static VALUE depth_of_return(VALUE object, VALUE depth, int is_recursive) {
    if (is_recursive) {
        rb_raise(rb_eRuntimeError, "back at depth %d", (int)FIX2INT(depth));
    }
    return rb_exec_recursive(depth_of_return, rb_ary_entry(object, 0), depth + 2);
}

static VALUE descend(VALUE object) {
    return rb_exec_recursive(depth_of_return, object, INT2FIX(0));
}

Test(enumerable, exec_recursive_notices_a_cycle_and_forgets_it_after_raising) {
    VALUE outer = rb_ary_new();
    rb_ary_push(outer, rb_ary_new3(1, outer));
    assert_raises(descend, outer, "RuntimeError: back at depth 2");
    assert_raises(descend, outer, "RuntimeError: back at depth 2");
}

Test(enumerable, an_enumerator_keeps_its_method_and_arguments) {
    VALUE size = INT2FIX(2);
    VALUE slices = rb_enumeratorize(rb_range_new(INT2FIX(1), INT2FIX(3), 0),
                                    ID2SYM(rb_intern("each_slice")), 1, &size);
    assert_inspects(rb_funcall(slices, rb_intern("next"), 0), "[1, 2]");
    rb_gc();
    assert_inspects(rb_funcall(slices, rb_intern("next"), 0), "[3]");
    assert_inspects(rb_funcall(slices, rb_intern("to_a"), 0), "[[1, 2], [3]]");
}
