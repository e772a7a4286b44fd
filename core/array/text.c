/* Arrays as text: join, to_s and inspect. */
#include "core/array/internal.h"

static void join_append(VALUE text, VALUE array, VALUE separator);

/* 1.8.7 joins a nested array only if it is a real one, and does not ask for to_ary. */
static void join_append_element(VALUE text, VALUE element, VALUE separator) {
    if (!has_type(element, T_ARRAY)) {
        VALUE part = rb_obj_as_string(element);
        rb_str_buf_append(text, part);
        OBJ_INFECT(text, part);
    } else if (RTEST(rb_inspecting_p(element))) {
        rb_str_buf_cat2(text, "[...]");
    } else {
        join_append(text, element, separator);
    }
}

static void join_append(VALUE text, VALUE array, VALUE separator) {
    struct recursion recursion;
    bool entered = recursion_enter(&recursion, RECURSION_TEXT, array);
    for (long index = 0; index < RARRAY_LEN(array); index++) {
        if (index > 0 && !NIL_P(separator)) {
            rb_str_buf_append(text, separator);
        }
        OBJ_INFECT(text, array);
        join_append_element(text, RARRAY_PTR(array)[index], separator);
    }
    if (entered) {
        recursion_leave(&recursion);
    }
}

VALUE rb_ary_join(VALUE array, VALUE separator) {
    if (RARRAY_LEN(array) == 0) {
        return rb_str_new(NULL, 0);
    }
    if (!NIL_P(separator)) {
        StringValue(separator);
    }
    VALUE text = rb_str_buf_new(0);
    OBJ_INFECT(text, separator);
    join_append(text, array, separator);
    return text;
}

VALUE rb_ary_to_s(VALUE array) {
    return rb_ary_join(array, rb_output_fs);
}

VALUE array_join(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    return argc == 0 || NIL_P(argv[0]) ? rb_ary_to_s(self) : rb_ary_join(self, argv[0]);
}

VALUE array_inspect(VALUE self) {
    if (RARRAY_LEN(self) == 0) {
        return rb_str_new2("[]");
    }
    struct recursion recursion;
    if (!recursion_enter(&recursion, RECURSION_TEXT, self)) {
        return rb_str_new2("[...]");
    }
    VALUE text = rb_str_buf_new2("[");
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        if (index > 0) {
            rb_str_buf_cat2(text, ", ");
        }
        text_append_inspected(text, RARRAY_PTR(self)[index]);
    }
    recursion_leave(&recursion);
    OBJ_INFECT(text, self);
    return rb_str_buf_cat2(text, "]");
}
