/* Finds the runtime's own files from the address of its code. */
#include "core/home.h"

#include <dlfcn.h>

#define OWN_PROGRAM "/proc/self/exe"

/* The folder that holds ours. It is resolved once, because the loader's path may be relative and
 * scripts change directory. */
static char parent[PATH_MAX];

static void parent_locate(const char *file, int levels) {
    if (!realpath(file, parent) && !realpath(OWN_PROGRAM, parent)) {
        parent[0] = '\0';
    }
    for (char *slash; levels > 0 && (slash = strrchr(parent, '/')); levels--) {
        *slash = '\0';
    }
}

void home_locate_above_program(void) {
    parent_locate(OWN_PROGRAM, 3);
}

VALUE rbshim_home_path(const char *entry) {
    if (parent[0] == '\0') {
        Dl_info library;
        parent_locate(dladdr(parent, &library) ? library.dli_fname : OWN_PROGRAM, 1);
    }
    return rb_str_cat2(rb_str_cat2(rb_str_new2(parent), "/rbshim/"), entry);
}
