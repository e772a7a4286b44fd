/* Objects that C memory holds without the collector's knowledge.
 *
 * Holding one is no fault until it is used, so everything here starts from a load or a use. Only
 * then is C memory searched, to learn whose slot it was. */
#include "check/faults/faults.h"
#include "check/memory/reach.h"
#include "check/memory/vector.h"
#include "check/report/finding.h"
#include "check/trial/trial.h"
#include "check/trial/wrapper.h"
#include "compat/modern/typed_data.h"

/* The latest store of an object into a slot that is not on the stack. */
struct store {
    VALUE object;
    site_t site;
    uint32_t trial;
    uint32_t epoch;
    uint64_t count;
};

static struct map stores = {.value_size = sizeof(struct store)};

/* Addresses are kept inverted, so that they do not make a leaked block look reachable. */
struct pending {
    uintptr_t slot;
    struct activation *activation;
    site_t site;
};

static struct pending pending_store;
static struct pending pending_load; /* of an object in danger */
static struct {
    uintptr_t slot;
    VALUE word;
} last_loaded;

static void load_judge(const VALUE *slot, site_t site);

static const VALUE *pending_take(struct pending *pending) {
    const VALUE *slot = pending->activation ? (const VALUE *)~pending->slot : NULL;
    pending->activation = NULL;
    return slot;
}

void slot_note_store(struct activation *activation, const VALUE *slot) {
    if (checker.phase == PHASE_RUNNING && !is_on_stack(slot)) {
        pending_store = (struct pending){~(uintptr_t)slot, activation, activation->site};
    }
}

void slot_settle(void) {
    if (LIKELY(!pending_store.activation && !pending_load.activation) || !checker_owns_thread) {
        return;
    }
    struct activation *activation = pending_store.activation;
    const VALUE *target = pending_take(&pending_store);
    const VALUE *source = pending_take(&pending_load);
    if (source && !(target && *target == *source)) {
        load_judge(source, pending_load.site);
    }
    if (target && record_if_object(*target)) {
        struct store *store = map_ensure(&stores, (uintptr_t)target);
        *store = (struct store){*target, pending_store.site, checker.trial, activation->epoch,
                                store->count + 1};
        activation->just_stored = *target;
        guard_note_owner_use(activation, *target);
    }
}

void slot_settle_before(const VALUE *target) {
    bool may_be_copy = pending_load.activation && !pending_store.activation && target &&
                       ~(uintptr_t)target != pending_load.slot && !is_on_stack(target);
    if (!may_be_copy) {
        slot_settle();
    }
}

VALUE slot_wrapper(const VALUE *slot) {
    VALUE object = (VALUE)slot - offsetof(struct RData, data);
    return record_if_object(object) && BUILTIN_TYPE(object) == T_DATA ? object : 0;
}

const VALUE *slot_last_loaded_with(VALUE word) {
    return last_loaded.word == ~word ? (const VALUE *)~last_loaded.slot : NULL;
}

/* The store that put the slot's present value there, or null. */
static const struct store *store_of(const VALUE *slot) {
    const struct store *store = map_find(&stores, (uintptr_t)slot);
    return store && store->object == *slot ? store : NULL;
}

void slots_note_move(const VALUE *from, const VALUE *to, size_t count) {
    for (size_t i = 0; i < count && checker_is_listening(); i++) {
        const struct store *store = heap_contains((void *)from[i]) ? store_of(&from[i]) : NULL;
        if (store) {
            struct store copy = *store;
            *(struct store *)map_ensure(&stores, (uintptr_t)&to[i]) = copy;
        }
    }
}

/* Whose slot is it? */

struct holding {
    const VALUE *slot;
    const struct malloc_block *block; /* that it is in, unless it is static */
    VALUE wrapper;                    /* that leads to the block, */
    uintptr_t root;                   /* or else the static that does */
};

static void wrapper_reach(VALUE wrapper) {
    reach_pointer((uintptr_t)DATA_PTR(wrapper), wrapper);
}

static void holders_assign(void) {
    reach_begin();
    wrappers_each(wrapper_reach);
    reach_spread();
    checked_statics_each(reach_range);
    reach_spread();
}

