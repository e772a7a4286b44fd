/* Translating whatever matches one character: a literal, ".", \w and its like, or a [class]. */
#include "core/regexp/reader.h"
#include "core/string/ascii.h"
#include "core/string/string.h"

#include <ctype.h>

#define ANY_BYTE "(?m:.)"

struct charset {
    bool bytes[BYTE_VALUES]; /* a first byte in here matches alone, without its character */
    bool has_all_multibyte;
    VALUE multibyte; /* alternatives, each with a "|" after it; or 0 */
};

/* Writing. */

static void write_byte(VALUE text, int byte) {
    static const char digits[] = "0123456789abcdef";
    if (ascii_is_alnum(byte)) {
        string_append_byte(text, byte);
    } else {
        rb_str_cat(text, (char[]){'\\', 'x', digits[byte >> 4], digits[byte & 15]}, 4);
    }
}

static bool is_empty(const bool bytes[BYTE_VALUES]) {
    return !memchr(bytes, true, BYTE_VALUES);
}

static const bool *find(const bool *start, const bool *end, bool wanted) {
    const bool *found = memchr(start, wanted, (size_t)(end - start));
    return found ? found : end;
}

static void write_bytes(VALUE text, const bool bytes[BYTE_VALUES]) {
    if (is_empty(bytes)) {
        rb_str_cat2(text, "[^\\x00-\\xff]");
        return;
    }
    const bool *end = bytes + BYTE_VALUES;
    string_append_byte(text, '[');
    for (const bool *run = find(bytes, end, true); run < end; run = find(run, end, true)) {
        write_byte(text, (int)(run - bytes));
        run = find(run, end, false);
        string_append_byte(text, '-');
        write_byte(text, (int)(run - bytes) - 1);
    }
    string_append_byte(text, ']');
}

/* The alternative, if any, for whole characters of one length that start with one of `leads`. */
static void write_leads(const struct reader *reader, VALUE text, const bool leads[BYTE_VALUES],
                        int length) {
    bool chosen[BYTE_VALUES];
    for (int byte = 0; byte < BYTE_VALUES; byte++) {
        chosen[byte] = leads[byte] && reader->extra_bytes[byte] == length - 1;
    }
    if (is_empty(chosen)) {
        return;
    }
    write_bytes(text, chosen);
    for (int i = 1; i < length; i++) {
        rb_str_cat2(text, ANY_BYTE);
    }
    string_append_byte(text, '|');
}

/* Matches, by preference: one of `alternatives`; a whole character that starts with one of `leads`;
 * one of `lone_bytes`. */
static void write_choice(const struct reader *reader, VALUE alternatives,
                         const bool leads[BYTE_VALUES], const bool lone_bytes[BYTE_VALUES]) {
    VALUE text = reader->translation->text;
    if (!alternatives && is_empty(leads)) {
        write_bytes(text, lone_bytes);
        return;
    }
    rb_str_cat2(text, "(?>");
    write_leads(reader, text, lone_bytes, 1);
    if (alternatives) {
        rb_str_buf_append(text, alternatives);
    }
    for (int length = 2; length <= LONGEST_CHARACTER; length++) {
        write_leads(reader, text, leads, length);
    }
    write_bytes(text, lone_bytes);
    string_append_byte(text, ')');
}

static void write_charset(const struct reader *reader, const struct charset *set, bool negated) {
    if (reader->translation->only_checks) {
        return;
    }
    VALUE text = reader->translation->text;
    const unsigned char *folding = reader->options & RE_OPTION_IGNORECASE ? case_table : NULL;
    bool lone_bytes[BYTE_VALUES];
    for (int byte = 0; byte < BYTE_VALUES; byte++) {
        lone_bytes[byte] = set->bytes[folding ? folding[byte] : byte] != negated;
    }
    if (reader->translation->code == MBCTYPE_ASCII) {
        write_bytes(text, lone_bytes);
        return;
    }
    bool leads[BYTE_VALUES] = {false};
    for (int byte = SCHAR_MAX + 1; byte < BYTE_VALUES; byte++) {
        if (reader->extra_bytes[byte]) {
            lone_bytes[byte] &= !(negated && set->has_all_multibyte);
            leads[byte] = negated ? lone_bytes[byte] : set->has_all_multibyte;
        }
    }
    if (negated && set->multibyte) {
        rb_str_cat2(text, "(?:(?!");
        rb_str_cat(text, RSTRING_PTR(set->multibyte), RSTRING_LEN(set->multibyte) - 1);
        string_append_byte(text, ')');
        write_choice(reader, 0, leads, lone_bytes);
        string_append_byte(text, ')');
    } else {
        write_choice(reader, set->multibyte, leads, lone_bytes);
    }
}

static void write_span(VALUE text, int first, int last) {
    string_append_byte(text, '[');
    write_byte(text, first);
    string_append_byte(text, '-');
    write_byte(text, last);
    string_append_byte(text, ']');
}

