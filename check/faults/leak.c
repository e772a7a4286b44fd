/* The extension's own memory: used after it was freed, or never freed at all. */
#include "check/faults/faults.h"
#include "check/memory/reach.h"
#include "check/memory/vector.h"
#include "check/report/finding.h"
#include "check/trial/wrapper.h"
#include "core/gc/image.h"

/* The holder of a block that only other lost blocks lead to. */
#define LOST_HOLDER ((VALUE)1)

struct dead_wrapper {
    site_t made_at;
    site_t dfree;
};

static void freed_block_report(const struct activation *activation,
                               const struct malloc_block *block, bool is_freed_again) {
    if (checker.phase == PHASE_MARKING) {
        finding_begin("bad-mark", "freed-block");
    } else if (checker.subject && block->holder && block->holder != checker.subject &&
               !is_freed_again) {
        if (!finding_is_new("call-during-gc", checker.subject_function)) {
            return;
        }
        finding_begin("call-during-gc", "freed-by-other");
    } else {
        finding_begin("use-after-free", is_freed_again ? "freed-twice" : "freed-block");
    }
    if (activation) {
        finding_site("used", activation->site);
        finding_callers(activation);
    }
    if (checker.subject) {
        finding_wrapper(checker.subject, checker.subject_function);
    }
    finding_site("freed", block->freed_at);
    finding_block(block);
    if (record_if_object(block->holder)) {
        finding_object(block->holder);
    }
    finding_end();
}

void freed_block_check(struct malloc_block *block, bool is_freed_again) {
    const struct activation *activation = checker_is_listening() ? activation_running() : NULL;
    /* If the wrapper has come back to life, the fault was in letting it die, and is reported. */
    const struct record *wrapper = record_if_object(block->holder);
    bool is_explained = wrapper && (wrapper->is_revived ||
                                    (checker.phase == PHASE_RUNNING && !record_is_dead(wrapper)));
    if ((activation || checker.phase == PHASE_FREEING) && !is_explained &&
        finding_is_new("freed-block", block->sites[0] ^ block->freed_at << 1)) {
        freed_block_report(activation, block, is_freed_again);
    }
    quarantine_pardon(block);
}

/* 1.8 frees the method table with its class or module. Only an iclass may borrow one. */
void dead_class_check(VALUE object) {
    bool owns_table = BUILTIN_TYPE(object) == T_CLASS || BUILTIN_TYPE(object) == T_MODULE;
    const struct st_table *table = owns_table ? RCLASS_M_TBL(object) : NULL;
    if (gc_buffer_is_managed(table) && !record_is_dead(record_of((uintptr_t)table)) &&
        finding_is_new("shared-table", record_of(object)->object.made_at.site)) {
        finding_begin_in(record_of(object)->object.test, "use-after-free", "shared-table");
        finding_object(object);
        finding_end();
    }
}

/* By the data pointer that was left behind. */
static struct map dead_wrappers = {.value_size = sizeof(struct dead_wrapper)};

void leak_note_dfree(const void *data) {
    if (data && !quarantine_find((uintptr_t)data)) {
        *(struct dead_wrapper *)map_ensure(&dead_wrappers, (uintptr_t)data) = (struct dead_wrapper){
            record_of(checker.subject)->object.made_at.site, checker.subject_function};
    }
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
    const struct malloc_block *parent; /* a freed block that led to it, */
    uintptr_t link;                    /* by this word */
    uint64_t blocks;
    uint64_t bytes;
};

static struct map losses = {.value_size = sizeof(struct loss)};
static struct vector loss_keys;

static uintptr_t loss_key(const struct malloc_block *block) {
    return block->sites[0] ^ block->sites[1] << 1 ^ block->sites[2] << 2;
}

static void block_tally(struct malloc_block *block) {
    if (!block_is_lost(block)) {
        return;
    }
    uintptr_t key = loss_key(block);
    struct loss *loss = map_ensure(&losses, key);
    if (!loss->first) {
        loss->first = block;
        vector_push(&loss_keys, key);
    }
    loss->blocks++;
    loss->bytes += block->size;
}

/* A block that a dfree gave back while it still led to a lost one shows what that dfree forgot. */
static void parent_search(struct malloc_block *freed) {
    const uintptr_t *words = (const uintptr_t *)block_start(freed);
    for (size_t i = 0; freed->holder && i < freed->size / sizeof *words; i++) {
        const struct malloc_block *block = reach_block_at(words[i]);
        struct loss *loss =
            block && block_is_lost(block) ? map_find(&losses, loss_key(block)) : NULL;
        if (loss && !loss->parent) {
            loss->parent = freed;
            loss->link = (uintptr_t)&words[i];
        }
    }
}

static void loss_report(const struct loss *loss) {
    const struct dead_wrapper *wrapper =
        map_find(&dead_wrappers, (uintptr_t)block_start(loss->first));
    finding_begin_in(loss->first->test, "leak", "lost");
    finding_block(loss->first);
    finding_number("blocks", (long)loss->blocks);
    finding_number("bytes", (long)loss->bytes);
    if (wrapper) {
        finding_site("wrapped", wrapper->made_at);
        finding_address("callback", checked_code_contains(wrapper->dfree) ? wrapper->dfree : 0);
    } else if (loss->parent) {
        finding_link(loss->link, loss->parent);
        finding_site("freed", loss->parent->freed_at);
    }
    finding_end();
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
    if (loss_keys.count > 0) {
        quarantine_each(parent_search);
    }
    for (size_t i = 0; i < loss_keys.count; i++) {
        loss_report(map_find(&losses, loss_keys.words[i]));
    }
}
