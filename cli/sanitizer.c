/* The options of a build with sanitizers. They are looked for in the program, not in a library, so
 * each program of such a build links this file. */

#define SANITIZER_HOOK __attribute__((visibility("default"), used))

SANITIZER_HOOK const char *__asan_default_options(void);
SANITIZER_HOOK const char *__ubsan_default_options(void);

const char *__asan_default_options(void) {
    /* Locals on a stand-in stack would be hidden from the collector. */
    return "detect_stack_use_after_return=0:"
           /* A failed malloc is a NoMemoryError. */
           "allocator_may_return_null=1:"
           /* Scripts trap signals, and `rbshim test` reports an extension's crash itself. */
           "allow_user_segv_handler=1";
}

const char *__ubsan_default_options(void) {
    return "print_stacktrace=1";
}
