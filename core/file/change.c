/* Changing files: their names, links, owners, permissions, times, lengths and locks. */
#include "core/dispatch/interrupt.h"
#include "core/error/error.h"
#include "core/file/internal.h"
#include "core/io/io.h"
#include "core/io/stream.h"
#include "core/undeclared.h"

#include <sys/file.h>
#include <unistd.h>

/* The same change to many files. */

struct change {
    mode_t mode;
    uid_t owner;
    gid_t group;
    const struct timeval *times;
};

typedef int change_function(const char *path, const struct change *change);

/* Every name is checked before any file is touched. Returns how many there were. */
static VALUE change_all(int count, VALUE *names, change_function *apply, struct change change) {
    rb_secure(2);
    for (int index = 0; index < count; index++) {
        path_text(&names[index]);
    }
    for (int index = 0; index < count; index++) {
        const char *path = path_text(&names[index]);
        if (apply(path, &change) != 0) {
            rb_sys_fail(path);
        }
    }
    return INT2FIX(count);
}

static int change_mode(const char *path, const struct change *change) {
    return chmod(path, change->mode);
}

static int change_link_mode(const char *path, const struct change *change) {
    return lchmod(path, change->mode);
}

static int change_owner(const char *path, const struct change *change) {
    return chown(path, change->owner, change->group);
}

static int change_link_owner(const char *path, const struct change *change) {
    return lchown(path, change->owner, change->group);
}

static int change_times(const char *path, const struct change *change) {
    return utimes(path, change->times);
}

static int change_by_removing(const char *path, const struct change *change) {
    (void)change;
    return unlink(path);
}

static struct change mode_change(VALUE mode) {
    return (struct change){.mode = (mode_t)NUM2INT(mode)};
}

/* Nil, like -1, leaves an id as it is. */
static struct change owner_change(VALUE owner, VALUE group) {
    struct change change = {.owner = (uid_t)(NIL_P(owner) ? -1 : NUM2LONG(owner))};
    change.group = (gid_t)(NIL_P(group) ? -1 : NUM2LONG(group));
    return change;
}

static VALUE file_class_chmod(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 1, -1);
    return change_all(argc - 1, argv + 1, change_mode, mode_change(argv[0]));
}

static VALUE file_class_lchmod(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 1, -1);
    return change_all(argc - 1, argv + 1, change_link_mode, mode_change(argv[0]));
}

static VALUE file_class_chown(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 2, -1);
    return change_all(argc - 2, argv + 2, change_owner, owner_change(argv[0], argv[1]));
}

static VALUE file_class_lchown(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 2, -1);
    return change_all(argc - 2, argv + 2, change_link_owner, owner_change(argv[0], argv[1]));
}

static VALUE file_class_utime(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 2, -1);
    struct timeval times[2];
    struct change change = {0};
    if (!NIL_P(argv[0]) || !NIL_P(argv[1])) {
        times[0] = rb_time_timeval(argv[0]);
        times[1] = rb_time_timeval(argv[1]);
        change.times = times;
    }
    return change_all(argc - 2, argv + 2, change_times, change);
}

static VALUE file_class_unlink(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    return change_all(argc, argv, change_by_removing, (struct change){0});
}

/* Names and links. */

static VALUE relate(int (*call)(const char *, const char *), VALUE from, VALUE to) {
    rb_secure(2);
    StringValue(from);
    const char *target = path_text(&to);
    const char *source = path_text(&from);
    if (call(source, target) != 0) {
        int error = errno;
        VALUE detail = error_format("%s or %s", source, target);
        errno = error;
        rb_sys_fail(RSTRING_PTR(detail));
    }
    return INT2FIX(0);
}

static VALUE file_class_link(VALUE klass, VALUE from, VALUE to) {
    (void)klass;
    return relate(link, from, to);
}

static VALUE file_class_symlink(VALUE klass, VALUE from, VALUE to) {
    (void)klass;
    return relate(symlink, from, to);
}

