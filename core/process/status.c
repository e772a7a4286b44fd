/* Process::Status and $?. */
#include "core/error/error.h"
#include "core/process/process.h"
#include "core/undeclared.h"

#include <sys/wait.h>

VALUE rb_last_status;

static VALUE status_class;

/* Extensions that wait for children themselves fill in the same two variables. */
void process_status_record(pid_t pid, int status) {
    rb_last_status = rb_obj_alloc(status_class);
    rb_ivar_set(rb_last_status, INTERN("status"), INT2FIX(status));
    rb_ivar_set(rb_last_status, INTERN("pid"), INT2FIX(pid));
}

static VALUE status_to_i(VALUE self) {
    return rb_attr_get(self, INTERN("status"));
}

static VALUE status_pid(VALUE self) {
    return rb_attr_get(self, INTERN("pid"));
}

static int bits_of(VALUE self) {
    return (int)NUM2INT(status_to_i(self));
}

#define STATUS_READER(name, expression)                                                            \
    static VALUE status_##name(VALUE self) {                                                       \
        int bits = bits_of(self);                                                                  \
        return expression;                                                                         \
    }

STATUS_READER(to_s, rb_fix2str(INT2FIX(bits), 10))
STATUS_READER(is_exited, boolean(WIFEXITED(bits)))
STATUS_READER(is_signaled, boolean(WIFSIGNALED(bits)))
STATUS_READER(is_stopped, boolean(WIFSTOPPED(bits)))
STATUS_READER(is_coredump, boolean(WCOREDUMP(bits)))
STATUS_READER(is_success, WIFEXITED(bits) ? boolean(WEXITSTATUS(bits) == 0) : Qnil)
STATUS_READER(exitstatus, WIFEXITED(bits) ? INT2FIX(WEXITSTATUS(bits)) : Qnil)
STATUS_READER(termsig, WIFSIGNALED(bits) ? INT2FIX(WTERMSIG(bits)) : Qnil)
STATUS_READER(stopsig, WIFSTOPPED(bits) ? INT2FIX(WSTOPSIG(bits)) : Qnil)

static VALUE status_equal(VALUE self, VALUE other) {
    return self == other ? Qtrue : rb_equal(status_to_i(self), other);
}

static VALUE status_and(VALUE self, VALUE mask) {
    return INT2FIX(bits_of(self) & NUM2INT(mask));
}

static VALUE status_shift(VALUE self, VALUE count) {
    return rb_funcall(INT2FIX(bits_of(self)), INTERN(">>"), 1, INT2FIX(NUM2INT(count)));
}

static VALUE describe_signal(const char *event, int number) {
    const char *name = ruby_signal_name(number);
    return name ? error_format("%s(SIG%s=%d)", event, name, number)
                : error_format("%s(%d)", event, number);
}

static VALUE status_inspect(VALUE self) {
    int bits = bits_of(self);
    VALUE outcome;
    if (WIFSTOPPED(bits)) {
        outcome = describe_signal("stopped", WSTOPSIG(bits));
    } else if (WIFSIGNALED(bits)) {
        outcome = describe_signal("signaled", WTERMSIG(bits));
    } else {
        outcome = error_format("exited(%d)", WEXITSTATUS(bits));
    }
    return error_format("#<%s: pid=%ld,%s%s>", rb_obj_classname(self), NUM2LONG(status_pid(self)),
                        RSTRING_PTR(outcome), WCOREDUMP(bits) ? ",coredumped" : "");
}

static const struct method_definition methods[] = {
    METHOD("==", status_equal),
    METHOD("&", status_and),
    METHOD(">>", status_shift),
    METHOD("to_i", status_to_i),
    METHOD("to_int", status_to_i),
    METHOD("to_s", status_to_s),
    METHOD("inspect", status_inspect),
    METHOD("pid", status_pid),
    METHOD("exited?", status_is_exited),
    METHOD("signaled?", status_is_signaled),
    METHOD("stopped?", status_is_stopped),
    METHOD("coredump?", status_is_coredump),
    METHOD("success?", status_is_success),
    METHOD("exitstatus", status_exitstatus),
    METHOD("termsig", status_termsig),
    METHOD("stopsig", status_stopsig),
};

void process_status_init(void) {
    status_class = rb_define_class_under(rb_mProcess, "Status", rb_cObject);
    rb_undef_method(CLASS_OF(status_class), "new");
    METHODS_DEFINE(status_class, methods);
    rb_last_status = Qnil;
    rb_define_readonly_variable("$?", &rb_last_status);
}
