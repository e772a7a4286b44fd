/* Kernel's String functions, which act on $_. Those without a "!" put a new String there. */
#include "core/string/internal.h"

static VALUE last_line(void) {
    VALUE line = rb_lastline_get();
    if (!has_type(line, T_STRING)) {
        rb_raise(rb_eTypeError, "$_ value need to be String (%s given)",
                 NIL_P(line) ? "nil" : rb_obj_classname(line));
    }
    return line;
}

static VALUE edit_copy(VALUE (*edit)(int, VALUE *, VALUE), int argc, VALUE *argv) {
    VALUE copy = rb_str_dup(last_line());
    if (!NIL_P(edit(argc, argv, copy))) {
        rb_lastline_set(copy);
    }
    return copy;
}

static VALUE kernel_sub(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return edit_copy(string_sub_bang, argc, argv);
}

static VALUE kernel_sub_bang(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return string_sub_bang(argc, argv, last_line());
}

static VALUE kernel_gsub(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return edit_copy(string_gsub_bang, argc, argv);
}

static VALUE kernel_gsub_bang(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return string_gsub_bang(argc, argv, last_line());
}

static VALUE kernel_chomp(int argc, VALUE *argv, VALUE self) {
    (void)self;
    edit_copy(string_chomp_bang, argc, argv);
    return last_line();
}

static VALUE kernel_chomp_bang(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return string_chomp_bang(argc, argv, last_line());
}

static VALUE kernel_chop(VALUE self) {
    (void)self;
    if (RSTRING_LEN(last_line()) > 0) {
        rb_lastline_set(string_chop(last_line()));
    }
    return last_line();
}

static VALUE kernel_chop_bang(VALUE self) {
    (void)self;
    return string_chop_bang(last_line());
}

static VALUE kernel_split(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return string_split(argc, argv, last_line());
}

static VALUE kernel_scan(VALUE self, VALUE pattern) {
    (void)self;
    return string_scan(last_line(), pattern);
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("sub", kernel_sub),     MODULE_FUNCTION("sub!", kernel_sub_bang),
    MODULE_FUNCTION("gsub", kernel_gsub),   MODULE_FUNCTION("gsub!", kernel_gsub_bang),
    MODULE_FUNCTION("chomp", kernel_chomp), MODULE_FUNCTION("chomp!", kernel_chomp_bang),
    MODULE_FUNCTION("chop", kernel_chop),   MODULE_FUNCTION("chop!", kernel_chop_bang),
    MODULE_FUNCTION("split", kernel_split), MODULE_FUNCTION("scan", kernel_scan),
};

void string_last_line_init(void) {
    METHODS_DEFINE(rb_mKernel, functions);
}
