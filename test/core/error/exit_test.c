/* End procs and the exit status. */
#include "test/support/runtime.h"

#include <criterion/redirect.h>

RUNTIME_SUITE(exit);

static char order[8];

static void note(VALUE letter) {
    order[strlen(order)] = (char)letter;
}

static void note_and_add(VALUE letter) {
    note(letter);
    rb_set_end_proc(note, 'c');
}

Test(exit, end_procs_run_once_newest_first_and_in_rounds) {
    rb_set_end_proc(note, 'a');
    rb_set_end_proc(note_and_add, 'b');
    rb_exec_end_proc();
    rb_set_end_proc(note, 'd');
    ruby_finalize();
    cr_assert_str_eq(order, "bacd");
}

static VALUE exit_with(VALUE status) {
    return rb_f_exit(1, &status);
}

static VALUE abort_with(VALUE message) {
    return rb_f_abort(1, &message);
}

Test(exit, cleanup_returns_the_status_of_an_exit) {
    int state;
    rb_protect(exit_with, INT2FIX(7), &state);
    cr_assert_eq(ruby_cleanup(state), 7);
}

Test(exit, abort_writes_its_message_and_fails) {
    int state;
    cr_redirect_stderr();
    rb_protect(abort_with, rb_str_new2("giving up"), &state);
    cr_assert_eq(ruby_cleanup(state), 1);
    fflush(stderr);
    cr_assert_stderr_eq_str("giving up\n");
}

static void exit_from_end_proc(VALUE status) {
    rb_exit((int)status);
}

Test(exit, an_end_proc_can_change_the_status, .exit_code = 5) {
    rb_set_end_proc(exit_from_end_proc, 5);
    ruby_stop(0);
}

Test(exit, an_exception_with_nothing_to_catch_it_ends_the_process, .exit_code = 1) {
    cr_redirect_stderr();
    rb_raise(rb_eRuntimeError, "unprotected");
}
