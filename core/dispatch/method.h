/* Method entries, and the caches that find them.
 *
 * A class's m_tbl maps an ID to a method entry. Extensions share and splice these tables and then
 * call rb_clear_cache, so nothing else is authoritative: every cache compares one serial number,
 * and forgets all that it knew when the number moves on. Caches keep nothing alive. */
#ifndef CORE_DISPATCH_METHOD_H
#define CORE_DISPATCH_METHOD_H

#include "core/builtin.h"

#include <stdbool.h>
#include <stdint.h>

#pragma GCC visibility push(hidden)

struct block;
struct callee;

enum visibility {
    VISIBILITY_PUBLIC,
    VISIBILITY_PROTECTED,
    VISIBILITY_PRIVATE,
    /* Only as a frame's default, after a bare `module_function`. */
    VISIBILITY_MODULE_FUNCTION
};

enum method_kind {
    METHOD_C,         /* body.function */
    METHOD_RUBY,      /* body.code, which is the evaluator's; context is its cref */
    METHOD_READER,    /* body.variable */
    METHOD_WRITER,    /* body.variable */
    METHOD_PROC,      /* body.object, a Proc given to define_method */
    METHOD_BOUND,     /* body.object, a Method or UnboundMethod given to define_method */
    METHOD_ALIAS,     /* body.object, the original entry; context is where that was found */
    METHOD_INHERITED, /* changes only the visibility of an ancestor's method */
    METHOD_UNDEFINED  /* ends a search */
};

/* Runs a method: checks the argument count and the stack, and pushes and pops its own frame.
 * `callee` may point into a cache, so copy it before calling anything. `block` may be null. */
typedef VALUE method_invoke(const struct callee *callee, VALUE self, int argc, const VALUE *argv,
                            struct block *block);

/* A T_NODE heap object. It never changes once it is in a table, so tables may share it. Only
 * tracing swaps `invoke`, for one that does the same (see trace.h). */
struct method {
    unsigned long flags;
    VALUE context;
    method_invoke *invoke;
    union {
        method_function function;
        void *code; /* kept alive if it is the address of a heap object */
        ID variable;
        VALUE object;
    } body;
    uint32_t name;      /* the ID it was defined under: what `super` looks for */
    int16_t arity;      /* as Method#arity, except that C methods keep their -2 */
    uint8_t kind;       /* enum method_kind */
    uint8_t visibility; /* enum visibility */
};

/* The result of a search, with aliases and visibility changes resolved. */
struct callee {
    const struct method *method; /* null if there is no such method */
    VALUE owner;                 /* the class or iclass that holds it: `super` starts above */
    ID name;                     /* the name it is called by */
};

struct method_cache_entry {
    _Alignas(64) VALUE klass; /* one entry to a cache line */
    uint64_t serial;
    struct callee callee;
    enum visibility visibility;
    VALUE holder; /* the class or iclass whose table gave the visibility */
};

enum {
    METHOD_CACHE_SIZE = 2048
};
extern struct method_cache_entry method_cache[METHOD_CACHE_SIZE];
extern uint64_t method_serial; /* never 0 */

const struct method_cache_entry *method_cache_fill(struct method_cache_entry *entry, VALUE klass,
                                                   ID name);

static inline struct method_cache_entry *method_cache_slot(VALUE klass, ID name) {
    return &method_cache[((klass >> 3) ^ name ^ (name >> 3)) % METHOD_CACHE_SIZE];
}

static inline bool method_cache_holds(const struct method_cache_entry *entry, VALUE klass,
                                      ID name) {
    return entry->klass == klass && entry->callee.name == name && entry->serial == method_serial;
}

/* Never null, but `callee.method` is null for a missing method. Valid until the next search. */
static inline const struct method_cache_entry *method_find(VALUE klass, ID name) {
    struct method_cache_entry *entry = method_cache_slot(klass, name);
    return LIKELY(method_cache_holds(entry, klass, name)) ? entry
                                                          : method_cache_fill(entry, klass, name);
}

/* Whether instances of `klass` answer `name` with the C function `function`. */
#define method_is_function(klass, name, function)                                                  \
    method_has_function(method_find(klass, name)->callee.method, (void (*)(void))(function))

static inline bool method_has_function(const struct method *method, void (*function)(void)) {
    return method && method->kind == METHOD_C && (void (*)(void))method->body.function == function;
}

/* A bit is set for good once the class has one of its own operators (or `length`, `size`, `hash`,
 * `eql?`) replaced, removed or hidden. While it is clear, the operator may be done in line for a
 * receiver whose class is exactly that one. */
enum {
    REDEFINED_FIXNUM = 1,
    REDEFINED_FLOAT = 2,
    REDEFINED_STRING = 4,
    REDEFINED_ARRAY = 8,
    REDEFINED_HASH = 16,
    OPERATORS_TRACED = 32 /* only while set_trace_func must see every call */
};
extern unsigned operators_redefined;

static inline bool operators_are_intact(unsigned class_bit) {
    return LIKELY((operators_redefined & (class_bit | OPERATORS_TRACED)) == 0);
}

/* Puts a new entry like `model` (whose flags are ignored) into `klass`. Checks $SAFE and
 * frozenness, makes `initialize` private, clears caches and calls method_added. */
void method_add(VALUE klass, ID name, const struct method *model);

/* All of `def name` and `def object.name`, once the evaluator has filled `invoke`, `body.code`,
 * `context` and `arity` of `model`: the target and default visibility of the running frame,
 * module_function, the errors and the warnings. */
void method_define(ID name, const struct method *model);
void method_define_singleton(VALUE object, ID name, const struct method *model);

/* For code that walks or copies an m_tbl, whose values are entries. */
static inline const struct method *method_of(VALUE entry) {
    return (const struct method *)entry;
}

/* An entry for a copy of class `from`, named `to`. A Ruby method's constants follow the copy. */
VALUE method_clone(VALUE entry, VALUE from, VALUE to);

/* Calls the allocator of `klass`, a private singleton method under ID_ALLOCATOR, or raises
 * TypeError. It does not check the result. */
VALUE method_allocate(VALUE klass);

#pragma GCC visibility pop

#endif
