/* What the two halves of Struct share.
 *
 * A class made by Struct.new has two instance variables that extensions read: `__members__`, a
 * frozen Array of Symbols, and `__size__`. Extensions also build instances by hand, so an
 * instance's `len` is checked and never assumed. */
#ifndef CORE_STRUCT_STRUCT_H
#define CORE_STRUCT_STRUCT_H

#include "gc.h"

#pragma GCC visibility push(hidden)

/* Struct.new, and `members` of the classes that it makes. */
VALUE struct_s_new(int argc, VALUE *argv, VALUE superclass);
VALUE struct_s_member_names(VALUE klass);

/* The value at an index, which counts from the end if it is negative. Both raise IndexError. */
VALUE struct_get(VALUE instance, long index);
VALUE struct_set(VALUE instance, long index, VALUE value);

#pragma GCC visibility pop

#endif
