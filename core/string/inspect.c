/* Writing a String as a literal: inspect and dump. */
#include "core/string/internal.h"

void string_append_octal(VALUE string, unsigned char byte) {
    char escape[] = {'\\', '0' + (byte >> 6), '0' + (byte >> 3 & 7), '0' + (byte & 7)};
    rb_str_cat(string, escape, sizeof escape);
}

/* What follows the backslash in the short escape of the first byte, or 0 if it has none. */
static char short_escape(const char *bytes, long available) {
    static const char letters[UCHAR_MAX + 1] = {
        ['\a'] = 'a', ['\b'] = 'b', ['\t'] = 't',   ['\n'] = 'n', ['\v'] = 'v',
        ['\f'] = 'f', ['\r'] = 'r', ['\033'] = 'e', ['"'] = '"',  ['\\'] = '\\',
    };
    if (*bytes == '#' && available > 1 && (bytes[1] == '{' || bytes[1] == '$' || bytes[1] == '@')) {
        return '#';
    }
    return letters[(unsigned char)*bytes];
}

static VALUE quote(VALUE string, VALUE klass, bool keep_multibyte) {
    long length = RSTRING_LEN(string);
    VALUE result = string_allocate(klass, length + 2);
    rb_str_set_len(result, 0);
    string_append_byte(result, '"');
    const char *bytes = string_bytes(string);
    long unwritten = 0;
    for (long i = 0; i < length; i++) {
        if (keep_multibyte && ismbchar(bytes[i]) && mbclen(bytes[i]) <= length - i) {
            i += ismbchar(bytes[i]);
            continue;
        }
        char letter = short_escape(bytes + i, length - i);
        if (!letter && ascii_is_print(bytes[i])) {
            continue;
        }
        rb_str_cat(result, bytes + unwritten, i - unwritten);
        unwritten = i + 1;
        if (letter) {
            rb_str_cat(result, (char[]){'\\', letter}, 2);
        } else {
            string_append_octal(result, (unsigned char)bytes[i]);
        }
    }
    rb_str_cat(result, bytes + unwritten, length - unwritten);
    string_append_byte(result, '"');
    return string_infect(result, string);
}

VALUE rb_str_inspect(VALUE string) {
    return quote(string, rb_cString, true);
}

VALUE rb_str_dump(VALUE string) {
    return quote(string, string_class_of(string), false);
}
