/* The Ruby 1.8.7 extension interface: values, object layouts and the calls that README.EXT
 * describes. Every layout, number and name here is part of 1.8.7's binary interface. */
#ifndef RUBY_H
#define RUBY_H

#include "config.h"
#ifdef RUBY_EXTCONF_H
#include RUBY_EXTCONF_H
#endif
#include "defines.h"

#include <alloca.h>
#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
/* The Rubies that systems shipped were built for pthreads, whose header brought this one in. */
#include <time.h>

#include "missing.h"

RBSHIM_BEGIN_API

/* Values. A VALUE is an immediate or the address of a 40-byte object:
 *
 *     ...xxxxxxx1  Fixnum        0 false   2 true   4 nil   6 undefined
 *     ...00001110  Symbol        any other multiple of 8: an object
 */

typedef unsigned long VALUE;
typedef unsigned long ID;

#define Qfalse ((VALUE)0)
#define Qtrue ((VALUE)2)
#define Qnil ((VALUE)4)
#define Qundef ((VALUE)6)

#define FIXNUM_FLAG 0x01
#define IMMEDIATE_MASK 0x03
#define SYMBOL_FLAG 0x0e

/* The outer parentheses of the predicates matter: extensions write `if RTEST(x)`. */
#define RTEST(v) (((VALUE)(v) & ~Qnil) != 0)
#define NIL_P(v) ((VALUE)(v) == Qnil)
#define FIXNUM_P(v) (((long)(v)) & FIXNUM_FLAG)
#define SYMBOL_P(v) ((((VALUE)(v)) & 0xff) == SYMBOL_FLAG)
#define IMMEDIATE_P(v) (((VALUE)(v)) & IMMEDIATE_MASK)
#define SPECIAL_CONST_P(v) (IMMEDIATE_P(v) || !RTEST(v))

#define ID2SYM(id) ((VALUE)(id) << 8 | SYMBOL_FLAG)
#define SYM2ID(symbol) ((unsigned long)(symbol) >> 8)

#define FIXNUM_MAX (LONG_MAX >> 1)
#define FIXNUM_MIN (LONG_MIN >> 1)
#define POSFIXABLE(n) ((n) < FIXNUM_MAX + 1)
#define NEGFIXABLE(n) ((n) >= FIXNUM_MIN)
#define FIXABLE(n) (POSFIXABLE(n) && NEGFIXABLE(n))

#define INT2FIX(n) ((VALUE)(long)(n) << 1 | FIXNUM_FLAG)
#define LONG2FIX(n) INT2FIX(n)
#define CHR2FIX(c) INT2FIX(0xff & (c))
#define FIX2LONG(v) ((long)(v) >> 1)
#define FIX2ULONG(v) ((unsigned long)(v) >> 1)
#define rb_fix_new(n) INT2FIX(n)

/* Types. */

#define T_NONE 0x00
#define T_NIL 0x01
#define T_OBJECT 0x02
#define T_CLASS 0x03
#define T_ICLASS 0x04
#define T_MODULE 0x05
#define T_FLOAT 0x06
#define T_STRING 0x07
#define T_REGEXP 0x08
#define T_ARRAY 0x09
#define T_FIXNUM 0x0a
#define T_HASH 0x0b
#define T_STRUCT 0x0c
#define T_BIGNUM 0x0d
#define T_FILE 0x0e
#define T_TRUE 0x20
#define T_FALSE 0x21
#define T_DATA 0x22
#define T_MATCH 0x23
#define T_SYMBOL 0x24
#define T_BLKTAG 0x3b
#define T_UNDEF 0x3c
#define T_VARMAP 0x3d
#define T_SCOPE 0x3e
#define T_NODE 0x3f
#define T_MASK 0x3f

#define BUILTIN_TYPE(v) (RBASIC(v)->flags & T_MASK)
#define TYPE(v) rb_type((VALUE)(v))
#define CLASS_OF(v) rb_class_of((VALUE)(v))
#define Check_Type(v, type) rb_check_type((VALUE)(v), type)

