/* $LOAD_PATH, and the search for files along it. */
#include "core/home.h"
#include "core/undeclared.h"
#include "lang/load/load.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

VALUE rb_load_path;

void ruby_incpush(const char *directories) {
    while (directories != NULL && *directories != '\0') {
        size_t length = strcspn(directories, ":");
        if (length > 0) {
            rb_ary_push(rb_load_path, rb_str_new(directories, (long)length));
        }
        directories += length + (directories[length] == ':');
    }
}

void ruby_init_loadpath(void) {
    static const char *const folders[] = {"site", "lib", "ext"};
    if (ruby_safe_level == 0) {
        ruby_incpush(getenv("RUBYLIB"));
    }
    for (size_t index = 0; index < COUNT_OF(folders); index++) {
        VALUE folder = rbshim_home_path(folders[index]);
        FL_UNSET(folder, FL_TAINT);
        rb_ary_push(rb_load_path, folder);
    }
    if (ruby_safe_level == 0) {
        ruby_incpush(".");
    }
}

VALUE load_path_name(VALUE name) {
    const char *text = StringValueCStr(name);
    rb_check_safe_obj(name);
    return text[0] == '~' ? rb_file_expand_path(name, Qnil) : rb_str_new4(name);
}

static bool is_loadable(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode) && access(path, R_OK) == 0;
}

bool load_path_is_bypassed(const char *name) {
    return name[0] == '/' || strncmp(name, "./", 2) == 0 || strncmp(name, "../", 3) == 0;
}

/* Tries each extension on the end of `path`, and leaves the one that fits there. */
static bool complete(VALUE path, const char *const *extensions, int *matched) {
    long length = RSTRING_LEN(path);
    for (*matched = 0; extensions[*matched] != NULL; ++*matched) {
        rb_str_set_len(path, length);
        rb_str_cat2(path, extensions[*matched]);
        if (is_loadable(StringValueCStr(path))) {
            return true;
        }
    }
    return false;
}

static void check_trusted(VALUE path) {
    if (ruby_safe_level >= 1 && OBJ_TAINTED(path)) {
        rb_raise(rb_eSecurityError, "loading from unsafe path %s", RSTRING_PTR(path));
    }
}

VALUE load_path_search(VALUE name, const char *const *extensions, int *matched) {
    if (load_path_is_bypassed(StringValueCStr(name))) {
        VALUE path = rb_str_buf_append(rb_str_buf_new(0), name);
        return complete(path, extensions, matched) ? path : 0;
    }
    for (long index = 0; index < RARRAY_LEN(rb_load_path); index++) {
        VALUE directory = RARRAY_PTR(rb_load_path)[index];
        if (StringValueCStr(directory)[0] == '\0') {
            continue;
        }
        VALUE path = RSTRING_PTR(directory)[0] == '~' ? rb_file_expand_path(directory, Qnil)
                                                      : rb_str_dup(directory);
        if (RSTRING_PTR(path)[RSTRING_LEN(path) - 1] != '/') {
            rb_str_cat2(path, "/");
        }
        if (complete(rb_str_append(path, name), extensions, matched)) {
            check_trusted(directory);
            return path;
        }
    }
    return 0;
}

VALUE rb_find_file(VALUE name) {
    static const char *const as_it_is[] = {"", NULL};
    int matched;
    return load_path_search(load_path_name(name), as_it_is, &matched);
}

int rb_find_file_ext(VALUE *name, const char *const *extensions) {
    VALUE stem = load_path_name(*name);
    int matched;
    if (load_path_search(stem, extensions, &matched) == 0) {
        return 0;
    }
    *name = rb_obj_freeze(rb_str_cat2(rb_str_dup(stem), extensions[matched]));
    return matched + 1;
}

void load_path_init(void) {
    rb_load_path = rb_ary_new();
    rb_define_readonly_variable("$:", &rb_load_path);
    rb_define_readonly_variable("$-I", &rb_load_path);
    rb_define_readonly_variable("$LOAD_PATH", &rb_load_path);
}
