/* The command line and the output of rbshim-port. */
#include "port/reader/reader.h"

#include <stdio.h>
#include <string.h>

enum {
    EXIT_TROUBLE = 2
};

void fact_begin(const char *kind) {
    (void)fputs(kind, stdout);
}

/* A byte that would end the field or the line is written as % and two hexadecimal digits. */
void fact_text(const char *text) {
    (void)putchar('\t');
    for (; *text != '\0'; text++) {
        if (strchr("\t\n%", *text)) {
            (void)printf("%%%02x", (unsigned)*text);
        } else {
            (void)putchar(*text);
        }
    }
}

void fact_number(long long number) {
    (void)printf("\t%lld", number);
}

void fact_end(void) {
    (void)putchar('\n');
}

int main(int argc, char **argv) {
    bool was_read = false;
    if (argc >= 4 && strcmp(argv[1], "c") == 0) {
        was_read = c_file_read(argv[2], argv[3], (const char *const *)argv + 4, argc - 4);
    } else if (argc == 3 && strcmp(argv[1], "ruby") == 0) {
        was_read = ruby_file_read(argv[2]);
    } else {
        (void)fputs("This program is run by `rbshim port`.\n"
                    "Usage: rbshim-port c ROOT FILE [COMPILER FLAG...]\n"
                    "       rbshim-port ruby FILE\n",
                    stderr);
    }
    return was_read && fflush(stdout) == 0 && !ferror(stdout) ? 0 : EXIT_TROUBLE;
}
