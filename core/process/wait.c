/* Waiting for children. */
#include "core/dispatch/interrupt.h"
#include "core/process/process.h"
#include "core/undeclared.h"

#include <sys/wait.h>

/* A child cannot be waited for with select, so while other threads exist it is polled, at these
 * intervals in microseconds. */
enum {
    FIRST_PAUSE = 500,
    LONGEST_PAUSE = 32000
};

int rb_waitpid(int pid, int *status, int flags) {
    int bits;
    int pause = FIRST_PAUSE;
    for (;;) {
        pid_t child = waitpid(pid, &bits, flags | (rb_thread_alone() ? 0 : WNOHANG));
        if (child > 0) {
            if (status) {
                *status = bits;
            }
            process_status_record(child, bits);
            return child;
        }
        if (child < 0 ? errno != EINTR : flags & WNOHANG) {
            return child;
        }
        if (child == 0) {
            rb_thread_wait_for((struct timeval){.tv_usec = pause});
            pause = pause < LONGEST_PAUSE ? pause * 2 : pause;
        }
        interrupts_check();
    }
}

void rb_syswait(int pid) {
    rb_waitpid(pid, NULL, 0);
}

static VALUE reap(void *pid) {
    return rb_waitpid((int)(intptr_t)pid, NULL, 0) > 0 ? rb_last_status : Qnil;
}

VALUE rb_detach_process(int pid) {
    return rb_thread_create(reap, (void *)(intptr_t)pid);
}

static VALUE process_detach(VALUE self, VALUE pid) {
    (void)self;
    rb_secure(2);
    return rb_detach_process((int)NUM2INT(pid));
}

static VALUE process_wait(int argc, VALUE *argv, VALUE self) {
    (void)self;
    rb_secure(2);
    arguments_check(argc, 0, 2);
    int pid = argc > 0 ? (int)NUM2INT(argv[0]) : -1;
    int flags = argc > 1 && !NIL_P(argv[1]) ? (int)NUM2UINT(argv[1]) : 0;
    VALUE child = process_checked(rb_waitpid(pid, NULL, flags));
    if (child == INT2FIX(0)) {
        rb_last_status = Qnil;
        return Qnil;
    }
    return child;
}

static VALUE process_wait_with_status(int argc, VALUE *argv, VALUE self) {
    VALUE child = process_wait(argc, argv, self);
    return NIL_P(child) ? Qnil : rb_assoc_new(child, rb_last_status);
}

static VALUE process_wait_for_all(VALUE self) {
    (void)self;
    rb_secure(2);
    VALUE results = rb_ary_new();
    rb_last_status = Qnil;
    for (int child; (child = rb_waitpid(-1, NULL, 0)) > 0;) {
        rb_ary_push(results, rb_assoc_new(INT2FIX(child), rb_last_status));
    }
    if (errno != ECHILD) {
        rb_sys_fail(NULL);
    }
    return results;
}

static const struct method_definition methods[] = {
    MODULE_FUNCTION("wait", process_wait),
    MODULE_FUNCTION("waitpid", process_wait),
    MODULE_FUNCTION("wait2", process_wait_with_status),
    MODULE_FUNCTION("waitpid2", process_wait_with_status),
    MODULE_FUNCTION("waitall", process_wait_for_all),
    MODULE_FUNCTION("detach", process_detach),
};

void process_wait_init(void) {
    METHODS_DEFINE(rb_mProcess, methods);
}
