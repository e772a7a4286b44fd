/* Hash, from the inside.
 *
 * `tbl` is a managed table with Ruby's idea of equal keys, until an extension replaces it or its
 * type. While `iter_lev` is above zero, a deleted entry stays in the table with a key of Qundef. */
#ifndef CORE_HASH_HASH_H
#define CORE_HASH_HASH_H

#include "core/kernel/kernel.h"
#include "core/table/table.h"

#pragma GCC visibility push(hidden)

/* The table holds buried entries. */
#define HASH_HAS_BURIED FL_USER1

/* `ifnone` is a Proc to call, not the default value. */
#define HASH_DEFAULT_PROC FL_USER2

/* An empty Hash. A `klass` of 0 hides it. */
VALUE hash_new(VALUE klass);

/* The value of `key`, or Qundef. */
VALUE hash_get(VALUE hash, VALUE key);

/* Stores with no check of frozenness, and without copying a String key. Returns whether the key
 * was there already. */
bool hash_put(VALUE hash, VALUE key, VALUE value);

/* Deletes `key`, with no check of frozenness. Returns its value, or Qundef. */
VALUE hash_remove(VALUE hash, VALUE key);

/* Comes before any change, and raises if none is allowed. */
static inline void hash_modify(VALUE hash) {
    if (UNLIKELY(!RHASH_TBL(hash))) {
        rb_raise(rb_eTypeError, "uninitialized Hash");
    }
    if (UNLIKELY(RBASIC(hash)->flags & FL_FREEZE)) {
        rb_error_frozen("hash");
    }
    object_check_trusted(hash, "modify hash");
}

/* The object itself, or what its to_hash gives, or TypeError. */
static inline VALUE hash_convert(VALUE object) {
    return has_type(object, T_HASH) ? object : rb_convert_type(object, T_HASH, "Hash", "to_hash");
}

#pragma GCC visibility pop

#endif
