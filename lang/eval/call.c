/* Runs method calls and `yield`. */
#include "lang/eval/nodes.h"

#include <limits.h>

/* Whether a method with a `retry` outside any rescue clause has been defined. Until one is, a
 * call whose block cannot break needs no landing. */
static bool is_retry_expected;

void calls_expect_retry(void) {
    is_retry_expected = true;
}

/* A long list goes in a buffer, which the stack's pointer to it keeps alive. */
void arguments_reserve(struct arguments *arguments, long capacity) {
    arguments->count = 0;
    arguments->values = arguments->inline_values;
    if (capacity >= INT_MAX) {
        rb_raise(rb_eArgError, "too many arguments (%ld)", capacity);
    }
    if (capacity >= INLINE_ARGUMENTS) {
        arguments->values = gc_buffer_new((size_t)(capacity + 1) * sizeof(VALUE));
    }
}

void arguments_splat(struct arguments *arguments, VALUE value) {
    VALUE array = splat_array(value);
    const VALUE *before = arguments->values;
    int count = arguments->count;
    long length = RARRAY_LEN(array);

    arguments_reserve(arguments, count + length);
    if (arguments->values != before) {
        MEMCPY(arguments->values, before, VALUE, count);
    }
    for (long index = 0; index < length; index++) {
        arguments->values[count++] = RARRAY_PTR(array)[index];
    }
    arguments->count = count;
}

void arguments_evaluate(struct arguments *arguments, const struct value_list *list,
                        struct activation *activation) {
    arguments_reserve(arguments, list->list.count);
    for (int index = 0; index < list->list.count; index++) {
        arguments->values[index] = evaluate_operand(list->list.items[index], activation);
    }
    arguments->count = list->list.count;
    if (list->splat != NULL) {
        VALUE rest = evaluate_operand(list->splat, activation);
        arrive(list->splat, activation);
        arguments_splat(arguments, rest);
    }
}

VALUE site_call_and_adapt(struct node *node, VALUE receiver, int argc, const VALUE *argv) {
    struct call_site *site = node->state;
    VALUE klass = call_class_of(receiver);
    if (site->cache.klass == 0 && klass != 0) {
        const struct method *method = method_find(klass, site->name)->callee.method;
        node_runner *runner = method != NULL ? method_inline_runner(method, node) : NULL;
        if (runner != NULL) {
            node_set_runner(node, runner);
        }
    }
    node->routine = NULL;
    return call_and_cache(&site->cache, receiver, site->name, site->style, argc, argv, NULL);
}

ALWAYS_INLINE VALUE call_fixed(struct node *node, struct activation *activation, bool has_receiver,
                               int argc) {
    VALUE argv[MOST_FIXED_ARGUMENTS];
    VALUE receiver =
        has_receiver ? evaluate_operand(node->call.receiver, activation) : activation->frame.self;
    for (int index = 0; index < argc; index++) {
        argv[index] = evaluate_argument(node, index, activation);
    }
    arrive(node, activation);
    const struct call_cache *cache = &((struct call_site *)node->state)->cache;
    if (!call_cache_hits(cache, receiver)) {
        return site_call_and_adapt(node, receiver, argc, argc > 0 ? argv : NULL);
    }
    return cache->callee.method->invoke(&cache->callee, receiver, argc, argc > 0 ? argv : NULL,
                                        NULL);
}

#define FIXED_CALL_RUNNER(name, has_receiver, argc)                                                \
    static VALUE name(struct node *node, struct activation *activation) {                          \
        return call_fixed(node, activation, has_receiver, argc);                                   \
    }

FIXED_CALL_RUNNER(run_function_0, false, 0)
FIXED_CALL_RUNNER(run_function_1, false, 1)
FIXED_CALL_RUNNER(run_function_2, false, 2)
FIXED_CALL_RUNNER(run_function_3, false, 3)
FIXED_CALL_RUNNER(run_method_0, true, 0)
FIXED_CALL_RUNNER(run_method_1, true, 1)
FIXED_CALL_RUNNER(run_method_2, true, 2)
FIXED_CALL_RUNNER(run_method_3, true, 3)

static VALUE call_perform(struct node *node, struct activation *activation, struct block *block) {
    if (node->kind != NODE_CALL) {
        return super_perform(node, activation, block);
    }
    VALUE receiver = node->call.receiver != NULL ? evaluate_operand(node->call.receiver, activation)
                                                 : activation->frame.self;
    struct arguments arguments;
    arguments_evaluate(&arguments, &node->call.arguments, activation);
    arrive(node, activation);
    return site_call(node->state, receiver, arguments.count, arguments.values, block);
}

/* `super` passes on the method's own block. */
static VALUE run_call(struct node *node, struct activation *activation) {
    return call_perform(node, activation, node->kind == NODE_CALL ? NULL : activation->frame.block);
}

