/* rb_fdset_t and rb_thread_fd_select. A set holds descriptors below FD_SETSIZE, as in 1.8. */
#ifndef RBSHIM_MODERN_SELECT_H
#define RBSHIM_MODERN_SELECT_H

#include "ruby.h"

#include <sys/select.h>

RBSHIM_BEGIN_API

typedef fd_set rb_fdset_t;

#define rb_fd_init(set) FD_ZERO(set)
#define rb_fd_term(set) ((void)(set))
#define rb_fd_zero(set) FD_ZERO(set)
#define rb_fd_set(descriptor, set) FD_SET(descriptor, set)
#define rb_fd_clr(descriptor, set) FD_CLR(descriptor, set)
#define rb_fd_isset(descriptor, set) FD_ISSET(descriptor, set)
#define rb_fd_copy(set, source, limit) ((void)(limit), (void)(*(set) = *(source)))
#define rb_fd_dup(set, source) ((void)(*(set) = *(source)))
#define rb_fd_ptr(set) (set)
#define rb_fd_max(set) FD_SETSIZE
#define rb_thread_fd_select rb_thread_select

RBSHIM_END_API

#endif
