/* st_table, in both kinds of storage. The orders expected here are those of 1.8.7. */
#include "test/support/runtime.h"

#include "core/table/table.h"

RUNTIME_SUITE(table);

static int key_push(st_data_t key, st_data_t record, st_data_t keys) {
    (void)record;
    rb_ary_push(keys, LONG2NUM((long)key));
    return ST_CONTINUE;
}

static VALUE keys_of(st_table *table) {
    VALUE keys = rb_ary_new();
    st_foreach(table, key_push, keys);
    return keys;
}

static st_table *filled(st_table *table, st_data_t count, st_data_t stride) {
    for (st_data_t index = 0; index < count; index++) {
        st_insert(table, index * stride, index);
    }
    return table;
}

Test(table, insert_tells_whether_the_key_was_there) {
    st_table *table = st_init_numtable();
    st_data_t value = 0;
    cr_assert_eq(st_insert(table, 7, 1), 0);
    cr_assert_eq(st_insert(table, 7, 2), 1);
    cr_assert(st_lookup(table, 7, &value));
    cr_assert_eq(value, 2);
    cr_assert_not(st_is_member(table, 7 + (1UL << 32)));
    st_free_table(table);
}

Test(table, string_keys_are_compared_by_content) {
    st_table *tables[] = {st_init_strtable(), st_init_strtable_with_size(100)};
    for (size_t index = 0; index < COUNT_OF(tables); index++) {
        char stored[] = "key";
        st_data_t key = (st_data_t) "key";
        st_data_t value = 0;
        st_add_direct(tables[index], (st_data_t)stored, 5);
        cr_assert(st_delete(tables[index], &key, &value));
        cr_assert_eq(key, (st_data_t)stored);
        cr_assert_eq(value, 5);
        cr_assert_not(st_delete(tables[index], &key, &value));
        cr_assert_eq(value, 0);
        st_free_table(tables[index]);
    }
}

Test(table, chains_run_newest_first_and_copying_reverses_them) {
    st_table *table = filled(st_init_numtable(), 4, 11);
    st_table *copy = st_copy(table);
    assert_inspects(keys_of(table), "[33, 22, 11, 0]");
    assert_inspects(keys_of(copy), "[0, 11, 22, 33]");
    assert_inspects(keys_of(table_copy_managed(table)), "[0, 11, 22, 33]");
    st_free_table(table);
    st_free_table(copy);
}

Test(table, growth_comes_after_six_entries_a_bin_and_reverses_chains) {
    st_table *table = filled(table_new_managed_numeric(), 66, 11 * 19);
    cr_assert_eq(table->num_bins, 11);
    st_insert(table, 66 * 11 * 19, 0);
    cr_assert_eq(table->num_bins, 19);
    VALUE keys = keys_of(table);
    rb_ary_pop(keys);
    assert_inspects(rb_funcall(keys, rb_intern("first"), 1, INT2FIX(3)), "[13794, 0, 209]");
}

Test(table, a_size_hint_chooses_the_bin_count) {
    const int bins_for_size[][2] = {{-1, 11}, {7, 11}, {8, 19}, {16, 37}, {128, 283}};
    for (size_t index = 0; index < COUNT_OF(bins_for_size); index++) {
        st_table *table = st_init_numtable_with_size(bins_for_size[index][0]);
        cr_assert_eq(table->num_bins, bins_for_size[index][1]);
        st_free_table(table);
    }
}

static int last_digit(st_data_t key) {
    return (int)(key % 10);
}

static int last_digits_differ(st_data_t left, st_data_t right) {
    return last_digit(left) != last_digit(right);
}

Test(table, a_custom_type_decides_which_keys_are_equal) {
    struct st_hash_type type = {last_digits_differ, last_digit};
    st_table *tables[] = {st_init_table(&type), st_init_table_with_size(&type, 50)};
    for (size_t index = 0; index < COUNT_OF(tables); index++) {
        cr_assert_eq(filled(tables[index], 100, 1)->num_entries, 10);
        st_free_table(tables[index]);
    }
}

static int delete_odd_until_six(st_data_t key, st_data_t record, st_data_t data) {
    (void)record;
    (void)data;
    if (key == 6) {
        return ST_STOP;
    }
    return key % 2 ? ST_DELETE : ST_CONTINUE;
}

Test(table, a_visitor_can_delete_and_stop) {
    st_table *table = filled(st_init_numtable(), 8, 1);
    cr_assert_eq(st_foreach(table, delete_odd_until_six, 0), 0);
    assert_inspects(keys_of(table), "[0, 2, 4, 6, 7]");
    cr_assert_eq(table->num_entries, 5);
    st_free_table(table);
}

Test(table, a_safely_deleted_entry_stays_until_cleanup) {
    st_table *table = filled(st_init_numtable(), 3, 1);
    st_data_t key = 1;
    cr_assert(st_delete_safe(table, &key, NULL, 99));
    cr_assert_eq(table->num_entries, 2);
    assert_inspects(keys_of(table), "[0, 99, 2]");
    st_cleanup_safe(table, 99);
    assert_inspects(keys_of(table), "[0, 2]");
    cr_assert_eq(table->num_entries, 2);
    st_free_table(table);
}

static int delete_own_entry(st_data_t key, st_data_t record, st_data_t table) {
    (void)record;
    st_delete((st_table *)table, &key, NULL);
    return ST_CONTINUE;
}

static VALUE delete_while_iterating(VALUE table) {
    st_foreach_safe((st_table *)table, delete_own_entry, table);
    return Qnil;
}

Test(table, safe_iteration_notices_that_its_entry_has_gone) {
    st_table *table = filled(st_init_numtable(), 3, 1);
    assert_raises(delete_while_iterating, (VALUE)table,
                  "RuntimeError: hash modified during iteration");
    st_free_table(table);
}

Test(table, the_first_entry_is_found_after_the_front_was_emptied_and_refilled) {
    st_table *table = filled(table_new_managed_numeric(), 100, 1);
    for (int count = 0; count < 50; count++) {
        table_remove(table, table_first(table, Qundef));
    }
    st_insert(table, 19 * 100, 0);
    cr_assert_eq(table_first(table, Qundef)->key, 19 * 100);
}

Test(table, a_managed_table_survives_collections_and_being_freed) {
    st_table *table = filled(table_new_managed_numeric(), 1000, 1);
    st_free_table(table);
    rb_gc();
    filled(table_new_managed_numeric(), 1000, 3);
    for (st_data_t key = 0; key < 1000; key++) {
        cr_assert_eq(table_find_numeric(table, key)->record, key);
    }
}
