/* Making, raising and reporting errors from C. */
#include "core/error/error.h"
#include "test/support/runtime.h"

#include <criterion/redirect.h>
#include <errno.h>
#include <signal.h>

RUNTIME_SUITE(raise);

Test(raise, exceptions_are_made_from_bytes_c_strings_and_strings) {
    assert_inspects(rb_exc_new(rb_eIOError, "abc", 2), "#<IOError: ab>");
    assert_inspects(rb_exc_new2(rb_eEOFError, "abc"), "#<EOFError: abc>");
    assert_inspects(rb_exc_new3(rb_eRegexpError, rb_str_new2("abc")), "#<RegexpError: abc>");
}

Test(raise, the_exported_variables_hold_the_classes_of_their_names) {
    const struct {
        VALUE klass;
        const char *name;
    } exports[] = {
        {rb_cCont, "Continuation"},
        {rb_cNameErrorMesg, "NameError::message"},
        {rb_cProc, "Proc"},
        {rb_cThread, "Thread"},
        {rb_eFloatDomainError, "FloatDomainError"},
        {rb_eInterrupt, "Interrupt"},
        {rb_eLocalJumpError, "LocalJumpError"},
        {rb_eNameError, "NameError"},
        {rb_eNoMemError, "NoMemoryError"},
        {rb_eNoMethodError, "NoMethodError"},
        {rb_eSecurityError, "SecurityError"},
        {rb_eSignal, "SignalException"},
        {rb_eStopIteration, "StopIteration"},
        {rb_eSysStackError, "SystemStackError"},
        {rb_eSystemCallError, "SystemCallError"},
        {rb_eSystemExit, "SystemExit"},
        {rb_eThreadError, "ThreadError"},
        {rb_eZeroDivError, "ZeroDivisionError"},
        {rb_mErrno, "Errno"},
    };
    for (size_t i = 0; i < COUNT_OF(exports); i++) {
        cr_assert_str_eq(rb_class2name(exports[i].klass), exports[i].name);
    }
}

static VALUE raise_wide(VALUE width) {
    rb_raise(rb_eRangeError, "%*d", (int)FIX2LONG(width), 7);
}

Test(raise, a_long_message_is_not_cut) {
    cr_assert_eq(strlen(raised_by(raise_wide, INT2FIX(20000))), strlen("RangeError: ") + 20000);
}

enum failure {
    SYSTEM_CALL,
    UNKNOWN_ERRNO,
    NO_ERRNO,
    LOAD,
    LOAD_WITH_ERRNO,
    NAME,
    INVALID,
    FROZEN,
    UNIMPLEMENTED,
    MEMORY,
    INTERRUPTED,
    NOT_AN_EXCEPTION,
    FATAL
};

static VALUE fail_with(VALUE failure) {
    errno = ENOENT;
    switch ((enum failure)failure) {
    case SYSTEM_CALL:
        rb_sys_fail("here");
    case UNKNOWN_ERRNO:
        errno = 999;
        rb_sys_fail(NULL);
    case NO_ERRNO:
        errno = 0;
        rb_sys_fail("here");
    case LOAD:
        rb_loaderror("no %s", "file");
    case LOAD_WITH_ERRNO:
        rb_load_fail("a.so");
    case NAME:
        rb_name_error(rb_intern("who"), "not %d", 1);
    case INVALID:
        rb_invalid_str("1\n", "Integer");
    case FROZEN:
        rb_check_frozen(rb_obj_freeze(rb_ary_new()));
        rb_error_frozen("nothing");
    case UNIMPLEMENTED:
        rb_notimplement();
    case MEMORY:
        rb_memerror();
    case INTERRUPTED:
        rb_interrupt();
        break;
    case NOT_AN_EXCEPTION:
        rb_exc_raise(INT2FIX(1));
    case FATAL:
        rb_exc_fatal(rb_exc_new2(rb_eFatal, "end"));
    }
    return Qnil;
}

Test(raise, a_failed_system_call_raises_the_class_of_errno) {
    assert_raises(fail_with, SYSTEM_CALL, "Errno::ENOENT: No such file or directory - here");
    assert_raises(fail_with, UNKNOWN_ERRNO, "Errno::E999: Unknown error 999");
    assert_raises(fail_with, NO_ERRNO,
                  "RuntimeError: rb_sys_fail(here) was called with errno == 0");
}

