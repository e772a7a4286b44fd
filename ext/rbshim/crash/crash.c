/* Records where a test process was when it crashed or was found to hang.
 *
 * The handler trusts nothing in the process: it writes raw addresses and the memory map to files
 * that are already open, and the parent turns them into names (see ../symbols). */
#include "ruby.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <sys/prctl.h>
#include <unistd.h>
#include <unwind.h>

enum {
    FRAME_LIMIT = 256,
    HANDLER_STACK_SIZE = 256 * 1024,
    COPY_BUFFER_SIZE = 4096
};

/* The parent sends this to a process that has run out of time. It is the one that is not fatal. */
enum {
    HANG_SIGNAL = SIGXCPU
};

static const int recorded_signals[] = {SIGSEGV, SIGBUS,  SIGILL,     SIGFPE,
                                       SIGABRT, SIGTRAP, HANG_SIGNAL};

static int stack_file = -1;
static int maps_file = -1;
static pid_t recorded_process;

static int word_write(uintptr_t word) {
    return write(stack_file, &word, sizeof word) == (ssize_t)sizeof word;
}

static void maps_copy(void) {
    char buffer[COPY_BUFFER_SIZE];
    int maps = open("/proc/self/maps", O_RDONLY);

    if (maps < 0) {
        return;
    }
    ssize_t length = read(maps, buffer, sizeof buffer);
    while (length > 0 && write(maps_file, buffer, (size_t)length) == length) {
        length = read(maps, buffer, sizeof buffer);
    }
    close(maps);
}

/* Each address is written at once, since a ruined stack may end the process at the next one. */
static _Unwind_Reason_Code frame_write(struct _Unwind_Context *context, void *counter) {
    int *count = counter;
    int interrupted = 0;
    uintptr_t address = _Unwind_GetIPInfo(context, &interrupted);

    if (*count == 0 && !interrupted) {
        return _URC_NO_REASON; /* One of the handler's own frames. */
    }
    /* A return address belongs to the line after the call. */
    if (!word_write(interrupted ? address : address - 1) || ++*count == FRAME_LIMIT) {
        return _URC_END_OF_STACK;
    }
    return _URC_NO_REASON;
}

static void signal_record(int number) {
    int saved_errno = errno;
    int count = 0;

    /* Only the first signal is recorded, and none in a process that a test forked. */
    if (getpid() == recorded_process) {
        recorded_process = 0;
        maps_copy();
        word_write((uintptr_t)number);
        _Unwind_Backtrace(frame_write, &count);
    }
    if (number != HANG_SIGNAL) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
    errno = saved_errno;
}

static _Unwind_Reason_Code frame_ignore(struct _Unwind_Context *context, void *unused) {
    (void)context;
    (void)unused;
    return _URC_END_OF_STACK;
}

static int record_open(VALUE path) {
    int descriptor = open(StringValueCStr(path), O_WRONLY | O_TRUNC | O_CLOEXEC);

    if (descriptor < 0) {
        rb_sys_fail(StringValueCStr(path));
    }
    return descriptor;
}

/* A stack overflow leaves the handler no room on the ordinary stack. */
static void handlers_install(void) {
    static stack_t stack = {.ss_size = HANDLER_STACK_SIZE};
    struct sigaction action = {.sa_handler = signal_record, .sa_flags = SA_ONSTACK | SA_RESTART};

    if (!stack.ss_sp) {
        stack.ss_sp = xmalloc(HANDLER_STACK_SIZE);
    }
    if (sigaltstack(&stack, NULL) != 0) {
        rb_sys_fail("sigaltstack");
    }
    sigfillset(&action.sa_mask);
    for (size_t index = 0; index < sizeof recorded_signals / sizeof *recorded_signals; index++) {
        sigaction(recorded_signals[index], &action, NULL);
    }
}

/* CrashRecorder.arm(stack_path, maps_path). The first file gets machine words: the signal's number,
 * then an address in each frame. The second gets /proc/self/maps. */
static VALUE recorder_arm(VALUE self, VALUE stack_path, VALUE maps_path) {
    (void)self;
    stack_file = record_open(stack_path);
    maps_file = record_open(maps_path);
    recorded_process = getpid();
    _Unwind_Backtrace(frame_ignore, NULL); /* The unwinder sets itself up on first use. */
    handlers_install();
    /* A hung test would otherwise outlive an rbshim that was killed outright. */
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    return Qnil;
}

void Init_crash(void);

void Init_crash(void) {
    VALUE recorder = rb_define_module_under(rb_define_module("Rbshim"), "CrashRecorder");

    rb_define_singleton_method(recorder, "arm", recorder_arm, 2);
}
