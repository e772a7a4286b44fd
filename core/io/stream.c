/* Buffered input and output on stdio streams. Only this file looks inside the C library's FILE. */
#include "core/io/stream.h"

#include "core/dispatch/interrupt.h"
#include "core/thread/thread.h"

#include <poll.h>
#include <stdio_ext.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* The flag of a glibc stream that is reading pushed-back bytes, with its buffer set aside. */
    GLIBC_IN_BACKUP = 0x100,
    /* A read of this size is worth a look at the length of the file. */
    BULK_READ = 16384,
    /* In place of a length, for a caller that is not `patient` with a non-blocking descriptor. */
    WOULD_BLOCK = -1,
};

static long buffered_length(const FILE *stream) {
    return stream->_IO_read_end - stream->_IO_read_ptr;
}

bool stream_has_input(const FILE *stream) {
    return buffered_length(stream) > 0 ||
           ((stream->_flags & GLIBC_IN_BACKUP) && stream->_IO_save_end > stream->_IO_save_base);
}

void stream_hand_over(FILE *stream) {
    fflush(stream);
}

/* Waiting. */

/* A broken descriptor counts as ready, so that the next call on it reports the fault. */
static bool descriptor_is_ready(int descriptor, short events) {
    struct pollfd request = {.fd = descriptor, .events = events};
    return descriptor < 0 || poll(&request, 1, 0) > 0;
}

static bool descriptor_wait_to_retry(int descriptor, short events) {
    if (errno == EINTR) {
        interrupts_check();
        return true;
    }
    if (errno == EAGAIN) {
        thread_wait_descriptor(descriptor, events);
        return true;
    }
    return false;
}

int rb_io_wait_readable(int descriptor) {
    return (int)boolean(descriptor_wait_to_retry(descriptor, POLLIN));
}

int rb_io_wait_writable(int descriptor) {
    return (int)boolean(descriptor_wait_to_retry(descriptor, POLLOUT));
}

static FILE *input_of(rb_io_t *file) {
    rb_io_check_closed(file);
    return file->f;
}

static FILE *output_of(rb_io_t *file) {
    rb_io_check_closed(file);
    return GetWriteFile(file);
}

void stream_await_input(rb_io_t *file) {
    interrupts_check();
    if (!stream_has_input(input_of(file))) {
        rb_thread_wait_fd(fileno(file->f));
    }
    while (!stream_has_input(input_of(file)) && !rb_thread_alone() &&
           !descriptor_is_ready(fileno(file->f), POLLIN)) {
        thread_wait_descriptor(fileno(file->f), POLLIN);
    }
}

void stream_await_room(rb_io_t *file) {
    rb_thread_fd_writable(fileno(output_of(file)));
    while (!descriptor_is_ready(fileno(output_of(file)), POLLOUT)) {
        thread_wait_descriptor(fileno(output_of(file)), POLLOUT);
    }
}

/* Input. */

/* The end of a stream is not remembered, since a file may grow and a terminal may go on. */
static long refill(rb_io_t *file, bool patient) {
    for (;;) {
        stream_await_input(file);
        FILE *stream = file->f;
        clearerr(stream);
        int byte = getc(stream);
        if (byte != EOF) {
            ungetc(byte, stream);
            return buffered_length(stream);
        }
        if (!ferror(stream)) {
            return 0;
        }
        clearerr(stream);
        if (errno == EAGAIN && !patient) {
            return WOULD_BLOCK;
        }
        if (!rb_io_wait_readable(fileno(stream))) {
            rb_sys_fail(file->path);
        }
    }
}

static long peek(rb_io_t *file, const char **bytes, bool patient) {
    long available = buffered_length(input_of(file));
    available = available > 0 ? available : refill(file, patient);
    if (bytes) {
        *bytes = file->f->_IO_read_ptr;
    }
    return available;
}

long stream_peek(rb_io_t *file, const char **bytes) {
    return peek(file, bytes, true);
}

void stream_skip(rb_io_t *file, long count) {
    file->f->_IO_read_ptr += count;
}

int stream_read_byte(rb_io_t *file) {
    return stream_peek(file, NULL) > 0 ? getc_unlocked(file->f) : EOF;
}

/* A regular file never blocks, so what it is known to hold is read in one step. */
static long read_bulk(rb_io_t *file, VALUE string, long limit) {
    FILE *stream = input_of(file);
    struct stat status;
    if (fstat(fileno(stream), &status) != 0 || !S_ISREG(status.st_mode)) {
        return 0;
    }
    off_t offset = ftello(stream);
    if (offset < 0 || offset >= status.st_size) {
        return 0;
    }
    long wanted = status.st_size - offset < limit ? status.st_size - offset : limit;
    long start = RSTRING_LEN(string);
    rb_str_resize(string, start + wanted);
    clearerr(stream);
    long count = (long)fread(RSTRING_PTR(string) + start, 1, (size_t)wanted, stream);
    rb_str_resize(string, start + count);
    return count;
}

