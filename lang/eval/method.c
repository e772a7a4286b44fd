/* Runs methods that are written in Ruby. */
#include "core/array/array.h"
#include "core/dispatch/interrupt.h"
#include "core/error/error.h"
#include "lang/eval/nodes.h"

/* The data of the object that a method entry holds as its code. */
struct method_code {
    struct routine routine;
    VALUE program_owner;
};

static void method_code_mark(void *data) {
    rb_gc_mark(((const struct method_code *)data)->program_owner);
}

ALWAYS_INLINE const struct routine *routine_of(const struct method *method) {
    return DATA_PTR((VALUE)method->body.code);
}

struct position method_position(const struct method *method) {
    return routine_of(method)->position;
}

/* As in 1.8, the error is raised in the method, but at the line of the call. */
static _Noreturn void refuse_arguments(const struct callee *callee, VALUE self, int given,
                                       int expected) {
    struct activation activation;
    activation_start(&activation, routine_of(callee->method), NULL);
    frame_push_method(&activation.frame, callee, self, NULL, frame_position());
    error_argument_count(given, expected);
}

static VALUE finish_jump(struct activation *activation) {
    if (activation->jump != JUMP_RETURN) {
        jump_out(activation, activation->jump, activation->jump_value);
    }
    return activation->jump_value;
}

ALWAYS_INLINE VALUE run_body(struct activation *activation, const struct routine *routine) {
    interrupts_check();
    VALUE result = evaluate(routine->body, activation);
    return LIKELY(result != JUMPING) ? result : finish_jump(activation);
}

/* Runs a simple method: one that has only a few plain parameters and variables, and needs no
 * landing. Its arguments are already in the activation. */
ALWAYS_INLINE VALUE run_simple(struct activation *activation, const struct callee *callee,
                               const struct routine *routine, VALUE self, int argc,
                               struct block *block) {
    frame_check_stack();
    activation_start_inline(activation, routine, NULL, argc);
    frame_push_method(&activation->frame, callee, self, block, routine->position);
    VALUE result = run_body(activation, routine);
    frame_pop(&activation->frame);
    return result;
}

ALWAYS_INLINE VALUE invoke_simple(const struct callee *callee, VALUE self, int argc,
                                  const VALUE *argv, struct block *block, int required) {
    struct activation activation;
    if (UNLIKELY(argc != required)) {
        refuse_arguments(callee, self, argc, required);
    }
    for (int slot = 0; slot < required; slot++) {
        activation.inline_slots[slot] = argv[slot];
    }
    return run_simple(&activation, callee, routine_of(callee->method), self, required, block);
}

/* A call that has found a simple method evaluates its arguments straight into their slots. The
 * node's routine is that of the cached method, or null: it is cleared whenever the cache misses. */
ALWAYS_INLINE VALUE call_simple(struct node *node, struct activation *caller, bool has_receiver,
                                int argc, method_invoke *simple) {
    struct activation activation;
    VALUE *argv = argc > 0 ? activation.inline_slots : NULL;
    VALUE self = has_receiver ? evaluate_operand(node->call.receiver, caller) : caller->frame.self;
    for (int index = 0; index < argc; index++) {
        argv[index] = evaluate_argument(node, index, caller);
    }
    arrive(node, caller);

    const struct call_cache *cache = &((struct call_site *)node->state)->cache;
    if (!call_cache_hits(cache, self)) {
        return site_call_and_adapt(node, self, argc, argv);
    }
    if (UNLIKELY(node->routine == NULL)) {
        const struct method *method = cache->callee.method;
        node->routine = method->invoke == simple ? routine_of(method) : NULL;
        return method->invoke(&cache->callee, self, argc, argv, NULL);
    }
    return run_simple(&activation, &cache->callee, node->routine, self, argc, NULL);
}

#define SIMPLE_FUNCTIONS(count)                                                                    \
    static VALUE invoke_with_##count(const struct callee *callee, VALUE self, int argc,            \
                                     const VALUE *argv, struct block *block) {                     \
        return invoke_simple(callee, self, argc, argv, block, count);                              \
    }                                                                                              \
    static VALUE call_self_with_##count(struct node *node, struct activation *caller) {            \
        return call_simple(node, caller, false, count, invoke_with_##count);                       \
    }                                                                                              \
    static VALUE call_receiver_with_##count(struct node *node, struct activation *caller) {        \
        return call_simple(node, caller, true, count, invoke_with_##count);                        \
    }

SIMPLE_FUNCTIONS(0)
SIMPLE_FUNCTIONS(1)
SIMPLE_FUNCTIONS(2)
SIMPLE_FUNCTIONS(3)

