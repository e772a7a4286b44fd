/* Runs sequences, conditions, loops and `case`. Those that hold statements pass JUMPING on. */
#include "core/dispatch/interrupt.h"
#include "core/numeric/numeric.h"
#include "lang/eval/nodes.h"

static VALUE run_sequence(struct node *node, struct activation *activation) {
    struct node **statement = node->list.items;
    struct node **last = statement + node->list.count - 1;
    for (; statement < last; statement++) {
        if (UNLIKELY(evaluate(*statement, activation) == JUMPING)) {
            return JUMPING;
        }
    }
    return evaluate(*last, activation);
}

static VALUE run_begin(struct node *node, struct activation *activation) {
    return evaluate(node->operand, activation);
}

static VALUE run_and(struct node *node, struct activation *activation) {
    VALUE left = evaluate_operand(node->pair.left, activation);
    return RTEST(left) ? evaluate(node->pair.right, activation) : left;
}

static VALUE run_or(struct node *node, struct activation *activation) {
    VALUE left = evaluate_operand(node->pair.left, activation);
    return RTEST(left) ? left : evaluate(node->pair.right, activation);
}

static VALUE run_not(struct node *node, struct activation *activation) {
    return boolean(!RTEST(evaluate_operand(node->operand, activation)));
}

VALUE run_if(struct node *node, struct activation *activation) {
    if (RTEST(evaluate_operand(node->branch.condition, activation))) {
        return evaluate_operand(node->branch.then, activation);
    }
    return evaluate_operand(node->branch.otherwise, activation);
}

static VALUE run_match_last_line(struct node *node, struct activation *activation) {
    VALUE regexp = evaluate(node->operand, activation);
    arrive(node, activation);
    return rb_reg_match2(regexp);
}

/* With two dots, the end is tested as soon as the start has matched. */
static VALUE run_flip_flop(struct node *node, struct activation *activation) {
    struct node *memory = node->pair.memory;
    if (!RTEST(evaluate(memory, activation))) {
        if (!RTEST(evaluate(node->pair.left, activation))) {
            return Qfalse;
        }
        assign(memory, activation, Qtrue, false);
        if ((node->flags & NODE_EXCLUSIVE) != 0) {
            return Qtrue;
        }
    }
    if (RTEST(evaluate(node->pair.right, activation))) {
        assign(memory, activation, Qfalse, false);
    }
    return Qtrue;
}

static VALUE repeat(struct node *node, struct activation *activation, bool skips_condition) {
    bool is_until = (node->flags & NODE_UNTIL) != 0;
    while (skips_condition || RTEST(evaluate(node->loop.condition, activation)) != is_until) {
        skips_condition = false;
        if (UNLIKELY(evaluate(node->loop.body, activation) == JUMPING)) {
            if (activation->jump == JUMP_BREAK) {
                return activation->jump_value;
            }
            if (activation->jump != JUMP_NEXT && activation->jump != JUMP_REDO) {
                return JUMPING;
            }
            skips_condition = activation->jump == JUMP_REDO;
        }
        interrupts_check();
    }
    return Qnil;
}

static VALUE run_while(struct node *node, struct activation *activation) {
    arrive(node, activation);
    return repeat(node, activation, (node->flags & NODE_BODY_FIRST) != 0);
}

static VALUE run_while_with_landing(struct node *node, struct activation *activation) {
    struct landing landing;
    landing.state = (node->flags & NODE_BODY_FIRST) != 0 ? JUMP_REDO : JUMP_NEXT;
    arrive(node, activation);
    if (LANDING_REACHED(&landing)) {
        if (landing.state == JUMP_BREAK) {
            return landing.value;
        }
        interrupts_check();
    }
    bool skips_condition = landing.state == JUMP_REDO;
    landing_push(&landing, LANDING_OTHER, node);
    VALUE result = repeat(node, activation, skips_condition);
    landing_pop(&landing);
    return result;
}

/* A `case` without a subject has Qundef for one, and takes the first true pattern. */
static bool pattern_matches(struct call_cache *cache, VALUE pattern, VALUE subject) {
    if (subject == Qundef) {
        return RTEST(pattern);
    }
    if (both_fixnums(pattern, subject) && operators_are_intact(REDEFINED_FIXNUM)) {
        return pattern == subject;
    }
    return RTEST(call_cached(cache, pattern, INTERN("==="), CALL_FUNCTION, 1, &subject, NULL));
}

/* The clause's state is a cache for each pattern, and one more for its splat. */
static bool clause_matches(struct node *clause, struct activation *activation, VALUE subject) {
    const struct value_list *tests = &clause->clause.tests;
    if (UNLIKELY(clause->state == NULL)) {
        size_t count = (size_t)tests->list.count + 1;
        clause->state = program_allocate(activation, count * sizeof(struct call_cache));
    }
    struct call_cache *cache = clause->state;
    for (int index = 0; index < tests->list.count; index++, cache++) {
        VALUE pattern = evaluate(tests->list.items[index], activation);
        arrive(clause, activation);
        if (pattern_matches(cache, pattern, subject)) {
            return true;
        }
    }
    if (tests->splat == NULL) {
        return false;
    }
    VALUE patterns = evaluate(tests->splat, activation);
    arrive(clause, activation);
    patterns = has_type(patterns, T_ARRAY) ? patterns : rb_ary_to_ary(patterns);
    for (long index = 0; index < RARRAY_LEN(patterns); index++) {
        if (pattern_matches(cache, RARRAY_PTR(patterns)[index], subject)) {
            return true;
        }
    }
    return false;
}

static VALUE run_case(struct node *node, struct activation *activation) {
    struct node *head = node->choice.head;
    VALUE subject = head != NULL ? evaluate_operand(head, activation) : Qundef;
    for (int index = 0; index < node->choice.clauses.count; index++) {
        struct node *clause = node->choice.clauses.items[index];
        if (clause_matches(clause, activation, subject)) {
            return evaluate(clause->clause.body, activation);
        }
    }
    return node->choice.otherwise != NULL ? evaluate(node->choice.otherwise, activation) : Qnil;
}

static node_runner *prepare_if(struct node *node, struct activation *activation) {
    node_runner *comparing = comparison_branch_prepare(node, activation);
    return comparing != NULL ? comparing : run_if;
}

node_runner *control_prepare(struct node *node, struct activation *activation) {
    switch (node->kind) {
    case NODE_SEQUENCE:
        return run_sequence;
    case NODE_AND:
        return run_and;
    case NODE_OR:
        return run_or;
    case NODE_NOT:
        return run_not;
    case NODE_MATCH_LAST_LINE:
        return run_match_last_line;
    case NODE_FLIP_FLOP:
        return run_flip_flop;
    case NODE_IF:
        return prepare_if(node, activation);
    case NODE_WHILE:
        return (node->flags & NODE_NEEDS_LANDING) != 0 ||
                       activation->variables.scope->has_unseen_jumps
                   ? run_while_with_landing
                   : run_while;
    case NODE_CASE:
        return run_case;
    default:
        return run_begin;
    }
}
