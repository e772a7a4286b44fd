/* Base64, uuencoding, quoted-printable, UTF-8 and BER. */
#include "core/format/codec.h"

#include "core/numeric/bignum.h"

static unsigned byte_at(const struct input *input, long offset) {
    return (unsigned char)input_peek(input, offset);
}

static void input_skip(struct input *input, long count) {
    input->cursor += count < input_left(input) ? count : input_left(input);
}

/* Base64 and uuencoding both write three bytes as four characters. */

static const char base64_alphabet[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
static const char uu_alphabet[] =
    "`!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_";

static struct input line_take(struct input *input, long requested_length) {
    enum {
        CUSTOMARY_LENGTH = 45
    };
    const char *start = input->cursor;
    input_skip(input, requested_length < 3 ? CUSTOMARY_LENGTH : requested_length / 3 * 3);
    return (struct input){start, input->cursor};
}

static void line_encode(VALUE output, struct input line, const char *alphabet, char padding) {
    char *out = string_reserve(output, (input_left(&line) + 2) / 3 * 4 + 1);
    for (; input_left(&line) > 0; input_skip(&line, 3)) {
        unsigned group = byte_at(&line, 0) << 16 | byte_at(&line, 1) << 8 | byte_at(&line, 2);
        for (int i = 0; i < 4; i++) {
            *out++ = i <= input_left(&line) ? alphabet[group >> (18 - 6 * i) & 63] : padding;
        }
    }
    *out++ = '\n';
    rb_str_set_len(output, out - RSTRING_PTR(output));
}

void base64_encode(VALUE output, struct input input, long line_length) {
    while (input_left(&input) > 0) {
        line_encode(output, line_take(&input, line_length), base64_alphabet, '=');
    }
}

void uu_encode(VALUE output, struct input input, long line_length) {
    while (input_left(&input) > 0) {
        struct input line = line_take(&input, line_length);
        string_append_byte(output, (unsigned char)(' ' + input_left(&line)));
        line_encode(output, line, uu_alphabet, '`');
    }
}

/* Writes the first `count` of a group's three bytes, and returns their end. */
static char *group_write(char *out, unsigned group, long count) {
    for (int i = 0; i < count; i++) {
        *out++ = (char)(group >> (16 - 8 * i));
    }
    return out;
}

static int base64_value(char character) {
    int value = place_value(character);
    if (value < 10) {
        return 52 + value;
    }
    if (value < 36) {
        return value - 10 + (character >= 'a' ? 26 : 0);
    }
    if (character == '+' || character == '/') {
        return character == '+' ? 62 : 63;
    }
    return -1;
}

/* 1.8 skips foreign characters, stops at padding, and drops a last group that lacks it. */
VALUE base64_decode(struct input *input) {
    VALUE bytes = rb_str_buf_new(input_left(input) / 4 * 3 + 2);
    char *out = RSTRING_PTR(bytes);
    unsigned group = 0;
    int filled = 0;
    for (; input_left(input) > 0; input->cursor++) {
        if (*input->cursor == '=' && filled >= 2) {
            out = group_write(out, group, filled - 1);
            break;
        }
        int value = base64_value(*input->cursor);
        if (value >= 0) {
            group |= (unsigned)value << (18 - 6 * filled++);
        }
        if (filled == 4) {
            out = group_write(out, group, 3);
            group = 0;
            filled = 0;
        }
    }
    rb_str_set_len(bytes, out - RSTRING_PTR(bytes));
    return bytes;
}

/* A line that ends early reads as zeros. */
static unsigned uu_take(struct input *input) {
    bool is_text = byte_at(input, 0) >= ' ' && byte_at(input, 0) < 0x80;
    return is_text ? (unsigned)(*input->cursor++ - ' ') & 63 : 0;
}

static bool is_line_end(unsigned byte) {
    return byte == '\n' || byte == '\r';
}

VALUE uu_decode(struct input *input) {
    long room = input_left(input) * 3 / 4;
    VALUE bytes = rb_str_buf_new(room);
    char *out = RSTRING_PTR(bytes);
    while (byte_at(input, 0) > ' ' && byte_at(input, 0) <= '`') {
        long wanted = uu_take(input);
        wanted = wanted < room ? wanted : room;
        room -= wanted;
        for (; wanted > 0 && input_left(input) > 0; wanted -= 3) {
            unsigned group = 0;
            for (int i = 0; i < 4; i++) {
                group = group << 6 | uu_take(input);
            }
            out = group_write(out, group, wanted < 3 ? wanted : 3);
        }
        /* One checksum character may stand before the end of the line. */
        if (is_line_end(byte_at(input, 0))) {
            input_skip(input, 1);
        } else if (input_left(input) == 1 || is_line_end(byte_at(input, 1))) {
            input_skip(input, 2);
        }
    }
    rb_str_set_len(bytes, out - RSTRING_PTR(bytes));
    return bytes;
}

/* Quoted-printable. */

void quoted_printable_encode(VALUE output, struct input input, long line_length) {
    enum {
        CUSTOMARY_LENGTH = 72
    };
    static const char soft_break[] = "=\n";
    static const char hexadecimal[] = "0123456789ABCDEF";
    long limit = line_length < 2 ? CUSTOMARY_LENGTH : line_length;
    long column = 0;
    bool after_blank = false;
    for (; input_left(&input) > 0; input.cursor++) {
        unsigned byte = byte_at(&input, 0);
        if (byte == '\n') {
            /* Mail may lose a blank at the end of a line. */
            rb_str_cat2(output, after_blank ? "=\n\n" : "\n");
            column = 0;
        } else if (byte == '\t' || (byte >= ' ' && byte <= '~' && byte != '=')) {
            string_append_byte(output, (int)byte);
            column++;
        } else {
            rb_str_cat(output, (char[]){'=', hexadecimal[byte >> 4], hexadecimal[byte & 15]}, 3);
            column += 3;
        }
        if (column > limit) {
            rb_str_cat2(output, soft_break);
            column = 0;
        }
        after_blank = column > 0 && (byte == ' ' || byte == '\t');
    }
    if (column > 0) {
        rb_str_cat2(output, soft_break);
    }
}

VALUE quoted_printable_decode(struct input *input) {
    VALUE bytes = rb_str_buf_new(input_left(input));
    char *out = RSTRING_PTR(bytes);
    while (input_left(input) > 0) {
        int high = place_value(input_peek(input, 1));
        int low = place_value(input_peek(input, 2));
        if (!input_take(input, '=')) {
            *out++ = *input->cursor++;
        } else if (high < 16 && low < 16) {
            *out++ = (char)(high << 4 | low);
            input_skip(input, 2);
        } else if (byte_at(input, 0) == '\r' && byte_at(input, 1) == '\n') {
            input_skip(input, 2);
        } else if (!input_take(input, '\n')) {
            input_skip(input, high < 16);
            break;
        }
    }
    rb_str_set_len(bytes, out - RSTRING_PTR(bytes));
    return bytes;
}

/* UTF-8. */

enum {
    UTF8_LONGEST = 6
};

static int utf8_length(long code) {
    int length = code < 0x80 ? 1 : 2;
    while (length > 1 && code >> (5 * length + 1) != 0) {
        length++;
    }
    return length;
}

void utf8_encode(VALUE output, long code) {
    if (code < 0 || code > INT32_MAX) {
        rb_raise(rb_eRangeError, "pack(U): value out of range");
    }
    char bytes[UTF8_LONGEST];
    int length = utf8_length(code);
    for (int i = length - 1; i > 0; i--, code >>= 6) {
        bytes[i] = (char)(0x80 | (code & 0x3f));
    }
    bytes[0] = (char)(length == 1 ? code : code | 0xff00 >> length);
    rb_str_cat(output, bytes, length);
}

long utf8_decode(struct input *input) {
    static const char malformed[] = "malformed UTF-8 character";
    unsigned lead = byte_at(input, 0);
    int length = __builtin_clz(~(lead << 24));
    if (length == 0) {
        return *input->cursor++;
    }
    if (length == 1 || length > UTF8_LONGEST) {
        rb_raise(rb_eArgError, "%s", malformed);
    }
    if (length > input_left(input)) {
        rb_raise(rb_eArgError, "%s (expected %d bytes, given %ld bytes)", malformed, length,
                 input_left(input));
    }
    long code = lead & 0x7f >> length;
    for (int i = 1; i < length; i++) {
        if ((byte_at(input, i) & 0xc0) != 0x80) {
            rb_raise(rb_eArgError, "%s", malformed);
        }
        code = code << 6 | (byte_at(input, i) & 0x3f);
    }
    if (utf8_length(code) < length) {
        rb_raise(rb_eArgError, "redundant UTF-8 sequence");
    }
    input_skip(input, length);
    return code;
}

/* BER: base 128, with the top bit set in every byte but the last. */

enum {
    BER_BITS = 7,
    BER_MORE = 1 << BER_BITS
};

void ber_encode(VALUE output, VALUE integer) {
    if (bignum_sign(integer) < 0) {
        rb_raise(rb_eArgError, "can't compress negative numbers");
    }
    VALUE bignum = bignum_from_integer(integer);
    for (long place = (bignum_bit_length(bignum) - 1) / BER_BITS; place >= 0; place--) {
        long bit = place * BER_BITS;
        uint64_t window = 0;
        for (long i = bit / DIGIT_BITS + 1; i >= bit / DIGIT_BITS; i--) {
            window =
                window << DIGIT_BITS | (i < RBIGNUM_LEN(bignum) ? bignum_digits(bignum)[i] : 0);
        }
        int value = (int)(window >> bit % DIGIT_BITS & (BER_MORE - 1));
        string_append_byte(output, place > 0 ? value | BER_MORE : value);
    }
}

VALUE ber_decode(struct input *input) {
    long count = 1;
    while (byte_at(input, count - 1) & BER_MORE) {
        count++;
    }
    VALUE integer = Qnil;
    if (count <= input_left(input)) {
        unsigned char *places = gc_buffer_new((size_t)count);
        for (long i = 0; i < count; i++) {
            places[i] = byte_at(input, i) & (BER_MORE - 1);
        }
        integer = bignum_from_places(places, count, BER_MORE, false);
    }
    input_skip(input, count);
    return integer;
}
