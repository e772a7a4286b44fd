/* The rest of 1.8.7's C interface, by subject. ruby.h includes it. */
#ifndef RBSHIM_INTERN_H
#define RBSHIM_INTERN_H

#include "ruby.h"

RBSHIM_BEGIN_API

/* Objects. */

VALUE rb_obj_alloc(VALUE klass);
void rb_obj_call_init(VALUE object, int argc, VALUE *argv);
VALUE rb_class_new_instance(int argc, VALUE *argv, VALUE klass);
VALUE rb_obj_clone(VALUE object);
VALUE rb_obj_dup(VALUE object);
VALUE rb_obj_init_copy(VALUE object, VALUE original);
VALUE rb_obj_freeze(VALUE object);
VALUE rb_obj_taint(VALUE object);
VALUE rb_obj_tainted(VALUE object);
VALUE rb_obj_untaint(VALUE object);
VALUE rb_obj_id(VALUE object);
VALUE rb_obj_class(VALUE object);
VALUE rb_obj_is_instance_of(VALUE object, VALUE klass);
VALUE rb_obj_is_kind_of(VALUE object, VALUE klass);
int rb_eql(VALUE left, VALUE right);
int rb_cmpint(VALUE order, VALUE left, VALUE right);
NORETURN(void rb_cmperr(VALUE left, VALUE right));
VALUE rb_any_to_s(VALUE object);
VALUE rb_inspect(VALUE object);
VALUE rb_marshal_dump(VALUE object, VALUE port);
VALUE rb_marshal_load(VALUE port);

/* Conversions. The rb_check_ forms return nil where the others raise. */

VALUE rb_convert_type(VALUE object, int type, const char *type_name, const char *method);
VALUE rb_check_convert_type(VALUE object, int type, const char *type_name, const char *method);
VALUE rb_check_array_type(VALUE object);
VALUE rb_check_string_type(VALUE object);
VALUE rb_check_to_integer(VALUE object, const char *method);
VALUE rb_obj_as_string(VALUE object);
VALUE rb_to_int(VALUE object);
VALUE rb_Array(VALUE object);
VALUE rb_Float(VALUE object);
VALUE rb_Integer(VALUE object);
VALUE rb_String(VALUE object);

/* Classes and modules. */

VALUE rb_class_boot(VALUE superclass);
VALUE rb_class_new(VALUE superclass);
VALUE rb_module_new(void);
VALUE rb_define_class_id(ID name, VALUE superclass);
VALUE rb_define_module_id(ID name);
void rb_check_inheritable(VALUE superclass);
VALUE rb_class_inherited(VALUE superclass, VALUE klass);
VALUE rb_class_inherited_p(VALUE module, VALUE ancestor);
VALUE rb_class_init_copy(VALUE copy, VALUE original);
VALUE rb_mod_init_copy(VALUE copy, VALUE original);
VALUE rb_class_real(VALUE klass);
VALUE rb_make_metaclass(VALUE object, VALUE superclass);
VALUE rb_singleton_class(VALUE object);
VALUE rb_singleton_class_clone(VALUE object);
void rb_singleton_class_attached(VALUE klass, VALUE object);
VALUE rb_mod_ancestors(VALUE module);
VALUE rb_mod_include_p(VALUE module, VALUE other);
VALUE rb_mod_included_modules(VALUE module);
void rb_frozen_class_p(VALUE klass);

VALUE rb_class_name(VALUE klass);
VALUE rb_class_path(VALUE klass);
VALUE rb_mod_name(VALUE module);
void rb_name_class(VALUE klass, ID name);
void rb_set_class_path(VALUE klass, VALUE outer, const char *name);
VALUE rb_path2class(const char *path);

/* Methods. */

#define ID_ALLOCATOR 1
#define HAVE_RB_DEFINE_ALLOC_FUNC 1
#define rb_disable_super(klass, name) ((void)0)
#define rb_enable_super(klass, name) ((void)0)

void rb_define_alloc_func(VALUE klass, VALUE (*allocate)(VALUE));
void rb_undef_alloc_func(VALUE klass);
void rb_define_method_id(VALUE klass, ID name, VALUE (*function)(ANYARGS), int arity);
void rb_define_private_method(VALUE klass, const char *name, VALUE (*function)(ANYARGS), int arity);
void rb_define_protected_method(VALUE klass, const char *name, VALUE (*function)(ANYARGS),
                                int arity);
void rb_define_singleton_method(VALUE object, const char *name, VALUE (*function)(ANYARGS),
                                int arity);
