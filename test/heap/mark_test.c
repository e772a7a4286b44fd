/* Marking: what keeps a cell alive, and graphs that are too deep or too wide for a stack. */
#include "test/heap/toy.h"

TOY_SUITE(heap_mark);

Test(heap_mark, a_cycle_lives_only_while_a_root_reaches_it) {
    struct toy *first = toy_new(1);
    first->fields[0] = toy_new(2);
    first->fields[0]->fields[0] = first;
    world.roots[0] = first;
    toy_collect(HEAP_FULL);
    cr_assert_eq(heap_statistics.live_objects, 2);

    world.roots[0] = NULL;
    toy_collect(HEAP_FULL);
    cr_assert_eq(heap_statistics.live_objects, 0);
    cr_assert_eq(world.last_report.freed_objects, 2);
}

Test(heap_mark, a_chain_of_ten_million_is_marked_without_recursion) {
    enum {
        LENGTH = 10 * 1000 * 1000
    };
    heap_settings.verify = false;
    for (size_t i = 0; i < LENGTH; i++) {
        struct toy *link = toy_new(i);
        link->fields[0] = world.roots[0];
        world.roots[0] = link;
    }
    toy_collect(HEAP_FULL);
    cr_assert_eq(heap_statistics.live_objects, LENGTH);
}

Test(heap_mark, a_graph_that_overflows_the_mark_stack_is_marked_whole) {
    enum {
        TEETH = 100 * 1000
    };
    /* A comb: following the spine leaves every tooth waiting. */
    for (size_t i = 0; i < TEETH; i++) {
        struct toy *joint = toy_new(i);
        joint->fields[0] = toy_new(i);
        joint->fields[0]->fields[0] = toy_new(i);
        joint->fields[1] = world.roots[0];
        world.roots[0] = joint;
    }
    toy_collect(HEAP_FULL);
    cr_assert_eq(heap_statistics.live_objects, 3 * TEETH);
}

Test(heap_mark, words_that_are_not_objects_are_ignored) {
    struct toy *toy = toy_new(1);
    world.roots[0] = (struct toy *)((char *)toy + 8);
    world.roots[1] = toy + 100;
    world.roots[2] = (struct toy *)&world;
    world.roots[3] = (struct toy *)(UINTPTR_MAX - 7);
    world.roots[4] = heap_buffer_allocate(40);
    toy_collect(HEAP_FULL);
    cr_assert_eq(heap_statistics.live_bytes, 0);
}

Test(heap_mark, marking_outside_a_collection_does_nothing) {
    struct toy *toy = toy_new(1);
    heap_mark_object((uintptr_t)toy);
    toy_collect(HEAP_MINOR);
    cr_assert_not(toy_is_alive(toy));
}

Test(heap_mark, an_ambiguous_pointer_to_a_field_keeps_the_object) {
    struct toy *toy = toy_new(1);
    world.ambiguous_root = (uintptr_t)&toy->buffer;
    toy_collect(HEAP_FULL);
    cr_assert(toy_is_alive(toy));
}

Test(heap_mark, a_pointer_into_a_buffer_keeps_what_is_stored_there_later) {
    uintptr_t *buffer = heap_buffer_allocate(2 * sizeof *buffer);
    world.ambiguous_root = (uintptr_t)buffer + 3;
    buffer[0] = (uintptr_t)toy_new(1);
    buffer[1] = 0;
    toy_collect(HEAP_MINOR);
    buffer[1] = (uintptr_t)toy_new(2);
    toy_collect(HEAP_MINOR);
    cr_assert_eq(((struct toy *)buffer[0])->serial, 1);
    cr_assert_eq(((struct toy *)buffer[1])->serial, 2);
}

Test(heap_mark, an_owned_buffer_is_not_searched_for_references) {
    struct toy *owner = world.roots[0] = toy_new(1);
    struct toy *lookalike = toy_new(2);
    owner->buffer = heap_buffer_allocate(sizeof *owner->buffer);
    *owner->buffer = (uintptr_t)lookalike;
    world.ambiguous_root = (uintptr_t)owner->buffer;
    toy_collect(HEAP_FULL);
    cr_assert_not(toy_is_alive(lookalike));
}

static __attribute__((noinline)) uintptr_t serial_after_collection(void) {
    struct toy *toy = toy_new(42);
    toy_collect(HEAP_FULL);
    return toy->serial;
}

Test(heap_mark, the_stack_and_the_registers_are_roots) {
    heap_stack_base = __builtin_frame_address(0);
    cr_assert_eq(serial_after_collection(), 42);
}
