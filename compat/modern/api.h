/* What `--api modern` adds to ruby.h: the parts of current Ruby's interface that `rbshim port`
 * writes, and their close relatives. Nothing of 1.8's is taken away, and RUBY_VM stays undefined,
 * since the objects and classes behind these names are still 1.8's. */
#ifndef RBSHIM_MODERN_API_H
#define RBSHIM_MODERN_API_H

#include "../st.h"
#include "calls.h"
#include "objects.h"
#include "ruby/version.h"
#include "select.h"
#include "typed_data.h"

#include <ctype.h>
#include <stdarg.h>
#include <unistd.h>

#define HAVE_RUBY_IO_H 1
#define HAVE_RUBY_RE_H 1
#define HAVE_RUBY_RUBY_H 1
#define HAVE_RUBY_ST_H 1
#define HAVE_RUBY_THREAD_H 1
#define HAVE_RUBY_UTIL_H 1
#define HAVE_RUBY_VERSION_H 1

#endif
