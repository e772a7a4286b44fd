/* st_table: both kinds of storage, growth, search and iteration. table.h has the design. */
#include "core/table/table.h"

typedef int hash_function(st_data_t key);
typedef int compare_function(st_data_t left, st_data_t right);
typedef int visit_function(st_data_t key, st_data_t record, st_data_t data);

/* The built-in key types. */

static int numeric_compare(st_data_t left, st_data_t right) {
    return left != right;
}

static int numeric_hash(st_data_t key) {
    return (int)key;
}

static int text_compare(st_data_t left, st_data_t right) {
    return strcmp((const char *)left, (const char *)right);
}

/* FNV-1a. */
static int text_hash(st_data_t key) {
    uint32_t hash = 2166136261U;
    for (const unsigned char *byte = (const unsigned char *)key; *byte; byte++) {
        hash = (hash ^ *byte) * 16777619U;
    }
    return (int)hash;
}

struct st_hash_type table_numeric_type = {numeric_compare, numeric_hash};
static struct st_hash_type text_type = {text_compare, text_hash};

/* Storage.
 *
 * Bins that are not the first ones have an allocation of their own, which ends with one more word:
 * an index below which every bin is empty. */

static int bin_count_for(int size) {
    /* One prime for each power of two from 8. */
    static const int primes[] = {
        11,      19,      37,      67,       131,      283,      521,       1033,      2053,
        4099,    8219,    16427,   32771,    65581,    131101,   262147,    524309,    1048583,
        2097169, 4194319, 8388617, 16777259, 33554467, 67108879, 134217757, 268435459, 536870923};
    size_t index = 0;
    while (index + 1 < COUNT_OF(primes) && (8L << index) <= size) {
        index++;
    }
    return primes[index];
}

static bool has_first_bins(const st_table *table) {
    return table->num_bins == TABLE_FIRST_BINS;
}

static long *lowest_bin(const st_table *table) {
    return (long *)&table->bins[table->num_bins];
}

static void *piece_new(bool managed, size_t size) {
    return managed ? gc_buffer_new(size) : xmalloc(size);
}

static struct st_table_entry **bins_new(bool managed, int count) {
    size_t size = (size_t)count * sizeof(struct st_table_entry *) + sizeof(long);
    return memset(piece_new(managed, size), 0, size);
}

static void chain_push(struct st_table_entry **bin, struct st_table_entry *entry) {
    entry->next = *bin;
    *bin = entry;
}

static void table_resize(st_table *table, int count) {
    bool managed = table_is_managed(table);
    struct st_table_entry **bins = bins_new(managed, count);
    for (int index = 0; index < table->num_bins; index++) {
        while (table->bins[index]) {
            struct st_table_entry *entry = table->bins[index];
            table->bins[index] = entry->next;
            chain_push(&bins[entry->hash % (unsigned)count], entry);
        }
    }
    if (!managed && !has_first_bins(table)) {
        xfree(table->bins);
    }
    table->bins = bins;
    table->num_bins = count;
    if (managed) {
        gc_buffer_attach(table, bins);
    }
}

/* Making tables. */

struct construction {
    st_table *table;
    int bin_count;
    const st_table *original; /* whose entries it gets, or null */
};

static VALUE construction_run(VALUE pointer) {
    const struct construction *construction = (const struct construction *)pointer;
    st_table *table = construction->table;
    const st_table *original = construction->original;
    bool managed = table_is_managed(table);
    if (construction->bin_count != table->num_bins) {
        table_resize(table, construction->bin_count);
    }
    if (!original) {
        return Qnil;
    }
    TABLE_EACH (source, original) {
        struct st_table_entry *entry = piece_new(managed, sizeof *entry);
        *entry = *source;
        chain_push(table_bin(table, entry->hash), entry);
        gc_buffer_attach(table, entry);
    }
    table->num_entries = original->num_entries;
    return Qnil;
}

static st_table *construct_managed(struct st_hash_type *type, int bins, const st_table *original) {
    struct construction construction = {table_new_managed(type), bins, original};
    construction_run((VALUE)&construction);
    return construction.table;
}

