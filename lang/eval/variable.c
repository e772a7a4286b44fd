/* Reads variables and constants. */
#include "core/variable/variable.h"
#include "lang/eval/nodes.h"

static VALUE run_self(struct node *node, struct activation *activation) {
    (void)node;
    return activation->frame.self;
}

VALUE run_own_local(struct node *node, struct activation *activation) {
    return activation->variables.slots[node->local.slot];
}

static VALUE run_parent_local(struct node *node, struct activation *activation) {
    return activation->variables.outer->slots[node->local.slot];
}

static VALUE run_outer_local(struct node *node, struct activation *activation) {
    return variables_at(activation, node->local.depth)->slots[node->local.slot];
}

static VALUE run_instance_variable(struct node *node, struct activation *activation) {
    arrive(node, activation);
    return ivar_get(activation->frame.self, node->name);
}

static VALUE run_class_variable(struct node *node, struct activation *activation) {
    arrive(node, activation);
    return rb_cvar_get(class_variable_base(activation->frame.cref), node->name);
}

struct global *global_of(struct node *node) {
    if (UNLIKELY(node->state == NULL)) {
        node->state = global_find(node->name);
    }
    return node->state;
}

static VALUE run_global(struct node *node, struct activation *activation) {
    arrive(node, activation);
    return global_get(global_of(node));
}

static VALUE run_constant(struct node *node, struct activation *activation) {
    arrive(node, activation);
    return constant_lexical(node->state, activation->frame.cref, node->constant.name);
}

static VALUE run_scoped_constant(struct node *node, struct activation *activation) {
    struct node *owner = node->constant.owner;
    VALUE module = owner != NULL ? evaluate(owner, activation) : rb_cObject;
    arrive(node, activation);
    return constant_scoped(node->state, module, node->constant.name);
}

static VALUE run_match_group(struct node *node, struct activation *activation) {
    arrive(node, activation);
    return rb_reg_nth_match(node->group, rb_backref_get());
}

static VALUE run_match_part(struct node *node, struct activation *activation) {
    arrive(node, activation);
    VALUE match = rb_backref_get();
    switch (node->group) {
    case '`':
        return rb_reg_match_pre(match);
    case '\'':
        return rb_reg_match_post(match);
    case '+':
        return rb_reg_match_last(match);
    default:
        return rb_reg_last_match(match);
    }
}

bool variable_is_defined(struct node *node, struct activation *activation) {
    const struct frame *frame = &activation->frame;
    switch (node->kind) {
    case NODE_INSTANCE_VARIABLE:
        return ivar_lookup(frame->self, node->name) != Qundef;
    case NODE_CLASS_VARIABLE:
        return RTEST(rb_cvar_defined(class_variable_base(frame->cref), node->name));
    case NODE_GLOBAL:
        return global_is_defined(global_of(node));
    case NODE_CONSTANT:
        return constant_lexical_defined(frame->cref, node->constant.name);
    case NODE_MATCH_GROUP:
        return RTEST(rb_reg_nth_defined(node->group, rb_backref_get()));
    case NODE_MATCH_PART:
        return RTEST(rb_reg_nth_defined(0, rb_backref_get()));
    default:
        return true;
    }
}

node_runner *variable_prepare(struct node *node, struct activation *activation) {
    switch (node->kind) {
    case NODE_LOCAL:
        if (node->local.depth == 0) {
            return run_own_local;
        }
        return node->local.depth == 1 ? run_parent_local : run_outer_local;
    case NODE_INSTANCE_VARIABLE:
        return run_instance_variable;
    case NODE_CLASS_VARIABLE:
        return run_class_variable;
    case NODE_GLOBAL:
        return run_global;
    case NODE_CONSTANT:
    case NODE_SCOPED_CONSTANT:
        node->state = program_allocate(activation, sizeof(struct constant_cache));
        return node->kind == NODE_CONSTANT ? run_constant : run_scoped_constant;
    case NODE_MATCH_GROUP:
        return run_match_group;
    case NODE_MATCH_PART:
        return run_match_part;
    default:
        return run_self;
    }
}
