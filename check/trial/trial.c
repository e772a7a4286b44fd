/* The marking of a trial. It stamps records, and leaves the heap's own marks alone. */
#include "check/trial/trial.h"

#include "check/faults/faults.h"
#include "check/memory/record.h"
#include "check/memory/vector.h"
#include "check/trial/wrapper.h"
#include "core/gc/internal.h"

/* What kind of thing the references being visited come from. */
enum source {
    SOURCE_ROOT,
    SOURCE_STACK,
    SOURCE_OBJECT,
    SOURCE_WRAPPER, /* the extension's dmark */
    SOURCE_REVIVAL,
};

static struct {
    enum source source;
    VALUE parent;
    size_t traced;
    uint32_t epoch;
    struct vector objects;    /* reached and not yet traced */
    struct vector belongings; /* containers that may turn out to be the test's alone */
    struct vector suspects;   /* buffers that only ambiguous words have pointed into so far */
} trial;

uint32_t trial_epoch(void) {
    return trial.epoch;
}

static bool record_was_dead(const struct record *record) {
    return record->seen + 1 < checker.trial;
}

static void object_reach(VALUE object, struct record *record) {
    if (record->seen != checker.trial) {
        record->seen = checker.trial;
        vector_push(&trial.objects, object);
    }
}

static void reference_note(const uintptr_t *reference, enum heap_reference kind,
                           struct record *record) {
    /* Elements that an extension keeps in memory of its own move with the rest. */
    bool is_foreign_field = kind == HEAP_REFERENCE_FIELD && !heap_contains(reference);
    record->is_rooted |= trial.source == SOURCE_ROOT && kind != HEAP_REFERENCE_AMBIGUOUS;
    if (trial.source == SOURCE_STACK || kind == HEAP_REFERENCE_AMBIGUOUS) {
        record->object.stacked = checker.trial;
    } else if (trial.source != SOURCE_OBJECT || is_foreign_field) {
        record->object.pinned = checker.trial;
    } else {
        record->object.referred = checker.trial;
    }
}

static void buffer_reach(struct heap_page *page, uintptr_t address, enum heap_reference kind) {
    struct heap_cell cell = heap_cell_of(page, address);
    if (kind == HEAP_REFERENCE_BUFFER) {
        record_in(page, address)->seen = checker.trial;
    } else if (kind == HEAP_REFERENCE_AMBIGUOUS && (cell.group->used & cell.bit)) {
        vector_push(&trial.suspects, cell.start);
    }
}

static void reference_follow(uintptr_t *reference, enum heap_reference kind) {
    struct heap_page *page = heap_page_of(*reference);
    if (!page) {
        return;
    }
    if (page->size_class != HEAP_CLASS_OBJECT) {
        buffer_reach(page, *reference, kind);
        return;
    }
    struct heap_cell cell = heap_cell_of(page, *reference);
    if (kind == HEAP_REFERENCE_BUFFER || !(cell.group->used & cell.bit) ||
        *reference % sizeof *reference != 0 ||
        (cell.start != *reference && kind != HEAP_REFERENCE_AMBIGUOUS)) {
        return;
    }
    struct record *record = record_in(page, cell.start);
    if (record_was_dead(record) && trial.source != SOURCE_REVIVAL) {
        /* A stale word on a stack is no use of the object. */
        if (kind == HEAP_REFERENCE_AMBIGUOUS) {
            return;
        }
        dead_element_check(trial.parent, cell.start);
    }
    reference_note(reference, kind, record);
    object_reach(cell.start, record);
}

/* The evaluator's hidden objects hold local variables and literals, which makes them a stack. So
 * does a test's own instance: no real program would have it. */
static enum source source_of(VALUE object) {
    if (BUILTIN_TYPE(object) == T_OBJECT && checker.test_base && RBASIC(object)->klass) {
        return RTEST(rb_obj_is_kind_of(object, checker.test_base)) ? SOURCE_STACK : SOURCE_OBJECT;
    }
    if (BUILTIN_TYPE(object) != T_DATA) {
        return SOURCE_OBJECT;
    }
    if (record_of(object)->is_wrapper) {
        return SOURCE_WRAPPER;
    }
    return RBASIC(object)->klass ? SOURCE_OBJECT : SOURCE_STACK;
}

/* A container that Ruby code made, and that so far only variables hold. Unless something else comes
 * to hold it, its elements last by the caller's whim and not by the gem's design. */
static bool is_belonging(VALUE object) {
    const struct record *record = record_of(object);
    return (BUILTIN_TYPE(object) == T_ARRAY || BUILTIN_TYPE(object) == T_HASH) &&
           !record->was_made_in_c && record->object.referred != checker.trial &&
           record->object.pinned != checker.trial;
}

static void references_follow(VALUE object, enum source source, bool is_revival) {
    trial.parent = object;
    trial.source = is_revival ? SOURCE_REVIVAL : source;
    trial.traced++;
    heap_visit(source == SOURCE_WRAPPER ? wrapper_trace : object_trace, (void *)object,
               reference_follow);
}

static void objects_trace(bool is_revival) {
    while (trial.objects.count > 0 || trial.belongings.count > 0) {
        bool is_last_resort = trial.objects.count == 0;
        VALUE object = vector_pop(is_last_resort ? &trial.belongings : &trial.objects);
        if (!is_belonging(object)) {
            references_follow(object, source_of(object), is_revival);
        } else if (is_last_resort) {
            references_follow(object, SOURCE_STACK, is_revival);
        } else {
            vector_push(&trial.belongings, object);
        }
    }
    trial.parent = 0;
}

