/* The functions of util.h that belong to no built-in class. */
#include "util.h"

#include "ruby.h"

#include <errno.h>
#include <unistd.h>

char *ruby_strdup(const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(xmalloc((long)size), text, size);
}

char *ruby_getcwd(void) {
    char *path = getcwd(NULL, 0);
    if (!path) {
        rb_sys_fail("getcwd");
    }
    return path;
}

/* As in 1.8, a name that the system refuses is ignored. */
void ruby_setenv(const char *name, const char *value) {
    if ((value ? setenv(name, value, 1) : unsetenv(name)) != 0 && errno == ENOMEM) {
        rb_memerror();
    }
}

void ruby_unsetenv(const char *name) {
    ruby_setenv(name, NULL);
}
