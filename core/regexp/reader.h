/* What the parts of the translator share: reading a pattern's source, and writing characters. */
#ifndef CORE_REGEXP_READER_H
#define CORE_REGEXP_READER_H

#include "core/regexp/dialect.h"

#pragma GCC visibility push(hidden)

#define INVALID_PATTERN "invalid regular expression"
#define PREMATURE_END "premature end of regular expression"

enum {
    END_OF_SOURCE = -1
};

struct reader {
    struct translation *translation;
    const unsigned char *next;
    const unsigned char *end;
    const unsigned char *extra_bytes; /* the code's re_mbctab */
    long options;                     /* as they are at `next` */
};

struct character {
    int length;
    unsigned char bytes[LONGEST_CHARACTER];
    bool is_numeric; /* written as a number, so it has no case */
};

/* reader.c */

static inline int reader_peek(const struct reader *reader) {
    return reader->next < reader->end ? *reader->next : END_OF_SOURCE;
}

static inline bool reader_accept(struct reader *reader, int byte) {
    bool found = reader_peek(reader) == byte;
    reader->next += found;
    return found;
}

/* The next byte. At the end it fails, and gives END_OF_SOURCE. */
int reader_take(struct reader *reader);

/* Records the first problem and skips to the end, so callers simply carry on. */
void reader_fail(struct reader *reader, const char *format, ...) RBSHIM_PRINTF(2, 3);
void reader_warn(const struct reader *reader, const char *message);

/* A character as it stands, and one whose backslash has been read. */
struct character reader_character(struct reader *reader);
struct character reader_escape(struct reader *reader);

/* charset.c. Each appends to the translation something that a quantifier can follow, but for a
 * multibyte write_character. */

void write_character(struct reader *reader, struct character character);
void write_any_character(struct reader *reader);

/* \w, \W, \s, \S, \d or \D. */
bool is_shorthand(int letter);
void write_shorthand(struct reader *reader, int letter);

/* Reads and writes a class whose "[" has been read. */
void translate_class(struct reader *reader);

#pragma GCC visibility pop

#endif
