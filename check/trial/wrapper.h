/* The Data objects that the extension has made. The checker, not the collector, ends their lives,
 * so that it is watching when each dmark and dfree runs. */
#ifndef CHECK_TRIAL_WRAPPER_H
#define CHECK_TRIAL_WRAPPER_H

#include "check/check.h"

#pragma GCC visibility push(hidden)

/* `object` may also be fresh from rb_newobj, and become a Data object later or never. */
void wrapper_add(VALUE object, bool is_from_init);

/* Traces one in a trial. */
void wrapper_trace(void *object);

/* Leaves the dmark that is running. */
_Noreturn void wrapper_abandon_marking(void);

/* Takes away its dmark and dfree. */
void wrapper_disarm(VALUE object);

/* Takes any object. */
bool wrapper_is_dead(VALUE object);

/* Visits those that have not had their dfree. */
void wrappers_each(void (*visit)(VALUE wrapper));

/* Marks them in a real collection. */
void wrappers_spare(void);

/* Runs the dfree of those that the latest trial did not reach. */
void wrappers_finalize_dead(void);

/* Runs the dfree of all but those that are meant to last: the ones made at load time, and the
 * registered ones that have none. */
void wrappers_finalize_all(void);

#pragma GCC visibility pop

#endif
