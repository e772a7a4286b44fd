/* The lexer's view of the source: bytes, lines, scratch memory and diagnostics. */
#include "lang/lexer/lexer.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    /* Offsets, line numbers and counts of nodes then all fit in 32 bits. */
    LONGEST_SOURCE = 1 << 30,
    EXCERPT_RADIUS = 60
};

static void index_lines(struct lexer *lexer) {
    const char *source = lexer->input->source;
    size_t count = 1;
    for (size_t offset = 0; offset + 1 < lexer->length; offset++) {
        count += source[offset] == '\n';
    }
    uint32_t *starts = lexer_allocate(lexer, count * sizeof(*starts));
    size_t line = 1;
    for (size_t offset = 0; line < count; offset++) {
        if (source[offset] == '\n') {
            starts[line++] = (uint32_t)offset + 1;
        }
    }
    lexer->line_starts = starts;
    lexer->line_count = count;
}

/* Without a byte-order mark, UTF-16 shows as ASCII in which every other byte is zero. */
static bool looks_like_utf16(const struct lexer *lexer) {
    if (lexer_looks_at(lexer, "\xFF\xFE") || lexer_looks_at(lexer, "\xFE\xFF")) {
        return true;
    }
    size_t zero = lexer_peek(lexer, 0) == 0 ? 0 : 1;
    return lexer_peek(lexer, zero) == 0 && lexer_peek(lexer, zero + 2) == 0 &&
           lexer_peek(lexer, 1 - zero) > 0 && lexer_peek(lexer, 3 - zero) > 0;
}

void lexer_open(struct lexer *lexer) {
    lexer->length = lexer->input->length;
    lexer->expecting = EXPECT_STATEMENT;
    if (lexer->length > LONGEST_SOURCE) {
        lexer_fail(lexer, 0, "source is longer than 1 GiB");
    }
    if (looks_like_utf16(lexer)) {
        lexer_fail(lexer, 0, "source is in UTF-16, which Ruby 1.8 cannot read; save it as UTF-8");
    }
    if (lexer_looks_at(lexer, "\xEF\xBB\xBF")) {
        lexer->first_offset = 3;
        lexer->cursor = 3;
    }
    index_lines(lexer);
}

size_t lexer_line_end_width(const struct lexer *lexer, size_t ahead) {
    int byte = lexer_peek(lexer, ahead);
    if (byte == '\r') {
        return lexer_peek(lexer, ahead + 1) == '\n' ? 2 : 0;
    }
    return byte == '\n' ? 1 : 0;
}

int lexer_take(struct lexer *lexer) {
    int byte = lexer_peek(lexer, 0);
    size_t line_end = lexer_line_end_width(lexer, 0);
    if (line_end == 0) {
        lexer->cursor += byte != END_OF_SOURCE;
        return byte;
    }
    lexer->cursor += line_end;
    if (lexer->heredoc_end > lexer->cursor) {
        lexer->cursor = lexer->heredoc_end;
    }
    lexer->heredoc_end = 0;
    return '\n';
}

bool lexer_take_if(struct lexer *lexer, int byte) {
    if (lexer_peek(lexer, 0) != byte) {
        return false;
    }
    lexer_take(lexer);
    return true;
}

bool lexer_looks_at(const struct lexer *lexer, const char *text) {
    for (size_t index = 0; text[index] != '\0'; index++) {
        if (lexer_peek(lexer, index) != (unsigned char)text[index]) {
            return false;
        }
    }
    return true;
}

size_t lexer_character_width(const struct lexer *lexer, int byte) {
    if (byte < 0x80) {
        return 1;
    }
    switch (lexer->input->code) {
    case SOURCE_EUC:
        if (byte == 0x8F) {
            return 3;
        }
        return byte == 0x8E || (byte >= 0xA1 && byte <= 0xFE) ? 2 : 1;
    case SOURCE_SJIS:
        return (byte >= 0x81 && byte <= 0x9F) || (byte >= 0xE0 && byte <= 0xFC) ? 2 : 1;
    case SOURCE_UTF8:
        return byte >= 0xF8 ? 1 : 1 + (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);
    default:
        return 1;
    }
}

static size_t line_index_at(struct lexer *lexer, size_t offset) {
    const uint32_t *starts = lexer->line_starts;
    size_t low = lexer->recent_line;
    if (starts[low] <= offset && (low + 1 == lexer->line_count || offset < starts[low + 1])) {
        return low;
    }
    size_t high = lexer->line_count;
    low = 0;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (starts[middle] <= offset) {
            low = middle;
        } else {
            high = middle;
        }
    }
    lexer->recent_line = low;
    return low;
}

