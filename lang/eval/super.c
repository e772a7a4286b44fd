/* Runs `super`, and finds the arguments that it passes when none are written. */
#include "lang/eval/environment.h"
#include "lang/eval/nodes.h"

/* The parameters' present values, so an assignment to one shows in what is passed. In 1.8 a
 * `*rest` that began empty is left out, whatever it holds now. */
static void collect_parameters(struct arguments *arguments, const struct variables *variables) {
    const struct method_parameters *parameters = &variables->scope->method;
    arguments_reserve(arguments, parameters->required + parameters->optional.count);
    for (int slot = 0; slot < parameters->required; slot++) {
        arguments->values[arguments->count++] = variables->slots[slot];
    }
    for (int index = 0; index < parameters->optional.count; index++) {
        int slot = parameters->optional.items[index]->assign.target->local.slot;
        arguments->values[arguments->count++] = variables->slots[slot];
    }
    if (parameters->rest_slot != NO_SLOT && RTEST(variables->slots[parameters->rest_slot + 1])) {
        arguments_splat(arguments, variables->slots[parameters->rest_slot]);
    }
}

/* A method made by define_method has no parameters of its own, so it passes what it was given. */
static const struct block_call *given_arguments(struct activation *activation) {
    const struct method *method = activation->frame.callee.method;
    for (struct frame *frame = &activation->frame; frame != NULL; frame = frame->caller) {
        const struct block_call *call =
            frame->kind == FRAME_BLOCK ? activation_of(frame)->call : NULL;
        if (call != NULL && call->how->callee != NULL && call->how->callee->method == method) {
            return call;
        }
    }
    rb_raise(rb_eRuntimeError, "super: specify arguments explicitly");
}

static void collect_implicit_arguments(struct arguments *arguments, struct activation *activation) {
    const struct method *method = activation->frame.callee.method;
    if (method != NULL && method->kind != METHOD_RUBY) {
        const struct block_call *given = given_arguments(activation);
        arguments_reserve(arguments, given->argc);
        for (; arguments->count < given->argc; arguments->count++) {
            arguments->values[arguments->count] = given->argv[arguments->count];
        }
        return;
    }
    const struct variables *variables = &activation->variables;
    while (variables_enclosing(variables) != NULL) {
        variables = variables_enclosing(variables);
    }
    collect_parameters(arguments, variables);
}

VALUE super_perform(struct node *node, struct activation *activation, struct block *block) {
    struct arguments arguments;
    arrive(node, activation);
    if (node->kind == NODE_BARE_SUPER) {
        collect_implicit_arguments(&arguments, activation);
    } else {
        arguments_evaluate(&arguments, &node->call.arguments, activation);
        arrive(node, activation);
    }
    return call_super(&activation->frame, arguments.count, arguments.values, block);
}
