/* Many shapes of each fault, in one extension. It is a template: test/check/shapes_test.rb drops
 * the lines marked FIX to make the faulty gem, and those marked BUG to make its twin. */
#include "shapes.h"

VALUE mShapes, cBox;

extern VALUE shared_banner;

void Init_fields(void), Init_statics(void), Init_pointers(void), Init_pins(void), Init_marks(void),
    Init_callbacks(void), Init_stale(void), Init_writes(void), Init_leaks(void), Init_clean(void),
    Init_cpp(void), Init_ancient(void);

static VALUE banner(VALUE self)
{
    return rb_str_dup(shared_banner);
}

void Init_shapes(void)
{
    mShapes = rb_define_module("Shapes");
    cBox = rb_define_class_under(mShapes, "Box", rb_cObject);
    EXPORT(banner, 0);
    Init_fields();
    Init_statics();
    Init_pointers();
    Init_pins();
    Init_marks();
    Init_callbacks();
    Init_stale();
    Init_writes();
    Init_leaks();
    Init_clean();
    Init_cpp();
    Init_ancient();
}
