/* Finds the runtime's own files from the address of its code. */
#include "core/home.h"

#include <dlfcn.h>

VALUE rbshim_home_path(const char *entry) {
    /* Resolved once, because the loader's path may be relative and scripts change directory. */
    static char folder[PATH_MAX];
    if (folder[0] == '\0') {
        Dl_info library;
        if (!dladdr(folder, &library) || !realpath(library.dli_fname, folder)) {
            folder[0] = '\0';
            rb_loaderror("cannot find the folder that librbshim was loaded from");
        }
        *strrchr(folder, '/') = '\0';
    }
    return rb_str_cat2(rb_str_cat2(rb_str_new2(folder), "/rbshim/"), entry);
}
