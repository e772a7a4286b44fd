/* Taking in the code that uses the C API: extensions, and a program that embeds the runtime.
 *
 * Three things happen to each. Its static data becomes a root, because old code forgets
 * rb_global_variable. Its calls to the C library's allocator are redirected, because it may pass
 * one of our buffers to free or realloc. And unless its source passed mkmf's audit, generations are
 * turned off, because a cast such as (struct RArray *)x lets it store where no barrier is.
 */
#include "core/gc/image.h"
#include "core/gc/internal.h"

enum {
    WORD_BITS = 64
};

struct static_data {
    struct static_data *next;
    const VALUE *start;
    const VALUE *end;
    uint64_t unregistered[]; /* a bit for each word */
};

static struct static_data *static_data_list;

void (*library_observer)(const struct image *image);

/* Static data. */

static void static_data_add(uintptr_t start, uintptr_t end) {
    start += -start % sizeof(VALUE);
    size_t words = start < end ? (end - start) / sizeof(VALUE) : 0;
    struct static_data *data = calloc(1, sizeof *data + (words / WORD_BITS + 1) * sizeof(uint64_t));
    if (!data) {
        rb_fatal("failed to allocate memory");
    }
    data->next = static_data_list;
    data->start = (const VALUE *)start;
    data->end = data->start + words;
    static_data_list = data;
}

void libraries_set_root(const VALUE *address, bool is_root) {
    for (struct static_data *data = static_data_list; data; data = data->next) {
        if (address >= data->start && address < data->end) {
            size_t index = (size_t)(address - data->start);
            uint64_t bit = UINT64_C(1) << index % WORD_BITS;
            uint64_t *word = &data->unregistered[index / WORD_BITS];
            *word = is_root ? *word & ~bit : *word | bit;
        }
    }
}

void libraries_mark(void) {
    for (const struct static_data *data = static_data_list; data; data = data->next) {
        const VALUE *from = data->start;
        for (size_t i = 0; i <= (size_t)(data->end - data->start) / WORD_BITS; i++) {
            for (uint64_t rest = data->unregistered[i]; rest; rest &= rest - 1) {
                const VALUE *gap = data->start + i * WORD_BITS + __builtin_ctzll(rest);
                heap_mark_ambiguous_range(from, gap);
                from = gap + 1;
            }
        }
        heap_mark_ambiguous_range(from, data->end);
    }
}

/* The allocator as a library sees it. These never collect: a caller of plain malloc does not
 * expect that. */

static void *library_malloc(size_t size) {
    heap_count_malloc(size);
    return malloc(size);
}

static void *library_calloc(size_t count, size_t size) {
    heap_count_malloc(count * size);
    return calloc(count, size);
}

static void *library_realloc(void *memory, size_t size) {
    heap_count_malloc(size);
    return memory_reallocate(memory, size);
}

void library_free(void *memory) {
    ruby_xfree(memory);
}

any_function *library_replacement(const char *name) {
    static const struct {
        const char *name;
        any_function *function;
    } replacements[] = {
        {"malloc", (any_function *)library_malloc},
        {"calloc", (any_function *)library_calloc},
        {"realloc", (any_function *)library_realloc},
        {"free", (any_function *)library_free},
    };
    for (size_t i = 0; i < COUNT_OF(replacements); i++) {
        if (strcmp(name, replacements[i].name) == 0) {
            return replacements[i].function;
        }
    }
    return NULL;
}

/* Adoption. */

static bool image_is_adopted(const struct image *image) {
    for (const struct static_data *data = static_data_list; data; data = data->next) {
        if (image_contains(image, (uintptr_t)data->start)) {
            return true;
        }
    }
    return false;
}

static void image_adopt(const struct image *image) {
    bool is_runtime = image_contains(image, (uintptr_t)&static_data_list);
    if (is_runtime || image_is_adopted(image) || !image_imports_prefix(image, "rb_")) {
        return;
    }
    image_each_static_range(image, static_data_add);
    image_redirect_imports(image, library_replacement);
    /* ruby.h defines these two. */
    if (!image_defines(image, "rbshim_barriers_visible") ||
        image_defines(image, "rbshim_barriers_hidden")) {
        heap_settings.generational = false;
        heap_settings.track_all = true;
    }
    if (library_observer) {
        library_observer(image);
    }
}

void gc_adopt_libraries(void) {
    images_each(image_adopt);
}
