/* The collector's settings from the environment, and its log. */
#include "core/gc/internal.h"

#include <errno.h>

enum {
    EXIT_USAGE = 2
};

#define LARGEST_SETTING 1e12

static FILE *log_file;

static _Noreturn void setting_refuse(const char *name, const char *expected) {
    fprintf(stderr, "rbshim: %s is \"%s\", but must be %s\n", name, getenv(name), expected);
    exit(EXIT_USAGE);
}

/* Null if the variable is unset or empty. */
static const char *setting_text(const char *name) {
    const char *text = getenv(name);
    return text && text[0] ? text : NULL;
}

static size_t setting_count(const char *name, size_t least, size_t otherwise) {
    const char *text = setting_text(name);
    if (!text) {
        return otherwise;
    }
    size_t count = strtoul(text, NULL, 10);
    if (text[strspn(text, "0123456789")] || count < least || (double)count > LARGEST_SETTING) {
        setting_refuse(name, least > 0 ? "a whole number from 1 to 1000000000000"
                                       : "a whole number from 0 to 1000000000000");
    }
    return count;
}

static double setting_factor(const char *name, double otherwise) {
    const char *text = setting_text(name);
    if (!text) {
        return otherwise;
    }
    char *end;
    double factor = strtod(text, &end);
    if (*end || !(factor > 1 && factor <= 100)) {
        setting_refuse(name, "a number above 1 and at most 100");
    }
    return factor;
}

static bool setting_switch(const char *name, bool otherwise) {
    const char *text = setting_text(name);
    if (text && strcmp(text, "0") != 0 && strcmp(text, "1") != 0) {
        setting_refuse(name, "0 or 1");
    }
    return text ? text[0] == '1' : otherwise;
}

static FILE *setting_log(const char *name) {
    const char *text = setting_text(name);
    if (!text || strcmp(text, "0") == 0) {
        return NULL;
    }
    if (strcmp(text, "1") == 0) {
        return stderr;
    }
    FILE *file = fopen(text, "ae");
    if (!file) {
        char expected[128];
        snprintf(expected, sizeof expected, "1 or a file to append to (%s)", strerror(errno));
        setting_refuse(name, expected);
    }
    setvbuf(file, NULL, _IONBF, 0);
    return file;
}

void settings_read(void) {
    struct heap_settings *settings = &heap_settings;
    size_t slots = settings->nursery_bytes / HEAP_OBJECT_SIZE;
    settings->nursery_bytes = setting_count("RUBY_GC_HEAP_INIT_SLOTS", 1, slots) * HEAP_OBJECT_SIZE;
    settings->growth_factor = setting_factor("RUBY_GC_HEAP_GROWTH_FACTOR", settings->growth_factor);
    settings->malloc_limit = setting_count("RUBY_GC_MALLOC_LIMIT", 1, settings->malloc_limit);
    settings->generational = setting_switch("RBSHIM_GC_GENERATIONAL", settings->generational);
    settings->verify = setting_switch("RBSHIM_GC_VERIFY", false);
    heap_set_stress(setting_count("RBSHIM_GC_STRESS", 0, 0));
    log_file = setting_log("RBSHIM_GC_LOG");
}

void collection_log(const struct heap_report *report) {
    static const char *const kinds[] = {
        [HEAP_MINOR] = "minor",
        [HEAP_INCREMENTAL] = "incremental",
        [HEAP_FULL] = "full",
        [HEAP_COMPACTING] = "compacting",
    };
    static const char *const causes[] = {
        [HEAP_CAUSE_ALLOCATION] = "allocation", [HEAP_CAUSE_MALLOC] = "malloc",
        [HEAP_CAUSE_REQUEST] = "request",       [HEAP_CAUSE_STRESS] = "stress",
        [HEAP_CAUSE_NO_MEMORY] = "no-memory",
    };
    if (log_file) {
        fprintf(log_file, "gc cause=%s kind=%s pause_ms=%.3f live=%zu freed=%zu\n",
                causes[report->cause], kinds[report->kind], (double)report->pause_ns / 1e6,
                heap_statistics.live_objects, report->freed_objects);
    }
}
