/* Integer, and the methods of Fixnum and Bignum that take no other number. */
#include "core/numeric/internal.h"

static VALUE integer_is_integer(VALUE self) {
    (void)self;
    return Qtrue;
}

static VALUE integer_is_odd(VALUE self) {
    if (is_integer(self)) {
        return boolean(integer_low_bits(self) & 1);
    }
    return boolean(rb_funcall(self, '%', 1, INT2FIX(2)) != INT2FIX(0));
}

static VALUE integer_is_even(VALUE self) {
    return boolean(!RTEST(integer_is_odd(self)));
}

static VALUE integer_successor(VALUE self) {
    return FIXNUM_P(self) ? fixnum_add(self, INT2FIX(1)) : rb_funcall(self, '+', 1, INT2FIX(1));
}

static VALUE integer_predecessor(VALUE self) {
    return FIXNUM_P(self) ? fixnum_add(self, INT2FIX(-1)) : rb_funcall(self, '-', 1, INT2FIX(1));
}

static VALUE integer_chr(VALUE self) {
    long code = NUM2LONG(self);
    if (code < 0 || code > UCHAR_MAX) {
        rb_raise(rb_eRangeError, "%ld out of char range", code);
    }
    char byte = (char)code;
    return rb_str_new(&byte, 1);
}

static VALUE integer_times(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    integer_step(INT2FIX(0), integer_predecessor(self), INT2FIX(1), true);
    return self;
}

static VALUE integer_upto(VALUE self, VALUE last) {
    RETURN_ENUMERATOR(self, 1, &last);
    integer_step(self, last, INT2FIX(1), true);
    return self;
}

static VALUE integer_downto(VALUE self, VALUE last) {
    RETURN_ENUMERATOR(self, 1, &last);
    integer_step(self, last, INT2FIX(-1), false);
    return self;
}

static const struct method_definition integer_methods[] = {
    METHOD("integer?", integer_is_integer),
    METHOD("odd?", integer_is_odd),
    METHOD("even?", integer_is_even),
    METHOD("succ", integer_successor),
    METHOD("next", integer_successor),
    METHOD("pred", integer_predecessor),
    METHOD("chr", integer_chr),
    METHOD("times", integer_times),
    METHOD("upto", integer_upto),
    METHOD("downto", integer_downto),
    METHOD("to_i", object_itself),
    METHOD("to_int", object_itself),
    METHOD("ord", object_itself),
    METHOD("floor", object_itself),
    METHOD("ceil", object_itself),
    METHOD("round", object_itself),
    METHOD("truncate", object_itself),
};

/* Fixnum and Bignum alike. */

static VALUE integer_negate(VALUE self) {
    return FIXNUM_P(self) ? LONG2NUM(-FIX2LONG(self)) : bignum_negate(self);
}

static VALUE integer_abs(VALUE self) {
    return bignum_sign(self) < 0 ? integer_negate(self) : self;
}

static VALUE integer_complement(VALUE self) {
    return rb_big_minus(INT2FIX(-1), self);
}

static VALUE integer_size(VALUE self) {
    return LONG2FIX(FIXNUM_P(self) ? (long)sizeof(long) : RBIGNUM_LEN(self) * SIZEOF_BDIGITS);
}

static VALUE integer_to_f(VALUE self) {
    return float_new(integer_to_double(self));
}

static VALUE integer_to_s(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    return rb_big2str(self, argc == 0 ? 10 : (int)NUM2INT(argv[0]));
}

static const struct method_definition shared_methods[] = {
    METHOD("-@", integer_negate), METHOD("abs", integer_abs),   METHOD("~", integer_complement),
    METHOD("size", integer_size), METHOD("to_f", integer_to_f), METHOD("to_s", integer_to_s),
};

/* Fixnum alone. */

static VALUE fixnum_is_zero(VALUE self) {
    return boolean(self == INT2FIX(0));
}

static VALUE fixnum_id2name(VALUE self) {
    const char *name = rb_id2name(FIX2ULONG(self));
    return name ? rb_str_new2(name) : Qnil;
}

static VALUE fixnum_to_sym(VALUE self) {
    return rb_id2name(FIX2ULONG(self)) ? ID2SYM(FIX2ULONG(self)) : Qnil;
}

static const struct method_definition fixnum_methods[] = {
    METHOD("zero?", fixnum_is_zero),  METHOD("odd?", integer_is_odd),
    METHOD("even?", integer_is_even), METHOD("id2name", fixnum_id2name),
    METHOD("to_sym", fixnum_to_sym),
};

void integer_init(void) {
    METHODS_DEFINE(rb_cInteger, integer_methods);
    METHODS_DEFINE(rb_cFixnum, shared_methods);
    METHODS_DEFINE(rb_cBignum, shared_methods);
    METHODS_DEFINE(rb_cFixnum, fixnum_methods);
}
