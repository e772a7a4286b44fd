/* Strings that are built from whole other Strings: joined, repeated, padded or reversed. */
#include "core/string/internal.h"

VALUE rb_str_plus(VALUE left, VALUE right) {
    right = string_from(right);
    long split = RSTRING_LEN(left);
    VALUE sum = string_allocate(rb_cString, split + RSTRING_LEN(right));
    memcpy(RSTRING_PTR(sum), string_bytes(left), (size_t)split);
    memcpy(RSTRING_PTR(sum) + split, string_bytes(right), (size_t)RSTRING_LEN(right));
    return string_infect(string_infect(sum, left), right);
}

VALUE rb_str_concat(VALUE string, VALUE string_or_byte) {
    if (FIXNUM_P(string_or_byte) && FIX2ULONG(string_or_byte) <= UCHAR_MAX) {
        string_append_byte(string, (int)FIX2LONG(string_or_byte));
        return string;
    }
    return rb_str_append(string, string_or_byte);
}

/* Fills `length` bytes with repeats of a unit that is not empty, doubling what is there. */
static void fill(char *target, long length, const char *unit, long unit_length) {
    long done = unit_length < length ? unit_length : length;
    memcpy(target, unit, (size_t)done);
    while (done < length) {
        long step = done < length - done ? done : length - done;
        memcpy(target + done, target, (size_t)step);
        done += step;
    }
}

VALUE rb_str_times(VALUE string, VALUE count) {
    long times = NUM2LONG(count);
    long length;
    if (times < 0) {
        rb_raise(rb_eArgError, "negative argument");
    }
    if (__builtin_mul_overflow(RSTRING_LEN(string), times, &length)) {
        rb_raise(rb_eArgError, "argument too big");
    }
    VALUE product = string_allocate(string_class_of(string), length);
    fill(RSTRING_PTR(product), length, string_bytes(string), RSTRING_LEN(string));
    return string_infect(product, string);
}

/* Of the padding, `halves_before` halves go in front. */
static VALUE justify(int argc, const VALUE *argv, VALUE self, int halves_before) {
    arguments_check(argc, 1, 2);
    long width = NUM2LONG(argv[0]);
    VALUE pad = argc == 2 ? string_from(argv[1]) : rb_str_new(" ", 1);
    if (RSTRING_LEN(pad) == 0) {
        rb_raise(rb_eArgError, "zero width padding");
    }
    long length = RSTRING_LEN(self);
    if (width <= length) {
        return string_copy(self);
    }
    long padding = width - length;
    long before = halves_before == 2 ? padding : padding / 2 * halves_before;
    VALUE result = string_allocate(string_class_of(self), width);
    char *bytes = RSTRING_PTR(result);
    fill(bytes, before, RSTRING_PTR(pad), RSTRING_LEN(pad));
    memcpy(bytes + before, string_bytes(self), (size_t)length);
    fill(bytes + before + length, padding - before, RSTRING_PTR(pad), RSTRING_LEN(pad));
    return string_infect(string_infect(result, self), pad);
}

VALUE string_ljust(int argc, VALUE *argv, VALUE self) {
    return justify(argc, argv, self, 0);
}

VALUE string_center(int argc, VALUE *argv, VALUE self) {
    return justify(argc, argv, self, 1);
}

VALUE string_rjust(int argc, VALUE *argv, VALUE self) {
    return justify(argc, argv, self, 2);
}

VALUE string_reverse_bang(VALUE self) {
    if (RSTRING_LEN(self) < 2) {
        return self;
    }
    rb_str_modify(self);
    for (char *low = RSTRING_PTR(self), *high = RSTRING_END(self) - 1; low < high; low++, high--) {
        char byte = *low;
        *low = *high;
        *high = byte;
    }
    return self;
}

VALUE string_reverse(VALUE self) {
    return string_reverse_bang(string_copy(self));
}