/* The sequences that share `bound`'s first `kept` bytes, and then have one from first to last. */
static void write_branch(VALUE text, const struct character *bound, int kept, int first, int last) {
    if (first > last) {
        return;
    }
    for (int i = 0; i < kept; i++) {
        write_byte(text, bound->bytes[i]);
    }
    write_span(text, first, last);
    for (int i = kept + 1; i < bound->length; i++) {
        rb_str_cat2(text, ANY_BYTE);
    }
    string_append_byte(text, '|');
}

/* Seen as a tree of bytes, the range is the two ends and all that branches off between them. */
static void write_range(VALUE text, const struct character *low, const struct character *high) {
    int last = low->length - 1;
    int fork = 0;
    while (fork < last && low->bytes[fork] == high->bytes[fork]) {
        fork++;
    }
    int inset = fork < last;
    write_branch(text, low, fork, low->bytes[fork] + inset, high->bytes[fork] - inset);
    for (int i = fork + 1; i <= last; i++) {
        write_branch(text, low, i, low->bytes[i] + (i < last), UCHAR_MAX);
        write_branch(text, high, i, 0, high->bytes[i] - (i < last));
    }
}

/* Building sets. */

static int compare_characters(const struct character *left, const struct character *right) {
    if (left->length != right->length) {
        return left->length - right->length;
    }
    return memcmp(left->bytes, right->bytes, (size_t)left->length);
}

/* The lowest or the highest character of a length that the code has. */
static struct character extreme_character(const struct reader *reader, int length, bool highest) {
    struct character character = {.length = length};
    memset(character.bytes, highest ? UCHAR_MAX : 0, sizeof character.bytes);
    const unsigned char *lead =
        highest ? memrchr(reader->extra_bytes, length - 1, BYTE_VALUES)
                : (const void *)memchr(reader->extra_bytes, length - 1, BYTE_VALUES);
    character.bytes[0] = (unsigned char)(lead - reader->extra_bytes);
    return character;
}

static void add_range(struct reader *reader, struct charset *set, struct character low,
                      struct character high) {
    if (compare_characters(&low, &high) > 0 || (low.length == 1) != (high.length == 1)) {
        reader_fail(reader, INVALID_PATTERN);
        return;
    }
    if (low.length == 1) {
        bool folds = (reader->options & RE_OPTION_IGNORECASE) && !high.is_numeric;
        for (int byte = low.bytes[0]; byte <= high.bytes[0]; byte++) {
            set->bytes[folds ? case_table[byte] : byte] = true;
        }
        return;
    }
    if (!set->multibyte) {
        set->multibyte = rb_str_buf_new(0);
    }
    for (int length = low.length; length <= high.length; length++) {
        struct character from =
            length == low.length ? low : extreme_character(reader, length, false);
        struct character to =
            length == high.length ? high : extreme_character(reader, length, true);
        write_range(set->multibyte, &from, &to);
    }
}

bool is_shorthand(int letter) {
    letter = ascii_to_lower(letter);
    return letter == 'w' || letter == 's' || letter == 'd';
}

/* Every multibyte character is a word character. \s has the vertical tab only inside a class. */
static void add_shorthand(const struct reader *reader, struct charset *set, int letter,
                          bool in_class) {
    bool negated = ascii_is_upper(letter);
    for (int byte = 0; byte < BYTE_VALUES; byte++) {
        bool belongs;
        switch (ascii_to_lower(letter)) {
        case 'w':
            belongs = ascii_is_alnum(byte) || byte == '_' || (negated && reader->extra_bytes[byte]);
            break;
        case 's':
            belongs = ascii_is_space(byte) && (in_class || byte != '\v');
            break;
        default:
            belongs = ascii_is_digit(byte);
        }
        set->bytes[byte] |= belongs != negated;
    }
    set->has_all_multibyte |= letter == 'w' || letter == 'S' || letter == 'D';
}

static void add_named_class(struct reader *reader, struct charset *set, const char *name,
                            int length) {
    static const struct {
        const char *name;
        int (*contains)(int);
    } classes[] = {
        {"alnum", isalnum}, {"alpha", isalpha}, {"blank", isblank}, {"cntrl", iscntrl},
        {"digit", isdigit}, {"graph", isgraph}, {"lower", islower}, {"print", isprint},
        {"punct", ispunct}, {"space", isspace}, {"upper", isupper}, {"xdigit", isxdigit},
    };
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        if (strlen(classes[i].name) == (size_t)length && !memcmp(classes[i].name, name, length)) {
            for (int byte = 0; isascii(byte); byte++) {
                set->bytes[byte] |= classes[i].contains(byte) != 0;
            }
            return;
        }
    }
    reader_fail(reader, INVALID_PATTERN "; [:%.*s:] is not a character class", length, name);
}

