/* The user and groups that the process runs as: Process::UID, Process::GID and Process::Sys. */
#include "core/process/process.h"
#include "gc.h"

#include <errno.h>
#include <grp.h>
#include <unistd.h>

#define UNCHANGED ((id_t)-1)

enum {
    GROUP_LIMIT = 65536
};

/* Users and groups have the same three ids, and the same operations on them. */
struct identity {
    const char *name;
    int (*get)(id_t *real, id_t *effective, id_t *saved);
    int (*set)(id_t real, id_t effective, id_t saved);
    bool switched;      /* inside the block of `switch` */
    id_t switched_from; /* the effective id before that block */
};

struct ids {
    id_t real;
    id_t effective;
    id_t saved;
};

static struct identity user = {.name = "UID", .get = getresuid, .set = setresuid};
static struct identity group = {.name = "GID", .get = getresgid, .set = setresgid};

static int group_capacity = 32;

static id_t id_from(VALUE number) {
    return (id_t)NUM2LONG(number);
}

static struct ids ids_read(const struct identity *identity) {
    struct ids ids;
    identity->get(&ids.real, &ids.effective, &ids.saved);
    return ids;
}

static void check_changeable(const struct identity *identity) {
    rb_secure(2);
    if (identity->switched) {
        rb_raise(rb_eRuntimeError,
                 "can't handle %s while evaluating block given to Process::%s.switch method",
                 identity->name, identity->name);
    }
}

static void ids_write(const struct identity *identity, id_t real, id_t effective, id_t saved) {
    check_changeable(identity);
    process_checked(identity->set(real, effective, saved));
}

static VALUE set_real(struct identity *identity, VALUE id) {
    ids_write(identity, id_from(id), UNCHANGED, UNCHANGED);
    return id;
}

static VALUE set_effective(struct identity *identity, VALUE id) {
    ids_write(identity, UNCHANGED, id_from(id), UNCHANGED);
    return id;
}

static VALUE change_privilege(struct identity *identity, VALUE number) {
    id_t id = id_from(number);
    ids_write(identity, id, id, id);
    return number;
}

static VALUE grant_privilege(struct identity *identity, VALUE number) {
    id_t id = id_from(number);
    ids_write(identity, UNCHANGED, id, id == ids_read(identity).real ? UNCHANGED : id);
    return number;
}

static VALUE exchange(struct identity *identity) {
    struct ids ids = ids_read(identity);
    ids_write(identity, ids.effective, ids.real, ids.real);
    return UINT2NUM(ids.real);
}

static VALUE switch_back(VALUE pointer) {
    struct identity *identity = (struct identity *)pointer;
    identity->switched = false;
    ids_write(identity, UNCHANGED, identity->switched_from, UNCHANGED);
    return Qnil;
}

/* Makes the real id effective, or the saved one if the real one already is. */
static VALUE switch_effective(struct identity *identity) {
    check_changeable(identity);
    struct ids ids = ids_read(identity);
    id_t other = ids.real != ids.effective ? ids.real : ids.saved;
    if (other == ids.effective) {
        errno = EPERM;
        rb_sys_fail(NULL);
    }
    ids_write(identity, UNCHANGED, other, UNCHANGED);
    if (!rb_block_given_p()) {
        return UINT2NUM(ids.effective);
    }
    identity->switched = true;
    identity->switched_from = ids.effective;
    return rb_ensure(rb_yield, Qnil, switch_back, (VALUE)identity);
}

static VALUE always_true(VALUE self) {
    (void)self;
    return Qtrue;
}

/* Process::Sys offers these whether or not the system does, and Linux does not. */

static VALUE unavailable(VALUE self) {
    (void)self;
    rb_notimplement();
}

static VALUE unavailable_setter(VALUE self, VALUE id) {
    (void)id;
    return unavailable(self);
}

#define METHOD_0(name, expression)                                                                 \
    static VALUE name(VALUE self) {                                                                \
        (void)self;                                                                                \
        return expression;                                                                         \
    }

#define METHOD_1(name, expression)                                                                 \
    static VALUE name(VALUE self, VALUE id) {                                                      \
        (void)self;                                                                                \
        return expression;                                                                         \
    }

