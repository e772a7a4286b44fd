/* Stands in for libruby, for an extension that was linked against it.
 *
 * Such an extension names a shared library that is not there, though we define every symbol that it
 * wants. The dynamic loader is content with any loaded library that has the right SONAME. Each
 * distribution chose its own (libruby.so.1.8, libruby1.8.so.1.8, libruby18.so.1.8), so an empty
 * library is made in memory for whichever name is asked for. */
#include "lang/load/load.h"

#include <dlfcn.h>
#include <fnmatch.h>
#include <link.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    SONAME_SIZE = 64
};

/* A whole ELF file. */
struct empty_library {
    Elf64_Ehdr header;
    Elf64_Phdr segments[3];
    Elf64_Dyn dynamic[6];
    Elf64_Sym no_symbol;
    char strings[1 + SONAME_SIZE];
};

/* The linker's name for the header of the file that this code is in. */
extern const Elf64_Ehdr own_header __asm__("__ehdr_start") __attribute__((visibility("hidden")));

static Elf64_Phdr segment(Elf64_Word type, size_t offset, size_t size, size_t alignment) {
    return (Elf64_Phdr){.p_type = type,
                        .p_flags = PF_R | PF_W,
                        .p_offset = offset,
                        .p_vaddr = offset,
                        .p_filesz = size,
                        .p_memsz = size,
                        .p_align = alignment};
}

static void empty_library_fill(struct empty_library *library, const char *soname) {
    size_t page_size = (size_t)sysconf(_SC_PAGESIZE);
    *library = (struct empty_library){
        .header = {.e_type = ET_DYN,
                   .e_machine = own_header.e_machine,
                   .e_flags = own_header.e_flags,
                   .e_version = EV_CURRENT,
                   .e_ehsize = sizeof(Elf64_Ehdr),
                   .e_phoff = offsetof(struct empty_library, segments),
                   .e_phentsize = sizeof(Elf64_Phdr),
                   .e_phnum = sizeof library->segments / sizeof(Elf64_Phdr)},
        .segments = {segment(PT_LOAD, 0, sizeof *library, page_size),
                     segment(PT_DYNAMIC, offsetof(struct empty_library, dynamic),
                             sizeof library->dynamic, _Alignof(Elf64_Dyn)),
                     /* Without this one, the loader would make the stack executable. */
                     segment(PT_GNU_STACK, 0, 0, 0)},
        .dynamic = {{DT_SONAME, {1}},
                    {DT_STRTAB, {offsetof(struct empty_library, strings)}},
                    {DT_STRSZ, {sizeof library->strings}},
                    {DT_SYMTAB, {offsetof(struct empty_library, no_symbol)}},
                    {DT_SYMENT, {sizeof(Elf64_Sym)}},
                    {DT_NULL, {0}}},
    };
    memcpy(library->header.e_ident, own_header.e_ident, EI_NIDENT);
    (void)snprintf(library->strings + 1, SONAME_SIZE, "%s", soname);
}

/* The loader knows the library by its descriptor's path, so the descriptor stays open. */
static bool empty_library_load(const char *soname) {
    struct empty_library library;
    empty_library_fill(&library, soname);
    int descriptor = memfd_create(soname, MFD_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    char path[sizeof "/proc/self/fd/2147483647"];
    (void)snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    if (write(descriptor, &library, sizeof library) != (ssize_t)sizeof library ||
        dlopen(path, RTLD_LAZY) == NULL) {
        close(descriptor);
        return false;
    }
    return dlopen(soname, RTLD_LAZY | RTLD_NOLOAD) != NULL;
}

bool libruby_stand_in_load(const char *complaint) {
    char soname[SONAME_SIZE];
    size_t length = strcspn(complaint, ":");
    if (length >= sizeof soname) {
        return false;
    }
    memcpy(soname, complaint, length);
    soname[length] = '\0';
    return fnmatch("libruby*.so.1.8*", soname, FNM_PATHNAME) == 0 &&
           dlopen(soname, RTLD_LAZY | RTLD_NOLOAD) == NULL && empty_library_load(soname);
}
