/* Chooses each node's function when the node first runs, so code that never runs costs nothing. */
#include "lang/eval/nodes.h"

static node_preparer *const preparers[NODE_KIND_COUNT] = {
    [NODE_NIL] = literal_prepare,
    [NODE_TRUE] = literal_prepare,
    [NODE_FALSE] = literal_prepare,
    [NODE_INTEGER] = literal_prepare,
    [NODE_FLOAT] = literal_prepare,
    [NODE_STRING] = literal_prepare,
    [NODE_SYMBOL] = literal_prepare,
    [NODE_INTERPOLATION] = literal_prepare,
    [NODE_BACKQUOTE] = literal_prepare,
    [NODE_QUOTED_SYMBOL] = literal_prepare,
    [NODE_REGEXP] = literal_prepare,
    [NODE_ARRAY] = literal_prepare,
    [NODE_HASH] = literal_prepare,
    [NODE_RANGE] = literal_prepare,
    [NODE_SPLAT_VALUE] = literal_prepare,

    [NODE_SELF] = variable_prepare,
    [NODE_LOCAL] = variable_prepare,
    [NODE_INSTANCE_VARIABLE] = variable_prepare,
    [NODE_CLASS_VARIABLE] = variable_prepare,
    [NODE_GLOBAL] = variable_prepare,
    [NODE_CONSTANT] = variable_prepare,
    [NODE_SCOPED_CONSTANT] = variable_prepare,
    [NODE_MATCH_GROUP] = variable_prepare,
    [NODE_MATCH_PART] = variable_prepare,

    [NODE_ASSIGN] = assignment_prepare,
    [NODE_OPERATOR_ASSIGN] = update_prepare,
    [NODE_AND_ASSIGN] = update_prepare,
    [NODE_OR_ASSIGN] = update_prepare,

    [NODE_CALL] = call_prepare,
    [NODE_SUPER] = call_prepare,
    [NODE_BARE_SUPER] = call_prepare,
    [NODE_YIELD] = yield_prepare,

    [NODE_SEQUENCE] = control_prepare,
    [NODE_AND] = control_prepare,
    [NODE_OR] = control_prepare,
    [NODE_NOT] = control_prepare,
    [NODE_MATCH_LAST_LINE] = control_prepare,
    [NODE_FLIP_FLOP] = control_prepare,
    [NODE_IF] = control_prepare,
    [NODE_WHILE] = control_prepare,
    [NODE_CASE] = control_prepare,
    [NODE_BEGIN] = control_prepare,
    [NODE_DEFINED] = defined_prepare,
    [NODE_RESCUE] = rescue_prepare,
    [NODE_ENSURE] = rescue_prepare,

    [NODE_RETURN] = jump_prepare,
    [NODE_BREAK] = jump_prepare,
    [NODE_NEXT] = jump_prepare,
    [NODE_REDO] = jump_prepare,
    [NODE_RETRY] = jump_prepare,

    [NODE_DEF] = definition_prepare,
    [NODE_CLASS] = definition_prepare,
    [NODE_MODULE] = definition_prepare,
    [NODE_SINGLETON_CLASS] = definition_prepare,
    [NODE_ALIAS] = definition_prepare,
    [NODE_GLOBAL_ALIAS] = definition_prepare,
    [NODE_UNDEF] = definition_prepare,
    [NODE_AT_START] = definition_prepare,
    [NODE_AT_EXIT] = definition_prepare,
};

/* Calls check the stack, which is enough for any but an unusually deep expression. */
static VALUE run_checking_stack(struct node *node, struct activation *activation) {
    frame_check_stack();
    return node->inner_run(node, activation);
}

void node_set_runner(struct node *node, node_runner *runner) {
    node->inner_run = runner;
    if ((node->flags & (NODE_TRACES_LINE | NODE_TRACES_BODY)) != 0) {
        node->run = run_traced;
    } else if (runner == NULL) {
        node->run = run_first_time;
    } else {
        node->run = (node->flags & NODE_DEEP) != 0 ? run_checking_stack : runner;
    }
}

void node_prepare(struct node *node, struct activation *activation) {
    if (node->inner_run == NULL) {
        node_set_runner(node, preparers[node->kind](node, activation));
    }
}

VALUE run_first_time(struct node *node, struct activation *activation) {
    node_prepare(node, activation);
    return evaluate(node, activation);
}