void rb_alias(VALUE klass, ID new_name, ID old_name);
void rb_attr(VALUE klass, ID name, int readable, int writable, int use_scope_visibility);
void rb_remove_method(VALUE klass, const char *name);
void rb_undef(VALUE klass, ID name);
void rb_clear_cache(void);
void rb_clear_cache_by_class(VALUE klass);

int rb_method_boundp(VALUE klass, ID name, int exclude_private);
int rb_respond_to(VALUE object, ID name);
int rb_obj_respond_to(VALUE object, ID name, int include_private);
VALUE rb_obj_method(VALUE object, VALUE name);
VALUE rb_obj_singleton_methods(int argc, VALUE *argv, VALUE object);
VALUE rb_class_instance_methods(int argc, VALUE *argv, VALUE module);
VALUE rb_class_private_instance_methods(int argc, VALUE *argv, VALUE module);
VALUE rb_class_protected_instance_methods(int argc, VALUE *argv, VALUE module);
VALUE rb_class_public_instance_methods(int argc, VALUE *argv, VALUE module);

/* Calls, blocks and procs. */

VALUE rb_apply(VALUE receiver, ID name, VALUE arguments);
VALUE rb_funcall_rescue(VALUE receiver, ID name, int argc, ...);
VALUE rb_block_call(VALUE receiver, ID name, int argc, VALUE *argv, VALUE (*block)(ANYARGS),
                    VALUE block_data);
VALUE rb_block_proc(void);
VALUE rb_f_lambda(void);
VALUE rb_proc_call(VALUE proc, VALUE arguments);
VALUE rb_eval_cmd(VALUE command, VALUE arguments, int safe_level);
VALUE rb_obj_instance_eval(int argc, VALUE *argv, VALUE object);
VALUE rb_mod_module_eval(int argc, VALUE *argv, VALUE module);
ID rb_frame_last_func(void);
ID rb_frame_this_func(void);
VALUE rb_exec_recursive(VALUE (*body)(VALUE, VALUE, int), VALUE object, VALUE data);
VALUE rb_protect_inspect(VALUE (*body)(ANYARGS), VALUE object, VALUE data);
VALUE rb_inspecting_p(VALUE object);
VALUE rb_enumeratorize(VALUE receiver, VALUE method, int argc, VALUE *argv);
int ruby_stack_check(void);
size_t ruby_stack_length(VALUE **top);

#define RETURN_ENUMERATOR(receiver, argc, argv)                                                    \
    do {                                                                                           \
        if (!rb_block_given_p()) {                                                                 \
            return rb_enumeratorize(receiver, ID2SYM(rb_frame_this_func()), argc, argv);           \
        }                                                                                          \
    } while (0)

/* Exceptions. */

RUBY_EXTERN char *ruby_sourcefile;
RUBY_EXTERN int ruby_sourceline;

void ruby_set_current_source(void);
VALUE rb_exc_new(VALUE klass, const char *message, long length);
VALUE rb_exc_new2(VALUE klass, const char *message);
VALUE rb_exc_new3(VALUE klass, VALUE message);
VALUE rb_protect(VALUE (*body)(VALUE), VALUE data, int *state);
NORETURN(void rb_jump_tag(int state));
NORETURN(void rb_exc_raise(VALUE exception));
NORETURN(void rb_exc_fatal(VALUE exception));
NORETURN(void rb_error_frozen(const char *what));
NORETURN(void rb_invalid_str(const char *text, const char *type_name));
NORETURN(void rb_load_fail(const char *path));
NORETURN(void rb_loaderror(const char *format, ...)) RBSHIM_PRINTF(1, 2);
NORETURN(void rb_name_error(ID name, const char *format, ...)) RBSHIM_PRINTF(2, 3);
NORETURN(void rb_memerror(void));
NORETURN(void rb_num_zerodiv(void));
void rb_check_frozen(VALUE object);
void rb_interrupt(void);
void rb_backtrace(void);

/* Symbols. */

ID rb_id_attrset(ID name);
int rb_is_class_id(ID id);
int rb_is_const_id(ID id);
int rb_is_instance_id(ID id);
int rb_is_junk_id(ID id);
int rb_is_local_id(ID id);
int rb_symname_p(const char *name);
int rb_sym_interned_p(VALUE string);
VALUE rb_sym_all_symbols(void);

/* Instance variables. "Generic" ones belong to objects that have no iv_tbl. */

