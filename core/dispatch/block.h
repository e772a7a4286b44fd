/* Blocks, and their life after they become Procs.
 *
 * A block is a small struct on the stack of the code that passes it, so passing one allocates
 * nothing. Only when someone asks for a Proc is it copied to the heap, with its frame. The copy is
 * a block like any other, and `&proc` passes a pointer to it. */
#ifndef CORE_DISPATCH_BLOCK_H
#define CORE_DISPATCH_BLOCK_H

#include "core/dispatch/frame.h"

#pragma GCC visibility push(hidden)

/* 1.8 binds a block's parameters a little differently for each way of calling it. */
enum invocation_style {
    INVOKE_YIELD,  /* `yield`, `yield a`, `yield a, b`, rb_yield */
    INVOKE_VALUES, /* rb_yield_values, rb_yield_splat, instance_exec: a list, even of one */
    INVOKE_PROC,   /* Proc#call */
    INVOKE_LAMBDA  /* a lambda's call, or a define_method: strict, and `return` ends the block */
};

/* Anything about a call of a block beyond a plain yield. */
struct invocation {
    enum invocation_style style;
    struct block *block; /* for a |&parameter|, or null */
    bool rebinds_self;
    VALUE self;
    const struct cref *cref;     /* if not null, replaces the block's; `def` becomes public */
    const struct callee *callee; /* if not null, the block is the body of this method */
};

/* Runs a block: checks the stack, and pushes and pops its own frame (see block_push_frame).
 * `how` is null for a plain INVOKE_YIELD. */
typedef VALUE block_invoke(struct block *block, int argc, const VALUE *argv,
                           const struct invocation *how);

/* The rarely used operations of one kind of block. */
struct block_type {
    /* `copy` is about to outlive the stack. Move the local variables that it sees to the heap, and
     * set its `data` (and `code`, if need be) to the heap object that holds them. It may allocate.
     * `copy->frame` is still the live frame. Null if there is nothing to move. */
    void (*capture)(struct block *copy);
    /* Proc#arity. Null means -1. */
    int (*arity)(const struct block *block);
    /* Where the block is written. Null means where its frame was. */
    struct position (*position)(const struct block *block);
};

struct block {
    block_invoke *invoke;
    const struct block_type *type;
    struct frame *frame; /* the frame in which it is written */
    void *code;          /* these two belong to the block's type; a Proc keeps */
    VALUE data;          /* alive whichever is the address of a heap object */
    VALUE proc;          /* its Proc, or 0 while it has none */
};

/* Starts the frame of a block that is written in Ruby. */
static inline void block_push_frame(struct frame *frame, const struct block *block,
                                    const struct invocation *how, struct position position) {
    frame_push_nested(frame, block->frame, FRAME_BLOCK, position);
    if (how) {
        if (how->rebinds_self) {
            frame->self = how->self;
        }
        if (how->cref) {
            frame->cref = how->cref;
            frame->visibility = VISIBILITY_PUBLIC;
        }
        if (how->callee) {
            frame->callee = *how->callee;
        }
    }
}

static inline VALUE block_yield(struct block *block, int argc, const VALUE *argv) {
    return block->invoke(block, argc, argv, NULL);
}

/* Raises LocalJumpError, "no block given". */
_Noreturn void block_missing(void);

/* The block of the running method, which must have one. */
static inline struct block *block_required(void) {
    struct block *block = running.frame->block;
    if (UNLIKELY(!block)) {
        block_missing();
    }
    return block;
}

/* Yields with another self, and with `def` acting on `module`, as module_eval does. */
VALUE block_yield_under(struct block *block, VALUE self, VALUE module, int argc, const VALUE *argv);

/* The Proc of a block, for a `&parameter`: the same one each time, and nil for no block. */
VALUE block_to_proc(struct block *block);

/* The block for `&value`: null for nil, and through to_proc for anything but a Proc. It lives
 * inside the Proc, so keep `block->proc` on the stack (RB_GC_GUARD) while it is in use. */
struct block *block_from_value(VALUE value);

bool proc_is(VALUE value);

/* The block inside a Proc. Its frame is a FRAME_CAPTURED. */
struct block *proc_block(VALUE proc);

/* Proc#call. */
VALUE proc_call(VALUE proc, int argc, const VALUE *argv, struct block *block);

/* Whether `block` is `original`, or a copy of it in a Proc. */
bool block_descends_from(const struct block *block, const struct block *original);

#pragma GCC visibility pop

#endif
