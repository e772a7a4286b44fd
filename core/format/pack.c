/* Array#pack. */
#include "core/format/codec.h"
#include "core/format/template.h"

#include <stdint.h>

struct packer {
    VALUE items;
    long taken;
    VALUE output;
    VALUE pointed_to; /* an Array of the Strings whose addresses were packed, or nil */
};

/* Converting an item runs Ruby code, which may shorten the Array. */
static VALUE item_take(struct packer *packer) {
    if (packer->taken >= RARRAY_LEN(packer->items)) {
        rb_raise(rb_eArgError, "too few arguments");
    }
    return RARRAY_PTR(packer->items)[packer->taken++];
}

static VALUE item_as_string(const struct packer *packer, VALUE item) {
    StringValue(item);
    OBJ_INFECT(packer->output, item);
    return item;
}

/* Numbers. */

static uint64_t float_bits(double value, int size) {
    union float_image number = {.wide = value};
    if (size == sizeof(double)) {
        return number.wide_bits;
    }
    number.narrow = (float)value;
    return number.narrow_bits;
}

static void number_pack(VALUE output, struct number_layout layout, VALUE item) {
    uint64_t bits = layout.kind == NUMBER_FLOAT
                        ? float_bits(RFLOAT_VALUE(rb_Float(item)), layout.size)
                        : integer_to_word(rb_to_int(item), "unsigned long");
    char bytes[sizeof bits];
    for (int i = 0; i < layout.size; i++) {
        bytes[layout.big_endian ? layout.size - 1 - i : i] = (char)(bits >> CHAR_BIT * i);
    }
    rb_str_cat(output, bytes, layout.size);
}

/* Strings. */

static void bytes_pack(VALUE output, const struct directive *directive, struct input text) {
    long length = input_left(&text);
    long width = directive->star ? length + (directive->letter == 'Z') : directive->count;
    rb_str_cat(output, text.cursor, length < width ? length : width);
    output_repeat(output, directive->letter == 'A' ? ' ' : '\0', width - length);
}

/* Any character is accepted: letters count up from ten, and the rest give their low bits. */
static int place_of(char character, int bits) {
    int value = place_value(character);
    return (bits > 1 && value < 36 ? value : character) & ((1 << bits) - 1);
}

static void places_pack(VALUE output, const struct directive *directive, struct input text) {
    int bits = directive_place_bits(directive);
    long per_byte = CHAR_BIT / bits;
    long wanted = directive->star ? input_left(&text) : directive->count;
    long count = wanted < input_left(&text) ? wanted : input_left(&text);
    long start = RSTRING_LEN(output);
    /* For missing bits, 1.8 adds a byte for every two, as if they were hexadecimal digits. */
    long size = bits == 1 ? (count + 7) / 8 + (wanted - count + 1) / 2 : (wanted + 1) / 2;
    output_repeat(output, '\0', size);
    unsigned char *bytes = (unsigned char *)RSTRING_PTR(output) + start;
    for (long i = 0; i < count; i++) {
        bytes[i / per_byte] |= place_of(text.cursor[i], bits)
                               << directive_place_shift(directive, i);
    }
}

static void string_pack(struct packer *packer, const struct directive *directive) {
    VALUE item = item_take(packer);
    char letter = directive->letter;
    if (letter == 'M') {
        item = rb_obj_as_string(item);
    } else if (NIL_P(item) && letter != 'm' && letter != 'u') {
        item = rb_str_new(NULL, 0);
    }
    item = item_as_string(packer, item);
    struct input text = input_of(item);
    switch (letter) {
    case 'm':
        base64_encode(packer->output, text, directive->count);
        break;
    case 'u':
        uu_encode(packer->output, text, directive->count);
        break;
    case 'M':
        quoted_printable_encode(packer->output, text, directive->count);
        break;
    case 'a':
    case 'A':
    case 'Z':
        bytes_pack(packer->output, directive, text);
        break;
    default:
        places_pack(packer->output, directive, text);
    }
    RB_GC_GUARD(item);
}

/* The result keeps the String alive, and lets unpack check the address. */
static void pointer_pack(struct packer *packer, VALUE item, long least_length) {
    const char *address = NULL;
    if (!NIL_P(item)) {
        item = rb_obj_taint(item_as_string(packer, item));
        if (RSTRING_LEN(item) < least_length) {
            rb_raise(rb_eArgError, "too short buffer for P(%ld for %ld)", RSTRING_LEN(item),
                     least_length);
        }
        address = RSTRING_PTR(item);
        if (NIL_P(packer->pointed_to)) {
            packer->pointed_to = rb_ary_new();
        }
        rb_ary_push(packer->pointed_to, item);
    }
    rb_str_cat(packer->output, (const char *)&address, sizeof address);
}

/* Directives. */

static void position_move(VALUE output, const struct directive *directive) {
    long count = directive->star ? 0 : directive->count;
    long distance = directive->letter == 'X' ? -count : count;
    if (directive->letter == '@') {
        distance -= RSTRING_LEN(output);
    }
    if (RSTRING_LEN(output) + distance < 0) {
        rb_raise(rb_eArgError, "X outside of string");
    }
    if (distance < 0) {
        rb_str_set_len(output, RSTRING_LEN(output) + distance);
    }
    output_repeat(output, '\0', distance);
}

/* For the directives whose count is a number of items. */
static void items_pack(struct packer *packer, const struct directive *directive) {
    long count = directive->star ? RARRAY_LEN(packer->items) - packer->taken : directive->count;
    for (long i = 0; i < count; i++) {
        VALUE item = item_take(packer);
        switch (directive->letter) {
        case 'U':
            utf8_encode(packer->output, NUM2INT(rb_to_int(item)));
            break;
        case 'w':
            ber_encode(packer->output, is_bignum(item) ? item : rb_to_int(item));
            break;
        case 'p':
            pointer_pack(packer, item, 0);
            break;
        default:
            number_pack(packer->output, directive->number, item);
        }
    }
}

/* 1.8 ignores a letter that it does not know. */
static void directive_pack(struct packer *packer, const struct directive *directive) {
    char letter = directive->letter;
    if (letter == '\0') {
        return;
    }
    if (directive->number.kind != NUMBER_NONE || strchr("Uwp", letter)) {
        items_pack(packer, directive);
    } else if (strchr("aAZbBhHmMu", letter)) {
        string_pack(packer, directive);
    } else if (strchr("xX@", letter)) {
        position_move(packer->output, directive);
    } else if (letter == 'P') {
        pointer_pack(packer, item_take(packer), directive->count);
    }
}

VALUE array_pack(VALUE array, VALUE template) {
    template = rb_str_new4(StringValue(template));
    struct input directives = input_of(template);
    struct packer packer = {.items = array, .output = rb_str_buf_new(0), .pointed_to = Qnil};
    struct directive directive;
    while (directive_read(&directives, &directive)) {
        directive_pack(&packer, &directive);
    }
    if (!NIL_P(packer.pointed_to)) {
        rb_str_associate(packer.output, packer.pointed_to);
    }
    OBJ_INFECT(packer.output, template);
    return packer.output;
}
