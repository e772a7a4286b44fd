/* Integers to and from text. */
#include "core/numeric/bignum.h"
#include "core/string/ascii.h"
#include "core/undeclared.h"
#include "util.h"

#include <math.h>

enum {
    MAXIMUM_BASE = 36
};

const char ruby_digitmap[] = "0123456789abcdefghijklmnopqrstuvwxyz";

static void base_check(int base) {
    if (base < 2 || base > MAXIMUM_BASE) {
        rb_raise(rb_eArgError, "illegal radix %d", base);
    }
}

/* Writing. */

VALUE rb_fix2str(VALUE fixnum, int base) {
    base_check(base);
    char text[sizeof(long) * CHAR_BIT + 1];
    char *end = text + sizeof text;
    char *start = end;
    long rest = labs(FIX2LONG(fixnum));
    do {
        /* Division by a constant is several times faster. */
        long higher = base == 10 ? rest / 10 : rest / base;
        *--start = ruby_digitmap[rest - higher * base];
        rest = higher;
    } while (rest > 0);
    if (FIX2LONG(fixnum) < 0) {
        *--start = '-';
    }
    return rb_str_new(start, end - start);
}

VALUE rb_big2str(VALUE bignum, int base) {
    base_check(base);
    return FIXNUM_P(bignum) ? rb_fix2str(bignum, base) : bignum_to_text(bignum, base);
}

/* Untrimmed text has as many places as the Bignum's digits could fill. */
VALUE rb_big2str0(VALUE bignum, int base, int trim) {
    VALUE text = rb_big2str(bignum, base);
    if (trim || FIXNUM_P(bignum) || bignum_sign(bignum) == 0) {
        return text;
    }
    bool negative = bignum_sign(bignum) < 0;
    long used = RSTRING_LEN(text) - negative;
    long places = (long)ceil((double)RBIGNUM_LEN(bignum) * DIGIT_BITS / log2(base));
    VALUE padded = rb_str_new(NULL, negative + (places > used ? places : used));
    memset(RSTRING_PTR(padded), '0', (size_t)RSTRING_LEN(padded));
    RSTRING_PTR(padded)[0] = negative ? '-' : '0';
    memcpy(RSTRING_END(padded) - used, RSTRING_END(text) - used, (size_t)used);
    return padded;
}

/* Reading. */

int place_value(char character) {
    if (character >= '0' && character <= '9') {
        return character - '0';
    }
    char lower = (char)(character | 0x20);
    return lower >= 'a' && lower <= 'z' ? lower - 'a' + 10 : MAXIMUM_BASE;
}

static unsigned long scan_digits(const char *text, int limit, int *used, int base) {
    unsigned long value = 0;
    int count = 0;
    for (; count != limit && place_value(text[count]) < base; count++) {
        value = value * (unsigned long)base + (unsigned long)place_value(text[count]);
    }
    *used = count;
    return value;
}

unsigned long ruby_scan_oct(const char *text, int limit, int *used) {
    return scan_digits(text, limit, used, 8);
}

unsigned long ruby_scan_hex(const char *text, int limit, int *used) {
    return scan_digits(text, limit, used, 16);
}

/* The base that a prefix such as "0x" names, or 0. */
static int prefix_base(const char *text, const char *end) {
    if (end - text < 2 || text[0] != '0') {
        return 0;
    }
    switch (text[1] | 0x20) {
    case 'b':
        return 2;
    case 'o':
        return 8;
    case 'd':
        return 10;
    case 'x':
        return 16;
    default:
        return 0;
    }
}

/* A `requested` base of 0 or below lets the text choose, and is the negated default. */
static int base_read(const char **text, const char *end, int requested) {
    int named = prefix_base(*text, end);
    if (named != 0 && (requested <= 0 || requested == named)) {
        *text += 2;
        return named;
    }
    if (requested > 0) {
        return requested;
    }
    if (*text < end && **text == '0') {
        return 8;
    }
    return requested < -1 && requested >= -MAXIMUM_BASE ? -requested : 10;
}

/* Where a run of digits ends. Single underscores may separate them. */
static const char *digits_end(const char *text, const char *end, int base) {
    const char *cursor = text;
    while (cursor < end) {
        const char *digit = cursor + (cursor > text && *cursor == '_');
        if (digit == end || place_value(*digit) >= base) {
            break;
        }
        cursor = digit + 1;
    }
    return cursor;
}

static VALUE long_digits_value(const char *text, const char *end, int base, bool negative) {
    unsigned char *places = gc_buffer_new((size_t)(end - text));
    long count = 0;
    for (; text < end; text++) {
        if (*text != '_' && (count > 0 || *text != '0')) {
            places[count++] = (unsigned char)place_value(*text);
        }
    }
    return bignum_from_places(places, count, base, negative);
}

static VALUE digits_value(const char *text, const char *end, int base, bool negative) {
    long value = 0;
    for (const char *cursor = text; cursor < end; cursor++) {
        if (value > LONG_MAX / MAXIMUM_BASE - 1) {
            return long_digits_value(text, end, base, negative);
        }
        if (*cursor != '_') {
            value = value * base + place_value(*cursor);
        }
    }
    return LONG2NUM(negative ? -value : value);
}

/* When `strict`, anything but one number between blanks is an error. */
static VALUE integer_parse(const char *text, long length, int requested_base, bool strict) {
    const char *end = text + length;
    const char *start = text;
    while (start < end && (ascii_is_space(*start) || (!strict && *start == '_'))) {
        start++;
    }
    bool negative = start < end && *start == '-';
    start += start < end && (*start == '-' || *start == '+');
    int base = base_read(&start, end, requested_base);
    base_check(base);

    const char *stop = digits_end(start, end, base);
    const char *rest = stop;
    while (strict && rest < end && ascii_is_space(*rest)) {
        rest++;
    }
    if (strict && (stop == start || rest < end)) {
        rb_invalid_str(RSTRING_PTR(rb_str_new(text, length)), "Integer");
    }
    return digits_value(start, stop, base, negative);
}

VALUE rb_cstr_to_inum(const char *text, int base, int strict) {
    return integer_parse(text ? text : "", text ? (long)strlen(text) : 0, base, strict);
}

VALUE rb_str_to_inum(VALUE string, int base, int strict) {
    StringValue(string);
    const char *text = RSTRING_PTR(string);
    if (strict && memchr(text, '\0', (size_t)RSTRING_LEN(string))) {
        rb_raise(rb_eArgError, "string contains null byte");
    }
    VALUE integer = integer_parse(text, RSTRING_LEN(string), base, strict);
    RB_GC_GUARD(string);
    return integer;
}

VALUE rb_cstr2inum(const char *text, int base) {
    return rb_cstr_to_inum(text, base, base == 0);
}

VALUE rb_str2inum(VALUE string, int base) {
    return rb_str_to_inum(string, base, base == 0);
}
