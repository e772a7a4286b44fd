/* Environments: local variables that have moved to the heap. They are hidden objects.
 *
 * Evaluated text has an environment of its own for the variables that it introduces. That is then
 * listed in the environment where it was evaluated, so that later text there sees them too. */
#ifndef LANG_EVAL_ENVIRONMENT_H
#define LANG_EVAL_ENVIRONMENT_H

#include "lang/eval/activation.h"

#pragma GCC visibility push(hidden)

static inline struct variables *environment_variables(VALUE environment) {
    return DATA_PTR(environment);
}

/* Moves variables, with all that they can see, to the heap, unless they are there already. */
VALUE environment_capture(struct variables *variables);

/* The variables of the scope in which these are written or evaluated, or null. */
const struct variables *variables_enclosing(const struct variables *variables);

VALUE environment_empty(void);

/* For a program that runs within `enclosing`. `used` is an Array of the environments that hold its
 * outer variables, in the order of their depths, or nil. */
VALUE environment_for_program(const struct lexical_scope *scope, VALUE enclosing, VALUE used);

/* Visits each environment whose variables can be seen from `environment`, innermost first, until
 * `visit` answers true. Answers that one, or 0. */
VALUE environment_search(VALUE environment, bool (*visit)(const struct lexical_scope *, void *data),
                         void *data);

#pragma GCC visibility pop

#endif
