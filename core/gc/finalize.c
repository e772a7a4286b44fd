/* The death of an object: freeing what it owns outside the heap, then dfree and finalizers.
 *
 * Those two may allocate and call Ruby, so they cannot run during a collection. Until the next safe
 * point the object keeps its cell as a T_DEFERRED, laid out as an RData and queued through `klass`.
 * The queue is last in, first out, which like 1.8 tends to free a child before its parent.
 */
#include "core/gc/internal.h"
#include "core/gc/spares.h"
#include "core/table/table.h"
#include "re.h"
#include "rubyio.h"
#include "rubysig.h"

static struct RData *deferred;
static bool is_running;
static bool is_scheduled;
static bool is_overdue;

/* From an object's address to a hidden Array: each callable, followed by its $SAFE level. */
static st_table *finalizers;

/* Releasing. */

static void foreign_free(void *memory) {
    if (!gc_buffer_is_managed(memory)) {
        free(memory);
    }
}

static void foreign_table_free(st_table *table) {
    if (table && !table_is_managed(table)) {
        st_free_table(table);
    }
}

static void match_release(const struct RMatch *match) {
    if (match->regs) {
        foreign_free(match->regs->beg);
        foreign_free(match->regs->end);
        foreign_free(match->regs);
    }
}

static void regexp_release(const struct RRegexp *regexp) {
    if (regexp->ptr) {
        re_free_pattern(regexp->ptr);
    }
    foreign_free(regexp->str);
}

static void file_finalize(void *file) {
    rb_io_fptr_finalize(file);
    xfree(file);
}

static bool frees_only(RUBY_DATA_FUNC release) {
    return (intptr_t)release == -1 || release == ruby_xfree || release == library_free ||
           release == free;
}

/* Frees what can be freed during a collection, and returns the call that is left, if any. The
 * tables of a class are never freed: extensions share them between classes. */
static struct RData contents_release(VALUE object) {
    bool owns_elements = !(RBASIC(object)->flags & ELTS_SHARED);
    switch (BUILTIN_TYPE(object)) {
    case T_DATA:
        if (!frees_only(RDATA(object)->dfree)) {
            return *RDATA(object);
        }
        if (!gc_buffer_is_managed(DATA_PTR(object))) {
            spare_give(DATA_PTR(object));
        }
        break;
    case T_FILE:
        return (struct RData){.dfree = file_finalize, .data = RFILE(object)->fptr};
    case T_STRING:
        foreign_free(owns_elements ? RSTRING_PTR(object) : NULL);
        break;
    case T_ARRAY:
        foreign_free(owns_elements ? RARRAY_PTR(object) : NULL);
        break;
    case T_STRUCT:
        foreign_free(RSTRUCT_PTR(object));
        break;
    case T_BIGNUM:
        foreign_free(RBIGNUM_DIGITS(object));
        break;
    case T_OBJECT:
        foreign_table_free(ROBJECT(object)->iv_tbl);
        break;
    case T_HASH:
        foreign_table_free(RHASH_TBL(object));
        break;
    case T_REGEXP:
        regexp_release(RREGEXP(object));
        break;
    case T_MATCH:
        match_release(RMATCH(object));
        break;
    default:
        break;
    }
    return (struct RData){0};
}

bool object_release(void *object) {
    unsigned long flags = RBASIC(object)->flags;
    if ((flags & T_MASK) >= T_DEFERRED) {
        return (flags & T_MASK) != T_DEFERRED;
    }
    if (flags & FL_EXIVAR) {
        rb_free_generic_ivar((VALUE)object);
    }
    struct RData rest = contents_release((VALUE)object);
    if (!(rest.dfree && rest.data) && !(flags & FL_FINALIZE)) {
        RBASIC(object)->flags = 0;
        return true;
    }
    rest.basic = (struct RBasic){T_DEFERRED | (flags & FL_FINALIZE), (VALUE)deferred};
    deferred = object;
    *deferred = rest;
    return false;
}

/* Finalizers. */

void finalizers_mark(void) {
    table_mark(finalizers, TABLE_RECORDS);
}

/* The object's list, or nil. */
static VALUE finalizers_of(VALUE object) {
    struct st_table_entry *entry = finalizers ? table_find_numeric(finalizers, object) : NULL;
    return entry ? entry->record : Qnil;
}

static VALUE finalizers_take(VALUE object) {
    st_data_t list = Qnil;
    if (finalizers && FL_TEST(object, FL_FINALIZE)) {
        FL_UNSET(object, FL_FINALIZE);
        st_delete(finalizers, &object, &list);
    }
    return RTEST(list) ? list : Qnil;
}

void finalizers_remove(VALUE object) {
    finalizers_take(object);
}

static VALUE finalizers_ensure(VALUE object) {
    VALUE list = finalizers_of(object);
    if (NIL_P(list)) {
        if (!finalizers) {
            finalizers = st_init_numtable();
        }
        list = rb_ary_new();
        RBASIC(list)->klass = 0;
        st_add_direct(finalizers, object, list);
    }
    heap_object_set((void *)object, HEAP_TRACKED | HEAP_PINNED);
    FL_SET(object, FL_FINALIZE);
    return list;
}

