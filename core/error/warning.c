/* Warnings, the variables that control them, and rb_bug. */
#include "core/error/internal.h"
#include "core/undeclared.h"

#include <errno.h>

VALUE ruby_verbose = Qfalse;
VALUE ruby_debug = Qfalse;

void error_write(VALUE text) {
    rb_write_error2(RSTRING_PTR(text), RSTRING_LEN(text));
    RB_GC_GUARD(text);
}

static void warning_write(struct position position, VALUE message) {
    VALUE line = position.file ? rb_str_cat2(position_describe(position), ": ") : rb_str_new2("");
    ruby_set_current_source();
    error_write(rb_str_cat2(rb_str_append(rb_str_cat2(line, "warning: "), message), "\n"));
}

void warn_at(struct position position, const char *format, ...) {
    if (!NIL_P(ruby_verbose)) {
        va_list arguments;
        va_start(arguments, format);
        VALUE message = error_vformat(format, arguments);
        va_end(arguments);
        warning_write(position, message);
    }
}

void rb_warn(const char *format, ...) {
    if (!NIL_P(ruby_verbose)) {
        va_list arguments;
        va_start(arguments, format);
        VALUE message = error_vformat(format, arguments);
        va_end(arguments);
        warning_write(frame_position(), message);
    }
}

void rb_warning(const char *format, ...) {
    if (RTEST(ruby_verbose)) {
        va_list arguments;
        va_start(arguments, format);
        VALUE message = error_vformat(format, arguments);
        va_end(arguments);
        warning_write(frame_position(), message);
    }
}

void rb_sys_warning(const char *format, ...) {
    int number = errno;
    if (RTEST(ruby_verbose)) {
        va_list arguments;
        va_start(arguments, format);
        VALUE message = error_vformat(format, arguments);
        va_end(arguments);
        warning_write(frame_position(), rb_str_cat2(rb_str_cat2(message, ": "), strerror(number)));
    }
    errno = number;
}

/* The heap may be broken, so this allocates nothing. */
void rb_bug(const char *format, ...) {
    struct position position = frame_position();
    fflush(stdout);
    if (position.file) {
        fprintf(stderr, "%s:%d: ", source_file_name(position.file), position.line);
    }
    fputs("[BUG] ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputs("\n", stderr);
    abort();
}

static VALUE kernel_warn(VALUE self, VALUE message) {
    (void)self;
    if (!NIL_P(ruby_verbose)) {
        rb_io_write(rb_stderr, message);
        rb_io_write(rb_stderr, rb_default_rs);
    }
    return Qnil;
}

static void verbose_set(VALUE value, ID name, VALUE *storage) {
    (void)name;
    *storage = RTEST(value) ? Qtrue : value;
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("warn", kernel_warn),
};

void warning_init(void) {
    rb_define_hooked_variable("$VERBOSE", &ruby_verbose, NULL, verbose_set);
    rb_define_hooked_variable("$-v", &ruby_verbose, NULL, verbose_set);
    rb_define_hooked_variable("$-w", &ruby_verbose, NULL, verbose_set);
    rb_define_variable("$DEBUG", &ruby_debug);
    rb_define_variable("$-d", &ruby_debug);
    METHODS_DEFINE(rb_mKernel, functions);
}
