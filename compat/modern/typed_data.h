/* TypedData. A typed wrapper is an ordinary T_DATA object whose flags also name its type, so the
 * collector and `rbshim check` treat it like any other. */
#ifndef RBSHIM_MODERN_TYPED_DATA_H
#define RBSHIM_MODERN_TYPED_DATA_H

#include "ruby.h"

RBSHIM_BEGIN_API

typedef struct rb_data_type_struct rb_data_type_t;

/* `dsize` and `flags` are not used. Nor is `dcompact`, which would have nothing to do: whatever a
 * dmark marks is pinned, and so is the wrapper itself. */
struct rb_data_type_struct {
    const char *wrap_struct_name;
    struct {
        RUBY_DATA_FUNC dmark;
        RUBY_DATA_FUNC dfree;
        size_t (*dsize)(const void *);
        RUBY_DATA_FUNC dcompact;
        void *reserved[1];
    } function;
    const rb_data_type_t *parent;
    void *data;
    VALUE flags;
};

/* Returns `wrapper`. */
VALUE rbshim_data_type_set(VALUE wrapper, const rb_data_type_t *type);

/* Null for anything but a typed wrapper. */
const rb_data_type_t *rbshim_data_type_of(VALUE object);

int rbshim_data_type_inherits(const rb_data_type_t *type, const rb_data_type_t *ancestor);

/* The wrapped pointer. Raises TypeError unless `object` has `type` or a descendant of it. */
void *rbshim_data_type_check(VALUE object, const rb_data_type_t *type);

RBSHIM_END_API

#define HAVE_TYPE_RB_DATA_TYPE_T 1
#define HAVE_RB_DATA_TYPE_T_FUNCTION 1
#define HAVE_RB_DATA_TYPE_T_PARENT 1

#define RUBY_DEFAULT_FREE ((RUBY_DATA_FUNC)-1)
#define RUBY_NEVER_FREE ((RUBY_DATA_FUNC)0)
#define RUBY_TYPED_DEFAULT_FREE RUBY_DEFAULT_FREE
#define RUBY_TYPED_NEVER_FREE RUBY_NEVER_FREE
#define RUBY_TYPED_FREE_IMMEDIATELY 0x001
#define RUBY_TYPED_WB_PROTECTED 0x020
#define RUBY_TYPED_FROZEN_SHAREABLE 0x100

#define RTYPEDDATA_DATA(v) DATA_PTR(v)
#define RTYPEDDATA_TYPE(v) rbshim_data_type_of(v)
#define RTYPEDDATA_P(v) (rbshim_data_type_of(v) != 0)

#define rb_check_typeddata rbshim_data_type_check
#define Check_TypedStruct(v, type) rb_check_typeddata((VALUE)(v), type)
#define rb_typeddata_inherited_p rbshim_data_type_inherits
#define rb_typeddata_is_kind_of(v, type) rbshim_data_type_inherits(rbshim_data_type_of(v), type)

/* These are macros so that a report names the extension's line, and not one here. */
#define rb_data_object_wrap rb_data_object_alloc
#define rb_data_typed_object_wrap(klass, pointer, type)                                            \
    rbshim_data_type_set(                                                                          \
        rb_data_object_alloc(klass, pointer, (type)->function.dmark, (type)->function.dfree),      \
        type)
#define RBSHIM_TYPED_ADOPT(klass, pointer, type)                                                   \
    rbshim_data_type_set(                                                                          \
        rbshim_data_adopt(klass, pointer, (type)->function.dmark, (type)->function.dfree), type)
#define rb_data_typed_object_zalloc(klass, size, type)                                             \
    RBSHIM_TYPED_ADOPT(klass, xcalloc(1, size), type)

#define TypedData_Wrap_Struct(klass, type, pointer) rb_data_typed_object_wrap(klass, pointer, type)
#define TypedData_Make_Struct(klass, c_type, type, pointer)                                        \
    ((pointer) = (c_type *)xcalloc(1, sizeof(c_type)), RBSHIM_TYPED_ADOPT(klass, pointer, type))
#define TypedData_Get_Struct(v, c_type, type, pointer)                                             \
    ((pointer) = (c_type *)rb_check_typeddata(v, type))

#define rb_gc_mark_movable rb_gc_mark
#define rb_gc_location(v) ((VALUE)(v))

/* Every wrapper with a dmark is rescanned, so no barrier is needed. */
#define RB_OBJ_WRITE(owner, slot, v) (*(slot) = (v), (VALUE)(owner))
#define RB_OBJ_WRITTEN(owner, old, v) ((void)(old), (void)(v), (VALUE)(owner))

#endif
