/* Pointers that the extension has borrowed from Strings and Arrays. */
#include "check/faults/faults.h"
#include "check/memory/vector.h"
#include "check/report/finding.h"

enum {
    /* Moving copies the buffer, which in a loop that also grows it is quadratic. */
    MOVES_PER_SITE = 64
};

_Static_assert(offsetof(struct RString, len) == offsetof(struct RArray, len), "one `len` for both");

/* The address of the object's `ptr`, or null if it has no buffer to lend. */
static void **pointer_field(VALUE object) {
    if (!record_if_object(object)) {
        return NULL;
    }
    if (BUILTIN_TYPE(object) == T_STRING) {
        return (void **)&RSTRING(object)->ptr;
    }
    return BUILTIN_TYPE(object) == T_ARRAY ? (void **)&RARRAY(object)->ptr : NULL;
}

/* Null unless the object has a buffer in the heap. */
static struct record *buffer_record(VALUE object) {
    void **field = pointer_field(object);
    struct heap_page *page = field ? heap_page_of((uintptr_t)*field) : NULL;
    bool is_buffer = page && page->size_class != HEAP_CLASS_OBJECT;
    return is_buffer ? record_in(page, (uintptr_t)*field) : NULL;
}

/* On 1.8, any call that makes a String or an Array longer may move it. */
static bool borrow_is_outdated(const struct record *buffer) {
    return RSTRING_LEN(buffer->buffer.owner) > buffer->buffer.length;
}

/* Borrowing. */

struct borrow *borrow_find(struct activation *activation, VALUE owner) {
    for (size_t i = 0; i < activation->borrow_count && i < ACTIVATION_BORROWS; i++) {
        if (activation->borrows[i].owner == owner) {
            return &activation->borrows[i];
        }
    }
    return NULL;
}

static void borrow_add(struct activation *activation, VALUE owner) {
    if (borrow_find(activation, owner)) {
        return;
    }
    struct borrow *borrow = &activation->borrows[activation->borrow_count % ACTIVATION_BORROWS];
    if (activation->borrow_count++ >= ACTIVATION_BORROWS) {
        guard_conclude(borrow);
    }
    *borrow = (struct borrow){.owner = owner};
}

/* A fresh pointer is about to be taken while an outdated one may be kept. The two can be told apart
 * only if the buffer really moves. */
static void buffer_move(VALUE owner, site_t site) {
    static struct map move_counts = {.value_size = sizeof(uint64_t)};
    if (FL_TEST(owner, ELTS_SHARED) ||
        ++*(uint64_t *)map_ensure(&move_counts, site) > MOVES_PER_SITE) {
        return;
    }
    void **field = pointer_field(owner);
    size_t size = heap_buffer_remaining(*field);
    bool was_disabled = RTEST(rb_gc_disable());
    *field = gc_buffer_resize(owner, *field, size, size);
    heap_settings.disabled = was_disabled;
}

void borrow_note(struct activation *activation, VALUE owner) {
    struct record *buffer = checker.phase == PHASE_RUNNING ? buffer_record(owner) : NULL;
    if (!buffer) {
        return;
    }
    bool is_unwatched = buffer->buffer.owner == owner && buffer->buffer.length == LENGTH_UNWATCHED;
    buffer->was_shared = FL_TEST(owner, ELTS_SHARED) != 0;
    buffer->buffer.owner = owner;
    buffer->buffer.length = is_unwatched ? LENGTH_UNWATCHED : RSTRING_LEN(owner);
    buffer->buffer.borrowed_at = activation->site;
    buffer->buffer.changed_at = 0;
    borrow_add(activation, owner);
}

static void length_unwatch(VALUE owner) {
    struct record *buffer = buffer_record(owner);
    if (buffer) {
        buffer->buffer.length = LENGTH_UNWATCHED;
    }
}

