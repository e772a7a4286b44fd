/* For Criterion tests of the C API. The core is booted before each test, with no evaluator. */
#ifndef TEST_SUPPORT_RUNTIME_H
#define TEST_SUPPORT_RUNTIME_H

#include <criterion/criterion.h>

#include "core/boot.h"
#include "core/builtin.h"

#define RUNTIME_SUITE(name) TestSuite(name, .init = core_boot)

/* What `body(data)` raises, as "ArgumentError: message", or "nothing". */
const char *raised_by(VALUE (*body)(VALUE), VALUE data);

/* The text of value.inspect. */
const char *inspected(VALUE value);

/* Overwrites the dead part of the stack, so that stale words there keep nothing alive. */
void stack_clear(void);

#define assert_inspects(value, expected) cr_assert_str_eq(inspected(value), expected)
#define assert_raises(body, data, expected) cr_assert_str_eq(raised_by(body, data), expected)

#endif
