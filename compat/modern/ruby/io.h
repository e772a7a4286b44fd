/* Current Ruby's ways to reach the descriptor and the stream behind an IO. */
#ifndef RBSHIM_MODERN_IO_H
#define RBSHIM_MODERN_IO_H

#include "../../rubyio.h"

RBSHIM_BEGIN_API

#define rb_io_modestr_fmode rb_io_mode_flags
#define rb_io_oflags_fmode rb_io_modenum_flags
#define rb_io_getbyte rb_io_getc
#define rb_io_stdio_file(file) ((FILE *)GetReadFile(file))

RBSHIM_INLINE int rb_io_descriptor(VALUE io) {
    rb_io_t *file;
    GetOpenFile(rb_convert_type(io, T_FILE, "IO", "to_io"), file);
    return fileno(GetReadFile(file));
}

/* 1.8 keeps both sides of a two-way pipe in one IO. The writing side gets an IO of its own, which
 * borrows the stream and keeps its owner alive. */
static __inline__ void rbshim_io_keep_stream(rb_io_t *file, int is_quiet) {
    (void)is_quiet;
    file->f = 0;
}

static __inline__ VALUE rb_io_get_write_io(VALUE io) {
    rb_io_t *file = RFILE(rb_io_taint_check(io))->fptr;
    rb_io_t *side;
    VALUE writer;
    if (!file || !file->f2) {
        return io;
    }
    writer = rb_obj_alloc(rb_cIO);
    MakeOpenFile(writer, side);
    side->f = file->f2;
    side->mode = file->mode & ~FMODE_READABLE;
    side->finalize = rbshim_io_keep_stream;
    rb_iv_set(writer, "owner", io);
    return writer;
}

RBSHIM_END_API

#endif
