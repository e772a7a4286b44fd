/* Reads a Ruby file with rbshim's own parser.
 *
 *     token    OFFSET LENGTH            a token of code
 *     quote    OFFSET LENGTH            the opening of a string, a Regexp or the like
 *     legacy   OFFSET LENGTH NAME       a construct that Ruby 3 rejects or reads differently
 *     error    LINE MESSAGE             the file is not Ruby 1.8
 *     sjis                              it is Ruby 1.8 only when read as Shift_JIS
 */
#include "port/reader/reader.h"

#include "lang/syntax/parse.h"

#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const LEGACY_NAMES[] = {
    [LEGACY_COLON_FOR_THEN] = "colon_for_then",
    [LEGACY_COLON_FOR_DO] = "colon_for_do",
    [LEGACY_HASH_COMMA] = "hash_comma",
    [LEGACY_SPACE_BEFORE_ARGUMENTS] = "space_before_arguments",
    [LEGACY_CHARACTER_CODE] = "character_code",
    [LEGACY_BLOCK_PARAMETER_TARGET] = "block_parameter_target",
    [LEGACY_BLOCK_PARAMETER_IS_OUTER] = "block_parameter_is_outer",
    [LEGACY_RETRY_OUTSIDE_RESCUE] = "retry_outside_rescue",
    [LEGACY_JUMP_OUTSIDE_LOOP] = "jump_outside_loop",
    [LEGACY_ELSE_WITHOUT_RESCUE] = "else_without_rescue",
    [LEGACY_NESTED_BEGIN_BLOCK] = "nested_begin_block",
};

static int name_compare(const void *left, const void *right) {
    return strcmp(left, right);
}

/* `names` is the root of a tsearch tree. A name's number is the address of its one copy. */
static name_id name_intern(void *names, const char *name) {
    char **found = tfind(name, names, name_compare);
    if (!found) {
        char *copy = strdup(name);
        found = copy ? tsearch(copy, names, name_compare) : NULL;
    }
    if (!found) {
        (void)fputs("out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return (name_id)*found;
}

static void span_begin(const char *kind, size_t offset, size_t length) {
    fact_begin(kind);
    fact_number((long long)offset);
    fact_number((long long)length);
}

static void token_print(void *context, size_t offset, size_t length, bool opens_quote) {
    (void)context;
    span_begin(opens_quote ? "quote" : "token", offset, length);
    fact_end();
}

static void legacy_print(void *context, enum legacy_syntax kind, size_t offset, size_t length,
                         int line) {
    (void)context;
    (void)line;
    span_begin("legacy", offset, length);
    fact_text(LEGACY_NAMES[kind]);
    fact_end();
}

static bool source_parse(const struct parse_input *input, bool prints, struct parse_error *error) {
    void *names = NULL;
    struct parse_host host = {.context = &names, .intern = name_intern};
    if (prints) {
        host.note_token = token_print;
        host.note_legacy = legacy_print;
    }
    struct tree tree = {0};
    bool is_valid = parse_program(&tree, input, &host, error);
    arena_free(&tree.arena);
    tdestroy(names, free);
    return is_valid;
}

/* The second byte of a Shift_JIS character may be a backslash or a bracket. */
static void source_read(struct parse_input *input) {
    struct parse_error error;
    struct parse_error sjis_error;
    if (!source_parse(input, false, &error)) {
        input->code = SOURCE_SJIS;
        if (!source_parse(input, false, &sjis_error)) {
            fact_begin("error");
            fact_number(error.line);
            fact_text(error.message);
            fact_end();
            return;
        }
        fact_begin("sjis");
        fact_end();
    }
    (void)source_parse(input, true, &error);
}

/* The caller frees the result. */
static char *file_contents(FILE *file, size_t *length) {
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    char *bytes = size >= 0 && fseek(file, 0, SEEK_SET) == 0 ? calloc((size_t)size + 1, 1) : NULL;
    *length = bytes ? fread(bytes, 1, (size_t)size, file) : 0;
    if (ferror(file)) {
        free(bytes);
        return NULL;
    }
    return bytes;
}

bool ruby_file_read(const char *path) {
    struct parse_input input = {.file = path, .first_line = 1, .code = SOURCE_BYTES};
    FILE *file = fopen(path, "rb");
    char *source = file ? file_contents(file, &input.length) : NULL;
    bool was_read = source != NULL;
    if (was_read) {
        input.source = source;
        source_read(&input);
    } else {
        perror(path);
    }
    free(source);
    if (file) {
        (void)fclose(file);
    }
    return was_read;
}