Test(raise, the_ready_made_errors_have_their_classes_and_messages) {
    assert_raises(fail_with, LOAD, "LoadError: no file");
    assert_raises(fail_with, LOAD_WITH_ERRNO, "LoadError: No such file or directory -- a.so");
    assert_raises(fail_with, INVALID, "ArgumentError: invalid value for Integer: \"1\\n\"");
    assert_raises(fail_with, FROZEN, "TypeError: can't modify frozen Array");
    assert_raises(fail_with, UNIMPLEMENTED,
                  "NotImplementedError: () function is unimplemented on this machine");
    assert_raises(fail_with, MEMORY, "NoMemoryError: failed to allocate memory");
    assert_raises(fail_with, INTERRUPTED, "Interrupt: ");
    assert_raises(fail_with, NOT_AN_EXCEPTION, "TypeError: exception class/object expected");
    assert_raises(fail_with, FATAL, "fatal: end");
    assert_raises(fail_with, NAME, "NameError: not 1");
    assert_inspects(rb_funcall(ruby_errinfo, rb_intern("name"), 0), ":who");
}

static VALUE fail_as_method(VALUE self) {
    (void)self;
    return fail_with(LOAD);
}

static VALUE call_failing(VALUE unused) {
    return rb_funcall(unused, rb_intern("failing"), 0);
}

static void enter_script(struct frame *frame) {
    frame_push_body(frame, Qnil, cref_top(), VISIBILITY_PRIVATE,
                    (struct position){source_file_intern("script.rb"), 12});
}

Test(raise, a_c_method_appears_at_the_line_that_called_it) {
    struct frame frame;
    enter_script(&frame);
    rb_define_global_function("failing", fail_as_method, 0);
    rb_protect(call_failing, Qnil, NULL);
    frame_pop(&frame);
    rb_gc();
    assert_inspects(rb_gv_get("$@"), "[\"script.rb:12:in `failing'\", \"script.rb:12\"]");
    cr_assert_str_eq(ruby_sourcefile, "script.rb");
    cr_assert_eq(ruby_sourceline, 12);
}

Test(raise, verbose_chooses_which_warnings_are_written) {
    struct frame frame;
    cr_redirect_stderr();
    enter_script(&frame);
    rb_warn("first %d", 1);
    rb_warning("hidden");
    ruby_verbose = Qtrue;
    rb_warning("second");
    errno = EPERM;
    rb_sys_warning("third");
    ruby_verbose = Qnil;
    rb_warn("hidden");
    frame_pop(&frame);
    fflush(stderr);
    cr_assert_stderr_eq_str("script.rb:12: warning: first 1\n"
                            "script.rb:12: warning: second\n"
                            "script.rb:12: warning: third: Operation not permitted\n");
}

Test(raise, the_source_variables_are_updated_on_request) {
    struct frame frame;
    enter_script(&frame);
    frame.position.line = 30;
    ruby_set_current_source();
    frame_pop(&frame);
    cr_assert_eq(ruby_sourceline, 30);
}

Test(raise, debug_mode_announces_each_raise) {
    cr_redirect_stderr();
    ruby_debug = Qtrue;
    rb_protect(fail_with, LOAD, NULL);
    fflush(stderr);
    cr_assert_stderr_eq_str("Exception `LoadError' at ruby - no file\n");
}

Test(raise, the_backtrace_can_be_printed) {
    struct frame frame;
    cr_redirect_stdout();
    enter_script(&frame);
    rb_backtrace();
    frame_pop(&frame);
    fflush(stdout);
    cr_assert_stdout_eq_str("\tfrom script.rb:12\n");
}

Test(raise, a_bug_aborts, .signal = SIGABRT) {
    cr_redirect_stderr();
    rb_bug("impossible");
}

Test(raise, the_backtrace_can_be_read_as_a_variable) {
    int state;
    rb_protect(rb_Integer, rb_str_new2("x"), &state);
    cr_assert_eq(TYPE(rb_iv_get(ruby_errinfo, "bt")), T_ARRAY);
    rb_protect(rb_Integer, rb_str_new2("y"), &state);
    cr_assert_eq(TYPE(rb_attr_get(ruby_errinfo, rb_intern("bt"))), T_ARRAY);
}
