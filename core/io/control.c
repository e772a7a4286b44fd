/* Asking about and adjusting an open IO: its position, its settings and its descriptor. */
#include "core/dispatch/interrupt.h"
#include "core/error/error.h"
#include "core/io/internal.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    /* Room for the answer to a request that does not say how long its answer is. */
    CONTROL_BUFFER_MINIMUM = 256,
    SYSCALL_ARGUMENT_LIMIT = 16,
};

static VALUE io_tell(VALUE self) {
    rb_io_t *file = io_file(self);
    stream_flush(file);
    off_t position = ftello(file->f);
    if (position < 0) {
        rb_sys_fail(file->path);
    }
    return OFFT2NUM(position);
}

void io_seek_to(VALUE io, VALUE offset, int whence) {
    off_t distance = NUM2OFFT(offset);
    rb_io_t *file = io_file(io);
    stream_flush(file);
    if (fseeko(file->f, distance, whence) != 0) {
        rb_sys_fail(file->path);
    }
    clearerr(file->f);
}

static VALUE io_seek(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 1, 2);
    io_seek_to(self, argv[0], argc == 2 ? (int)NUM2INT(argv[1]) : SEEK_SET);
    return INT2FIX(0);
}

static VALUE io_set_position(VALUE self, VALUE position) {
    io_seek_to(self, position, SEEK_SET);
    return io_tell(self);
}

static VALUE io_rewind(VALUE self) {
    io_seek_to(self, INT2FIX(0), SEEK_SET);
    rb_io_t *file = io_file(self);
    argf_note_rewind(self, file->lineno);
    file->lineno = 0;
    return INT2FIX(0);
}

static VALUE io_sync(VALUE self) {
    return boolean(io_file(self)->mode & FMODE_SYNC);
}

void rb_io_synchronized(rb_io_t *file) {
    file->mode |= FMODE_SYNC;
}

static VALUE io_set_sync(VALUE self, VALUE synchronous) {
    rb_io_t *file = io_file(self);
    file->mode = (file->mode & ~FMODE_SYNC) | (RTEST(synchronous) ? FMODE_SYNC : 0);
    return synchronous;
}

static VALUE io_fsync(VALUE self) {
    rb_io_t *file = io_file(self);
    stream_flush(file);
    if (fsync(fileno(GetWriteFile(file))) != 0) {
        rb_sys_fail(file->path);
    }
    return INT2FIX(0);
}

/* Every stream is binary on this system. */
VALUE rb_io_binmode(VALUE io) {
    if (has_type(io, T_FILE)) {
        io_file(io);
    }
    return io;
}

static VALUE io_fileno(VALUE self) {
    return INT2FIX(fileno(io_file(self)->f));
}

static VALUE io_pid(VALUE self) {
    int pid = io_file(self)->pid;
    return pid ? INT2FIX(pid) : Qnil;
}

static VALUE io_is_terminal(VALUE self) {
    return boolean(isatty(fileno(io_file(self)->f)));
}

static VALUE io_inspect(VALUE self) {
    const rb_io_t *file = RFILE(rb_io_taint_check(self))->fptr;
    if (!file || !file->path) {
        return rb_any_to_s(self);
    }
    return error_format("#<%s:%s%s>", rb_obj_classname(self), file->path,
                        file->f || file->f2 ? "" : " (closed)");
}

/* The last argument of fcntl or ioctl: a number, or the address of a String that is first made
 * long enough for the kernel to write `size` bytes to. */
static long control_argument(VALUE argument, long size) {
    if (!RTEST(argument) || argument == Qtrue) {
        return argument == Qtrue;
    }
    VALUE string = FIXNUM_P(argument) ? Qnil : rb_check_string_type(argument);
    if (NIL_P(string)) {
        return NUM2LONG(argument);
    }
    long length = RSTRING_LEN(string);
    long needed = size > CONTROL_BUFFER_MINIMUM ? size : CONTROL_BUFFER_MINIMUM;
    rb_str_modify(string);
    if (length < needed) {
        rb_str_resize(string, needed);
        memset(RSTRING_PTR(string) + length, 0, (size_t)(needed - length));
    }
    return (long)RSTRING_PTR(string);
}

