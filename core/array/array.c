/* The class Array: construction, conversion and the table of methods. */
#include "core/array/internal.h"
#include "core/boot.h"
#include "core/kernel/kernel.h"

VALUE rb_cArray;

/* Conversion. */

VALUE rb_check_array_type(VALUE object) {
    if (has_type(object, T_ARRAY)) {
        return object;
    }
    return object_try_convert(object, T_ARRAY, "Array", INTERN("to_ary"));
}

VALUE rb_ary_to_ary(VALUE object) {
    if (has_type(object, T_ARRAY) || rb_respond_to(object, INTERN("to_ary"))) {
        return array_convert(object);
    }
    return rb_ary_new4(1, &object);
}

static VALUE array_to_a(VALUE self) {
    return rb_obj_class(self) == rb_cArray ? self : rb_ary_new4(RARRAY_LEN(self), RARRAY_PTR(self));
}

/* Construction. */

static VALUE array_allocate(VALUE klass) {
    return array_new(klass, 0);
}

static VALUE array_s_create(int argc, VALUE *argv, VALUE klass) {
    return array_from(klass, argv, argc);
}

static VALUE array_initialize_with_size(int argc, const VALUE *argv, VALUE self) {
    long length = NUM2LONG(argv[0]);
    if (length < 0) {
        rb_raise(rb_eArgError, "negative array size");
    }
    bool has_block = default_arguments_check(argc);
    rb_ary_clear(self);
    array_reserve(self, length);
    VALUE value = argc == 2 ? argv[1] : Qnil;
    for (long index = 0; index < length; index++) {
        array_push(self, has_block ? element_yield(LONG2FIX(index)) : value);
    }
    return self;
}

static VALUE array_initialize(int argc, VALUE *argv, VALUE self) {
    array_modify(self);
    arguments_check(argc, 0, 2);
    if (argc == 0) {
        if (rb_block_given_p()) {
            rb_warning("given block not used");
        }
        return rb_ary_clear(self);
    }
    VALUE original = argc == 1 && !FIXNUM_P(argv[0]) ? rb_check_array_type(argv[0]) : Qnil;
    return NIL_P(original) ? array_initialize_with_size(argc, argv, self)
                           : array_replace(self, original);
}

/* State. */

static VALUE array_length(VALUE self) {
    return LONG2FIX(RARRAY_LEN(self));
}

static VALUE array_is_empty(VALUE self) {
    return boolean(RARRAY_LEN(self) == 0);
}

static VALUE array_is_frozen(VALUE self) {
    return boolean(FL_TEST(self, FL_FREEZE | ARRAY_SORTING));
}

VALUE rb_ary_freeze(VALUE array) {
    return rb_obj_freeze(array);
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("[]", array_s_create),
    PRIVATE_METHOD("initialize", array_initialize),
    PRIVATE_METHOD("initialize_copy", array_replace),
    METHOD("&", array_intersection),
    METHOD("*", array_times),
    METHOD("+", rb_ary_plus),
    METHOD("-", array_difference),
    METHOD("<<", rb_ary_push),
    METHOD("<=>", rb_ary_cmp),
    METHOD("==", array_equal),
    METHOD("[]", rb_ary_aref),
    METHOD("[]=", array_assign),
    METHOD("assoc", rb_ary_assoc),
    METHOD("at", array_at),
    METHOD("choice", array_choice),
    METHOD("clear", rb_ary_clear),
    METHOD("collect", array_map),
    METHOD("collect!", array_map_bang),
    METHOD("combination", array_combination),
    METHOD("compact", array_compact),
    METHOD("compact!", array_compact_bang),
    METHOD("concat", rb_ary_concat),
    METHOD("count", array_count),
    METHOD("cycle", array_cycle),
    METHOD("delete", rb_ary_delete),
    METHOD("delete_at", array_delete_at),
    METHOD("delete_if", array_delete_if),
    METHOD("drop", array_drop),
    METHOD("drop_while", array_drop_while),
    METHOD("each", rb_ary_each),
    METHOD("each_index", array_each_index),
    METHOD("empty?", array_is_empty),
    METHOD("eql?", array_eql),
    METHOD("fetch", array_fetch),
    METHOD("fill", array_fill),
    METHOD("find_index", array_index),
    METHOD("first", array_first),
    METHOD("flatten", array_flatten),
    METHOD("flatten!", array_flatten_bang),
    METHOD("frozen?", array_is_frozen),
    METHOD("hash", array_hash),
    METHOD("include?", rb_ary_includes),
    METHOD("index", array_index),
    METHOD("indexes", array_indexes),
    METHOD("indices", array_indexes),
    METHOD("insert", array_insert),
    METHOD("inspect", array_inspect),
    METHOD("join", array_join),
    METHOD("last", array_last),
    METHOD("length", array_length),
    METHOD("map", array_map),
    METHOD("map!", array_map_bang),
    METHOD("nitems", array_nitems),
    METHOD("permutation", array_permutation),
    METHOD("pop", array_pop),
    METHOD("product", array_product),
    METHOD("push", array_push_all),
    METHOD("rassoc", rb_ary_rassoc),
    METHOD("reject", array_reject),
    METHOD("reject!", array_reject_bang),
    METHOD("replace", array_replace),
    METHOD("reverse", array_reverse),
    METHOD("reverse!", rb_ary_reverse),
    METHOD("reverse_each", array_reverse_each),
    METHOD("rindex", array_rindex),
    METHOD("select", array_select),
    METHOD("shift", array_shift),
    METHOD("shuffle", array_shuffle),
    METHOD("shuffle!", array_shuffle_bang),
    METHOD("size", array_length),
    METHOD("slice", rb_ary_aref),
    METHOD("slice!", array_slice_bang),
    METHOD("sort", rb_ary_sort),
    METHOD("sort!", rb_ary_sort_bang),
    METHOD("take", array_take),
    METHOD("take_while", array_take_while),
    METHOD("to_a", array_to_a),
    METHOD("to_ary", object_itself),
    METHOD("to_s", rb_ary_to_s),
    METHOD("transpose", array_transpose),
    METHOD("uniq", array_uniq),
    METHOD("uniq!", array_uniq_bang),
    METHOD("unshift", array_unshift_all),
    METHOD("values_at", array_values_at),
    METHOD("zip", array_zip),
    METHOD("|", array_union),
};

void array_init(void) {
    rb_cArray = rb_define_class("Array", rb_cObject);
    rb_include_module(rb_cArray, rb_mEnumerable);
    rb_define_alloc_func(rb_cArray, array_allocate);
    METHODS_DEFINE(rb_cArray, methods);
}
