/* Scans names: identifiers, keywords, variables, symbols and the names of operator methods. */
#include "lang/lexer/lexer.h"

#include <limits.h>
#include <string.h>

static const struct keyword {
    char spelling[10];
    enum token_kind kind;
    enum expectation then;
} keywords[] = {
    {"end", KEYWORD_END, EXPECT_OPERATOR},
    {"def", KEYWORD_DEF, EXPECT_DEFINED_NAME},
    {"if", KEYWORD_IF, EXPECT_OPERAND},
    {"do", KEYWORD_DO, EXPECT_STATEMENT},
    {"nil", KEYWORD_NIL, EXPECT_OPERATOR},
    {"self", KEYWORD_SELF, EXPECT_OPERATOR},
    {"alias", KEYWORD_ALIAS, EXPECT_DEFINED_NAME},
    {"and", KEYWORD_AND, EXPECT_OPERAND},
    {"begin", KEYWORD_BEGIN, EXPECT_OPERAND},
    {"break", KEYWORD_BREAK, EXPECT_OPTIONAL_OPERAND},
    {"case", KEYWORD_CASE, EXPECT_OPERAND},
    {"class", KEYWORD_CLASS, EXPECT_CLASS_NAME},
    {"defined?", KEYWORD_DEFINED, EXPECT_ARGUMENT},
    {"else", KEYWORD_ELSE, EXPECT_OPERAND},
    {"elsif", KEYWORD_ELSIF, EXPECT_OPERAND},
    {"ensure", KEYWORD_ENSURE, EXPECT_OPERAND},
    {"false", KEYWORD_FALSE, EXPECT_OPERATOR},
    {"for", KEYWORD_FOR, EXPECT_OPERAND},
    {"in", KEYWORD_IN, EXPECT_OPERAND},
    {"module", KEYWORD_MODULE, EXPECT_OPERAND},
    {"next", KEYWORD_NEXT, EXPECT_OPTIONAL_OPERAND},
    {"not", KEYWORD_NOT, EXPECT_OPERAND},
    {"or", KEYWORD_OR, EXPECT_OPERAND},
    {"redo", KEYWORD_REDO, EXPECT_OPERATOR},
    {"rescue", KEYWORD_RESCUE, EXPECT_OPTIONAL_OPERAND},
    {"retry", KEYWORD_RETRY, EXPECT_OPERATOR},
    {"return", KEYWORD_RETURN, EXPECT_OPTIONAL_OPERAND},
    {"super", KEYWORD_SUPER, EXPECT_ARGUMENT},
    {"then", KEYWORD_THEN, EXPECT_OPERAND},
    {"true", KEYWORD_TRUE, EXPECT_OPERATOR},
    {"undef", KEYWORD_UNDEF, EXPECT_DEFINED_NAME},
    {"unless", KEYWORD_UNLESS, EXPECT_OPERAND},
    {"until", KEYWORD_UNTIL, EXPECT_OPERAND},
    {"when", KEYWORD_WHEN, EXPECT_OPERAND},
    {"while", KEYWORD_WHILE, EXPECT_OPERAND},
    {"yield", KEYWORD_YIELD, EXPECT_ARGUMENT},
    {"BEGIN", KEYWORD_AT_START, EXPECT_OPERATOR},
    {"END", KEYWORD_AT_EXIT, EXPECT_OPERATOR},
    {"__FILE__", KEYWORD_FILE, EXPECT_OPERATOR},
    {"__LINE__", KEYWORD_LINE, EXPECT_OPERATOR},
};

/* A name that begins another comes after it. */
static const char *const operator_names[] = {
    "[]=", "[]", "===", "==", "=~", "<=>", "<=", "<<", "<", ">=", ">>", ">", "**",
    "*",   "+@", "+",   "-@", "-",  "~",   "/",  "%",  "&", "|",  "^",  "`",
};

static const char punctuation_globals[] = "~*$?!@/\\;,.=:<>\"";
static const char match_parts[] = "&`'+";

static bool is_one_of(int byte, const char *set) {
    return byte > 0 && strchr(set, byte) != NULL;
}

static const struct keyword *find_keyword(const char *word, size_t length) {
    if (length >= sizeof(keywords[0].spelling)) {
        return NULL;
    }
    for (size_t index = 0; index < sizeof(keywords) / sizeof(keywords[0]); index++) {
        const char *spelling = keywords[index].spelling;
        if (spelling[0] == word[0] && spelling[length] == '\0' &&
            memcmp(spelling, word, length) == 0) {
            return &keywords[index];
        }
    }
    return NULL;
}

