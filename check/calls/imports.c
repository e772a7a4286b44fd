/* The interceptors of imports.def, and of the extension's methods. */
#include "check/calls/imports.h"

#include "check/calls/access.h"
#include "check/faults/faults.h"
#include "check/memory/block.h"
#include "check/trial/trial.h"
#include "check/trial/wrapper.h"
#include "core/dispatch/internal.h"
#include "core/gc/internal.h"

#include <dlfcn.h>

enum {
    WORD_ARGUMENTS = 6,
    /* Enough to cover the frames that an ordinary call has used. */
    CLEARED_STACK_BYTES = 2048,
};

typedef uintptr_t word_function(uintptr_t, uintptr_t, uintptr_t, uintptr_t, uintptr_t, uintptr_t);

__attribute__((noinline)) void dead_stack_clear(void) {
    char area[CLEARED_STACK_BYTES];
    explicit_bzero(area, sizeof area);
}

/* The object that an argument is, or that it is the address of. */
static VALUE argument_object(uintptr_t argument) {
    bool is_object = SPECIAL_CONST_P(argument) || heap_contains((void *)argument);
    return is_object ? argument : *(const VALUE *)argument;
}

static bool import_may_collect(const struct import *import, const uintptr_t *arguments) {
    if (import->traits & CONVERTS) {
        VALUE object = argument_object(arguments[0]);
        return !record_if_object(object) || BUILTIN_TYPE(object) != T_STRING;
    }
    return import->traits & COLLECTS;
}

struct activation *import_begin(const struct import *import, site_t site,
                                const uintptr_t *arguments) {
    struct activation *activation = checker_is_listening() ? activation_running() : NULL;
    if (!activation) {
        return NULL;
    }
    slot_settle();
    activation_move_to(activation, site);
    if (checker.phase != PHASE_RUNNING) {
        callback_call_check(activation, import, arguments);
    }
    if (import->traits & READS_VECTOR) {
        const uintptr_t *last = &arguments[import->argument_count - 1];
        access_objects(activation, (const VALUE *)last[0], last[0] ? (int)last[-1] : 0);
    }
    /* A dead argument is revived first, or the trial would not know whether to believe it. */
    for (size_t i = 0; i < import->argument_count; i++) {
        if (record_if_object(arguments[i])) {
            access_argument(activation, arguments[i]);
        }
    }
    if (import_may_collect(import, arguments)) {
        dead_stack_clear();
        trial_consider(site, activation, arguments, import->argument_count);
    }
    for (size_t i = 0; i < import->argument_count; i++) {
        if (i == 0 && (import->traits & WRITES)) {
            access_memory(activation, arguments[i], true);
        } else if ((import->traits & FOLLOWS) && !record_if_object(arguments[i])) {
            access_argument(activation, arguments[i]);
        }
    }
    if (import->traits & READS_VECTOR) {
        const uintptr_t *last = &arguments[import->argument_count - 1];
        access_memory(activation, (int)last[-1] > 0 ? last[0] : 0, false);
    }
    return activation;
}

static void block_claim(const struct activation *activation, void *memory, bool is_raw) {
    struct malloc_block *block = block_of(memory);
    block->origin = ORIGIN_EXTENSION;
    block->is_from_init = activation->is_init;
    block->test = checker.test;
    activation_sites(activation, block->sites, BLOCK_SITES);
    memset(memory, UNINITIALISED_BYTE, is_raw ? block->size : 0);
}

static void result_note(struct activation *activation, const struct import *import,
                        const uintptr_t *arguments, uintptr_t result) {
    unsigned traits = import->traits;
    if ((traits & (GIVES_BLOCK | GIVES_RAW_BLOCK)) && result) {
        bool is_resized = import->argument_count > 0 && arguments[0];
        block_claim(activation, (void *)result, (traits & GIVES_RAW_BLOCK) && !is_resized);
    }
    if (traits & GIVES_SHARED) {
        string_note_sharing(result);
    }
    if (traits & (SHARES | SHARES_SECOND)) {
        string_note_sharing(arguments[traits & SHARES ? 0 : 1]);
    }
    if (traits & GIVES_WRAPPER) {
        wrapper_add(result, activation->is_init);
        slot_note_store(activation, (const VALUE *)&DATA_PTR(result));
        slot_settle();
    }
    if (traits & LENDS) {
        borrow_note(activation, argument_object(arguments[0]));
    }
    if ((traits & PINS_LAST) && record_if_object(arguments[import->argument_count - 1])) {
        record_of(arguments[import->argument_count - 1])->is_safe = true;
    }
}

