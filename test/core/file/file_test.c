/* Paths and patterns from C. */
#include "test/support/scratch.h"

#include <sys/stat.h>

SCRATCH_SUITE(file);

Test(file, positions_in_a_path) {
    const char *path = "usr//lib//";
    cr_assert_eq(rb_path_skip_prefix(path), path);
    cr_assert_eq(rb_path_next(path), path + 3);
    cr_assert_eq(rb_path_last_separator(path), path + 3);
    cr_assert_eq(rb_path_end(path), path + 8);
    cr_assert_null(rb_path_last_separator("usr/"));
    cr_assert_str_eq(rb_path_end("/"), "");
}

Test(file, paths_expand_against_a_base) {
    VALUE arguments[] = {rb_str_new2("../b"), rb_str_new2("/x/y")};
    assert_inspects(rb_file_expand_path(arguments[0], arguments[1]), "\"/x/b\"");
    assert_inspects(rb_file_s_expand_path(1, &arguments[1]), "\"/x/y\"");
}

Test(file, a_constant_reaches_io_and_file) {
    rb_file_const("DIRECT", INT2FIX(7));
    cr_assert_eq(rb_const_get(rb_cIO, rb_intern("DIRECT")), INT2FIX(7));
    cr_assert_eq(rb_const_get(rb_cFile, rb_intern("DIRECT")), INT2FIX(7));
}

Test(file, a_stat_wraps_the_system_structure) {
    scratch_write("five", "12345");
    VALUE name = rb_str_new2("five");
    VALUE status = rb_class_new_instance(1, &name, rb_cStat);
    rb_gc();
    cr_assert_eq(((struct stat *)DATA_PTR(status))->st_size, 5);
    cr_assert_eq(rb_funcall(rb_mFileTest, rb_intern("size"), 1, name), INT2FIX(5));
}

Test(file, a_search_path_that_anyone_can_write_to_is_unsafe) {
    rb_funcall(rb_cDir, rb_intern("mkdir"), 1, rb_str_new2("open"));
    chmod("open", 0777);
    cr_assert(rb_path_check("/absent"));
    cr_assert_not(rb_path_check("/absent:open"));
    cr_assert_not(rb_path_check("open/below"));
}

static int collect(const char *path, VALUE paths) {
    rb_ary_push(paths, rb_str_new2(path));
    return strcmp(path, "stop") == 0 ? 42 : 0;
}

static void collect_all(const char *path, VALUE paths) {
    collect(path, paths);
}

Test(file, only_the_brace_forms_expand_braces) {
    scratch_write("a.c", "");
    scratch_write("b.h", "");
    VALUE paths = rb_ary_new();
    cr_assert_eq(ruby_glob("*.{c,h}", 0, collect, paths), 0);
    rb_glob("?.c", collect_all, paths);
    cr_assert_eq(ruby_brace_glob("*.{h,c}", 0, collect, paths), 0);
    assert_inspects(paths, "[\"a.c\", \"b.h\", \"a.c\"]");
}

Test(file, a_callback_can_end_the_search) {
    VALUE paths = rb_ary_new();
    cr_assert_eq(ruby_brace_expand("s{ea,t{ar,op},un}", 0, collect, paths), 42);
    assert_inspects(paths, "[\"sea\", \"star\", \"stop\"]");
}
