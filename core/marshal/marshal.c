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

/* As in Marshal.dump, a Fixnum in place of the port is the depth limit. */
VALUE rb_marshal_dump(VALUE object, VALUE port) {
    return FIXNUM_P(port) ? marshal_dump(object, Qnil, FIX2INT(port))
                          : marshal_dump(object, port, -1);
}

VALUE rb_marshal_load(VALUE port) {
    return marshal_load(port, Qnil);
}

/* dump(object, port, limit), where either of the last two may be left out. */
static VALUE module_dump(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 1, 3);
    if (argc > 1 && NIL_P(argv[1])) {
        rb_raise(rb_eTypeError, "instance of IO needed");
    }
    if (argc < 3) {
        return rb_marshal_dump(argv[0], argc == 2 ? argv[1] : Qnil);
    }
    return marshal_dump(argv[0], argv[1], NIL_P(argv[2]) ? -1 : NUM2INT(argv[2]));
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
