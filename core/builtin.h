/* What every built-in class is written with: its table of methods, and a few checks. */
#ifndef CORE_BUILTIN_H
#define CORE_BUILTIN_H

#include "ruby.h"

#include <stdbool.h>

#pragma GCC visibility push(hidden)

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* The ID of a string literal, looked up once at each place that uses it. */
#define INTERN(literal)                                                                            \
    __extension__({                                                                                \
        static ID interned;                                                                        \
        LIKELY(interned) ? interned : (interned = rb_intern("" literal));                          \
    })

static inline VALUE boolean(bool truth) {
    return truth ? Qtrue : Qfalse;
}

/* TYPE(value) == type, for the types that live in the heap. */
static inline bool has_type(VALUE value, int type) {
    return !SPECIAL_CONST_P(value) && (int)BUILTIN_TYPE(value) == type;
}

/* Raises ArgumentError unless minimum <= argc <= maximum. A maximum of -1 means no limit. */
void arguments_check(int argc, int minimum, int maximum);

/* Raises SystemStackError when the current thread's stack is nearly full. Every method call
 * checks, so only C functions that recurse directly need to. */
void stack_check(void);

/* For a method that gives its receiver, and for a hook that does nothing until it is redefined. */
VALUE object_itself(VALUE self);
VALUE object_ignore_hook(VALUE self, VALUE subject);

/* rb_define_class for one that has no allocator and no `new`. */
VALUE class_define_uninstantiable(const char *name, VALUE superclass);

enum method_placement {
    PLACE_PUBLIC,
    PLACE_PRIVATE,
    PLACE_SINGLETON,
    PLACE_MODULE_FUNCTION,
};

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wstrict-prototypes"
typedef VALUE (*method_function)(ANYARGS);
#pragma GCC diagnostic pop

struct method_definition {
    const char *name;
    method_function function;
    int arity;
    enum method_placement placement;
};

/* A method's arity follows from its C type, so the two cannot disagree. */
/* clang-format off */
#define ARITY_OF(function)                                                                         \
    _Generic((function),                                                                           \
        VALUE (*)(int, VALUE *, VALUE): -1,                                                        \
        VALUE (*)(VALUE): 0,                                                                       \
        VALUE (*)(VALUE, VALUE): 1,                                                                \
        VALUE (*)(VALUE, VALUE, VALUE): 2,                                                         \
        VALUE (*)(VALUE, VALUE, VALUE, VALUE): 3,                                                  \
        VALUE (*)(VALUE, VALUE, VALUE, VALUE, VALUE): 4)

#define METHOD(name, function) {name, function, ARITY_OF(function), PLACE_PUBLIC}
#define PRIVATE_METHOD(name, function) {name, function, ARITY_OF(function), PLACE_PRIVATE}
#define SINGLETON_METHOD(name, function) {name, function, ARITY_OF(function), PLACE_SINGLETON}
#define MODULE_FUNCTION(name, function) {name, function, ARITY_OF(function), PLACE_MODULE_FUNCTION}
/* clang-format on */

/* Adds a table of methods to a class or module. Global functions are module functions of Kernel. */
void methods_define(VALUE module, const struct method_definition *table, size_t count);

#define METHODS_DEFINE(module, table) methods_define(module, table, COUNT_OF(table))

#pragma GCC visibility pop

#endif
