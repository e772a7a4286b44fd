/* Finding the files that match a pattern. All working memory is in Strings, and no directory is
 * open while a callback runs, so a callback may raise. */
#include "core/dispatch/interrupt.h"
#include "core/dispatch/unwind.h"
#include "core/file/internal.h"

#include <ctype.h>

/* Each pair of braces keeps a copy of the pattern while the rest is expanded. */
enum {
    BRACE_LIMIT = 256
};

struct search {
    int flags;
    ruby_glob_func *found; /* a result other than 0 ends the search, and is its result */
    VALUE data;
    VALUE seen; /* a Hash, if a path can be reached in two ways; otherwise nil */
};

/* The first name of a pattern. */
struct step {
    bool recursive;   /* `**` came before it */
    bool wild;        /* directories must be listed to find it */
    VALUE name;       /* the pattern for the name if it is wild, or else the name itself */
    const char *end;  /* where the slashes after it start */
    const char *rest; /* where they end */
};

static struct step step_parse(const char *pattern, int flags) {
    struct step step = {0};
    while (strncmp(pattern, "**/", 3) == 0) {
        step.recursive = true;
        pattern += 2 + strspn(pattern + 2, "/");
    }
    VALUE literal = rb_str_new("", 0);
    const char *at = pattern;
    for (; *at && *at != '/'; at++) {
        step.wild |= *at == '*' || *at == '?' || *at == '[';
        step.wild |= (flags & MATCH_CASEFOLD) && ISALPHA(*at);
        at += *at == '\\' && !(flags & MATCH_NO_ESCAPE);
        if (!*at || *at == '/') {
            break;
        }
        rb_str_cat(literal, at, 1);
    }
    step.end = at;
    step.rest = at + strspn(at, "/");
    step.wild |= step.recursive;
    step.name = step.wild ? rb_str_new(pattern, at - pattern) : literal;
    return step;
}

struct listing {
    struct cleanup cleanup;
    DIR *stream;
};

static void listing_close(struct cleanup *cleanup) {
    closedir(((struct listing *)cleanup)->stream);
}

/* The entries of a directory, one after another: a type byte, a name and a null. */
static VALUE list_directory(VALUE directory) {
    VALUE entries = rb_str_new("", 0);
    const char *path = RSTRING_LEN(directory) > 0 ? RSTRING_PTR(directory) : ".";
    struct listing listing = {.stream = directory_open(path)};
    if (!listing.stream) {
        return entries;
    }
    cleanup_push(&listing.cleanup, listing_close);
    for (const struct dirent *entry; (entry = readdir(listing.stream));) {
        rb_str_cat(entries, (const char *)&entry->d_type, 1);
        rb_str_cat(entries, entry->d_name, (long)strlen(entry->d_name) + 1);
    }
    cleanup_pop(&listing.cleanup);
    closedir(listing.stream);
    return entries;
}

static VALUE path_extend(VALUE directory, const char *name, const char *slashes, long count) {
    VALUE path = rb_str_new(RSTRING_PTR(directory), RSTRING_LEN(directory));
    return rb_str_cat(rb_str_cat2(path, name), slashes, count);
}

/* A path that ends in a slash exists only if it is a directory, or a link to one. */
static int report_if_present(const struct search *search, VALUE path) {
    struct stat status;
    if (lstat(RSTRING_PTR(path), &status) != 0) {
        return 0;
    }
    if (!NIL_P(search->seen)) {
        if (RTEST(rb_hash_lookup(search->seen, path))) {
            return 0;
        }
        rb_hash_aset(search->seen, path, Qtrue);
    }
    return search->found(RSTRING_PTR(path), search->data);
}

/* `**` enters neither links nor, unless asked, hidden directories. */
static bool should_enter(const struct search *search, VALUE directory, const char *name, int type) {
    if (name[0] == '.' &&
        (!(search->flags & MATCH_DOT) || strcmp(name, ".") == 0 || strcmp(name, "..") == 0)) {
        return false;
    }
    if (type != DT_UNKNOWN) {
        return type == DT_DIR;
    }
    struct stat status;
    VALUE path = path_extend(directory, name, "", 0);
    return lstat(RSTRING_PTR(path), &status) == 0 && S_ISDIR(status.st_mode);
}

static int search_from(const struct search *search, VALUE directory, const char *pattern);

static int search_entries(const struct search *search, VALUE directory, const char *pattern,
                          const struct step *step) {
    VALUE entries = list_directory(directory);
    int result = 0;
    for (const char *entry = RSTRING_PTR(entries); entry < RSTRING_END(entries) && result == 0;) {
        const char *name = entry + 1;
        if (pattern_matches(RSTRING_PTR(step->name), name, search->flags & ~MATCH_PATHNAME)) {
            VALUE path = path_extend(directory, name, "/", step->rest > step->end);
            result = search_from(search, path, step->rest);
        }
        if (result == 0 && step->recursive && should_enter(search, directory, name, *entry)) {
            result = search_from(search, path_extend(directory, name, "/", 1), pattern);
        }
        entry = name + strlen(name) + 1;
    }
    RB_GC_GUARD(entries);
    return result;
}

