/* The probes for loads and stores. */
#include "check/calls/access.h"

#include "check/faults/faults.h"
#include "check/memory/block.h"
#include "check/probes/probes.h"
#include "check/trial/trial.h"

/* Probes are far cheaper than the marking that they pay for. */
enum {
    PROBES_PER_WORK = 16
};

static void access_object(struct activation *activation, VALUE object, struct record *record) {
    if (checker.phase == PHASE_FREEING) {
        freeing_access_check(activation, object, record);
    } else if (checker.phase == PHASE_RUNNING) {
        guard_note_owner_use(activation, object);
        if (record_is_dead(record)) {
            dead_object_report(activation->site, object, NULL);
        }
    }
}

void access_memory(struct activation *activation, uintptr_t address, bool is_store) {
    struct heap_page *page = heap_page_of(address);
    if (!page) {
        struct malloc_block *freed = quarantine_find(address);
        if (freed) {
            freed_block_check(freed, false);
        }
        return;
    }
    struct record *record = record_in(page, address);
    if (page->size_class == HEAP_CLASS_OBJECT) {
        VALUE object = heap_cell_of(page, address).start;
        if (heap_is_object(object)) {
            access_object(activation, object, record);
        }
    } else if (record->buffer.owner && checker.phase == PHASE_RUNNING) {
        buffer_access_check(activation, record, is_store);
    }
}

void access_argument(struct activation *activation, uintptr_t word) {
    struct heap_page *page = heap_page_of(word);
    /* An odd word in a page of objects is a Fixnum. In a buffer it is likelier to be a pointer. */
    if (!page || page->size_class != HEAP_CLASS_OBJECT || heap_is_object(word)) {
        access_memory(activation, word, false);
    }
}

void access_objects(struct activation *activation, const VALUE *objects, long count) {
    for (long i = 0; i < count; i++) {
        if (record_if_object(objects[i]) && !heap_contains(objects)) {
            slot_load_check(activation, &objects[i]);
            slot_settle();
        }
    }
}

/* `target` is the word of C memory that is about to be stored to, if any. */
static struct activation *probe_begin(site_t site, const VALUE *target) {
    static unsigned probe_count;
    struct activation *activation = checker_is_listening() ? activation_running() : NULL;
    if (activation) {
        slot_settle_before(target);
        activation_move_to(activation, site);
        if (++probe_count % PROBES_PER_WORK == 0) {
            trial_note_work(1);
        }
    }
    return activation;
}

static bool is_word(const void *address, size_t size) {
    return size == sizeof(VALUE) && (uintptr_t)address % sizeof(VALUE) == 0;
}

void rbshim_check_load(const void *address, size_t size, uintptr_t site) {
    struct activation *activation = size > 0 ? probe_begin(site, NULL) : NULL;
    if (!activation) {
        return;
    }
    if (checker.phase != PHASE_RUNNING) {
        callback_load_check(activation, address, size);
    }
    access_memory(activation, (uintptr_t)address, false);
    if (!is_word(address, size)) {
        return;
    }
    if (heap_contains(address) && !slot_wrapper(address)) {
        borrow_note_field(activation, (uintptr_t)address, false);
    } else {
        slot_load_check(activation, address);
    }
}

void rbshim_check_store(const void *address, size_t size, uintptr_t site) {
    const VALUE *slot = is_word(address, size) && !heap_contains(address) ? address : NULL;
    struct activation *activation = size > 0 ? probe_begin(site, slot) : NULL;
    if (!activation) {
        return;
    }
    checker.edits += !is_on_stack(address);
    access_memory(activation, (uintptr_t)address, true);
    if (slot) {
        slot_note_store(activation, slot);
    } else if (is_word(address, size)) {
        borrow_note_field(activation, (uintptr_t)address, true);
    }
}
