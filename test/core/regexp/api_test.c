/* Regexps and matches from C: re.h, and the lower level of regex.h. */
#include "re.h"
#include "test/support/runtime.h"

RUNTIME_SUITE(regexp_api);

enum {
    KCODE_UTF8 = 64
};

static VALUE regexp(const char *source, int options) {
    return rb_reg_new(source, (long)strlen(source), options);
}

static Regexp *compiled(const char *source, long options) {
    Regexp *pattern = xcalloc(1, sizeof *pattern);
    pattern->options = options;
    cr_assert_null(re_compile_pattern(source, (int)strlen(source), pattern));
    return pattern;
}

Test(regexp_api, a_search_sets_the_last_match) {
    VALUE subject = rb_str_new2("xaby");
    cr_assert_eq(rb_reg_search(regexp("(a)(z)?(b)", 0), subject, 0, false), 1);
    VALUE match = rb_backref_get();
    rb_match_busy(match);
    assert_inspects(rb_reg_last_match(match), "\"ab\"");
    assert_inspects(rb_reg_nth_match(-3, match), "\"a\"");
    assert_inspects(rb_reg_match_pre(match), "\"x\"");
    assert_inspects(rb_reg_match_post(match), "\"y\"");
    assert_inspects(rb_reg_match_last(match), "\"b\"");
    cr_assert_eq(rb_reg_nth_defined(2, match), Qfalse);
    cr_assert_eq(rb_reg_nth_defined(4, match), Qnil);
    assert_inspects(rb_reg_regsub(rb_str_new2("\\3\\1\\'"), subject, RMATCH(match)->regs),
                    "\"bay\"");
}

Test(regexp_api, a_backward_match_may_run_past_its_starting_point) {
    cr_assert_eq(rb_reg_search(regexp("abc", 0), rb_str_new2("abcabc"), 4, true), 3);
}

Test(regexp_api, matching_takes_a_string_or_the_last_line) {
    VALUE pattern = rb_reg_regcomp(rb_reg_quote(rb_str_new2(".")));
    cr_assert_eq(rb_reg_match(pattern, rb_str_new2("a.")), INT2FIX(1));
    cr_assert_eq(rb_reg_match2(pattern), Qnil);
    rb_lastline_set(rb_str_new2("ab."));
    cr_assert_eq(rb_reg_match2(pattern), INT2FIX(2));
}

Test(regexp_api, the_layout_shows_options_source_and_groups) {
    VALUE pattern = regexp("(a)", RE_OPTION_MULTILINE | KCODE_UTF8);
    cr_assert_eq(RREGEXP(pattern)->ptr->options, RE_OPTION_MULTILINE);
    cr_assert_eq(RREGEXP(pattern)->ptr->re_nsub, 2);
    cr_assert_str_eq(RREGEXP(pattern)->str, "(a)");
    cr_assert_eq(rb_reg_options(pattern), RE_OPTION_MULTILINE | KCODE_UTF8);
}

Test(regexp_api, a_regexps_code_can_be_made_current_for_a_while) {
    VALUE pattern = regexp(".", KCODE_UTF8);
    cr_assert_eq(mbclen2(0xe3, pattern), 3);
    cr_assert_eq(rb_reg_adjust_startpos(pattern, rb_str_new2("\xc3\xa9!"), 1, false), 2);
    cr_assert_eq(rb_reg_adjust_startpos(pattern, rb_str_new2("\xc3\xa9!"), 1, true), 0);
    rb_kcode_set_option(pattern);
    cr_assert_eq(mbclen(0xe3), 3);
    cr_assert_str_eq(rb_get_kcode(), "NONE");
    rb_kcode_reset_option();
    cr_assert_eq(mbclen(0xe3), 1);
}

Test(regexp_api, a_bare_pattern_fills_the_callers_registers) {
    Regexp *pattern = compiled("b(c+)", 0);
    struct re_registers registers = {0};
    struct re_registers copy = {0};
    re_compile_fastmap(pattern);
    cr_assert_eq(re_search(pattern, "aabcc", 5, 0, 1, &registers), -1);
    cr_assert_eq(re_search(pattern, "aabcc", 5, 0, 2, &registers), 2);
    cr_assert_eq(re_match(pattern, "aabcc", 5, 2, NULL), 3);
    re_copy_registers(&copy, &registers);
    re_free_registers(&registers);
    cr_assert(copy.num_regs == 2 && copy.beg[1] == 3 && copy.end[1] == 5);
    re_free_registers(&copy);
    re_free_pattern(pattern);
}

Test(regexp_api, a_bad_bare_pattern_gives_a_message) {
    Regexp pattern = {0};
    cr_assert_str_eq(re_compile_pattern("a)", 2, &pattern), "unmatched )");
}

Test(regexp_api, a_bare_pattern_follows_the_current_code_and_case_table) {
    static char digits_alike[UCHAR_MAX + 1];
    for (int byte = 0; byte <= UCHAR_MAX; byte++) {
        digits_alike[byte] = (char)(byte >= '0' && byte <= '9' ? '0' : byte);
    }
    re_set_casetable(digits_alike);
    re_mbcinit(MBCTYPE_SJIS);
    Regexp *pattern = compiled(".1", RE_OPTION_IGNORECASE);
    cr_assert_eq(re_match(pattern, "\x83\\7", 3, 0, NULL), 3);
    cr_assert_eq(re_adjust_startpos(pattern, "\x83\\7", 3, 1, 1), 2);
    re_free_pattern(pattern);
}

Test(regexp_api, a_match_can_be_built_by_hand) {
    NEWOBJ(match, struct RMatch);
    OBJSETUP(match, rb_cMatch, T_MATCH);
    match->regs = xcalloc(1, sizeof *match->regs);
    match->str = rb_str_new2("abc");
    re_search(RREGEXP(regexp("(b)", 0))->ptr, "abc", 3, 0, 3, match->regs);
    rb_gc();
    assert_inspects((VALUE)match, "#<MatchData \"b\" 1:\"b\">");
}
