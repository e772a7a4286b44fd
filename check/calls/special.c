/* Interceptors for the functions that imports.def cannot describe. */
#include "check/calls/access.h"
#include "check/calls/imports.h"
#include "check/faults/faults.h"
#include "check/trial/trial.h"
#include "check/trial/wrapper.h"
#include "core/table/table.h"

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
    struct import import = {name, count > 0 ? (unsigned)count + 1 : 1, traits};
    import_begin(&import, site, objects);
}

static VALUE intercept_funcall(VALUE receiver, ID name, int count, ...) {
    OBJECTS_GATHER(receiver, count);
    objects_announce("rb_funcall", COLLECTS | CALLS_RUBY, SITE, objects, count);
    const struct activation *activation = checker_is_listening() ? activation_running() : NULL;
    struct buffer_change change = buffer_change_begin(activation ? receiver : Qnil);
    VALUE inverse = ~rb_funcall2(receiver, name, count, objects + 1);
    buffer_change_end(activation, &change, RESIZES);
    /* These share their receiver's bytes on 1.8. */
    if (name == INTERN("dup") || name == INTERN("clone")) {
        string_note_sharing(~inverse);
    }
    dead_stack_clear();
    return ~inverse;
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

/* Defines `message`, from `format` and the variable arguments after it. */
#define MESSAGE_FORMAT(import, arguments, format)                                                  \
    char message[BUFSIZ];                                                                          \
    va_list list;                                                                                  \
    va_start(list, format);                                                                        \
    format_check(import_begin(import, SITE, arguments), format, list);                             \
    vsnprintf(message, sizeof message, format, list);                                              \
    va_end(list)

static void intercept_raise(VALUE klass, const char *format, ...) {
    static const struct import import = {"rb_raise", 1, CALLS_RUBY};
    MESSAGE_FORMAT(&import, &klass, format);
    rb_raise(klass, "%s", message);
}

static void intercept_warn(const char *format, ...) {
    static const struct import import = {"rb_warn", 0, CALLS_RUBY};
    MESSAGE_FORMAT(&import, NULL, format);
    rb_warn("%s", message);
}

static void intercept_warning(const char *format, ...) {
    static const struct import import = {"rb_warning", 0, CALLS_RUBY};
    MESSAGE_FORMAT(&import, NULL, format);
    rb_warning("%s", message);
}

/* Loads and stores of objects that are made for the extension, out of the probes' sight. */

/* A copy from C memory into an Array is a use of the objects. */
static void *intercept_memmove(void *to, const void *from, size_t size) {
    const struct import import = {"memmove", size > 0 ? 2 : 0, FOLLOWS | WRITES};
    const uintptr_t arguments[] = {(uintptr_t)to, (uintptr_t)from};
    struct activation *activation = import_begin(&import, SITE, arguments);
    VALUE owner = gc_buffer_is_managed(to) ? record_of((uintptr_t)to)->buffer.owner : 0;
    if (activation && (uintptr_t)from % sizeof(VALUE) == 0 && record_if_object(owner) &&
        BUILTIN_TYPE(owner) == T_ARRAY) {
        access_objects(activation, from, (long)(size / sizeof(VALUE)));
    }
    return size > 0 ? memmove(to, from, size) : to;
}

/* Null unless an object is at stake, since the table's own functions have to run again. */
static const VALUE *table_slot(st_table *table, st_data_t key, st_data_t record) {
    if (table_is_managed(table) || !record_if_object(record)) {
        return NULL;
    }
    const struct st_table_entry *entry = table_find(table, table_hash(table, key), key);
    return entry ? &entry->record : NULL;
}

static struct activation *table_store_begin(const char *name, site_t site, st_data_t key,
                                            st_data_t record) {
    const struct import import = {name, 2, COLLECTS};
    return import_begin(&import, site, (const uintptr_t[]){key, record});
}

static void table_store_end(struct activation *activation, site_t site, const VALUE *slot) {
    if (activation && slot) {
        activation_move_to(activation, site);
        slot_note_store(activation, slot);
        slot_settle();
    }
}

static int intercept_insert(st_table *table, st_data_t key, st_data_t record) {
    struct activation *activation = table_store_begin("st_insert", SITE, key, record);
    int was_present = st_insert(table, key, record);
    table_store_end(activation, SITE, table_slot(table, key, record));
    return was_present;
}

static void intercept_add_direct(st_table *table, st_data_t key, st_data_t record) {
    struct activation *activation = table_store_begin("st_add_direct", SITE, key, record);
    st_add_direct(table, key, record);
    table_store_end(activation, SITE, table_slot(table, key, record));
}

static int intercept_lookup(st_table *table, st_data_t key, st_data_t *record) {
    static const struct import import = {"st_lookup", 0, 0};
    int is_present = st_lookup(table, key, record);
    const VALUE *slot = is_present && record ? table_slot(table, key, *record) : NULL;
    struct activation *activation = slot ? import_begin(&import, SITE, NULL) : NULL;
    if (activation) {
        access_objects(activation, slot, 1);
    }
    return is_present;
}

/* Other signatures, and other meanings. */

static double intercept_strtod(const char *text, char **end) {
    static const struct import import = {"strtod", 1, FOLLOWS};
    import_begin(&import, SITE, (const uintptr_t[]){(uintptr_t)text});
    return strtod(text, end);
}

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

/* On 1.8 registering allocates first, so it can collect the object that it is called to keep. That
 * is let pass where it happens only once, as nearly every extension does it there. */
static void intercept_register(VALUE *address) {
    const struct activation *current = activation_running();
    bool is_once = checked_statics_contain((uintptr_t)address) || (current && current->is_init);
    const struct import import = {"rb_gc_register_address", 0, is_once ? 0 : COLLECTS};
    const struct activation *activation = import_begin(&import, SITE, NULL);
    if (activation && address) {
        slot_note_registration(activation, address);
    }
    rb_gc_register_address(address);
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
        {"memcpy", (any_function *)intercept_memmove},
        {"memmove", (any_function *)intercept_memmove},
        {"rb_ary_new3", (any_function *)intercept_ary_new3},
        {"rb_float_new", (any_function *)intercept_float_new},
        {"rb_funcall", (any_function *)intercept_funcall},
        {"rb_gc", (any_function *)intercept_gc},
        {"rb_gc_force_recycle", (any_function *)intercept_force_recycle},
        {"rb_gc_mark", (any_function *)intercept_mark},
        {"rb_gc_register_address", (any_function *)intercept_register},
        {"rb_global_variable", (any_function *)intercept_register},
        {"rb_gc_start", (any_function *)intercept_gc},
        {"rb_raise", (any_function *)intercept_raise},
        {"rb_warn", (any_function *)intercept_warn},
        {"rb_warning", (any_function *)intercept_warning},
        {"rb_yield_values", (any_function *)intercept_yield_values},
        {"read", (any_function *)intercept_read},
        {"snprintf", (any_function *)intercept_snprintf},
        {"sprintf", (any_function *)intercept_sprintf},
        {"st_add_direct", (any_function *)intercept_add_direct},
        {"st_insert", (any_function *)intercept_insert},
        {"st_lookup", (any_function *)intercept_lookup},
        {"strtod", (any_function *)intercept_strtod},
    };
    for (size_t i = 0; i < COUNT_OF(interceptors); i++) {
        if (strcmp(name, interceptors[i].name) == 0) {
            return interceptors[i].function;
        }
    }
    return NULL;
}
