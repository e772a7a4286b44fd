/* Starts the interpreter: what a program that embeds Ruby calls, and the globals that describe
 * the process. */
#include "core/boot.h"
#include "core/undeclared.h"
#include "lang/eval/binding.h"
#include "lang/load/load.h"
#include "lang/start/options.h"

VALUE rb_argv0, rb_progname;

static void set_program_name(VALUE name, ID id, VALUE *variable) {
    (void)id;
    StringValue(name);
    *variable = rb_tainted_str_new(RSTRING_PTR(name), RSTRING_LEN(name));
}

static void process_globals_init(void) {
    rb_global_variable(&rb_argv0);
    rb_define_hooked_variable("$0", &rb_progname, NULL, set_program_name);
    rb_define_hooked_variable("$PROGRAM_NAME", &rb_progname, NULL, set_program_name);
    rb_progname = Qnil;
}

void ruby_init(void) {
    static bool is_started;
    if (is_started) {
        return;
    }
    is_started = true;

    core_boot();
    binding_init();
    eval_init();
    trace_init();
    load_path_init();
    load_init();
    require_init();
    process_globals_init();
    options_init();
}

void ruby_script(const char *name) {
    if (name != NULL) {
        rb_progname = rb_tainted_str_new2(name);
    }
}

void ruby_set_argv(int argc, char **argv) {
    rb_ary_clear(rb_argv);
    for (int index = 0; index < argc; index++) {
        rb_ary_push(rb_argv, rb_obj_freeze(rb_tainted_str_new2(argv[index])));
    }
}

struct command_line {
    int argc;
    char **argv;
};

static VALUE prepare(VALUE data) {
    const struct command_line *line = (const struct command_line *)data;
    int skipped = line->argc > 0 ? 1 : 0;
    ruby_script(skipped > 0 ? line->argv[0] : "ruby");
    rb_argv0 = rb_progname;
    script_prepare(line->argc - skipped, line->argv + skipped);
    return Qnil;
}

void ruby_options(int argc, char **argv) {
    struct command_line line = {argc, argv};
    int state = 0;
    rb_protect(prepare, (VALUE)&line, &state);
    if (state != 0) {
        ruby_stop(state);
    }
}

static VALUE execute(VALUE unused) {
    (void)unused;
    script_execute();
    return Qnil;
}

int ruby_exec(void) {
    int state = 0;
    rb_protect(execute, Qnil, &state);
    return state;
}

void ruby_run(void) {
    ruby_stop(ruby_exec());
}
