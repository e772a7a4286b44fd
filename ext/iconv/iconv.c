/* Iconv: conversion between character sets, on the C library's iconv. lib/iconv/interface.rb adds
 * the exceptions and the class methods. */
#include "ruby.h"

#include <errno.h>
#include <iconv.h>
#include <stdbool.h>

/* Output is made in pieces of this size. */
enum {
    PIECE_SIZE = 4096
};

/* How much of the unconverted text an exception's message quotes. */
enum {
    QUOTED_BYTES = 16
};

static VALUE iconv_class;

/* An Iconv's DATA_PTR is its descriptor, and null once it is closed. */
static void descriptor_free(void *descriptor) {
    if (descriptor) {
        iconv_close(descriptor);
    }
}

static iconv_t descriptor_of(VALUE self) {
    if (!DATA_PTR(self)) {
        rb_raise(rb_eArgError, "closed iconv");
    }
    return DATA_PTR(self);
}

static VALUE iconv_allocate(VALUE klass) {
    return Data_Wrap_Struct(klass, NULL, descriptor_free, NULL);
}

NORETURN(static void fail(const char *kind, VALUE message, VALUE success, VALUE failed));

static void fail(const char *kind, VALUE message, VALUE success, VALUE failed) {
    VALUE arguments[] = {message, success, failed};
    rb_exc_raise(rb_class_new_instance(3, arguments, rb_const_get(iconv_class, rb_intern(kind))));
}

/* Opening. */

static VALUE system_name(VALUE name) {
    VALUE map = rb_funcall(iconv_class, rb_intern("charset_map"), 0);
    VALUE key = rb_funcall(StringValue(name), rb_intern("downcase"), 0);
    VALUE mapped = rb_hash_aref(map, key);
    return NIL_P(mapped) ? name : StringValue(mapped);
}

static VALUE iconv_initialize(VALUE self, VALUE to, VALUE from) {
    to = system_name(to);
    from = system_name(from);
    iconv_t descriptor = iconv_open(StringValueCStr(to), StringValueCStr(from));
    if ((intptr_t)descriptor != -1) {
        if (DATA_PTR(self)) {
            iconv_close(DATA_PTR(self));
        }
        DATA_PTR(self) = descriptor;
        return self;
    }
    if (errno != EINVAL) {
        rb_sys_fail("iconv_open");
    }
    VALUE parts[] = {rb_str_new2("invalid encoding (%p, %p)"), to, from};
    fail("InvalidEncoding", rb_f_sprintf(3, parts), Qnil, rb_assoc_new(to, from));
}

/* Converting. */

/* Appends to `output` what `*input` converts to, or with null arguments what returns the converter
 * to its initial state. Returns 0, or the errno that stopped it. */
static int convert(iconv_t descriptor, char **input, size_t *remaining, VALUE output) {
    for (;;) {
        char piece[PIECE_SIZE];
        char *end = piece;
        size_t room = sizeof piece;
        size_t before = input ? *remaining : 0;
        int error = iconv(descriptor, input, remaining, &end, &room) == (size_t)-1 ? errno : 0;
        rb_str_cat(output, piece, end - piece);

        /* With //IGNORE, glibc reports the bytes that it skipped after it has passed them. Only an
         * attempt that gets no further is a real failure. */
        bool skipped = error == EILSEQ && input && *remaining < before;
        if (skipped && *remaining == 0) {
            return 0;
        }
        if (!skipped && error != E2BIG) {
            return error;
        }
    }
}

NORETURN(static void conversion_fail(int error, VALUE success, VALUE failed));

static void conversion_fail(int error, VALUE success, VALUE failed) {
    VALUE message = rb_inspect(rb_str_substr(failed, 0, QUOTED_BYTES));
    if (RSTRING_LEN(failed) > QUOTED_BYTES) {
        rb_str_cat2(message, "...");
    }
    fail(error == EILSEQ   ? "IllegalSequence"
         : error == EINVAL ? "InvalidCharacter"
                           : "BrokenLibrary",
         message, success, failed);
}

static VALUE shift_state_reset(VALUE self) {
    VALUE output = rb_str_new(NULL, 0);
    int error = convert(descriptor_of(self), NULL, NULL, output);
    if (error) {
        conversion_fail(error, output, rb_str_new(NULL, 0));
    }
    return output;
}

/* The bytes that a start and a length, or a Range, select. No length, or a negative one, means the
 * rest. What lies outside the text is empty. */
static VALUE selection(VALUE text, VALUE start, VALUE length) {
    long first = 0;
    long count = -1;
    VALUE range = rb_range_beg_len(start, &first, &count, RSTRING_LEN(text), 0);
    if (NIL_P(range)) {
        return rb_str_new(NULL, 0);
    }
    if (!range) {
        first = NIL_P(start) ? 0 : NUM2LONG(start);
        count = NIL_P(length) ? -1 : NUM2LONG(length);
    }
    VALUE part = rb_str_substr(text, first, count < 0 ? RSTRING_LEN(text) : count);
    return NIL_P(part) ? rb_str_new(NULL, 0) : part;
}

static VALUE iconv_iconv(int argc, VALUE *argv, VALUE self) {
    VALUE text, start, length;
    rb_scan_args(argc, argv, "12", &text, &start, &length);
    if (NIL_P(text)) {
        return shift_state_reset(self);
    }
    text = selection(StringValue(text), start, length);

    VALUE output = rb_str_new(NULL, 0);
    OBJ_INFECT(output, text);
    char *input = RSTRING_PTR(text);
    size_t remaining = (size_t)RSTRING_LEN(text);
    int error = convert(descriptor_of(self), &input, &remaining, output);
    if (error) {
        conversion_fail(error, output, rb_str_substr(text, -(long)remaining, (long)remaining));
    }
    RB_GC_GUARD(text);
    return output;
}

static VALUE iconv_finish(VALUE self) {
    if (!DATA_PTR(self)) {
        return Qnil;
    }
    VALUE output = shift_state_reset(self);
    iconv_close(DATA_PTR(self));
    DATA_PTR(self) = NULL;
    return output;
}

void Init_iconv(void);

void Init_iconv(void) {
    iconv_class = rb_define_class("Iconv", rb_cData);
    rb_define_alloc_func(iconv_class, iconv_allocate);
    rb_define_method(iconv_class, "initialize", iconv_initialize, 2);
    rb_define_method(iconv_class, "iconv", iconv_iconv, -1);
    rb_define_method(iconv_class, "close", iconv_finish, 0);
    rb_require("iconv/interface");
}
