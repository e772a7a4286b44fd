/* Classes of ASCII bytes. Unlike <ctype.h>, these take any char and ignore the locale. */
#ifndef CORE_STRING_ASCII_H
#define CORE_STRING_ASCII_H

#include <stdbool.h>

static inline bool ascii_is_digit(int byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool ascii_is_upper(int byte) {
    return byte >= 'A' && byte <= 'Z';
}

static inline bool ascii_is_lower(int byte) {
    return byte >= 'a' && byte <= 'z';
}

static inline bool ascii_is_alnum(int byte) {
    return ascii_is_digit(byte) || ascii_is_upper(byte) || ascii_is_lower(byte);
}

static inline bool ascii_is_space(int byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool ascii_is_print(int byte) {
    return byte >= ' ' && byte <= '~';
}

static inline int ascii_to_lower(int byte) {
    return ascii_is_upper(byte) ? byte + ('a' - 'A') : byte;
}

static inline int ascii_to_upper(int byte) {
    return ascii_is_lower(byte) ? byte - ('a' - 'A') : byte;
}

#endif
