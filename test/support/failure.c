/* Failing each allocation of an operation in turn. */
#include "test/support/failure.h"

#include "gc.h"
#include "heap/tools.h"

#include <fcntl.h>

enum {
    DESCRIPTORS_CHECKED = 256
};

TOOL_FUNCTION int __lsan_do_recoverable_leak_check(void);

static int descriptors_count(void) {
    stack_clear();
    rb_gc();
    int count = 0;
    for (int descriptor = 0; descriptor < DESCRIPTORS_CHECKED; descriptor++) {
        count += fcntl(descriptor, F_GETFD) != -1;
    }
    return count;
}

/* Returns whether the operation got as far as that allocation. */
static bool failure_try(VALUE (*operation)(VALUE), VALUE data, const char *expected, size_t place) {
    size_t failures_before = heap_statistics.failed_allocations;
    int state = 0;
    heap_fail_allocation(place);
    VALUE result = rb_protect(operation, data, &state);
    heap_fail_allocation(0);
    bool has_failed = heap_statistics.failed_allocations > failures_before;

    if (state == 0) {
        cr_assert_str_eq(inspected(result), expected, "allocation %zu of %s gave %s, not %s", place,
                         inspected(data), inspected(result), expected);
    } else {
        cr_assert(has_failed && rb_obj_class(ruby_errinfo) == rb_eNoMemError,
                  "allocation %zu of %s raised %s", place, inspected(data),
                  inspected(ruby_errinfo));
    }
    heap_collect(HEAP_MINOR, HEAP_CAUSE_STRESS);
    return has_failed;
}

static void failures_try(VALUE (*operation)(VALUE), VALUE data, const char *expected,
                         bool persist) {
    heap_settings.failures_persist = persist;
    size_t place = 1;
    while (failure_try(operation, data, expected, place)) {
        place++;
    }
    cr_assert_gt(place, 1, "%s allocates nothing", inspected(data));
}

void failures_survive(VALUE (*operation)(VALUE), VALUE data, const char *expected) {
    heap_settings.verify = true;
    int descriptors = descriptors_count();
    failures_try(operation, data, expected, false);
    failures_try(operation, data, expected, true);

    cr_assert_leq(descriptors_count(), descriptors, "%s lost a descriptor", inspected(data));
    if (__lsan_do_recoverable_leak_check) {
        cr_assert_eq(__lsan_do_recoverable_leak_check(), 0, "%s lost memory", inspected(data));
    }
}
