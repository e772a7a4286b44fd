/* Signals by name: Signal.list, SignalException and Process.kill. */
#include "core/error/error.h"
#include "core/signal/signal.h"
#include "rubysig.h"

#include <signal.h>

/* A second name for a number comes after the first. */
/* clang-format off */
#define NAMED(name) {#name, SIG##name}
static const struct {
    const char *name;
    int number;
} signals[] = {
    {"EXIT", 0}, NAMED(HUP), NAMED(INT), NAMED(QUIT), NAMED(ILL), NAMED(TRAP), NAMED(IOT),
    NAMED(ABRT), NAMED(FPE), NAMED(KILL), NAMED(BUS), NAMED(SEGV), NAMED(SYS), NAMED(PIPE),
    NAMED(ALRM), NAMED(TERM), NAMED(URG), NAMED(STOP), NAMED(TSTP), NAMED(CONT), NAMED(CHLD),
    NAMED(CLD), NAMED(TTIN), NAMED(TTOU), NAMED(IO), NAMED(XCPU), NAMED(XFSZ), NAMED(VTALRM),
    NAMED(PROF), NAMED(WINCH), NAMED(USR1), NAMED(USR2), NAMED(PWR), NAMED(POLL),
};
/* clang-format on */

const char *signal_bare_name(const char *name) {
    return strncmp(name, "SIG", 3) == 0 ? name + 3 : name;
}

int signal_number(const char *name) {
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        if (strcmp(signals[i].name, signal_bare_name(name)) == 0) {
            return signals[i].number;
        }
    }
    return -1;
}

const char *ruby_signal_name(int number) {
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        if (signals[i].number == number) {
            return signals[i].name;
        }
    }
    return NULL;
}

const char *signal_name_of(VALUE value) {
    return SYMBOL_P(value) ? rb_id2name(SYM2ID(value)) : StringValueCStr(value);
}

static int real_signal_number(const char *name) {
    int number = signal_number(name);
    if (number <= 0) {
        rb_raise(rb_eArgError, "unsupported name `SIG%s'", signal_bare_name(name));
    }
    return number;
}

static VALUE signal_list(VALUE self) {
    (void)self;
    VALUE list = rb_hash_new();
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        rb_hash_aset(list, rb_str_new2(signals[i].name), INT2FIX(signals[i].number));
    }
    return list;
}

/* Negative for a signal to process groups. */
static int kill_signal_number(VALUE signal) {
    if (FIXNUM_P(signal)) {
        return (int)FIX2INT(signal);
    }
    if (!SYMBOL_P(signal) && NIL_P(rb_check_string_type(signal))) {
        rb_raise(rb_eArgError, "bad signal type %s", rb_obj_classname(signal));
    }
    const char *name = signal_name_of(signal);
    return name[0] == '-' ? -real_signal_number(name + 1) : real_signal_number(name);
}

VALUE rb_f_kill(int argc, VALUE *argv) {
    rb_secure(2);
    if (argc < 2) {
        rb_raise(rb_eArgError, "wrong number of arguments -- kill(sig, pid...)");
    }
    int number = kill_signal_number(argv[0]);
    for (int i = 1; i < argc; i++) {
        pid_t process = (pid_t)NUM2INT(argv[i]);
        bool to_group = number < 0 && number != INT_MIN;
        if ((to_group ? killpg(process, -number) : kill(process, number)) < 0) {
            rb_sys_fail(NULL);
        }
    }
    /* A signal to this process has its effect before the call returns. */
    CHECK_INTS;
    return INT2FIX(argc - 1);
}

static VALUE full_name(int number) {
    const char *name = ruby_signal_name(number);
    return name ? error_format("SIG%s", name) : error_format("SIG%d", number);
}

static VALUE signal_exception_initialize(int argc, VALUE *argv, VALUE self) {
    VALUE given = argc > 0 ? rb_check_to_integer(argv[0], "to_int") : Qnil;
    arguments_check(argc, 1, NIL_P(given) ? 1 : 2);
    int number;
    VALUE name;
    if (NIL_P(given)) {
        name = rb_str_new2(signal_name_of(argv[0]));
        number = real_signal_number(RSTRING_PTR(name));
    } else {
        number = (int)NUM2INT(given);
        if (number < 0 || number > NSIG) {
            rb_raise(rb_eArgError, "invalid signal number (%d)", number);
        }
        name = argc == 2 ? argv[1] : full_name(number);
    }
    rb_call_super(1, &name);
    rb_ivar_set(self, INTERN("signo"), INT2FIX(number));
    return self;
}

static VALUE signal_exception_signo(VALUE self) {
    return rb_attr_get(self, INTERN("signo"));
}

static VALUE interrupt_initialize(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 0, 1);
    VALUE arguments[] = {INT2FIX(SIGINT), argc == 1 ? argv[0] : Qnil};
    return rb_call_super(2, arguments);
}

VALUE exception_signal_new(int number) {
    if (number == SIGINT) {
        return rb_exc_new2(rb_eInterrupt, "");
    }
    return rb_funcall(rb_eSignal, INTERN("new"), 1, INT2FIX(number));
}

void rb_interrupt(void) {
    rb_exc_raise(exception_signal_new(SIGINT));
}

static const struct method_definition signal_methods[] = {
    MODULE_FUNCTION("list", signal_list),
};

static const struct method_definition exception_methods[] = {
    METHOD("initialize", signal_exception_initialize),
    METHOD("signo", signal_exception_signo),
};

static const struct method_definition interrupt_methods[] = {
    METHOD("initialize", interrupt_initialize),
};

void signal_names_init(VALUE signal_module) {
    METHODS_DEFINE(signal_module, signal_methods);
    METHODS_DEFINE(rb_eSignal, exception_methods);
    METHODS_DEFINE(rb_eInterrupt, interrupt_methods);
    rb_define_alias(rb_eSignal, "signm", "message");
}
