/* Searching the ancestors for a method, and knowing when the answers have gone stale.
 *
 * Moving the serial on is cheap, but every call site then has to search again. Most definitions
 * cannot affect any cached answer: they are in a new class, or have a new name. So each search
 * stamps its name, and each table it reads, with the serial. A change matters only if its name and
 * its table both carry the current stamp. Stamps are found by hashing, and a collision costs just
 * a needless clearing. They are for tables and not classes, since extensions share tables. */
#include "core/dispatch/internal.h"
#include "core/dispatch/trace.h"
#include "core/table/table.h"
#include "core/variable/variable.h"

enum {
    STAMP_BITS = 12
};

struct method_cache_entry method_cache[METHOD_CACHE_SIZE];
uint64_t method_serial = 1;

static uint32_t table_stamps[1 << STAMP_BITS];
static uint32_t name_stamps[1 << STAMP_BITS];

static size_t stamp_index(uint64_t key) {
    return (key * UINT64_C(0x9e3779b97f4a7c15)) >> (64 - STAMP_BITS);
}

static uint32_t *table_stamp(VALUE klass) {
    return &table_stamps[stamp_index((uintptr_t)RCLASS(klass)->m_tbl)];
}

static bool is_current(const uint32_t *stamp) {
    return *stamp == (uint32_t)method_serial;
}

/* Whoever calls this may have changed `super`, which constants follow too. */
void rb_clear_cache(void) {
    method_serial++;
    constants_changed();
}

void rb_clear_cache_by_class(VALUE klass) {
    if (is_current(table_stamp(klass))) {
        rb_clear_cache();
    }
}

void method_cache_forget(VALUE klass, ID name) {
    if (is_current(&name_stamps[stamp_index(name)]) && is_current(table_stamp(klass))) {
        method_serial++;
    }
}

const struct method *method_own(VALUE klass, ID name) {
    const st_table *table = RCLASS(klass)->m_tbl;
    const struct st_table_entry *entry = table ? table_find_numeric(table, name) : NULL;
    return entry ? method_of(entry->record) : NULL;
}

/* The entry in the table of `klass` or of its nearest ancestor. */
static const struct method *method_search(VALUE klass, ID name, VALUE *holder) {
    for (; klass; klass = RCLASS(klass)->super) {
        const struct method *method = method_own(klass, name);
        *table_stamp(klass) = (uint32_t)method_serial;
        if (method) {
            *holder = klass;
            return method;
        }
    }
    return NULL;
}

VALUE method_owner_within(VALUE klass, VALUE module) {
    for (; klass; klass = RCLASS(klass)->super) {
        if (RCLASS(klass)->m_tbl == RCLASS(module)->m_tbl) {
            return klass;
        }
    }
    return module;
}

/* Follows visibility changes and aliases to the method that does the work. */
static struct callee resolve(VALUE klass, ID name, const struct method *method, VALUE owner) {
    while (method && method->kind == METHOD_INHERITED) {
        method = method_search(RCLASS(owner)->super, name, &owner);
        if (!method && BUILTIN_TYPE(klass) == T_MODULE) {
            klass = rb_cObject;
            method = method_search(klass, name, &owner);
        }
    }
    if (!method || method->kind == METHOD_UNDEFINED) {
        return (struct callee){NULL, 0, name};
    }
    if (method->kind == METHOD_ALIAS) {
        owner = method_owner_within(owner, method->context);
        method = method_of(method->body.object);
    }
    return (struct callee){method, owner, name};
}

const struct method_cache_entry *method_cache_fill(struct method_cache_entry *entry, VALUE klass,
                                                   ID name) {
    VALUE holder = 0;
    const struct method *method = method_search(klass, name, &holder);
    name_stamps[stamp_index(name)] = (uint32_t)method_serial;
    *entry = (struct method_cache_entry){
        .klass = klass,
        .serial = method_serial,
        .callee = resolve(klass, name, method, holder),
        .visibility = method ? method->visibility : VISIBILITY_PUBLIC,
        .holder = holder,
    };
    trace_watch_method(entry->callee.method);
    return entry;
}

int rb_method_boundp(VALUE klass, ID name, int exclude_private) {
    const struct method_cache_entry *found = method_find(klass, name);
    bool hidden = exclude_private && found->visibility == VISIBILITY_PRIVATE;
    return (int)boolean(found->callee.method && !hidden);
}
