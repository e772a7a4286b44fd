/* The life of a thread: starting, being disturbed, ending and being joined. */
#include "core/proc/proc.h"
#include "core/signal/signal.h"
#include "core/thread/scheduler.h"
#include "core/undeclared.h"

#include <signal.h>

struct thread *thread_current;
struct thread *thread_main;
struct link living_threads = {&living_threads, &living_threads};
bool threads_abort_on_exception;

static void thread_mark(void *pointer) {
    const struct thread *thread = pointer;
    rb_gc_mark(thread->self);
    rb_gc_mark(thread->exception);
    rb_gc_mark(thread->error_info);
    rb_gc_mark(thread->last_status);
    rb_gc_mark_maybe((VALUE)thread->data);
    rb_gc_mark(thread->arguments);
    rb_gc_mark_maybe(thread->result);
    rb_gc_mark(thread->failure);
    rb_gc_mark(thread->locals);
    rb_gc_mark(thread->group);
}

static void mark_living_threads(void) {
    THREADS_EACH (thread, &living_threads, living) {
        rb_gc_mark(thread->self);
        coroutine_mark(thread->stack);
    }
}

VALUE thread_allocate(VALUE klass) {
    VALUE object = gc_data_new(klass, sizeof(struct thread), thread_mark);
    struct thread *thread = DATA_PTR(object);
    thread->self = object;
    thread->error_info = Qnil;
    thread->last_status = Qnil;
    thread->group = Qnil;
    list_init(&thread->living);
    list_init(&thread->queued);
    list_init(&thread->timed);
    list_init(&thread->joiners);
    return object;
}

struct thread *thread_of_any(VALUE object) {
    if (!has_type(object, T_DATA) || RDATA(object)->dmark != thread_mark) {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected Thread)",
                 rb_obj_classname(object));
    }
    return DATA_PTR(object);
}

struct thread *thread_of(VALUE object) {
    if (!thread_of_any(object)->stack) {
        rb_raise(rb_eThreadError, "uninitialized thread - check `%s#initialize'",
                 rb_obj_classname(object));
    }
    return DATA_PTR(object);
}

void thread_start_main(void) {
    gc_add_root_marker(mark_living_threads);
    thread_main = DATA_PTR(thread_allocate(rb_cThread));
    thread_main->stack = coroutine_current;
    thread_current = thread_main;
    list_append(&living_threads, &thread_main->living);
}

static void pass_to_main(VALUE exception) {
    thread_main->exception = exception;
    scheduler_unblock(thread_main);
}

static VALUE handle_failure(VALUE exception) {
    struct thread *self = thread_current;
    if (RTEST(rb_obj_is_kind_of(exception, rb_eSystemExit)) && ruby_safe_level < 4) {
        pass_to_main(exception);
        return Qnil;
    }
    self->failure = exception;
    if (ruby_safe_level < 4 &&
        (threads_abort_on_exception || self->aborts_on_exception || RTEST(ruby_debug))) {
        error_report(exception);
        pass_to_main(exception_exit_new(EXIT_FAILURE, "exit"));
    }
    return Qnil;
}

static void thread_bury(struct thread *thread) {
    scheduler_withdraw(thread);
    thread->status = THREAD_DEAD;
    thread->group = Qnil;
    thread->data = NULL;
    thread->arguments = Qnil;
    list_remove(&thread->living);
    while (!list_is_empty(&thread->joiners)) {
        scheduler_unblock(THREAD_OF(thread->joiners.next, queued));
    }
}

static VALUE run_body(VALUE unused) {
    (void)unused;
    thread_current->bottom = running.landing;
    return thread_current->body(thread_current->data);
}

