/* Runs the assignments that first read their target: `a += b`, `a ||= b` and `a &&= b`. */
#include "lang/eval/nodes.h"

/* The three calls of `receiver.name += value`. In 1.8 only a named reader must be public. */
struct update_sites {
    struct call_site reader;
    struct call_site combiner;
    struct call_site writer;
};

/* `||=` does not read an unset variable, which would warn or raise. A constant is read anyway. */
static VALUE run_or_assign(struct node *node, struct activation *activation) {
    struct node *target = node->assign.target;
    bool is_set = target->kind == NODE_LOCAL || target->kind == NODE_CONSTANT ||
                  variable_is_defined(target, activation);
    VALUE value = is_set ? evaluate_operand(target, activation) : Qnil;
    if (!RTEST(value)) {
        value = evaluate(node->assign.value, activation);
        assign(target, activation, value, false);
    }
    return value;
}

static VALUE run_and_assign(struct node *node, struct activation *activation) {
    VALUE value = evaluate(node->assign.target, activation);
    if (RTEST(value)) {
        value = evaluate(node->assign.value, activation);
        assign(node->assign.target, activation, value, false);
    }
    return value;
}

static VALUE run_update_attribute(struct node *node, struct activation *activation) {
    struct update_sites *sites = node->state;
    struct node *target = node->assign.target;
    VALUE receiver = evaluate_operand(target->call.receiver, activation);
    struct arguments arguments;
    arguments_evaluate(&arguments, &target->call.arguments, activation);
    VALUE *values = arguments.values;
    int count = arguments.count;

    arrive(node, activation);
    VALUE value = count == 1 ? index_read(&sites->reader, receiver, values[0])
                             : site_call(&sites->reader, receiver, count, values, NULL);
    if (node->kind != NODE_OPERATOR_ASSIGN && RTEST(value) == (node->kind == NODE_OR_ASSIGN)) {
        return value;
    }
    VALUE operand = evaluate(node->assign.value, activation);
    arrive(node, activation);
    value = node->kind == NODE_OPERATOR_ASSIGN ? operator_apply(&sites->combiner, value, operand)
                                               : operand;
    if (count == 1) {
        index_write(&sites->writer, receiver, values[0], value);
    } else {
        values[count] = value;
        site_call(&sites->writer, receiver, count + 1, values, NULL);
    }
    return value;
}

static node_runner *prepare_attribute(struct node *node, struct activation *activation) {
    struct update_sites *sites = program_allocate(activation, sizeof(*sites));
    ID name = node->assign.target->call.name;
    bool is_index = (node->assign.target->flags & NODE_INDEX) != 0;
    sites->reader =
        (struct call_site){.name = name, .style = is_index ? CALL_FUNCTION : CALL_PUBLIC};
    sites->combiner =
        (struct call_site){.name = node->assign.operator_name, .style = CALL_FUNCTION};
    sites->writer = (struct call_site){
        .name = writer_site_of(node->assign.target, activation)->name, .style = CALL_FUNCTION};
    node->state = sites;
    return run_update_attribute;
}

/* For a variable, `a += b` becomes `a = a + b`, and so gets the functions that suit those. */
static node_runner *prepare_as_assignment(struct node *node, struct activation *activation) {
    struct node *call = program_allocate(activation, sizeof(*call));
    struct node **operands = program_allocate(activation, sizeof(struct node *));
    operands[0] = node->assign.value;
    *call = (struct node){.run = run_first_time,
                          .kind = NODE_CALL,
                          .line = node->line,
                          .call = {.receiver = node->assign.target,
                                   .name = node->assign.operator_name,
                                   .arguments = {.list = {operands, 1}}}};
    node->kind = NODE_ASSIGN;
    node->assign.value = call;
    return assignment_prepare(node, activation);
}

node_runner *update_prepare(struct node *node, struct activation *activation) {
    if (node->assign.target->kind == NODE_CALL) {
        return prepare_attribute(node, activation);
    }
    if (node->kind == NODE_OPERATOR_ASSIGN) {
        return prepare_as_assignment(node, activation);
    }
    return node->kind == NODE_OR_ASSIGN ? run_or_assign : run_and_assign;
}
