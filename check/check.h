/* The checking collector: the state that all its parts share.
 *
 * It is the ordinary runtime, plus trials. A trial is a strict marking, with none of the roots that
 * forgive an extension, made at a moment when 1.8 could have collected: as a C method starts, or as
 * it calls something that allocates. What a trial does not reach is dead from then on, and a dead
 * wrapper gets its dfree, but nothing is swept. The extension runs on against intact memory, while
 * probes in its code report each touch of something dead. The object is then revived, so that one
 * fault causes no others and one run finds them all.
 *
 * Real collections still happen, rarely, to bound memory. They spare whatever C memory mentions.
 *
 * The checker knows addresses only. It writes them to a log, which cli/check turns into words.
 */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "gc.h"

#pragma GCC visibility push(hidden)

/* An address in the extension's code: the return address of a probe or of a call. 0 is unknown. */
typedef uintptr_t site_t;

enum phase {
    PHASE_RUNNING,
    PHASE_MARKING, /* in a dmark, during a trial */
    PHASE_FREEING, /* in a dfree */
    PHASE_OFF,
};

struct checker {
    enum phase phase;
    uint32_t trial;  /* the number of the latest trial */
    uint32_t epoch;  /* counts the times that Ruby has called into C, not counting nested calls */
    uint32_t edits;  /* counts whatever might change what a dmark does */
    uint32_t test;   /* the number of the latest test to start, or 0 */
    VALUE test_base; /* the class that tests are instances of, or 0 */
    VALUE subject;   /* the wrapper whose dmark or dfree is running */
    site_t subject_function;
};

extern struct checker checker;

/* Libraries may run the extension's code on threads of their own, which are not followed. */
extern _Thread_local bool checker_owns_thread __attribute__((tls_model("initial-exec")));

static inline bool checker_is_listening(void) {
    return checker_owns_thread && checker.phase != PHASE_OFF && !heap_is_collecting();
}

static inline bool is_on_stack(const void *address) {
    return address >= __builtin_frame_address(0) && address < gc_stack_base();
}

/* Where the checked libraries are. */
bool checked_code_contains(uintptr_t address);
bool checked_statics_contain(uintptr_t address);
void checked_statics_each(void (*visit)(uintptr_t start, uintptr_t end));

/* Null for test 0. */
const char *checker_test_name(uint32_t test);

/* Has the checker attach to each probed library that is loaded from now on. */
void checker_start(const char *log_folder);

#pragma GCC visibility pop

#endif
