/* Parses source for the runtime, and ties the tree's life to a collected object. */
#include "lang/eval/program.h"

#include "core/array/array.h"
#include "core/error/error.h"
#include "core/regexp/regexp.h"
#include "lang/eval/nodes.h"

static LIST_HEAD(, program) programs;

void programs_each(void (*visit)(struct program *program)) {
    for (struct program *program = LIST_FIRST(&programs); program != NULL;
         program = LIST_NEXT(program, link)) {
        visit(program);
    }
}

/* The owner is an Array: first the object that frees the tree, then all that the program keeps. */
static void program_free(void *data) {
    struct program *program = data;
    if (program != NULL) {
        LIST_REMOVE(program, link);
        arena_free(&program->tree.arena);
        xfree(program);
    }
}

static VALUE program_new(const char *file) {
    VALUE owner = array_new(0, 1);
    VALUE storage = rb_data_object_alloc(0, NULL, NULL, program_free);
    struct program *program = xcalloc(1, sizeof(*program));
    LIST_INSERT_HEAD(&programs, program, link);
    DATA_PTR(storage) = program;
    gc_store(owner, &RARRAY_PTR(owner)[RARRAY(owner)->len++], storage);
    gc_pin(owner);
    program->owner = owner;
    program->file = source_file_intern(file);
    return owner;
}

struct program *program_owned_by(VALUE owner) {
    return DATA_PTR(RARRAY_PTR(owner)[0]);
}

void *program_allocate(const struct activation *activation, size_t size) {
    void *memory = arena_allocate(&activation->variables.scope->tree->arena, size);
    if (memory == NULL) {
        rb_memerror();
    }
    return memory;
}

/* Not array_push, which $SAFE can forbid. */
VALUE program_keep(struct program *program, VALUE object) {
    if (!SPECIAL_CONST_P(object)) {
        VALUE owner = program->owner;
        array_reserve(owner, 1);
        gc_store(owner, &RARRAY_PTR(owner)[RARRAY(owner)->len++], object);
        gc_pin(object);
    }
    return object;
}

struct parsing {
    const struct program_source *source;
    uint32_t file;
};

static name_id intern_name(void *context, const char *name) {
    (void)context;
    return rb_intern(name);
}

static int find_outer(void *context, name_id name, int *depth) {
    const struct program_source *source = ((const struct parsing *)context)->source;
    return source->find_outer(source->context, name, depth);
}

static void print_warning(void *context, int line, bool only_if_verbose, const char *message) {
    if (!only_if_verbose || RTEST(ruby_verbose)) {
        warn_at((struct position){((const struct parsing *)context)->file, line}, "%s", message);
    }
}

static enum source_code current_code(void) {
    switch (rb_get_kcode()[0]) {
    case 'E':
        return SOURCE_EUC;
    case 'S':
        return SOURCE_SJIS;
    case 'U':
        return SOURCE_UTF8;
    default:
        return SOURCE_BYTES;
    }
}

/* An invalid Regexp literal is a syntax error, so these cannot wait for their first run. */
static bool compile_regexps(struct program *program, VALUE *problem) {
    const struct node_list *regexps = &program->tree.regexps;
    for (int index = 0; index < regexps->count; index++) {
        struct node *node = regexps->items[index];
        struct bytes pattern = node->parts.list.items[0]->text;
        VALUE reason = Qnil;
        VALUE regexp = regexp_literal_new(pattern.start, (long)pattern.length,
                                          node->parts.options & ~REGEXP_ONCE, &reason);
        if (NIL_P(regexp)) {
            *problem = error_format("%s:%d: ", source_file_name(program->file), node->line);
            rb_str_append(*problem, reason);
            return false;
        }
        node->value = program_keep(program, regexp);
    }
    return true;
}

VALUE program_parse(const struct program_source *source, VALUE *problem) {
    /* A warning runs Ruby code, which could change the caller's String. */
    VALUE text = rb_str_new4(source->text);
    VALUE owner = program_new(source->file);
    struct program *program = program_owned_by(owner);

    struct parsing parsing = {source, program->file};
    struct parse_host host = {.context = &parsing,
                              .intern = intern_name,
                              .warn = print_warning,
                              .check_stack = stack_check,
                              .first_run = run_first_time,
                              .find_outer = source->find_outer != NULL ? find_outer : NULL};
    struct parse_input input = {.source = RSTRING_PTR(text),
                                .length = (size_t)RSTRING_LEN(text),
                                .file = source_file_name(program->file),
                                .first_line = source->line,
                                .code = current_code(),
                                .is_one_liner = source->is_one_liner};
    struct parse_error error;
    bool is_valid = parse_program(&program->tree, &input, &host, &error);
    heap_count_malloc(program->tree.arena.total_size);
    RB_GC_GUARD(text);

    if (!is_valid && error.is_out_of_memory) {
        rb_memerror();
    }
    if (!is_valid) {
        *problem = error_format("%s:%d: %s", input.file, error.line, error.message);
    }
    is_valid = is_valid && compile_regexps(program, problem);
    trace_adopt_program(program);
    RB_GC_GUARD(owner);
    return is_valid ? owner : Qnil;
}

VALUE program_parse_or_raise(const struct program_source *source) {
    VALUE problem = Qnil;
    VALUE owner = program_parse(source, &problem);
    if (NIL_P(owner)) {
        VALUE message = rb_str_new2(source->find_outer != NULL ? "compile error\n" : "");
        rb_exc_raise(rb_exc_new3(rb_eSyntaxError, rb_str_append(message, problem)));
    }
    return owner;
}

void program_run_at_start(const struct program *program) {
    const struct frame *frame = frame_ruby(running.frame);
    for (int index = 0; index < program->tree.at_start.count; index++) {
        body_run(program->tree.at_start.items[index]->scope, frame->self, frame->cref,
                 VISIBILITY_PRIVATE, NULL);
    }
}

void program_run(VALUE owner, VALUE self, const struct cref *cref) {
    body_run(program_owned_by(owner)->tree.program, self, cref, VISIBILITY_PRIVATE, NULL);
    RB_GC_GUARD(owner);
}
