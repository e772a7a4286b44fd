/* What the files of Hash share, and the methods that hash.c lists. */
#ifndef CORE_HASH_INTERNAL_H
#define CORE_HASH_INTERNAL_H

#include "core/enumerable/element.h"
#include "core/hash/hash.h"

#pragma GCC visibility push(hidden)

/* A Hash around a managed table that nothing else owns. */
VALUE hash_with_table(VALUE klass, st_table *table);

/* Takes the entry out, or buries it if an iteration is under way. */
void hash_remove_entry(VALUE hash, struct st_table_entry *entry);

void hash_set_default(VALUE hash, VALUE value, bool is_proc);

/* iterate.c */
VALUE hash_keys(VALUE self);
VALUE hash_values(VALUE self);
VALUE hash_to_a(VALUE self);
VALUE hash_sort(VALUE self);
VALUE hash_each(VALUE self);
VALUE hash_each_key(VALUE self);
VALUE hash_each_value(VALUE self);
VALUE hash_each_pair(VALUE self);
VALUE hash_select(VALUE self);
VALUE hash_reject_bang(VALUE self);
VALUE hash_reject(VALUE self);
VALUE hash_index(VALUE self, VALUE value);
VALUE hash_has_value(VALUE self, VALUE value);
VALUE hash_invert(VALUE self);
VALUE hash_update(VALUE self, VALUE other);
VALUE hash_merge(VALUE self, VALUE other);
VALUE hash_replace(VALUE self, VALUE other);
VALUE hash_equal(VALUE self, VALUE other);
VALUE hash_eql(VALUE self, VALUE other);
VALUE hash_hash(VALUE self);
VALUE hash_inspect(VALUE self);
VALUE hash_to_s(VALUE self);

/* storage.c */
VALUE hash_clear(VALUE self);
VALUE hash_rehash(VALUE self);

#pragma GCC visibility pop

#endif
