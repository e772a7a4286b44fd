/* Time as a point on a line: making, comparing and moving one, and choosing its zone. */
#include "core/boot.h"
#include "core/kernel/kernel.h"
#include "core/time/instant.h"
#include "core/undeclared.h"

#include <math.h>

VALUE rb_cTime;

static bool is_time(VALUE object) {
    return has_type(object, T_DATA) && RTEST(rb_obj_is_kind_of(object, rb_cTime));
}

static VALUE time_allocate(VALUE klass) {
    return gc_data_new_protected(klass, sizeof(struct instant), NULL);
}

static void time_modify(VALUE time) {
    rb_check_frozen(time);
    object_check_trusted(time, "modify Time");
}

VALUE time_new(VALUE klass, time_t seconds, long microseconds, bool is_utc) {
    if (__builtin_add_overflow(seconds, floor_divide(microseconds, MICROSECONDS_PER_SECOND),
                               &seconds)) {
        rb_raise(rb_eRangeError, "out of Time range");
    }
    VALUE time = time_allocate(klass);
    instant_of(time)->since_epoch =
        (struct timeval){seconds, floor_modulo(microseconds, MICROSECONDS_PER_SECOND)};
    instant_of(time)->is_utc = is_utc;
    return time;
}

VALUE rb_time_new(time_t seconds, time_t microseconds) {
    return time_new(rb_cTime, seconds, microseconds, false);
}

/* Seconds as numbers. */

static bool fits_time_t(double seconds) {
    return fabs(seconds) < 0x1p63;
}

/* Rounds down to a second, and to the nearest microsecond after it. */
static struct timeval timeval_from_double(double seconds) {
    double whole = floor(seconds);
    long microseconds = (long)((seconds - whole) * MICROSECONDS_PER_SECOND + 0.5);
    return (struct timeval){(time_t)whole + microseconds / MICROSECONDS_PER_SECOND,
                            microseconds % MICROSECONDS_PER_SECOND};
}

static struct timeval timeval_from_number(VALUE number, const char *meaning) {
    if (is_integer(number)) {
        return (struct timeval){NUM2LONG(number), 0};
    }
    if (!is_float(number)) {
        rb_raise(rb_eTypeError, "can't convert %s into %s", rb_obj_classname(number), meaning);
    }
    if (!fits_time_t(RFLOAT_VALUE(number))) {
        rb_raise(rb_eRangeError, "%f out of Time range", RFLOAT_VALUE(number));
    }
    return timeval_from_double(RFLOAT_VALUE(number));
}

struct timeval rb_time_interval(VALUE duration) {
    struct timeval interval = timeval_from_number(duration, "time interval");
    if (interval.tv_sec < 0) {
        rb_raise(rb_eArgError, "time interval must be positive");
    }
    return interval;
}

struct timeval rb_time_timeval(VALUE time) {
    return is_time(time) ? instant_of(time)->since_epoch : timeval_from_number(time, "time");
}

/* Making. */

static VALUE time_initialize(VALUE self) {
    time_modify(self);
    instant_of(self)->has_fields = false;
    gettimeofday(&instant_of(self)->since_epoch, NULL);
    return self;
}

static VALUE time_initialize_copy(VALUE self, VALUE original) {
    if (self != original) {
        time_modify(self);
        if (!is_time(original)) {
            rb_raise(rb_eTypeError, "wrong argument type");
        }
        *instant_of(self) = *instant_of(original);
    }
    return self;
}

static VALUE time_at(int argc, VALUE *argv, VALUE klass) {
    arguments_check(argc, 1, 2);
    if (argc == 2) {
        time_t seconds = NUM2LONG(argv[0]);
        return time_new(klass, seconds, NUM2LONG(argv[1]), false);
    }
    struct timeval value = rb_time_timeval(argv[0]);
    return time_new(klass, value.tv_sec, value.tv_usec,
                    is_time(argv[0]) && instant_of(argv[0])->is_utc);
}

static VALUE time_times(VALUE klass) {
    rb_warn("obsolete method Time::times; use Process::times");
    return rb_proc_times(klass);
}

/* Reading and comparing. */

static VALUE time_to_i(VALUE self) {
    return LONG2NUM(instant_of(self)->since_epoch.tv_sec);
}

static VALUE time_usec(VALUE self) {
    return LONG2FIX(instant_of(self)->since_epoch.tv_usec);
}

static VALUE seconds_between(struct timeval start, struct timeval end) {
    double whole = (double)end.tv_sec - (double)start.tv_sec;
    return float_new(whole + (double)(end.tv_usec - start.tv_usec) / MICROSECONDS_PER_SECOND);
}

