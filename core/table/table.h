/* The inside of an st_table.
 *
 * A table is an array of bins, each a chain of entries. Extensions depend on the order in which
 * 1.8 visits integer keys, so these are fixed: the bin counts, the moment of growth, that an entry
 * joins its chain at the front, and that growing and copying take each chain from the front.
 *
 * There are two kinds of storage. Tables from st_init_* and st_copy are malloc'd, and last until
 * st_free_table. A managed table keeps its header, bins and entries in the collector's buffers, so
 * it needs no freeing and lives while an object, or the stack, refers to it. Whoever stores one in
 * an object calls gc_buffer_attach; the table does so for its own pieces. In both kinds, barriers
 * for keys and records are the owner's job, and the table is whole at every allocation. */
#ifndef CORE_TABLE_TABLE_H
#define CORE_TABLE_TABLE_H

#include "gc.h"
#include "st.h"

#pragma GCC visibility push(hidden)

enum {
    TABLE_FIRST_BINS = 11,
    TABLE_MAX_LOAD = 6 /* entries a bin, on average */
};

struct st_table_entry {
    unsigned hash;
    st_data_t key;
    st_data_t record;
    struct st_table_entry *next;
};

/* A table's first bins share an allocation with its header. */
struct table_with_bins {
    st_table table;
    struct st_table_entry *bins[TABLE_FIRST_BINS];
};

/* The type of st_init_numtable: keys are equal when they are the same word. */
extern struct st_hash_type table_numeric_type;

static inline st_table *table_start(struct table_with_bins *cell, struct st_hash_type *type) {
    cell->table = (st_table){type, TABLE_FIRST_BINS, 0, cell->bins};
    /* A loop of constant length becomes a few wide stores, where memset would be a slow `rep`. */
#pragma GCC unroll 11
    for (int index = 0; index < TABLE_FIRST_BINS; index++) {
        cell->bins[index] = NULL;
    }
    return &cell->table;
}

static inline st_table *table_new_managed(struct st_hash_type *type) {
    return table_start(gc_buffer_new(sizeof(struct table_with_bins)), type);
}

static inline st_table *table_new_managed_numeric(void) {
    return table_new_managed(&table_numeric_type);
}

/* Like st_init_table_with_size and st_copy. The original may be of either kind. */
st_table *table_new_managed_with_size(struct st_hash_type *type, int size);
st_table *table_copy_managed(const st_table *original);

static inline bool table_is_managed(const st_table *table) {
    return gc_buffer_is_managed(table);
}

static inline struct st_table_entry **table_bin(const st_table *table, unsigned hash) {
    /* Most tables never grow, and dividing by a constant is a multiplication. */
    if (LIKELY(table->num_bins == TABLE_FIRST_BINS)) {
        return &table->bins[hash % TABLE_FIRST_BINS];
    }
    return &table->bins[hash % (unsigned)table->num_bins];
}

/* Finding and adding with the table's own hash and compare functions, which may run Ruby code. */
unsigned table_hash(const st_table *table, st_data_t key);
struct st_table_entry *table_find(const st_table *table, unsigned hash, st_data_t key);

void table_add_slow(st_table *table, unsigned hash, st_data_t key, st_data_t record);

/* Adds a key that the table does not have. */
static inline void table_add(st_table *table, unsigned hash, st_data_t key, st_data_t record) {
    if (UNLIKELY(table->num_bins != TABLE_FIRST_BINS ||
                 table->num_entries >= TABLE_FIRST_BINS * TABLE_MAX_LOAD ||
                 !table_is_managed(table))) {
        table_add_slow(table, hash, key, record);
        return;
    }
    struct st_table_entry *entry = gc_buffer_new(sizeof *entry);
    struct st_table_entry **bin = &table->bins[hash % TABLE_FIRST_BINS];
    *entry = (struct st_table_entry){hash, key, record, *bin};
    *bin = entry;
    table->num_entries++;
    gc_buffer_attach(table, entry);
}

/* The first entry in the order of iteration whose key is not `never`, or null. Amortised O(1) while
 * a table is emptied from the front. */
struct st_table_entry *table_first(st_table *table, st_data_t never);

/* st_foreach, for a function that wants the entry itself. */
typedef int table_visit(struct st_table_entry *entry, void *data);
int table_each_entry(st_table *table, table_visit *visit, void *data);

/* Takes out an entry. It must not be used afterwards. */
void table_remove(st_table *table, struct st_table_entry *entry);

/* Takes out every entry. The number of bins stays. */
void table_clear(st_table *table);

/* Leaves the entry in its chain for the sake of an iteration, until st_cleanup_safe. */
static inline void table_bury(st_table *table, struct st_table_entry *entry, st_data_t never) {
    entry->key = never;
    entry->record = never;
    table->num_entries--;
}

/* For numeric tables of either kind, such as iv_tbl and m_tbl. */

static inline struct st_table_entry *table_find_numeric(const st_table *table, st_data_t key) {
    struct st_table_entry *entry = *table_bin(table, (unsigned)key);
    while (entry && entry->key != key) {
        entry = entry->next;
    }
    return entry;
}

/* Returns whether the key was there already. */
static inline bool table_insert_numeric(st_table *table, st_data_t key, st_data_t record) {
    struct st_table_entry *entry = table_find_numeric(table, key);
    if (entry) {
        entry->record = record;
        return true;
    }
    table_add(table, (unsigned)key, key, record);
    return false;
}

/* Runs the statement that follows for each entry, buried ones included. It must not add or remove
 * any, and `break` leaves only the current chain. */
#define TABLE_EACH(entry, table)                                                                   \
    for (int entry##_bin = 0; entry##_bin < (table)->num_bins; entry##_bin++)                      \
        for (struct st_table_entry *entry = (table)->bins[entry##_bin]; entry; entry = entry->next)

#pragma GCC visibility pop

#endif
