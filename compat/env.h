/* In 1.8 this is the interpreter's frames and local variables. As with node.h, the file can be
 * included, and using it is an error. rb_frame_last_func gives the running method's name. */
#ifndef ENV_H
#define ENV_H

#include "node.h"

#define ruby_class RBSHIM_UNAVAILABLE(ruby_class)
#define ruby_dyna_vars RBSHIM_UNAVAILABLE(ruby_dyna_vars)
#define ruby_frame RBSHIM_UNAVAILABLE(ruby_frame)
#define ruby_in_eval RBSHIM_UNAVAILABLE(ruby_in_eval)
#define ruby_scope RBSHIM_UNAVAILABLE(ruby_scope)
#define rb_gc_mark_frame RBSHIM_UNAVAILABLE(rb_gc_mark_frame)

#endif
