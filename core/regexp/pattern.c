/* Compiled patterns and their registers: the functions of regex.h. */
#include "core/regexp/pattern.h"

#include "core/regexp/dialect.h"
#include "core/regexp/source.h"
#include "core/string/string.h"
#include "gc.h"

enum {
    /* About what the engine allocates for a small pattern. */
    ENGINE_OVERHEAD = 1024,
    RECENT_COUNT = 256,
    RECENT_LENGTH_LIMIT = 4096,
};

/* All that a program depends on, besides its source. */
struct reading {
    long options;
    long origin;
    int code;
};

/* What `buffer` points to. Patterns with the same source share one. */
struct definition {
    long users;
    long group_count;
    struct engine_program *program; /* null until the first search */
    struct reading reading;         /* the program's, and until then the one that was checked */
    int own_code;
    bool mentions_origin;
    long length;
    char source[];
};

static struct definition *definition_of(const Regexp *pattern) {
    return (struct definition *)pattern->buffer;
}

/* A literal with #{} in it makes a new Regexp each time that it is reached, nearly always with a
 * source that it has had before. */
static struct definition *recent[RECENT_COUNT];

static void definition_release(struct definition *definition) {
    if (definition && --definition->users == 0) {
        engine_free(definition->program);
        xfree(definition);
    }
}

/* Until `used` is set, the buffer is scratch memory from a caller of re_compile_pattern. */
static void buffer_free(Regexp *pattern) {
    if (pattern->used) {
        definition_release(definition_of(pattern));
    } else {
        xfree(pattern->buffer);
    }
}

static bool definition_matches(const struct definition *definition,
                               const struct translation *wanted, int own_code) {
    return definition && definition->length == wanted->length && definition->own_code == own_code &&
           definition->reading.code == wanted->code &&
           (definition->reading.options & PATTERN_OPTIONS) == wanted->options &&
           memcmp(definition->source, wanted->source, (size_t)wanted->length) == 0;
}

/* Null if the translation has a problem. */
static struct definition *definition_new(struct translation *translation, int own_code) {
    dialect_translate(translation);
    if (!NIL_P(translation->problem)) {
        return NULL;
    }
    struct definition *definition = xmalloc((long)sizeof *definition + translation->length);
    *definition = (struct definition){
        .group_count = translation->group_count,
        .reading = {.options = translation->options, .code = translation->code},
        .own_code = own_code,
        .mentions_origin = translation->mentions_origin,
        .length = translation->length,
    };
    memcpy(definition->source, translation->source, (size_t)translation->length);
    return definition;
}

static struct definition *definition_find(struct translation *translation, int own_code) {
    unsigned hash = (unsigned)string_hash_bytes(translation->source, translation->length);
    struct definition **place = &recent[hash % RECENT_COUNT];
    if (definition_matches(*place, translation, own_code)) {
        return *place;
    }
    struct definition *definition = definition_new(translation, own_code);
    if (definition && definition->length <= RECENT_LENGTH_LIMIT) {
        definition_release(*place);
        *place = definition;
        definition->users++;
    }
    return definition;
}

VALUE pattern_define(Regexp *pattern, const char *source, long length, long options, int code) {
    struct translation translation = {
        .source = source,
        .length = length,
        .options = options & PATTERN_OPTIONS,
        .code = code == KCODE_UNSET ? kcode_current : code,
        .warns = true,
        .only_checks = true,
    };
    struct definition *definition = definition_find(&translation, code);
    if (!definition) {
        return translation.problem;
    }
    definition->users++;
    buffer_free(pattern);
    pattern->buffer = (char *)definition;
    pattern->used = pattern->allocated = sizeof *definition;
    pattern->options = options;
    pattern->re_nsub = definition->group_count;
    return Qnil;
}

int pattern_own_code(const Regexp *pattern) {
    return definition_of(pattern)->own_code;
}

int pattern_code(const Regexp *pattern) {
    return pattern_own_code(pattern) == KCODE_UNSET ? kcode_current : pattern_own_code(pattern);
}

static void compile(Regexp *pattern, struct reading reading) {
    struct definition *definition = definition_of(pattern);
    struct translation translation = {
        .source = definition->source,
        .length = definition->length,
        .options = reading.options & PATTERN_OPTIONS,
        .code = reading.code,
        .origin = reading.origin,
    };
    dialect_translate(&translation);
    struct engine_program *program = NULL;
    VALUE problem = translation.problem;
    if (NIL_P(problem)) {
        const char *message;
        long length = RSTRING_LEN(translation.text);
        program = engine_compile(RSTRING_PTR(translation.text), length,
                                 reading.options & RE_OPTION_LONGEST, &message);
        if (!program && !message) {
            rb_memerror();
        }
        heap_count_malloc(ENGINE_OVERHEAD + (size_t)length);
        problem = program ? Qnil : rb_str_new2(message);
    }
    if (!program) {
        source_explain(problem, definition->source, definition->length);
        rb_exc_raise(rb_exc_new3(rb_eRegexpError, problem));
    }
    engine_free(definition->program);
    definition->program = program;
    definition->reading = reading;
    definition->group_count = translation.group_count;
}

