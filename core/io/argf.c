/* ARGF: the files named in ARGV read as one stream, or $stdin if there are none. */
#include "core/dispatch/call.h"
#include "core/io/internal.h"

#include <sys/stat.h>
#include <unistd.h>

VALUE rb_argv;

enum argf_state {
    ARGF_UNUSED,
    ARGF_ON_STDIN, /* ARGV was empty at first */
    ARGF_IN_FILE,
    ARGF_BETWEEN_FILES,
};

static struct {
    enum argf_state state;
    VALUE object;
    VALUE current; /* any object that behaves like an IO, since $stdin may be one */
    VALUE name;
    int line_count;
    VALUE backup_suffix; /* nil unless files are edited in place */
    VALUE edited;        /* the new version of the current file, which is $stdout; or nil */
    VALUE saved_stdout;
} argf;

/* Editing in place. */

/* The -i option: the suffix of backup files, "" for no backups, or null to stop editing. */
static void argf_edit_in_place(const char *suffix) {
    argf.backup_suffix = suffix ? rb_obj_freeze(rb_str_new2(suffix)) : Qnil;
}

static void edit_finish(void) {
    VALUE edited = argf.edited;
    if (!NIL_P(edited)) {
        argf.edited = Qnil;
        rb_stdout = argf.saved_stdout;
        rb_io_close(edited);
    }
}

/* The open file is moved aside, and $stdout becomes a new one with the same name and owner. */
static void edit_begin(const char *path, VALUE original) {
    struct stat status;
    VALUE backup = rb_str_append(rb_str_new2(path), argf.backup_suffix);
    bool keeps_backup = RSTRING_LEN(argf.backup_suffix) > 0;
    if (fstat(fileno(io_file(original)->f), &status) != 0 ||
        (keeps_backup ? rename(path, RSTRING_PTR(backup)) : unlink(path)) != 0) {
        rb_sys_fail(path);
    }
    argf.edited = rb_file_open(path, "w");
    int descriptor = fileno(io_file(argf.edited)->f);
    if (fchown(descriptor, status.st_uid, status.st_gid) != 0) {
        status.st_mode &= ~(mode_t)(S_ISUID | S_ISGID);
    }
    fchmod(descriptor, status.st_mode);
    argf.saved_stdout = rb_stdout;
    rb_stdout = argf.edited;
}

/* Moving from file to file. */

static void open_next_file(void) {
    VALUE name = rb_ary_shift(rb_argv);
    const char *path = StringValueCStr(name);
    argf.name = name;
    edit_finish();
    if (strcmp(path, "-") == 0) {
        if (!NIL_P(argf.backup_suffix)) {
            rb_warn("Can't do inplace edit for stdio");
        }
        argf.current = rb_stdin;
    } else {
        argf.current = rb_file_open(path, "r");
        if (!NIL_P(argf.backup_suffix)) {
            edit_begin(path, argf.current);
        }
    }
    argf.state = ARGF_IN_FILE;
}

/* Makes `argf.current` the file to read. False when there are no more. */
static bool argf_advance(void) {
    if (argf.state != ARGF_IN_FILE && RARRAY_LEN(rb_argv) > 0) {
        open_next_file();
    } else if (argf.state == ARGF_BETWEEN_FILES) {
        edit_finish();
        return false;
    } else if (argf.state != ARGF_IN_FILE) {
        if (argf.state == ARGF_UNUSED) {
            argf.name = rb_str_new2("-");
        }
        argf.state = ARGF_ON_STDIN;
        argf.current = rb_stdin;
    }
    return true;
}

/* Closes the current file. False if nothing can follow it. */
static bool argf_leave_file(void) {
    if (argf.state != ARGF_IN_FILE) {
        return false;
    }
    argf.state = ARGF_BETWEEN_FILES;
    if (argf.current != rb_stdin && has_type(argf.current, T_FILE)) {
        rb_io_close(argf.current);
    }
    return true;
}

/* Calls the running method on the current file, which must exist for the sake of `purpose`. */
static VALUE argf_forward(const char *purpose, int argc, const VALUE *argv) {
    if (!argf_advance()) {
        rb_raise(rb_eArgError, "no stream%s", purpose);
    }
    return rb_funcall3(argf.current, rb_frame_this_func(), argc, argv);
}

/* Reading. */

