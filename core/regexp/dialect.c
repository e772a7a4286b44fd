/* Translating the structure of a pattern: groups, alternatives, quantifiers and anchors. */
#include "core/error/error.h"
#include "core/regexp/reader.h"
#include "core/string/ascii.h"
#include "core/string/string.h"

#define MULTIBYTE_WORD "[0-9A-Z_a-z\\x80-\\xff]"

/* The engine sees through "(?:", and then refuses to repeat a group with an anchor in it. */
#define PLAIN_GROUP "(?-i:"

enum {
    NO_ATOM = -1,
    UNBOUNDED = -1
};

/* The piece of the translation that a quantifier would repeat. */
struct atom {
    long start; /* or NO_ATOM */
    int height; /* of the groups and repeats in it */
    bool needs_group;
};

struct group {
    long start;
    int tallest_atom;
    short outer_options;
    short first_options;
    bool is_assertion;
};

struct parser {
    struct reader reader;
    struct translation *translation;
    struct atom atom;
    int highest_reference;
    int depth;
    struct group groups[DIALECT_NESTING_LIMIT + 1]; /* the first is the whole pattern */
};

static void write_text(const struct parser *parser, const char *text) {
    rb_str_cat2(parser->translation->text, text);
}

static void begin_alternative(struct parser *parser, const char *text) {
    write_text(parser, text);
    parser->atom.start = NO_ATOM;
}

/* An anchor is no atom of its own: in /a$?/ the quantifier takes both the letter and the anchor. */
static void write_anchor(struct parser *parser, const char *text) {
    write_text(parser, text);
    parser->atom.needs_group = true;
}

static void begin_atom(struct parser *parser, bool needs_group) {
    parser->atom = (struct atom){RSTRING_LEN(parser->translation->text), 0, needs_group};
}

static void fail_too_deep(struct parser *parser) {
    reader_fail(&parser->reader, "regular expression nested more than %d deep",
                DIALECT_NESTING_LIMIT);
}

static void set_atom_height(struct parser *parser, int height) {
    struct group *group = &parser->groups[parser->depth];
    parser->atom.height = height;
    if (height > group->tallest_atom) {
        group->tallest_atom = height;
    }
    if (height > DIALECT_NESTING_LIMIT) {
        fail_too_deep(parser);
    }
}

static void translate_character(struct parser *parser, struct character character) {
    begin_atom(parser, character.length > 1);
    write_character(&parser->reader, character);
}

/* Groups. */

static void open_group(struct parser *parser, const char *opening, long options) {
    if (parser->depth == DIALECT_NESTING_LIMIT) {
        fail_too_deep(parser);
        return;
    }
    parser->groups[++parser->depth] = (struct group){
        .start = RSTRING_LEN(parser->translation->text),
        .outer_options = (short)parser->reader.options,
        .first_options = (short)options,
        .is_assertion = strpbrk(opening, "=!") != NULL,
    };
    parser->reader.options = options;
    begin_alternative(parser, opening);
}

static void close_group(struct parser *parser) {
    if (parser->depth == 0) {
        reader_fail(&parser->reader, "unmatched )");
        return;
    }
    const struct group *group = &parser->groups[parser->depth--];
    write_text(parser, ")");
    parser->reader.options = group->outer_options;
    parser->atom = (struct atom){.start = group->start, .needs_group = group->is_assertion};
    set_atom_height(parser, group->tallest_atom + 1);
}

/* The rest of (?im-x) or (?im-x:, from `letter` on. */
static void translate_options(struct parser *parser, int letter) {
    struct reader *reader = &parser->reader;
    long options = reader->options;
    bool turning_off = false;
    for (; letter != ':' && letter != ')'; letter = reader_take(reader)) {
        long option = dialect_option_named(letter);
        if (letter == '-') {
            turning_off = true;
        } else if (option) {
            options = turning_off ? options & ~option : options | option;
        } else {
            reader_fail(reader, "undefined (?...) sequence");
            return;
        }
    }
    if (letter == ':') {
        open_group(parser, PLAIN_GROUP, options);
    } else {
        reader->options = options;
    }
}

static void translate_parenthesis(struct parser *parser) {
    struct reader *reader = &parser->reader;
    if (reader->next == reader->end) {
        reader_fail(reader, PREMATURE_END);
    }
    if (!reader_accept(reader, '?')) {
        parser->translation->group_count++;
        open_group(parser, "(", reader->options);
        return;
    }
    int kind = reader_take(reader);
    if (kind == '=' || kind == '!' || kind == '>') {
        open_group(parser, (char[]){'(', '?', (char)kind, '\0'}, reader->options);
    } else if (kind == '#') {
        while (kind != ')' && kind != END_OF_SOURCE) {
            kind = reader_take(reader);
        }
    } else {
        translate_options(parser, kind);
    }
}

