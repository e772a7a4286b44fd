/* Exception objects. As in 1.8, their state is in instance variables that have no @. */
#include "core/class/class.h"
#include "core/error/internal.h"

VALUE rb_exc_new3(VALUE klass, VALUE message) {
    StringValue(message);
    return call_method(klass, INTERN("new"), CALL_FUNCTION, 1, &message, NULL);
}

VALUE rb_exc_new(VALUE klass, const char *message, long length) {
    return rb_exc_new3(klass, rb_str_new(message, length));
}

VALUE rb_exc_new2(VALUE klass, const char *message) {
    return rb_exc_new3(klass, rb_str_new2(message));
}

static VALUE exception_initialize(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    ivar_set(self, INTERN("mesg"), argc ? argv[0] : Qnil);
    ivar_set(self, INTERN("bt"), Qnil);
    return self;
}

VALUE exception_new_plain(VALUE klass, const char *message) {
    VALUE text = rb_str_new2(message);
    return exception_initialize(1, &text, gc_object_new(klass, T_OBJECT));
}

static VALUE exception_exception(int argc, VALUE *argv, VALUE self) {
    if (argc == 0 || (argc == 1 && argv[0] == self)) {
        return self;
    }
    return exception_initialize(argc, argv, rb_obj_clone(self));
}

static VALUE exception_to_s(VALUE self) {
    VALUE message = rb_attr_get(self, INTERN("mesg"));
    return NIL_P(message) ? rb_class_name(CLASS_OF(self)) : message;
}

static VALUE exception_message(VALUE self) {
    return rb_funcall(self, INTERN("to_s"), 0);
}

static VALUE exception_inspect(VALUE self) {
    VALUE message = rb_obj_as_string(self);
    if (RSTRING_LEN(message) == 0) {
        return rb_str_new2(rb_obj_classname(self));
    }
    VALUE text = error_format("#<%s: ", rb_obj_classname(self));
    return rb_str_cat2(rb_str_append(text, message), ">");
}

/* Unlike rb_attr_get, this leaves it packed. */
static VALUE stored_backtrace(VALUE exception) {
    VALUE backtrace = ivar_lookup(exception, INTERN("bt"));
    return backtrace == Qundef ? Qnil : backtrace;
}

static VALUE exception_backtrace(VALUE self) {
    VALUE backtrace = stored_backtrace(self);
    if (backtrace_is_packed(backtrace)) {
        backtrace = backtrace_unpack(backtrace);
        ivar_store(self, INTERN("bt"), backtrace);
    }
    return backtrace;
}

void exception_unpack(VALUE object) {
    if (has_type(object, T_OBJECT)) {
        exception_backtrace(object);
    }
}

static VALUE checked_backtrace(VALUE backtrace) {
    if (NIL_P(backtrace)) {
        return Qnil;
    }
    if (has_type(backtrace, T_STRING)) {
        return rb_ary_new3(1, backtrace);
    }
    bool valid = has_type(backtrace, T_ARRAY);
    for (long i = 0; valid && i < RARRAY_LEN(backtrace); i++) {
        valid = has_type(rb_ary_entry(backtrace, i), T_STRING);
    }
    if (!valid) {
        rb_raise(rb_eTypeError, "backtrace must be Array of String");
    }
    return backtrace;
}

static VALUE exception_set_backtrace(VALUE self, VALUE backtrace) {
    return rb_ivar_set(self, INTERN("bt"), checked_backtrace(backtrace));
}

/* The lines are made at once only for a class that has its own way of keeping them. */
void exception_record_backtrace(VALUE exception) {
    VALUE klass = CLASS_OF(exception);
    bool is_plain = method_is_function(klass, INTERN("backtrace"), exception_backtrace) &&
                    method_is_function(klass, INTERN("set_backtrace"), exception_set_backtrace);
    VALUE existing =
        is_plain ? stored_backtrace(exception) : rb_funcall(exception, INTERN("backtrace"), 0);
    if (!NIL_P(existing)) {
        return;
    }
    if (is_plain) {
        ivar_store(exception, INTERN("bt"), backtrace_capture(0));
    } else if (!OBJ_FROZEN(exception)) {
        rb_funcall(exception, INTERN("set_backtrace"), 1, backtrace_lines(0));
    }
}

bool exception_matches(VALUE exception, VALUE handler) {
    if (!class_is_module(handler)) {
        rb_raise(rb_eTypeError, "class or module required for rescue clause");
    }
    return RTEST(call_method(handler, INTERN("==="), CALL_FUNCTION, 1, &exception, NULL));
}

void error_local_jump(const char *message, const char *reason, VALUE exit_value) {
    VALUE error = rb_exc_new2(rb_eLocalJumpError, message);
    rb_ivar_set(error, INTERN("@exit_value"), exit_value);
    rb_ivar_set(error, INTERN("@reason"), ID2SYM(rb_intern(reason)));
    rb_exc_raise(error);
}

static VALUE local_jump_exit_value(VALUE self) {
    return rb_attr_get(self, INTERN("@exit_value"));
}

static VALUE local_jump_reason(VALUE self) {
    return rb_attr_get(self, INTERN("@reason"));
}

static const struct method_definition exception_methods[] = {
    SINGLETON_METHOD("exception", rb_class_new_instance),
    METHOD("backtrace", exception_backtrace),
    METHOD("exception", exception_exception),
    METHOD("initialize", exception_initialize),
    METHOD("inspect", exception_inspect),
    METHOD("message", exception_message),
    METHOD("set_backtrace", exception_set_backtrace),
    METHOD("to_s", exception_to_s),
    METHOD("to_str", exception_message),
};

static const struct method_definition local_jump_methods[] = {
    METHOD("exit_value", local_jump_exit_value),
    METHOD("reason", local_jump_reason),
};

void exception_init(void) {
    METHODS_DEFINE(rb_eException, exception_methods);
    METHODS_DEFINE(rb_eLocalJumpError, local_jump_methods);
}
