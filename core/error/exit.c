/* How the process ends: SystemExit, the end procs, and the exit status. */
#include "core/error/internal.h"
#include "core/signal/signal.h"
#include "core/thread/thread.h"

struct end_proc {
    struct end_proc *next;
    void (*function)(VALUE);
    VALUE data; /* not always an object */
    int safe_level;
    bool is_taken; /* it has run, or is in a round that is running */
};

static struct end_proc *end_procs; /* the newest first */

static bool is_a(VALUE exception, VALUE klass) {
    return RTEST(rb_obj_is_kind_of(exception, klass));
}

static VALUE system_exit_initialize(int argc, VALUE *argv, VALUE self) {
    int skipped = argc > 0 && FIXNUM_P(argv[0]);
    rb_call_super(argc - skipped, skipped ? argv + 1 : argv);
    rb_ivar_set(self, INTERN("status"), skipped ? argv[0] : INT2FIX(EXIT_SUCCESS));
    return self;
}

static VALUE system_exit_status(VALUE self) {
    return rb_attr_get(self, INTERN("status"));
}

static int status_of(VALUE system_exit) {
    VALUE status = system_exit_status(system_exit);
    return FIXNUM_P(status) ? (int)FIX2LONG(status) : EXIT_SUCCESS;
}

static VALUE system_exit_success(VALUE self) {
    return boolean(status_of(self) == EXIT_SUCCESS);
}

VALUE exception_exit_new(int status, const char *message) {
    VALUE arguments[] = {INT2FIX(status), rb_str_new2(message)};
    return call_method(rb_eSystemExit, INTERN("new"), CALL_FUNCTION, 2, arguments, NULL);
}

void rb_exit(int status) {
    rb_exc_raise(exception_exit_new(status, "exit"));
}

