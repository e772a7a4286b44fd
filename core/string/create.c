/* Making Strings, and sharing bytes between them.
 *
 * Old C code often writes into a fresh copy without rb_str_modify. So bytes are shared only where
 * 1.8 shares them too: with a literal, with a frozen copy, and with a long tail. */
#include "core/string/internal.h"

/* For a short String the call to memcpy would cost more than the copying. The last piece overlaps
 * the one before, so nothing outside the source is read. */
static inline void copy_short(char *to, const char *from, long length) {
    if (length >= 16) {
        for (long i = 0; i < length - 16; i += 16) {
            memcpy(to + i, from + i, 16);
        }
        memcpy(to + length - 16, from + length - 16, 16);
    } else if (length >= 4) {
        long second = length >= 8 ? 4 : 0;
        memcpy(to, from, 4);
        memcpy(to + second, from + second, 4);
        memcpy(to + length - 4 - second, from + length - 4 - second, 4);
        memcpy(to + length - 4, from + length - 4, 4);
    } else if (length > 0) {
        to[0] = from[0];
        to[length / 2] = from[length / 2];
        to[length - 1] = from[length - 1];
    }
}

static inline __attribute__((always_inline)) VALUE copy_of_bytes(VALUE klass, const char *bytes,
                                                                 long length) {
    if (LIKELY(bytes && (size_t)length <= STRING_COPY_LIMIT)) {
        VALUE string = string_allocate(klass, length);
        copy_short(RSTRING_PTR(string), bytes, length);
        return string;
    }
    if (length < 0) {
        rb_raise(rb_eArgError, "negative string size (or size too big)");
    }
    VALUE string = string_allocate(klass, length);
    if (bytes) {
        memcpy(RSTRING_PTR(string), bytes, (size_t)length);
    } else {
        memset(RSTRING_PTR(string), 0, (size_t)length);
    }
    return string;
}

static long text_length(const char *text) {
    if (!text) {
        rb_raise(rb_eArgError, "NULL pointer given");
    }
    return (long)strlen(text);
}

VALUE rb_str_new(const char *bytes, long length) {
    return copy_of_bytes(rb_cString, bytes, length);
}

VALUE rb_str_new2(const char *text) {
    return rb_str_new(text, text_length(text));
}

VALUE rb_str_new5(VALUE same_class, const char *bytes, long length) {
    return copy_of_bytes(rb_obj_class(same_class), bytes, length);
}

VALUE rb_str_tmp_new(long length) {
    return copy_of_bytes(0, NULL, length);
}

VALUE rb_tainted_str_new(const char *bytes, long length) {
    VALUE string = rb_str_new(bytes, length);
    OBJ_TAINT(string);
    return string;
}

VALUE rb_tainted_str_new2(const char *text) {
    return rb_tainted_str_new(text, text_length(text));
}

/* Extensions count on 1.8's least capacity, and write that much without asking. */
VALUE rb_str_buf_new(long capacity) {
    enum {
        LEAST_CAPACITY = 128
    };
    VALUE string =
        string_allocate(rb_cString, capacity < LEAST_CAPACITY ? LEAST_CAPACITY : capacity);
    rb_str_set_len(string, 0);
    return string;
}

VALUE rb_str_buf_new2(const char *text) {
    long length = text_length(text);
    return rb_str_buf_cat(rb_str_buf_new(length), text, length);
}

VALUE string_copy(VALUE string) {
    VALUE copy = copy_of_bytes(string_class_of(string), RSTRING_PTR(string), RSTRING_LEN(string));
    return string_infect(copy, string);
}

/* A String over the bytes of `source` from `start` on, which `root` keeps alive. */
static VALUE view_new(VALUE klass, VALUE source, long start, VALUE root) {
    VALUE view = gc_object_new(klass, T_STRING | ELTS_SHARED);
    RSTRING(view)->len = RSTRING_LEN(source) - start;
    RSTRING(view)->ptr = start ? RSTRING_PTR(source) + start : RSTRING_PTR(source);
    RSTRING(view)->aux.shared = root;
    return view;
}

VALUE string_from_literal(VALUE text) {
    return view_new(rb_cString, text, 0, text);
}

/* The String that owns the bytes of `string` from now on, and will never change them. */
static VALUE root_of(VALUE string) {
    if (FL_TEST(string, ELTS_SHARED)) {
        return RSTRING(string)->aux.shared;
    }
    if (OBJ_FROZEN(string)) {
        return string;
    }
    VALUE root = gc_object_new(string_class_of(string), T_STRING | FL_FREEZE);
    RSTRING(root)->len = RSTRING_LEN(string);
    RSTRING(root)->ptr = RSTRING_PTR(string);
    RSTRING(root)->aux.capa = RSTRING_LEN(string);
    RBASIC(string)->flags |= ELTS_SHARED;
    gc_store(string, &RSTRING(string)->aux.shared, root);
    if (!gc_buffer_is_managed(RSTRING_PTR(root))) {
        gc_track_death(root);
    }
    return string_infect(root, string);
}

/* A locked String is being written to, and an associated one has no field left for a root. */
static bool can_share(VALUE string) {
    return RSTRING_PTR(string) && !FL_TEST(string, STRING_LOCKED | GC_STRING_ASSOCIATED);
}

static VALUE shared_tail(VALUE string, long start) {
    VALUE root = root_of(string);
    return string_infect(view_new(string_class_of(string), string, start, root), string);
}

VALUE rb_str_new3(VALUE original) {
    return can_share(original) ? shared_tail(original, 0) : string_copy(original);
}

static bool is_same_value(VALUE root, VALUE string) {
    return has_type(root, T_STRING) && OBJ_FROZEN(root) &&
           RSTRING_PTR(root) == RSTRING_PTR(string) && RSTRING_LEN(root) == RSTRING_LEN(string) &&
           RBASIC(root)->klass == RBASIC(string)->klass && OBJ_TAINTED(root) == OBJ_TAINTED(string);
}

VALUE string_frozen_copy(VALUE string) {
    if (OBJ_FROZEN(string)) {
        return string;
    }
    VALUE copy;
    if (RSTRING_LEN(string) <= STRING_COPY_LIMIT || !can_share(string)) {
        copy = string_copy(string);
    } else {
        VALUE root = root_of(string);
        copy = is_same_value(root, string) ? root : shared_tail(string, 0);
    }
    RBASIC(copy)->flags |= FL_FREEZE;
    return copy;
}

VALUE rb_str_new4(VALUE original) {
    return string_frozen_copy(original);
}

VALUE rb_str_dup_frozen(VALUE string) {
    return string_frozen_copy(string_from(string));
}

VALUE rb_str_dup(VALUE string) {
    string = string_from(string);
    if (FL_TEST(string, ELTS_SHARED)) {
        return rb_str_new3(string);
    }
    VALUE copy = string_copy(string);
    if (FL_TEST(string, GC_STRING_ASSOCIATED)) {
        rb_str_associate(copy, rb_ary_dup(rb_str_associated(string)));
    }
    return copy;
}

VALUE string_part(VALUE string, long start, long length) {
    if (length > STRING_COPY_LIMIT && start + length == RSTRING_LEN(string) && can_share(string)) {
        return shared_tail(string, start);
    }
    VALUE part = copy_of_bytes(string_class_of(string), string_bytes(string) + start, length);
    return string_infect(part, string);
}
