/* Starting a cell's record. */
#include "check/memory/record.h"

#include "check/calls/activation.h"
#include "check/faults/faults.h"
#include "check/trial/trial.h"

struct record *record_annex(struct heap_page *page) {
    /* The heap frees this with the page, so it has to be a block. */
    page->annex = calloc(page->cell_count + 1, sizeof(struct record));
    if (!page->annex) {
        rb_bug("the checker has run out of memory");
    }
    return page->annex;
}

static void origin_record(struct record *record) {
    const struct activation *activation = activation_current();
    record->object.made = checker.epoch;
    record->object.test = checker.test;
    record->was_made_in_c =
        activation && frame_ruby(activation->frame) == frame_ruby(running.frame);
    record->is_callers = !record->was_made_in_c;
    if (record->was_made_in_c) {
        record->object.made_at.site = activation->site;
    } else {
        record->object.made_at.position = frame_position();
    }
}

void record_allocation(void *cell) {
    struct heap_page *page = heap_page_of((uintptr_t)cell);
    struct record *record = record_in(page, (uintptr_t)cell);
    *record = (struct record){.seen = checker.trial};
    if (page->size_class == HEAP_CLASS_OBJECT) {
        origin_record(record);
    }
    if (checker.phase == PHASE_MARKING) {
        marking_allocation_report(NULL);
    }
    trial_note_work(1);
}