static VALUE argf_next_line(int argc, const VALUE *argv) {
    while (argf_advance()) {
        VALUE line = has_type(argf.current, T_FILE)
                         ? io_read_line(argf.current, line_separator(argc, argv))
                         : rb_funcall3(argf.current, INTERN("gets"), argc, argv);
        if (!NIL_P(line)) {
            argf.line_count = line_number_after(argf.line_count);
            io_last_line_number = argf.line_count;
            return line;
        }
        if (!argf_leave_file()) {
            break;
        }
    }
    return Qnil;
}

static VALUE argf_gets(int argc, VALUE *argv, VALUE self) {
    (void)self;
    VALUE line = argf_next_line(argc, argv);
    rb_lastline_set(line);
    return line;
}

VALUE rb_gets(void) {
    return argf_gets(0, NULL, argf.object);
}

static VALUE argf_readline(int argc, VALUE *argv, VALUE self) {
    return io_unless_at_end(argf_gets(argc, argv, self));
}

static VALUE argf_readlines(int argc, VALUE *argv, VALUE self) {
    (void)self;
    VALUE lines = rb_ary_new();
    if (!argf_advance()) {
        return Qnil;
    }
    for (VALUE line; !NIL_P(line = argf_next_line(argc, argv));) {
        rb_ary_push(lines, line);
    }
    return lines;
}

static VALUE argf_each_line(int argc, VALUE *argv, VALUE self) {
    RETURN_ENUMERATOR(self, argc, argv);
    for (VALUE line; !NIL_P(line = argf_next_line(argc, argv));) {
        rb_yield(line);
    }
    return self;
}

static VALUE argf_getc(VALUE self) {
    (void)self;
    while (argf_advance()) {
        VALUE byte = rb_funcall3(argf.current, INTERN("getc"), 0, NULL);
        if (!NIL_P(byte) || !argf_leave_file()) {
            return byte;
        }
    }
    return Qnil;
}

static VALUE argf_readchar(VALUE self) {
    return io_unless_at_end(argf_getc(self));
}

static VALUE argf_each_byte(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    for (VALUE byte; !NIL_P(byte = argf_getc(self));) {
        rb_yield(byte);
    }
    return self;
}

static VALUE argf_each_char(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    while (argf_advance()) {
        call_with_own_block(argf.current, INTERN("each_char"), 0, NULL);
        if (!argf_leave_file()) {
            break;
        }
    }
    return self;
}

static VALUE argf_read(int argc, VALUE *argv, VALUE self) {
    (void)self;
    VALUE length;
    VALUE result;
    rb_scan_args(argc, argv, "02", &length, &result);
    long wanted = NIL_P(length) ? LONG_MAX : io_read_length(length);
    result = NIL_P(result) ? Qnil : io_read_buffer(result);
    while (argf_advance()) {
        VALUE limit = LONG2NUM(NIL_P(length) ? 0 : wanted);
        VALUE piece = rb_funcall3(argf.current, INTERN("read"), NIL_P(length) ? 0 : 1, &limit);
        if (!NIL_P(piece)) {
            wanted -= RSTRING_LEN(StringValue(piece));
            result = NIL_P(result) ? piece : rb_str_append(result, piece);
        }
        if (wanted <= 0 || !argf_leave_file()) {
            break;
        }
    }
    return result;
}

/* The current file. */

static VALUE argf_file(VALUE self) {
    (void)self;
    argf_advance();
    return argf.current;
}

static VALUE argf_to_io(VALUE self) {
    return io_convert(argf_file(self));
}

static VALUE argf_filename(VALUE self) {
    (void)self;
    argf_advance();
    return argf.name;
}

static VALUE argf_fileno(VALUE self) {
    (void)self;
    return argf_forward("", 0, NULL);
}

static VALUE argf_tell(VALUE self) {
    (void)self;
    return argf_forward(" to tell", 0, NULL);
}

static VALUE argf_seek(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return argf_forward(" to seek", argc, argv);
}

static VALUE argf_set_position(VALUE self, VALUE position) {
    (void)self;
    return argf_forward(" to set position", 1, &position);
}

static VALUE argf_rewind(VALUE self) {
    (void)self;
    return argf_forward(" to rewind", 0, NULL);
}

void argf_note_rewind(VALUE io, int lines) {
    if (io == argf.current) {
        argf.line_count = (int)((long)argf.line_count - lines);
    }
}

static VALUE argf_is_at_end(VALUE self) {
    (void)self;
    if (argf.state == ARGF_UNUSED) {
        return Qtrue;
    }
    return boolean(RTEST(rb_funcall3(argf.current, INTERN("eof?"), 0, NULL)));
}

