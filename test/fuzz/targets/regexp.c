/* The translation of patterns. The input is a byte of options, a pattern, a NUL and a subject. */
#include "core/regexp/regexp.h"
#include "core/regexp/pattern.h"
#include "test/fuzz/targets/target.h"

/* Some patterns backtrack for ever. */
enum {
    BUDGET = 2000
};

static VALUE compile(VALUE regexp) {
    re_compile_fastmap(RREGEXP(regexp)->ptr);
    return regexp;
}

static void search_check(VALUE regexp, struct sample subject) {
    Regexp *pattern = RREGEXP(regexp)->ptr;
    long length = (long)subject.length;
    struct engine_query query = {.subject = subject.start, .length = length, .budget = BUDGET};
    long found = pattern_search(pattern, &query, length);
    for (long group = 0; found >= 0 && group < pattern->re_nsub; group++) {
        property_require(query.starts[group] <= query.ends[group] && query.ends[group] <= length,
                         "each group lies inside the subject");
    }
}

static bool regexp_run(struct sample input) {
    if (input.length == 0) {
        return false;
    }
    int options = input.start[0] & 7;
    options |= REGEXP_KCODE_NONE * (1 + (input.start[0] >> 3 & 3));
    input = (struct sample){input.start + 1, input.length - 1};
    struct sample source = sample_take_field(&input);

    ruby_verbose = Qnil;
    VALUE problem = Qnil;
    VALUE regexp = regexp_literal_new(source.start, (long)source.length, options, &problem);
    if (NIL_P(regexp)) {
        property_require(RSTRING_LEN(problem) > 0, "a refusal gives a reason");
        return false;
    }
    rb_inspect(regexp);
    rb_obj_as_string(regexp);
    property_require(result_of(compile, regexp) != Qundef, "the engine accepts a translation");
    search_check(regexp, input);
    RB_GC_GUARD(regexp);
    return true;
}

static const struct sample seeds[] = {
    SEED("@^(a|b+?)*\\1c{2,3}(?:d{,1}|e{2})?$\0abbcc"),
    SEED("A[^a-f\\d[:upper:]\\]-][\\w\\s\\b]\\W\\S\\D\0z 1.x"),
    SEED("B \\A a # note\n (?#text) (?i-x: b) (?m) . \\Z\0a b\n"),
    SEED("D\\G(?=a)(?!b)(?>a*)\\b\\B\\<\\>\\z\0aa"),
    SEED("@\\101\\x41\\cA\\C-a\\M-a\\M-\\C-a\\e\\n\\0\0AA"),
    SEED("X[\xc3\xa0-\xe2\x82\xac]+\xc3\xa9?.\0\xc3\xa9z"),
    SEED("P[^\x95\x5c]\x83\x41*\0\x95\x5cz"),
    SEED("I\xa4\xa2[\xa4\xa1-\xa4\xf3]\0\xa4\xa2\xa4\xa4"),
    {0},
};

const struct target regexp_target = {"regexp", regexp_run, seeds};