VALUE rb_ivar_get(VALUE object, ID name);
VALUE rb_ivar_set(VALUE object, ID name, VALUE value);
VALUE rb_ivar_defined(VALUE object, ID name);
VALUE rb_attr_get(VALUE object, ID name);
VALUE rb_obj_instance_variables(VALUE object);
VALUE rb_obj_remove_instance_variable(VALUE object, VALUE name);
struct st_table *rb_generic_ivar_table(VALUE object);
void rb_copy_generic_ivar(VALUE copy, VALUE original);
void rb_mark_generic_ivar(VALUE object);
void rb_free_generic_ivar(VALUE object);

/* Constants. */

VALUE rb_const_get(VALUE module, ID name);
VALUE rb_const_get_at(VALUE module, ID name);
VALUE rb_const_get_from(VALUE module, ID name);
int rb_const_defined(VALUE module, ID name);
int rb_const_defined_at(VALUE module, ID name);
int rb_const_defined_from(VALUE module, ID name);
void rb_const_set(VALUE module, ID name, VALUE value);
VALUE rb_mod_const_missing(VALUE module, VALUE name);
VALUE rb_mod_remove_const(VALUE module, VALUE name);
VALUE rb_mod_constants(VALUE module);
void *rb_mod_const_at(VALUE module, void *names);
void *rb_mod_const_of(VALUE module, void *names);
VALUE rb_const_list(void *names);
void rb_autoload(VALUE module, ID name, const char *feature);
VALUE rb_autoload_load(VALUE module, ID name);
VALUE rb_autoload_p(VALUE module, ID name);

/* Class variables. */

#define RB_CVAR_SET_4ARGS 1

VALUE rb_cvar_get(VALUE klass, ID name);
void rb_cvar_set(VALUE klass, ID name, VALUE value, int warn);
VALUE rb_cvar_defined(VALUE klass, ID name);
VALUE rb_cv_get(VALUE klass, const char *name);
void rb_cv_set(VALUE klass, const char *name, VALUE value);
void rb_define_class_variable(VALUE klass, const char *name, VALUE value);
VALUE rb_mod_class_variables(VALUE module);
VALUE rb_mod_remove_cvar(VALUE module, VALUE name);

/* Global variables, and the frame-local $~ and $_. */

void rb_alias_variable(ID new_name, ID old_name);
VALUE rb_f_global_variables(void);
VALUE rb_f_trace_var(int argc, VALUE *argv);
VALUE rb_f_untrace_var(int argc, VALUE *argv);
VALUE rb_backref_get(void);
void rb_backref_set(VALUE match);
VALUE rb_lastline_get(void);
void rb_lastline_set(VALUE line);

/* The collector. */

void rb_gc(void);
VALUE rb_gc_start(void);
VALUE rb_gc_enable(void);
VALUE rb_gc_disable(void);
int rb_during_gc(void);
void rb_gc_mark(VALUE object);
void rb_gc_mark_maybe(VALUE word);
void rb_gc_mark_locations(VALUE *start, VALUE *end);
void rb_mark_hash(struct st_table *keys_and_values);
void rb_mark_set(struct st_table *keys);
void rb_mark_tbl(struct st_table *values);
void rb_gc_force_recycle(VALUE object);
void rb_gc_copy_finalizer(VALUE copy, VALUE original);
void rb_gc_finalize_deferred(void);
void rb_gc_call_finalizer_at_exit(void);

/* Numbers. */

VALUE rb_float_new(double value);
VALUE rb_dbl_cmp(double left, double right);
VALUE rb_num2fix(VALUE number);
VALUE rb_num_coerce_bin(VALUE left, VALUE right);
VALUE rb_num_coerce_cmp(VALUE left, VALUE right);
VALUE rb_num_coerce_relop(VALUE left, VALUE right);
VALUE rb_fix2str(VALUE fixnum, int base);
VALUE rb_cstr2inum(const char *text, int base);
VALUE rb_str2inum(VALUE string, int base);
VALUE rb_cstr_to_inum(const char *text, int base, int strict);
VALUE rb_str_to_inum(VALUE string, int base, int strict);
double rb_cstr_to_dbl(const char *text, int strict);
double rb_str_to_dbl(VALUE string, int strict);
unsigned long rb_genrand_int32(void);
double rb_genrand_real(void);
void rb_reset_random_seed(void);

/* Bignum. */

