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

static inline uint64_t load(const char *bytes, size_t size) {
    uint64_t word = 0;
    memcpy(&word, bytes, size);
    return word;
}

/* Folding the two halves of a full product spreads every input bit over the result. */
static inline uint64_t mix(uint64_t left, uint64_t right) {
    __extension__ unsigned __int128 product =
        (unsigned __int128)(left ^ 0x9e3779b97f4a7c15U) * (right ^ 0xc2b2ae3d27d4eb4fU);
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

/* The last 1 to 16 bytes are read as two words that may overlap, so no loop runs over bytes. */
int string_hash_bytes(const char *bytes, long length) {
    uint64_t state = (uint64_t)length * 0xff51afd7ed558ccdU;
    for (; length > 16; bytes += 16, length -= 16) {
        state = mix(load(bytes, 8), load(bytes + 8, 8) ^ state);
    }
    uint64_t first = 0;
    uint64_t last = 0;
    if (length >= 8) {
        first = load(bytes, 8);
        last = load(bytes + length - 8, 8);
    } else if (length >= 4) {
        first = load(bytes, 4);
        last = load(bytes + length - 4, 4);
    } else if (length > 0) {
        first = load(bytes, 1) ^ load(bytes + length / 2, 1) << 8;
        last = load(bytes + length - 1, 1);
    }
    state = mix(first, last ^ state);
    return (int)(uint32_t)(state ^ state >> 32);
}

int rb_str_hash(VALUE string) {
    return string_hash_bytes(RSTRING_PTR(string), RSTRING_LEN(string));
}

VALUE string_hash(VALUE self) {
    return INT2FIX(rb_str_hash(self));
}
