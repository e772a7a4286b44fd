/* Turning runaway recursion into SystemStackError before it reaches the end of the stack. */
#include "core/dispatch/internal.h"

#include <pthread.h>
#include <sys/auxv.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    /* Left for C code that runs between two checks, such as an extension's buffers, libc, GMP and
     * the collector. */
    RESERVE = 512 * 1024,
    /* Lent out of the reserve while the error is being made. */
    RAISING_ROOM = 32 * 1024,
    UNLIMITED_SIZE = 256 * 1024 * 1024,
    /* The stack takes no more than one part in this many of a limited address space. */
    ADDRESS_SPACE_SHARE = 8,
    /* More than the distance between the program's name and the very top. */
    UNCLAIMED = 32 * 1024
};

void stack_set_bounds(uintptr_t low, size_t size) {
    running.stack_limit = low + (size / 4 < RESERVE ? size / 4 : RESERVE);
}

/* The first thread's stack takes address space as it grows, and the process is killed if the heap
 * has left none. One store at the far end takes it all now, and only a page of memory. */
__attribute__((noinline)) static void stack_claim(size_t size) {
    volatile char *far_end = __builtin_alloca(size);
    *far_end = 0;
}

static size_t limit_of(int resource, size_t most) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur < most ? limit.rlim_cur : most;
}

/* The kernel puts the program's name at the very top of the first thread's stack. Asking pthread
 * about that thread would read /proc. */
static void bound_first_thread(void) {
    size_t address_space = limit_of(RLIMIT_AS, SIZE_MAX);
    size_t size = limit_of(RLIMIT_STACK, UNLIMITED_SIZE);
    if (size > address_space / ADDRESS_SPACE_SHARE) {
        size = address_space / ADDRESS_SPACE_SHARE;
    }
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    uintptr_t top = getauxval(AT_EXECFN);
    bool is_top_known = top > here && top - here < size;
    stack_set_bounds((is_top_known ? top : here) - size, size);
    if (address_space != SIZE_MAX && is_top_known && top - here + UNCLAIMED < size) {
        stack_claim(size - (top - here) - UNCLAIMED);
    }
}

void stack_init(void) {
    pthread_attr_t attributes;
    if (getpid() == syscall(SYS_gettid) || pthread_getattr_np(pthread_self(), &attributes) != 0) {
        bound_first_thread();
        return;
    }
    void *low;
    size_t size;
    pthread_attr_getstack(&attributes, &low, &size);
    pthread_attr_destroy(&attributes);
    stack_set_bounds((uintptr_t)low, size);
}

static void take_back_room(struct cleanup *cleanup) {
    (void)cleanup;
    running.stack_limit += RAISING_ROOM;
}

void stack_overflow(void) {
    if (running.cleanup && running.cleanup->run == take_back_room) {
        /* A redefined method of the exception has overflowed the room too. */
        ruby_errinfo = exception_new_plain(rb_eSysStackError, "stack level too deep");
        rb_jump_tag(JUMP_RAISE);
    }
    struct cleanup cleanup;
    cleanup_push(&cleanup, take_back_room);
    running.stack_limit -= RAISING_ROOM;
    rb_exc_raise(exception_new_plain(rb_eSysStackError, "stack level too deep"));
}

void stack_check(void) {
    frame_check_stack();
}

int ruby_stack_check(void) {
    return (uintptr_t)__builtin_frame_address(0) < running.stack_limit;
}

size_t ruby_stack_length(VALUE **top) {
    VALUE *here = __builtin_frame_address(0);
    if (top) {
        *top = here;
    }
    return ((uintptr_t)gc_stack_base() - (uintptr_t)here) / sizeof(VALUE);
}
