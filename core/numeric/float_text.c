/* Floats to and from text. The C library does the rounding, always in the "C" locale, because an
 * extension may have chosen one that writes a decimal comma. */
#include "core/numeric/numeric.h"
#include "core/string/ascii.h"
#include "util.h"

#include <errno.h>
#include <float.h>
#include <locale.h>
#include <math.h>

/* Ordinary numbers are copied to the stack. */
enum {
    SHORT_TEXT = 64
};

static locale_t c_locale(void) {
    static locale_t locale;
    if (!locale && !(locale = newlocale(LC_ALL_MASK, "C", (locale_t)0))) {
        rb_memerror();
    }
    return locale;
}

/* Writing. */

int float_print(char *text, size_t size, const char *directive, int precision, double value) {
    locale_t previous = uselocale(c_locale());
    int length = snprintf(text, size, directive, precision, value);
    uselocale(previous);
    return length;
}

/* 1.8 shows 15 significant digits, so the text may not read back as the same Float. */
VALUE float_to_s(VALUE number) {
    double value = RFLOAT_VALUE(number);
    if (isnan(value)) {
        return rb_str_new2("NaN");
    }
    if (isinf(value)) {
        return rb_str_new2(value < 0 ? "-Infinity" : "Infinity");
    }
    char text[SHORT_TEXT];
    float_print(text, sizeof text, "%.*g", DBL_DIG, value);
    if (strspn(text + (text[0] == '-'), "0123456789") == DBL_DIG) {
        float_print(text, sizeof text, "%.*e", DBL_DIG - 1, value);
    }
    const char *exponent = text + strcspn(text, "e");
    const char *end = exponent;
    bool has_point = strchr(text, '.') != NULL;
    while (has_point && end[-1] == '0' && end[-2] != '.') {
        end--;
    }
    VALUE string = rb_str_new(text, end - text);
    if (!has_point) {
        rb_str_cat2(string, ".0");
    }
    return rb_str_cat2(string, exponent);
}

/* Reading. */

static const char *digits_skip(const char *text) {
    return text + strspn(text, "0123456789");
}

static const char *blanks_skip(const char *text) {
    while (ascii_is_space(*text)) {
        text++;
    }
    return text;
}

/* Ruby's syntax is narrower than C's: no "1.", hexadecimal, "inf" or "nan". */
static const char *number_end(const char *text) {
    const char *digits = text + (*text == '+' || *text == '-');
    const char *end = digits_skip(digits);
    if (end[0] == '.' && ascii_is_digit(end[1])) {
        end = digits_skip(end + 1);
    }
    if (end == digits) {
        return text;
    }
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + (end[1] == '+' || end[1] == '-');
        end = ascii_is_digit(*exponent) ? digits_skip(exponent) : end;
    }
    return end;
}

double ruby_strtod(const char *text, char **rest) {
    const char *start = blanks_skip(text);
    size_t length = (size_t)(number_end(start) - start);
    if (rest) {
        *rest = (char *)(length == 0 ? text : start + length);
    }
    char short_copy[SHORT_TEXT];
    char *copy = length < sizeof short_copy ? short_copy : gc_buffer_new(length + 1);
    memcpy(copy, start, length);
    copy[length] = '\0';
    return strtod_l(copy, NULL, c_locale());
}

/* When `strict`, an underscore must stand between digits, and nothing may follow the number. */
static double float_parse(const char *text, long length, bool strict) {
    char short_copy[SHORT_TEXT];
    char *copy = length < SHORT_TEXT ? short_copy : gc_buffer_new((size_t)length + 1);
    char *out = copy;
    for (long i = 0; i < length; i++) {
        bool separates =
            i > 0 && i + 1 < length && ascii_is_digit(text[i - 1]) && ascii_is_digit(text[i + 1]);
        if (text[i] != '_' || (strict && !separates)) {
            *out++ = text[i];
        }
    }
    *out = '\0';

    char *rest;
    errno = 0;
    double value = ruby_strtod(copy, &rest);
    bool out_of_range = errno == ERANGE && (isinf(value) || value == 0);
    if (strict && (rest == copy || *blanks_skip(rest) != '\0')) {
        rb_invalid_str(RSTRING_PTR(rb_str_new(text, length)), "Float()");
    }
    if (out_of_range) {
        enum {
            SHOWN = 20
        };
        int used = (int)(rest - copy > SHOWN ? SHOWN : rest - copy);
        rb_warn("Float %.*s%s out of range", used, copy, rest - copy > SHOWN ? "..." : "");
    }
    return value;
}

double rb_cstr_to_dbl(const char *text, int strict) {
    return text ? float_parse(text, (long)strlen(text), strict) : 0;
}

double rb_str_to_dbl(VALUE string, int strict) {
    StringValue(string);
    const char *text = RSTRING_PTR(string);
    if (strict && memchr(text, '\0', (size_t)RSTRING_LEN(string))) {
        rb_raise(rb_eArgError, "string for Float contains null byte");
    }
    double value = float_parse(text, RSTRING_LEN(string), strict);
    RB_GC_GUARD(string);
    return value;
}
