/* malloc and its family, replaced: a header on each block, and a quarantine for the extension's. */
#include "check/memory/block.h"

#include "check/calls/activation.h"
#include "check/faults/faults.h"
#include "check/memory/vector.h"

#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))
#define QUARANTINE_BYTES ((size_t)64 << 20)

enum {
    GRANULE = 16,
    MOVED_SIZE_LIMIT = 4096,
    /* glibc's pointer to a chunk is into the last word of the one before, which would then seem to
     * be reachable. */
    TAIL_BYTES = sizeof(size_t),
    REGION_SHIFT = 32,
    REGION_COUNT = 1 << 16,
};

_Static_assert(sizeof(struct malloc_block) % GRANULE == 0, "the header keeps memory aligned");

/* glibc's own allocator. */
EXPORTED void *__libc_malloc(size_t size);
EXPORTED void *__libc_realloc(void *memory, size_t size);
EXPORTED void __libc_free(void *memory);

/* The linker's names for the ends of this program's code. */
extern const char __executable_start[], __etext[];

TAILQ_HEAD(block_list, malloc_block);

static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static struct block_list used = TAILQ_HEAD_INITIALIZER(used);
static struct block_list quarantine = TAILQ_HEAD_INITIALIZER(quarantine);
static size_t quarantined_bytes;

/* A byte for each granule of memory, nonzero in quarantine. It is read at each probe. */
static uint8_t *shadows[REGION_COUNT];

void *untracked_reallocate(void *memory, size_t size) {
    if (size == 0) {
        __libc_free(memory);
        return NULL;
    }
    void *result = __libc_realloc(memory, size);
    if (!result) {
        rb_bug("the checker has run out of memory");
    }
    return result;
}

static void list_each(const struct block_list *list, void (*visit)(struct malloc_block *block)) {
    pthread_mutex_lock(&lock);
    struct malloc_block *block;
    TAILQ_FOREACH (block, list, link) {
        visit(block);
    }
    pthread_mutex_unlock(&lock);
}

void blocks_each(void (*visit)(struct malloc_block *block)) {
    list_each(&used, visit);
}

void quarantine_each(void (*visit)(struct malloc_block *block)) {
    list_each(&quarantine, visit);
}

/* Quarantine. */

static void shadow_set(const struct malloc_block *block, uint8_t value) {
    uintptr_t start = (uintptr_t)block_start(block);
    for (uintptr_t address = start; address < start + block->size; address += GRANULE) {
        uint8_t **shadow = &shadows[(address >> REGION_SHIFT) % REGION_COUNT];
        if (!*shadow) {
            void *memory = mmap(NULL, ((size_t)1 << REGION_SHIFT) / GRANULE, PROT_READ | PROT_WRITE,
                                MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
            if (memory == MAP_FAILED) {
                return;
            }
            *shadow = memory;
        }
        (*shadow)[(uint32_t)address / GRANULE] = value;
    }
}

void quarantine_pardon(const struct malloc_block *block) {
    shadow_set(block, 0);
}

struct malloc_block *quarantine_find(uintptr_t address) {
    const uint8_t *shadow = shadows[(address >> REGION_SHIFT) % REGION_COUNT];
    if (LIKELY(!shadow || !shadow[(uint32_t)address / GRANULE])) {
        return NULL;
    }
    /* A header lies between any two blocks, so the run of set bytes starts where the block does. */
    address -= address % GRANULE;
    while ((uint32_t)address >= GRANULE && shadow[(uint32_t)address / GRANULE - 1]) {
        address -= GRANULE;
    }
    return block_of((void *)address);
}

/* Stale pointers in memory that is handed out again would hide leaks. */
static void block_dispose(struct malloc_block *block) {
    explicit_bzero(block_start(block), block->size);
    __libc_free((char *)block - block->padding);
}

static void quarantine_add(struct malloc_block *block) {
    const struct activation *activation = checker_owns_thread ? activation_current() : NULL;
    checker.edits++;
    block->is_freed = true;
    block->holder = checker.phase == PHASE_FREEING ? checker.subject : 0;
    block->freed_at = activation ? activation->site : 0;
    shadow_set(block, 1);
    TAILQ_INSERT_TAIL(&quarantine, block, link);
    quarantined_bytes += sizeof *block + block->size;

    while (quarantined_bytes > QUARANTINE_BYTES) {
        struct malloc_block *oldest = TAILQ_FIRST(&quarantine);
        TAILQ_REMOVE(&quarantine, oldest, link);
        quarantined_bytes -= sizeof *oldest + oldest->size;
        shadow_set(oldest, 0);
        block_dispose(oldest);
    }
}

/* The allocator. */

static void *block_allocate(size_t size, size_t alignment, const void *caller) {
    size_t slack = alignment > GRANULE ? alignment : 0;
    size_t total;
    char *base = NULL;
    if (slack <= UINT32_MAX &&
        !__builtin_add_overflow(size, sizeof(struct malloc_block) + slack + TAIL_BYTES, &total)) {
        base = __libc_malloc(total);
    }
    if (!base) {
        errno = ENOMEM;
        return NULL;
    }
    size_t padding = slack ? -((uintptr_t)base + sizeof(struct malloc_block)) % slack : 0;
    bool is_runtime = (const char *)caller >= __executable_start && (const char *)caller < __etext;
    struct malloc_block *block = (struct malloc_block *)(base + padding);
    *block = (struct malloc_block){.size = size,
                                   .padding = (uint32_t)padding,
                                   .origin = is_runtime ? ORIGIN_RUNTIME : ORIGIN_LIBRARY};
    pthread_mutex_lock(&lock);
    TAILQ_INSERT_TAIL(&used, block, link);
    pthread_mutex_unlock(&lock);
    return block_start(block);
}

EXPORTED void free(void *memory) {
    if (!memory) {
        return;
    }
    struct malloc_block *block = block_of(memory);
    slot_settle();
    if (block->is_freed) {
        freed_block_check(block, true);
        return;
    }
    pthread_mutex_lock(&lock);
    TAILQ_REMOVE(&used, block, link);
    if (block->origin == ORIGIN_EXTENSION) {
        quarantine_add(block);
    } else {
        block_dispose(block);
    }
    pthread_mutex_unlock(&lock);
}

EXPORTED void *malloc(size_t size) {
    return block_allocate(size, GRANULE, __builtin_return_address(0));
}

EXPORTED void *calloc(size_t count, size_t size) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total)) {
        total = SIZE_MAX;
    }
    void *memory = block_allocate(total, GRANULE, __builtin_return_address(0));
    return memory ? memset(memory, 0, total) : NULL;
}

