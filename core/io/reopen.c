/* Making one IO refer to what another does: dup and reopen. */
#include "core/file/file.h"
#include "core/io/internal.h"

#include <fcntl.h>
#include <stdio_ext.h>
#include <unistd.h>

/* What a descriptor allows, which may be more than its IO does. */
static const char *descriptor_mode_text(int descriptor) {
    int flags = fcntl(descriptor, F_GETFL);
    if (flags < 0) {
        rb_sys_fail(NULL);
    }
    return mode_text(rb_io_modenum_flags(flags));
}

static FILE *stream_duplicate(FILE *stream) {
    const char *mode = descriptor_mode_text(fileno(stream));
    bool collected = false;
    int descriptor;
    while ((descriptor = dup(fileno(stream))) < 0) {
        if (!descriptor_retry(&collected)) {
            rb_sys_fail(NULL);
        }
    }
    FILE *copy = fdopen(descriptor, mode);
    if (!copy) {
        close(descriptor);
        rb_memerror();
    }
    return copy;
}

/* Points a stream at the file of `source`. It keeps its descriptor's number, which is what child
 * processes inherit. */
static void stream_redirect(FILE **slot, FILE *source) {
    if (!*slot) {
        *slot = stream_duplicate(source);
        return;
    }
    int descriptor = fileno(*slot);
    if (descriptor == fileno(source)) {
        return;
    }
    const char *mode = descriptor_mode_text(fileno(source));
    bool standard = stream_is_standard(*slot);
    if (standard) {
        stream_hand_over(*slot);
        __fpurge(*slot);
        clearerr(*slot);
    } else {
        fclose(*slot);
        *slot = NULL;
    }
    if (dup2(fileno(source), descriptor) < 0) {
        rb_sys_fail(NULL);
    }
    if (!standard) {
        *slot = rb_fdopen(descriptor, mode);
    }
    rb_thread_fd_close(descriptor);
}

/* Leaves the descriptor's offset at the IO's position, with nothing buffered. */
static void file_settle(rb_io_t *file) {
    stream_flush(file);
    if (stream_has_input(file->f)) {
        fseeko(file->f, 0, SEEK_CUR);
    }
    stream_hand_over(file->f);
}

static void file_become(rb_io_t *file, rb_io_t *original) {
    file_settle(original);
    io_set_path(file, original->path);
    stream_redirect(&file->f, original->f);
    if (original->f2) {
        stream_redirect(&file->f2, original->f2);
    } else if (file->f2) {
        fclose(file->f2);
        file->f2 = NULL;
    }
    file->mode = original->mode;
    file->pid = original->pid;
    file->lineno = original->lineno;
    file->finalize = original->finalize;
}

static VALUE io_initialize_copy(VALUE self, VALUE other) {
    if (self != other) {
        rb_io_t *original = io_file(io_convert(other));
        file_become(rbshim_io_reset(self), original);
    }
    return self;
}

static void reopen_io(VALUE self, VALUE other) {
    if (rb_safe_level() >= 4 && !(OBJ_TAINTED(self) && OBJ_TAINTED(other))) {
        rb_raise(rb_eSecurityError, "Insecure: can't reopen");
    }
    rb_io_t *file = io_file(self);
    rb_io_t *original = io_file(other);
    if (file != original) {
        stream_flush(file);
        file_become(file, original);
        RBASIC(self)->klass = rb_obj_class(other);
    }
}

static void reopen_path(VALUE self, VALUE name, VALUE mode) {
    StringValue(name);
    const char *mode_name = NIL_P(mode) ? NULL : StringValueCStr(mode);
    const char *path = path_text(&name);
    rb_io_taint_check(self);
    rb_io_t *file = RFILE(self)->fptr ? RFILE(self)->fptr : rbshim_io_reset(self);
    int bits = mode_name ? rb_io_mode_flags(mode_name) : file->mode;
    if (file->f) {
        stream_flush(file);
    }

    /* The new file is opened first, so that a failure leaves the old one as it was. */
    int descriptor = descriptor_open(path, open_flags_from_mode(bits), DEFAULT_PERMISSIONS);
    if (descriptor < 0) {
        rb_sys_fail(path);
    }
    if ((bits & FMODE_APPEND) && !(bits & FMODE_READABLE)) {
        lseek(descriptor, 0, SEEK_END);
    }
    bits &= ~(FMODE_WSPLIT | FMODE_WSPLIT_INITIALIZED);
    if (!file->f) {
        io_adopt(self, descriptor, bits, path);
        return;
    }
    VALUE opened = io_allocate(rb_cIO);
    rb_io_t *replacement = io_adopt(opened, descriptor, bits, path);
    replacement->lineno = file->lineno;
    file_become(file, replacement);
    rb_io_close(opened);
}

static VALUE io_reopen(int argc, VALUE *argv, VALUE self) {
    VALUE target;
    VALUE mode;
    rb_secure(4);
    rb_scan_args(argc, argv, "11", &target, &mode);
    VALUE other = argc == 1 ? io_try_convert(target) : Qnil;
    if (NIL_P(other)) {
        reopen_path(self, target, mode);
    } else {
        reopen_io(self, other);
    }
    return self;
}

static const struct method_definition methods[] = {
    PRIVATE_METHOD("initialize_copy", io_initialize_copy),
    METHOD("reopen", io_reopen),
};

void io_reopen_init(void) {
    METHODS_DEFINE(rb_cIO, methods);
}
