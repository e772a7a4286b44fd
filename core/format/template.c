/* Reading the directives of a pack or unpack template. */
#include "core/format/template.h"

#include "core/string/ascii.h"

#define BIG true
#define LITTLE false
#define NATIVE (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

static const struct number_layout layouts[UCHAR_MAX + 1] = {
    ['c'] = {NUMBER_SIGNED, 1, NATIVE},   ['C'] = {NUMBER_UNSIGNED, 1, NATIVE},
    ['s'] = {NUMBER_SIGNED, 2, NATIVE},   ['S'] = {NUMBER_UNSIGNED, 2, NATIVE},
    ['i'] = {NUMBER_SIGNED, 4, NATIVE},   ['I'] = {NUMBER_UNSIGNED, 4, NATIVE},
    ['l'] = {NUMBER_SIGNED, 4, NATIVE},   ['L'] = {NUMBER_UNSIGNED, 4, NATIVE},
    ['q'] = {NUMBER_SIGNED, 8, NATIVE},   ['Q'] = {NUMBER_UNSIGNED, 8, NATIVE},
    ['n'] = {NUMBER_UNSIGNED, 2, BIG},    ['N'] = {NUMBER_UNSIGNED, 4, BIG},
    ['v'] = {NUMBER_UNSIGNED, 2, LITTLE}, ['V'] = {NUMBER_UNSIGNED, 4, LITTLE},
    ['f'] = {NUMBER_FLOAT, 4, NATIVE},    ['F'] = {NUMBER_FLOAT, 4, NATIVE},
    ['d'] = {NUMBER_FLOAT, 8, NATIVE},    ['D'] = {NUMBER_FLOAT, 8, NATIVE},
    ['e'] = {NUMBER_FLOAT, 4, LITTLE},    ['E'] = {NUMBER_FLOAT, 8, LITTLE},
    ['g'] = {NUMBER_FLOAT, 4, BIG},       ['G'] = {NUMBER_FLOAT, 8, BIG},
};

static void blanks_and_comments_skip(struct input *template) {
    bool in_comment = false;
    for (; input_left(template) > 0; template->cursor++) {
        char character = *template->cursor;
        in_comment = character == '#' || (in_comment && character != '\n');
        if (!in_comment && !ascii_is_space(character)) {
            return;
        }
    }
}

bool directive_read(struct input *template, struct directive *directive) {
    static const char native_letters[] = "sSiIlL";
    blanks_and_comments_skip(template);
    if (input_left(template) == 0) {
        return false;
    }
    char letter = *template->cursor++;
    *directive = (struct directive){.letter = letter, .number = layouts[(unsigned char)letter]};

    char modifier = input_peek(template, 0);
    if (input_take(template, '_') || input_take(template, '!')) {
        if (!memchr(native_letters, letter, sizeof native_letters - 1)) {
            rb_raise(rb_eArgError, "'%c' allowed only after types %s", modifier, native_letters);
        }
        if (letter == 'l' || letter == 'L') {
            directive->number.size = sizeof(long);
        }
    }

    directive->counted = input_at_digit(template);
    directive->star = input_take(template, '*');
    directive->count = directive->counted ? input_take_number(template, FIXNUM_MAX) : 1;
    if (directive->count < 0) {
        rb_raise(rb_eRangeError, "pack length too big");
    }
    if (letter == '%') {
        rb_raise(rb_eArgError, "%% is not supported");
    }
    return true;
}
