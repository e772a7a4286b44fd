/* Writing patterns: a Regexp as a literal or as part of another, and text as a pattern. */
#include "core/regexp/source.h"

#include "core/regexp/dialect.h"
#include "core/regexp/pattern.h"
#include "core/string/ascii.h"
#include "core/string/string.h"

/* Appends the source as it would stand between slashes. */
static void append_source(VALUE text, const char *source, long length) {
    for (long i = 0; i < length;) {
        long size = character_length(re_mbctab, source + i, length - i);
        if (source[i] == '\\' && i + 1 < length) {
            size += character_length(re_mbctab, source + i + 1, length - i - 1);
        }
        if (source[i] == '/') {
            rb_str_cat2(text, "\\/");
        } else if (ismbchar(source[i]) || ascii_is_print(source[i]) || ascii_is_space(source[i])) {
            rb_str_cat(text, source + i, size);
        } else {
            string_append_octal(text, (unsigned char)source[i]);
        }
        i += size;
    }
}

static void append_options(VALUE text, long options) {
    for (const char *letter = "mix"; *letter; letter++) {
        if (options & dialect_option_named(*letter)) {
            string_append_byte(text, *letter);
        }
    }
}

void source_explain(VALUE problem, const char *source, long length) {
    rb_str_cat2(problem, ": /");
    append_source(problem, source, length);
    string_append_byte(problem, '/');
}

VALUE regexp_inspect(VALUE self) {
    const Regexp *pattern = regexp_pattern(self);
    VALUE text = rb_str_buf_new2("/");
    append_source(text, RREGEXP_SRC_PTR(self), RREGEXP_SRC_LEN(self));
    string_append_byte(text, '/');
    append_options(text, pattern->options);
    if (pattern_own_code(pattern) != KCODE_UNSET) {
        string_append_byte(text, *kcode_name(pattern_own_code(pattern)));
    }
    OBJ_INFECT(text, self);
    return text;
}

/* Moves a leading "(?on-off" into the options, and returns the byte that follows it, or 0. */
static char absorb_options(struct translation *pattern) {
    bool turning_off = false;
    for (long i = 2; i < pattern->length; i++) {
        char letter = pattern->source[i];
        long option = dialect_option_named(letter);
        if (option) {
            pattern->options = turning_off ? pattern->options & ~option : pattern->options | option;
        } else if (letter == '-' && !turning_off) {
            turning_off = true;
        } else {
            pattern->source += i + 1;
            pattern->length -= i + 1;
            return letter;
        }
    }
    return 0;
}

/* The same pattern without the option groups that cover all of it, so that embedding a Regexp
 * again and again does not pile them up. */
static struct translation unwrapped(struct translation whole) {
    struct translation inner = whole;
    while (inner.length >= 4 && memcmp(inner.source, "(?", 2) == 0) {
        char terminator = absorb_options(&inner);
        if (terminator == ':' && inner.length > 0 && inner.source[--inner.length] == ')') {
            dialect_translate(&inner);
            return NIL_P(inner.problem) ? inner : whole;
        }
        if (terminator != ')') {
            return whole;
        }
    }
    return inner;
}

VALUE regexp_to_s(VALUE self) {
    const Regexp *pattern = regexp_pattern(self);
    struct translation body = unwrapped((struct translation){
        .source = RREGEXP_SRC_PTR(self),
        .length = RREGEXP_SRC_LEN(self),
        .options = pattern->options & PATTERN_OPTIONS,
        .code = pattern_code(pattern),
        .only_checks = true,
    });
    VALUE text = rb_str_buf_new2("(?");
    append_options(text, body.options);
    if (body.options != PATTERN_OPTIONS) {
        string_append_byte(text, '-');
        append_options(text, ~body.options);
    }
    string_append_byte(text, ':');
    append_source(text, body.source, body.length);
    string_append_byte(text, ')');
    OBJ_INFECT(text, self);
    return text;
}

/* What follows the backslash that a byte needs in a pattern, or 0 if it needs none. */
static char quoted_form(char byte) {
    static const char letters[BYTE_VALUES] = {
        ['\t'] = 't', ['\n'] = 'n', ['\f'] = 'f', ['\r'] = 'r'};
    return byte && strchr("\\^$.|?*+()[]{}-# ", byte) ? byte : letters[(unsigned char)byte];
}

VALUE source_quote(VALUE text, int code) {
    const char *bytes = RSTRING_PTR(text);
    long length = RSTRING_LEN(text);
    VALUE quoted = rb_str_buf_new(length);
    for (long i = 0; i < length;) {
        long size = character_length(kcode_table(code), bytes + i, length - i);
        char letter = quoted_form(bytes[i]);
        if (letter) {
            rb_str_cat(quoted, (char[]){'\\', letter}, 2);
        } else {
            rb_str_cat(quoted, bytes + i, size);
        }
        i += size;
    }
    OBJ_INFECT(quoted, text);
    return quoted;
}

VALUE rb_reg_quote(VALUE text) {
    return source_quote(text, kcode_current);
}
