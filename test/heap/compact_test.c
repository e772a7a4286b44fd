/* Compaction: what moves, and what must not. */
#include "test/heap/toy.h"

enum {
    SURVIVORS = 1000,
    SPACING = 100,
};

TOY_SUITE(heap_compact);

/* A list with one link in every SPACING cells. */
static void sparse_list(void) {
    for (size_t i = 0; i < (size_t)SURVIVORS * SPACING; i++) {
        struct toy *toy = toy_new(i / SPACING);
        if (i % SPACING == 0) {
            toy->fields[0] = world.roots[0];
            world.roots[0] = toy;
        }
    }
}

static struct toy *link_find(uintptr_t serial) {
    struct toy *link = world.roots[0];
    while (link->serial != serial) {
        link = link->fields[0];
    }
    return link;
}

Test(heap_compact, scattered_survivors_end_up_in_one_page_with_their_links_intact) {
    sparse_list();
    toy_collect(HEAP_COMPACTING);
    cr_assert_eq(heap_statistics.object_pages, 1);
    uintptr_t expected = SURVIVORS;
    for (const struct toy *link = world.roots[0]; link; link = link->fields[0]) {
        cr_assert_eq(link->serial, --expected);
    }
    cr_assert_eq(expected, 0);
}

Test(heap_compact, each_kind_of_fixed_reference_pins) {
    sparse_list();
    struct toy *rooted = world.roots[1] = link_find(100);
    struct toy *fixed = world.roots[0]->fixed = link_find(200);
    struct toy *ambiguous = link_find(300);
    struct toy *pinned = link_find(400);
    struct toy *loose = link_find(500);
    world.ambiguous_root = (uintptr_t)ambiguous;
    heap_object_set(pinned, HEAP_PINNED);

    toy_collect(HEAP_COMPACTING);
    cr_assert_eq(link_find(100), rooted);
    cr_assert_eq(link_find(200), fixed);
    cr_assert_eq(link_find(300), ambiguous);
    cr_assert_eq(link_find(400), pinned);
    cr_assert_neq(link_find(500), loose);
}

Test(heap_compact, properties_move_with_the_object) {
    sparse_list();
    heap_object_set(link_find(500), HEAP_TRACKED | HEAP_UNPROTECTED);
    toy_collect(HEAP_COMPACTING);
    cr_assert_eq(world.released, 0);

    struct toy *moved = link_find(500);
    moved->fields[1] = toy_new(7);
    toy_collect(HEAP_MINOR);
    cr_assert_eq(moved->fields[1]->serial, 7);

    world.roots[0] = NULL;
    toy_collect(HEAP_FULL);
    cr_assert_eq(world.released, 1);
}
