/* Paths and file status, for the rest of the runtime. */
#ifndef CORE_FILE_FILE_H
#define CORE_FILE_FILE_H

#include "core/builtin.h"

#pragma GCC visibility push(hidden)

/* Converts `*name` to a String and returns its bytes, which later changes to it leave alone.
 * Refuses a null byte, and taint under $SAFE. */
const char *path_text(VALUE *name);

/* The working directory, as a new tainted String. */
VALUE path_working_directory(void);

#pragma GCC visibility pop

#endif
