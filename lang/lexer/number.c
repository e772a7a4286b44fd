/* Scans numbers, and the `?a` form of a character's code. */
#include "lang/lexer/lexer.h"

#include <stdio.h>

int digit_value(int byte) {
    if (is_digit(byte)) {
        return byte - '0';
    }
    int lower = byte | ('a' - 'A');
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
}

/* Adds a run of digits to the buffer. One underscore may stand between two of them. */
static void scan_digits(struct lexer *lexer, int base) {
    if (digit_value(lexer_peek(lexer, 0)) >= base) {
        lexer_fail(lexer, lexer->cursor, "numeric literal without digits");
    }
    while (digit_value(lexer_peek(lexer, 0)) < base) {
        lexer_buffer_add(lexer, lexer_take(lexer));
        if (lexer_take_if(lexer, '_') && digit_value(lexer_peek(lexer, 0)) >= base) {
            lexer_fail(lexer, lexer->cursor - 1, "trailing `_' in number");
        }
    }
    if (base == 8 && is_digit(lexer_peek(lexer, 0))) {
        lexer_fail(lexer, lexer->cursor, "Illegal octal digit");
    }
}

/* Takes a prefix such as `0x`, and answers its base, or zero if there is none. */
static int scan_base_prefix(struct lexer *lexer) {
    static const struct {
        char letter;
        int base;
    } prefixes[] = {{'x', 16}, {'b', 2}, {'d', 10}, {'o', 8}};

    int next = lexer_peek(lexer, 1);
    if (lexer_peek(lexer, 0) != '0') {
        return 0;
    }
    for (size_t index = 0; index < sizeof(prefixes) / sizeof(prefixes[0]); index++) {
        if (is_letter(next) && (next | ('a' - 'A')) == prefixes[index].letter) {
            lexer->cursor += 2;
            return prefixes[index].base;
        }
    }
    return is_digit(next) || next == '_' ? 8 : 0;
}

static bool scan_fraction(struct lexer *lexer) {
    if (lexer_peek(lexer, 0) != '.' || !is_digit(lexer_peek(lexer, 1))) {
        return false;
    }
    lexer_buffer_add(lexer, lexer_take(lexer));
    scan_digits(lexer, 10);
    return true;
}

static bool scan_exponent(struct lexer *lexer) {
    int letter = lexer_peek(lexer, 0);
    bool has_sign = lexer_peek(lexer, 1) == '+' || lexer_peek(lexer, 1) == '-';
    if ((letter != 'e' && letter != 'E') || !is_digit(lexer_peek(lexer, has_sign ? 2 : 1))) {
        return false;
    }
    lexer_buffer_add(lexer, lexer_take(lexer));
    if (has_sign) {
        lexer_buffer_add(lexer, lexer_take(lexer));
    }
    scan_digits(lexer, 10);
    return true;
}

void lexer_scan_number(struct lexer *lexer, struct token *token) {
    int prefix_base = scan_base_prefix(lexer);
    token->kind = TOKEN_INTEGER;
    token->base = prefix_base != 0 ? prefix_base : 10;
    scan_digits(lexer, token->base);
    if (prefix_base == 0) {
        bool has_fraction = scan_fraction(lexer);
        if (scan_exponent(lexer) || has_fraction) {
            token->kind = TOKEN_FLOAT;
        }
    }
    token->digits = lexer_buffer_to_bytes(lexer).start;
    lexer->expecting = EXPECT_OPERATOR;
}

bool lexer_scan_character_code(struct lexer *lexer, struct token *token) {
    int byte = lexer_peek(lexer, 1);
    bool begins_name =
        lexer_is_name_byte(lexer, byte) && lexer_is_name_byte(lexer, lexer_peek(lexer, 2));
    if (byte == END_OF_SOURCE || is_space(byte) || begins_name ||
        lexer_character_width(lexer, byte) > 1) {
        return false;
    }
    lexer->cursor += 2;
    if (byte == '\\') {
        byte = lexer_scan_escape(lexer);
    }
    char *digits = lexer_allocate(lexer, sizeof("255"));
    snprintf(digits, sizeof("255"), "%u", (unsigned char)byte);
    token->kind = TOKEN_INTEGER;
    token->digits = digits;
    token->base = 10;
    lexer->expecting = EXPECT_OPERATOR;
    lexer_note_legacy(lexer, LEGACY_CHARACTER_CODE, token->offset, lexer->cursor);
    return true;
}
