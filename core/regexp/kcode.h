/* Multibyte characters, as 1.8 sees them: the first byte alone gives the length, and the other
 * bytes may be anything. A code is one of the MBCTYPE_ numbers. */
#ifndef CORE_REGEXP_KCODE_H
#define CORE_REGEXP_KCODE_H

#include "core/regexp/regexp.h"

#pragma GCC visibility push(hidden)

enum {
    BYTE_VALUES = UCHAR_MAX + 1,
    LONGEST_CHARACTER = 6,
    KCODE_UNSET = -1, /* in place of a code: whichever is current */
};

/* The code that re_mbctab describes, which is $KCODE outside rb_kcode_set_option. */
extern int kcode_current;

/* The re_mbctab of a code. */
const unsigned char *kcode_table(int code);

/* The code that a name such as "utf8" stands for, or KCODE_UNSET. Only its first letter counts. */
int kcode_from_name(const char *name);

/* "none", "euc", "sjis" or "utf8". */
const char *kcode_name(int code);

/* The start of the character that holds the byte at `offset`. */
long character_start(int code, const char *bytes, long length, long offset);

/* The first character start at or after `offset`, counting from the one at `start`. */
long character_align(int code, const char *bytes, long length, long start, long offset);

/* What each byte is compared as when case is ignored. */
extern const unsigned char *case_table;

void kcode_init(void);

#pragma GCC visibility pop

#endif
