/* Runs blocks that are written in Ruby. */
#include "core/array/array.h"
#include "core/dispatch/interrupt.h"
#include "core/error/error.h"
#include "lang/eval/environment.h"
#include "lang/eval/nodes.h"

/* The state of a NODE_BLOCK, and a block's `code`. A block's `data` is its environment, or 0
 * while the variables that it sees are still those of its frame. */
struct block_code {
    struct routine routine;
    block_invoke *invoke;
};

ALWAYS_INLINE struct variables *outer_variables(const struct block *block) {
    return block->data == 0 ? &((struct activation *)block->frame)->variables
                            : environment_variables(block->data);
}

ALWAYS_INLINE void block_enter(struct activation *activation, struct block *block,
                               const struct invocation *how) {
    const struct routine *routine = block->code;
    frame_check_stack();
    activation->own_block = block;
    activation->call = NULL;
    block_push_frame(&activation->frame, block, how, routine->position);
}

/* The value of a block whose body has answered JUMPING. */
static VALUE finish_jump(struct activation *activation) {
    const struct routine *routine = activation->own_block->code;
    while (activation->jump == JUMP_REDO) {
        interrupts_check();
        VALUE result = evaluate(routine->body, activation);
        if (result != JUMPING) {
            return result;
        }
    }
    bool ends_here = activation->jump == JUMP_NEXT ||
                     (activation_is_lambda(activation) && activation->jump != JUMP_RETRY);
    if (!ends_here) {
        jump_out(activation, activation->jump, activation->jump_value);
    }
    return activation->jump_value;
}

ALWAYS_INLINE VALUE run_body(struct activation *activation, const struct routine *routine) {
    interrupts_check();
    VALUE result = evaluate(routine->body, activation);
    return LIKELY(result != JUMPING) ? result : finish_jump(activation);
}

static VALUE run_body_with_landing(struct activation *activation, const struct routine *routine) {
    struct landing landing;
    if (LANDING_REACHED(&landing)) {
        if (landing.state != JUMP_REDO) {
            return landing.value;
        }
    }
    landing_push(&landing, LANDING_OTHER, activation->own_block);
    VALUE result = run_body(activation, routine);
    landing_pop(&landing);
    return result;
}

/* A lone parameter takes whatever is given, with a warning unless that is one value. */
static VALUE gather_for_one(struct activation *activation, int argc, const VALUE *argv) {
    if (argc == 1) {
        return argv[0];
    }
    VALUE value = argc == 0 ? Qnil : array_from(rb_cArray, argv, argc);
    struct position caller = frame_ruby(activation->frame.caller)->position;
    const char *file = source_file_name(caller.file);
    warn_at(activation->frame.position,
            "multiple values for a block parameter (%d for 1)\n\tfrom %s:%d", argc,
            file != NULL ? file : "", caller.line);
    return value;
}

static void bind_parameters(struct activation *activation, struct node *target, int argc,
                            const VALUE *argv, const struct invocation *how) {
    if (target->kind != NODE_TARGETS) {
        assign(target, activation, gather_for_one(activation, argc, argv), false);
        return;
    }
    bool may_spread = how == NULL || how->style == INVOKE_YIELD || how->style == INVOKE_PROC;
    if (argc == 1 && may_spread && target->values.list.count > 0) {
        assign_spread(target, activation, argv[0], false);
        return;
    }
    if (argc == 1 && may_spread && (target->flags & NODE_HAS_REST) != 0) {
        rb_check_array_type(argv[0]); /* 1.8 converts it, and ignores the result */
    }
    assign_values(target, activation, argc, argv, activation_is_lambda(activation));
}

