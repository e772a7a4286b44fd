/* Taking a String apart into fields, lines, characters or bytes. */
#include "core/string/internal.h"

struct splitter {
    VALUE subject;
    VALUE fields;
    long start;     /* of the next field */
    long cuts_left; /* under the limit */
};

static void cut_field(struct splitter *splitter, long end, long next_start) {
    VALUE field = string_part(splitter->subject, splitter->start, end - splitter->start);
    rb_ary_push(splitter->fields, field);
    splitter->start = next_start;
    splitter->cuts_left--;
}

static long skip_while_space_is(VALUE string, long offset, bool is_space) {
    while (offset < RSTRING_LEN(string) &&
           ascii_is_space(RSTRING_PTR(string)[offset]) == is_space) {
        offset++;
    }
    return offset;
}

static void split_at_spaces(struct splitter *splitter) {
    VALUE subject = splitter->subject;
    splitter->start = skip_while_space_is(subject, 0, true);
    while (splitter->cuts_left > 0) {
        long end = skip_while_space_is(subject, splitter->start, false);
        if (end == RSTRING_LEN(subject)) {
            break;
        }
        cut_field(splitter, end, skip_while_space_is(subject, end, true));
    }
}

static void split_at_text(struct splitter *splitter, VALUE separator) {
    while (splitter->cuts_left > 0) {
        long end = character_find(splitter->subject, separator, splitter->start);
        if (end < 0) {
            break;
        }
        cut_field(splitter, end, end + RSTRING_LEN(separator));
    }
}

static void split_at_matches(struct splitter *splitter, VALUE pattern) {
    VALUE subject = splitter->subject = string_frozen_copy(splitter->subject);
    long from = 0;
    while (splitter->cuts_left > 0) {
        VALUE match = regexp_search(pattern, subject, from, false);
        if (NIL_P(match)) {
            break;
        }
        const struct re_registers *registers = RMATCH_REGS(match);
        if (registers->end[0] == splitter->start) {
            from = match_resume_offset(match, pattern);
            continue;
        }
        from = registers->end[0];
        cut_field(splitter, registers->beg[0], from);
        for (int group = 1; group < registers->num_regs; group++) {
            long start = registers->beg[group];
            if (start >= 0) {
                rb_ary_push(splitter->fields,
                            string_part(subject, start, registers->end[group] - start));
            }
        }
    }
}

static void split_at(struct splitter *splitter, VALUE pattern) {
    bool is_text = has_type(pattern, T_STRING) && RSTRING_LEN(pattern) > 0;
    if (NIL_P(pattern) || (is_text && RSTRING_LEN(pattern) == 1 && *RSTRING_PTR(pattern) == ' ')) {
        split_at_spaces(splitter);
    } else if (is_text) {
        split_at_text(splitter, pattern);
    } else {
        split_at_matches(splitter, pattern);
    }
}

VALUE string_split(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 2);
    long limit = argc == 2 ? NUM2INT(argv[1]) : 0;
    if (limit == 1) {
        return RSTRING_LEN(self) == 0 ? rb_ary_new() : rb_ary_new3(1, self);
    }
    VALUE pattern = argc == 0 || NIL_P(argv[0]) ? rb_fs : argv[0];
    struct splitter splitter = {self, rb_ary_new(), 0, limit > 0 ? limit - 1 : LONG_MAX};
    split_at(&splitter, NIL_P(pattern) ? Qnil : regexp_or_string(pattern));

    long length = RSTRING_LEN(splitter.subject);
    if (length > 0) {
        cut_field(&splitter, length, length);
    }
    VALUE fields = splitter.fields;
    while (limit == 0 && RARRAY_LEN(fields) > 0 && RSTRING_LEN(rb_ary_entry(fields, -1)) == 0) {
        rb_ary_pop(fields);
    }
    return fields;
}

VALUE rb_str_split(VALUE string, const char *separator) {
    VALUE pattern = rb_str_new2(separator);
    return string_split(1, &pattern, string_from(string));
}

/* The offset after the next separator, or -1. An empty one is a run of two or more newlines. */
static long line_end(VALUE string, long start, VALUE separator) {
    if (RSTRING_LEN(separator) > 0) {
        long found = string_find(string, separator, start);
        return found < 0 ? -1 : found + RSTRING_LEN(separator);
    }
    const char *bytes = RSTRING_PTR(string);
    long end = rb_memsearch("\n\n", 2, bytes + start, RSTRING_LEN(string) - start);
    if (end < 0) {
        return -1;
    }
    for (end += start; end < RSTRING_LEN(string) && bytes[end] == '\n'; end++) {
    }
    return end;
}

VALUE string_each_line(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    RETURN_ENUMERATOR(self, argc, argv);
    VALUE separator = argc == 1 ? argv[0] : rb_rs;
    if (NIL_P(separator)) {
        rb_yield(self);
        return self;
    }
    separator = string_from(separator);
    struct string_extent extent = string_extent_of(self);
    for (long start = 0; start < extent.length;) {
        string_check_extent(self, extent);
        long end = line_end(self, start, separator);
        end = end < 0 ? extent.length : end;
        rb_yield(string_infect(rb_str_new5(self, extent.bytes + start, end - start), self));
        start = end;
    }
    return self;
}

VALUE string_each_byte(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    for (long i = 0; i < RSTRING_LEN(self); i++) {
        rb_yield(CHR2FIX(RSTRING_PTR(self)[i]));
    }
    return self;
}

VALUE string_each_char(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    VALUE text = string_frozen_copy(self);
    for (long i = 0; i < RSTRING_LEN(text);) {
        long length = character_length(re_mbctab, RSTRING_PTR(text) + i, RSTRING_LEN(text) - i);
        rb_yield(string_part(text, i, length));
        i += length;
    }
    return self;
}
