/* StringIO: opening, closing and positioning a stream over a String. */
#include "ext/stringio/stringio.h"

#include <errno.h>
#include <fcntl.h>

void Init_stringio(void);

static void stream_mark(void *pointer) {
    const struct stream *stream = pointer;
    if (stream) {
        rb_gc_mark(stream->string);
    }
}

static void stream_release(void *pointer) {
    struct stream *stream = pointer;
    if (stream && --stream->users == 0) {
        xfree(stream);
    }
}

static VALUE stringio_allocate(VALUE klass) {
    return Data_Wrap_Struct(klass, stream_mark, stream_release, NULL);
}

static void stringio_expect(VALUE io) {
    if (TYPE(io) != T_DATA || RDATA(io)->dmark != stream_mark) {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected StringIO)", rb_obj_classname(io));
    }
}

struct stream *stream_of(VALUE io) {
    stringio_expect(io);
    if (!DATA_PTR(io)) {
        rb_raise(rb_eIOError, "uninitialized stream");
    }
    return DATA_PTR(io);
}

struct stream *stream_readable(VALUE io) {
    struct stream *stream = stream_of(io);
    if (!(stream->mode & FMODE_READABLE)) {
        rb_raise(rb_eIOError, "not opened for reading");
    }
    return stream;
}

struct stream *stream_writable(VALUE io) {
    struct stream *stream = stream_of(io);
    if (!(stream->mode & FMODE_WRITABLE)) {
        rb_raise(rb_eIOError, "not opened for writing");
    }
    if (!OBJ_TAINTED(stream->string)) {
        rb_secure(4);
    }
    return stream;
}

static _Noreturn void system_error(int number, const char *detail) {
    errno = number;
    rb_sys_fail(detail);
}

/* Opening. */

static int default_mode(VALUE string) {
    return OBJ_FROZEN(string) ? FMODE_READABLE : FMODE_READWRITE;
}

/* Reads a mode such as "w+" or IO::WRONLY, and truncates the String if it says to. */
static int mode_apply(VALUE mode, VALUE string) {
    int flags = 0;
    bool truncates = false;
    if (FIXNUM_P(mode)) {
        flags = rb_io_modenum_flags(FIX2INT(mode));
        truncates = FIX2INT(mode) & O_TRUNC;
    } else {
        const char *text = StringValueCStr(mode);
        flags = rb_io_mode_flags(text);
        truncates = text[0] == 'w';
    }
    if ((flags & FMODE_WRITABLE) && OBJ_FROZEN(string)) {
        system_error(EACCES, NULL);
    }
    if (truncates) {
        rb_str_resize(string, 0);
    }
    return flags;
}

static void stream_start(VALUE io, VALUE string, int mode) {
    stringio_expect(io);
    struct stream *stream = DATA_PTR(io);
    long users = stream ? stream->users : 1;
    stream = stream ? stream : ALLOC(struct stream);
    *stream = (struct stream){.string = string, .mode = mode, .users = users};
    DATA_PTR(io) = stream;
}

static VALUE stringio_initialize(int argc, VALUE *argv, VALUE self) {
    VALUE string = Qnil;
    VALUE mode = Qnil;
    rb_scan_args(argc, argv, "02", &string, &mode);
    string = argc > 0 ? rb_str_to_str(string) : rb_str_new2("");
    stream_start(self, string, argc > 1 ? mode_apply(mode, string) : default_mode(string));
    rb_call_super(0, NULL);
    return self;
}

static VALUE stringio_share(VALUE self, VALUE original) {
    original = rb_convert_type(original, T_DATA, "StringIO", "to_strio");
    struct stream *stream = stream_of(original);
    stringio_expect(self);
    stream->users++;
    stream_release(DATA_PTR(self));
    DATA_PTR(self) = stream;
    OBJ_INFECT(self, original);
    return self;
}

