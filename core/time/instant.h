/* What a Time holds. */
#ifndef CORE_TIME_INSTANT_H
#define CORE_TIME_INSTANT_H

#include "core/numeric/numeric.h"

#include <time.h>

#pragma GCC visibility push(hidden)

enum {
    MICROSECONDS_PER_SECOND = 1000000,
    TM_YEAR_BASE = 1900
};

/* No header of 1.8 declares this, but extensions copy its layout to read a Time quickly. */
struct instant {
    struct timeval since_epoch; /* with 0 <= tv_usec < 1,000,000 */
    struct tm fields;
    int is_utc;
    int has_fields;
};

static inline struct instant *instant_of(VALUE time) {
    return DATA_PTR(time);
}

/* `microseconds` may be negative, or more than a second. */
VALUE time_new(VALUE klass, time_t seconds, long microseconds, bool is_utc);

/* The date and time of day in the Time's zone. Raises if the year does not fit an int. */
const struct tm *time_fields(VALUE time);

/* The same for any moment, with no cache. */
struct tm calendar_fields(time_t seconds, bool is_utc);

void time_calendar_init(void);
void time_text_init(void);

#pragma GCC visibility pop

#endif
