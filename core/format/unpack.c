/* String#unpack. No Ruby code runs once it has begun, so the String cannot change under it. */
#include "core/format/codec.h"
#include "core/format/template.h"
#include "core/undeclared.h"

#include <stdint.h>

struct unpacker {
    VALUE source;
    struct input input;
    VALUE items;
    long next_pointer; /* where to look first, since addresses usually come in the order packed */
};

static void string_push(const struct unpacker *unpacker, VALUE string) {
    OBJ_INFECT(string, unpacker->source);
    rb_ary_push(unpacker->items, string);
}

/* The directive's count, but no more than `available`. */
static long count_within(const struct directive *directive, long available) {
    return directive->star || directive->count > available ? available : directive->count;
}

/* Numbers. */

static double float_from_bits(uint64_t bits, int size) {
    union float_image number = {.wide_bits = bits};
    if (size == sizeof(double)) {
        return number.wide;
    }
    number.narrow_bits = (uint32_t)bits;
    return number.narrow;
}

static VALUE number_take(struct input *input, struct number_layout layout) {
    uint64_t bits = 0;
    for (int i = 0; i < layout.size; i++) {
        char byte = input->cursor[layout.big_endian ? i : layout.size - 1 - i];
        bits = bits << CHAR_BIT | (unsigned char)byte;
    }
    input->cursor += layout.size;
    if (layout.kind == NUMBER_FLOAT) {
        return float_new(float_from_bits(bits, layout.size));
    }
    int unused = ((int)sizeof bits - layout.size) * CHAR_BIT;
    return layout.kind == NUMBER_SIGNED ? LONG2NUM((long)(bits << unused) >> unused)
                                        : ULONG2NUM(bits);
}

/* Numbers that the String is too short for are nil. */
static void numbers_unpack(struct unpacker *unpacker, const struct directive *directive) {
    long count = count_within(directive, input_left(&unpacker->input) / directive->number.size);
    for (long i = 0; i < count; i++) {
        rb_ary_push(unpacker->items, number_take(&unpacker->input, directive->number));
    }
    if (!directive->star && count < directive->count) {
        long last = RARRAY_LEN(unpacker->items) + (directive->count - count) - 1;
        rb_ary_store(unpacker->items, last, Qnil);
    }
}

static void variable_numbers_unpack(struct unpacker *unpacker, const struct directive *directive) {
    struct input *input = &unpacker->input;
    long count = count_within(directive, input_left(input));
    for (long i = 0; i < count && input_left(input) > 0; i++) {
        VALUE number = directive->letter == 'U' ? LONG2FIX(utf8_decode(input)) : ber_decode(input);
        if (!NIL_P(number)) {
            rb_ary_push(unpacker->items, number);
        }
    }
}

/* Strings. */

static VALUE bytes_take(struct input *input, const struct directive *directive) {
    const char *start = input->cursor;
    long width = count_within(directive, input_left(input));
    long length = directive->letter == 'Z' ? (long)strnlen(start, (size_t)width) : width;
    while (directive->letter == 'A' && length > 0 &&
           (start[length - 1] == ' ' || start[length - 1] == '\0')) {
        length--;
    }
    bool ends_at_nul = directive->letter == 'Z' && directive->star && length < width;
    input->cursor += ends_at_nul ? length + 1 : width;
    return rb_str_new(start, length);
}

static VALUE places_take(struct input *input, const struct directive *directive) {
    int bits = directive_place_bits(directive);
    long per_byte = CHAR_BIT / bits;
    long count = count_within(directive, input_left(input) * per_byte);
    VALUE text = rb_str_new(NULL, count);
    for (long i = 0; i < count; i++) {
        unsigned byte = (unsigned char)input->cursor[i / per_byte];
        unsigned place = byte >> directive_place_shift(directive, i) & ((1U << bits) - 1);
        RSTRING_PTR(text)[i] = ruby_digitmap[place];
    }
    input->cursor += (count + per_byte - 1) / per_byte;
    return text;
}

/* Pointers. An address is never followed, only looked up among the Strings that pack recorded. */

static VALUE pointer_take(struct unpacker *unpacker) {
    struct input *input = &unpacker->input;
    VALUE candidates = rb_str_associated(unpacker->source);
    const char *address;
    memcpy(&address, input->cursor, sizeof address);
    input->cursor += sizeof address;
    if (!address) {
        return Qnil;
    }
    if (!RTEST(candidates)) {
        rb_raise(rb_eArgError, "no associated pointer");
    }
    long count = RARRAY_LEN(candidates);
    for (long i = 0; i < count; i++) {
        VALUE candidate = RARRAY_PTR(candidates)[unpacker->next_pointer++ % count];
        if (has_type(candidate, T_STRING) && RSTRING_PTR(candidate) == address) {
            return candidate;
        }
    }
    rb_raise(rb_eArgError, "non associated pointer");
}

/* The count of "p" is a number of pointers, and that of "P" the length of one target. */
static void pointers_unpack(struct unpacker *unpacker, const struct directive *directive) {
    long available = input_left(&unpacker->input) / (long)sizeof(char *);
    long length = directive->star ? input_left(&unpacker->input) : directive->count;
    bool is_sized = directive->letter == 'P';
    for (long i = is_sized ? available > 0 : count_within(directive, available); i > 0; i--) {
        VALUE target = pointer_take(unpacker);
        if (is_sized && !NIL_P(target) && length < RSTRING_LEN(target)) {
            target = rb_tainted_str_new(RSTRING_PTR(target), length);
        }
        rb_ary_push(unpacker->items, target);
    }
}

/* Directives. */

static void position_move(struct unpacker *unpacker, const struct directive *directive) {
    struct input whole = input_of(unpacker->source);
    long position = unpacker->input.cursor - whole.cursor;
    long count = directive->star ? input_left(&unpacker->input) : directive->count;
    if (directive->letter == '@') {
        position = directive->star || directive->counted ? count : 0;
    } else {
        position += directive->letter == 'X' ? -count : count;
    }
    if (position < 0 || position > input_left(&whole)) {
        rb_raise(rb_eArgError, "%c outside of string", directive->letter);
    }
    unpacker->input.cursor = whole.cursor + position;
}

static void directive_unpack(struct unpacker *unpacker, const struct directive *directive) {
    struct input *input = &unpacker->input;
    switch (directive->letter) {
    case 'a':
    case 'A':
    case 'Z':
        string_push(unpacker, bytes_take(input, directive));
        break;
    case 'b':
    case 'B':
    case 'h':
    case 'H':
        string_push(unpacker, places_take(input, directive));
        break;
    case 'm':
        string_push(unpacker, base64_decode(input));
        break;
    case 'M':
        string_push(unpacker, quoted_printable_decode(input));
        break;
    case 'u':
        string_push(unpacker, uu_decode(input));
        break;
    case 'U':
    case 'w':
        variable_numbers_unpack(unpacker, directive);
        break;
    case 'p':
    case 'P':
        pointers_unpack(unpacker, directive);
        break;
    case 'x':
    case 'X':
    case '@':
        position_move(unpacker, directive);
        break;
    default:
        if (directive->number.kind != NUMBER_NONE) {
            numbers_unpack(unpacker, directive);
        }
    }
}

VALUE string_unpack(VALUE string, VALUE template) {
    struct input directives = input_of(StringValue(template));
    struct unpacker unpacker = {.source = string, .input = input_of(string), .items = rb_ary_new()};
    struct directive directive;
    while (directive_read(&directives, &directive)) {
        directive_unpack(&unpacker, &directive);
    }
    RB_GC_GUARD(template);
    RB_GC_GUARD(string);
    return unpacker.items;
}
