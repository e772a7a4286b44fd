/* What a checked extension tells the checker as it runs.
 *
 * The extension is compiled with -fsanitize=thread, which makes GCC and Clang call a function at
 * each load, store, entry and exit. It is then linked with probes.c in place of the sanitizer's
 * library. `site` is always an address in the extension's code, just after the probe's call. */
#ifndef CHECK_PROBES_PROBES_H
#define CHECK_PROBES_PROBES_H

#include <stddef.h>
#include <stdint.h>

#ifndef PROBE_LINKAGE
#define PROBE_LINKAGE __attribute__((visibility("default")))
#endif

/* These two come just before the access. */
PROBE_LINKAGE void rbshim_check_load(const void *address, size_t size, uintptr_t site);
PROBE_LINKAGE void rbshim_check_store(const void *address, size_t size, uintptr_t site);

/* `frame` is the function's frame pointer, and `caller` its return address. */
PROBE_LINKAGE void rbshim_check_enter(uintptr_t frame, uintptr_t caller, uintptr_t site);
PROBE_LINKAGE void rbshim_check_leave(uintptr_t frame);

#endif