static VALUE time_to_f(VALUE self) {
    return seconds_between((struct timeval){0}, instant_of(self)->since_epoch);
}

static VALUE time_order(VALUE self, VALUE other) {
    if (!is_time(other)) {
        return Qnil;
    }
    const struct timeval *left = &instant_of(self)->since_epoch;
    const struct timeval *right = &instant_of(other)->since_epoch;
    return INT2FIX(timercmp(left, right, >) - timercmp(left, right, <));
}

static VALUE time_eql(VALUE self, VALUE other) {
    return boolean(time_order(self, other) == INT2FIX(0));
}

static VALUE time_hash(VALUE self) {
    struct timeval value = instant_of(self)->since_epoch;
    return LONG2FIX(value.tv_sec ^ value.tv_usec);
}

/* Arithmetic. */

static VALUE time_move(VALUE time, double seconds) {
    struct timeval start = instant_of(time)->since_epoch;
    long direction = seconds < 0 ? -1 : 1;
    if (fits_time_t(seconds)) {
        struct timeval step = timeval_from_double(fabs(seconds));
        time_t moved;
        if (!__builtin_add_overflow(start.tv_sec, direction * step.tv_sec, &moved)) {
            return time_new(rb_cTime, moved, start.tv_usec + direction * step.tv_usec,
                            instant_of(time)->is_utc);
        }
    }
    rb_raise(rb_eRangeError, "time %c %f out of Time range", direction < 0 ? '-' : '+',
             fabs(seconds));
}

static VALUE time_plus(VALUE self, VALUE other) {
    if (is_time(other)) {
        rb_raise(rb_eTypeError, "time + time?");
    }
    return time_move(self, rb_num2dbl(other));
}

static VALUE time_minus(VALUE self, VALUE other) {
    if (is_time(other)) {
        return seconds_between(instant_of(other)->since_epoch, instant_of(self)->since_epoch);
    }
    return time_move(self, -rb_num2dbl(other));
}

static VALUE time_successor(VALUE self) {
    return time_move(self, 1);
}

/* Zones. */

static VALUE time_set_zone(VALUE time, bool is_utc) {
    struct instant *instant = instant_of(time);
    if (instant->is_utc != is_utc) {
        time_modify(time);
        instant->fields = calendar_fields(instant->since_epoch.tv_sec, is_utc);
        instant->is_utc = is_utc;
        instant->has_fields = true;
    }
    time_fields(time);
    return time;
}

static VALUE time_in_zone(VALUE time, bool is_utc) {
    VALUE copy = time_allocate(rb_obj_class(time));
    *instant_of(copy) = *instant_of(time);
    return time_set_zone(copy, is_utc);
}

static VALUE time_make_utc(VALUE self) {
    return time_set_zone(self, true);
}

static VALUE time_make_local(VALUE self) {
    return time_set_zone(self, false);
}

static VALUE time_get_utc(VALUE self) {
    return time_in_zone(self, true);
}

static VALUE time_get_local(VALUE self) {
    return time_in_zone(self, false);
}

static VALUE time_is_utc(VALUE self) {
    return boolean(instant_of(self)->is_utc);
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("now", rb_class_new_instance),
    SINGLETON_METHOD("at", time_at),
    SINGLETON_METHOD("times", time_times),
    METHOD("initialize", time_initialize),
    METHOD("initialize_copy", time_initialize_copy),
    METHOD("to_i", time_to_i),
    METHOD("tv_sec", time_to_i),
    METHOD("usec", time_usec),
    METHOD("tv_usec", time_usec),
    METHOD("to_f", time_to_f),
    METHOD("<=>", time_order),
    METHOD("eql?", time_eql),
    METHOD("hash", time_hash),
    METHOD("+", time_plus),
    METHOD("-", time_minus),
    METHOD("succ", time_successor),
    METHOD("utc", time_make_utc),
    METHOD("gmtime", time_make_utc),
    METHOD("localtime", time_make_local),
    METHOD("getutc", time_get_utc),
    METHOD("getgm", time_get_utc),
    METHOD("getlocal", time_get_local),
    METHOD("utc?", time_is_utc),
    METHOD("gmt?", time_is_utc),
};

void time_init(void) {
    rb_cTime = rb_define_class("Time", rb_cObject);
    rb_include_module(rb_cTime, rb_mComparable);
    rb_define_alloc_func(rb_cTime, time_allocate);
    METHODS_DEFINE(rb_cTime, methods);
    time_calendar_init();
    time_text_init();
}
