/* The log that cli/check reads.
 *
 * Each process writes N.log and N.maps in the folder that it is given, with the first N that is
 * free. A line of the log is one finding, as tab-separated `name=value` fields in which "%" escapes
 * any byte; a name may repeat. N.maps is /proc/self/maps as of the latest library. A finding is
 * written at once, so that it outlives a crash. Nothing here allocates. */
#ifndef CHECK_REPORT_FINDING_H
#define CHECK_REPORT_FINDING_H

#include "check/calls/activation.h"
#include "check/memory/block.h"

#pragma GCC visibility push(hidden)

void log_open(const char *folder);
void log_note_library(void);

/* True the first time that it is asked about this key in this family. */
bool finding_is_new(const char *family, uintptr_t key);

void finding_begin(const char *kind, const char *cause);
void finding_begin_in(uint32_t test, const char *kind, const char *cause);
void finding_end(void);

/* These three leave out a null or zero value. */
void finding_text(const char *name, const char *text);
void finding_address(const char *name, uintptr_t address);
void finding_site(const char *name, site_t site);

void finding_number(const char *name, long number);

/* Its class, and where it was made. */
void finding_object(VALUE object);
/* Its class, where it was made, and the dmark or dfree in question. */
void finding_wrapper(VALUE wrapper, site_t function);
void finding_block(const struct malloc_block *block);
/* `block` is the one that the slot is in, or null for a static. */
void finding_slot(const VALUE *slot, const struct malloc_block *block);
/* `link` is the word of `block` that leads to the memory in question. */
void finding_link(uintptr_t link, const struct malloc_block *block);
void finding_callers(const struct activation *activation);

#pragma GCC visibility pop

#endif
