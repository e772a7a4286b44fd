/* Marshal.load. What it accepts is dumped again. */
#include "test/fuzz/targets/target.h"

static VALUE dump(VALUE object) {
    return rb_marshal_dump(object, Qnil);
}

static void classes_define(void) {
    if (!rb_const_defined(rb_cObject, rb_intern("Pair"))) {
        rb_define_const(rb_cObject, "Pair", rb_struct_define(NULL, "a", "b", NULL));
        rb_define_class("Text", rb_cString);
    }
}

static bool marshal_run(struct sample input) {
    ruby_verbose = Qnil;
    classes_define();
    VALUE stream = rb_str_cat(rb_str_new2("\4\10"), input.start, (long)input.length);
    VALUE object = result_of(rb_marshal_load, stream);
    if (object == Qundef) {
        return false;
    }
    VALUE again = result_of(dump, object);
    if (again != Qundef) {
        result_of(rb_marshal_load, again);
    }
    return true;
}

/* Without the version. Lengths and counts are stored plus five. */
static const struct sample seeds[] = {
    SEED("[\0170TFi\2\350\3i\377\0:\6a;\0@\0f\0101.5l-\10\1\2\3\4\5\6"),
    SEED("}\7\"\6a[\0i\6{\0/\10a|b\1"),
    SEED("Ie:\17ComparableC:\11Text\"\6x\6:\7@ai\6"),
    SEED("[\10c\13Stringm\13KernelM\12Array"),
    SEED("o:\13Object\6:\7@a@\0"),
    SEED("o:\12Range\10:\11exclF:\12begini\6:\10endi\7"),
    SEED("o:\21RuntimeError\7:\11mesg\"\6m:\7bt0"),
    SEED("S:\11Pair\7:\6ai\6:\6b0"),
    SEED("u:\11Time\15\40\0\31\200\0\0\0\0"),
    {0},
};

const struct target marshal_target = {"marshal", marshal_run, seeds};
