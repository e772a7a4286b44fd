/* The functions that -fsanitize=thread calls, linked into each checked extension.
 *
 * The checker's symbols are weak here, so the extension also loads into an ordinary interpreter
 * that a test starts. */
#define PROBE_LINKAGE __attribute__((weak, visibility("default")))
#include "check/probes/probes.h"

#include <stdbool.h>

/* The compiler is the only caller, and it has its own prototypes. */
#pragma GCC diagnostic ignored "-Wmissing-prototypes"
/* A checked extension is compiled with frame pointers. */
#pragma GCC diagnostic ignored "-Wframe-address"

#define SITE ((uintptr_t)__builtin_return_address(0))

#define FORWARD(function, ...)                                                                     \
    if (function) {                                                                                \
        function(__VA_ARGS__);                                                                     \
    }

void __tsan_init(void) {
}

void __tsan_func_entry(void *caller) {
    FORWARD(rbshim_check_enter, (uintptr_t)__builtin_frame_address(1), (uintptr_t)caller, SITE)
}

void __tsan_func_exit(void){FORWARD(rbshim_check_leave, (uintptr_t)__builtin_frame_address(1))}

#define ACCESS_PROBES(kind, size)                                                                  \
    void __tsan_##kind##read##size(void *address) {                                                \
        FORWARD(rbshim_check_load, address, size, SITE)                                            \
    }                                                                                              \
    void __tsan_##kind##write##size(void *address) {                                               \
        FORWARD(rbshim_check_store, address, size, SITE)                                           \
    }

ACCESS_PROBES(, 1) ACCESS_PROBES(, 2) ACCESS_PROBES(, 4) ACCESS_PROBES(, 8) ACCESS_PROBES(, 16)
    ACCESS_PROBES(unaligned_, 2) ACCESS_PROBES(unaligned_, 4) ACCESS_PROBES(unaligned_, 8)
        ACCESS_PROBES(unaligned_, 16)

            void __tsan_read_range(void *address, size_t size) {
    FORWARD(rbshim_check_load, address, size, SITE)
}

void __tsan_write_range(void *address, size_t size) {
    FORWARD(rbshim_check_store, address, size, SITE)
}

/* Newer Clangs call these in place of the C library's. */

void *__tsan_memmove(void *to, const void *from, size_t size) {
    FORWARD(rbshim_check_load, from, size, SITE)
    FORWARD(rbshim_check_store, to, size, SITE)
    return __builtin_memmove(to, from, size);
}

void *__tsan_memcpy(void *to, const void *from, size_t size)
    __attribute__((alias("__tsan_memmove")));

void *__tsan_memset(void *to, int byte, size_t size) {
    FORWARD(rbshim_check_store, to, size, SITE)
    return __builtin_memset(to, byte, size);
}

/* The rest is of no interest to the checker, but C++ code needs it to link. */

void __tsan_vptr_read(void **pointer) {
    (void)pointer;
}

void __tsan_vptr_update(void **pointer, void *table) {
    (void)pointer;
    (void)table;
}

void __tsan_atomic_thread_fence(int order) {
    __atomic_thread_fence(order);
}

void __tsan_atomic_signal_fence(int order) {
    __atomic_signal_fence(order);
}

#define ATOMIC_UPDATE(bits, name, builtin)                                                         \
    uint##bits##_t __tsan_atomic##bits##_##name(volatile void *place, uint##bits##_t operand,      \
                                                int order) {                                       \
        return builtin((volatile uint##bits##_t *)place, operand, order);                          \
    }

#define ATOMIC_COMPARE(bits, name)                                                                 \
    bool __tsan_atomic##bits##_##name(volatile void *place, void *expected, uint##bits##_t value,  \
                                      int order, int failure_order) {                              \
        return __atomic_compare_exchange_n((volatile uint##bits##_t *)place,                       \
                                           (uint##bits##_t *)expected, value, false, order,        \
                                           failure_order);                                         \
    }

#define ATOMIC_PROBES(bits)                                                                        \
    uint##bits##_t __tsan_atomic##bits##_load(const volatile void *place, int order) {             \
        return __atomic_load_n((const volatile uint##bits##_t *)place, order);                     \
    }                                                                                              \
    void __tsan_atomic##bits##_store(volatile void *place, uint##bits##_t value, int order) {      \
        __atomic_store_n((volatile uint##bits##_t *)place, value, order);                          \
    }                                                                                              \
    uint##bits##_t __tsan_atomic##bits##_compare_exchange_val(                                     \
        volatile uint##bits##_t *place, uint##bits##_t expected, uint##bits##_t value, int order,  \
        int failure_order) {                                                                       \
        __atomic_compare_exchange_n(place, &expected, value, false, order, failure_order);         \
        return expected;                                                                           \
    }                                                                                              \
    ATOMIC_COMPARE(bits, compare_exchange_strong)                                                  \
    ATOMIC_COMPARE(bits, compare_exchange_weak)                                                    \
    ATOMIC_UPDATE(bits, exchange, __atomic_exchange_n)                                             \
    ATOMIC_UPDATE(bits, fetch_add, __atomic_fetch_add)                                             \
    ATOMIC_UPDATE(bits, fetch_sub, __atomic_fetch_sub)                                             \
    ATOMIC_UPDATE(bits, fetch_and, __atomic_fetch_and)                                             \
    ATOMIC_UPDATE(bits, fetch_or, __atomic_fetch_or)                                               \
    ATOMIC_UPDATE(bits, fetch_xor, __atomic_fetch_xor)                                             \
    ATOMIC_UPDATE(bits, fetch_nand, __atomic_fetch_nand)

ATOMIC_PROBES(8)
ATOMIC_PROBES(16)
ATOMIC_PROBES(32)
ATOMIC_PROBES(64)
