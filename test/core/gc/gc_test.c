/* The collector through the C API: wrapped data, roots, memory and hand-made objects. */
#include "test/support/runtime.h"

#include "gc.h"

RUNTIME_SUITE(gc);

enum {
    CROWD = 1000,
    /* A stale word on the stack may keep a few objects of a crowd alive. */
    MOST = CROWD - 10,
};

static int freed;
static int marked_with_null;

static void count_free(void *data) {
    (void)data;
    freed++;
}

static VALUE counted_new(void) {
    return Data_Wrap_Struct(rb_cData, NULL, count_free, &freed);
}

static void collect(void) {
    stack_clear();
    rb_gc();
}

/* Allocates until minor collections have run and the freed cells have been used again. */
static void churn(void) {
    size_t goal = heap_statistics.collections[HEAP_MINOR] + 3;
    stack_clear();
    while (heap_statistics.collections[HEAP_MINOR] < goal) {
        rb_ary_new3(1, rb_str_new2("garbage that is no use to anyone"));
    }
}

static __attribute__((noinline)) void crowd_make(RUBY_DATA_FUNC release, void *data) {
    for (int i = 0; i < CROWD; i++) {
        Data_Wrap_Struct(rb_cData, NULL, release, data);
    }
}

Test(gc, dfree_runs_once_for_each_dead_wrapper) {
    crowd_make(count_free, &freed);
    collect();
    cr_assert_geq(freed, MOST);
    collect();
    cr_assert_leq(freed, CROWD);
}

Test(gc, dfree_does_not_run_for_a_null_pointer) {
    crowd_make(count_free, NULL);
    collect();
    cr_assert_eq(freed, 0);
}

static void allocating_free(void *data) {
    (void)data;
    freed += !rb_during_gc() && RSTRING_LEN(rb_str_new2("allowed")) == 7;
}

Test(gc, dfree_may_allocate) {
    crowd_make(allocating_free, &freed);
    collect();
    cr_assert_geq(freed, MOST);
}

static void raising_free(void *data) {
    count_free(data);
    rb_raise(rb_eRuntimeError, "from dfree");
}

Test(gc, a_dfree_that_raises_does_not_stop_the_others) {
    crowd_make(raising_free, &freed);
    collect();
    cr_assert_geq(freed, MOST);
    cr_assert(NIL_P(ruby_errinfo));
}

Test(gc, dfree_runs_in_a_loop_that_never_calls_ruby) {
    for (int i = 0; i < 500; i++) {
        crowd_make(count_free, &freed);
    }
    cr_assert_gt(freed, 250 * CROWD);
}

static void note_null(void *data) {
    marked_with_null += data == NULL;
}

Test(gc, dmark_runs_for_a_null_pointer) {
    VALUE wrapper = Data_Wrap_Struct(rb_cData, note_null, NULL, NULL);
    collect();
    cr_assert_eq(marked_with_null, 1);
    (void)RB_GC_GUARD(wrapper);
}

static void box_mark(void *box) {
    rb_gc_mark(*(VALUE *)box);
}

static __attribute__((noinline)) void text_store(VALUE *place, const char *text) {
    *place = rb_str_new2(text);
}

Test(gc, a_store_into_old_wrapped_data_needs_no_barrier) {
    VALUE *box;
    VALUE wrapper = Data_Make_Struct(rb_cData, VALUE, box_mark, -1, box);
    VALUE holder = rb_ary_new3(1, wrapper);
    collect();
    text_store(box, "late");
    churn();
    assert_inspects(*box, "\"late\"");
    (void)RB_GC_GUARD(holder);
}

Test(gc, an_exposed_array_may_be_filled_before_its_length_is_set) {
    VALUE array = rb_ary_new2(2);
    collect();
    VALUE *elements = ((struct RArray *)rbshim_expose(array))->ptr;
    text_store(&elements[0], "first");
    churn();
    text_store(&elements[1], "second");
    RARRAY_LEN(array) = 2;
    churn();
    assert_inspects(array, "[\"first\", \"second\"]");
}

Test(gc, a_half_filled_object_survives_a_collection) {
    static const int types[] = {T_NONE, T_STRING, T_ARRAY, T_HASH, T_STRUCT, T_MATCH, T_ICLASS};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        NEWOBJ(object, struct RStruct);
        OBJSETUP(object, 0, types[i]);
        object->len = types[i] == T_STRUCT || types[i] == T_ARRAY ? 5 : 0;
        collect();
        cr_assert(heap_is_object((VALUE)object));
        cr_assert_eq(BUILTIN_TYPE(object), (unsigned long)types[i]);
    }
}

