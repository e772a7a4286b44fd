/* Comparing and hashing Strings. While $= is set, all but eql? and hash ignore case. */
#include "core/string/internal.h"

/* Unlike memcmp, this takes bytes as signed. */
int rb_memcicmp(const void *left, const void *right, long length) {
    const signed char *left_bytes = left;
    const signed char *right_bytes = right;
    for (long i = 0; i < length; i++) {
        int difference = ascii_to_lower(left_bytes[i]) - ascii_to_lower(right_bytes[i]);
        if (difference != 0) {
            return difference;
        }
    }
    return 0;
}

int rb_memcmp(const void *left, const void *right, long length) {
    if (UNLIKELY(ruby_ignorecase)) {
        return rb_memcicmp(left, right, length);
    }
    return length > 0 ? memcmp(left, right, (size_t)length) : 0;
}

static inline int order_by(int (*compare)(const void *, const void *, long), VALUE left,
                           VALUE right) {
    long excess = RSTRING_LEN(left) - RSTRING_LEN(right);
    long order =
        compare(RSTRING_PTR(left), RSTRING_PTR(right), RSTRING_LEN(excess < 0 ? left : right));
    if (order == 0) {
        order = excess;
    }
    return (order > 0) - (order < 0);
}

int rb_str_cmp(VALUE left, VALUE right) {
    return order_by(rb_memcmp, left, right);
}

VALUE string_casecmp(VALUE self, VALUE other) {
    return INT2FIX(order_by(rb_memcicmp, self, string_from(other)));
}

/* An object that has to_str is not converted, but is asked to do the comparing. */
VALUE string_order(VALUE self, VALUE other) {
    if (has_type(other, T_STRING)) {
        return INT2FIX(rb_str_cmp(self, other));
    }
    if (!rb_respond_to(other, INTERN("to_str")) || !rb_respond_to(other, INTERN("<=>"))) {
        return Qnil;
    }
    VALUE reversed = rb_funcall(other, INTERN("<=>"), 1, self);
    return NIL_P(reversed) ? Qnil : rb_funcall(INT2FIX(0), '-', 1, reversed);
}

VALUE string_is_equal(VALUE self, VALUE other) {
    if (!has_type(other, T_STRING)) {
        return rb_respond_to(other, INTERN("to_str")) ? rb_equal(other, self) : Qfalse;
    }
    return boolean(RSTRING_LEN(self) == RSTRING_LEN(other) && rb_str_cmp(self, other) == 0);
}

VALUE string_is_eql(VALUE self, VALUE other) {
    return boolean(has_type(other, T_STRING) && string_equal(self, other));
}

/* The value that 1.8 gave before its last releases made it vary between processes. Old tests
 * often expect the order of keys that follows from it. It is sdbm's polynomial over signed bytes,
 * taken here four terms at a time so that the products do not wait for each other. */
int string_hash_bytes(const char *bytes, long length) {
    const uint32_t base = 65599;
    const uint32_t square = base * base;
    const signed char *next = (const signed char *)bytes;
    uint32_t sum = 0;
    for (; length >= 4; next += 4, length -= 4) {
        uint32_t terms = ((uint32_t)next[0] * base + (uint32_t)next[1]) * square +
                         ((uint32_t)next[2] * base + (uint32_t)next[3]);
        sum = sum * (square * square) + terms;
    }
    for (; length > 0; next++, length--) {
        sum = sum * base + (uint32_t)*next;
    }
    return (int)(sum + (uint32_t)((int32_t)sum >> 5));
}

int rb_str_hash(VALUE string) {
    return string_hash_bytes(RSTRING_PTR(string), RSTRING_LEN(string));
}

VALUE string_hash(VALUE self) {
    return INT2FIX(rb_str_hash(self));
}
