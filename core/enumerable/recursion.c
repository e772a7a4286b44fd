/* Noticing that an operation has come back to an object that it is already inside.
 *
 * The records of the first few levels are simply searched, which allocates nothing. Deeper ones
 * share a table, so that a check takes constant time at any depth. All of it hangs from the stack,
 * and so an abandoned thread or enumerator leaves nothing behind. */
#include "core/enumerable/element.h"
#include "core/table/table.h"

enum {
    SHALLOW_LEVELS = 32
};

static void recursion_forget(struct cleanup *cleanup) {
    const struct recursion *recursion = (const struct recursion *)cleanup;
    if (!recursion->deep) {
        return;
    }
    struct st_table_entry *entry = table_find_numeric(recursion->deep, recursion->object);
    entry->record = (st_data_t)recursion->same_object;
    if (!entry->record) {
        table_remove(recursion->deep, entry);
    }
}

static const struct recursion *recursion_innermost(void) {
    const struct cleanup *cleanup = running.cleanup;
    while (cleanup && cleanup->run != recursion_forget) {
        cleanup = cleanup->previous;
    }
    return (const struct recursion *)cleanup;
}

/* The innermost of the deep records for `object`, or null. */
static const struct recursion *deep_find(const st_table *deep, VALUE object) {
    const struct st_table_entry *entry = deep ? table_find_numeric(deep, object) : NULL;
    return entry ? (const struct recursion *)entry->record : NULL;
}

static bool recursion_is_active(ID operation, VALUE object) {
    const struct recursion *innermost = recursion_innermost();
    for (const struct recursion *record = innermost; record; record = record->shallow) {
        if (record->object == object && record->operation == operation) {
            return true;
        }
    }
    for (const struct recursion *record = innermost ? deep_find(innermost->deep, object) : NULL;
         record; record = record->same_object) {
        if (record->operation == operation) {
            return true;
        }
    }
    return false;
}

static void recursion_push(struct recursion *recursion, ID operation, VALUE object) {
    stack_check();
    const struct recursion *outer = recursion_innermost();
    *recursion = (struct recursion){.operation = operation, .object = object};
    if (outer) {
        recursion->level = outer->level + 1;
        recursion->shallow = outer->deep ? outer->shallow : outer;
    }
    if (outer && recursion->level >= SHALLOW_LEVELS) {
        recursion->deep = outer->deep ? outer->deep : table_new_managed_numeric();
        recursion->same_object = deep_find(recursion->deep, object);
        table_insert_numeric(recursion->deep, object, (st_data_t)recursion);
    }
    cleanup_push(&recursion->cleanup, recursion_forget);
}

void recursion_leave(struct recursion *recursion) {
    cleanup_pop(&recursion->cleanup);
    recursion_forget(&recursion->cleanup);
}

bool recursion_enter(struct recursion *recursion, ID operation, VALUE object) {
    if (recursion_is_active(operation, object)) {
        return false;
    }
    recursion_push(recursion, operation, object);
    return true;
}

/* Ruby code such as pp lists the ids of what it is printing in a variable of the thread. */
static bool is_printed_by_ruby(VALUE object) {
    VALUE ids = rb_thread_local_aref(rb_thread_current(), INTERN("__inspect_key__"));
    return has_type(ids, T_ARRAY) && RARRAY_LEN(ids) > 0 &&
           RTEST(rb_ary_includes(ids, rb_obj_id(object)));
}

VALUE rb_inspecting_p(VALUE object) {
    return boolean(recursion_is_active(RECURSION_TEXT, object) || is_printed_by_ruby(object));
}

VALUE rb_protect_inspect(VALUE (*body)(VALUE, VALUE), VALUE object, VALUE data) {
    struct recursion recursion;
    recursion_push(&recursion, RECURSION_TEXT, object);
    VALUE result = body(object, data);
    recursion_leave(&recursion);
    return result;
}

VALUE rb_exec_recursive(VALUE (*body)(VALUE, VALUE, int), VALUE object, VALUE data) {
    struct recursion recursion;
    if (!recursion_enter(&recursion, rb_frame_this_func(), object)) {
        return body(object, data, (int)Qtrue);
    }
    VALUE result = body(object, data, (int)Qfalse);
    recursion_leave(&recursion);
    return result;
}
