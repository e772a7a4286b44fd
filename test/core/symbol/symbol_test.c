/* IDs and their names. */
#include "core/symbol/symbol.h"

#include "test/support/runtime.h"

RUNTIME_SUITE(symbol);

static VALUE to_symbol(VALUE name) {
    return ID2SYM(rb_to_id(name));
}

Test(symbol, an_operator_of_one_character_is_its_own_id) {
    cr_assert_eq(rb_intern("+"), '+');
    cr_assert_str_eq(rb_id2name('<'), "<");
    cr_assert_eq(rb_intern("=="), 321);
}

Test(symbol, a_number_that_was_never_given_out_has_no_name) {
    cr_assert_null(rb_id2name(0));
    cr_assert_null(rb_id2name(ID_ALLOCATOR));
    cr_assert_null(rb_id2name(rb_intern("name") + 1));
    cr_assert_null(rb_id2name(~0UL));
}

Test(symbol, names_stay_in_place_as_the_table_grows) {
    const char *early = rb_id2name(rb_intern("early"));
    long before = RARRAY_LEN(rb_sym_all_symbols());
    for (int i = 0; i < 20000; i++) {
        char name[32];
        snprintf(name, sizeof name, "generated_%d", i);
        cr_assert_str_eq(rb_id2name(rb_intern(name)), name);
    }
    cr_assert_eq(rb_id2name(rb_intern("early")), early);
    cr_assert_eq(RARRAY_LEN(rb_sym_all_symbols()), before + 20000);
}

Test(symbol, asking_whether_a_name_is_interned_does_not_intern_it) {
    VALUE name = rb_str_new2("never_seen_before");
    cr_assert_not(rb_sym_interned_p(name));
    cr_assert_not(rb_sym_interned_p(name));
    rb_to_id(name);
    cr_assert(rb_sym_interned_p(name));
}

Test(symbol, spelling_decides_the_scope) {
    cr_assert(rb_is_local_id(rb_intern("_a1")));
    cr_assert(rb_is_const_id(rb_intern("A_1")));
    cr_assert(rb_is_instance_id(rb_intern("@a")));
    cr_assert(rb_is_class_id(rb_intern("@@a")));
    const char *junk[] = {"a?", "A!", "@1", "@a=", "1a", "a b", "a==", ""};
    for (size_t i = 0; i < COUNT_OF(junk); i++) {
        cr_assert(rb_is_junk_id(rb_intern(junk[i])), "%s", junk[i]);
    }
    cr_assert_not(rb_is_junk_id('/'));
}

Test(symbol, attrset_gives_the_writer) {
    cr_assert_eq(rb_id_attrset(rb_intern("size")), rb_intern("size="));
    cr_assert_eq(rb_id_attrset(rb_intern("[]")), rb_intern("[]="));
}

Test(symbol, symname_p_accepts_what_needs_no_quotes) {
    const char *bare[] = {"a",  "a?",  "a=",  "A",  "@a",  "@@a",
                          "$a", "$-w", "$12", "$@", "[]=", "<=>"};
    const char *quoted[] = {"", "@", "@@", "$", "$01", "a?=", "A=", "!", "!=", "9", "a-b"};
    for (size_t i = 0; i < COUNT_OF(bare); i++) {
        cr_assert(rb_symname_p(bare[i]), "%s", bare[i]);
    }
    for (size_t i = 0; i < COUNT_OF(quoted); i++) {
        cr_assert_not(rb_symname_p(quoted[i]), "%s", quoted[i]);
    }
}

Test(symbol, to_id_takes_strings_and_symbols) {
    assert_inspects(to_symbol(rb_str_new2("two words")), ":\"two words\"");
    assert_raises(to_symbol, Qnil, "TypeError: nil is not a symbol");
}

Test(symbol, an_object_id_leads_back_to_the_symbol) {
    VALUE symbol = ID2SYM(rb_intern("somewhere"));
    cr_assert_eq(symbol_from_object_id(rb_obj_id(symbol)), symbol);
    cr_assert_eq(symbol_from_object_id(rb_obj_id(rb_cObject)), Qundef);
}