static struct holding holding_of(const VALUE *slot) {
    struct holding holding = {slot, reach_block_at((uintptr_t)slot), slot_wrapper(slot), 0};
    if (checked_statics_contain((uintptr_t)slot)) {
        holding.root = (uintptr_t)slot;
    } else if (holding.block && heap_contains((void *)holding.block->holder)) {
        holding.wrapper = holding.block->holder;
    } else if (holding.block) {
        holding.root = holding.block->holder;
    }
    return holding;
}

static struct {
    VALUE object;
    struct holding best;
    int best_rank;
} search;

static void range_search(uintptr_t start, uintptr_t end) {
    for (const VALUE *slot = (const VALUE *)(start + -start % sizeof *slot);
         (uintptr_t)(slot + 1) <= end; slot++) {
        if (*slot != search.object) {
            continue;
        }
        struct holding holding = holding_of(slot);
        bool is_runtimes = holding.block && holding.block->origin == ORIGIN_RUNTIME;
        int rank = 2 * (holding.wrapper || holding.root) + (store_of(slot) != NULL) + !is_runtimes;
        if (rank > search.best_rank) {
            search.best = holding;
            search.best_rank = rank;
        }
    }
}

static void block_search(struct malloc_block *block) {
    range_search((uintptr_t)block_start(block), (uintptr_t)block_start(block) + block->size);
}

/* Its slot is null if C memory does not hold the object. */
static struct holding holding_find(VALUE object, const VALUE *slot) {
    holders_assign();
    if (slot && !is_on_stack(slot)) {
        return holding_of(slot);
    }
    search.object = object;
    search.best = (struct holding){0};
    search.best_rank = 0;
    checked_statics_each(range_search);
    blocks_each(block_search);
    return search.best;
}

static bool holding_is_known(const struct holding *holding) {
    return holding->block || holding->root || holding->wrapper;
}

static const char *holding_kind(const struct holding *holding) {
    if (holding->wrapper) {
        return "unmarked-field";
    }
    return holding->root ? "unregistered-global" : "use-after-free";
}

static void holding_report(const char *kind, const char *cause, const struct holding *holding,
                           site_t used_at) {
    const struct store *store = store_of(holding->slot);
    finding_begin(kind, cause);
    finding_site("used", used_at);
    finding_site("stored", store ? store->site : 0);
    finding_object(*holding->slot);
    if (slot_wrapper(holding->slot)) {
        finding_text("memory", "data-pointer");
    } else {
        finding_slot(holding->slot, holding->block);
    }
    uintptr_t link = holding->block ? reach_first_link(holding->block) : 0;
    if (link) {
        finding_link(link, reach_block_at(link));
    }
    finding_address("root", holding->root);
    if (holding->wrapper) {
        finding_wrapper(holding->wrapper, (site_t)RDATA(holding->wrapper)->dmark);
    }
    finding_end();
}

/* Uses. */

static void recycled_report(site_t used_at, VALUE object) {
    finding_begin("use-after-free", "recycled");
    finding_site("used", used_at);
    finding_object(object);
    finding_end();
}

void dead_object_report(site_t used_at, VALUE object, const VALUE *slot) {
    const struct store *store = slot ? store_of(slot) : NULL;
    if (finding_is_new("dead", used_at ^ (store ? store->site << 1 : 0))) {
        struct holding holding = {0};
        if (record_of(object)->is_recycled) {
            recycled_report(used_at, object);
        } else {
            holding = holding_find(object, slot);
        }
        /* With no slot, ObjectSpace has handed the object out. With no place for the slot, it is in
         * memory that was freed, which is the fault. */
        if (holding_is_known(&holding)) {
            holding_report(holding_kind(&holding), "collected", &holding, used_at);
        }
    }
    record_of(object)->was_missed = false;
    trial_revive(object);
}

/* Whether the latest trial, had it compacted, could have moved the object from under the slot. A
 * stack pins only for the length of the call that made the store. */
static bool store_is_unpinned(const struct store *store, const struct record *record) {
    bool is_held_by_call = record->object.stacked == checker.trial && store->epoch == trial_epoch();
    return store->trial < checker.trial && record->object.pinned != checker.trial &&
           !is_held_by_call && !record->is_safe;
}

/* A static table of wrappers is commonly meant not to keep them: each one's dfree takes it out,
 * or else the method that closes it and clears its dfree. */
