/* The methods of Enumerable that gather elements into arrays and hashes, or pass them on. */
#include "core/dispatch/interrupt.h"
#include "core/enumerable/walk.h"
#include "core/hash/hash.h"

/* The array that `step` builds in `result`. */
static VALUE gather(VALUE collection, walk_step *step, VALUE argument, long limit) {
    struct walk walk = {.step = step, .limit = limit, .argument = argument, .result = rb_ary_new()};
    return walk_over(collection, walk).result;
}

static bool keep_step(struct walk *walk, VALUE element) {
    array_push(walk->result, element);
    return true;
}

VALUE enumerable_to_a(int argc, VALUE *argv, VALUE self) {
    struct walk walk = {.step = keep_step, .result = rb_ary_new()};
    return walk_with_arguments(self, argc, argv, walk).result;
}

static bool map_step(struct walk *walk, VALUE element) {
    return keep_step(walk, element_yield(element));
}

/* Without a block, 1.8.7 gives the elements and not an enumerator. */
VALUE enumerable_map(VALUE self) {
    return gather(self, rb_block_given_p() ? map_step : keep_step, Qnil, 0);
}

/* Keeps the elements for which the truth of the block's answer is `argument`. */
static bool filter_step(struct walk *walk, VALUE element) {
    return boolean(RTEST(element_yield(element))) != walk->argument || keep_step(walk, element);
}

VALUE enumerable_select(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    return gather(self, filter_step, Qtrue, 0);
}

VALUE enumerable_reject(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    return gather(self, filter_step, Qfalse, 0);
}

static bool grep_step(struct walk *walk, VALUE element) {
    if (RTEST(rb_funcall(walk->argument, INTERN("==="), 1, element))) {
        array_push(walk->result, rb_block_given_p() ? element_yield(element) : element);
    }
    return true;
}

VALUE enumerable_grep(VALUE self, VALUE pattern) {
    return gather(self, grep_step, pattern, 0);
}

static bool partition_step(struct walk *walk, VALUE element) {
    array_push(RTEST(element_yield(element)) ? walk->result : walk->second, element);
    return true;
}

VALUE enumerable_partition(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    struct walk walk = {.step = partition_step, .result = rb_ary_new(), .second = rb_ary_new()};
    walk_over(self, walk);
    return rb_assoc_new(walk.result, walk.second);
}

static bool group_step(struct walk *walk, VALUE element) {
    VALUE key = element_yield(element);
    VALUE group = hash_get(walk->result, key);
    if (has_type(group, T_ARRAY)) {
        array_push(group, element);
    } else {
        rb_hash_aset(walk->result, key, rb_ary_new4(1, &element));
    }
    return true;
}

VALUE enumerable_group_by(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    return walk_over(self, (struct walk){.step = group_step, .result = rb_hash_new()}).result;
}

/* Either end. */

static bool take_step(struct walk *walk, VALUE element) {
    array_push(walk->result, element);
    return ++walk->count < walk->limit;
}

VALUE enumerable_take(VALUE self, VALUE count) {
    long limit = count_to("take", count);
    return limit == 0 ? rb_ary_new() : gather(self, take_step, Qnil, limit);
}

VALUE enumerable_first(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    if (argc == 0) {
        return array_entry(gather(self, take_step, Qnil, 1), 0);
    }
    long limit = NUM2LONG(argv[0]);
    if (limit < 0) {
        rb_raise(rb_eArgError, "negative array size (or size too big)");
    }
    return enumerable_take(self, LONG2NUM(limit));
}

static bool take_while_step(struct walk *walk, VALUE element) {
    return RTEST(element_yield(element)) && keep_step(walk, element);
}

VALUE enumerable_take_while(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    return gather(self, take_while_step, Qnil, 0);
}

static bool drop_step(struct walk *walk, VALUE element) {
    return walk->count++ < walk->limit || keep_step(walk, element);
}