/* If memory runs out half way, what there is of the table is freed. */
static st_table *construct_malloced(struct st_hash_type *type, int bins, const st_table *original) {
    st_table *table = table_start(ALLOC(struct table_with_bins), type);
    if (bins != TABLE_FIRST_BINS || original) {
        struct construction construction = {table, bins, original};
        int state = 0;
        rb_protect(construction_run, (VALUE)&construction, &state);
        if (state) {
            st_free_table(table);
            rb_jump_tag(state);
        }
    }
    return table;
}

st_table *table_new_managed_with_size(struct st_hash_type *type, int size) {
    return construct_managed(type, bin_count_for(size), NULL);
}

st_table *table_copy_managed(const st_table *original) {
    return construct_managed(original->type, original->num_bins, original);
}

st_table *st_init_table_with_size(struct st_hash_type *type, int size) {
    return construct_malloced(type, bin_count_for(size), NULL);
}

st_table *st_init_table(struct st_hash_type *type) {
    return st_init_table_with_size(type, 0);
}

st_table *st_init_numtable_with_size(int size) {
    return st_init_table_with_size(&table_numeric_type, size);
}

st_table *st_init_numtable(void) {
    return st_init_numtable_with_size(0);
}

st_table *st_init_strtable_with_size(int size) {
    return st_init_table_with_size(&text_type, size);
}

st_table *st_init_strtable(void) {
    return st_init_strtable_with_size(0);
}

st_table *st_copy(st_table *table) {
    return construct_malloced(table->type, table->num_bins, table);
}

void table_clear(st_table *table) {
    bool managed = table_is_managed(table);
    for (int index = 0; index < table->num_bins; index++) {
        struct st_table_entry *entry = table->bins[index];
        table->bins[index] = NULL;
        while (entry && !managed) {
            struct st_table_entry *next = entry->next;
            xfree(entry);
            entry = next;
        }
    }
    table->num_entries = 0;
}

void st_free_table(st_table *table) {
    if (table_is_managed(table)) {
        return;
    }
    table_clear(table);
    if (!has_first_bins(table)) {
        xfree(table->bins);
    }
    xfree(table);
}

/* Finding and adding. */

unsigned table_hash(const st_table *table, st_data_t key) {
    hash_function *hash = (hash_function *)table->type->hash;
    if (hash == numeric_hash || (intptr_t)hash == -2 /* ST_NUMHASH */) {
        return (unsigned)key;
    }
    return (unsigned)hash(key);
}

struct st_table_entry *table_find(const st_table *table, unsigned hash, st_data_t key) {
    compare_function *compare = (compare_function *)table->type->compare; /* null is ST_NUMCMP */
    for (struct st_table_entry *entry = *table_bin(table, hash); entry; entry = entry->next) {
        if (entry->hash == hash &&
            (entry->key == key || (compare && compare(key, entry->key) == 0))) {
            return entry;
        }
    }
    return NULL;
}

void table_add_slow(st_table *table, unsigned hash, st_data_t key, st_data_t record) {
    if (table->num_entries >= (long)table->num_bins * TABLE_MAX_LOAD) {
        table_resize(table, bin_count_for(table->num_bins + 1));
    }
    if (table->num_entries == INT_MAX) {
        rb_raise(rb_eRuntimeError, "st_table too big");
    }
    struct st_table_entry *entry = piece_new(table_is_managed(table), sizeof *entry);
    struct st_table_entry **bin = table_bin(table, hash);
    *entry = (struct st_table_entry){hash, key, record, *bin};
    *bin = entry;
    table->num_entries++;
    gc_buffer_attach(table, entry);
    if (!has_first_bins(table) && bin - table->bins < *lowest_bin(table)) {
        *lowest_bin(table) = bin - table->bins;
    }
}

int st_lookup(st_table *table, st_data_t key, st_data_t *value) {
    const struct st_table_entry *entry = table_find(table, table_hash(table, key), key);
    if (entry && value) {
        *value = entry->record;
    }
    return entry != NULL;
}

int st_insert(st_table *table, st_data_t key, st_data_t value) {
    unsigned hash = table_hash(table, key);
    struct st_table_entry *entry = table_find(table, hash, key);
    if (entry) {
        entry->record = value;
        return 1;
    }
    table_add(table, hash, key, value);
    return 0;
}

void st_add_direct(st_table *table, st_data_t key, st_data_t value) {
    table_add(table, table_hash(table, key), key, value);
}

/* Removing. */

