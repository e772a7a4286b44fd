/* The report of an exception that nothing rescued. */
#include "core/error/internal.h"

/* A longer backtrace of a stack overflow is shown by its two ends. */
enum {
    LONGEST_OVERFLOW = 18,
    OVERFLOW_HEAD = 9,
    OVERFLOW_TAIL = 4
};

static VALUE read_backtrace(VALUE exception) {
    return rb_funcall(exception, INTERN("backtrace"), 0);
}

static VALUE read_message(VALUE exception) {
    return rb_obj_as_string(rb_funcall(exception, INTERN("message"), 0));
}

/* The class's name goes at the end of the message's first line. */
static void append_message(VALUE report, VALUE exception) {
    VALUE message = rb_protect(read_message, exception, NULL);
    const char *name = rb_obj_classname(exception);
    if (NIL_P(message) || RSTRING_LEN(message) == 0) {
        bool is_bare = rb_obj_class(exception) == rb_eRuntimeError;
        rb_str_cat2(rb_str_cat2(report, is_bare ? "unhandled exception" : name), "\n");
        return;
    }
    const char *text = RSTRING_PTR(message);
    long length = RSTRING_LEN(message);
    const char *newline = memchr(text, '\n', (size_t)length);
    long first_length = newline ? newline - text : length;
    rb_str_cat(report, text, first_length);
    if (name[0] != '#') {
        rb_str_append(report, error_format(" (%s)", name));
    }
    rb_str_cat(report, text + first_length, length - first_length);
    if (text[length - 1] != '\n') {
        rb_str_cat2(report, "\n");
    }
    RB_GC_GUARD(message);
}

static void append_callers(VALUE report, VALUE lines, bool is_overflow) {
    long count = RARRAY_LEN(lines);
    for (long i = 1; i < count; i++) {
        if (is_overflow && i == OVERFLOW_HEAD && count > LONGEST_OVERFLOW) {
            rb_str_append(report,
                          error_format("\t ... %ld levels...\n", count - i - OVERFLOW_TAIL));
            i = count - OVERFLOW_TAIL;
        }
        VALUE line = rb_ary_entry(lines, i);
        if (has_type(line, T_STRING)) {
            rb_str_cat2(rb_str_append(rb_str_cat2(report, "\tfrom "), line), "\n");
        }
    }
}

static VALUE write_report(VALUE exception) {
    VALUE lines = rb_protect(read_backtrace, exception, NULL);
    if (!has_type(lines, T_ARRAY)) {
        lines = rb_ary_new();
    }
    VALUE first = rb_ary_entry(lines, 0);
    VALUE report =
        has_type(first, T_STRING) ? rb_str_dup(first) : position_describe(frame_position());
    append_message(rb_str_cat2(report, ": "), exception);
    append_callers(report, lines, RTEST(rb_obj_is_kind_of(exception, rb_eSysStackError)));
    error_write(report);
    return Qnil;
}

void error_report(VALUE exception) {
    VALUE current = ruby_errinfo;
    int state;
    rb_protect(write_report, exception, &state);
    if (state != JUMP_NONE) {
        /* There is no memory, or $stderr is broken. */
        fputs("ruby: an exception was not rescued, and could not be reported\n", stderr);
    }
    ruby_errinfo = current;
}
