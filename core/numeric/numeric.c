/* Numeric: coercion, and the methods that any number gets from its basic operators. */
#include "core/boot.h"
#include "core/dispatch/block.h"
#include "core/dispatch/interrupt.h"
#include "core/numeric/internal.h"

#include <math.h>

VALUE rb_cNumeric, rb_cInteger, rb_cFixnum, rb_cBignum, rb_cFloat;

void rb_num_zerodiv(void) {
    rb_raise(rb_eZeroDivError, "divided by 0");
}

/* Coercion. */

static VALUE pair_coerce(VALUE pointer) {
    const VALUE *pair = (const VALUE *)pointer;
    return rb_funcall(pair[1], INTERN("coerce"), 1, pair[0]);
}

static VALUE pair_refuse(VALUE pointer) {
    const VALUE *pair = (const VALUE *)pointer;
    VALUE name =
        SPECIAL_CONST_P(pair[1]) ? rb_inspect(pair[1]) : rb_str_new2(rb_obj_classname(pair[1]));
    rb_raise(rb_eTypeError, "%s can't be coerced into %s", RSTRING_PTR(name),
             rb_obj_classname(pair[0]));
}

/* Unless coercion is `required`, its failure gives nil. */
static VALUE coerce_and_apply(VALUE left, ID operation, VALUE right, bool required) {
    VALUE pair[] = {left, right};
    VALUE coerced = rb_rescue(pair_coerce, (VALUE)pair, required ? pair_refuse : NULL, (VALUE)pair);
    if (has_type(coerced, T_ARRAY) && RARRAY_LEN(coerced) == 2) {
        return rb_funcall(RARRAY_PTR(coerced)[0], operation, 1, RARRAY_PTR(coerced)[1]);
    }
    if (required) {
        rb_raise(rb_eTypeError, "coerce must return [x, y]");
    }
    return Qnil;
}

VALUE coerce_arithmetic(VALUE left, ID operation, VALUE right) {
    return coerce_and_apply(left, operation, right, true);
}

VALUE coerce_order(VALUE left, ID operation, VALUE right) {
    return coerce_and_apply(left, operation, right, false);
}

VALUE coerce_relation(VALUE left, ID operation, VALUE right) {
    VALUE answer = coerce_order(left, operation, right);
    if (NIL_P(answer)) {
        rb_cmperr(left, right);
    }
    return answer;
}

/* In 1.8 the operator is the method that is running. */

VALUE rb_num_coerce_bin(VALUE left, VALUE right) {
    return coerce_arithmetic(left, rb_frame_this_func(), right);
}

VALUE rb_num_coerce_cmp(VALUE left, VALUE right) {
    return coerce_order(left, rb_frame_this_func(), right);
}

VALUE rb_num_coerce_relop(VALUE left, VALUE right) {
    return coerce_relation(left, rb_frame_this_func(), right);
}

static VALUE numeric_coerce(VALUE self, VALUE other) {
    if (CLASS_OF(self) == CLASS_OF(other)) {
        return rb_assoc_new(other, self);
    }
    VALUE own = rb_Float(self);
    return rb_assoc_new(rb_Float(other), own);
}

/* Numbers are values: they have no copies and no methods of their own. */

static VALUE numeric_refuse_copy(VALUE self, VALUE original) {
    (void)original;
    rb_raise(rb_eTypeError, "can't copy %s", rb_obj_classname(self));
}

static VALUE numeric_refuse_singleton_method(VALUE self, VALUE name) {
    rb_raise(rb_eTypeError, "can't define singleton method \"%s\" for %s",
             rb_id2name(rb_to_id(name)), rb_obj_classname(self));
}

/* Arithmetic. */

static bool holds_against_zero(VALUE number, ID relation) {
    return RTEST(rb_funcall(number, relation, 1, INT2FIX(0)));
}

static VALUE numeric_negate(VALUE self) {
    return coerce_arithmetic(INT2FIX(0), '-', self);
}

static VALUE numeric_abs(VALUE self) {
    return holds_against_zero(self, '<') ? rb_funcall(self, INTERN("-@"), 0) : self;
}

static VALUE numeric_floor(VALUE self) {
    return integer_from_double(floor(RFLOAT_VALUE(rb_Float(self))));
}

static VALUE numeric_ceil(VALUE self) {
    return integer_from_double(ceil(RFLOAT_VALUE(rb_Float(self))));
}

static VALUE numeric_round(VALUE self) {
    return integer_from_double(round(RFLOAT_VALUE(rb_Float(self))));
}

static VALUE numeric_truncate(VALUE self) {
    return integer_from_double(RFLOAT_VALUE(rb_Float(self)));
}

static VALUE numeric_to_int(VALUE self) {
    return rb_funcall(self, INTERN("to_i"), 0);
}

static VALUE numeric_quo(VALUE self, VALUE other) {
    return rb_funcall(self, '/', 1, other);
}

