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
    size_t filled = 1;
    sites[0] = activation->site;
    for (size_t depth = activation->depth; depth > 0 && filled < count; depth--) {
        if (!activation->calls[depth - 1].stand_in) {
            sites[filled++] = activation->calls[depth - 1].caller;
        }
    }
    MEMZERO(sites + filled, site_t, count - filled);
}

enum function_role {
    ROLE_UNKNOWN,
    ROLE_ORDINARY,
    ROLE_INIT,
    ROLE_STANDARD, /* of the C++ library */
};

static enum function_role role_by_name(const char *name) {
    static const char *const standard_prefixes[] = {"_ZSt", "_ZNS", "_ZNKS", "_ZN9__gnu_cxx",
                                                    "_ZNK9__gnu_cxx"};
    for (size_t i = 0; i < COUNT_OF(standard_prefixes); i++) {
        if (strncmp(name, standard_prefixes[i], strlen(standard_prefixes[i])) == 0) {
            return ROLE_STANDARD;
        }
    }
    return strncmp(name, "Init_", strlen("Init_")) == 0 ? ROLE_INIT : ROLE_ORDINARY;
}

static enum function_role role_at(site_t site) {
    static struct map roles = {.value_size = sizeof(uint64_t)};
    uint64_t *role = map_ensure(&roles, site);
    if (*role == ROLE_UNKNOWN) {
        Dl_info function;
        bool is_named = dladdr((void *)site, &function) && function.dli_sname;
        *role = is_named ? role_by_name(function.dli_sname) : ROLE_ORDINARY;
    }
    return (enum function_role) * role;
}

static void activation_begin(uintptr_t frame, site_t site) {
    const struct activation *outer = activation_current();
    struct activation *activation = spare_activations.count > 0
                                        ? (void *)vector_pop(&spare_activations)
                                        : untracked_reallocate(NULL, sizeof *activation);
    activation->frame = running.frame;
    activation->base = frame;
    activation->epoch = outer ? outer->epoch : ++checker.epoch;
    activation->is_init =
        checker.phase == PHASE_RUNNING && ((outer && outer->is_init) || role_at(site) == ROLE_INIT);
    activation->site = site;
    activation->just_stored = 0;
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

static void call_add(struct activation *activation, uintptr_t frame, site_t caller, site_t site) {
    if (activation->depth == ACTIVATION_DEPTH) {
        return;
    }
    site_t stand_in = 0;
    if (role_at(site) == ROLE_STANDARD) {
        stand_in = activation_stand_in(activation) ? activation_stand_in(activation) : caller;
    }
    activation->calls[activation->depth++] = (struct c_call){frame, caller, stand_in};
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
        call_add(activation, frame, caller, site);
        activation_move_to(activation, site);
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
