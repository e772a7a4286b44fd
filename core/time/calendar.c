/* Time as a date and a time of day: reading those fields, and making a Time from them. */
#include "core/time/instant.h"

#include <errno.h>
#include <strings.h>

struct tm calendar_fields(time_t seconds, bool is_utc) {
    struct tm fields;
    if (!is_utc) {
        /* localtime_r alone would miss a change to ENV["TZ"]. */
        tzset();
    }
    if (!(is_utc ? gmtime_r : localtime_r)(&seconds, &fields)) {
        rb_raise(rb_eArgError, "%s error", is_utc ? "gmtime" : "localtime");
    }
    return fields;
}

const struct tm *time_fields(VALUE time) {
    struct instant *instant = instant_of(time);
    if (!instant->has_fields) {
        instant->fields = calendar_fields(instant->since_epoch.tv_sec, instant->is_utc);
        instant->has_fields = true;
    }
    return &instant->fields;
}

/* Reading. */

static VALUE time_second(VALUE self) {
    return INT2FIX(time_fields(self)->tm_sec);
}

static VALUE time_minute(VALUE self) {
    return INT2FIX(time_fields(self)->tm_min);
}

static VALUE time_hour(VALUE self) {
    return INT2FIX(time_fields(self)->tm_hour);
}

static VALUE time_day(VALUE self) {
    return INT2FIX(time_fields(self)->tm_mday);
}

static VALUE time_month(VALUE self) {
    return INT2FIX(time_fields(self)->tm_mon + 1);
}

static VALUE time_year(VALUE self) {
    return LONG2FIX((long)time_fields(self)->tm_year + TM_YEAR_BASE);
}

static VALUE time_weekday(VALUE self) {
    return INT2FIX(time_fields(self)->tm_wday);
}

static VALUE time_day_of_year(VALUE self) {
    return INT2FIX(time_fields(self)->tm_yday + 1);
}

static VALUE time_is_dst(VALUE self) {
    return boolean(time_fields(self)->tm_isdst > 0);
}

static VALUE time_zone(VALUE self) {
    return rb_str_new2(instant_of(self)->is_utc ? "UTC" : time_fields(self)->tm_zone);
}

static VALUE time_utc_offset(VALUE self) {
    return LONG2FIX(time_fields(self)->tm_gmtoff);
}

static VALUE time_to_a(VALUE self) {
    return rb_ary_new3(10, time_second(self), time_minute(self), time_hour(self), time_day(self),
                       time_month(self), time_year(self), time_weekday(self),
                       time_day_of_year(self), time_is_dst(self), time_zone(self));
}

/* Making. */

/* The arguments of Time.utc and Time.local, in their usual order. */
enum {
    YEAR,
    MONTH,
    DAY,
    HOUR,
    MINUTE,
    SECOND,
    MICROSECOND,
    PART_COUNT
};

static long part_value(VALUE part) {
    return NUM2LONG(has_type(part, T_STRING) ? rb_str_to_inum(part, 10, false) : part);
}

static int in_range(long value, long lowest, long highest) {
    if (value < lowest || value > highest) {
        rb_raise(rb_eArgError, "argument out of range");
    }
    return (int)value;
}

static int part_read(VALUE part, int lowest, int highest) {
    return NIL_P(part) ? lowest : in_range(part_value(part), lowest, highest);
}

/* 1.8 reads 0 to 38 as 2000 to 2038, and 69 to 138 as years since 1900. */
static int year_read(VALUE part) {
    long year = part_value(part);
    if (year >= 0 && year <= 38) {
        rb_warning("2 digits year is used");
        year += 2000;
    } else if (year >= 69 && year <= 138) {
        rb_warning("2 or 3 digits year is used");
        year += TM_YEAR_BASE;
    }
    return in_range(year, (long)INT_MIN + TM_YEAR_BASE, INT_MAX);
}

static int month_read(VALUE part) {
    static const char names[][4] = {"jan", "feb", "mar", "apr", "may", "jun",
                                    "jul", "aug", "sep", "oct", "nov", "dec"};
    VALUE name = rb_check_string_type(part);
    for (int i = 0; i < 12 && !NIL_P(name) && RSTRING_LEN(name) == 3; i++) {
        if (strncasecmp(RSTRING_PTR(name), names[i], 3) == 0) {
            return i + 1;
        }
    }
    return part_read(NIL_P(name) ? part : name, 1, 12);
}

