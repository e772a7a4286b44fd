/* What each type of object refers to.
 *
 * Extensions build objects by hand, so any of them may be met half filled in: a null pointer with
 * a length, or flags and nothing else. */
#include "core/gc/internal.h"
#include "core/table/table.h"
#include "heap/tools.h"
#include "re.h"

/* Calls `mark` on each entry. The pieces of a managed table are buffers, and are marked too. */
static inline void table_walk(st_table *table, unsigned parts,
                              void (*mark)(struct st_table_entry *entry, unsigned parts)) {
    if (!table) {
        return;
    }
    bool is_managed = table_is_managed(table);
    if (is_managed) {
        heap_mark_buffer(table);
        heap_mark_buffer(table->bins);
    }
    TABLE_EACH (entry, table) {
        if (is_managed) {
            heap_mark_buffer(entry);
        }
        mark(entry, parts);
    }
}

static void entry_pin(struct st_table_entry *entry, unsigned parts) {
    if (parts & TABLE_KEYS) {
        heap_mark_object(entry->key);
    }
    if (parts & TABLE_RECORDS) {
        heap_mark_object(entry->record);
    }
}

void table_mark(st_table *table, unsigned parts) {
    table_walk(table, parts, entry_pin);
}

/* Keys are pinned, since their hash codes may come from their addresses. */
static void entry_trace(struct st_table_entry *entry, unsigned parts) {
    if ((parts & TABLE_KEYS) && !SPECIAL_CONST_P(entry->key)) {
        heap_mark_object(entry->key);
    }
    if (!SPECIAL_CONST_P(entry->record)) {
        heap_mark_field(&entry->record);
    }
}

static void table_trace(st_table *table, unsigned parts) {
    table_walk(table, parts, entry_trace);
}

static void string_trace(struct RString *string) {
    heap_mark_buffer(string->ptr);
    if (string->basic.flags & (ELTS_SHARED | GC_STRING_ASSOCIATED)) {
        heap_mark_field(&string->aux.shared);
    }
}

static void elements_trace(VALUE *elements, long count) {
    heap_mark_buffer(elements);
    if (elements && count > 0) {
        heap_mark_fields(elements, (size_t)count);
    }
}

/* Old code fills `ptr` first and assigns `len` last, allocating as it goes. */
static void spare_room_trace(const struct RArray *array) {
    if (array->len < 0 || array->aux.capa <= array->len || !gc_buffer_is_managed(array->ptr) ||
        !heap_is_unprotected(array)) {
        return;
    }
    long room = (long)(heap_buffer_remaining(array->ptr) / sizeof(VALUE));
    for (long i = array->len; i < array->aux.capa && i < room; i++) {
        heap_mark_object(word_defined(array->ptr[i]));
    }
}

static void array_trace(struct RArray *array) {
    /* Shifting out every element can leave `ptr` just past its buffer. */
    if (array->len != 0 || array->aux.capa != 0) {
        elements_trace(array->ptr, array->len);
    }
    if (array->basic.flags & ELTS_SHARED) {
        heap_mark_field(&array->aux.shared);
    } else if (!gc_is_strict) {
        spare_room_trace(array);
    }
}

static void hash_trace(struct RHash *hash) {
    table_trace(hash->tbl, TABLE_KEYS | TABLE_RECORDS);
    heap_mark_field(&hash->ifnone);
}

static void class_trace(struct RClass *klass) {
    table_trace(klass->iv_tbl, TABLE_RECORDS);
    /* Caches hold the addresses of method entries. */
    table_mark(klass->m_tbl, TABLE_RECORDS);
    heap_mark_object(klass->super);
}

/* An iclass shares the tables of its module, which is its `klass` and answers for them unless an
 * extension can reach them through the iclass. */
static void iclass_trace(struct RClass *iclass) {
    VALUE module = iclass->basic.klass;
    bool may_share = !heap_is_unprotected(iclass) && has_type(module, T_MODULE);
    if (!may_share || iclass->iv_tbl != RCLASS_IV_TBL(module)) {
        table_trace(iclass->iv_tbl, TABLE_RECORDS);
    }
    if (!may_share || iclass->m_tbl != RCLASS_M_TBL(module)) {
        table_mark(iclass->m_tbl, TABLE_RECORDS);
    }
    heap_mark_object(iclass->super);
}

/* 1.8 calls dmark even when the data pointer is null, and extensions rely on it. Those that use
 * TypedData rely on the opposite. */
static void data_trace(const struct RData *data) {
    heap_mark_buffer(data->data);
    if (data->dmark && (data->data || data->basic.flags >> GC_DATA_TYPE_SHIFT == 0)) {
        data->dmark(data->data);
    }
}

static void regexp_trace(const struct RRegexp *regexp) {
    heap_mark_buffer(regexp->ptr);
    heap_mark_buffer(regexp->str);
}

static void match_trace(struct RMatch *match) {
    heap_mark_field(&match->str);
    if (match->regs) {
        heap_mark_buffer(match->regs);
        heap_mark_buffer(match->regs->beg);
        heap_mark_buffer(match->regs->end);
    }
}

static void contents_trace(void *object) {
    switch (BUILTIN_TYPE(object)) {
    case T_STRING:
        string_trace(object);
        break;
    case T_ARRAY:
        array_trace(object);
        break;
    case T_OBJECT:
        table_trace(ROBJECT(object)->iv_tbl, TABLE_RECORDS);
        break;
    case T_HASH:
        hash_trace(object);
        break;
    case T_DATA:
        data_trace(object);
        break;
    case T_STRUCT:
        elements_trace(RSTRUCT(object)->ptr, RSTRUCT(object)->len);
        break;
    case T_CLASS:
    case T_MODULE:
        class_trace(object);
        break;
    case T_ICLASS:
        iclass_trace(object);
        break;
    case T_BIGNUM:
        heap_mark_buffer(RBIGNUM(object)->digits);
        break;
    case T_REGEXP:
        regexp_trace(object);
        break;
    case T_MATCH:
        match_trace(object);
        break;
    default:
        break;
    }
}

void object_trace(void *object) {
    const struct RBasic *basic = object;
    if (UNLIKELY(BUILTIN_TYPE(object) >= T_DEFERRED)) {
        if (BUILTIN_TYPE(object) == T_NODE) {
            method_trace((VALUE)object);
        }
        return;
    }
    heap_mark_object(basic->klass);
    if (UNLIKELY(basic->flags & FL_EXIVAR)) {
        /* Its address is the key of its variables. */
        gc_pin((VALUE)object);
        rb_mark_generic_ivar((VALUE)object);
    }
    contents_trace(object);
}
