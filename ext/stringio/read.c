/* Reading bytes and lines from a StringIO. Arguments are converted before the stream is looked at,
 * because a conversion may run code that closes or replaces it. */
#include "ext/stringio/stringio.h"
#include "regex.h"

static long stream_remaining(const struct stream *stream) {
    long remaining = RSTRING_LEN(stream->string) - stream->position;
    return remaining > 0 ? remaining : 0;
}

static VALUE stream_take(struct stream *stream, long length) {
    if (length == 0) {
        return rb_str_new2("");
    }
    VALUE piece = rb_str_substr(stream->string, stream->position, length);
    stream->position += length;
    return piece;
}

static VALUE present_or_raise(VALUE result) {
    if (NIL_P(result)) {
        rb_eof_error();
    }
    return result;
}

static VALUE stringio_is_at_end(VALUE self) {
    return stream_remaining(stream_readable(self)) == 0 ? Qtrue : Qfalse;
}

/* Bytes. */

static VALUE stringio_getc(VALUE self) {
    struct stream *stream = stream_readable(self);
    if (stream_remaining(stream) == 0) {
        stream->at_end = true;
        return Qnil;
    }
    return CHR2FIX(RSTRING_PTR(stream->string)[stream->position++]);
}

static VALUE stringio_readchar(VALUE self) {
    return present_or_raise(stringio_getc(self));
}

static VALUE stringio_ungetc(VALUE self, VALUE character) {
    char byte = (char)NUM2INT(character);
    struct stream *stream = stream_readable(self);
    long position = stream->position;
    stream->at_end = false;
    if (position == 0) {
        stream_reserve(stream, 0);
        rb_str_update(stream->string, 0, 0, rb_str_new(&byte, 1));
        return Qnil;
    }
    /* Putting back the byte that was read works even on a frozen String. */
    if (position > RSTRING_LEN(stream->string) ||
        RSTRING_PTR(stream->string)[position - 1] != byte) {
        stream_reserve(stream, position);
        RSTRING_PTR(stream->string)[position - 1] = byte;
    }
    stream->position--;
    return Qnil;
}

static VALUE stringio_each_byte(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    for (VALUE byte = stringio_getc(self); !NIL_P(byte); byte = stringio_getc(self)) {
        rb_yield(byte);
    }
    return self;
}

static VALUE stringio_each_char(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    for (struct stream *stream = stream_readable(self); stream_remaining(stream) > 0;
         stream = stream_readable(self)) {
        long width = mbclen(RSTRING_PTR(stream->string)[stream->position]);
        long remaining = stream_remaining(stream);
        rb_yield(stream_take(stream, width < remaining ? width : remaining));
    }
    return self;
}

static VALUE bytes_read(struct stream *stream, VALUE limit, long length) {
    long remaining = stream_remaining(stream);
    if (NIL_P(limit)) {
        stream->at_end = true;
        return stream_take(stream, remaining);
    }
    if (remaining == 0 && (length > 0 || stream->at_end)) {
        stream->at_end = true;
        return Qnil;
    }
    return stream_take(stream, length < remaining ? length : remaining);
}

static VALUE stringio_read(int argc, VALUE *argv, VALUE self) {
    VALUE limit = Qnil;
    VALUE buffer = Qnil;
    rb_scan_args(argc, argv, "02", &limit, &buffer);
    if (!NIL_P(buffer)) {
        rb_str_modify(StringValue(buffer));
    }
    long length = NIL_P(limit) ? 0 : NUM2LONG(limit);
    if (length < 0) {
        rb_raise(rb_eArgError, "negative length %ld given", length);
    }
    VALUE bytes = bytes_read(stream_readable(self), limit, length);
    if (NIL_P(buffer)) {
        return bytes;
    }
    rb_str_resize(buffer, 0);
    return NIL_P(bytes) ? Qnil : rb_str_append(buffer, bytes);
}

