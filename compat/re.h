/* MatchData's layout, and searching with a Regexp from C. */
#ifndef RE_H
#define RE_H

#include <stdio.h>
#include <sys/types.h>

#include "regex.h"
#include "ruby.h"

RBSHIM_BEGIN_API

typedef struct re_pattern_buffer Regexp;

struct RMatch {
    struct RBasic basic;
    VALUE str;
    struct re_registers *regs;
};

#define RMATCH(v) ((rbshim_match)RBSHIM_EXPOSE(v))
#define RMATCH_REGS(v) (RMATCH(v)->regs)

/* $= */
RUBY_EXTERN int ruby_ignorecase;

/* Sets $~, and returns the offset of the match or -1. */
long rb_reg_search(VALUE regexp, VALUE string, long start, long backward);
long rb_reg_adjust_startpos(VALUE regexp, VALUE string, long start, long backward);

/* `replacement` with \1, \& and the like filled in from `subject`. */
VALUE rb_reg_regsub(VALUE replacement, VALUE subject, struct re_registers *registers);
VALUE rb_reg_regcomp(VALUE source);
VALUE rb_reg_quote(VALUE text);
void rb_match_busy(VALUE match);
int rb_reg_mbclen2(unsigned int first_byte, VALUE regexp);

#define mbclen2(first_byte, regexp) rb_reg_mbclen2(first_byte, regexp)

RBSHIM_END_API

#endif
