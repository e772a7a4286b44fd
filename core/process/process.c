/* The Process module: ids, groups and sessions, priorities, limits and times. */
#include "core/process/process.h"

#include "core/boot.h"

#include <errno.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

VALUE rb_mProcess;

static VALUE times_class;

VALUE process_checked(long result) {
    if (result < 0) {
        rb_sys_fail(NULL);
    }
    return LONG2FIX(result);
}

static VALUE process_pid(VALUE self) {
    (void)self;
    rb_secure(2);
    return INT2FIX(getpid());
}

static VALUE process_ppid(VALUE self) {
    (void)self;
    rb_secure(2);
    return INT2FIX(getppid());
}

static VALUE process_getpgid(VALUE self, VALUE pid) {
    (void)self;
    rb_secure(2);
    return process_checked(getpgid((pid_t)NUM2INT(pid)));
}

static VALUE process_setpgid(VALUE self, VALUE pid, VALUE group) {
    (void)self;
    rb_secure(2);
    pid_t process = (pid_t)NUM2INT(pid);
    return process_checked(setpgid(process, (pid_t)NUM2INT(group)));
}

static VALUE process_getpgrp(VALUE self) {
    return process_getpgid(self, INT2FIX(0));
}

static VALUE process_setpgrp(VALUE self) {
    return process_setpgid(self, INT2FIX(0), INT2FIX(0));
}

static VALUE process_setsid(VALUE self) {
    (void)self;
    rb_secure(2);
    return process_checked(setsid());
}

static VALUE process_getpriority(VALUE self, VALUE kind, VALUE id) {
    (void)self;
    rb_secure(2);
    int which = (int)NUM2INT(kind);
    id_t who = (id_t)NUM2INT(id);
    errno = 0;
    int priority = getpriority(which, who);
    if (errno != 0) {
        rb_sys_fail("getpriority");
    }
    return INT2FIX(priority);
}

static VALUE process_setpriority(VALUE self, VALUE kind, VALUE id, VALUE priority) {
    (void)self;
    rb_secure(2);
    int which = (int)NUM2INT(kind);
    id_t who = (id_t)NUM2INT(id);
    if (setpriority(which, who, (int)NUM2INT(priority)) != 0) {
        rb_sys_fail("setpriority");
    }
    return INT2FIX(0);
}

static VALUE process_getrlimit(VALUE self, VALUE resource) {
    (void)self;
    rb_secure(2);
    struct rlimit limit;
    if (getrlimit((int)NUM2INT(resource), &limit) != 0) {
        rb_sys_fail("getrlimit");
    }
    return rb_assoc_new(ULONG2NUM(limit.rlim_cur), ULONG2NUM(limit.rlim_max));
}

static VALUE process_setrlimit(int argc, VALUE *argv, VALUE self) {
    (void)self;
    VALUE resource;
    VALUE soft;
    VALUE hard;
    rb_secure(2);
    rb_scan_args(argc, argv, "21", &resource, &soft, &hard);
    struct rlimit limit = {.rlim_cur = NUM2ULONG(soft)};
    limit.rlim_max = NIL_P(hard) ? limit.rlim_cur : NUM2ULONG(hard);
    if (setrlimit((int)NUM2INT(resource), &limit) != 0) {
        rb_sys_fail("setrlimit");
    }
    return Qnil;
}

static VALUE seconds_new(struct timeval time) {
    return rb_float_new((double)time.tv_sec + (double)time.tv_usec / 1e6);
}

VALUE rb_proc_times(VALUE self) {
    (void)self;
    struct rusage own;
    struct rusage children;
    getrusage(RUSAGE_SELF, &own);
    getrusage(RUSAGE_CHILDREN, &children);
    return rb_struct_new(times_class, seconds_new(own.ru_utime), seconds_new(own.ru_stime),
                         seconds_new(children.ru_utime), seconds_new(children.ru_stime));
}

static VALUE process_kill(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_f_kill(argc, argv);
}

static VALUE process_exit(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_f_exit(argc, argv);
}

static VALUE process_exit_at_once(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_funcall2(rb_mKernel, INTERN("exit!"), argc, argv);
}

static VALUE process_abort(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_f_abort(argc, argv);
}

static VALUE pid_get(ID name) {
    (void)name;
    return INT2FIX(getpid());
}

static const struct {
    const char *name;
    unsigned long value;
} constants[] = {
    {"WNOHANG", WNOHANG},
    {"WUNTRACED", WUNTRACED},
    {"PRIO_PROCESS", PRIO_PROCESS},
    {"PRIO_PGRP", PRIO_PGRP},
    {"PRIO_USER", PRIO_USER},
    {"RLIM_INFINITY", RLIM_INFINITY},
    {"RLIM_SAVED_CUR", RLIM_SAVED_CUR},
    {"RLIM_SAVED_MAX", RLIM_SAVED_MAX},
    {"RLIMIT_AS", RLIMIT_AS},
    {"RLIMIT_CORE", RLIMIT_CORE},
    {"RLIMIT_CPU", RLIMIT_CPU},
    {"RLIMIT_DATA", RLIMIT_DATA},
    {"RLIMIT_FSIZE", RLIMIT_FSIZE},
    {"RLIMIT_MEMLOCK", RLIMIT_MEMLOCK},
    {"RLIMIT_NOFILE", RLIMIT_NOFILE},
    {"RLIMIT_NPROC", RLIMIT_NPROC},
    {"RLIMIT_RSS", RLIMIT_RSS},
    {"RLIMIT_STACK", RLIMIT_STACK},
};

static const struct method_definition methods[] = {
    MODULE_FUNCTION("pid", process_pid),
    MODULE_FUNCTION("ppid", process_ppid),
    MODULE_FUNCTION("getpgid", process_getpgid),
    MODULE_FUNCTION("setpgid", process_setpgid),
    MODULE_FUNCTION("getpgrp", process_getpgrp),
    MODULE_FUNCTION("setpgrp", process_setpgrp),
    MODULE_FUNCTION("setsid", process_setsid),
    MODULE_FUNCTION("getpriority", process_getpriority),
    MODULE_FUNCTION("setpriority", process_setpriority),
    MODULE_FUNCTION("getrlimit", process_getrlimit),
    MODULE_FUNCTION("setrlimit", process_setrlimit),
    MODULE_FUNCTION("times", rb_proc_times),
    MODULE_FUNCTION("kill", process_kill),
    SINGLETON_METHOD("exit", process_exit),
    SINGLETON_METHOD("exit!", process_exit_at_once),
    SINGLETON_METHOD("abort", process_abort),
};

void process_init(void) {
    rb_mProcess = rb_define_module("Process");
    METHODS_DEFINE(rb_mProcess, methods);
    for (size_t index = 0; index < COUNT_OF(constants); index++) {
        rb_define_const(rb_mProcess, constants[index].name, ULONG2NUM(constants[index].value));
    }
    rb_define_virtual_variable("$$", pid_get, NULL);
    rb_global_variable(&times_class);
    times_class = rb_struct_define("Tms", "utime", "stime", "cutime", "cstime", NULL);

    process_status_init();
    process_spawn_init();
    process_wait_init();
    process_identity_init();
    environment_init();
}
