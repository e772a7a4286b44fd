/* The methods of Thread. */
#include "core/boot.h"
#include "core/thread/scheduler.h"

VALUE rb_cThread;

static VALUE thread_class_new(int argc, VALUE *argv, VALUE klass) {
    VALUE thread = thread_allocate(klass);
    rb_obj_call_init(thread, argc, argv);
    return thread_of(thread)->self;
}

static VALUE thread_initialize(int argc, VALUE *argv, VALUE self) {
    if (thread_of_any(self)->stack) {
        rb_raise(rb_eThreadError, "already initialized thread");
    }
    return thread_start_block(self, argc, argv);
}

static VALUE thread_class_start(int argc, VALUE *argv, VALUE klass) {
    return thread_start_block(thread_allocate(klass), argc, argv);
}

static VALUE thread_class_current(VALUE klass) {
    (void)klass;
    return thread_current->self;
}

static VALUE thread_class_main(VALUE klass) {
    (void)klass;
    return thread_main->self;
}

static VALUE thread_class_list(VALUE klass) {
    (void)klass;
    return thread_list();
}

static VALUE thread_class_pass(VALUE klass) {
    (void)klass;
    rb_thread_schedule();
    return Qnil;
}

static VALUE thread_class_stop(VALUE klass) {
    (void)klass;
    return rb_thread_stop();
}

static VALUE thread_class_kill(VALUE klass, VALUE thread) {
    (void)klass;
    return rb_thread_kill(thread);
}

static VALUE thread_class_exit(VALUE klass) {
    (void)klass;
    return rb_thread_kill(thread_current->self);
}

static VALUE thread_class_critical(VALUE klass) {
    (void)klass;
    return boolean(rb_thread_critical);
}

static VALUE thread_class_set_critical(VALUE klass, VALUE critical) {
    (void)klass;
    rb_thread_critical = RTEST(critical);
    return critical;
}

static VALUE thread_class_aborts(VALUE klass) {
    (void)klass;
    return boolean(threads_abort_on_exception);
}

static VALUE thread_class_set_aborts(VALUE klass, VALUE aborts) {
    (void)klass;
    rb_secure(4);
    threads_abort_on_exception = RTEST(aborts);
    return aborts;
}

static VALUE thread_aborts(VALUE self) {
    return boolean(thread_of_any(self)->aborts_on_exception);
}

static VALUE thread_set_aborts(VALUE self, VALUE aborts) {
    rb_secure(4);
    thread_of_any(self)->aborts_on_exception = RTEST(aborts);
    return aborts;
}

static VALUE thread_join_method(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    double limit = argc == 0 || NIL_P(argv[0]) ? INFINITY : rb_num2dbl(argv[0]);
    return thread_join(thread_of(self), limit) ? self : Qnil;
}

static VALUE thread_value(VALUE self) {
    while (!thread_join(thread_of(self), INFINITY)) {
        /* A wakeup does not produce a value. */
    }
    return thread_of(self)->result;
}

static VALUE thread_kill_at_once(VALUE self) {
    rb_secure(4);
    thread_kill(thread_of(self), true);
    return self;
}

static VALUE thread_raise_method(int argc, VALUE *argv, VALUE self) {
    struct thread *thread = thread_of_any(self);
    if (!thread->stack) {
        rb_raise(rb_eArgError, "unstarted thread");
    }
    if (thread != thread_current && ruby_safe_level > thread->safe_level) {
        rb_secure(4);
    }
    if (thread->status == THREAD_DEAD) {
        return Qnil;
    }
    VALUE exception = argc == 0 ? ruby_errinfo : exception_from_arguments(argc, argv);
    thread_raise(thread, NIL_P(exception) ? rb_exc_new2(rb_eRuntimeError, "") : exception);
    return Qnil;
}

static const char *status_name(const struct thread *thread) {
    if (thread->status == THREAD_DEAD) {
        return "dead";
    }
    if (thread->status == THREAD_BLOCKED) {
        return "sleep";
    }
    return thread->is_aborting ? "aborting" : "run";
}

static VALUE thread_status(VALUE self) {
    const struct thread *thread = thread_of_any(self);
    if (thread->status == THREAD_DEAD) {
        return thread->failure ? Qnil : Qfalse;
    }
    return rb_str_new2(status_name(thread));
}

static VALUE thread_is_stopped(VALUE self) {
    return boolean(thread_of_any(self)->status != THREAD_RUNNABLE);
}

static VALUE thread_inspect(VALUE self) {
    VALUE text = error_format("#<%s:0x%lx %s>", rb_obj_classname(self), self,
                              status_name(thread_of_any(self)));
    OBJ_INFECT(text, self);
    return text;
}

static VALUE thread_priority(VALUE self) {
    return INT2FIX(thread_of_any(self)->priority);
}

static VALUE thread_set_priority(VALUE self, VALUE priority) {
    struct thread *thread = thread_of(self);
    rb_secure(4);
    thread->priority = (int)NUM2INT(priority);
    scheduler_requeue(thread);
    if (!rb_thread_critical) {
        rb_thread_schedule();
    }
    return priority;
}

static VALUE thread_safe_level(VALUE self) {
    const struct thread *thread = thread_of_any(self);
    return INT2FIX(thread == thread_current ? ruby_safe_level : thread->safe_level);
}

static VALUE thread_group(VALUE self) {
    return thread_of_any(self)->group;
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("abort_on_exception", thread_class_aborts),
    SINGLETON_METHOD("abort_on_exception=", thread_class_set_aborts),
    SINGLETON_METHOD("critical", thread_class_critical),
    SINGLETON_METHOD("critical=", thread_class_set_critical),
    SINGLETON_METHOD("current", thread_class_current),
    SINGLETON_METHOD("exit", thread_class_exit),
    SINGLETON_METHOD("fork", thread_class_start),
    SINGLETON_METHOD("kill", thread_class_kill),
    SINGLETON_METHOD("list", thread_class_list),
    SINGLETON_METHOD("main", thread_class_main),
    SINGLETON_METHOD("new", thread_class_new),
    SINGLETON_METHOD("pass", thread_class_pass),
    SINGLETON_METHOD("start", thread_class_start),
    SINGLETON_METHOD("stop", thread_class_stop),
    METHOD("abort_on_exception", thread_aborts),
    METHOD("abort_on_exception=", thread_set_aborts),
    METHOD("alive?", rb_thread_alive_p),
    METHOD("exit", rb_thread_kill),
    METHOD("exit!", thread_kill_at_once),
    METHOD("group", thread_group),
    METHOD("initialize", thread_initialize),
    METHOD("inspect", thread_inspect),
    METHOD("join", thread_join_method),
    METHOD("kill", rb_thread_kill),
    METHOD("kill!", thread_kill_at_once),
    METHOD("priority", thread_priority),
    METHOD("priority=", thread_set_priority),
    METHOD("raise", thread_raise_method),
    METHOD("run", rb_thread_run),
    METHOD("safe_level", thread_safe_level),
    METHOD("status", thread_status),
    METHOD("stop?", thread_is_stopped),
    METHOD("terminate", rb_thread_kill),
    METHOD("terminate!", thread_kill_at_once),
    METHOD("value", thread_value),
    METHOD("wakeup", rb_thread_wakeup),
};

void thread_init(void) {
    rb_cThread = rb_define_class("Thread", rb_cObject);
    rb_undef_alloc_func(rb_cThread);
    METHODS_DEFINE(rb_cThread, methods);
    thread_start_main();
    thread_locals_init();
    thread_group_init();
    thread_wait_init();
}
