/* File::Stat, and the methods of File and IO that report a file's status. */
#include "core/error/error.h"
#include "core/file/internal.h"
#include "core/io/io.h"
#include "gc.h"

#include <sys/sysmacros.h>
#include <unistd.h>

VALUE rb_cStat;

bool status_read(VALUE file, struct stat *status) {
    rb_secure(2);
    VALUE io = has_type(file, T_STRING) ? Qnil : io_try_convert(file);
    if (!NIL_P(io)) {
        return fstat(fileno(io_file(io)->f), status) == 0;
    }
    return stat(path_text(&file), status) == 0;
}

struct stat status_require(VALUE file) {
    struct stat status;
    if (!status_read(file, &status)) {
        rb_sys_fail(has_type(file, T_STRING) ? RSTRING_PTR(file) : NULL);
    }
    return status;
}

static struct stat link_status_require(const char *path) {
    rb_secure(2);
    struct stat status;
    if (lstat(path, &status) != 0) {
        rb_sys_fail(path);
    }
    return status;
}

/* As in 1.8, DATA_PTR is a struct stat, or null before `initialize`. Extensions rely on that. */

static VALUE stat_allocate(VALUE klass) {
    return rb_data_object_alloc(klass, NULL, NULL, NULL);
}

static VALUE stat_fill(VALUE self, struct stat status) {
    struct stat *copy = gc_buffer_new(sizeof status);
    *copy = status;
    DATA_PTR(self) = copy;
    gc_buffer_attach((void *)self, copy);
    return self;
}

static VALUE stat_new(struct stat status) {
    return stat_fill(stat_allocate(rb_cStat), status);
}

static const struct stat *stat_of(VALUE self) {
    if (!DATA_PTR(self)) {
        rb_raise(rb_eTypeError, "uninitialized File::Stat");
    }
    return DATA_PTR(self);
}

static VALUE stat_initialize(VALUE self, VALUE name) {
    stat_fill(self, status_require(StringValue(name)));
    return Qnil;
}

static VALUE stat_initialize_copy(VALUE self, VALUE original) {
    rb_obj_init_copy(self, original);
    return DATA_PTR(original) ? stat_fill(self, *stat_of(original)) : self;
}

/* Fields. */

#define STAT_READER(name, expression)                                                              \
    static VALUE stat_##name(VALUE self) {                                                         \
        const struct stat *status = stat_of(self);                                                 \
        return expression;                                                                         \
    }

static const char *type_name(mode_t mode) {
    switch (mode & S_IFMT) {
    case S_IFREG:
        return "file";
    case S_IFDIR:
        return "directory";
    case S_IFCHR:
        return "characterSpecial";
    case S_IFBLK:
        return "blockSpecial";
    case S_IFIFO:
        return "fifo";
    case S_IFLNK:
        return "link";
    case S_IFSOCK:
        return "socket";
    default:
        return "unknown";
    }
}

/* `permission` is R_OK, W_OK or X_OK, which are also the bits that grant it to others. */
static VALUE permits(const struct stat *status, uid_t user, gid_t group, mode_t permission) {
    if (user == 0) {
        return boolean(permission != X_OK || (status->st_mode & (S_IXUSR | S_IXGRP | S_IXOTH)));
    }
    if (status->st_uid == user) {
        permission <<= 6;
    } else if (status->st_gid == group || group_member(status->st_gid)) {
        permission <<= 3;
    }
    return boolean(status->st_mode & permission);
}

STAT_READER(dev, ULONG2NUM(status->st_dev))
STAT_READER(dev_major, UINT2NUM(major(status->st_dev)))
STAT_READER(dev_minor, UINT2NUM(minor(status->st_dev)))
STAT_READER(ino, ULONG2NUM(status->st_ino))
STAT_READER(mode, UINT2NUM(status->st_mode))
STAT_READER(nlink, ULONG2NUM(status->st_nlink))
STAT_READER(uid, UINT2NUM(status->st_uid))
STAT_READER(gid, UINT2NUM(status->st_gid))
STAT_READER(rdev, ULONG2NUM(status->st_rdev))
STAT_READER(rdev_major, UINT2NUM(major(status->st_rdev)))
STAT_READER(rdev_minor, UINT2NUM(minor(status->st_rdev)))
STAT_READER(size, OFFT2NUM(status->st_size))
STAT_READER(size_if_any, status->st_size > 0 ? OFFT2NUM(status->st_size) : Qnil)
STAT_READER(blksize, LONG2NUM(status->st_blksize))
STAT_READER(blocks, LONG2NUM(status->st_blocks))
STAT_READER(atime, rb_time_new(status->st_atime, 0))
STAT_READER(mtime, rb_time_new(status->st_mtime, 0))
STAT_READER(ctime, rb_time_new(status->st_ctime, 0))
STAT_READER(ftype, rb_str_new2(type_name(status->st_mode)))
STAT_READER(is_link, boolean(S_ISLNK(status->st_mode)))
STAT_READER(is_readable, permits(status, geteuid(), getegid(), R_OK))
STAT_READER(is_writable, permits(status, geteuid(), getegid(), W_OK))
STAT_READER(is_executable, permits(status, geteuid(), getegid(), X_OK))
STAT_READER(is_really_readable, permits(status, getuid(), getgid(), R_OK))
STAT_READER(is_really_writable, permits(status, getuid(), getgid(), W_OK))
STAT_READER(is_really_executable, permits(status, getuid(), getgid(), X_OK))

#define DEFINE_QUESTION(method, name, condition) STAT_READER(is_##name, boolean(condition))
STATUS_QUESTIONS(DEFINE_QUESTION)

