/* Generations: what a minor collection keeps, with barriers and without. */
#include "test/heap/toy.h"

TOY_SUITE(heap_barrier);

static struct toy *old_root(void) {
    world.roots[0] = toy_new(1);
    toy_collect(HEAP_MINOR);
    return world.roots[0];
}

Test(heap_barrier, a_minor_collection_frees_only_the_young) {
    struct toy *old = old_root();
    struct toy *young = toy_new(2);
    world.roots[0] = NULL;
    toy_collect(HEAP_MINOR);
    cr_assert(toy_is_alive(old));
    cr_assert_not(toy_is_alive(young));
}

Test(heap_barrier, only_the_last_store_into_a_small_owner_survives) {
    struct toy *old = old_root();
    struct toy *overwritten = toy_new(2);
    toy_store(old, 0, overwritten);
    toy_store(old, 0, toy_new(3));
    toy_collect(HEAP_MINOR);
    cr_assert_eq(old->fields[0]->serial, 3);
    cr_assert_not(toy_is_alive(overwritten));
}

Test(heap_barrier, a_store_into_a_large_owner_does_not_have_it_traced_again) {
    struct toy *old = old_root();
    old->fields[0] = toy_new(2);
    heap_barrier_large(old, old->fields[0]);
    /* Tracing the owner would find this one. */
    struct toy *unannounced = old->fields[1] = toy_new(3);
    heap_settings.verify = false;
    toy_collect(HEAP_MINOR);
    cr_assert(toy_is_alive(old->fields[0]));
    cr_assert_not(toy_is_alive(unannounced));
}

Test(heap_barrier, the_verifier_finds_a_store_without_a_barrier) {
    struct toy *old = old_root();
    old->fields[0] = toy_new(2);
    heap_collect(HEAP_MINOR, HEAP_CAUSE_REQUEST);
    cr_assert_str_eq(world.corruption, "an object was stored without a barrier");
}

Test(heap_barrier, the_verifier_finds_a_buffer_without_a_barrier) {
    struct toy *old = old_root();
    old->buffer = heap_buffer_allocate(8);
    heap_collect(HEAP_MINOR, HEAP_CAUSE_REQUEST);
    cr_assert_str_eq(world.corruption, "a buffer was stored without a barrier");
}

Test(heap_barrier, an_object_that_is_unprotected_in_old_age_needs_no_barrier) {
    struct toy *old = old_root();
    heap_object_set(old, HEAP_UNPROTECTED);
    for (uintptr_t round = 0; round < 3; round++) {
        old->fields[0] = toy_new(round + 10);
        toy_collect(HEAP_MINOR);
        cr_assert_eq(old->fields[0]->serial, round + 10);
    }
}

Test(heap_barrier, an_unprotected_object_that_only_roots_held_dies_young) {
    struct toy *wrapper = world.roots[0] = toy_new(1);
    heap_object_set(wrapper, HEAP_UNPROTECTED);
    toy_collect(HEAP_MINOR);
    world.roots[0] = NULL;
    toy_collect(HEAP_MINOR);
    cr_assert_not(toy_is_alive(wrapper));
}