static void thread_entry(void) {
    struct thread *self = thread_current;
    int state;
    VALUE result = rb_protect(run_body, Qnil, &state);
    if (self == thread_main) {
        /* It has forked, and is all that there is of the child. */
        ruby_stop(state);
    }
    self->result = state == JUMP_NONE ? result : Qfalse;
    VALUE exception = ruby_errinfo;
    if (state == JUMP_FATAL && !NIL_P(exception) && !self->is_aborting) {
        pass_to_main(exception);
    } else if (state == JUMP_RAISE && !self->is_aborting) {
        rb_protect(handle_failure, exception, NULL);
    }
    thread_bury(self);
    thread_timer_update();
    scheduler_leave();
}

/* As in 1.8, the new thread runs first. */
static VALUE thread_start(VALUE object, VALUE (*body)(void *), void *data) {
    struct thread *thread = DATA_PTR(object);
    if (OBJ_FROZEN(thread_current->group)) {
        rb_raise(rb_eThreadError, "can't start a new thread (frozen thread group)");
    }
    coroutine_prepare(&thread->own_stack, thread_entry);
    thread->stack = &thread->own_stack;
    thread->active = thread->stack;
    thread->body = body;
    thread->data = data;
    thread->priority = thread_current->priority;
    thread->group = thread_current->group;
    thread->safe_level = ruby_safe_level;
    thread->last_status = rb_last_status;
    list_append(&living_threads, &thread->living);
    thread_timer_update();
    scheduler_run(thread);
    return object;
}

VALUE rb_thread_create(method_function body, void *data) {
    return thread_start(thread_allocate(rb_cThread), (VALUE(*)(void *))body, data);
}

/* A `break` ends the thread quietly. */
static VALUE run_block(void *proc) {
    static const struct invocation how = {.style = INVOKE_VALUES};
    struct block *block = proc_block((VALUE)proc);
    VALUE room[INLINE_ARGUMENTS];
    int argc;
    const VALUE *argv = arguments_from_array(room, thread_current->arguments, &argc);
    struct landing landing;
    landing_push(&landing, LANDING_BREAK, block);
    if (LANDING_REACHED(&landing)) {
        return Qnil;
    }
    VALUE result = block->invoke(block, argc, argv, argc ? &how : NULL);
    landing_pop(&landing);
    return result;
}

VALUE thread_start_block(VALUE object, int argc, const VALUE *argv) {
    if (!rb_block_given_p()) {
        rb_raise(rb_eThreadError, "must be called with a block");
    }
    thread_of_any(object)->arguments = rb_ary_new4(argc, argv);
    return thread_start(object, run_block, (void *)proc_isolate(rb_block_proc()));
}

void thread_raise(struct thread *thread, VALUE exception) {
    if (thread->status != THREAD_DEAD) {
        thread->exception = exception;
        scheduler_run(thread);
    }
}

void thread_kill(struct thread *thread, bool skips_ensure) {
    if (thread != thread_current && thread->safe_level < 4) {
        rb_secure(4);
    }
    if (thread->status == THREAD_DEAD || thread->is_aborting) {
        /* One that has stopped in an ensure clause is woken, to get on with dying. */
        rb_thread_wakeup_alive(thread->self);
        return;
    }
    if (thread == thread_main) {
        rb_exit(EXIT_SUCCESS);
    }
    thread->is_aborting = true;
    thread->kill_requested = true;
    thread->skips_ensure = skips_ensure;
    if (rb_thread_critical) {
        scheduler_unblock(thread);
        rb_thread_pending = 1;
    } else {
        scheduler_run(thread);
    }
}

VALUE rb_thread_kill(VALUE thread) {
    thread_kill(thread_of(thread), false);
    return thread;
}

VALUE rb_thread_wakeup_alive(VALUE object) {
    struct thread *thread = thread_of(object);
    if (thread->status == THREAD_DEAD) {
        return Qnil;
    }
    thread->woken = true;
    scheduler_unblock(thread);
    return object;
}

VALUE rb_thread_wakeup(VALUE thread) {
    if (NIL_P(rb_thread_wakeup_alive(thread))) {
        rb_raise(rb_eThreadError, "killed thread");
    }
    return thread;
}