static const struct {
    method_invoke *invoke;
    node_runner *call_self;
    node_runner *call_receiver;
} simple_functions[MOST_FIXED_ARGUMENTS + 1] = {
    {invoke_with_0, call_self_with_0, call_receiver_with_0},
    {invoke_with_1, call_self_with_1, call_receiver_with_1},
    {invoke_with_2, call_self_with_2, call_receiver_with_2},
    {invoke_with_3, call_self_with_3, call_receiver_with_3},
};

node_runner *method_inline_runner(const struct method *method, const struct node *call) {
    int argc = call->call.arguments.list.count;
    if (method->invoke != simple_functions[argc].invoke) {
        return NULL;
    }
    return call->call.receiver != NULL ? simple_functions[argc].call_receiver
                                       : simple_functions[argc].call_self;
}

/* Every given argument is in its slot before any default value is evaluated, since that can run
 * code that changes `argv`. */
static void bind_parameters(struct activation *activation, int argc, const VALUE *argv) {
    const struct variables *variables = &activation->variables;
    const struct method_parameters *parameters = &variables->scope->method;
    const struct node_list *optional = &parameters->optional;
    int taken = 0;

    for (; taken < parameters->required; taken++) {
        variables->slots[taken] = argv[taken];
    }
    int index = 0;
    for (; index < optional->count && taken < argc; index++) {
        variables->slots[optional->items[index]->assign.target->local.slot] = argv[taken++];
    }
    if (parameters->rest_slot != NO_SLOT) {
        variables->slots[parameters->rest_slot] =
            taken < argc ? array_from(rb_cArray, argv + taken, argc - taken) : rb_ary_new();
        variables->slots[parameters->rest_slot + 1] = boolean(taken < argc);
    }
    for (; index < optional->count; index++) {
        evaluate(optional->items[index], activation);
    }
    if (parameters->block_slot != NO_SLOT) {
        VALUE proc = block_to_proc(activation->frame.block);
        variables_store(variables, parameters->block_slot, proc);
    }
}

static VALUE run_with_landing(struct activation *activation, const struct routine *routine,
                              int argc, const VALUE *argv) {
    struct landing landing;
    landing_push(&landing, LANDING_RETURN, NULL);
    if (LANDING_REACHED(&landing)) {
        return landing.value;
    }
    bind_parameters(activation, argc, argv);
    VALUE result = run_body(activation, routine);
    landing_pop(&landing);
    return result;
}

static VALUE invoke_any(const struct callee *callee, VALUE self, int argc, const VALUE *argv,
                        struct block *block) {
    const struct routine *routine = routine_of(callee->method);
    const struct method_parameters *parameters = &routine->scope->method;
    int most = parameters->required + parameters->optional.count;
    if (argc < parameters->required || (argc > most && parameters->rest_slot == NO_SLOT)) {
        refuse_arguments(callee, self, argc, argc > most ? most : parameters->required);
    }
    struct activation activation;
    frame_check_stack();
    frame_push_method(&activation.frame, callee, self, block, routine->position);
    activation_start(&activation, routine, NULL);

    VALUE result;
    if (routine->needs_landing) {
        result = run_with_landing(&activation, routine, argc, argv);
    } else {
        bind_parameters(&activation, argc, argv);
        result = run_body(&activation, routine);
    }
    frame_pop(&activation.frame);
    return result;
}

static bool has_fixed_arity(const struct method_parameters *parameters) {
    return parameters->optional.count == 0 && parameters->rest_slot == NO_SLOT;
}

static method_invoke *choose_invoke(const struct routine *routine) {
    const struct method_parameters *parameters = &routine->scope->method;
    bool is_simple = has_fixed_arity(parameters) && parameters->block_slot == NO_SLOT &&
                     parameters->required <= MOST_FIXED_ARGUMENTS &&
                     routine->slot_count <= INLINE_SLOTS && !routine->needs_landing;
    return is_simple ? simple_functions[parameters->required].invoke : invoke_any;
}

static VALUE method_code_new(const struct lexical_scope *scope) {
    struct program *program = program_of(scope);
    VALUE object = gc_data_new_protected(0, sizeof(struct method_code), method_code_mark);
    struct method_code *code = DATA_PTR(object);
    gc_store(object, &code->program_owner, program->owner);
    routine_prepare(&code->routine, scope);
    return program_keep(program, object);
}

void method_model(struct method *model, struct node *node, struct activation *activation) {
    const struct lexical_scope *scope = node->definition.scope;
    if (node->value == 0) {
        node->value = method_code_new(scope);
    }
    int required = scope->method.required < INT16_MAX ? scope->method.required : INT16_MAX;
    *model = (struct method){
        .kind = METHOD_RUBY,
        .context = (VALUE)activation->frame.cref,
        .invoke = choose_invoke(DATA_PTR(node->value)),
        .body.code = (void *)node->value,
        .arity = (int16_t)(has_fixed_arity(&scope->method) ? required : -required - 1)};
}
