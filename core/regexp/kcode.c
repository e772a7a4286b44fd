/* How text is read when matching: the character code ($KCODE) and case ($=). */
#include "core/regexp/kcode.h"

#include "core/regexp/pattern.h"
#include "core/string/ascii.h"
#include "core/string/string.h"

static const struct {
    const char *name;
    const char *global_name;
    struct {
        unsigned char first, last, extra_bytes;
    } leads[LONGEST_CHARACTER - 1];
} codes[] = {
    [MBCTYPE_ASCII] = {"none", "NONE", {{0}}},
    [MBCTYPE_EUC] = {"euc", "EUC", {{0x8e, 0x8e, 1}, {0x8f, 0x8f, 2}, {0xa1, 0xfe, 1}}},
    [MBCTYPE_SJIS] = {"sjis", "SJIS", {{0x81, 0x9f, 1}, {0xe0, 0xfc, 1}}},
    [MBCTYPE_UTF8] =
        {"utf8",
         "UTF8",
         {{0xc0, 0xdf, 1}, {0xe0, 0xef, 2}, {0xf0, 0xf7, 3}, {0xf8, 0xfb, 4}, {0xfc, 0xfd, 5}}},
};

static unsigned char tables[COUNT_OF(codes)][BYTE_VALUES];
static int global_code = MBCTYPE_ASCII;
static unsigned char ascii_case_table[BYTE_VALUES];

int kcode_current = MBCTYPE_ASCII;
const unsigned char *re_mbctab = tables[MBCTYPE_ASCII];
const unsigned char *case_table = ascii_case_table;
int ruby_ignorecase;

const unsigned char *kcode_table(int code) {
    return tables[code];
}

const char *kcode_name(int code) {
    return codes[code].name;
}

int kcode_from_name(const char *name) {
    for (int code = 0; code < (int)COUNT_OF(codes); code++) {
        if (ascii_to_lower(*name) == *codes[code].name) {
            return code;
        }
    }
    return KCODE_UNSET;
}

void re_mbcinit(int code) {
    if (code >= 0 && code < (int)COUNT_OF(codes)) {
        kcode_current = code;
        re_mbctab = tables[code];
    }
}

const char *rb_get_kcode(void) {
    return codes[global_code].global_name;
}

void rb_set_kcode(const char *name) {
    int code = name ? kcode_from_name(name) : KCODE_UNSET;
    global_code = code == KCODE_UNSET ? MBCTYPE_ASCII : code;
    re_mbcinit(global_code);
}

void rb_kcode_set_option(VALUE regexp) {
    re_mbcinit(pattern_own_code(regexp_pattern(regexp)));
}

void rb_kcode_reset_option(void) {
    re_mbcinit(global_code);
}

int rb_reg_mbclen2(unsigned int first_byte, VALUE regexp) {
    return tables[pattern_code(regexp_pattern(regexp))][first_byte & UCHAR_MAX] + 1;
}

long character_align(int code, const char *bytes, long length, long start, long offset) {
    if (code == MBCTYPE_ASCII) {
        return offset;
    }
    while (start < offset) {
        start += character_length(tables[code], bytes + start, length - start);
    }
    return start;
}

/* An offset, at or before the given one, where a character is sure to start. */
static long known_start(int code, const unsigned char *bytes, long offset) {
    long start = offset;
    if (code == MBCTYPE_UTF8) {
        while (start > 0 && offset - start < LONGEST_CHARACTER - 1 && bytes[start] >> 6 == 2) {
            start--;
        }
    } else {
        while (start > 0 && tables[code][bytes[start - 1]]) {
            start--;
        }
    }
    return start;
}

long character_start(int code, const char *bytes, long length, long offset) {
    if (offset <= 0 || offset >= length) {
        return offset;
    }
    long start = known_start(code, (const unsigned char *)bytes, offset);
    for (long next = start; next <= offset;) {
        start = next;
        next += character_length(tables[code], bytes + start, length - start);
    }
    return start;
}

long character_find(VALUE string, VALUE needle, long start) {
    const char *bytes = string_bytes(string);
    long length = RSTRING_LEN(string);
    for (;;) {
        long distance =
            rb_memsearch(RSTRING_PTR(needle), RSTRING_LEN(needle), bytes + start, length - start);
        if (distance < 0) {
            return -1;
        }
        long found = start + distance;
        start = character_align(kcode_current, bytes, length, start, found);
        if (start == found) {
            return found;
        }
    }
}

void re_set_casetable(const char *table) {
    case_table = table ? (const unsigned char *)table : ascii_case_table;
}

static VALUE get_kcode(ID name) {
    (void)name;
    return rb_str_new2(rb_get_kcode());
}

static void set_kcode(VALUE value, ID name) {
    (void)name;
    rb_set_kcode(StringValuePtr(value));
}

static VALUE get_ignorecase(ID name) {
    (void)name;
    return boolean(ruby_ignorecase);
}

static void set_ignorecase(VALUE value, ID name) {
    rb_warn("modifying %s is deprecated", rb_id2name(name));
    ruby_ignorecase = RTEST(value);
}

void kcode_init(void) {
    for (size_t code = 0; code < COUNT_OF(codes); code++) {
        for (size_t i = 0; i < COUNT_OF(codes[code].leads); i++) {
            int first = codes[code].leads[i].first;
            memset(tables[code] + first, codes[code].leads[i].extra_bytes,
                   (size_t)codes[code].leads[i].last - first + 1);
        }
    }
    for (int byte = 0; byte < BYTE_VALUES; byte++) {
        ascii_case_table[byte] = (unsigned char)ascii_to_lower(byte);
    }
    rb_define_virtual_variable("$KCODE", get_kcode, set_kcode);
    rb_define_virtual_variable("$-K", get_kcode, set_kcode);
    rb_define_virtual_variable("$=", get_ignorecase, set_ignorecase);
}
