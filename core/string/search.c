/* Finding a byte, a String or a Regexp in a String. */
#include "core/string/internal.h"

long rb_memsearch(const void *needle, long needle_length, const void *text, long text_length) {
    const char *bytes = text;
    if (needle_length > text_length) {
        return -1;
    }
    if (needle_length <= 0) {
        return 0;
    }
    if (!ruby_ignorecase) {
        const char *found = memmem(text, (size_t)text_length, needle, (size_t)needle_length);
        return found ? found - bytes : -1;
    }
    for (long i = 0; i <= text_length - needle_length; i++) {
        if (rb_memcicmp(bytes + i, needle, needle_length) == 0) {
            return i;
        }
    }
    return -1;
}

long string_find(VALUE string, VALUE needle, long start) {
    if (start > RSTRING_LEN(string)) {
        return -1;
    }
    long found = rb_memsearch(RSTRING_PTR(needle), RSTRING_LEN(needle),
                              string_bytes(string) + start, RSTRING_LEN(string) - start);
    return found < 0 ? -1 : start + found;
}

static bool occurs_at(VALUE string, VALUE needle, long offset) {
    return offset >= 0 && RSTRING_LEN(needle) <= RSTRING_LEN(string) - offset &&
           rb_memcmp(string_bytes(string) + offset, RSTRING_PTR(needle), RSTRING_LEN(needle)) == 0;
}

static long find_backward(VALUE string, VALUE needle, long start) {
    long last_possible = RSTRING_LEN(string) - RSTRING_LEN(needle);
    for (long offset = start < last_possible ? start : last_possible; offset >= 0; offset--) {
        if (occurs_at(string, needle, offset)) {
            return offset;
        }
    }
    return -1;
}

static long find_byte(VALUE string, long byte, long start, bool backward) {
    const char *bytes = string_bytes(string);
    long length = RSTRING_LEN(string);
    if (byte < 0 || byte > UCHAR_MAX || start > length) {
        return -1;
    }
    const char *found = backward ? memrchr(bytes, (int)byte, (size_t)(start + (start < length)))
                                 : memchr(bytes + start, (int)byte, (size_t)(length - start));
    return found ? found - bytes : -1;
}

static VALUE needle_from(VALUE wanted) {
    VALUE needle = rb_check_string_type(wanted);
    if (NIL_P(needle)) {
        rb_raise(rb_eTypeError, "type mismatch: %s given", rb_obj_classname(wanted));
    }
    return needle;
}

static VALUE index_of(int argc, const VALUE *argv, VALUE self, bool backward) {
    arguments_check(argc, 1, 2);
    VALUE wanted = argv[0];
    long start = argc == 2 ? NUM2LONG(argv[1]) : backward ? LONG_MAX : 0;
    if (start < 0) {
        start += RSTRING_LEN(self);
    } else if (backward && start > RSTRING_LEN(self)) {
        start = RSTRING_LEN(self);
    }

    long found;
    if (has_type(wanted, T_REGEXP)) {
        start = rb_reg_adjust_startpos(wanted, self, start, backward);
        found = rb_reg_search(wanted, self, start, backward);
    } else if (start < 0) {
        found = -1;
    } else if (FIXNUM_P(wanted)) {
        found = find_byte(self, FIX2LONG(wanted), start, backward);
    } else {
        found = (backward ? find_backward : string_find)(self, needle_from(wanted), start);
    }
    return found < 0 ? Qnil : LONG2NUM(found);
}

VALUE string_index(int argc, VALUE *argv, VALUE self) {
    return index_of(argc, argv, self, false);
}

VALUE string_rindex(int argc, VALUE *argv, VALUE self) {
    return index_of(argc, argv, self, true);
}

VALUE string_includes(VALUE self, VALUE wanted) {
    if (FIXNUM_P(wanted)) {
        return boolean(find_byte(self, FIX2LONG(wanted) & UCHAR_MAX, 0, false) >= 0);
    }
    return boolean(string_find(self, string_from(wanted), 0) >= 0);
}

/* Arguments that are not Strings are passed over. */
static VALUE has_affix(int argc, const VALUE *argv, VALUE self, bool at_end) {
    for (int i = 0; i < argc; i++) {
        VALUE affix = rb_check_string_type(argv[i]);
        if (!NIL_P(affix) &&
            occurs_at(self, affix, at_end ? RSTRING_LEN(self) - RSTRING_LEN(affix) : 0)) {
            return Qtrue;
        }
    }
    return Qfalse;
}

VALUE string_starts_with(int argc, VALUE *argv, VALUE self) {
    return has_affix(argc, argv, self, false);
}

VALUE string_ends_with(int argc, VALUE *argv, VALUE self) {
    return has_affix(argc, argv, self, true);
}

/* Nil if the separator is missing. partition also misses one that is empty and at the start. */
static VALUE parts_around(VALUE self, VALUE separator, bool backward) {
    long found;
    if (has_type(separator, T_REGEXP)) {
        found = rb_reg_search(separator, self, backward ? RSTRING_LEN(self) : 0, backward);
        separator = rb_reg_last_match(rb_backref_get());
    } else {
        separator = needle_from(separator);
        found =
            backward ? find_backward(self, separator, LONG_MAX) : string_find(self, separator, 0);
    }
    if (found < 0 || (!backward && found == 0 && RSTRING_LEN(separator) == 0)) {
        return Qnil;
    }
    long rest = found + RSTRING_LEN(separator);
    return rb_ary_new3(3, string_part(self, 0, found), separator,
                       string_part(self, rest, RSTRING_LEN(self) - rest));
}

/* Without an argument this is Enumerable#partition, over the lines. */
VALUE string_partition(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        return rb_call_super(0, NULL);
    }
    arguments_check(argc, 1, 1);
    VALUE parts = parts_around(self, argv[0], false);
    return NIL_P(parts) ? rb_ary_new3(3, self, rb_str_new2(""), rb_str_new2("")) : parts;
}

VALUE string_rpartition(VALUE self, VALUE separator) {
    VALUE parts = parts_around(self, separator, true);
    return NIL_P(parts) ? rb_ary_new3(3, rb_str_new2(""), rb_str_new2(""), self) : parts;
}

VALUE string_match_operator(VALUE self, VALUE other) {
    if (has_type(other, T_REGEXP)) {
        return rb_reg_match(other, self);
    }
    if (has_type(other, T_STRING)) {
        rb_raise(rb_eTypeError, "type mismatch: String given");
    }
    return rb_funcall(other, INTERN("=~"), 1, self);
}

VALUE string_match(VALUE self, VALUE pattern) {
    pattern = regexp_or_string(pattern);
    VALUE regexp = has_type(pattern, T_STRING) ? rb_reg_regcomp(pattern) : pattern;
    return rb_funcall(regexp, INTERN("match"), 1, self);
}
