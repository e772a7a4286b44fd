/* Allocation: runs, size classes, large buffers and failure. */
#include "test/heap/toy.h"

#include <string.h>

TOY_SUITE(heap_allocate);

Test(heap_allocate, objects_come_from_consecutive_cells) {
    struct toy *first = toy_new(1);
    cr_assert_eq(toy_new(2), first + 1);
    cr_assert(toy_is_alive(first + 1));
    cr_assert_not(toy_is_alive(first + 2));
}

Test(heap_allocate, allocation_bumps_through_the_gaps_between_survivors) {
    struct toy *toys[4];
    for (size_t i = 0; i < 4; i++) {
        toys[i] = toy_new(i);
    }
    world.roots[0] = toys[2];
    toy_collect(HEAP_FULL);
    cr_assert_eq(toy_new(0), toys[0]);
    cr_assert_eq(toy_new(0), toys[1]);
    cr_assert_eq(toy_new(0), toys[3]);
}

Test(heap_allocate, a_buffer_has_the_promised_capacity_and_little_more) {
    for (size_t size = 0; size < 200000; size += size / 50 + 1) {
        size_t capacity = heap_buffer_capacity(size);
        char *buffer = heap_buffer_allocate(size);
        cr_assert_geq(capacity, size);
        cr_assert_eq(heap_buffer_remaining(buffer), capacity, "size %zu", size);
        cr_assert_eq(heap_buffer_remaining(buffer + capacity - 1), 1);
        cr_assert_eq((uintptr_t)buffer % 16, 0);
        cr_assert(size > HEAP_CLASSED_LIMIT || capacity <= size + size / 4 + 16);
        memset(buffer, 1, capacity);
    }
}

Test(heap_allocate, a_released_large_buffer_is_freed_at_once) {
    static const size_t sizes[] = {100000, 10000000};
    for (size_t i = 0; i < 2; i++) {
        char *buffer = heap_buffer_allocate(sizes[i]);
        cr_assert(heap_contains(buffer + sizes[i] - 1));
        heap_buffer_release(buffer);
        cr_assert_not(heap_contains(buffer));
        cr_assert_eq(heap_statistics.page_bytes, 0);
    }
}

Test(heap_allocate, an_impossible_size_is_out_of_memory) {
    static const size_t sizes[] = {SIZE_MAX, (size_t)1 << 47};
    for (volatile size_t i = 0; i < 2; i++) {
        if (setjmp(world.out_of_memory) == 0) {
            heap_buffer_allocate(sizes[i]);
            cr_assert_fail("%zu bytes were allocated", sizes[i]);
        }
    }
    world.roots[0] = toy_new(1);
    toy_collect(HEAP_FULL);
    cr_assert_eq(heap_statistics.live_objects, 1);
}

Test(heap_allocate, a_chosen_allocation_can_be_made_to_fail) {
    volatile int made = 0;
    heap_fail_allocation(3);
    if (setjmp(world.out_of_memory) == 0) {
        for (; made < 10; made++) {
            toy_new(0);
        }
    }
    cr_assert_eq(made, 2);
}
