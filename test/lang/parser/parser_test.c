/* The parser on its own, with no runtime. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lang/syntax/parse.h"

static struct tree tree;
static struct parse_error error;
static const char *source;
static char notes[256];
static enum legacy_syntax noted_kind;

static name_id hash_name(void *context, const char *name) {
    (void)context;
    name_id hash = 1;
    for (; *name != '\0'; name++) {
        hash = hash * 1000003 + (unsigned char)*name;
    }
    return hash;
}

static void record_note(void *context, enum legacy_syntax kind, size_t offset, size_t length,
                        int line) {
    (void)context;
    size_t used = strlen(notes);
    snprintf(notes + used, sizeof(notes) - used, "%d[%.*s]", line, (int)length, source + offset);
    noted_kind = kind;
}

static void free_tree(void) {
    arena_free(&tree.arena);
}

static bool parses_bytes(const char *bytes, size_t length) {
    struct parse_host host = {.intern = hash_name, .note_legacy = record_note};
    struct parse_input input = {.source = bytes, .length = length, .file = "f", .first_line = 1};
    free_tree();
    tree = (struct tree){0};
    source = bytes;
    notes[0] = '\0';
    return parse_program(&tree, &input, &host, &error);
}

static bool parses(const char *text) {
    return parses_bytes(text, strlen(text));
}

TestSuite(parser, .fini = free_tree);

Test(parser, resolves_locals_to_a_slot_and_a_depth) {
    cr_assert(parses("a = 1; b = 2; each { |c| b }"));
    const struct lexical_scope *block = tree.program->body->list.items[2]->call.block->scope;
    cr_assert_eq(tree.program->slot_count, 2);
    cr_assert_eq(block->slot_count, 1);
    cr_assert_eq(block->body->kind, NODE_LOCAL);
    cr_assert_eq(block->body->local.slot, 1);
    cr_assert_eq(block->body->local.depth, 1);
    cr_assert_eq(block->body->offset, 25);
}

Test(parser, finds_each_of_many_locals) {
    char text[2048] = "";
    for (int index = 0; index < 100; index++) {
        snprintf(text + strlen(text), sizeof(text) - strlen(text), "v%d = v%d\n", index, index / 2);
    }
    cr_assert(parses(text));
    for (int index = 0; index < 100; index++) {
        cr_assert_eq(tree.program->body->list.items[index]->assign.value->local.slot, index / 2);
    }
}

Test(parser, an_error_quotes_its_line) {
    cr_assert_not(parses("a = 1\nb = (2 +* 3)\n"));
    cr_assert_eq(error.line, 2);
    cr_assert_str_eq(error.message, "syntax error, unexpected '*'\nb = (2 +* 3)\n        ^");
}

Test(parser, a_missing_end_is_named) {
    cr_assert_not(parses("def a\n  1\n"));
    cr_assert_not_null(strstr(error.message, "unexpected end of input, expecting 'end'"));
}

Test(parser, names_utf16_with_or_without_a_mark) {
    cr_assert_not(parses_bytes("\xFF\xFEp\0", 4));
    cr_assert_not_null(strstr(error.message, "UTF-16"));
    cr_assert_not(parses_bytes("p\0 \0", 4));
    cr_assert_not_null(strstr(error.message, "UTF-16"));
}

Test(parser, reports_where_the_data_starts) {
    cr_assert(parses("1\r\n__END__\r\nrest"));
    cr_assert(tree.has_data);
    cr_assert_str_eq(source + tree.data_offset, "rest");
}

Test(parser, refuses_nesting_past_the_limit) {
    static const char *const openers[] = {"(", "[", "!", "not ", "a{", "\"#{", "a=", "if ", "f ("};
    for (size_t which = 0; which < sizeof(openers) / sizeof(openers[0]); which++) {
        size_t width = strlen(openers[which]);
        size_t length = width * (PARSE_NESTING_LIMIT + 1);
        char *text = malloc(length);
        for (size_t index = 0; index < length; index++) {
            text[index] = openers[which][index % width];
        }
        cr_assert_not(parses_bytes(text, length));
        cr_assert_not_null(strstr(error.message, "nested more than"), "%s", openers[which]);
        free(text);
    }
}

Test(parser, every_prefix_of_a_program_parses_or_fails_within_its_bytes) {
    static const char program[] =
        "def a(b, c = ?\\C-x, *d)\n x, (y, *z) = <<-E, %w[a b], /#{b}/o\n"
        " #@a\\M-a\n E\n for i in 0x1..2.5e3 do p :\"a\" => $-w end\nend\n";
    for (size_t length = 1; length < sizeof(program) - 2; length++) {
        char *prefix = memcpy(malloc(length), program, length);
        cr_assert(parses_bytes(prefix, length) || error.offset <= length);
        free(prefix);
    }
    cr_assert(parses(program));
}

Test(parser, notes_what_later_rubies_reject) {
    static const struct {
        const char *text;
        enum legacy_syntax kind;
        const char *notes;
    } cases[] = {
        {"case a\nwhen 1: b\nend", LEGACY_COLON_FOR_THEN, "2[:]"},
        {"while a: b end", LEGACY_COLON_FOR_DO, "1[:]"},
        {"{1, 2,\n3, 4}", LEGACY_HASH_COMMA, "1[,]2[,]"},
        {"f  (1, 2)", LEGACY_SPACE_BEFORE_ARGUMENTS, "1[  ]"},
        {"a.f (1).g", LEGACY_SPACE_BEFORE_ARGUMENTS, "1[ ]"},
        {"?\\n", LEGACY_CHARACTER_CODE, "1[?\\n]"},
        {"f { |a, @b| }", LEGACY_BLOCK_PARAMETER_TARGET, "1[@b]"},
        {"a = 1; f { |a| }", LEGACY_BLOCK_PARAMETER_IS_OUTER, "1[a]"},
        {"f { retry }", LEGACY_RETRY_OUTSIDE_RESCUE, "1[retry]"},
        {"def f; break; end", LEGACY_JUMP_OUTSIDE_LOOP, "1[break]"},
        {"begin; else; end", LEGACY_ELSE_WITHOUT_RESCUE, "1[else]"},
        {"class A; BEGIN { }; end", LEGACY_NESTED_BEGIN_BLOCK, "1[BEGIN]"},
    };
    for (size_t index = 0; index < sizeof(cases) / sizeof(cases[0]); index++) {
        cr_assert(parses(cases[index].text), "%s", cases[index].text);
        cr_assert_str_eq(notes, cases[index].notes);
        cr_assert_eq(noted_kind, cases[index].kind);
    }
}

Test(parser, leaves_modern_look_alikes_unnoted) {
    cr_assert(parses("a ? b : c; {1 => 2, 3 => 4}; f (1), 2; f { |x| next }; break while a\n"
                     "begin; rescue; retry; else; end; a.f (1)\n"));
    cr_assert_str_eq(notes, "");
}
