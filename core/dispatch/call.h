/* Calling methods, with a cache at the call site or without. */
#ifndef CORE_DISPATCH_CALL_H
#define CORE_DISPATCH_CALL_H

#include "core/dispatch/block.h"

#pragma GCC visibility push(hidden)

enum call_style {
    CALL_PUBLIC,   /* receiver.name: visibility is checked against the running frame's self */
    CALL_FUNCTION, /* name(), self.name = value, rb_funcall */
    CALL_VARIABLE  /* a bare name, which fails with NameError */
};

/* One call site's memory of its last receiver. Zero is empty. The collector need not see it. */
struct call_cache {
    VALUE klass;
    uint64_t serial;
    struct callee callee;
};

/* rb_class_of, with the commonest case first. */
static inline VALUE call_class_of(VALUE object) {
    if (LIKELY((object & 7) == 0 && object != Qfalse)) {
        return ((const struct RBasic *)object)->klass;
    }
    return rb_class_of(object);
}

/* Calls a method, or method_missing. `block` may be null. A C method may write to `argv`. */
VALUE call_method(VALUE receiver, ID name, enum call_style style, int argc, const VALUE *argv,
                  struct block *block);

/* The same, and remembers in `cache` a method that the site can always call for this class. */
VALUE call_and_cache(struct call_cache *cache, VALUE receiver, ID name, enum call_style style,
                     int argc, const VALUE *argv, struct block *block);

static inline bool call_cache_hits(const struct call_cache *cache, VALUE receiver) {
    return LIKELY(cache->klass == call_class_of(receiver) && cache->serial == method_serial);
}

static inline VALUE call_cached(struct call_cache *cache, VALUE receiver, ID name,
                                enum call_style style, int argc, const VALUE *argv,
                                struct block *block) {
    if (call_cache_hits(cache, receiver)) {
        return cache->callee.method->invoke(&cache->callee, receiver, argc, argv, block);
    }
    return call_and_cache(cache, receiver, name, style, argc, argv, block);
}

/* rb_funcall2 that passes on the running method's block. */
static inline VALUE call_with_own_block(VALUE receiver, ID name, int argc, const VALUE *argv) {
    return call_method(receiver, name, CALL_FUNCTION, argc, argv, running.frame->block);
}

/* `super` and `defined?(super)`, from the method that `frame` is in. */
VALUE call_super(const struct frame *frame, int argc, const VALUE *argv, struct block *block);
bool call_super_is_defined(const struct frame *frame);

/* `defined?(receiver.name)` and `defined?(name)`. */
bool call_is_defined(VALUE receiver, ID name, enum call_style style);

#pragma GCC visibility pop

#endif
