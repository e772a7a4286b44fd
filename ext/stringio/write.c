/* Writing to a StringIO. */
#include "ext/stringio/stringio.h"

#include <errno.h>

void stream_reserve(struct stream *stream, long length) {
    VALUE string = stream->string;
    if (OBJ_FROZEN(string)) {
        rb_raise(rb_eIOError, "not modifiable string");
    }
    rb_str_modify(string);
    long old_length = RSTRING_LEN(string);
    if (length > old_length) {
        rb_str_resize(string, length);
        memset(RSTRING_PTR(string) + old_length, 0, (size_t)(length - old_length));
    }
}

static VALUE stringio_write(VALUE self, VALUE object) {
    VALUE text = rb_obj_as_string(object);
    struct stream *stream = stream_writable(self);
    long length = RSTRING_LEN(text);
    if (length == 0) {
        return INT2FIX(0);
    }
    if (stream->mode & FMODE_APPEND) {
        stream->position = RSTRING_LEN(stream->string);
    }
    stream_reserve(stream, stream->position);

    /* What overwrites, and what is appended. `text` may be the stream's own String. */
    text = text == stream->string ? rb_str_new(RSTRING_PTR(text), length) : text;
    long room = RSTRING_LEN(stream->string) - stream->position;
    long overlap = room < length ? room : length;
    if (overlap > 0) {
        memcpy(RSTRING_PTR(stream->string) + stream->position, RSTRING_PTR(text), (size_t)overlap);
    }
    rb_str_cat(stream->string, RSTRING_PTR(text) + overlap, length - overlap);
    OBJ_INFECT(stream->string, text);
    stream->position += length;
    return LONG2NUM(length);
}

static VALUE stringio_putc(VALUE self, VALUE character) {
    char byte = NUM2CHR(character);
    stringio_write(self, rb_str_new(&byte, 1));
    return character;
}

static VALUE stringio_truncate(VALUE self, VALUE size) {
    long length = NUM2LONG(size);
    struct stream *stream = stream_writable(self);
    if (length < 0) {
        errno = EINVAL;
        rb_sys_fail("negative length");
    }
    stream_reserve(stream, length);
    rb_str_resize(stream->string, length);
    return size;
}

void stringio_write_init(VALUE klass) {
    rb_define_method(klass, "write", stringio_write, 1);
    rb_define_method(klass, "syswrite", stringio_write, 1);
    rb_define_method(klass, "putc", stringio_putc, 1);
    rb_define_method(klass, "truncate", stringio_truncate, 1);
    rb_define_method(klass, "<<", rb_io_addstr, 1);
    rb_define_method(klass, "print", rb_io_print, -1);
    rb_define_method(klass, "printf", rb_io_printf, -1);
    rb_define_method(klass, "puts", rb_io_puts, -1);
}