static bool read_into(rb_io_t *file, VALUE string, long limit, bool patient) {
    if (limit >= BULK_READ) {
        limit -= read_bulk(file, string, limit);
    }
    const char *bytes;
    long available = 0;
    while (limit > 0 && (available = peek(file, &bytes, patient)) > 0) {
        long count = available < limit ? available : limit;
        rb_str_cat(string, bytes, count);
        stream_skip(file, count);
        limit -= count;
    }
    return available != WOULD_BLOCK;
}

void stream_read_into(rb_io_t *file, VALUE string, long limit) {
    read_into(file, string, limit, true);
}

bool stream_try_read_into(rb_io_t *file, VALUE string, long limit) {
    return read_into(file, string, limit, false);
}

/* Output.
 *
 * stdio drops its buffer when a write is interrupted or would block. So it is given only what
 * fits, and is flushed only once the descriptor has room. */

static bool try_flush(rb_io_t *file) {
    if (__fpending(output_of(file)) > 0) {
        stream_await_room(file);
        if (fflush(output_of(file)) != 0) {
            return false;
        }
    }
    file->mode &= ~FMODE_WBUF;
    return true;
}

void stream_flush(rb_io_t *file) {
    if (!try_flush(file)) {
        rb_sys_fail(file->path);
    }
}

static bool fits_in_buffer(FILE *stream, long length) {
    size_t size = __fbufsize(stream);
    return __fpending(stream) + (size_t)length < (size > 0 ? size : PIPE_BUF);
}

static bool write_can_block(rb_io_t *file) {
    if (!(file->mode & FMODE_WSPLIT_INITIALIZED)) {
        struct stat status;
        bool regular = fstat(fileno(output_of(file)), &status) == 0 && S_ISREG(status.st_mode);
        file->mode |= FMODE_WSPLIT_INITIALIZED | (regular ? 0 : FMODE_WSPLIT);
    }
    return file->mode & FMODE_WSPLIT;
}

/* Another thread may change the String during a wait, so it is consulted afresh each time. */
static bool write_directly(rb_io_t *file, VALUE string) {
    long written = 0;
    while (written < RSTRING_LEN(string)) {
        long limit = LONG_MAX;
        if (!rb_thread_alone() && write_can_block(file)) {
            stream_await_room(file);
            limit = PIPE_BUF;
        }
        long left = RSTRING_LEN(string) - written;
        if (left <= 0) {
            break;
        }
        FILE *stream = output_of(file);
        stream_hand_over(stream);
        ssize_t count = write(fileno(stream), RSTRING_PTR(string) + written,
                              (size_t)(left < limit ? left : limit));
        if (count < 0 && !rb_io_wait_writable(fileno(stream))) {
            return false;
        }
        written += count < 0 ? 0 : count;
        if (count < left) {
            interrupts_check();
        }
    }
    return true;
}

static bool try_write(rb_io_t *file, VALUE string) {
    bool synchronous = file->mode & FMODE_SYNC;
    if (synchronous || !fits_in_buffer(output_of(file), RSTRING_LEN(string))) {
        if (!try_flush(file)) {
            return false;
        }
        if (synchronous || !fits_in_buffer(output_of(file), RSTRING_LEN(string))) {
            return write_directly(file, string);
        }
    }
    size_t length = (size_t)RSTRING_LEN(string);
    file->mode |= FMODE_WBUF;
    return length == 0 ||
           fwrite_unlocked(RSTRING_PTR(string), 1, length, GetWriteFile(file)) == length;
}

void stream_write(rb_io_t *file, VALUE string) {
    if (!try_write(file, string)) {
        rb_sys_fail(file->path);
    }
}

/* The C API, for streams that belong to no IO. */

int rb_read_pending(FILE *stream) {
    return stream_has_input(stream);
}

void rb_read_check(FILE *stream) {
    stream_await_input(&(rb_io_t){.f = stream});
}

int rb_getc(FILE *stream) {
    return stream_read_byte(&(rb_io_t){.f = stream});
}

long rb_io_fread(char *bytes, long length, FILE *stream) {
    rb_io_t file = {.f = stream};
    long total = 0;
    const char *buffered;
    long available;
    while (total < length && (available = stream_peek(&file, &buffered)) > 0) {
        long count = available < length - total ? available : length - total;
        memcpy(bytes + total, buffered, (size_t)count);
        stream_skip(&file, count);
        total += count;
    }
    return total;
}

long rb_io_fwrite(const char *bytes, long length, FILE *stream) {
    return try_write(&(rb_io_t){.f = stream}, rb_str_new(bytes, length)) ? length : -1;
}