enum token_kind lexer_keyword_of(const struct lexer *lexer, const struct token *token) {
    const struct keyword *keyword =
        find_keyword(lexer->input->source + token->offset, token->end - token->offset);
    return keyword != NULL ? keyword->kind : token->kind;
}

bool lexer_is_name_byte(const struct lexer *lexer, int byte) {
    return is_letter(byte) || is_digit(byte) || byte == '_' ||
           lexer_character_width(lexer, byte) > 1;
}

static void skip_name_character(struct lexer *lexer) {
    size_t width = lexer_character_width(lexer, lexer_peek(lexer, 0));
    do {
        lexer->cursor++;
    } while (--width > 0 && lexer_peek(lexer, 0) > ' ');
}

static void skip_name(struct lexer *lexer) {
    while (lexer_is_name_byte(lexer, lexer_peek(lexer, 0))) {
        skip_name_character(lexer);
    }
}

/* Whether the `=` at the cursor belongs to a writer's name, as it does not in `:a=>1`, `:a==b`
 * or `:a=~b`. */
static bool at_writer_suffix(const struct lexer *lexer) {
    if (lexer_looks_at(lexer, "==>")) {
        return true;
    }
    return lexer_peek(lexer, 0) == '=' && !is_one_of(lexer_peek(lexer, 1), "=~>");
}

static enum token_kind skip_word(struct lexer *lexer, bool may_name_writer) {
    bool is_constant = is_upper(lexer_peek(lexer, 0));
    skip_name(lexer);
    bool has_suffix = is_one_of(lexer_peek(lexer, 0), "?!") &&
                      (lexer_peek(lexer, 1) != '=' || lexer_peek(lexer, 2) == '>');
    if (has_suffix || (may_name_writer && at_writer_suffix(lexer))) {
        lexer->cursor++;
        return TOKEN_METHOD_NAME;
    }
    return is_constant ? TOKEN_CONSTANT : TOKEN_IDENTIFIER;
}

int lexer_find_local(const struct lexer *lexer, name_id name, int *depth) {
    const struct lexical_scope *scope = lexer->scope;
    for (*depth = 0;; scope = scope->parent) {
        int slot = scope_find_slot(scope, name);
        if (slot != NO_SLOT) {
            return slot;
        }
        ++*depth;
        if (scope->parent == NULL) {
            break;
        }
    }
    const struct parse_host *host = lexer->host;
    return scope->kind == SCOPE_EVAL ? host->find_outer(host->context, name, depth) : NO_SLOT;
}

static bool is_local(const struct lexer *lexer, name_id name) {
    int depth;
    return lexer_find_local(lexer, name, &depth) != NO_SLOT;
}

static enum expectation expectation_after_name(const struct lexer *lexer,
                                               const struct token *token) {
    switch (lexer->expecting) {
    case EXPECT_CALLED_NAME:
        return EXPECT_ARGUMENT;
    case EXPECT_DEFINED_NAME:
    case EXPECT_CLASS_NAME:
    case EXPECT_OPERATOR:
        return EXPECT_OPERATOR;
    default:
        if (token->kind == TOKEN_IDENTIFIER && is_local(lexer, token->name)) {
            return EXPECT_OPERATOR;
        }
        return lexer->expecting == EXPECT_STATEMENT ? EXPECT_COMMAND_ARGUMENT : EXPECT_ARGUMENT;
    }
}

static void accept_keyword(struct lexer *lexer, struct token *token,
                           const struct keyword *keyword) {
    token->kind = keyword->kind;
    token->is_prefix = lexer->expecting == EXPECT_STATEMENT || lexer->expecting == EXPECT_OPERAND;
    bool is_rescue_modifier = keyword->kind == KEYWORD_RESCUE && !token->is_prefix;
    lexer->expecting = is_rescue_modifier ? EXPECT_OPERAND : keyword->then;
}

void lexer_scan_word(struct lexer *lexer, struct token *token) {
    bool is_defined_name = lexer->expecting == EXPECT_DEFINED_NAME;
    token->kind = skip_word(lexer, is_defined_name);

    if (!is_defined_name && lexer->expecting != EXPECT_CALLED_NAME) {
        const struct keyword *keyword =
            find_keyword(lexer->input->source + token->offset, lexer->cursor - token->offset);
        if (keyword != NULL) {
            accept_keyword(lexer, token, keyword);
            return;
        }
    }
    token->name = lexer_intern_range(lexer, token->offset, lexer->cursor);
    lexer->expecting = expectation_after_name(lexer, token);
}

