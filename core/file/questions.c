/* Questions about a named file: FileTest, the same methods on File, and Kernel#test. */
#include "core/file/internal.h"

#include <unistd.h>

VALUE rb_mFileTest;

#define DEFINE_QUESTION(method, name, condition)                                                   \
    static VALUE file_is_##name(VALUE self, VALUE file) {                                          \
        (void)self;                                                                                \
        struct stat status[1];                                                                     \
        return boolean(status_read(file, status) && (condition));                                  \
    }

STATUS_QUESTIONS(DEFINE_QUESTION)
DEFINE_QUESTION("exist?", present, true)
DEFINE_QUESTION("", really_owned, status->st_uid == getuid())

#define DEFINE_ACCESS(name, check, permission)                                                     \
    static VALUE file_is_##name(VALUE self, VALUE file) {                                          \
        (void)self;                                                                                \
        rb_secure(2);                                                                              \
        return boolean(check(path_text(&file), permission) == 0);                                  \
    }

DEFINE_ACCESS(readable, eaccess, R_OK)
DEFINE_ACCESS(writable, eaccess, W_OK)
DEFINE_ACCESS(executable, eaccess, X_OK)
DEFINE_ACCESS(really_readable, access, R_OK)
DEFINE_ACCESS(really_writable, access, W_OK)
DEFINE_ACCESS(really_executable, access, X_OK)

static VALUE file_is_link(VALUE self, VALUE file) {
    (void)self;
    rb_secure(2);
    struct stat status;
    return boolean(lstat(path_text(&file), &status) == 0 && S_ISLNK(status.st_mode));
}

static VALUE file_size(VALUE self, VALUE file) {
    (void)self;
    return OFFT2NUM(status_require(file).st_size);
}

static VALUE file_size_if_any(VALUE self, VALUE file) {
    (void)self;
    struct stat status;
    return status_read(file, &status) && status.st_size > 0 ? OFFT2NUM(status.st_size) : Qnil;
}

static VALUE files_are_identical(VALUE self, VALUE first, VALUE second) {
    (void)self;
    struct stat left;
    struct stat right;
    return boolean(status_read(first, &left) && status_read(second, &right) &&
                   left.st_dev == right.st_dev && left.st_ino == right.st_ino);
}

/* Kernel#test. */

static VALUE (*const tests_by_letter[UCHAR_MAX + 1])(VALUE, VALUE) = {
    ['b'] = file_is_block_device,
    ['c'] = file_is_character_device,
    ['d'] = file_is_directory,
    ['e'] = file_is_present,
    ['f'] = file_is_regular,
    ['g'] = file_is_setgid,
    ['G'] = file_is_group_owned,
    ['k'] = file_is_sticky,
    ['l'] = file_is_link,
    ['o'] = file_is_owned,
    ['O'] = file_is_really_owned,
    ['p'] = file_is_pipe,
    ['r'] = file_is_readable,
    ['R'] = file_is_really_readable,
    ['s'] = file_size_if_any,
    ['S'] = file_is_socket,
    ['u'] = file_is_setuid,
    ['w'] = file_is_writable,
    ['W'] = file_is_really_writable,
    ['x'] = file_is_executable,
    ['X'] = file_is_really_executable,
    ['z'] = file_is_empty,
};

static VALUE test_time(int letter, VALUE file) {
    struct stat status = status_require(file);
    if (letter == 'A') {
        return rb_time_new(status.st_atime, 0);
    }
    return rb_time_new(letter == 'M' ? status.st_mtime : status.st_ctime, 0);
}

static VALUE test_age(int letter, VALUE first, VALUE second) {
    struct stat left;
    struct stat right;
    if (!status_read(first, &left) || !status_read(second, &right)) {
        return Qfalse;
    }
    if (left.st_mtime == right.st_mtime) {
        return boolean(letter == '=');
    }
    return boolean(letter == (left.st_mtime < right.st_mtime ? '<' : '>'));
}

static VALUE kernel_test(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        rb_raise(rb_eArgError, "wrong number of arguments");
    }
    unsigned char letter = (unsigned char)NUM2CHR(argv[0]);
    if (tests_by_letter[letter]) {
        arguments_check(argc, 2, 2);
        return tests_by_letter[letter](self, argv[1]);
    }
    switch (letter) {
    case 'A':
    case 'C':
    case 'M':
        arguments_check(argc, 2, 2);
        return test_time(letter, argv[1]);
    case '<':
    case '=':
    case '>':
        arguments_check(argc, 3, 3);
        return test_age(letter, argv[1], argv[2]);
    case '-':
        arguments_check(argc, 3, 3);
        return files_are_identical(self, argv[1], argv[2]);
    default:
        rb_raise(rb_eArgError, "unknown command ?%c", letter);
    }
}

#define LIST_QUESTION(method, name, condition) MODULE_FUNCTION(method, file_is_##name),

static const struct method_definition questions[] = {
    MODULE_FUNCTION("exist?", file_is_present),
    MODULE_FUNCTION("exists?", file_is_present),
    MODULE_FUNCTION("readable?", file_is_readable),
    MODULE_FUNCTION("writable?", file_is_writable),
    MODULE_FUNCTION("executable?", file_is_executable),
    MODULE_FUNCTION("readable_real?", file_is_really_readable),
    MODULE_FUNCTION("writable_real?", file_is_really_writable),
    MODULE_FUNCTION("executable_real?", file_is_really_executable),
    MODULE_FUNCTION("symlink?", file_is_link),
    MODULE_FUNCTION("size", file_size),
    MODULE_FUNCTION("size?", file_size_if_any),
    MODULE_FUNCTION("identical?", files_are_identical),
    STATUS_QUESTIONS(LIST_QUESTION) /* each with its comma */
};

static const struct method_definition functions[] = {
    MODULE_FUNCTION("test", kernel_test),
};

void file_questions_init(void) {
    rb_mFileTest = rb_define_module("FileTest");
    METHODS_DEFINE(rb_mFileTest, questions);
    for (size_t index = 0; index < COUNT_OF(questions); index++) {
        const struct method_definition *question = &questions[index];
        rb_define_singleton_method(rb_cFile, question->name, question->function, question->arity);
    }
    METHODS_DEFINE(rb_mKernel, functions);
}
