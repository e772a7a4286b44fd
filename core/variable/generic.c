/* The instance variables of objects that have no iv_tbl, such as Strings and Fixnums.
 *
 * Each such object gets a hidden T_OBJECT, its holder, so that stores and barriers are the ordinary
 * ones. The table of holders is weak: an object with FL_EXIVAR marks its own, and drops it when it
 * dies. Immediates never die. */
#include "core/variable/variable.h"

static st_table *holders;

VALUE generic_holder_find(VALUE object) {
    if (!holders || (FL_ABLE(object) && !FL_TEST(object, FL_EXIVAR))) {
        return 0;
    }
    const struct st_table_entry *entry = table_find_numeric(holders, object);
    return entry ? entry->record : 0;
}

static VALUE holder_attach(VALUE object) {
    if (!holders) {
        holders = st_init_numtable();
    }
    VALUE holder = gc_object_new(0, T_OBJECT);
    if (SPECIAL_CONST_P(object)) {
        gc_keep_forever(holder);
        st_insert(holders, object, holder);
        return holder;
    }
    gc_pin(object);
    gc_track_death(object);
    st_insert(holders, object, holder);
    FL_SET(object, FL_EXIVAR);
    gc_write_barrier(object, holder);
    return holder;
}

VALUE generic_holder_ensure(VALUE object) {
    VALUE holder = generic_holder_find(object);
    return holder ? holder : holder_attach(object);
}

st_table *rb_generic_ivar_table(VALUE object) {
    VALUE holder = generic_holder_find(object);
    return holder ? ((struct RObject *)rbshim_expose(holder))->iv_tbl : NULL;
}

void rb_copy_generic_ivar(VALUE copy, VALUE original) {
    VALUE source = generic_holder_find(original);
    if (source) {
        ivar_copy_all(holder_attach(copy), source);
    }
}

void rb_mark_generic_ivar(VALUE object) {
    VALUE holder = generic_holder_find(object);
    if (holder) {
        rb_gc_mark(holder);
    }
}

void rb_free_generic_ivar(VALUE object) {
    if (holders) {
        st_delete(holders, &object, NULL);
    }
}