static VALUE stringio_sysread(int argc, VALUE *argv, VALUE self) {
    VALUE bytes = stringio_read(argc, argv, self);
    return present_or_raise(NIL_P(bytes) || RSTRING_LEN(bytes) == 0 ? Qnil : bytes);
}

/* Lines. */

static VALUE separator_from(int argc, const VALUE *argv) {
    VALUE separator = Qnil;
    if (rb_scan_args(argc, argv, "01", &separator) == 0) {
        return rb_rs;
    }
    return NIL_P(separator) ? Qnil : rb_str_to_str(separator);
}

/* The bytes up to and including the next `separator`, or to the end. */
static long line_length(const struct stream *stream, const char *separator, long length) {
    const char *start = RSTRING_PTR(stream->string) + stream->position;
    long remaining = stream_remaining(stream);
    const char *found = memmem(start, (size_t)remaining, separator, (size_t)length);
    return found ? found - start + length : remaining;
}

static VALUE line_read(VALUE io, VALUE separator) {
    struct stream *stream = stream_readable(io);
    bool is_paragraph = !NIL_P(separator) && RSTRING_LEN(separator) == 0;
    while (is_paragraph && stream_remaining(stream) > 0 &&
           RSTRING_PTR(stream->string)[stream->position] == '\n') {
        stream->position++;
    }
    long length = stream_remaining(stream);
    if (length == 0) {
        stream->at_end = true;
        return Qnil;
    }
    if (is_paragraph) {
        length = line_length(stream, "\n\n", 2);
    } else if (!NIL_P(separator)) {
        length = line_length(stream, RSTRING_PTR(separator), RSTRING_LEN(separator));
    }
    stream->line_number++;
    return stream_take(stream, length);
}

static VALUE stringio_gets(int argc, VALUE *argv, VALUE self) {
    VALUE line = line_read(self, separator_from(argc, argv));
    rb_lastline_set(line);
    return line;
}

static VALUE stringio_readline(int argc, VALUE *argv, VALUE self) {
    return present_or_raise(stringio_gets(argc, argv, self));
}

static VALUE stringio_each_line(int argc, VALUE *argv, VALUE self) {
    RETURN_ENUMERATOR(self, argc, argv);
    VALUE separator = separator_from(argc, argv);
    for (VALUE line = Qnil; !NIL_P(line = line_read(self, separator));) {
        rb_yield(line);
    }
    return self;
}

static VALUE stringio_readlines(int argc, VALUE *argv, VALUE self) {
    VALUE separator = separator_from(argc, argv);
    VALUE lines = rb_ary_new();
    for (VALUE line = Qnil; !NIL_P(line = line_read(self, separator));) {
        rb_ary_push(lines, line);
    }
    return lines;
}

void stringio_read_init(VALUE klass) {
    rb_define_method(klass, "eof", stringio_is_at_end, 0);
    rb_define_method(klass, "eof?", stringio_is_at_end, 0);
    rb_define_method(klass, "getc", stringio_getc, 0);
    rb_define_method(klass, "getbyte", stringio_getc, 0);
    rb_define_method(klass, "readchar", stringio_readchar, 0);
    rb_define_method(klass, "readbyte", stringio_readchar, 0);
    rb_define_method(klass, "ungetc", stringio_ungetc, 1);
    rb_define_method(klass, "each_byte", stringio_each_byte, 0);
    rb_define_method(klass, "bytes", stringio_each_byte, 0);
    rb_define_method(klass, "each_char", stringio_each_char, 0);
    rb_define_method(klass, "chars", stringio_each_char, 0);
    rb_define_method(klass, "read", stringio_read, -1);
    rb_define_method(klass, "sysread", stringio_sysread, -1);
    rb_define_method(klass, "gets", stringio_gets, -1);
    rb_define_method(klass, "readline", stringio_readline, -1);
    rb_define_method(klass, "readlines", stringio_readlines, -1);
    rb_define_method(klass, "each", stringio_each_line, -1);
    rb_define_method(klass, "each_line", stringio_each_line, -1);
    rb_define_method(klass, "lines", stringio_each_line, -1);
}