static enum token_kind skip_at_variable(struct lexer *lexer) {
    size_t start = lexer->cursor++;
    bool is_class_variable = lexer_take_if(lexer, '@');
    int first = lexer_peek(lexer, 0);
    skip_name(lexer);
    if (is_digit(first) || !lexer_is_name_byte(lexer, first)) {
        lexer_fail(lexer, start, "`%.*s' is not allowed as %s variable name",
                   (int)(lexer->cursor - start), lexer->input->source + start,
                   is_class_variable ? "a class" : "an instance");
    }
    return is_class_variable ? TOKEN_CLASS_VARIABLE : TOKEN_INSTANCE_VARIABLE;
}

static int scan_group_number(struct lexer *lexer) {
    int number = 0;
    while (is_digit(lexer_peek(lexer, 0))) {
        int digit = lexer_take(lexer) - '0';
        number = number > (INT_MAX - digit) / 10 ? INT_MAX : number * 10 + digit;
    }
    return number;
}

static enum token_kind skip_global(struct lexer *lexer, struct token *token) {
    size_t start = lexer->cursor++;
    int first = lexer_peek(lexer, 0);
    if (is_one_of(first, match_parts)) {
        token->base = lexer_take(lexer);
        return TOKEN_MATCH_PART;
    }
    if (is_digit(first) && first != '0') {
        token->base = scan_group_number(lexer);
        return TOKEN_MATCH_GROUP;
    }
    if (is_one_of(first, punctuation_globals)) {
        lexer->cursor++;
    } else if (lexer_take_if(lexer, '-')) {
        if (lexer_is_name_byte(lexer, lexer_peek(lexer, 0))) {
            skip_name_character(lexer);
        }
    } else if (lexer_is_name_byte(lexer, first)) {
        skip_name(lexer);
    } else {
        lexer_fail(lexer, start, "syntax error, `$' without a variable name");
    }
    return TOKEN_GLOBAL;
}

void lexer_scan_variable(struct lexer *lexer, struct token *token) {
    size_t start = lexer->cursor;
    token->kind = lexer_peek(lexer, 0) == '@' ? skip_at_variable(lexer) : skip_global(lexer, token);
    token->name = lexer_intern_range(lexer, start, lexer->cursor);
    lexer->expecting = EXPECT_OPERATOR;
}

bool lexer_at_variable(const struct lexer *lexer, size_t ahead) {
    int sigil = lexer_peek(lexer, ahead);
    int first = lexer_peek(lexer, ahead + 1);
    if (sigil == '$') {
        return lexer_is_name_byte(lexer, first) || first == '-' ||
               is_one_of(first, punctuation_globals) || is_one_of(first, match_parts);
    }
    if (first == '@') {
        first = lexer_peek(lexer, ahead + 2);
    }
    return sigil == '@' && lexer_is_name_byte(lexer, first) && !is_digit(first);
}

bool lexer_scan_operator_name(struct lexer *lexer, struct token *token) {
    for (size_t index = 0; index < sizeof(operator_names) / sizeof(operator_names[0]); index++) {
        const char *name = operator_names[index];
        if (!lexer_looks_at(lexer, name)) {
            continue;
        }
        if (lexer_looks_at(lexer, "[]=>")) {
            name = "[]";
        }
        lexer->cursor += strlen(name);
        if (name[0] == '~') {
            lexer_take_if(lexer, '@');
        }
        token->kind = TOKEN_METHOD_NAME;
        token->name = lexer_intern(lexer, name);
        return true;
    }
    return false;
}

bool lexer_scan_symbol_name(struct lexer *lexer, struct token *token) {
    size_t start = lexer->cursor;
    int first = lexer_peek(lexer, 0);
    if (first == '@' || first == '$') {
        lexer_scan_variable(lexer, token);
    } else if (lexer_is_name_byte(lexer, first) && !is_digit(first)) {
        skip_word(lexer, true);
        token->name = lexer_intern_range(lexer, start, lexer->cursor);
    } else if (!lexer_scan_operator_name(lexer, token)) {
        return false;
    }
    token->kind = TOKEN_SYMBOL;
    lexer->expecting = EXPECT_OPERATOR;
    return true;
}