/* In 1.8, a bare (?i) or (?m) reaches only to the end of its own alternative. */
static void translate_bar(struct parser *parser) {
    long restored = parser->groups[parser->depth].first_options & ~RE_OPTION_EXTENDED;
    parser->reader.options = restored | (parser->reader.options & RE_OPTION_EXTENDED);
    begin_alternative(parser, "|");
}

/* Quantifiers. */

static bool require_atom(struct parser *parser, int quantifier) {
    if (parser->atom.start == NO_ATOM) {
        reader_fail(&parser->reader,
                    INVALID_PATTERN "; there's no previous pattern, to which '%c' would define "
                                    "cardinality at %td",
                    quantifier, (const char *)parser->reader.next - parser->translation->source);
    }
    return parser->atom.start != NO_ATOM;
}

static void write_repeat(struct parser *parser, int least, int most) {
    VALUE text = parser->translation->text;
    if (parser->atom.needs_group) {
        rb_str_update(text, parser->atom.start, 0, rb_str_new2(PLAIN_GROUP));
        write_text(parser, ")");
        set_atom_height(parser, parser->atom.height + 1);
    }
    parser->atom.needs_group = true;
    rb_str_buf_append(text, most == UNBOUNDED ? error_format("{%d,}", least)
                                              : error_format("{%d,%d}", least, most));
    if (reader_accept(&parser->reader, '?') && least != most) {
        write_text(parser, "?");
    }
}

static void translate_quantifier(struct parser *parser, int quantifier) {
    if (!require_atom(parser, quantifier)) {
        return;
    }
    int following = reader_peek(&parser->reader);
    if (following == '*' || following == '+') {
        reader_fail(&parser->reader, "nested *?+ in regexp");
    }
    write_repeat(parser, quantifier == '+', quantifier == '?' ? 1 : UNBOUNDED);
}

/* A decimal number that stops growing at RE_DUP_MAX, or UNBOUNDED if there is none. */
static int read_number(struct reader *reader) {
    int number = ascii_is_digit(reader_peek(reader)) ? 0 : UNBOUNDED;
    while (ascii_is_digit(reader_peek(reader))) {
        number = number * 10 + (*reader->next++ - '0');
        number = number < RE_DUP_MAX ? number : RE_DUP_MAX;
    }
    return number;
}

static void translate_brace(struct parser *parser) {
    struct reader *reader = &parser->reader;
    if (!require_atom(parser, '{')) {
        return;
    }
    if (reader->next == reader->end) {
        reader_fail(reader, INVALID_PATTERN "; '{' can't be last character");
    }
    const unsigned char *contents = reader->next;
    int least = read_number(reader);
    int most = reader_accept(reader, ',') ? read_number(reader) : least;
    if (least == UNBOUNDED || !reader_accept(reader, '}')) {
        reader->next = contents;
        reader_warn(reader, "regexp has invalid interval");
        translate_character(parser, (struct character){.length = 1, .bytes = {'{'}});
    } else if (least == RE_DUP_MAX || most == RE_DUP_MAX) {
        reader_fail(reader, "too big quantifier in {,}");
    } else if (most != UNBOUNDED && least > most) {
        reader_fail(reader, "can't do {n,m} with n > m");
    } else {
        write_repeat(parser, least, most);
    }
}

/* Escapes. */

/* \1 to \9 always refer to a group. A greater number does if that group has been opened, and is
 * otherwise octal. */
static bool translate_reference(struct parser *parser) {
    struct reader *reader = &parser->reader;
    const unsigned char *digits = reader->next;
    int group = reader_peek(reader) == '0' ? UNBOUNDED : read_number(reader);
    if (group == UNBOUNDED || (group > 9 && group >= parser->translation->group_count)) {
        reader->next = digits;
        return false;
    }
    if (group > parser->highest_reference) {
        parser->highest_reference = group;
    }
    begin_atom(parser, false);
    const char *folding = reader->options & RE_OPTION_IGNORECASE ? "i" : "";
    rb_str_buf_append(parser->translation->text, error_format("(?%s:\\k<%d>)", folding, group));
    return true;
}

