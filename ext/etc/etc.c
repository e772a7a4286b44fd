/* Etc: the system's databases of users and groups. */
#include "ruby.h"

#include <grp.h>
#include <pwd.h>
#include <stdbool.h>
#include <unistd.h>

static VALUE user_class, group_class;

static VALUE text_new(const char *text) {
    return rb_tainted_str_new2(text ? text : "");
}

static VALUE user_new(const struct passwd *user) {
    if (!user) {
        return Qnil;
    }
    return rb_struct_new(user_class, text_new(user->pw_name), text_new(user->pw_passwd),
                         UINT2NUM(user->pw_uid), UINT2NUM(user->pw_gid), text_new(user->pw_gecos),
                         text_new(user->pw_dir), text_new(user->pw_shell));
}

static VALUE group_new(const struct group *group) {
    if (!group) {
        return Qnil;
    }
    VALUE members = rb_ary_new();
    for (char **member = group->gr_mem; *member; member++) {
        rb_ary_push(members, text_new(*member));
    }
    return rb_struct_new(group_class, text_new(group->gr_name), text_new(group->gr_passwd),
                         UINT2NUM(group->gr_gid), members);
}

/* Looking up one entry. */

static VALUE found(VALUE entry, const char *kind, VALUE key) {
    if (NIL_P(entry)) {
        VALUE text = rb_obj_as_string(key);
        rb_raise(rb_eArgError, "can't find %s for %s", kind, RSTRING_PTR(text));
    }
    return entry;
}

static VALUE etc_getlogin(VALUE self) {
    (void)self;
    rb_secure(4);
    const char *name = getlogin();
    name = name ? name : getenv("USER");
    return name ? text_new(name) : Qnil;
}

static VALUE etc_getpwuid(int argc, VALUE *argv, VALUE self) {
    (void)self;
    rb_secure(4);
    VALUE number;
    long id = rb_scan_args(argc, argv, "01", &number) ? NUM2LONG(number) : (long)getuid();
    return found(user_new(getpwuid((uid_t)id)), "user", LONG2NUM(id));
}

static VALUE etc_getpwnam(VALUE self, VALUE name) {
    (void)self;
    SafeStringValue(name);
    return found(user_new(getpwnam(StringValueCStr(name))), "user", name);
}

static VALUE etc_getgrgid(int argc, VALUE *argv, VALUE self) {
    (void)self;
    rb_secure(4);
    VALUE number;
    long id = rb_scan_args(argc, argv, "01", &number) ? NUM2LONG(number) : (long)getgid();
    return found(group_new(getgrgid((gid_t)id)), "group", LONG2NUM(id));
}

static VALUE etc_getgrnam(VALUE self, VALUE name) {
    (void)self;
    SafeStringValue(name);
    return found(group_new(getgrnam(StringValueCStr(name))), "group", name);
}

/* Going through all entries. The C library has one cursor for each database. */

#define CURSOR_METHOD(call)                                                                        \
    static VALUE etc_##call(VALUE self) {                                                          \
        (void)self;                                                                                \
        call();                                                                                    \
        return Qnil;                                                                               \
    }

CURSOR_METHOD(setpwent)
CURSOR_METHOD(endpwent)
CURSOR_METHOD(setgrent)
CURSOR_METHOD(endgrent)

static VALUE etc_getpwent(VALUE self) {
    (void)self;
    return user_new(getpwent());
}

static VALUE etc_getgrent(VALUE self) {
    (void)self;
    return group_new(getgrent());
}

struct database {
    const char *name;
    void (*open)(void);
    VALUE (*next)(VALUE);
    void (*close)(void);
    bool busy;
};

static struct database users = {"passwd", setpwent, etc_getpwent, endpwent, false};
static struct database groups = {"group", setgrent, etc_getgrent, endgrent, false};

static VALUE database_yield_all(VALUE pointer) {
    const struct database *database = (const struct database *)pointer;
    database->open();
    for (VALUE entry; !NIL_P(entry = database->next(Qnil));) {
        rb_yield(entry);
    }
    return Qnil;
}

static VALUE database_release(VALUE pointer) {
    struct database *database = (struct database *)pointer;
    database->busy = false;
    database->close();
    return Qnil;
}

/* Without a block it gives the next entry. */
static VALUE database_each(struct database *database) {
    rb_secure(4);
    if (!rb_block_given_p()) {
        return database->next(Qnil);
    }
    if (database->busy) {
        rb_raise(rb_eRuntimeError, "parallel %s iteration", database->name);
    }
    database->busy = true;
    return rb_ensure(database_yield_all, (VALUE)database, database_release, (VALUE)database);
}

static VALUE etc_passwd(VALUE self) {
    (void)self;
    return database_each(&users);
}

static VALUE etc_group(VALUE self) {
    (void)self;
    return database_each(&groups);
}

void Init_etc(void);

void Init_etc(void) {
    rb_global_variable(&user_class);
    rb_global_variable(&group_class);
    user_class =
        rb_struct_define("Passwd", "name", "passwd", "uid", "gid", "gecos", "dir", "shell", NULL);
    group_class = rb_struct_define("Group", "name", "passwd", "gid", "mem", NULL);

    VALUE module = rb_define_module("Etc");
    rb_define_module_function(module, "getlogin", etc_getlogin, 0);
    rb_define_module_function(module, "getpwuid", etc_getpwuid, -1);
    rb_define_module_function(module, "getpwnam", etc_getpwnam, 1);
    rb_define_module_function(module, "getgrgid", etc_getgrgid, -1);
    rb_define_module_function(module, "getgrnam", etc_getgrnam, 1);
    rb_define_module_function(module, "passwd", etc_passwd, 0);
    rb_define_module_function(module, "setpwent", etc_setpwent, 0);
    rb_define_module_function(module, "getpwent", etc_getpwent, 0);
    rb_define_module_function(module, "endpwent", etc_endpwent, 0);
    rb_define_module_function(module, "group", etc_group, 0);
    rb_define_module_function(module, "setgrent", etc_setgrent, 0);
    rb_define_module_function(module, "getgrent", etc_getgrent, 0);
    rb_define_module_function(module, "endgrent", etc_endgrent, 0);
}
