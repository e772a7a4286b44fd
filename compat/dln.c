/* The path searches of dln.h. */
#include "dln.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_match(const char *path, bool executable) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return false;
    }
    return !executable || (!S_ISDIR(status.st_mode) && eaccess(path, X_OK) == 0);
}

/* An empty entry is the current directory, and "~" the home directory. */
static bool candidate_build(char *candidate, const char *entry, int length, const char *name) {
    const char *home = "";
    if (length > 0 && entry[0] == '~' && (length == 1 || entry[1] == '/') && getenv("HOME")) {
        home = getenv("HOME");
        entry++;
        length--;
    }
    bool needs_slash = length > 0 ? entry[length - 1] != '/' : *home != '\0';
    int size = snprintf(candidate, PATH_MAX, "%s%.*s%s%s", home, length, entry,
                        needs_slash ? "/" : "", name);
    return size >= 0 && size < PATH_MAX;
}

static char *path_search(const char *name, const char *path, bool executable) {
    static char candidate[PATH_MAX];
    if (!name || name[0] == '/' || strncmp(name, "./", 2) == 0 || strncmp(name, "../", 3) == 0 ||
        (executable && strchr(name, '/'))) {
        return (char *)name;
    }
    for (const char *entry = path;; entry++) {
        size_t length = strcspn(entry, PATH_SEP);
        if (length < PATH_MAX && candidate_build(candidate, entry, (int)length, name) &&
            is_match(candidate, executable)) {
            return candidate;
        }
        entry += length;
        if (!*entry) {
            return NULL;
        }
    }
}

char *dln_find_exe(const char *name, const char *path) {
    path = path ? path : getenv("PATH");
    return path_search(name, path ? path : "/usr/local/bin:/usr/bin:/bin:.", true);
}

char *dln_find_file(const char *name, const char *path) {
    return path_search(name, path ? path : ".", false);
}
