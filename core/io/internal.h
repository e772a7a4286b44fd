/* What the files of core/io share among themselves. */
#ifndef CORE_IO_INTERNAL_H
#define CORE_IO_INTERNAL_H

#include "core/io/io.h"
#include "core/io/stream.h"

#pragma GCC visibility push(hidden)

/* io.c */

/* The result of a read, or EOFError if it is nil. */
VALUE io_unless_at_end(VALUE result);

/* Replaces file->path with a copy of `path`, which may be null. */
void io_set_path(rb_io_t *file, const char *path);

/* Whether this is C's stdin, stdout or stderr, which other libraries hold too. */
static inline bool stream_is_standard(const FILE *stream) {
    return stream == stdin || stream == stdout || stream == stderr;
}

/* mode.c */

/* The flags of open(2), for a mode such as "r+", for that or an Integer, and for FMODE_ bits. */
int open_flags_from_text(const char *mode);
int open_flags_from_value(VALUE mode);
int open_flags_from_mode(int mode);

/* The argument of fdopen for FMODE_ bits. */
const char *mode_text(int mode);

/* open.c */

enum {
    DEFAULT_PERMISSIONS = 0666
};

/* Opens `io` on a descriptor, which is closed on failure. `path` is copied, or null. */
rb_io_t *io_adopt(VALUE io, int descriptor, int mode, const char *path);

/* Opens a file, or a command if `name` starts with "|". Nil in the child of "|-". */
VALUE io_open_for_reading(VALUE name);

/* close.c */

/* Yields `io` and then closes it. Without a block it just returns `io`. */
VALUE io_yield_and_close(VALUE io);

/* pipe.c */

/* IO.popen. */
VALUE io_popen(int argc, VALUE *argv, VALUE klass);

/* A pipe to or from a command. Nil in the child of "-". */
VALUE io_open_command(VALUE klass, VALUE command, int mode);

/* read.c */

/* The two arguments of a read: a length, and the String to fill (nil for a new one), emptied. */
long io_read_length(VALUE length);
VALUE io_read_buffer(VALUE buffer);

/* control.c */

/* IO#seek. */
void io_seek_to(VALUE io, VALUE offset, int whence);

/* line.c */

/* $. */
extern int io_last_line_number;

/* A line number is an int that Ruby code may set to anything, so it wraps around. */
static inline int line_number_after(int number) {
    return number == INT_MAX ? INT_MIN : number + 1;
}

/* The String or nil that the optional argument of gets stands for. */
VALUE line_separator(int argc, const VALUE *argv);

/* The next line, or nil. */
VALUE io_read_line(VALUE io, VALUE separator);

/* argf.c */

/* Tells ARGF that `io` is going back by so many lines. */
void argf_note_rewind(VALUE io, int lines);

/* Each defines the methods of its file. */
void io_open_init(void);
void io_close_init(void);
void io_reopen_init(void);
void io_read_init(void);
void io_line_init(void);
void io_write_init(void);
void io_unbuffered_init(void);
void io_control_init(void);
void io_pipe_init(void);
void io_select_init(void);
void argf_init(void);

#pragma GCC visibility pop

#endif
