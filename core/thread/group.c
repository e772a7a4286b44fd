/* ThreadGroup. Each thread names its group, and a group knows only whether it is enclosed. */
#include "core/thread/scheduler.h"
#include "core/variable/variable.h"

static VALUE group_list(VALUE self) {
    VALUE members = rb_ary_new();
    THREADS_EACH (thread, &living_threads, living) {
        if (thread->group == self) {
            rb_ary_push(members, thread->self);
        }
    }
    return members;
}

static VALUE group_enclose(VALUE self) {
    ivar_store(self, INTERN("enclosed"), Qtrue);
    return self;
}

static VALUE group_is_enclosed(VALUE self) {
    return boolean(ivar_lookup(self, INTERN("enclosed")) == Qtrue);
}

static void check_open(VALUE group, const char *direction) {
    if (OBJ_FROZEN(group) || RTEST(group_is_enclosed(group))) {
        rb_raise(rb_eThreadError, "can't move %s the %s thread group", direction,
                 OBJ_FROZEN(group) ? "frozen" : "enclosed");
    }
}

static VALUE group_add(VALUE self, VALUE member) {
    rb_secure(4);
    struct thread *thread = thread_of(member);
    check_open(self, "to");
    if (NIL_P(thread->group)) {
        return Qnil;
    }
    check_open(thread->group, "from");
    thread->group = self;
    return self;
}

static const struct method_definition methods[] = {
    METHOD("add", group_add),
    METHOD("enclose", group_enclose),
    METHOD("enclosed?", group_is_enclosed),
    METHOD("list", group_list),
};

void thread_group_init(void) {
    VALUE klass = rb_define_class("ThreadGroup", rb_cObject);
    METHODS_DEFINE(klass, methods);
    thread_main->group = rb_obj_alloc(klass);
    rb_define_const(klass, "Default", thread_main->group);
}
