/* The exported variables, and the small functions that belong to no one class. */
#include "re.h"
#include "rubysig.h"
#include "st.h"

#include "core/undeclared.h"
#include "test/support/runtime.h"

RUNTIME_SUITE(globals);

Test(globals, each_class_variable_holds_its_class) {
    const struct {
        VALUE value;
        const char *name;
    } classes[] = {
        {rb_cCont, "Continuation"},
        {rb_cEnumerator, "Enumerable::Enumerator"},
        {rb_cFalseClass, "FalseClass"},
        {rb_cHash, "Hash"},
        {rb_cModule, "Module"},
        {rb_cNameErrorMesg, "NameError::message"},
        {rb_cNilClass, "NilClass"},
        {rb_cProc, "Proc"},
        {rb_cRange, "Range"},
        {rb_cRegexp, "Regexp"},
        {rb_cStruct, "Struct"},
        {rb_cSymbol, "Symbol"},
        {rb_cThread, "Thread"},
        {rb_cTrueClass, "TrueClass"},
        {rb_eFloatDomainError, "FloatDomainError"},
        {rb_eInterrupt, "Interrupt"},
        {rb_eLocalJumpError, "LocalJumpError"},
        {rb_eNameError, "NameError"},
        {rb_eNoMemError, "NoMemoryError"},
        {rb_eNoMethodError, "NoMethodError"},
        {rb_eSecurityError, "SecurityError"},
        {rb_eSignal, "SignalException"},
        {rb_eStopIteration, "StopIteration"},
        {rb_eSysStackError, "SystemStackError"},
        {rb_eSystemCallError, "SystemCallError"},
        {rb_eSystemExit, "SystemExit"},
        {rb_eThreadError, "ThreadError"},
        {rb_eZeroDivError, "ZeroDivisionError"},
        {rb_mErrno, "Errno"},
        {rb_mGC, "GC"},
    };
    for (size_t i = 0; i < sizeof classes / sizeof *classes; i++) {
        cr_expect_str_eq(rb_class2name(classes[i].value), classes[i].name);
    }
}

Test(globals, c_variables_and_ruby_globals_are_the_same) {
    rb_gv_set("$;", rb_str_new2(","));
    assert_inspects(rb_fs, "\",\"");
    ruby_debug = Qtrue;
    cr_assert_eq(rb_gv_get("$DEBUG"), Qtrue);
    ruby_verbose = Qnil;
    rb_gv_set("$=", Qtrue);
    cr_assert(ruby_ignorecase);
    rb_thread_critical = 1;
    cr_assert_eq(rb_funcall(rb_cThread, rb_intern("critical"), 0), Qtrue);
}

Test(globals, a_pending_switch_waits_while_interrupts_are_prohibited) {
    rb_prohibit_interrupt = 1;
    rb_thread_pending = 1;
    CHECK_INTS;
    cr_assert_eq(rb_thread_pending, 1);
    ALLOW_INTS;
    cr_assert_eq(rb_thread_pending, 0);
}

static VALUE compare_with_nil(VALUE left) {
    return INT2FIX(rb_cmpint(Qnil, left, Qnil));
}

static VALUE refuse_comparison(VALUE left) {
    rb_cmperr(left, rb_str_new2("x"));
}

Test(globals, an_order_becomes_a_sign_or_an_error) {
    cr_assert_lt(rb_cmpint(rb_float_new(-0.5), Qnil, Qnil), 0);
    cr_assert_gt(rb_cmpint(rb_uint2inum(ULONG_MAX), Qnil, Qnil), 0);
    assert_raises(compare_with_nil, INT2FIX(1),
                  "ArgumentError: comparison of Fixnum with nil failed");
    assert_raises(refuse_comparison, INT2FIX(1),
                  "ArgumentError: comparison of Fixnum with String failed");
}

Test(globals, a_string_buffer_takes_bytes) {
    VALUE buffer = rb_str_buf_new(1);
    assert_inspects(rb_str_buf_cat(buffer, "a\0b", 3), "\"a\\000b\"");
}

static VALUE as_string(VALUE object) {
    return StringValue(object);
}