struct range {
    const void *low;
    const void *high;
};

static void range_report(void *range) {
    heap_mark_ambiguous_range(((struct range *)range)->low, ((struct range *)range)->high);
}

static void range_scan(uintptr_t low, uintptr_t high) {
    trial.source = SOURCE_STACK;
    heap_visit(range_report, &(struct range){(void *)low, (void *)high}, reference_follow);
}

/* A pointer that the extension borrowed does not keep a buffer alive: that is the fault to find.
 * The elements are kept, so that they are not reported as well. */
static void suspects_scan(void) {
    static struct map scanned = {.value_size = sizeof(uint64_t)};
    while (trial.suspects.count > 0) {
        uintptr_t buffer = vector_pop(&trial.suspects);
        struct record *record = record_of(buffer);
        if (record->seen == checker.trial || record_was_dead(record)) {
            continue;
        }
        if (record->buffer.owner) {
            uint64_t *last_scan = map_ensure(&scanned, buffer);
            if (*last_scan == checker.trial) {
                continue;
            }
            *last_scan = checker.trial;
        } else {
            record->seen = checker.trial;
        }
        range_scan(buffer, buffer + heap_buffer_remaining((void *)buffer));
        objects_trace(false);
    }
}

static void roots_report(void *unused) {
    (void)unused;
    roots_mark(HEAP_FULL);
}

struct saved_state {
    enum phase phase;
    bool was_disabled;
};

static struct saved_state marking_begin(void) {
    struct saved_state saved = {checker.phase, heap_settings.disabled};
    checker.phase = PHASE_OFF;
    heap_settings.disabled = true;
    gc_is_strict = true;
    return saved;
}

static void marking_end(struct saved_state saved) {
    gc_is_strict = false;
    heap_settings.disabled = saved.was_disabled;
    checker.phase = saved.phase;
}

static void roots_scan(void) {
    checker.trial++;
    trial.traced = 0;
    trial.source = SOURCE_ROOT;
    heap_visit(roots_report, NULL, reference_follow);
}

/* The address of a field counts too, since taking a pointer leaves one behind. */
static bool word_is_borrowed_owner(struct activation *activation, uintptr_t word) {
    struct heap_page *page = heap_page_of(word);
    return page && borrow_find(activation, heap_cell_of(page, word).start);
}

/* Below the extension's frames are its saved registers. The probe of a store makes the compiler put
 * the value in one, where it lingers with no further use. */
static bool word_is_leftover(const struct activation *activation, const VALUE *word,
                             const struct c_frames *frames) {
    return (uintptr_t)word < frames->frames[0].low && *word == activation->just_stored;
}

/* Scans either the words that are owners of borrowed buffers, or the others. */
static void own_frames_scan(struct activation *activation, const VALUE *low,
                            const struct c_frames *frames, bool wants_owners) {
    for (const VALUE *word = low; (uintptr_t)word < frames->high; word++) {
        if (word_is_borrowed_owner(activation, *word) == wants_owners &&
            !word_is_leftover(activation, word, frames)) {
            range_scan((uintptr_t)word, (uintptr_t)(word + 1));
        }
    }
    objects_trace(false);
}

/* It is never inlined, so that its frame is below the registers that its caller saved. */
static __attribute__((noinline)) void stack_scan(struct activation *activation,
                                                 const uintptr_t *arguments, size_t count) {
    uintptr_t low = (uintptr_t)__builtin_frame_address(0);
    struct c_frames frames = {.high = low};
    if (activation) {
        c_frames_find(&frames);
    }
    for (size_t i = 0; i < count; i++) {
        if (record_if_object(arguments[i])) {
            range_scan((uintptr_t)&arguments[i], (uintptr_t)&arguments[i + 1]);
        }
    }
    range_scan(frames.high, (uintptr_t)gc_stack_base());
    /* Owners that are unreached by the end live only as long as the compiler keeps a variable. */
    if (frames.count > 0) {
        own_frames_scan(activation, (const VALUE *)low, &frames, false);
        guards_suspect(activation, &frames);
        own_frames_scan(activation, (const VALUE *)low, &frames, true);
    }
    objects_trace(false);
    suspects_scan();
}

__attribute__((noinline)) size_t trial_run(struct activation *activation,
                                           const uintptr_t *arguments, size_t count) {
    __builtin_unwind_init();
    const struct activation *innermost = activation_current();
    trial.epoch = innermost ? innermost->epoch : 0;

    struct saved_state saved = marking_begin();
    roots_scan();
    stack_scan(activation, arguments, count);
    marking_end(saved);
    wrappers_finalize_dead();
    return trial.traced;
}

void trial_run_last(void) {
    struct saved_state saved = marking_begin();
    roots_scan();
    objects_trace(false);
    suspects_scan();
    marking_end(saved);
    wrappers_finalize_dead();
}

void trial_revive(VALUE object) {
    struct record *record = record_of(object);
    if (!record->is_revived) {
        gc_keep_forever(object);
    }
    record->is_revived = true;
    record->is_recycled = false;
    object_reach(object, record);
    /* Inside a trial, the tracing that is under way takes it from here. */
    if (!gc_is_strict) {
        struct saved_state saved = marking_begin();
        objects_trace(true);
        trial.suspects.count = 0;
        marking_end(saved);
    }
}
