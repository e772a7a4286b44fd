/* Catching and resuming jumps from C. */
#include "core/dispatch/unwind.h"
#include "test/support/runtime.h"

RUNTIME_SUITE(unwind);

static VALUE raise_class(VALUE klass) {
    rb_raise(klass, "went wrong");
}

static VALUE identity(VALUE value) {
    return value;
}

static VALUE second(VALUE first, VALUE value) {
    (void)first;
    return value;
}

static VALUE throw_out(VALUE value) {
    rb_throw("out", value);
}

static VALUE fail_fatally(VALUE unused) {
    (void)unused;
    rb_fatal("no %s", "hope");
}

Test(unwind, protect_reports_the_state_and_leaves_the_error) {
    int state = -1;
    cr_assert_eq(rb_protect(identity, Qtrue, &state), Qtrue);
    cr_assert_eq(state, 0);
    cr_assert_eq(rb_protect(raise_class, rb_eIOError, &state), Qnil);
    cr_assert_eq(state, 6);
    assert_inspects(ruby_errinfo, "#<IOError: went wrong>");
    rb_protect(fail_fatally, Qnil, &state);
    cr_assert_eq(state, 8);
}

static VALUE rescue_standard(VALUE klass) {
    return rb_rescue(raise_class, klass, second, Qnil);
}

Test(unwind, rescue_takes_only_standard_errors_and_restores_the_error_info) {
    assert_inspects(rescue_standard(rb_eTypeError), "#<TypeError: went wrong>");
    cr_assert_eq(ruby_errinfo, Qnil);
    assert_raises(rescue_standard, rb_eLoadError, "LoadError: went wrong");
}

Test(unwind, rescue2_takes_any_class_of_its_list) {
    VALUE error = rb_rescue2(raise_class, rb_eLoadError, second, Qnil, rb_eIOError, rb_eScriptError,
                             (VALUE)0);
    cr_assert_eq(rb_obj_class(error), rb_eLoadError);
}

static VALUE rescue_everything(VALUE unused) {
    return rb_rescue2(fail_fatally, unused, second, Qnil, rb_eException, (VALUE)0);
}

Test(unwind, a_fatal_error_cannot_be_rescued) {
    assert_raises(rescue_everything, Qnil, "fatal: no hope");
}

static VALUE swallow_an_error(VALUE log) {
    rb_protect(raise_class, rb_eIOError, NULL);
    return rb_ary_push(log, Qtrue);
}

static VALUE raise_and_ensure(VALUE log) {
    return rb_ensure(raise_class, rb_eTypeError, swallow_an_error, log);
}

Test(unwind, ensure_runs_and_the_first_error_goes_on) {
    VALUE log = rb_ary_new();
    assert_raises(raise_and_ensure, log, "TypeError: went wrong");
    cr_assert_eq(rb_ensure(identity, INT2FIX(5), swallow_an_error, log), INT2FIX(5));
    cr_assert_eq(RARRAY_LEN(log), 2);
}

static VALUE throw_block(VALUE tag, VALUE value) {
    (void)tag;
    return throw_out(value);
}

static VALUE throw_with_another_between(VALUE tag, VALUE value) {
    (void)tag;
    int state;
    rb_protect(throw_out, value, &state);
    cr_assert_eq(state, 7);
    cr_assert_eq(rb_catch("out", throw_block, Qfalse), Qfalse);
    rb_jump_tag(state);
}

Test(unwind, a_suspended_throw_keeps_its_value_while_another_completes) {
    cr_assert_eq(rb_catch("out", throw_with_another_between, INT2FIX(9)), INT2FIX(9));
}

Test(unwind, a_throw_with_no_catch_is_a_name_error) {
    assert_raises(throw_out, Qnil, "NameError: uncaught throw `out'");
}

static VALUE jump_with(VALUE state) {
    ruby_errinfo = Qnil;
    rb_jump_tag((int)FIX2LONG(state));
}

Test(unwind, a_jump_that_stands_for_nothing_is_refused) {
    assert_raises(jump_with, INT2FIX(0),
                  "ArgumentError: rb_jump_tag() needs a state from rb_protect(), not 0");
    assert_raises(jump_with, INT2FIX(6),
                  "RuntimeError: rb_jump_tag() has nothing to raise: $! was cleared");
}

static int cleanups_run;

static void count_cleanup(struct cleanup *cleanup) {
    (void)cleanup;
    cleanups_run++;
}

static VALUE raise_past_cleanup(VALUE klass) {
    struct cleanup cleanup;
    cleanup_push(&cleanup, count_cleanup);
    return raise_class(klass);
}

Test(unwind, a_jump_runs_only_the_cleanups_that_it_passes) {
    struct cleanup outer;
    cleanup_push(&outer, count_cleanup);
    rb_protect(raise_past_cleanup, rb_eIOError, NULL);
    cleanup_pop(&outer);
    cr_assert_eq(cleanups_run, 1);
}

static VALUE secure(VALUE level) {
    rb_secure((int)FIX2LONG(level));
    return Qnil;
}

static VALUE check_safe(VALUE value) {
    rb_secure_update(value);
    rb_check_safe_obj(value);
    rb_check_safe_str(value);
    return Qnil;
}

Test(unwind, the_safe_level_only_rises_and_refuses_tainted_values) {
    rb_set_safe_level(2);
    rb_set_safe_level(1);
    assert_raises(secure, INT2FIX(3), "nothing");
    assert_raises(secure, INT2FIX(2), "SecurityError: Insecure operation at level 2");
    assert_raises(check_safe, rb_str_new2("a"), "nothing");
    assert_raises(check_safe, rb_tainted_str_new2("a"), "SecurityError: Insecure operation: -r");
    assert_raises(check_safe, INT2FIX(1),
                  "TypeError: wrong argument type Fixnum (expected String)");
}
