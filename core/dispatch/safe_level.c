/* $SAFE, and the checks that depend on it. Each thread and each Proc has its own level. */
#include "core/dispatch/internal.h"

enum {
    HIGHEST_LEVEL = 4
};

int ruby_safe_level;

void safe_level_restore(struct cleanup *cleanup) {
    ruby_safe_level = ((const struct safe_level_change *)cleanup)->previous;
}

void rb_set_safe_level(int level) {
    if (level > ruby_safe_level) {
        ruby_safe_level = level < HIGHEST_LEVEL ? level : HIGHEST_LEVEL;
    }
}

/* Null outside any method. */
static const char *operation_name(void) {
    ID name = rb_frame_last_func();
    return name ? rb_id2name(name) : NULL;
}

void rb_secure(int level) {
    if (LIKELY(ruby_safe_level < level)) {
        return;
    }
    const char *name = operation_name();
    if (name) {
        rb_raise(rb_eSecurityError, "Insecure operation `%s' at level %d", name, ruby_safe_level);
    }
    rb_raise(rb_eSecurityError, "Insecure operation at level %d", ruby_safe_level);
}

void rb_secure_update(VALUE object) {
    if (!OBJ_TAINTED(object)) {
        rb_secure(4);
    }
}

void rb_check_safe_obj(VALUE object) {
    if (ruby_safe_level > 0 && OBJ_TAINTED(object)) {
        const char *name = operation_name();
        if (name) {
            rb_raise(rb_eSecurityError, "Insecure operation - %s", name);
        }
        rb_raise(rb_eSecurityError, "Insecure operation: -r");
    }
    rb_secure(4);
}

void rb_check_safe_str(VALUE string) {
    rb_check_safe_obj(string);
    if (!has_type(string, T_STRING)) {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected String)",
                 rb_obj_classname(string));
    }
}

static VALUE safe_level_get(void) {
    return INT2FIX(ruby_safe_level);
}

static void safe_level_set(VALUE value) {
    int level = (int)NUM2INT(value);
    if (level < ruby_safe_level) {
        rb_raise(rb_eSecurityError, "tried to downgrade safe level from %d to %d", ruby_safe_level,
                 level);
    }
    rb_set_safe_level(level);
}

void safe_level_init(void) {
    rb_define_virtual_variable("$SAFE", safe_level_get, safe_level_set);
}
