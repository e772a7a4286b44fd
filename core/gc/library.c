/* Taking in the code that uses the C API: extensions, and a program that embeds the runtime.
 *
 * Three things happen to each. Its static data becomes a root, because old code forgets
 * rb_global_variable. Its calls to the C library's allocator are redirected, because it may pass
 * one of our buffers to free or realloc. And unless its source passed mkmf's audit, generations are
 * turned off, because a cast such as (struct RArray *)x lets it store where no barrier is.
 */
#include "core/gc/internal.h"

#include <dlfcn.h>
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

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

typedef void any_function(void);

static any_function *replacement_for(const char *name) {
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

/* A loaded ELF object. */

struct relocations {
    const Elf64_Rela *first;
    size_t size;
};

struct image {
    const struct dl_phdr_info *info;
    const Elf64_Sym *symbols;
    const char *names;
    struct relocations tables[2]; /* for data, and for calls */
    uintptr_t sealed_start;       /* what the loader made read-only after relocating it */
    uintptr_t sealed_end;
};

static void image_read_dynamic(struct image *image, const Elf64_Dyn *entry) {
    uintptr_t base = image->info->dlpi_addr;
    for (; entry->d_tag != DT_NULL; entry++) {
        /* Loaders relocate these addresses on some processors and not on others. */
        const void *address = (void *)(entry->d_un.d_ptr + (entry->d_un.d_ptr < base ? base : 0));
        switch (entry->d_tag) {
        case DT_SYMTAB:
            image->symbols = address;
            break;
        case DT_STRTAB:
            image->names = address;
            break;
        case DT_RELA:
        case DT_JMPREL:
            image->tables[entry->d_tag == DT_JMPREL].first = address;
            break;
        case DT_RELASZ:
        case DT_PLTRELSZ:
            image->tables[entry->d_tag == DT_PLTRELSZ].size = entry->d_un.d_val;
            break;
        default:
            break;
        }
    }
}

static struct image image_read(const struct dl_phdr_info *info) {
    struct image image = {.info = info};
    for (size_t i = 0; i < info->dlpi_phnum; i++) {
        const Elf64_Phdr *header = &info->dlpi_phdr[i];
        uintptr_t start = info->dlpi_addr + header->p_vaddr;
        if (header->p_type == PT_DYNAMIC) {
            image_read_dynamic(&image, (const Elf64_Dyn *)start);
        } else if (header->p_type == PT_GNU_RELRO) {
            image.sealed_start = start;
            image.sealed_end = start + header->p_memsz;
        }
    }
    return image;
}

/* Visits the slots that hold an imported symbol's address, until `visit` returns true. */
static bool imports_find(const struct image *image,
                         bool (*visit)(const struct image *, const char *name, void *slot)) {
    for (size_t table = 0; table < COUNT_OF(image->tables); table++) {
        for (size_t i = 0; i < image->tables[table].size / sizeof(Elf64_Rela); i++) {
            const Elf64_Rela *relocation = &image->tables[table].first[i];
            size_t index = ELF64_R_SYM(relocation->r_info);
            if (index != 0 && image->symbols[index].st_shndx == SHN_UNDEF &&
                visit(image, image->names + image->symbols[index].st_name,
                      (void *)(image->info->dlpi_addr + relocation->r_offset))) {
                return true;
            }
        }
    }
    return false;
}

static bool import_is_api(const struct image *image, const char *name, void *slot) {
    (void)image;
    (void)slot;
    return strncmp(name, "rb_", 3) == 0;
}

static bool image_has_writable(const struct image *image, uintptr_t address) {
    for (size_t i = 0; i < image->info->dlpi_phnum; i++) {
        const Elf64_Phdr *header = &image->info->dlpi_phdr[i];
        if (header->p_type == PT_LOAD && (header->p_flags & PF_W) &&
            address - (image->info->dlpi_addr + header->p_vaddr) < header->p_memsz) {
            return true;
        }
    }
    return false;
}

static bool import_redirect(const struct image *image, const char *name, void *slot) {
    any_function *replacement = replacement_for(name);
    if (!replacement || !image_has_writable(image, (uintptr_t)slot)) {
        return false;
    }
    uintptr_t page_size = (uintptr_t)sysconf(_SC_PAGESIZE);
    uintptr_t page = (uintptr_t)slot & -page_size;
    bool is_sealed =
        (uintptr_t)slot >= image->sealed_start && page + page_size <= image->sealed_end;
    if (mprotect((void *)page, page_size, PROT_READ | PROT_WRITE) == 0) {
        memcpy(slot, &replacement, sizeof replacement);
        if (is_sealed) {
            mprotect((void *)page, page_size, PROT_READ);
        }
    }
    return false;
}

static void image_add_static_data(const struct image *image) {
    for (size_t i = 0; i < image->info->dlpi_phnum; i++) {
        const Elf64_Phdr *header = &image->info->dlpi_phdr[i];
        uintptr_t start = image->info->dlpi_addr + header->p_vaddr;
        if (header->p_type == PT_LOAD && (header->p_flags & PF_W)) {
            static_data_add(start == image->sealed_start ? image->sealed_end : start,
                            start + header->p_memsz);
        }
    }
}

/* ruby.h defines the two symbols. The handle is never closed, so that the static data stays mapped.
 */
static bool image_is_audited(const struct image *image) {
    const char *path = image->info->dlpi_name;
    void *handle = dlopen(path[0] ? path : NULL, RTLD_LAZY | RTLD_NOLOAD);
    bool is_audited = handle && dlsym(handle, "rbshim_barriers_visible") &&
                      !dlsym(handle, "rbshim_barriers_hidden");
    dlerror();
    return is_audited;
}

static bool image_is_adopted(const struct image *image) {
    for (const struct static_data *data = static_data_list; data; data = data->next) {
        if (image_has_writable(image, (uintptr_t)data->start)) {
            return true;
        }
    }
    return false;
}

static int image_adopt(struct dl_phdr_info *info, size_t size, void *unused) {
    (void)size;
    (void)unused;
    struct image image = image_read(info);
    bool is_runtime = image_has_writable(&image, (uintptr_t)&static_data_list);
    if (is_runtime || image_is_adopted(&image) || !imports_find(&image, import_is_api)) {
        return 0;
    }
    image_add_static_data(&image);
    imports_find(&image, import_redirect);
    if (!image_is_audited(&image)) {
        heap_settings.generational = false;
        heap_settings.track_all = true;
    }
    return 0;
}

/* Every loaded object is considered, since an extension may keep its code in a second library. */
void gc_library_loaded(void *handle) {
    (void)handle;
    dl_iterate_phdr(image_adopt, NULL);
}
