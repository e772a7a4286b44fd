/* What the files of StringIO share. */
#ifndef EXT_STRINGIO_STRINGIO_H
#define EXT_STRINGIO_STRINGIO_H

#include "ruby.h"
#include "rubyio.h"

#include <stdbool.h>

#pragma GCC visibility push(hidden)

/* Copies of a StringIO share one stream, as duplicated descriptors share a position. Ruby code may
 * change the String at any call, so `position` can always be past its end. */
struct stream {
    VALUE string; /* nil once the block of StringIO.open has ended */
    long position;
    long line_number;
    int mode;    /* FMODE_ bits */
    bool at_end; /* a read has met the end, so that read(0) answers nil */
    long users;
};

/* These raise IOError if the stream is not open in the way that their names say. */
struct stream *stream_of(VALUE io);
struct stream *stream_readable(VALUE io);
struct stream *stream_writable(VALUE io);

/* Makes the String safe to write into, and at least `length` bytes long by adding NULs. */
void stream_reserve(struct stream *stream, long length);

void stringio_read_init(VALUE klass);
void stringio_write_init(VALUE klass);

#pragma GCC visibility pop

#endif
