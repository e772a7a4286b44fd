/* Scans operators and brackets, and tells them from the literals that begin with the same byte. */
#include "lang/lexer/lexer.h"

#include <string.h>

/* A spelling that begins another comes after it. */
static const struct punctuation {
    char spelling[4];
    enum token_kind kind;
    enum expectation then;
    const char *method;
} punctuation[] = {
    {"(", TOKEN_OPEN_PARENTHESIS, EXPECT_STATEMENT, NULL},
    {")", TOKEN_CLOSE_PARENTHESIS, EXPECT_OPERATOR, NULL},
    {",", TOKEN_COMMA, EXPECT_OPERAND, NULL},
    {"...", TOKEN_THREE_DOTS, EXPECT_OPERAND, NULL},
    {"..", TOKEN_TWO_DOTS, EXPECT_OPERAND, NULL},
    {".", TOKEN_DOT, EXPECT_CALLED_NAME, NULL},
    {"===", TOKEN_EQUALITY, EXPECT_OPERAND, "==="},
    {"==", TOKEN_EQUALITY, EXPECT_OPERAND, "=="},
    {"=~", TOKEN_EQUALITY, EXPECT_OPERAND, "=~"},
    {"=>", TOKEN_ARROW, EXPECT_OPERAND, NULL},
    {"=", TOKEN_ASSIGN, EXPECT_OPERAND, NULL},
    {"[", TOKEN_OPEN_BRACKET, EXPECT_OPERAND, NULL},
    {"]", TOKEN_CLOSE_BRACKET, EXPECT_OPERATOR, NULL},
    {"{", TOKEN_OPEN_BRACE, EXPECT_STATEMENT, NULL},
    {"}", TOKEN_CLOSE_BRACE, EXPECT_OPERATOR, NULL},
    {"::", TOKEN_DOUBLE_COLON, EXPECT_CALLED_NAME, NULL},
    {":", TOKEN_COLON, EXPECT_OPERAND, NULL},
    {";", TOKEN_SEMICOLON, EXPECT_STATEMENT, NULL},
    {"?", TOKEN_QUESTION, EXPECT_OPERAND, NULL},
    {"||=", TOKEN_OR_ASSIGN, EXPECT_OPERAND, NULL},
    {"||", TOKEN_DOUBLE_BAR, EXPECT_OPERAND, NULL},
    {"|=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, "|"},
    {"|", TOKEN_BAR, EXPECT_OPERAND, "|"},
    {"&&=", TOKEN_AND_ASSIGN, EXPECT_OPERAND, NULL},
    {"&&", TOKEN_DOUBLE_AMPERSAND, EXPECT_OPERAND, NULL},
    {"&=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, "&"},
    {"&", TOKEN_AMPERSAND, EXPECT_OPERAND, "&"},
    {"!=", TOKEN_NEGATED, EXPECT_OPERAND, "=="},
    {"!~", TOKEN_NEGATED, EXPECT_OPERAND, "=~"},
    {"!", TOKEN_BANG, EXPECT_OPERAND, NULL},
    {"<=>", TOKEN_EQUALITY, EXPECT_OPERAND, "<=>"},
    {"<=", TOKEN_ORDER, EXPECT_OPERAND, "<="},
    {"<<=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, "<<"},
    {"<<", TOKEN_SHIFT_LEFT, EXPECT_OPERAND, "<<"},
    {"<", TOKEN_LESS, EXPECT_OPERAND, "<"},
    {">=", TOKEN_ORDER, EXPECT_OPERAND, ">="},
    {">>=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, ">>"},
    {">>", TOKEN_SHIFT_RIGHT, EXPECT_OPERAND, ">>"},
    {">", TOKEN_ORDER, EXPECT_OPERAND, ">"},
    {"+=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, "+"},
    {"+", TOKEN_PLUS, EXPECT_OPERAND, "+"},
    {"-=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, "-"},
    {"-", TOKEN_MINUS, EXPECT_OPERAND, "-"},
    {"**=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, "**"},
    {"**", TOKEN_POWER, EXPECT_OPERAND, "**"},
    {"*=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, "*"},
    {"*", TOKEN_STAR, EXPECT_OPERAND, "*"},
    {"/=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, "/"},
    {"/", TOKEN_DIVIDE, EXPECT_OPERAND, "/"},
    {"%=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, "%"},
    {"%", TOKEN_DIVIDE, EXPECT_OPERAND, "%"},
    {"^=", TOKEN_OPERATOR_ASSIGN, EXPECT_OPERAND, "^"},
    {"^", TOKEN_CARET, EXPECT_OPERAND, "^"},
    {"~", TOKEN_TILDE, EXPECT_OPERAND, "~"},
};

static void warn_if_ambiguous(struct lexer *lexer) {
    if (lexer_expects_argument(lexer)) {
        lexer_warn(lexer, lexer->cursor, true,
                   "ambiguous first argument; put parentheses or even spaces");
    }
}

/* After a method's name, `/=` and `%=` assign however they are spaced. */
static bool at_literal_opener(const struct lexer *lexer, const struct token *token) {
    return lexer_expects_operand(lexer) ||
           (lexer_peek(lexer, 1) != '=' && lexer_at_prefix(lexer, token, 1));
}

static bool scan_symbol(struct lexer *lexer, struct token *token) {
    int next = lexer_peek(lexer, 1);
    if (lexer->expecting == EXPECT_OPERATOR || next == ':') {
        return false;
    }
    lexer->cursor++;
    if (next == '"' || next == '\'') {
        lexer_open_quote(lexer, token, QUOTE_SYMBOL, next == '"');
        return true;
    }
    if (lexer_scan_symbol_name(lexer, token)) {
        return true;
    }
    lexer->cursor--;
    return false;
}

static bool scan_signed_number(struct lexer *lexer, struct token *token) {
    if (!is_digit(lexer_peek(lexer, 1)) || !lexer_at_prefix(lexer, token, 1)) {
        return false;
    }
    warn_if_ambiguous(lexer);
    token->is_negative = lexer_take(lexer) == '-';
    lexer_scan_number(lexer, token);
    return true;
}

static bool scan_literal(struct lexer *lexer, struct token *token) {
    int byte = lexer_peek(lexer, 0);
    switch (byte) {
    case '"':
    case '\'':
    case '`':
        lexer_open_quote(lexer, token, byte == '`' ? QUOTE_BACKQUOTE : QUOTE_STRING, byte != '\'');
        return true;
    case '/':
        if (!at_literal_opener(lexer, token)) {
            return false;
        }
        warn_if_ambiguous(lexer);
        lexer_open_quote(lexer, token, QUOTE_REGEXP, true);
        return true;
    case '%':
        if (!at_literal_opener(lexer, token)) {
            return false;
        }
        lexer_open_percent_literal(lexer, token);
        return true;
    case '<':
        return lexer_peek(lexer, 1) == '<' && lexer_at_prefix(lexer, token, 2) &&
               lexer_open_heredoc(lexer, token);
    case ':':
        return scan_symbol(lexer, token);
    case '?':
        return lexer->expecting != EXPECT_OPERATOR && lexer_scan_character_code(lexer, token);
    case '+':
    case '-':
        return scan_signed_number(lexer, token);
    default:
        return false;
    }
}

static bool begins_operand(struct lexer *lexer, const struct token *token) {
    bool is_spaced_argument = lexer_expects_argument(lexer) && token->follows_space;
    switch (token->kind) {
    case TOKEN_OPEN_PARENTHESIS:
        /* `f (1).g` passes `(1).g`, but only where `f` begins the statement. */
        return lexer_expects_operand(lexer) ||
               (is_spaced_argument && lexer->expecting == EXPECT_COMMAND_ARGUMENT);
    case TOKEN_OPEN_BRACKET:
        return lexer_expects_operand(lexer) || is_spaced_argument;
    case TOKEN_DOUBLE_COLON:
        return lexer_expects_operand(lexer) || is_spaced_argument ||
               lexer->expecting == EXPECT_CLASS_NAME;
    case TOKEN_OPEN_BRACE:
        return lexer_expects_operand(lexer);
    default:
        return lexer_at_prefix(lexer, token, 1);
    }
}

void lexer_scan_punctuation(struct lexer *lexer, struct token *token) {
    if (scan_literal(lexer, token)) {
        return;
    }
    int byte = lexer_peek(lexer, 0);
    for (size_t index = 0; index < sizeof(punctuation) / sizeof(punctuation[0]); index++) {
        const struct punctuation *entry = &punctuation[index];
        if (entry->spelling[0] == byte && lexer_looks_at(lexer, entry->spelling)) {
            token->kind = entry->kind;
            token->is_prefix = begins_operand(lexer, token);
            token->name = entry->method != NULL ? lexer_intern(lexer, entry->method) : 0;
            lexer->cursor += strlen(entry->spelling);
            lexer->expecting = entry->then;
            return;
        }
    }
    lexer_fail(lexer, lexer->cursor, "Invalid char `\\%03o' in expression", (unsigned)byte);
}
