/* The parsers that are fed arbitrary bytes, by libFuzzer (driver.c) and by property_test.c. */
#ifndef TEST_FUZZ_TARGETS_TARGET_H
#define TEST_FUZZ_TARGETS_TARGET_H

#include "core/builtin.h"

struct sample {
    const char *start;
    size_t length;
};

#define SEED(text)                                                                                 \
    { text, sizeof(text) - 1 }

struct target {
    const char *name;
    /* Needs a booted core. Returns whether the input was valid, and aborts if a property fails. */
    bool (*run)(struct sample input);
    const struct sample *seeds; /* valid inputs; a null `start` ends the list */
};

extern const struct target source_target;
extern const struct target marshal_target;
extern const struct target unpack_target;
extern const struct target sprintf_target;
extern const struct target regexp_target;

void property_require(bool holds, const char *property);

/* What `body(data)` gives, or Qundef if it raises. */
VALUE result_of(VALUE (*body)(VALUE), VALUE data);

/* Removes the bytes up to the first NUL, and that NUL, from `input`. */
struct sample sample_take_field(struct sample *input);

VALUE sample_to_string(struct sample sample);

/* Whether there is a number that is a valid size, and a large one. Honouring it is only slow. */
bool sample_has_large_count(struct sample sample);

#endif
