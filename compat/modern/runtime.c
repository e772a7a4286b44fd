/* The few parts of the modern API that macros over 1.8's interface cannot supply. */
#include "compat/modern/objects.h"
#include "compat/modern/typed_data.h"
#include "core/dispatch/method.h"
#include "core/kernel/kernel.h"
#include "gc.h"
#include "ruby.h"
#include "st.h"

/* An RData has no room for a pointer to its type, so types are numbered from 1 as they are met. */
static st_table *numbers_by_type;
static st_table *types_by_number;

static st_data_t type_number(const rb_data_type_t *type) {
    st_data_t number = 0;
    if (!numbers_by_type) {
        types_by_number = st_init_numtable();
        numbers_by_type = st_init_numtable();
    }
    if (!st_lookup(numbers_by_type, (st_data_t)type, &number)) {
        number = (st_data_t)types_by_number->num_entries + 1;
        st_add_direct(types_by_number, number, (st_data_t)type);
        st_add_direct(numbers_by_type, (st_data_t)type, number);
    }
    return number;
}

VALUE rbshim_data_type_set(VALUE wrapper, const rb_data_type_t *type) {
    st_data_t number = type_number(type);
    RBASIC(wrapper)->flags |= number << GC_DATA_TYPE_SHIFT;
    /* A dcompact often follows a struct's unmarked reference to its own wrapper. */
    if (type->function.dcompact) {
        gc_pin(wrapper);
    }
    return wrapper;
}

const rb_data_type_t *rbshim_data_type_of(VALUE object) {
    st_data_t type = 0;
    if (has_type(object, T_DATA) && types_by_number) {
        st_lookup(types_by_number, RBASIC(object)->flags >> GC_DATA_TYPE_SHIFT, &type);
    }
    return (const rb_data_type_t *)type;
}

int rbshim_data_type_inherits(const rb_data_type_t *type, const rb_data_type_t *ancestor) {
    while (type && type != ancestor) {
        type = type->parent;
    }
    return type != NULL;
}

void *rbshim_data_type_check(VALUE object, const rb_data_type_t *type) {
    const rb_data_type_t *actual = rbshim_data_type_of(object);
    if (!rbshim_data_type_inherits(actual, type)) {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected %s)",
                 actual ? actual->wrap_struct_name : object_description(object),
                 type->wrap_struct_name);
    }
    return DATA_PTR(object);
}

rb_alloc_func_t rbshim_allocator_of(VALUE klass) {
    Check_Type(klass, T_CLASS);
    const struct method *method = method_find(RBASIC(klass)->klass, ID_ALLOCATOR)->callee.method;
    return method ? (rb_alloc_func_t)(void (*)(void))method->body.function : NULL;
}

void rbshim_keep_forever(VALUE object) {
    gc_keep_forever(object);
}