/* A small block always moves, so that a pointer kept across the call is caught. Moving a large one
 * each time would make growth in small steps quadratic. */
static void *block_resize(struct malloc_block *block, size_t size) {
    size_t old_size = block->size;
    pthread_mutex_lock(&lock);
    TAILQ_REMOVE(&used, block, link);
    struct malloc_block *resized = __libc_realloc(block, sizeof *block + size + TAIL_BYTES);
    if (resized) {
        block = resized;
        block->size = size;
        memset(block_start(block) + old_size, UNINITIALISED_BYTE, size - old_size);
    }
    TAILQ_INSERT_TAIL(&used, block, link);
    pthread_mutex_unlock(&lock);
    return resized ? block_start(resized) : NULL;
}

static bool block_grows_in_place(const struct malloc_block *block, size_t size) {
    return block->size >= MOVED_SIZE_LIMIT && size >= block->size && size <= PTRDIFF_MAX &&
           block->padding == 0 && !block->is_freed;
}

EXPORTED void *realloc(void *memory, size_t size) {
    if (memory && size == 0) {
        free(memory);
        return NULL;
    }
    if (memory && block_grows_in_place(block_of(memory), size)) {
        slot_settle();
        return block_resize(block_of(memory), size);
    }
    char *moved = block_allocate(size, GRANULE, __builtin_return_address(0));
    if (moved && memory) {
        const struct malloc_block *old = block_of(memory);
        size_t kept = old->size < size ? old->size : size;
        memcpy(moved, memory, kept);
        if (old->origin == ORIGIN_EXTENSION) {
            memset(moved + kept, UNINITIALISED_BYTE, size - kept);
            slots_note_move(memory, (const VALUE *)moved, kept / sizeof(VALUE));
        }
        free(memory);
    }
    return moved;
}

EXPORTED void *memalign(size_t alignment, size_t size) {
    return block_allocate(size, alignment, __builtin_return_address(0));
}

EXPORTED void *aligned_alloc(size_t alignment, size_t size) {
    return block_allocate(size, alignment, __builtin_return_address(0));
}

EXPORTED void *valloc(size_t size) {
    return block_allocate(size, (size_t)getpagesize(), __builtin_return_address(0));
}

EXPORTED int posix_memalign(void **memory, size_t alignment, size_t size) {
    *memory = block_allocate(size, alignment, __builtin_return_address(0));
    return *memory ? 0 : ENOMEM;
}

EXPORTED size_t malloc_usable_size(void *memory) {
    return memory ? block_of(memory)->size : 0;
}
