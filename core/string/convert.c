/* Conversions to and from Strings: C strings, numbers, symbols and checksums. */
#include "core/string/internal.h"

#include <crypt.h>

VALUE rb_str_to_str(VALUE object) {
    return rb_convert_type(object, T_STRING, "String", "to_str");
}

VALUE rb_check_string_type(VALUE object) {
    if (has_type(object, T_STRING)) {
        return object;
    }
    return rb_check_convert_type(object, T_STRING, "String", "to_str");
}

VALUE rb_obj_as_string(VALUE object) {
    if (has_type(object, T_STRING)) {
        return object;
    }
    VALUE string = rb_funcall2(object, INTERN("to_s"), 0, NULL);
    if (!has_type(string, T_STRING)) {
        return rb_any_to_s(object);
    }
    OBJ_INFECT(string, object);
    return string;
}

VALUE rb_string_value(volatile VALUE *variable) {
    VALUE string = string_from(*variable);
    *variable = string;
    if (UNLIKELY(!RSTRING_PTR(string))) {
        char *empty = gc_buffer_new(1);
        *empty = '\0';
        FL_UNSET(string, ELTS_SHARED | GC_STRING_ASSOCIATED);
        *RSTRING(string) = (struct RString){.basic = *RBASIC(string), .ptr = empty};
        gc_buffer_attach((void *)string, empty);
    }
    return string;
}

char *rb_string_value_ptr(volatile VALUE *variable) {
    return RSTRING_PTR(rb_string_value(variable));
}

static bool contains_null(VALUE string) {
    return memchr(string_bytes(string), '\0', (size_t)RSTRING_LEN(string)) != NULL;
}

/* The bytes with a NUL after them, even if an extension has assigned `len`. */
static char *terminated(VALUE string) {
    return RSTRING_PTR(RSTRING_PTR(string) && !*RSTRING_END(string) ? string : string_copy(string));
}

char *rb_string_value_cstr(volatile VALUE *variable) {
    VALUE string = rb_string_value(variable);
    if (contains_null(string)) {
        rb_raise(rb_eArgError, "string contains null byte");
    }
    return terminated(string);
}

char *rb_str2cstr(VALUE object, long *length) {
    VALUE string = StringValue(object);
    if (length) {
        *length = RSTRING_LEN(string);
    } else if (RTEST(ruby_verbose) && contains_null(string)) {
        rb_warn("string contains \\0 character");
    }
    return RSTRING_PTR(string);
}

void rb_str_setter(VALUE value, ID name, VALUE *storage) {
    if (!NIL_P(value) && !has_type(value, T_STRING)) {
        rb_raise(rb_eTypeError, "value of %s must be String", rb_id2name(name));
    }
    *storage = value;
}

VALUE rb_str_intern(VALUE string) {
    if (RSTRING_LEN(string) == 0) {
        rb_raise(rb_eArgError, "interning empty string");
    }
    if (contains_null(string)) {
        rb_raise(rb_eArgError, "symbol string may not contain `\\0'");
    }
    if (OBJ_TAINTED(string) && ruby_safe_level >= 1 && !rb_sym_interned_p(string)) {
        rb_raise(rb_eSecurityError, "Insecure: can't intern tainted string");
    }
    return ID2SYM(rb_intern(terminated(string)));
}

VALUE string_to_s(VALUE self) {
    if (string_class_of(self) == rb_cString) {
        return self;
    }
    return string_replace(rb_str_new("", 0), self);
}

VALUE string_to_i(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    int base = argc == 1 ? (int)NUM2INT(argv[0]) : 10;
    if (base < 0) {
        rb_raise(rb_eArgError, "illegal radix %d", base);
    }
    return rb_str_to_inum(self, base, false);
}

VALUE string_to_f(VALUE self) {
    return rb_float_new(rb_str_to_dbl(self, false));
}

VALUE string_hex(VALUE self) {
    return rb_str_to_inum(self, 16, false);
}

/* A negative base is only the default, which a prefix such as 0x overrides. */
VALUE string_oct(VALUE self) {
    return rb_str_to_inum(self, -8, false);
}

VALUE string_sum(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    long bits = argc == 1 ? NUM2INT(argv[0]) : 16;
    uint64_t sum = 0;
    for (long i = 0; i < RSTRING_LEN(self); i++) {
        sum += (unsigned char)RSTRING_PTR(self)[i];
    }
    return ULONG2NUM(bits > 0 && bits < 64 ? sum & ((UINT64_C(1) << bits) - 1) : sum);
}

VALUE string_crypt(VALUE self, VALUE salt) {
    salt = string_from(salt);
    if (RSTRING_LEN(salt) < 2) {
        rb_raise(rb_eArgError, "salt too short(need >=2 bytes)");
    }
    const char *hashed = crypt(terminated(self), terminated(salt));
    if (!hashed) {
        rb_sys_fail("crypt");
    }
    return string_infect(string_infect(rb_str_new2(hashed), self), salt);
}
