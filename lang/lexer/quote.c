/* Scans quoted literals: strings, symbols, Regexps, word lists and here documents. */
#include "lang/lexer/lexer.h"

#include <string.h>

static int closing_delimiter(int open) {
    static const char pairs[] = "()[]{}<>";
    for (size_t index = 0; pairs[index] != '\0'; index += 2) {
        if (pairs[index] == open) {
            return pairs[index + 1];
        }
    }
    return open;
}

void lexer_open_quote(struct lexer *lexer, struct token *token, enum quote_kind kind,
                      bool interpolates) {
    int open = lexer_take(lexer);
    int close = closing_delimiter(open);
    token->kind = TOKEN_QUOTE;
    token->quote = (struct quote){.kind = kind,
                                  .interpolates = interpolates,
                                  .open = open == close ? 0 : open,
                                  .close = close,
                                  .offset = token->offset};
}

void lexer_open_percent_literal(struct lexer *lexer, struct token *token) {
    static const struct {
        char letter;
        bool interpolates;
        enum quote_kind kind;
    } types[] = {
        {'Q', true, QUOTE_STRING},  {'q', false, QUOTE_STRING},   {'W', true, QUOTE_WORDS},
        {'w', false, QUOTE_WORDS},  {'x', true, QUOTE_BACKQUOTE}, {'r', true, QUOTE_REGEXP},
        {'s', false, QUOTE_SYMBOL},
    };

    lexer->cursor++;
    int letter = is_letter(lexer_peek(lexer, 0)) ? lexer_take(lexer) : 'Q';
    int open = lexer_peek(lexer, 0);
    if (open == END_OF_SOURCE) {
        lexer_fail(lexer, token->offset, "unterminated quoted string meets end of file");
    }
    bool is_delimiter = open == '_' || !lexer_is_name_byte(lexer, open);
    for (size_t index = 0; is_delimiter && index < sizeof(types) / sizeof(types[0]); index++) {
        if (types[index].letter == letter) {
            lexer_open_quote(lexer, token, types[index].kind, types[index].interpolates);
            return;
        }
    }
    lexer_fail(lexer, token->offset, "unknown type of %%string");
}

bool lexer_open_heredoc(struct lexer *lexer, struct token *token) {
    bool may_be_indented = lexer_peek(lexer, 2) == '-';
    size_t start = may_be_indented ? 3 : 2;
    int first = lexer_peek(lexer, start);
    bool is_quoted = first == '"' || first == '\'' || first == '`';
    start += is_quoted;

    size_t end = start;
    if (is_quoted) {
        for (; lexer_peek(lexer, end) != first; end++) {
            if (lexer_peek(lexer, end) == END_OF_SOURCE || lexer_peek(lexer, end) == '\n') {
                lexer_fail(lexer, token->offset, "unterminated here document identifier");
            }
        }
    } else {
        while (lexer_is_name_byte(lexer, lexer_peek(lexer, end)) ||
               (end > start && lexer_peek(lexer, end) >= 0x80)) {
            end++;
        }
        if (end == start) {
            return false;
        }
    }
    token->kind = TOKEN_QUOTE;
    token->quote = (struct quote){.kind = first == '`' ? QUOTE_BACKQUOTE : QUOTE_STRING,
                                  .interpolates = first != '\'',
                                  .close = END_OF_SOURCE,
                                  .offset = token->offset,
                                  .is_heredoc = true,
                                  .tag_may_be_indented = may_be_indented,
                                  .at_line_start = true,
                                  .tag_offset = lexer->cursor + start,
                                  .tag_length = end - start};
    lexer->cursor += end + is_quoted;
    return true;
}

void lexer_enter_quote(struct lexer *lexer, struct quote *quote) {
    if (!quote->is_heredoc) {
        return;
    }
    quote->resume_offset = lexer->cursor;
    lexer->cursor =
        lexer->heredoc_end != 0 ? lexer->heredoc_end : lexer_next_line_offset(lexer, lexer->cursor);
    lexer->heredoc_end = 0;
}

