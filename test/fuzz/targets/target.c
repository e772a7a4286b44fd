/* What the fuzzing targets share. */
#include "test/fuzz/targets/target.h"

enum {
    SMALL_DIGITS = 4,
    IMPOSSIBLE_DIGITS = 17
};

void property_require(bool holds, const char *property) {
    if (!holds) {
        fprintf(stderr, "this does not hold: %s\n", property);
        abort();
    }
}

VALUE result_of(VALUE (*body)(VALUE), VALUE data) {
    int state = 0;
    VALUE result = rb_protect(body, data, &state);
    return state == 0 ? result : Qundef;
}

struct sample sample_take_field(struct sample *input) {
    struct sample field = {input->start, strnlen(input->start, input->length)};
    size_t taken = field.length + (field.length < input->length);
    *input = (struct sample){input->start + taken, input->length - taken};
    return field;
}

VALUE sample_to_string(struct sample sample) {
    return rb_str_new(sample.start, (long)sample.length);
}

bool sample_has_large_count(struct sample sample) {
    int digits = 0;
    for (size_t i = 0; i <= sample.length; i++) {
        if (i < sample.length && sample.start[i] >= '0' && sample.start[i] <= '9') {
            digits += digits > 0 || sample.start[i] != '0';
        } else if (digits > SMALL_DIGITS && digits < IMPOSSIBLE_DIGITS) {
            return true;
        } else {
            digits = 0;
        }
    }
    return false;
}
