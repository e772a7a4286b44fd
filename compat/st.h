/* st_table, the chained hash table behind Hash, instance variables and method tables. */
#ifndef ST_INCLUDED
#define ST_INCLUDED

#include "defines.h"

RBSHIM_BEGIN_API

#define ST_DATA_T_DEFINED
typedef unsigned long st_data_t;
typedef struct st_table st_table;

/* `compare` returns 0 for equal keys. */
struct st_hash_type {
    int (*compare)(ANYARGS);
    int (*hash)(ANYARGS);
};

struct st_table {
    struct st_hash_type *type;
    int num_bins;
    int num_entries;
    struct st_table_entry **bins;
};

/* What a st_foreach callback returns. */
enum st_retval {
    ST_CONTINUE,
    ST_STOP,
    ST_DELETE,
    ST_CHECK
};

st_table *st_init_table(struct st_hash_type *type);
st_table *st_init_table_with_size(struct st_hash_type *type, int size);
st_table *st_init_numtable(void);
st_table *st_init_numtable_with_size(int size);
st_table *st_init_strtable(void);
st_table *st_init_strtable_with_size(int size);
st_table *st_copy(st_table *table);
void st_free_table(st_table *table);

int st_lookup(st_table *table, st_data_t key, st_data_t *value);
int st_insert(st_table *table, st_data_t key, st_data_t value);
void st_add_direct(st_table *table, st_data_t key, st_data_t value);
int st_delete(st_table *table, st_data_t *key, st_data_t *value);
int st_foreach(st_table *table, int (*visit)(ANYARGS), st_data_t data);

/* Deletion during iteration: the entry stays, holding `never`, until st_cleanup_safe. */
int st_delete_safe(st_table *table, st_data_t *key, st_data_t *value, st_data_t never);
void st_cleanup_safe(st_table *table, st_data_t never);

#define st_is_member(table, key) st_lookup(table, key, (st_data_t *)0)

#define ST_NUMCMP ((int (*)(ANYARGS))0)
#define ST_NUMHASH ((int (*)(ANYARGS))(-2))
#define st_numcmp ST_NUMCMP
#define st_numhash ST_NUMHASH

RBSHIM_END_API

#endif
