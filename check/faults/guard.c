/* Buffers whose owner is held by nothing but a C variable.
 *
 * A checked extension is not optimised, so the variable is still there. The question is whether an
 * optimiser would have kept it, which it must only if the variable is used again. A suspicion is
 * therefore dropped if the owner is seen in use later. Otherwise, if the buffer was used after the
 * trial, the log says where the variables are, and cli/check reads the source for uses that this
 * run did not reach or that probes do not see. */
#include "check/faults/faults.h"
#include "check/memory/vector.h"
#include "check/report/finding.h"

#include <unwind.h>

enum {
    VARIABLE_LIMIT = 8
};

struct suspicion {
    struct suspicion *earlier; /* about the same owner, from a trial at another site */
    const struct record *buffer;
    site_t collected_at;
    site_t borrowed_at;
    site_t used_at;
    size_t variable_count;
    struct {
        site_t site;   /* where its function was */
        long position; /* from the function's canonical frame address */
    } variables[VARIABLE_LIMIT];
};

/* Frames. */

static _Unwind_Reason_Code frame_note(struct _Unwind_Context *context, void *data) {
    struct c_frames *found = data;
    site_t site = _Unwind_GetIP(context);
    /* What the unwinder calls this frame's address is its callee's, and so the low end of this. */
    uintptr_t low = _Unwind_GetCFA(context);
    if (!checked_code_contains(site)) {
        found->high = found->count > 0 ? low : 0;
        return found->count > 0 ? _URC_END_OF_STACK : _URC_NO_REASON;
    }
    if (found->count == C_FRAME_LIMIT) {
        return _URC_END_OF_STACK;
    }
    found->frames[found->count].site = site;
    found->frames[found->count++].low = low;
    return _URC_NO_REASON;
}

void c_frames_find(struct c_frames *frames) {
    struct c_frames found = {0};
    _Unwind_Backtrace(frame_note, &found);
    if (found.high) {
        *frames = found;
    }
}

/* Returns false if there are too many to list. */
static bool variables_find(struct suspicion *suspicion, VALUE owner,
                           const struct c_frames *frames) {
    for (size_t i = 0; i < frames->count; i++) {
        uintptr_t high = i + 1 < frames->count ? frames->frames[i + 1].low : frames->high;
        for (const VALUE *word = (VALUE *)frames->frames[i].low; (uintptr_t)word < high; word++) {
            if (*word != owner) {
                continue;
            }
            if (suspicion->variable_count == VARIABLE_LIMIT) {
                return false;
            }
            suspicion->variables[suspicion->variable_count].site = frames->frames[i].site;
            suspicion->variables[suspicion->variable_count++].position =
                (long)((uintptr_t)word - high);
        }
    }
    return true;
}

/* Suspicions. */

static size_t borrow_count(const struct activation *activation) {
    return activation->borrow_count < ACTIVATION_BORROWS ? activation->borrow_count
                                                         : ACTIVATION_BORROWS;
}

static void suspicion_drop(struct borrow *borrow) {
    struct suspicion *earlier = borrow->suspicion->earlier;
    untracked_reallocate(borrow->suspicion, 0);
    borrow->suspicion = earlier;
}

static bool suspicions_include(const struct suspicion *suspicion, site_t collected_at) {
    while (suspicion && suspicion->collected_at != collected_at) {
        suspicion = suspicion->earlier;
    }
    return suspicion != NULL;
}

static const struct record *buffer_if_unreached(VALUE owner) {
    const struct record *record = record_if_object(owner);
    if (!record || record->seen + 1 != checker.trial) {
        return NULL;
    }
    const void *bytes = has_type(owner, T_STRING) ? (void *)RSTRING_PTR(owner) : RARRAY_PTR(owner);
    /* That another object shares the buffer is luck: with other contents, it would not. */
    return gc_buffer_is_managed(bytes) ? record_of((uintptr_t)bytes) : NULL;
}

void guards_suspect(struct activation *activation, const struct c_frames *frames) {
    for (size_t i = 0; i < borrow_count(activation); i++) {
        struct borrow *borrow = &activation->borrows[i];
        const struct record *buffer = buffer_if_unreached(borrow->owner);
        /* Of two trials that the buffer was not used between, the later has less code after it that
         * might mention the variable. */
        if (buffer && borrow->suspicion && !borrow->suspicion->used_at) {
            suspicion_drop(borrow);
        }
        if (!buffer || suspicions_include(borrow->suspicion, activation->site)) {
            continue;
        }
        struct suspicion suspicion = {.earlier = borrow->suspicion,
                                      .buffer = buffer,
                                      .collected_at = activation->site,
                                      .borrowed_at = buffer->buffer.borrowed_at};
        if (variables_find(&suspicion, borrow->owner, frames)) {
            borrow->suspicion = untracked_reallocate(NULL, sizeof suspicion);
            *borrow->suspicion = suspicion;
        }
    }
}

void guard_note_buffer_use(struct activation *activation, const struct record *buffer) {
    struct borrow *borrow = borrow_find(activation, buffer->buffer.owner);
    struct suspicion *suspicion = borrow ? borrow->suspicion : NULL;
    if (suspicion && suspicion->buffer == buffer && !suspicion->used_at) {
        suspicion->used_at = activation->site;
    }
}

/* The last turn of a loop looks guilty although the turns before it show that the variable is
 * needed, so an acquittal holds for the site. */
void guard_note_owner_use(struct activation *activation, VALUE object) {
    struct borrow *borrow = borrow_find(activation, object);
    for (; borrow && borrow->suspicion; suspicion_drop(borrow)) {
        const struct suspicion *suspicion = borrow->suspicion;
        if (finding_is_new("acquitted", suspicion->collected_at ^ suspicion->borrowed_at << 1)) {
            finding_begin("unguarded-pointer", "acquitted");
            finding_site("collected", suspicion->collected_at);
            finding_site("borrowed", suspicion->borrowed_at);
            finding_end();
        }
    }
}

static void suspicion_report(const struct suspicion *suspicion, VALUE owner) {
    finding_begin("unguarded-pointer", "droppable");
    finding_site("used", suspicion->used_at);
    finding_site("collected", suspicion->collected_at);
    finding_site("borrowed", suspicion->borrowed_at);
    if (record_if_object(owner)) {
        finding_object(owner);
    }
    for (size_t i = 0; i < suspicion->variable_count; i++) {
        finding_site("frame", suspicion->variables[i].site);
        finding_number("position", suspicion->variables[i].position);
    }
    finding_end();
}

void guard_conclude(struct borrow *borrow) {
    for (; borrow->suspicion; suspicion_drop(borrow)) {
        const struct suspicion *suspicion = borrow->suspicion;
        /* The verdict depends on the outermost caller that has the owner in a variable. */
        size_t count = suspicion->variable_count;
        site_t outermost = count > 0 ? suspicion->variables[count - 1].site : 0;
        uintptr_t key = suspicion->collected_at ^ suspicion->borrowed_at << 1 ^ outermost << 2;
        if (suspicion->used_at && finding_is_new("droppable", key)) {
            suspicion_report(suspicion, borrow->owner);
        }
    }
}

void guards_conclude(struct activation *activation) {
    for (size_t i = 0; i < borrow_count(activation); i++) {
        guard_conclude(&activation->borrows[i]);
    }
}