static VALUE stat_compare(VALUE self, VALUE other) {
    if (!RTEST(rb_obj_is_kind_of(other, rb_obj_class(self)))) {
        return Qnil;
    }
    time_t left = stat_of(self)->st_mtime;
    time_t right = stat_of(other)->st_mtime;
    return INT2FIX((left > right) - (left < right));
}

static VALUE stat_inspect(VALUE self) {
    const struct stat *status = stat_of(self);
    VALUE accessed = rb_inspect(stat_atime(self));
    VALUE modified = rb_inspect(stat_mtime(self));
    VALUE changed = rb_inspect(stat_ctime(self));
    VALUE text = error_format(
        "#<%s dev=0x%jx, ino=%ju, mode=0%o, nlink=%ju, uid=%u, gid=%u, rdev=0x%jx, size=%jd, "
        "blksize=%jd, blocks=%jd, atime=%s, mtime=%s, ctime=%s>",
        rb_obj_classname(self), (uintmax_t)status->st_dev, (uintmax_t)status->st_ino,
        status->st_mode, (uintmax_t)status->st_nlink, status->st_uid, status->st_gid,
        (uintmax_t)status->st_rdev, (intmax_t)status->st_size, (intmax_t)status->st_blksize,
        (intmax_t)status->st_blocks, RSTRING_PTR(accessed), RSTRING_PTR(modified),
        RSTRING_PTR(changed));
    OBJ_INFECT(text, self);
    return text;
}

/* File and IO. */

static VALUE file_class_stat(VALUE klass, VALUE name) {
    (void)klass;
    return stat_new(status_require(StringValue(name)));
}

static VALUE file_class_lstat(VALUE klass, VALUE name) {
    (void)klass;
    return stat_new(link_status_require(path_text(&name)));
}

static VALUE file_class_ftype(VALUE klass, VALUE name) {
    (void)klass;
    return rb_str_new2(type_name(link_status_require(path_text(&name)).st_mode));
}

static VALUE io_stat(VALUE self) {
    rb_io_t *file = io_file(self);
    struct stat status;
    if (fstat(fileno(file->f), &status) != 0) {
        rb_sys_fail(file->path);
    }
    return stat_new(status);
}

static VALUE file_lstat(VALUE self) {
    const char *path = io_file(self)->path;
    return path ? stat_new(link_status_require(path)) : Qnil;
}

#define DEFINE_TIME(name)                                                                          \
    static VALUE file_class_##name(VALUE klass, VALUE file) {                                      \
        (void)klass;                                                                               \
        return rb_time_new(status_require(file).st_##name, 0);                                     \
    }                                                                                              \
    static VALUE file_##name(VALUE self) {                                                         \
        return stat_##name(io_stat(self));                                                         \
    }

DEFINE_TIME(atime)
DEFINE_TIME(mtime)
DEFINE_TIME(ctime)

#define LIST_QUESTION(method, name, condition) METHOD(method, stat_is_##name),

static const struct method_definition stat_methods[] = {
    PRIVATE_METHOD("initialize", stat_initialize),
    PRIVATE_METHOD("initialize_copy", stat_initialize_copy),
    METHOD("<=>", stat_compare),
    METHOD("inspect", stat_inspect),
    METHOD("dev", stat_dev),
    METHOD("dev_major", stat_dev_major),
    METHOD("dev_minor", stat_dev_minor),
    METHOD("ino", stat_ino),
    METHOD("mode", stat_mode),
    METHOD("nlink", stat_nlink),
    METHOD("uid", stat_uid),
    METHOD("gid", stat_gid),
    METHOD("rdev", stat_rdev),
    METHOD("rdev_major", stat_rdev_major),
    METHOD("rdev_minor", stat_rdev_minor),
    METHOD("size", stat_size),
    METHOD("size?", stat_size_if_any),
    METHOD("blksize", stat_blksize),
    METHOD("blocks", stat_blocks),
    METHOD("atime", stat_atime),
    METHOD("mtime", stat_mtime),
    METHOD("ctime", stat_ctime),
    METHOD("ftype", stat_ftype),
    METHOD("symlink?", stat_is_link),
    METHOD("readable?", stat_is_readable),
    METHOD("writable?", stat_is_writable),
    METHOD("executable?", stat_is_executable),
    METHOD("readable_real?", stat_is_really_readable),
    METHOD("writable_real?", stat_is_really_writable),
    METHOD("executable_real?", stat_is_really_executable),
    STATUS_QUESTIONS(LIST_QUESTION) /* each with its comma */
};

static const struct method_definition file_methods[] = {
    SINGLETON_METHOD("stat", file_class_stat),
    SINGLETON_METHOD("lstat", file_class_lstat),
    SINGLETON_METHOD("ftype", file_class_ftype),
    SINGLETON_METHOD("atime", file_class_atime),
    SINGLETON_METHOD("mtime", file_class_mtime),
    SINGLETON_METHOD("ctime", file_class_ctime),
    METHOD("lstat", file_lstat),
    METHOD("atime", file_atime),
    METHOD("mtime", file_mtime),
    METHOD("ctime", file_ctime),
};

static const struct method_definition io_methods[] = {
    METHOD("stat", io_stat),
};

void file_status_init(void) {
    rb_cStat = rb_define_class_under(rb_cFile, "Stat", rb_cObject);
    rb_include_module(rb_cStat, rb_mComparable);
    rb_define_alloc_func(rb_cStat, stat_allocate);
    METHODS_DEFINE(rb_cStat, stat_methods);
    METHODS_DEFINE(rb_cFile, file_methods);
    METHODS_DEFINE(rb_cIO, io_methods);
}
