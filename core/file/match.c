/* Matching names against shell patterns. The C library's fnmatch will not do: it has no `**`, knows
 * character classes, and follows the locale. */
#include "core/file/internal.h"

#include <ctype.h>

static int fold(char character, int flags) {
    unsigned char byte = (unsigned char)character;
    return (flags & MATCH_CASEFOLD) && ISUPPER(byte) ? tolower(byte) : byte;
}

/* Steps over a backslash that quotes the next character, or that is last and means nothing. */
static const char *unquote(const char *pattern, int flags) {
    return pattern + (pattern[0] == '\\' && !(flags & MATCH_NO_ESCAPE));
}

static bool ends_name(char character, int flags) {
    return character == '\0' || (character == '/' && (flags & MATCH_PATHNAME));
}

/* `set` follows a "[". Returns what follows the "]" if the character is accepted, or else null. */
static const char *match_set(const char *set, char character, int flags) {
    bool negated = *set == '!' || *set == '^';
    bool found = false;
    int wanted = fold(character, flags);
    for (set += negated; *set != ']'; set++) {
        const char *low = unquote(set, flags);
        if (!*low) {
            return NULL;
        }
        set = low[1] == '-' && low[2] != ']' ? unquote(low + 2, flags) : low;
        if (!*set) {
            return NULL;
        }
        found |= fold(*low, flags) <= wanted && wanted <= fold(*set, flags);
    }
    return found != negated ? set + 1 : NULL;
}

/* The rest of the pattern if its first element accepts the character, or else null. */
static const char *match_character(const char *pattern, char character, int flags) {
    if (*pattern == '?') {
        return pattern + 1;
    }
    if (*pattern == '[') {
        return match_set(pattern + 1, character, flags);
    }
    pattern = unquote(pattern, flags);
    return fold(*pattern, flags) == fold(character, flags) ? pattern + 1 : NULL;
}

struct cursor {
    const char *pattern;
    const char *text;
};

/* Matches one name, or everything without MATCH_PATHNAME, and leaves the cursor at its end. Only
 * the latest star is ever given more text, since an earlier one could gain nothing by it. */
static bool match_name(struct cursor *cursor, int flags) {
    struct cursor at = *cursor;
    struct cursor star = {0};
    if (*at.text == '.' && !(flags & MATCH_DOT) && *unquote(at.pattern, flags) != '.') {
        return false;
    }
    for (;;) {
        if (*at.pattern == '*') {
            at.pattern++;
            star = at;
            continue;
        }
        if (ends_name(*at.text, flags)) {
            *cursor = (struct cursor){unquote(at.pattern, flags), at.text};
            return ends_name(*cursor->pattern, flags);
        }
        const char *rest = match_character(at.pattern, *at.text, flags);
        if (rest) {
            at = (struct cursor){rest, at.text + 1};
        } else if (star.pattern) {
            star.text++;
            at = star;
        } else {
            return false;
        }
    }
}

/* The same idea one level up: the latest `**` takes one more directory after each failure. */
bool pattern_matches(const char *pattern, const char *text, int flags) {
    struct cursor at = {pattern, text};
    struct cursor stars = {0};
    for (;;) {
        if ((flags & MATCH_PATHNAME) && strncmp(at.pattern, "**/", 3) == 0) {
            at.pattern += 3;
            stars = at;
            continue;
        }
        if (match_name(&at, flags) && *at.pattern == *at.text) {
            if (!*at.text) {
                return true;
            }
            at = (struct cursor){at.pattern + 1, at.text + 1};
            continue;
        }
        const char *slash = stars.text ? strchr(stars.text, '/') : NULL;
        if (!slash || (*stars.text == '.' && !(flags & MATCH_DOT))) {
            return false;
        }
        stars.text = slash + 1;
        at = stars;
    }
}

static VALUE file_fnmatch(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 2, 3);
    int flags = argc == 3 ? (int)NUM2INT(argv[2]) : 0;
    StringValue(argv[0]);
    StringValue(argv[1]);
    return boolean(pattern_matches(StringValuePtr(argv[0]), StringValuePtr(argv[1]), flags));
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("fnmatch", file_fnmatch),
    SINGLETON_METHOD("fnmatch?", file_fnmatch),
};

void file_match_init(void) {
    METHODS_DEFINE(rb_cFile, methods);
}