static bool holding_may_be_weak(const struct holding *holding) {
    VALUE object = *holding->slot;
    return holding->root && holding->block && has_type(object, T_DATA) &&
           (!RDATA(object)->dfree || checked_code_contains((uintptr_t)RDATA(object)->dfree));
}

/* Such a wrapper has taken on the job of following what moves. */
static bool holding_is_compacted(const struct holding *holding) {
    const rb_data_type_t *type = rbshim_data_type_of(holding->wrapper);
    return type && type->function.dcompact;
}

static void unpinned_report(site_t used_at, const VALUE *slot, const struct record *record) {
    struct holding holding = holding_find(*slot, slot);
    bool is_wrappers_own = holding.wrapper == *slot;
    if (record->object.referred == checker.trial || is_wrappers_own ||
        holding_may_be_weak(&holding)) {
        /* Most Floats are immediates by the time that Ruby compacts. */
        if (holding_is_known(&holding) && !has_type(*slot, T_FLOAT) &&
            !holding_is_compacted(&holding)) {
            holding_report("unpinned-reference", "movable", &holding, used_at);
        }
    } else if (holding.wrapper || holding.root) {
        holding_report(holding_kind(&holding), "variable", &holding, used_at);
    }
}

static bool record_is_lost(const struct record *record) {
    return record_is_dead(record) || record->was_missed;
}

static void load_judge(const VALUE *slot, site_t site) {
    const struct record *record = record_if_object(*slot);
    const struct store *store = store_of(slot);
    if (record && record_is_lost(record)) {
        dead_object_report(site, *slot, slot);
    } else if (record && store &&
               finding_is_new(record->object.referred == checker.trial ? "movable" : "variable",
                              store->site)) {
        unpinned_report(site, slot, record);
    }
}

void slot_load_check(struct activation *activation, const VALUE *slot) {
    last_loaded.slot = ~(uintptr_t)slot;
    last_loaded.word = ~*slot;
    if (activation->just_stored == *slot) {
        activation->just_stored = 0;
    }
    const struct record *record = checker.phase == PHASE_RUNNING ? record_if_object(*slot) : NULL;
    const struct store *store = record ? store_of(slot) : NULL;
    if ((record && record_is_lost(record)) || (store && store_is_unpinned(store, record))) {
        pending_load = (struct pending){last_loaded.slot, activation, activation->site};
    }
}

void slot_note_registration(const struct activation *activation, const VALUE *slot) {
    const struct record *record = store_of(slot) ? record_if_object(*slot) : NULL;
    if (!record || !record_is_dead(record) || checker.phase != PHASE_RUNNING) {
        return;
    }
    if (finding_is_new("late", activation->site)) {
        struct holding holding = holding_find(*slot, slot);
        holding_report(holding_kind(&holding), "registered-late", &holding, activation->site);
    }
    trial_revive(*slot);
}

/* ObjectSpace can also put a dead object in a live one. An Array's spare room is the extension's
 * way: it stores through `ptr`, allocates, and assigns `len` afterwards. */
void dead_element_check(VALUE parent, VALUE object) {
    if (!has_type(parent, T_ARRAY) || !gc_buffer_is_managed(RARRAY_PTR(parent))) {
        return;
    }
    const struct record *buffer = record_of((uintptr_t)RARRAY_PTR(parent));
    if (buffer->buffer.owner && buffer->buffer.length == LENGTH_UNWATCHED &&
        finding_is_new("beyond", buffer->buffer.borrowed_at)) {
        finding_begin("use-after-free", "beyond-length");
        finding_site("borrowed", buffer->buffer.borrowed_at);
        finding_object(object);
        finding_end();
    }
}

/* A static that was set once is a cache, whose next reader the tests just did not reach. One that
 * is set again and again without being read is a scratch variable. */
static void statics_check(uintptr_t start, uintptr_t end) {
    for (const VALUE *slot = (const VALUE *)(start + -start % sizeof *slot);
         (uintptr_t)(slot + 1) <= end; slot++) {
        const struct record *record = record_if_object(*slot);
        const struct store *store = record && record_is_dead(record) ? store_of(slot) : NULL;
        if (store && store->count == 1 && record->was_made_in_c && !record->is_recycled) {
            struct holding holding = {.slot = slot, .root = (uintptr_t)slot};
            holding_report("unregistered-global", "collected", &holding, 0);
        }
    }
}

void statics_check_at_exit(void) {
    checked_statics_each(statics_check);
}