static int control_call(FILE *stream, bool is_ioctl, unsigned long request, long argument) {
    return is_ioctl ? ioctl(fileno(stream), request, argument)
                    : fcntl(fileno(stream), (int)request, argument);
}

static VALUE io_control(int argc, VALUE *argv, VALUE io, bool is_ioctl) {
    VALUE number;
    VALUE object;
    rb_scan_args(argc, argv, "11", &number, &object);
    rb_secure(2);
    unsigned long request = NUM2ULONG(number);
    long argument = control_argument(object, is_ioctl ? (long)_IOC_SIZE(request) : 0);
    rb_io_t *file = io_file(io);
    int result;
    while ((result = control_call(file->f, is_ioctl, request, argument)) < 0) {
        if (errno != EINTR) {
            rb_sys_fail(file->path);
        }
        interrupts_check();
        rb_io_check_closed(file);
    }
    /* Settings apply to both halves of a two-way pipe. */
    if (file->f2 && !is_ioctl && (request == F_SETFL || request == F_SETFD)) {
        control_call(file->f2, false, request, argument);
    }
    return INT2FIX(result);
}

static VALUE io_fcntl(int argc, VALUE *argv, VALUE self) {
    return io_control(argc, argv, self, false);
}

static VALUE io_ioctl(int argc, VALUE *argv, VALUE self) {
    return io_control(argc, argv, self, true);
}

static VALUE kernel_syscall(int argc, VALUE *argv, VALUE self) {
    (void)self;
    rb_secure(2);
    if (argc == 0 || argc > SYSCALL_ARGUMENT_LIMIT) {
        rb_raise(rb_eArgError, "too %s arguments for syscall", argc == 0 ? "few" : "many");
    }
    long words[SYSCALL_ARGUMENT_LIMIT] = {NUM2LONG(argv[0])};
    for (int index = 1; index < argc; index++) {
        VALUE string = rb_check_string_type(argv[index]);
        if (NIL_P(string)) {
            words[index] = NUM2LONG(argv[index]);
        } else {
            rb_str_modify(string);
            words[index] = (long)RSTRING_PTR(string);
        }
    }
    /* Linux takes no more than six arguments. */
    if (syscall(words[0], words[1], words[2], words[3], words[4], words[5], words[6]) < 0) {
        rb_sys_fail("syscall");
    }
    return INT2FIX(0);
}

static const struct method_definition methods[] = {
    METHOD("pos", io_tell),           METHOD("tell", io_tell),
    METHOD("pos=", io_set_position),  METHOD("seek", io_seek),
    METHOD("rewind", io_rewind),      METHOD("sync", io_sync),
    METHOD("sync=", io_set_sync),     METHOD("fsync", io_fsync),
    METHOD("binmode", rb_io_binmode), METHOD("fileno", io_fileno),
    METHOD("to_i", io_fileno),        METHOD("pid", io_pid),
    METHOD("isatty", io_is_terminal), METHOD("tty?", io_is_terminal),
    METHOD("to_io", object_itself),   METHOD("inspect", io_inspect),
    METHOD("fcntl", io_fcntl),        METHOD("ioctl", io_ioctl),
};

static const struct method_definition functions[] = {
    MODULE_FUNCTION("syscall", kernel_syscall),
};

void io_control_init(void) {
    METHODS_DEFINE(rb_cIO, methods);
    METHODS_DEFINE(rb_mKernel, functions);
    rb_define_const(rb_cIO, "SEEK_SET", INT2FIX(SEEK_SET));
    rb_define_const(rb_cIO, "SEEK_CUR", INT2FIX(SEEK_CUR));
    rb_define_const(rb_cIO, "SEEK_END", INT2FIX(SEEK_END));
}
