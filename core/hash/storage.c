/* A Hash's table: what makes keys equal, and finding, adding, deleting and visiting entries. */
#include "core/dispatch/interrupt.h"
#include "core/hash/internal.h"
#include "core/string/string.h"

/* Keys. As in 1.8, Fixnums, Symbols and Strings are not asked for `hash`. */

/* The order of 1.8.7's keys shows that it keeps 31 bits of the word, as a signed number. */
static inline int immediate_hash(VALUE key) {
    return (int)((unsigned)key << 1) >> 1;
}

static inline int key_hash(VALUE key) {
    if (FIXNUM_P(key) || SYMBOL_P(key)) {
        return immediate_hash(key);
    }
    return has_type(key, T_STRING) ? rb_str_hash(key) : (int)FIX2LONG(rb_hash(key));
}

static bool is_plain_string(VALUE value) {
    return has_type(value, T_STRING) && RBASIC(value)->klass == rb_cString;
}

static VALUE pair_is_eql(VALUE pointer) {
    const VALUE *pair = (const VALUE *)pointer;
    return boolean(rb_eql(pair[0], pair[1]));
}

static int key_compare(VALUE key, VALUE stored) {
    if (key == stored) {
        return 0;
    }
    if (is_plain_string(key) && is_plain_string(stored)) {
        return !string_equal(key, stored);
    }
    if (key == Qundef || stored == Qundef || FIXNUM_P(key & stored) ||
        (SYMBOL_P(key) && SYMBOL_P(stored))) {
        return 1;
    }
    /* Another thread, or a signal handler, could rearrange the chain that is being searched. */
    VALUE pair[] = {key, stored};
    return !RTEST(interrupts_hold_during(pair_is_eql, (VALUE)pair));
}

static struct st_hash_type key_type = {key_compare, key_hash};

/* Where a key is, or would go. */
struct slot {
    unsigned code;
    struct st_table_entry *entry;
};

/* Any call of `hash` or `eql?` may replace the table, so it is read afresh after each. */
static inline __attribute__((always_inline)) struct slot slot_find(VALUE hash, VALUE key) {
    if (UNLIKELY(RHASH_TBL(hash)->type != &key_type)) {
        unsigned code = table_hash(RHASH_TBL(hash), key);
        return (struct slot){code, table_find(RHASH_TBL(hash), code, key)};
    }
    unsigned code = (unsigned)key_hash(key);
    struct st_table_entry *entry = *table_bin(RHASH_TBL(hash), code);
    while (entry &&
           (entry->hash != code || (entry->key != key && key_compare(key, entry->key) != 0))) {
        entry = entry->next;
    }
    /* eql? may have deleted the very entry that it matched. */
    return (struct slot){code, entry && entry->key != Qundef ? entry : NULL};
}

static inline void slot_store(VALUE hash, struct slot slot, VALUE key, VALUE value) {
    if (slot.entry) {
        slot.entry->record = value;
    } else {
        table_add(RHASH_TBL(hash), slot.code, key, value);
    }
    if (heap_is_marked((void *)hash)) {
        gc_write_barrier(hash, slot.entry ? Qnil : key);
        gc_write_barrier(hash, value);
    }
}

/* Making and changing. */

VALUE hash_with_table(VALUE klass, st_table *table) {
    VALUE hash = gc_object_new(klass, T_HASH);
    RHASH_TBL(hash) = table;
    RHASH_IFNONE(hash) = Qnil;
    return hash;
}

VALUE hash_new(VALUE klass) {
    return hash_with_table(klass, table_new_managed(&key_type));
}

VALUE rb_hash_new(void) {
    return hash_new(rb_cHash);
}

VALUE hash_get(VALUE hash, VALUE key) {
    const struct st_table_entry *entry = slot_find(hash, key).entry;
    return entry ? entry->record : Qundef;
}

VALUE rb_hash_lookup(VALUE hash, VALUE key) {
    VALUE value = hash_get(hash, key);
    return value == Qundef ? Qnil : value;
}

