/* Interceptors for the functions that imports.def cannot describe. */
#include "check/calls/access.h"
#include "check/calls/imports.h"
#include "check/faults/faults.h"
#include "check/trial/trial.h"
#include "check/trial/wrapper.h"

#include <printf.h>
#include <stdarg.h>
#include <unistd.h>

#define SITE ((site_t)__builtin_return_address(0))

enum {
    FORMAT_ARGUMENTS = 32
};

/* Variable numbers of objects. */

static void objects_gather(VALUE *objects, long count, va_list list) {
    for (long i = 0; i < count; i++) {
        objects[i] = va_arg(list, VALUE);
    }
}

/* Defines `objects`: the word `first`, and then `count` variable arguments. */
#define OBJECTS_GATHER(first, count)                                                               \
    VALUE *objects = ALLOCA_N(VALUE, (count) > 0 ? (count) + 1 : 1);                               \
    va_list list;                                                                                  \
    va_start(list, count);                                                                         \
    objects[0] = first;                                                                            \
    objects_gather(objects + 1, count, list);                                                      \
    va_end(list)

static void objects_announce(const char *name, unsigned traits, site_t site, const VALUE *objects,
                             long count) {
    struct import import = {name, count > 0 ? (unsigned)count + 1 : 1, traits | KEEPS_ONLY};
    import_begin(&import, site, objects);
}

static VALUE intercept_funcall(VALUE receiver, ID name, int count, ...) {
    OBJECTS_GATHER(receiver, count);
    objects_announce("rb_funcall", COLLECTS | CALLS_RUBY, SITE, objects, count);
    VALUE result = rb_funcall2(receiver, name, count, objects + 1);
    /* These share their receiver's bytes on 1.8. */
    if ((name == INTERN("dup") || name == INTERN("clone")) && record_if_object(result)) {
        record_of(result)->object.made = 0;
    }
    return result;
}

static VALUE intercept_ary_new3(long count, ...) {
    OBJECTS_GATHER(Qnil, count);
    objects_announce("rb_ary_new3", COLLECTS, SITE, objects, count);
    return rb_ary_new4(count, objects + 1);
}

static VALUE intercept_yield_values(int count, ...) {
    OBJECTS_GATHER(Qnil, count);
    objects_announce("rb_yield_values", COLLECTS | CALLS_RUBY, SITE, objects, count);
    return count > 0 ? rb_yield_splat(rb_ary_new4(count, objects + 1)) : rb_yield_values(0);
}

/* Formats. */

static void format_check(struct activation *activation, const char *format, va_list original) {
    int types[FORMAT_ARGUMENTS];
    size_t count = parse_printf_format(format, FORMAT_ARGUMENTS, types);
    va_list list;
    va_copy(list, original);
    for (size_t i = 0; activation && i < count && i < FORMAT_ARGUMENTS; i++) {
        if (types[i] == (PA_DOUBLE | PA_FLAG_LONG_DOUBLE)) {
            break;
        }
        if (types[i] == PA_DOUBLE) {
            (void)va_arg(list, double);
            continue;
        }
        uintptr_t word = va_arg(list, uintptr_t);
        if (types[i] == PA_STRING) {
            access_memory(activation, word, false);
        }
    }
    va_end(list);
}

/* A `size` of SIZE_MAX is sprintf's. */
static int format_print(site_t site, char *text, size_t size, const char *format, va_list list) {
    const struct import import = {"snprintf", size > 0, WRITES};
    format_check(import_begin(&import, site, (const uintptr_t[]){(uintptr_t)text}), format, list);
    return size == SIZE_MAX ? vsprintf(text, format, list) : vsnprintf(text, size, format, list);
}

static int intercept_sprintf(char *text, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int length = format_print(SITE, text, SIZE_MAX, format, list);
    va_end(list);
    return length;
}

static int intercept_snprintf(char *text, size_t size, const char *format, ...) {
    va_list list;
    va_start(list, format);
    int length = format_print(SITE, text, size, format, list);
    va_end(list);
    return length;
}

static void intercept_raise(VALUE klass, const char *format, ...) {
    static const struct import import = {"rb_raise", 1, CALLS_RUBY};
    char message[BUFSIZ];
    va_list list;
    va_start(list, format);
    format_check(import_begin(&import, SITE, &klass), format, list);
    vsnprintf(message, sizeof message, format, list);
    va_end(list);
    rb_raise(klass, "%s", message);
}

/* Other signatures, and other meanings. */

static ssize_t intercept_read(int descriptor, void *bytes, size_t size) {
    static const struct import import = {"read", 1, WRITES};
    import_begin(&import, SITE, (const uintptr_t[]){(uintptr_t)bytes});
    return read(descriptor, bytes, size);
}

static VALUE intercept_float_new(double value) {
    static const struct import import = {"rb_float_new", 0, COLLECTS};
    import_begin(&import, SITE, NULL);
    return rb_float_new(value);
}

static VALUE intercept_gc(void) {
    static const struct import import = {"rb_gc", 0, COLLECTS};
    trial_request();
    import_begin(&import, SITE, NULL);
    return rb_gc_start();
}

static void intercept_mark(VALUE object) {
    static const struct import import = {"rb_gc_mark", 0, 0};
    struct activation *activation = import_begin(&import, SITE, NULL);
    if (activation && checker.phase == PHASE_MARKING) {
        mark_check(activation, object);
    }
    rb_gc_mark(object);
}

/* The object stays whole, like any other that dies here. */
static void intercept_force_recycle(VALUE object) {
    static const struct import import = {"rb_gc_force_recycle", 0, 0};
    struct record *record = record_if_object(object);
    if (!import_begin(&import, SITE, NULL) || !record) {
        rb_gc_force_recycle(object);
        return;
    }
    record->is_recycled = true;
    wrapper_disarm(object);
}

any_function *special_interceptor(const char *name) {
    static const struct {
        const char *name;
        any_function *function;
    } interceptors[] = {
        {"rb_ary_new3", (any_function *)intercept_ary_new3},
        {"rb_float_new", (any_function *)intercept_float_new},
        {"rb_funcall", (any_function *)intercept_funcall},
        {"rb_gc", (any_function *)intercept_gc},
        {"rb_gc_force_recycle", (any_function *)intercept_force_recycle},
        {"rb_gc_mark", (any_function *)intercept_mark},
        {"rb_gc_start", (any_function *)intercept_gc},
        {"rb_raise", (any_function *)intercept_raise},
        {"rb_yield_values", (any_function *)intercept_yield_values},
        {"read", (any_function *)intercept_read},
        {"snprintf", (any_function *)intercept_snprintf},
        {"sprintf", (any_function *)intercept_sprintf},
    };
    for (size_t i = 0; i < COUNT_OF(interceptors); i++) {
        if (strcmp(name, interceptors[i].name) == 0) {
            return interceptors[i].function;
        }
    }
    return NULL;
}
