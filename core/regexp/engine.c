/* Oniguruma, loaded privately when the first pattern is needed.
 *
 * The library exports regcomp, re_search and other names of the C library, which an extension must
 * go on getting from there. An extension may also carry an Oniguruma of its own, which must not
 * receive this one's internal calls. None of its process-wide settings is touched, in case an
 * extension links the very same file. */
#include "core/regexp/engine.h"

#include <dlfcn.h>
#include <limits.h>
#include <oniguruma.h>
#include <stddef.h>

#ifndef ONIGURUMA_SONAME
#define ONIGURUMA_SONAME "libonig.so.5"
#endif

#ifndef ONIG_OPTION_NOT_BEGIN_POSITION
#define ONIG_OPTION_NOT_BEGIN_POSITION ONIG_OPTION_NONE
#endif

#define EACH_IMPORT(IMPORT)                                                                        \
    IMPORT(OnigEncodingASCII)                                                                      \
    IMPORT(OnigSyntaxRuby)                                                                         \
    IMPORT(onig_error_code_to_str)                                                                 \
    IMPORT(onig_free)                                                                              \
    IMPORT(onig_initialize)                                                                        \
    IMPORT(onig_match_with_param)                                                                  \
    IMPORT(onig_new)                                                                               \
    IMPORT(onig_new_match_param)                                                                   \
    IMPORT(onig_region_init)                                                                       \
    IMPORT(onig_search_with_param)                                                                 \
    IMPORT(onig_set_match_stack_limit_size_of_match_param)                                         \
    IMPORT(onig_set_retry_limit_in_match_of_match_param)                                           \
    IMPORT(onig_set_retry_limit_in_search_of_match_param)

#define DECLARE(name) __typeof__(name) *name;
static struct { EACH_IMPORT(DECLARE) } library;

/* No Ruby code runs during a search, so all searches can use the same two. */
static OnigMatchParam *parameters;
static OnigRegion region;

static bool library_open(void) {
    /* The sanitizers end a process that asks for deep binding. */
    bool sanitized = dlsym(RTLD_DEFAULT, "__sanitizer_print_stack_trace") != NULL;
    void *handle =
        dlopen(ONIGURUMA_SONAME, RTLD_NOW | RTLD_LOCAL | (sanitized ? 0 : RTLD_DEEPBIND));
    bool found = handle != NULL;
#define RESOLVE(name) found = found && (library.name = (__typeof__(name) *)dlsym(handle, #name));
    EACH_IMPORT(RESOLVE)
    return found;
}

/* Null, or what went wrong. */
static const char *library_start(void) {
    if (!library_open()) {
        return dlerror();
    }
    OnigEncoding encodings[] = {library.OnigEncodingASCII};
    if (library.onig_initialize(encodings, 1) != ONIG_NORMAL) {
        return "cannot initialize Oniguruma";
    }
    library.onig_region_init(&region);
    parameters = library.onig_new_match_param();
    if (!parameters) {
        return "memory exhausted";
    }
    /* New parameters start from the process-wide limits, which an extension may have lowered. */
    library.onig_set_match_stack_limit_size_of_match_param(parameters, 0);
    library.onig_set_retry_limit_in_match_of_match_param(parameters, ULONG_MAX);
    return NULL;
}

struct engine_program *engine_compile(const char *text, long length, bool longest,
                                      const char **problem) {
    *problem = parameters ? NULL : library_start();
    if (*problem) {
        return NULL;
    }
    const OnigUChar *pattern = (const OnigUChar *)text;
    OnigRegex program;
    OnigErrorInfo details;
    int status = library.onig_new(&program, pattern, pattern + length,
                                  longest ? ONIG_OPTION_FIND_LONGEST : ONIG_OPTION_NONE,
                                  library.OnigEncodingASCII, library.OnigSyntaxRuby, &details);
    if (status == ONIGERR_MEMORY) {
        return NULL;
    }
    if (status != ONIG_NORMAL) {
        static OnigUChar message[ONIG_MAX_ERROR_MESSAGE_LEN];
        library.onig_error_code_to_str(message, status, &details);
        *problem = (const char *)message;
        return NULL;
    }
    return (struct engine_program *)program;
}

void engine_free(struct engine_program *program) {
    if (program) {
        library.onig_free((OnigRegex)program);
    }
}

long engine_search(struct engine_program *program, struct engine_query *query) {
    OnigRegex regex = (OnigRegex)program;
    const OnigUChar *subject = (const OnigUChar *)query->subject;
    const OnigUChar *end = subject + query->length;
    const OnigUChar *start = subject + query->start;
    OnigOptionType options =
        query->has_moved_on ? ONIG_OPTION_NOT_BEGIN_POSITION : ONIG_OPTION_NONE;
    library.onig_set_retry_limit_in_search_of_match_param(parameters, query->budget);

    int status = query->anchored ? library.onig_match_with_param(regex, subject, end, start,
                                                                 &region, options, parameters)
                                 : library.onig_search_with_param(regex, subject, end, start, end,
                                                                  &region, options, parameters);
    if (status >= 0) {
        query->starts = region.beg;
        query->ends = region.end;
        return region.beg[0];
    }
    if (status == ONIG_MISMATCH) {
        return ENGINE_NO_MATCH;
    }
    return status == ONIGERR_RETRY_LIMIT_IN_SEARCH_OVER ? ENGINE_OVER_BUDGET : ENGINE_FAILED;
}