void finalizer_add(VALUE object, VALUE callable) {
    rb_ary_concat(finalizers_ensure(object), rb_assoc_new(callable, INT2FIX(ruby_safe_level)));
}

void rb_gc_copy_finalizer(VALUE copy, VALUE original) {
    VALUE list = FL_TEST(original, FL_FINALIZE) ? finalizers_of(original) : Qnil;
    if (!NIL_P(list)) {
        rb_ary_concat(finalizers_ensure(copy), list);
    }
}

struct finalizer_call {
    VALUE callable;
    int safe_level;
    VALUE object_id;
};

static VALUE finalizer_call(VALUE pointer) {
    const struct finalizer_call *call = (const struct finalizer_call *)pointer;
    return rb_eval_cmd(call->callable, rb_ary_new3(1, call->object_id), call->safe_level);
}

/* What a finalizer raises is dropped, as in 1.8. */
static void finalizers_run(VALUE object) {
    VALUE list = finalizers_take(object);
    for (long i = 0; !NIL_P(list) && i < RARRAY_LEN(list); i += 2) {
        struct finalizer_call call = {
            rb_ary_entry(list, i), (int)FIX2LONG(rb_ary_entry(list, i + 1)), object | FIXNUM_FLAG};
        int state;
        rb_protect(finalizer_call, (VALUE)&call, &state);
    }
}

/* The queue. */

static VALUE deferred_drain(VALUE unused) {
    (void)unused;
    while (deferred) {
        struct RData *corpse = deferred;
        struct RData call = *corpse;
        deferred = (struct RData *)call.basic.klass;
        *corpse = (struct RData){.basic.flags = call.basic.flags & FL_FINALIZE};
        if (call.dfree && call.data) {
            call.dfree(call.data);
        }
        finalizers_run((VALUE)corpse);
    }
    return Qnil;
}

/* Runs `body` to its end, starting it again after each exception, and without disturbing the code
 * that it interrupts. */
static void run_unnoticed(VALUE (*body)(VALUE)) {
    int saved_errno = errno;
    int was_critical = rb_thread_critical;
    VALUE error = ruby_errinfo;
    is_running = true;
    rb_thread_critical = (int)Qtrue;
    int state;
    do {
        rb_protect(body, Qnil, &state);
    } while (state != 0);
    rb_thread_critical = was_critical;
    is_running = false;
    ruby_errinfo = error;
    errno = saved_errno;
}

void gc_run_deferred(void) {
    if (deferred && !is_running && !heap_is_collecting()) {
        run_unnoticed(deferred_drain);
        is_scheduled = false;
        is_overdue = false;
    }
}

void rb_gc_finalize_deferred(void) {
    gc_run_deferred();
}

void deferred_schedule(void) {
    if (deferred) {
        is_overdue = is_scheduled;
        is_scheduled = true;
        rb_thread_pending = 1;
    }
}

void deferred_run_if_overdue(void) {
    if (UNLIKELY(is_overdue)) {
        gc_run_deferred();
    }
}

/* Exit. */

static VALUE finalizers_drain(VALUE unused) {
    struct st_table_entry *entry;
    deferred_drain(unused);
    while (finalizers && (entry = table_first(finalizers, Qundef))) {
        /* An extension may have overwritten the flags. */
        FL_SET(entry->key, FL_FINALIZE);
        finalizers_run(entry->key);
    }
    return Qnil;
}

/* Each object stays whole until its own turn, because one dfree may look at another object. */
static void resource_list(void *object, void *list) {
    bool is_file = BUILTIN_TYPE(object) == T_FILE && RFILE(object)->fptr;
    bool is_data = BUILTIN_TYPE(object) == T_DATA && RDATA(object)->dfree &&
                   !frees_only(RDATA(object)->dfree) && RBASIC(object)->klass != rb_cThread;
    if (is_file || is_data) {
        struct RArray *resources = list;
        if (resources->len < resources->aux.capa) {
            resources->ptr[resources->len] = (VALUE)object;
        }
        resources->len++;
    }
}

static struct RArray exit_resources;

static VALUE resources_drain(VALUE unused) {
    (void)unused;
    while (exit_resources.len > 0) {
        VALUE object = exit_resources.ptr[--exit_resources.len];
        if (BUILTIN_TYPE(object) == T_FILE) {
            rb_io_fptr_finalize(RFILE(object)->fptr);
        } else if (BUILTIN_TYPE(object) == T_DATA && DATA_PTR(object) && RDATA(object)->dfree) {
            struct RData call = *RDATA(object);
            RDATA(object)->dmark = NULL;
            RDATA(object)->dfree = NULL;
            call.dfree(call.data);
        }
    }
    return Qnil;
}

void rb_gc_call_finalizer_at_exit(void) {
    run_unnoticed(finalizers_drain);

    /* A dmark must not meet data that another object's dfree has freed. */
    rb_gc_disable();
    exit_resources = (struct RArray){0};
    heap_each_object(resource_list, &exit_resources);
    long count = exit_resources.len;
    exit_resources = (struct RArray){.aux.capa = count, .ptr = calloc(count + 1, sizeof(VALUE))};
    if (exit_resources.ptr) {
        heap_each_object(resource_list, &exit_resources);
        run_unnoticed(resources_drain);
        free(exit_resources.ptr);
    }
}
