/* Removing line ends and white space from the ends of a String. */
#include "core/string/internal.h"

/* Cuts the String down to [start, end). Returns nil if that is all of it. */
static VALUE keep_only(VALUE self, long start, long end) {
    long length = RSTRING_LEN(self);
    if (end < length) {
        string_splice(self, end, length - end, NULL, 0);
    }
    if (start > 0) {
        string_splice(self, 0, start, NULL, 0);
    }
    return end - start < length ? self : Qnil;
}

/* Never shared, since callers in C take the result for their own. */
static VALUE trimmed_copy(VALUE self, long start, long length) {
    return string_infect(rb_str_new5(self, string_bytes(self) + start, length), self);
}

/* Where the first `end` bytes stop without a final "\n" or "\r\n". */
static long before_newline(const char *bytes, long end) {
    if (end == 0 || bytes[end - 1] != '\n') {
        return end;
    }
    return end > 1 && bytes[end - 2] == '\r' ? end - 2 : end - 1;
}

static long chopped_length(VALUE self) {
    long length = RSTRING_LEN(self);
    long end = before_newline(RSTRING_PTR(self), length);
    return end == length && length > 0 ? length - 1 : end;
}

VALUE string_chop(VALUE self) {
    return trimmed_copy(self, 0, chopped_length(self));
}

VALUE string_chop_bang(VALUE self) {
    return keep_only(self, 0, chopped_length(self));
}

static VALUE separator_from(int argc, const VALUE *argv) {
    arguments_check(argc, 0, 1);
    VALUE separator = argc == 1 ? argv[0] : rb_rs;
    return NIL_P(separator) ? Qnil : string_from(separator);
}

static bool is_newline(VALUE separator) {
    return !NIL_P(separator) && RSTRING_LEN(separator) == 1 && *RSTRING_PTR(separator) == '\n';
}

static long chomped_length(VALUE self, VALUE separator) {
    const char *bytes = RSTRING_PTR(self);
    long end = RSTRING_LEN(self);
    if (NIL_P(separator) || end == 0) {
        return end;
    }
    if (is_newline(separator)) {
        return bytes[end - 1] == '\r' ? end - 1 : before_newline(bytes, end);
    }
    long size = RSTRING_LEN(separator);
    if (size == 0) {
        while (end > 0 && bytes[end - 1] == '\n') {
            end = before_newline(bytes, end);
        }
        return end;
    }
    bool found = size <= end && rb_memcmp(bytes + end - size, RSTRING_PTR(separator), size) == 0;
    return found ? end - size : end;
}

VALUE string_chomp(int argc, VALUE *argv, VALUE self) {
    return trimmed_copy(self, 0, chomped_length(self, separator_from(argc, argv)));
}

VALUE string_chomp_bang(int argc, VALUE *argv, VALUE self) {
    VALUE separator = separator_from(argc, argv);
    if (is_newline(separator) && RSTRING_LEN(self) > 0) {
        string_check_modifiable(self);
    }
    return keep_only(self, 0, chomped_length(self, separator));
}

static long text_start(VALUE self, long end) {
    long start = 0;
    while (start < end && ascii_is_space(RSTRING_PTR(self)[start])) {
        start++;
    }
    return start;
}

/* NULs go too, but only those after all the space. */
static long text_end(VALUE self) {
    long end = RSTRING_LEN(self);
    while (end > 0 && RSTRING_PTR(self)[end - 1] == '\0') {
        end--;
    }
    while (end > 0 && ascii_is_space(RSTRING_PTR(self)[end - 1])) {
        end--;
    }
    return end;
}

VALUE string_strip(VALUE self) {
    long end = text_end(self);
    long start = text_start(self, end);
    return trimmed_copy(self, start, end - start);
}

VALUE string_strip_bang(VALUE self) {
    long end = text_end(self);
    return keep_only(self, text_start(self, end), end);
}

VALUE string_lstrip(VALUE self) {
    long start = text_start(self, RSTRING_LEN(self));
    return trimmed_copy(self, start, RSTRING_LEN(self) - start);
}

VALUE string_lstrip_bang(VALUE self) {
    return keep_only(self, text_start(self, RSTRING_LEN(self)), RSTRING_LEN(self));
}

VALUE string_rstrip(VALUE self) {
    return trimmed_copy(self, 0, text_end(self));
}

VALUE string_rstrip_bang(VALUE self) {
    return keep_only(self, 0, text_end(self));
}
