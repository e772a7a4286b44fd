/* The IO class, the checks that guard every operation, and the standard streams. */
#include "core/boot.h"
#include "core/io/internal.h"
#include "core/undeclared.h"
#include "gc.h"
#include "util.h"

VALUE rb_cIO;
VALUE rb_stdin, rb_stdout, rb_stderr, rb_deferr;
VALUE rb_rs, rb_default_rs, rb_output_fs, rb_output_rs;

/* The first value of $stderr. */
static VALUE original_stderr;

void rb_eof_error(void) {
    rb_raise(rb_eEOFError, "end of file reached");
}

VALUE io_unless_at_end(VALUE result) {
    if (NIL_P(result)) {
        rb_eof_error();
    }
    return result;
}

VALUE rb_io_taint_check(VALUE io) {
    if (rb_safe_level() >= 4 && !OBJ_TAINTED(io)) {
        rb_raise(rb_eSecurityError, "Insecure: operation on untainted IO");
    }
    rb_check_frozen(io);
    return io;
}

void rb_io_check_initialized(rb_io_t *file) {
    if (!file) {
        rb_raise(rb_eIOError, "uninitialized stream");
    }
}

void rb_io_check_closed(rb_io_t *file) {
    rb_io_check_initialized(file);
    if (!file->f && !file->f2) {
        rb_raise(rb_eIOError, "closed stream");
    }
}

/* C requires a flush between writing a stream and reading it, and a seek the other way round. */

void rb_io_check_readable(rb_io_t *file) {
    rb_io_check_closed(file);
    if (!(file->mode & FMODE_READABLE) || !file->f) {
        rb_raise(rb_eIOError, "not opened for reading");
    }
    if ((file->mode & FMODE_WBUF) && !file->f2) {
        stream_flush(file);
    }
    file->mode |= FMODE_RBUF;
}

void rb_io_check_writable(rb_io_t *file) {
    rb_io_check_closed(file);
    if (!(file->mode & FMODE_WRITABLE)) {
        rb_raise(rb_eIOError, "not opened for writing");
    }
    if (!file->f2) {
        if (stream_has_input(file->f)) {
            fseeko(file->f, 0, SEEK_CUR);
        }
        file->mode &= ~FMODE_RBUF;
    }
}

rb_io_t *io_file(VALUE io) {
    if (!has_type(io, T_FILE)) {
        Check_Type(io, T_FILE);
    }
    rb_io_t *file;
    GetOpenFile(io, file);
    return file;
}

rb_io_t *io_readable_file(VALUE io) {
    rb_io_t *file = io_file(io);
    rb_io_check_readable(file);
    return file;
}

rb_io_t *io_writable_file(VALUE io) {
    rb_io_t *file = io_file(io);
    rb_io_check_writable(file);
    return file;
}

VALUE io_convert(VALUE object) {
    return rb_convert_type(object, T_FILE, "IO", "to_io");
}

VALUE io_try_convert(VALUE object) {
    return rb_check_convert_type(object, T_FILE, "IO", "to_io");
}

VALUE io_allocate(VALUE klass) {
    VALUE io = gc_object_new(klass, T_FILE);
    gc_track_death(io);
    return io;
}

void io_set_path(rb_io_t *file, const char *path) {
    char *copy = path ? ruby_strdup(path) : NULL;
    free(file->path);
    file->path = copy;
}

rb_io_t *rbshim_io_reset(VALUE io) {
    rb_io_t *file = RFILE(io)->fptr;
    if (file) {
        rb_io_close(io);
        io_set_path(file, NULL);
    } else {
        gc_track_death(io);
        file = ALLOC(rb_io_t);
        RFILE(io)->fptr = file;
    }
    *file = (rb_io_t){0};
    return file;
}

/* The standard streams. */

void io_flush_standard_streams(void) {
    fflush(stdout);
    fflush(stderr);
}

/* Reports must get out even before IO exists, and whatever has been done to STDERR's methods. */
void rb_write_error2(const char *bytes, long length) {
    if (rb_stderr != original_stderr) {
        rb_io_write(rb_stderr, rb_str_new(bytes, length));
    } else if (length > 0) {
        fwrite(bytes, 1, (size_t)length, stderr);
    }
}

void rb_write_error(const char *text) {
    rb_write_error2(text, (long)strlen(text));
}

static VALUE standard_stream_define(const char *name, FILE *stream, int mode) {
    VALUE io = io_allocate(rb_cIO);
    rb_io_t *file = rbshim_io_reset(io);
    file->f = stream;
    file->mode = mode;
    gc_keep_forever(io);
    rb_define_global_const(name, io);
    return io;
}

static void output_set(VALUE value, ID name, VALUE *storage) {
    if (!rb_respond_to(value, INTERN("write"))) {
        rb_raise(rb_eTypeError, "%s must have write method, %s given", rb_id2name(name),
                 rb_obj_classname(value));
    }
    *storage = value;
    rb_deferr = rb_stderr;
}

static void obsolete_output_set(VALUE value, ID name, VALUE *storage) {
    output_set(value, name, storage);
    rb_warn("%s is obsolete; use %s instead", rb_id2name(name),
            storage == &rb_stdout ? "$stdout" : "$stderr");
}

static void standard_streams_define(void) {
    rb_stdin = standard_stream_define("STDIN", stdin, FMODE_READABLE);
    rb_stdout = standard_stream_define("STDOUT", stdout, FMODE_WRITABLE);
    rb_stderr = standard_stream_define("STDERR", stderr, FMODE_WRITABLE | FMODE_SYNC);
    original_stderr = rb_stderr;
    rb_deferr = rb_stderr;
    rb_global_variable(&rb_deferr);

    rb_define_variable("$stdin", &rb_stdin);
    rb_define_hooked_variable("$stdout", &rb_stdout, NULL, output_set);
    rb_define_hooked_variable("$>", &rb_stdout, NULL, output_set);
    rb_define_hooked_variable("$stderr", &rb_stderr, NULL, output_set);
    rb_define_hooked_variable("$defout", &rb_stdout, NULL, obsolete_output_set);
    rb_define_hooked_variable("$deferr", &rb_stderr, NULL, obsolete_output_set);
}

static void separators_define(void) {
    rb_default_rs = rb_str_new2("\n");
    OBJ_FREEZE(rb_default_rs);
    rb_global_variable(&rb_default_rs);
    rb_rs = rb_default_rs;
    rb_output_fs = Qnil;
    rb_output_rs = Qnil;

    rb_define_hooked_variable("$/", &rb_rs, NULL, rb_str_setter);
    rb_define_hooked_variable("$-0", &rb_rs, NULL, rb_str_setter);
    rb_define_hooked_variable("$,", &rb_output_fs, NULL, rb_str_setter);
    rb_define_hooked_variable("$\\", &rb_output_rs, NULL, rb_str_setter);
}

void io_init(void) {
    rb_cIO = rb_define_class("IO", rb_cObject);
    rb_include_module(rb_cIO, rb_mEnumerable);
    rb_define_alloc_func(rb_cIO, io_allocate);

    separators_define();
    standard_streams_define();
    io_open_init();
    io_close_init();
    io_reopen_init();
    io_read_init();
    io_line_init();
    io_write_init();
    io_unbuffered_init();
    io_control_init();
    io_pipe_init();
    io_select_init();
    argf_init();
}