static struct engine_program *program_for(Regexp *pattern, long origin) {
    const struct definition *definition = definition_of(pattern);
    const struct reading *last = &definition->reading;
    struct reading reading = {
        .options = pattern->options | (ruby_ignorecase ? RE_OPTION_IGNORECASE : 0),
        .origin = definition->mentions_origin ? origin : 0,
        .code = pattern_code(pattern),
    };
    if (UNLIKELY(!definition->program || last->options != reading.options ||
                 last->origin != reading.origin || last->code != reading.code)) {
        compile(pattern, reading);
    }
    pattern->re_nsub = definition->group_count;
    return definition->program;
}

/* The engine tries every byte, so a match in the middle of a character is passed over here. */
static long search_forward(struct engine_program *program, struct engine_query *query, int code) {
    for (;; query->has_moved_on = true) {
        long found = engine_search(program, query);
        if (found < 0) {
            return found;
        }
        query->start = character_align(code, query->subject, query->length, query->start, found);
        if (query->start == found) {
            return found;
        }
    }
}

/* The engine's own backward search would cut a match short at the starting point. */
static long search_backward(struct engine_program *program, struct engine_query *query, int code,
                            long last) {
    query->anchored = true;
    for (; query->start >= last; query->start--) {
        long found = engine_search(program, query);
        if (found != ENGINE_NO_MATCH &&
            character_start(code, query->subject, query->length, found) == found) {
            return found;
        }
    }
    return ENGINE_NO_MATCH;
}

long pattern_search(Regexp *pattern, struct engine_query *query, long last) {
    int code = pattern_code(pattern);
    if (last < query->start) {
        long origin = query->length - query->start + 1;
        return search_backward(program_for(pattern, origin), query, code, last);
    }
    query->anchored = last == query->start;
    long found = search_forward(program_for(pattern, 0), query, code);
    return found > last ? ENGINE_NO_MATCH : found;
}

const char *re_compile_pattern(const char *source, int length, Regexp *pattern) {
    static char message[160];
    VALUE problem = pattern_define(pattern, source, length, pattern->options, KCODE_UNSET);
    if (NIL_P(problem)) {
        return NULL;
    }
    snprintf(message, sizeof message, "%s", RSTRING_PTR(problem));
    return message;
}

/* The engine keeps its own table of first bytes, so this only compiles ahead of time. */
void re_compile_fastmap(Regexp *pattern) {
    program_for(pattern, 0);
    if (pattern->fastmap) {
        memset(pattern->fastmap, 1, BYTE_VALUES);
    }
    pattern->fastmap_accurate = true;
}

void re_free_pattern(Regexp *pattern) {
    buffer_free(pattern);
    xfree(pattern->fastmap);
    xfree(pattern);
}

int re_adjust_startpos(Regexp *pattern, const char *subject, int length, int start, int range) {
    int code = pattern_code(pattern);
    long head = character_start(code, subject, length, start);
    return (int)(range > 0 ? character_align(code, subject, length, head, start) : head);
}

static int search(Regexp *pattern, struct engine_query *query, long last,
                  struct re_registers *registers) {
    if (query->start < 0 || query->start > query->length) {
        return ENGINE_NO_MATCH;
    }
    query->subject = query->subject ? query->subject : "";
    long found = pattern_search(pattern, query, last < 0 ? 0 : last);
    if (found >= 0 && registers) {
        registers_set(registers, (int)pattern->re_nsub, query->starts, query->ends);
    }
    return (int)found;
}

int re_search(Regexp *pattern, const char *subject, int length, int start, int range,
              struct re_registers *registers) {
    struct engine_query query = {.subject = subject, .length = length, .start = start};
    return search(pattern, &query, (long)start + range, registers);
}

int re_match(Regexp *pattern, const char *subject, int length, int start,
             struct re_registers *registers) {
    struct engine_query query = {.subject = subject, .length = length, .start = start};
    int found = search(pattern, &query, start, registers);
    return found < 0 ? found : query.ends[0] - found;
}

/* The registers of a MatchData from match_new are the collector's, and so must their offsets be. */
static int *offsets_grow(struct re_registers *registers, int *offsets, int count) {
    if (!gc_buffer_is_managed(registers)) {
        return xrealloc(registers->allocated ? offsets : NULL, count * (long)sizeof *offsets);
    }
    offsets = gc_buffer_new((size_t)count * sizeof *offsets);
    gc_buffer_attach(registers, offsets);
    return offsets;
}

void registers_set(struct re_registers *registers, int count, const int *starts, const int *ends) {
    if (count > registers->allocated) {
        int allocated = count < RE_NREGS ? RE_NREGS : count;
        registers->beg = offsets_grow(registers, registers->beg, allocated);
        registers->end = offsets_grow(registers, registers->end, allocated);
        registers->allocated = allocated;
    }
    for (int group = 0; group < count; group++) {
        registers->beg[group] = starts[group];
        registers->end[group] = ends[group];
    }
    registers->num_regs = count;
}

void re_copy_registers(struct re_registers *to, struct re_registers *from) {
    registers_set(to, from->num_regs, from->beg, from->end);
}

void re_free_registers(struct re_registers *registers) {
    if (registers->allocated && !gc_buffer_is_managed(registers)) {
        xfree(registers->beg);
        xfree(registers->end);
    }
    *registers = (struct re_registers){0};
}

int registers_last_group(const struct re_registers *registers) {
    int group = registers->num_regs - 1;
    while (group > 0 && registers->beg[group] < 0) {
        group--;
    }
    return group > 0 ? group : 0;
}