static __attribute__((noinline)) const char *bytes_of_a_lost_string(void) {
    return RSTRING_PTR(rb_str_new2("only this pointer is left")) + 5;
}

Test(gc, a_pointer_into_a_string_keeps_its_bytes) {
    const char *volatile bytes = bytes_of_a_lost_string();
    churn();
    cr_assert_str_eq(bytes, "this pointer is left");
}

static __attribute__((noinline)) void addresses_fill(VALUE *places) {
    for (int i = 0; i < CROWD; i++) {
        places[i] = counted_new();
        rb_gc_register_address(&places[i]);
        rb_gc_register_address(&places[i]);
    }
}

Test(gc, an_address_is_a_root_until_each_registration_is_undone) {
    VALUE *places = ALLOC_N(VALUE, CROWD);
    addresses_fill(places);
    for (int round = 0; round < 2; round++) {
        collect();
        cr_assert_eq(freed, 0);
        for (int i = 0; i < CROWD; i++) {
            rb_gc_unregister_address(&places[i]);
        }
    }
    collect();
    cr_assert_geq(freed, MOST);
    xfree(places);
}

Test(gc, a_recycled_object_has_no_dfree) {
    for (int i = 0; i < CROWD; i++) {
        rb_gc_force_recycle(counted_new());
    }
    collect();
    cr_assert_eq(freed, 0);
}

Test(gc, disable_and_enable_report_the_previous_state) {
    cr_assert_eq(rb_gc_disable(), Qfalse);
    crowd_make(count_free, &freed);
    cr_assert_eq(rb_gc_start(), Qnil);
    cr_assert_eq(freed, 0);
    cr_assert_eq(rb_gc_enable(), Qtrue);
    cr_assert_eq(rb_gc_enable(), Qfalse);
}

Test(gc, a_buffer_can_be_reallocated_into_memory_that_free_accepts) {
    VALUE string = rb_str_new2("abc");
    char *bytes = xrealloc(RSTRING_PTR(string), 1000);
    cr_assert_not(gc_buffer_is_managed(bytes));
    cr_assert_str_eq(bytes, "abc");
    free(bytes);
}

Test(gc, xmalloc_counts_toward_a_collection) {
    for (int i = 0; i < 100; i++) {
        xfree(xmalloc(1 << 20));
    }
    cr_assert_geq(heap_statistics.collections[HEAP_MINOR], 5);
}

static VALUE allocate(VALUE size) {
    xfree(xmalloc((long)size));
    return Qnil;
}

static VALUE allocate_squared(VALUE size) {
    xfree(xcalloc((long)size, (long)size));
    return Qnil;
}

Test(gc, a_failed_xmalloc_collects_and_then_raises) {
    crowd_make(count_free, &freed);
    stack_clear();
    assert_raises(allocate, (VALUE)1 << 60, "NoMemoryError: failed to allocate memory");
    cr_assert_geq(freed, MOST);
    assert_raises(allocate, (VALUE)-1, "NoMemoryError: negative allocation size (or too big)");
    assert_raises(allocate_squared, (VALUE)1 << 40,
                  "NoMemoryError: negative allocation size (or too big)");
}

Test(gc, live_wrappers_are_freed_at_exit) {
    VALUE wrapper = counted_new();
    rb_gc_call_finalizer_at_exit();
    cr_assert_eq(freed, 1);
    rb_gc_call_finalizer_at_exit();
    cr_assert_eq(freed, 1);
    (void)RB_GC_GUARD(wrapper);
}

Test(gc, a_huge_array_may_be_shuffled_while_it_is_marked_in_steps) {
    enum {
        LENGTH = 100 * 1000
    };
    VALUE array = rb_ary_new();
    for (long i = 0; i < LENGTH; i++) {
        rb_ary_push(array, rb_float_new((double)i));
    }
    collect();
    heap_settings.verify = true;
    size_t finished = heap_statistics.collections[HEAP_INCREMENTAL];
    int steps = 0;
    while (heap_statistics.collections[HEAP_INCREMENTAL] == finished) {
        heap_collect(HEAP_INCREMENTAL, HEAP_CAUSE_STRESS);
        rb_ary_reverse(array);
        steps++;
    }
    cr_assert_gt(steps, 4);
    cr_assert_gt(heap_statistics.live_objects, LENGTH);
    (void)RB_GC_GUARD(array);
}