static const char *word_boundary(const struct parser *parser, bool negated) {
    if (parser->translation->code == MBCTYPE_ASCII) {
        return negated ? "\\B" : "\\b";
    }
    return negated ? "(?:(?<=" MULTIBYTE_WORD ")(?=" MULTIBYTE_WORD ")|(?<!" MULTIBYTE_WORD
                     ")(?!" MULTIBYTE_WORD "))"
                   : "(?:(?<=" MULTIBYTE_WORD ")(?!" MULTIBYTE_WORD ")|(?<!" MULTIBYTE_WORD
                     ")(?=" MULTIBYTE_WORD "))";
}

/* The distance is counted in two steps, since the engine limits each count. */
static void translate_origin(struct parser *parser) {
    long origin = parser->translation->origin;
    parser->translation->mentions_origin = true;
    if (origin == 0) {
        write_anchor(parser, "\\G");
        return;
    }
    long remaining = origin - 1;
    VALUE text = error_format("(?=(?m:.{%d}){%ld}(?m:.){%ld}\\z)", RE_DUP_MAX,
                              remaining / RE_DUP_MAX, remaining % RE_DUP_MAX);
    write_anchor(parser, RSTRING_PTR(text));
}

static void translate_escape(struct parser *parser) {
    struct reader *reader = &parser->reader;
    int letter = reader_peek(reader);
    if (letter == END_OF_SOURCE) {
        reader_fail(reader, INVALID_PATTERN "; '\\' can't be last character");
    } else if (reader_accept(reader, 'G')) {
        translate_origin(parser);
    } else if (letter == 'A' || letter == 'Z' || letter == 'z') {
        write_anchor(parser, (char[]){'\\', (char)*reader->next++, '\0'});
    } else if (letter == 'b' || letter == 'B') {
        write_anchor(parser, word_boundary(parser, *reader->next++ == 'B'));
    } else if (is_shorthand(letter)) {
        begin_atom(parser, false);
        write_shorthand(reader, *reader->next++);
    } else if (!translate_reference(parser)) {
        translate_character(parser, reader_escape(reader));
    }
}

/* The whole pattern. */

/* Skips a space or a comment, in an extended pattern. */
static bool skip_layout(struct reader *reader) {
    if (!(reader->options & RE_OPTION_EXTENDED)) {
        return false;
    }
    if (reader_accept(reader, '#')) {
        while (reader->next < reader->end && *reader->next++ != '\n') {
        }
        return true;
    }
    return *reader->next != '\v' && ascii_is_space(*reader->next) && reader_take(reader);
}

static void translate_item(struct parser *parser) {
    struct reader *reader = &parser->reader;
    int byte = *reader->next++;
    switch (byte) {
    case '(':
        translate_parenthesis(parser);
        break;
    case ')':
        close_group(parser);
        break;
    case '|':
        translate_bar(parser);
        break;
    case '*':
    case '+':
    case '?':
        translate_quantifier(parser, byte);
        break;
    case '{':
        translate_brace(parser);
        break;
    case '^':
    case '$':
        write_anchor(parser, byte == '^' ? "^" : "$");
        break;
    case '\\':
        translate_escape(parser);
        break;
    case '.':
        begin_atom(parser, false);
        write_any_character(reader);
        break;
    case '[':
        begin_atom(parser, false);
        translate_class(reader);
        break;
    default:
        if (byte == ']' || byte == '}') {
            reader_warn(reader, byte == ']' ? "regexp has `]' without escape"
                                            : "regexp has `}' without escape");
        }
        reader->next--;
        translate_character(parser, reader_character(reader));
    }
}

long dialect_option_named(int letter) {
    switch (letter) {
    case 'i':
        return RE_OPTION_IGNORECASE;
    case 'x':
        return RE_OPTION_EXTENDED;
    case 'm':
        return RE_OPTION_MULTILINE;
    default:
        return 0;
    }
}

void dialect_translate(struct translation *translation) {
    const unsigned char *source = (const unsigned char *)translation->source;
    translation->text = rb_str_buf_new(translation->length);
    translation->problem = Qnil;
    translation->group_count = 1;

    struct parser parser = {
        .reader = {translation, source, source + translation->length,
                   kcode_table(translation->code), translation->options},
        .translation = translation,
        .atom = {.start = NO_ATOM},
        .groups = {{.first_options = (short)translation->options}},
    };
    while (parser.reader.next < parser.reader.end) {
        if (!skip_layout(&parser.reader)) {
            translate_item(&parser);
        }
    }
    if (parser.depth > 0) {
        reader_fail(&parser.reader, "unmatched (");
    }
    /* A reference to a missing group just fails to match, but the engine wants the group. */
    for (int group = translation->group_count; group <= parser.highest_reference; group++) {
        write_text(&parser, "|(?!)()");
    }
    if (!NIL_P(translation->problem)) {
        translation->text = Qnil;
    }
}
