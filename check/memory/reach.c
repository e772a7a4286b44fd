/* A breadth-first search over a sorted snapshot of the blocks. */
#include "check/memory/reach.h"

#include "check/memory/vector.h"

static struct vector sorted;
static struct vector queue;

static void block_enlist(struct malloc_block *block) {
    block->holder = 0;
    vector_push(&sorted, (uintptr_t)block);
}

static int word_compare(const void *left, const void *right) {
    uintptr_t first = *(const uintptr_t *)left;
    uintptr_t second = *(const uintptr_t *)right;
    return (first > second) - (first < second);
}

void reach_begin(void) {
    sorted.count = 0;
    queue.count = 0;
    blocks_each(block_enlist);
    qsort(sorted.words, sorted.count, sizeof *sorted.words, word_compare);
}

struct malloc_block *reach_block_at(uintptr_t address) {
    size_t low = 0;
    size_t high = sorted.count;
    if (high == 0 || address < sorted.words[0]) {
        return NULL;
    }
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(sorted.words[middle] <= address ? &low : &high) = middle;
    }
    struct malloc_block *block = (struct malloc_block *)sorted.words[low];
    size_t offset = address - (uintptr_t)block_start(block);
    return offset < block->size || offset == 0 ? block : NULL;
}

static void block_reach(uintptr_t pointer, VALUE holder, uintptr_t from) {
    struct malloc_block *block = reach_block_at(pointer);
    if (block && !block->holder) {
        block->holder = holder;
        block->reached_from = from;
        vector_push(&queue, (uintptr_t)block);
    }
}

void reach_pointer(uintptr_t pointer, VALUE holder) {
    block_reach(pointer, holder, 0);
}

uintptr_t reach_first_link(const struct malloc_block *block) {
    uintptr_t link = 0;
    for (; block->holder && block->reached_from; block = reach_block_at(link)) {
        link = block->reached_from;
    }
    return link;
}

void reach_range(uintptr_t start, uintptr_t end) {
    start += -start % sizeof(uintptr_t);
    for (; start + sizeof(uintptr_t) <= end; start += sizeof(uintptr_t)) {
        reach_pointer(*(const uintptr_t *)start, start);
    }
}

void reach_spread(void) {
    for (size_t next = 0; next < queue.count; next++) {
        const struct malloc_block *block = (const struct malloc_block *)queue.words[next];
        const uintptr_t *words = (const uintptr_t *)block_start(block);
        for (size_t i = 0; i < block->size / sizeof *words; i++) {
            block_reach(words[i], block->holder, (uintptr_t)&words[i]);
        }
    }
    queue.count = 0;
}
