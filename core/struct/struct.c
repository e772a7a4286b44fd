/* The class Struct and the methods of its instances. */
#include "core/struct/struct.h"

#include "core/array/array.h"
#include "core/boot.h"
#include "core/enumerable/element.h"
#include "core/kernel/kernel.h"

VALUE rb_cStruct;

/* Members. */

VALUE rb_struct_members(VALUE instance) {
    VALUE members = rb_struct_s_members(rb_obj_class(instance));
    if (RARRAY_LEN(members) != RSTRUCT_LEN(instance)) {
        rb_raise(rb_eTypeError, "struct size differs (%ld required %ld given)", RARRAY_LEN(members),
                 RSTRUCT_LEN(instance));
    }
    return members;
}

static VALUE struct_member_names(VALUE self) {
    return struct_s_member_names(rb_obj_class(self));
}

static VALUE struct_size(VALUE self) {
    return LONG2FIX(RSTRUCT_LEN(self));
}

/* -1 if there is no such member. */
static long member_index(VALUE instance, ID member) {
    VALUE members = rb_struct_members(instance);
    for (long index = 0; index < RARRAY_LEN(members); index++) {
        if (RARRAY_PTR(members)[index] == ID2SYM(member)) {
            return index;
        }
    }
    return -1;
}

/* The index that a name or a number stands for. */
static long index_from(VALUE instance, VALUE member) {
    if (!SYMBOL_P(member) && !has_type(member, T_STRING)) {
        return NUM2LONG(member);
    }
    ID name = rb_to_id(member);
    long index = member_index(instance, name);
    if (index < 0) {
        rb_name_error(name, "no member '%s' in struct", rb_id2name(name));
    }
    return index;
}

/* Reading and writing. */

static VALUE *value_address(VALUE instance, long index) {
    long size = RSTRUCT_LEN(instance);
    if (index < 0) {
        index += size;
    }
    if (index < 0 || index >= size) {
        rb_raise(rb_eIndexError, "offset %ld too %s for struct(size:%ld)", index,
                 index < 0 ? "small" : "large", size);
    }
    return &RSTRUCT_PTR(instance)[index];
}

static void struct_modify(VALUE instance) {
    if (OBJ_FROZEN(instance)) {
        rb_error_frozen("Struct");
    }
    object_check_trusted(instance, "modify Struct");
}

VALUE struct_get(VALUE instance, long index) {
    return *value_address(instance, index);
}

VALUE struct_set(VALUE instance, long index, VALUE value) {
    VALUE *address = value_address(instance, index);
    struct_modify(instance);
    gc_store(instance, address, value);
    return value;
}

VALUE rb_struct_aref(VALUE instance, VALUE member) {
    return struct_get(instance, index_from(instance, member));
}

VALUE rb_struct_aset(VALUE instance, VALUE member, VALUE value) {
    return struct_set(instance, index_from(instance, member), value);
}

VALUE rb_struct_getmember(VALUE instance, ID member) {
    long index = member_index(instance, member);
    if (index < 0) {
        rb_name_error(member, "%s is not struct member", rb_id2name(member));
    }
    return struct_get(instance, index);
}

static VALUE struct_initialize(int argc, VALUE *argv, VALUE self) {
    struct_modify(self);
    if (argc > RSTRUCT_LEN(self)) {
        rb_raise(rb_eArgError, "struct size differs");
    }
    for (long index = 0; index < RSTRUCT_LEN(self); index++) {
        gc_store(self, &RSTRUCT_PTR(self)[index], index < argc ? argv[index] : Qnil);
    }
    return Qnil;
}

static VALUE struct_initialize_copy(VALUE self, VALUE original) {
    if (self == original) {
        return self;
    }
    rb_check_frozen(self);
    if (rb_obj_class(original) != rb_obj_class(self)) {
        rb_raise(rb_eTypeError, "wrong argument class");
    }
    if (RSTRUCT_LEN(original) != RSTRUCT_LEN(self)) {
        rb_raise(rb_eTypeError, "struct size mismatch");
    }
    for (long index = 0; index < RSTRUCT_LEN(self); index++) {
        gc_store(self, &RSTRUCT_PTR(self)[index], RSTRUCT_PTR(original)[index]);
    }
    return self;
}

/* All the values. */

static VALUE struct_to_a(VALUE self) {
    return rb_ary_new4(RSTRUCT_LEN(self), RSTRUCT_PTR(self));
}

static VALUE struct_values_at(int argc, VALUE *argv, VALUE self) {
    return rb_values_at(self, RSTRUCT_LEN(self), argc, argv, struct_get);
}