static VALUE file_class_rename(VALUE klass, VALUE from, VALUE to) {
    (void)klass;
    return relate(rename, from, to);
}

static VALUE file_class_readlink(VALUE klass, VALUE name) {
    (void)klass;
    rb_secure(2);
    const char *path = path_text(&name);
    char target[PATH_MAX];
    ssize_t length = readlink(path, target, sizeof target);
    if (length < 0) {
        rb_sys_fail(path);
    }
    return rb_tainted_str_new(target, length);
}

static VALUE file_class_umask(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    rb_secure(2);
    arguments_check(argc, 0, 1);
    mode_t previous = umask(argc == 1 ? (mode_t)NUM2INT(argv[0]) : 0);
    if (argc == 0) {
        umask(previous);
    }
    return INT2FIX(previous);
}

static VALUE file_class_truncate(VALUE klass, VALUE name, VALUE length) {
    (void)klass;
    rb_secure(2);
    off_t size = NUM2OFFT(length);
    const char *path = path_text(&name);
    if (truncate(path, size) != 0) {
        rb_sys_fail(path);
    }
    return INT2FIX(0);
}

/* An open file. */

static VALUE zero_unless_failed(const rb_io_t *file, int result) {
    if (result != 0) {
        rb_sys_fail(file->path);
    }
    return INT2FIX(0);
}

static VALUE file_chmod(VALUE self, VALUE mode) {
    rb_secure(2);
    struct change change = mode_change(mode);
    rb_io_t *file = io_file(self);
    return zero_unless_failed(file, fchmod(fileno(file->f), change.mode));
}

static VALUE file_chown(VALUE self, VALUE owner, VALUE group) {
    rb_secure(2);
    struct change change = owner_change(owner, group);
    rb_io_t *file = io_file(self);
    return zero_unless_failed(file, fchown(fileno(file->f), change.owner, change.group));
}

static VALUE file_truncate(VALUE self, VALUE length) {
    rb_secure(2);
    off_t size = NUM2OFFT(length);
    rb_io_t *file = io_writable_file(self);
    stream_flush(file);
    return zero_unless_failed(file, ftruncate(fileno(GetWriteFile(file)), size));
}

/* A lock cannot be waited for with select, so it is polled while other threads exist. */
static VALUE file_flock(VALUE self, VALUE operation) {
    rb_secure(2);
    int request = (int)NUM2INT(operation);
    stream_flush(io_file(self));
    for (;;) {
        rb_io_t *file = io_file(self);
        int result = flock(fileno(file->f), request | (rb_thread_alone() ? 0 : LOCK_NB));
        if (result == 0 || (errno != EINTR && errno != EWOULDBLOCK)) {
            return zero_unless_failed(file, result);
        }
        if (errno == EINTR) {
            interrupts_check();
        } else if (request & LOCK_NB) {
            return Qfalse;
        } else {
            rb_thread_polling();
        }
    }
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("chmod", file_class_chmod),
    SINGLETON_METHOD("lchmod", file_class_lchmod),
    SINGLETON_METHOD("chown", file_class_chown),
    SINGLETON_METHOD("lchown", file_class_lchown),
    SINGLETON_METHOD("utime", file_class_utime),
    SINGLETON_METHOD("unlink", file_class_unlink),
    SINGLETON_METHOD("delete", file_class_unlink),
    SINGLETON_METHOD("link", file_class_link),
    SINGLETON_METHOD("symlink", file_class_symlink),
    SINGLETON_METHOD("rename", file_class_rename),
    SINGLETON_METHOD("readlink", file_class_readlink),
    SINGLETON_METHOD("umask", file_class_umask),
    SINGLETON_METHOD("truncate", file_class_truncate),
    METHOD("chmod", file_chmod),
    METHOD("chown", file_chown),
    METHOD("truncate", file_truncate),
    METHOD("flock", file_flock),
};

void file_change_init(void) {
    METHODS_DEFINE(rb_cFile, methods);
}
