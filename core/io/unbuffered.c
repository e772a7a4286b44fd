/* Operations that are one system call on the descriptor: sysread, readpartial and their kin. */
#include "core/dispatch/interrupt.h"
#include "core/io/internal.h"

#include <fcntl.h>
#include <stdio_ext.h>
#include <unistd.h>

enum read_style {
    READ_PARTIAL,     /* takes buffered bytes, or waits for some */
    READ_NONBLOCKING, /* takes buffered bytes, and never waits */
    READ_SYSTEM,      /* refuses a stream that has buffered bytes */
};

static void descriptor_set_nonblocking(int descriptor, const char *path) {
    int flags = fcntl(descriptor, F_GETFL);
    if (flags < 0 || fcntl(descriptor, F_SETFL, flags | O_NONBLOCK) < 0) {
        rb_sys_fail(path);
    }
}

void rb_io_set_nonblock(rb_io_t *file) {
    rb_io_check_closed(file);
    descriptor_set_nonblocking(fileno(file->f), file->path);
    if (file->f2) {
        descriptor_set_nonblocking(fileno(file->f2), file->path);
    }
}

/* Returns false, with errno set, on failure. */
static bool read_once(rb_io_t *file, VALUE string, long limit) {
    if (stream_has_input(file->f)) {
        long available = stream_peek(file, NULL);
        stream_read_into(file, string, available < limit ? available : limit);
        return true;
    }
    rb_str_resize(string, limit);
    stream_hand_over(file->f);
    ssize_t count = read(fileno(file->f), RSTRING_PTR(string), (size_t)limit);
    int error = errno;
    rb_str_resize(string, count < 0 ? 0 : count);
    errno = error;
    return count >= 0;
}

static bool read_should_retry(rb_io_t *file, enum read_style style) {
    return (errno == EINTR || style == READ_PARTIAL) && rb_io_wait_readable(fileno(file->f));
}

static VALUE read_some(int argc, VALUE *argv, VALUE io, enum read_style style) {
    VALUE length;
    VALUE buffer;
    rb_scan_args(argc, argv, "11", &length, &buffer);
    long limit = io_read_length(length);
    VALUE string = io_read_buffer(buffer);
    rb_io_t *file = io_readable_file(io);
    if (limit == 0) {
        return string;
    }
    if (style == READ_SYSTEM && stream_has_input(file->f)) {
        rb_raise(rb_eIOError, "sysread for buffered IO");
    }
    for (;;) {
        if (style == READ_NONBLOCKING) {
            rb_io_set_nonblock(file);
        } else {
            stream_await_input(file);
        }
        if (read_once(file, string, limit)) {
            break;
        }
        if (!read_should_retry(file, style)) {
            rb_sys_fail(file->path);
        }
    }
    if (RSTRING_LEN(string) == 0) {
        rb_eof_error();
    }
    return string;
}

static VALUE io_readpartial(int argc, VALUE *argv, VALUE self) {
    return read_some(argc, argv, self, READ_PARTIAL);
}

static VALUE io_read_nonblock(int argc, VALUE *argv, VALUE self) {
    return read_some(argc, argv, self, READ_NONBLOCKING);
}

static VALUE io_sysread(int argc, VALUE *argv, VALUE self) {
    return read_some(argc, argv, self, READ_SYSTEM);
}

static VALUE write_once(rb_io_t *file, VALUE string) {
    FILE *stream = GetWriteFile(file);
    if (__fpending(stream) == 0) {
        stream_hand_over(stream);
    }
    ssize_t count = write(fileno(stream), RSTRING_PTR(string), (size_t)RSTRING_LEN(string));
    if (count < 0) {
        int error = errno;
        interrupts_check();
        errno = error;
        rb_sys_fail(file->path);
    }
    return LONG2FIX(count);
}

static VALUE io_syswrite(VALUE self, VALUE object) {
    rb_secure(4);
    VALUE string = rb_obj_as_string(object);
    if (io_writable_file(self)->mode & FMODE_WBUF) {
        rb_warn("syswrite for buffered IO");
    }
    rb_io_t *file = io_writable_file(self);
    if (!rb_thread_alone()) {
        stream_await_room(file);
    }
    return write_once(file, string);
}

static VALUE io_write_nonblock(VALUE self, VALUE object) {
    rb_secure(4);
    VALUE string = rb_obj_as_string(object);
    rb_io_t *file = io_writable_file(self);
    stream_flush(file);
    rb_io_set_nonblock(file);
    return write_once(file, string);
}

static VALUE io_sysseek(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 1, 2);
    int whence = argc == 2 ? (int)NUM2INT(argv[1]) : SEEK_SET;
    off_t offset = NUM2OFFT(argv[0]);
    if (io_file(self)->mode & FMODE_WBUF) {
        rb_warn("sysseek for buffered IO");
    }
    rb_io_t *file = io_file(self);
    if (stream_has_input(file->f)) {
        rb_raise(rb_eIOError, "sysseek for buffered IO");
    }
    stream_hand_over(file->f);
    off_t position = lseek(fileno(file->f), offset, whence);
    if (position < 0) {
        rb_sys_fail(file->path);
    }
    return OFFT2NUM(position);
}

static const struct method_definition methods[] = {
    METHOD("readpartial", io_readpartial),
    METHOD("read_nonblock", io_read_nonblock),
    METHOD("sysread", io_sysread),
    METHOD("syswrite", io_syswrite),
    METHOD("write_nonblock", io_write_nonblock),
    METHOD("sysseek", io_sysseek),
};

void io_unbuffered_init(void) {
    METHODS_DEFINE(rb_cIO, methods);
}
