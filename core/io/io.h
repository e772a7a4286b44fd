/* IO objects, for the rest of the runtime.
 *
 * An IO owns its rb_io_t from the first open until it is collected, so a pointer to one stays
 * valid while the object is on the stack. The streams in it do not: whatever can run Ruby code
 * (a conversion, a wait) can close them. So convert arguments first, and fetch the file last. */
#ifndef CORE_IO_IO_H
#define CORE_IO_IO_H

#include "core/builtin.h"
#include "rubyio.h"

#pragma GCC visibility push(hidden)

/* The file of an IO. Each raises unless it is open, and open for that use. */
rb_io_t *io_file(VALUE io);
rb_io_t *io_readable_file(VALUE io);
rb_io_t *io_writable_file(VALUE io);

/* Through to_io. The second gives nil for an object that has none. */
VALUE io_convert(VALUE object);
VALUE io_try_convert(VALUE object);

/* An IO with nothing open. */
VALUE io_allocate(VALUE klass);

/* File#initialize. */
VALUE io_initialize_file(int argc, VALUE *argv, VALUE self);

/* Whether a call that wanted a new descriptor and has just failed deserves another try. It
 * collects once when descriptors have run out, and notes that in `collected`. */
bool descriptor_retry(bool *collected);

/* open(2), with that second try. Returns -1 and sets errno on failure. */
int descriptor_open(const char *path, int flags, mode_t permissions);

/* Writes out what C's stdout and stderr hold, so that a child neither repeats nor overtakes it. */
void io_flush_standard_streams(void);

#pragma GCC visibility pop

#endif
