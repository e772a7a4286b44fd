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

void match_init(void);

/* MatchData#captures. */
VALUE match_captures(VALUE match);

/* A Regexp as it is, what to_str gives, or else TypeError. The functions below take either as a
 * pattern, and a String matches itself. */
VALUE regexp_or_string(VALUE object);

/* rb_reg_search that returns a new MatchData or nil, and leaves $~ alone. Only a Regexp can be
 * sought backward. */
VALUE regexp_search(VALUE pattern, VALUE subject, long start, bool backward);

/* Where to seek the match after this one: at its end, or a character further if it is empty. */
long match_resume_offset(VALUE match, VALUE pattern);

/* The first offset from `start` on at which a character of $KCODE begins `needle`, or -1. */
long character_find(VALUE string, VALUE needle, long start);

/* The bytes in the character at `bytes`, by `table` (such as re_mbctab), at most `available`. */
static inline long character_length(const unsigned char *table, const char *bytes, long available) {
    long length = table[(unsigned char)*bytes] + 1;
    return length < available ? length : available;
}

#pragma GCC visibility pop

#endif
