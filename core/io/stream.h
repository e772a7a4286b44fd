/* Moving bytes through stdio without blocking the other threads.
 *
 * Extensions read and write `fptr->f` themselves, so stdio's buffers are the only buffers. Every
 * function here that takes an rb_io_t may wait, and so may run other threads and signal handlers,
 * and raise. It looks the stream up again afterwards. */
#ifndef CORE_IO_STREAM_H
#define CORE_IO_STREAM_H

#include "core/builtin.h"
#include "rubyio.h"

#pragma GCC visibility push(hidden)

/* Whether a read would be served from the buffer. */
bool stream_has_input(const FILE *stream);

/* Waits until a read would not block the process. */
void stream_await_input(rb_io_t *file);

/* Buffers some input. Returns how much, and where if `bytes` is not null; 0 at the end. */
long stream_peek(rb_io_t *file, const char **bytes);

/* Consumes bytes that stream_peek has just shown. */
void stream_skip(rb_io_t *file, long count);

/* The next byte, or EOF. */
int stream_read_byte(rb_io_t *file);

/* Appends up to `limit` bytes, stopping early only at the end of the stream. */
void stream_read_into(rb_io_t *file, VALUE string, long limit);

/* The same, but stops and returns false where a non-blocking descriptor has no more to give. */
bool stream_try_read_into(rb_io_t *file, VALUE string, long limit);

/* Waits until a short write would not block the process. */
void stream_await_room(rb_io_t *file);

/* Writes all of a String. */
void stream_write(rb_io_t *file, VALUE string);

/* Writes out buffered output, if there is any. */
void stream_flush(rb_io_t *file);

/* Makes stdio forget its offset, before the descriptor is used directly. */
void stream_hand_over(FILE *stream);

#pragma GCC visibility pop

#endif
