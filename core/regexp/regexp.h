/* Regexps, beyond the public API in re.h. */
#ifndef CORE_REGEXP_REGEXP_H
#define CORE_REGEXP_REGEXP_H

#include "core/builtin.h"
#include "re.h"

#pragma GCC visibility push(hidden)

/* The options of rb_reg_new and rb_reg_options are RE_OPTION_IGNORECASE, RE_OPTION_EXTENDED,
 * RE_OPTION_MULTILINE and at most one of these. With none, the Regexp follows $KCODE. */
enum {
    REGEXP_KCODE_NONE = 16, /* /n */
    REGEXP_KCODE_EUC = 32,  /* /e */
    REGEXP_KCODE_SJIS = 48, /* /s */
    REGEXP_KCODE_UTF8 = 64, /* /u */
    REGEXP_KCODE_MASK = 112,
};

/* rb_reg_new for a literal, which Regexp#initialize cannot change. For an invalid pattern it
 * returns nil, and sets `*problem` to a String such as "unmatched (: /(/". */
VALUE regexp_literal_new(const char *source, long length, int options, VALUE *problem);

/* A MatchData for `subject`, whose `count` groups are all unset. It needs no finalisation. */
VALUE match_new(VALUE subject, int count);

/* rb_reg_search that returns a new MatchData or nil, and leaves $~ alone. */
VALUE regexp_search(VALUE regexp, VALUE subject, long start, bool backward);

/* A Regexp as it is, a String as the Regexp that matches it, or else TypeError. With `literally`
 * false the String is a pattern. */
VALUE regexp_from(VALUE pattern, bool literally);

/* The bytes in the character at `bytes`, by `table` (such as re_mbctab), at most `available`. */
static inline long character_length(const unsigned char *table, const char *bytes, long available) {
    long length = table[(unsigned char)*bytes] + 1;
    return length < available ? length : available;
}

/* The re_mbctab of a Regexp's own character code, or else the current one. */
const unsigned char *regexp_character_table(VALUE regexp);

#pragma GCC visibility pop

#endif
