/* Runs `rescue` and `ensure`. */
#include "core/dispatch/interrupt.h"
#include "core/error/error.h"
#include "lang/eval/nodes.h"

static bool clause_takes(struct node *clause, struct activation *activation, VALUE exception) {
    const struct value_list *tests = &clause->clause.tests;
    if (tests->list.count == 0 && tests->splat == NULL) {
        return RTEST(rb_obj_is_kind_of(exception, rb_eStandardError));
    }
    struct arguments handlers;
    arguments_evaluate(&handlers, tests, activation);
    arrive(clause, activation);
    for (int index = 0; index < handlers.count; index++) {
        if (exception_matches(exception, handlers.values[index])) {
            return true;
        }
    }
    return false;
}

static struct node *find_clause(struct node *node, struct activation *activation) {
    VALUE exception = ruby_errinfo;
    struct node *found = NULL;
    for (int index = 0; found == NULL && index < node->choice.clauses.count; index++) {
        struct node *clause = node->choice.clauses.items[index];
        found = clause_takes(clause, activation, exception) ? clause : NULL;
        ruby_errinfo = exception;
    }
    return found;
}

/* However begin/rescue ends, unless it is by raising, $! becomes what it was before. That holds
 * even if nothing was rescued, as rb_protect in an extension may have left it set. */
static void restore_error(const struct landing *landing, VALUE outer_error) {
    if (landing->state != JUMP_RAISE && landing->state != JUMP_FATAL) {
        ruby_errinfo = outer_error;
    }
}

/* A `retry` that unwinds is aimed at this landing, and is turned into a direct one. */
static VALUE handle(struct node *node, struct node *clause, struct activation *activation,
                    VALUE outer_error) {
    struct landing landing;
    landing_push(&landing, LANDING_ANY, node);
    if (LANDING_REACHED(&landing)) {
        restore_error(&landing, outer_error);
        if (landing.aimed != JUMP_RETRY) {
            rb_jump_tag(landing.state);
        }
        activation->jump = JUMP_RETRY;
        return JUMPING;
    }
    if (clause->clause.target != NULL) {
        assign(clause->clause.target, activation, ruby_errinfo, false);
    }
    VALUE result = evaluate(clause->clause.body, activation);
    landing_pop(&landing);
    ruby_errinfo = outer_error;
    return result;
}

static VALUE run_rescue(struct node *node, struct activation *activation) {
    const volatile VALUE outer_error = ruby_errinfo;
    struct landing landing;
    if (LANDING_REACHED(&landing)) {
        struct node *clause = landing.state == JUMP_RAISE ? find_clause(node, activation) : NULL;
        if (clause == NULL) {
            restore_error(&landing, outer_error);
            rb_jump_tag(landing.state);
        }
        VALUE handled = handle(node, clause, activation, outer_error);
        if (handled != JUMPING || activation->jump != JUMP_RETRY) {
            return handled;
        }
        interrupts_check();
    }
    landing_push(&landing, LANDING_ANY, NULL);
    VALUE result = evaluate(node->choice.head, activation);
    landing_pop(&landing);
    ruby_errinfo = outer_error;
    if (result == JUMPING || node->choice.otherwise == NULL) {
        return result;
    }
    return evaluate(node->choice.otherwise, activation);
}

/* A jump out of the ensure clause is never direct, and replaces whatever was under way. */
static VALUE run_ensure(struct node *node, struct activation *activation) {
    struct landing landing;
    landing_push(&landing, LANDING_ANY, NULL);
    if (LANDING_REACHED(&landing)) {
        VALUE error = ruby_errinfo;
        evaluate(node->pair.right, activation);
        ruby_errinfo = error;
        rb_jump_tag(landing.state);
    }
    VALUE result = evaluate(node->pair.left, activation);
    landing_pop(&landing);
    if (result != JUMPING) {
        evaluate(node->pair.right, activation);
        return result;
    }
    enum jump_state jump = activation->jump;
    VALUE jump_value = activation->jump_value;
    evaluate(node->pair.right, activation);
    activation->jump = jump;
    activation->jump_value = jump_value;
    return JUMPING;
}

node_runner *rescue_prepare(struct node *node, struct activation *activation) {
    (void)activation;
    return node->kind == NODE_RESCUE ? run_rescue : run_ensure;
}
