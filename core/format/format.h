/* What the files of this folder share. */
#ifndef CORE_FORMAT_FORMAT_H
#define CORE_FORMAT_FORMAT_H

#include "core/numeric/numeric.h"
#include "core/string/string.h"

#pragma GCC visibility push(hidden)

/* Appends `count` copies of a byte, or nothing if `count` is negative. */
static inline void output_repeat(VALUE output, char byte, long count) {
    if (count > 0) {
        memset(string_reserve(output, count), byte, (size_t)count);
        rb_str_set_len(output, RSTRING_LEN(output) + count);
    }
}

/* The part of a String that has not been read yet. */
struct input {
    const char *cursor;
    const char *end;
};

/* The String must not change while it is read, so pass a frozen copy if Ruby code may run. */
static inline struct input input_of(VALUE string) {
    const char *start = string_bytes(string);
    return (struct input){start, start + RSTRING_LEN(string)};
}

static inline long input_left(const struct input *input) {
    return input->end - input->cursor;
}

/* The byte `offset` places ahead, or NUL past the end. */
static inline char input_peek(const struct input *input, long offset) {
    return offset < input_left(input) ? input->cursor[offset] : '\0';
}

static inline bool input_take(struct input *input, char expected) {
    bool found = input_left(input) > 0 && *input->cursor == expected;
    input->cursor += found;
    return found;
}

static inline bool input_at_digit(const struct input *input) {
    return place_value(input_peek(input, 0)) < 10;
}

/* Reads decimal digits, if any. Returns -1 for a number above `maximum`. */
static inline long input_take_number(struct input *input, long maximum) {
    long number = 0;
    while (input_at_digit(input)) {
        int digit = *input->cursor++ - '0';
        if (number > (maximum - digit) / 10) {
            return -1;
        }
        number = number * 10 + digit;
    }
    return number;
}

VALUE kernel_sprintf(int argc, VALUE *argv, VALUE self);
VALUE string_percent(VALUE format, VALUE arguments);
VALUE array_pack(VALUE array, VALUE template);
VALUE string_unpack(VALUE string, VALUE template);

#pragma GCC visibility pop

#endif
