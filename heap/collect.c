/* When to collect, which kind of collection, and the order of its phases. */
#include "heap/internal.h"

#include <malloc.h>
#include <time.h>

#define KIB ((size_t)1024)
#define MIB (1024 * KIB)

/* A smaller live heap is marked in one pause of a millisecond or two. */
#define INCREMENTAL_THRESHOLD (8 * MIB)
/* An incremental collection traces STEP_OBJECTS for each STEP_BYTES that the program allocates. */
#define STEP_BYTES (32 * KIB)
#define STEP_OBJECTS ((size_t)6 * 1024)
/* The nursery grows by this for each reference that every minor collection has to follow, which
 * keeps the cost of an allocation constant. */
#define BYTES_PER_RESCAN ((size_t)16)
/* Old garbage is found even if the old heap stops growing: after allocation of this many times the
 * live heap, inside it or outside. */
#define MAJOR_ALLOCATION_RATIO ((size_t)32)
#define MAJOR_MALLOC_RATIO ((size_t)4)

struct heap heap;
struct heap_statistics heap_statistics;

struct heap_settings heap_settings = {
    .nursery_bytes = 2 * MIB,
    .malloc_limit = 8 * MIB,
    .growth_factor = 1.8,
    .generational = true,
};

static struct {
    bool is_collecting; /* the program is paused */
    bool is_marking;    /* an incremental collection is under way */
    bool wants_full;
    struct heap_report report;

    size_t live_after_major;
    size_t allocated_since_major;
    size_t malloc_since_major;

    size_t stress_interval;
    size_t stress_count;
    size_t failure_countdown;
} cycle;

void heap_init(const struct heap_client *client) {
    heap.client = client;
    for (unsigned size_class = 0; size_class < HEAP_CLASS_COUNT; size_class++) {
        TAILQ_INIT(&heap.classes[size_class].available);
        TAILQ_INIT(&heap.classes[size_class].unswept);
    }
    TAILQ_INIT(&heap.young);
    TAILQ_INIT(&heap.settled);
    TAILQ_INIT(&heap.all);
    TAILQ_INIT(&heap.watched);
}

/* Policy. */

static size_t larger(size_t left, size_t right) {
    return left > right ? left : right;
}

static size_t live_growth(void) {
    return (size_t)((double)cycle.live_after_major * (heap_settings.growth_factor - 1));
}

/* How far the live heap may grow before the next major collection. */
static size_t growth_allowance(void) {
    return larger(live_growth(), heap_settings.nursery_bytes);
}

/* The allocation between two collections: the setting, or more if they have become costly. */
static size_t interval_from(size_t least) {
    return larger(least,
                  heap_settings.generational ? heap.rescan_work * BYTES_PER_RESCAN : live_growth());
}

static size_t nursery_size(void) {
    return interval_from(heap_settings.nursery_bytes);
}

static bool major_is_due(void) {
    size_t live = larger(cycle.live_after_major, heap_settings.nursery_bytes);
    return heap.marked_bytes > cycle.live_after_major + growth_allowance() ||
           cycle.allocated_since_major > live * MAJOR_ALLOCATION_RATIO ||
           cycle.malloc_since_major > larger(live, heap_settings.malloc_limit) * MAJOR_MALLOC_RATIO;
}

static enum heap_kind kind_due(void) {
    if (!major_is_due()) {
        return HEAP_MINOR;
    }
    return heap.marked_bytes > INCREMENTAL_THRESHOLD ? HEAP_INCREMENTAL : HEAP_FULL;
}

static void allocation_counters_reset(void) {
    cycle.allocated_since_major += heap.allocated_bytes;
    cycle.malloc_since_major += heap_statistics.malloc_bytes;
    heap.allocated_bytes = 0;
    heap_statistics.malloc_bytes = 0;
}

/* Phases. */

static void cycle_begin(enum heap_kind kind, enum heap_cause cause) {
    cycle.report = (struct heap_report){.kind = kind, .cause = cause};
    sweep_finish();
    span_trim(nursery_size() + growth_allowance());
    mark_prepare(kind);
}

static void cycle_end(const void *stack_top) {
    enum heap_kind kind = cycle.report.kind;
    cycle.is_marking = false;
    mark_finish(kind, stack_top);
    runs_retire();
    if (heap_settings.verify) {
        heap_verify();
    }
    heap.client->marked(kind);
    sweep_begin(kind);
    if (kind == HEAP_COMPACTING) {
        cycle.report.moved_objects = heap_compact();
    }

    if (kind != HEAP_MINOR) {
        cycle.live_after_major = heap.marked_bytes;
        cycle.allocated_since_major = 0;
        cycle.malloc_since_major = 0;
    }
    /* The client's postponed deaths were counted last time, and are not in used_objects. */
    size_t used = larger(heap.used_objects, heap.marked_objects);
    cycle.report.freed_objects = used - heap.marked_objects;
    heap.used_objects = heap.marked_objects;
}

/* After an explicit request or a failed allocation, nothing is kept for later. */
static void memory_return(enum heap_cause cause) {
    sweep_finish();
    size_t spare = heap_statistics.spare_bytes;
    span_trim(cause == HEAP_CAUSE_NO_MEMORY ? 0 : heap_settings.nursery_bytes);
    if (spare - heap_statistics.spare_bytes > heap_settings.malloc_limit) {
        malloc_trim(0);
    }
}

