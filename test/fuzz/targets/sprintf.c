/* sprintf. The input is a format, a NUL, and a letter for the type of each argument followed by
 * the bytes of its value. */
#include "test/fuzz/targets/target.h"

static void sample_take(struct sample *input, void *value, size_t size) {
    size = size < input->length ? size : input->length;
    memcpy(value, input->start, size);
    *input = (struct sample){input->start + size, input->length - size};
}

/* Any argument may be taken as a width, so none is both large and small enough for one. */
static VALUE argument_take(struct sample *input) {
    char type = 0;
    short small = 0;
    long large = 0;
    double real = 0;
    sample_take(input, &type, sizeof type);
    switch (type) {
    case 'i':
        sample_take(input, &small, sizeof small);
        return INT2FIX(small / 16);
    case 'b':
        sample_take(input, &large, sizeof large);
        return rb_funcall(LONG2NUM(large), rb_intern("<<"), 1, INT2FIX(32 + (large & 63)));
    case 'f':
        sample_take(input, &real, sizeof real);
        return rb_float_new(__builtin_fabs(real) > 1e4 && __builtin_fabs(real) < 1e10 ? 0 : real);
    case 's':
        return sample_to_string(sample_take_field(input));
    default:
        return Qnil;
    }
}

static VALUE format(VALUE arguments) {
    return rb_f_sprintf((int)RARRAY_LEN(arguments), RARRAY_PTR(arguments));
}

static bool sprintf_run(struct sample input) {
    struct sample directives = sample_take_field(&input);
    if (sample_has_large_count(directives)) {
        return false;
    }
    VALUE arguments = rb_ary_new3(1, sample_to_string(directives));
    while (input.length > 0) {
        rb_ary_push(arguments, argument_take(&input));
    }
    VALUE text = result_of(format, arguments);
    property_require(text == Qundef || RSTRING_PTR(text)[RSTRING_LEN(text)] == '\0',
                     "the result is terminated");
    return text != Qundef;
}

static const struct sample seeds[] = {
    SEED("%d %+5i %-#8x %#.9o % b %u %%\0iabi\xf0\xffiabi\xf0\xffiabi\xf0\xff"),
    SEED("%#020X %.70B %d %d\0babcdefg\xffibabcdefghs0x1_f\0"),
    SEED("%f %10.3e %#G %g %+E\0fabcdefghiabs1e3\0f\0\0\0\0\0\0\xf0\x7f"
         "babcdefgh"),
    SEED("%*.*s %-3c %p\0i\x40\0i\x20\0stext\0iabs\n\xff\0"),
    SEED("%2$s %1$*3$d%\n\0iabni\x80\xff"),
    {0},
};

const struct target sprintf_target = {"sprintf", sprintf_run, seeds};
