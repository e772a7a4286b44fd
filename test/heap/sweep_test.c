/* Sweeping: who is told of a death, and where empty pages go. */
#include "test/heap/toy.h"

#include "heap/tools.h"

TOY_SUITE(heap_sweep);

Test(heap_sweep, only_tracked_objects_are_released) {
    toy_new(1);
    heap_object_set(toy_new(2), HEAP_TRACKED);
    toy_collect(HEAP_FULL);
    cr_assert_eq(world.released, 1);

    /* The cell's next tenant does not inherit the property. */
    toy_new(3);
    toy_new(4);
    toy_collect(HEAP_FULL);
    cr_assert_eq(world.released, 1);
}

Test(heap_sweep, every_object_can_be_tracked) {
    toy_new(1);
    toy_new(2);
    heap_settings.track_all = true;
    toy_collect(HEAP_FULL);
    cr_assert_eq(world.released, 2);
}

Test(heap_sweep, a_postponed_release_keeps_the_cell) {
    struct toy *toy = toy_new(7);
    heap_object_set(toy, HEAP_TRACKED);
    world.postpones_release = true;
    toy_collect(HEAP_FULL);
    cr_assert_neq(toy_new(8), toy);
    cr_assert_eq(toy->serial, 7);

    world.postpones_release = false;
    toy_collect(HEAP_MINOR);
    cr_assert_eq(world.released, 1);
}

Test(heap_sweep, a_page_is_swept_when_the_allocator_needs_it) {
    if (sanitizer_is_present()) {
        cr_skip_test("dead cells are poisoned at once under AddressSanitizer");
    }
    struct toy *dead = toy_new(7);
    heap_collect(HEAP_MINOR, HEAP_CAUSE_ALLOCATION);
    cr_assert_not(toy_is_alive(dead));
    /* The verifier wipes what is swept. */
    cr_assert_eq(dead->serial, 7);
    cr_assert_eq(heap_object_allocate(), dead);
    cr_assert_eq(dead->serial, 0);
}

Test(heap_sweep, an_empty_page_serves_another_size_class) {
    struct toy *dead = toy_new(1);
    toy_collect(HEAP_FULL);
    cr_assert_eq(heap_buffer_allocate(100), (void *)dead);
}

Test(heap_sweep, empty_pages_beyond_a_nursery_go_back_to_the_system) {
    for (size_t i = 0; i < 500000; i++) {
        toy_new(i);
    }
    cr_assert_geq(heap_statistics.page_bytes, 20000000);
    heap_settings.nursery_bytes = 1 << 20;
    toy_collect(HEAP_FULL);
    cr_assert_eq(heap_statistics.page_bytes, 0);
    cr_assert_leq(heap_statistics.spare_bytes, 1 << 20);
}
