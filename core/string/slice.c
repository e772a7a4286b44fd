/* Reading and replacing a part of a String: [], []=, slice! and insert. */
#include "core/string/internal.h"

VALUE rb_str_substr(VALUE string, long start, long length) {
    long size = RSTRING_LEN(string);
    if (start < 0) {
        start += size;
    }
    if (length < 0 || start < 0 || start > size) {
        return Qnil;
    }
    return string_part(string, start, length < size - start ? length : size - start);
}

void rb_str_update(VALUE string, long start, long length, VALUE replacement) {
    if (length < 0) {
        rb_raise(rb_eIndexError, "negative length %ld", length);
    }
    replacement = string_from(replacement);
    long size = RSTRING_LEN(string);
    if (start > size || start < -size) {
        rb_raise(rb_eIndexError, "index %ld out of string", start);
    }
    if (start < 0) {
        start += size;
    }
    if (replacement == string) {
        replacement = string_copy(string);
    }
    string_splice(string, start, length < size - start ? length : size - start,
                  RSTRING_PTR(replacement), RSTRING_LEN(replacement));
    string_infect(string, replacement);
}

static VALUE group_of(VALUE self, VALUE regexp, int group) {
    rb_reg_search(regexp, self, 0, false);
    return rb_reg_nth_match(group, rb_backref_get());
}

static VALUE byte_at(VALUE self, long index) {
    if (index < 0) {
        index += RSTRING_LEN(self);
    }
    return index >= 0 && index < RSTRING_LEN(self) ? CHR2FIX(RSTRING_PTR(self)[index]) : Qnil;
}

static VALUE slice_by(VALUE self, VALUE selector) {
    if (FIXNUM_P(selector)) {
        return byte_at(self, FIX2LONG(selector));
    }
    if (has_type(selector, T_REGEXP)) {
        return group_of(self, selector, 0);
    }
    if (has_type(selector, T_STRING)) {
        return string_find(self, selector, 0) < 0 ? Qnil : rb_str_dup(selector);
    }
    long start;
    long length;
    VALUE in_range = rb_range_beg_len(selector, &start, &length, RSTRING_LEN(self), 0);
    if (in_range == Qfalse) {
        return byte_at(self, NUM2LONG(selector));
    }
    VALUE part = NIL_P(in_range) ? Qnil : rb_str_substr(self, start, length);
    OBJ_INFECT(part, selector);
    return part;
}

static void check_argument_count(int argc, int least) {
    if (argc < least || argc > least + 1) {
        rb_raise(rb_eArgError, "wrong number of arguments (%d for %d)", argc, least);
    }
}

VALUE string_slice(int argc, VALUE *argv, VALUE self) {
    check_argument_count(argc, 1);
    if (argc == 1) {
        return slice_by(self, argv[0]);
    }
    if (has_type(argv[0], T_REGEXP)) {
        return group_of(self, argv[0], (int)NUM2INT(argv[1]));
    }
    long start = NUM2LONG(argv[0]);
    return rb_str_substr(self, start, NUM2LONG(argv[1]));
}

static void assign_group(VALUE self, VALUE regexp, int group, VALUE replacement) {
    if (rb_reg_search(regexp, self, 0, false) < 0) {
        rb_raise(rb_eIndexError, "regexp not matched");
    }
    const struct re_registers *registers = RMATCH_REGS(rb_backref_get());
    if (group >= registers->num_regs || group <= -registers->num_regs) {
        rb_raise(rb_eIndexError, "index %d out of regexp", group);
    }
    if (group < 0) {
        group += registers->num_regs;
    }
    int start = registers->beg[group];
    if (start < 0) {
        rb_raise(rb_eIndexError, "regexp group %d not matched", group);
    }
    rb_str_update(self, start, registers->end[group] - start, replacement);
}

static void assign_byte(VALUE self, long index, VALUE replacement) {
    long size = RSTRING_LEN(self);
    if (index >= size || index < -size) {
        rb_raise(rb_eIndexError, "index %ld out of string", index);
    }
    if (FIXNUM_P(replacement)) {
        rb_str_modify(self);
        RSTRING_PTR(self)[index < 0 ? index + size : index] = (char)FIX2LONG(replacement);
    } else {
        rb_str_update(self, index, 1, replacement);
    }
}

static void assign_by(VALUE self, VALUE selector, VALUE replacement) {
    long start;
    long length;
    if (has_type(selector, T_REGEXP)) {
        assign_group(self, selector, 0, replacement);
    } else if (has_type(selector, T_STRING)) {
        start = string_find(self, selector, 0);
        if (start < 0) {
            rb_raise(rb_eIndexError, "string not matched");
        }
        rb_str_update(self, start, RSTRING_LEN(selector), replacement);
    } else if (!FIXNUM_P(selector) &&
               rb_range_beg_len(selector, &start, &length, RSTRING_LEN(self), 2)) {
        rb_str_update(self, start, length, replacement);
    } else {
        assign_byte(self, NUM2LONG(selector), replacement);
    }
}

static void assign(VALUE self, int selector_count, const VALUE *selectors, VALUE replacement) {
    if (selector_count == 1) {
        assign_by(self, selectors[0], replacement);
    } else if (has_type(selectors[0], T_REGEXP)) {
        assign_group(self, selectors[0], (int)NUM2INT(selectors[1]), replacement);
    } else {
        long start = NUM2LONG(selectors[0]);
        rb_str_update(self, start, NUM2LONG(selectors[1]), replacement);
    }
}

VALUE string_assign(int argc, VALUE *argv, VALUE self) {
    check_argument_count(argc, 2);
    assign(self, argc - 1, argv, argv[argc - 1]);
    return argv[argc - 1];
}

VALUE string_slice_bang(int argc, VALUE *argv, VALUE self) {
    VALUE part = string_slice(argc, argv, self);
    if (!NIL_P(part)) {
        assign(self, argc, argv, rb_str_new("", 0));
    }
    return part;
}

/* A negative index names the byte to insert after. */
VALUE string_insert(VALUE self, VALUE index, VALUE other) {
    long offset = NUM2LONG(index);
    if (offset == -1) {
        return rb_str_append(self, other);
    }
    rb_str_update(self, offset < 0 ? offset + 1 : offset, 0, other);
    return self;
}
