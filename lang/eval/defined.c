/* Runs `defined?`. */
#include "core/class/class.h"
#include "core/error/error.h"
#include "lang/eval/nodes.h"

static VALUE describe(struct node *node, struct activation *activation);

static VALUE description_if(bool is_defined, const char *description) {
    return is_defined ? rb_str_new2(description) : Qnil;
}

/* The node's value, or Qundef if it raises. */
static VALUE try_evaluating(struct node *node, struct activation *activation) {
    const volatile VALUE outer_error = ruby_errinfo;
    struct landing landing;
    landing_push(&landing, LANDING_RESCUE, NULL);
    if (LANDING_REACHED(&landing)) {
        ruby_errinfo = outer_error;
        return Qundef;
    }
    VALUE value = evaluate(node, activation);
    landing_pop(&landing);
    return value;
}

static bool arguments_are_defined(const struct value_list *arguments,
                                  struct activation *activation) {
    for (int index = 0; index < arguments->list.count; index++) {
        if (NIL_P(describe(arguments->list.items[index], activation))) {
            return false;
        }
    }
    return arguments->splat == NULL || !NIL_P(describe(arguments->splat, activation));
}

static bool method_is_defined(struct node *call, ID name, bool may_be_private,
                              struct activation *activation) {
    struct node *receiver = call->call.receiver;
    VALUE object = receiver != NULL ? try_evaluating(receiver, activation) : activation->frame.self;
    return object != Qundef &&
           call_is_defined(object, name, may_be_private ? CALL_FUNCTION : CALL_PUBLIC) &&
           arguments_are_defined(&call->call.arguments, activation);
}

static bool is_literal_match(const struct node *call) {
    const struct node_list *arguments = &call->call.arguments.list;
    return call->call.name == INTERN("=~") && call->call.receiver != NULL &&
           arguments->count == 1 &&
           (call->call.receiver->kind == NODE_REGEXP || arguments->items[0]->kind == NODE_REGEXP);
}

static bool call_is_possible(struct node *call, struct activation *activation) {
    return is_literal_match(call) ||
           method_is_defined(call, call->call.name, call->call.receiver == NULL, activation);
}

static bool assignment_is_possible(struct node *node, struct activation *activation) {
    struct node *target = node->assign.target;
    if (node->kind != NODE_ASSIGN || target->kind != NODE_CALL) {
        return true;
    }
    const struct call_site *site = writer_site_of(target, activation);
    return method_is_defined(target, site->name, site->style == CALL_FUNCTION, activation) &&
           !NIL_P(describe(node->assign.value, activation));
}

static VALUE describe_scoped_constant(struct node *node, struct activation *activation) {
    struct node *owner = node->constant.owner;
    VALUE module = owner != NULL ? try_evaluating(owner, activation) : rb_cObject;
    if (module == Qundef) {
        return Qnil;
    }
    if (class_is_module(module)) {
        return description_if(rb_const_defined_from(module, node->constant.name), "constant");
    }
    return description_if(call_is_defined(module, node->constant.name, CALL_PUBLIC), "method");
}

static VALUE describe_variable(struct node *node, struct activation *activation) {
    if (!variable_is_defined(node, activation)) {
        return Qnil;
    }
    switch (node->kind) {
    case NODE_INSTANCE_VARIABLE:
        return rb_str_new2("instance-variable");
    case NODE_CLASS_VARIABLE:
        return rb_str_new2("class variable");
    case NODE_GLOBAL:
        return rb_str_new2("global-variable");
    case NODE_CONSTANT:
        return rb_str_new2("constant");
    case NODE_MATCH_GROUP:
        return error_format("$%d", node->group);
    case NODE_MATCH_PART:
        return error_format("$%c", node->group);
    default:
        return rb_str_new2(variables_at(activation, node->local.depth)->scope->kind == SCOPE_BLOCK
                               ? "local-variable(in-block)"
                               : "local-variable");
    }
}

/* 1.8 really runs any other expression, a call with a block included, to see if it raises. */
static VALUE describe_expression(struct node *node, struct activation *activation) {
    return description_if(try_evaluating(node, activation) != Qundef, "expression");
}

static VALUE describe_call(struct node *node, struct activation *activation) {
    if (node->call.block != NULL) {
        return describe_expression(node, activation);
    }
    if (node->kind == NODE_CALL) {
        return description_if(call_is_possible(node, activation), "method");
    }
    if (node->kind == NODE_YIELD) {
        return description_if(activation->frame.block != NULL, "yield");
    }
    return description_if(call_super_is_defined(&activation->frame) &&
                              arguments_are_defined(&node->call.arguments, activation),
                          "super");
}

static VALUE describe(struct node *node, struct activation *activation) {
    static const char *const keywords[] = {
        [NODE_NIL] = "nil", [NODE_TRUE] = "true", [NODE_FALSE] = "false", [NODE_SELF] = "self"};

    stack_check();
    if (node->kind <= NODE_SELF) {
        return rb_str_new2(keywords[node->kind]);
    }
    if (node->kind == NODE_BEGIN && node->operand->kind == NODE_NIL) {
        return describe(node->operand, activation);
    }
    if (node->kind == NODE_SCOPED_CONSTANT) {
        return describe_scoped_constant(node, activation);
    }
    if (node->kind >= NODE_LOCAL && node->kind <= NODE_MATCH_PART) {
        return describe_variable(node, activation);
    }
    if (node->kind >= NODE_ASSIGN && node->kind <= NODE_OR_ASSIGN) {
        return description_if(assignment_is_possible(node, activation), "assignment");
    }
    if (node->kind >= NODE_CALL && node->kind <= NODE_YIELD) {
        return describe_call(node, activation);
    }
    return describe_expression(node, activation);
}

static VALUE run_defined(struct node *node, struct activation *activation) {
    arrive(node, activation);
    return describe(node->operand, activation);
}

node_runner *defined_prepare(struct node *node, struct activation *activation) {
    (void)node;
    (void)activation;
    return run_defined;
}
