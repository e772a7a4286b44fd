/* The three spellings of an access mode: text such as "r+", open(2)'s flags and FMODE_ bits. */
#include "core/io/internal.h"

#include <fcntl.h>

static _Noreturn void mode_refuse(const char *mode) {
    rb_raise(rb_eArgError, "illegal access mode %s", mode);
}

int rb_io_mode_flags(const char *mode) {
    int bits;
    switch (mode[0]) {
    case 'r':
        bits = FMODE_READABLE;
        break;
    case 'w':
        bits = FMODE_WRITABLE | FMODE_CREATE;
        break;
    case 'a':
        bits = FMODE_WRITABLE | FMODE_CREATE | FMODE_APPEND;
        break;
    default:
        mode_refuse(mode);
    }
    const char *rest = mode + 1;
    for (; *rest == 'b' || *rest == '+'; rest++) {
        bits |= *rest == 'b' ? FMODE_BINMODE : FMODE_READWRITE;
    }
    if (*rest == ':') {
        rb_warn("encoding options not supported in 1.8: %s", mode);
    } else if (*rest) {
        mode_refuse(mode);
    }
    return bits;
}

int rb_io_modenum_flags(int flags) {
    static const int access[O_ACCMODE + 1] = {
        [O_RDONLY] = FMODE_READABLE,
        [O_WRONLY] = FMODE_WRITABLE,
        [O_RDWR] = FMODE_READWRITE,
    };
    return access[flags & O_ACCMODE] | (flags & O_APPEND ? FMODE_APPEND : 0) |
           (flags & O_CREAT ? FMODE_CREATE : 0);
}

int open_flags_from_mode(int mode) {
    if (!(mode & FMODE_WRITABLE)) {
        return O_RDONLY;
    }
    int flags = mode & FMODE_READABLE ? O_RDWR : O_WRONLY;
    if (mode & FMODE_APPEND) {
        return flags | O_CREAT | O_APPEND;
    }
    return (mode & FMODE_CREATE) || flags == O_WRONLY ? flags | O_CREAT | O_TRUNC : flags;
}

int open_flags_from_text(const char *mode) {
    return open_flags_from_mode(rb_io_mode_flags(mode));
}

int open_flags_from_value(VALUE mode) {
    if (FIXNUM_P(mode)) {
        return (int)FIX2INT(mode);
    }
    SafeStringValue(mode);
    return open_flags_from_text(StringValueCStr(mode));
}

const char *mode_text(int mode) {
    switch (mode & FMODE_READWRITE) {
    case FMODE_READABLE:
        return "r";
    case FMODE_WRITABLE:
        return mode & FMODE_APPEND ? "a" : "w";
    case FMODE_READWRITE:
        return mode & FMODE_APPEND ? "a+" : "r+";
    default:
        rb_raise(rb_eArgError, "illegal access modenum %o", (unsigned)O_ACCMODE);
    }
}
