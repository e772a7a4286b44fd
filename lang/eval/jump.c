/* Runs `return`, `break`, `next`, `redo` and `retry`.
 *
 * Nearly every jump is a statement with nothing but other statements between it and its target.
 * Such a jump is direct: it answers JUMPING, and each statement around it passes that on. Only a
 * jump from inside an expression, a block or an eval unwinds the stack, and only the targets of
 * those set a landing. */
#include "core/error/error.h"
#include "lang/eval/nodes.h"

static void mark_direct(struct node *node, const struct node *target);

static void mark_direct_in_clauses(const struct node *choice, const struct node *target) {
    for (int index = 0; index < choice->choice.clauses.count; index++) {
        mark_direct(choice->choice.clauses.items[index]->clause.body, target);
    }
}

/* Marks the jumps in a node's statements, but for the last, which it answers. */
static struct node *mark_all_but_last(struct node *node, const struct node *target) {
    switch (node->kind) {
    case NODE_SEQUENCE:
        for (int index = 0; index < node->list.count - 1; index++) {
            mark_direct(node->list.items[index], target);
        }
        return node->list.items[node->list.count - 1];
    case NODE_IF:
        mark_direct(node->branch.then, target);
        return node->branch.otherwise;
    case NODE_RESCUE:
        mark_direct(node->choice.head, target);
        mark_direct_in_clauses(node, target);
        return node->choice.otherwise;
    case NODE_CASE:
        mark_direct_in_clauses(node, target);
        return node->choice.otherwise;
    case NODE_AND:
    case NODE_OR:
        return node->pair.right;
    case NODE_ENSURE:
        return node->pair.left;
    case NODE_WHILE:
        return node->loop.body;
    case NODE_BEGIN:
        return node->operand;
    default:
        return NULL;
    }
}

/* Marks the jumps to `target` that JUMPING can carry out of `node`. */
static void mark_direct(struct node *node, const struct node *target) {
    stack_check();
    for (; node != NULL; node = mark_all_but_last(node, target)) {
        if (node->kind >= NODE_RETURN && node->kind <= NODE_RETRY && node->jump.target == target) {
            node->flags |= NODE_DIRECT;
        }
    }
}

void routine_prepare(struct routine *routine, const struct lexical_scope *scope) {
    *routine =
        (struct routine){.body = scope->body,
                         .scope = scope,
                         .position = {program_of(scope)->file, scope->line},
                         .slot_count = scope->slot_count,
                         .needs_landing = scope->has_inner_return || scope->has_unseen_jumps};

    bool takes_jumps =
        scope->kind == SCOPE_METHOD || scope->kind == SCOPE_BLOCK || scope->kind == SCOPE_SHARED;
    if (takes_jumps && scope->jumps.count > 0) {
        mark_direct(scope->body, NULL);
    }
    for (int index = 0; index < scope->jumps.count; index++) {
        struct node *jump = scope->jumps.items[index];
        struct node *target = jump->jump.target;
        if (target != NULL && (target->flags & NODE_SEARCHED) == 0) {
            mark_direct(target, target);
            target->flags |= NODE_SEARCHED;
        }
        if ((jump->flags & NODE_DIRECT) == 0 && target != NULL) {
            target->flags |= NODE_NEEDS_LANDING;
        }
        routine->needs_landing |= (jump->flags & NODE_DIRECT) == 0 && target == NULL;
        if (jump->kind == NODE_RETRY && target == NULL && scope->kind == SCOPE_METHOD) {
            calls_expect_retry();
        }
    }
}

static _Noreturn void refuse_jump(enum jump_state state, VALUE value) {
    switch (state) {
    case JUMP_BREAK:
        error_local_jump("unexpected break", "break", value);
    case JUMP_NEXT:
        error_local_jump("unexpected next", "next", value);
    case JUMP_REDO:
        error_local_jump("unexpected redo", "redo", Qnil);
    default:
        error_local_jump("retry outside of rescue clause", "retry", Qnil);
    }
}

/* These try_ functions return only if there is no such landing. */

static void try_subject(struct activation *activation, const void *subject, enum jump_state state,
                        VALUE value) {
    for (struct landing *landing = running.landing; landing != NULL; landing = landing->previous) {
        if (landing->frame == &activation->frame && landing->subject == subject) {
            unwind_to(landing, state, value);
        }
    }
}

