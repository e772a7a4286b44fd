/* Upper and lower case. Only ASCII letters change, and never inside a multibyte character. */
#include "core/string/internal.h"

static int swapped(int byte) {
    return ascii_is_upper(byte) ? ascii_to_lower(byte) : ascii_to_upper(byte);
}

/* Returns nil if nothing changed. */
static inline VALUE convert_case(VALUE self, int (*first)(int), int (*rest)(int)) {
    rb_str_modify(self);
    unsigned char *bytes = (unsigned char *)RSTRING_PTR(self);
    bool changed = false;
    for (long i = 0, length = RSTRING_LEN(self); i < length; i += mbclen(bytes[i])) {
        int converted = i == 0 ? first(bytes[i]) : rest(bytes[i]);
        changed |= converted != bytes[i];
        bytes[i] = (unsigned char)converted;
    }
    return changed ? self : Qnil;
}

static VALUE converted_copy(VALUE self, VALUE (*convert)(VALUE)) {
    VALUE copy = string_copy(self);
    convert(copy);
    return copy;
}

VALUE string_upcase_bang(VALUE self) {
    return convert_case(self, ascii_to_upper, ascii_to_upper);
}

VALUE string_downcase_bang(VALUE self) {
    return convert_case(self, ascii_to_lower, ascii_to_lower);
}

VALUE string_capitalize_bang(VALUE self) {
    return convert_case(self, ascii_to_upper, ascii_to_lower);
}

VALUE string_swapcase_bang(VALUE self) {
    return convert_case(self, swapped, swapped);
}

VALUE string_upcase(VALUE self) {
    return converted_copy(self, string_upcase_bang);
}

VALUE string_downcase(VALUE self) {
    return converted_copy(self, string_downcase_bang);
}

VALUE string_capitalize(VALUE self) {
    return converted_copy(self, string_capitalize_bang);
}

VALUE string_swapcase(VALUE self) {
    return converted_copy(self, string_swapcase_bang);
}