Test(globals, string_value_passes_a_string_and_refuses_a_number) {
    VALUE text = rb_str_new2("text");
    cr_assert_eq(as_string(text), text);
    assert_raises(as_string, INT2FIX(1), "TypeError: can't convert Fixnum into String");
}

Test(globals, a_hand_made_clone_gets_its_own_singleton_class) {
    VALUE original = rb_obj_alloc(rb_cObject);
    rb_define_const(rb_singleton_class(original), "MARK", INT2FIX(1));
    VALUE copy = rb_obj_alloc(rb_cObject);
    VALUE singleton = rb_singleton_class_clone(original);
    RBASIC(copy)->klass = singleton;
    rb_singleton_class_attached(singleton, copy);
    cr_assert_neq(singleton, CLASS_OF(original));
    cr_assert_eq(rb_singleton_class(copy), singleton);
    cr_assert_eq(rb_const_get(singleton, rb_intern("MARK")), INT2FIX(1));
}

/* Marking. Each crowd is checked by counting its deaths. */

enum {
    CROWD = 200,
    MOST = CROWD - 10
};

static int deaths;

static void count_death(void *data) {
    (void)data;
    deaths++;
}

static VALUE mortal_new(void) {
    return Data_Wrap_Struct(rb_cData, NULL, count_death, &deaths);
}

static __attribute__((noinline)) void table_fill(st_table *table) {
    for (int i = 0; i < CROWD; i++) {
        st_insert(table, mortal_new(), mortal_new());
    }
}

static void collect(void) {
    stack_clear();
    rb_gc();
    rb_gc_finalize_deferred();
}

static void mark_keys(void *table) {
    rb_mark_set(table);
}

static void mark_values(void *table) {
    rb_mark_tbl(table);
}

static void mark_both(void *table) {
    rb_mark_hash(table);
}

static int deaths_under(RUBY_DATA_FUNC mark) {
    st_table *table = st_init_numtable();
    VALUE holder = Data_Wrap_Struct(rb_cData, mark, NULL, table);
    rb_gc_disable();
    table_fill(table);
    rb_gc_enable();
    collect();
    DATA_PTR(holder) = NULL;
    st_free_table(table);
    return deaths;
}

Test(globals, mark_hash_keeps_keys_and_values) {
    cr_assert_eq(deaths_under(mark_both), 0);
}

Test(globals, mark_set_keeps_half_of_them) {
    int count = deaths_under(mark_keys);
    cr_assert(count >= MOST && count <= CROWD);
}

Test(globals, mark_tbl_keeps_the_other_half) {
    int count = deaths_under(mark_values);
    cr_assert(count >= MOST && count <= CROWD);
}

static void mark_variables(void *owner) {
    rb_mark_generic_ivar((VALUE)owner);
}

Test(globals, a_dmark_may_mark_generic_instance_variables) {
    VALUE owner = rb_str_new2("owner");
    rb_iv_set(owner, "@held", mortal_new());
    VALUE holder = Data_Wrap_Struct(rb_cData, mark_variables, NULL, (void *)owner);
    collect();
    cr_assert_eq(deaths, 0);
    RB_GC_GUARD(holder);
    RB_GC_GUARD(owner);
}

Test(globals, naming_a_deeper_stack_start_loses_no_root) {
    VALUE held = mortal_new();
    VALUE *deeper = ALLOCA_N(VALUE, CROWD);
    Init_stack(deeper);
    ruby_init_stack(deeper);
    collect();
    cr_assert_eq(deaths, 0);
    RB_GC_GUARD(held);
}

static VALUE count_finalization(VALUE id, VALUE data) {
    (void)id;
    (void)data;
    return INT2FIX(++deaths);
}

Test(globals, a_copied_finalizer_runs_for_both_objects) {
    VALUE original = rb_str_new2("original");
    rb_funcall(rb_path2class("ObjectSpace"), rb_intern("define_finalizer"), 2, original,
               rb_proc_new(count_finalization, Qnil));
    rb_gc_copy_finalizer(rb_str_new2("copy"), original);
    rb_gc_call_finalizer_at_exit();
    cr_assert_eq(deaths, 2);
}
