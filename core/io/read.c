/* Reading bytes and characters through the buffer. */
#include "core/io/internal.h"
#include "re.h"

long io_read_length(VALUE length) {
    long count = NUM2LONG(length);
    if (count < 0) {
        rb_raise(rb_eArgError, "negative length %ld given", count);
    }
    return count;
}

VALUE io_read_buffer(VALUE buffer) {
    if (NIL_P(buffer)) {
        return rb_tainted_str_new("", 0);
    }
    StringValue(buffer);
    rb_str_modify(buffer);
    rb_str_resize(buffer, 0);
    OBJ_TAINT(buffer);
    return buffer;
}

/* Two quirks of 1.8 are kept: `read` does not wait on a non-blocking descriptor, and a length of 0
 * gives nil once the end has been met. */
static VALUE io_read(int argc, VALUE *argv, VALUE self) {
    VALUE length;
    VALUE buffer;
    rb_scan_args(argc, argv, "02", &length, &buffer);
    long limit = NIL_P(length) ? LONG_MAX : io_read_length(length);
    VALUE string = io_read_buffer(buffer);
    rb_io_t *file = io_readable_file(self);
    if (!stream_try_read_into(file, string, limit) && RSTRING_LEN(string) == 0) {
        rb_sys_fail(file->path);
    }
    return RSTRING_LEN(string) == 0 && !NIL_P(length) && feof(file->f) ? Qnil : string;
}

VALUE rb_io_getc(VALUE io) {
    int byte = stream_read_byte(io_readable_file(io));
    return byte == EOF ? Qnil : INT2FIX(byte);
}

static VALUE io_readchar(VALUE self) {
    return io_unless_at_end(rb_io_getc(self));
}

VALUE rb_io_ungetc(VALUE io, VALUE byte) {
    int number = (int)NUM2INT(byte);
    if (!(io_file(io)->mode & FMODE_RBUF)) {
        rb_raise(rb_eIOError, "unread stream");
    }
    if (number != EOF && ungetc(number, io_readable_file(io)->f) == EOF) {
        rb_raise(rb_eIOError, "ungetc failed");
    }
    return Qnil;
}

VALUE rb_io_eof(VALUE io) {
    return boolean(stream_peek(io_readable_file(io), NULL) == 0);
}

static VALUE io_each_byte(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    for (VALUE byte; !NIL_P(byte = rb_io_getc(self));) {
        rb_yield(byte);
    }
    return self;
}

static VALUE io_bytes(VALUE self) {
    return rb_enumeratorize(self, ID2SYM(INTERN("each_byte")), 0, NULL);
}

static VALUE io_each_char(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    const char *bytes;
    while (stream_peek(io_readable_file(self), &bytes) > 0) {
        long length = mbclen(bytes[0]);
        VALUE character = rb_tainted_str_new("", 0);
        stream_read_into(io_file(self), character, length);
        rb_yield(character);
    }
    return self;
}

static VALUE read_portion(VALUE pointer) {
    VALUE *request = (VALUE *)pointer;
    VALUE io = request[0];
    VALUE offset = request[2];
    if (!NIL_P(offset)) {
        io_seek_to(io, offset, SEEK_SET);
    }
    return io_read(1, &request[1], io);
}

static VALUE io_class_read(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    VALUE name;
    VALUE length;
    VALUE offset;
    rb_scan_args(argc, argv, "12", &name, &length, &offset);
    VALUE io = io_open_for_reading(name);
    VALUE request[] = {io, length, offset};
    return NIL_P(io) ? Qnil : rb_ensure(read_portion, (VALUE)request, rb_io_close, io);
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("read", io_class_read),
    METHOD("read", io_read),
    METHOD("getc", rb_io_getc),
    METHOD("getbyte", rb_io_getc),
    METHOD("readchar", io_readchar),
    METHOD("readbyte", io_readchar),
    METHOD("ungetc", rb_io_ungetc),
    METHOD("eof", rb_io_eof),
    METHOD("eof?", rb_io_eof),
    METHOD("each_byte", io_each_byte),
    METHOD("bytes", io_bytes),
    METHOD("each_char", io_each_char),
    METHOD("chars", io_each_char),
};

void io_read_init(void) {
    METHODS_DEFINE(rb_cIO, methods);
}