static VALUE numeric_div(VALUE self, VALUE other) {
    return numeric_floor(numeric_quo(self, other));
}

static VALUE numeric_modulo(VALUE self, VALUE other) {
    return rb_funcall(self, '%', 1, other);
}

static VALUE numeric_divmod(VALUE self, VALUE other) {
    VALUE quotient = numeric_div(self, other);
    return rb_assoc_new(quotient, numeric_modulo(self, other));
}

static VALUE numeric_remainder(VALUE self, VALUE other) {
    VALUE modulus = numeric_modulo(self, other);
    if (RTEST(rb_equal(modulus, INT2FIX(0)))) {
        return modulus;
    }
    bool signs_differ = (holds_against_zero(self, '<') && holds_against_zero(other, '>')) ||
                        (holds_against_zero(self, '>') && holds_against_zero(other, '<'));
    return signs_differ ? rb_funcall(modulus, '-', 1, other) : modulus;
}

/* Predicates. */

static VALUE numeric_order(VALUE self, VALUE other) {
    return RTEST(rb_equal(self, other)) ? INT2FIX(0) : Qnil;
}

static VALUE numeric_eql(VALUE self, VALUE other) {
    return TYPE(self) == TYPE(other) ? rb_equal(self, other) : Qfalse;
}

static VALUE numeric_is_integer(VALUE self) {
    (void)self;
    return Qfalse;
}

static VALUE numeric_is_zero(VALUE self) {
    return rb_equal(self, INT2FIX(0));
}

static VALUE numeric_nonzero(VALUE self) {
    return RTEST(rb_funcall(self, INTERN("zero?"), 0)) ? Qnil : self;
}

/* Stepping. */

void integer_step(VALUE first, VALUE last, VALUE step, bool ascending) {
    struct block *block = block_required();
    if (both_fixnums(first, last) && FIXNUM_P(step)) {
        long limit = FIX2LONG(last);
        for (long i = FIX2LONG(first); ascending ? i <= limit : i >= limit; i += FIX2LONG(step)) {
            VALUE value = LONG2FIX(i);
            block_yield(block, 1, &value);
            interrupts_check();
        }
        return;
    }
    while (!RTEST(rb_funcall(first, ascending ? '>' : '<', 1, last))) {
        rb_yield(first);
        interrupts_check();
        first = rb_funcall(first, '+', 1, step);
    }
}

static VALUE numeric_step(int argc, VALUE *argv, VALUE self) {
    RETURN_ENUMERATOR(self, argc, argv);
    if (argc < 1 || argc > 2) {
        rb_raise(rb_eArgError, "wrong number of arguments");
    }
    VALUE step = argc == 2 ? argv[1] : INT2FIX(1);
    if (RTEST(rb_equal(step, INT2FIX(0)))) {
        rb_raise(rb_eArgError, "step can't be 0");
    }
    if (!float_step(self, argv[0], step, false)) {
        integer_step(self, argv[0], step, holds_against_zero(step, '>'));
    }
    return self;
}

static const struct method_definition methods[] = {
    METHOD("coerce", numeric_coerce),
    METHOD("initialize_copy", numeric_refuse_copy),
    METHOD("singleton_method_added", numeric_refuse_singleton_method),
    METHOD("+@", object_itself),
    METHOD("-@", numeric_negate),
    METHOD("abs", numeric_abs),
    METHOD("floor", numeric_floor),
    METHOD("ceil", numeric_ceil),
    METHOD("round", numeric_round),
    METHOD("truncate", numeric_truncate),
    METHOD("to_int", numeric_to_int),
    METHOD("quo", numeric_quo),
    METHOD("fdiv", numeric_quo),
    METHOD("div", numeric_div),
    METHOD("modulo", numeric_modulo),
    METHOD("divmod", numeric_divmod),
    METHOD("remainder", numeric_remainder),
    METHOD("<=>", numeric_order),
    METHOD("eql?", numeric_eql),
    METHOD("integer?", numeric_is_integer),
    METHOD("zero?", numeric_is_zero),
    METHOD("nonzero?", numeric_nonzero),
    METHOD("step", numeric_step),
};

void numeric_init(void) {
    rb_cNumeric = rb_define_class("Numeric", rb_cObject);
    rb_include_module(rb_cNumeric, rb_mComparable);
    METHODS_DEFINE(rb_cNumeric, methods);
    rb_cInteger = class_define_uninstantiable("Integer", rb_cNumeric);
    rb_cFloat = class_define_uninstantiable("Float", rb_cNumeric);
    rb_cFixnum = rb_define_class("Fixnum", rb_cInteger);
    rb_cBignum = rb_define_class("Bignum", rb_cInteger);

    precision_init();
    numeric_conversion_init();
    integer_init();
    integer_operators_init();
    float_init();
    math_init();
    random_init();
}
