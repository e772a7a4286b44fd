/* One run of a scope: its frame and its local variables.
 *
 * The evaluator walks the parser's tree. Each node has a function pointer, which at the node's
 * first run is replaced by the function that best fits its shape (see prepare.c).
 *
 * Local variables start on the machine stack. When a Proc or a Binding needs them they move to an
 * environment in the heap, and the activation's pointer follows them there. */
#ifndef LANG_EVAL_ACTIVATION_H
#define LANG_EVAL_ACTIVATION_H

#include "core/dispatch/call.h"
#include "core/dispatch/unwind.h"
#include "gc.h"
#include "lang/syntax/tree.h"

#pragma GCC visibility push(hidden)

struct variables {
    VALUE *slots;
    struct variables *outer; /* those one scope out, as a NODE_LOCAL counts depth */
    const struct lexical_scope *scope;
    VALUE environment; /* the object that holds `slots`, or 0 while they are on the stack */
};

/* A scope that is ready to run. */
struct routine {
    struct node *body;
    const struct lexical_scope *scope;
    struct position position;
    int slot_count;
    bool needs_landing; /* a jump may leave it by unwinding (see jump.c) */
};

/* How a block was called, if not by a plain yield. */
struct block_call {
    const struct invocation *how;
    int argc;
    const VALUE *argv;
};

enum {
    INLINE_SLOTS = 14
};

struct activation {
    struct frame frame;
    struct variables variables;
    enum jump_state jump; /* these two are set when a node answers JUMPING */
    VALUE jump_value;
    struct block *own_block;       /* only in a block */
    const struct block_call *call; /* only in a block, and usually null */
    VALUE inline_slots[INLINE_SLOTS];
};

/* What a statement answers in place of a value while a jump is leaving it. No object is this. */
#define JUMPING ((VALUE)0x16)

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* The activation that a frame is part of, or null for a frame that the evaluator did not push. */
static inline struct activation *activation_of(struct frame *frame) {
    bool is_ours = frame->kind >= FRAME_METHOD && frame->kind <= FRAME_BODY;
    return is_ours ? (struct activation *)frame : NULL;
}

ALWAYS_INLINE void activation_start_at(struct activation *activation, const struct routine *routine,
                                       struct variables *outer, VALUE *slots, int filled) {
    for (int slot = filled; slot < routine->slot_count; slot++) {
        slots[slot] = Qnil;
    }
    activation->variables = (struct variables){slots, outer, routine->scope, 0};
}

/* For a block's activation: whether `return` and `break` only end the block. */
static inline bool activation_is_lambda(const struct activation *activation) {
    return activation->call != NULL && activation->call->how->style == INVOKE_LAMBDA;
}

/* Gives an activation its variables, which are known to be few. The first `filled` are the
 * caller's to set. */
ALWAYS_INLINE void activation_start_inline(struct activation *activation,
                                           const struct routine *routine, struct variables *outer,
                                           int filled) {
    activation_start_at(activation, routine, outer, activation->inline_slots, filled);
}

/* The same for any number. Many go in a buffer, which the stack's pointer to it keeps alive. */
static inline void activation_start(struct activation *activation, const struct routine *routine,
                                    struct variables *outer) {
    size_t count = (size_t)routine->slot_count;
    VALUE *slots =
        count <= INLINE_SLOTS ? activation->inline_slots : gc_buffer_new(count * sizeof(VALUE));
    activation_start_at(activation, routine, outer, slots, 0);
}

ALWAYS_INLINE struct variables *variables_at(struct activation *activation, int depth) {
    struct variables *variables = &activation->variables;
    for (; depth > 0; depth--) {
        variables = variables->outer;
    }
    return variables;
}

ALWAYS_INLINE void variables_store(const struct variables *variables, int slot, VALUE value) {
    variables->slots[slot] = value;
    if (variables->environment != 0) {
        gc_write_barrier(variables->environment, value);
    }
}

ALWAYS_INLINE VALUE evaluate(struct node *node, struct activation *activation) {
    return node->run(node, activation);
}

node_runner run_own_local;

/* The same, for a place where the node is often a local variable. */
ALWAYS_INLINE VALUE evaluate_operand(struct node *node, struct activation *activation) {
    if (node->run == run_own_local) {
        return activation->variables.slots[node->local.slot];
    }
    return node->run(node, activation);
}

/* Comes before anything that can call or raise, so that backtraces name the node's line. */
ALWAYS_INLINE void arrive(const struct node *node, struct activation *activation) {
    activation->frame.position.line = node->line;
}

#pragma GCC visibility pop

#endif
