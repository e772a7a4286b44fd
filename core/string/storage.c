/* Changing a String's bytes: unsharing, growing, shrinking and appending.
 *
 * Memory that an extension put in `ptr` is edited in place, since it may be a mapped file. Its
 * aux.capa is never believed. */
#include "core/string/internal.h"

/* Less than this is not worth moving bytes, or a buffer, to save. */
enum {
    WORTHWHILE_SAVING = 1024
};

static bool is_shared(VALUE string) {
    return RBASIC(string)->flags & ELTS_SHARED;
}

/* How many bytes may be written at `ptr`, before the NUL. */
static long capacity_of(VALUE string) {
    if (is_shared(string) || !gc_buffer_is_managed(RSTRING_PTR(string))) {
        return RSTRING_LEN(string);
    }
    if (UNLIKELY(RBASIC(string)->flags & GC_STRING_ASSOCIATED)) {
        return (long)heap_buffer_remaining(RSTRING_PTR(string)) - 1;
    }
    return RSTRING(string)->aux.capa;
}

static void set_capacity(VALUE string, long capacity) {
    if (!FL_TEST(string, GC_STRING_ASSOCIATED)) {
        RSTRING(string)->aux.capa = capacity;
    }
}

/* Moves the first `kept` bytes to a buffer of the String's own that holds `capacity`. */
static void move_bytes(VALUE string, long kept, long capacity) {
    char *old = RSTRING_PTR(string);
    char *bytes = gc_buffer_new((size_t)capacity + 1);
    if (old) {
        memcpy(bytes, old, (size_t)kept);
    } else {
        memset(bytes, 0, (size_t)kept);
    }
    bytes[kept] = '\0';

    bool owned_old = old && !is_shared(string);
    RBASIC(string)->flags &= ~(unsigned long)ELTS_SHARED;
    RSTRING(string)->ptr = bytes;
    set_capacity(string, (long)gc_buffer_capacity((size_t)capacity + 1) - 1);
    gc_buffer_attach((void *)string, bytes);
    if (owned_old) {
        gc_buffer_release(old);
    }
}

static bool lacks_own_bytes(VALUE string) {
    return is_shared(string) || !RSTRING_PTR(string);
}

void string_check_modifiable(VALUE string) {
    if (LIKELY(!(RBASIC(string)->flags & (STRING_LOCKED | FL_FREEZE)) && ruby_safe_level < 4)) {
        return;
    }
    if (FL_TEST(string, STRING_LOCKED)) {
        rb_raise(rb_eRuntimeError, "can't modify string; temporarily locked");
    }
    if (OBJ_FROZEN(string)) {
        rb_error_frozen("string");
    }
    if (!OBJ_TAINTED(string)) {
        rb_raise(rb_eSecurityError, "Insecure: can't modify string");
    }
}

void string_check_extent(VALUE string, struct string_extent extent) {
    if (RSTRING_PTR(string) != extent.bytes || RSTRING_LEN(string) != extent.length) {
        rb_raise(rb_eRuntimeError, "string modified");
    }
}

void rb_str_modify(VALUE string) {
    string_check_modifiable(string);
    if (lacks_own_bytes(string)) {
        move_bytes(string, RSTRING_LEN(string), RSTRING_LEN(string));
    }
}

char *string_reserve(VALUE string, long extra) {
    string_check_modifiable(string);
    long length = RSTRING_LEN(string);
    if (UNLIKELY(lacks_own_bytes(string) || extra > capacity_of(string) - length)) {
        if (extra > LONG_MAX - length) {
            rb_raise(rb_eArgError, "string sizes too big");
        }
        move_bytes(string, length, length + (extra > length || extra == 0 ? extra : length));
    }
    return RSTRING_END(string);
}

void rb_str_set_len(VALUE string, long length) {
    RSTRING(string)->len = length;
    if (is_shared(string)) {
        move_bytes(string, length, length);
    } else if (RSTRING_PTR(string)) {
        RSTRING_PTR(string)[length] = '\0';
    }
}

/* Callers often fill the spare room first and resize afterwards, so that is kept too. */
static void grow_to(VALUE string, long length) {
    char *bytes = RSTRING_PTR(string);
    if (!gc_buffer_is_managed(bytes)) {
        RSTRING(string)->ptr = xrealloc(bytes, length < LONG_MAX ? length + 1 : length);
        set_capacity(string, length);
        return;
    }
    long room = (long)heap_buffer_remaining(bytes) - 1;
    if (length <= room) {
        set_capacity(string, room);
    } else {
        move_bytes(string, room, length > room + room / 2 ? length : room + room / 2);
    }
}

VALUE rb_str_resize(VALUE string, long length) {
    if (length < 0) {
        rb_raise(rb_eArgError, "negative string size (or size too big)");
    }
    string_check_modifiable(string);
    long old_length = RSTRING_LEN(string);
    long capacity = capacity_of(string);
    if (lacks_own_bytes(string)) {
        move_bytes(string, length < old_length ? length : old_length, length);
    } else if (length > capacity) {
        grow_to(string, length);
    } else if (capacity - length > WORTHWHILE_SAVING && length < capacity / 4 &&
               gc_buffer_is_managed(RSTRING_PTR(string))) {
        move_bytes(string, length, length);
    }
    rb_str_set_len(string, length);
    return string;
}

