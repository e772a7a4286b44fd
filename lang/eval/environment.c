/* Keeps local variables in the heap, for Procs, Bindings and eval. */
#include "lang/eval/environment.h"

#include "lang/eval/program.h"

struct environment {
    struct variables variables;
    VALUE program_owner; /* keeps the names, and the code of the scope's blocks */
    VALUE enclosing;
    VALUE latest_eval;   /* the newest evaluated text that added variables here */
    VALUE previous_eval; /* in such a text's environment, the one before it */

    /* The outer variables of evaluated text lie in unrelated environments. These copies of their
     * records are linked into the chain that its depths count along. They follow the slots. */
    struct variables *views;
    long view_count;
    VALUE slots[];
};

static struct environment *environment_of(VALUE object) {
    return DATA_PTR(object);
}

static void environment_mark(void *data) {
    const struct environment *environment = data;
    const struct lexical_scope *scope = environment->variables.scope;
    rb_gc_mark(environment->variables.environment);
    rb_gc_mark(environment->program_owner);
    rb_gc_mark(environment->enclosing);
    rb_gc_mark(environment->latest_eval);
    rb_gc_mark(environment->previous_eval);
    for (long index = 0; index < environment->view_count; index++) {
        rb_gc_mark(environment->views[index].environment);
    }
    for (int slot = 0; scope != NULL && slot < scope->slot_count; slot++) {
        rb_gc_mark(environment->slots[slot]);
    }
}

/* Its stores need no barrier until the next allocation. */
static VALUE environment_new(const struct lexical_scope *scope, VALUE enclosing, long view_count) {
    size_t size = sizeof(struct environment) + (size_t)scope->slot_count * sizeof(VALUE) +
                  (size_t)view_count * sizeof(struct variables);
    VALUE object = gc_data_new_protected(0, size, environment_mark);
    struct environment *environment = environment_of(object);
    environment->variables = (struct variables){environment->slots, NULL, scope, object};
    environment->program_owner = scope->tree != NULL ? program_of(scope)->owner : 0;
    environment->enclosing = enclosing;
    return object;
}

VALUE environment_capture(struct variables *variables) {
    if (variables->environment != 0) {
        return variables->environment;
    }
    frame_check_stack();
    VALUE enclosing = variables->outer != NULL ? environment_capture(variables->outer) : 0;
    VALUE object = environment_new(variables->scope, enclosing, 0);
    struct environment *environment = environment_of(object);
    environment->variables.outer = enclosing != 0 ? environment_variables(enclosing) : NULL;
    for (int slot = 0; slot < variables->scope->slot_count; slot++) {
        environment->slots[slot] = variables->slots[slot];
    }
    *variables = environment->variables;
    return object;
}

const struct variables *variables_enclosing(const struct variables *variables) {
    if (variables->environment == 0) {
        return variables->outer;
    }
    VALUE enclosing = environment_of(variables->environment)->enclosing;
    return enclosing != 0 ? environment_variables(enclosing) : NULL;
}

VALUE environment_empty(void) {
    static const struct lexical_scope nothing = {.kind = SCOPE_PROGRAM,
                                                 .method.rest_slot = NO_SLOT};
    return environment_new(&nothing, 0, 0);
}

static bool is_eval(VALUE environment) {
    return environment_variables(environment)->scope->kind == SCOPE_EVAL;
}

static bool has_names(const struct lexical_scope *scope) {
    for (int slot = 0; slot < scope->slot_count; slot++) {
        if (scope->names[slot] != 0) {
            return true;
        }
    }
    return false;
}

static void publish_variables(VALUE eval) {
    VALUE host = environment_of(eval)->enclosing;
    while (is_eval(host)) {
        host = environment_of(host)->enclosing;
    }
    environment_of(eval)->previous_eval = environment_of(host)->latest_eval;
    gc_store(host, &environment_of(host)->latest_eval, eval);
}

VALUE environment_for_program(const struct lexical_scope *scope, VALUE enclosing, VALUE used) {
    long view_count = NIL_P(used) ? 0 : RARRAY_LEN(used);
    VALUE object = environment_new(scope, enclosing, view_count);
    struct environment *environment = environment_of(object);
    for (int slot = 0; slot < scope->slot_count; slot++) {
        environment->slots[slot] = Qnil;
    }
    environment->views = (struct variables *)(environment->slots + scope->slot_count);
    environment->view_count = view_count;

    struct variables *inner = &environment->variables;
    for (long index = 0; index < view_count; index++) {
        environment->views[index] = *environment_variables(RARRAY_PTR(used)[index]);
        inner->outer = &environment->views[index];
        inner = inner->outer;
    }
    if (scope->kind == SCOPE_EVAL && has_names(scope)) {
        publish_variables(object);
    }
    return object;
}

VALUE environment_search(VALUE environment, bool (*visit)(const struct lexical_scope *, void *data),
                         void *data) {
    for (; environment != 0; environment = environment_of(environment)->enclosing) {
        if (!is_eval(environment) && visit(environment_variables(environment)->scope, data)) {
            return environment;
        }
        VALUE eval = environment_of(environment)->latest_eval;
        for (; eval != 0; eval = environment_of(eval)->previous_eval) {
            if (visit(environment_variables(eval)->scope, data)) {
                return eval;
            }
        }
    }
    return 0;
}