/* In 1.8 `&block` is evaluated before the receiver and the arguments. */
static VALUE run_call_passing_block(struct node *node, struct activation *activation) {
    VALUE value = evaluate_operand(node->call.block->operand, activation);
    arrive(node, activation);
    struct block *block = block_from_value(value);
    VALUE proc = block != NULL ? block->proc : Qnil;
    VALUE result = call_perform(node, activation, block);
    RB_GC_GUARD(proc);
    return result;
}

/* `retry` starts the whole call again, from its receiver. */
static VALUE run_call_with_breaking_block(struct node *node, struct activation *activation) {
    struct block block;
    struct landing landing;
    block_start(&block, node->call.block, activation);
    if (LANDING_REACHED(&landing)) {
        if (landing.state != JUMP_RETRY) {
            return landing.value;
        }
    }
    landing_push(&landing, LANDING_BREAK, &block);
    VALUE result = call_perform(node, activation, &block);
    landing_pop(&landing);
    return result;
}

static VALUE run_call_with_block(struct node *node, struct activation *activation) {
    if (UNLIKELY(is_retry_expected)) {
        return run_call_with_breaking_block(node, activation);
    }
    struct block block;
    block_start(&block, node->call.block, activation);
    return call_perform(node, activation, &block);
}

static struct call_site *site_new(struct activation *activation, ID name, enum call_style style) {
    struct call_site *site = program_allocate(activation, sizeof(*site));
    site->name = name;
    site->style = style;
    return site;
}

/* `self.name = value` may call a private writer. */
struct call_site *writer_site_of(struct node *target, struct activation *activation) {
    if (UNLIKELY(target->state == NULL)) {
        bool is_index = (target->flags & NODE_INDEX) != 0;
        bool is_on_self = target->call.receiver->kind == NODE_SELF;
        ID name = is_index ? INTERN("[]=") : rb_id_attrset(target->call.name);
        target->state = site_new(activation, name, is_on_self ? CALL_FUNCTION : CALL_PUBLIC);
    }
    return target->state;
}

static enum call_style style_of(const struct node *call) {
    if (call->call.receiver != NULL) {
        bool is_own_index =
            (call->flags & NODE_INDEX) != 0 && call->call.receiver->kind == NODE_SELF;
        return is_own_index ? CALL_FUNCTION : CALL_PUBLIC;
    }
    return (call->flags & NODE_BARE) != 0 ? CALL_VARIABLE : CALL_FUNCTION;
}

node_runner *call_prepare(struct node *node, struct activation *activation) {
    static node_runner *const fixed_runners[2][MOST_FIXED_ARGUMENTS + 1] = {
        {run_function_0, run_function_1, run_function_2, run_function_3},
        {run_method_0, run_method_1, run_method_2, run_method_3}};

    const struct value_list *arguments = &node->call.arguments;
    const struct node *block = node->call.block;
    if (node->kind == NODE_CALL) {
        node->state = site_new(activation, node->call.name, style_of(node));
    }
    if (block != NULL && block->kind == NODE_BLOCK_PASS) {
        return run_call_passing_block;
    }
    if (block != NULL) {
        return block_may_break(block) ? run_call_with_breaking_block : run_call_with_block;
    }
    if (node->kind != NODE_CALL || arguments->splat != NULL ||
        arguments->list.count > MOST_FIXED_ARGUMENTS) {
        return run_call;
    }
    node->first_argument = arguments->list.count > 0 ? arguments->list.items[0] : NULL;
    node_runner *in_line = operator_prepare(node, activation);
    return in_line != NULL ? in_line
                           : fixed_runners[node->call.receiver != NULL][arguments->list.count];
}

static struct block *block_for_yield(struct node *node, struct activation *activation) {
    arrive(node, activation);
    if (UNLIKELY(activation->frame.block == NULL)) {
        block_missing();
    }
    return activation->frame.block;
}

static VALUE run_yield_one(struct node *node, struct activation *activation) {
    VALUE value = evaluate_operand(node->call.arguments.list.items[0], activation);
    return block_yield(block_for_yield(node, activation), 1, &value);
}

/* What `yield *list` gives is never spread again, even if it is a single Array. */
static VALUE run_yield(struct node *node, struct activation *activation) {
    static const struct invocation as_list = {.style = INVOKE_VALUES};
    struct arguments arguments;
    arguments_evaluate(&arguments, &node->call.arguments, activation);
    struct block *block = block_for_yield(node, activation);
    return block->invoke(block, arguments.count, arguments.values,
                         node->call.arguments.splat != NULL ? &as_list : NULL);
}

node_runner *yield_prepare(struct node *node, struct activation *activation) {
    (void)activation;
    const struct value_list *arguments = &node->call.arguments;
    return arguments->list.count == 1 && arguments->splat == NULL ? run_yield_one : run_yield;
}
