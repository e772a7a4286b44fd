/* 1.8's stand-ins for parts of the C library. Including this file redirects the usual names. */
#ifndef UTIL_H
#define UTIL_H

/* These come first, so that the macros below cannot rename their declarations. */
#include <stdlib.h>
#include <string.h>

#include "defines.h"

RBSHIM_BEGIN_API

/* Read at most `limit` digits, and say in `used` how many there were. */
unsigned long ruby_scan_hex(const char *text, int limit, int *used);
unsigned long ruby_scan_oct(const char *text, int limit, int *used);

/* strtod, whatever the locale. */
double ruby_strtod(const char *text, char **rest);

/* qsort, with `data` as a third argument to `compare`. */
void ruby_qsort(void *base, int count, int size, int (*compare)(ANYARGS), void *data);

/* A null `value` removes the variable. */
void ruby_setenv(const char *name, const char *value);
void ruby_unsetenv(const char *name);

/* The caller frees these. They raise, and never return null. */
char *ruby_strdup(const char *text);
char *ruby_getcwd(void);

RBSHIM_END_API

#ifndef RBSHIM_RUNTIME
#undef setenv
#undef strdup
#undef strtod
#undef unsetenv
#define my_getcwd() ruby_getcwd()
#define qsort(base, count, size, compare, data) ruby_qsort(base, count, size, compare, data)
#define scan_hex ruby_scan_hex
#define scan_oct ruby_scan_oct
#define setenv(name, value) ruby_setenv(name, value)
#define strdup(text) ruby_strdup(text)
#define strtod(text, rest) ruby_strtod(text, rest)

/* 1.8's takes a second argument and ignores it. The pragma lets C89 accept both forms. */
#pragma GCC system_header
#define unsetenv(...) RBSHIM_UNSETENV(__VA_ARGS__, 0)
#define RBSHIM_UNSETENV(name, ...) ruby_unsetenv(name)
#endif

#endif
