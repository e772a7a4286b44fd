/* The template language of Array#pack and String#unpack. */
#ifndef CORE_FORMAT_TEMPLATE_H
#define CORE_FORMAT_TEMPLATE_H

#include "core/format/format.h"

#pragma GCC visibility push(hidden)

enum number_kind {
    NUMBER_NONE,
    NUMBER_SIGNED,
    NUMBER_UNSIGNED,
    NUMBER_FLOAT
};

/* How a directive such as "N" or "d" lays out one number. */
struct number_layout {
    enum number_kind kind;
    int size;
    bool big_endian;
};

/* A float of either size, and its bits. */
union float_image {
    float narrow;
    double wide;
    uint32_t narrow_bits;
    uint64_t wide_bits;
};

struct directive {
    char letter;
    bool star;
    bool counted;
    long count; /* 1 unless `counted` */
    struct number_layout number;
};

/* Reads the next directive, past blanks and comments. Returns false at the end. */
bool directive_read(struct input *template, struct directive *directive);

/* For the directives "b", "B", "h" and "H", which spell a byte in several characters. */

static inline int directive_place_bits(const struct directive *directive) {
    return directive->letter == 'b' || directive->letter == 'B' ? 1 : 4;
}

/* Where in its byte the bits of the character at `index` are. */
static inline int directive_place_shift(const struct directive *directive, long index) {
    int bits = directive_place_bits(directive);
    int offset = (int)(index % (CHAR_BIT / bits)) * bits;
    return directive->letter >= 'a' ? offset : CHAR_BIT - bits - offset;
}

#pragma GCC visibility pop

#endif
