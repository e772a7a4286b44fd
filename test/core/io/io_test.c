/* IO from C: rubyio.h, and streams shared with stdio. */
#include "core/undeclared.h"
#include "rubyio.h"
#include "test/support/scratch.h"

#include <fcntl.h>
#include <unistd.h>

SCRATCH_SUITE(io);

static rb_io_t *file_of(VALUE io) {
    rb_io_t *file;
    GetOpenFile(io, file);
    return file;
}

Test(io, stdio_and_ruby_read_from_one_buffer) {
    scratch_write("input", "abcd\nrest");
    VALUE io = rb_file_open("input", "r");
    FILE *stream = GetReadFile(file_of(io));
    cr_assert_not(rb_read_pending(stream));
    rb_read_check(stream);
    cr_assert_eq(fgetc(stream), 'a');
    cr_assert(rb_read_pending(stream));
    cr_assert_eq(rb_io_getc(io), INT2FIX('b'));
    rb_io_ungetc(io, INT2FIX('B'));
    cr_assert_eq(rb_getc(stream), 'B');
    assert_inspects(rb_io_gets(io), "\"cd\\n\"");

    char bytes[8] = "";
    cr_assert_eq(rb_io_fread(bytes, 7, stream), 4);
    cr_assert_str_eq(bytes, "rest");
    cr_assert_eq(rb_io_eof(rb_io_binmode(io)), Qtrue);
}

Test(io, stdio_and_ruby_write_in_order) {
    VALUE io = rb_file_open("output", "w");
    VALUE words[] = {rb_str_new2("<%d>"), INT2FIX(5)};
    fputs("a", GetWriteFile(file_of(io)));
    rb_io_write(io, rb_str_new2("b"));
    cr_assert_eq(rb_io_fwrite("cd", 1, file_of(io)->f), 1);
    rb_io_print(1, &words[1], io);
    rb_io_printf(2, words, io);
    rb_io_puts(0, NULL, io);
    rb_io_synchronized(file_of(io));
    cr_assert_eq(rb_io_addstr(io, INT2FIX(9)), io);
    cr_assert_str_eq(scratch_read("output"), "abc5<5>\n9");
}

static VALUE check_readable(VALUE io) {
    rb_io_check_readable(file_of(io));
    return Qnil;
}

static VALUE check_writable(VALUE io) {
    rb_io_check_initialized(RFILE(io)->fptr);
    rb_io_check_writable(RFILE(io)->fptr);
    return Qnil;
}

static VALUE reach_the_end(VALUE unused) {
    (void)unused;
    rb_eof_error();
}

static VALUE open_missing(VALUE unused) {
    (void)unused;
    return (VALUE)rb_fopen("absent", "r");
}

Test(io, checks_name_what_is_wrong) {
    VALUE io = rb_file_open("output", "w");
    assert_raises(check_writable, io, "nothing");
    assert_raises(check_readable, io, "IOError: not opened for reading");
    rb_io_close(io);
    assert_raises(check_writable, io, "IOError: closed stream");
    assert_raises(check_writable, rb_obj_alloc(rb_cIO), "IOError: uninitialized stream");
    assert_raises(rb_io_taint_check, rb_obj_freeze(io), "TypeError: can't modify frozen File");
    assert_raises(rb_io_gets, INT2FIX(1), "TypeError: wrong argument type Fixnum (expected File)");
    assert_raises(reach_the_end, Qnil, "EOFError: end of file reached");
    assert_raises(open_missing, Qnil, "Errno::ENOENT: No such file or directory - absent");
}

Test(io, modes_become_bits) {
    cr_assert_eq(rb_io_mode_flags("rb"), FMODE_READABLE | FMODE_BINMODE);
    cr_assert_eq(rb_io_mode_flags("a+"), FMODE_READWRITE | FMODE_APPEND | FMODE_CREATE);
    cr_assert_eq(rb_io_modenum_flags(O_WRONLY | O_APPEND), FMODE_WRITABLE | FMODE_APPEND);
}

static int finalized_quietly = -1;

static void finalize(rb_io_t *file, int quietly) {
    finalized_quietly = quietly;
    fclose(file->f);
    file->f = NULL;
}

static VALUE io_made_by_hand(void) {
    VALUE io = rb_obj_alloc(rb_cIO);
    rb_io_t *file;
    MakeOpenFile(io, file);
    file->f = rb_fopen("output", "w");
    file->mode = FMODE_WRITABLE;
    file->finalize = finalize;
    return io;
}

Test(io, a_replaced_finalizer_does_the_closing) {
    rb_io_close(rb_io_addstr(io_made_by_hand(), rb_str_new2("closed")));
    cr_assert_eq(finalized_quietly, 0);
    cr_assert_str_eq(scratch_read("output"), "closed");
    rb_io_fptr_finalize(file_of(io_made_by_hand()));
    cr_assert_eq(finalized_quietly, 1);
}

Test(io, waiting_depends_on_errno) {
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    rb_io_t file = {.f = rb_fdopen(ends[0], "r")};
    rb_io_set_nonblock(&file);
    cr_assert(fcntl(ends[0], F_GETFL) & O_NONBLOCK);
    errno = EAGAIN;
    cr_assert(rb_io_wait_writable(ends[1]));
    cr_assert_eq(write(ends[1], "x", 1), 1);
    errno = EAGAIN;
    cr_assert(rb_io_wait_readable(ends[0]));
    errno = EBADF;
    cr_assert_not(rb_io_wait_readable(ends[0]));
    fclose(file.f);
}

Test(io, messages_follow_the_global_streams) {
    VALUE io = rb_file_open("output", "w");
    rb_gv_set("$stdout", io);
    rb_gv_set("$stderr", io);
    cr_assert(rb_stdout == io && rb_stderr == io && rb_deferr == io);
    rb_p(rb_default_rs);
    rb_write_error("whole ");
    rb_write_error2("part", 2);
    rb_io_close(io);
    cr_assert_str_eq(scratch_read("output"), "\"\\n\"\nwhole pa");
}

Test(io, separators_are_shared_with_ruby) {
    cr_assert_eq(rb_rs, rb_default_rs);
    rb_gv_set("$,", rb_str_new2("+"));
    cr_assert_str_eq(RSTRING_PTR(rb_output_fs), "+");
    rb_gv_set("$\\", rb_str_new2(";"));
    cr_assert_str_eq(RSTRING_PTR(rb_output_rs), ";");
    cr_assert_eq(rb_gv_get("$stdin"), rb_stdin);
}

Test(io, gets_reads_the_files_in_argv) {
    scratch_write("input", "line\n");
    rb_ary_push(rb_argv, rb_str_new2("input"));
    assert_inspects(rb_gets(), "\"line\\n\"");
    cr_assert_eq(rb_gets(), Qnil);
}