static VALUE stringio_reopen(int argc, VALUE *argv, VALUE self) {
    rb_secure_update(self);
    if (argc == 1 && TYPE(argv[0]) != T_STRING) {
        return stringio_share(self, argv[0]);
    }
    if (argc == 0) {
        stream_start(self,
                     NIL_P(stream_of(self)->string) ? rb_str_new2("") : stream_of(self)->string,
                     FMODE_READWRITE);
        return self;
    }
    VALUE string = Qnil;
    VALUE mode = Qnil;
    rb_scan_args(argc, argv, "11", &string, &mode);
    StringValue(string);
    stream_start(self, string, argc > 1 ? mode_apply(mode, string) : default_mode(string));
    return self;
}

static VALUE stringio_discard(VALUE io) {
    struct stream *stream = stream_of(io);
    stream->string = Qnil;
    stream->mode = 0;
    return io;
}

static VALUE stringio_open(int argc, VALUE *argv, VALUE klass) {
    VALUE io = rb_class_new_instance(argc, argv, klass);
    return rb_block_given_p() ? rb_ensure(rb_yield, io, stringio_discard, io) : io;
}

static VALUE stringio_string(VALUE self) {
    return stream_of(self)->string;
}

static VALUE stringio_set_string(VALUE self, VALUE string) {
    rb_secure_update(self);
    StringValue(string);
    stream_start(self, string, default_mode(string));
    return string;
}

/* Closing. */

static VALUE mode_close(VALUE io, int directions, const char *problem) {
    struct stream *stream = stream_of(io);
    if (!(stream->mode & directions)) {
        rb_raise(rb_eIOError, "%s", problem);
    }
    stream->mode &= ~directions;
    return Qnil;
}

static VALUE stringio_close(VALUE self) {
    return mode_close(self, FMODE_READWRITE, "closed stream");
}

static VALUE stringio_close_read(VALUE self) {
    return mode_close(self, FMODE_READABLE, "closing non-duplex IO for reading");
}

static VALUE stringio_close_write(VALUE self) {
    return mode_close(self, FMODE_WRITABLE, "closing non-duplex IO for writing");
}

static VALUE stringio_is_closed(VALUE self) {
    return stream_of(self)->mode & FMODE_READWRITE ? Qfalse : Qtrue;
}

static VALUE stringio_is_closed_for_reading(VALUE self) {
    return stream_of(self)->mode & FMODE_READABLE ? Qfalse : Qtrue;
}

static VALUE stringio_is_closed_for_writing(VALUE self) {
    return stream_of(self)->mode & FMODE_WRITABLE ? Qfalse : Qtrue;
}

/* Position. */

static VALUE stringio_size(VALUE self) {
    VALUE string = stream_of(self)->string;
    if (NIL_P(string)) {
        rb_raise(rb_eIOError, "not opened");
    }
    return LONG2NUM(RSTRING_LEN(string));
}

static void position_set(struct stream *stream, long origin, long offset) {
    long position = 0;
    if (__builtin_add_overflow(origin, offset, &position) || position < 0) {
        system_error(EINVAL, NULL);
    }
    stream->position = position;
    stream->at_end = false;
}

static VALUE stringio_position(VALUE self) {
    return LONG2NUM(stream_of(self)->position);
}

static VALUE stringio_set_position(VALUE self, VALUE position) {
    long offset = NUM2LONG(position);
    position_set(stream_of(self), 0, offset);
    return position;
}

static VALUE stringio_seek(int argc, VALUE *argv, VALUE self) {
    VALUE amount = Qnil;
    VALUE whence = Qnil;
    rb_scan_args(argc, argv, "11", &amount, &whence);
    long offset = NUM2LONG(amount);
    long base = NIL_P(whence) ? SEEK_SET : NUM2LONG(whence);
    struct stream *stream = stream_of(self);
    if (!(stream->mode & FMODE_READWRITE)) {
        rb_raise(rb_eIOError, "closed stream");
    }
    if (base != SEEK_SET && base != SEEK_CUR && base != SEEK_END) {
        system_error(EINVAL, "invalid whence");
    }
    long origin = base == SEEK_END ? RSTRING_LEN(stream->string) : stream->position;
    position_set(stream, base == SEEK_SET ? 0 : origin, offset);
    return INT2FIX(0);
}

