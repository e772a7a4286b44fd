/* Current Ruby's names for calls, blocks and the state of the running program. */
#ifndef RBSHIM_MODERN_CALLS_H
#define RBSHIM_MODERN_CALLS_H

#include "ruby.h"

RBSHIM_BEGIN_API

#define RB_BLOCK_CALL_FUNC_ARGLIST(yielded, data)                                                  \
    VALUE yielded, VALUE data, int argc, const VALUE *argv, VALUE blockarg

typedef VALUE (*rb_block_call_func_t)(RB_BLOCK_CALL_FUNC_ARGLIST(yielded, data));

struct rbshim_block {
    rb_block_call_func_t function;
    VALUE data;
};

/* 1.8 packs several yielded values into one Array, which arrives here as one value. */
static __inline__ VALUE rbshim_block_run(VALUE yielded, VALUE address) {
    const struct rbshim_block *block = (const struct rbshim_block *)address;
    return block->function(yielded, block->data, 1, &yielded, Qnil);
}

RBSHIM_INLINE VALUE rbshim_block_call(VALUE receiver, ID name, int argc, const VALUE *argv,
                                      rb_block_call_func_t function, VALUE data) {
    struct rbshim_block block;
    block.function = function;
    block.data = data;
    return rb_block_call(receiver, name, argc, (VALUE *)argv,
                         function ? RUBY_METHOD_FUNC(rbshim_block_run) : 0, (VALUE)&block);
}

#define rb_block_call rbshim_block_call

static __inline__ VALUE rb_yield_block(RB_BLOCK_CALL_FUNC_ARGLIST(yielded, data)) {
    (void)data;
    (void)argc;
    (void)argv;
    (void)blockarg;
    return rb_yield(yielded);
}

/* 1.8 exports this without declaring it. */
struct timeval rb_time_interval(VALUE duration);

#define rb_funcallv rb_funcall2
#define rb_funcallv_public rb_funcall3

#define RB_NO_KEYWORDS 0
#define rb_eval_cmd_kw(command, arguments, keywords) rb_eval_cmd(command, arguments, 0)

#define rb_errinfo() ((VALUE)ruby_errinfo)
#define rb_set_errinfo(error) ((void)(ruby_errinfo = (error)))
#define rb_sourcefile() (ruby_set_current_source(), (const char *)ruby_sourcefile)
#define rb_sourceline() (ruby_set_current_source(), (int)ruby_sourceline)
#define rb_last_status_get() rb_gv_get("$?")
#define rb_thread_check_ints() rb_thread_schedule()

RBSHIM_END_API

#endif
