/* Current Ruby's ways to make and examine the built-in objects. */
#ifndef RBSHIM_MODERN_OBJECTS_H
#define RBSHIM_MODERN_OBJECTS_H

#include "ruby.h"

#include "../st.h"

RBSHIM_BEGIN_API

/* Objects and classes. */

typedef VALUE (*rb_alloc_func_t)(VALUE);

rb_alloc_func_t rbshim_allocator_of(VALUE klass);
void rbshim_keep_forever(VALUE object);

#define rb_get_alloc_func rbshim_allocator_of
#define rb_gc_register_mark_object rbshim_keep_forever
#define rb_class_get_superclass(klass) ((VALUE)RCLASS_SUPER(klass))
#define rb_cvar_set(klass, name, v) (rb_cvar_set)(klass, name, v, 0)

#define RB_TYPE_P(v, type) (TYPE(v) == (type))
#define RB_FLOAT_TYPE_P(v) RB_TYPE_P(v, T_FLOAT)
#define RB_INTEGER_TYPE_P(v) (FIXNUM_P(v) || RB_TYPE_P(v, T_BIGNUM))
#define RB_NIL_P NIL_P
#define RB_TEST RTEST
#define RB_FIXNUM_P FIXNUM_P
#define RB_SYMBOL_P SYMBOL_P
#define RBASIC_CLASS(v) ((VALUE)RBASIC(v)->klass)

#define ZALLOC(type) ZALLOC_N(type, 1)
#define ZALLOC_N(type, count) ((type *)xcalloc(count, sizeof(type)))

RBSHIM_INLINE VALUE rb_obj_reveal(VALUE object, VALUE klass) {
    if (!SPECIAL_CONST_P(object)) {
        RBASIC(object)->klass = klass;
    }
    return object;
}

RBSHIM_INLINE VALUE rb_obj_hide(VALUE object) {
    return rb_obj_reveal(object, 0);
}

#define rb_ivar_count(object) ((size_t)RARRAY_LEN(rb_obj_instance_variables(object)))

/* Variables whose names Ruby code cannot spell are left out. */
RBSHIM_INLINE void rb_ivar_foreach(VALUE object, int (*function)(ID, VALUE, st_data_t),
                                   st_data_t data) {
    VALUE names = rb_obj_instance_variables(object);
    long i;
    for (i = 0; i < RARRAY_LEN(names); i++) {
        ID name = rb_to_id(rb_ary_entry(names, i));
        int verdict = function(name, rb_ivar_get(object, name), data);
        if (verdict == ST_STOP) {
            break;
        }
        if (verdict == ST_DELETE) {
            rb_obj_remove_instance_variable(object, ID2SYM(name));
        }
    }
}

/* Numbers and symbols. */

#define DBL2NUM(number) rb_float_new(number)
#define rb_float_value(v) ((double)RFLOAT_VALUE(v))
#define SIZET2NUM(n) ULONG2NUM(n)
#define SSIZET2NUM(n) LONG2NUM(n)
#define NUM2SIZET(v) NUM2ULONG(v)
#define NUM2SSIZET(v) NUM2LONG(v)

/* The operator is always that of the running method. */
#define rb_num_coerce_bin(left, right, name) ((void)(name), (rb_num_coerce_bin)(left, right))
#define rb_num_coerce_cmp(left, right, name) ((void)(name), (rb_num_coerce_cmp)(left, right))
#define rb_num_coerce_relop(left, right, name) ((void)(name), (rb_num_coerce_relop)(left, right))

/* These classes are in the library, as in 1.8. */
#define RBSHIM_CONSTRUCT(feature, name, first, second)                                             \
    (rb_require(feature), rb_funcall(rb_cObject, rb_intern(name), 2, first, second))
#define rb_rational_new(top, bottom) RBSHIM_CONSTRUCT("rational", "Rational", top, bottom)
#define rb_complex_new(real, imaginary) RBSHIM_CONSTRUCT("complex", "Complex", real, imaginary)

