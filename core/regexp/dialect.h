/* Translating 1.8's patterns for the engine.
 *
 * The translation describes bytes, in a small part of Oniguruma's syntax. Case, character classes
 * and multibyte characters are all spelled out, so the engine's own ideas of them never apply, and
 * no input is invalid to it. In UTF-8, for example, [^a] becomes
 *
 *     (?>[single bytes but a]|[\xc0-\xdf](?m:.)|[\xe0-\xef](?m:.){2}|...)
 */
#ifndef CORE_REGEXP_DIALECT_H
#define CORE_REGEXP_DIALECT_H

#include "core/regexp/kcode.h"

#pragma GCC visibility push(hidden)

/* How deep groups and repeats may be nested. The engine's compiler recurses on them. */
enum {
    DIALECT_NESTING_LIMIT = 256
};

struct translation {
    /* What is asked. */
    const char *source;
    long length;
    long options;
    int code;
    bool warns;
    bool only_checks; /* `text` is not wanted, and may be left incomplete */
    long origin; /* \G's place, counting back from 1 at the end; 0 is where the engine starts */

    /* The answer: a String in `text`, or else one in `problem`, and nil in the other. */
    VALUE text;
    VALUE problem;
    int group_count; /* with the whole match */
    bool mentions_origin;
};

void dialect_translate(struct translation *translation);

/* The RE_OPTION_ bit that "i", "m" or "x" stands for, or 0. */
long dialect_option_named(int letter);

#pragma GCC visibility pop

#endif
