/* Backtraces. Most are never read, so a raise only packs the frames' positions and names into the
 * bytes of a hidden String. */
#include "core/error/internal.h"

struct backtrace_entry {
    struct position position;
    ID name; /* 0 outside any method */
};

/* `inner` is the frame that `frame` called, or null. A class body hides the code around it. */
static bool is_shown(const struct frame *frame, const struct frame *inner) {
    if (frame_is_ruby(frame)) {
        return frame->kind != FRAME_ROOT && !(inner && inner->kind == FRAME_BODY);
    }
    return frame->kind != FRAME_ITERATOR && frame->callee.name != ID_ALLOCATOR;
}

static size_t frame_count(void) {
    size_t count = 0;
    for (const struct frame *frame = running.frame; frame; frame = frame->caller) {
        count++;
    }
    return count;
}

static struct position position_of_caller(const struct frame *frame) {
    do {
        frame = frame->caller;
    } while (frame && !frame_is_ruby(frame));
    return frame ? frame->position : (struct position){0, 0};
}

/* Below evaluated text, 1.8 does not show the call of eval but where the text's context came from:
 * the place of the binding, or else the call of the enclosing method. Libraries rely on it, to
 * find a block's line with eval("caller", block). */
static bool place_evaluation(struct backtrace_entry *entry, const struct frame *text) {
    if (!text || text->kind != FRAME_BODY || text->home == text) {
        return false;
    }
    if (text->home->kind == FRAME_CAPTURED) {
        entry->position = text->home->position;
        entry->name = text->callee.name ? text->callee.name : entry->name;
    } else {
        entry->position = position_of_caller(text->home);
    }
    return entry->position.file;
}

/* A C frame is reported at the Ruby line that led to it, which is further out. Returns the
 * count, which is negative if there are too few frames to skip. */
static long entries_fill(struct backtrace_entry *entries, long skip) {
    struct backtrace_entry *next = entries;
    struct backtrace_entry *unplaced = entries;
    const struct frame *inner = NULL;
    for (const struct frame *frame = running.frame; frame; inner = frame, frame = frame->caller) {
        if (is_shown(frame, inner) && skip-- <= 0) {
            next->name = frame->callee.name;
            unplaced += place_evaluation(next++, inner);
        }
        while (frame_is_ruby(frame) && unplaced < next) {
            (unplaced++)->position = frame->position;
        }
    }
    return skip > 0 ? -1 : next - entries;
}

VALUE backtrace_capture(int skip) {
    struct backtrace_entry *entries = gc_buffer_new(frame_count() * sizeof *entries);
    long size = entries_fill(entries, skip) * (long)sizeof *entries;
    if (size < 0) {
        return Qnil;
    }
    VALUE packed = gc_object_new(0, T_STRING);
    RSTRING(packed)->ptr = (char *)entries;
    RSTRING(packed)->len = size;
    RSTRING(packed)->aux.capa = size;
    return packed;
}

bool backtrace_is_packed(VALUE backtrace) {
    return has_type(backtrace, T_STRING) && !RBASIC(backtrace)->klass;
}

VALUE position_describe(struct position position) {
    const char *file = position.file ? source_file_name(position.file) : "ruby";
    return position.line ? error_format("%s:%d", file, position.line) : rb_str_new2(file);
}

VALUE backtrace_unpack(VALUE packed) {
    const struct backtrace_entry *entries = (const struct backtrace_entry *)RSTRING_PTR(packed);
    long count = RSTRING_LEN(packed) / (long)sizeof *entries;
    VALUE lines = rb_ary_new2(count);
    for (long i = 0; i < count; i++) {
        VALUE line = position_describe(entries[i].position);
        if (entries[i].name) {
            rb_str_cat2(rb_str_cat2(rb_str_cat2(line, ":in `"), rb_id2name(entries[i].name)), "'");
        }
        rb_ary_push(lines, line);
    }
    RB_GC_GUARD(packed);
    return lines;
}

VALUE backtrace_lines(int skip) {
    VALUE packed = backtrace_capture(skip);
    return NIL_P(packed) ? Qnil : backtrace_unpack(packed);
}

void rb_backtrace(void) {
    VALUE lines = backtrace_lines(0);
    for (long i = 0; i < RARRAY_LEN(lines); i++) {
        printf("\tfrom %s\n", RSTRING_PTR(rb_ary_entry(lines, i)));
    }
}

static VALUE kernel_caller(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 0, 1);
    int level = argc == 0 || NIL_P(argv[0]) ? 1 : (int)NUM2INT(argv[0]);
    if (level < 0) {
        rb_raise(rb_eArgError, "negative level (%d)", level);
    }
    return level == INT_MAX ? Qnil : backtrace_lines(level + 1);
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("caller", kernel_caller),
};

void backtrace_init(void) {
    METHODS_DEFINE(rb_mKernel, functions);
}