/* If this line is the here document's tag, goes back to just after `<<TAG`. */
static bool leave_heredoc(struct lexer *lexer, const struct quote *quote) {
    const char *source = lexer->input->source;
    size_t ahead = 0;
    while (quote->tag_may_be_indented && is_space(lexer_peek(lexer, ahead)) &&
           lexer_line_end_width(lexer, ahead) == 0) {
        ahead++;
    }
    size_t start = lexer->cursor + ahead;
    if (start == lexer->length || quote->tag_length > lexer->length - start ||
        memcmp(source + start, source + quote->tag_offset, quote->tag_length) != 0) {
        return false;
    }
    ahead += quote->tag_length;
    size_t line_end = lexer_line_end_width(lexer, ahead);
    if (line_end == 0 && lexer_peek(lexer, ahead) != END_OF_SOURCE) {
        return false;
    }
    lexer->heredoc_end = lexer->cursor + ahead + line_end;
    lexer->cursor = quote->resume_offset;
    return true;
}

static _Noreturn void fail_unterminated(struct lexer *lexer, const struct quote *quote) {
    if (quote->is_heredoc) {
        lexer_fail(lexer, quote->offset, "can't find string \"%.*s\" anywhere before EOF",
                   (int)quote->tag_length, lexer->input->source + quote->tag_offset);
    }
    lexer_fail(lexer, quote->offset, "unterminated %s meets end of file",
               quote->kind == QUOTE_REGEXP ? "regexp" : "string");
}

static int take_escape_byte(struct lexer *lexer) {
    int byte = lexer_take(lexer);
    if (byte == END_OF_SOURCE) {
        lexer_fail(lexer, lexer->cursor, "Invalid escape character syntax");
    }
    return byte;
}

static int scan_escape_digits(struct lexer *lexer, int base, int most_digits) {
    if (digit_value(lexer_peek(lexer, 0)) >= base) {
        lexer_fail(lexer, lexer->cursor, "Invalid escape character syntax");
    }
    int value = 0;
    while (most_digits-- > 0 && digit_value(lexer_peek(lexer, 0)) < base) {
        value = value * base + digit_value(lexer_take(lexer));
    }
    return value & 0xFF;
}

static int scan_plain_escape(struct lexer *lexer) {
    static const char letters[] = "ntrfvaebs";
    static const char meanings[] = "\n\t\r\f\v\a\033\b ";

    if (digit_value(lexer_peek(lexer, 0)) < 8) {
        return scan_escape_digits(lexer, 8, 3);
    }
    int byte = take_escape_byte(lexer);
    if (byte == 'x') {
        return scan_escape_digits(lexer, 16, 2);
    }
    const char *letter = memchr(letters, byte, sizeof(letters) - 1);
    return letter != NULL ? meanings[letter - letters] : byte;
}

int lexer_scan_escape(struct lexer *lexer) {
    int meta_bit = 0;
    int control_mask = 0xFF;
    for (;;) {
        int modifier = lexer_peek(lexer, 0);
        if (modifier != 'M' && modifier != 'C' && modifier != 'c') {
            return (scan_plain_escape(lexer) & control_mask) | meta_bit;
        }
        lexer->cursor++;
        if (modifier != 'c' && !lexer_take_if(lexer, '-')) {
            lexer_fail(lexer, lexer->cursor, "Invalid escape character syntax");
        }
        int byte = take_escape_byte(lexer);
        if (modifier == 'M') {
            meta_bit = 0x80;
        } else if (byte == '?') {
            return 0x7F | meta_bit;
        } else {
            control_mask = 0x9F;
        }
        if (byte != '\\') {
            return (byte & control_mask) | meta_bit;
        }
    }
}

/* The later bytes of a Shift_JIS character may look like a backslash or a delimiter. */
static void copy_character(struct lexer *lexer) {
    size_t width = lexer_character_width(lexer, lexer_peek(lexer, 0));
    int lowest_trail = lexer->input->code == SOURCE_SJIS ? 0x40 : 0x80;
    do {
        lexer_buffer_add(lexer, lexer_take(lexer));
    } while (--width > 0 && lexer_peek(lexer, 0) >= lowest_trail);
}

/* A Regexp keeps its escapes for its own compiler. The operand of `\c`, `\C-` or `\M-` is
 * copied with them, as it could be the closing delimiter. */
