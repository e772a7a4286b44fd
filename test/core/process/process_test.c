/* Child processes and the environment from C. */
#include "core/undeclared.h"
#include "test/support/runtime.h"

#include <errno.h>
#include <sys/wait.h>
#include <unistd.h>

RUNTIME_SUITE(process);

static pid_t start(const char *line) {
    pid_t child = fork();
    if (child == 0) {
        rb_proc_exec(line);
        _exit(errno == ENOENT ? 100 : 101);
    }
    return child;
}

static long exit_status(VALUE status) {
    return NUM2LONG(rb_funcall(status, rb_intern("exitstatus"), 0));
}

Test(process, waiting_sets_the_last_status) {
    int status;
    pid_t child = start("true && exit 3");
    cr_assert_eq(rb_waitpid(child, &status, 0), child);
    cr_assert_eq(WEXITSTATUS(status), 3);
    cr_assert_eq(exit_status(rb_last_status), 3);
    cr_assert_eq(rb_waitpid(child, &status, 0), -1);
}

Test(process, a_missing_program_leaves_errno) {
    rb_syswait(start("./absent program"));
    cr_assert_eq(exit_status(rb_last_status), 100);
}

Test(process, a_detached_child_is_the_value_of_its_thread) {
    VALUE thread = rb_detach_process(start("false"));
    cr_assert_eq(exit_status(rb_funcall(thread, rb_intern("value"), 0)), 1);
}

static VALUE execute(VALUE command) {
    return rb_f_exec(1, &command);
}

Test(process, exec_raises_when_it_cannot_run) {
    assert_raises(execute, rb_str_new2(""), "Errno::ENOENT: No such file or directory - ");
    assert_raises(execute, rb_ary_new(), "ArgumentError: wrong first argument");
}

Test(process, times_are_a_struct) {
    cr_assert_str_eq(rb_obj_classname(rb_proc_times(rb_mProcess)), "Struct::Tms");
}

Test(process, a_tainted_value_taints_the_search_path) {
    VALUE environment = rb_const_get(rb_cObject, rb_intern("ENV"));
    VALUE name = rb_str_new2("PATH");
    rb_funcall(environment, rb_intern("store"), 2, name, rb_tainted_str_new2("/absent"));
    cr_assert(rb_env_path_tainted());
    rb_funcall(environment, rb_intern("store"), 2, name, rb_str_new2("/absent"));
    cr_assert_not(rb_env_path_tainted());
}