/* The link to `entry` in the chain at `link`, or null. It does not read the entry, which a callback
 * may have freed. */
static struct st_table_entry **chain_link_to(struct st_table_entry **link,
                                             const struct st_table_entry *entry) {
    while (*link && *link != entry) {
        link = &(*link)->next;
    }
    return *link ? link : NULL;
}

static void chain_unlink(const st_table *table, struct st_table_entry **link) {
    struct st_table_entry *entry = *link;
    *link = entry->next;
    if (!table_is_managed(table)) {
        xfree(entry);
    }
}

void table_remove(st_table *table, struct st_table_entry *entry) {
    struct st_table_entry **link = chain_link_to(table_bin(table, entry->hash), entry);
    if (link) {
        chain_unlink(table, link);
        table->num_entries--;
    }
}

/* Finds `*key`, and reports the table's own key and the record, which is 0 for a missing key. */
static struct st_table_entry *entry_read(st_table *table, st_data_t *key, st_data_t *value) {
    struct st_table_entry *entry = table_find(table, table_hash(table, *key), *key);
    if (entry) {
        *key = entry->key;
    }
    if (value) {
        *value = entry ? entry->record : 0;
    }
    return entry;
}

int st_delete(st_table *table, st_data_t *key, st_data_t *value) {
    struct st_table_entry *entry = entry_read(table, key, value);
    if (!entry) {
        return 0;
    }
    table_remove(table, entry);
    return 1;
}

int st_delete_safe(st_table *table, st_data_t *key, st_data_t *value, st_data_t never) {
    struct st_table_entry *entry = entry_read(table, key, value);
    if (!entry || entry->key == never) {
        return 0;
    }
    table_bury(table, entry, never);
    return 1;
}

void st_cleanup_safe(st_table *table, st_data_t never) {
    for (int index = 0; index < table->num_bins; index++) {
        struct st_table_entry **link = &table->bins[index];
        while (*link) {
            if ((*link)->key == never && (*link)->record == never) {
                chain_unlink(table, link);
            } else {
                link = &(*link)->next;
            }
        }
    }
}

/* Iteration. */

static int first_used_bin(const st_table *table) {
    if (has_first_bins(table)) {
        return 0;
    }
    long *lowest = lowest_bin(table);
    while (*lowest < table->num_bins && !table->bins[*lowest]) {
        ++*lowest;
    }
    return (int)*lowest;
}

struct st_table_entry *table_first(st_table *table, st_data_t never) {
    for (int index = first_used_bin(table); index < table->num_bins; index++) {
        for (struct st_table_entry *entry = table->bins[index]; entry; entry = entry->next) {
            if (entry->key != never) {
                return entry;
            }
        }
    }
    return NULL;
}

/* Returns 1 if `visit` asked for ST_CHECK and its entry had been removed or moved. */
int table_each_entry(st_table *table, table_visit *visit, void *data) {
    for (int index = first_used_bin(table); index < table->num_bins; index++) {
        struct st_table_entry *entry = table->bins[index];
        while (entry) {
            int action = visit(entry, data);
            if (action == ST_STOP) {
                return 0;
            }
            if (action == ST_CHECK && !chain_link_to(&table->bins[index], entry)) {
                return 1;
            }
            struct st_table_entry *next = entry->next;
            if (action == ST_DELETE) {
                table_remove(table, entry);
            }
            entry = next;
        }
    }
    return 0;
}

struct visitor {
    visit_function *visit;
    st_data_t data;
};

static int visitor_call(struct st_table_entry *entry, void *pointer) {
    const struct visitor *visitor = pointer;
    return visitor->visit(entry->key, entry->record, visitor->data);
}

int st_foreach(st_table *table, visit_function *visit, st_data_t data) {
    return table_each_entry(table, visitor_call, &(struct visitor){visit, data});
}

static int visitor_call_checked(struct st_table_entry *entry, void *visitor) {
    int action = entry->key == Qundef ? ST_CONTINUE : visitor_call(entry, visitor);
    return action == ST_CONTINUE ? ST_CHECK : action;
}

void st_foreach_safe(st_table *table, visit_function *visit, st_data_t data) {
    if (table_each_entry(table, visitor_call_checked, &(struct visitor){visit, data})) {
        rb_raise(rb_eRuntimeError, "hash modified during iteration");
    }
}
