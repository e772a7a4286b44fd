/* Time as a String: strftime, to_s, and the eight bytes that Marshal stores. */
#include "core/string/string.h"
#include "core/time/instant.h"

#include <endian.h>
#include <stdint.h>

/* strftime returns 0 both for an empty result and for one that does not fit. As in 1.8, a result
 * this many times longer than its format counts as empty. */
enum {
    GROWTH_LIMIT = 1024
};

static void fields_append(VALUE output, const struct tm *fields, const char *format) {
    long format_length = (long)strlen(format);
    for (long room = format_length + 64; room <= format_length * GROWTH_LIMIT; room *= 2) {
        long length = (long)strftime(string_reserve(output, room), (size_t)room, format, fields);
        rb_str_set_len(output, RSTRING_LEN(output) + length);
        if (length > 0) {
            return;
        }
    }
}

static VALUE time_format(VALUE time, const char *format) {
    VALUE output = rb_str_buf_new(0);
    fields_append(output, time_fields(time), format);
    return output;
}

static VALUE time_strftime(VALUE self, VALUE format) {
    StringValue(format);
    if (RSTRING_LEN(format) == 0) {
        rb_warning("strftime called with empty format string");
    }
    /* The copy is sure to end in a NUL. C's strftime gets one piece between NULs at a time. */
    format = rb_str_new(RSTRING_PTR(format), RSTRING_LEN(format));
    VALUE output = time_format(self, RSTRING_PTR(format));
    for (long i = 0; i < RSTRING_LEN(format); i++) {
        if (RSTRING_PTR(format)[i] == '\0') {
            string_append_byte(output, '\0');
            fields_append(output, time_fields(self), RSTRING_PTR(format) + i + 1);
        }
    }
    return output;
}

static VALUE time_to_s(VALUE self) {
    return time_format(self, instant_of(self)->is_utc ? "%a %b %d %H:%M:%S UTC %Y"
                                                      : "%a %b %d %H:%M:%S %z %Y");
}

static VALUE time_asctime(VALUE self) {
    return time_format(self, "%a %b %e %H:%M:%S %Y");
}

/* Marshal's form is one little-endian word of these fields, all in UTC. Without the HAS_CALENDAR
 * bit it is an older form: 32 bits of seconds, then 32 of microseconds. */

enum {
    DUMP_SIZE = 8
};

enum dump_field {
    HOUR,
    DAY,
    MONTH,
    YEAR,
    IS_UTC,
    HAS_CALENDAR,
    MICROSECOND,
    SECOND,
    MINUTE,
    DUMP_FIELDS
};

static const int dump_widths[DUMP_FIELDS] = {
    [HOUR] = 5,         [DAY] = 5,          [MONTH] = 4,  [YEAR] = 16,  [IS_UTC] = 1,
    [HAS_CALENDAR] = 1, [MICROSECOND] = 20, [SECOND] = 6, [MINUTE] = 6,
};

/* Marshal saves the String's instance variables, so the Time's travel on it. */
static VALUE with_variables_of(VALUE target, VALUE source) {
    if (FL_TEST(source, FL_EXIVAR)) {
        rb_copy_generic_ivar(target, source);
        FL_SET(target, FL_EXIVAR);
    }
    return target;
}

static VALUE time_dump(int argc, VALUE *argv, VALUE self) {
    (void)argv;
    arguments_check(argc, 0, 1);
    const struct instant *instant = instant_of(self);
    struct tm utc = calendar_fields(instant->since_epoch.tv_sec, true);
    if (utc.tm_year < 0 || utc.tm_year > UINT16_MAX) {
        rb_raise(rb_eArgError, "year too big to marshal");
    }
    const int values[DUMP_FIELDS] = {
        [HOUR] = utc.tm_hour,
        [DAY] = utc.tm_mday,
        [MONTH] = utc.tm_mon,
        [YEAR] = utc.tm_year,
        [IS_UTC] = instant->is_utc,
        [HAS_CALENDAR] = true,
        [MICROSECOND] = (int)instant->since_epoch.tv_usec,
        [SECOND] = utc.tm_sec,
        [MINUTE] = utc.tm_min,
    };
    uint64_t word = 0;
    for (int i = DUMP_FIELDS - 1; i >= 0; i--) {
        word = word << dump_widths[i] | (uint64_t)values[i];
    }
    word = htole64(word);
    return with_variables_of(rb_str_new((const char *)&word, DUMP_SIZE), self);
}

static VALUE time_from_dump(VALUE klass, uint64_t word) {
    int values[DUMP_FIELDS];
    uint64_t rest = word;
    for (int i = 0; i < DUMP_FIELDS; i++) {
        values[i] = (int)(rest & ((1U << dump_widths[i]) - 1));
        rest >>= dump_widths[i];
    }
    if (!values[HAS_CALENDAR]) {
        return time_new(klass, (uint32_t)word, (long)(word >> 32), false);
    }
    struct tm utc = {
        .tm_year = values[YEAR],
        .tm_mon = values[MONTH],
        .tm_mday = values[DAY],
        .tm_hour = values[HOUR],
        .tm_min = values[MINUTE],
        .tm_sec = values[SECOND],
    };
    return time_new(klass, timegm(&utc), values[MICROSECOND], values[IS_UTC]);
}

static VALUE time_load(VALUE klass, VALUE dump) {
    StringValue(dump);
    if (RSTRING_LEN(dump) != DUMP_SIZE) {
        rb_raise(rb_eTypeError, "marshaled time format differ");
    }
    uint64_t word;
    memcpy(&word, RSTRING_PTR(dump), DUMP_SIZE);
    return with_variables_of(time_from_dump(klass, le64toh(word)), dump);
}

static const struct method_definition methods[] = {
    METHOD("strftime", time_strftime),    METHOD("to_s", time_to_s),
    METHOD("inspect", time_to_s),         METHOD("asctime", time_asctime),
    METHOD("ctime", time_asctime),        METHOD("_dump", time_dump),
    SINGLETON_METHOD("_load", time_load),
};

void time_text_init(void) {
    METHODS_DEFINE(rb_cTime, methods);
}
