/* The File class and File::Constants. */
#include "core/boot.h"
#include "core/file/internal.h"
#include "core/io/io.h"

#include <fcntl.h>
#include <sys/file.h>

VALUE rb_cFile;

static VALUE constants_module;

void rb_file_const(const char *name, VALUE value) {
    rb_define_const(constants_module, name, value);
}

static VALUE file_path(VALUE self) {
    rb_io_t *file = RFILE(rb_io_taint_check(self))->fptr;
    rb_io_check_initialized(file);
    return file->path ? rb_tainted_str_new2(file->path) : Qnil;
}

static const struct {
    const char *name;
    int value;
} constants[] = {
    {"RDONLY", O_RDONLY},
    {"WRONLY", O_WRONLY},
    {"RDWR", O_RDWR},
    {"APPEND", O_APPEND},
    {"CREAT", O_CREAT},
    {"EXCL", O_EXCL},
    {"NONBLOCK", O_NONBLOCK},
    {"TRUNC", O_TRUNC},
    {"NOCTTY", O_NOCTTY},
    {"SYNC", O_SYNC},
    {"LOCK_SH", LOCK_SH},
    {"LOCK_EX", LOCK_EX},
    {"LOCK_UN", LOCK_UN},
    {"LOCK_NB", LOCK_NB},
    {"FNM_NOESCAPE", MATCH_NO_ESCAPE},
    {"FNM_PATHNAME", MATCH_PATHNAME},
    {"FNM_DOTMATCH", MATCH_DOT},
    {"FNM_CASEFOLD", MATCH_CASEFOLD},
    {"FNM_SYSCASE", 0},
};

static const struct method_definition methods[] = {
    PRIVATE_METHOD("initialize", io_initialize_file),
    METHOD("path", file_path),
};

void file_init(void) {
    rb_cFile = rb_define_class("File", rb_cIO);
    METHODS_DEFINE(rb_cFile, methods);

    constants_module = rb_define_module_under(rb_cFile, "Constants");
    rb_include_module(rb_cIO, constants_module);
    for (size_t index = 0; index < COUNT_OF(constants); index++) {
        rb_file_const(constants[index].name, INT2FIX(constants[index].value));
    }

    file_path_init();
    file_status_init();
    file_questions_init();
    file_change_init();
    file_match_init();
    directory_init();
    glob_init();
}
