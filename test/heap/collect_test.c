/* Policy: when collections happen of their own accord, and of which kind. */
#include "test/heap/toy.h"

enum {
    NURSERY_OBJECTS = 10 * 1000
};

static void setup(void) {
    toy_setup();
    heap_settings.nursery_bytes = NURSERY_OBJECTS * sizeof(struct toy);
    heap_settings.verify = false;
}

TestSuite(heap_collect, .init = setup);

static size_t count_of(enum heap_kind kind) {
    return heap_statistics.collections[kind];
}

static void garbage_make(size_t count) {
    for (size_t i = 0; i < count; i++) {
        toy_new(i);
    }
}

static void chain_grow(size_t count) {
    for (size_t i = 0; i < count; i++) {
        struct toy *link = toy_new(i);
        link->fields[0] = world.roots[0];
        world.roots[0] = link;
    }
}

Test(heap_collect, short_lived_objects_are_collected_in_a_heap_that_does_not_grow) {
    garbage_make(20 * NURSERY_OBJECTS);
    cr_assert_geq(count_of(HEAP_MINOR), 15);
    cr_assert_leq(heap_statistics.page_bytes, 2 * heap_settings.nursery_bytes);
}

Test(heap_collect, a_large_heap_is_marked_incrementally) {
    chain_grow(100 * NURSERY_OBJECTS);
    cr_assert_geq(count_of(HEAP_INCREMENTAL), 1);
    toy_collect(HEAP_FULL);
    cr_assert_eq(heap_statistics.live_objects, 100 * NURSERY_OBJECTS);
}

Test(heap_collect, the_program_runs_between_steps_however_many_size_classes_it_uses) {
    chain_grow(100 * NURSERY_OBJECTS);
    toy_collect(HEAP_FULL);
    size_t finished = count_of(HEAP_INCREMENTAL);
    size_t allocated = 0;
    toy_collect(HEAP_INCREMENTAL);
    for (size_t turn = 0; count_of(HEAP_INCREMENTAL) == finished; turn++) {
        size_t size = (turn % 16 + 1) * HEAP_BUFFER_STEP;
        heap_buffer_allocate(size);
        allocated += size;
    }
    cr_assert_gt(allocated, heap_statistics.live_bytes / 20);
}

Test(heap_collect, old_garbage_is_found_although_the_old_heap_has_stopped_growing) {
    chain_grow(5 * NURSERY_OBJECTS);
    toy_collect(HEAP_FULL);
    world.roots[0] = NULL;
    garbage_make(200 * NURSERY_OBJECTS);
    cr_assert_eq(heap_statistics.live_objects, 0);
}

Test(heap_collect, without_generations_every_collection_is_full) {
    heap_settings.generational = false;
    garbage_make(5 * NURSERY_OBJECTS);
    toy_collect(HEAP_INCREMENTAL);
    cr_assert_eq(count_of(HEAP_MINOR) + count_of(HEAP_INCREMENTAL), 0);
    cr_assert_geq(count_of(HEAP_FULL), 4);
}

Test(heap_collect, memory_outside_the_heap_brings_on_a_collection) {
    heap_before_malloc(heap_settings.malloc_limit);
    cr_assert_eq(count_of(HEAP_MINOR), 0);
    heap_before_malloc(1);
    cr_assert_eq(count_of(HEAP_MINOR), 1);
    cr_assert_eq(world.last_report.cause, HEAP_CAUSE_MALLOC);
}

Test(heap_collect, nothing_is_collected_while_disabled) {
    heap_settings.disabled = true;
    garbage_make(5 * NURSERY_OBJECTS);
    toy_collect(HEAP_FULL);
    cr_assert_eq(heap_statistics.freed_objects, 0);
}

Test(heap_collect, stress_collects_at_every_nth_allocation) {
    heap_set_stress(10);
    garbage_make(59);
    cr_assert_eq(count_of(HEAP_MINOR) + count_of(HEAP_FULL), 5);
    cr_assert_eq(world.last_report.cause, HEAP_CAUSE_STRESS);
}