void rb_check_type(VALUE object, int type);

/* Flags. Marks are kept beside the heap, so FL_MARK is never set. */

#define FL_MARK (1 << 6)
#define FL_FINALIZE (1 << 7)
#define FL_TAINT (1 << 8)
#define FL_EXIVAR (1 << 9)
#define FL_FREEZE (1 << 10)

#define FL_USHIFT 11
#define FL_UMASK (0xff << FL_USHIFT)
#define FL_USER0 (1 << 11)
#define FL_USER1 (1 << 12)
#define FL_USER2 (1 << 13)
#define FL_USER3 (1 << 14)
#define FL_USER4 (1 << 15)
#define FL_USER5 (1 << 16)
#define FL_USER6 (1 << 17)
#define FL_USER7 (1 << 18)

#define FL_SINGLETON FL_USER0
#define ELTS_SHARED FL_USER2

#define RBSHIM_UPDATE_FLAGS(v, update)                                                             \
    do {                                                                                           \
        if (FL_ABLE(v)) {                                                                          \
            RBASIC(v)->flags update;                                                               \
        }                                                                                          \
    } while (0)

#define FL_ABLE(v) (!SPECIAL_CONST_P(v))
#define FL_TEST(v, mask) (FL_ABLE(v) ? RBASIC(v)->flags & (mask) : 0)
#define FL_SET(v, mask) RBSHIM_UPDATE_FLAGS(v, |= (mask))
#define FL_UNSET(v, mask) RBSHIM_UPDATE_FLAGS(v, &= ~(mask))
#define FL_REVERSE(v, mask) RBSHIM_UPDATE_FLAGS(v, ^= (mask))

#define OBJ_TAINTED(v) FL_TEST(v, FL_TAINT)
#define OBJ_TAINT(v) FL_SET(v, FL_TAINT)
#define OBJ_INFECT(v, source) FL_SET(v, OBJ_TAINTED(source))
#define OBJ_FROZEN(v) FL_TEST(v, FL_FREEZE)
#define OBJ_FREEZE(v) FL_SET(v, FL_FREEZE)

/* Object layouts. */

typedef void (*RUBY_DATA_FUNC)(void *);

struct RBasic {
    unsigned long flags;
    VALUE klass;
};

struct RObject {
    struct RBasic basic;
    struct st_table *iv_tbl;
};

struct RClass {
    struct RBasic basic;
    struct st_table *iv_tbl;
    struct st_table *m_tbl;
    VALUE super;
};

struct RFloat {
    struct RBasic basic;
    double value;
};

struct RString {
    struct RBasic basic;
    long len;
    char *ptr;
    union {
        long capa;
        VALUE shared;
    } aux;
};

struct RArray {
    struct RBasic basic;
    long len;
    union {
        long capa;
        VALUE shared;
    } aux;
    VALUE *ptr;
};

struct RRegexp {
    struct RBasic basic;
    struct re_pattern_buffer *ptr;
    long len;
    char *str;
};

struct RHash {
    struct RBasic basic;
    struct st_table *tbl;
    int iter_lev;
    VALUE ifnone;
};

struct RFile {
    struct RBasic basic;
    struct rb_io_t *fptr;
};

struct RData {
    struct RBasic basic;
    RUBY_DATA_FUNC dmark;
    RUBY_DATA_FUNC dfree;
    void *data;
};

struct RStruct {
    struct RBasic basic;
    long len;
    VALUE *ptr;
};

struct RBignum {
    struct RBasic basic;
    char sign;
    long len;
    void *digits;
};

/* Looking inside an object.
 *
 * An extension that can reach an object's references may store into them at any later time, and
 * has no write barrier. The casts that give such access therefore tell the collector, which
 * rescans the object from then on. The call returns its argument and can be repeated freely, so
 * the compiler may hoist it out of loops. The runtime's own code uses barriers instead. */