VALUE enumerable_drop(VALUE self, VALUE count) {
    return gather(self, drop_step, Qnil, count_to("drop", count));
}

static bool drop_while_step(struct walk *walk, VALUE element) {
    if (RTEST(element_yield(element))) {
        return true;
    }
    walk->step = keep_step;
    return keep_step(walk, element);
}

VALUE enumerable_drop_while(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    return gather(self, drop_while_step, Qnil, 0);
}

/* `argument` holds the other columns. */
static bool zip_step(struct walk *walk, VALUE element) {
    VALUE row = array_zip_row(element, walk->argument, walk->count++);
    if (!rb_block_given_p()) {
        return keep_step(walk, row);
    }
    element_yield(row);
    return true;
}

VALUE enumerable_zip(int argc, VALUE *argv, VALUE self) {
    VALUE columns = array_new(0, argc);
    for (int index = 0; index < argc; index++) {
        array_push(columns, rb_convert_type(argv[index], T_ARRAY, "Array", "to_a"));
    }
    VALUE rows = gather(self, zip_step, columns, 0);
    return rb_block_given_p() ? Qnil : rows;
}

/* Passing on. */

static bool with_index_step(struct walk *walk, VALUE element) {
    rb_yield_values(2, element, LONG2FIX(walk->count++));
    return true;
}

VALUE enumerable_each_with_index(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    walk_over(self, (struct walk){.step = with_index_step});
    return self;
}

VALUE enumerable_reverse_each(int argc, VALUE *argv, VALUE self) {
    RETURN_ENUMERATOR(self, argc, argv);
    VALUE elements = enumerable_to_a(argc, argv, self);
    for (long index = RARRAY_LEN(elements) - 1; index >= 0; index--) {
        element_yield(array_entry(elements, index));
    }
    return self;
}

static bool keep_and_yield_step(struct walk *walk, VALUE element) {
    array_push(walk->result, element);
    element_yield(element);
    return true;
}

/* Only the first round calls `each`. */
VALUE enumerable_cycle(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    RETURN_ENUMERATOR(self, argc, argv);
    long rounds = cycle_rounds(argc, argv);
    if (rounds == 0) {
        return Qnil;
    }
    VALUE elements = gather(self, keep_and_yield_step, Qnil, 0);
    while (--rounds > 0 && RARRAY_LEN(elements) > 0) {
        rb_ary_each(elements);
        interrupts_check();
    }
    return Qnil;
}

/* For the next two, `result` is the group that is being filled, up to `limit`. */

static bool slice_step(struct walk *walk, VALUE element) {
    VALUE slice = walk->result;
    array_push(slice, element);
    if (RARRAY_LEN(slice) == walk->limit) {
        walk->result = rb_ary_new2(walk->limit);
        element_yield(slice);
    }
    return true;
}

VALUE enumerable_each_slice(VALUE self, VALUE size) {
    long limit = NUM2LONG(size);
    if (limit <= 0) {
        rb_raise(rb_eArgError, "invalid slice size");
    }
    RETURN_ENUMERATOR(self, 1, &size);
    VALUE rest = gather(self, slice_step, Qnil, limit);
    if (RARRAY_LEN(rest) > 0) {
        element_yield(rest);
    }
    return Qnil;
}

static bool window_step(struct walk *walk, VALUE element) {
    if (RARRAY_LEN(walk->result) == walk->limit) {
        rb_ary_shift(walk->result);
    }
    array_push(walk->result, element);
    if (RARRAY_LEN(walk->result) == walk->limit) {
        element_yield(rb_ary_dup(walk->result));
    }
    return true;
}

VALUE enumerable_each_cons(VALUE self, VALUE size) {
    long limit = NUM2LONG(size);
    if (limit <= 0) {
        rb_raise(rb_eArgError, "invalid size");
    }
    RETURN_ENUMERATOR(self, 1, &size);
    gather(self, window_step, Qnil, limit);
    return Qnil;
}
