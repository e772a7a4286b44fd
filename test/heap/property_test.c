/* Runs random programs on the collector and on a plain model of the same graph, and compares.
 *
 * After every pause, whatever the model reaches must be intact in the heap. After a full
 * collection the heap must hold nothing else. The verifier is off, so that the model alone judges.
 */
#include "test/heap/toy.h"

#include <stdlib.h>
#include <string.h>

enum {
    STEPS = 40 * 1000,
    STEPS_PER_PAUSE = 150,
    SEEDS = 12,
    EDGES = TOY_FIELDS + 1, /* the last one is `fixed` */
    NONE = 0,
};

enum barrier {
    BARRIER_NONE,
    BARRIER_SMALL,
    BARRIER_LARGE,
    BARRIER_BUFFER,
    BARRIER_REMEMBER,
};

struct node {
    uintptr_t edges[EDGES];
    size_t buffer_words;
    bool is_unprotected;
    bool was_released;
    size_t visit;
};

static struct {
    struct node nodes[STEPS + 1]; /* by serial */
    uintptr_t roots[TOY_ROOTS];
    uintptr_t last_serial;
    size_t visit;
    unsigned seed;
    enum barrier omitted;
} model;

static size_t random_below(size_t limit) {
    return (size_t)rand_r(&model.seed) / 16 % limit;
}

static struct toy **edge_of(struct toy *toy, size_t edge) {
    return edge < TOY_FIELDS ? &toy->fields[edge] : &toy->fixed;
}

static uintptr_t serial_of(const struct toy *toy) {
    return toy ? toy->serial : NONE;
}

/* The end of a short random walk from a root, or null. */
static struct toy *toy_pick(void) {
    struct toy *toy = world.roots[random_below(TOY_ROOTS)];
    for (size_t hops = random_below(12); toy && hops > 0; hops--) {
        struct toy *next = *edge_of(toy, random_below(EDGES));
        toy = next ? next : toy;
    }
    return toy;
}

static struct toy *toy_make(void) {
    struct toy *toy = toy_new(++model.last_serial);
    heap_object_set(toy, HEAP_TRACKED);
    /* Garbage in between gives compaction something to do. */
    for (size_t i = random_below(30); i > 0; i--) {
        toy_new(NONE);
    }
    return toy;
}

static bool barrier_applies(const struct toy *owner, enum barrier barrier) {
    return barrier != model.omitted && !model.nodes[owner->serial].is_unprotected &&
           heap_is_marked(owner);
}

static void edge_store(struct toy *owner, struct toy *value) {
    size_t edge = random_below(EDGES);
    *edge_of(owner, edge) = value;
    model.nodes[owner->serial].edges[edge] = serial_of(value);

    static const enum barrier choices[] = {BARRIER_SMALL, BARRIER_LARGE, BARRIER_REMEMBER};
    enum barrier barrier = choices[random_below(3)];
    if (!value || !barrier_applies(owner, barrier)) {
        return;
    }
    if (barrier == BARRIER_SMALL) {
        heap_barrier(owner, value);
    } else if (barrier == BARRIER_LARGE) {
        heap_barrier_large(owner, value);
    } else {
        heap_remember(owner);
    }
}

static void buffer_replace(struct toy *owner) {
    size_t words = 1 + random_below(random_below(100) == 0 ? 10000 : 12);
    if (owner->buffer && random_below(2) == 0) {
        heap_buffer_release(owner->buffer);
    }
    owner->buffer = heap_buffer_allocate(words * sizeof *owner->buffer);
    owner->buffer[0] = owner->serial;
    owner->buffer[words - 1] = owner->serial;
    model.nodes[owner->serial].buffer_words = words;
    if (barrier_applies(owner, BARRIER_BUFFER)) {
        heap_barrier_buffer(owner, owner->buffer);
    }
}

static void step_take(void) {
    struct toy *owner = toy_pick();
    size_t choice = random_below(100);
    if (!owner || choice < 2) {
        size_t root = random_below(TOY_ROOTS);
        world.roots[root] = owner ? owner : toy_make();
        model.roots[root] = world.roots[root]->serial;
    } else if (choice < 60) {
        struct toy *made = toy_make();
        edge_store(made, toy_pick());
        edge_store(owner, made);
    } else if (choice < 80) {
        edge_store(owner, toy_pick());
    } else if (choice < 83) {
        edge_store(owner, NULL);
    } else if (choice < 88) {
        heap_object_set(owner, HEAP_UNPROTECTED);
        model.nodes[owner->serial].is_unprotected = true;
    } else {
        buffer_replace(owner);
    }
}

