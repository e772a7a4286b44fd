/* The Dir class. */
#include "core/error/error.h"
#include "core/file/internal.h"
#include "core/io/io.h"
#include "util.h"

#include <unistd.h>

VALUE rb_cDir;

/* The layout is 1.8's. */
struct directory {
    DIR *stream; /* null once closed */
    char *path;
};

DIR *directory_open(const char *path) {
    bool collected = false;
    DIR *stream;
    do {
        stream = opendir(path);
    } while (!stream && descriptor_retry(&collected));
    return stream;
}

static void directory_clear(struct directory *directory) {
    if (directory->stream) {
        closedir(directory->stream);
    }
    free(directory->path);
    *directory = (struct directory){0};
}

static void directory_free(void *directory) {
    if (directory) {
        directory_clear(directory);
        xfree(directory);
    }
}

static VALUE directory_allocate(VALUE klass) {
    VALUE self = rb_data_object_alloc(klass, NULL, NULL, directory_free);
    DATA_PTR(self) = xcalloc(1, sizeof(struct directory));
    return self;
}

static VALUE directory_initialize(VALUE self, VALUE name) {
    const char *path = path_text(&name);
    struct directory *directory = DATA_PTR(self);
    directory_clear(directory);
    directory->path = ruby_strdup(path);
    directory->stream = directory_open(path);
    if (!directory->stream) {
        rb_sys_fail(path);
    }
    return self;
}

static DIR *stream_of(VALUE self) {
    if (rb_safe_level() >= 4 && !OBJ_TAINTED(self)) {
        rb_raise(rb_eSecurityError, "Insecure: operation on untainted Dir");
    }
    rb_check_frozen(self);
    const struct directory *directory = DATA_PTR(self);
    if (!directory->stream) {
        rb_raise(rb_eIOError, "closed directory");
    }
    return directory->stream;
}

static VALUE directory_release(VALUE self) {
    struct directory *directory = DATA_PTR(self);
    if (directory->stream) {
        closedir(directory->stream);
        directory->stream = NULL;
    }
    return Qnil;
}

static VALUE directory_close(VALUE self) {
    stream_of(self);
    return directory_release(self);
}

static VALUE directory_path(VALUE self) {
    const struct directory *directory = DATA_PTR(self);
    return directory->path ? rb_str_new2(directory->path) : Qnil;
}

static VALUE directory_inspect(VALUE self) {
    const struct directory *directory = DATA_PTR(self);
    if (!directory->path) {
        return rb_any_to_s(self);
    }
    return error_format("#<%s:%s>", rb_obj_classname(self), directory->path);
}

static VALUE directory_read(VALUE self) {
    DIR *stream = stream_of(self);
    errno = 0;
    const struct dirent *entry = readdir(stream);
    if (!entry && errno != 0) {
        rb_sys_fail(NULL);
    }
    return entry ? rb_tainted_str_new2(entry->d_name) : Qnil;
}

static VALUE directory_rewind(VALUE self) {
    rewinddir(stream_of(self));
    return self;
}

static VALUE directory_each(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    directory_rewind(self);
    for (VALUE name; !NIL_P(name = directory_read(self));) {
        rb_yield(name);
    }
    return self;
}

static VALUE directory_names(VALUE self) {
    VALUE names = rb_ary_new();
    for (VALUE name; !NIL_P(name = directory_read(self));) {
        rb_ary_push(names, name);
    }
    return names;
}

static VALUE directory_tell(VALUE self) {
    return LONG2NUM(telldir(stream_of(self)));
}

static VALUE directory_seek(VALUE self, VALUE position) {
    long offset = NUM2LONG(position);
    seekdir(stream_of(self), offset);
    return self;
}

static VALUE directory_set_position(VALUE self, VALUE position) {
    directory_seek(self, position);
    return position;
}

/* Class methods. */

static VALUE directory_new(VALUE klass, VALUE name) {
    return directory_initialize(directory_allocate(klass), name);
}

static VALUE directory_class_open(VALUE klass, VALUE name) {
    VALUE directory = directory_new(klass, name);
    if (!rb_block_given_p()) {
        return directory;
    }
    return rb_ensure(rb_yield, directory, directory_release, directory);
}

static VALUE directory_class_foreach(VALUE klass, VALUE name) {
    RETURN_ENUMERATOR(klass, 1, &name);
    VALUE directory = directory_new(rb_cDir, name);
    rb_ensure(directory_each, directory, directory_release, directory);
    return Qnil;
}

