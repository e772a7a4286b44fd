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

/* A load is judged at the next slot_settle too. If `target` is given, that waits for the store to
 * it: to copy a slot is not to use its object. */
void slot_load_check(struct activation *activation, const VALUE *slot);
void slot_settle_before(const VALUE *target);

/* realloc has copied these. */
void slots_note_move(const VALUE *from, const VALUE *to, size_t count);

/* The wrapper whose data pointer `slot` is, or 0. */
VALUE slot_wrapper(const VALUE *slot);

/* The extension is about to register the address. */
void slot_note_registration(const struct activation *activation, const VALUE *slot);

/* The slot that the latest load of a word was from, if that gave `word`. Otherwise null. */
const VALUE *slot_last_loaded_with(VALUE word);

/* Reports the use of a dead object, and revives it. `slot` is where it came from, if known. */
void dead_object_report(site_t used_at, VALUE object, const VALUE *slot);

/* A trial has found a dead object in a live one. */
void dead_element_check(VALUE parent, VALUE object);

void statics_check_at_exit(void);

/* buffer.c: pointers into Strings and Arrays. use-after-free, shared-write, unguarded-pointer. */

void borrow_note(struct activation *activation, VALUE owner);
/* The extension loads or stores the word at `address`, which is in the heap. */
void borrow_note_field(struct activation *activation, uintptr_t address, bool is_store);
struct borrow *borrow_find(struct activation *activation, VALUE owner);
/* Another String may have the same bytes from now on. */
void string_note_sharing(VALUE string);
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
/* Zeroes memory that is not initialised, and abandons a dmark that would crash. */
void callback_load_check(const struct activation *activation, const void *address, size_t size);
void marking_allocation_report(const char *function);
void callback_call_check(const struct activation *activation, const struct import *import,
                         const uintptr_t *arguments);
void freeing_access_check(const struct activation *activation, VALUE object,
                          const struct record *record);

/* leak.c: the extension's blocks. leak, use-after-free. */

void freed_block_check(struct malloc_block *block, bool is_freed_again);
/* A trial has not reached this object, which came from rb_newobj. */
void dead_class_check(VALUE object);

/* The dfree that is running has returned. */
void leak_note_dfree(const void *data);
void leaks_find(void);

#pragma GCC visibility pop

#endif
