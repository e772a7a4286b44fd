/* Bindings, and the evaluating of text within one. */
#ifndef LANG_EVAL_BINDING_H
#define LANG_EVAL_BINDING_H

#include "lang/eval/activation.h"

#pragma GCC visibility push(hidden)

/* Where text can be evaluated. */
struct context {
    struct frame *frame;
    VALUE environment;
};

/* The context of the Ruby code that called the running C function. */
struct context context_of_caller(void);

/* A Binding of that context, but for its self. */
VALUE binding_of_caller(VALUE self);

/* The context in a Binding or a Proc, which the caller keeps alive, or TypeError. */
struct context context_of_object(VALUE object);

/* TOPLEVEL_BINDING's. */
struct context context_of_top_level(void);

/* Runs the main script, whose variables become TOPLEVEL_BINDING's. `repeat` is called once the
 * BEGIN blocks have run, and calls script_run_body for each run of the rest. */
void script_run(VALUE program_owner, void (*repeat)(struct activation *script));
void script_run_body(struct activation *script);

/* The same for -n and -p. Answers JUMP_NEXT or JUMP_BREAK if the script ends that way. */
enum jump_state script_run_as_loop_body(struct activation *script);

/* Changes the variables that TOPLEVEL_BINDING sees. */
void top_level_set_environment(VALUE environment);

void binding_init(void);
void eval_init(void);
void trace_init(void);

#pragma GCC visibility pop

#endif