void *rbshim_expose(VALUE object) __attribute__((__const__));

#ifdef RBSHIM_RUNTIME
#define RBSHIM_EXPOSE(v) (v)
#else
#define RBSHIM_EXPOSE(v) rbshim_expose((VALUE)(v))
#endif

/* Every file that includes this one says whether an audit found it to use only those casts. A
 * library gets generational collection when some file says so and none says otherwise. */
#if defined(RBSHIM_AUDITED)
__attribute__((__weak__)) char rbshim_barriers_visible = 1;
#elif !defined(RBSHIM_RUNTIME)
__attribute__((__weak__)) char rbshim_barriers_hidden = 1;
#endif

/* The macros do not spell out `struct RArray` and the like, so that the audit can tell their casts
 * from an extension's own, which the collector cannot see. */
typedef struct RBasic *rbshim_basic;
typedef struct RString *rbshim_string;
typedef struct RRegexp *rbshim_regexp;
typedef struct RBignum *rbshim_bignum;
typedef struct RObject *rbshim_object;
typedef struct RClass *rbshim_class;
typedef struct RArray *rbshim_array;
typedef struct RHash *rbshim_hash;
typedef struct RData *rbshim_data;
typedef struct RStruct *rbshim_struct;
typedef struct RMatch *rbshim_match;

#define R_CAST(name) (struct name *)
#define RBASIC(v) ((rbshim_basic)(v))
#define RFLOAT(v) ((struct RFloat *)(v))
#define RSTRING(v) ((rbshim_string)(v))
#define RREGEXP(v) ((rbshim_regexp)(v))
#define RBIGNUM(v) ((rbshim_bignum)(v))
#define RFILE(v) ((struct RFile *)(v))
#define ROBJECT(v) ((rbshim_object)RBSHIM_EXPOSE(v))
#define RCLASS(v) ((rbshim_class)RBSHIM_EXPOSE(v))
#define RARRAY(v) ((rbshim_array)RBSHIM_EXPOSE(v))
#define RHASH(v) ((rbshim_hash)RBSHIM_EXPOSE(v))
#define RDATA(v) ((rbshim_data)RBSHIM_EXPOSE(v))
#define RSTRUCT(v) ((rbshim_struct)RBSHIM_EXPOSE(v))
#define RMODULE(v) RCLASS(v)

#define RCLASS_IV_TBL(v) (RCLASS(v)->iv_tbl)
#define RCLASS_M_TBL(v) (RCLASS(v)->m_tbl)
#define RCLASS_SUPER(v) (((rbshim_class)(v))->super)
#define RMODULE_IV_TBL(v) RCLASS_IV_TBL(v)
#define RMODULE_M_TBL(v) RCLASS_M_TBL(v)
#define RMODULE_SUPER(v) RCLASS_SUPER(v)
#define RFLOAT_VALUE(v) (RFLOAT(v)->value)
#define RSTRING_END(v) (RSTRING_PTR(v) + RSTRING_LEN(v))
#define RARRAY_LEN(v) (((rbshim_array)(v))->len)
#define RREGEXP_SRC_PTR(v) (RREGEXP(v)->str)
#define RREGEXP_SRC_LEN(v) (RREGEXP(v)->len)
#define RHASH_TBL(v) (RHASH(v)->tbl)
#define RHASH_IFNONE(v) (RHASH(v)->ifnone)
#define RHASH_ITER_LEV(v) (((rbshim_hash)(v))->iter_lev)
#define RHASH_SIZE(v) (((rbshim_hash)(v))->tbl->num_entries)
#define RHASH_EMPTY_P(v) (RHASH_SIZE(v) == 0)
#define DATA_PTR(v) (((rbshim_data)(v))->data)
#define RSTRUCT_PTR(v) (RSTRUCT(v)->ptr)
#define RSTRUCT_LEN(v) (((rbshim_struct)(v))->len)
#define RBIGNUM_DIGITS(v) (RBIGNUM(v)->digits)
#define RBIGNUM_LEN(v) (RBIGNUM(v)->len)
#define RBIGNUM_SIGN(v) (RBIGNUM(v)->sign)
#define RBIGNUM_SET_SIGN(v, positive) (RBIGNUM_SIGN(v) = (positive))
#define RBIGNUM_POSITIVE_P(v) RBIGNUM_SIGN(v)
#define RBIGNUM_NEGATIVE_P(v) (!RBIGNUM_SIGN(v))

