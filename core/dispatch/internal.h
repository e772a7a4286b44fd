/* What the files of dispatch, and those of proc, error and thread, share among themselves. */
#ifndef CORE_DISPATCH_INTERNAL_H
#define CORE_DISPATCH_INTERNAL_H

#include "core/dispatch/call.h"
#include "core/dispatch/unwind.h"
#include "core/error/error.h"
#include "gc.h"

#pragma GCC visibility push(hidden)

/* The three kinds of T_NODE object. A method entry has neither bit. */
#define NODE_IS_CREF FL_USER0
#define NODE_IS_SCOPE FL_USER1

/* On a method entry: it has another name, so replacing it earns no warning. */
#define METHOD_HAS_ALIAS FL_USER2

/* An extension's callbacks are declared without parameters, and called as one of these. */
typedef VALUE (*unary_function)(VALUE);
typedef VALUE (*binary_function)(VALUE, VALUE);
typedef VALUE (*ternary_function)(VALUE, VALUE, VALUE);

/* The values of running.missing_reason. */
enum missing_reason {
    MISSING_METHOD,
    MISSING_VARIABLE,
    MISSING_PRIVATE,
    MISSING_PROTECTED,
    MISSING_SUPER
};

/* How many variable arguments are gathered on the stack; more go into an Array. */
enum {
    INLINE_ARGUMENTS = 16
};

static inline void frame_push_c_method(struct frame *frame, const struct callee *callee, VALUE self,
                                       struct block *block) {
    frame->self = self;
    frame->callee = *callee;
    frame->block = block;
    frame->kind = FRAME_C_METHOD;
    frame_push(frame);
}

/* A frame for the bottom of a thread. */
void frame_init_root(struct frame *frame, struct position position);

/* Gives a captured frame a $~ and a $_ of its own. */
void frame_detach_scope(struct frame *captured);

/* `outer`, with `def` acting on `definee` or, if `singleton`, on its singleton class. */
const struct cref *cref_redirect(const struct cref *outer, VALUE definee, bool singleton);

/* Sets the bounds of the running stack. */
void stack_set_bounds(uintptr_t low, size_t size);

/* The entry in the class's own table, unresolved, or null. */
const struct method *method_own(VALUE klass, ID name);

/* Whether replacing the class's own `name` would lose a definition: it has one, with no alias. */
bool method_would_be_lost(VALUE klass, ID name);

/* The class or iclass among the ancestors of `klass` that stands for `module`, or `module`. */
VALUE method_owner_within(VALUE klass, VALUE module);

/* Clears the caches if they might remember `name` as seen through the table of `klass`. */
void method_cache_forget(VALUE klass, ID name);

/* method_add without its checks and its hook. */
void method_store(VALUE klass, ID name, const struct method *model);
void method_note_redefinition(VALUE klass, ID name);

/* Raises unless the methods of `klass` may change. `action` completes "Insecure: can't ". */
void method_check_editable(VALUE klass, const char *action);

/* Calls `hook` on `klass`, or `singleton_hook` on the object whose singleton class it is. */
void method_announce(VALUE klass, ID name, ID hook, ID singleton_hook);

/* NameError, "undefined method `name' for class `Klass'". */
_Noreturn void method_undefined(VALUE klass, ID name);

/* The search for alias and `public`, which in a module also finds the methods of Object. */
struct method_cache_entry method_find_for_editing(VALUE klass, ID name);

/* The running frame's default visibility. */
enum visibility visibility_default(void);

method_invoke *invoker_for_arity(int arity);

/* If set, it is asked first as each C method is defined. Null means the ordinary invoker. */
extern method_invoke *(*invoker_override)(method_function function);

VALUE call_missing(VALUE receiver, ID name, enum missing_reason reason, int argc, const VALUE *argv,
                   struct block *block);

/* `room`, which holds INLINE_ARGUMENTS, or else a buffer. That needs no owner: a pointer to it on
 * the stack keeps it, and its contents, alive. */
static inline VALUE *arguments_room(VALUE *room, long count) {
    return LIKELY(count <= INLINE_ARGUMENTS) ? room : gc_buffer_new((size_t)count * sizeof(VALUE));
}

/* Reads `count` VALUEs into arguments_room. */
VALUE *arguments_gather(VALUE *room, int count, va_list list);

/* A copy of the elements of `array`, which a callee may then change. `room` is as above. */
VALUE *arguments_from_array(VALUE *room, VALUE array, int *count);

/* Makes `block` one that calls function(value, data, self), as in rb_iterate. */
void block_init_c(struct block *block, method_function function, VALUE data);

/* Runs `function` as the body of the C block `block`. */
VALUE block_run_c(struct block *block, VALUE value, const struct invocation *how,
                  ternary_function function);

/* $SAFE for the length of one call, however that ends. */
struct safe_level_change {
    struct cleanup cleanup;
    int previous;
};

void safe_level_restore(struct cleanup *cleanup);

static inline void safe_level_enter(struct safe_level_change *change, int level) {
    cleanup_push(&change->cleanup, safe_level_restore);
    change->previous = ruby_safe_level;
    ruby_safe_level = level;
}

static inline void safe_level_leave(const struct safe_level_change *change) {
    cleanup_pop(&change->cleanup);
    ruby_safe_level = change->previous;
}

void alias_init(void);
void attribute_init(void);
void block_init(void);
void call_init(void);
void frame_init(void);
void missing_init(void);
void rebind_init(void);
void safe_level_init(void);
void stack_init(void);
void unwind_init(void);
void visibility_init(void);

#pragma GCC visibility pop

#endif
