/* Making Struct classes, with their accessors, and allocating their instances. */
#include "core/array/array.h"
#include "core/dispatch/block.h"
#include "core/error/error.h"
#include "core/struct/struct.h"
#include "core/variable/variable.h"

#include <stdarg.h>

/* What a class knows. */

static VALUE class_lookup(VALUE klass, ID name) {
    for (; klass && klass != rb_cStruct; klass = RCLASS_SUPER(klass)) {
        VALUE value = BUILTIN_TYPE(klass) == T_ICLASS ? Qundef : ivar_lookup(klass, name);
        if (value != Qundef) {
            return value;
        }
    }
    return Qnil;
}

VALUE rb_struct_iv_get(VALUE klass, const char *name) {
    return class_lookup(klass, rb_intern(name));
}

VALUE rb_struct_s_members(VALUE klass) {
    VALUE members = class_lookup(klass, INTERN("__members__"));
    if (NIL_P(members)) {
        rb_raise(rb_eTypeError, "uninitialized struct");
    }
    if (!has_type(members, T_ARRAY)) {
        rb_raise(rb_eTypeError, "corrupted struct");
    }
    return members;
}

VALUE struct_s_member_names(VALUE klass) {
    VALUE members = rb_struct_s_members(klass);
    VALUE names = rb_ary_new2(RARRAY_LEN(members));
    for (long index = 0; index < RARRAY_LEN(members); index++) {
        array_push(names, rb_str_new2(rb_id2name(rb_to_id(RARRAY_PTR(members)[index]))));
    }
    return names;
}

/* Instances. */

static long class_size(VALUE klass) {
    return RARRAY_LEN(rb_struct_s_members(klass));
}

static VALUE struct_allocate(VALUE klass) {
    long size = class_size(klass);
    VALUE *values = size > 0 ? gc_buffer_new((size_t)size * sizeof(VALUE)) : NULL;
    rb_mem_clear(values, size);
    VALUE instance = gc_object_new(klass, T_STRUCT);
    RSTRUCT_PTR(instance) = values;
    RSTRUCT_LEN(instance) = size;
    return instance;
}

VALUE rb_struct_alloc(VALUE klass, VALUE values) {
    VALUE instance = rb_class_new_instance((int)RARRAY_LEN(values), RARRAY_PTR(values), klass);
    RB_GC_GUARD(values);
    return instance;
}

VALUE rb_struct_new(VALUE klass, ...) {
    long size = class_size(klass);
    VALUE values = array_new(0, size);
    va_list list;
    va_start(list, klass);
    for (long index = 0; index < size; index++) {
        array_push(values, va_arg(list, VALUE));
    }
    va_end(list);
    return rb_struct_alloc(klass, values);
}

/* Accessors. Each is a method entry whose context is its member's index, so a call looks nothing
 * up. */

static VALUE reader_invoke(const struct callee *callee, VALUE self, int argc, const VALUE *argv,
                           struct block *block) {
    (void)argv;
    (void)block;
    if (argc != 0) {
        error_argument_count(argc, 0);
    }
    return struct_get(self, FIX2LONG(callee->method->context));
}

static VALUE writer_invoke(const struct callee *callee, VALUE self, int argc, const VALUE *argv,
                           struct block *block) {
    (void)block;
    if (argc != 1) {
        error_argument_count(argc, 1);
    }
    return struct_set(self, FIX2LONG(callee->method->context), argv[0]);
}

static void accessor_add(VALUE klass, ID name, long index, method_invoke *invoke, int16_t arity) {
    struct method model = {.context = LONG2FIX(index),
                           .invoke = invoke,
                           .name = (uint32_t)name,
                           .arity = arity,
                           .kind = METHOD_C,
                           .visibility = VISIBILITY_PUBLIC};
    method_add(klass, name, &model);
}

/* Classes. */

static VALUE class_named(VALUE name, VALUE superclass) {
    if (NIL_P(name)) {
        VALUE klass = rb_class_new(superclass);
        rb_make_metaclass(klass, RBASIC(superclass)->klass);
        rb_class_inherited(superclass, klass);
        return klass;
    }
    ID id = rb_intern(StringValueCStr(name));
    if (!rb_is_const_id(id)) {
        rb_name_error(id, "identifier %s needs to be constant", rb_id2name(id));
    }
    if (rb_const_defined_at(superclass, id)) {
        rb_warn("redefining constant Struct::%s", rb_id2name(id));
        rb_mod_remove_const(superclass, ID2SYM(id));
    }
    return rb_define_class_under(superclass, rb_id2name(id), superclass);
}

static const struct method_definition class_methods[] = {
    SINGLETON_METHOD("new", rb_class_new_instance),
    SINGLETON_METHOD("[]", rb_class_new_instance),
    SINGLETON_METHOD("members", struct_s_member_names),
};

static VALUE class_define(VALUE name, VALUE members, VALUE superclass) {
    OBJ_FREEZE(members);
    VALUE klass = class_named(name, superclass);
    rb_iv_set(klass, "__size__", LONG2FIX(RARRAY_LEN(members)));
    rb_iv_set(klass, "__members__", members);
    rb_define_alloc_func(klass, struct_allocate);
    METHODS_DEFINE(klass, class_methods);
    for (long index = 0; index < RARRAY_LEN(members); index++) {
        ID member = SYM2ID(RARRAY_PTR(members)[index]);
        /* As in 1.8.7, a member such as `valid?` is reached only through []. */
        if (rb_is_local_id(member) || rb_is_const_id(member)) {
            accessor_add(klass, member, index, reader_invoke, 0);
            accessor_add(klass, rb_id_attrset(member), index, writer_invoke, 1);
        }
    }
    return klass;
}

VALUE rb_struct_define(const char *name, ...) {
    VALUE members = rb_ary_new();
    va_list list;
    va_start(list, name);
    for (const char *member; (member = va_arg(list, const char *));) {
        array_push(members, ID2SYM(rb_intern(member)));
    }
    va_end(list);
    return class_define(name ? rb_str_new2(name) : Qnil, members, rb_cStruct);
}

/* The first argument names the class, unless it is a Symbol. */
VALUE struct_s_new(int argc, VALUE *argv, VALUE superclass) {
    arguments_check(argc, 1, -1);
    bool has_name = !SYMBOL_P(argv[0]);
    VALUE members = rb_ary_new2(argc);
    for (int index = has_name; index < argc; index++) {
        array_push(members, ID2SYM(rb_to_id(argv[index])));
    }
    VALUE klass = class_define(has_name ? argv[0] : Qnil, members, superclass);
    if (rb_block_given_p()) {
        block_yield_under(block_required(), klass, klass, 1, &klass);
    }
    return klass;
}
