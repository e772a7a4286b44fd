/* The inside of an IO object: a pair of stdio streams and their state. */
#ifndef RUBYIO_H
#define RUBYIO_H

#include "ruby.h"

#include <errno.h>
#include <stdio.h>

RBSHIM_BEGIN_API

typedef struct rb_io_t {
    FILE *f;    /* null once closed */
    FILE *f2;   /* the writing side of a two-way pipe or socket, otherwise null */
    int mode;   /* FMODE_ bits */
    int pid;    /* the child of popen, or 0 */
    int lineno; /* IO#lineno */
    char *path; /* from malloc, or null */
    /* Replaces the closing of both streams. It must not raise if its second argument is true. */
    void (*finalize)(struct rb_io_t *, int);
} rb_io_t;

#define HAVE_RB_IO_T 1
#define OpenFile rb_io_t

#define FMODE_READABLE 0x001
#define FMODE_WRITABLE 0x002
#define FMODE_READWRITE (FMODE_READABLE | FMODE_WRITABLE)
#define FMODE_BINMODE 0x004
#define FMODE_SYNC 0x008
#define FMODE_WBUF 0x010 /* stdio may hold output */
#define FMODE_RBUF 0x020 /* stdio may hold input */
#define FMODE_APPEND 0x040
#define FMODE_CREATE 0x080
#define FMODE_WSPLIT 0x200 /* a long write could block every thread */
#define FMODE_WSPLIT_INITIALIZED 0x400

#define GetReadFile(file) ((file)->f)
#define GetWriteFile(file) ((file)->f2 ? (file)->f2 : (file)->f)
#define GetOpenFile(io, file) rb_io_check_closed((file) = RFILE(rb_io_taint_check(io))->fptr)

/* Closes whatever `io` had open, and gives it a blank rb_io_t. */
#define MakeOpenFile(io, file)                                                                     \
    do {                                                                                           \
        (file) = rbshim_io_reset((VALUE)(io));                                                     \
    } while (0)

rb_io_t *rbshim_io_reset(VALUE io);

VALUE rb_io_taint_check(VALUE io);
void rb_io_check_initialized(rb_io_t *file);
void rb_io_check_closed(rb_io_t *file);
void rb_io_check_readable(rb_io_t *file);
void rb_io_check_writable(rb_io_t *file);
NORETURN(void rb_eof_error(void));

/* FMODE_ bits, from a mode such as "r+" or from the flags of open(2). */
int rb_io_mode_flags(const char *mode);
int rb_io_modenum_flags(int flags);

/* These raise on failure, and collect first if that could free a descriptor. */
FILE *rb_fopen(const char *path, const char *mode);
FILE *rb_fdopen(int descriptor, const char *mode);

void rb_io_synchronized(rb_io_t *file);
void rb_io_set_nonblock(rb_io_t *file);
void rb_io_fptr_finalize(rb_io_t *file);

/* Like their stdio namesakes, but other threads run while these wait. */
int rb_getc(FILE *stream);
long rb_io_fread(char *bytes, long length, FILE *stream);
long rb_io_fwrite(const char *bytes, long length, FILE *stream);

int rb_read_pending(FILE *stream);
void rb_read_check(FILE *stream);

/* After a failed call: if errno asks for another try, these wait as needed and return true. */
int rb_io_wait_readable(int descriptor);
int rb_io_wait_writable(int descriptor);

RBSHIM_END_API

#endif
