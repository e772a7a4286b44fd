/* Runs plain and multiple assignment, which also binds the parameters of blocks. */
#include "core/array/array.h"
#include "core/error/error.h"
#include "core/variable/variable.h"
#include "lang/eval/nodes.h"

/* In `a.b = c` the value is evaluated last, but in a list of targets it is already known: then
 * `value_node` is null. */
static VALUE assign_attribute(struct node *target, struct activation *activation,
                              struct node *value_node, VALUE value) {
    struct call_site *site = writer_site_of(target, activation);
    VALUE receiver = evaluate(target->call.receiver, activation);
    struct arguments arguments;
    arguments_evaluate(&arguments, &target->call.arguments, activation);
    if (value_node != NULL) {
        value = evaluate(value_node, activation);
    }
    arguments.values[arguments.count] = value;
    arrive(target, activation);
    site_call(site, receiver, arguments.count + 1, arguments.values, NULL);
    return value;
}

static void assign_constant(struct node *target, struct activation *activation, VALUE value) {
    VALUE module = activation->frame.cref->module;
    if (target->kind == NODE_SCOPED_CONSTANT) {
        struct node *owner = target->constant.owner;
        module = owner != NULL ? evaluate(owner, activation) : rb_cObject;
        arrive(target, activation);
        constant_scope_check(module);
    } else if (NIL_P(module)) {
        rb_raise(rb_eTypeError, "no class/module to define constant");
    }
    rb_const_set(module, target->constant.name, value);
}

void assign_any(struct node *target, struct activation *activation, VALUE value, bool is_strict) {
    const struct frame *frame = &activation->frame;
    arrive(target, activation);
    switch (target->kind) {
    case NODE_INSTANCE_VARIABLE:
        ivar_set(frame->self, target->name, value);
        break;
    case NODE_CLASS_VARIABLE:
        rb_cvar_set(class_variable_base(frame->cref), target->name, value,
                    frame->callee.method == NULL);
        break;
    case NODE_GLOBAL:
        global_set(global_of(target), value);
        break;
    case NODE_CALL:
        assign_attribute(target, activation, NULL, value);
        break;
    case NODE_TARGETS:
        frame_check_stack();
        if (target->values.list.count > 0) {
            assign_spread(target, activation, value, is_strict);
        } else {
            assign_values(target, activation, 1, &value, is_strict);
        }
        break;
    default:
        assign_constant(target, activation, value);
    }
}

static void check_count(const struct node *targets, long count) {
    int wanted = targets->values.list.count;
    if (count < wanted || (count > wanted && (targets->flags & NODE_HAS_REST) == 0)) {
        error_argument_count((int)count, wanted);
    }
}

static void assign_rest(struct node *targets, struct activation *activation, long count,
                        const VALUE *values) {
    int skipped = targets->values.list.count;
    if (targets->values.splat != NULL) {
        VALUE rest = count > skipped ? array_from(rb_cArray, values + skipped, count - skipped)
                                     : rb_ary_new();
        assign(targets->values.splat, activation, rest, false);
    }
}

void assign_values(struct node *targets, struct activation *activation, long count,
                   const VALUE *values, bool is_strict) {
    const struct node_list *list = &targets->values.list;
    if (is_strict) {
        check_count(targets, count);
    }
    for (int index = 0; index < list->count; index++) {
        assign(list->items[index], activation, index < count ? values[index] : Qnil, is_strict);
    }
    assign_rest(targets, activation, count, values);
}

/* A target can run code that changes the Array, so it is read afresh for each. */
VALUE assign_spread(struct node *targets, struct activation *activation, VALUE value,
                    bool is_strict) {
    const struct node_list *list = &targets->values.list;
    VALUE array = has_type(value, T_ARRAY) ? value : rb_ary_to_ary(value);
    if (is_strict) {
        check_count(targets, RARRAY_LEN(array));
    }
    for (int index = 0; index < list->count; index++) {
        assign(list->items[index], activation, array_entry(array, index), is_strict);
    }
    assign_rest(targets, activation, RARRAY_LEN(array), RARRAY_PTR(array));
    return array;
}

static VALUE run_assign_own_local(struct node *node, struct activation *activation) {
    VALUE value = evaluate(node->assign.value, activation);
    variables_store(&activation->variables, node->assign.target->local.slot, value);
    return value;
}

static VALUE run_assign_instance_variable(struct node *node, struct activation *activation) {
    VALUE value = evaluate_operand(node->assign.value, activation);
    arrive(node, activation);
    ivar_set(activation->frame.self, node->assign.target->name, value);
    return value;
}

static VALUE run_assign(struct node *node, struct activation *activation) {
    VALUE value = evaluate(node->assign.value, activation);
    assign(node->assign.target, activation, value, false);
    return value;
}

static VALUE run_assign_index(struct node *node, struct activation *activation) {
    struct node *target = node->assign.target;
    VALUE receiver = evaluate_operand(target->call.receiver, activation);
    VALUE index = evaluate_operand(target->call.arguments.list.items[0], activation);
    VALUE value = evaluate_operand(node->assign.value, activation);
    arrive(node, activation);
    index_write(target->state, receiver, index, value);
    return value;
}

static VALUE run_assign_attribute(struct node *node, struct activation *activation) {
    return assign_attribute(node->assign.target, activation, node->assign.value, Qnil);
}

static VALUE run_assign_multiple(struct node *node, struct activation *activation) {
    VALUE value = evaluate(node->assign.value, activation);
    arrive(node, activation);
    return assign_spread(node->assign.target, activation, value, false);
}

node_runner *assignment_prepare(struct node *node, struct activation *activation) {
    struct node *target = node->assign.target;
    switch (target->kind) {
    case NODE_LOCAL:
        return target->local.depth == 0 ? run_assign_own_local : run_assign;
    case NODE_INSTANCE_VARIABLE:
        return run_assign_instance_variable;
    case NODE_TARGETS:
        return run_assign_multiple;
    case NODE_CALL:
        writer_site_of(target, activation);
        return target->call.arguments.list.count == 1 && target->call.arguments.splat == NULL
                   ? run_assign_index
                   : run_assign_attribute;
    default:
        return run_assign;
    }
}