VALUE rb_str_cat(VALUE string, const char *bytes, long length) {
    if (UNLIKELY(length < 0)) {
        rb_raise(rb_eArgError, "negative string size (or size too big)");
    }
    /* The bytes may be the String's own, which growing moves. */
    uintptr_t offset = (uintptr_t)bytes - (uintptr_t)RSTRING_PTR(string);
    bool is_own = offset < (uintptr_t)RSTRING_LEN(string);
    char *end = string_reserve(string, length);
    if (LIKELY(bytes)) {
        memmove(end, is_own ? RSTRING_PTR(string) + offset : bytes, (size_t)length);
    } else {
        memset(end, 0, (size_t)length);
    }
    end[length] = '\0';
    RSTRING(string)->len += length;
    return string;
}

VALUE rb_str_cat2(VALUE string, const char *text) {
    return rb_str_cat(string, text, (long)strlen(text));
}

VALUE rb_str_buf_cat(VALUE string, const char *bytes, long length) {
    return length == 0 ? string : rb_str_cat(string, bytes, length);
}

VALUE rb_str_buf_cat2(VALUE string, const char *text) {
    return rb_str_buf_cat(string, text, (long)strlen(text));
}

VALUE rb_str_buf_append(VALUE string, VALUE other) {
    return string_infect(rb_str_cat(string, RSTRING_PTR(other), RSTRING_LEN(other)), other);
}

VALUE rb_str_append(VALUE string, VALUE other) {
    return rb_str_buf_append(string, string_from(other));
}

void string_append_byte(VALUE string, int byte) {
    char *end = string_reserve(string, 1);
    end[0] = (char)byte;
    end[1] = '\0';
    RSTRING(string)->len++;
}

/* Consuming a long String from the front would be quadratic if the rest moved each time. */
static bool drop_front(VALUE string, long count) {
    if (RSTRING_LEN(string) - count < WORTHWHILE_SAVING) {
        return false;
    }
    if (!is_shared(string)) {
        if (!gc_buffer_is_managed(RSTRING_PTR(string))) {
            return false;
        }
        set_capacity(string, capacity_of(string) - count);
    }
    RSTRING(string)->ptr += count;
    RSTRING(string)->len -= count;
    return true;
}

void string_splice(VALUE string, long start, long length, const char *bytes, long count) {
    string_check_modifiable(string);
    if (start == 0 && count == 0 && length > 0 && drop_front(string, length)) {
        return;
    }
    string_reserve(string, count > length ? count - length : 0);
    char *place = RSTRING_PTR(string) + start;
    if (count != length) {
        memmove(place + count, place + length, (size_t)(RSTRING_LEN(string) - start - length));
        rb_str_set_len(string, RSTRING_LEN(string) - length + count);
    }
    if (count > 0) {
        memcpy(place, bytes, (size_t)count);
    }
}

void string_take_bytes(VALUE string, VALUE temporary) {
    const unsigned long state = ELTS_SHARED | GC_STRING_ASSOCIATED;
    string_check_modifiable(string);
    char *old = lacks_own_bytes(string) ? NULL : RSTRING_PTR(string);
    RBASIC(string)->flags = (RBASIC(string)->flags & ~state) | FL_TEST(temporary, state | FL_TAINT);
    RSTRING(string)->len = RSTRING_LEN(temporary);
    RSTRING(string)->ptr = RSTRING_PTR(temporary);
    RSTRING(string)->aux = RSTRING(temporary)->aux;
    RSTRING(temporary)->ptr = NULL;
    RSTRING(temporary)->len = 0;
    gc_remember(string);
    if (old) {
        gc_buffer_release(old);
    }
}

VALUE string_replace(VALUE string, VALUE other) {
    if (string == other) {
        return string;
    }
    other = string_from(other);
    if (FL_TEST(other, ELTS_SHARED | GC_STRING_ASSOCIATED)) {
        string_take_bytes(string, rb_str_dup(other));
    } else if (string != other) {
        long length = RSTRING_LEN(other);
        rb_str_resize(string, length);
        memmove(RSTRING_PTR(string), string_bytes(other), (size_t)length);
    }
    return string_infect(string, other);
}

VALUE rb_str_freeze(VALUE string) {
    return rb_obj_freeze(string);
}

VALUE rb_str_locktmp(VALUE string) {
    if (FL_TEST(string, STRING_LOCKED)) {
        rb_raise(rb_eRuntimeError, "temporal locking already locked string");
    }
    FL_SET(string, STRING_LOCKED);
    return string;
}

VALUE rb_str_unlocktmp(VALUE string) {
    if (!FL_TEST(string, STRING_LOCKED)) {
        rb_raise(rb_eRuntimeError, "temporal unlocking already unlocked string");
    }
    FL_UNSET(string, STRING_LOCKED);
    return string;
}

void rb_str_associate(VALUE string, VALUE objects) {
    if (FL_TEST(string, GC_STRING_ASSOCIATED)) {
        rb_ary_concat(RSTRING(string)->aux.shared, objects);
        return;
    }
    if (is_shared(string)) {
        move_bytes(string, RSTRING_LEN(string), RSTRING_LEN(string));
    }
    FL_SET(string, GC_STRING_ASSOCIATED);
    gc_store(string, &RSTRING(string)->aux.shared, objects);
}

VALUE rb_str_associated(VALUE string) {
    return FL_TEST(string, GC_STRING_ASSOCIATED) ? RSTRING(string)->aux.shared : Qfalse;
}
