/* What happens to a call that finds no method it may use. */
#include "core/dispatch/internal.h"

static _Noreturn void raise_missing(VALUE receiver, enum missing_reason reason, int argc,
                                    const VALUE *argv) {
    static const char *const formats[] = {
        [MISSING_METHOD] = "undefined method `%s' for %s",
        [MISSING_VARIABLE] = "undefined local variable or method `%s' for %s",
        [MISSING_PRIVATE] = "private method `%s' called for %s",
        [MISSING_PROTECTED] = "protected method `%s' called for %s",
        [MISSING_SUPER] = "super: no superclass method `%s' for %s",
    };
    VALUE message = name_error_message_new(rb_str_new2(formats[reason]), receiver, argv[0]);
    VALUE arguments[] = {message, argv[0], rb_ary_new4(argc - 1, argv + 1)};
    running.missing_reason = MISSING_METHOD;
    if (reason == MISSING_VARIABLE) {
        rb_exc_raise(rb_class_new_instance(2, arguments, rb_eNameError));
    }
    rb_exc_raise(rb_class_new_instance(3, arguments, rb_eNoMethodError));
}

static VALUE kernel_method_missing(int argc, VALUE *argv, VALUE self) {
    if (argc == 0 || !SYMBOL_P(argv[0])) {
        rb_raise(rb_eArgError, "no id given");
    }
    /* The error belongs to the caller's line. */
    frame_pop(running.frame);
    raise_missing(self, running.missing_reason, argc, argv);
}

/* A method is never found in a class of 0, so this costs ordinary calls nothing. */
static void check_has_class(VALUE receiver, ID name) {
    if (call_class_of(receiver)) {
        return;
    }
    rb_raise(rb_eNotImpError, "method `%s' called on %s object (0x%lx)", rb_id2name(name),
             RBASIC(receiver)->flags ? "hidden" : "terminated", receiver);
}

VALUE call_missing(VALUE receiver, ID name, enum missing_reason reason, int argc, const VALUE *argv,
                   struct block *block) {
    check_has_class(receiver, name);
    if (name == ID_ALLOCATOR) {
        rb_raise(rb_eTypeError, "allocator undefined for %s", rb_class2name(receiver));
    }
    VALUE room[INLINE_ARGUMENTS];
    VALUE *arguments = arguments_room(room, argc + 1L);
    arguments[0] = ID2SYM(name);
    for (int i = 0; i < argc; i++) {
        arguments[i + 1] = argv[i];
    }

    const struct callee *handler =
        &method_find(call_class_of(receiver), INTERN("method_missing"))->callee;
    if (!handler->method || name == INTERN("method_missing")) {
        raise_missing(receiver, reason, argc + 1, arguments);
    }
    running.missing_reason = (int)reason;
    return handler->method->invoke(handler, receiver, argc + 1, arguments, block);
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("method_missing", kernel_method_missing),
};

void missing_init(void) {
    METHODS_DEFINE(rb_mKernel, functions);
}
