/* Reading the ELF headers of what is loaded, and rebinding its imports. */
#include "core/gc/image.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    DATA_TABLE,
    CALL_TABLE,
    TABLE_COUNT,
};

struct image {
    const struct dl_phdr_info *info;
    const Elf64_Sym *symbols;
    const char *names;
    const Elf64_Rela *relocations[TABLE_COUNT];
    size_t relocation_counts[TABLE_COUNT];
    uintptr_t sealed_start; /* what the loader made read-only after relocating it */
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
            image->relocations[entry->d_tag == DT_RELA ? DATA_TABLE : CALL_TABLE] = address;
            break;
        case DT_RELASZ:
        case DT_PLTRELSZ:
            image->relocation_counts[entry->d_tag == DT_RELASZ ? DATA_TABLE : CALL_TABLE] =
                entry->d_un.d_val / sizeof(Elf64_Rela);
            break;
        default:
            break;
        }
    }
}

static int image_visit(struct dl_phdr_info *info, size_t size, void *visitor) {
    (void)size;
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
    (*(void (**)(const struct image *))visitor)(&image);
    return 0;
}

void images_each(void (*visit)(const struct image *image)) {
    dl_iterate_phdr(image_visit, &visit);
}

/* Segments. */

static const Elf64_Phdr *segment_at(const struct image *image, uintptr_t address) {
    for (size_t i = 0; i < image->info->dlpi_phnum; i++) {
        const Elf64_Phdr *header = &image->info->dlpi_phdr[i];
        if (header->p_type == PT_LOAD &&
            address - (image->info->dlpi_addr + header->p_vaddr) <= header->p_memsz) {
            return header;
        }
    }
    return NULL;
}

bool image_contains(const struct image *image, uintptr_t address) {
    return segment_at(image, address) != NULL;
}

static void segments_each(const struct image *image, Elf64_Word flag, range_visitor *visit) {
    for (size_t i = 0; i < image->info->dlpi_phnum; i++) {
        const Elf64_Phdr *header = &image->info->dlpi_phdr[i];
        uintptr_t start = image->info->dlpi_addr + header->p_vaddr;
        uintptr_t end = start + header->p_memsz;
        if (start == image->sealed_start) {
            start = image->sealed_end;
        }
        if (header->p_type == PT_LOAD && (header->p_flags & flag) && start < end) {
            visit(start, end);
        }
    }
}

void image_each_static_range(const struct image *image, range_visitor *visit) {
    segments_each(image, PF_W, visit);
}

void image_each_code_range(const struct image *image, range_visitor *visit) {
    segments_each(image, PF_X, visit);
}

/* Symbols. */

/* The name of the import that a relocation binds, or null. */
static const char *import_name(const struct image *image, const Elf64_Rela *relocation) {
    size_t index = ELF64_R_SYM(relocation->r_info);
    bool is_import = index != 0 && image->symbols[index].st_shndx == SHN_UNDEF;
    return is_import ? image->names + image->symbols[index].st_name : NULL;
}

bool image_imports_prefix(const struct image *image, const char *prefix) {
    size_t length = strlen(prefix);
    for (size_t table = 0; table < TABLE_COUNT; table++) {
        for (size_t i = 0; i < image->relocation_counts[table]; i++) {
            const char *name = import_name(image, &image->relocations[table][i]);
            if (name && strncmp(name, prefix, length) == 0) {
                return true;
            }
        }
    }
    return false;
}

bool image_defines(const struct image *image, const char *name) {
    const char *path = image->info->dlpi_name;
    void *handle = dlopen(path[0] ? path : NULL, RTLD_LAZY | RTLD_NOLOAD);
    void *symbol = handle ? dlsym(handle, name) : NULL;
    dlerror();
    return symbol && image_contains(image, (uintptr_t)symbol);
}

static void slot_write(const struct image *image, uintptr_t slot, any_function *function) {
    uintptr_t page_size = (uintptr_t)sysconf(_SC_PAGESIZE);
    uintptr_t page = slot & -page_size;
    bool is_sealed = slot >= image->sealed_start && page + page_size <= image->sealed_end;
    const Elf64_Phdr *segment = segment_at(image, slot);
    if (!segment || !(segment->p_flags & PF_W) ||
        (is_sealed && mprotect((void *)page, page_size, PROT_READ | PROT_WRITE) != 0)) {
        return;
    }
    memcpy((void *)slot, &function, sizeof function);
    if (is_sealed) {
        mprotect((void *)page, page_size, PROT_READ);
    }
}

void image_redirect_imports(const struct image *image, any_function *(*replacement)(const char *)) {
    for (size_t table = 0; table < TABLE_COUNT; table++) {
        for (size_t i = 0; i < image->relocation_counts[table]; i++) {
            const Elf64_Rela *relocation = &image->relocations[table][i];
            const char *name = import_name(image, relocation);
            any_function *function = name ? replacement(name) : NULL;
            if (function) {
                slot_write(image, image->info->dlpi_addr + relocation->r_offset, function);
            }
        }
    }
}
