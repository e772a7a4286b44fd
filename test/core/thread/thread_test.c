/* Threads and fibers whose bodies are C functions. */
#include "core/thread/thread.h"
#include "core/undeclared.h"
#include "rubysig.h"
#include "test/support/runtime.h"

#include <unistd.h>

RUNTIME_SUITE(thread);

static VALUE value_of(VALUE thread) {
    return rb_funcall(thread, rb_intern("value"), 0);
}

static VALUE status_of(VALUE thread) {
    return rb_funcall(thread, rb_intern("status"), 0);
}

static VALUE stop_holding_a_string(void *unused) {
    (void)unused;
    VALUE text = rb_str_new2("only on this stack");
    rb_thread_stop();
    return text;
}

Test(thread, a_stopped_thread_keeps_its_objects_alive) {
    VALUE thread = rb_thread_create(stop_holding_a_string, NULL);
    cr_assert_not(rb_thread_alone());
    for (int i = 0; i < 50000; i++) {
        rb_str_new2("garbage of a like size");
    }
    rb_gc();
    rb_thread_run(thread);
    cr_assert_eq(rb_thread_alive_p(thread), Qfalse);
    assert_inspects(value_of(thread), "\"only on this stack\"");
    cr_assert_eq(rb_thread_wakeup_alive(thread), Qnil);
    assert_raises(rb_thread_wakeup, thread, "ThreadError: killed thread");
    cr_assert(rb_thread_alone());
}

static VALUE take_turns(void *log) {
    for (int i = 0; i < 2; i++) {
        rb_ary_push((VALUE)log, rb_thread_current() == rb_thread_main() ? Qtrue : Qfalse);
        rb_thread_schedule();
    }
    return Qnil;
}

Test(thread, a_new_thread_runs_first_and_then_they_alternate) {
    VALUE log = rb_ary_new();
    rb_thread_create(take_turns, (void *)log);
    take_turns((void *)log);
    assert_inspects(log, "[false, true, false, true]");
}

static VALUE spin_until_told(void *flag) {
    while (!*(volatile bool *)flag) {
        CHECK_INTS;
    }
    return Qtrue;
}

Test(thread, a_busy_thread_is_preempted) {
    bool told = false;
    VALUE thread = rb_thread_create(spin_until_told, &told);
    told = true;
    cr_assert_eq(value_of(thread), Qtrue);
}

Test(thread, a_critical_section_or_deferral_holds_off_a_requested_switch) {
    VALUE thread = rb_thread_wakeup(rb_thread_create(stop_holding_a_string, NULL));
    rb_thread_critical = 1;
    rb_thread_pending = 1;
    cr_assert_eq(rb_funcall(thread, rb_intern("alive?"), 0), Qtrue);
    rb_prohibit_interrupt = 1;
    rb_thread_critical = 0;
    cr_assert_eq(rb_funcall(thread, rb_intern("alive?"), 0), Qtrue);
    rb_prohibit_interrupt = 0;
    cr_assert_eq(rb_funcall(thread, rb_intern("alive?"), 0), Qfalse);
}

static VALUE sleep_forever(VALUE unused) {
    rb_thread_sleep_forever();
    return unused;
}

static VALUE sleep_with_ensure(void *log) {
    return rb_ensure(sleep_forever, Qnil, rb_ary_clear, (VALUE)log);
}

Test(thread, killing_runs_the_ensure_functions) {
    VALUE log = rb_ary_new3(1, Qnil);
    VALUE thread = rb_thread_create(sleep_with_ensure, (void *)log);
    cr_assert_not(rb_thread_join(thread, 0.001));
    rb_thread_kill(thread);
    cr_assert(rb_thread_join(thread, -1));
    cr_assert_eq(RARRAY_LEN(log), 0);
    cr_assert_eq(status_of(thread), Qfalse);
}

static VALUE join_forever(void *thread) {
    return boolean(rb_thread_join((VALUE)thread, -1));
}

Test(thread, a_join_can_be_moved_to_another_thread) {
    VALUE first = rb_thread_create(stop_holding_a_string, NULL);
    VALUE second = rb_thread_create(stop_holding_a_string, NULL);
    VALUE joiner = rb_thread_create(join_forever, (void *)first);
    rb_thread_set_join(joiner, second);
    rb_thread_wakeup(second);
    cr_assert_eq(value_of(joiner), Qtrue);
    cr_assert_eq(rb_thread_alive_p(first), Qtrue);
}

Test(thread, waiting_for_what_cannot_happen_is_a_deadlock) {
    rb_gv_set("$stderr", rb_file_open("/dev/null", "w"));
    VALUE thread = rb_thread_create(stop_holding_a_string, NULL);
    cr_assert(strstr(raised_by(value_of, thread), "): deadlock"));
}

static VALUE read_when_ready(void *descriptor) {
    char byte = 0;
    rb_thread_wait_fd(*(int *)descriptor);
    TRAP_BEG;
    cr_assert_eq(read(*(int *)descriptor, &byte, 1), 1);
    TRAP_END;
    return INT2FIX(byte);
}