int lexer_line_at(struct lexer *lexer, size_t offset) {
    long long line = lexer->input->first_line;
    if (lexer->line_starts != NULL) {
        line += (long long)line_index_at(lexer, offset);
    }
    return line > INT_MAX ? INT_MAX : (int)line;
}

size_t lexer_next_line_offset(struct lexer *lexer, size_t offset) {
    size_t next = line_index_at(lexer, offset) + 1;
    return next < lexer->line_count ? lexer->line_starts[next] : lexer->length;
}

void *lexer_allocate(struct lexer *lexer, size_t size) {
    void *memory = arena_allocate(&lexer->tree->arena, size);
    if (memory == NULL) {
        lexer->error->is_out_of_memory = true;
        lexer_fail(lexer, lexer->cursor, "failed to allocate memory");
    }
    return memory;
}

void lexer_buffer_add(struct lexer *lexer, int byte) {
    if (lexer->buffer_length == lexer->buffer_capacity) {
        size_t capacity = lexer->buffer_capacity == 0 ? 64 : lexer->buffer_capacity * 2;
        char *buffer = lexer_allocate(lexer, capacity);
        if (lexer->buffer_length > 0) {
            memcpy(buffer, lexer->buffer, lexer->buffer_length);
        }
        lexer->buffer = buffer;
        lexer->buffer_capacity = capacity;
    }
    lexer->buffer[lexer->buffer_length++] = (char)byte;
}

struct bytes lexer_buffer_to_bytes(struct lexer *lexer) {
    size_t length = lexer->buffer_length;
    char *copy = lexer_allocate(lexer, length + 1);
    if (length > 0) {
        memcpy(copy, lexer->buffer, length);
    }
    lexer->buffer_length = 0;
    return (struct bytes){copy, length};
}

name_id lexer_intern(struct lexer *lexer, const char *name) {
    return lexer->host->intern(lexer->host->context, name);
}

name_id lexer_buffer_to_name(struct lexer *lexer) {
    lexer_buffer_add(lexer, '\0');
    lexer->buffer_length = 0;
    return lexer_intern(lexer, lexer->buffer);
}

name_id lexer_intern_range(struct lexer *lexer, size_t offset, size_t end) {
    for (; offset < end; offset++) {
        lexer_buffer_add(lexer, lexer->input->source[offset]);
    }
    return lexer_buffer_to_name(lexer);
}

/* Appends the offending line, or the part of it around `offset`, with a caret below. */
static void append_excerpt(struct lexer *lexer, size_t offset) {
    const char *source = lexer->input->source;
    size_t start = lexer->line_starts[line_index_at(lexer, offset)];
    size_t end = lexer_next_line_offset(lexer, offset);
    while (end > start && is_space(source[end - 1])) {
        end--;
    }
    if (start == end) {
        return;
    }
    offset = offset > end ? end : offset;
    start = offset - start > EXCERPT_RADIUS ? offset - EXCERPT_RADIUS : start;
    end = end - offset > EXCERPT_RADIUS ? offset + EXCERPT_RADIUS : end;

    char indent[EXCERPT_RADIUS + 1] = {0};
    for (size_t index = start; index < offset; index++) {
        indent[index - start] = source[index] == '\t' ? '\t' : ' ';
    }
    char *message = lexer->error->message;
    size_t used = strlen(message);
    snprintf(message + used, sizeof(lexer->error->message) - used, "\n%.*s\n%s^",
             (int)(end - start), source + start, indent);
}

void lexer_fail(struct lexer *lexer, size_t offset, const char *format, ...) {
    struct parse_error *error = lexer->error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof(error->message) / 2, format, arguments);
    va_end(arguments);

    error->offset = offset;
    error->line = lexer_line_at(lexer, offset);
    if (lexer->line_starts != NULL) {
        append_excerpt(lexer, offset);
    }
    longjmp(lexer->failure, 1);
}

void lexer_warn(struct lexer *lexer, size_t offset, bool only_if_verbose, const char *message) {
    const struct parse_host *host = lexer->host;
    if (host->warn != NULL) {
        host->warn(host->context, lexer_line_at(lexer, offset), only_if_verbose, message);
    }
}

void lexer_note_legacy(struct lexer *lexer, enum legacy_syntax kind, size_t offset, size_t end) {
    const struct parse_host *host = lexer->host;
    if (host->note_legacy != NULL) {
        host->note_legacy(host->context, kind, offset, end - offset, lexer_line_at(lexer, offset));
    }
}
