/* The rules. Each file turns what the probes and trials see into one family of findings. */
#ifndef CHECK_FAULTS_FAULTS_H
#define CHECK_FAULTS_FAULTS_H

#include "check/calls/imports.h"
#include "check/memory/block.h"
#include "check/memory/record.h"

#pragma GCC visibility push(hidden)

/* slot.c: objects that C memory holds. unmarked-field, unregistered-global, unpinned-reference. */

/* A probe comes before its store, so the value is looked at by the next call of slot_settle. That
 * must come before the memory can go away. */
void slot_note_store(struct activation *activation, const VALUE *slot);
void slot_settle(void);
void slot_load_check(struct activation *activation, const VALUE *slot);

/* The slot that the latest load of a word was from. */
const VALUE *slot_last_loaded(void);

/* Reports the use of a dead object, and revives it. `slot` is where it came from, if known. */
void dead_object_report(const struct activation *activation, VALUE object, const VALUE *slot);

/* A trial has found a dead object in a live one. */
void dead_element_check(VALUE parent, VALUE object);

void statics_check_at_exit(void);

/* buffer.c: pointers into Strings and Arrays. use-after-free, shared-write, unguarded-pointer. */

void borrow_note(struct activation *activation, VALUE owner);
/* The extension loads or stores the word at `address`, which is in the heap. */
void borrow_note_field(struct activation *activation, uintptr_t address, bool is_store);
struct borrow *borrow_find(struct activation *activation, VALUE owner);
void buffer_access_check(struct activation *activation, const struct record *buffer, bool is_store);

/* Brackets a call that changes a String or an Array. */
struct buffer_change {
    VALUE owner;
    uintptr_t buffer;
    long length;
};

struct buffer_change buffer_change_begin(VALUE owner);
void buffer_change_end(const struct activation *activation, const struct buffer_change *change,
                       unsigned traits);

/* guard.c: owners that only a C variable holds. unguarded-pointer. */

enum {
    C_FRAME_LIMIT = 16
};

/* The frames of the running activation, innermost first. Each ends where the next one starts. */
struct c_frames {
    size_t count;
    uintptr_t high;
    struct {
        site_t site;
        uintptr_t low;
    } frames[C_FRAME_LIMIT];
};

/* Leaves `frames` as it is if they cannot all be found. */
void c_frames_find(struct c_frames *frames);

/* A trial has reached everything, except through words in `frames` that are borrowed owners. */
void guards_suspect(struct activation *activation, const struct c_frames *frames);
void guard_note_owner_use(struct activation *activation, VALUE object);
void guard_note_buffer_use(struct activation *activation, const struct record *buffer);
void guard_conclude(struct borrow *borrow);
void guards_conclude(struct activation *activation);

/* callback.c: what dmark and dfree do. bad-mark, call-during-gc, null-data-mark. */

void mark_check(const struct activation *activation, VALUE object);
void marking_allocation_report(const char *function);
void callback_call_check(const struct activation *activation, const struct import *import);
void freeing_access_check(const struct activation *activation, VALUE object,
                          const struct record *record);

/* leak.c: the extension's blocks. leak, use-after-free. */

void freed_block_check(struct malloc_block *block, bool is_freed_again);
void leaks_find(void);

#pragma GCC visibility pop

#endif
