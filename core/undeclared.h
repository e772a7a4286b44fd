/* What 1.8.7 exports but declares in no header. Extensions that use these bring their own
 * prototypes, which rarely agree with each other, so the public headers stay silent too. */
#ifndef CORE_UNDECLARED_H
#define CORE_UNDECLARED_H

#include "ruby.h"

RBSHIM_BEGIN_API

extern struct st_table *rb_class_tbl;
extern VALUE rb_deferr, rb_last_status, rb_load_path, rb_progname, ruby_top_self;
extern const char ruby_digitmap[];

void Init_stack(VALUE *address);
VALUE rb_ll2big(long long number);
VALUE rb_ull2big(unsigned long long number);
VALUE rb_mod_module_exec(int argc, VALUE *argv, VALUE module);
VALUE rb_obj_instance_exec(int argc, VALUE *argv, VALUE object);
VALUE rb_proc_new(VALUE (*body)(ANYARGS), VALUE data);
int rb_thread_join(VALUE thread, double limit);
void rb_thread_set_join(VALUE thread, VALUE joined);
struct timeval rb_time_interval(VALUE duration);
struct timeval rb_time_timeval(VALUE time);

RBSHIM_END_API

#endif
