/* The interpreter that `rbshim check` runs tests on. It is a program of its own, with the runtime
 * linked in, because it replaces malloc. */
#include "check/check.h"
#include "core/home.h"

#include <sys/personality.h>
#include <unistd.h>

#define LOG_VARIABLE "RBSHIM_CHECK_LOG"

/* An extension that hashes pointers takes other paths when its addresses differ, and so could get
 * other findings. Where the system does not allow this, the run goes on as it is. */
static void addresses_fix(char **argv) {
    int persona = personality(0xffffffff);
    if (persona >= 0 && !(persona & ADDR_NO_RANDOMIZE) &&
        personality((unsigned long)persona | ADDR_NO_RANDOMIZE) >= 0 &&
        (personality(0xffffffff) & ADDR_NO_RANDOMIZE)) {
        execv("/proc/self/exe", argv);
    }
}

int main(int argc, char **argv) {
    const char *log_folder = getenv(LOG_VARIABLE);
    if (!log_folder) {
        fprintf(stderr, "%s: this program is run by `rbshim check`\n", argv[0]);
        return 2;
    }
    addresses_fix(argv);
    home_locate_above_program();
    ruby_init();
    checker_start(log_folder);
    ruby_options(argc, argv);
    ruby_run();
}
