/* The numbers that a library compiled for Ruby 1.8.7 has built into it. */
#include <criterion/criterion.h>

#include "ruby.h"

#include "re.h"
#include "rubyio.h"
#include "st.h"

#define assert_size(name, size) cr_expect_eq(sizeof(struct name), size)
#define assert_offset(name, field, offset) cr_expect_eq(offsetof(struct name, field), offset)

Test(layout, objects_keep_their_fields_where_1_8_7_does) {
    assert_size(RBasic, 16);
    assert_offset(RBasic, flags, 0);
    assert_offset(RBasic, klass, 8);
    assert_size(RObject, 24);
    assert_offset(RObject, iv_tbl, 16);
    assert_size(RClass, 40);
    assert_offset(RClass, iv_tbl, 16);
    assert_offset(RClass, m_tbl, 24);
    assert_offset(RClass, super, 32);
    assert_size(RFloat, 24);
    assert_offset(RFloat, value, 16);
    assert_size(RString, 40);
    assert_offset(RString, len, 16);
    assert_offset(RString, ptr, 24);
    assert_offset(RString, aux.capa, 32);
    assert_offset(RString, aux.shared, 32);
    assert_size(RArray, 40);
    assert_offset(RArray, len, 16);
    assert_offset(RArray, aux.capa, 24);
    assert_offset(RArray, aux.shared, 24);
    assert_offset(RArray, ptr, 32);
    assert_size(RRegexp, 40);
    assert_offset(RRegexp, ptr, 16);
    assert_offset(RRegexp, len, 24);
    assert_offset(RRegexp, str, 32);
    assert_size(RHash, 40);
    assert_offset(RHash, tbl, 16);
    assert_offset(RHash, iter_lev, 24);
    assert_offset(RHash, ifnone, 32);
    assert_size(RFile, 24);
    assert_offset(RFile, fptr, 16);
    assert_size(RData, 40);
    assert_offset(RData, dmark, 16);
    assert_offset(RData, dfree, 24);
    assert_offset(RData, data, 32);
    assert_size(RStruct, 32);
    assert_offset(RStruct, len, 16);
    assert_offset(RStruct, ptr, 24);
    assert_size(RBignum, 40);
    assert_offset(RBignum, sign, 16);
    assert_offset(RBignum, len, 24);
    assert_offset(RBignum, digits, 32);
    assert_size(RMatch, 32);
    assert_offset(RMatch, str, 16);
    assert_offset(RMatch, regs, 24);
}

Test(layout, tables_files_and_patterns_keep_their_fields_where_1_8_7_does) {
    assert_size(st_table, 24);
    assert_offset(st_table, type, 0);
    assert_offset(st_table, num_bins, 8);
    assert_offset(st_table, num_entries, 12);
    assert_offset(st_table, bins, 16);
    assert_size(st_hash_type, 16);
    assert_offset(st_hash_type, compare, 0);
    assert_offset(st_hash_type, hash, 8);
    assert_size(rb_io_t, 48);
    assert_offset(rb_io_t, f, 0);
    assert_offset(rb_io_t, f2, 8);
    assert_offset(rb_io_t, mode, 16);
    assert_offset(rb_io_t, pid, 20);
    assert_offset(rb_io_t, lineno, 24);
    assert_offset(rb_io_t, path, 32);
    assert_offset(rb_io_t, finalize, 40);
    assert_size(re_registers, 24);
    assert_offset(re_registers, allocated, 0);
    assert_offset(re_registers, num_regs, 4);
    assert_offset(re_registers, beg, 8);
    assert_offset(re_registers, end, 16);
    assert_size(re_pattern_buffer, 120);
    assert_offset(re_pattern_buffer, options, 40);
    assert_offset(re_pattern_buffer, re_nsub, 48);
}

Test(layout, immediates_have_their_numbers) {
    cr_expect_eq(Qfalse, 0);
    cr_expect_eq(Qtrue, 0x2);
    cr_expect_eq(Qnil, 0x4);
    cr_expect_eq(Qundef, 0x6);
    cr_expect_eq(INT2FIX(21), 0x2b);
    cr_expect_eq(ID2SYM(1), 0x10e);
}

Test(layout, types_have_their_numbers) {
    cr_expect_eq(T_NONE, 0);
    cr_expect_eq(T_NIL, 0x1);
    cr_expect_eq(T_OBJECT, 0x2);
    cr_expect_eq(T_CLASS, 0x3);
    cr_expect_eq(T_ICLASS, 0x4);
    cr_expect_eq(T_MODULE, 0x5);
    cr_expect_eq(T_FLOAT, 0x6);
    cr_expect_eq(T_STRING, 0x7);
    cr_expect_eq(T_REGEXP, 0x8);
    cr_expect_eq(T_ARRAY, 0x9);
    cr_expect_eq(T_FIXNUM, 0xa);
    cr_expect_eq(T_HASH, 0xb);
    cr_expect_eq(T_STRUCT, 0xc);
    cr_expect_eq(T_BIGNUM, 0xd);
    cr_expect_eq(T_FILE, 0xe);
    cr_expect_eq(T_TRUE, 0x20);
    cr_expect_eq(T_FALSE, 0x21);
    cr_expect_eq(T_DATA, 0x22);
    cr_expect_eq(T_MATCH, 0x23);
    cr_expect_eq(T_SYMBOL, 0x24);
    cr_expect_eq(T_UNDEF, 0x3c);
    cr_expect_eq(T_NODE, 0x3f);
    cr_expect_eq(T_MASK, 0x3f);
}

Test(layout, flags_have_their_numbers) {
    cr_expect_eq(FL_MARK, 0x40);
    cr_expect_eq(FL_FINALIZE, 0x80);
    cr_expect_eq(FL_TAINT, 0x100);
    cr_expect_eq(FL_EXIVAR, 0x200);
    cr_expect_eq(FL_FREEZE, 0x400);
    cr_expect_eq(FL_SINGLETON, 0x800);
    cr_expect_eq(ELTS_SHARED, 0x2000);
    cr_expect_eq(FL_USER7, 0x40000);
    cr_expect_eq(FL_UMASK, 0x7f800);
}

Test(layout, file_modes_have_their_numbers) {
    cr_expect_eq(FMODE_READABLE, 0x1);
    cr_expect_eq(FMODE_WRITABLE, 0x2);
    cr_expect_eq(FMODE_BINMODE, 0x4);
    cr_expect_eq(FMODE_SYNC, 0x8);
    cr_expect_eq(FMODE_WBUF, 0x10);
    cr_expect_eq(FMODE_RBUF, 0x20);
    cr_expect_eq(FMODE_APPEND, 0x40);
    cr_expect_eq(FMODE_CREATE, 0x80);
}

Test(layout, table_and_regexp_options_have_their_numbers) {
    cr_expect_eq(ST_CONTINUE, 0);
    cr_expect_eq(ST_STOP, 0x1);
    cr_expect_eq(ST_DELETE, 0x2);
    cr_expect_eq(ST_CHECK, 0x3);
    cr_expect_eq(RE_OPTION_IGNORECASE, 0x1);
    cr_expect_eq(RE_OPTION_EXTENDED, 0x2);
    cr_expect_eq(RE_OPTION_MULTILINE, 0x4);
}