/* Gems that also served 1.8.5 define these again, which is silent only if the spelling agrees. */
#define RSTRING_PTR(s) (RSTRING(s)->ptr)
#define RSTRING_LEN(s) (RSTRING(s)->len)
#define RARRAY_PTR(s) (RARRAY(s)->ptr)

/* Making objects by hand. */

VALUE rb_newobj(void);
void rbshim_object_setup(VALUE object, VALUE klass, unsigned long flags);

#define NEWOBJ(name, type) type *name = (type *)rb_newobj()
#define OBJSETUP(object, klass, flags) rbshim_object_setup((VALUE)(object), (VALUE)(klass), flags)

#define RBSHIM_COPY_IVARS(copy, original)                                                          \
    (FL_TEST(original, FL_EXIVAR) ? rb_copy_generic_ivar((VALUE)(copy), (VALUE)(original))         \
                                  : (void)0)

#define CLONESETUP(copy, original)                                                                 \
    do {                                                                                           \
        OBJSETUP(copy, rb_singleton_class_clone((VALUE)(original)), RBASIC(original)->flags);      \
        rb_singleton_class_attached(RBASIC(copy)->klass, (VALUE)(copy));                           \
        RBSHIM_COPY_IVARS(copy, original);                                                         \
    } while (0)

#define DUPSETUP(copy, original)                                                                   \
    do {                                                                                           \
        OBJSETUP(copy, rb_obj_class((VALUE)(original)),                                            \
                 RBASIC(original)->flags &(T_MASK | FL_EXIVAR | FL_TAINT));                        \
        RBSHIM_COPY_IVARS(copy, original);                                                         \
    } while (0)

/* Wrapping C data. `release` is a function, 0 for none, or -1 for xfree. */

VALUE rb_data_object_alloc(VALUE klass, void *data, RUBY_DATA_FUNC mark, RUBY_DATA_FUNC release);

#define Data_Wrap_Struct(klass, mark, release, pointer)                                            \
    rb_data_object_alloc(klass, pointer, (RUBY_DATA_FUNC)(mark), (RUBY_DATA_FUNC)(release))

/* The same, but `data` is freed if this raises. */
VALUE rbshim_data_adopt(VALUE klass, void *data, RUBY_DATA_FUNC mark, RUBY_DATA_FUNC release);

#define Data_Make_Struct(klass, type, mark, release, pointer)                                      \
    (pointer = ALLOC(type), MEMZERO(pointer, type, 1),                                             \
     rbshim_data_adopt(klass, pointer, (RUBY_DATA_FUNC)(mark), (RUBY_DATA_FUNC)(release)))

#define Data_Get_Struct(object, type, pointer)                                                     \
    do {                                                                                           \
        Check_Type(object, T_DATA);                                                                \
        pointer = (type *)DATA_PTR(object);                                                        \
    } while (0)

/* Memory and roots. */

#define ALLOC(type) (type *)xmalloc(sizeof(type))
#define ALLOC_N(type, count) (type *)xmalloc(sizeof(type) * (count))
#define REALLOC_N(pointer, type, count)                                                            \
    (pointer) = (type *)xrealloc((char *)(pointer), sizeof(type) * (count))
