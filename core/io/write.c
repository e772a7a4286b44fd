/* Writing through the buffer, and the printing methods, which work on anything with `write`. */
#include "core/io/internal.h"

static VALUE io_write(VALUE self, VALUE object) {
    rb_secure(4);
    VALUE string = rb_obj_as_string(object);
    long length = RSTRING_LEN(string);
    if (length > 0) {
        stream_write(io_writable_file(self), string);
    }
    return LONG2FIX(length);
}

static VALUE io_flush(VALUE self) {
    stream_flush(io_writable_file(self));
    return self;
}

VALUE rb_io_write(VALUE io, VALUE string) {
    return rb_funcall2(io, INTERN("write"), 1, &string);
}

VALUE rb_io_addstr(VALUE io, VALUE string) {
    rb_io_write(io, string);
    return io;
}

VALUE rb_io_print(int argc, VALUE *argv, VALUE io) {
    VALUE last_line;
    if (argc == 0) {
        last_line = rb_lastline_get();
        argv = &last_line;
        argc = 1;
    }
    for (int index = 0; index < argc; index++) {
        if (index > 0 && !NIL_P(rb_output_fs)) {
            rb_io_write(io, rb_output_fs);
        }
        rb_io_write(io, NIL_P(argv[index]) ? rb_str_new2("nil") : argv[index]);
    }
    if (!NIL_P(rb_output_rs)) {
        rb_io_write(io, rb_output_rs);
    }
    return Qnil;
}

VALUE rb_io_printf(int argc, VALUE *argv, VALUE io) {
    if (argc > 0) {
        rb_io_write(io, rb_f_sprintf(argc, argv));
    }
    return Qnil;
}

static void put_line(VALUE io, VALUE line) {
    rb_io_write(io, line);
    if (RSTRING_LEN(line) == 0 || RSTRING_END(line)[-1] != '\n') {
        rb_io_write(io, rb_default_rs);
    }
}

static VALUE put_elements(VALUE array, VALUE io, int recursive) {
    if (recursive) {
        put_line(io, rb_str_new2("[...]"));
        return Qnil;
    }
    stack_check();
    for (long index = 0; index < RARRAY_LEN(array); index++) {
        VALUE element = rb_ary_entry(array, index);
        rb_io_puts(1, &element, io);
    }
    return Qnil;
}

VALUE rb_io_puts(int argc, VALUE *argv, VALUE io) {
    if (argc == 0) {
        rb_io_write(io, rb_default_rs);
    }
    for (int index = 0; index < argc; index++) {
        VALUE object = NIL_P(argv[index]) ? rb_str_new2("nil") : argv[index];
        VALUE array = rb_check_array_type(object);
        if (NIL_P(array)) {
            put_line(io, rb_obj_as_string(object));
        } else {
            rb_exec_recursive(put_elements, array, io);
        }
    }
    return Qnil;
}

static VALUE io_putc(VALUE self, VALUE character) {
    char byte = NUM2CHR(character);
    rb_io_write(self, rb_str_new(&byte, 1));
    return character;
}

void rb_p(VALUE object) {
    rb_io_write(rb_stdout, rb_obj_as_string(rb_inspect(object)));
    rb_io_write(rb_stdout, rb_default_rs);
}

static VALUE kernel_p(int argc, VALUE *argv, VALUE self) {
    (void)self;
    for (int index = 0; index < argc; index++) {
        rb_p(argv[index]);
    }
    if (has_type(rb_stdout, T_FILE)) {
        io_flush(rb_stdout);
    }
    return Qnil;
}

static VALUE kernel_print(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_io_print(argc, argv, rb_stdout);
}

static VALUE kernel_printf(int argc, VALUE *argv, VALUE self) {
    (void)self;
    if (argc == 0 || has_type(argv[0], T_STRING)) {
        return rb_io_printf(argc, argv, rb_stdout);
    }
    rb_io_write(argv[0], rb_f_sprintf(argc - 1, argv + 1));
    return Qnil;
}

static VALUE kernel_puts(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_io_puts(argc, argv, rb_stdout);
}

static VALUE kernel_putc(VALUE self, VALUE character) {
    (void)self;
    return io_putc(rb_stdout, character);
}

static VALUE kernel_display(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    rb_io_write(argc == 0 ? rb_stdout : argv[0], self);
    return Qnil;
}

static const struct method_definition methods[] = {
    METHOD("write", io_write),    METHOD("flush", io_flush),      METHOD("<<", rb_io_addstr),
    METHOD("print", rb_io_print), METHOD("printf", rb_io_printf), METHOD("puts", rb_io_puts),
    METHOD("putc", io_putc),
};

static const struct method_definition functions[] = {
    MODULE_FUNCTION("p", kernel_p),           MODULE_FUNCTION("print", kernel_print),
    MODULE_FUNCTION("printf", kernel_printf), MODULE_FUNCTION("puts", kernel_puts),
    MODULE_FUNCTION("putc", kernel_putc),     METHOD("display", kernel_display),
};

void io_write_init(void) {
    METHODS_DEFINE(rb_cIO, methods);
    METHODS_DEFINE(rb_mKernel, functions);
}
