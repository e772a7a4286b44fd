/* Temporary directories for tests. */
#include "test/support/scratch.h"

#include <ftw.h>
#include <unistd.h>

static char directory[PATH_MAX];

void scratch_enter(void) {
    core_boot();
    const char *parent = getenv("TMPDIR");
    snprintf(directory, sizeof directory, "%s/rbshim-test-XXXXXX", parent ? parent : "/tmp");
    cr_assert_not_null(mkdtemp(directory));
    cr_assert_eq(chdir(directory), 0);
}

static int entry_remove(const char *path, const struct stat *status, int type, struct FTW *place) {
    (void)status;
    (void)type;
    (void)place;
    return remove(path);
}

void scratch_leave(void) {
    nftw(directory, entry_remove, 8, FTW_DEPTH | FTW_PHYS);
}

void scratch_write(const char *path, const char *text) {
    FILE *stream = fopen(path, "w");
    cr_assert_not_null(stream);
    fputs(text, stream);
    fclose(stream);
}

const char *scratch_read(const char *path) {
    return RSTRING_PTR(rb_funcall(rb_cIO, rb_intern("read"), 1, rb_str_new2(path)));
}
