/* Skips what lies between tokens, and chooses the scanner for the next one. */
#include "lang/lexer/lexer.h"

#include <string.h>

static bool at_line_start(const struct lexer *lexer) {
    return lexer->cursor == lexer->first_offset || lexer->input->source[lexer->cursor - 1] == '\n';
}

/* Whether the cursor is at `marker`, with a space or nothing after it. */
static bool at_marker(const struct lexer *lexer, const char *marker) {
    int after = lexer_peek(lexer, strlen(marker));
    return lexer_looks_at(lexer, marker) && (after == END_OF_SOURCE || is_space(after));
}

static void skip_to_line_end(struct lexer *lexer) {
    const char *source = lexer->input->source;
    const char *newline = memchr(source + lexer->cursor, '\n', lexer->length - lexer->cursor);
    lexer->cursor = newline != NULL ? (size_t)(newline - source) : lexer->length;
}

static void skip_embedded_document(struct lexer *lexer) {
    size_t start = lexer->cursor;
    do {
        skip_to_line_end(lexer);
        if (lexer_take(lexer) == END_OF_SOURCE) {
            lexer_fail(lexer, start, "embedded document meets end of file");
        }
    } while (!at_marker(lexer, "=end"));
    skip_to_line_end(lexer);
    lexer_take(lexer);
}

static bool newline_is_a_token(const struct lexer *lexer) {
    return lexer->expecting == EXPECT_OPERATOR || lexer->expecting == EXPECT_OPTIONAL_OPERAND ||
           lexer_expects_argument(lexer);
}

static void skip_blanks(struct lexer *lexer) {
    for (;;) {
        int byte = lexer_peek(lexer, 0);
        if (byte == '\n') {
            if (newline_is_a_token(lexer)) {
                return;
            }
            lexer_take(lexer);
        } else if (is_space(byte)) {
            lexer->cursor++;
        } else if (byte == '#') {
            skip_to_line_end(lexer);
        } else if (byte == '\\' && lexer_line_end_width(lexer, 1) > 0) {
            lexer->cursor++;
            lexer_take(lexer);
        } else if (byte == '=' && at_line_start(lexer) && at_marker(lexer, "=begin")) {
            skip_embedded_document(lexer);
        } else {
            return;
        }
    }
}

/* A program also ends at __END__, or at a NUL, ^D or ^Z byte. */
static bool at_program_end(struct lexer *lexer) {
    static const char marker[] = "__END__";
    const size_t width = sizeof(marker) - 1;
    int byte = lexer_peek(lexer, 0);
    if (byte != '_') {
        return byte == END_OF_SOURCE || byte == '\0' || byte == '\004' || byte == '\032';
    }
    if (!at_line_start(lexer) || !lexer_looks_at(lexer, marker)) {
        return false;
    }
    size_t line_end = lexer_line_end_width(lexer, width);
    if (line_end == 0 && lexer_peek(lexer, width) != END_OF_SOURCE) {
        return false;
    }
    lexer->tree->has_data = true;
    lexer->tree->data_offset = lexer->cursor + width + line_end;
    return true;
}

bool lexer_at_prefix(const struct lexer *lexer, const struct token *token, size_t width) {
    if (lexer_expects_argument(lexer)) {
        return token->follows_space && !is_space(lexer_peek(lexer, width));
    }
    return lexer_expects_operand(lexer);
}

static void scan_token(struct lexer *lexer, struct token *token) {
    int byte = lexer_peek(lexer, 0);
    bool wants_name =
        lexer->expecting == EXPECT_CALLED_NAME || lexer->expecting == EXPECT_DEFINED_NAME;

    if (at_program_end(lexer)) {
        token->kind = TOKEN_END_OF_INPUT;
    } else if (byte == '\n') {
        lexer_take(lexer);
        token->kind = TOKEN_NEWLINE;
        lexer->expecting = EXPECT_STATEMENT;
    } else if (is_digit(byte)) {
        lexer_scan_number(lexer, token);
    } else if (lexer_is_name_byte(lexer, byte)) {
        lexer_scan_word(lexer, token);
    } else if (byte == '@' || byte == '$') {
        lexer_scan_variable(lexer, token);
    } else if (wants_name && lexer_scan_operator_name(lexer, token)) {
        lexer->expecting = EXPECT_ARGUMENT;
    } else {
        lexer_scan_punctuation(lexer, token);
    }
}

void lexer_next(struct lexer *lexer, struct token *token) {
    size_t start = lexer->cursor;
    skip_blanks(lexer);
    token->offset = lexer->cursor;
    token->follows_space = lexer->cursor != start;
    token->is_prefix = false;
    token->is_negative = false;
    token->name = 0;
    scan_token(lexer, token);
    token->end = lexer->cursor;
    if (lexer->host->note_token != NULL) {
        lexer->host->note_token(lexer->host->context, token->offset, token->end - token->offset,
                                token->kind == TOKEN_QUOTE);
    }
}
