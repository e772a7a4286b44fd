/* Backtraces. Most are never read, so a raise only packs the frames' positions and names into the
 * bytes of a hidden String. */
#include "core/error/internal.h"

struct backtrace_entry {
    struct position position;
    ID name; /* 0 outside any method */
};

static bool is_shown(const struct frame *frame) {
    return frame->kind != FRAME_ITERATOR && frame->kind != FRAME_ROOT &&
           frame->callee.name != METHOD_ALLOCATOR;
}

static long shown_frame_count(void) {
    long count = 0;
    for (const struct frame *frame = running.frame; frame; frame = frame->caller) {
        count += is_shown(frame);
    }
    return count;
}

/* A C frame is reported at the Ruby line that led to it, which is further out. */
static void entries_fill(struct backtrace_entry *entries, long skip) {
    struct backtrace_entry *next = entries;
    struct backtrace_entry *unplaced = entries;
    for (const struct frame *frame = running.frame; frame; frame = frame->caller) {
        if (is_shown(frame) && skip-- <= 0) {
            (next++)->name = frame->callee.name;
        }
        while (frame_is_ruby(frame) && unplaced < next) {
            (unplaced++)->position = frame->position;
        }
    }
}

VALUE backtrace_capture(int skip) {
    long count = shown_frame_count() - skip;
    if (count < 0) {
        return Qnil;
    }
    long size = count * (long)sizeof(struct backtrace_entry);
    struct backtrace_entry *entries = gc_buffer_new((size_t)size + 1);
    entries_fill(entries, skip);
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