static time_t seconds_by(time_t (*convert)(struct tm *), struct tm fields) {
    errno = 0;
    time_t seconds = convert(&fields);
    if (seconds == -1 && errno == EOVERFLOW) {
        rb_raise(rb_eArgError, "time out of range");
    }
    return seconds;
}

/* When clocks change, a time of day may happen twice or never, and mktime's choice then depends on
 * its earlier calls. Here the offset from before the change is preferred. */
static time_t local_seconds(struct tm fields) {
    enum {
        SECONDS_PER_DAY = 24 * 60 * 60
    };
    time_t as_utc = seconds_by(timegm, fields);
    long before = calendar_fields(as_utc - SECONDS_PER_DAY, false).tm_gmtoff;
    long after = calendar_fields(as_utc - before, false).tm_gmtoff;
    bool is_after = after != before && calendar_fields(as_utc - after, false).tm_gmtoff == after;
    return as_utc - (is_after ? after : before);
}

static VALUE time_from_parts(int argc, const VALUE *argv, VALUE klass, bool is_utc) {
    /* The other form is that of Time#to_a, which starts with the seconds. */
    enum {
        TO_A_LENGTH = 10,
        TO_A_DST = 8
    };
    bool is_reversed = argc == TO_A_LENGTH;
    if (!is_reversed) {
        arguments_check(argc, 1, PART_COUNT + 1);
    }
    VALUE parts[PART_COUNT];
    for (int i = YEAR; i <= SECOND; i++) {
        parts[i] = i < argc ? argv[is_reversed ? SECOND - i : i] : Qnil;
    }
    parts[MICROSECOND] = argc == PART_COUNT ? argv[MICROSECOND] : Qnil;

    struct tm fields = {.tm_isdst = is_reversed && RTEST(argv[TO_A_DST])};
    fields.tm_year = year_read(parts[YEAR]) - TM_YEAR_BASE;
    fields.tm_mon = month_read(parts[MONTH]) - 1;
    fields.tm_mday = part_read(parts[DAY], 1, 31);
    fields.tm_hour = part_read(parts[HOUR], 0, 23);
    fields.tm_min = part_read(parts[MINUTE], 0, 59);
    fields.tm_sec = part_read(parts[SECOND], 0, 60);
    long microseconds = NIL_P(parts[MICROSECOND]) ? 0 : part_value(parts[MICROSECOND]);

    time_t seconds = is_utc || is_reversed ? seconds_by(is_utc ? timegm : mktime, fields)
                                           : local_seconds(fields);
    VALUE time = time_new(klass, seconds, microseconds, is_utc);
    /* The Time belongs to the zone of this moment, even if ENV["TZ"] changes later. */
    time_fields(time);
    return time;
}

static VALUE time_utc(int argc, VALUE *argv, VALUE klass) {
    return time_from_parts(argc, argv, klass, true);
}

static VALUE time_local(int argc, VALUE *argv, VALUE klass) {
    return time_from_parts(argc, argv, klass, false);
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("utc", time_utc),
    SINGLETON_METHOD("gm", time_utc),
    SINGLETON_METHOD("local", time_local),
    SINGLETON_METHOD("mktime", time_local),
    METHOD("sec", time_second),
    METHOD("min", time_minute),
    METHOD("hour", time_hour),
    METHOD("day", time_day),
    METHOD("mday", time_day),
    METHOD("month", time_month),
    METHOD("mon", time_month),
    METHOD("year", time_year),
    METHOD("wday", time_weekday),
    METHOD("yday", time_day_of_year),
    METHOD("dst?", time_is_dst),
    METHOD("isdst", time_is_dst),
    METHOD("zone", time_zone),
    METHOD("utc_offset", time_utc_offset),
    METHOD("gmt_offset", time_utc_offset),
    METHOD("gmtoff", time_utc_offset),
    METHOD("to_a", time_to_a),
};

void time_calendar_init(void) {
    METHODS_DEFINE(rb_cTime, methods);
}