static uintptr_t import_call(const struct import *import, word_function *target, site_t site,
                             const uintptr_t *arguments) {
    struct activation *activation = import_begin(import, site, arguments);
    struct buffer_change change = {0};
    if (activation && (import->traits & (MODIFIES | RESIZES | SETS_LENGTH))) {
        change = buffer_change_begin(arguments[0]);
    }
    /* It is kept inverted, so that this frame leaves no reference behind. */
    uintptr_t inverse =
        ~target(arguments[0], arguments[1], arguments[2], arguments[3], arguments[4], arguments[5]);
    if (activation) {
        activation_move_to(activation, site);
        buffer_change_end(activation, &change, import->traits);
        result_note(activation, import, arguments, ~inverse);
    }
    if (import->traits & (COLLECTS | CALLS_RUBY | CONVERTS)) {
        dead_stack_clear();
    }
    return ~inverse;
}

enum {
#define IMPORT(name, argument_count, traits) INDEX_##name,
#include "check/calls/imports.def"
#undef IMPORT
    IMPORT_COUNT
};

static const struct import imports[] = {
#define IMPORT(name, argument_count, traits) {#name, argument_count, traits},
#include "check/calls/imports.def" /* NOLINT(readability-duplicate-include) */
#undef IMPORT
};

static word_function *targets[IMPORT_COUNT];

#define IMPORT(name, argument_count, traits)                                                       \
    static uintptr_t intercept_##name(uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d,          \
                                      uintptr_t e, uintptr_t f) {                                  \
        const uintptr_t arguments[WORD_ARGUMENTS] = {a, b, c, d, e, f};                            \
        if ((traits) & (COLLECTS | CONVERTS)) {                                                    \
            dead_stack_clear();                                                                    \
        }                                                                                          \
        return import_call(&imports[INDEX_##name], targets[INDEX_##name],                          \
                           (site_t)__builtin_return_address(0), arguments);                        \
    }
#include "check/calls/imports.def" /* NOLINT(readability-duplicate-include) */
#undef IMPORT

static word_function *const interceptors[] = {
#define IMPORT(name, argument_count, traits) intercept_##name,
#include "check/calls/imports.def" /* NOLINT(readability-duplicate-include) */
#undef IMPORT
};

any_function *import_interceptor(const char *name) {
    for (size_t i = 0; i < IMPORT_COUNT; i++) {
        if (strcmp(name, imports[i].name) == 0) {
            any_function *replacement = library_replacement(name);
            targets[i] =
                (word_function *)(replacement ? (void *)replacement : dlsym(RTLD_DEFAULT, name));
            return targets[i] ? (any_function *)interceptors[i] : NULL;
        }
    }
    return special_interceptor(name);
}

/* Methods. */

/* A String that the extension made is the caller's once it is passed back in. */
static void arguments_note(VALUE self, int argc, const VALUE *argv) {
    for (int i = -1; i < argc; i++) {
        struct record *record = record_if_object(i < 0 ? self : argv[i]);
        if (record) {
            record->is_callers = true;
        }
    }
}

/* Whatever Ruby did to prepare the call may have collected, and so may whatever it does next. The
 * second trial shows each dmark what the method left behind, even in the last call of a test. */
static VALUE method_intercept(const struct callee *callee, VALUE self, int argc, const VALUE *argv,
                              struct block *block) {
    struct callee stable = *callee;
    site_t site = (site_t)stable.method->body.function + 1;
    if (checker_is_listening()) {
        arguments_note(self, argc, argv);
        trial_consider(site, NULL, &self, 1);
    }
    uint32_t edits = checker.edits;
    VALUE result = invoker_for_arity(stable.method->arity)(&stable, self, argc, argv, block);
    dead_stack_clear();
    if (checker_is_listening() && checker.phase == PHASE_RUNNING) {
        if (record_if_object(result) && record_is_dead(record_of(result))) {
            dead_object_report(site, result, NULL);
        }
        if (checker.edits != edits) {
            trial_consider(site + 1, NULL, &result, 1);
        }
    }
    return result;
}

static method_invoke *invoker_choose(method_function function) {
    return checked_code_contains((uintptr_t)function) ? method_intercept : NULL;
}

void imports_intercept_methods(void) {
    invoker_override = invoker_choose;
}
