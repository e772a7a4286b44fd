/* New arrays out of old ones: sums, set operations, flattening and transposing. */
#include "core/array/internal.h"
#include "core/hash/hash.h"

VALUE rb_ary_plus(VALUE left, VALUE right) {
    right = array_convert(right);
    VALUE sum = rb_ary_new2(RARRAY_LEN(left) + RARRAY_LEN(right));
    return rb_ary_concat(rb_ary_concat(sum, left), right);
}

VALUE array_times(VALUE self, VALUE times) {
    VALUE separator = rb_check_string_type(times);
    if (!NIL_P(separator)) {
        return rb_ary_join(self, separator);
    }
    long count = NUM2LONG(times);
    if (count == 0) {
        return array_new(rb_obj_class(self), 0);
    }
    if (count < 0) {
        rb_raise(rb_eArgError, "negative argument");
    }
    long length = RARRAY_LEN(self);
    if (length > ARRAY_MAX_LENGTH / count) {
        rb_raise(rb_eArgError, "argument too big");
    }
    VALUE result = array_new(rb_obj_class(self), length * count);
    for (long start = 0; start < length * count; start += length) {
        MEMCPY(RARRAY_PTR(result) + start, RARRAY_PTR(self), VALUE, length);
    }
    RARRAY_LEN(result) = length * count;
    OBJ_INFECT(result, self);
    return result;
}

/* Set operations, which compare with hash and eql?. */

static VALUE set_of(VALUE array) {
    VALUE set = hash_new(0);
    for (long index = 0; index < RARRAY_LEN(array); index++) {
        hash_put(set, RARRAY_PTR(array)[index], Qtrue);
    }
    return set;
}

static bool is_in_set(VALUE element, VALUE set) {
    return hash_get(set, element) != Qundef;
}

static bool was_in_set(VALUE element, VALUE set) {
    return hash_remove(set, element) != Qundef;
}

/* Adds the element to the set. */
static bool is_repeated(VALUE element, VALUE set) {
    return hash_put(set, element, Qtrue);
}

/* Pushes the elements of `source` for which `test` gives `wanted`. */
static VALUE push_where(VALUE result, VALUE source, bool (*test)(VALUE, VALUE), VALUE set,
                        bool wanted) {
    for (long index = 0; index < RARRAY_LEN(source); index++) {
        VALUE element = RARRAY_PTR(source)[index];
        if (test(element, set) == wanted) {
            array_push(result, element);
        }
    }
    return result;
}

VALUE array_difference(VALUE self, VALUE other) {
    return push_where(rb_ary_new(), self, is_in_set, set_of(array_convert(other)), false);
}

VALUE array_intersection(VALUE self, VALUE other) {
    return push_where(rb_ary_new(), self, was_in_set, set_of(array_convert(other)), true);
}

VALUE array_union(VALUE self, VALUE other) {
    return push_where(rb_ary_new(), rb_ary_plus(self, other), is_repeated, hash_new(0), false);
}

VALUE array_uniq_bang(VALUE self) {
    VALUE unique = push_where(array_new(0, 0), self, is_repeated, hash_new(0), false);
    return RARRAY_LEN(unique) == RARRAY_LEN(self) ? Qnil : array_replace(self, unique);
}

VALUE array_uniq(VALUE self) {
    VALUE copy = rb_ary_dup(self);
    array_uniq_bang(copy);
    return copy;
}

/* Flattening, with a stack of its own so that depth is no limit. */

struct flattening {
    VALUE result;
    VALUE path;        /* the arrays that are open, each followed by the index to go on from */
    st_table *on_path; /* the same arrays, as a set */
};

static void flattening_descend(struct flattening *state, VALUE outer, long next, VALUE inner) {
    if (!state->on_path) {
        state->path = array_new(0, 0);
        state->on_path = table_new_managed_numeric();
        table_insert_numeric(state->on_path, outer, 0);
    }
    if (table_insert_numeric(state->on_path, inner, 0)) {
        rb_raise(rb_eArgError, "tried to flatten recursive array");
    }
    array_push(state->path, outer);
    array_push(state->path, LONG2FIX(next));
}

/* Fills `state->result`, and returns whether there was any array to open. */
static bool flattening_run(struct flattening *state, VALUE array, long depth_limit) {
    long depth = 0;
    long index = 0;
    while (depth > 0 || index < RARRAY_LEN(array)) {
        if (index >= RARRAY_LEN(array)) {
            st_delete(state->on_path, &array, NULL);
            index = FIX2LONG(rb_ary_pop(state->path));
            array = rb_ary_pop(state->path);
            depth--;
            continue;
        }
        VALUE element = RARRAY_PTR(array)[index++];
        VALUE inner = rb_check_array_type(element);
        if (NIL_P(inner) || depth == depth_limit) {
            array_push(state->result, element);
            continue;
        }
        flattening_descend(state, array, index, inner);
        array = inner;
        index = 0;
        depth++;
    }
    return state->on_path != NULL;
}

/* A negative limit is none. */
static long flatten_depth(int argc, const VALUE *argv) {
    arguments_check(argc, 0, 1);
    return argc == 0 || NIL_P(argv[0]) ? -1 : NUM2INT(argv[0]);
}

/* With a depth of 0, both methods return the receiver itself in 1.8.7. */
VALUE array_flatten(int argc, VALUE *argv, VALUE self) {
    long depth = flatten_depth(argc, argv);
    if (depth == 0) {
        return self;
    }
    struct flattening state = {.result = array_new(rb_obj_class(self), RARRAY_LEN(self))};
    flattening_run(&state, self, depth);
    OBJ_INFECT(state.result, self);
    return state.result;
}

VALUE array_flatten_bang(int argc, VALUE *argv, VALUE self) {
    long depth = flatten_depth(argc, argv);
    if (depth == 0) {
        return self;
    }
    struct flattening state = {.result = array_new(0, RARRAY_LEN(self))};
    return flattening_run(&state, self, depth) ? array_replace(self, state.result) : Qnil;
}

VALUE array_transpose(VALUE self) {
    if (RARRAY_LEN(self) == 0) {
        return rb_ary_dup(self);
    }
    VALUE columns = rb_ary_new();
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        VALUE row = array_convert(RARRAY_PTR(self)[index]);
        while (index == 0 && RARRAY_LEN(columns) < RARRAY_LEN(row)) {
            array_push(columns, rb_ary_new2(RARRAY_LEN(self)));
        }
        if (RARRAY_LEN(row) != RARRAY_LEN(columns)) {
            rb_raise(rb_eIndexError, "element size differs (%ld should be %ld)", RARRAY_LEN(row),
                     RARRAY_LEN(columns));
        }
        for (long column = 0; column < RARRAY_LEN(row); column++) {
            array_push(RARRAY_PTR(columns)[column], RARRAY_PTR(row)[column]);
        }
    }
    return columns;
}
