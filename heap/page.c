/* The life of a page's descriptor, and what it can say about a cell. */
#include "heap/internal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

struct heap_page **heap_map[HEAP_MAP_SIZE];

static size_t page_units(const struct heap_page *page) {
    return page->size_class == HEAP_CLASS_LARGE ? page->cell_size / HEAP_PAGE_SIZE : 1;
}

/* Leaves are mapped, not allocated, so that only the parts in use take up memory. */
static bool map_cover(uintptr_t start, size_t units) {
    uintptr_t last = start + units * HEAP_PAGE_SIZE - 1;
    for (uintptr_t region = start >> HEAP_MAP_SHIFT; region <= last >> HEAP_MAP_SHIFT; region++) {
        if (region >= HEAP_MAP_SIZE) {
            return false;
        }
        if (!heap_map[region]) {
            void *leaf = mmap(NULL, HEAP_MAP_SIZE * sizeof(void *), PROT_READ | PROT_WRITE,
                              MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
            if (leaf == MAP_FAILED) {
                return false;
            }
            heap_map[region] = leaf;
        }
    }
    return true;
}

static void map_set(const struct heap_page *page, struct heap_page *entry) {
    for (size_t unit = 0; unit < page_units(page); unit++) {
        uintptr_t address = page->start + unit * HEAP_PAGE_SIZE;
        heap_map[address >> HEAP_MAP_SHIFT][(uint32_t)address >> HEAP_PAGE_SHIFT] = entry;
    }
}

static void bounds_extend(uintptr_t start, uintptr_t end) {
    if (start < heap.lowest_address || heap.highest_address == 0) {
        heap.lowest_address = start;
    }
    if (end > heap.highest_address) {
        heap.highest_address = end;
    }
}

static struct heap_page *descriptor_new(unsigned size_class, size_t cell_size) {
    bool is_large = size_class == HEAP_CLASS_LARGE;
    struct heap_page shape = {
        .cell_size = cell_size,
        .reciprocal = is_large ? 0 : (uint32_t)(UINT32_MAX / cell_size + 1),
        .cell_count = is_large ? 1 : (uint16_t)(HEAP_PAGE_SIZE / cell_size),
        .size_class = (uint8_t)size_class,
    };
    size_t groups_size = page_group_count(&shape) * sizeof(struct heap_group);
    struct heap_page *page = aligned_alloc(_Alignof(struct heap_page), sizeof shape + groups_size);
    if (page) {
        *page = shape;
        memset(page->groups, 0, groups_size);
    }
    return page;
}

struct heap_page *page_create(unsigned size_class, size_t cell_size) {
    struct heap_page *page = descriptor_new(size_class, cell_size);
    if (!page) {
        return NULL;
    }
    size_t units = page_units(page);
    page->start = span_allocate(units);
    if (!page->start || !map_cover(page->start, units)) {
        if (page->start) {
            span_free(page->start, units);
        }
        free(page);
        return NULL;
    }
    map_set(page, page);
    bounds_extend(page->start, page->start + units * HEAP_PAGE_SIZE);
    page->list = &heap.young;
    TAILQ_INSERT_TAIL(&heap.young, page, link);
    TAILQ_INSERT_TAIL(&heap.all, page, all_link);
    heap_statistics.page_bytes += units * HEAP_PAGE_SIZE;
    heap_statistics.object_pages += page_holds_objects(page);
    return page;
}

void page_destroy(struct heap_page *page) {
    heap_statistics.page_bytes -= page_units(page) * HEAP_PAGE_SIZE;
    heap_statistics.object_pages -= page_holds_objects(page);
    page_set_watched(page, false);
    TAILQ_REMOVE(page->list, page, link);
    TAILQ_REMOVE(&heap.all, page, all_link);
    map_set(page, NULL);
    span_free(page->start, page_units(page));
    free(page->annex);
    free(page);
}

void page_move(struct heap_page *page, struct heap_page_list *list) {
    TAILQ_REMOVE(page->list, page, link);
    TAILQ_INSERT_TAIL(list, page, link);
    page->list = list;
}

void page_set_watched(struct heap_page *page, bool watched) {
    if (watched && !page->is_watched) {
        TAILQ_INSERT_TAIL(&heap.watched, page, watched_link);
    } else if (!watched && page->is_watched) {
        TAILQ_REMOVE(&heap.watched, page, watched_link);
    }
    page->is_watched = watched;
}

struct heap_page *page_of_object(uintptr_t word) {
    struct heap_page *page = heap_page_of(word);
    if (!page || !page_holds_objects(page)) {
        return NULL;
    }
    struct heap_cell cell = heap_cell_of(page, word);
    return cell.start == word && (cell.group->used & cell.bit) ? page : NULL;
}

bool heap_is_object(uintptr_t word) {
    const struct heap_run *run = &heap_runs[HEAP_CLASS_OBJECT];
    struct heap_page *page = page_of_object(word);
    if (!page || (word >= run->cursor && word < run->limit)) {
        return false;
    }
    return page->list != &heap.classes[HEAP_CLASS_OBJECT].unswept || heap_is_marked((void *)word);
}

bool heap_is_unprotected(const void *object) {
    struct heap_cell cell = heap_cell_of(heap_page_of((uintptr_t)object), (uintptr_t)object);
    return cell.group->unprotected & cell.bit;
}

void heap_each_object(void (*visit)(void *object, void *data), void *data) {
    runs_retire();
    sweep_finish();
    struct heap_page *page;
    TAILQ_FOREACH (page, &heap.all, all_link) {
        for (size_t i = 0; page_holds_objects(page) && i < page_group_count(page); i++) {
            FOR_EACH_BIT (bit, page->groups[i].used) {
                visit(page_cell_address(page, i, bit), data);
            }
        }
    }
}

void heap_object_set(const void *object, unsigned properties) {
    struct heap_page *page = page_of_object((uintptr_t)object);
    if (!page) {
        return;
    }
    heap_object_init(object, properties);
    if ((properties & HEAP_UNPROTECTED) && heap_is_marked(object)) {
        page_set_watched(page, true);
    }
}

size_t heap_buffer_remaining(const void *pointer) {
    struct heap_page *page = heap_page_of((uintptr_t)pointer);
    return heap_cell_of(page, (uintptr_t)pointer).start + page->cell_size - (uintptr_t)pointer;
}
