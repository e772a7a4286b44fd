/* Compiled patterns, which regex.h calls struct re_pattern_buffer.
 *
 * A pattern is checked when it is made, but compiled for the engine only when it is first searched
 * with, and again whenever $KCODE or $= has changed its meaning. */
#ifndef CORE_REGEXP_PATTERN_H
#define CORE_REGEXP_PATTERN_H

#include "core/regexp/engine.h"
#include "core/regexp/kcode.h"

#pragma GCC visibility push(hidden)

enum {
    PATTERN_OPTIONS = RE_OPTION_IGNORECASE | RE_OPTION_EXTENDED | RE_OPTION_MULTILINE
};

/* Gives a pattern a new source, and a code of its own or KCODE_UNSET. Returns nil, or a String
 * that says what is wrong, in which case the pattern is as it was. */
VALUE pattern_define(Regexp *pattern, const char *source, long length, long options, int code);

/* The pattern's own code or KCODE_UNSET, and the code that it is read in now. */
int pattern_own_code(const Regexp *pattern);
int pattern_code(const Regexp *pattern);

/* engine_search at each character from `query->start` to `last`, in either direction. It raises
 * RegexpError if the pattern makes no sense in the current code. */
long pattern_search(Regexp *pattern, struct engine_query *query, long last);

/* Sets `count` groups. */
void registers_set(struct re_registers *registers, int count, const int *starts, const int *ends);

/* The highest group that took part in the match, or else 0. */
int registers_last_group(const struct re_registers *registers);

/* From regexp.c: the pattern of a Regexp, or TypeError if it has none yet. */
Regexp *regexp_pattern(VALUE regexp);

#pragma GCC visibility pop

#endif