static VALUE struct_each(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    for (long index = 0; index < RSTRUCT_LEN(self); index++) {
        element_yield(RSTRUCT_PTR(self)[index]);
    }
    return self;
}

static VALUE struct_each_pair(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    VALUE members = rb_struct_members(self);
    for (long index = 0; index < RSTRUCT_LEN(self); index++) {
        rb_yield_values(2, array_entry(members, index), RSTRUCT_PTR(self)[index]);
    }
    return self;
}

static VALUE struct_select(int argc, VALUE *argv, VALUE self) {
    (void)argv;
    arguments_check(argc, 0, 0);
    VALUE selected = rb_ary_new();
    for (long index = 0; index < RSTRUCT_LEN(self); index++) {
        if (RTEST(element_yield(RSTRUCT_PTR(self)[index]))) {
            array_push(selected, RSTRUCT_PTR(self)[index]);
        }
    }
    return selected;
}

/* Comparing. As in 1.8.7, structs that contain themselves end in SystemStackError. */

static bool structs_match(enum equality equality, VALUE instance, VALUE other) {
    if (instance == other) {
        return true;
    }
    if (!has_type(other, T_STRUCT) || rb_obj_class(other) != rb_obj_class(instance) ||
        RSTRUCT_LEN(other) != RSTRUCT_LEN(instance)) {
        return false;
    }
    for (long index = 0; index < RSTRUCT_LEN(instance); index++) {
        if (!elements_match(equality, struct_get(instance, index), struct_get(other, index))) {
            return false;
        }
    }
    return true;
}

static VALUE struct_equal(VALUE self, VALUE other) {
    return boolean(structs_match(EQUALITY_LOOSE, self, other));
}

static VALUE struct_eql(VALUE self, VALUE other) {
    return boolean(structs_match(EQUALITY_STRICT, self, other));
}

static VALUE struct_hash(VALUE self) {
    uint64_t hash = hash_code_add(0, rb_obj_class(self));
    for (long index = 0; index < RSTRUCT_LEN(self); index++) {
        hash = hash_code_add(hash, RSTRUCT_PTR(self)[index]);
    }
    return hash_code_to_fixnum(hash);
}

/* Text. */

static void member_append(VALUE text, VALUE member, VALUE value) {
    ID name = rb_to_id(member);
    if (rb_is_local_id(name) || rb_is_const_id(name)) {
        rb_str_buf_cat2(text, rb_id2name(name));
    } else {
        text_append_inspected(text, member);
    }
    rb_str_buf_cat2(text, "=");
    text_append_inspected(text, value);
}

static VALUE struct_inspect(VALUE self) {
    VALUE text = rb_str_buf_new2("#<struct ");
    rb_str_buf_append(text, rb_class_name(rb_obj_class(self)));
    struct recursion recursion;
    if (!recursion_enter(&recursion, RECURSION_TEXT, self)) {
        return rb_str_buf_cat2(text, ":...>");
    }
    VALUE members = rb_struct_members(self);
    rb_str_buf_cat2(text, " ");
    for (long index = 0; index < RSTRUCT_LEN(self); index++) {
        if (index > 0) {
            rb_str_buf_cat2(text, ", ");
        }
        member_append(text, array_entry(members, index), RSTRUCT_PTR(self)[index]);
    }
    recursion_leave(&recursion);
    OBJ_INFECT(text, self);
    return rb_str_buf_cat2(text, ">");
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("new", struct_s_new),
    PRIVATE_METHOD("initialize", struct_initialize),
    PRIVATE_METHOD("initialize_copy", struct_initialize_copy),
    METHOD("==", struct_equal),
    METHOD("[]", rb_struct_aref),
    METHOD("[]=", rb_struct_aset),
    METHOD("each", struct_each),
    METHOD("each_pair", struct_each_pair),
    METHOD("eql?", struct_eql),
    METHOD("hash", struct_hash),
    METHOD("inspect", struct_inspect),
    METHOD("length", struct_size),
    METHOD("members", struct_member_names),
    METHOD("select", struct_select),
    METHOD("size", struct_size),
    METHOD("to_a", struct_to_a),
    METHOD("to_s", struct_inspect),
    METHOD("values", struct_to_a),
    METHOD("values_at", struct_values_at),
};

void struct_init(void) {
    rb_cStruct = rb_define_class("Struct", rb_cObject);
    rb_include_module(rb_cStruct, rb_mEnumerable);
    rb_undef_alloc_func(rb_cStruct);
    METHODS_DEFINE(rb_cStruct, methods);
}
