/* What the files of String share: small helpers, and the methods that class.c lists. A name that
 * ends in _bang is the method that ends in "!". */
#ifndef CORE_STRING_INTERNAL_H
#define CORE_STRING_INTERNAL_H

#include "core/regexp/regexp.h"
#include "core/string/ascii.h"
#include "core/string/string.h"

#pragma GCC visibility push(hidden)

/* StringValue, without the volatile. */
static inline VALUE string_from(VALUE value) {
    return has_type(value, T_STRING) ? value : rb_str_to_str(value);
}

/* OBJ_INFECT for two objects that are not immediates. Returns the first. */
static inline VALUE string_infect(VALUE string, VALUE source) {
    RBASIC(string)->flags |= RBASIC(source)->flags & FL_TAINT;
    return string;
}

static inline VALUE string_class_of(VALUE string) {
    VALUE klass = RBASIC(string)->klass;
    return LIKELY(klass == rb_cString) || !klass ? rb_cString : rb_obj_class(string);
}

/* Where a String's bytes were before a block was called. */
struct string_extent {
    const char *bytes;
    long length;
};

static inline struct string_extent string_extent_of(VALUE string) {
    return (struct string_extent){RSTRING_PTR(string), RSTRING_LEN(string)};
}

/* create.c */

/* A String with bytes of its own, of the class and taint of `string`. */
VALUE string_copy(VALUE string);

/* The same for a part that is known to be in bounds. A long tail is shared. */
VALUE string_part(VALUE string, long start, long length);

/* storage.c */

/* Raises "string modified" unless the String is still where it was. */
void string_check_extent(VALUE string, struct string_extent extent);

/* Raises if the String is frozen, locked or protected by $SAFE. */
void string_check_modifiable(VALUE string);

/* Gives `string` the bytes of `temporary`, which nothing else refers to. */
void string_take_bytes(VALUE string, VALUE temporary);

/* Replaces a part that is known to be in bounds. `bytes` must not lie inside `string`. */
void string_splice(VALUE string, long start, long length, const char *bytes, long count);

/* case.c */
VALUE string_upcase(VALUE self);
VALUE string_upcase_bang(VALUE self);
VALUE string_downcase(VALUE self);
VALUE string_downcase_bang(VALUE self);
VALUE string_capitalize(VALUE self);
VALUE string_capitalize_bang(VALUE self);
VALUE string_swapcase(VALUE self);
VALUE string_swapcase_bang(VALUE self);

/* combine.c */
VALUE string_reverse(VALUE self);
VALUE string_reverse_bang(VALUE self);
VALUE string_ljust(int argc, VALUE *argv, VALUE self);
VALUE string_rjust(int argc, VALUE *argv, VALUE self);
VALUE string_center(int argc, VALUE *argv, VALUE self);

/* compare.c */
VALUE string_is_equal(VALUE self, VALUE other);
VALUE string_is_eql(VALUE self, VALUE other);
VALUE string_order(VALUE self, VALUE other);
VALUE string_casecmp(VALUE self, VALUE other);
VALUE string_hash(VALUE self);

/* convert.c */
VALUE string_to_s(VALUE self);
VALUE string_to_i(int argc, VALUE *argv, VALUE self);
VALUE string_to_f(VALUE self);
VALUE string_hex(VALUE self);
VALUE string_oct(VALUE self);
VALUE string_sum(int argc, VALUE *argv, VALUE self);
VALUE string_crypt(VALUE self, VALUE salt);

/* last_line.c */
void string_last_line_init(void);

/* search.c */

/* The offset of `needle` at or after `start`, or -1. */
long string_find(VALUE string, VALUE needle, long start);
VALUE string_index(int argc, VALUE *argv, VALUE self);
VALUE string_rindex(int argc, VALUE *argv, VALUE self);
VALUE string_includes(VALUE self, VALUE wanted);
VALUE string_starts_with(int argc, VALUE *argv, VALUE self);
VALUE string_ends_with(int argc, VALUE *argv, VALUE self);
VALUE string_partition(int argc, VALUE *argv, VALUE self);
VALUE string_rpartition(VALUE self, VALUE separator);
VALUE string_match_operator(VALUE self, VALUE other);
VALUE string_match(VALUE self, VALUE pattern);

/* slice.c */
VALUE string_slice(int argc, VALUE *argv, VALUE self);
VALUE string_slice_bang(int argc, VALUE *argv, VALUE self);
VALUE string_assign(int argc, VALUE *argv, VALUE self);
VALUE string_insert(VALUE self, VALUE index, VALUE other);

/* split.c */
VALUE string_split(int argc, VALUE *argv, VALUE self);
VALUE string_each_line(int argc, VALUE *argv, VALUE self);
VALUE string_each_byte(VALUE self);
VALUE string_each_char(VALUE self);

/* substitute.c */
VALUE string_sub(int argc, VALUE *argv, VALUE self);
VALUE string_sub_bang(int argc, VALUE *argv, VALUE self);
VALUE string_gsub(int argc, VALUE *argv, VALUE self);
VALUE string_gsub_bang(int argc, VALUE *argv, VALUE self);
VALUE string_scan(VALUE self, VALUE pattern);

/* successor.c */
VALUE string_successor_bang(VALUE self);
VALUE string_upto(int argc, VALUE *argv, VALUE self);

/* translate.c */
VALUE string_tr(VALUE self, VALUE from, VALUE to);
VALUE string_tr_bang(VALUE self, VALUE from, VALUE to);
VALUE string_tr_s(VALUE self, VALUE from, VALUE to);
VALUE string_tr_s_bang(VALUE self, VALUE from, VALUE to);
VALUE string_delete(int argc, VALUE *argv, VALUE self);
VALUE string_delete_bang(int argc, VALUE *argv, VALUE self);
VALUE string_squeeze(int argc, VALUE *argv, VALUE self);
VALUE string_squeeze_bang(int argc, VALUE *argv, VALUE self);
VALUE string_count(int argc, VALUE *argv, VALUE self);

/* trim.c */
VALUE string_chop(VALUE self);
VALUE string_chop_bang(VALUE self);
VALUE string_chomp(int argc, VALUE *argv, VALUE self);
VALUE string_chomp_bang(int argc, VALUE *argv, VALUE self);
VALUE string_strip(VALUE self);
VALUE string_strip_bang(VALUE self);
VALUE string_lstrip(VALUE self);
VALUE string_lstrip_bang(VALUE self);
VALUE string_rstrip(VALUE self);
VALUE string_rstrip_bang(VALUE self);

#pragma GCC visibility pop

#endif