#define ALLOCA_N(type, count) (type *)alloca(sizeof(type) * (count))
#define MEMZERO(to, type, count) memset((to), 0, sizeof(type) * (count))
#define MEMCPY(to, from, type, count) memcpy((to), (from), sizeof(type) * (count))
#define MEMMOVE(to, from, type, count) memmove((to), (from), sizeof(type) * (count))
#define MEMCMP(left, right, type, count) memcmp((left), (right), sizeof(type) * (count))

void rb_global_variable(VALUE *address);
void rb_gc_register_address(VALUE *address);
void rb_gc_unregister_address(VALUE *address);

/* Keeps a variable on the stack up to this point. A volatile read alone is optimised away. */
#define RB_GC_GUARD_PTR(address)                                                                   \
    __extension__({                                                                                \
        volatile VALUE *rbshim_guarded = (address);                                                \
        __asm__ __volatile__("" : : "m"(*rbshim_guarded));                                         \
        rbshim_guarded;                                                                            \
    })
#define RB_GC_GUARD(variable) (*RB_GC_GUARD_PTR(&(variable)))

/* Numbers. */

VALUE rb_int2inum(long number);
VALUE rb_uint2inum(unsigned long number);
VALUE rb_ll2inum(LONG_LONG number);
VALUE rb_ull2inum(unsigned LONG_LONG number);
long rb_num2long(VALUE number);
unsigned long rb_num2ulong(VALUE number);
long rb_num2int(VALUE number);
unsigned long rb_num2uint(VALUE number);
long rb_fix2int(VALUE fixnum);
unsigned long rb_fix2uint(VALUE fixnum);
LONG_LONG rb_num2ll(VALUE number);
unsigned LONG_LONG rb_num2ull(VALUE number);
double rb_num2dbl(VALUE number);

RBSHIM_INLINE VALUE rbshim_from_long(long rbshim_number) {
    return FIXABLE(rbshim_number) ? LONG2FIX(rbshim_number) : rb_int2inum(rbshim_number);
}

RBSHIM_INLINE long rbshim_to_long(VALUE rbshim_value) {
    return FIXNUM_P(rbshim_value) ? FIX2LONG(rbshim_value) : rb_num2long(rbshim_value);
}

#define LONG2NUM(n) rbshim_from_long(n)
#define INT2NUM(n) rbshim_from_long(n)
#define OFFT2NUM(n) rbshim_from_long(n)
#define ULONG2NUM(n) rb_uint2inum(n)
#define UINT2NUM(n) rb_uint2inum(n)
#define LL2NUM(n) rb_ll2inum(n)
#define ULL2NUM(n) rb_ull2inum(n)
#define rb_int_new(n) rb_int2inum(n)
#define rb_uint_new(n) rb_uint2inum(n)

#define NUM2LONG(v) (rbshim_to_long((VALUE)(v)))
#define NUM2OFFT(v) NUM2LONG(v)
#define NUM2ULONG(v) rb_num2ulong((VALUE)(v))
#define NUM2INT(v) (rb_num2int((VALUE)(v)))
#define NUM2UINT(v) rb_num2uint((VALUE)(v))
#define FIX2INT(v) rb_fix2int((VALUE)(v))
#define FIX2UINT(v) rb_fix2uint((VALUE)(v))
#define NUM2LL(v) (rb_num2ll((VALUE)(v)))
#define NUM2ULL(v) rb_num2ull((VALUE)(v))
#define NUM2DBL(v) rb_num2dbl((VALUE)(v))
#define NUM2CHR(v)                                                                                 \
    (TYPE(v) == T_STRING && RSTRING_LEN(v) > 0 ? RSTRING_PTR(v)[0] : (char)(NUM2INT(v) & 0xff))

/* Strings and symbols. The StringValue family replaces its argument with the converted string. */

