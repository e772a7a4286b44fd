/* Each touch of memory or of an object by the extension, whether its own code makes it or a
 * function that it calls, is sent to the rules that care. */
#ifndef CHECK_CALLS_ACCESS_H
#define CHECK_CALLS_ACCESS_H

#include "check/calls/activation.h"

#pragma GCC visibility push(hidden)

void access_memory(struct activation *activation, uintptr_t address, bool is_store);

/* An argument may be an object, a pointer or neither. */
void access_argument(struct activation *activation, uintptr_t word);

/* The runtime is about to read these on the extension's behalf. */
void access_objects(struct activation *activation, const VALUE *objects, long count);

#pragma GCC visibility pop

#endif
