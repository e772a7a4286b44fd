/* Handling signals. The C handler only counts a signal and asks for attention. The main thread runs
 * the Ruby handler later, at a point where any code may run. */
#include "core/boot.h"
#include "core/dispatch/internal.h"
#include "core/signal/signal.h"
#include "rubysig.h"

#include <signal.h>
#include <stdatomic.h>

rb_atomic_t rb_trap_immediate;
rb_atomic_t rb_trap_pending;

enum reaction {
    REACTION_DEFAULT,
    REACTION_IGNORE,
    REACTION_EXIT,
    REACTION_COMMAND
};

struct trap {
    enum reaction reaction;
    VALUE command;
    int safe_level;
};

static struct trap traps[NSIG];
static atomic_int arrivals[NSIG];

static void on_signal(int number) {
    arrivals[number]++;
    *(volatile int *)&rb_trap_pending = 1;
    *(volatile int *)&rb_thread_pending = 1;
}

/* With a handler, and not SIG_IGN, a write fails with EPIPE but child programs are unaffected. */
static void on_broken_pipe(int number) {
    (void)number;
}

/* Without SA_RESTART, a blocked system call returns, so that the signal can be attended to. */
void ruby_posix_signal(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler};
    sigaction(number, &action, NULL);
}

static sighandler_t current_handler(int number) {
    struct sigaction action = {.sa_handler = SIG_DFL};
    sigaction(number, NULL, &action);
    return action.sa_handler;
}

void ruby_default_signal(int number) {
    ruby_posix_signal(number, SIG_DFL);
    raise(number);
}

/* No signal is blocked while Ruby handlers run, so there is only C code's blocking to undo. */
void rb_trap_restore_mask(void) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

/* These become exceptions when they have no trap. */
static const int raising_signals[] = {SIGINT, SIGHUP, SIGQUIT, SIGALRM, SIGTERM, SIGUSR1, SIGUSR2};

static sighandler_t default_handler(int number) {
    for (size_t i = 0; i < COUNT_OF(raising_signals); i++) {
        if (raising_signals[i] == number) {
            return on_signal;
        }
    }
    return number == SIGPIPE ? on_broken_pipe : SIG_DFL;
}

static void run_command(struct trap trap, int number) {
    VALUE error = ruby_errinfo;
    rb_eval_cmd(trap.command, rb_ary_new3(1, INT2FIX(number)), trap.safe_level);
    ruby_errinfo = error;
}

static void react(int number) {
    switch (traps[number].reaction) {
    case REACTION_DEFAULT:
        if (default_handler(number) == on_signal) {
            rb_thread_critical = 0;
            rb_exc_raise(exception_signal_new(number));
        }
        break;
    case REACTION_EXIT:
        rb_exit(EXIT_SUCCESS);
    case REACTION_COMMAND:
        run_command(traps[number], number);
        break;
    case REACTION_IGNORE:
        break;
    }
}

static int first_arrival(void) {
    for (int number = 1; number < NSIG; number++) {
        if (arrivals[number] > 0) {
            return number;
        }
    }
    return 0;
}

static void ask_again_if_needed(struct cleanup *cleanup) {
    (void)cleanup;
    if (first_arrival()) {
        rb_trap_pending = 1;
        rb_thread_pending = 1;
    }
}

void signal_run_handlers(void) {
    struct cleanup cleanup;
    cleanup_push(&cleanup, ask_again_if_needed);
    *(volatile int *)&rb_trap_pending = 0;
    for (int number = first_arrival(); number; number = first_arrival()) {
        arrivals[number]--;
        react(number);
    }
    cleanup_pop(&cleanup);
}

/* The scheduler hands a waiting signal to the main thread. */
void rb_trap_exec(void) {
    if (rb_trap_pending) {
        rb_thread_schedule();
    }
}

static void run_exit_trap(VALUE unused) {
    (void)unused;
    struct trap trap = traps[0];
    traps[0] = (struct trap){0};
    if (trap.reaction == REACTION_COMMAND) {
        run_command(trap, 0);
    }
}

