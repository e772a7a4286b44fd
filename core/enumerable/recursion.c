/* Noticing that an operation has come back to an object that it is already inside. */
#include "core/enumerable/element.h"

/* There is nothing to undo. The function's address tells these records from other cleanups. */
static void recursion_abandon(struct cleanup *cleanup) {
    (void)cleanup;
}

/* The search is as long as the data is deep, which the stack limits. */
static bool recursion_is_active(ID operation, VALUE object) {
    for (const struct cleanup *cleanup = running.cleanup; cleanup; cleanup = cleanup->previous) {
        if (cleanup->run == recursion_abandon) {
            const struct recursion *recursion = (const struct recursion *)cleanup;
            if (recursion->object == object && recursion->operation == operation) {
                return true;
            }
        }
    }
    return false;
}

static void recursion_push(struct recursion *recursion, ID operation, VALUE object) {
    stack_check();
    recursion->operation = operation;
    recursion->object = object;
    cleanup_push(&recursion->cleanup, recursion_abandon);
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