static bool buffer_is_intact(const struct toy *toy, size_t words) {
    if (words == 0) {
        return true;
    }
    struct heap_page *page = heap_page_of((uintptr_t)toy->buffer);
    if (!page) {
        return false;
    }
    struct heap_cell cell = heap_cell_of(page, (uintptr_t)toy->buffer);
    return (cell.group->used & cell.bit) && toy->buffer[0] == toy->serial &&
           toy->buffer[words - 1] == toy->serial;
}

/* Walks both graphs together. Returns false at the first difference. */
static bool graphs_agree(struct toy *toy, uintptr_t serial, size_t *reached) {
    if (serial == NONE) {
        return toy == NULL;
    }
    struct node *node = &model.nodes[serial];
    if (node->was_released || !toy_is_alive(toy) || toy->serial != serial) {
        return false;
    }
    if (node->visit == model.visit) {
        return true;
    }
    node->visit = model.visit;
    ++*reached;
    for (size_t edge = 0; edge < EDGES; edge++) {
        if (!graphs_agree(*edge_of(toy, edge), node->edges[edge], reached)) {
            return false;
        }
    }
    return buffer_is_intact(toy, node->buffer_words);
}

static void release_note(struct toy *toy) {
    cr_assert_not(model.nodes[toy->serial].was_released, "an object was released twice");
    model.nodes[toy->serial].was_released = true;
}

static bool pause_agrees(void) {
    static const enum heap_kind kinds[] = {
        HEAP_MINOR,       HEAP_MINOR,       HEAP_MINOR,       HEAP_MINOR,
        HEAP_INCREMENTAL, HEAP_INCREMENTAL, HEAP_INCREMENTAL, HEAP_INCREMENTAL,
        HEAP_INCREMENTAL, HEAP_INCREMENTAL, HEAP_FULL,        HEAP_COMPACTING,
    };
    enum heap_kind kind = kinds[random_below(sizeof kinds / sizeof *kinds)];
    /* A request sweeps at once; the other cause leaves that to the allocator. */
    heap_collect(kind, random_below(2) ? HEAP_CAUSE_REQUEST : HEAP_CAUSE_STRESS);

    size_t reached = 0;
    model.visit++;
    for (size_t i = 0; i < TOY_ROOTS; i++) {
        if (!graphs_agree(world.roots[i], model.roots[i], &reached)) {
            return false;
        }
    }
    return kind < HEAP_FULL || (heap_statistics.live_objects == reached &&
                                world.released == model.last_serial - reached);
}

static bool program_agrees(unsigned seed, enum barrier omitted) {
    memset(world.roots, 0, sizeof world.roots);
    world.on_release = NULL;
    heap_settings.verify = false;
    heap_collect(HEAP_FULL, HEAP_CAUSE_REQUEST);

    memset(&model, 0, sizeof model);
    model.seed = seed;
    model.omitted = omitted;
    world.released = 0;
    world.on_release = release_note;
    for (size_t step = 1; step <= STEPS; step++) {
        /* A step holds objects in locals, and this heap does not scan the stack. */
        heap_settings.disabled = true;
        step_take();
        heap_settings.disabled = false;
        if (step % STEPS_PER_PAUSE == 0 && !pause_agrees()) {
            return false;
        }
    }
    return true;
}

TOY_SUITE(heap_property);

Test(heap_property, the_heap_agrees_with_the_model_through_every_kind_of_collection) {
    for (unsigned seed = 1; seed <= SEEDS; seed++) {
        cr_assert(program_agrees(seed, BARRIER_NONE), "seed %u", seed);
    }
    for (int kind = 0; kind < HEAP_KIND_COUNT; kind++) {
        cr_assert_gt(heap_statistics.collections[kind], 100);
    }
    cr_assert_gt(heap_statistics.moved_objects, 1000);
}

Test(heap_property, removing_the_barrier_of_small_owners_is_noticed) {
    cr_assert_not(program_agrees(1, BARRIER_SMALL));
}

Test(heap_property, removing_the_barrier_of_large_owners_is_noticed) {
    cr_assert_not(program_agrees(1, BARRIER_LARGE));
}

Test(heap_property, removing_the_barrier_of_buffers_is_noticed) {
    cr_assert_not(program_agrees(1, BARRIER_BUFFER));
}

Test(heap_property, removing_the_barrier_of_bulk_stores_is_noticed) {
    cr_assert_not(program_agrees(1, BARRIER_REMEMBER));
}