#define rb_intern_const rb_intern
#define rb_intern_str rb_to_id
#define rb_id2sym(id) ID2SYM(id)
#define rb_sym2id(symbol) SYM2ID(symbol)
#define rb_id2str(id) rb_str_new2(rb_id2name(id))
#define rb_sym2str(symbol) rb_id2str(SYM2ID(symbol))

/* Strings. A 1.8 String has no encoding. */

#define rb_str_new_cstr rb_str_new2
#define rb_str_new_shared rb_str_new3
#define rb_str_new_frozen rb_str_new4
#define rb_str_buf_new_cstr rb_str_buf_new2
#define rb_str_subseq rb_str_substr
#define rb_str_cat_cstr rb_str_cat2
#define rb_str_new_literal(text) rb_str_new(text, sizeof(text) - 1)
#define rb_utf8_str_new rb_str_new
#define rb_utf8_str_new_cstr rb_str_new2
#define rb_usascii_str_new rb_str_new
#define rb_usascii_str_new_cstr rb_str_new2
#define rb_external_str_new rb_str_new
#define rb_external_str_new_cstr rb_str_new2
#define rb_exc_new_cstr rb_exc_new2
#define rb_exc_new_str rb_exc_new3

RBSHIM_INLINE size_t rb_str_capacity(VALUE string) {
    long capacity = FL_TEST(string, ELTS_SHARED | FL_USER3) ? 0 : RSTRING(string)->aux.capa;
    return (size_t)(capacity > RSTRING_LEN(string) ? capacity : RSTRING_LEN(string));
}

RBSHIM_INLINE void rb_str_modify_expand(VALUE string, long extra) {
    long length = RSTRING_LEN(string);
    if (extra < 0 || extra > LONG_MAX - length) {
        rb_raise(rb_eArgError,
                 extra < 0 ? "negative expanding string size" : "string size too big");
    }
    rb_str_modify(string);
    rb_str_resize(string, length + extra);
    rb_str_set_len(string, length);
}

/* Arrays and Structs. */

#define rb_ary_new_capa rb_ary_new2
#define rb_ary_new_from_args rb_ary_new3
#define rb_ary_new_from_values rb_ary_new4
#define RARRAY_AREF(array, index) rb_ary_entry(array, index)
#define RARRAY_ASET(array, index, v) rb_ary_store(array, index, v)
#define RARRAY_CONST_PTR(array) ((const VALUE *)RARRAY_PTR(array))
#define RARRAY_LENINT(array) ((int)RARRAY_LEN(array))
#define RSTRUCT_GET(instance, index) rb_struct_aref(instance, LONG2NUM(index))
#define RSTRUCT_SET(instance, index, v) rb_struct_aset(instance, LONG2NUM(index), v)

RBSHIM_INLINE VALUE rb_ary_resize(VALUE array, long length) {
    rb_check_frozen(array);
    if (length > RARRAY_LEN(array)) {
        rb_ary_store(array, length - 1, Qnil);
    }
    while (RARRAY_LEN(array) > length && RARRAY_LEN(array) > 0) {
        rb_ary_pop(array);
    }
    return array;
}

/* Hashes and Regexps. */

typedef st_data_t st_index_t;

#define RREGEXP_PTR(regexp) (RREGEXP(regexp)->ptr)
#define RREGEXP_SRC(regexp) rb_str_new(RREGEXP_SRC_PTR(regexp), RREGEXP_SRC_LEN(regexp))

RBSHIM_INLINE VALUE rb_hash_lookup2(VALUE hash, VALUE key, VALUE otherwise) {
    st_data_t found;
    return st_lookup(RHASH_TBL(hash), key, &found) ? found : otherwise;
}

RBSHIM_INLINE VALUE rb_hash_set_ifnone(VALUE hash, VALUE ifnone) {
    RHASH_IFNONE(hash) = ifnone;
    return hash;
}

RBSHIM_END_API

#endif
