/* The conversions of sprintf. */
#include "core/format/field.h"

#include "core/numeric/bignum.h"

#include <float.h>
#include <math.h>

/* A field's text: sign, prefix, `fill_count` copies of `fill`, then the body. */
struct layout {
    const char *sign;
    const char *prefix;
    char fill;
    long fill_count;
    const char *body;
    long body_length;
};

static long layout_length(const struct layout *layout) {
    return (long)(strlen(layout->sign) + strlen(layout->prefix)) + layout->fill_count +
           layout->body_length;
}

static void layout_fill_width(struct layout *layout, const struct field *field) {
    long missing = field->width - layout_length(layout);
    layout->fill_count += missing > 0 ? missing : 0;
}

static void layout_write(VALUE output, const struct field *field, const struct layout *layout) {
    long padding = field->width - layout_length(layout);
    output_repeat(output, ' ', field->flags & FIELD_LEFT ? 0 : padding);
    if (*layout->sign || *layout->prefix) {
        rb_str_cat2(rb_str_cat2(output, layout->sign), layout->prefix);
    }
    output_repeat(output, layout->fill, layout->fill_count);
    rb_str_cat(output, layout->body, layout->body_length);
    output_repeat(output, ' ', field->flags & FIELD_LEFT ? padding : 0);
}

static const char *sign_text(const struct field *field, bool negative) {
    if (negative) {
        return "-";
    }
    if (field->flags & FIELD_PLUS) {
        return "+";
    }
    return field->flags & FIELD_SPACE ? " " : "";
}

void field_write_bytes(VALUE output, const struct field *field, const char *bytes, long length) {
    layout_write(output, field, &(struct layout){"", "", ' ', 0, bytes, length});
}

/* Integers. */

static const struct radix {
    char conversion;
    int base;
    char highest_digit; /* what a negative number's two's complement starts with */
    const char *prefix;
} radixes[] = {
    {'d', 10, 0, ""},     {'i', 10, 0, ""},   {'u', 10, '.', ""},  {'x', 16, 'f', "0x"},
    {'X', 16, 'F', "0X"}, {'o', 8, '7', "0"}, {'b', 2, '1', "0b"}, {'B', 2, '1', "0B"},
};

/* The shortest two's complement that starts with the base's highest digit. */
static VALUE complement_text(VALUE negative, int base) {
    long digit_bits = __builtin_ctz((unsigned)base);
    long bits = bignum_bit_length(bignum_subtract(INT2FIX(-1), negative));
    long digits = (bits + digit_bits - 1) / digit_bits + 1;
    VALUE modulus = bignum_shift_left(INT2FIX(1), digits * digit_bits);
    return rb_big2str(bignum_add(modulus, negative), base);
}

/* Decimal has no such form, so 1.8 shows the machine words that hold the number. */
static VALUE decimal_complement_text(VALUE negative) {
    if (FIXNUM_P(negative)) {
        return rb_big2str(rb_uint2big(integer_low_bits(negative)), 10);
    }
    VALUE words = rb_big_clone(negative);
    rb_big_2comp(words);
    return rb_str_substr(rb_big2str0(words, 10, false), 1, LONG_MAX);
}

static VALUE integer_text(const struct field *field, int base, VALUE integer, bool complemented) {
    VALUE text;
    if (complemented) {
        text = base == 10 ? decimal_complement_text(integer) : complement_text(integer, base);
        if (!(field->flags & (FIELD_ZERO | FIELD_PRECISION))) {
            text = rb_str_append(rb_str_new2(".."), text);
        }
    } else {
        text = rb_big2str(bignum_sign(integer) < 0 ? bignum_negate(integer) : integer, base);
    }
    for (long i = 0; field->conversion == 'X' && i < RSTRING_LEN(text); i++) {
        char *digit = &RSTRING_PTR(text)[i];
        *digit = *digit >= 'a' ? (char)(*digit - 'a' + 'A') : *digit;
    }
    return text;
}

void field_write_integer(VALUE output, const struct field *field, VALUE integer) {
    const struct radix *radix = radixes;
    while (radix->conversion != field->conversion) {
        radix++;
    }
    bool negative = bignum_sign(integer) < 0;
    bool complemented =
        negative && radix->highest_digit && !(field->flags & (FIELD_PLUS | FIELD_SPACE));
    VALUE text = integer_text(field, radix->base, integer, complemented);
    struct layout layout = {
        .sign = complemented ? "" : sign_text(field, negative),
        .prefix = field->flags & FIELD_ALTERNATE ? radix->prefix : "",
        .fill = complemented ? radix->highest_digit : '0',
        .fill_count =
            field->precision > RSTRING_LEN(text) ? field->precision - RSTRING_LEN(text) : 0,
        .body = RSTRING_PTR(text),
        .body_length = RSTRING_LEN(text),
    };
    /* Unlike C, 1.8 fills with zeros even when asked to align left. */
    if ((field->flags & (FIELD_ZERO | FIELD_PRECISION)) == FIELD_ZERO) {
        layout_fill_width(&layout, field);
    }
    layout_write(output, field, &layout);
    RB_GC_GUARD(text);
}

/* Floats. */

enum {
    DEFAULT_PRECISION = 6,
    /* Every double is exact in this many decimals. The rest are zeros. */
    EXACT_DECIMALS = DBL_MANT_DIG - DBL_MIN_EXP,
};

static VALUE float_text(const struct field *field, double magnitude) {
    bool alternate = field->flags & FIELD_ALTERNATE;
    char directive[sizeof "%#.*f"];
    snprintf(directive, sizeof directive, "%%%s.*%c", alternate ? "#" : "", field->conversion);
    long wanted = field->precision < 0 ? DEFAULT_PRECISION : field->precision;
    int precision = wanted < EXACT_DECIMALS ? (int)wanted : EXACT_DECIMALS;
    char digits[DBL_MAX_10_EXP + EXACT_DECIMALS + 16];
    float_print(digits, sizeof digits, directive, precision, magnitude);

    size_t mantissa_length = strcspn(digits, "eE");
    VALUE text = rb_str_new(digits, (long)mantissa_length);
    bool keeps_zeros = alternate || (field->conversion != 'g' && field->conversion != 'G');
    output_repeat(text, '0', keeps_zeros && isfinite(magnitude) ? wanted - precision : 0);
    return rb_str_cat2(text, digits + mantissa_length);
}

void field_write_float(VALUE output, const struct field *field, double value) {
    VALUE text = float_text(field, fabs(value));
    struct layout layout = {
        sign_text(field, signbit(value)), "", '0', 0, RSTRING_PTR(text), RSTRING_LEN(text)};
    if ((field->flags & (FIELD_ZERO | FIELD_LEFT)) == FIELD_ZERO && isfinite(value)) {
        layout_fill_width(&layout, field);
    }
    layout_write(output, field, &layout);
    RB_GC_GUARD(text);
}
