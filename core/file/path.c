/* Taking file names apart and putting them together. */
#include "core/file/internal.h"
#include "core/string/string.h"

#include <errno.h>
#include <pwd.h>
#include <unistd.h>

/* Unlike the bytes of `*name` itself, these outlast any change that Ruby code makes to it. */
static const char *lasting_text(VALUE *name) {
    VALUE frozen = string_frozen_copy(StringValue(*name));
    return StringValueCStr(frozen);
}

const char *path_text(VALUE *name) {
    SafeStringValue(*name);
    return lasting_text(name);
}

VALUE path_working_directory(void) {
    for (long size = PATH_MAX / 16;; size *= 2) {
        VALUE directory = rb_tainted_str_new(NULL, size);
        if (getcwd(RSTRING_PTR(directory), (size_t)size)) {
            return rb_str_resize(directory, (long)strlen(RSTRING_PTR(directory)));
        }
        if (errno != ERANGE) {
            rb_sys_fail("getcwd");
        }
    }
}

/* Positions in a name. */

char *rb_path_skip_prefix(const char *path) {
    return (char *)path;
}

char *rb_path_next(const char *path) {
    return (char *)path + strcspn(path, "/");
}

static const char *skip_slashes(const char *path) {
    return path + strspn(path, "/");
}

static const char *back_over_slashes(const char *start, const char *end) {
    while (end > start && end[-1] == '/') {
        end--;
    }
    return end;
}

static const char *back_over_name(const char *start, const char *end) {
    while (end > start && end[-1] != '/') {
        end--;
    }
    return end;
}

/* Where the trailing slashes start. The root is not one of them. */
char *rb_path_end(const char *path) {
    return (char *)back_over_slashes(path + (*path == '/'), path + strlen(path));
}

/* Where the slashes before the last name start. */
char *rb_path_last_separator(const char *path) {
    const char *name = back_over_name(path, back_over_slashes(path, path + strlen(path)));
    return name == path ? NULL : (char *)back_over_slashes(path, name);
}

/* Parts of a name. */

static VALUE part_new(VALUE whole, const char *start, const char *end) {
    VALUE part = rb_str_new(start, end - start);
    OBJ_INFECT(part, whole);
    return part;
}

/* Where `name` ends without `suffix`, in which ".*" stands for any extension. */
static const char *without_suffix(const char *name, const char *end, const char *suffix) {
    long length = (long)strlen(suffix);
    if (length == 2 && suffix[1] == '*') {
        const char *mark = memrchr(name, suffix[0], (size_t)(end - name));
        return mark && mark > name ? mark : end;
    }
    bool present = end - name > length && memcmp(end - length, suffix, (size_t)length) == 0;
    return present ? end - length : end;
}

static VALUE file_basename(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 1, 2);
    const char *suffix = argc == 2 ? lasting_text(&argv[1]) : "";
    const char *path = StringValueCStr(argv[0]);
    const char *end = back_over_slashes(path, path + strlen(path));
    if (end == path) {
        return part_new(argv[0], path, path + (*path == '/'));
    }
    const char *name = back_over_name(path, end);
    return part_new(argv[0], name, without_suffix(name, end, suffix));
}

static VALUE file_dirname(VALUE klass, VALUE name) {
    (void)klass;
    const char *path = StringValueCStr(name);
    const char *relative = skip_slashes(path);
    const char *start = relative > path ? relative - 1 : path;
    const char *end = rb_path_last_separator(relative);
    if (!end && relative == path) {
        return rb_str_new2(".");
    }
    return part_new(name, start, end ? end : relative);
}

static VALUE file_extname(VALUE klass, VALUE name) {
    (void)klass;
    const char *path = StringValueCStr(name);
    const char *end = back_over_slashes(path, path + strlen(path));
    const char *last = back_over_name(path, end);
    last += *last == '.';
    const char *dot = last < end ? memrchr(last, '.', (size_t)(end - last)) : NULL;
    return dot && dot + 1 < end ? part_new(name, dot, end) : rb_str_new("", 0);
}

static VALUE file_split(VALUE klass, VALUE name) {
    StringValue(name);
    return rb_assoc_new(file_dirname(klass, name), file_basename(1, &name, klass));
}

/* Joining. */

/* Makes `path` ready for `part`. Where both sides of a joint have slashes, those on the right are
 * kept. */
static void join_prepare(VALUE path, VALUE part) {
    const char *start = RSTRING_PTR(path);
    long trimmed = back_over_slashes(start, RSTRING_END(path)) - start;
    if (RSTRING_LEN(part) > 0 && RSTRING_PTR(part)[0] == '/') {
        rb_str_set_len(path, trimmed);
    } else if (trimmed == RSTRING_LEN(path)) {
        rb_str_cat(path, "/", 1);
    }
}

static VALUE join_parts(VALUE parts, VALUE unused, int recursive) {
    if (recursive) {
        rb_raise(rb_eArgError, "recursive array");
    }
    stack_check();
    VALUE path = rb_str_new("", 0);
    OBJ_INFECT(path, parts);
    for (long index = 0; index < RARRAY_LEN(parts); index++) {
        VALUE part = rb_ary_entry(parts, index);
        if (has_type(part, T_ARRAY)) {
            part = rb_exec_recursive(join_parts, part, unused);
        }
        StringValueCStr(part);
        if (index > 0) {
            join_prepare(path, part);
        }
        rb_str_append(path, part);
    }
    return path;
}