static VALUE argf_skip(VALUE self) {
    argf_leave_file();
    return self;
}

static VALUE argf_close(VALUE self) {
    argf_advance();
    if (!argf_leave_file()) {
        rb_funcall3(argf.current, INTERN("close"), 0, NULL);
    }
    argf.line_count = 0;
    return self;
}

static VALUE argf_is_closed(VALUE self) {
    return rb_funcall3(argf_file(self), INTERN("closed?"), 0, NULL);
}

static VALUE argf_lineno(VALUE self) {
    (void)self;
    return INT2FIX(io_last_line_number);
}

static VALUE argf_set_lineno(VALUE self, VALUE number) {
    (void)self;
    argf.line_count = (int)NUM2INT(number);
    io_last_line_number = argf.line_count;
    return Qnil;
}

static VALUE argf_to_s(VALUE self) {
    (void)self;
    return rb_str_new2("ARGF");
}

static VALUE kernel_getc(VALUE self) {
    (void)self;
    rb_warn("getc is obsolete; use STDIN.getc instead");
    return rb_funcall3(rb_stdin, INTERN("getc"), 0, NULL);
}

/* Global variables. */

static void line_number_set(VALUE number, ID name) {
    (void)name;
    argf_set_lineno(argf.object, number);
}

static void backup_suffix_set(VALUE suffix, ID name) {
    (void)name;
    argf_edit_in_place(RTEST(suffix) ? StringValueCStr(suffix) : NULL);
}

static const struct method_definition methods[] = {
    METHOD("gets", argf_gets),           METHOD("readline", argf_readline),
    METHOD("readlines", argf_readlines), METHOD("to_a", argf_readlines),
    METHOD("each", argf_each_line),      METHOD("each_line", argf_each_line),
    METHOD("lines", argf_each_line),     METHOD("getc", argf_getc),
    METHOD("getbyte", argf_getc),        METHOD("readchar", argf_readchar),
    METHOD("readbyte", argf_readchar),   METHOD("each_byte", argf_each_byte),
    METHOD("bytes", argf_each_byte),     METHOD("each_char", argf_each_char),
    METHOD("chars", argf_each_char),     METHOD("read", argf_read),
    METHOD("file", argf_file),           METHOD("to_io", argf_to_io),
    METHOD("filename", argf_filename),   METHOD("path", argf_filename),
    METHOD("fileno", argf_fileno),       METHOD("to_i", argf_fileno),
    METHOD("tell", argf_tell),           METHOD("pos", argf_tell),
    METHOD("seek", argf_seek),           METHOD("pos=", argf_set_position),
    METHOD("rewind", argf_rewind),       METHOD("eof", argf_is_at_end),
    METHOD("eof?", argf_is_at_end),      METHOD("skip", argf_skip),
    METHOD("close", argf_close),         METHOD("closed?", argf_is_closed),
    METHOD("lineno", argf_lineno),       METHOD("lineno=", argf_set_lineno),
    METHOD("binmode", rb_io_binmode),    METHOD("to_s", argf_to_s),
};

static const struct method_definition functions[] = {
    MODULE_FUNCTION("gets", argf_gets),
    MODULE_FUNCTION("readline", argf_readline),
    MODULE_FUNCTION("readlines", argf_readlines),
    MODULE_FUNCTION("getc", kernel_getc),
};

void argf_init(void) {
    VALUE *roots[] = {&argf.current, &argf.name, &argf.edited, &argf.saved_stdout};
    for (size_t index = 0; index < COUNT_OF(roots); index++) {
        *roots[index] = Qnil;
        rb_global_variable(roots[index]);
    }
    argf.backup_suffix = Qnil;
    rb_define_hooked_variable("$-i", &argf.backup_suffix, NULL, backup_suffix_set);

    rb_argv = rb_ary_new();
    rb_define_readonly_variable("$*", &rb_argv);
    rb_define_global_const("ARGV", rb_argv);

    argf.object = rb_obj_alloc(rb_cObject);
    rb_define_readonly_variable("$<", &argf.object);
    rb_define_global_const("ARGF", argf.object);
    rb_include_module(rb_singleton_class(argf.object), rb_mEnumerable);
    METHODS_DEFINE(rb_singleton_class(argf.object), methods);
    METHODS_DEFINE(rb_mKernel, functions);

    /* A getter is given the variable's ID, which these two ignore as they do `self`. */
    rb_define_virtual_variable("$.", argf_lineno, line_number_set);
    rb_define_virtual_variable("$FILENAME", argf_filename, NULL);
}
