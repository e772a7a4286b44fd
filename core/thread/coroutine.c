/* Machine stacks, and switching between them. */
#include "core/thread/coroutine.h"

#include "heap/tools.h"

#include <sys/mman.h>

enum {
    /* Only the pages that are touched cost memory. */
    STACK_SIZE = 4 * 1024 * 1024,
    /* What a thread makes do with when the address space is limited. */
    SMALL_STACK_SIZE = 512 * 1024,
    GUARD_SIZE = 64 * 1024,
    SPARE_STACKS = 4,
    FIRST_COLLECTION = 128
};

static struct coroutine process_stack;
struct coroutine *coroutine_current = &process_stack;

static struct coroutine *departed; /* the one that ran before the current one */
static bool departed_for_good;

static char *spares[SPARE_STACKS];
static int spare_count;
static long stacks_in_use;

static char *stack_map(size_t size) {
    char *mapping = mmap(NULL, size, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (mapping == MAP_FAILED) {
        return NULL;
    }
    if (mprotect(mapping, GUARD_SIZE, PROT_NONE) != 0) {
        munmap(mapping, size);
        return NULL;
    }
    /* One huge page would make half of the stack resident at its first use. */
    madvise(mapping, size, MADV_NOHUGEPAGE);
    return mapping;
}

/* The collector does not count the stacks of abandoned fibers, so it is called whenever their
 * number might have doubled. */
static void collect_if_crowded(void) {
    static long threshold = FIRST_COLLECTION;
    if (stacks_in_use >= threshold) {
        rb_gc();
        threshold = 2 * stacks_in_use + FIRST_COLLECTION;
    }
}

static void stack_acquire(struct coroutine *coroutine) {
    collect_if_crowded();
    size_t size = STACK_SIZE;
    char *mapping = spare_count > 0 ? spares[--spare_count] : stack_map(size);
    if (!mapping) {
        rb_gc();
        size = SMALL_STACK_SIZE;
        mapping = stack_map(size);
    }
    if (!mapping) {
        rb_memerror();
    }
    coroutine->mapping = mapping;
    coroutine->mapping_size = size;
    coroutine->valgrind_id = VALGRIND_STACK_REGISTER(mapping, mapping + size);
    mapping_announce(mapping + GUARD_SIZE, size - GUARD_SIZE);
    stacks_in_use++;
}

void coroutine_release(struct coroutine *coroutine) {
    if (!coroutine->mapping) {
        return;
    }
    VALGRIND_STACK_DEREGISTER(coroutine->valgrind_id);
    mapping_withdraw(coroutine->mapping + GUARD_SIZE, coroutine->mapping_size - GUARD_SIZE);
    if (coroutine->mapping_size == STACK_SIZE && spare_count < SPARE_STACKS) {
        spares[spare_count++] = coroutine->mapping;
    } else {
        munmap(coroutine->mapping, coroutine->mapping_size);
    }
    coroutine->mapping = NULL;
    coroutine->stack_pointer = NULL;
    stacks_in_use--;
}

/* The second half of a switch, on the new stack. */
static void arrive(void *fake_stack) {
    if (sanitizer_is_present()) {
        __sanitizer_finish_switch_fiber(fake_stack, &departed->sanitizer_bottom,
                                        &departed->sanitizer_size);
    }
    if (departed_for_good) {
        coroutine_release(departed);
    }
}

static void begin(void) {
    arrive(NULL);
    struct coroutine *self = coroutine_current;
    struct frame root;
    frame_init_root(&root, self->origin);
    running.frame = &root;
    stack_set_bounds((uintptr_t)self->mapping + GUARD_SIZE, self->mapping_size - GUARD_SIZE);
    self->entry();
}

void coroutine_prepare(struct coroutine *coroutine, void (*entry)(void)) {
    stack_acquire(coroutine);
    coroutine->entry = entry;
    coroutine->origin = frame_position();
    coroutine->stack_base = coroutine->mapping + coroutine->mapping_size;
    coroutine->sanitizer_bottom = coroutine->mapping + GUARD_SIZE;
    coroutine->sanitizer_size = coroutine->mapping_size - GUARD_SIZE;
    getcontext(&coroutine->registers);
    coroutine->registers.uc_stack.ss_sp = coroutine->mapping + GUARD_SIZE;
    coroutine->registers.uc_stack.ss_size = coroutine->sanitizer_size;
    coroutine->registers.uc_link = NULL;
    makecontext(&coroutine->registers, begin, 0);
}

/* Not inlined, so that its frame lies below everything that the caller needs kept. */
__attribute__((noinline)) static void depart(struct coroutine *target, void **fake_stack) {
    departed = coroutine_current;
    departed_for_good = !fake_stack;
    departed->execution = running;
    departed->stack_base = gc_stack_base();
    departed->stack_pointer = __builtin_frame_address(0);

    coroutine_current = target;
    running = target->execution;
    gc_set_stack_base(target->stack_base);
    if (sanitizer_is_present()) {
        __sanitizer_start_switch_fiber(fake_stack, target->sanitizer_bottom,
                                       target->sanitizer_size);
    }
    setcontext(&target->registers);
}

/* swapcontext would do, but AddressSanitizer prints a warning whenever a program uses it. */
void coroutine_switch(struct coroutine *target) {
    volatile bool resumed = false;
    void *fake_stack = NULL;
    getcontext(&coroutine_current->registers);
    if (!resumed) {
        resumed = true;
        depart(target, &fake_stack);
    }
    arrive(fake_stack);
}

void coroutine_finish(struct coroutine *target) {
    depart(target, NULL);
    rb_bug("a finished thread or fiber was resumed");
}

void coroutine_mark(const struct coroutine *coroutine) {
    if (coroutine != coroutine_current && coroutine->stack_pointer) {
        gc_mark_stack(&coroutine->registers, &coroutine->registers + 1);
        gc_mark_stack(coroutine->stack_pointer, coroutine->stack_base);
    }
}
