/* Trials: see check.h. */
#ifndef CHECK_TRIAL_TRIAL_H
#define CHECK_TRIAL_TRIAL_H

#include "check/calls/activation.h"

#pragma GCC visibility push(hidden)

/* schedule.c */

/* A collection could happen at `site` now. Runs a trial if that is worth its cost. `activation` is
 * null if a method is about to start. The arguments of the call are alive. */
void trial_consider(site_t site, struct activation *activation, const uintptr_t *arguments,
                    size_t count);

/* Makes the next one worth it. */
void trial_request(void);

/* Trials are paid for by what the program does, never by time, so every run makes the same ones. */
void trial_note_work(long units);

/* trial.c */

/* Returns the number of objects that it traced. */
size_t trial_run(struct activation *activation, const uintptr_t *arguments, size_t count);

/* A trial with no stack, at exit. */
void trial_run_last(void);

/* The epoch of the activation that the latest trial interrupted, or 0. */
uint32_t trial_epoch(void);

/* Brings a dead object back for good, with all that it refers to. */
void trial_revive(VALUE object);

#pragma GCC visibility pop

#endif
