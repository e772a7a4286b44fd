/* What the files of proc, and threads, share about Procs. Others use core/dispatch/block.h. */
#ifndef CORE_PROC_PROC_H
#define CORE_PROC_PROC_H

#include "core/dispatch/internal.h"

#pragma GCC visibility push(hidden)

/* A Proc for a block that is written in C, and runs as part of the running method. */
VALUE proc_new_native(block_invoke *invoke, const struct block_type *type, VALUE data);

/* A copy of `proc` that shares its local variables, but not $~ and $_. */
VALUE proc_isolate(VALUE proc);

/* Kernel#lambda, for the block of the running method. */
VALUE proc_lambda_of_block(void);

/* Makes `method` run `proc`, which is then lambda-like and has the receiver for self. */
void proc_fill_method(struct method *method, VALUE proc);

void method_object_init(void);

#pragma GCC visibility pop

#endif
