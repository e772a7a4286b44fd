/* Classes and modules.
 *
 * The structures are 1.8's, because extensions walk and splice them. A module is included by
 * putting a T_ICLASS in the `super` chain, whose `klass` is the module and whose tables are the
 * module's own. A class's iv_tbl holds its constants, class variables and instance variables, and
 * also its name (`__classpath__`, `__classid__`) or, for a singleton class, `__attached__`. */
#ifndef CORE_CLASS_CLASS_H
#define CORE_CLASS_CLASS_H

#include "core/builtin.h"

#pragma GCC visibility push(hidden)

/* True for a T_CLASS or a T_MODULE. */
static inline bool class_is_module(VALUE value) {
    return has_type(value, T_CLASS) || has_type(value, T_MODULE);
}

static inline bool class_is_singleton(VALUE klass) {
    return RBASIC(klass)->flags & FL_SINGLETON;
}

/* The module that a link of a `super` chain stands for. */
static inline VALUE class_origin(VALUE link) {
    return BUILTIN_TYPE(link) == T_ICLASS ? RBASIC(link)->klass : link;
}

/* Whether `ancestor` is in the chain that starts at `klass`. As in 1.8, sharing a method table is
 * what makes two links the same. */
static inline bool class_has_ancestor(VALUE klass, VALUE ancestor) {
    for (; klass; klass = RCLASS(klass)->super) {
        if (RCLASS(klass)->m_tbl == RCLASS(ancestor)->m_tbl) {
            return true;
        }
    }
    return false;
}

/* The object of a singleton class, or nil. */
VALUE class_attached(VALUE singleton);

/* `class outer::Name < superclass` and `module outer::Name`, up to the body: finds (autoloading if
 * need be) or makes and names it, with 1.8's errors, and calls `inherited`. `outer` is the cref's
 * module for a bare name, and is checked. `superclass` is Qundef if none is written. */
VALUE class_open(VALUE outer, ID name, VALUE superclass);
VALUE class_open_module(VALUE outer, ID name);

/* `class << object`, up to the body. */
VALUE class_open_singleton(VALUE object);

/* Names an anonymous class or module that has just become the constant `outer::name`. */
void class_name_from_constant(VALUE module, VALUE outer, ID name);

/* Within this folder. */

/* A T_CLASS or T_MODULE with no superclass, variables or methods. */
VALUE class_new_empty(VALUE klass, int type);

/* Gives `copy` the ancestors, variables and methods of `original`, but not its name. */
void class_contents_copy(VALUE copy, VALUE original);

/* rb_include_module without its checks, or any clearing of caches. True if the chain changed. */
bool class_insert_module(VALUE klass, VALUE module);

void class_name_forget(VALUE module);

/* Module#to_s. */
VALUE class_to_s(VALUE module);

void class_methods_init(void);
void class_include_init(void);
void class_reflection_init(void);

#pragma GCC visibility pop

#endif