static int status_argument(int argc, const VALUE *argv, int fallback) {
    rb_secure(4);
    arguments_check(argc, 0, 1);
    if (argc == 0) {
        return fallback;
    }
    if (argv[0] == Qtrue || argv[0] == Qfalse) {
        return argv[0] == Qtrue ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    return (int)NUM2INT(argv[0]);
}

VALUE rb_f_exit(int argc, VALUE *argv) {
    rb_exit(status_argument(argc, argv, EXIT_SUCCESS));
}

static VALUE kernel_exit_at_once(int argc, VALUE *argv, VALUE self) {
    (void)self;
    _Exit(status_argument(argc, argv, EXIT_FAILURE));
}

VALUE rb_f_abort(int argc, VALUE *argv) {
    rb_secure(4);
    arguments_check(argc, 0, 1);
    if (argc == 0) {
        if (!NIL_P(ruby_errinfo)) {
            error_report(ruby_errinfo);
        }
        rb_exit(EXIT_FAILURE);
    }
    VALUE message = argv[0];
    StringValue(message);
    rb_io_puts(1, &message, rb_stderr);
    rb_exc_raise(exception_exit_new(EXIT_FAILURE, RSTRING_PTR(message)));
}

static VALUE kernel_exit(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_f_exit(argc, argv);
}

static VALUE kernel_abort(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_f_abort(argc, argv);
}

void rb_set_end_proc(void (*function)(VALUE), VALUE data) {
    struct end_proc *entry = ALLOC(struct end_proc);
    *entry = (struct end_proc){end_procs, function, data, ruby_safe_level, false};
    end_procs = entry;
}

static void call_end_proc(VALUE proc) {
    proc_call(proc, 0, NULL, NULL);
}

void exit_add_proc(VALUE proc) {
    rb_set_end_proc(call_end_proc, proc);
}

static VALUE kernel_at_exit(VALUE self) {
    (void)self;
    if (!rb_block_given_p()) {
        rb_raise(rb_eArgError, "called without a block");
    }
    VALUE proc = rb_block_proc();
    exit_add_proc(proc);
    return proc;
}

static void mark_end_procs(void) {
    for (const struct end_proc *entry = end_procs; entry; entry = entry->next) {
        rb_gc_mark_maybe(entry->data);
    }
}

/* The exception that a jump to the very top stands for, or nil. */
static VALUE exception_of_state(int state) {
    static const char *const strays[] = {
        [JUMP_RETURN] = "unexpected return", [JUMP_BREAK] = "unexpected break",
        [JUMP_NEXT] = "unexpected next",     [JUMP_RETRY] = "retry outside of rescue clause",
        [JUMP_REDO] = "unexpected redo",     [JUMP_THROW] = "unexpected throw",
    };
    if (state == JUMP_RAISE || state == JUMP_FATAL) {
        return ruby_errinfo;
    }
    bool is_stray = state > JUMP_NONE && state <= JUMP_THROW;
    return is_stray ? exception_new_plain(rb_eLocalJumpError, strays[state]) : Qnil;
}

/* An exit is no error, and a signal shows in how the process dies. */
static void report_if_error(VALUE exception) {
    if (!NIL_P(exception) && !is_a(exception, rb_eSystemExit) &&
        rb_obj_class(exception) != rb_eSignal) {
        error_report(exception);
    }
}

static VALUE run_end_proc(VALUE pointer) {
    const struct end_proc *entry = (const struct end_proc *)pointer;
    struct safe_level_change change;
    safe_level_enter(&change, entry->safe_level);
    entry->function(entry->data);
    safe_level_leave(&change);
    return Qnil;
}

/* Takes those that are waiting, which are all at the front, and returns the one after them. */
static const struct end_proc *take_round(void) {
    struct end_proc *entry = end_procs;
    for (; entry && !entry->is_taken; entry = entry->next) {
        entry->is_taken = true;
    }
    return entry;
}

/* Those that are added meanwhile wait for the next round. So the child of a fork in a test, which
 * runs inside an end proc, leaves the rest of that round to its parent. Returns the last exception
 * that left one of them, or nil. */
static VALUE run_end_procs(void) {
    VALUE last_exception = Qnil;
    while (end_procs && !end_procs->is_taken) {
        const struct end_proc *entry = end_procs;
        for (const struct end_proc *end = take_round(); entry != end; entry = entry->next) {
            VALUE earlier = ruby_errinfo;
            int state;
            rb_protect(run_end_proc, (VALUE)entry, &state);
            if (state != JUMP_NONE) {
                last_exception = exception_of_state(state);
                report_if_error(last_exception);
            }
            ruby_errinfo = state == JUMP_NONE ? earlier : last_exception;
        }
    }
    return last_exception;
}

void rb_exec_end_proc(void) {
    run_end_procs();
}

static VALUE run_finalizers(VALUE unused) {
    (void)unused;
    rb_gc_call_finalizer_at_exit();
    return Qnil;
}

static void finalize_objects(void) {
    signal_restore_interrupt();
    ruby_errinfo = Qnil;
    rb_protect(run_finalizers, Qnil, NULL);
}

void ruby_finalize(void) {
    signal_queue_exit_trap();
    run_end_procs();
    finalize_objects();
}

/* Returns the status, or dies of the signal that the exception stands for. */
static int conclude(VALUE exception) {
    if (NIL_P(exception)) {
        return EXIT_SUCCESS;
    }
    if (is_a(exception, rb_eSystemExit)) {
        return status_of(exception);
    }
    VALUE number = rb_attr_get(exception, INTERN("signo"));
    if (is_a(exception, rb_eSignal) && FIXNUM_P(number)) {
        fflush(NULL);
        ruby_default_signal((int)FIX2LONG(number));
    }
    return EXIT_FAILURE;
}

static bool decides_status(VALUE exception) {
    return is_a(exception, rb_eSystemExit) || is_a(exception, rb_eSignal);
}

int ruby_cleanup(int state) {
    VALUE exception = exception_of_state(state);
    ruby_errinfo = exception;
    ruby_safe_level = 0;
    signal_queue_exit_trap();
    VALUE later = run_end_procs();
    thread_end_others();
    report_if_error(exception);
    finalize_objects();

    bool later_wins = decides_status(later) || (!NIL_P(later) && !decides_status(exception));
    return conclude(later_wins ? later : exception);
}

void ruby_stop(int state) {
    exit(ruby_cleanup(state));
}

static const struct method_definition system_exit_methods[] = {
    METHOD("initialize", system_exit_initialize),
    METHOD("status", system_exit_status),
    METHOD("success?", system_exit_success),
};

static const struct method_definition functions[] = {
    MODULE_FUNCTION("abort", kernel_abort),
    MODULE_FUNCTION("at_exit", kernel_at_exit),
    MODULE_FUNCTION("exit", kernel_exit),
    MODULE_FUNCTION("exit!", kernel_exit_at_once),
};

void exit_init(void) {
    gc_add_root_marker(mark_end_procs);
    METHODS_DEFINE(rb_eSystemExit, system_exit_methods);
    METHODS_DEFINE(rb_mKernel, functions);
}
