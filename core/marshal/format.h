/* Marshal's format 4.8, as its writer and its reader share it.
 *
 * A dump is two version bytes and one value. A value is a tag and what that tag calls for. Objects
 * and symbols are numbered in the order that they appear, and repeated by number. */
#ifndef CORE_MARSHAL_FORMAT_H
#define CORE_MARSHAL_FORMAT_H

#include "core/builtin.h"

#pragma GCC visibility push(hidden)

enum {
    MARSHAL_MAJOR = 4,
    MARSHAL_MINOR = 8,
    MARSHAL_NESTING_LIMIT = 10000,

    /* An integer from -123 to 122 is one byte, moved away from zero by this much. The byte values
     * in between announce that many more bytes, lowest first. */
    MARSHAL_SMALL_BIAS = 5,
};

enum marshal_tag {
    TAG_NIL = '0',
    TAG_TRUE = 'T',
    TAG_FALSE = 'F',
    TAG_FIXNUM = 'i',      /* up to 31 bits */
    TAG_SYMBOL = ':',      /* bytes */
    TAG_SYMBOL_LINK = ';', /* number */
    TAG_LINK = '@',        /* number */

    TAG_FLOAT = 'f',        /* bytes */
    TAG_BIGNUM = 'l',       /* sign, count, 16-bit digits */
    TAG_STRING = '"',       /* bytes */
    TAG_REGEXP = '/',       /* bytes, options */
    TAG_ARRAY = '[',        /* count, values */
    TAG_HASH = '{',         /* count, keys and values */
    TAG_HASH_DEFAULT = '}', /* the same, then the default */
    TAG_CLASS = 'c',        /* bytes */
    TAG_MODULE = 'm',       /* bytes */
    TAG_OLD_MODULE = 'M',   /* bytes, naming either */

    /* These begin with the name of a class, as a symbol. */
    TAG_OBJECT = 'o',       /* variables */
    TAG_STRUCT = 'S',       /* count, names and values */
    TAG_DATA = 'd',         /* the value of _dump_data */
    TAG_USER_BYTES = 'u',   /* the bytes of _dump */
    TAG_USER_MARSHAL = 'U', /* the value of marshal_dump */

    /* These wrap another value. */
    TAG_VARIABLES = 'I', /* value, variables */
    TAG_EXTENDED = 'e',  /* module's name, value */
    TAG_SUBCLASS = 'C',  /* class's name, value */
};

/* Counts one more level of nesting, or raises ArgumentError. */
void marshal_descend(int *depth);

/* A negative `limit` is none. A nil `port` asks for a String. */
VALUE marshal_dump(VALUE object, VALUE port, long limit);

/* `observer` is nil, or is called with each object that has been read. */
VALUE marshal_load(VALUE source, VALUE observer);

#pragma GCC visibility pop

#endif
