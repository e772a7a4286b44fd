/* Range. Its state is three instance variables without an @, which extensions and Marshal read by
 * name: `begin`, `end` and `excl`. */
#include "core/boot.h"
#include "core/dispatch/interrupt.h"
#include "core/enumerable/element.h"
#include "core/numeric/numeric.h"
#include "core/variable/variable.h"

VALUE rb_cRange;

static VALUE range_first(VALUE self) {
    return rb_attr_get(self, INTERN("begin"));
}

static VALUE range_last(VALUE self) {
    return rb_attr_get(self, INTERN("end"));
}

static VALUE range_excludes_last(VALUE self) {
    return boolean(RTEST(rb_attr_get(self, INTERN("excl"))));
}

struct bounds {
    VALUE first;
    VALUE last;
    bool exclude_last;
};

static struct bounds bounds_of(VALUE range) {
    return (struct bounds){range_first(range), range_last(range), range_excludes_last(range)};
}

/* Construction. */

static VALUE bounds_compare(VALUE pointer) {
    const struct bounds *bounds = (const struct bounds *)pointer;
    return rb_funcall(bounds->first, INTERN("<=>"), 1, bounds->last);
}

static VALUE range_fill(VALUE range, struct bounds bounds) {
    if (!both_fixnums(bounds.first, bounds.last) &&
        NIL_P(rb_rescue(bounds_compare, (VALUE)&bounds, NULL, Qnil))) {
        rb_raise(rb_eArgError, "bad value for range");
    }
    ivar_set(range, INTERN("excl"), boolean(bounds.exclude_last));
    ivar_set(range, INTERN("begin"), bounds.first);
    ivar_set(range, INTERN("end"), bounds.last);
    return range;
}

VALUE rb_range_new(VALUE first, VALUE last, int exclude_last) {
    return range_fill(gc_object_new(rb_cRange, T_OBJECT),
                      (struct bounds){first, last, exclude_last != 0});
}

static VALUE range_initialize(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 2, 3);
    if (ivar_lookup(self, INTERN("begin")) != Qundef) {
        rb_name_error(INTERN("initialize"), "`initialize' called twice");
    }
    range_fill(self, (struct bounds){argv[0], argv[1], argc == 3 && RTEST(argv[2])});
    return Qnil;
}

/* Comparing. */

static VALUE ranges_match(enum equality equality, VALUE range, VALUE other) {
    if (range == other) {
        return Qtrue;
    }
    if (rb_obj_class(other) != rb_obj_class(range)) {
        return Qfalse;
    }
    struct bounds left = bounds_of(range);
    struct bounds right = bounds_of(other);
    return boolean(elements_match(equality, left.first, right.first) &&
                   elements_match(equality, left.last, right.last) &&
                   left.exclude_last == right.exclude_last);
}

static VALUE range_equal(VALUE self, VALUE other) {
    return ranges_match(EQUALITY_LOOSE, self, other);
}

static VALUE range_eql(VALUE self, VALUE other) {
    return ranges_match(EQUALITY_STRICT, self, other);
}

/* The value is 1.8.7's, because it decides the order of a Hash whose keys are ranges. */
static VALUE range_hash(VALUE self) {
    struct bounds bounds = bounds_of(self);
    uint64_t first = LONG2FIX(hash_code_of(bounds.first));
    uint64_t last = LONG2FIX(hash_code_of(bounds.last));
    return hash_code_to_fixnum(first << 1 ^ last << 9 ^ (bounds.exclude_last ? 0x1000001 : 0));
}

/* `left <=> right`, where having no order counts as being greater. */
static int order_of(VALUE left, VALUE right) {
    if (both_fixnums(left, right)) {
        return elements_compare(left, right);
    }
    VALUE order = rb_funcall(left, INTERN("<=>"), 1, right);
    return NIL_P(order) ? 1 : rb_cmpint(order, left, right);
}

static VALUE range_includes(VALUE self, VALUE value) {
    struct bounds bounds = bounds_of(self);
    return boolean(order_of(bounds.first, value) <= 0 &&
                   order_of(value, bounds.last) <= (bounds.exclude_last ? -1 : 0));
}

/* `strictness` 0 cuts the range to `length` and answers nil where it is outside; 1 lets it reach
 * beyond `length`; 2 is like 0, but raises. Anything that is no Range gives false. */
VALUE rb_range_beg_len(VALUE range, long *start, long *count, long length, int strictness) {
    if (SPECIAL_CONST_P(range) || !RTEST(rb_obj_is_kind_of(range, rb_cRange))) {
        return Qfalse;
    }
    struct bounds bounds = bounds_of(range);
    long given_first = NUM2LONG(bounds.first);
    long given_last = NUM2LONG(bounds.last);
    long first = given_first < 0 ? given_first + length : given_first;
    long last = given_last < 0 ? given_last + length : given_last;
    bool is_cut = strictness == 0 || strictness == 2;
    if (first < 0 || (is_cut && first > length)) {
        if (strictness == 0) {
            return Qnil;
        }
        rb_raise(rb_eRangeError, "%ld%s%ld out of range", given_first,
                 bounds.exclude_last ? "..." : "..", given_last);
    }
    /* 1.8 cuts before it counts the last element in, so the count may reach one past the end. */
    if (is_cut && last > length) {
        last = length;
    }
    long end = last + (!bounds.exclude_last && last < LONG_MAX);
    *start = first;
    *count = end > first ? end - first : 0;
    return Qtrue;
}

/* Iteration. */

