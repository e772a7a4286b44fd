/* For Criterion tests that touch files: each one runs in an empty directory of its own. */
#ifndef TEST_SUPPORT_SCRATCH_H
#define TEST_SUPPORT_SCRATCH_H

#include "test/support/runtime.h"

#define SCRATCH_SUITE(name) TestSuite(name, .init = scratch_enter, .fini = scratch_leave)

void scratch_enter(void);
void scratch_leave(void);

void scratch_write(const char *path, const char *text);

/* The contents of a file, as the bytes of a new String. */
const char *scratch_read(const char *path);

#endif
