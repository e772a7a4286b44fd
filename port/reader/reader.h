/* rbshim-port reads one source file and prints what a parser knows about it, for the rules in
 * port/rules to act on. Each line is one fact: a kind and its fields, separated by tabs. */
#ifndef PORT_READER_READER_H
#define PORT_READER_READER_H

#include <stdbool.h>

/* Each returns false once it has said on standard error why the file could not be read. */
bool c_file_read(const char *root, const char *path, const char *const *flags, int flag_count);
bool ruby_file_read(const char *path);

void fact_begin(const char *kind);
void fact_text(const char *text);
void fact_number(long long number);
void fact_end(void);

#endif
