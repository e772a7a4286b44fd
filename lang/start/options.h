/* The interpreter's command line. */
#ifndef LANG_START_OPTIONS_H
#define LANG_START_OPTIONS_H

#include "core/builtin.h"

#pragma GCC visibility push(hidden)

/* What the options ask for, beyond those that take effect as they are read. */
struct options {
    VALUE one_liner; /* the lines of each -e, or 0 */
    VALUE libraries; /* an Array of each -r that is still to be loaded */

    /* These three are also $-a, $-l and $-p, so they are Qtrue or Qfalse. */
    VALUE splits_lines;
    VALUE chops_lines;
    VALUE prints_lines;

    bool loops_over_lines;
    bool only_checks_syntax;
    bool sets_switch_globals;
    bool searches_for_script;
    bool skips_to_shebang;
    bool has_shown_version;
    int safe_level;
};
extern struct options options;

void options_init(void);

/* Reads options up to the first other argument, and answers how many arguments it took. */
int options_read(int argc, char **argv);

/* Reads the options in a line of text: RUBYOPT, or what follows `ruby` in a #! line. */
void options_read_environment(const char *text);
void options_read_shebang(const char *text);

/* For -s: takes the switches at the front of ARGV, and sets a global for each. */
void options_take_switches(void);

/* script.c */

/* Does all that ruby_options does, and may raise. */
void script_prepare(int argc, char **argv);

/* Runs the script that was prepared, if there is one. */
void script_execute(void);

#pragma GCC visibility pop

#endif