VALUE rb_int2big(long number);
VALUE rb_uint2big(unsigned long number);
VALUE rb_dbl2big(double number);
long rb_big2long(VALUE bignum);
unsigned long rb_big2ulong(VALUE bignum);
LONG_LONG rb_big2ll(VALUE bignum);
unsigned LONG_LONG rb_big2ull(VALUE bignum);
double rb_big2dbl(VALUE bignum);
VALUE rb_big2str(VALUE bignum, int base);
VALUE rb_big2str0(VALUE bignum, int base, int trim);
void rb_big_pack(VALUE integer, unsigned long *words, long count);
VALUE rb_big_unpack(unsigned long *words, long count);
void rb_quad_pack(char *bytes, VALUE integer);
VALUE rb_quad_unpack(const char *bytes, int is_signed);
VALUE rb_big_clone(VALUE bignum);
VALUE rb_big_norm(VALUE bignum);
void rb_big_2comp(VALUE bignum);
VALUE rb_big_plus(VALUE left, VALUE right);
VALUE rb_big_minus(VALUE left, VALUE right);
VALUE rb_big_mul(VALUE left, VALUE right);
VALUE rb_big_divmod(VALUE left, VALUE right);
VALUE rb_big_pow(VALUE base, VALUE exponent);
VALUE rb_big_and(VALUE left, VALUE right);
VALUE rb_big_or(VALUE left, VALUE right);
VALUE rb_big_xor(VALUE left, VALUE right);
VALUE rb_big_lshift(VALUE bignum, VALUE bits);
VALUE rb_big_rshift(VALUE bignum, VALUE bits);
VALUE rb_big_rand(VALUE limit, double *fractions);

#define rb_big2int(bignum) rb_big2long(bignum)
#define rb_big2uint(bignum) rb_big2ulong(bignum)

/* String. rb_str_new3 and rb_str_new4 share the original's bytes; the second is frozen. */

VALUE rb_str_new(const char *bytes, long length);
VALUE rb_str_new2(const char *text);
VALUE rb_str_new3(VALUE original);
VALUE rb_str_new4(VALUE original);
VALUE rb_str_new5(VALUE same_class, const char *bytes, long length);
VALUE rb_tainted_str_new(const char *bytes, long length);
VALUE rb_tainted_str_new2(const char *text);
VALUE rb_str_buf_new(long capacity);
VALUE rb_str_buf_new2(const char *text);
VALUE rb_str_tmp_new(long length);
VALUE rb_str_dup(VALUE string);
VALUE rb_str_dup_frozen(VALUE string);

void rb_str_modify(VALUE string);
VALUE rb_str_freeze(VALUE string);
VALUE rb_str_locktmp(VALUE string);
VALUE rb_str_unlocktmp(VALUE string);
VALUE rb_str_resize(VALUE string, long length);
void rb_str_set_len(VALUE string, long length);
void rb_str_update(VALUE string, long start, long length, VALUE replacement);
VALUE rb_str_append(VALUE string, VALUE other);
VALUE rb_str_concat(VALUE string, VALUE string_or_byte);
VALUE rb_str_cat(VALUE string, const char *bytes, long length);
VALUE rb_str_cat2(VALUE string, const char *text);
VALUE rb_str_buf_append(VALUE string, VALUE other);
VALUE rb_str_buf_cat(VALUE string, const char *bytes, long length);
VALUE rb_str_buf_cat2(VALUE string, const char *text);

VALUE rb_str_plus(VALUE left, VALUE right);
VALUE rb_str_times(VALUE string, VALUE count);
VALUE rb_str_substr(VALUE string, long start, long length);
VALUE rb_str_split(VALUE string, const char *separator);
VALUE rb_str_upto(VALUE first, VALUE last, int exclude_last);
int rb_str_cmp(VALUE left, VALUE right);
int rb_str_hash(VALUE string);
VALUE rb_str_dump(VALUE string);
VALUE rb_str_inspect(VALUE string);
VALUE rb_str_intern(VALUE string);
VALUE rb_str_format(int argc, VALUE *argv, VALUE format);
VALUE rb_f_sprintf(int argc, VALUE *argv);
void rb_str_associate(VALUE string, VALUE objects);
VALUE rb_str_associated(VALUE string);
void rb_str_setter(VALUE value, ID name, VALUE *storage);

int rb_memcmp(const void *left, const void *right, long length);
int rb_memcicmp(const void *left, const void *right, long length);
long rb_memsearch(const void *needle, long needle_length, const void *text, long text_length);

/* Regexp and MatchData. re.h has more. */