VALUE rb_thread_run(VALUE thread) {
    rb_thread_wakeup(thread);
    if (!rb_thread_critical) {
        rb_thread_schedule();
    }
    return thread;
}

/* The joiner's frames are added to the backtrace, so that it shows both threads. */
static _Noreturn void raise_failure(VALUE exception) {
    VALUE backtrace = rb_funcall(exception, INTERN("backtrace"), 0);
    if (has_type(backtrace, T_ARRAY) && RARRAY_LEN(backtrace) > 0 && !OBJ_FROZEN(exception)) {
        rb_funcall(exception, INTERN("set_backtrace"), 1,
                   rb_ary_plus(backtrace, backtrace_lines(0)));
    }
    rb_exc_raise(exception);
}

bool thread_join(struct thread *thread, double seconds) {
    if (thread == thread_current) {
        rb_raise(rb_eThreadError, "thread 0x%lx tried to join itself", thread->self);
    }
    if (thread->wait && thread->wait->joined == thread_current) {
        rb_raise(rb_eThreadError, "Thread#join: deadlock 0x%lx - mutual join(0x%lx)",
                 thread_current->self, thread->self);
    }
    struct wait wait = {.deadline = thread_clock() + seconds, .joined = thread};
    bool may_wait = true;
    while (wait.joined->status != THREAD_DEAD) {
        if (!may_wait) {
            return false;
        }
        may_wait = scheduler_block(&wait) && thread_clock() < wait.deadline;
    }
    if (wait.joined->failure) {
        raise_failure(wait.joined->failure);
    }
    return true;
}

int rb_thread_join(VALUE thread, double limit) {
    return (int)boolean(thread_join(thread_of(thread), limit < 0 ? INFINITY : limit));
}

void rb_thread_set_join(VALUE waiting, VALUE joined) {
    struct thread *thread = thread_of(waiting);
    struct thread *target = thread_of(joined);
    if (!thread->wait || !thread->wait->joined) {
        return;
    }
    thread->wait->joined = target;
    if (target->status == THREAD_DEAD) {
        scheduler_unblock(thread);
    } else {
        scheduler_requeue(thread);
    }
}

void thread_end_others(void) {
    if (!thread_current || thread_current != thread_main) {
        return;
    }
    rb_thread_critical = 0;
    VALUE threads = thread_list();
    for (long i = 0; i < RARRAY_LEN(threads); i++) {
        if (rb_ary_entry(threads, i) != thread_main->self) {
            rb_protect(rb_thread_kill, rb_ary_entry(threads, i), NULL);
        }
    }
    /* Any that is waiting inside an ensure clause must not run among the finalizers. */
    rb_thread_critical = 1;
    thread_timer_stop();
}

/* The stacks of the others stay mapped, since Procs may still lead to variables on them. */
void rb_thread_atfork(void) {
    thread_timer_stop();
    rb_reset_random_seed();
    thread_main = thread_current;
    list_remove(&thread_main->living);
    while (!list_is_empty(&living_threads)) {
        thread_bury(THREAD_OF(living_threads.next, living));
    }
    list_append(&living_threads, &thread_main->living);
}

VALUE thread_list(void) {
    VALUE threads = rb_ary_new();
    THREADS_EACH (thread, &living_threads, living) {
        rb_ary_push(threads, thread->self);
    }
    return threads;
}

VALUE rb_thread_current(void) {
    return thread_current->self;
}

VALUE rb_thread_main(void) {
    return thread_main->self;
}

int rb_thread_alone(void) {
    return living_threads.next == living_threads.previous;
}

VALUE rb_thread_alive_p(VALUE thread) {
    return boolean(thread_of(thread)->status != THREAD_DEAD);
}

void rb_thread_interrupt(void) {
    rb_thread_critical = 0;
    thread_raise(thread_main, exception_signal_new(SIGINT));
}