VALUE rb_str_to_str(VALUE object);
VALUE rb_string_value(volatile VALUE *variable);
char *rb_string_value_ptr(volatile VALUE *variable);
char *rb_string_value_cstr(volatile VALUE *variable);
char *rb_str2cstr(VALUE object, long *length);
ID rb_intern(const char *name);
const char *rb_id2name(ID id);
ID rb_to_id(VALUE name);

#define StringValue(variable) rb_string_value(&(variable))
#define StringValuePtr(variable) rb_string_value_ptr(&(variable))
#define StringValueCStr(variable) rb_string_value_cstr(&(variable))
#define STR2CSTR(v) rb_str2cstr((VALUE)(v), 0)

/* These need <ctype.h>. */
#ifndef ISPRINT
#define RBSHIM_IS(test, c) (ISASCII(c) && test((int)(unsigned char)(c)))
#define ISASCII(c) isascii((int)(unsigned char)(c))
#define ISALNUM(c) RBSHIM_IS(isalnum, c)
#define ISALPHA(c) RBSHIM_IS(isalpha, c)
#define ISDIGIT(c) RBSHIM_IS(isdigit, c)
#define ISLOWER(c) RBSHIM_IS(islower, c)
#define ISPRINT(c) RBSHIM_IS(isprint, c)
#define ISSPACE(c) RBSHIM_IS(isspace, c)
#define ISUPPER(c) RBSHIM_IS(isupper, c)
#define ISXDIGIT(c) RBSHIM_IS(isxdigit, c)
#endif

/* Taint and $SAFE. */

RUBY_EXTERN int ruby_safe_level;

void rb_set_safe_level(int level);
void rb_secure(int level);
void rb_secure_update(VALUE object);
void rb_check_safe_obj(VALUE object);
void rb_check_safe_str(VALUE string);
void rb_obj_infect(VALUE object, VALUE source);

#define rb_safe_level() (ruby_safe_level)
#define Check_SafeStr(v) rb_check_safe_str((VALUE)(v))
#define SafeStringValue(variable) rb_check_safe_obj(StringValue(variable))

/* Classes, modules and methods. An arity is 0 to 15, -1 for (argc, argv, self) or -2 for
 * (self, array). */

#define RUBY_METHOD_FUNC(function) ((VALUE(*)(ANYARGS))(function))

VALUE rb_define_class(const char *name, VALUE superclass);
VALUE rb_define_class_under(VALUE outer, const char *name, VALUE superclass);
VALUE rb_define_module(const char *name);
VALUE rb_define_module_under(VALUE outer, const char *name);
void rb_include_module(VALUE klass, VALUE module);
void rb_extend_object(VALUE object, VALUE module);
const char *rb_class2name(VALUE klass);
const char *rb_obj_classname(VALUE object);

void rb_define_method(VALUE klass, const char *name, VALUE (*function)(ANYARGS), int arity);
void rb_define_module_function(VALUE module, const char *name, VALUE (*function)(ANYARGS),
                               int arity);
void rb_define_global_function(const char *name, VALUE (*function)(ANYARGS), int arity);
void rb_define_alias(VALUE klass, const char *new_name, const char *old_name);
void rb_define_attr(VALUE klass, const char *name, int readable, int writable);
void rb_undef_method(VALUE klass, const char *name);

/* Variables and constants. */

void rb_define_const(VALUE klass, const char *name, VALUE value);
void rb_define_global_const(const char *name, VALUE value);
void rb_define_variable(const char *name, VALUE *storage);
void rb_define_readonly_variable(const char *name, VALUE *storage);
void rb_define_virtual_variable(const char *name, VALUE (*getter)(ANYARGS),
                                void (*setter)(ANYARGS));
void rb_define_hooked_variable(const char *name, VALUE *storage, VALUE (*getter)(ANYARGS),
                               void (*setter)(ANYARGS));
VALUE rb_gv_get(const char *name);
VALUE rb_gv_set(const char *name, VALUE value);
VALUE rb_iv_get(VALUE object, const char *name);
VALUE rb_iv_set(VALUE object, const char *name, VALUE value);