static VALUE invoke_any(struct block *block, int argc, const VALUE *argv,
                        const struct invocation *how) {
    const struct routine *routine = block->code;
    const struct block_parameters *parameters = &routine->scope->block;
    struct block_call call = {how, argc, argv};
    struct activation activation;

    activation_start(&activation, routine, outer_variables(block));
    block_enter(&activation, block, how);
    activation.call = how != NULL ? &call : NULL;
    if (parameters->target != NULL) {
        bind_parameters(&activation, parameters->target, argc, argv, how);
    }
    if (parameters->block_target != NULL) {
        assign(parameters->block_target, &activation,
               block_to_proc(how != NULL ? how->block : NULL), false);
    }
    VALUE result = routine->needs_landing ? run_body_with_landing(&activation, routine)
                                          : run_body(&activation, routine);
    frame_pop(&activation.frame);
    return result;
}

/* A plain yield to `{ ... }` or to `{ |variable| ... }`. */
ALWAYS_INLINE VALUE invoke_simply(struct block *block, int parameter_count, const VALUE *argv) {
    const struct routine *routine = block->code;
    struct activation activation;
    if (parameter_count == 1) {
        activation.inline_slots[0] = argv[0];
    }
    activation_start_inline(&activation, routine, outer_variables(block), parameter_count);
    block_enter(&activation, block, NULL);
    VALUE result = run_body(&activation, routine);
    frame_pop(&activation.frame);
    return result;
}

static VALUE invoke_without_parameters(struct block *block, int argc, const VALUE *argv,
                                       const struct invocation *how) {
    return LIKELY(how == NULL) ? invoke_simply(block, 0, argv) : invoke_any(block, argc, argv, how);
}

static VALUE invoke_with_one_parameter(struct block *block, int argc, const VALUE *argv,
                                       const struct invocation *how) {
    return LIKELY(how == NULL && argc == 1) ? invoke_simply(block, 1, argv)
                                            : invoke_any(block, argc, argv, how);
}

static block_invoke *choose_invoke(const struct routine *routine) {
    const struct block_parameters *parameters = &routine->scope->block;
    const struct node *target = parameters->target;
    if (routine->needs_landing || routine->slot_count > INLINE_SLOTS ||
        parameters->block_target != NULL) {
        return invoke_any;
    }
    if (target == NULL) {
        return invoke_without_parameters;
    }
    bool is_own_local = target->kind == NODE_LOCAL && target->local.depth == 0;
    return is_own_local ? invoke_with_one_parameter : invoke_any;
}

static void block_capture(struct block *copy) {
    copy->data = environment_capture(outer_variables(copy));
}

/* In 1.8.7 any list that ends in `&block` counts as one parameter. */
static int block_arity(const struct block *block) {
    const struct routine *routine = block->code;
    const struct node *target = routine->scope->block.target;
    if (target == NULL || target->kind != NODE_TARGETS ||
        routine->scope->block.block_target != NULL) {
        return target == NULL ? -1 : 1;
    }
    int count = target->values.list.count;
    return (target->flags & NODE_HAS_REST) != 0 ? -count - 1 : count;
}

static struct position block_position(const struct block *block) {
    return ((const struct routine *)block->code)->position;
}

static const struct block_type ruby_block_type = {block_capture, block_arity, block_position};

VALUE block_environment(const struct block *block) {
    return block->type == &ruby_block_type ? block->data : 0;
}

void block_start(struct block *block, struct node *node, struct activation *activation) {
    struct block_code *code = node->state;
    if (UNLIKELY(code == NULL)) {
        code = program_allocate(activation, sizeof(*code));
        routine_prepare(&code->routine, node->scope);
        code->invoke = choose_invoke(&code->routine);
        node->state = code;
    }
    *block = (struct block){code->invoke, &ruby_block_type, &activation->frame, code, 0, 0};
}

bool block_may_break(const struct node *node) {
    const struct node_list *jumps = &node->scope->jumps;
    for (int index = 0; index < jumps->count; index++) {
        const struct node *jump = jumps->items[index];
        if ((jump->kind == NODE_BREAK || jump->kind == NODE_RETRY) && jump->jump.target == NULL) {
            return true;
        }
    }
    return node->scope->has_unseen_jumps;
}