/* Reading classes. */

/* Reads [:name:], if that is what follows. */
static bool read_named_class(struct reader *reader, struct charset *set) {
    enum {
        LONGEST_NAME = 6
    };
    const char *start = (const char *)reader->next;
    long available = reader->end - reader->next;
    if (available < 2 || start[0] != '[' || start[1] != ':') {
        return false;
    }
    if (available == 2) {
        reader_fail(reader, INVALID_PATTERN "; re can't end '[[:'");
        return true;
    }
    const char *name = start + 2;
    for (int length = 0; length <= LONGEST_NAME && length + 4 <= available; length++) {
        if (name[length] == ':' && name[length + 1] == ']') {
            reader->next += length + 4;
            add_named_class(reader, set, name, length);
            if (reader->next == reader->end) {
                reader_fail(reader, INVALID_PATTERN
                            "; range doesn't have ending ']' after a character class");
            }
            return true;
        }
        if (name[length] == ':' || name[length] == ']') {
            break;
        }
    }
    return false;
}

/* Reads one character, or else adds a whole class to `set` and returns a length of 0. */
static struct character read_member(struct reader *reader, struct charset *set) {
    if (read_named_class(reader, set)) {
        return (struct character){0};
    }
    if (!reader_accept(reader, '\\')) {
        if (reader_peek(reader) == '[') {
            reader_warn(reader, "character class has `[' without escape");
        }
        return reader_character(reader);
    }
    int letter = reader_peek(reader);
    if (is_shorthand(letter)) {
        add_shorthand(reader, set, *reader->next++, true);
        return (struct character){0};
    }
    return letter == '8' || letter == '9' ? reader_character(reader) : reader_escape(reader);
}

static bool is_at_inner_dash(const struct reader *reader) {
    return reader->end - reader->next > 1 && reader->next[0] == '-' && reader->next[1] != ']';
}

static void read_member_or_range(struct reader *reader, struct charset *set) {
    struct character low = read_member(reader, set);
    if (!is_at_inner_dash(reader)) {
        if (low.length > 0) {
            add_range(reader, set, low, low);
        }
        return;
    }
    reader->next++;
    if (reader_peek(reader) == '-') {
        reader_warn(reader, "character class has `-' without escape");
    }
    struct character high = low.length > 0 ? read_member(reader, set) : low;
    if (high.length == 0) {
        reader_fail(reader, INVALID_PATTERN "; can't use character class as %s value of range",
                    low.length == 0 ? "a start" : "an end");
    } else {
        add_range(reader, set, low, high);
    }
}

void translate_class(struct reader *reader) {
    if (reader->next == reader->end) {
        reader_fail(reader, INVALID_PATTERN "; '[' can't be the last character ie. can't start "
                                            "range at the end of pattern");
    }
    struct charset set = {0};
    bool negated = reader_accept(reader, '^');
    if (reader_peek(reader) == ']') {
        if (reader->end - reader->next == 1) {
            reader_fail(reader, INVALID_PATTERN "; empty character class");
        }
        reader_warn(reader, "character class has `]' without escape");
    }
    read_member_or_range(reader, &set);
    while (NIL_P(reader->translation->problem) && !reader_accept(reader, ']')) {
        if (is_at_inner_dash(reader)) {
            reader_warn(reader, "character class has `-' without escape");
        }
        read_member_or_range(reader, &set);
    }
    write_charset(reader, &set, negated);
}

void write_shorthand(struct reader *reader, int letter) {
    struct charset set = {0};
    add_shorthand(reader, &set, letter, false);
    write_charset(reader, &set, false);
}

void write_any_character(struct reader *reader) {
    bool has_newline = reader->options & RE_OPTION_MULTILINE;
    if (reader->translation->code == MBCTYPE_ASCII) {
        rb_str_cat2(reader->translation->text, has_newline ? ANY_BYTE : ".");
        return;
    }
    struct charset set = {.has_all_multibyte = true};
    for (int byte = 0; byte < BYTE_VALUES; byte++) {
        set.bytes[byte] = !reader->extra_bytes[byte] && (has_newline || byte != '\n');
    }
    write_charset(reader, &set, false);
}

static bool has_other_case(int byte) {
    return memchr(case_table, case_table[byte], (size_t)byte) ||
           memchr(case_table + byte + 1, case_table[byte], (size_t)(UCHAR_MAX - byte));
}

void write_character(struct reader *reader, struct character character) {
    bool folds =
        (reader->options & RE_OPTION_IGNORECASE) && character.length == 1 && !character.is_numeric;
    if (folds && has_other_case(character.bytes[0])) {
        struct charset set = {0};
        add_range(reader, &set, character, character);
        write_charset(reader, &set, false);
        return;
    }
    for (int i = 0; i < character.length; i++) {
        write_byte(reader->translation->text, character.bytes[i]);
    }
}
