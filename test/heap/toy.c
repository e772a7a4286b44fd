/* The toy client. */
#include "test/heap/toy.h"

struct toy_world world;

static void roots_mark(enum heap_kind kind) {
    (void)kind;
    for (size_t i = 0; i < TOY_ROOTS; i++) {
        heap_mark_object((uintptr_t)world.roots[i]);
    }
    heap_mark_ambiguous(world.ambiguous_root);
}

static void toy_trace(void *object) {
    struct toy *toy = object;
    heap_mark_fields((uintptr_t *)toy->fields, TOY_FIELDS);
    heap_mark_object((uintptr_t)toy->fixed);
    heap_mark_buffer(toy->buffer);
}

static void marking_ended(enum heap_kind kind) {
    (void)kind;
}

static bool toy_release(void *object) {
    if (world.postpones_release) {
        return false;
    }
    if (world.on_release) {
        world.on_release(object);
    }
    world.released++;
    return true;
}

static void collection_ended(const struct heap_report *report) {
    world.last_report = *report;
}

static void out_of_memory(void) {
    longjmp(world.out_of_memory, 1);
}

static void corruption_note(const char *problem, const void *object, const void *referent) {
    (void)object;
    (void)referent;
    if (!world.corruption) {
        world.corruption = problem;
    }
}

void toy_setup(void) {
    static const struct heap_client client = {
        .mark_roots = roots_mark,
        .trace = toy_trace,
        .marked = marking_ended,
        .release = toy_release,
        .finished = collection_ended,
        .out_of_memory = out_of_memory,
        .corrupted = corruption_note,
    };
    heap_init(&client);
    heap_settings.verify = true;
    heap_settings.nursery_bytes = SIZE_MAX / 64;
}

struct toy *toy_new(uintptr_t serial) {
    struct toy *toy = heap_object_allocate();
    *toy = (struct toy){.serial = serial};
    return toy;
}

void toy_store(struct toy *owner, size_t field, struct toy *value) {
    owner->fields[field] = value;
    if (value && heap_is_marked(owner)) {
        heap_barrier(owner, value);
    }
}

void toy_collect(enum heap_kind kind) {
    heap_collect(kind, HEAP_CAUSE_REQUEST);
    cr_assert_null(world.corruption, "the verifier found that %s", world.corruption);
}
