/* Where the runtime's own files are.
 *
 * They sit in a folder named rbshim beside the shared library, so an installation can be moved:
 *
 *     lib/      the shipped Ruby library      ext/  the bundled extensions
 *     include/  ruby.h and its companions     cli/  the Ruby half of the rbshim command
 *     bin/ruby  rbshim-ruby                   check/  the checking interpreter, and its probes
 */
#ifndef CORE_HOME_H
#define CORE_HOME_H

#include "ruby.h"

#pragma GCC visibility push(hidden)

/* rbshim_home_path(entry), which ruby.h declares, gives a new String with the absolute path of
 * `entry` in that folder. */

/* For a program that has the runtime linked in, and is itself in a subfolder of that folder. */
void home_locate_above_program(void);

#pragma GCC visibility pop

#endif
