/* What the files that run nodes share. */
#ifndef LANG_EVAL_NODES_H
#define LANG_EVAL_NODES_H

#include "lang/eval/program.h"

#pragma GCC visibility push(hidden)

enum {
    NODE_DIRECT = NODE_HOST_FLAG,             /* a jump that answers JUMPING, and does not unwind */
    NODE_SEARCHED = NODE_HOST_FLAG << 1,      /* a loop or rescue whose direct jumps are marked */
    NODE_NEEDS_LANDING = NODE_HOST_FLAG << 2, /* a loop that has other jumps too */
    NODE_TRACES_LINE = NODE_HOST_FLAG << 3,   /* a statement, while there is a tracer */
    NODE_TRACES_BODY = NODE_HOST_FLAG << 4    /* the body of a method or class, likewise */
};

/* prepare.c */

node_runner run_first_time;
/* Chooses the node's function, unless it has one. */
void node_prepare(struct node *node, struct activation *activation);

/* `runner` is null for a node that has yet to be prepared. */
void node_set_runner(struct node *node, node_runner *runner);

/* Each of these sets up a node's state and chooses its function. It runs no Ruby code. */
typedef node_runner *node_preparer(struct node *node, struct activation *activation);
node_preparer literal_prepare, variable_prepare, assignment_prepare, update_prepare, call_prepare,
    yield_prepare, control_prepare, rescue_prepare, jump_prepare, definition_prepare,
    defined_prepare;

/* literal.c */

/* The Array that `*value` spreads, which may be `value` itself. */
VALUE splat_array(VALUE value);

/* variable.c */

struct global *global_of(struct node *node);
bool variable_is_defined(struct node *node, struct activation *activation);

/* assignment.c */

void assign_any(struct node *target, struct activation *activation, VALUE value, bool is_strict);

/* `is_strict` refuses a wrong number of values for a list of targets, as a lambda does. */
ALWAYS_INLINE void assign(struct node *target, struct activation *activation, VALUE value,
                          bool is_strict) {
    if (target->kind == NODE_LOCAL) {
        variables_store(variables_at(activation, target->local.depth), target->local.slot, value);
    } else {
        assign_any(target, activation, value, is_strict);
    }
}

/* Assigns to a NODE_TARGETS. `values` must stay as they are while Ruby code runs. */
void assign_values(struct node *targets, struct activation *activation, long count,
                   const VALUE *values, bool is_strict);

/* The same from the elements of `value`, through to_ary. Answers the Array. */
VALUE assign_spread(struct node *targets, struct activation *activation, VALUE value,
                    bool is_strict);

/* call.c */

/* The state of a node that calls one method. */
struct call_site {
    struct call_cache cache;
    ID name;
    enum call_style style;
};

/* The site of a NODE_CALL that is assigned to, made if need be. */
struct call_site *writer_site_of(struct node *target, struct activation *activation);

ALWAYS_INLINE VALUE site_call(struct call_site *site, VALUE receiver, int argc, const VALUE *argv,
                              struct block *block) {
    return call_cached(&site->cache, receiver, site->name, site->style, argc, argv, block);
}

/* `local + 1` or `local - 1`. The node's literal is what to add to the tagged value. */
node_runner run_offset_local;

ALWAYS_INLINE bool try_offset_local(const struct node *node, const struct activation *activation,
                                    VALUE *result) {
    VALUE value = activation->variables.slots[node->operand_slot];
    return LIKELY(FIXNUM_P(value) && operators_are_intact(REDEFINED_FIXNUM) &&
                  !__builtin_add_overflow((long)value, (long)node->literal, (long *)result));
}

/* For a call with a few plain arguments, whose first is copied to the node to save a load. */
ALWAYS_INLINE VALUE evaluate_argument(struct node *call, int index, struct activation *activation) {
    struct node *node = index == 0 ? call->first_argument : call->call.arguments.list.items[index];
    VALUE result;
    if (node->run == run_offset_local && try_offset_local(node, activation, &result)) {
        return result;
    }
    return evaluate_operand(node, activation);
}

/* Makes such a call when its site has missed, and fits the node to the first method it finds. */
VALUE site_call_and_adapt(struct node *node, VALUE receiver, int argc, const VALUE *argv);

enum {
    MOST_FIXED_ARGUMENTS = 3, /* calls and methods with no more have functions of their own */
    INLINE_ARGUMENTS = 8
};

/* Evaluated arguments, with room after them for one more: the value of an assignment. */
struct arguments {
    int count;
    VALUE *values;
    VALUE inline_values[INLINE_ARGUMENTS];
};

/* Starts with no arguments, and room for `capacity` and one more. */
void arguments_reserve(struct arguments *arguments, long capacity);
/* Adds what `*value` spreads. */
void arguments_splat(struct arguments *arguments, VALUE value);
void arguments_evaluate(struct arguments *arguments, const struct value_list *list,
                        struct activation *activation);

/* From now on any method may `retry` the call that gave it a block. */
void calls_expect_retry(void);

/* control.c */

node_runner run_if;

/* super.c */

VALUE super_perform(struct node *node, struct activation *activation, struct block *block);

/* operator.c: calls that are done in line for the built-in classes */

/* Takes a call whose state is its site. Answers null if the call is no such operator. */
node_preparer operator_prepare;
/* Takes a NODE_IF. Answers null unless its condition compares a local with a literal. */
node_preparer comparison_branch_prepare;
/* `left + right` and the like, through `site` where it cannot be done in line. */
VALUE operator_apply(struct call_site *site, VALUE left, VALUE right);
VALUE index_read(struct call_site *site, VALUE receiver, VALUE index);
void index_write(struct call_site *site, VALUE receiver, VALUE index, VALUE value);

/* block.c */

/* Fills in a block for a NODE_BLOCK that is written in `activation`. */
void block_start(struct block *block, struct node *node, struct activation *activation);
/* Whether the call that is given this NODE_BLOCK can be left or restarted from inside it. */
bool block_may_break(const struct node *node);
/* The variables that a Proc's block sees, or 0 if it is not written in Ruby. */
VALUE block_environment(const struct block *block);

/* method.c */

/* Fills in a method entry for a NODE_DEF. */
void method_model(struct method *model, struct node *node, struct activation *activation);
struct position method_position(const struct method *method);
/* A function for `call` that runs methods like this one in line, or null if it is not so simple. */
node_runner *method_inline_runner(const struct method *method, const struct node *call);

/* definition.c */

/* Runs a file or a class body in a frame of its own. */
VALUE body_run(const struct lexical_scope *scope, VALUE self, const struct cref *cref,
               enum visibility visibility, struct block *block);

/* jump.c */

/* Decides how each jump in a scope travels. */
void routine_prepare(struct routine *routine, const struct lexical_scope *scope);
/* Performs, by unwinding, a jump that leaves the activation's scope. */
_Noreturn void jump_out(struct activation *activation, enum jump_state state, VALUE value);

/* trace.c */

node_runner run_traced;

/* Has a new program report its events, if there is a tracer. */
void trace_adopt_program(struct program *program);

#pragma GCC visibility pop

#endif
