/* Signals as C code sees them. */
#include "core/undeclared.h"
#include "rubysig.h"
#include "test/support/runtime.h"

#include <signal.h>
#include <unistd.h>

RUNTIME_SUITE(signal);

static VALUE note_signal(VALUE arguments, VALUE log) {
    return rb_ary_concat(log, arguments);
}

static VALUE trap_into_log(const char *name) {
    VALUE log = rb_ary_new();
    rb_funcall(rb_mKernel, rb_intern("trap"), 2, rb_str_new2(name), rb_proc_new(note_signal, log));
    return log;
}

static VALUE kill_self(VALUE signal) {
    VALUE arguments[] = {signal, INT2FIX(getpid())};
    return rb_f_kill(2, arguments);
}

Test(signal, numbers_have_names) {
    cr_assert_str_eq(ruby_signal_name(SIGTERM), "TERM");
    cr_assert_null(ruby_signal_name(1000));
}

Test(signal, kill_runs_the_trap_before_it_returns) {
    VALUE log = trap_into_log("USR1");
    cr_assert_eq(kill_self(rb_str_new2("SIGUSR1")), INT2FIX(1));
    cr_assert_eq(rb_ary_entry(log, 0), INT2FIX(SIGUSR1));
    assert_raises(kill_self, rb_str_new2("NONE"), "ArgumentError: unsupported name `SIGNONE'");
}

Test(signal, a_signal_without_a_trap_becomes_an_exception) {
    assert_raises(kill_self, ID2SYM(rb_intern("USR2")), "SignalException: SIGUSR2");
}

Test(signal, deferred_interrupts_wait_until_they_are_allowed) {
    VALUE log = trap_into_log("USR1");
    DEFER_INTS;
    raise(SIGUSR1);
    CHECK_INTS;
    cr_assert(rb_trap_pending);
    cr_assert_eq(RARRAY_LEN(log), 0);
    ALLOW_INTS;
    cr_assert_eq(RARRAY_LEN(log), 1);
}

Test(signal, a_blocked_signal_is_handled_once_the_mask_is_restored) {
    VALUE log = trap_into_log("USR1");
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, NULL);
    raise(SIGUSR1);
    rb_trap_exec();
    cr_assert_eq(RARRAY_LEN(log), 0);
    rb_trap_restore_mask();
    rb_trap_exec();
    cr_assert_eq(RARRAY_LEN(log), 1);
}

static VALUE signal_and_count(VALUE log) {
    kill_self(INT2FIX(SIGUSR1));
    return LONG2FIX(RARRAY_LEN(log));
}

Test(signal, a_function_can_run_with_interrupts_disabled) {
    VALUE log = trap_into_log("USR1");
    cr_assert_eq(rb_with_disable_interrupt(signal_and_count, log), INT2FIX(0));
    cr_assert_eq(RARRAY_LEN(log), 1);
}

Test(signal, a_signal_interrupts_a_blocked_system_call) {
    VALUE log = trap_into_log("ALRM");
    int ends[2];
    char byte;
    ssize_t count;
    cr_assert_eq(pipe(ends), 0);
    ualarm(2000, 2000);
    TRAP_BEG;
    count = read(ends[0], &byte, 1);
    TRAP_END;
    cr_assert(count == -1 && errno == EINTR);
    ualarm(0, 0);
    cr_assert_eq(rb_ary_entry(log, 0), INT2FIX(SIGALRM));
    cr_assert_eq(rb_trap_immediate, 0);
}

static volatile sig_atomic_t last_signal;

static void remember(int number) {
    last_signal = number;
}

Test(signal, c_code_can_install_its_own_handler) {
    ruby_posix_signal(SIGUSR1, remember);
    raise(SIGUSR1);
    cr_assert_eq(last_signal, SIGUSR1);
}

Test(signal, the_default_action_bypasses_a_trap, .signal = SIGUSR1) {
    trap_into_log("USR1");
    ruby_default_signal(SIGUSR1);
}
