/* The lexer, which the parser drives one token at a time.
 *
 * Ruby cannot be split into tokens without context: `/` may divide or open a Regexp, and a
 * newline may or may not end a statement. The context is what the lexer expects next. Each token
 * sets it, and the parser corrects it in the few places where only the grammar knows. */
#ifndef LANG_LEXER_LEXER_H
#define LANG_LEXER_LEXER_H

#include "lang/lexer/token.h"
#include "lang/syntax/parse.h"

#include <setjmp.h>

#pragma GCC visibility push(hidden)

enum expectation {
    EXPECT_STATEMENT,        /* an operand, with which a statement starts */
    EXPECT_OPERAND,          /* after an operator or a comma */
    EXPECT_OPTIONAL_OPERAND, /* after `return`: a newline or a modifier may come instead */
    EXPECT_OPERATOR,         /* after a value */
    EXPECT_ARGUMENT,         /* after a method's name: spacing tells operand from operator */
    EXPECT_COMMAND_ARGUMENT, /* the same, where that name began the statement */
    EXPECT_CALLED_NAME,      /* after a dot */
    EXPECT_DEFINED_NAME,     /* after `def`, `alias` or `undef` */
    EXPECT_CLASS_NAME        /* after `class`, where `<<` opens no here document */
};

enum {
    END_OF_SOURCE = -1
};

struct lexer {
    const struct parse_input *input;
    const struct parse_host *host;
    struct tree *tree;
    struct parse_error *error;
    jmp_buf failure;

    size_t cursor;
    size_t length;
    size_t first_offset; /* past any byte-order mark */
    size_t heredoc_end;  /* where to go on at the end of this line, or zero */
    enum expectation expecting;
    struct lexical_scope *scope; /* a local variable is a value, and any other name a method */

    uint32_t *line_starts;
    size_t line_count;
    size_t recent_line;

    /* Collects the text of one literal or name at a time. */
    char *buffer;
    size_t buffer_length;
    size_t buffer_capacity;
};

/* lexer.c */

void lexer_next(struct lexer *lexer, struct token *token);

/* Whether an operator of `width` bytes at the cursor would begin an operand. */
bool lexer_at_prefix(const struct lexer *lexer, const struct token *token, size_t width);

static inline bool lexer_expects_operand(const struct lexer *lexer) {
    return lexer->expecting == EXPECT_STATEMENT || lexer->expecting == EXPECT_OPERAND ||
           lexer->expecting == EXPECT_OPTIONAL_OPERAND;
}

static inline bool lexer_expects_argument(const struct lexer *lexer) {
    return lexer->expecting == EXPECT_ARGUMENT || lexer->expecting == EXPECT_COMMAND_ARGUMENT;
}

/* source.c: bytes, lines, memory and diagnostics */

/* Prepares a lexer whose first five members are set. */
void lexer_open(struct lexer *lexer);

static inline int lexer_peek(const struct lexer *lexer, size_t ahead) {
    size_t offset = lexer->cursor + ahead;
    return offset < lexer->length ? (unsigned char)lexer->input->source[offset] : END_OF_SOURCE;
}

/* Takes one byte. CRLF reads as LF, and a line's end skips that line's here documents. */
int lexer_take(struct lexer *lexer);
bool lexer_take_if(struct lexer *lexer, int byte);
bool lexer_looks_at(const struct lexer *lexer, const char *text);

/* The length of the line end that is `ahead` of the cursor, or zero if there is none. */
size_t lexer_line_end_width(const struct lexer *lexer, size_t ahead);

/* The length of the character that starts with `byte`, under $KCODE. */
size_t lexer_character_width(const struct lexer *lexer, int byte);

int lexer_line_at(struct lexer *lexer, size_t offset);
size_t lexer_next_line_offset(struct lexer *lexer, size_t offset);

void *lexer_allocate(struct lexer *lexer, size_t size);
void lexer_buffer_add(struct lexer *lexer, int byte);
/* Each of these empties the buffer. */
struct bytes lexer_buffer_to_bytes(struct lexer *lexer);
name_id lexer_buffer_to_name(struct lexer *lexer);

name_id lexer_intern(struct lexer *lexer, const char *name);
name_id lexer_intern_range(struct lexer *lexer, size_t offset, size_t end);

_Noreturn void lexer_fail(struct lexer *lexer, size_t offset, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void lexer_warn(struct lexer *lexer, size_t offset, bool only_if_verbose, const char *message);
void lexer_note_legacy(struct lexer *lexer, enum legacy_syntax kind, size_t offset, size_t end);

/* These do not depend on the locale, as <ctype.h> does. */

static inline bool is_digit(int byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool is_upper(int byte) {
    return byte >= 'A' && byte <= 'Z';
}

static inline bool is_letter(int byte) {
    return is_upper(byte) || (byte >= 'a' && byte <= 'z');
}

static inline bool is_space(int byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* word.c: names and keywords */

bool lexer_is_name_byte(const struct lexer *lexer, int byte);
/* The slot of a visible local variable, with how many scopes out it is, or NO_SLOT. */
int lexer_find_local(const struct lexer *lexer, name_id name, int *depth);
void lexer_scan_word(struct lexer *lexer, struct token *token);
void lexer_scan_variable(struct lexer *lexer, struct token *token);
/* These two take nothing and answer false if no such name is at the cursor. */
bool lexer_scan_operator_name(struct lexer *lexer, struct token *token);
bool lexer_scan_symbol_name(struct lexer *lexer, struct token *token);
/* Whether a `$` or `@` that is `ahead` of the cursor begins a variable. */
bool lexer_at_variable(const struct lexer *lexer, size_t ahead);
/* The keyword that a name is spelled like, or else its own kind. */
enum token_kind lexer_keyword_of(const struct lexer *lexer, const struct token *token);

/* punctuation.c */

void lexer_scan_punctuation(struct lexer *lexer, struct token *token);

/* number.c */

void lexer_scan_number(struct lexer *lexer, struct token *token);
/* Takes nothing and answers false if the `?` at the cursor is the conditional operator. */
bool lexer_scan_character_code(struct lexer *lexer, struct token *token);
/* The value of a digit in any base up to 16, or 16 for another byte. */
int digit_value(int byte);

/* quote.c: strings and their relatives */

enum quote_stop {
    QUOTE_CLOSED,
    QUOTE_AT_CODE,     /* after `#{` */
    QUOTE_AT_VARIABLE, /* after the `#` of `#@name` or `#$name` */
    QUOTE_AT_WORD_END
};

/* Takes the opening delimiter at the cursor. */
void lexer_open_quote(struct lexer *lexer, struct token *token, enum quote_kind kind,
                      bool interpolates);
void lexer_open_percent_literal(struct lexer *lexer, struct token *token);
/* Takes nothing and answers false if the `<<` at the cursor has no tag. */
bool lexer_open_heredoc(struct lexer *lexer, struct token *token);
/* Moves the cursor to the contents of a quote that is the latest token. */
void lexer_enter_quote(struct lexer *lexer, struct quote *quote);
/* Adds the text up to the next stop to the buffer. */
enum quote_stop lexer_scan_quoted(struct lexer *lexer, struct quote *quote);
int lexer_scan_regexp_options(struct lexer *lexer);
/* The byte that the escape after a backslash stands for. */
int lexer_scan_escape(struct lexer *lexer);

#pragma GCC visibility pop

#endif
