/* Telling AddressSanitizer and Valgrind what the collector does with memory.
 *
 * Both are looked for at run time, since it is usually only an extension that is built for them. */
#ifndef HEAP_TOOLS_H
#define HEAP_TOOLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#else
#define RUNNING_ON_VALGRIND 0
#define VALGRIND_MAKE_MEM_DEFINED(start, size) ((void)0)
#define VALGRIND_STACK_REGISTER(start, end) 0U
#define VALGRIND_STACK_DEREGISTER(id) ((void)(id))
#endif

#define TOOL_FUNCTION __attribute__((weak, visibility("default")))

TOOL_FUNCTION void __asan_poison_memory_region(const volatile void *start, size_t size);
TOOL_FUNCTION void __asan_unpoison_memory_region(const volatile void *start, size_t size);
TOOL_FUNCTION void __sanitizer_start_switch_fiber(void **fake_stack, const void *bottom,
                                                  size_t size);
TOOL_FUNCTION void __sanitizer_finish_switch_fiber(void *fake_stack, const void **bottom,
                                                   size_t *size);
TOOL_FUNCTION void __lsan_register_root_region(const void *start, size_t size);
TOOL_FUNCTION void __lsan_unregister_root_region(const void *start, size_t size);

static inline bool sanitizer_is_present(void) {
    return __asan_poison_memory_region != NULL;
}

static inline void memory_poison(const void *start, size_t size) {
    if (sanitizer_is_present()) {
        __asan_poison_memory_region(start, size);
    }
}

static inline void memory_unpoison(const void *start, size_t size) {
    if (sanitizer_is_present()) {
        __asan_unpoison_memory_region(start, size);
    }
}

/* The leak detector does not look for pointers in mapped memory unless it is told to. */
static inline void mapping_announce(const void *start, size_t size) {
    if (__lsan_register_root_region) {
        __lsan_register_root_region(start, size);
    }
}

/* Comes before munmap, since the addresses may be mapped again for someone else. */
static inline void mapping_withdraw(const void *start, size_t size) {
    memory_unpoison(start, size);
    if (__lsan_unregister_root_region) {
        __lsan_unregister_root_region(start, size);
    }
}

static inline bool valgrind_is_present(void) {
    return RUNNING_ON_VALGRIND != 0;
}

/* The same word, which Valgrind will not complain of even if it was never initialised. */
static inline uintptr_t word_defined(uintptr_t word) {
    (void)VALGRIND_MAKE_MEM_DEFINED(&word, sizeof word);
    return word;
}

#endif