/* Calls and blocks. */

typedef VALUE rb_block_call_func(VALUE, VALUE);

VALUE rb_funcall(VALUE receiver, ID name, int argc, ...);
VALUE rb_funcall2(VALUE receiver, ID name, int argc, const VALUE *argv);
VALUE rb_funcall3(VALUE receiver, ID name, int argc, const VALUE *argv);
VALUE rb_call_super(int argc, const VALUE *argv);
int rb_scan_args(int argc, const VALUE *argv, const char *format, ...);
VALUE rb_equal(VALUE left, VALUE right);
void rb_p(VALUE object);

int rb_block_given_p(void);
void rb_need_block(void);
VALUE rb_yield(VALUE value);
VALUE rb_yield_values(int count, ...);
VALUE rb_yield_splat(VALUE array);
VALUE rb_each(VALUE collection);
VALUE rb_iterate(VALUE (*iterator)(VALUE), VALUE iterator_data, VALUE (*block)(ANYARGS),
                 VALUE block_data);
NORETURN(void rb_iter_break(void));

/* Exceptions and other exits. */

RUBY_EXTERN VALUE ruby_errinfo, ruby_verbose, ruby_debug;

NORETURN(void rb_raise(VALUE klass, const char *format, ...)) RBSHIM_PRINTF(2, 3);
NORETURN(void rb_fatal(const char *format, ...)) RBSHIM_PRINTF(1, 2);
NORETURN(void rb_bug(const char *format, ...)) RBSHIM_PRINTF(1, 2);
NORETURN(void rb_sys_fail(const char *detail));
NORETURN(void rb_notimplement(void));
NORETURN(void rb_exit(int status));
NORETURN(void rb_throw(const char *tag, VALUE value));
VALUE rb_catch(const char *tag, VALUE (*body)(ANYARGS), VALUE data);
VALUE rb_rescue(VALUE (*body)(ANYARGS), VALUE body_data, VALUE (*handler)(ANYARGS),
                VALUE handler_data);
VALUE rb_rescue2(VALUE (*body)(ANYARGS), VALUE body_data, VALUE (*handler)(ANYARGS),
                 VALUE handler_data, ...);
VALUE rb_ensure(VALUE (*body)(ANYARGS), VALUE body_data, VALUE (*cleanup)(ANYARGS),
                VALUE cleanup_data);

/* rb_warn speaks unless $VERBOSE is nil, the other two only when it is true. */
void rb_warn(const char *format, ...) RBSHIM_PRINTF(1, 2);
void rb_warning(const char *format, ...) RBSHIM_PRINTF(1, 2);
void rb_sys_warning(const char *format, ...) RBSHIM_PRINTF(1, 2);

/* File name patterns. */

typedef int ruby_glob_func(const char *, VALUE);

void rb_glob(const char *pattern, void (*found)(const char *, VALUE), VALUE data);
int ruby_glob(const char *pattern, int flags, ruby_glob_func *found, VALUE data);
int ruby_brace_glob(const char *pattern, int flags, ruby_glob_func *found, VALUE data);
int ruby_brace_expand(const char *pattern, int flags, ruby_glob_func *found, VALUE data);

/* Running Ruby code, and embedding. */

VALUE rb_require(const char *feature);
VALUE rb_eval_string(const char *source);
VALUE rb_eval_string_protect(const char *source, int *state);
VALUE rb_eval_string_wrap(const char *source, int *state);
void ruby_init_stack(VALUE *address);
void ruby_init(void);
void ruby_options(int argc, char **argv);
NORETURN(void ruby_run(void));

/* The folders of the default load path. An installation can be moved, so they are not literals,
 * and are known only after ruby_init. */
VALUE rbshim_home_path(const char *entry);

