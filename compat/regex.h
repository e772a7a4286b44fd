/* 1.8's interface to compiled patterns and multibyte characters. As in 1.8, it hides the C
 * library's header of the same name from extensions. */
#ifndef REGEX_H
#define REGEX_H

#include <stddef.h>

#include "defines.h"

#define re_adjust_startpos ruby_re_adjust_startpos
#define re_compile_fastmap ruby_re_compile_fastmap
#define re_compile_pattern ruby_re_compile_pattern
#define re_copy_registers ruby_re_copy_registers
#define re_free_pattern ruby_re_free_pattern
#define re_free_registers ruby_re_free_registers
#define re_match ruby_re_match
#define re_mbcinit ruby_re_mbcinit
#define re_search ruby_re_search
#define re_set_casetable ruby_re_set_casetable
#define register_info_type ruby_register_info_type

#ifndef RE_NREGS
#define RE_NREGS 10
#endif
#ifndef RE_DUP_MAX
#define RE_DUP_MAX 32767
#endif
#define BYTEWIDTH 8
#define RE_REG_MAX 255
#define RE_CHAR_CLASSES 512L

#define RE_OPTION_IGNORECASE 1L
#define RE_OPTION_EXTENDED 2L
#define RE_OPTION_MULTILINE 4L
#define RE_OPTION_SINGLELINE 8L
#define RE_OPTION_LONGEST 16L

/* Notes that 1.8's compiler left in `options`. They are never set here. */
#define RE_MAY_IGNORECASE 32L
#define RE_OPTIMIZE_ANCHOR 64L
#define RE_OPTIMIZE_EXACTN 128L
#define RE_OPTIMIZE_NO_BM 256L
#define RE_OPTIMIZE_BMATCH 512L

#define MBCTYPE_ASCII 0
#define MBCTYPE_EUC 1
#define MBCTYPE_SJIS 2
#define MBCTYPE_UTF8 3

RBSHIM_BEGIN_API

/* For each first byte, how many more bytes its character has in the current code. */
extern const unsigned char *re_mbctab;

void re_mbcinit(int code);

#undef ismbchar
#define ismbchar(c) re_mbctab[(unsigned char)(c)]
#define mbclen(c) (ismbchar(c) + 1)

typedef union {
    unsigned char *word;
    struct {
        unsigned is_active : 1;
        unsigned matched_something : 1;
    } bits;
} register_info_type;

/* A compiled pattern. Only `options` and `re_nsub` (the groups, counting the whole match) mean
 * anything to a caller. `buffer` is private, and the other fields keep the layout. */
struct re_pattern_buffer {
    char *buffer;
    int allocated;
    int used;
    char *fastmap;
    char *must;
    int *must_skip;
    long options;
    long re_nsub;
    char fastmap_accurate;
    char can_be_null;
    unsigned char **regstart;
    unsigned char **regend;
    unsigned char **old_regstart;
    unsigned char **old_regend;
    register_info_type *reg_info;
    unsigned char **best_regstart;
    unsigned char **best_regend;
};

/* Where each group of a match begins and ends, or -1. Start with all fields zero. */
struct re_registers {
    int allocated;
    int num_regs;
    int *beg;
    int *end;
};

typedef struct re_pattern_buffer regex_t;
typedef size_t regoff_t;

typedef struct {
    regoff_t rm_so;
    regoff_t rm_eo;
} regmatch_t;

/* Compiles with `pattern->options` and the current character code. Returns null or a message. */
const char *re_compile_pattern(const char *source, int length, struct re_pattern_buffer *pattern);
void re_compile_fastmap(struct re_pattern_buffer *pattern);

/* Frees `pattern` itself too. */
void re_free_pattern(struct re_pattern_buffer *pattern);

/* Tries each offset from `start` to `start + range`, and returns the one that matched. re_match
 * tries `start` alone, and returns the match's length. Both give -1 for none and -2 for failure. */
int re_search(struct re_pattern_buffer *pattern, const char *subject, int length, int start,
              int range, struct re_registers *registers);
int re_match(struct re_pattern_buffer *pattern, const char *subject, int length, int start,
             struct re_registers *registers);

/* Moves `start` out of the middle of a character, in the direction of `range`. */
int re_adjust_startpos(struct re_pattern_buffer *pattern, const char *subject, int length,
                       int start, int range);

/* Bytes with the same entry in `table` match each other in the patterns that are compiled from now
 * on to ignore case. */
void re_set_casetable(const char *table);

void re_copy_registers(struct re_registers *to, struct re_registers *from);
void re_free_registers(struct re_registers *registers);

RBSHIM_END_API

#endif