Test(thread, a_reader_waits_without_holding_up_the_others) {
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    VALUE reader = rb_thread_create(read_when_ready, &ends[0]);
    rb_thread_polling();
    assert_inspects(status_of(reader), "\"sleep\"");
    cr_assert(rb_thread_fd_writable(ends[1]));
    cr_assert_eq(write(ends[1], "*", 1), 1);
    cr_assert_eq(value_of(reader), INT2FIX('*'));

    reader = rb_thread_create(read_when_ready, &ends[0]);
    rb_thread_fd_close(ends[0]);
    assert_raises(value_of, reader, "IOError: stream closed");
}

static VALUE write_after_a_nap(void *descriptor) {
    rb_thread_sleep(0);
    rb_thread_wait_for((struct timeval){.tv_usec = 2000});
    return LONG2FIX(write(*(int *)descriptor, "*", 1));
}

Test(thread, select_times_out_finds_what_is_ready_and_refuses_what_is_closed) {
    int ends[2];
    fd_set readable;
    cr_assert_eq(pipe(ends), 0);
    FD_ZERO(&readable);
    FD_SET(ends[0], &readable);
    struct timeval brief = {.tv_usec = 1000};
    cr_assert_eq(rb_thread_select(ends[0] + 1, &readable, NULL, NULL, &brief), 0);
    cr_assert_not(FD_ISSET(ends[0], &readable));

    FD_SET(ends[0], &readable);
    rb_thread_create(write_after_a_nap, &ends[1]);
    cr_assert_eq(rb_thread_select(ends[0] + 1, &readable, NULL, NULL, NULL), 1);
    cr_assert(FD_ISSET(ends[0], &readable));

    close(ends[0]);
    cr_assert_eq(rb_thread_select(ends[0] + 1, &readable, NULL, NULL, NULL), -1);
    cr_assert_eq(errno, EBADF);
}

static VALUE change_own_state(void *unused) {
    (void)unused;
    rb_set_safe_level(3);
    ruby_errinfo = rb_exc_new2(rb_eIOError, "mine");
    return rb_thread_local_aset(rb_thread_current(), rb_intern("key"), Qtrue);
}

Test(thread, each_has_its_own_locals_safe_level_and_error) {
    VALUE thread = rb_thread_create(change_own_state, NULL);
    cr_assert_eq(rb_thread_local_aref(thread, rb_intern("key")), Qtrue);
    cr_assert_eq(rb_thread_local_aref(rb_thread_current(), rb_intern("key")), Qnil);
    cr_assert_eq(rb_safe_level(), 0);
    cr_assert_eq(ruby_errinfo, Qnil);
}

static VALUE recurse(VALUE self) {
    return rb_ary_new3(1, rb_funcall(self, rb_intern("recurse"), 0));
}

static VALUE overflow(void *unused) {
    (void)unused;
    return recurse(Qnil);
}

Test(thread, endless_recursion_raises_on_a_threads_stack) {
    rb_define_global_function("recurse", recurse, 0);
    assert_raises(value_of, rb_thread_create(overflow, NULL),
                  "SystemStackError: stack level too deep");
}

static VALUE interrupt_main(void *unused) {
    (void)unused;
    rb_thread_interrupt();
    return Qnil;
}

static VALUE start_interrupter(VALUE unused) {
    (void)unused;
    return rb_thread_create(interrupt_main, NULL);
}

Test(thread, an_interrupt_goes_to_the_main_thread) {
    assert_raises(start_interrupter, Qnil, "Interrupt: ");
}

Test(thread, after_a_fork_only_the_caller_lives) {
    VALUE thread = rb_thread_create(stop_holding_a_string, NULL);
    rb_thread_atfork();
    cr_assert(rb_thread_alone());
    cr_assert_eq(rb_thread_alive_p(thread), Qfalse);
}

static VALUE count_then_fail(VALUE limit) {
    for (long i = 0; i < FIX2LONG(limit); i++) {
        fiber_yield(LONG2FIX(i));
    }
    rb_raise(rb_eIndexError, "no more");
}

Test(thread, a_fiber_yields_values_and_passes_on_its_exception) {
    VALUE fiber = fiber_new(count_then_fail, INT2FIX(2));
    cr_assert_eq(fiber_resume(fiber), INT2FIX(0));
    rb_gc();
    cr_assert_eq(fiber_resume(fiber), INT2FIX(1));
    assert_raises(fiber_resume, fiber, "IndexError: no more");
    cr_assert_eq(fiber_resume(fiber), Qundef);
}

/* Without collection, this many would exceed the kernel's usual limit on mappings. */
Test(thread, abandoned_fibers_give_their_stacks_back) {
    for (int i = 0; i < 34000; i++) {
        cr_assert_eq(fiber_resume(fiber_new(count_then_fail, INT2FIX(2))), INT2FIX(0));
    }
}
