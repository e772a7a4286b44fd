/* Loads a compiled extension and calls its Init_ function. */
#include "core/undeclared.h"
#include "dln.h"
#include "lang/eval/environment.h"
#include "lang/load/load.h"

#include <dlfcn.h>
#include <string.h>

/* "Init_name" for "folder/name.so". */
static VALUE init_function_name(const char *path) {
    const char *slash = strrchr(path, '/');
    const char *name = slash != NULL ? slash + 1 : path;
    return rb_str_cat(rb_str_new2("Init_"), name, (long)strcspn(name, "."));
}

static _Noreturn void fail_to_load(const char *path, const char *reason) {
    rb_raise(rb_eLoadError, "%s - %s", reason, path);
}

/* 1.8 binds functions lazily, and many a gem has a call to a missing one that its users never
 * reach. Such a library still loads. The warning names the symbol, since reaching it ends the
 * process. */
static void *open_library(const char *path) {
    void *handle = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    if (handle != NULL) {
        return handle;
    }
    VALUE reason = rb_str_new2(dlerror());
    if (libruby_stand_in_load(RSTRING_PTR(reason))) {
        return open_library(path);
    }
    handle = dlopen(path, RTLD_LAZY | RTLD_GLOBAL);
    if (handle == NULL) {
        fail_to_load(path, RSTRING_PTR(rb_str_new2(dlerror())));
    }
    rb_warn("%s; calling it will end the process", RSTRING_PTR(reason));
    return handle;
}

void *dln_load(const char *path) {
    VALUE name = init_function_name(path);
    void *handle = open_library(path);
    void (*init)(void) = (void (*)(void))dlsym(handle, RSTRING_PTR(name));
    if (init == NULL) {
        dlclose(handle);
        rb_raise(rb_eLoadError, "%s: undefined symbol: %s - %s", path, RSTRING_PTR(name), path);
    }
    gc_adopt_libraries();
    init();
    return handle;
}

void library_load(VALUE path) {
    struct position position = {source_file_intern(StringValueCStr(path)), 0};
    struct activation activation;
    activation.variables = *environment_variables(environment_empty());
    frame_push_body(&activation.frame, ruby_top_self, cref_top(), VISIBILITY_PUBLIC, position);
    dln_load(source_file_name(position.file));
    frame_pop(&activation.frame);
}