/* The methods of one identity. `suffix` completes the names of its system calls. */
#define IDENTITY_METHODS(identity, suffix)                                                         \
    METHOD_0(identity##_real, UINT2NUM(ids_read(&identity).real))                                  \
    METHOD_0(identity##_effective, UINT2NUM(ids_read(&identity).effective))                        \
    METHOD_0(identity##_exchange, exchange(&identity))                                             \
    METHOD_0(identity##_switch, switch_effective(&identity))                                       \
    METHOD_1(identity##_set_real, set_real(&identity, id))                                         \
    METHOD_1(identity##_set_effective, set_effective(&identity, id))                               \
    METHOD_1(identity##_change_privilege, change_privilege(&identity, id))                         \
    METHOD_1(identity##_grant_privilege, grant_privilege(&identity, id))                           \
    static VALUE system_set##suffix(VALUE self, VALUE id) {                                        \
        (void)self;                                                                                \
        check_changeable(&identity);                                                               \
        process_checked(set##suffix(id_from(id)));                                                 \
        return Qnil;                                                                               \
    }                                                                                              \
    static VALUE system_sete##suffix(VALUE self, VALUE id) {                                       \
        identity##_set_effective(self, id);                                                        \
        return Qnil;                                                                               \
    }                                                                                              \
    static VALUE system_setre##suffix(VALUE self, VALUE real, VALUE effective) {                   \
        (void)self;                                                                                \
        check_changeable(&identity);                                                               \
        process_checked(setre##suffix(id_from(real), id_from(effective)));                         \
        return Qnil;                                                                               \
    }                                                                                              \
    static VALUE system_setres##suffix(VALUE self, VALUE real, VALUE effective, VALUE saved) {     \
        (void)self;                                                                                \
        ids_write(&identity, id_from(real), id_from(effective), id_from(saved));                   \
        return Qnil;                                                                               \
    }                                                                                              \
    static const struct method_definition identity##_methods[] = {                                 \
        MODULE_FUNCTION("rid", identity##_real),                                                   \
        MODULE_FUNCTION("eid", identity##_effective),                                              \
        MODULE_FUNCTION("change_privilege", identity##_change_privilege),                          \
        MODULE_FUNCTION("grant_privilege", identity##_grant_privilege),                            \
        SINGLETON_METHOD("eid=", identity##_grant_privilege),                                      \
        MODULE_FUNCTION("re_exchange", identity##_exchange),                                       \
        MODULE_FUNCTION("re_exchangeable?", always_true),                                          \
        MODULE_FUNCTION("sid_available?", always_true),                                            \
        MODULE_FUNCTION("switch", identity##_switch),                                              \
    };

IDENTITY_METHODS(user, uid)
IDENTITY_METHODS(group, gid)

/* Supplementary groups. */

static VALUE process_groups(VALUE self) {
    (void)self;
    int capacity = getgroups(0, NULL);
    gid_t *ids = gc_buffer_new(sizeof(gid_t) * (size_t)(capacity + 1));
    long count = FIX2LONG(process_checked(getgroups(capacity, ids)));
    VALUE groups = rb_ary_new();
    for (long index = 0; index < count; index++) {
        rb_ary_push(groups, UINT2NUM(ids[index]));
    }
    return groups;
}

static gid_t group_from(VALUE number_or_name) {
    VALUE name = rb_check_string_type(number_or_name);
    if (NIL_P(name)) {
        return id_from(number_or_name);
    }
    const struct group *entry = getgrnam(StringValueCStr(name));
    if (!entry) {
        rb_raise(rb_eArgError, "can't find group for %s", RSTRING_PTR(name));
    }
    return entry->gr_gid;
}

static VALUE process_set_groups(VALUE self, VALUE groups) {
    Check_Type(groups, T_ARRAY);
    long count = RARRAY_LEN(groups);
    if (count > group_capacity) {
        rb_raise(rb_eArgError, "too many groups, %d max", group_capacity);
    }
    gid_t *ids = gc_buffer_new(sizeof(gid_t) * (size_t)(count + 1));
    for (long index = 0; index < count; index++) {
        ids[index] = group_from(rb_ary_entry(groups, index));
    }
    process_checked(setgroups((size_t)count, ids));
    return process_groups(self);
}

static VALUE process_initgroups(VALUE self, VALUE name, VALUE base) {
    gid_t id = id_from(base);
    process_checked(initgroups(StringValueCStr(name), id));
    return process_groups(self);
}

static VALUE process_maxgroups(VALUE self) {
    (void)self;
    return INT2FIX(group_capacity);
}

static VALUE process_set_maxgroups(VALUE self, VALUE number) {
    long capacity = NUM2INT(number);
    group_capacity = capacity < 0 || capacity > GROUP_LIMIT ? GROUP_LIMIT : (int)capacity;
    return process_maxgroups(self);
}

static const struct method_definition process_methods[] = {
    MODULE_FUNCTION("uid", user_real),
    MODULE_FUNCTION("uid=", user_set_real),
    MODULE_FUNCTION("euid", user_effective),
    MODULE_FUNCTION("euid=", user_set_effective),
    MODULE_FUNCTION("gid", group_real),
    MODULE_FUNCTION("gid=", group_set_real),
    MODULE_FUNCTION("egid", group_effective),
    MODULE_FUNCTION("egid=", group_set_effective),
    MODULE_FUNCTION("groups", process_groups),
    MODULE_FUNCTION("groups=", process_set_groups),
    MODULE_FUNCTION("initgroups", process_initgroups),
    MODULE_FUNCTION("maxgroups", process_maxgroups),
    MODULE_FUNCTION("maxgroups=", process_set_maxgroups),
};

static const struct method_definition system_methods[] = {
    MODULE_FUNCTION("getuid", user_real),           MODULE_FUNCTION("getgid", group_real),
    MODULE_FUNCTION("geteuid", user_effective),     MODULE_FUNCTION("getegid", group_effective),
    MODULE_FUNCTION("setuid", system_setuid),       MODULE_FUNCTION("setgid", system_setgid),
    MODULE_FUNCTION("seteuid", system_seteuid),     MODULE_FUNCTION("setegid", system_setegid),
    MODULE_FUNCTION("setreuid", system_setreuid),   MODULE_FUNCTION("setregid", system_setregid),
    MODULE_FUNCTION("setresuid", system_setresuid), MODULE_FUNCTION("setresgid", system_setresgid),
    MODULE_FUNCTION("setruid", unavailable_setter), MODULE_FUNCTION("setrgid", unavailable_setter),
    MODULE_FUNCTION("issetugid", unavailable),
};

void process_identity_init(void) {
    METHODS_DEFINE(rb_mProcess, process_methods);
    METHODS_DEFINE(rb_define_module_under(rb_mProcess, "UID"), user_methods);
    METHODS_DEFINE(rb_define_module_under(rb_mProcess, "GID"), group_methods);
    METHODS_DEFINE(rb_define_module_under(rb_mProcess, "Sys"), system_methods);
}
