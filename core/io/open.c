/* Opening files and descriptors. */
#include "core/dispatch/interrupt.h"
#include "core/dispatch/unwind.h"
#include "core/file/file.h"
#include "core/io/internal.h"

#include <fcntl.h>
#include <unistd.h>

bool descriptor_retry(bool *collected) {
    if (errno == EINTR) {
        interrupts_check();
        return true;
    }
    if (*collected || (errno != EMFILE && errno != ENFILE && errno != ENOMEM)) {
        return false;
    }
    *collected = true;
    rb_gc();
    return true;
}

int descriptor_open(const char *path, int flags, mode_t permissions) {
    bool collected = false;
    int descriptor;
    do {
        descriptor = open(path, flags, permissions);
    } while (descriptor < 0 && descriptor_retry(&collected));
    return descriptor;
}

FILE *rb_fopen(const char *path, const char *mode) {
    bool collected = false;
    FILE *stream;
    while (!(stream = fopen(path, mode))) {
        if (!descriptor_retry(&collected)) {
            rb_sys_fail(path);
        }
    }
    return stream;
}

FILE *rb_fdopen(int descriptor, const char *mode) {
    bool collected = false;
    FILE *stream;
    while (!(stream = fdopen(descriptor, mode))) {
        if (!descriptor_retry(&collected)) {
            rb_sys_fail(NULL);
        }
    }
    return stream;
}

/* Opens `io` on a descriptor, which it owns unless this raises. `path` is copied, or null. */
static rb_io_t *io_attach(VALUE io, int descriptor, int mode, const char *path) {
    rb_io_t *file = rbshim_io_reset(io);
    io_set_path(file, path);
    file->f = rb_fdopen(descriptor, mode_text(mode));
    file->mode = mode;
    return file;
}

struct adoption {
    struct cleanup cleanup;
    int descriptor;
};

static void adoption_abandon(struct cleanup *cleanup) {
    close(((struct adoption *)cleanup)->descriptor);
}

rb_io_t *io_adopt(VALUE io, int descriptor, int mode, const char *path) {
    struct adoption adoption = {.descriptor = descriptor};
    cleanup_push(&adoption.cleanup, adoption_abandon);
    rb_io_t *file = io_attach(io, descriptor, mode, path);
    cleanup_pop(&adoption.cleanup);
    return file;
}

static VALUE io_open_path(VALUE io, const char *path, int flags, mode_t permissions) {
    int descriptor = descriptor_open(path, flags, permissions);
    if (descriptor < 0) {
        rb_sys_fail(path);
    }
    if ((flags & O_APPEND) && (flags & O_ACCMODE) == O_WRONLY) {
        lseek(descriptor, 0, SEEK_END);
    }
    io_adopt(io, descriptor, rb_io_modenum_flags(flags), path);
    return io;
}

VALUE rb_file_open(const char *path, const char *mode) {
    int flags = open_flags_from_text(mode);
    return io_open_path(io_allocate(rb_cFile), path, flags, DEFAULT_PERMISSIONS);
}

/* The command in a name such as "|ls", or nil. */
static VALUE command_in(VALUE name) {
    if (RSTRING_LEN(name) == 0 || RSTRING_PTR(name)[0] != '|') {
        return Qnil;
    }
    return rb_str_substr(name, 1, RSTRING_LEN(name) - 1);
}

VALUE io_open_for_reading(VALUE name) {
    const char *path = path_text(&name);
    VALUE command = command_in(name);
    return NIL_P(command) ? rb_file_open(path, "r")
                          : io_open_command(rb_cIO, command, FMODE_READABLE);
}

/* The arguments of File.new and IO.sysopen. */
struct open_request {
    const char *path;
    int flags;
    mode_t permissions;
};

static struct open_request open_request_parse(int argc, VALUE *argv) {
    VALUE name;
    VALUE mode;
    VALUE permissions;
    rb_scan_args(argc, argv, "12", &name, &mode, &permissions);
    StringValue(name);
    struct open_request request;
    request.flags = NIL_P(mode) ? O_RDONLY : open_flags_from_value(mode);
    request.permissions = NIL_P(permissions) ? DEFAULT_PERMISSIONS : (mode_t)NUM2UINT(permissions);
    request.path = path_text(&name);
    return request;
}

static VALUE io_initialize(int argc, VALUE *argv, VALUE self) {
    VALUE number;
    VALUE mode;
    rb_secure(4);
    rb_scan_args(argc, argv, "11", &number, &mode);
    int descriptor = (int)NUM2INT(number);
    int flags = argc == 2 ? open_flags_from_value(mode) : fcntl(descriptor, F_GETFL);
    if (argc == 1 && flags < 0) {
        rb_sys_fail(NULL);
    }
    io_attach(self, descriptor, rb_io_modenum_flags(flags), NULL);
    return self;
}

VALUE io_initialize_file(int argc, VALUE *argv, VALUE self) {
    if (RFILE(self)->fptr) {
        rb_raise(rb_eRuntimeError, "reinitializing File");
    }
    if (argc == 1 || argc == 2) {
        VALUE descriptor = rb_check_convert_type(argv[0], T_FIXNUM, "Fixnum", "to_int");
        if (!NIL_P(descriptor)) {
            return io_initialize(argc, (VALUE[]){descriptor, argv[argc - 1]}, self);
        }
    }
    struct open_request request = open_request_parse(argc, argv);
    return io_open_path(self, request.path, request.flags, request.permissions);
}

static VALUE io_class_new(int argc, VALUE *argv, VALUE klass) {
    if (rb_block_given_p()) {
        const char *name = rb_class2name(klass);
        rb_warn("%s::new() does not take block; use %s::open() instead", name, name);
    }
    return rb_class_new_instance(argc, argv, klass);
}

static VALUE io_class_open(int argc, VALUE *argv, VALUE klass) {
    return io_yield_and_close(rb_class_new_instance(argc, argv, klass));
}

static VALUE io_class_for_fd(int argc, VALUE *argv, VALUE klass) {
    return io_initialize(argc, argv, rb_obj_alloc(klass));
}

static VALUE io_class_sysopen(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    struct open_request request = open_request_parse(argc, argv);
    int descriptor = descriptor_open(request.path, request.flags, request.permissions);
    if (descriptor < 0) {
        rb_sys_fail(request.path);
    }
    return INT2FIX(descriptor);
}

static VALUE kernel_open(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 1, -1);
    VALUE command = command_in(StringValue(argv[0]));
    if (!NIL_P(command)) {
        OBJ_INFECT(command, argv[0]);
        argv[0] = command;
        return io_popen(argc, argv, rb_cIO);
    }
    return io_class_open(argc, argv, rb_cFile);
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("new", io_class_new),       SINGLETON_METHOD("open", io_class_open),
    SINGLETON_METHOD("for_fd", io_class_for_fd), SINGLETON_METHOD("sysopen", io_class_sysopen),
    PRIVATE_METHOD("initialize", io_initialize),
};

static const struct method_definition functions[] = {
    MODULE_FUNCTION("open", kernel_open),
};

void io_open_init(void) {
    METHODS_DEFINE(rb_cIO, methods);
    METHODS_DEFINE(rb_mKernel, functions);
}
