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

/* Changes the variables that TOPLEVEL_BINDING sees. */
void top_level_set_environment(VALUE environment);

void binding_init(void);
void eval_init(void);
void trace_init(void);

#pragma GCC visibility pop

#endif
