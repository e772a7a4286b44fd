/* One %-directive of sprintf, and the writing of a value as it says. */
#ifndef CORE_FORMAT_FIELD_H
#define CORE_FORMAT_FIELD_H

#include "core/format/format.h"

#pragma GCC visibility push(hidden)

enum field_flag {
    FIELD_SPACE = 1 << 0,
    FIELD_ALTERNATE = 1 << 1,
    FIELD_PLUS = 1 << 2,
    FIELD_LEFT = 1 << 3,
    FIELD_ZERO = 1 << 4,
    FIELD_WIDTH = 1 << 5,
    FIELD_PRECISION = 1 << 6,
};

/* The characters of the first five flags, in order. */
#define FIELD_FLAG_CHARACTERS " #+-0"

struct field {
    unsigned flags;
    long width;     /* 0 if none */
    long precision; /* negative if none */
    char conversion;
};

void field_write_bytes(VALUE output, const struct field *field, const char *bytes, long length);
void field_write_integer(VALUE output, const struct field *field, VALUE integer);
void field_write_float(VALUE output, const struct field *field, double value);

#pragma GCC visibility pop

#endif
