/* Counting, gathering and unpacking the arguments of C methods. */
#include "core/dispatch/internal.h"

void error_argument_count(int given, int expected) {
    rb_raise(rb_eArgError, "wrong number of arguments (%d for %d)", given, expected);
}

void arguments_check(int argc, int minimum, int maximum) {
    if (argc < minimum) {
        error_argument_count(argc, minimum);
    }
    if (maximum >= 0 && argc > maximum) {
        error_argument_count(argc, maximum);
    }
}

VALUE *arguments_gather(VALUE *room, int count, va_list list) {
    VALUE *values = arguments_room(room, count);
    for (int i = 0; i < count; i++) {
        values[i] = va_arg(list, VALUE);
    }
    return values;
}

VALUE *arguments_from_array(VALUE *room, VALUE array, int *count) {
    Check_Type(array, T_ARRAY);
    long length = RARRAY_LEN(array);
    if (length > INT_MAX) {
        rb_raise(rb_eArgError, "too many arguments (%ld)", length);
    }
    VALUE *values = arguments_room(room, length);
    for (long i = 0; i < length; i++) {
        values[i] = RARRAY(array)->ptr[i];
    }
    *count = (int)length;
    return values;
}

/* A format of rb_scan_args: "12*&" is one required, two optional, the rest and the block. */
struct scan_format {
    int required;
    int optional;
    bool rest;
    bool block;
};

static struct scan_format scan_format_parse(const char *text) {
    struct scan_format format = {0};
    const char *next = text;
    if (*next >= '0' && *next <= '9') {
        format.required = *next++ - '0';
        if (*next >= '0' && *next <= '9') {
            format.optional = *next++ - '0';
        }
    }
    format.rest = *next == '*';
    next += format.rest;
    format.block = *next == '&';
    next += format.block;
    if (*next) {
        rb_fatal("bad scan arg format: %s", text);
    }
    return format;
}

static void assign(VALUE *variable, VALUE value) {
    if (variable) {
        *variable = value;
    }
}

int rb_scan_args(int argc, const VALUE *argv, const char *text, ...) {
    struct scan_format format = scan_format_parse(text);
    int named = format.required + format.optional;
    arguments_check(argc, format.required, format.rest ? -1 : named);

    va_list variables;
    va_start(variables, text);
    for (int i = 0; i < named; i++) {
        assign(va_arg(variables, VALUE *), i < argc ? argv[i] : Qnil);
    }
    if (format.rest) {
        assign(va_arg(variables, VALUE *),
               argc > named ? rb_ary_new4(argc - named, argv + named) : rb_ary_new());
    }
    if (format.block) {
        assign(va_arg(variables, VALUE *), block_to_proc(running.frame->block));
    }
    va_end(variables);
    return argc;
}