static void fixnums_yield(struct bounds bounds, long step) {
    struct block *block = block_required();
    long end = FIX2LONG(bounds.last) + !bounds.exclude_last;
    for (long number = FIX2LONG(bounds.first); number < end; number += step) {
        block_yield(block, 1, (VALUE[]){LONG2FIX(number)});
    }
}

/* Yields every `step`th value that it is offered. A stride is an Array, [step, values until the
 * next], since String#upto may be redefined to keep its block. */
static VALUE stride_offer(VALUE value, VALUE stride, VALUE self) {
    (void)self;
    VALUE left = rb_funcall(rb_ary_entry(stride, 1), '-', 1, INT2FIX(1));
    rb_ary_store(stride, 1, left == INT2FIX(0) ? rb_ary_entry(stride, 0) : left);
    return left == INT2FIX(0) ? element_yield(value) : Qnil;
}

/* In the next two, a `stride` of nil takes every value. */

static void strings_yield(struct bounds bounds, VALUE stride) {
    if (NIL_P(stride)) {
        rb_str_upto(bounds.first, bounds.last, bounds.exclude_last);
        return;
    }
    VALUE arguments[] = {bounds.last, boolean(bounds.exclude_last)};
    rb_block_call(bounds.first, INTERN("upto"), 2, arguments, stride_offer, stride);
}

static void successors_yield(struct bounds bounds, VALUE stride) {
    if (has_type(bounds.first, T_STRING)) {
        strings_yield(bounds, stride);
        return;
    }
    if (!rb_respond_to(bounds.first, INTERN("succ"))) {
        rb_raise(rb_eTypeError, "can't iterate from %s", rb_obj_classname(bounds.first));
    }
    for (VALUE value = bounds.first;; value = rb_funcall(value, INTERN("succ"), 0)) {
        int order = order_of(value, bounds.last);
        if (order > 0 || (order == 0 && bounds.exclude_last)) {
            return;
        }
        if (NIL_P(stride)) {
            element_yield(value);
        } else {
            stride_offer(value, stride, Qnil);
        }
        if (order == 0) {
            return;
        }
        interrupts_check();
    }
}

static VALUE range_each(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    struct bounds bounds = bounds_of(self);
    if (both_fixnums(bounds.first, bounds.last)) {
        fixnums_yield(bounds, 1);
    } else {
        successors_yield(bounds, Qnil);
    }
    return self;
}

static void sums_yield(struct bounds bounds, VALUE step) {
    ID is_within = bounds.exclude_last ? '<' : INTERN("<=");
    for (VALUE value = bounds.first; RTEST(rb_funcall(value, is_within, 1, bounds.last));
         value = rb_funcall(value, '+', 1, step)) {
        element_yield(value);
    }
}

static VALUE step_from(VALUE step) {
    if (!RTEST(rb_obj_is_kind_of(step, rb_cNumeric))) {
        step = rb_to_int(step);
    }
    if (RTEST(rb_funcall(step, '<', 1, INT2FIX(0)))) {
        rb_raise(rb_eArgError, "step can't be negative");
    }
    if (!RTEST(rb_funcall(step, '>', 1, INT2FIX(0)))) {
        rb_raise(rb_eArgError, "step can't be 0");
    }
    return step;
}

static bool bounds_are_numeric(struct bounds bounds) {
    return RTEST(rb_obj_is_kind_of(bounds.first, rb_cNumeric)) ||
           !NIL_P(rb_check_to_integer(bounds.first, "to_int")) ||
           !NIL_P(rb_check_to_integer(bounds.last, "to_int"));
}

static VALUE range_step(int argc, VALUE *argv, VALUE self) {
    RETURN_ENUMERATOR(self, argc, argv);
    arguments_check(argc, 0, 1);
    VALUE step = argc == 0 ? INT2FIX(1) : step_from(argv[0]);
    struct bounds bounds = bounds_of(self);
    if (both_fixnums(bounds.first, bounds.last) && FIXNUM_P(step)) {
        fixnums_yield(bounds, FIX2LONG(step));
    } else if (float_step(bounds.first, bounds.last, step, bounds.exclude_last)) {
        return self;
    } else if (bounds_are_numeric(bounds)) {
        sums_yield(bounds, step);
    } else {
        successors_yield(bounds, rb_assoc_new(step, INT2FIX(1)));
    }
    return self;
}

/* Text. */

static VALUE range_text(VALUE range, VALUE (*describe)(VALUE)) {
    struct bounds bounds = bounds_of(range);
    VALUE text = rb_str_dup(describe(bounds.first));
    rb_str_cat2(text, bounds.exclude_last ? "..." : "..");
    return rb_str_append(text, describe(bounds.last));
}

static VALUE range_to_s(VALUE self) {
    return range_text(self, rb_obj_as_string);
}

static VALUE range_inspect(VALUE self) {
    return range_text(self, rb_inspect);
}

static const struct method_definition methods[] = {
    PRIVATE_METHOD("initialize", range_initialize),
    METHOD("==", range_equal),
    METHOD("===", range_includes),
    METHOD("begin", range_first),
    METHOD("each", range_each),
    METHOD("end", range_last),
    METHOD("eql?", range_eql),
    METHOD("exclude_end?", range_excludes_last),
    METHOD("first", range_first),
    METHOD("hash", range_hash),
    METHOD("include?", range_includes),
    METHOD("inspect", range_inspect),
    METHOD("last", range_last),
    METHOD("member?", range_includes),
    METHOD("step", range_step),
    METHOD("to_s", range_to_s),
};

void range_init(void) {
    rb_cRange = rb_define_class("Range", rb_cObject);
    rb_include_module(rb_cRange, rb_mEnumerable);
    METHODS_DEFINE(rb_cRange, methods);
}
