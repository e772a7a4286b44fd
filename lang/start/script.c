/* Finds, reads and runs the main script. */
#include "core/home.h"
#include "core/undeclared.h"
#include "dln.h"
#include "lang/eval/binding.h"
#include "lang/eval/environment.h"
#include "lang/eval/nodes.h"
#include "lang/load/load.h"
#include "lang/start/options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static VALUE main_program;

struct script {
    const char *name;
    VALUE file; /* the IO that it was read from, for DATA; nil for -e */
    VALUE text;
    long start; /* where the program begins in `text` */
    int line;   /* and on which line */
};

static const char *find_script(const char *name) {
    const char *found = NULL;
    if (options.searches_for_script) {
        const char *ruby_path = getenv("RUBYPATH");
        found = ruby_path != NULL ? dln_find_file(name, ruby_path) : NULL;
        found = found != NULL ? found : dln_find_file(name, getenv("PATH"));
    }
    return source_file_name(source_file_intern(found != NULL ? found : name));
}

static void read_script(struct script *script) {
    if (options.one_liner != 0) {
        script->text = options.one_liner;
        return;
    }
    bool is_input = strcmp(script->name, "-") == 0;
    if (!is_input && access(script->name, R_OK) != 0) {
        rb_load_fail(script->name);
    }
    script->file = is_input ? rb_stdin : rb_file_open(script->name, "r");
    script->text = source_read(NUM2INT(rb_funcall(script->file, INTERN("fileno"), 0)));
    if (NIL_P(script->text)) {
        rb_sys_fail(script->name);
    }
}

static long line_length(const struct script *script) {
    const char *line = RSTRING_PTR(script->text) + script->start;
    long remaining = RSTRING_LEN(script->text) - script->start;
    const char *newline = memchr(line, '\n', (size_t)remaining);
    return newline != NULL ? newline + 1 - line : remaining;
}

/* What follows `ruby` if the script's first line is a #! line that names it, or else null. */
static const char *shebang_tail(const struct script *script) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    const char *line =
        RSTRING_PTR(rb_str_new(RSTRING_PTR(script->text) + script->start, line_length(script)));
    if (strncmp(line, byte_order_mark, strlen(byte_order_mark)) == 0) {
        line += strlen(byte_order_mark);
    }
    return strncmp(line, "#!", 2) == 0 ? strstr(line, "ruby") : NULL;
}

static void read_shebang(struct script *script) {
    while (options.skips_to_shebang && shebang_tail(script) == NULL) {
        if (script->start == RSTRING_LEN(script->text)) {
            rb_loaderror("no Ruby script found in input");
        }
        script->start += line_length(script);
        script->line++;
    }
    const char *tail = shebang_tail(script);
    const char *switches = tail != NULL ? strstr(tail, " -") : NULL;
    if (switches != NULL) {
        options_read_shebang(switches);
    }
}

static void require_libraries(void) {
    const char *standard_library = getenv("RBSHIM_STDLIB");
    if (standard_library != NULL && standard_library[0] != '\0') {
        load_file(rbshim_home_path("lib/rbshim/stdlib.rb"), false);
    }
    while (RARRAY_LEN(options.libraries) > 0) {
        rb_f_require(Qnil, rb_ary_shift(options.libraries));
    }
}

/* A pipe cannot go back to the data, so what was read past __END__ is pushed back. */
static void define_data(const struct script *script, size_t offset) {
    VALUE descriptor = rb_funcall(script->file, INTERN("fileno"), 0);
    long position = script->start + (long)offset;
    long length = RSTRING_LEN(script->text) - position;
    if (lseek(NUM2INT(descriptor), 0, SEEK_CUR) >= 0) {
        rb_funcall(script->file, INTERN("seek"), 2, LONG2NUM(-length), INT2FIX(SEEK_END));
    } else if (length > 0) {
        rb_funcall(script->file, INTERN("eof?"), 0);
        for (long index = position + length - 1; index >= position; index--) {
            rb_io_ungetc(script->file, CHR2FIX(RSTRING_PTR(script->text)[index]));
        }
    }
    rb_define_global_const("DATA", script->file);
}

