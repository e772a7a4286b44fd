/* The extension's own memory: used after it was freed, or never freed at all. */
#include "check/faults/faults.h"
#include "check/memory/reach.h"
#include "check/memory/vector.h"
#include "check/report/finding.h"
#include "check/trial/wrapper.h"
#include "core/gc/image.h"

/* The holder of a block that only other lost blocks lead to. */
#define LOST_HOLDER ((VALUE)1)

void freed_block_check(struct malloc_block *block, bool is_freed_again) {
    const struct activation *activation = checker_is_listening() ? activation_current() : NULL;
    /* If the wrapper has come back to life, the fault was in letting it die, and is reported. */
    const struct record *wrapper = record_if_object(block->holder);
    if (!activation || (wrapper && !record_is_dead(wrapper) && !is_freed_again &&
                        checker.phase == PHASE_RUNNING)) {
        quarantine_pardon(block);
        return;
    }
    if (finding_is_new("freed-block", block->sites[0] ^ block->freed_at << 1)) {
        finding_begin("use-after-free", is_freed_again ? "freed-twice" : "freed-block");
        finding_site("used", activation->site);
        finding_site("freed", block->freed_at);
        finding_callers(activation);
        finding_block(block);
        if (wrapper) {
            finding_object(block->holder);
        }
        finding_end();
    }
    quarantine_pardon(block);
}

static void image_reach(const struct image *image) {
    image_each_static_range(image, reach_range);
}

/* The collector will free memory that was put in a String or the like. A wrapper's data is not
 * reached this way, since it has had its dfree. */
static void object_reach(void *object, void *unused) {
    (void)unused;
    if (BUILTIN_TYPE(object) != T_DATA || !record_of((VALUE)object)->is_wrapper) {
        reach_range((uintptr_t)object, (uintptr_t)object + HEAP_OBJECT_SIZE);
    }
}

static void record_prepare(void *object, void *unused) {
    (void)unused;
    record_of((VALUE)object);
}

static void wrapper_reach(VALUE wrapper) {
    reach_pointer((uintptr_t)DATA_PTR(wrapper), wrapper);
}

static bool block_is_lost(const struct malloc_block *block) {
    return !block->holder && block->origin == ORIGIN_EXTENSION && !block->is_from_init;
}

/* What a lost block leads to is lost with it, and is not reported again. */
static void block_blame(struct malloc_block *block) {
    if (block_is_lost(block)) {
        reach_pointer((uintptr_t)block_start(block), LOST_HOLDER);
        reach_spread();
        block->holder = 0;
    }
}

/* Memory that was made at load time is meant to last, and so is whatever it leads to. */
static void block_excuse(struct malloc_block *block) {
    if (block->is_from_init) {
        reach_pointer((uintptr_t)block_start(block), LOST_HOLDER);
    }
}

struct loss {
    const struct malloc_block *first;
    uint64_t blocks;
    uint64_t bytes;
};

static struct map losses = {.value_size = sizeof(struct loss)};
static struct vector loss_keys;

static void block_tally(struct malloc_block *block) {
    if (!block_is_lost(block)) {
        return;
    }
    uintptr_t key = block->sites[0] ^ block->sites[1] << 1 ^ block->sites[2] << 2;
    struct loss *loss = map_ensure(&losses, key);
    if (!loss->first) {
        loss->first = block;
        vector_push(&loss_keys, key);
    }
    loss->blocks++;
    loss->bytes += block->size;
}

void leaks_find(void) {
    /* Walking the heap may sweep, and a first record allocates; the search can allow neither. */
    heap_each_object(record_prepare, NULL);

    reach_begin();
    images_each(image_reach);
    heap_each_object(object_reach, NULL);
    wrappers_each(wrapper_reach);
    blocks_each(block_excuse);
    reach_spread();
    blocks_each(block_blame);
    blocks_each(block_tally);

    for (size_t i = 0; i < loss_keys.count; i++) {
        const struct loss *loss = map_find(&losses, loss_keys.words[i]);
        checker.test = loss->first->test;
        finding_begin("leak", "lost");
        finding_block(loss->first);
        finding_number("blocks", (long)loss->blocks);
        finding_number("bytes", (long)loss->bytes);
        finding_end();
    }
}
