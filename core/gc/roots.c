/* The precise roots: registered addresses, root markers, permanent objects and classes. */
#include "core/gc/internal.h"
#include "core/table/table.h"

enum {
    MARKER_LIMIT = 32,
    /* The fewest classes that are worth a full collection of their own. */
    CLASS_LIMIT_FLOOR = 4096,
};

/* A growable array that never collects, so that it is safe to use on an unreferenced object. */
struct value_list {
    VALUE *values;
    size_t count;
    size_t capacity;
};

bool gc_is_strict;
bool (*gc_hides_object)(VALUE object);

static st_table *addresses; /* from an address to the number of times that it is registered */
static void (*markers[MARKER_LIMIT])(void);
static size_t marker_count;

/* Permanent objects are also old, so only major collections need to mark these two lists. */
static struct value_list permanent;
static struct value_list classes;
static size_t class_limit = CLASS_LIMIT_FLOOR;

static void list_append(struct value_list *list, VALUE value) {
    if (list->count == list->capacity) {
        size_t capacity = list->capacity ? list->capacity * 2 : 1024;
        VALUE *values = realloc(list->values, capacity * sizeof *values);
        if (!values) {
            rb_memerror();
        }
        list->values = values;
        list->capacity = capacity;
    }
    list->values[list->count++] = value;
}

static void list_mark(const struct value_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        heap_mark_old(list->values[i]);
    }
}

void gc_keep_forever(VALUE object) {
    list_append(&permanent, object);
    gc_pin(object);
    heap_promote((void *)object);
}

void gc_add_root_marker(void (*marker)(void)) {
    if (marker_count == MARKER_LIMIT) {
        rb_bug("too many root markers");
    }
    markers[marker_count++] = marker;
}

void classes_add(VALUE klass) {
    list_append(&classes, klass);
    gc_pin(klass);
    heap_promote((void *)klass);
    if (classes.count > class_limit) {
        heap_request_full();
    }
}

void classes_drop_unmarked(void) {
    size_t kept = 0;
    for (size_t i = 0; i < classes.count; i++) {
        if (heap_is_marked((void *)classes.values[i])) {
            classes.values[kept++] = classes.values[i];
            heap_promote((void *)classes.values[i]);
        }
    }
    if (kept < classes.count) {
        /* A new class may get a dead one's address. */
        rb_clear_cache();
    }
    classes.count = kept;
    /* The limit also follows the heap, since a full collection costs in proportion to that. */
    class_limit = CLASS_LIMIT_FLOOR + kept * 2 + heap_statistics.live_objects / 8;
}

/* The stack is scanned anyway. Gems register an address on it and never unregister it, and a
 * thread's stack may be unmapped later. */
static bool is_on_stack(const VALUE *address) {
    return (const void *)address >= __builtin_frame_address(0) &&
           (const void *)address < gc_stack_base();
}

void rb_gc_register_address(VALUE *address) {
    if (!address || is_on_stack(address)) {
        return;
    }
    /* The table allocates, and until then nothing else may be keeping the value alive. */
    VALUE value = *address;
    if (!addresses) {
        addresses = st_init_numtable();
    }
    struct st_table_entry *entry = table_find_numeric(addresses, (st_data_t)address);
    if (entry) {
        entry->record++;
    } else {
        st_add_direct(addresses, (st_data_t)address, 1);
    }
    (void)RB_GC_GUARD(value);
    libraries_set_root(address, true);
}

void rb_global_variable(VALUE *address) {
    rb_gc_register_address(address);
}

void rb_gc_unregister_address(VALUE *address) {
    struct st_table_entry *entry =
        addresses ? table_find_numeric(addresses, (st_data_t)address) : NULL;
    if (entry && --entry->record == 0) {
        table_remove(addresses, entry);
        libraries_set_root(address, false);
    }
}

/* A gem may have freed a registered address without saying so. */
__attribute__((no_sanitize_address)) static void addresses_mark(void) {
    TABLE_EACH (entry, addresses) {
        heap_mark_object(*(const VALUE *)entry->key);
    }
}

void roots_mark(enum heap_kind kind) {
    if (addresses) {
        addresses_mark();
    }
    for (size_t i = 0; i < marker_count; i++) {
        markers[i]();
    }
    if (!gc_is_strict) {
        libraries_mark();
    }
    finalizers_mark();
    if (kind != HEAP_MINOR) {
        list_mark(&permanent);
    }
    if (kind == HEAP_INCREMENTAL) {
        list_mark(&classes);
    }
}