static void copy_regexp_escape(struct lexer *lexer) {
    size_t prefix = lexer_peek(lexer, 0) == 'c' ? 1 : 0;
    if (lexer_looks_at(lexer, "C-") || lexer_looks_at(lexer, "M-")) {
        prefix = 2;
    }
    if (lexer_peek(lexer, 0) == 'x' && digit_value(lexer_peek(lexer, 1)) >= 16) {
        lexer_fail(lexer, lexer->cursor, "Invalid escape character syntax");
    }
    lexer_buffer_add(lexer, '\\');
    for (size_t index = 0; index < prefix; index++) {
        lexer_buffer_add(lexer, lexer_take(lexer));
    }
    if (prefix == 0 || lexer_peek(lexer, 0) != '\\') {
        copy_character(lexer);
    }
}

static void scan_backslash(struct lexer *lexer, const struct quote *quote) {
    lexer->cursor++;
    int byte = lexer_peek(lexer, 0);
    if (byte == END_OF_SOURCE) {
        fail_unterminated(lexer, quote);
    }
    if (quote->kind == QUOTE_WORDS && is_space(byte)) {
        lexer_buffer_add(lexer, lexer_take(lexer));
    } else if (quote->interpolates && lexer_line_end_width(lexer, 0) > 0) {
        lexer_take(lexer);
    } else if (quote->kind == QUOTE_REGEXP) {
        copy_regexp_escape(lexer);
    } else if (quote->interpolates && byte < 0x80) {
        lexer_buffer_add(lexer, lexer_scan_escape(lexer));
    } else {
        bool is_escapable = byte == '\\' || byte == quote->close || (byte == quote->open && byte);
        if (!quote->interpolates && !is_escapable) {
            lexer_buffer_add(lexer, '\\');
        }
        copy_character(lexer);
    }
}

enum quote_stop lexer_scan_quoted(struct lexer *lexer, struct quote *quote) {
    bool has_escapes = quote->interpolates || !quote->is_heredoc;
    for (;;) {
        if (quote->at_line_start && leave_heredoc(lexer, quote)) {
            return QUOTE_CLOSED;
        }
        quote->at_line_start = quote->is_heredoc && lexer_line_end_width(lexer, 0) > 0;

        int byte = lexer_line_end_width(lexer, 0) > 0 ? '\n' : lexer_peek(lexer, 0);
        if (byte == END_OF_SOURCE) {
            fail_unterminated(lexer, quote);
        }
        if (byte == quote->close && quote->nesting == 0) {
            lexer_take(lexer);
            return QUOTE_CLOSED;
        }
        if (byte == '#' && quote->interpolates && lexer_peek(lexer, 1) == '{') {
            lexer->cursor += 2;
            return QUOTE_AT_CODE;
        }
        if (byte == '#' && quote->interpolates && lexer_at_variable(lexer, 1)) {
            lexer->cursor++;
            return QUOTE_AT_VARIABLE;
        }
        if (quote->kind == QUOTE_WORDS && is_space(byte)) {
            lexer_take(lexer);
            return QUOTE_AT_WORD_END;
        }
        if (byte == '\\' && has_escapes) {
            scan_backslash(lexer, quote);
            continue;
        }
        quote->nesting += quote->open != 0 && byte == quote->open;
        quote->nesting -= byte == quote->close;
        copy_character(lexer);
    }
}

int lexer_scan_regexp_options(struct lexer *lexer) {
    static const char letters[] = "ixmonesu";
    static const int meanings[] = {REGEXP_IGNORE_CASE, REGEXP_EXTENDED,  REGEXP_MULTILINE,
                                   REGEXP_ONCE,        REGEXP_CODE_NONE, REGEXP_CODE_EUC,
                                   REGEXP_CODE_SJIS,   REGEXP_CODE_UTF8};
    int options = 0;
    while (is_letter(lexer_peek(lexer, 0))) {
        int byte = lexer_take(lexer);
        const char *letter = strchr(letters, byte);
        if (letter == NULL) {
            lexer_fail(lexer, lexer->cursor - 1, "unknown regexp option - %c", byte);
        }
        int option = meanings[letter - letters];
        if ((option & REGEXP_CODE_MASK) != 0) {
            options &= ~REGEXP_CODE_MASK;
        }
        options |= option;
    }
    return options;
}
