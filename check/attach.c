/* Attaching the checker to the runtime and to each probed library, and the last look at exit. */
#include "check/calls/imports.h"
#include "check/check.h"
#include "check/faults/faults.h"
#include "check/memory/block.h"
#include "check/memory/record.h"
#include "check/memory/vector.h"
#include "check/report/finding.h"
#include "check/trial/trial.h"
#include "check/trial/wrapper.h"
#include "core/gc/image.h"
#include "core/gc/internal.h"

/* How much garbage is left lying between real collections. */
#define QUARANTINE_BYTES ((size_t)32 << 20)

struct checker checker;
_Thread_local bool checker_owns_thread;

/* Each holds pairs of words: a start and an end. */
static struct vector code_ranges;
static struct vector static_ranges;

static struct vector test_names;

static bool ranges_contain(const struct vector *ranges, uintptr_t address) {
    for (size_t i = 0; i < ranges->count; i += 2) {
        if (address >= ranges->words[i] && address < ranges->words[i + 1]) {
            return true;
        }
    }
    return false;
}

bool checked_code_contains(uintptr_t address) {
    return ranges_contain(&code_ranges, address);
}

bool checked_statics_contain(uintptr_t address) {
    return ranges_contain(&static_ranges, address);
}

void checked_statics_each(void (*visit)(uintptr_t start, uintptr_t end)) {
    for (size_t i = 0; i < static_ranges.count; i += 2) {
        visit(static_ranges.words[i], static_ranges.words[i + 1]);
    }
}

static void code_range_add(uintptr_t start, uintptr_t end) {
    vector_push(&code_ranges, start);
    vector_push(&code_ranges, end);
}

static void static_range_add(uintptr_t start, uintptr_t end) {
    vector_push(&static_ranges, start);
    vector_push(&static_ranges, end);
}

static void block_spare(struct malloc_block *block) {
    if (block->origin != ORIGIN_RUNTIME) {
        heap_mark_ambiguous_range(block_start(block), block_start(block) + block->size);
    }
}

/* A real collection must not free what a later use would be reported for. */
static void suspects_spare(void) {
    if (heap_is_collecting()) {
        blocks_each(block_spare);
        wrappers_spare();
        trial_request();
    }
}

static void library_attach(const struct image *image) {
    if (!image_imports_prefix(image, "rbshim_check_")) {
        return;
    }
    if (code_ranges.count == 0) {
        heap_settings.generational = false;
        heap_settings.nursery_bytes = QUARANTINE_BYTES;
        gc_hides_object = wrapper_is_dead;
        heap_observe(record_allocation);
        gc_add_root_marker(suspects_spare);
    }
    image_each_code_range(image, code_range_add);
    image_each_static_range(image, static_range_add);
    image_redirect_imports(image, import_interceptor);
    log_note_library();
}

/* The first end proc to be set, and so the last to run. */
static void checker_finish(VALUE unused) {
    (void)unused;
    if (code_ranges.count > 0) {
        trial_run_last();
        statics_check_at_exit();
        wrappers_finalize_all();
        leaks_find();
    }
    checker.phase = PHASE_OFF;
}

const char *checker_test_name(uint32_t test) {
    return test > 0 ? (const char *)test_names.words[test - 1] : NULL;
}

/* Checker.begin_test(name, base). `base` is the class that tests are instances of, or nil. */
static VALUE checker_begin_test(VALUE self, VALUE name, VALUE base) {
    (void)self;
    size_t size = strlen(StringValueCStr(name)) + 1;
    void *copy = memcpy(untracked_reallocate(NULL, size), RSTRING_PTR(name), size);
    vector_push(&test_names, (uintptr_t)copy);
    checker.test = (uint32_t)test_names.count;
    checker.test_base = has_type(base, T_CLASS) ? base : 0;
    return Qnil;
}

void checker_start(const char *log_folder) {
    checker_owns_thread = true;
    log_open(log_folder);
    library_observer = library_attach;
    imports_intercept_methods();
    rb_set_end_proc(checker_finish, Qnil);
    VALUE module = rb_define_module_under(rb_define_module("Rbshim"), "Checker");
    rb_define_singleton_method(module, "begin_test", checker_begin_test, 2);
}
