/* Checking an object's type, and asking it to convert itself to another. */
#include "core/dispatch/method.h"
#include "core/kernel/kernel.h"
#include "core/symbol/symbol.h"

static const char *const type_names[T_MASK + 1] = {
    [T_NIL] = "nil",       [T_OBJECT] = "Object",   [T_CLASS] = "Class",   [T_ICLASS] = "iClass",
    [T_MODULE] = "Module", [T_FLOAT] = "Float",     [T_STRING] = "String", [T_REGEXP] = "Regexp",
    [T_ARRAY] = "Array",   [T_FIXNUM] = "Fixnum",   [T_HASH] = "Hash",     [T_STRUCT] = "Struct",
    [T_BIGNUM] = "Bignum", [T_FILE] = "File",       [T_TRUE] = "true",     [T_FALSE] = "false",
    [T_DATA] = "Data",     [T_MATCH] = "MatchData", [T_SYMBOL] = "Symbol", [T_UNDEF] = "undef",
    [T_VARMAP] = "Varmap", [T_SCOPE] = "Scope",     [T_NODE] = "Node",
};

const char *object_description(VALUE object) {
    if (object == Qnil || object == Qtrue || object == Qfalse) {
        return type_names[TYPE(object)];
    }
    return rb_obj_classname(object);
}

void rb_check_type(VALUE object, int type) {
    if (LIKELY(TYPE(object) == type)) {
        return;
    }
    if (object == Qundef) {
        rb_bug("undef leaked to the Ruby space");
    }
    if (type < 0 || type > T_MASK || !type_names[type]) {
        rb_bug("unknown type 0x%x", (unsigned)type);
    }
    rb_raise(rb_eTypeError, "wrong argument type %s (expected %s)", object_description(object),
             type_names[type]);
}

static VALUE conversion_call(VALUE object, const char *type_name, ID method) {
    if (!rb_respond_to(object, method)) {
        rb_raise(rb_eTypeError, "can't convert %s into %s", object_description(object), type_name);
    }
    return rb_funcall2(object, method, 0, NULL);
}

static VALUE conversion_try(VALUE object, ID method) {
    return rb_respond_to(object, method) ? rb_funcall2(object, method, 0, NULL) : Qnil;
}

static _Noreturn void conversion_failed(VALUE object, const char *type_name, ID method) {
    rb_raise(rb_eTypeError, "%s#%s should return %s", rb_obj_classname(object), symbol_name(method),
             type_name);
}

static VALUE object_convert(VALUE object, int type, const char *type_name, ID method) {
    if (TYPE(object) == type) {
        return object;
    }
    VALUE result = conversion_call(object, type_name, method);
    if (TYPE(result) != type) {
        conversion_failed(object, type_name, method);
    }
    return result;
}

/* T_DATA is no proof of any class, so such an object is always asked. */
VALUE object_try_convert(VALUE object, int type, const char *type_name, ID method) {
    if (TYPE(object) == type && type != T_DATA) {
        return object;
    }
    VALUE result = conversion_try(object, method);
    if (!NIL_P(result) && TYPE(result) != type) {
        conversion_failed(object, type_name, method);
    }
    return result;
}

VALUE rb_convert_type(VALUE object, int type, const char *type_name, const char *method) {
    return TYPE(object) == type ? object
                                : object_convert(object, type, type_name, rb_intern(method));
}

VALUE rb_check_convert_type(VALUE object, int type, const char *type_name, const char *method) {
    return object_try_convert(object, type, type_name, rb_intern(method));
}

static bool is_integer(VALUE object) {
    return FIXNUM_P(object) || RTEST(rb_obj_is_kind_of(object, rb_cInteger));
}

VALUE rb_to_int(VALUE object) {
    if (FIXNUM_P(object)) {
        return object;
    }
    VALUE result = conversion_call(object, "Integer", INTERN("to_int"));
    if (!is_integer(result)) {
        conversion_failed(object, "Integer", INTERN("to_int"));
    }
    return result;
}

VALUE rb_check_to_integer(VALUE object, const char *method) {
    VALUE result = FIXNUM_P(object) ? object : conversion_try(object, rb_intern(method));
    return is_integer(result) ? result : Qnil;
}

VALUE rb_String(VALUE object) {
    return object_convert(object, T_STRING, "String", INTERN("to_s"));
}

static VALUE object_to_a(VALUE self) {
    rb_warn("default `to_a' will be obsolete");
    return rb_ary_new3(1, self);
}

VALUE rb_Array(VALUE object) {
    VALUE array = rb_check_array_type(object);
    if (!NIL_P(array)) {
        return array;
    }
    const struct method *to_a = method_find(CLASS_OF(object), INTERN("to_a"))->callee.method;
    if (to_a && !method_has_function(to_a, (void (*)(void))object_to_a)) {
        array = rb_funcall2(object, INTERN("to_a"), 0, NULL);
        if (!has_type(array, T_ARRAY)) {
            rb_raise(rb_eTypeError, "`to_a' did not return Array");
        }
        return array;
    }
    return rb_ary_new3(1, object);
}

static VALUE kernel_string(VALUE self, VALUE object) {
    (void)self;
    return rb_String(object);
}

static VALUE kernel_array(VALUE self, VALUE object) {
    (void)self;
    return rb_Array(object);
}

static const struct method_definition methods[] = {
    METHOD("to_a", object_to_a),
    MODULE_FUNCTION("String", kernel_string),
    MODULE_FUNCTION("Array", kernel_array),
};

void conversion_init(void) {
    METHODS_DEFINE(rb_mKernel, methods);
}
