/* Writing the log. */
#include "check/report/finding.h"

#include "check/memory/record.h"
#include "check/memory/vector.h"
#include "core/variable/variable.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum {
    LINE_CAPACITY = 8192,
    CALLER_LIMIT = 4,
    /* Out of the way of tests that expect the next descriptor to be a small number. */
    LOWEST_DESCRIPTOR = 200,
};

static struct {
    int log;
    int maps;
    pid_t process;
    size_t length;
    char line[LINE_CAPACITY];
} output;

static int file_create(const char *folder, int number, const char *extension) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%d.%s", folder, number, extension);
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (file < 0 && errno != EEXIST) {
        rb_fatal("cannot write %s: %s", path, strerror(errno));
    }
    int moved = file < 0 ? -1 : fcntl(file, F_DUPFD_CLOEXEC, LOWEST_DESCRIPTOR);
    if (moved < 0) {
        return file;
    }
    close(file);
    return moved;
}

void log_open(const char *folder) {
    int number = 0;
    do {
        output.log = file_create(folder, ++number, "log");
    } while (output.log < 0);
    output.maps = file_create(folder, number, "maps");
    output.process = getpid();
}

void log_note_library(void) {
    int maps = getpid() == output.process ? open("/proc/self/maps", O_RDONLY | O_CLOEXEC) : -1;
    if (maps < 0) {
        return;
    }
    off_t written = 0;
    ssize_t length;
    while ((length = read(maps, output.line, sizeof output.line)) > 0 &&
           pwrite(output.maps, output.line, (size_t)length, written) == length) {
        written += length;
    }
    close(maps);
    if (ftruncate(output.maps, written) == 0) {
        finding_begin("library", "attached");
        finding_end();
    }
}

bool finding_is_new(const char *family, uintptr_t key) {
    static struct map reported = {.value_size = sizeof(uint64_t)};
    for (const char *letter = family; *letter; letter++) {
        key = key * 31 + (unsigned char)*letter;
    }
    return ++*(uint64_t *)map_ensure(&reported, key | (uintptr_t)1 << 63) == 1;
}

static void line_append(const char *text, bool is_escaped) {
    for (; *text && output.length + sizeof "%00\n" < LINE_CAPACITY; text++) {
        unsigned char byte = (unsigned char)*text;
        const char *format = is_escaped && (byte < ' ' || byte == '%') ? "%%%02x" : "%c";
        output.length += (size_t)sprintf(output.line + output.length, format, byte);
    }
}

void finding_text(const char *name, const char *text) {
    if (text && *text) {
        line_append(output.length > 0 ? "\t" : "", false);
        line_append(name, false);
        line_append("=", false);
        line_append(text, true);
    }
}

void finding_number(const char *name, long number) {
    char digits[32];
    snprintf(digits, sizeof digits, "%ld", number);
    finding_text(name, digits);
}

void finding_address(const char *name, uintptr_t address) {
    if (address) {
        finding_number(name, (long)address);
    }
}

/* A return address belongs to the line after its call. */
void finding_site(const char *name, site_t site) {
    finding_address(name, checked_code_contains(site) ? site - 1 : 0);
}

void finding_begin_in(uint32_t test, const char *kind, const char *cause) {
    output.length = 0;
    finding_text("kind", kind);
    finding_text("cause", cause);
    finding_text("test", checker_test_name(test));
}

/* A dmark or a dfree may run in any later test. */
void finding_begin(const char *kind, const char *cause) {
    uint32_t test = checker.subject ? record_of(checker.subject)->object.test : checker.test;
    finding_begin_in(test, kind, cause);
}

void finding_end(void) {
    int saved_errno = errno;
    output.line[output.length++] = '\n';
    if (write(output.log, output.line, output.length) < 0) {
        perror("rbshim: the checker's log");
    }
    errno = saved_errno;
}

/* Asking a class for its name may allocate it, which a trial cannot allow. */
static const char *class_name(VALUE object) {
    VALUE klass = RBASIC(object)->klass;
    while (record_if_object(klass) &&
           (BUILTIN_TYPE(klass) == T_ICLASS || FL_TEST(klass, FL_SINGLETON))) {
        klass = RCLASS_SUPER(klass);
    }
    if (!record_if_object(klass)) {
        return NULL;
    }
    VALUE path = ivar_lookup(klass, INTERN("__classpath__"));
    VALUE name = ivar_lookup(klass, INTERN("__classid__"));
    if (path != Qundef && has_type(path, T_STRING)) {
        return RSTRING_PTR(path);
    }
    return SYMBOL_P(name) ? rb_id2name(SYM2ID(name)) : NULL;
}

void finding_object(VALUE object) {
    const struct record *record = record_of(object);
    finding_text("class", class_name(object));
    if (record->was_made_in_c) {
        finding_site("made", record->object.made_at.site);
    } else if (record->object.made_at.position.file) {
        finding_text("made_file", source_file_name(record->object.made_at.position.file));
        finding_number("made_line", record->object.made_at.position.line);
    }
}

void finding_wrapper(VALUE wrapper, site_t function) {
    finding_text("wrapper", class_name(wrapper));
    finding_site("wrapped", record_of(wrapper)->object.made_at.site);
    finding_address("callback", checked_code_contains(function) ? function : 0);
}

void finding_block(const struct malloc_block *block) {
    finding_number("size", (long)block->size);
    for (size_t i = 0; i < BLOCK_SITES; i++) {
        finding_site("allocated", block->sites[i]);
    }
}

void finding_slot(const VALUE *slot, const struct malloc_block *block) {
    static const char *const origins[] = {
        [ORIGIN_RUNTIME] = "table", [ORIGIN_LIBRARY] = "library", [ORIGIN_EXTENSION] = "own"};
    if (!block) {
        finding_address("static", (uintptr_t)slot);
        return;
    }
    finding_block(block);
    finding_number("offset", (const char *)slot - block_start(block));
    finding_text("memory", origins[block->origin]);
}

void finding_link(uintptr_t link, const struct malloc_block *block) {
    finding_number("link_offset", (long)(link - (uintptr_t)block_start(block)));
    finding_number("link_size", (long)block->size);
    finding_site("link_allocated", block->sites[0]);
}

void finding_callers(const struct activation *activation) {
    site_t sites[CALLER_LIMIT + 1];
    activation_sites(activation, sites, COUNT_OF(sites));
    for (size_t i = 1; i < COUNT_OF(sites); i++) {
        finding_site("caller", sites[i]);
    }
}
