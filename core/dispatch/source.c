/* The names of source files, and the position of the running code. */
#include "core/dispatch/internal.h"
#include "core/undeclared.h"
#include "st.h"
#include "util.h"

char *ruby_sourcefile;
int ruby_sourceline;

static st_table *numbers; /* name => number */
static char **names;      /* number => name */
static uint32_t count = 1;
static uint32_t capacity;

uint32_t source_file_intern(const char *name) {
    if (!name) {
        return 0;
    }
    if (!numbers) {
        numbers = st_init_strtable();
    }
    st_data_t known;
    if (st_lookup(numbers, (st_data_t)name, &known)) {
        return (uint32_t)known;
    }
    if (count >= capacity) {
        uint32_t grown = capacity * 2 + 64;
        names = xrealloc(names, (long)(grown * sizeof *names));
        capacity = grown;
    }
    uint32_t file = count;
    names[file] = ruby_strdup(name);
    count++;
    st_add_direct(numbers, (st_data_t)names[file], file);
    if (!ruby_sourcefile) {
        ruby_sourcefile = names[file];
    }
    return file;
}

const char *source_file_name(uint32_t file) {
    return file ? names[file] : NULL;
}

struct position frame_position(void) {
    const struct frame *frame = running.frame;
    while (!frame_is_ruby(frame)) {
        frame = frame->caller;
    }
    return frame->position;
}

/* As in 1.8, the two variables are exact only after this, a raise or a warning. */
void ruby_set_current_source(void) {
    struct position position = frame_position();
    if (position.file) {
        ruby_sourcefile = names[position.file];
        ruby_sourceline = position.line;
    }
}
