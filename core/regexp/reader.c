/* Reading characters and their escapes from a pattern's source. */
#include "core/regexp/reader.h"

#include "core/error/error.h"
#include "core/string/ascii.h"

#define INVALID_ESCAPE "Invalid escape character syntax"

void reader_fail(struct reader *reader, const char *format, ...) {
    if (NIL_P(reader->translation->problem)) {
        va_list arguments;
        va_start(arguments, format);
        reader->translation->problem = error_vformat(format, arguments);
        va_end(arguments);
    }
    reader->next = reader->end;
}

void reader_warn(const struct reader *reader, const char *message) {
    if (reader->translation->warns && NIL_P(reader->translation->problem)) {
        rb_warn("%s", message);
    }
}

int reader_take(struct reader *reader) {
    if (reader->next == reader->end) {
        reader_fail(reader, PREMATURE_END);
        return END_OF_SOURCE;
    }
    return *reader->next++;
}

struct character reader_character(struct reader *reader) {
    struct character character = {.length = 1, .bytes = {(unsigned char)reader_take(reader)}};
    while (character.length <= reader->extra_bytes[character.bytes[0]]) {
        character.bytes[character.length++] = (unsigned char)reader_take(reader);
    }
    return character;
}

static int digit_value(int byte) {
    int letter = ascii_to_lower(byte);
    if (letter >= 'a' && letter <= 'f') {
        return letter - 'a' + 10;
    }
    return ascii_is_digit(byte) ? byte - '0' : INT_MAX;
}

static int read_digits(struct reader *reader, int base, int most) {
    int number = 0;
    for (; most > 0 && digit_value(reader_peek(reader)) < base; most--) {
        number = number * base + digit_value(*reader->next++);
    }
    return number;
}

/* The byte that \n and its like stand for, or 0. */
static int control_named(int letter) {
    static const char controls[BYTE_VALUES] = {
        ['a'] = '\a', ['b'] = '\b', ['e'] = '\033', ['f'] = '\f',
        ['n'] = '\n', ['r'] = '\r', ['t'] = '\t',   ['v'] = '\v',
    };
    return letter == END_OF_SOURCE ? 0 : controls[letter];
}

static bool starts_modifier(int letter) {
    return letter == 'c' || letter == 'C' || letter == 'M';
}

/* A chain of \M-, \C- and \c, and the byte that they modify. */
static int read_modified(struct reader *reader) {
    int meta = 0;
    int control_mask = UCHAR_MAX;
    while (starts_modifier(reader_peek(reader))) {
        int letter = *reader->next++;
        if ((letter != 'c' && !reader_accept(reader, '-')) || reader->next == reader->end) {
            break;
        }
        meta |= letter == 'M' ? 0x80 : 0;
        int byte = *reader->next++;
        if (letter != 'M' && byte == '?') {
            return (0x7f & control_mask) | meta;
        }
        control_mask = letter == 'M' ? control_mask : 0x9f;
        if (byte != '\\') {
            return (byte & control_mask) | meta;
        }
        if (reader->next < reader->end && !starts_modifier(*reader->next)) {
            return (reader_escape(reader).bytes[0] & control_mask) | meta;
        }
    }
    reader_fail(reader, INVALID_ESCAPE);
    return 0;
}

struct character reader_escape(struct reader *reader) {
    int letter = reader_peek(reader);
    int byte;
    if (ascii_is_digit(letter)) {
        byte = read_digits(reader, 8, 3);
    } else if (reader_accept(reader, 'x')) {
        if (digit_value(reader_peek(reader)) == INT_MAX) {
            reader_fail(reader, INVALID_ESCAPE);
        }
        byte = read_digits(reader, 16, 2);
    } else if (starts_modifier(letter)) {
        byte = read_modified(reader);
    } else if (control_named(letter)) {
        byte = control_named(*reader->next++);
    } else {
        return reader_character(reader);
    }
    return (struct character){.length = 1, .bytes = {(unsigned char)byte}, .is_numeric = true};
}
