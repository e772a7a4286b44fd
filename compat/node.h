/* In 1.8 this is the interpreter's syntax tree and thread records. rbshim's are different and
 * private. Many extensions include the file without needing it, so only using it is an error. */
#ifndef NODE_H
#define NODE_H

/* Extensions receive these through this file. */
#include <setjmp.h>

#include "st.h"

/* Stops the compiler at the line that uses `name`, and says why. */
#define RBSHIM_UNAVAILABLE(name)                                                                   \
    _Pragma("GCC error \"rbshim does not have the syntax tree or frames of Ruby 1.8\"") name

#define NOEX_PUBLIC 0
#define NOEX_NOSUPER 1
#define NOEX_PRIVATE 2
#define NOEX_PROTECTED 4
#define NOEX_MASK 6
#define NOEX_UNDEF NOEX_NOSUPER

/* The tree. */
#define NODE RBSHIM_UNAVAILABLE(NODE)
#define RNODE RBSHIM_UNAVAILABLE(RNODE)
#define nd_line RBSHIM_UNAVAILABLE(nd_line)
#define nd_set_line RBSHIM_UNAVAILABLE(nd_set_line)
#define nd_set_type RBSHIM_UNAVAILABLE(nd_set_type)
#define nd_type RBSHIM_UNAVAILABLE(nd_type)
#define rb_node_newnode RBSHIM_UNAVAILABLE(rb_node_newnode)
#define rb_compile_cstr RBSHIM_UNAVAILABLE(rb_compile_cstr)
#define rb_compile_file RBSHIM_UNAVAILABLE(rb_compile_file)
#define rb_compile_string RBSHIM_UNAVAILABLE(rb_compile_string)
#define rb_copy_node_scope RBSHIM_UNAVAILABLE(rb_copy_node_scope)
#define ruby_cref RBSHIM_UNAVAILABLE(ruby_cref)
#define ruby_top_cref RBSHIM_UNAVAILABLE(ruby_top_cref)
#define ruby_current_node RBSHIM_UNAVAILABLE(ruby_current_node)

/* Methods and variables as nodes. rb_define_method and rb_gv_get do the same jobs. */
#define rb_add_method RBSHIM_UNAVAILABLE(rb_add_method)
#define rb_method_node RBSHIM_UNAVAILABLE(rb_method_node)
#define rb_global_entry RBSHIM_UNAVAILABLE(rb_global_entry)
#define rb_gvar_defined RBSHIM_UNAVAILABLE(rb_gvar_defined)
#define rb_gvar_get RBSHIM_UNAVAILABLE(rb_gvar_get)
#define rb_gvar_set RBSHIM_UNAVAILABLE(rb_gvar_set)

/* Event hooks. */
#define rb_event_t RBSHIM_UNAVAILABLE(rb_event_t)
#define rb_event_hook_func_t RBSHIM_UNAVAILABLE(rb_event_hook_func_t)
#define rb_add_event_hook RBSHIM_UNAVAILABLE(rb_add_event_hook)
#define rb_remove_event_hook RBSHIM_UNAVAILABLE(rb_remove_event_hook)

/* Threads. */
#define rb_thread_t RBSHIM_UNAVAILABLE(rb_thread_t)
#define rb_curr_thread RBSHIM_UNAVAILABLE(rb_curr_thread)
#define rb_main_thread RBSHIM_UNAVAILABLE(rb_main_thread)
#define rb_thread_reset_raised RBSHIM_UNAVAILABLE(rb_thread_reset_raised)
#define rb_thread_set_raised RBSHIM_UNAVAILABLE(rb_thread_set_raised)
#define ruby_sandbox_restore RBSHIM_UNAVAILABLE(ruby_sandbox_restore)
#define ruby_sandbox_save RBSHIM_UNAVAILABLE(ruby_sandbox_save)

#endif
