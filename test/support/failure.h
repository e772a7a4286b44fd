/* Failing each allocation of an operation in turn. */
#ifndef TEST_SUPPORT_FAILURE_H
#define TEST_SUPPORT_FAILURE_H

#include "test/support/runtime.h"

/* Runs `operation(data)` with its first allocation failing, then its second, and so on, until it
 * makes no more. It does so twice: with that allocation alone failing, and with every later one
 * failing too. Each run must raise NoMemoryError or give what inspects as `expected`, and leave a
 * heap that verifies. No descriptor may be lost, nor, where LeakSanitizer can tell, any memory. */
void failures_survive(VALUE (*operation)(VALUE), VALUE data, const char *expected);

#endif
