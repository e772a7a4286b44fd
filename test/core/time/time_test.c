/* Time to and from C values. */
#include "core/undeclared.h"
#include "test/support/runtime.h"

#include <time.h>

RUNTIME_SUITE(time);

Test(time, microseconds_carry_into_seconds) {
    VALUE time = rb_time_new(10, -1500000);
    struct timeval value = rb_time_timeval(time);
    cr_assert_eq(rb_obj_class(time), rb_cTime);
    cr_assert(value.tv_sec == 8 && value.tv_usec == 500000);
}

Test(time, a_float_is_rounded_to_a_valid_timeval) {
    struct timeval value = rb_time_interval(rb_float_new(1.9999999));
    cr_assert(value.tv_sec == 2 && value.tv_usec == 0);
}

static VALUE interval_seconds(VALUE duration) {
    return LONG2NUM(rb_time_interval(duration).tv_sec);
}

Test(time, an_interval_is_a_number_that_is_not_negative) {
    assert_raises(interval_seconds, rb_float_new(-0.5),
                  "ArgumentError: time interval must be positive");
    assert_raises(interval_seconds, Qnil, "TypeError: can't convert NilClass into time interval");
}

Test(time, an_extension_can_read_the_wrapped_struct) {
    struct wrapped {
        struct timeval value;
        struct tm fields;
        int is_utc;
    } * wrapped;
    VALUE time = rb_funcall(rb_time_new(86400, 7), rb_intern("utc"), 0);
    Data_Get_Struct(time, struct wrapped, wrapped);
    cr_assert(wrapped->value.tv_usec == 7 && wrapped->fields.tm_mday == 2 && wrapped->is_utc);
}
