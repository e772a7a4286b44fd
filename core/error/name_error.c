/* NameError and NoMethodError, whose message is written only if someone reads it: inspecting the
 * receiver can be slow, and can itself call a missing method. */
#include "core/error/internal.h"

enum {
    LONGEST_INSPECTION = 65
};

VALUE rb_cNameErrorMesg;

struct lazy_message {
    VALUE format;
    VALUE receiver;
    VALUE name;
};

static void lazy_message_mark(void *pointer) {
    const struct lazy_message *message = pointer;
    rb_gc_mark(message->format);
    rb_gc_mark(message->receiver);
    rb_gc_mark(message->name);
}

VALUE name_error_message_new(VALUE format, VALUE receiver, VALUE name) {
    VALUE object =
        gc_data_new_protected(rb_cNameErrorMesg, sizeof(struct lazy_message), lazy_message_mark);
    *(struct lazy_message *)DATA_PTR(object) = (struct lazy_message){format, receiver, name};
    return object;
}

static VALUE describe_receiver(VALUE receiver) {
    VALUE text = rb_rescue2(rb_inspect, receiver, NULL, Qnil, rb_eException, (VALUE)0);
    if (NIL_P(text) || RSTRING_LEN(text) > LONGEST_INSPECTION) {
        text = rb_any_to_s(receiver);
    }
    if (RSTRING_LEN(text) > 0 && RSTRING_PTR(text)[0] == '#') {
        return text;
    }
    return rb_str_cat2(rb_str_cat2(rb_str_dup(text), ":"), rb_obj_classname(receiver));
}

static VALUE lazy_message_to_str(VALUE self) {
    const struct lazy_message *message = DATA_PTR(self);
    VALUE arguments[] = {message->format, message->name, describe_receiver(message->receiver)};
    VALUE text = rb_f_sprintf(COUNT_OF(arguments), arguments);
    OBJ_INFECT(text, message->receiver);
    return text;
}

static VALUE lazy_message_class_new(VALUE klass, VALUE format, VALUE receiver, VALUE name) {
    (void)klass;
    return name_error_message_new(format, receiver, name);
}

static VALUE lazy_message_dump(VALUE self, VALUE depth) {
    (void)depth;
    return lazy_message_to_str(self);
}

static VALUE lazy_message_load(VALUE klass, VALUE text) {
    (void)klass;
    return text;
}

void rb_name_error(ID name, const char *format, ...) {
    va_list list;
    va_start(list, format);
    VALUE arguments[] = {error_vformat(format, list), ID2SYM(name)};
    va_end(list);
    rb_exc_raise(call_method(rb_eNameError, INTERN("new"), CALL_FUNCTION, 2, arguments, NULL));
}

static VALUE name_error_initialize(int argc, VALUE *argv, VALUE self) {
    VALUE name = argc > 1 ? argv[--argc] : Qnil;
    rb_call_super(argc, argv);
    rb_ivar_set(self, INTERN("name"), name);
    return self;
}

static VALUE name_error_name(VALUE self) {
    return rb_attr_get(self, INTERN("name"));
}

static VALUE name_error_to_s(VALUE self) {
    VALUE message = rb_attr_get(self, INTERN("mesg"));
    if (NIL_P(message)) {
        return rb_class_name(CLASS_OF(self));
    }
    VALUE text = message;
    StringValue(text);
    ivar_store(self, INTERN("mesg"), text);
    return text;
}

static VALUE no_method_error_initialize(int argc, VALUE *argv, VALUE self) {
    VALUE arguments = argc > 2 ? argv[--argc] : Qnil;
    rb_call_super(argc, argv);
    rb_ivar_set(self, INTERN("args"), arguments);
    return self;
}

static VALUE no_method_error_args(VALUE self) {
    return rb_attr_get(self, INTERN("args"));
}

static const struct method_definition message_methods[] = {
    SINGLETON_METHOD("!", lazy_message_class_new),
    SINGLETON_METHOD("_load", lazy_message_load),
    METHOD("_dump", lazy_message_dump),
    METHOD("to_str", lazy_message_to_str),
};

static const struct method_definition name_error_methods[] = {
    METHOD("initialize", name_error_initialize),
    METHOD("name", name_error_name),
    METHOD("to_s", name_error_to_s),
};

static const struct method_definition no_method_error_methods[] = {
    METHOD("args", no_method_error_args),
    METHOD("initialize", no_method_error_initialize),
};

void name_error_init(void) {
    rb_cNameErrorMesg = rb_define_class_under(rb_eNameError, "message", rb_cData);
    METHODS_DEFINE(rb_cNameErrorMesg, message_methods);
    METHODS_DEFINE(rb_eNameError, name_error_methods);
    METHODS_DEFINE(rb_eNoMethodError, no_method_error_methods);
}
