/* What the spelling of a name says: its scope, and whether it can follow a colon unquoted. */
#include "core/string/ascii.h"
#include "core/symbol/symbol.h"
#include "regex.h"

static bool is_one_of(char byte, const char *set) {
    return byte != '\0' && strchr(set, byte);
}

/* The bytes in the identifier character at `text`, or 0. Other scripts count only under $KCODE. */
static size_t word_character_width(const char *text, const char *end) {
    char byte = *text;
    if ((unsigned char)byte < 0x80) {
        return ascii_is_alnum(byte) || byte == '_';
    }
    size_t width = (size_t)mbclen(byte);
    return width > 1 && width <= (size_t)(end - text) ? width : 0;
}

/* The end of the identifier that starts at `text`, which is `text` itself if none does. */
static const char *identifier_end(const char *text, const char *end) {
    if (text < end && ascii_is_digit(*text)) {
        return text;
    }
    for (size_t width = 0; text < end && (width = word_character_width(text, end)) > 0;) {
        text += width;
    }
    return text;
}

static bool is_number(const char *text, const char *end) {
    while (text < end && ascii_is_digit(*text)) {
        text++;
    }
    return text == end;
}

/* What follows the `$` of `$!`, `$-w` and `$12`. */
static bool is_special_global(const char *text, const char *end) {
    if (text == end) {
        return false;
    }
    if (*text == '-') {
        return text + 1 == end || text + 1 + word_character_width(text + 1, end) == end;
    }
    if (is_one_of(*text, "~*$?!@/\\;,.=:<>\"&`'+0")) {
        return text + 1 == end;
    }
    return is_number(text, end);
}

static enum symbol_scope variable_scope(const char *name, const char *end) {
    if (*name == '$') {
        bool valid = identifier_end(name + 1, end) == end || is_special_global(name + 1, end);
        return valid ? SYMBOL_GLOBAL : SYMBOL_JUNK;
    }
    if (name + 1 < end && name[1] == '@') {
        return identifier_end(name + 2, end) == end ? SYMBOL_CLASS : SYMBOL_JUNK;
    }
    return identifier_end(name + 1, end) == end ? SYMBOL_INSTANCE : SYMBOL_JUNK;
}

enum symbol_scope symbol_classify(const char *name, size_t length) {
    const char *end = name + length;
    if (length > 0 && is_one_of(*name, "$@")) {
        return variable_scope(name, end);
    }
    const char *rest = identifier_end(name, end);
    if (rest == name) {
        return SYMBOL_JUNK;
    }
    if (rest == end) {
        return ascii_is_upper(*name) ? SYMBOL_CONSTANT : SYMBOL_LOCAL;
    }
    rest += is_one_of(*rest, "?!");
    return rest + 1 == end && *rest == '=' ? SYMBOL_SETTER : SYMBOL_JUNK;
}

static bool is_method_operator(const char *name) {
    static const char *const definable[] = {
        "%",  "&",   "*",  "**", "+",  "+@", "-",  "-@",  "/", "<", "<<", "<=", "<=>",
        "==", "===", "=~", ">",  ">=", ">>", "[]", "[]=", "^", "`", "|",  "~",
    };
    for (size_t i = 0; i < COUNT_OF(definable); i++) {
        if (strcmp(name, definable[i]) == 0) {
            return true;
        }
    }
    return false;
}

int rb_symname_p(const char *name) {
    if (!name) {
        return false;
    }
    const char *end = name + strlen(name);
    if (is_one_of(*name, "$@")) {
        bool has_body = end[-1] != '@' || *name == '$';
        return end - name > 1 && has_body && variable_scope(name, end) != SYMBOL_JUNK;
    }
    const char *rest = identifier_end(name, end);
    if (rest == name) {
        return is_method_operator(name);
    }
    /* 1.8 quotes :"Name?" and :"Name=", although it can read them bare. */
    return rest + (!ascii_is_upper(*name) && is_one_of(*rest, "?!=")) == end;
}

int rb_is_local_id(ID id) {
    return (int)boolean(symbol_scope(id) == SYMBOL_LOCAL);
}

int rb_is_instance_id(ID id) {
    return (int)boolean(symbol_scope(id) == SYMBOL_INSTANCE);
}

int rb_is_const_id(ID id) {
    return (int)boolean(symbol_scope(id) == SYMBOL_CONSTANT);
}

int rb_is_class_id(ID id) {
    return (int)boolean(symbol_scope(id) == SYMBOL_CLASS);
}

int rb_is_junk_id(ID id) {
    return (int)boolean(symbol_scope(id) == SYMBOL_JUNK);
}