static VALUE directory_class_entries(VALUE klass, VALUE name) {
    (void)klass;
    VALUE directory = directory_new(rb_cDir, name);
    return rb_ensure(directory_names, directory, directory_release, directory);
}

static VALUE apply_to_path(int (*call)(const char *), VALUE name) {
    rb_secure(2);
    const char *path = path_text(&name);
    if (call(path) != 0) {
        rb_sys_fail(path);
    }
    return INT2FIX(0);
}

static VALUE directory_class_rmdir(VALUE klass, VALUE name) {
    (void)klass;
    return apply_to_path(rmdir, name);
}

static VALUE directory_class_chroot(VALUE klass, VALUE name) {
    (void)klass;
    return apply_to_path(chroot, name);
}

static VALUE directory_class_mkdir(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    rb_secure(2);
    arguments_check(argc, 1, 2);
    mode_t permissions = argc == 2 ? (mode_t)NUM2INT(argv[1]) : ACCESSPERMS;
    const char *path = path_text(&argv[0]);
    if (mkdir(path, permissions) != 0) {
        rb_sys_fail(path);
    }
    return INT2FIX(0);
}

/* The working directory. */

/* The thread that is inside a block of Dir.chdir, or nil. */
static VALUE visiting_thread;

struct visit {
    VALUE origin;
    VALUE previous_thread;
};

static VALUE visit_end(VALUE pointer) {
    const struct visit *visit = (const struct visit *)pointer;
    visiting_thread = visit->previous_thread;
    if (chdir(RSTRING_PTR(visit->origin)) != 0) {
        rb_sys_fail(RSTRING_PTR(visit->origin));
    }
    return Qnil;
}

static VALUE default_destination(void) {
    const char *home = getenv("HOME") ? getenv("HOME") : getenv("LOGDIR");
    if (!home) {
        rb_raise(rb_eArgError, "HOME/LOGDIR not set");
    }
    return rb_str_new2(home);
}

static VALUE directory_class_chdir(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 0, 1);
    VALUE name = argc == 1 ? StringValue(argv[0]) : default_destination();
    if (!NIL_P(visiting_thread) &&
        (!rb_block_given_p() || visiting_thread != rb_thread_current())) {
        rb_warn("conflicting chdir during another chdir block");
    }
    if (!rb_block_given_p()) {
        return apply_to_path(chdir, name);
    }
    struct visit visit = {path_working_directory(), visiting_thread};
    apply_to_path(chdir, name);
    visiting_thread = rb_thread_current();
    return rb_ensure(rb_yield, name, visit_end, (VALUE)&visit);
}

static VALUE directory_class_getwd(VALUE klass) {
    (void)klass;
    rb_secure(4);
    return path_working_directory();
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("open", directory_class_open),
    SINGLETON_METHOD("foreach", directory_class_foreach),
    SINGLETON_METHOD("entries", directory_class_entries),
    SINGLETON_METHOD("mkdir", directory_class_mkdir),
    SINGLETON_METHOD("rmdir", directory_class_rmdir),
    SINGLETON_METHOD("delete", directory_class_rmdir),
    SINGLETON_METHOD("unlink", directory_class_rmdir),
    SINGLETON_METHOD("chroot", directory_class_chroot),
    SINGLETON_METHOD("chdir", directory_class_chdir),
    SINGLETON_METHOD("getwd", directory_class_getwd),
    SINGLETON_METHOD("pwd", directory_class_getwd),
    PRIVATE_METHOD("initialize", directory_initialize),
    METHOD("close", directory_close),
    METHOD("path", directory_path),
    METHOD("inspect", directory_inspect),
    METHOD("read", directory_read),
    METHOD("each", directory_each),
    METHOD("rewind", directory_rewind),
    METHOD("tell", directory_tell),
    METHOD("pos", directory_tell),
    METHOD("seek", directory_seek),
    METHOD("pos=", directory_set_position),
};

void directory_init(void) {
    visiting_thread = Qnil;
    rb_global_variable(&visiting_thread);
    rb_cDir = rb_define_class("Dir", rb_cObject);
    rb_include_module(rb_cDir, rb_mEnumerable);
    rb_define_alloc_func(rb_cDir, directory_allocate);
    METHODS_DEFINE(rb_cDir, methods);
}
