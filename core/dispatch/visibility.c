/* public, protected, private and module_function, and asking which a method is. */
#include "core/dispatch/internal.h"
#include "core/kernel/kernel.h"
#include "core/undeclared.h"

enum visibility visibility_default(void) {
    return frame_ruby(running.frame)->visibility;
}

/* Text that is evaluated in its caller's own scope sets the caller's default too. */
static void visibility_set_default(struct frame *frame, enum visibility visibility) {
    frame->visibility = (uint8_t)visibility;
    if (frame->kind == FRAME_BODY && frame->home != frame) {
        struct frame *caller = frame_ruby(frame->caller);
        if (caller->cref == frame->cref && caller->home == frame->home) {
            visibility_set_default(caller, visibility);
        }
    }
}

static void visibility_change(VALUE klass, ID name, enum visibility visibility) {
    if (klass == rb_cObject) {
        rb_secure(4);
    }
    if (method_find_for_editing(klass, name).visibility == visibility) {
        return;
    }
    const struct method *own = method_own(klass, name);
    struct method method = own ? *own : (struct method){.kind = METHOD_INHERITED};
    method.visibility = (uint8_t)visibility;
    if (own) {
        method_store(klass, name, &method);
    } else {
        method_add(klass, name, &method);
    }
}

static VALUE visibility_change_each(VALUE klass, int argc, const VALUE *argv,
                                    enum visibility visibility) {
    object_check_trusted(klass, "change method visibility");
    for (int i = 0; i < argc; i++) {
        visibility_change(klass, rb_to_id(argv[i]), visibility);
    }
    return klass;
}

/* With no names, it is the caller's later definitions that are meant. */
static VALUE visibility_declare(VALUE klass, int argc, const VALUE *argv,
                                enum visibility visibility) {
    visibility_change_each(klass, argc, argv, visibility);
    if (argc == 0) {
        visibility_set_default(frame_ruby(running.frame), visibility);
    }
    return klass;
}

static VALUE module_public(int argc, VALUE *argv, VALUE self) {
    return visibility_declare(self, argc, argv, VISIBILITY_PUBLIC);
}

static VALUE module_protected(int argc, VALUE *argv, VALUE self) {
    return visibility_declare(self, argc, argv, VISIBILITY_PROTECTED);
}

static VALUE module_private(int argc, VALUE *argv, VALUE self) {
    return visibility_declare(self, argc, argv, VISIBILITY_PRIVATE);
}

static VALUE module_public_class_method(int argc, VALUE *argv, VALUE self) {
    visibility_change_each(rb_singleton_class(self), argc, argv, VISIBILITY_PUBLIC);
    return self;
}

static VALUE module_private_class_method(int argc, VALUE *argv, VALUE self) {
    visibility_change_each(rb_singleton_class(self), argc, argv, VISIBILITY_PRIVATE);
    return self;
}

static VALUE module_module_function(int argc, VALUE *argv, VALUE self) {
    if (!has_type(self, T_MODULE)) {
        rb_raise(rb_eTypeError, "module_function must be called for modules");
    }
    if (argc == 0) {
        return visibility_declare(self, 0, NULL, VISIBILITY_MODULE_FUNCTION);
    }
    object_check_trusted(self, "change method visibility");
    for (int i = 0; i < argc; i++) {
        ID name = rb_to_id(argv[i]);
        visibility_change(self, name, VISIBILITY_PRIVATE);
        struct method copy = *method_find_for_editing(self, name).callee.method;
        copy.visibility = VISIBILITY_PUBLIC;
        method_add(rb_singleton_class(self), name, &copy);
    }
    return self;
}

static VALUE module_method_defined(VALUE self, VALUE name) {
    return boolean(rb_method_boundp(self, rb_to_id(name), true));
}

static VALUE has_visibility(VALUE klass, VALUE name, enum visibility visibility) {
    const struct method_cache_entry *found = method_find(klass, rb_to_id(name));
    return boolean(found->callee.method && found->visibility == visibility);
}

static VALUE module_public_method_defined(VALUE self, VALUE name) {
    return has_visibility(self, name, VISIBILITY_PUBLIC);
}

static VALUE module_protected_method_defined(VALUE self, VALUE name) {
    return has_visibility(self, name, VISIBILITY_PROTECTED);
}

static VALUE module_private_method_defined(VALUE self, VALUE name) {
    return has_visibility(self, name, VISIBILITY_PRIVATE);
}

static VALUE main_public(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return module_public(argc, argv, rb_cObject);
}

static VALUE main_private(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return module_private(argc, argv, rb_cObject);
}

static const struct method_definition module_methods[] = {
    METHOD("method_defined?", module_method_defined),
    METHOD("private_class_method", module_private_class_method),
    METHOD("private_method_defined?", module_private_method_defined),
    METHOD("protected_method_defined?", module_protected_method_defined),
    METHOD("public_class_method", module_public_class_method),
    METHOD("public_method_defined?", module_public_method_defined),
    PRIVATE_METHOD("module_function", module_module_function),
    PRIVATE_METHOD("private", module_private),
    PRIVATE_METHOD("protected", module_protected),
    PRIVATE_METHOD("public", module_public),
};

static const struct method_definition main_methods[] = {
    SINGLETON_METHOD("private", main_private),
    SINGLETON_METHOD("public", main_public),
};

void visibility_init(void) {
    METHODS_DEFINE(rb_cModule, module_methods);
    rb_undef_method(rb_cClass, "module_function");
    METHODS_DEFINE(ruby_top_self, main_methods);
}