void signal_queue_exit_trap(void) {
    if (traps[0].reaction == REACTION_COMMAND) {
        rb_set_end_proc(run_exit_trap, Qnil);
    }
}

void signal_restore_interrupt(void) {
    if (current_handler(SIGINT) == on_signal) {
        ruby_posix_signal(SIGINT, SIG_DFL);
    }
}

static int trap_number(VALUE signal) {
    if (FIXNUM_P(signal)) {
        long number = FIX2LONG(signal);
        if (number < 0 || number >= NSIG) {
            rb_raise(rb_eArgError, "invalid signal number (%ld)", number);
        }
        return (int)number;
    }
    const char *name = signal_name_of(signal);
    int number = signal_number(name);
    if (number < 0) {
        rb_raise(rb_eArgError, "unsupported signal SIG%s", signal_bare_name(name));
    }
    return number;
}

static enum reaction reaction_for(VALUE command) {
    static const struct {
        const char *word;
        enum reaction reaction;
    } words[] = {
        {"", REACTION_IGNORE},         {"IGNORE", REACTION_IGNORE},   {"SIG_IGN", REACTION_IGNORE},
        {"DEFAULT", REACTION_DEFAULT}, {"SIG_DFL", REACTION_DEFAULT}, {"EXIT", REACTION_EXIT},
    };
    for (size_t i = 0; has_type(command, T_STRING) && i < COUNT_OF(words); i++) {
        if (strcmp(StringValueCStr(command), words[i].word) == 0) {
            return words[i].reaction;
        }
    }
    return NIL_P(command) ? REACTION_IGNORE : REACTION_COMMAND;
}

/* Nil stands for a handler that Ruby did not choose. */
static VALUE describe_trap(int number) {
    if (traps[number].reaction == REACTION_COMMAND) {
        return traps[number].command;
    }
    if (traps[number].reaction == REACTION_EXIT) {
        return rb_str_new2("EXIT");
    }
    sighandler_t handler = number == 0 ? on_signal : current_handler(number);
    if (traps[number].reaction == REACTION_IGNORE || handler == SIG_IGN) {
        return rb_str_new2("IGNORE");
    }
    return handler == on_signal ? rb_str_new2("DEFAULT") : Qnil;
}

static VALUE signal_trap(int argc, VALUE *argv, VALUE self) {
    (void)self;
    rb_secure(2);
    if (argc < 1 || argc > 2) {
        rb_raise(rb_eArgError, "wrong number of arguments -- trap(sig, cmd)/trap(sig){...}");
    }
    VALUE command = argc == 2 ? argv[1] : rb_block_proc();
    if (OBJ_TAINTED(command)) {
        rb_raise(rb_eSecurityError, "Insecure: tainted signal trap");
    }
    int number = trap_number(argv[0]);
    if (number == SIGVTALRM) {
        rb_raise(rb_eArgError, "SIGVTALRM reserved for Thread; can't set handler");
    }
    VALUE previous = describe_trap(number);
    enum reaction reaction = reaction_for(command);
    traps[number] = (struct trap){reaction, command, ruby_safe_level};
    if (number != 0 && reaction == REACTION_DEFAULT) {
        ruby_posix_signal(number, default_handler(number));
    } else if (number != 0) {
        ruby_posix_signal(number, reaction == REACTION_IGNORE ? SIG_IGN : on_signal);
    }
    return previous;
}

static void mark_commands(void) {
    for (int number = 0; number < NSIG; number++) {
        rb_gc_mark(traps[number].command);
    }
}

/* A signal that the parent ignores, or that an embedding program handles, is left so. */
static void install_default(int number) {
    if (current_handler(number) == SIG_DFL) {
        ruby_posix_signal(number, default_handler(number));
    }
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("trap", signal_trap),
};

void signal_init(void) {
    VALUE module = rb_define_module("Signal");
    METHODS_DEFINE(module, functions);
    METHODS_DEFINE(rb_mKernel, functions);
    signal_names_init(module);
    gc_add_root_marker(mark_commands);
    for (size_t i = 0; i < COUNT_OF(raising_signals); i++) {
        install_default(raising_signals[i]);
    }
    install_default(SIGPIPE);
}
