/* Instance variables, constants, class variables and globals, as the evaluator needs them.
 *
 * `@@name` is rb_cvar_get, rb_cvar_set and rb_cvar_defined on class_variable_base(cref), with
 * `warn` set for an assignment outside a method. `alias $a $b` is rb_alias_variable. */
#ifndef CORE_VARIABLE_VARIABLE_H
#define CORE_VARIABLE_VARIABLE_H

#include "core/dispatch/frame.h"
#include "core/table/table.h"

#pragma GCC visibility push(hidden)

/* Instance variables. */

/* Qundef if it is not set. */
VALUE ivar_lookup(VALUE object, ID name);

/* Sets it with no regard to frozenness or $SAFE. */
void ivar_store(VALUE object, ID name, VALUE value);

/* Removes it likewise, and returns its value or Qundef. */
VALUE ivar_delete(VALUE object, ID name);

/* The table of any object, or null. It is for reading: a store would need a barrier. */
st_table *ivar_table(VALUE object);

/* A snapshot of that table that is safe to walk while Ruby code runs: a hidden Array of Symbols,
 * each followed by its value. */
VALUE ivar_pairs(VALUE object);

/* Replaces the instance variables of `copy` with those of `original`. */
void ivar_copy_all(VALUE copy, VALUE original);

/* The iv_tbl of an object whose type has one, made if need be. */
st_table *ivar_table_ensure(VALUE object);

VALUE ivar_get_slow(VALUE object, ID name);
VALUE ivar_set_slow(VALUE object, ID name, VALUE value);
VALUE ivar_set_first(VALUE object, ID name, VALUE value);
VALUE ivar_set_new(VALUE object, ID name, VALUE value);

/* rb_ivar_get and rb_ivar_set, with the common case in line. */
static inline VALUE ivar_get(VALUE object, ID name) {
    if (LIKELY(has_type(object, T_OBJECT) && ROBJECT(object)->iv_tbl)) {
        const struct st_table_entry *entry = table_find_numeric(ROBJECT(object)->iv_tbl, name);
        if (LIKELY(entry)) {
            return entry->record;
        }
    }
    return ivar_get_slow(object, name);
}

static inline VALUE ivar_set(VALUE object, ID name, VALUE value) {
    if (UNLIKELY(SPECIAL_CONST_P(object) ||
                 (RBASIC(object)->flags & (T_MASK | FL_FREEZE)) != T_OBJECT ||
                 ruby_safe_level >= 4)) {
        return ivar_set_slow(object, name, value);
    }
    if (!ROBJECT(object)->iv_tbl) {
        return ivar_set_first(object, name, value);
    }
    struct st_table_entry *entry = table_find_numeric(ROBJECT(object)->iv_tbl, name);
    if (!entry) {
        return ivar_set_new(object, name, value);
    }
    gc_store(object, &entry->record, value);
    return value;
}

/* Constants. */

/* Never 0. It moves on whenever a lookup could give a new answer, and at every collection, so a
 * cache neither keeps its value and scope alive nor outlives them. */
extern uint64_t constant_serial;

static inline void constants_changed(void) {
    constant_serial++;
}

/* One place's memory of its last lookup. Zero is empty. The collector need not see it. */
struct constant_cache {
    uint64_t serial;
    VALUE scope;
    VALUE value;
};

VALUE constant_lexical_fill(struct constant_cache *cache, const struct cref *cref, ID name);
VALUE constant_scoped_fill(struct constant_cache *cache, VALUE scope, ID name);

/* `Name`, with autoload and const_missing. */
static inline VALUE constant_lexical(struct constant_cache *cache, const struct cref *cref,
                                     ID name) {
    if (LIKELY(cache->serial == constant_serial && cache->scope == (VALUE)cref)) {
        return cache->value;
    }
    return constant_lexical_fill(cache, cref, name);
}

/* `scope::Name`, likewise. TypeError unless `scope` is a class or module. `::Name` has the scope
 * rb_cObject. */
static inline VALUE constant_scoped(struct constant_cache *cache, VALUE scope, ID name) {
    if (LIKELY(cache->serial == constant_serial && cache->scope == scope)) {
        return cache->value;
    }
    return constant_scoped_fill(cache, scope, name);
}

/* `defined?(Name)`. `defined?(scope::Name)` is rb_const_defined_from. */
bool constant_lexical_defined(const struct cref *cref, ID name);

/* TypeError, "1 is not a class/module", unless it is one. It precedes the rb_const_set of
 * `scope::Name = value`. */
void constant_scope_check(VALUE scope);

/* How autoload reaches `require`. While `require` is null, autoloading raises LoadError. */
struct autoload_hooks {
    VALUE (*require)(VALUE feature, int safe_level); /* rb_require_safe */
    int (*provided)(const char *feature);            /* rb_provided: loaded, or being loaded */
};
extern struct autoload_hooks autoload_hooks;

/* Class variables. */

/* The class whose variables code in `cref` sees. */
VALUE class_variable_base(const struct cref *cref);

/* Globals. `$~`, `$_` and the like are ordinary entries with hooks, defined by their areas. */

/* The entry for a name, made if need be. It lasts as long as the process, and follows aliases. */
struct global *global_find(ID name);

VALUE global_get(struct global *global);
VALUE global_set(struct global *global, VALUE value); /* returns `value` */
bool global_is_defined(const struct global *global);

/* Within this folder. */

/* The hidden T_OBJECT that keeps the variables of an object with no iv_tbl. The first gives 0 if
 * there is none yet. */
VALUE generic_holder_find(VALUE object);
VALUE generic_holder_ensure(VALUE object);

/* constant_scope_check for the C API, which also takes a plain object. */
void variable_owner_check(VALUE owner);

/* Raises unless `module` may be given a new constant or class variable. */
void variable_check_settable(VALUE module, const char *action);

/* Adds to the numeric table `names` the keys of the iv_tbl of `module` that pass `test`. */
void variable_names_collect(st_table *names, VALUE module, int (*test)(ID));

/* Drops the request of an autoloaded constant that is being set or removed. */
void autoload_forget(VALUE module, ID name);

void constant_init(void);
void autoload_init(void);
void class_variable_init(void);
void global_init(void);

#pragma GCC visibility pop

#endif