/* Does one pause's work. It is never inlined, so that its frame is below the saved registers. */
static __attribute__((noinline)) void cycle_advance(enum heap_kind kind, enum heap_cause cause,
                                                    size_t step) {
    const void *stack_top = __builtin_frame_address(0);
    if (cycle.is_marking && kind <= HEAP_INCREMENTAL) {
        if (kind == HEAP_MINOR || mark_advance(step)) {
            mark_unprotected_again();
            cycle_end(stack_top);
        }
    } else if (kind == HEAP_INCREMENTAL) {
        cycle_begin(kind, cause);
        mark_roots(kind, stack_top);
        cycle.is_marking = true;
    } else {
        cycle_begin(kind, cause);
        cycle_end(stack_top);
    }
    if (!cycle.is_marking && (cause == HEAP_CAUSE_REQUEST || cause == HEAP_CAUSE_NO_MEMORY)) {
        memory_return(cause);
    }
}

static uint64_t clock_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

static void pause_record(uint64_t pause_ns) {
    struct heap_statistics *totals = &heap_statistics;
    cycle.report.pause_ns = larger(cycle.report.pause_ns, pause_ns);
    totals->longest_pause_ns = larger(totals->longest_pause_ns, pause_ns);
    totals->total_pause_ns += pause_ns;
    if (cycle.is_marking) {
        return;
    }
    totals->collections[cycle.report.kind]++;
    totals->live_objects = heap.marked_objects;
    totals->live_bytes = heap.marked_bytes;
    totals->freed_objects += cycle.report.freed_objects;
    totals->moved_objects += cycle.report.moved_objects;
    heap.client->finished(&cycle.report);
}

static __attribute__((noinline)) void pause_run(enum heap_kind kind, enum heap_cause cause,
                                                size_t step) {
    /* Spills the registers that callers may have references in, where the stack scan finds them. */
    __builtin_unwind_init();

    if (kind < HEAP_FULL && (cycle.wants_full || !heap_settings.generational)) {
        kind = HEAP_FULL;
    }
    cycle.wants_full = false;
    uint64_t start = clock_ns();
    cycle.is_collecting = true;
    runs_retire();
    allocation_counters_reset();
    cycle_advance(kind, cause, step);
    pause_record(clock_ns() - start);
    cycle.is_collecting = false;
    span_hold_reserve();
}

/* Triggers. */

static bool may_collect(void) {
    return !heap_settings.disabled && !cycle.is_collecting;
}

void heap_collect(enum heap_kind kind, enum heap_cause cause) {
    if (may_collect()) {
        pause_run(kind, cause, heap_statistics.live_objects / 3 + 1);
    }
}

static void stress_collect(void) {
    static const enum heap_kind turns[] = {
        HEAP_MINOR, HEAP_MINOR, HEAP_FULL, HEAP_MINOR, HEAP_MINOR, HEAP_MINOR, HEAP_INCREMENTAL,
    };
    static size_t turn;
    enum heap_kind kind =
        cycle.is_marking ? HEAP_INCREMENTAL : turns[turn++ % (sizeof turns / sizeof *turns)];
    heap_collect(kind, HEAP_CAUSE_STRESS);
}

void collect_if_due(void) {
    if (cycle.failure_countdown > 0 && --cycle.failure_countdown == 0) {
        cycle.failure_countdown = heap_settings.failures_persist;
        heap_statistics.failed_allocations++;
        heap.client->out_of_memory();
    }
    if (!may_collect()) {
        return;
    }
    size_t malloc_bytes = heap_statistics.malloc_bytes;
    if (cycle.stress_interval > 0 && ++cycle.stress_count >= cycle.stress_interval) {
        cycle.stress_count = 0;
        stress_collect();
    } else if (cycle.is_marking) {
        size_t steps = (heap.allocated_bytes + malloc_bytes) / STEP_BYTES;
        if (steps > 0) {
            pause_run(HEAP_INCREMENTAL, cycle.report.cause, steps * STEP_OBJECTS);
        }
    } else if (heap.allocated_bytes >= nursery_size()) {
        pause_run(kind_due(), HEAP_CAUSE_ALLOCATION, 0);
    } else if (malloc_bytes >= interval_from(heap_settings.malloc_limit)) {
        pause_run(kind_due(), HEAP_CAUSE_MALLOC, 0);
    }
}

bool collect_counts_allocations(void) {
    return cycle.stress_interval > 0 || cycle.failure_countdown > 0;
}

bool collect_for_memory(void) {
    heap_collect(HEAP_FULL, HEAP_CAUSE_NO_MEMORY);
    return may_collect();
}

void heap_before_malloc(size_t size) {
    if (heap_statistics.malloc_bytes >= heap_settings.malloc_limit ||
        collect_counts_allocations()) {
        collect_if_due();
    }
    heap_count_malloc(size);
}

void heap_request_full(void) {
    cycle.wants_full = true;
}

bool heap_is_collecting(void) {
    return cycle.is_collecting;
}

void heap_set_stress(size_t interval) {
    runs_retire();
    cycle.stress_interval = interval;
    cycle.stress_count = 0;
}

size_t heap_stress(void) {
    return cycle.stress_interval;
}

void heap_fail_allocation(size_t count) {
    runs_retire();
    cycle.failure_countdown = count;
}
