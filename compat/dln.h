/* Finding programs and files along a search path, and loading an extension. */
#ifndef DLN_H
#define DLN_H

#include "defines.h"

RBSHIM_BEGIN_API

/* The first match in the colon-separated `path`, or null. The text is overwritten by the next call.
 * A name that starts with "/", "./" or "../" is its own answer, as is a program's name with any
 * slash in it. A program's null `path` means $PATH. */
char *dln_find_exe(const char *name, const char *path);
char *dln_find_file(const char *name, const char *path);

/* Opens a shared library and calls its Init_ function, or raises LoadError. */
void *dln_load(const char *path);

RBSHIM_END_API

#endif
