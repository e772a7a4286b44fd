/* Acting on each match in a String: sub, gsub and scan.
 *
 * They search a frozen copy, so a block that changes the String cannot pull bytes from under them.
 * Each leaves its last match in $~, whatever the block has matched since. */
#include "core/string/internal.h"

struct substitution {
    VALUE self;
    VALUE pattern;
    VALUE template; /* or nil, to call the block */
    bool in_place;
};

static struct substitution substitution_from(int argc, const VALUE *argv, VALUE self,
                                             bool in_place) {
    if (argc != 2 && (argc != 1 || !rb_block_given_p())) {
        rb_raise(rb_eArgError, "wrong number of arguments (%d for 2)", argc);
    }
    VALUE template = argc == 2 ? string_from(argv[1]) : Qnil;
    return (struct substitution){self, regexp_or_string(argv[0]), template, in_place};
}

static VALUE replacement_for(const struct substitution *substitution, VALUE match) {
    if (!NIL_P(substitution->template)) {
        return rb_reg_regsub(substitution->template, RMATCH(match)->str, RMATCH_REGS(match));
    }
    struct string_extent extent = string_extent_of(substitution->self);
    rb_backref_set(match);
    VALUE replacement = rb_obj_as_string(rb_yield(rb_reg_last_match(match)));
    if (substitution->in_place && OBJ_FROZEN(substitution->self)) {
        rb_raise(rb_eRuntimeError, "string frozen");
    }
    string_check_extent(substitution->self, extent);
    return replacement;
}

/* The substituted text as a new String, or nil if nothing matches. */
static VALUE substitute(const struct substitution *substitution, bool every_match) {
    VALUE match = regexp_search(substitution->pattern, substitution->self, 0, false);
    if (NIL_P(match)) {
        rb_backref_set(Qnil);
        return Qnil;
    }
    VALUE subject = RMATCH(match)->str;
    VALUE result = string_allocate(string_class_of(subject), RSTRING_LEN(subject));
    rb_str_set_len(result, 0);
    long copied = 0;
    for (VALUE next = match; !NIL_P(next);) {
        match = next;
        long start = RMATCH_REGS(match)->beg[0];
        long resume = match_resume_offset(match, substitution->pattern);
        rb_str_cat(result, string_bytes(subject) + copied, start - copied);
        copied = RMATCH_REGS(match)->end[0];
        rb_str_buf_append(result, replacement_for(substitution, match));
        next = every_match ? regexp_search(substitution->pattern, subject, resume, false) : Qnil;
    }
    rb_str_cat(result, string_bytes(subject) + copied, RSTRING_LEN(subject) - copied);
    rb_backref_set(match);
    return string_infect(result, subject);
}

static VALUE substitute_in_copy(int argc, const VALUE *argv, VALUE self, bool every_match) {
    struct substitution substitution = substitution_from(argc, argv, self, false);
    VALUE result = substitute(&substitution, every_match);
    return NIL_P(result) ? rb_str_dup(self) : result;
}

VALUE string_sub(int argc, VALUE *argv, VALUE self) {
    return substitute_in_copy(argc, argv, rb_block_given_p() ? rb_str_dup(self) : self, false);
}

VALUE string_gsub(int argc, VALUE *argv, VALUE self) {
    if (argc == 1) {
        RETURN_ENUMERATOR(self, argc, argv);
    }
    return substitute_in_copy(argc, argv, self, true);
}

/* This splices, so that a loop which eats a long String from the front stays linear. */
VALUE string_sub_bang(int argc, VALUE *argv, VALUE self) {
    struct substitution substitution = substitution_from(argc, argv, self, true);
    VALUE match = regexp_search(substitution.pattern, self, 0, false);
    if (NIL_P(match)) {
        rb_backref_set(Qnil);
        return Qnil;
    }
    long start = RMATCH_REGS(match)->beg[0];
    long length = RMATCH_REGS(match)->end[0] - start;
    VALUE replacement = replacement_for(&substitution, match);
    rb_backref_set(match);
    rb_str_update(self, start, length, replacement);
    return self;
}

VALUE string_gsub_bang(int argc, VALUE *argv, VALUE self) {
    if (argc == 1) {
        RETURN_ENUMERATOR(self, argc, argv);
    }
    struct substitution substitution = substitution_from(argc, argv, self, true);
    VALUE result = substitute(&substitution, true);
    if (NIL_P(result)) {
        return Qnil;
    }
    string_take_bytes(self, result);
    return self;
}

VALUE string_scan(VALUE self, VALUE pattern) {
    pattern = regexp_or_string(pattern);
    VALUE found = rb_block_given_p() ? Qnil : rb_ary_new();
    struct string_extent extent = string_extent_of(self);
    VALUE match = Qnil;
    for (VALUE next = regexp_search(pattern, self, 0, false); !NIL_P(next);) {
        match = next;
        VALUE subject = RMATCH(match)->str;
        long resume = match_resume_offset(match, pattern);
        VALUE item =
            RMATCH_REGS(match)->num_regs > 1 ? match_captures(match) : rb_reg_last_match(match);
        if (NIL_P(found)) {
            rb_backref_set(match);
            rb_yield(item);
            string_check_extent(self, extent);
        } else {
            rb_ary_push(found, item);
        }
        next = regexp_search(pattern, subject, resume, false);
    }
    rb_backref_set(match);
    return NIL_P(found) ? self : found;
}
