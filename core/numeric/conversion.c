/* Turning any object into a C number, an Integer or a Float. */
#include "core/kernel/kernel.h"
#include "core/numeric/internal.h"

static long double_to_long(double value, const char *type) {
    if (!(value >= -0x1p63 && value < 0x1p63)) {
        rb_raise(rb_eRangeError, "float %.10g out of range of %s", value, type);
    }
    return (long)value;
}

long rb_num2long(VALUE number) {
    if (FIXNUM_P(number)) {
        return FIX2LONG(number);
    }
    if (NIL_P(number)) {
        rb_raise(rb_eTypeError, "no implicit conversion from nil to integer");
    }
    if (is_float(number)) {
        return double_to_long(RFLOAT_VALUE(number), "integer");
    }
    return rb_big2long(rb_to_int(number));
}

unsigned long rb_num2ulong(VALUE number) {
    return is_bignum(number) ? rb_big2ulong(number) : (unsigned long)rb_num2long(number);
}

long rb_num2int(VALUE number) {
    long value = NUM2LONG(number);
    if (value < INT_MIN || value > INT_MAX) {
        rb_raise(rb_eRangeError, "integer %ld too %s to convert to `int'", value,
                 value < 0 ? "small" : "big");
    }
    return value;
}

/* A negative int is accepted, and wraps around when the caller narrows it. */
unsigned long rb_num2uint(VALUE number) {
    unsigned long value = rb_num2ulong(number);
    bool negative = is_bignum(number) ? bignum_sign(number) < 0 : (long)value < 0;
    if (negative && (long)value < INT_MIN) {
        rb_raise(rb_eRangeError, "integer %ld too small to convert to `unsigned int'", (long)value);
    }
    if (!negative && value > UINT_MAX) {
        rb_raise(rb_eRangeError, "integer %lu too big to convert to `unsigned int'", value);
    }
    return value;
}

long rb_fix2int(VALUE fixnum) {
    return rb_num2int(fixnum);
}

unsigned long rb_fix2uint(VALUE fixnum) {
    return rb_num2uint(fixnum);
}

VALUE rb_num2fix(VALUE number) {
    long value = NUM2LONG(number);
    if (!FIXABLE(value)) {
        rb_raise(rb_eRangeError, "integer %ld out of range of fixnum", value);
    }
    return LONG2FIX(value);
}

long long rb_num2ll(VALUE number) {
    switch (TYPE(number)) {
    case T_NIL:
        rb_raise(rb_eTypeError, "no implicit conversion from nil");
    case T_STRING:
        rb_raise(rb_eTypeError, "no implicit conversion from string");
    case T_TRUE:
    case T_FALSE:
        rb_raise(rb_eTypeError, "no implicit conversion from boolean");
    case T_FLOAT:
        return double_to_long(RFLOAT_VALUE(number), "long long");
    default:
        return rb_big2ll(rb_to_int(number));
    }
}

unsigned long long rb_num2ull(VALUE number) {
    return is_bignum(number) ? rb_big2ull(number) : (unsigned long long)rb_num2ll(number);
}

double rb_num2dbl(VALUE number) {
    if (is_integer(number)) {
        return integer_to_double(number);
    }
    if (NIL_P(number) || has_type(number, T_STRING)) {
        rb_raise(rb_eTypeError, "no implicit conversion to float from %s",
                 NIL_P(number) ? "nil" : "string");
    }
    return RFLOAT_VALUE(rb_Float(number));
}

VALUE rb_Float(VALUE object) {
    switch (TYPE(object)) {
    case T_FLOAT:
        return object;
    case T_FIXNUM:
    case T_BIGNUM:
        return float_new(integer_to_double(object));
    case T_STRING:
        return float_new(rb_str_to_dbl(object, true));
    case T_NIL:
        rb_raise(rb_eTypeError, "can't convert nil into Float");
    default:
        return rb_convert_type(object, T_FLOAT, "Float", "to_f");
    }
}

static VALUE integer_from_to_i(VALUE object) {
    if (!rb_respond_to(object, INTERN("to_i"))) {
        rb_raise(rb_eTypeError, "can't convert %s into Integer", object_description(object));
    }
    VALUE integer = rb_funcall(object, INTERN("to_i"), 0);
    if (!RTEST(rb_obj_is_kind_of(integer, rb_cInteger))) {
        rb_raise(rb_eTypeError, "%s#to_i should return Integer", rb_obj_classname(object));
    }
    return integer;
}

VALUE rb_Integer(VALUE object) {
    if (is_integer(object)) {
        return object;
    }
    if (is_float(object)) {
        return integer_from_double(RFLOAT_VALUE(object));
    }
    if (has_type(object, T_STRING)) {
        return rb_str_to_inum(object, 0, true);
    }
    /* 1.8 returns whatever to_int gives, except nil. */
    ID to_int = INTERN("to_int");
    VALUE converted = rb_respond_to(object, to_int) ? rb_funcall(object, to_int, 0) : Qnil;
    return NIL_P(converted) ? integer_from_to_i(object) : converted;
}

static VALUE kernel_integer(VALUE self, VALUE object) {
    (void)self;
    return rb_Integer(object);
}

static VALUE kernel_float(VALUE self, VALUE object) {
    (void)self;
    return rb_Float(object);
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("Integer", kernel_integer),
    MODULE_FUNCTION("Float", kernel_float),
};

void numeric_conversion_init(void) {
    METHODS_DEFINE(rb_mKernel, functions);
}
