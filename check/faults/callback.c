/* What dmark and dfree may not do. */
#include "check/faults/faults.h"
#include "check/memory/reach.h"
#include "check/report/finding.h"
#include "check/trial/trial.h"
#include "check/trial/wrapper.h"

enum {
    /* No memory is mapped below this, so an address there is a field of a null pointer. */
    NULL_PAGE_BYTES = 4096
};

static void callback_finding_begin(const char *kind, const char *cause,
                                   const struct activation *activation) {
    finding_begin(kind, cause);
    finding_wrapper(checker.subject, checker.subject_function);
    if (activation) {
        finding_site("used", activation->site);
        finding_callers(activation);
    }
}

/* Null if the word is fit to be marked. */
static const char *mark_fault(VALUE word) {
    if (FIXNUM_P(word) || SYMBOL_P(word) || word <= Qundef) {
        return NULL;
    }
    const struct record *record = record_if_object(word);
    if (!record) {
        return heap_contains((void *)word) && word % sizeof word == 0 ? "freed" : "not-an-object";
    }
    return record->seen + 1 < checker.trial || record->is_recycled ? "freed" : NULL;
}

static void bad_mark_report(const struct activation *activation, const char *cause,
                            const VALUE *slot, VALUE word) {
    if (!finding_is_new(cause, activation->site)) {
        return;
    }
    reach_begin();
    const struct malloc_block *block = reach_block_at((uintptr_t)slot);
    callback_finding_begin("bad-mark", cause, activation);
    if (block || checked_statics_contain((uintptr_t)slot)) {
        finding_slot(slot, block);
    }
    finding_object(record_if_object(word) ? word : checker.subject);
    finding_end();
}

void mark_check(const struct activation *activation, VALUE object) {
    const char *cause = mark_fault(object);
    if (cause) {
        const VALUE *slot = slot_last_loaded_with(object);
        bad_mark_report(activation, cause, slot, object);
    }
    if (cause && record_if_object(object)) {
        record_of(object)->was_missed = !record_of(object)->is_recycled;
        trial_revive(object);
    }
    if (!cause && !SPECIAL_CONST_P(object) && !DATA_PTR(checker.subject) &&
        finding_is_new("null-data-mark", checker.subject_function)) {
        callback_finding_begin("null-data-mark", "marks", activation);
        finding_object(checker.subject);
        finding_end();
    }
}

static bool is_uninitialised(const void *address, size_t size) {
    static const VALUE pattern = UNINITIALISED_WORD;
    return size >= sizeof(int) && size <= sizeof pattern && memcmp(address, &pattern, size) == 0;
}

void callback_load_check(const struct activation *activation, const void *address, size_t size) {
    bool is_marking = checker.phase == PHASE_MARKING;
    if ((uintptr_t)address < NULL_PAGE_BYTES) {
        if (is_marking) {
            bad_mark_report(activation, "null", NULL, Qnil);
            wrapper_abandon_marking();
        }
    } else if (is_uninitialised(address, size)) {
        if (is_marking) {
            bad_mark_report(activation, "uninitialised", address, Qnil);
        }
        memset((void *)address, 0, size);
    }
}

static void call_report(const char *cause, const struct activation *activation,
                        const char *function, VALUE object) {
    /* One finding for each callback: the first offence usually leads to the others. */
    if (finding_is_new("call-during-gc", checker.subject_function)) {
        callback_finding_begin("call-during-gc", cause, activation);
        finding_text("callee", function);
        finding_object(object);
        finding_end();
    }
}

void marking_allocation_report(const char *function) {
    call_report("mark-allocates", activation_current(), function, checker.subject);
}

static bool object_is_from_dfree(const struct activation *activation, const struct record *record) {
    return record->object.made >= activation->epoch && record->object.stacked == 0 &&
           !record_is_dead(record) && record->object.referred == 0;
}

/* The collection may have interrupted a change to the same object. */
static bool call_changes_other_object(const struct activation *activation,
                                      const struct import *import, const uintptr_t *arguments) {
    const struct record *record = import->traits & CHANGES ? record_if_object(arguments[0]) : NULL;
    return record && !object_is_from_dfree(activation, record);
}

void callback_call_check(const struct activation *activation, const struct import *import,
                         const uintptr_t *arguments) {
    if (checker.phase == PHASE_MARKING && (import->traits & (COLLECTS | CALLS_RUBY))) {
        marking_allocation_report(import->name);
    } else if (checker.phase == PHASE_FREEING &&
               ((import->traits & CALLS_RUBY) ||
                call_changes_other_object(activation, import, arguments))) {
        call_report("free-calls", activation, import->name, checker.subject);
    }
}

/* What the dfree has made itself, and what is registered or permanent, cannot have died first. */
void freeing_access_check(const struct activation *activation, VALUE object,
                          const struct record *record) {
    if (object != checker.subject && !object_is_from_dfree(activation, record) &&
        !record->is_rooted) {
        call_report("free-reads", activation, NULL, object);
    }
}
