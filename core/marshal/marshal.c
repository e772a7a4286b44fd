/* The Marshal module. */
#include "core/boot.h"
#include "core/marshal/format.h"

void marshal_descend(int *depth) {
    if (++*depth > MARSHAL_NESTING_LIMIT) {
        rb_raise(rb_eArgError, "marshal data nested more than %d levels deep",
                 MARSHAL_NESTING_LIMIT);
    }
    stack_check();
}

VALUE rb_marshal_dump(VALUE object, VALUE port) {
    return marshal_dump(object, port, -1);
}

VALUE rb_marshal_load(VALUE port) {
    return marshal_load(port, Qnil);
}

/* dump(object, port, limit), where either of the last two may be left out. */
static VALUE module_dump(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 1, 3);
    if (argc == 2 && FIXNUM_P(argv[1])) {
        return marshal_dump(argv[0], Qnil, FIX2INT(argv[1]));
    }
    long limit = argc == 3 && !NIL_P(argv[2]) ? NUM2INT(argv[2]) : -1;
    if (argc > 1 && NIL_P(argv[1])) {
        rb_raise(rb_eTypeError, "instance of IO needed");
    }
    return marshal_dump(argv[0], argc > 1 ? argv[1] : Qnil, limit);
}

static VALUE module_load(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 1, 2);
    return marshal_load(argv[0], argc == 2 ? argv[1] : Qnil);
}

static const struct method_definition methods[] = {
    MODULE_FUNCTION("dump", module_dump),
    MODULE_FUNCTION("load", module_load),
    MODULE_FUNCTION("restore", module_load),
};

void marshal_init(void) {
    VALUE module = rb_define_module("Marshal");
    METHODS_DEFINE(module, methods);
    rb_define_const(module, "MAJOR_VERSION", INT2FIX(MARSHAL_MAJOR));
    rb_define_const(module, "MINOR_VERSION", INT2FIX(MARSHAL_MINOR));
}