static VALUE file_join(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    return join_parts(rb_ary_new4(argc, argv), Qnil, false);
}

/* Absolute names. */

/* The directory that the "~" or "~user" at the start of `path` stands for. */
static VALUE home_directory(const char *path) {
    long length = rb_path_next(path) - path - 1;
    if (length == 0) {
        const char *home = getenv("HOME");
        if (!home) {
            rb_raise(rb_eArgError, "couldn't find HOME environment -- expanding `%s'", path);
        }
        return rb_tainted_str_new2(home);
    }
    VALUE user = rb_str_new(path + 1, length);
    const struct passwd *entry = getpwnam(RSTRING_PTR(user));
    if (!entry) {
        rb_raise(rb_eArgError, "user %s doesn't exist", RSTRING_PTR(user));
    }
    return rb_tainted_str_new2(entry->pw_dir);
}

/* Follows `relative` from `directory`, by spelling alone: links are not looked at. */
static void path_follow(VALUE directory, const char *relative) {
    long root = skip_slashes(RSTRING_PTR(directory)) - RSTRING_PTR(directory);
    for (const char *name = skip_slashes(relative); *name;) {
        const char *end = rb_path_next(name);
        const char *start = RSTRING_PTR(directory);
        if (end - name == 2 && name[0] == '.' && name[1] == '.') {
            const char *last = back_over_slashes(start + root, RSTRING_END(directory));
            last = back_over_slashes(start + root, back_over_name(start + root, last));
            rb_str_resize(directory, last - start);
        } else if (end - name != 1 || name[0] != '.') {
            if (RSTRING_LEN(directory) == 0 || RSTRING_END(directory)[-1] != '/') {
                rb_str_cat(directory, "/", 1);
            }
            rb_str_cat(directory, name, end - name);
        }
        name = skip_slashes(end);
    }
}

VALUE rb_file_expand_path(VALUE path, VALUE base) {
    const char *text = lasting_text(&path);
    VALUE result;
    if (text[0] == '~') {
        result = home_directory(text);
        if (RSTRING_PTR(result)[0] != '/') {
            rb_raise(rb_eArgError, "non-absolute home");
        }
        text = rb_path_next(text);
    } else if (text[0] == '/') {
        result = rb_str_new(text, skip_slashes(text) - text);
    } else {
        result = NIL_P(base) ? path_working_directory() : rb_file_expand_path(base, Qnil);
    }
    path_follow(result, text);
    OBJ_INFECT(result, path);
    return result;
}

VALUE rb_file_s_expand_path(int argc, VALUE *argv) {
    arguments_check(argc, 1, 2);
    return rb_file_expand_path(argv[0], argc == 2 ? argv[1] : Qnil);
}

static VALUE file_expand_path(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    return rb_file_s_expand_path(argc, argv);
}

/* Search paths. */

/* Whether anyone at all could put a program in this directory, or replace one above it. */
static bool directory_is_exposed(const char *name, long length) {
    VALUE directory = name[0] == '/' ? rb_str_new2("/") : path_working_directory();
    VALUE relative = rb_str_new(name, length);
    path_follow(directory, RSTRING_PTR(relative));
    for (bool innermost = true;; innermost = false) {
        struct stat status;
        if (stat(RSTRING_PTR(directory), &status) == 0 && S_ISDIR(status.st_mode) &&
            (status.st_mode & S_IWOTH) && (innermost || !(status.st_mode & S_ISVTX))) {
            if (rb_safe_level() > 0) {
                rb_warn("Insecure world writable dir %s in PATH, mode 0%o", RSTRING_PTR(directory),
                        status.st_mode);
            }
            return true;
        }
        if (RSTRING_LEN(directory) <= 1) {
            return false;
        }
        path_follow(directory, "..");
    }
}

int rb_path_check(const char *search_path) {
    for (const char *entry = search_path; entry && *entry;) {
        long length = (long)strcspn(entry, ":");
        if (directory_is_exposed(entry, length)) {
            return false;
        }
        entry += length + (entry[length] == ':');
    }
    return true;
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("basename", file_basename), SINGLETON_METHOD("dirname", file_dirname),
    SINGLETON_METHOD("extname", file_extname),   SINGLETON_METHOD("split", file_split),
    SINGLETON_METHOD("join", file_join),         SINGLETON_METHOD("expand_path", file_expand_path),
};

void file_path_init(void) {
    METHODS_DEFINE(rb_cFile, methods);
    VALUE separator = rb_obj_freeze(rb_str_new2("/"));
    rb_define_const(rb_cFile, "Separator", separator);
    rb_define_const(rb_cFile, "SEPARATOR", separator);
    rb_define_const(rb_cFile, "ALT_SEPARATOR", Qnil);
    rb_define_const(rb_cFile, "PATH_SEPARATOR", rb_obj_freeze(rb_str_new2(":")));
}
