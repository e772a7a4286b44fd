/* Comparable, and the reading of what <=> returns. */
#include "core/boot.h"
#include "core/builtin.h"

VALUE rb_mComparable;

void rb_cmperr(VALUE left, VALUE right) {
    /* An immediate says more than the name of its class does. */
    VALUE other = SPECIAL_CONST_P(right) ? rb_inspect(right) : rb_str_new2(rb_obj_classname(right));
    rb_raise(rb_eArgError, "comparison of %s with %s failed", rb_obj_classname(left),
             RSTRING_PTR(other));
}

int rb_cmpint(VALUE order, VALUE left, VALUE right) {
    if (FIXNUM_P(order)) {
        long number = FIX2LONG(order);
        return (number > 0) - (number < 0);
    }
    if (NIL_P(order)) {
        rb_cmperr(left, right);
    }
    if (has_type(order, T_BIGNUM)) {
        return RBIGNUM_SIGN(order) ? 1 : -1;
    }
    if (RTEST(rb_funcall(order, '>', 1, INT2FIX(0)))) {
        return 1;
    }
    return RTEST(rb_funcall(order, '<', 1, INT2FIX(0))) ? -1 : 0;
}

static int compare(VALUE left, VALUE right) {
    return rb_cmpint(rb_funcall(left, INTERN("<=>"), 1, right), left, right);
}

static VALUE pair_is_equal(VALUE pointer) {
    const VALUE *pair = (const VALUE *)pointer;
    VALUE order = rb_funcall(pair[0], INTERN("<=>"), 1, pair[1]);
    return NIL_P(order) ? Qnil : boolean(rb_cmpint(order, pair[0], pair[1]) == 0);
}

/* 1.8 answers nil, not false, for objects that cannot be compared, even when <=> raises. */
static VALUE comparable_equal(VALUE self, VALUE other) {
    VALUE pair[] = {self, other};
    return self == other ? Qtrue : rb_rescue(pair_is_equal, (VALUE)pair, NULL, Qnil);
}

static VALUE comparable_less(VALUE self, VALUE other) {
    return boolean(compare(self, other) < 0);
}

static VALUE comparable_at_most(VALUE self, VALUE other) {
    return boolean(compare(self, other) <= 0);
}

static VALUE comparable_greater(VALUE self, VALUE other) {
    return boolean(compare(self, other) > 0);
}

static VALUE comparable_at_least(VALUE self, VALUE other) {
    return boolean(compare(self, other) >= 0);
}

static VALUE comparable_between(VALUE self, VALUE low, VALUE high) {
    return boolean(compare(self, low) >= 0 && compare(self, high) <= 0);
}

static const struct method_definition methods[] = {
    METHOD("==", comparable_equal),    METHOD("<", comparable_less),
    METHOD("<=", comparable_at_most),  METHOD(">", comparable_greater),
    METHOD(">=", comparable_at_least), METHOD("between?", comparable_between),
};

void comparable_init(void) {
    rb_mComparable = rb_define_module("Comparable");
    METHODS_DEFINE(rb_mComparable, methods);
}
