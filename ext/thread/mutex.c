/* Mutex and ConditionVariable. */
#include "ext/thread/waiters.h"
#include "rubysig.h"

/* Exported, but in no header. */
int rb_thread_join(VALUE thread, double limit);

/* A lock passes straight from its owner to the first thread in line. It also comes free when its
 * owner dies, so the first in line waits by joining the owner. */
struct mutex {
    VALUE owner; /* nil, or a Thread that may have died */
    VALUE waiters;
};

static void mutex_mark(void *pointer) {
    const struct mutex *mutex = pointer;
    rb_gc_mark(mutex->owner);
    rb_gc_mark(mutex->waiters);
}

static VALUE mutex_allocate(VALUE klass) {
    struct mutex *mutex;
    VALUE self = Data_Make_Struct(klass, struct mutex, mutex_mark, -1, mutex);
    mutex->owner = Qnil;
    mutex->waiters = rb_ary_new();
    return self;
}

static struct mutex *mutex_of(VALUE object) {
    if (TYPE(object) != T_DATA || RDATA(object)->dmark != mutex_mark) {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected Mutex)",
                 rb_obj_classname(object));
    }
    return DATA_PTR(object);
}

static VALUE mutex_is_locked(VALUE self) {
    VALUE owner = mutex_of(self)->owner;
    return NIL_P(owner) ? Qfalse : rb_thread_alive_p(owner);
}

static VALUE mutex_try_lock(VALUE self) {
    if (RTEST(mutex_is_locked(self))) {
        return Qfalse;
    }
    mutex_of(self)->owner = rb_thread_current();
    return Qtrue;
}

/* Has the thread that is now first in line start to watch the owner. */
static void alert_first(const struct mutex *mutex) {
    if (RARRAY_LEN(mutex->waiters) > 0) {
        rb_thread_wakeup_alive(waiters_first(mutex->waiters));
    }
}

static VALUE pass_on(struct mutex *mutex) {
    mutex->owner = waiters_wake_one(mutex->waiters);
    alert_first(mutex);
    return mutex->owner;
}

static VALUE join_owner(VALUE owner) {
    rb_thread_join(owner, -1);
    return Qnil;
}

/* A join passes on the exception that ended the owner, which is none of the waiter's business. */
static VALUE rethrow_unless_dead(VALUE owner, VALUE exception) {
    if (!NIL_P(rb_funcall(owner, rb_intern("status"), 0))) {
        rb_exc_raise(exception);
    }
    return Qnil;
}

static VALUE await_turn(VALUE self) {
    struct mutex *mutex = mutex_of(self);
    while (mutex->owner != rb_thread_current()) {
        if (!RTEST(mutex_is_locked(self))) {
            pass_on(mutex);
        } else if (waiters_first(mutex->waiters) == rb_thread_current()) {
            rb_rescue2(join_owner, mutex->owner, rethrow_unless_dead, mutex->owner, rb_eException,
                       (VALUE)0);
        } else {
            waiters_stop(Qnil);
        }
    }
    return Qnil;
}

static VALUE wait_in_line(VALUE self) {
    waiters_wait(mutex_of(self)->waiters, await_turn, self);
    return Qnil;
}

static VALUE mutex_lock(VALUE self) {
    struct mutex *mutex = mutex_of(self);
    if (RTEST(mutex_try_lock(self))) {
        return self;
    }
    if (mutex->owner == rb_thread_current()) {
        rb_raise(rb_eThreadError, "thread 0x%lx tried to join itself", mutex->owner);
    }
    int state;
    rb_protect(wait_in_line, self, &state);
    if (state) {
        /* The lock may have been handed over just as the thread was interrupted. */
        if (mutex->owner == rb_thread_current()) {
            pass_on(mutex);
        }
        alert_first(mutex);
        rb_jump_tag(state);
    }
    return self;
}

/* Returns the thread that has the lock now. */
static VALUE release(VALUE self, const char *complaint) {
    struct mutex *mutex = mutex_of(self);
    if (mutex->owner != rb_thread_current()) {
        rb_raise(rb_eThreadError, "%s", complaint);
    }
    return pass_on(mutex);
}

/* 1.8.7 answers nil unless another thread was waiting. */
static VALUE mutex_unlock(VALUE self) {
    VALUE next = release(self, "not owner");
    waiters_give_way(next);
    return NIL_P(next) ? Qnil : self;
}

static VALUE mutex_synchronize(VALUE self) {
    mutex_lock(self);
    return rb_ensure(rb_yield, Qundef, mutex_unlock, self);
}

static VALUE restore_critical(VALUE critical) {
    rb_thread_critical = RTEST(critical);
    return Qnil;
}

static VALUE mutex_exclusive_unlock(VALUE self) {
    VALUE next = release(self, "not owner");
    VALUE critical = rb_thread_critical ? Qtrue : Qfalse;
    rb_thread_critical = 1;
    rb_ensure(rb_yield, Qundef, restore_critical, critical);
    waiters_give_way(next);
    return NIL_P(next) ? Qnil : self;
}

/* A ConditionVariable is only a line of threads, so it has the struct of a Mutex and no owner. */

static VALUE wait_for_signal(VALUE self) {
    waiters_wait(mutex_of(self)->waiters, waiters_stop, Qnil);
    return Qnil;
}

static VALUE condition_wait(VALUE self, VALUE mutex) {
    release(mutex, "not owner of the synchronization mutex");
    rb_ensure(wait_for_signal, self, mutex_lock, mutex);
    return self;
}

static VALUE condition_signal(VALUE self) {
    waiters_give_way(waiters_wake_one(mutex_of(self)->waiters));
    return self;
}

static VALUE condition_broadcast(VALUE self) {
    waiters_wake_all(mutex_of(self)->waiters);
    waiters_give_way(self);
    return self;
}

/* A copy made by Marshal starts afresh. */
static VALUE dump_nothing(VALUE self) {
    (void)self;
    return Qnil;
}

static VALUE load_nothing(VALUE self, VALUE data) {
    (void)data;
    return self;
}

static VALUE define_class(const char *name) {
    VALUE klass = rb_define_class(name, rb_cObject);
    rb_define_alloc_func(klass, mutex_allocate);
    rb_define_method(klass, "marshal_dump", dump_nothing, 0);
    rb_define_method(klass, "marshal_load", load_nothing, 1);
    return klass;
}

void mutex_init(void) {
    VALUE mutex = define_class("Mutex");
    rb_define_method(mutex, "exclusive_unlock", mutex_exclusive_unlock, 0);
    rb_define_method(mutex, "lock", mutex_lock, 0);
    rb_define_method(mutex, "locked?", mutex_is_locked, 0);
    rb_define_method(mutex, "synchronize", mutex_synchronize, 0);
    rb_define_method(mutex, "try_lock", mutex_try_lock, 0);
    rb_define_method(mutex, "unlock", mutex_unlock, 0);

    VALUE condition = define_class("ConditionVariable");
    rb_define_method(condition, "broadcast", condition_broadcast, 0);
    rb_define_method(condition, "signal", condition_signal, 0);
    rb_define_method(condition, "wait", condition_wait, 1);
}