static int search_from(const struct search *search, VALUE directory, const char *pattern) {
    if (!*pattern) {
        return report_if_present(search, directory);
    }
    stack_check();
    interrupts_check();
    struct step step = step_parse(pattern, search->flags);
    if (!step.wild) {
        VALUE path = path_extend(directory, RSTRING_PTR(step.name), step.end, step.rest - step.end);
        return RSTRING_LEN(path) < PATH_MAX ? search_from(search, path, step.rest) : 0;
    }
    int result = RSTRING_LEN(step.name) == 0 ? report_if_present(search, directory) : 0;
    return result != 0 ? result : search_entries(search, directory, pattern, &step);
}

int ruby_glob(const char *pattern, int flags, ruby_glob_func *found, VALUE data) {
    const char *stars = strstr(pattern, "**/");
    bool ambiguous = stars && strstr(stars + 3, "**/");
    struct search search = {flags, found, data, ambiguous ? rb_hash_new() : Qnil};
    return search_from(&search, rb_str_new("", 0), pattern);
}

/* Braces. */

static bool is_quote(const char *pattern, int flags) {
    return pattern[0] == '\\' && pattern[1] && !(flags & MATCH_NO_ESCAPE);
}

/* The first of `marks` that is neither quoted nor inside braces, or the end of the text. */
static const char *find_outside_braces(const char *text, const char *marks, int flags) {
    for (long depth = 0; *text && (depth > 0 || !strchr(marks, *text)); text++) {
        depth += (*text == '{') - (*text == '}' && depth > 0);
        text += is_quote(text, flags);
    }
    return text;
}

static int braces_expand(const char *pattern, int flags, ruby_glob_func *found, VALUE data,
                         int depth) {
    const char *open = find_outside_braces(pattern, "{", flags);
    if (!*open) {
        return found(pattern, data);
    }
    if (depth == BRACE_LIMIT) {
        rb_raise(rb_eArgError, "more than %d pairs of braces apply to one name", BRACE_LIMIT);
    }
    stack_check();
    interrupts_check();
    const char *close = find_outside_braces(open + 1, "}", flags);
    int result = 0;
    for (const char *mark = open; *close && mark < close && result == 0;) {
        const char *choice = mark + 1;
        mark = find_outside_braces(choice, ",}", flags);
        VALUE expanded = rb_str_new(pattern, open - pattern);
        rb_str_cat2(rb_str_cat(expanded, choice, mark - choice), close + 1);
        result = braces_expand(RSTRING_PTR(expanded), flags, found, data, depth + 1);
        RB_GC_GUARD(expanded);
    }
    return result;
}

int ruby_brace_expand(const char *pattern, int flags, ruby_glob_func *found, VALUE data) {
    return braces_expand(pattern, flags, found, data, 0);
}

static int glob_expansion(const char *pattern, VALUE pointer) {
    const struct search *search = (const struct search *)pointer;
    return ruby_glob(pattern, search->flags, search->found, search->data);
}

int ruby_brace_glob(const char *pattern, int flags, ruby_glob_func *found, VALUE data) {
    struct search search = {flags, found, data, Qnil};
    return ruby_brace_expand(pattern, flags, glob_expansion, (VALUE)&search);
}

struct callback {
    void (*found)(const char *, VALUE);
    VALUE data;
};

static int call_back(const char *path, VALUE pointer) {
    const struct callback *callback = (const struct callback *)pointer;
    callback->found(path, callback->data);
    return 0;
}

void rb_glob(const char *pattern, void (*found)(const char *, VALUE), VALUE data) {
    struct callback callback = {found, data};
    ruby_glob(pattern, 0, call_back, (VALUE)&callback);
}

/* Dir.glob. */

static int collect_path(const char *path, VALUE paths) {
    rb_ary_push(paths, rb_tainted_str_new2(path));
    return 0;
}

/* One String may hold several patterns, with null bytes between them. */
static void collect_matches(VALUE paths, VALUE patterns, int flags) {
    SafeStringValue(patterns);
    VALUE copy = rb_str_new(RSTRING_PTR(patterns), RSTRING_LEN(patterns));
    for (const char *at = RSTRING_PTR(copy); at < RSTRING_END(copy); at += strlen(at) + 1) {
        ruby_brace_glob(at, flags, collect_path, paths);
    }
}

static VALUE matches_of(VALUE patterns, int flags) {
    VALUE paths = rb_ary_new();
    for (long index = 0; index < RARRAY_LEN(patterns); index++) {
        collect_matches(paths, rb_ary_entry(patterns, index), flags);
    }
    return paths;
}

static VALUE directory_class_index(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    return matches_of(rb_ary_new4(argc, argv), 0);
}

static VALUE directory_class_glob(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 1, 2);
    int flags = argc == 2 ? (int)NUM2INT(argv[1]) : 0;
    VALUE patterns = rb_check_array_type(argv[0]);
    VALUE paths = matches_of(NIL_P(patterns) ? rb_ary_new4(1, argv) : patterns, flags);
    if (rb_block_given_p()) {
        rb_ary_each(paths);
        return Qnil;
    }
    return paths;
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("[]", directory_class_index),
    SINGLETON_METHOD("glob", directory_class_glob),
};

void glob_init(void) {
    METHODS_DEFINE(rb_cDir, methods);
}
