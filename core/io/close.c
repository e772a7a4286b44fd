/* Closing an IO: on request, at the end of a block, and when it is collected. */
#include "core/io/internal.h"
#include "core/kernel/kernel.h"

#include <stdio_ext.h>
#include <unistd.h>

/* Returns 0, or the error number. */
static int stream_close(FILE **slot) {
    FILE *stream = *slot;
    *slot = NULL;
    return stream && fclose(stream) != 0 ? errno : 0;
}

static int streams_close(rb_io_t *file) {
    /* Some extensions open both streams on one descriptor, which the first fclose takes away. */
    bool shared = file->f && file->f2 && fileno(file->f) == fileno(file->f2);
    int output_error = stream_close(&file->f2);
    int input_error = stream_close(&file->f);
    return output_error || shared ? output_error : input_error;
}

void rb_io_fptr_finalize(rb_io_t *file) {
    if (!file) {
        return;
    }
    if (file->f && fileno(file->f) <= STDERR_FILENO) {
        /* The standard descriptors outlive any object that stands for them. */
        if (__fpending(file->f) > 0) {
            fflush(file->f);
        }
    } else if (file->finalize && (file->f || file->f2)) {
        file->finalize(file, true);
    } else {
        streams_close(file);
    }
    io_set_path(file, NULL);
}

/* A full pipe is waited for here, where other threads can still run to empty it. */
static void await_last_write(rb_io_t *file) {
    if (__fpending(GetWriteFile(file)) > 0) {
        stream_await_room(file);
    }
}

static void report_close_error(const rb_io_t *file, int error) {
    if (error) {
        errno = error;
        rb_sys_fail(file->path);
    }
}

VALUE rb_io_close(VALUE io) {
    Check_Type(io, T_FILE);
    rb_io_t *file = RFILE(io)->fptr;
    if (!file || (!file->f && !file->f2)) {
        return Qnil;
    }
    await_last_write(file);
    int input = file->f ? fileno(file->f) : -1;
    int output = file->f2 ? fileno(file->f2) : -1;
    int error = 0;
    if (file->finalize) {
        file->finalize(file, false);
    } else {
        error = streams_close(file);
    }
    if (input >= 0) {
        rb_thread_fd_close(input);
    }
    if (output >= 0) {
        rb_thread_fd_close(output);
    }
    if (file->pid) {
        int child = file->pid;
        file->pid = 0;
        rb_syswait(child);
    }
    report_close_error(file, error);
    return Qnil;
}

static rb_io_t *file_to_close(VALUE io) {
    object_check_trusted(io, "close");
    rb_io_check_closed(RFILE(io)->fptr);
    return RFILE(io)->fptr;
}

static VALUE io_close(VALUE self) {
    file_to_close(self);
    return rb_io_close(self);
}

static VALUE io_close_read(VALUE self) {
    rb_io_t *file = file_to_close(self);
    if (!file->f2) {
        if (file->mode & FMODE_WRITABLE) {
            rb_raise(rb_eIOError, "closing non-duplex IO for reading");
        }
        return rb_io_close(self);
    }
    int descriptor = fileno(file->f);
    int error = stream_close(&file->f);
    file->f = file->f2;
    file->f2 = NULL;
    file->mode &= ~FMODE_READABLE;
    rb_thread_fd_close(descriptor);
    report_close_error(file, error);
    return Qnil;
}

static VALUE io_close_write(VALUE self) {
    rb_io_t *file = file_to_close(self);
    await_last_write(file);
    if (!file->f2) {
        if (file->mode & FMODE_READABLE) {
            rb_raise(rb_eIOError, "closing non-duplex IO for writing");
        }
        return rb_io_close(self);
    }
    int descriptor = fileno(file->f2);
    int error = stream_close(&file->f2);
    file->mode &= ~FMODE_WRITABLE;
    rb_thread_fd_close(descriptor);
    report_close_error(file, error);
    return Qnil;
}

static VALUE io_is_closed(VALUE self) {
    rb_io_t *file = RFILE(self)->fptr;
    rb_io_check_initialized(file);
    return boolean(!file->f && !file->f2);
}

static VALUE send_close(VALUE io) {
    return rb_funcall(io, INTERN("close"), 0);
}

/* 1.8 ignores any StandardError here, not only that of a block which has closed the IO itself. */
static VALUE close_quietly(VALUE io) {
    return rb_rescue(send_close, io, NULL, Qnil);
}

VALUE io_yield_and_close(VALUE io) {
    return rb_block_given_p() ? rb_ensure(rb_yield, io, close_quietly, io) : io;
}

static const struct method_definition methods[] = {
    METHOD("close", io_close),
    METHOD("close_read", io_close_read),
    METHOD("close_write", io_close_write),
    METHOD("closed?", io_is_closed),
};

void io_close_init(void) {
    METHODS_DEFINE(rb_cIO, methods);
}
