/* Searching a String, and filling in a replacement from what was found. */
#include "core/dispatch/interrupt.h"
#include "core/regexp/pattern.h"
#include "core/string/ascii.h"
#include "core/string/string.h"

/* The engine cannot be interrupted, but it can give up. A search that has backtracked this often
 * lets signals and other threads run, and starts again with twice the budget. */
enum {
    FIRST_BUDGET = 1 << 24
};

VALUE regexp_or_string(VALUE object) {
    VALUE pattern = has_type(object, T_REGEXP) ? object : rb_check_string_type(object);
    if (NIL_P(pattern)) {
        Check_Type(object, T_REGEXP);
    }
    return pattern;
}

static VALUE match_from(VALUE subject, int count, const int *starts, const int *ends) {
    VALUE match = match_new(subject, count);
    registers_set(RMATCH_REGS(match), count, starts, ends);
    return match;
}

static VALUE search_text(VALUE text, VALUE subject, long start) {
    int found = (int)character_find(subject, text, start);
    return found < 0 ? Qnil : match_from(subject, 1, &found, &(int){found + RSTRING_LEN(text)});
}

static VALUE search_regexp(VALUE regexp, VALUE subject, long start, bool backward) {
    for (unsigned long budget = FIRST_BUDGET;; budget *= 2) {
        Regexp *pattern = regexp_pattern(regexp);
        struct engine_query query = {
            .subject = string_bytes(subject),
            .length = RSTRING_LEN(subject),
            .start = start,
            .budget = budget,
        };
        switch (pattern_search(pattern, &query, backward ? 0 : query.length)) {
        case ENGINE_NO_MATCH:
            return Qnil;
        case ENGINE_FAILED:
            rb_memerror();
        case ENGINE_OVER_BUDGET:
            subject = string_frozen_copy(subject);
            interrupts_check();
            break;
        default:
            return match_from(subject, (int)pattern->re_nsub, query.starts, query.ends);
        }
    }
}

VALUE regexp_search(VALUE pattern, VALUE subject, long start, bool backward) {
    if (start < 0 || start > RSTRING_LEN(subject)) {
        return Qnil;
    }
    if (RSTRING_LEN(subject) > INT_MAX) {
        rb_raise(rb_eRegexpError, "string too long to match (%ld bytes)", RSTRING_LEN(subject));
    }
    VALUE match = has_type(pattern, T_STRING) ? search_text(pattern, subject, start)
                                              : search_regexp(pattern, subject, start, backward);
    OBJ_INFECT(match, pattern);
    return match;
}

long match_resume_offset(VALUE match, VALUE pattern) {
    VALUE subject = RMATCH(match)->str;
    long end = RMATCH_REGS(match)->end[0];
    if (end > RMATCH_REGS(match)->beg[0]) {
        return end;
    }
    if (end == RSTRING_LEN(subject)) {
        return end + 1;
    }
    int code = has_type(pattern, T_STRING) ? kcode_current : pattern_code(regexp_pattern(pattern));
    return character_align(code, RSTRING_PTR(subject), RSTRING_LEN(subject), end, end + 1);
}

long rb_reg_search(VALUE regexp, VALUE string, long start, long backward) {
    VALUE match = regexp_search(regexp, string, start, backward);
    rb_backref_set(match);
    return NIL_P(match) ? -1 : RMATCH_REGS(match)->beg[0];
}

long rb_reg_adjust_startpos(VALUE regexp, VALUE string, long start, long backward) {
    Regexp *pattern = regexp_pattern(regexp);
    if (start < 0 || start > RSTRING_LEN(string) || RSTRING_LEN(string) > INT_MAX) {
        return start;
    }
    return re_adjust_startpos(pattern, RSTRING_PTR(string), (int)RSTRING_LEN(string), (int)start,
                              backward ? -1 : 1);
}

VALUE rb_reg_match(VALUE regexp, VALUE string) {
    if (NIL_P(string)) {
        rb_backref_set(Qnil);
        return Qnil;
    }
    long found = rb_reg_search(regexp, StringValue(string), 0, false);
    return found < 0 ? Qnil : LONG2FIX(found);
}

VALUE rb_reg_match2(VALUE regexp) {
    VALUE line = rb_lastline_get();
    return rb_reg_match(regexp, has_type(line, T_STRING) ? line : Qnil);
}

/* Registers from an extension may be stale, so they are kept inside the subject. */
static void append_between(VALUE result, VALUE subject, long start, long end) {
    if (start >= 0 && start < end && end <= RSTRING_LEN(subject)) {
        rb_str_cat(result, RSTRING_PTR(subject) + start, end - start);
    }
}

static void append_group(VALUE result, VALUE subject, const struct re_registers *registers,
                         int group) {
    if (group < registers->num_regs) {
        append_between(result, subject, registers->beg[group], registers->end[group]);
    }
}

/* Appends what a backslash and `letter` stand for. False if they stand for themselves. */
static bool append_reference(VALUE result, VALUE subject, const struct re_registers *registers,
                             char letter) {
    if (ascii_is_digit(letter) || letter == '&') {
        append_group(result, subject, registers, letter == '&' ? 0 : letter - '0');
    } else if (letter == '`') {
        append_between(result, subject, 0, registers->beg[0]);
    } else if (letter == '\'') {
        append_between(result, subject, registers->end[0], RSTRING_LEN(subject));
    } else if (letter == '+') {
        int group = registers_last_group(registers);
        append_group(result, subject, registers, group > 0 ? group : INT_MAX);
    } else if (letter == '\\') {
        string_append_byte(result, '\\');
    } else {
        return false;
    }
    return true;
}

VALUE rb_reg_regsub(VALUE replacement, VALUE subject, struct re_registers *registers) {
    const char *bytes = string_bytes(replacement);
    long length = RSTRING_LEN(replacement);
    if (!memchr(bytes, '\\', (size_t)length)) {
        return replacement;
    }
    VALUE result = rb_str_buf_new(length);
    for (long i = 0; i < length;) {
        long size = character_length(re_mbctab, bytes + i, length - i);
        if (bytes[i] == '\\' && i + 1 < length &&
            append_reference(result, subject, registers, bytes[i + 1])) {
            size = 2;
        } else {
            rb_str_cat(result, bytes + i, size);
        }
        i += size;
    }
    OBJ_INFECT(result, replacement);
    return result;
}
