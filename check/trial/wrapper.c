/* Running dmark and dfree under supervision. */
#include "check/trial/wrapper.h"

#include "check/faults/faults.h"
#include "check/memory/record.h"
#include "check/memory/vector.h"
#include "check/report/finding.h"
#include "check/trial/trial.h"
#include "core/gc/internal.h"
#include "rubysig.h"

/* On an entry of the list. */
#define FROM_INIT ((uintptr_t)1)

static struct vector wrappers;
static struct vector condemned;

void wrapper_add(VALUE object, bool is_from_init) {
    record_of(object)->is_wrapper = true;
    checker.edits++;
    /* One site may wrap several types. */
    if (finding_is_new("dmark", (uintptr_t)RDATA(object)->dmark)) {
        trial_request();
    }
    vector_push(&wrappers, object | (is_from_init ? FROM_INIT : 0));
}

static void subject_set(enum phase phase, VALUE object, RUBY_DATA_FUNC function) {
    checker.phase = phase;
    checker.subject = object;
    checker.subject_function = (site_t)function;
}

static VALUE dmark_call(VALUE object) {
    object_trace((void *)object);
    return Qnil;
}

void wrapper_trace(void *object) {
    subject_set(PHASE_MARKING, (VALUE)object, RDATA(object)->dmark);
    VALUE error = ruby_errinfo;
    int state;
    rb_protect(dmark_call, (VALUE)object, &state);
    ruby_errinfo = error;
    subject_set(PHASE_OFF, 0, NULL);
}

void wrapper_abandon_marking(void) {
    rb_jump_tag(JUMP_THROW);
}

void wrapper_disarm(VALUE object) {
    if (BUILTIN_TYPE(object) == T_DATA) {
        RDATA(object)->dmark = NULL;
        RDATA(object)->dfree = NULL;
    }
}

bool wrapper_is_dead(VALUE object) {
    const struct record *record = record_of(object);
    return BUILTIN_TYPE(object) == T_DATA && record->is_wrapper && record_is_dead(record);
}

void wrappers_each(void (*visit)(VALUE wrapper)) {
    for (size_t i = 0; i < wrappers.count; i++) {
        VALUE object = wrappers.words[i] & ~FROM_INIT;
        if (BUILTIN_TYPE(object) == T_DATA) {
            visit(object);
        }
    }
}

void wrappers_spare(void) {
    for (size_t i = 0; i < wrappers.count; i++) {
        heap_mark_object(wrappers.words[i] & ~FROM_INIT);
    }
    for (size_t i = 0; i < condemned.count; i++) {
        heap_mark_object(condemned.words[i]);
    }
}

static VALUE dfree_call(VALUE object) {
    struct RData call = *RDATA(object);
    wrapper_disarm(object);
    subject_set(PHASE_FREEING, object, call.dfree);
    if (call.data && call.dfree) {
        ((intptr_t)call.dfree == -1 ? ruby_xfree : call.dfree)(call.data);
    }
    leak_note_dfree(call.data);
    return Qnil;
}

/* Wrappers that die together are freed in no promised order. The oldest goes first the first time,
 * since a child that reads its parent is the usual mistake, and then the two orders alternate. */
static void condemned_order(void) {
    static struct map batch_counts = {.value_size = sizeof(uint64_t)};
    uintptr_t *first = condemned.words;
    uintptr_t *last = first + condemned.count - 1;
    uintptr_t key = (uintptr_t)RDATA(*first)->dfree ^ (uintptr_t)RDATA(*last)->dfree << 1;
    if (++*(uint64_t *)map_ensure(&batch_counts, key | 1) % 2 == 0) {
        return;
    }
    for (; first < last; first++, last--) {
        uintptr_t other = *first;
        *first = *last;
        *last = other;
    }
}

static void condemned_finalize(void) {
    if (condemned.count > 1) {
        condemned_order();
    }
    VALUE error = ruby_errinfo;
    int saved_errno = errno;
    int was_critical = rb_thread_critical;
    rb_thread_critical = (int)Qtrue;
    while (condemned.count > 0) {
        int state;
        rb_protect(dfree_call, vector_pop(&condemned), &state);
    }
    subject_set(PHASE_RUNNING, 0, NULL);
    rb_thread_critical = was_critical;
    errno = saved_errno;
    ruby_errinfo = error;
}

/* An object from rb_newobj is followed while it is, or may still become, of interest. */
static bool entry_is_followed(uintptr_t entry) {
    int type = (int)BUILTIN_TYPE(entry & ~FROM_INIT);
    return type == T_DATA || type == T_NONE || type == T_ICLASS || type == T_MODULE ||
           type == T_CLASS;
}

static void wrappers_finalize(bool (*is_condemned)(uintptr_t entry)) {
    size_t kept = 0;
    for (size_t i = 0; i < wrappers.count; i++) {
        uintptr_t entry = wrappers.words[i];
        VALUE object = entry & ~FROM_INIT;
        if (!entry_is_followed(entry)) {
            continue;
        }
        if (!is_condemned(entry)) {
            wrappers.words[kept++] = entry;
        } else if (BUILTIN_TYPE(object) == T_DATA) {
            vector_push(&condemned, object);
        } else {
            dead_class_check(object);
        }
    }
    wrappers.count = kept;
    condemned_finalize();
}

static bool entry_is_dead(uintptr_t entry) {
    return record_is_dead(record_of(entry));
}

static bool entry_is_temporary(uintptr_t entry) {
    if ((entry & FROM_INIT) || BUILTIN_TYPE(entry) != T_DATA) {
        return false;
    }
    return RDATA(entry)->dfree || !(record_of(entry)->is_rooted || record_of(entry)->is_safe);
}

void wrappers_finalize_dead(void) {
    wrappers_finalize(entry_is_dead);
}

void wrappers_finalize_all(void) {
    wrappers_finalize(entry_is_temporary);
}
