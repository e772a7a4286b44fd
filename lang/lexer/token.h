/* The tokens of Ruby 1.8. */
#ifndef LANG_LEXER_TOKEN_H
#define LANG_LEXER_TOKEN_H

#include "lang/syntax/tree.h"

enum token_kind {
    TOKEN_END_OF_INPUT,
    TOKEN_NEWLINE,
    TOKEN_SEMICOLON,

    TOKEN_INTEGER,
    TOKEN_FLOAT,
    TOKEN_SYMBOL,
    TOKEN_QUOTE, /* only the opening; the parser asks for the contents piece by piece */
    TOKEN_IDENTIFIER,
    TOKEN_CONSTANT,
    TOKEN_METHOD_NAME, /* a name that no variable can have: `empty?`, `x=`, `<=>` */
    TOKEN_INSTANCE_VARIABLE,
    TOKEN_CLASS_VARIABLE,
    TOKEN_GLOBAL,
    TOKEN_MATCH_GROUP,
    TOKEN_MATCH_PART,

    TOKEN_OPEN_PARENTHESIS,
    TOKEN_CLOSE_PARENTHESIS,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_COMMA,
    TOKEN_DOT,
    TOKEN_DOUBLE_COLON,
    TOKEN_COLON,
    TOKEN_QUESTION,
    TOKEN_ARROW,
    TOKEN_ASSIGN,
    TOKEN_OPERATOR_ASSIGN,
    TOKEN_AND_ASSIGN,
    TOKEN_OR_ASSIGN,

    TOKEN_BANG,
    TOKEN_TILDE,
    TOKEN_POWER,
    TOKEN_STAR,
    TOKEN_DIVIDE, /* `/` and `%` */
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_SHIFT_LEFT,
    TOKEN_SHIFT_RIGHT,
    TOKEN_AMPERSAND,
    TOKEN_BAR,
    TOKEN_CARET,
    TOKEN_LESS,
    TOKEN_ORDER,    /* `<=`, `>` and `>=` */
    TOKEN_EQUALITY, /* `==`, `===`, `=~` and `<=>` */
    TOKEN_NEGATED,  /* `!=` and `!~`; the name is that of the method negated */
    TOKEN_DOUBLE_AMPERSAND,
    TOKEN_DOUBLE_BAR,
    TOKEN_TWO_DOTS,
    TOKEN_THREE_DOTS,

    KEYWORD_ALIAS,
    KEYWORD_AND,
    KEYWORD_AT_EXIT,
    KEYWORD_AT_START,
    KEYWORD_BEGIN,
    KEYWORD_BREAK,
    KEYWORD_CASE,
    KEYWORD_CLASS,
    KEYWORD_DEF,
    KEYWORD_DEFINED,
    KEYWORD_DO,
    KEYWORD_ELSE,
    KEYWORD_ELSIF,
    KEYWORD_END,
    KEYWORD_ENSURE,
    KEYWORD_FALSE,
    KEYWORD_FILE,
    KEYWORD_FOR,
    KEYWORD_IF,
    KEYWORD_IN,
    KEYWORD_LINE,
    KEYWORD_MODULE,
    KEYWORD_NEXT,
    KEYWORD_NIL,
    KEYWORD_NOT,
    KEYWORD_OR,
    KEYWORD_REDO,
    KEYWORD_RESCUE,
    KEYWORD_RETRY,
    KEYWORD_RETURN,
    KEYWORD_SELF,
    KEYWORD_SUPER,
    KEYWORD_THEN,
    KEYWORD_TRUE,
    KEYWORD_UNDEF,
    KEYWORD_UNLESS,
    KEYWORD_UNTIL,
    KEYWORD_WHEN,
    KEYWORD_WHILE,
    KEYWORD_YIELD
};

enum quote_kind {
    QUOTE_STRING,
    QUOTE_BACKQUOTE,
    QUOTE_SYMBOL,
    QUOTE_REGEXP,
    QUOTE_WORDS
};

/* A quoted literal, and how far into it the lexer is. */
struct quote {
    enum quote_kind kind;
    bool interpolates;
    int open; /* zero unless the delimiters are a pair that nests */
    int close;
    size_t nesting;
    size_t offset; /* of the opening */

    bool is_heredoc;
    bool tag_may_be_indented;
    bool at_line_start;
    size_t tag_offset;
    size_t tag_length;
    size_t resume_offset; /* just after `<<TAG` */
};

struct token {
    enum token_kind kind;
    size_t offset;
    size_t end;
    bool follows_space;
    /* The token begins an operand: `-x` and not `a - x`, `if x ... end` and not `a if x`. */
    bool is_prefix;
    name_id name;

    const char *digits;
    int base; /* for a match reference, the group's number or character */
    bool is_negative;

    struct quote quote;
};

#endif
