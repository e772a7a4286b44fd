/* Strings, beyond the public API.
 *
 * A String is in one of three states:
 *
 *     owner       aux.capa bytes fit at ptr, and a NUL after them
 *     shared      ELTS_SHARED: the bytes belong to aux.shared, which is frozen
 *     associated  GC_STRING_ASSOCIATED: an owner with no spare room, whose aux.shared is an Array
 *
 * The runtime ends every String with a NUL, but an extension may assign `len`, or point `ptr` at
 * its own memory or at nothing. Code that needs a C string asks StringValueCStr. */
#ifndef CORE_STRING_STRING_H
#define CORE_STRING_STRING_H

#include "gc.h"

#pragma GCC visibility push(hidden)

/* rb_str_locktmp. */
#define STRING_LOCKED FL_USER1

/* A copy of at most this many bytes is cheaper than sharing them. */
enum {
    STRING_COPY_LIMIT = 127
};

/* A String of `length` uninitialised bytes and a NUL, for 0 <= length < LONG_MAX. */
static inline VALUE string_allocate(VALUE klass, long length) {
    char *bytes = gc_buffer_new((size_t)length + 1);
    bytes[length] = '\0';
    VALUE string = gc_object_new(klass, T_STRING);
    RSTRING(string)->len = length;
    RSTRING(string)->ptr = bytes;
    RSTRING(string)->aux.capa = (long)gc_buffer_capacity((size_t)length + 1) - 1;
    return string;
}

/* RSTRING_PTR, but never null. */
static inline const char *string_bytes(VALUE string) {
    return LIKELY(RSTRING_PTR(string)) ? RSTRING_PTR(string) : "";
}

/* The value of a string literal. `text` is a frozen String that the evaluator keeps, and that no
 * Ruby code can reach. */
VALUE string_from_literal(VALUE text);

/* What a Hash stores for a String key: the string if it is frozen, or else a frozen copy of the
 * same class. */
VALUE string_frozen_copy(VALUE string);

/* rb_str_hash, of any bytes. */
int string_hash_bytes(const char *bytes, long length);

/* Whether two Strings have the same bytes. */
static inline bool string_equal(VALUE left, VALUE right) {
    long length = RSTRING_LEN(left);
    return length == RSTRING_LEN(right) &&
           (length == 0 || memcmp(RSTRING_PTR(left), RSTRING_PTR(right), (size_t)length) == 0);
}

/* rb_str_modify, and room for `extra` more bytes. Returns the end of the string, where the caller
 * writes before it calls rb_str_set_len. Repeated calls grow the buffer geometrically. */
char *string_reserve(VALUE string, long extra);

void string_append_byte(VALUE string, int byte);

/* Appends a backslash and three octal digits. */
void string_append_octal(VALUE string, unsigned char byte);

/* String#replace and String#succ. */
VALUE string_replace(VALUE string, VALUE other);
VALUE string_successor(VALUE string);

#pragma GCC visibility pop

#endif
