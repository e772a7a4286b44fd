/* Runs `def`, `class`, `module`, `alias`, `undef`, BEGIN and END. */
#include "core/class/class.h"
#include "core/error/error.h"
#include "lang/eval/nodes.h"

VALUE body_run(const struct lexical_scope *scope, VALUE self, const struct cref *cref,
               enum visibility visibility, struct block *block) {
    struct routine routine;
    struct activation activation;
    frame_check_stack();
    routine_prepare(&routine, scope);
    activation_start(&activation, &routine, NULL);
    frame_push_body(&activation.frame, self, cref, visibility, routine.position);
    activation.frame.block = block;
    if (scope == scope->tree->program) {
        program_run_at_start(program_of(scope));
    }
    VALUE result = evaluate(routine.body, &activation);
    frame_pop(&activation.frame);
    return result;
}

static VALUE run_def(struct node *node, struct activation *activation) {
    struct node *singleton = node->definition.subject;
    VALUE object = singleton != NULL ? evaluate(singleton, activation) : Qnil;
    struct method model;
    arrive(node, activation);
    method_model(&model, node, activation);
    if (singleton != NULL) {
        method_define_singleton(object, node->definition.name, &model);
    } else {
        method_define(node->definition.name, &model);
    }
    return Qnil;
}

static VALUE run_class_body(struct node *node, struct activation *activation, VALUE module) {
    const struct frame *frame = &activation->frame;
    return body_run(node->definition.scope, module, cref_new(module, frame->cref),
                    VISIBILITY_PUBLIC, frame->block);
}

/* The module in which `class Path` or `module Path` names its constant. */
static VALUE module_of_path(struct node *path, struct activation *activation) {
    if (path->kind == NODE_CONSTANT) {
        return activation->frame.cref->module;
    }
    return path->constant.owner != NULL ? evaluate(path->constant.owner, activation) : rb_cObject;
}

static VALUE run_class(struct node *node, struct activation *activation) {
    struct node *path = node->definition.subject;
    VALUE outer = module_of_path(path, activation);
    struct node *parent = node->definition.superclass;
    VALUE superclass = parent != NULL ? evaluate(parent, activation) : Qundef;
    arrive(node, activation);
    return run_class_body(node, activation, class_open(outer, path->constant.name, superclass));
}

static VALUE run_module(struct node *node, struct activation *activation) {
    struct node *path = node->definition.subject;
    VALUE outer = module_of_path(path, activation);
    arrive(node, activation);
    return run_class_body(node, activation, class_open_module(outer, path->constant.name));
}

static VALUE run_singleton_class(struct node *node, struct activation *activation) {
    VALUE object = evaluate(node->definition.subject, activation);
    arrive(node, activation);
    return run_class_body(node, activation, class_open_singleton(object));
}

static VALUE definee_for(const char *action, struct node *node, struct activation *activation) {
    arrive(node, activation);
    VALUE module = cref_definee(activation->frame.cref);
    if (NIL_P(module)) {
        rb_raise(rb_eTypeError, "no class to %s", action);
    }
    return module;
}

static VALUE run_alias(struct node *node, struct activation *activation) {
    ID new_name = SYM2ID(evaluate(node->pair.left, activation));
    ID old_name = SYM2ID(evaluate(node->pair.right, activation));
    rb_alias(definee_for("make alias", node, activation), new_name, old_name);
    return Qnil;
}

static VALUE run_global_alias(struct node *node, struct activation *activation) {
    arrive(node, activation);
    rb_alias_variable(node->pair.left->name, node->pair.right->name);
    return Qnil;
}

static VALUE run_undef(struct node *node, struct activation *activation) {
    for (int index = 0; index < node->list.count; index++) {
        ID name = SYM2ID(evaluate(node->list.items[index], activation));
        rb_undef(definee_for("undef method", node, activation), name);
    }
    return Qnil;
}

static VALUE run_nothing(struct node *node, struct activation *activation) {
    (void)node;
    (void)activation;
    return Qnil;
}

/* An END block is registered once, however often it is passed. */
static VALUE run_at_exit(struct node *node, struct activation *activation) {
    struct block block;
    arrive(node, activation);
    block_start(&block, node->operand, activation);
    exit_add_proc(block_to_proc(&block));
    node_set_runner(node, run_nothing);
    return Qnil;
}

node_runner *definition_prepare(struct node *node, struct activation *activation) {
    (void)activation;
    switch (node->kind) {
    case NODE_DEF:
        return run_def;
    case NODE_CLASS:
        return run_class;
    case NODE_MODULE:
        return run_module;
    case NODE_SINGLETON_CLASS:
        return run_singleton_class;
    case NODE_ALIAS:
        return run_alias;
    case NODE_GLOBAL_ALIAS:
        return run_global_alias;
    case NODE_UNDEF:
        return run_undef;
    case NODE_AT_EXIT:
        return run_at_exit;
    default:
        return run_nothing;
    }
}
