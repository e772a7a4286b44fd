/* Finding and loading Ruby files and extensions. */
#ifndef LANG_LOAD_LOAD_H
#define LANG_LOAD_LOAD_H

#include "core/builtin.h"
#include "core/dispatch/frame.h"

#pragma GCC visibility push(hidden)

/* path.c */

void load_path_init(void);

/* The path of the first file that is `name` followed by one of the null-terminated `extensions`,
 * or 0. `*matched` is then that extension's index. A leading `~` must already be expanded. */
VALUE load_path_search(VALUE name, const char *const *extensions, int *matched);

/* Whether `name` starts with "/", "./" or "../". */
bool load_path_is_bypassed(const char *name);

/* `name` as a String without NUL bytes, and with a leading `~` expanded. */
VALUE load_path_name(VALUE name);

/* load.c */

void load_init(void);

/* The top level of `load(file, true)`: a new main object, extended by an anonymous module that
 * takes the definitions. */
struct wrapper {
    VALUE self;
    const struct cref *cref;
};
struct wrapper wrapper_new(void);

/* The rest of an open file as a String, or nil with errno set. */
VALUE source_read(int descriptor);

/* Runs the Ruby file at exactly this path. */
void load_file(VALUE path, bool wraps);

/* require.c */

void require_init(void);

/* library.c */

/* dln_load, in a frame that makes the library's definitions public and names it in backtraces. */
void library_load(VALUE path);

/* stand_in.c */

/* If `complaint`, a message of dlerror, says that a Ruby 1.8's shared library is missing, loads an
 * empty library of that name and answers true. */
bool libruby_stand_in_load(const char *complaint);

#pragma GCC visibility pop

#endif
