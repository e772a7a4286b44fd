/* The loop behind every method of Enumerable. */
#include "core/enumerable/walk.h"

#include "core/dispatch/call.h"
#include "core/dispatch/interrupt.h"

static void walk_mark(void *pointer) {
    const struct walk *walk = pointer;
    rb_gc_mark(walk->argument);
    rb_gc_mark(walk->result);
    rb_gc_mark(walk->second);
    rb_gc_mark(walk->key);
    rb_gc_mark(walk->second_key);
}

static VALUE walk_block(VALUE element, VALUE holder, VALUE self) {
    (void)self;
    struct walk *walk = DATA_PTR(holder);
    if (!walk->step(walk, element)) {
        rb_iter_break();
    }
    return Qnil;
}

struct walk walk_with_arguments(VALUE collection, int argc, VALUE *argv, struct walk walk) {
    ID each = INTERN("each");
    if (argc == 0 && has_type(collection, T_ARRAY) &&
        method_is_function(RBASIC(collection)->klass, each, rb_ary_each)) {
        for (long index = 0;
             index < RARRAY_LEN(collection) && walk.step(&walk, RARRAY_PTR(collection)[index]);
             index++) {
            interrupts_check();
        }
        return walk;
    }
    /* `each` may keep its block, so the state cannot be on the stack. */
    VALUE holder = gc_data_new(0, sizeof walk, walk_mark);
    *(struct walk *)DATA_PTR(holder) = walk;
    rb_block_call(collection, each, argc, argv, walk_block, holder);
    return *(struct walk *)DATA_PTR(holder);
}
