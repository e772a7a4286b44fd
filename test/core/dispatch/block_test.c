/* Blocks that are C functions, and Procs made of them. */
#include "core/undeclared.h"
#include "re.h"
#include "test/support/runtime.h"

RUNTIME_SUITE(block);

static VALUE collect(VALUE item, VALUE list) {
    return rb_ary_push(list, item);
}

static VALUE numbers(void) {
    return rb_ary_new3(3, INT2FIX(1), INT2FIX(2), INT2FIX(3));
}

/* Calls `body` as a method, with `function` for its block. */
static VALUE with_block(VALUE (*body)(VALUE), VALUE (*function)(VALUE, VALUE), VALUE data) {
    rb_define_global_function("under_test", body, 0);
    return rb_block_call(Qnil, rb_intern("under_test"), 0, NULL, function, data);
}

static VALUE yield_every_way(VALUE self) {
    (void)self;
    rb_need_block();
    rb_yield(Qundef);
    rb_yield(INT2FIX(1));
    rb_yield_values(2, INT2FIX(2), INT2FIX(3));
    rb_yield_splat(rb_ary_new3(1, INT2FIX(4)));
    return rb_yield_values(0);
}

Test(block, several_values_reach_a_c_block_as_an_array) {
    assert_inspects(with_block(yield_every_way, collect, rb_ary_new()), "[nil, 1, [2, 3], 4, nil]");
}

Test(block, yielding_without_a_block_is_a_local_jump_error) {
    cr_assert_not(rb_block_given_p());
    assert_raises(rb_yield, Qnil, "LocalJumpError: no block given");
}

static VALUE collect_two(VALUE item, VALUE list) {
    if (RARRAY_LEN(collect(item, list)) == 2) {
        rb_iter_break();
    }
    return Qnil;
}

Test(block, iter_break_ends_the_iteration_with_nil) {
    VALUE list = rb_ary_new();
    cr_assert_eq(rb_iterate(rb_each, numbers(), collect_two, list), Qnil);
    assert_inspects(list, "[1, 2]");
}

static VALUE iterate_inside(VALUE item, VALUE list) {
    VALUE inner = rb_ary_new3(1, item);
    rb_iterate(rb_each, numbers(), collect_two, inner);
    return collect(inner, list);
}

Test(block, iter_break_leaves_only_the_innermost_iteration) {
    VALUE list = rb_ary_new();
    rb_iterate(rb_each, numbers(), iterate_inside, list);
    assert_inspects(list, "[[1, 1], [2, 1], [3, 1]]");
}

static VALUE yield_doubled(VALUE item, VALUE unused) {
    (void)unused;
    return rb_yield(INT2FIX(FIX2LONG(item) * 2));
}

static VALUE each_doubled(VALUE self) {
    (void)self;
    return rb_iterate(rb_each, numbers(), yield_doubled, Qnil);
}

Test(block, a_c_block_yields_to_the_block_of_the_method_that_made_it) {
    VALUE list = rb_ary_new();
    with_block(each_doubled, collect, list);
    assert_inspects(list, "[2, 4, 6]");
}

static VALUE pass_block_on(VALUE self) {
    (void)self;
    return rb_block_call(numbers(), rb_intern("each"), 0, NULL, NULL, Qnil);
}

Test(block, a_null_function_passes_the_current_block_on) {
    VALUE list = rb_ary_new();
    with_block(pass_block_on, collect, list);
    assert_inspects(list, "[1, 2, 3]");
}

static VALUE keep_block(VALUE self) {
    (void)self;
    return rb_block_proc();
}

static VALUE keep_lambda(VALUE self) {
    (void)self;
    return rb_f_lambda();
}

Test(block, a_proc_outlives_the_call_and_keeps_its_data_alive) {
    ruby_verbose = Qnil;
    VALUE proc = with_block(keep_block, collect, numbers());
    VALUE lambda = with_block(keep_lambda, collect, numbers());
    stack_clear();
    rb_gc();
    assert_inspects(rb_proc_call(proc, rb_ary_new3(1, Qnil)), "[1, 2, 3, nil]");
    assert_inspects(rb_funcall(lambda, rb_intern("call"), 1, Qtrue), "[1, 2, 3, true]");
}

static VALUE call_twice(VALUE proc) {
    rb_funcall(proc, rb_intern("call"), 0);
    return rb_funcall(proc, rb_intern("call"), 0);
}

Test(block, breaking_out_of_a_finished_call_is_a_local_jump_error) {
    assert_raises(call_twice, with_block(keep_block, collect_two, rb_ary_new()),
                  "LocalJumpError: break from proc-closure");
}

Test(block, proc_new_passes_all_arguments_as_one_array) {
    VALUE proc = rb_proc_new(collect, rb_ary_new());
    rb_funcall(proc, rb_intern("call"), 1, Qtrue);
    assert_inspects(rb_eval_cmd(proc, numbers(), 0), "[[true], [1, 2, 3]]");
}

Test(block, a_method_object_calls_its_receiver) {
    VALUE method = rb_obj_method(INT2FIX(2), ID2SYM('+'));
    cr_assert_eq(rb_obj_class(method), rb_cMethod);
    cr_assert_eq(rb_funcall(method, rb_intern("call"), 1, INT2FIX(3)), INT2FIX(5));
    cr_assert_eq(rb_obj_class(rb_funcall(method, rb_intern("unbind"), 0)), rb_cUnboundMethod);
}

static VALUE value_and_self(VALUE value, VALUE unused, VALUE self) {
    (void)unused;
    return rb_assoc_new(value, self);
}

static VALUE rebind_every_way(VALUE object) {
    VALUE argument = INT2FIX(7);
    return rb_ary_new3(
        4, rb_obj_instance_eval(0, NULL, object), rb_obj_instance_exec(1, &argument, object),
        rb_mod_module_eval(0, NULL, rb_cArray), rb_mod_module_exec(1, &argument, rb_cArray));
}

Test(block, instance_eval_and_its_kin_change_self) {
    assert_inspects(rb_iterate(rebind_every_way, Qtrue, value_and_self, Qnil),
                    "[[true, true], [7, true], [Array, Array], [7, Array]]");
}

static VALUE evaluate_text(VALUE source) {
    return rb_obj_instance_eval(1, &source, Qnil);
}

Test(block, source_cannot_be_evaluated_without_an_evaluator) {
    assert_raises(evaluate_text, rb_str_new2("1"),
                  "NotImplementedError: evaluating Ruby source needs ruby_init()");
}

static VALUE set_line(VALUE item, VALUE unused) {
    (void)unused;
    rb_lastline_set(item);
    return Qnil;
}

Test(block, c_code_shares_the_last_line_and_match_of_its_caller) {
    cr_assert_eq(rb_backref_get(), Qnil);
    rb_iterate(rb_each, numbers(), set_line, Qnil);
    cr_assert_eq(rb_lastline_get(), INT2FIX(3));
    rb_reg_search(rb_reg_new("b", 1, 0), rb_str_new2("abc"), 0, 0);
    assert_inspects(rb_reg_match_pre(rb_backref_get()), "\"a\"");
    rb_backref_set(Qnil);
    cr_assert_eq(rb_backref_get(), Qnil);
}
