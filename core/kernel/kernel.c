/* What every object can say about itself: its identity, its equality and its class. */
#include "core/kernel/kernel.h"

#include "core/class/class.h"
#include "core/symbol/symbol.h"
#include "gc.h"

VALUE object_identical(VALUE self, VALUE other) {
    return boolean(self == other);
}

VALUE object_itself(VALUE self) {
    return self;
}

VALUE object_ignore_hook(VALUE self, VALUE subject) {
    (void)self;
    (void)subject;
    return Qnil;
}

VALUE rb_equal(VALUE left, VALUE right) {
    return boolean(left == right || RTEST(rb_funcall2(left, INTERN("=="), 1, &right)));
}

int rb_eql(VALUE left, VALUE right) {
    return RTEST(rb_funcall2(left, INTERN("eql?"), 1, &right));
}

VALUE rb_obj_id(VALUE object) {
    if (SYMBOL_P(object)) {
        return symbol_object_id(object);
    }
    if (SPECIAL_CONST_P(object)) {
        return LONG2NUM((long)object);
    }
    gc_pin(object);
    return object | FIXNUM_FLAG;
}

static VALUE object_deprecated_id(VALUE self) {
    rb_warn("Object#id will be deprecated; use Object#object_id");
    return rb_obj_id(self);
}

VALUE rb_obj_class(VALUE object) {
    return rb_class_real(CLASS_OF(object));
}

static VALUE object_deprecated_type(VALUE self) {
    rb_warn("Object#type is deprecated; use Object#class");
    return rb_obj_class(self);
}

static void module_expect(VALUE value) {
    if (!class_is_module(value) && !has_type(value, T_ICLASS)) {
        rb_raise(rb_eTypeError, "class or module required");
    }
}

VALUE rb_obj_is_instance_of(VALUE object, VALUE klass) {
    module_expect(klass);
    return boolean(rb_obj_class(object) == klass);
}

VALUE rb_obj_is_kind_of(VALUE object, VALUE klass) {
    module_expect(klass);
    return boolean(class_has_ancestor(CLASS_OF(object), klass));
}

static VALUE object_is_nil(VALUE self) {
    (void)self;
    return Qfalse;
}

static VALUE object_match(VALUE self, VALUE other) {
    (void)self;
    (void)other;
    return Qfalse;
}

static VALUE object_tap(VALUE self) {
    rb_yield(self);
    return self;
}

static const struct method_definition methods[] = {
    METHOD("==", object_identical),
    METHOD("equal?", object_identical),
    METHOD("eql?", object_identical),
    METHOD("===", rb_equal),
    METHOD("=~", object_match),
    METHOD("nil?", object_is_nil),
    METHOD("hash", rb_obj_id),
    METHOD("object_id", rb_obj_id),
    METHOD("__id__", rb_obj_id),
    METHOD("id", object_deprecated_id),
    METHOD("class", rb_obj_class),
    METHOD("type", object_deprecated_type),
    METHOD("instance_of?", rb_obj_is_instance_of),
    METHOD("kind_of?", rb_obj_is_kind_of),
    METHOD("is_a?", rb_obj_is_kind_of),
    METHOD("tap", object_tap),
};

void kernel_init(void) {
    METHODS_DEFINE(rb_mKernel, methods);
    conversion_init();
    inspect_init();
}
