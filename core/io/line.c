/* Reading lines. */
#include "core/io/internal.h"

int io_last_line_number;

VALUE line_separator(int argc, const VALUE *argv) {
    arguments_check(argc, 0, 1);
    VALUE separator = argc == 0 ? rb_rs : argv[0];
    return NIL_P(separator) ? Qnil : StringValue(separator);
}

/* Appends to `line` up to and including `last`. False if the stream ends first. */
static bool read_through(rb_io_t *file, VALUE *line, char last) {
    const char *bytes;
    long available;
    while ((available = stream_peek(file, &bytes)) > 0) {
        const char *found = memchr(bytes, last, (size_t)available);
        long count = found ? found - bytes + 1 : available;
        *line = NIL_P(*line) ? rb_tainted_str_new(bytes, count) : rb_str_cat(*line, bytes, count);
        stream_skip(file, count);
        if (found) {
            return true;
        }
    }
    return false;
}

static bool ends_with(VALUE line, const char *suffix, long length) {
    return RSTRING_LEN(line) >= length &&
           memcmp(RSTRING_END(line) - length, suffix, (size_t)length) == 0;
}

static VALUE read_until(rb_io_t *file, const char *separator, long length) {
    VALUE line = Qnil;
    while (read_through(file, &line, separator[length - 1])) {
        if (ends_with(line, separator, length)) {
            break;
        }
    }
    return line;
}

static void skip_newlines(rb_io_t *file) {
    const char *bytes;
    while (stream_peek(file, &bytes) > 0 && bytes[0] == '\n') {
        stream_skip(file, 1);
    }
}

static VALUE read_record(rb_io_t *file, VALUE separator) {
    if (NIL_P(separator)) {
        VALUE rest = rb_tainted_str_new("", 0);
        stream_read_into(file, rest, LONG_MAX);
        return RSTRING_LEN(rest) > 0 ? rest : Qnil;
    }
    if (RSTRING_LEN(separator) == 0) {
        skip_newlines(file);
        VALUE paragraph = read_until(file, "\n\n", 2);
        skip_newlines(file);
        return paragraph;
    }
    /* Another thread could change the separator while this one waits. */
    VALUE frozen = OBJ_FROZEN(separator) ? separator : rb_str_new4(separator);
    VALUE line = read_until(file, RSTRING_PTR(frozen), RSTRING_LEN(frozen));
    RB_GC_GUARD(frozen);
    return line;
}

VALUE io_read_line(VALUE io, VALUE separator) {
    rb_io_t *file = io_readable_file(io);
    VALUE line = read_record(file, separator);
    if (!NIL_P(line)) {
        file->lineno = line_number_after(file->lineno);
        io_last_line_number = file->lineno;
    }
    return line;
}

VALUE rb_io_gets(VALUE io) {
    return io_read_line(io, rb_default_rs);
}

static VALUE io_gets(int argc, VALUE *argv, VALUE self) {
    VALUE line = io_read_line(self, line_separator(argc, argv));
    rb_lastline_set(line);
    return line;
}

static VALUE io_readline(int argc, VALUE *argv, VALUE self) {
    return io_unless_at_end(io_gets(argc, argv, self));
}

/* These two take the address of an IO and a separator, for the sake of rb_ensure. */

static VALUE lines_collect(VALUE pointer) {
    const VALUE *source = (const VALUE *)pointer;
    VALUE lines = rb_ary_new();
    for (VALUE line; !NIL_P(line = io_read_line(source[0], source[1]));) {
        rb_ary_push(lines, line);
    }
    return lines;
}

static VALUE lines_yield(VALUE pointer) {
    const VALUE *source = (const VALUE *)pointer;
    for (VALUE line; !NIL_P(line = io_read_line(source[0], source[1]));) {
        rb_yield(line);
    }
    return Qnil;
}

static VALUE io_readlines(int argc, VALUE *argv, VALUE self) {
    VALUE source[] = {self, line_separator(argc, argv)};
    return lines_collect((VALUE)source);
}

static VALUE io_each_line(int argc, VALUE *argv, VALUE self) {
    RETURN_ENUMERATOR(self, argc, argv);
    VALUE source[] = {self, line_separator(argc, argv)};
    lines_yield((VALUE)source);
    return self;
}

static VALUE io_lines(int argc, VALUE *argv, VALUE self) {
    return rb_enumeratorize(self, ID2SYM(INTERN("each_line")), argc, argv);
}

static VALUE with_lines_of_file(int argc, const VALUE *argv, VALUE (*body)(VALUE)) {
    arguments_check(argc, 1, 2);
    VALUE separator = line_separator(argc - 1, argv + 1);
    VALUE io = io_open_for_reading(argv[0]);
    VALUE source[] = {io, separator};
    return NIL_P(io) ? Qnil : rb_ensure(body, (VALUE)source, rb_io_close, io);
}

static VALUE io_class_readlines(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    return with_lines_of_file(argc, argv, lines_collect);
}

static VALUE io_class_foreach(int argc, VALUE *argv, VALUE klass) {
    arguments_check(argc, 1, 2);
    RETURN_ENUMERATOR(klass, argc, argv);
    return with_lines_of_file(argc, argv, lines_yield);
}

static VALUE io_lineno(VALUE self) {
    return INT2FIX(io_readable_file(self)->lineno);
}

static VALUE io_set_lineno(VALUE self, VALUE number) {
    rb_io_t *file = io_readable_file(self);
    file->lineno = (int)NUM2INT(number);
    return number;
}

static VALUE last_line_get(ID name) {
    (void)name;
    return rb_lastline_get();
}

static void last_line_set(VALUE line, ID name) {
    (void)name;
    rb_lastline_set(line);
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("readlines", io_class_readlines),
    SINGLETON_METHOD("foreach", io_class_foreach),
    METHOD("gets", io_gets),
    METHOD("readline", io_readline),
    METHOD("readlines", io_readlines),
    METHOD("each", io_each_line),
    METHOD("each_line", io_each_line),
    METHOD("lines", io_lines),
    METHOD("lineno", io_lineno),
    METHOD("lineno=", io_set_lineno),
};

void io_line_init(void) {
    METHODS_DEFINE(rb_cIO, methods);
    rb_define_virtual_variable("$_", last_line_get, last_line_set);
}