static VALUE stringio_rewind(VALUE self) {
    struct stream *stream = stream_of(self);
    position_set(stream, 0, 0);
    stream->line_number = 0;
    return INT2FIX(0);
}

static VALUE stringio_line_number(VALUE self) {
    return LONG2NUM(stream_of(self)->line_number);
}

static VALUE stringio_set_line_number(VALUE self, VALUE number) {
    long line_number = NUM2INT(number);
    stream_of(self)->line_number = line_number;
    return number;
}

/* The parts of IO that mean nothing for a String. */

static VALUE answer_self(VALUE self) {
    return self;
}

static VALUE answer_nil(VALUE self) {
    (void)self;
    return Qnil;
}

static VALUE answer_false(VALUE self) {
    (void)self;
    return Qfalse;
}

static VALUE answer_true(VALUE self) {
    (void)self;
    return Qtrue;
}

static VALUE answer_zero(VALUE self) {
    (void)self;
    return INT2FIX(0);
}

static VALUE answer_argument(VALUE self, VALUE argument) {
    (void)self;
    return argument;
}

static VALUE stringio_fcntl(int argc, VALUE *argv, VALUE self) {
    (void)argc;
    (void)argv;
    (void)self;
    rb_notimplement();
}

void Init_stringio(void) {
    VALUE klass = rb_define_class("StringIO", rb_cData);
    rb_include_module(klass, rb_mEnumerable);
    rb_define_alloc_func(klass, stringio_allocate);
    rb_define_singleton_method(klass, "open", stringio_open, -1);
    rb_define_method(klass, "initialize", stringio_initialize, -1);
    rb_define_method(klass, "initialize_copy", stringio_share, 1);
    rb_define_method(klass, "reopen", stringio_reopen, -1);
    rb_define_method(klass, "string", stringio_string, 0);
    rb_define_method(klass, "string=", stringio_set_string, 1);

    rb_define_method(klass, "close", stringio_close, 0);
    rb_define_method(klass, "close_read", stringio_close_read, 0);
    rb_define_method(klass, "close_write", stringio_close_write, 0);
    rb_define_method(klass, "closed?", stringio_is_closed, 0);
    rb_define_method(klass, "closed_read?", stringio_is_closed_for_reading, 0);
    rb_define_method(klass, "closed_write?", stringio_is_closed_for_writing, 0);

    rb_define_method(klass, "size", stringio_size, 0);
    rb_define_method(klass, "length", stringio_size, 0);
    rb_define_method(klass, "pos", stringio_position, 0);
    rb_define_method(klass, "tell", stringio_position, 0);
    rb_define_method(klass, "pos=", stringio_set_position, 1);
    rb_define_method(klass, "seek", stringio_seek, -1);
    rb_define_method(klass, "rewind", stringio_rewind, 0);
    rb_define_method(klass, "lineno", stringio_line_number, 0);
    rb_define_method(klass, "lineno=", stringio_set_line_number, 1);

    rb_define_method(klass, "binmode", answer_self, 0);
    rb_define_method(klass, "flush", answer_self, 0);
    rb_define_method(klass, "fsync", answer_zero, 0);
    rb_define_method(klass, "sync", answer_true, 0);
    rb_define_method(klass, "sync=", answer_argument, 1);
    rb_define_method(klass, "isatty", answer_false, 0);
    rb_define_method(klass, "tty?", answer_false, 0);
    rb_define_method(klass, "fileno", answer_nil, 0);
    rb_define_method(klass, "path", answer_nil, 0);
    rb_define_method(klass, "pid", answer_nil, 0);
    rb_define_method(klass, "fcntl", stringio_fcntl, -1);

    stringio_read_init(klass);
    stringio_write_init(klass);
}
