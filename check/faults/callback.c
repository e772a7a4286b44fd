/* What dmark and dfree may not do. */
#include "check/faults/faults.h"
#include "check/memory/reach.h"
#include "check/report/finding.h"
#include "check/trial/trial.h"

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
    if (word == UNINITIALISED_WORD) {
        return "uninitialised";
    }
    if (FIXNUM_P(word) || SYMBOL_P(word) || word <= Qundef) {
        return NULL;
    }
    const struct record *record = record_if_object(word);
    if (!record) {
        return heap_contains((void *)word) && word % sizeof word == 0 ? "freed" : "not-an-object";
    }
    return record->seen + 1 < checker.trial || record->is_recycled ? "freed" : NULL;
}

static void bad_mark_report(const struct activation *activation, const char *cause, VALUE word) {
    const VALUE *slot = slot_last_loaded();
    reach_begin();
    const struct malloc_block *block = reach_block_at((uintptr_t)slot);
    callback_finding_begin("bad-mark", cause, activation);
    if ((block || checked_statics_contain((uintptr_t)slot)) && *slot == word) {
        finding_slot(slot, block);
    }
    finding_object(record_if_object(word) ? word : checker.subject);
    finding_end();
}

void mark_check(const struct activation *activation, VALUE object) {
    const char *cause = mark_fault(object);
    if (cause && finding_is_new("bad-mark", activation->site)) {
        bad_mark_report(activation, cause, object);
    }
    if (cause && record_if_object(object)) {
        trial_revive(object);
    }
    if (!cause && !SPECIAL_CONST_P(object) && !DATA_PTR(checker.subject) &&
        finding_is_new("null-data-mark", checker.subject_function)) {
        callback_finding_begin("null-data-mark", "marks", activation);
        finding_object(checker.subject);
        finding_end();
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

void callback_call_check(const struct activation *activation, const struct import *import) {
    if (checker.phase == PHASE_MARKING && (import->traits & (COLLECTS | CALLS_RUBY))) {
        marking_allocation_report(import->name);
    } else if (checker.phase == PHASE_FREEING && (import->traits & CALLS_RUBY)) {
        call_report("free-calls", activation, import->name, checker.subject);
    }
}

/* What the dfree has made itself, and what is registered or permanent, cannot have died first. */
void freeing_access_check(const struct activation *activation, VALUE object,
                          const struct record *record) {
    bool is_new = record->object.made >= activation->epoch && record->object.stacked == 0 &&
                  !record_is_dead(record) && record->object.referred == 0;
    if (object != checker.subject && !is_new && !record->is_rooted) {
        call_report("free-reads", activation, NULL, object);
    }
}
