/* Ruby source, which is parsed and never run. The first byte chooses $KCODE. */
#include "lang/syntax/parse.h"
#include "test/fuzz/targets/target.h"

static name_id name_hash(void *context, const char *name) {
    (void)context;
    name_id hash = 1;
    for (; *name != '\0'; name++) {
        hash = hash * 1000003 + (unsigned char)*name;
    }
    return hash;
}

static void warning_check(void *context, int line, bool only_if_verbose, const char *message) {
    (void)context;
    (void)only_if_verbose;
    property_require(line >= 1 && strlen(message) > 0, "a warning has a line and a text");
}

static void note_check(void *context, enum legacy_syntax kind, size_t offset, size_t length,
                       int line) {
    (void)kind;
    const struct parse_input *input = context;
    property_require(line >= 1 && offset <= input->length && length <= input->length - offset,
                     "a note lies inside the source");
}

static bool source_run(struct sample sample) {
    if (sample.length == 0) {
        return false;
    }
    struct parse_input input = {
        .source = sample.start + 1,
        .length = sample.length - 1,
        .file = "input",
        .first_line = 1,
        .code = (enum source_code)(sample.start[0] & 3),
        .is_one_liner = sample.start[0] & 4,
    };
    struct parse_host host = {
        .context = &input, .intern = name_hash, .warn = warning_check, .note_legacy = note_check};
    struct tree tree = {0};
    struct parse_error error = {0};
    bool parsed = parse_program(&tree, &input, &host, &error);
    arena_free(&tree.arena);
    property_require(parsed || (error.line >= 1 && error.offset <= input.length &&
                                strlen(error.message) > 0 && !error.is_out_of_memory),
                     "an error has a place in the source and a text");
    return parsed;
}

static const struct sample seeds[] = {
    SEED("0class A::B < C; def self.f(a, b = 1, *c, &d) yield a; super; rescue E => e then retry\n"
         "else 1 ensure return 1, 2 end; alias $a $b; undef a, :+; class << self; end end"),
    SEED("0module M; X = 1; @@a ||= ::Y; a, (b, *c), @d = *e; a[1] += 2; a.b &&= 3; end"),
    SEED("0x = <<A + <<-'B'\none #{y + \"#@z #$1\"}\nA\n  two\n  B\n=begin\n=end\n__END__\n"),
    SEED("0case x when 1, *y: 2 when 3 then 4 else 5 end; for a, b in c do next end until d"),
    SEED("0f a, :b => 1, *c, &d; g(1) { |a, (b, c), *d, &e| break }; h do || redo end.i ? j : k"),
    SEED("0[0x1f, 0b1, 0o7, 1_0.5e-3, ?a, ?\\M-\\C-a, :\"a#{1}\", %w[a b], %W(#{c}), %s{d}, `e`]"),
    SEED("3/\xc3\xa9#{a}\\//ixo =~ %r{a{1}} or not \"\\101\\x41\\n\" 'b' and $~[1] ** -2 <=> $&"),
    SEED("2BEGIN { '\x95\x5c' }; END { {1, 2} }; if 1..2 then defined? a elsif !b; end"),
    SEED("4begin a while b end if c...d rescue nil; unless __FILE__ \\\n != __LINE__; end # e\r\n"),
    {0},
};

const struct target source_target = {"source", source_run, seeds};
