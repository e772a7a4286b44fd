/* Thread-local variables. Setting one to nil removes it. */
#include "core/thread/scheduler.h"
#include "core/variable/variable.h"

static struct thread *thread_for_access(VALUE object, const char *action) {
    struct thread *thread = thread_of_any(object);
    if (ruby_safe_level >= 4 && thread != thread_current) {
        rb_raise(rb_eSecurityError, "Insecure: %sthread locals", action);
    }
    return thread;
}

VALUE rb_thread_local_aref(VALUE object, ID name) {
    VALUE locals = thread_for_access(object, "")->locals;
    VALUE value = locals ? ivar_lookup(locals, name) : Qundef;
    return value == Qundef ? Qnil : value;
}

VALUE rb_thread_local_aset(VALUE object, ID name, VALUE value) {
    struct thread *thread = thread_for_access(object, "can't modify ");
    if (OBJ_FROZEN(object)) {
        rb_error_frozen("thread locals");
    }
    if (!thread->locals) {
        thread->locals = gc_object_new(0, T_OBJECT);
    }
    if (NIL_P(value)) {
        ivar_delete(thread->locals, name);
    } else {
        ivar_store(thread->locals, name, value);
    }
    return value;
}

static VALUE thread_fetch(VALUE self, VALUE key) {
    return rb_thread_local_aref(self, rb_to_id(key));
}

static VALUE thread_store(VALUE self, VALUE key, VALUE value) {
    return rb_thread_local_aset(self, rb_to_id(key), value);
}

static VALUE thread_has_key(VALUE self, VALUE key) {
    return boolean(!NIL_P(thread_fetch(self, key)));
}

static VALUE thread_keys(VALUE self) {
    VALUE locals = thread_of_any(self)->locals;
    VALUE pairs = locals ? ivar_pairs(locals) : rb_ary_new();
    VALUE keys = rb_ary_new();
    for (long i = 0; i < RARRAY_LEN(pairs); i += 2) {
        rb_ary_push(keys, rb_ary_entry(pairs, i));
    }
    return keys;
}

static const struct method_definition methods[] = {
    METHOD("[]", thread_fetch),
    METHOD("[]=", thread_store),
    METHOD("key?", thread_has_key),
    METHOD("keys", thread_keys),
};

void thread_locals_init(void) {
    METHODS_DEFINE(rb_cThread, methods);
}
