/* The rbshim command: hands each subcommand to the program or the Ruby code that implements it. */
#include "ruby.h"

#include <string.h>

#include "core/home.h"

static int is_command(int argc, char **argv, const char *name) {
    return argc > 1 && strcmp(argv[1], name) == 0;
}

static void run_interpreter(int argc, char **argv) {
    argv[1] = argv[0];
    ruby_init();
    ruby_options(argc - 1, argv + 1);
    ruby_run();
}

/* This bypasses ruby_options, so RUBYOPT and RUBYLIB affect the gem's processes and not ours. */
static void run_ruby_command(int argc, char **argv) {
    int state = 0;

    ruby_init();
    ruby_script("rbshim");
    ruby_set_argv(argc - 1, argv + 1);
    rb_load_protect(rbshim_home_path("cli/main.rb"), 0, &state);
    ruby_stop(state);
}

int main(int argc, char **argv) {
    if (is_command(argc, argv, "run")) {
        run_interpreter(argc, argv);
    } else {
        run_ruby_command(argc, argv);
    }
    return 0;
}
