/* The methods of Enumerable that boil a collection down to one answer. */
#include "core/enumerable/walk.h"

/* Searching. `argument` is a search_target. */

/* Stops at a match, which becomes `result`, with its index in `count`. */
static bool find_step(struct walk *walk, VALUE element) {
    if (search_matches(walk->argument, element)) {
        walk->result = element;
        return false;
    }
    walk->count++;
    return true;
}

static struct walk find(VALUE collection, VALUE target) {
    return walk_over(collection,
                     (struct walk){.step = find_step, .argument = target, .result = Qundef});
}

VALUE enumerable_find(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    RETURN_ENUMERATOR(self, argc, argv);
    VALUE found = find(self, Qundef).result;
    if (found != Qundef) {
        return found;
    }
    return argc == 0 || NIL_P(argv[0]) ? Qnil : rb_funcall(argv[0], INTERN("call"), 0);
}

VALUE enumerable_find_index(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        RETURN_ENUMERATOR(self, 0, NULL);
    }
    struct walk walk = find(self, search_target(argc, argv));
    return walk.result == Qundef ? Qnil : LONG2FIX(walk.count);
}

VALUE enumerable_includes(VALUE self, VALUE element) {
    return boolean(find(self, element).result != Qundef);
}

static bool count_all_step(struct walk *walk, VALUE element) {
    (void)element;
    walk->count++;
    return true;
}

static bool count_matches_step(struct walk *walk, VALUE element) {
    bool matches = search_matches(walk->argument, element);
    walk->count += matches;
    return true;
}

VALUE enumerable_count(int argc, VALUE *argv, VALUE self) {
    bool counts_all = argc == 0 && !rb_block_given_p();
    struct walk walk = {.step = counts_all ? count_all_step : count_matches_step,
                        .argument = search_target(argc, argv)};
    return LONG2FIX(walk_over(self, walk).count);
}

/* Quantifiers. */

static bool tally_step(struct walk *walk, VALUE element) {
    VALUE answer = rb_block_given_p() ? element_yield(element) : element;
    walk->count += boolean(RTEST(answer)) == walk->argument;
    return walk->count < walk->limit;
}

/* How many elements, up to `limit`, are true or are false. The block judges, if there is one. */
static long tally(VALUE collection, bool truth, long limit) {
    struct walk walk = {.step = tally_step, .limit = limit, .argument = boolean(truth)};
    return walk_over(collection, walk).count;
}

VALUE enumerable_all(VALUE self) {
    return boolean(tally(self, false, 1) == 0);
}

VALUE enumerable_any(VALUE self) {
    return boolean(tally(self, true, 1) > 0);
}

VALUE enumerable_none(VALUE self) {
    return boolean(tally(self, true, 1) == 0);
}

VALUE enumerable_one(VALUE self) {
    return boolean(tally(self, true, 2) == 1);
}

/* Folding. */

/* `argument` is the operator's Symbol, or nil for the block. */
static bool inject_step(struct walk *walk, VALUE element) {
    if (walk->result == Qundef) {
        walk->result = element;
    } else if (NIL_P(walk->argument)) {
        walk->result = rb_yield_values(2, walk->result, element);
    } else {
        walk->result = rb_funcall(walk->result, SYM2ID(walk->argument), 1, element);
    }
    return true;
}

VALUE enumerable_inject(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 2);
    struct walk walk = {.step = inject_step, .argument = Qnil};
    if (argc == 2 && rb_block_given_p()) {
        rb_warning("given block not used");
    }
    if (argc == 2 || (argc == 1 && !rb_block_given_p())) {
        walk.argument = ID2SYM(rb_to_id(argv[--argc]));
    }
    walk.result = argc == 1 ? argv[0] : Qundef;
    VALUE result = walk_over(self, walk).result;
    return result == Qundef ? Qnil : result;
}
