/* Finding an Array's elements by value, and comparing and hashing whole arrays. */
#include "core/array/internal.h"

/* Finding. */

VALUE rb_ary_includes(VALUE array, VALUE element) {
    for (long index = 0; index < RARRAY_LEN(array); index++) {
        if (elements_equal(RARRAY_PTR(array)[index], element)) {
            return Qtrue;
        }
    }
    return Qfalse;
}

VALUE array_index(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        RETURN_ENUMERATOR(self, 0, NULL);
    }
    arguments_check(argc, 0, 1);
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        if (search_matches(argc == 0 ? Qundef : argv[0], RARRAY_PTR(self)[index])) {
            return LONG2FIX(index);
        }
    }
    return Qnil;
}

VALUE array_rindex(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        RETURN_ENUMERATOR(self, 0, NULL);
    }
    arguments_check(argc, 0, 1);
    for (long index = RARRAY_LEN(self) - 1; index >= 0; index = array_index_before(self, index)) {
        if (search_matches(argc == 0 ? Qundef : argv[0], RARRAY_PTR(self)[index])) {
            return LONG2FIX(index);
        }
    }
    return Qnil;
}

VALUE array_count(int argc, VALUE *argv, VALUE self) {
    if (argc == 0 && !rb_block_given_p()) {
        return LONG2FIX(RARRAY_LEN(self));
    }
    VALUE target = search_target(argc, argv);
    long count = 0;
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        count += search_matches(target, RARRAY_PTR(self)[index]);
    }
    return LONG2FIX(count);
}

VALUE array_nitems(VALUE self) {
    long count = 0;
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        count += !NIL_P(RARRAY_PTR(self)[index]);
    }
    return LONG2FIX(count);
}

static bool row_matches(VALUE row, long column, VALUE wanted) {
    return has_type(row, T_ARRAY) && RARRAY_LEN(row) > column &&
           elements_equal(RARRAY_PTR(row)[column], wanted);
}

/* Unlike rassoc, it converts the rows with to_ary. */
VALUE rb_ary_assoc(VALUE array, VALUE key) {
    for (long index = 0; index < RARRAY_LEN(array); index++) {
        VALUE row = rb_check_array_type(RARRAY_PTR(array)[index]);
        if (row_matches(row, 0, key)) {
            return row;
        }
    }
    return Qnil;
}

VALUE rb_ary_rassoc(VALUE array, VALUE value) {
    for (long index = 0; index < RARRAY_LEN(array); index++) {
        VALUE row = RARRAY_PTR(array)[index];
        if (row_matches(row, 1, value)) {
            return row;
        }
    }
    return Qnil;
}

/* Comparing. In 1.8.7 an array that is met again on the way down is unequal, and has no order. */

static bool arrays_match(enum equality equality, VALUE left, VALUE right) {
    struct recursion recursion;
    if (RARRAY_LEN(left) != RARRAY_LEN(right) ||
        !recursion_enter_equality(&recursion, equality, left)) {
        return false;
    }
    bool match = true;
    for (long index = 0; match && index < RARRAY_LEN(left); index++) {
        match = elements_match(equality, RARRAY_PTR(left)[index], array_entry(right, index));
    }
    recursion_leave(&recursion);
    return match;
}

VALUE array_equal(VALUE self, VALUE other) {
    if (!has_type(other, T_ARRAY)) {
        return rb_respond_to(other, INTERN("to_ary")) ? rb_equal(other, self) : Qfalse;
    }
    return boolean(self == other || arrays_match(EQUALITY_LOOSE, self, other));
}

VALUE array_eql(VALUE self, VALUE other) {
    return boolean(self == other ||
                   (has_type(other, T_ARRAY) && arrays_match(EQUALITY_STRICT, self, other)));
}

VALUE rb_ary_cmp(VALUE left, VALUE right) {
    right = array_convert(right);
    if (left == right) {
        return INT2FIX(0);
    }
    struct recursion recursion;
    if (!recursion_enter(&recursion, RECURSION_COMPARE, left)) {
        return Qnil;
    }
    VALUE order = INT2FIX(0);
    for (long index = 0;
         order == INT2FIX(0) && index < RARRAY_LEN(left) && index < RARRAY_LEN(right); index++) {
        order = rb_funcall(RARRAY_PTR(left)[index], INTERN("<=>"), 1, RARRAY_PTR(right)[index]);
    }
    recursion_leave(&recursion);
    long excess = RARRAY_LEN(left) - RARRAY_LEN(right);
    return order == INT2FIX(0) ? INT2FIX((excess > 0) - (excess < 0)) : order;
}

/* 1.8's code for an Array decides the order of a Hash with keys such as [x, y], but is so weak that
 * a million of those share a few thousand values. This one leaves the same remainder in a table's
 * first three sizes, so small hashes keep their order, and is well mixed otherwise. */
static VALUE code_with_old_order(uint64_t mixed, uint32_t old) {
    const uint32_t modulus = 11 * 19 * 37;
    return LONG2FIX(mixed % (UINT32_MAX / modulus) * modulus + old % modulus);
}

VALUE array_hash(VALUE self) {
    struct recursion recursion;
    if (!recursion_enter(&recursion, RECURSION_HASH, self)) {
        return INT2FIX(0);
    }
    uint64_t mixed = (uint64_t)RARRAY_LEN(self);
    uint64_t old = mixed;
    for (long index = 0; index < RARRAY_LEN(self); index++) {
        uint64_t code = hash_code_of(RARRAY_PTR(self)[index]);
        mixed = hash_code_mix(mixed, code);
        old = (old << 1 | old >> 63) ^ code;
    }
    recursion_leave(&recursion);
    return code_with_old_order(mixed, (uint32_t)old);
}
