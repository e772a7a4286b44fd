/* IDs: the numbers that stand for names. They last as long as the process, and fit in 32 bits.
 *
 * An operator of one character is its own ID, so extensions write '+'. The longer operators have
 * the numbers of 1.8.7's parser tokens. Every other ID is a serial number above three bits of
 * scope. */
#ifndef CORE_SYMBOL_SYMBOL_H
#define CORE_SYMBOL_SYMBOL_H

#include "core/builtin.h"

#pragma GCC visibility push(hidden)

enum symbol_scope {
    SYMBOL_OPERATOR,
    SYMBOL_LOCAL,    /* name */
    SYMBOL_INSTANCE, /* @name */
    SYMBOL_GLOBAL,   /* $name */
    SYMBOL_SETTER,   /* name= */
    SYMBOL_CONSTANT, /* Name */
    SYMBOL_CLASS,    /* @@name */
    SYMBOL_JUNK,     /* name?, name! and anything else */
};

enum {
    SYMBOL_SCOPE_BITS = 3,
    SYMBOL_SCOPE_MASK = 7,
    SYMBOL_OPERATOR_LIMIT = 400, /* the operators are below it */
};

static inline enum symbol_scope symbol_scope(ID id) {
    return id < SYMBOL_OPERATOR_LIMIT ? SYMBOL_OPERATOR
                                      : (enum symbol_scope)(id & SYMBOL_SCOPE_MASK);
}

/* rb_intern for bytes that need no terminator, and hold no NUL. It copies them, and never
 * collects. */
ID symbol_intern(const char *name, size_t length);

/* The same, but 0 if the name has no ID yet. */
ID symbol_find(const char *name, size_t length);

/* rb_id2name for messages: never null. */
const char *symbol_name(ID id);

/* A new String of the name. */
VALUE symbol_string(ID id);

/* A Symbol's object_id is a Fixnum that no address can give: 16 more than a multiple of the size
 * of an object. */
static inline VALUE symbol_object_id(VALUE symbol) {
    return (SYM2ID(symbol) * sizeof(struct RClass) + 16) | FIXNUM_FLAG;
}

/* The Symbol that has this object_id (a Fixnum), or Qundef. */
VALUE symbol_from_object_id(VALUE object_id);

/* Within this folder. */

/* The scope that the spelling of a name gives it, operators aside. */
enum symbol_scope symbol_classify(const char *name, size_t length);

void symbol_methods_init(void);

#pragma GCC visibility pop

#endif
