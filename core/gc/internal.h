/* What gc.c and the files of this folder share. */
#ifndef CORE_GC_INTERNAL_H
#define CORE_GC_INTERNAL_H

#include "gc.h"

#pragma GCC visibility push(hidden)

/* The type of a dead object that is waiting for its dfree or its finalizers. */
#define T_DEFERRED 0x3a

/* While it is set, tracing and the roots leave out what they keep only to forgive an extension. */
extern bool gc_is_strict;

/* If set, it tells ObjectSpace of objects that are as good as collected. */
extern bool (*gc_hides_object)(VALUE object);

/* trace.c */

void object_trace(void *object);

enum table_part {
    TABLE_KEYS = 1 << 0,
    TABLE_RECORDS = 1 << 1,
};

/* Marks and pins those parts of a table, which may be null. */
void table_mark(struct st_table *table, unsigned parts);

/* roots.c */

void roots_mark(enum heap_kind kind);

/* Notes a new class, module or iclass. Stores of classes have no barrier, so each one is old from
 * birth, and can die only in a full collection. */
void classes_add(VALUE klass);
void classes_drop_unmarked(void);

/* library.c */

struct image;

/* If set, it is shown each library that is taken in. */
extern void (*library_observer)(const struct image *image);

/* What a library's import of `name` is redirected to, or null. */
void (*library_replacement(const char *name))(void);

void libraries_mark(void);

/* Whether a word of static data, if that is what `address` is, counts as a root. */
void libraries_set_root(const VALUE *address, bool is_root);

/* What a library's `free` is replaced with. */
void library_free(void *memory);

/* finalize.c */

bool object_release(void *object);
void finalizers_mark(void);
void finalizer_add(VALUE object, VALUE callable);
void finalizers_remove(VALUE object);

/* Called after each collection. */
void deferred_schedule(void);

/* Runs the queue if a whole collection has gone by with no safe point, as in a loop of pure C. */
void deferred_run_if_overdue(void);

/* settings.c */

/* Applies the environment's settings, or exits with a message that names the bad one. */
void settings_read(void);
void collection_log(const struct heap_report *report);

/* gc.c */

/* realloc that also accepts a managed buffer, and gives malloc'd memory for it. */
void *memory_reallocate(void *memory, size_t size);

#pragma GCC visibility pop

#endif