bool hash_put(VALUE hash, VALUE key, VALUE value) {
    struct slot slot = slot_find(hash, key);
    slot_store(hash, slot, key, value);
    return slot.entry != NULL;
}

VALUE rb_hash_aset(VALUE hash, VALUE key, VALUE value) {
    hash_modify(hash);
    struct slot slot = slot_find(hash, key);
    if (!slot.entry && has_type(key, T_STRING)) {
        key = string_frozen_copy(key);
    }
    slot_store(hash, slot, key, value);
    return value;
}

void hash_remove_entry(VALUE hash, struct st_table_entry *entry) {
    if (RHASH_ITER_LEV(hash) == 0) {
        table_remove(RHASH_TBL(hash), entry);
    } else if (entry->key != Qundef) {
        table_bury(RHASH_TBL(hash), entry, Qundef);
        FL_SET(hash, HASH_HAS_BURIED);
    }
}

VALUE hash_remove(VALUE hash, VALUE key) {
    struct st_table_entry *entry = slot_find(hash, key).entry;
    if (!entry) {
        return Qundef;
    }
    VALUE value = entry->record;
    hash_remove_entry(hash, entry);
    return value;
}

VALUE hash_clear(VALUE self) {
    hash_modify(self);
    if (RHASH_EMPTY_P(self)) {
        return self;
    }
    if (RHASH_ITER_LEV(self) == 0) {
        table_clear(RHASH_TBL(self));
        return self;
    }
    TABLE_EACH (entry, RHASH_TBL(self)) {
        hash_remove_entry(self, entry);
    }
    return self;
}

static int pair_put(VALUE key, VALUE value, VALUE hash) {
    hash_put(hash, key, value);
    return ST_CONTINUE;
}

VALUE hash_rehash(VALUE self) {
    hash_modify(self);
    VALUE fresh =
        hash_with_table(0, table_new_managed_with_size(RHASH_TBL(self)->type, RHASH_SIZE(self)));
    rb_hash_foreach(self, pair_put, fresh);
    st_table *old = RHASH_TBL(self);
    RHASH_TBL(self) = RHASH_TBL(fresh);
    RHASH_TBL(fresh) = NULL;
    gc_remember(self);
    st_free_table(old);
    return self;
}

/* Iteration. */

typedef int pair_visit(VALUE key, VALUE value, VALUE data);

struct iteration {
    struct cleanup cleanup;
    VALUE hash;
    pair_visit *visit;
    VALUE data;
};

static void iteration_end(struct cleanup *cleanup) {
    VALUE hash = ((struct iteration *)cleanup)->hash;
    if (--RHASH_ITER_LEV(hash) == 0 && FL_TEST(hash, HASH_HAS_BURIED)) {
        FL_UNSET(hash, HASH_HAS_BURIED);
        st_cleanup_safe(RHASH_TBL(hash), Qundef);
    }
}

static int iteration_step(struct st_table_entry *entry, void *pointer) {
    const struct iteration *iteration = pointer;
    if (entry->key == Qundef) {
        return ST_CONTINUE;
    }
    const st_table *table = RHASH_TBL(iteration->hash);
    int action = iteration->visit(entry->key, entry->record, iteration->data);
    if (RHASH_TBL(iteration->hash) != table) {
        rb_raise(rb_eRuntimeError, "rehash occurred during iteration");
    }
    if (action == ST_DELETE) {
        hash_remove_entry(iteration->hash, entry);
    }
    return action == ST_STOP ? ST_STOP : ST_CHECK;
}

/* Adding keys on the way is allowed, unless the table's growth moves the current one. */
void rb_hash_foreach(VALUE hash, pair_visit *visit, VALUE data) {
    struct iteration iteration = {.hash = hash, .visit = visit, .data = data};
    RHASH_ITER_LEV(hash)++;
    cleanup_push(&iteration.cleanup, iteration_end);
    if (table_each_entry(RHASH_TBL(hash), iteration_step, &iteration)) {
        rb_raise(rb_eRuntimeError, "hash modified during iteration");
    }
    cleanup_pop(&iteration.cleanup);
    iteration_end(&iteration.cleanup);
}