VALUE rb_reg_new(const char *source, long length, int options);
int rb_reg_options(VALUE regexp);
VALUE rb_reg_match(VALUE regexp, VALUE string);
VALUE rb_reg_match2(VALUE regexp);
VALUE rb_reg_nth_defined(int group, VALUE match);
VALUE rb_reg_nth_match(int group, VALUE match);
VALUE rb_reg_last_match(VALUE match);
VALUE rb_reg_match_last(VALUE match);
VALUE rb_reg_match_post(VALUE match);
VALUE rb_reg_match_pre(VALUE match);
const char *rb_get_kcode(void);
void rb_set_kcode(const char *name);
void rb_kcode_set_option(VALUE regexp);
void rb_kcode_reset_option(void);

/* Array. */

VALUE rb_ary_new(void);
VALUE rb_ary_new2(long capacity);
VALUE rb_ary_new3(long count, ...);
VALUE rb_ary_new4(long count, const VALUE *elements);
VALUE rb_assoc_new(VALUE first, VALUE second);
VALUE rb_ary_dup(VALUE array);
VALUE rb_ary_to_ary(VALUE object);
VALUE rb_ary_freeze(VALUE array);

VALUE rb_ary_entry(VALUE array, long index);
VALUE rb_ary_aref(int argc, VALUE *argv, VALUE array);
void rb_ary_store(VALUE array, long index, VALUE element);
VALUE rb_ary_push(VALUE array, VALUE element);
VALUE rb_ary_pop(VALUE array);
VALUE rb_ary_shift(VALUE array);
VALUE rb_ary_unshift(VALUE array, VALUE element);
VALUE rb_ary_concat(VALUE array, VALUE other);
VALUE rb_ary_delete(VALUE array, VALUE element);
VALUE rb_ary_delete_at(VALUE array, long index);
VALUE rb_ary_clear(VALUE array);
VALUE rb_ary_reverse(VALUE array);
VALUE rb_ary_sort_bang(VALUE array);

VALUE rb_ary_each(VALUE array);
VALUE rb_ary_sort(VALUE array);
VALUE rb_ary_plus(VALUE left, VALUE right);
VALUE rb_ary_cmp(VALUE left, VALUE right);
VALUE rb_ary_includes(VALUE array, VALUE element);
VALUE rb_ary_assoc(VALUE array, VALUE key);
VALUE rb_ary_rassoc(VALUE array, VALUE value);
VALUE rb_ary_join(VALUE array, VALUE separator);
VALUE rb_ary_to_s(VALUE array);
VALUE rb_values_at(VALUE object, long length, int argc, VALUE *argv, VALUE (*get)(VALUE, long));
void rb_mem_clear(VALUE *values, long count);

/* Hash. */

VALUE rb_hash(VALUE object);
VALUE rb_hash_new(void);
VALUE rb_hash_freeze(VALUE hash);
VALUE rb_hash_aref(VALUE hash, VALUE key);
VALUE rb_hash_lookup(VALUE hash, VALUE key);
VALUE rb_hash_aset(VALUE hash, VALUE key, VALUE value);
VALUE rb_hash_delete(VALUE hash, VALUE key);
VALUE rb_hash_delete_if(VALUE hash);
void rb_hash_foreach(VALUE hash, int (*visit)(ANYARGS), VALUE data);
void st_foreach_safe(struct st_table *table, int (*visit)(ANYARGS), unsigned long data);

/* Extensions call these without including st.h, and an undeclared function returns int. */
struct st_table *st_init_numtable(void);
struct st_table *st_init_strtable(void);
struct st_table *st_copy(struct st_table *table);

/* Range, Struct and Time. */

VALUE rb_range_new(VALUE first, VALUE last, int exclude_last);
VALUE rb_range_beg_len(VALUE range, long *start, long *count, long length, int strictness);

VALUE rb_struct_define(const char *name, ...);
VALUE rb_struct_new(VALUE klass, ...);
VALUE rb_struct_alloc(VALUE klass, VALUE values);
VALUE rb_struct_aref(VALUE instance, VALUE member);
VALUE rb_struct_aset(VALUE instance, VALUE member, VALUE value);
VALUE rb_struct_getmember(VALUE instance, ID member);
VALUE rb_struct_members(VALUE instance);
VALUE rb_struct_s_members(VALUE klass);
VALUE rb_struct_iv_get(VALUE klass, const char *name);

VALUE rb_time_new(time_t seconds, time_t microseconds);

/* IO. rubyio.h has more. */

#define rb_defout rb_stdout

