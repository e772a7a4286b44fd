/* Evaluating and loading from C, as an extension or an embedding program does. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/undeclared.h"
#include "dln.h"
#include "test/support/runtime.h"

static char folder[] = "/tmp/rbshim-lang-XXXXXX";

static void start(void) {
    ruby_init();
    cr_assert_not_null(mkdtemp(folder));
    cr_assert_eq(chdir(folder), 0);
}

static void finish(void) {
    unlink("feature.rb");
    rmdir(folder);
}

static void write_feature(const char *text) {
    FILE *file = fopen("feature.rb", "w");
    cr_assert_not_null(file);
    fputs(text, file);
    fclose(file);
}

TestSuite(embedding, .init = start, .fini = finish);

static VALUE evaluate_argument(VALUE self, VALUE text) {
    (void)self;
    return rb_eval_string(StringValueCStr(text));
}

Test(embedding, top_level_variables_last_from_one_string_to_the_next) {
    rb_eval_string("count = 20");
    assert_inspects(rb_eval_string("[self, count + 1]"), "[main, 21]");
}

Test(embedding, a_string_sees_the_variables_of_the_ruby_caller) {
    rb_define_global_function("from_c", evaluate_argument, 1);
    assert_inspects(rb_eval_string("def a; b = 2; from_c('b += 1'); b; end; a"), "3");
}

Test(embedding, a_protected_string_reports_its_error) {
    int state = -1;
    assert_inspects(rb_eval_string_protect("1 + 1", &state), "2");
    cr_assert_eq(state, 0);
    cr_assert_eq(rb_eval_string_protect("1 +", &state), Qnil);
    cr_assert_neq(state, 0);
    cr_assert_eq(rb_obj_class(ruby_errinfo), rb_eSyntaxError);
}

Test(embedding, a_wrapped_string_keeps_its_definitions_to_itself) {
    int state = -1;
    assert_inspects(rb_eval_string_wrap("KEPT = 4; def kept; KEPT; end; kept", &state), "4");
    cr_assert_eq(state, 0);
    assert_inspects(rb_eval_string("[defined?(KEPT), defined?(kept)]"), "[nil, nil]");
}

Test(embedding, a_binding_is_of_the_exported_class) {
    cr_assert_eq(rb_obj_class(rb_eval_string("binding")), rb_cBinding);
}

Test(embedding, a_feature_is_required_once) {
    write_feature("$loads = $loads.to_i + 1");
    ruby_incpush("/nowhere:.");
    assert_inspects(rb_load_path, "[\"/nowhere\", \".\"]");
    cr_assert_not(rb_provided("feature"));
    cr_assert_eq(rb_require("feature"), Qtrue);
    cr_assert_eq(rb_f_require(Qnil, rb_str_new2("feature.rb")), Qfalse);
    cr_assert_eq(rb_require_safe(rb_str_new2("feature"), 1), Qfalse);
    cr_assert(rb_provided("feature"));
    cr_assert_eq(ruby_safe_level, 0);
    assert_inspects(rb_gv_get("$loads"), "1");
}

Test(embedding, a_provided_feature_needs_no_file) {
    rb_provide("linked.so");
    cr_assert_eq(rb_require("linked"), Qfalse);
}

Test(embedding, files_are_found_along_the_load_path) {
    static const char *const extensions[] = {".so", ".rb", NULL};
    VALUE name = rb_str_new2("feature");
    write_feature("");
    cr_assert_eq(rb_find_file_ext(&name, extensions), 0);
    ruby_init_loadpath();
    cr_assert_eq(rb_find_file_ext(&name, extensions), 2);
    assert_inspects(name, "\"feature.rb\"");
    assert_inspects(rb_find_file(name), "\"./feature.rb\"");
}

Test(embedding, loading_runs_a_file_each_time_and_can_be_protected) {
    int state = 0;
    write_feature("raise 'second' if $loaded; $loaded = true");
    rb_load(rb_str_new2("feature.rb"), 0);
    rb_load_protect(rb_str_new2("feature.rb"), 1, &state);
    cr_assert_neq(state, 0);
    assert_inspects(ruby_errinfo, "#<RuntimeError: second>");
}

static VALUE load_library(VALUE path) {
    dln_load((const char *)path);
    return Qnil;
}

Test(embedding, a_library_without_its_init_function_is_refused_by_name) {
    assert_raises(load_library, (VALUE) "libm.so.6",
                  "LoadError: libm.so.6: undefined symbol: Init_libm - libm.so.6");
}

Test(embedding, the_script_name_and_arguments_can_be_set) {
    char *arguments[] = {"a", "b"};
    ruby_script("embedded");
    ruby_set_argv(2, arguments);
    assert_inspects(rb_eval_string("[$0, ARGV]"), "[\"embedded\", [\"a\", \"b\"]]");
    assert_inspects(rb_progname, "\"embedded\"");
}

Test(embedding, options_prepare_a_script_and_exec_runs_it) {
    char *arguments[] = {"host", "-e", "answer = ARGV[0].to_i", "42"};
    ruby_options(4, arguments);
    cr_assert_eq(ruby_exec(), 0);
    assert_inspects(rb_eval_string("answer"), "42");
    assert_inspects(rb_argv0, "\"host\"");
}

Test(embedding, run_exits_as_the_script_does, .exit_code = 3) {
    char *arguments[] = {"host", "-e", "exit 3"};
    finish();
    ruby_options(3, arguments);
    ruby_run();
}
