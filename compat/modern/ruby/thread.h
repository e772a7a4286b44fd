/* Calls "without the GVL". Threads here are green, so the call is made as between 1.8's TRAP_BEG
 * and TRAP_END: a signal can interrupt it, but other threads wait for it to return. */
#ifndef RBSHIM_MODERN_THREAD_H
#define RBSHIM_MODERN_THREAD_H

#include "../../rubysig.h"

RBSHIM_BEGIN_API

typedef void rb_unblock_function_t(void *);

#define RUBY_UBF_IO ((rb_unblock_function_t *)-1)
#define RUBY_UBF_PROCESS ((rb_unblock_function_t *)-1)

RBSHIM_INLINE void *rb_thread_call_without_gvl(void *(*function)(void *), void *data,
                                               rb_unblock_function_t *unblock, void *unblock_data) {
    void *result;
    (void)unblock;
    (void)unblock_data;
    TRAP_BEG;
    result = function(data);
    TRAP_END;
    return result;
}

RBSHIM_INLINE void *rb_thread_call_with_gvl(void *(*function)(void *), void *data) {
    void *result;
    RUBY_CRITICAL(result = function(data));
    return result;
}

RBSHIM_END_API

#endif
