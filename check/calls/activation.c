/* Following the extension's calls and returns. */
#include "check/calls/activation.h"

#include "check/faults/faults.h"
#include "check/memory/vector.h"
#include "check/probes/probes.h"

#include <dlfcn.h>

extern const char __executable_start[], __etext[];

static struct vector spare_activations;

struct activation *activation_current(void) {
    struct cleanup *cleanup = running.cleanup;
    while (cleanup && cleanup->run != activation_end) {
        cleanup = cleanup->previous;
    }
    return (struct activation *)cleanup;
}

void activation_sites(const struct activation *activation, site_t *sites, size_t count) {
    sites[0] = activation->site;
    for (size_t i = 1; i < count; i++) {
        sites[i] = i <= activation->depth ? activation->calls[activation->depth - i].caller : 0;
    }
}

static bool function_is_init(site_t site) {
    static struct map answers = {.value_size = sizeof(long)};
    long *answer = map_ensure(&answers, site);
    if (*answer == 0) {
        Dl_info function;
        bool is_named = dladdr((void *)site, &function) && function.dli_sname;
        *answer = is_named && strncmp(function.dli_sname, "Init_", 5) == 0 ? 1 : -1;
    }
    return *answer > 0;
}

static void activation_begin(uintptr_t frame, site_t site) {
    const struct activation *outer = activation_current();
    struct activation *activation = spare_activations.count > 0
                                        ? (void *)spare_activations.words[--spare_activations.count]
                                        : untracked_reallocate(NULL, sizeof *activation);
    activation->frame = running.frame;
    activation->base = frame;
    activation->epoch = outer ? outer->epoch : ++checker.epoch;
    activation->is_init =
        checker.phase == PHASE_RUNNING && ((outer && outer->is_init) || function_is_init(site));
    activation->site = site;
    activation->depth = 0;
    activation->borrow_count = 0;
    cleanup_push(&activation->cleanup, activation_end);
}

void activation_end(struct cleanup *cleanup) {
    struct activation *activation = (struct activation *)cleanup;
    guards_conclude(activation);
    vector_push(&spare_activations, (uintptr_t)activation);
}

/* Drops the calls at or below `frame`. There are several after the extension's own longjmp. */
static void calls_drop(struct activation *activation, uintptr_t frame) {
    while (activation->depth > 0 && activation->calls[activation->depth - 1].frame <= frame) {
        activation->depth--;
    }
}

void rbshim_check_enter(uintptr_t frame, uintptr_t caller, uintptr_t site) {
    if (!checker_is_listening()) {
        return;
    }
    struct activation *activation = activation_running();
    if (caller >= (uintptr_t)__executable_start && caller < (uintptr_t)__etext) {
        activation_begin(frame, site);
    } else if (activation) {
        calls_drop(activation, frame);
        if (activation->depth < ACTIVATION_DEPTH) {
            activation->calls[activation->depth].frame = frame;
            activation->calls[activation->depth++].caller = caller;
        }
        activation->site = site;
    }
}

void rbshim_check_leave(uintptr_t frame) {
    struct activation *activation = checker_is_listening() ? activation_running() : NULL;
    if (!activation) {
        return;
    }
    slot_settle();
    if (activation->base == frame) {
        cleanup_pop(&activation->cleanup);
        activation_end(&activation->cleanup);
    } else {
        calls_drop(activation, frame);
    }
}
