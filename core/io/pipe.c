/* Pipes: on their own, and to and from child processes. */
#include "core/dispatch/unwind.h"
#include "core/io/internal.h"
#include "core/process/process.h"

#include <fcntl.h>
#include <stdio_ext.h>
#include <sys/param.h>
#include <unistd.h>

enum {
    READ_END,
    WRITE_END
};

/* Descriptors that no IO owns yet, or -1. A jump closes them. */
struct pipes {
    struct cleanup cleanup;
    int incoming[2];
    int outgoing[2];
};

static int descriptor_take(int *slot) {
    int descriptor = *slot;
    *slot = -1;
    return descriptor;
}

static void descriptor_drop(int *slot) {
    if (*slot >= 0) {
        close(descriptor_take(slot));
    }
}

static void pipes_close(struct cleanup *cleanup) {
    struct pipes *pipes = (struct pipes *)cleanup;
    for (int end = READ_END; end <= WRITE_END; end++) {
        descriptor_drop(&pipes->incoming[end]);
        descriptor_drop(&pipes->outgoing[end]);
    }
}

static void pipe_create(int ends[2]) {
    bool collected = false;
    while (pipe(ends) != 0) {
        if (!descriptor_retry(&collected)) {
            rb_sys_fail(NULL);
        }
    }
}

static void pipes_begin(struct pipes *pipes, int mode) {
    *pipes = (struct pipes){.incoming = {-1, -1}, .outgoing = {-1, -1}};
    cleanup_push(&pipes->cleanup, pipes_close);
    if (mode & FMODE_READABLE) {
        pipe_create(pipes->incoming);
    }
    if (mode & FMODE_WRITABLE) {
        pipe_create(pipes->outgoing);
    }
}

static void pipes_end(struct pipes *pipes) {
    cleanup_pop(&pipes->cleanup);
    pipes_close(&pipes->cleanup);
}

/* Through `initialize`, which a subclass may have redefined. */
static VALUE pipe_end_new(VALUE klass, int *slot, int flags) {
    VALUE io = rb_class_new_instance(2, (VALUE[]){INT2FIX(*slot), INT2FIX(flags)}, klass);
    descriptor_take(slot);
    return io;
}

static VALUE io_class_pipe(VALUE klass) {
    struct pipes pipes;
    pipes_begin(&pipes, FMODE_READABLE);
    VALUE reader = pipe_end_new(klass, &pipes.incoming[READ_END], O_RDONLY);
    VALUE writer = pipe_end_new(klass, &pipes.incoming[WRITE_END], O_WRONLY);
    pipes_end(&pipes);
    rb_io_synchronized(io_file(writer));
    return rb_assoc_new(reader, writer);
}

static void descriptor_move(int *slot, int target) {
    if (*slot == target) {
        descriptor_take(slot);
    } else if (*slot >= 0) {
        dup2(*slot, target);
    }
}

/* The parent's ends go first: they have the standard numbers if it has closed its own streams. */
static void connect_child(struct pipes *pipes) {
    descriptor_drop(&pipes->incoming[READ_END]);
    descriptor_drop(&pipes->outgoing[WRITE_END]);
    descriptor_move(&pipes->incoming[WRITE_END], STDOUT_FILENO);
    if (pipes->outgoing[READ_END] >= 0) {
        descriptor_move(&pipes->outgoing[READ_END], STDIN_FILENO);
        __fpurge(stdin);
    }
    pipes_end(pipes);
}

static void connect_parent(struct pipes *pipes, VALUE io, int mode, pid_t child) {
    int *first = mode & FMODE_READABLE ? &pipes->incoming[READ_END] : &pipes->outgoing[WRITE_END];
    int first_mode = mode & FMODE_READABLE ? FMODE_READABLE : FMODE_WRITABLE;
    rb_io_t *file = io_adopt(io, descriptor_take(first), first_mode, NULL);
    if (pipes->outgoing[WRITE_END] >= 0) {
        file->f2 = rb_fdopen(pipes->outgoing[WRITE_END], "w");
        descriptor_take(&pipes->outgoing[WRITE_END]);
    }
    file->mode = (mode & FMODE_READWRITE) | FMODE_SYNC;
    file->pid = child;
    pipes_end(pipes);
}

static _Noreturn void run_in_child(const struct command *command, const char *text) {
    /* A child that held our other pipes would keep their readers from ever seeing the end. */
    for (int descriptor = STDERR_FILENO + 1; descriptor < NOFILE; descriptor++) {
        close(descriptor);
    }
    command_execute(command);
    struct position position = frame_position();
    dprintf(STDERR_FILENO, "%s:%d: command not found: %s\n",
            position.file ? source_file_name(position.file) : "ruby", position.line, text);
    _exit(COMMAND_NOT_FOUND);
}

VALUE io_open_command(VALUE klass, VALUE line, int mode) {
    SafeStringValue(line);
    const char *text = StringValueCStr(line);
    bool stays_ruby = strcmp(text, "-") == 0;
    struct command command = command_from_line(text);
    VALUE io = io_allocate(klass);

    struct pipes pipes;
    pipes_begin(&pipes, mode);
    pid_t child = process_fork();
    if (child != 0) {
        connect_parent(&pipes, io, mode, child);
        return io;
    }
    connect_child(&pipes);
    if (!stays_ruby) {
        run_in_child(&command, text);
    }
    rb_thread_atfork();
    if (has_type(rb_stdout, T_FILE) && RFILE(rb_stdout)->fptr) {
        rb_io_synchronized(RFILE(rb_stdout)->fptr);
    }
    return Qnil;
}

VALUE io_popen(int argc, VALUE *argv, VALUE klass) {
    VALUE line;
    VALUE mode;
    rb_scan_args(argc, argv, "11", &line, &mode);
    int bits = NIL_P(mode) ? FMODE_READABLE : rb_io_modenum_flags(open_flags_from_value(mode));
    VALUE io = io_open_command(klass, line, bits);
    if (!NIL_P(io)) {
        return io_yield_and_close(io);
    }
    if (rb_block_given_p()) {
        rb_yield(Qnil);
        io_flush_standard_streams();
        _exit(EXIT_SUCCESS);
    }
    return Qnil;
}

/* An interrupted read leaves the pipe to the collector, since closing would wait for the child. */
static VALUE kernel_backquote(VALUE self, VALUE line) {
    (void)self;
    VALUE io = io_open_command(rb_cIO, line, FMODE_READABLE);
    if (NIL_P(io)) {
        return rb_str_new("", 0);
    }
    VALUE output = io_read_buffer(Qnil);
    stream_read_into(io_readable_file(io), output, LONG_MAX);
    rb_io_close(io);
    return output;
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("pipe", io_class_pipe),
    SINGLETON_METHOD("popen", io_popen),
};

static const struct method_definition functions[] = {
    MODULE_FUNCTION("`", kernel_backquote),
};

void io_pipe_init(void) {
    METHODS_DEFINE(rb_cIO, methods);
    METHODS_DEFINE(rb_mKernel, functions);
}
