/* The interpreter that `rbshim check` runs tests on. It is a program of its own, with the runtime
 * linked in, because it replaces malloc. */
#include "check/check.h"
#include "core/home.h"

#include <unistd.h>

#define LOG_VARIABLE "RBSHIM_CHECK_LOG"

int main(int argc, char **argv) {
    const char *log_folder = getenv(LOG_VARIABLE);
    if (!log_folder) {
        fprintf(stderr, "%s: this program is run by `rbshim check`\n", argv[0]);
        return 2;
    }
    home_locate_above_program();
    ruby_init();
    checker_start(log_folder);
    ruby_options(argc, argv);
    ruby_run();
}