RUBY_EXTERN VALUE rb_fs, rb_rs, rb_default_rs, rb_output_fs, rb_output_rs;

VALUE rb_file_open(const char *path, const char *mode);
VALUE rb_io_binmode(VALUE io);
VALUE rb_io_close(VALUE io);
VALUE rb_io_eof(VALUE io);
VALUE rb_io_getc(VALUE io);
VALUE rb_io_ungetc(VALUE io, VALUE byte);
VALUE rb_io_gets(VALUE io);
VALUE rb_gets(void);
VALUE rb_io_write(VALUE io, VALUE string);
VALUE rb_io_addstr(VALUE io, VALUE string);
VALUE rb_io_print(int argc, VALUE *argv, VALUE io);
VALUE rb_io_printf(int argc, VALUE *argv, VALUE io);
VALUE rb_io_puts(int argc, VALUE *argv, VALUE io);
void rb_write_error(const char *text);
void rb_write_error2(const char *bytes, long length);

/* Paths. */

void rb_file_const(const char *name, VALUE value);
VALUE rb_file_expand_path(VALUE path, VALUE base);
VALUE rb_file_s_expand_path(int argc, VALUE *argv);
char *rb_path_end(const char *path);
char *rb_path_last_separator(const char *path);
char *rb_path_next(const char *path);
char *rb_path_skip_prefix(const char *path);
int rb_path_check(const char *search_path);
int rb_env_path_tainted(void);

/* Processes and signals. */

#define posix_signal ruby_posix_signal

VALUE rb_f_abort(int argc, VALUE *argv);
VALUE rb_f_exec(int argc, VALUE *argv);
VALUE rb_f_exit(int argc, VALUE *argv);
VALUE rb_f_kill(int argc, VALUE *argv);
int rb_proc_exec(const char *command);
VALUE rb_proc_times(VALUE self);
int rb_waitpid(int pid, int *status, int flags);
void rb_syswait(int pid);
VALUE rb_detach_process(int pid);
void ruby_posix_signal(int number, void (*handler)(int));
void ruby_default_signal(int number);
const char *ruby_signal_name(int number);
void rb_trap_exec(void);

/* Threads. */

VALUE rb_thread_create(VALUE (*body)(ANYARGS), void *data);
VALUE rb_thread_current(void);
VALUE rb_thread_main(void);
int rb_thread_alone(void);
VALUE rb_thread_alive_p(VALUE thread);
VALUE rb_thread_kill(VALUE thread);
VALUE rb_thread_run(VALUE thread);
VALUE rb_thread_wakeup(VALUE thread);
VALUE rb_thread_wakeup_alive(VALUE thread);
VALUE rb_thread_local_aref(VALUE thread, ID name);
VALUE rb_thread_local_aset(VALUE thread, ID name, VALUE value);
void rb_thread_schedule(void);
VALUE rb_thread_stop(void);
void rb_thread_polling(void);
void rb_thread_sleep(int seconds);
void rb_thread_sleep_forever(void);
void rb_thread_wait_for(struct timeval duration);
void rb_thread_wait_fd(int descriptor);
int rb_thread_fd_writable(int descriptor);
void rb_thread_fd_close(int descriptor);
int rb_thread_select(int limit, fd_set *readable, fd_set *writable, fd_set *failed,
                     struct timeval *timeout);
void rb_thread_interrupt(void);
void rb_thread_atfork(void);

/* Loading code. */

VALUE rb_f_require(VALUE self, VALUE feature);
VALUE rb_require_safe(VALUE feature, int safe_level);
void rb_load(VALUE path, int wrap);
void rb_load_protect(VALUE path, int wrap, int *state);
void rb_provide(const char *feature);
int rb_provided(const char *feature);
VALUE rb_find_file(VALUE name);
int rb_find_file_ext(VALUE *name, const char *const *extensions);
void ruby_incpush(const char *directories);
void ruby_init_loadpath(void);

/* The life of the interpreter. */

RUBY_EXTERN VALUE rb_argv, rb_argv0;

void rb_load_file(const char *path);
void ruby_script(const char *name);
void ruby_set_argv(int argc, char **argv);
int ruby_exec(void);
int ruby_cleanup(int state);
void ruby_finalize(void);
NORETURN(void ruby_stop(int state));
void rb_set_end_proc(void (*function)(VALUE), VALUE data);
void rb_exec_end_proc(void);
void ruby_show_copyright(void);
void ruby_show_version(void);

RBSHIM_END_API

#endif