#define RUBY_LIB RSTRING_PTR(rbshim_home_path("lib"))
#define RUBY_ARCHLIB RSTRING_PTR(rbshim_home_path("ext"))
#define RUBY_SITE_LIB RSTRING_PTR(rbshim_home_path("site"))
#define RUBY_SITE_LIB2 RUBY_SITE_LIB
#define RUBY_SITE_ARCHLIB RUBY_SITE_LIB
#define RUBY_VENDOR_LIB RUBY_SITE_LIB
#define RUBY_VENDOR_LIB2 RUBY_SITE_LIB
#define RUBY_VENDOR_ARCHLIB RUBY_SITE_LIB

#define RUBY_INIT_STACK                                                                            \
    VALUE rbshim_stack_start;                                                                      \
    ruby_init_stack(&rbshim_stack_start);

#define is_ruby_native_thread() (1)

/* The built-in classes and objects. */

RUBY_EXTERN VALUE rb_mComparable, rb_mEnumerable, rb_mErrno, rb_mFileTest, rb_mGC, rb_mKernel,
    rb_mMath, rb_mPrecision, rb_mProcess;

RUBY_EXTERN VALUE rb_cArray, rb_cBignum, rb_cBinding, rb_cClass, rb_cCont, rb_cData, rb_cDir,
    rb_cEnumerator, rb_cFalseClass, rb_cFile, rb_cFixnum, rb_cFloat, rb_cHash, rb_cIO, rb_cInteger,
    rb_cMatch, rb_cMethod, rb_cModule, rb_cNameErrorMesg, rb_cNilClass, rb_cNumeric, rb_cObject,
    rb_cProc, rb_cRange, rb_cRegexp, rb_cStat, rb_cString, rb_cStruct, rb_cSymbol, rb_cThread,
    rb_cTime, rb_cTrueClass, rb_cUnboundMethod;

RUBY_EXTERN VALUE rb_eArgError, rb_eEOFError, rb_eException, rb_eFatal, rb_eFloatDomainError,
    rb_eIOError, rb_eIndexError, rb_eInterrupt, rb_eLoadError, rb_eLocalJumpError, rb_eNameError,
    rb_eNoMemError, rb_eNoMethodError, rb_eNotImpError, rb_eRangeError, rb_eRegexpError,
    rb_eRuntimeError, rb_eScriptError, rb_eSecurityError, rb_eSignal, rb_eStandardError,
    rb_eStopIteration, rb_eSyntaxError, rb_eSysStackError, rb_eSystemCallError, rb_eSystemExit,
    rb_eThreadError, rb_eTypeError, rb_eZeroDivError;

RUBY_EXTERN VALUE rb_stdin, rb_stdout, rb_stderr;

RBSHIM_INLINE int rb_type(VALUE object) {
    if (!SPECIAL_CONST_P(object)) {
        return (int)BUILTIN_TYPE(object);
    }
    if (FIXNUM_P(object)) {
        return T_FIXNUM;
    }
    switch (object) {
    case Qfalse:
        return T_FALSE;
    case Qtrue:
        return T_TRUE;
    case Qnil:
        return T_NIL;
    case Qundef:
        return T_UNDEF;
    default:
        return T_SYMBOL;
    }
}

RBSHIM_INLINE VALUE rb_class_of(VALUE object) {
    if (!SPECIAL_CONST_P(object)) {
        return RBASIC(object)->klass;
    }
    if (FIXNUM_P(object)) {
        return rb_cFixnum;
    }
    if (SYMBOL_P(object)) {
        return rb_cSymbol;
    }
    if (NIL_P(object)) {
        return rb_cNilClass;
    }
    return object == Qfalse ? rb_cFalseClass : rb_cTrueClass;
}

RBSHIM_INLINE int rb_special_const_p(VALUE object) {
    return (int)(SPECIAL_CONST_P(object) ? Qtrue : Qfalse);
}

RBSHIM_END_API

#include "intern.h"

#ifdef RBSHIM_API_MODERN
#include "modern/api.h"
#endif

#endif
