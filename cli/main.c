/* The rbshim command: hands each subcommand to the program or the Ruby code that implements it. */
#include "ruby.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core/home.h"

enum {
    EXIT_USAGE = 2
};

static int is_command(int argc, char **argv, const char *name) {
    return argc > 1 && strcmp(argv[1], name) == 0;
}

static void run_interpreter(int argc, char **argv) {
    argv[1] = argv[0];
    ruby_init();
    ruby_options(argc - 1, argv + 1);
    ruby_run();
}

/* The rewriter is a program of its own, beside this one, so that only it needs libclang. */
static int run_rewriter(char **argv) {
    char own_path[PATH_MAX] = "";
    char rewriter[PATH_MAX + sizeof "-port"];

    if (readlink("/proc/self/exe", own_path, sizeof own_path - 1) < 0) {
        perror("rbshim: /proc/self/exe");
        return EXIT_USAGE;
    }
    (void)snprintf(rewriter, sizeof rewriter, "%s-port", own_path);
    argv[1] = rewriter;
    execv(rewriter, argv + 1);
    (void)fprintf(stderr, "rbshim: port needs %s, which is built only where libclang is: %s\n",
                  rewriter, strerror(errno));
    return EXIT_USAGE;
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
    if (is_command(argc, argv, "port")) {
        return run_rewriter(argv);
    }
    if (is_command(argc, argv, "run")) {
        run_interpreter(argc, argv);
    } else {
        run_ruby_command(argc, argv);
    }
    return 0;
}