static void parse_script(const struct script *script) {
    struct program_source source = {
        .text = rb_str_substr(script->text, script->start, RSTRING_LEN(script->text)),
        .file = script->name,
        .line = script->line,
        .is_one_liner = options.one_liner != 0};
    VALUE problem = Qnil;
    VALUE owner = program_parse(&source, &problem);
    if (NIL_P(owner)) {
        rb_io_write(rb_stderr, rb_str_cat2(problem, "\n"));
        rb_exit(EXIT_FAILURE);
    }
    rb_global_variable(&main_program);
    main_program = owner;

    const struct tree *tree = &program_owned_by(owner)->tree;
    if (tree->has_data && !NIL_P(script->file)) {
        define_data(script, tree->data_offset);
    } else if (!NIL_P(script->file) && script->file != rb_stdin) {
        rb_io_close(script->file);
    }
}

void script_prepare(int argc, char **argv) {
    struct script script = {.name = "-e", .file = Qnil, .line = 1};
    int taken = options_read(argc, argv);
    if (options.safe_level == 0 && getenv("RUBYOPT") != NULL) {
        options_read_environment(getenv("RUBYOPT"));
    }
    if (options.one_liner == 0) {
        if (taken == argc && options.has_shown_version) {
            return;
        }
        script.name = taken < argc ? find_script(argv[taken++]) : "-";
    }
    ruby_set_argv(argc - taken, argv + taken);
    read_script(&script);
    ruby_script(script.name);
    if (options.one_liner == 0) {
        read_shebang(&script);
    }
    options_take_switches();
    rb_set_safe_level(options.safe_level);
    ruby_init_loadpath();
    require_libraries();
    parse_script(&script);
}

/* Makes the file the script that ruby_run and ruby_exec run. */
void rb_load_file(const char *path) {
    struct script script = {.name = find_script(path), .file = Qnil, .line = 1};
    options.one_liner = 0;
    read_script(&script);
    parse_script(&script);
}

/* Answers JUMP_NEXT or JUMP_BREAK if the script ends that way. */
static enum jump_state run_as_loop_body(struct activation *script) {
    struct landing landing;
    if (LANDING_REACHED(&landing)) {
        if (landing.state != JUMP_REDO) {
            return (enum jump_state)landing.state;
        }
    }
    landing_push(&landing, LANDING_OTHER, script);
    evaluate(script->variables.scope->body, script);
    landing_pop(&landing);
    return JUMP_NONE;
}

static void run_for_each_line(struct activation *script) {
    VALUE self = script->frame.self;
    while (!NIL_P(rb_gets())) {
        if (RTEST(options.chops_lines)) {
            rb_funcall(rb_lastline_get(), INTERN("chop!"), 0);
        }
        if (RTEST(options.splits_lines)) {
            rb_gv_set("$F", rb_funcall(rb_lastline_get(), INTERN("split"), 0));
        }
        enum jump_state ending = run_as_loop_body(script);
        if (ending == JUMP_BREAK) {
            break;
        }
        if (ending == JUMP_NONE && RTEST(options.prints_lines)) {
            rb_funcall(self, INTERN("print"), 1, rb_lastline_get());
        }
    }
}

/* The script's variables become those of TOPLEVEL_BINDING. */
static void run_script(const struct program *program) {
    struct context top = context_of_top_level();
    struct routine routine;
    struct activation activation;
    routine_prepare(&routine, program->tree.program);
    VALUE environment = environment_for_program(routine.scope, top.environment, Qnil);
    top_level_set_environment(environment);
    activation.variables = *environment_variables(environment);
    frame_push_nested(&activation.frame, top.frame, FRAME_BODY, routine.position);
    program_run_at_start(program);
    if (options.loops_over_lines) {
        run_for_each_line(&activation);
    } else {
        evaluate(routine.body, &activation);
    }
    frame_pop(&activation.frame);
}

void script_execute(void) {
    if (main_program == 0) {
        return;
    }
    if (options.only_checks_syntax) {
        rb_io_write(rb_stdout, rb_str_new2("Syntax OK\n"));
    } else {
        run_script(program_owned_by(main_program));
    }
}
