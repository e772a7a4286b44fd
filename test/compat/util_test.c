/* The functions of util.h and the path searches of dln.h. */
#include "util.h"

#include <unistd.h>

#include "dln.h"
#include "test/support/runtime.h"

RUNTIME_SUITE(util);

Test(util, strdup_and_getcwd_return_memory_for_free) {
    char *copy = ruby_strdup("text");
    cr_assert_str_eq(copy, "text");
    free(copy);

    cr_assert_eq(chdir("/"), 0);
    char *directory = ruby_getcwd();
    cr_assert_str_eq(directory, "/");
    free(directory);
}

Test(util, setenv_replaces_and_unsetenv_removes) {
    ruby_setenv("RBSHIM_UTIL_TEST", "one");
    ruby_setenv("RBSHIM_UTIL_TEST", "two");
    cr_assert_str_eq(getenv("RBSHIM_UTIL_TEST"), "two");
    ruby_unsetenv("RBSHIM_UTIL_TEST");
    cr_assert_null(getenv("RBSHIM_UTIL_TEST"));
}

Test(util, a_program_is_the_first_executable_file_on_the_path) {
    cr_assert_str_eq(dln_find_exe("sh", "/nowhere:/bin/"), "/bin/sh");
    cr_assert_null(dln_find_exe("bin", "/"));
    cr_assert_null(dln_find_exe("null", "/dev"));
    cr_assert_str_eq(dln_find_exe("some/program", "/bin"), "some/program");
}

Test(util, a_file_search_expands_the_home_directory) {
    ruby_setenv("HOME", "/dev");
    cr_assert_str_eq(dln_find_file("null", "/nowhere:~"), "/dev/null");
    cr_assert_null(dln_find_file("null", "/nowhere"));
}