/* The innermost loop, or for `retry` rescue clause, that the activation is in. */
static void try_innermost(struct activation *activation, enum jump_state state, VALUE value) {
    enum landing_kind kind = state == JUMP_RETRY ? LANDING_ANY : LANDING_OTHER;
    const void *block = activation->frame.kind == FRAME_BLOCK ? activation->own_block : NULL;
    for (struct landing *landing = running.landing; landing != NULL; landing = landing->previous) {
        if (landing->frame == &activation->frame && landing->kind == kind &&
            landing->subject != NULL && landing->subject != block) {
            unwind_to(landing, state, value);
        }
    }
}

/* The call that was given `block`. */
static void try_restarting(const struct block *block) {
    for (struct landing *landing = running.landing; landing != NULL; landing = landing->previous) {
        if (landing->kind == LANDING_BREAK && block_descends_from(block, landing->subject)) {
            unwind_to(landing, JUMP_RETRY, Qnil);
        }
    }
}

static _Noreturn void jump_out_of_block(struct activation *activation, enum jump_state state,
                                        VALUE value) {
    if (state == JUMP_BREAK && !activation_is_lambda(activation)) {
        unwind_break(activation->own_block, value);
    }
    if (state == JUMP_RETRY) {
        try_restarting(activation->own_block);
        error_local_jump("retry from proc-closure", "retry", Qnil);
    }
    try_subject(activation, activation->own_block, state, value);
    refuse_jump(state, value);
}

/* The activation that a jump out of evaluated text or a class body goes on in, or null. */
static struct activation *surrounding(struct activation *activation) {
    enum scope_kind kind = activation->variables.scope->kind;
    bool is_transparent = kind == SCOPE_EVAL || kind == SCOPE_CLASS;
    return is_transparent ? activation_of(frame_ruby(activation->frame.caller)) : NULL;
}

/* In 1.8 a lambda stops only its own `return`: one in a block inside it leaves the method. */
static _Noreturn void return_from(struct activation *activation, VALUE value) {
    struct activation *outermost = activation;
    while (surrounding(outermost) != NULL) {
        outermost = surrounding(outermost);
    }
    if (outermost->frame.kind == FRAME_BLOCK && activation_is_lambda(outermost)) {
        try_subject(outermost, outermost->own_block, JUMP_RETURN, value);
    }
    while (activation->variables.scope->kind == SCOPE_CLASS) {
        frame_pop(&activation->frame);
        activation = surrounding(activation);
    }
    unwind_return(value);
}

void jump_out(struct activation *activation, enum jump_state state, VALUE value) {
    if (state == JUMP_RETURN) {
        return_from(activation, value);
    }
    while (surrounding(activation) != NULL) {
        activation = surrounding(activation);
        try_innermost(activation, state, value);
    }
    if (activation->frame.kind == FRAME_BLOCK) {
        jump_out_of_block(activation, state, value);
    }
    try_innermost(activation, state, value); /* the loop of -n, which is not in the tree */
    if (state == JUMP_RETRY && activation->frame.block != NULL) {
        try_restarting(activation->frame.block);
    }
    refuse_jump(state, value);
}

static enum jump_state state_of(const struct node *jump) {
    static const enum jump_state states[] = {JUMP_RETURN, JUMP_BREAK, JUMP_NEXT, JUMP_REDO,
                                             JUMP_RETRY};
    return states[jump->kind - NODE_RETURN];
}

static VALUE run_direct_jump(struct node *node, struct activation *activation) {
    struct node *value = node->jump.value;
    activation->jump_value = value != NULL ? evaluate_operand(value, activation) : Qnil;
    activation->jump = state_of(node);
    arrive(node, activation);
    return JUMPING;
}

static VALUE run_unwinding_jump(struct node *node, struct activation *activation) {
    VALUE value = node->jump.value != NULL ? evaluate(node->jump.value, activation) : Qnil;
    arrive(node, activation);
    if (node->jump.target != NULL) {
        try_subject(activation, node->jump.target, state_of(node), value);
    }
    jump_out(activation, state_of(node), value);
}

node_runner *jump_prepare(struct node *node, struct activation *activation) {
    (void)activation;
    return (node->flags & NODE_DIRECT) != 0 ? run_direct_jump : run_unwinding_jump;
}
