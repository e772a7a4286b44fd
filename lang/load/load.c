/* Kernel#load: reads a Ruby file and runs it at the top level. */
#include "lang/load/load.h"

#include "core/string/string.h"
#include "core/undeclared.h"
#include "lang/eval/program.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    READ_SIZE = 4096
};

struct wrapper wrapper_new(void) {
    VALUE module = rb_module_new();
    VALUE self = rb_obj_clone(ruby_top_self);
    rb_extend_object(self, module);
    return (struct wrapper){self, cref_new(module, cref_top())};
}

VALUE source_read(int descriptor) {
    struct stat status;
    bool has_size = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    long wanted = has_size ? (long)status.st_size + 1 : READ_SIZE;
    VALUE text = rb_str_buf_new(wanted);
    for (;;) {
        ssize_t count = read(descriptor, string_reserve(text, wanted), (size_t)wanted);
        if (count == 0) {
            return text;
        }
        if (count < 0 && errno != EINTR) {
            return Qnil;
        }
        if (count > 0) {
            rb_str_set_len(text, RSTRING_LEN(text) + count);
            wanted = count < wanted ? wanted - count : READ_SIZE;
        }
    }
}

/* Closes the file if reading it raises NoMemoryError. */
struct open_source {
    struct cleanup cleanup;
    int descriptor;
};

static void close_source(struct cleanup *cleanup) {
    int error = errno;
    close(((struct open_source *)cleanup)->descriptor);
    errno = error;
}

static VALUE read_file(const char *path) {
    struct open_source source = {.descriptor = open(path, O_RDONLY | O_CLOEXEC)};
    if (source.descriptor < 0 && (errno == EMFILE || errno == ENFILE)) {
        rb_gc();
        source.descriptor = open(path, O_RDONLY | O_CLOEXEC);
    }
    if (source.descriptor < 0) {
        rb_load_fail(path);
    }
    cleanup_push(&source.cleanup, close_source);
    VALUE text = source_read(source.descriptor);
    cleanup_pop(&source.cleanup);
    close_source(&source.cleanup);
    if (NIL_P(text)) {
        rb_load_fail(path);
    }
    return text;
}

void load_file(VALUE path, bool wraps) {
    const char *file = source_file_name(source_file_intern(StringValueCStr(path)));
    struct program_source source = {.text = read_file(file), .file = file, .line = 1};
    VALUE program = program_parse_or_raise(&source);
    struct wrapper top = wraps ? wrapper_new() : (struct wrapper){ruby_top_self, cref_top()};
    program_run(program, top.self, top.cref);
}

/* Unlike `require`, this also looks in the current folder when that is not on the load path. */
void rb_load(VALUE path, int wrap) {
    if (!wrap) {
        rb_secure(4);
    }
    VALUE name = load_path_name(path);
    VALUE found = rb_find_file(name);
    if (found == 0 &&
        (ruby_safe_level > 0 || !RTEST(rb_funcall(rb_cFile, INTERN("file?"), 1, name)))) {
        rb_raise(rb_eLoadError, "no such file to load -- %s", StringValueCStr(name));
    }
    load_file(found != 0 ? found : name, wrap);
}

static VALUE load_plain(VALUE path) {
    rb_load(path, false);
    return Qnil;
}

static VALUE load_wrapped(VALUE path) {
    rb_load(path, true);
    return Qnil;
}

void rb_load_protect(VALUE path, int wrap, int *state) {
    rb_protect(wrap ? load_wrapped : load_plain, path, state);
}

static VALUE kernel_load(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 1, 2);
    rb_load(argv[0], argc > 1 && RTEST(argv[1]));
    return Qtrue;
}

void load_init(void) {
    static const struct method_definition methods[] = {
        MODULE_FUNCTION("load", kernel_load),
    };
    METHODS_DEFINE(rb_mKernel, methods);
}