void borrow_note_field(struct activation *activation, uintptr_t address, bool is_store) {
    VALUE owner = heap_cell_of(heap_page_of(address), address).start;
    const struct record *buffer = checker.phase == PHASE_RUNNING ? buffer_record(owner) : NULL;
    if (!buffer) {
        return;
    }
    if (is_store && address == (uintptr_t)&RSTRING(owner)->len) {
        length_unwatch(owner);
    } else if (!is_store && address == (uintptr_t)pointer_field(owner)) {
        if (buffer->buffer.owner == owner && borrow_is_outdated(buffer)) {
            buffer_move(owner, activation->site);
        }
        borrow_note(activation, owner);
    }
}

/* Changes. */

/* Whether the extension can know that no other String has the same bytes. */
static bool string_is_own(const struct activation *activation, VALUE string) {
    const struct record *record = record_of(string);
    if (record->may_share) {
        return false;
    }
    return record->object.modified >= activation->epoch ||
           record->object.made >= activation->epoch || !record->is_callers;
}

void string_note_sharing(VALUE string) {
    struct record *record = record_if_object(string);
    if (record && BUILTIN_TYPE(string) == T_STRING) {
        record->may_share = true;
    }
}

struct buffer_change buffer_change_begin(VALUE owner) {
    void **field = pointer_field(owner);
    return field ? (struct buffer_change){owner, (uintptr_t)*field, RSTRING_LEN(owner)}
                 : (struct buffer_change){0};
}

void buffer_change_end(const struct activation *activation, const struct buffer_change *change,
                       unsigned traits) {
    if (!change->owner) {
        return;
    }
    struct record *buffer =
        heap_contains((void *)change->buffer) ? record_of(change->buffer) : NULL;
    if (traits & SETS_LENGTH) {
        length_unwatch(change->owner);
    } else if (buffer && buffer->buffer.owner == change->owner) {
        bool was_resized = RSTRING_LEN(change->owner) != change->length;
        bool may_have_unshared = (traits & MODIFIES) && !string_is_own(activation, change->owner);
        if (was_resized || may_have_unshared) {
            buffer->buffer.changed_at = activation->site;
            buffer->buffer.length = LENGTH_OUTDATED;
        }
    }
    if (traits & MODIFIES) {
        record_of(change->owner)->object.modified = activation->epoch;
        record_of(change->owner)->may_share = false;
    }
}

/* Accesses. */

static void buffer_report(const char *kind, const char *cause, const struct activation *activation,
                          const struct record *buffer) {
    if (!finding_is_new(kind, activation->site)) {
        return;
    }
    finding_begin(kind, cause);
    finding_site("used", activation->site);
    finding_site("borrowed", buffer->buffer.borrowed_at);
    finding_site("changed", buffer->buffer.changed_at);
    finding_callers(activation);
    if (record_if_object(buffer->buffer.owner)) {
        finding_object(buffer->buffer.owner);
    }
    finding_end();
}

static void write_check(const struct activation *activation, const struct record *buffer) {
    VALUE string = buffer->buffer.owner;
    if (OBJ_FROZEN(string) && record_of(string)->object.made < activation->epoch) {
        buffer_report("shared-write", "frozen", activation, buffer);
    } else if (FL_TEST(string, ELTS_SHARED) || !string_is_own(activation, string)) {
        buffer_report("shared-write", "shared", activation, buffer);
    }
}

void buffer_access_check(struct activation *activation, const struct record *buffer,
                         bool is_store) {
    VALUE owner = buffer->buffer.owner;
    const struct record *owner_record = record_if_object(owner);
    if (!owner_record || record_is_dead(owner_record)) {
        if (record_is_dead(buffer)) {
            buffer_report("unguarded-pointer", "unreferenced", activation, buffer);
        }
        return;
    }
    /* Shared bytes stay where they are for the sake of the other Strings. */
    bool is_kept = buffer->was_shared && !is_store && !record_is_dead(buffer);
    if (!is_kept && (buffer_record(owner) != buffer || borrow_is_outdated(buffer))) {
        buffer_report("use-after-free", "reallocated", activation, buffer);
        return;
    }
    if (is_store && BUILTIN_TYPE(owner) == T_STRING) {
        write_check(activation, buffer);
    }
    guard_note_buffer_use(activation, buffer);
}
