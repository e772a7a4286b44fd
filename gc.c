/* Ruby's view of the heap: making objects, buffers and memory, marking, and asking to collect. */
#include "gc.h"

#include "core/boot.h"
#include "core/dispatch/unwind.h"
#include "core/gc/internal.h"
#include "core/gc/spares.h"
#include "core/undeclared.h"
#include "core/variable/variable.h"
#include "st.h"

#include <pthread.h>
#include <unistd.h>

_Static_assert(sizeof(struct RClass) == HEAP_OBJECT_SIZE &&
                   sizeof(struct RString) == HEAP_OBJECT_SIZE &&
                   sizeof(struct RArray) == HEAP_OBJECT_SIZE &&
                   sizeof(struct RHash) == HEAP_OBJECT_SIZE &&
                   sizeof(struct RData) == HEAP_OBJECT_SIZE,
               "every object fills one cell");
_Static_assert(offsetof(struct RObject, iv_tbl) == offsetof(struct RClass, iv_tbl),
               "extensions read any object's iv_tbl through RCLASS");

/* Tracing a container with more elements than this costs more than keeping a stored object for one
 * collection too many. */
enum {
    LARGE_CONTAINER = 128
};

/* Objects. */

VALUE rb_newobj(void) {
    VALUE object = gc_object_new(0, 0);
    RBASIC(object)->flags = 0;
    return (VALUE)rbshim_expose(object);
}

void *rbshim_expose(VALUE object) {
    heap_object_set((void *)object, HEAP_UNPROTECTED | HEAP_TRACKED);
    return (void *)object;
}

static bool is_class_type(unsigned long flags) {
    unsigned long type = flags & T_MASK;
    return type == T_CLASS || type == T_MODULE || type == T_ICLASS;
}

void rbshim_object_setup(VALUE object, VALUE klass, unsigned long flags) {
    struct RBasic *basic = rbshim_expose(object);
    bool becomes_class = is_class_type(flags) && !is_class_type(basic->flags);
    *basic = (struct RBasic){flags | (ruby_safe_level >= 3 ? FL_TAINT : 0), klass};
    if (becomes_class) {
        classes_add(object);
    }
}

VALUE gc_class_new(VALUE klass, unsigned long flags) {
    VALUE object = gc_object_new(klass, flags);
    classes_add(object);
    return object;
}

static VALUE data_new(VALUE klass, void *data, RUBY_DATA_FUNC mark, RUBY_DATA_FUNC release) {
    VALUE object = gc_object_new(klass, T_DATA);
    RDATA(object)->dmark = mark;
    RDATA(object)->dfree = release;
    RDATA(object)->data = data;
    return object;
}

VALUE rb_data_object_alloc(VALUE klass, void *data, RUBY_DATA_FUNC mark, RUBY_DATA_FUNC release) {
    if (klass && !has_type(klass, T_CLASS)) {
        Check_Type(klass, T_CLASS);
    }
    deferred_run_if_overdue();
    /* The wrapped memory may have come from plain malloc, which is counted but cannot collect. */
    if (heap_statistics.malloc_bytes >= heap_settings.malloc_limit) {
        heap_before_malloc(0);
    }
    VALUE object = data_new(klass, data, mark, release);
    heap_object_init((void *)object, mark ? HEAP_TRACKED | HEAP_UNPROTECTED : HEAP_TRACKED);
    return object;
}

struct orphan {
    struct cleanup cleanup;
    void *data;
};

static void orphan_free(struct cleanup *cleanup) {
    xfree(((struct orphan *)cleanup)->data);
}

VALUE rbshim_data_adopt(VALUE klass, void *data, RUBY_DATA_FUNC mark, RUBY_DATA_FUNC release) {
    struct orphan orphan = {.data = data};
    cleanup_push(&orphan.cleanup, orphan_free);
    VALUE object = rb_data_object_alloc(klass, data, mark, release);
    cleanup_pop(&orphan.cleanup);
    return object;
}

VALUE gc_data_new_protected(VALUE klass, size_t size, RUBY_DATA_FUNC mark) {
    return data_new(klass, memset(gc_buffer_new(size), 0, size), mark, NULL);
}

VALUE gc_data_new(VALUE klass, size_t size, RUBY_DATA_FUNC mark) {
    VALUE object = gc_data_new_protected(klass, size, mark);
    if (mark) {
        heap_object_init((void *)object, HEAP_UNPROTECTED);
    }
    return object;
}

void gc_track_death(VALUE object) {
    heap_object_set((void *)object, HEAP_TRACKED);
}

void gc_pin(VALUE object) {
    heap_object_set((void *)object, HEAP_PINNED);
}

/* The cell is reused only once nothing refers to it, so a later use reads a blank object and not
 * a stranger. As in 1.8, no dfree runs. */
void rb_gc_force_recycle(VALUE object) {
    if (heap_is_object(object) && BUILTIN_TYPE(object) != T_DEFERRED) {
        if (FL_TEST(object, FL_EXIVAR)) {
            rb_free_generic_ivar(object);
        }
        finalizers_remove(object);
        *RBASIC(object) = (struct RBasic){0};
    }
}

/* Barriers. */

static bool container_is_large(VALUE owner) {
    switch (BUILTIN_TYPE(owner)) {
    case T_ARRAY:
        return RARRAY_LEN(owner) > LARGE_CONTAINER;
    case T_HASH:
        return RHASH_TBL(owner) && RHASH_TBL(owner)->num_bins > LARGE_CONTAINER;
    default:
        return false;
    }
}

void gc_write_barrier_slow(VALUE owner, VALUE value) {
    if (BUILTIN_TYPE(owner) == T_ICLASS) {
        /* The table is its module's, and tracing the iclass would not look there. */
        heap_promote((void *)value);
    } else if (container_is_large(owner)) {
        heap_barrier_large((void *)owner, (void *)value);
    } else {
        heap_barrier((void *)owner, (void *)value);
    }
}

void gc_write_barrier_range(VALUE owner, const VALUE *values, long count) {
    if (!heap_is_marked((void *)owner)) {
        return;
    }
    for (long i = 0; i < count; i++) {
        if (!SPECIAL_CONST_P(values[i])) {
            gc_write_barrier_slow(owner, values[i]);
        }
    }
}

void gc_remember(VALUE owner) {
    heap_remember((void *)owner);
}

/* Buffers. */

void *gc_buffer_resize(VALUE owner, void *buffer, size_t kept, size_t size) {
    void *resized = gc_buffer_new(size);
    if (buffer) {
        memcpy(resized, buffer, kept < size ? kept : size);
        gc_buffer_release(buffer);
    }
    gc_buffer_attach((void *)owner, resized);
    return resized;
}

void gc_buffer_release(void *buffer) {
    if (gc_buffer_is_managed(buffer)) {
        heap_buffer_release(buffer);
    } else {
        free(buffer);
    }
}

/* Memory outside the heap. */

/* An extension that frees or reallocates one of our buffers is about to put memory of its own in
 * some object. There is no telling which, so from now on each dead object is examined. */
static void buffer_hand_over(void) {
    heap_settings.track_all = true;
}

void *memory_reallocate(void *memory, size_t size) {
    if (!gc_buffer_is_managed(memory)) {
        return realloc(memory, size);
    }
    buffer_hand_over();
    size_t old_size = heap_buffer_remaining(memory);
    void *copy = malloc(size);
    return copy ? memcpy(copy, memory, old_size < size ? old_size : size) : NULL;
}

static __attribute__((noinline)) void *memory_retry(void *memory, size_t size) {
    heap_collect(HEAP_FULL, HEAP_CAUSE_NO_MEMORY);
    gc_run_deferred();
    void *result = memory_reallocate(memory, size);
    if (!result) {
        rb_memerror();
    }
    return result;
}

static size_t memory_announce(long size, const char *complaint) {
    if (size < 0) {
        rb_raise(rb_eNoMemError, "%s", complaint);
    }
    heap_before_malloc((size_t)size);
    return size > 0 ? (size_t)size : 1;
}

void *ruby_xmalloc(long size) {
    size_t bytes = memory_announce(size, "negative allocation size (or too big)");
    void *memory = spare_take(bytes);
    if (!memory) {
        memory = malloc(bytes);
    }
    return memory ? memory : memory_retry(NULL, bytes);
}

void *ruby_xcalloc(long count, long size) {
    long total;
    if (__builtin_mul_overflow(count, size, &total)) {
        total = -1;
    }
    return memset(ruby_xmalloc(total), 0, (size_t)total);
}

void *ruby_xrealloc(void *memory, long size) {
    size_t bytes = memory_announce(size, "negative re-allocation size");
    void *result = memory_reallocate(memory, bytes);
    return result ? result : memory_retry(memory, bytes);
}

void ruby_xfree(void *memory) {
    if (UNLIKELY(gc_buffer_is_managed(memory))) {
        buffer_hand_over();
    } else {
        free(memory);
    }
}

/* Marking. */

void rb_gc_mark(VALUE object) {
    heap_mark_object(object);
}

void rb_gc_mark_maybe(VALUE word) {
    heap_mark_object(word);
}

void rb_gc_mark_locations(VALUE *start, VALUE *end) {
    for (const VALUE *word = start; word < end; word++) {
        heap_mark_object(*word);
    }
}

void rb_mark_tbl(st_table *values) {
    table_mark(values, TABLE_RECORDS);
}

void rb_mark_set(st_table *keys) {
    table_mark(keys, TABLE_KEYS);
}

void rb_mark_hash(st_table *keys_and_values) {
    table_mark(keys_and_values, TABLE_KEYS | TABLE_RECORDS);
}

void gc_mark_stack(const void *low, const void *high) {
    heap_mark_ambiguous_range(low, high);
}

/* Collecting. */

void rb_gc(void) {
    heap_collect(HEAP_FULL, HEAP_CAUSE_REQUEST);
    gc_run_deferred();
}

VALUE rb_gc_start(void) {
    rb_gc();
    return Qnil;
}

static VALUE disabled_exchange(bool disabled) {
    bool was_disabled = heap_settings.disabled;
    heap_settings.disabled = disabled;
    return boolean(was_disabled);
}

VALUE rb_gc_enable(void) {
    return disabled_exchange(false);
}

VALUE rb_gc_disable(void) {
    return disabled_exchange(true);
}

int rb_during_gc(void) {
    return heap_is_collecting();
}

/* The stack. */

const void *gc_stack_base(void) {
    return heap_stack_base;
}

void gc_set_stack_base(const void *base) {
    heap_stack_base = base;
}

/* The whole stack of the calling thread is scanned, wherever an embedder says that it starts. */
static const void *native_stack_base(void) {
    /* Asking pthreads about the first thread means reading /proc, which doubles start-up time. */
    extern void *__libc_stack_end;
    pthread_attr_t attributes;
    if (gettid() == getpid() || pthread_getattr_np(pthread_self(), &attributes) != 0) {
        return __libc_stack_end;
    }
    void *low;
    size_t size;
    pthread_attr_getstack(&attributes, &low, &size);
    pthread_attr_destroy(&attributes);
    return (char *)low + size;
}

void ruby_init_stack(VALUE *address) {
    (void)address;
}

void Init_stack(VALUE *address) {
    (void)address;
}

/* The collector's client. */

static void marking_ended(enum heap_kind kind) {
    if (kind >= HEAP_FULL) {
        classes_drop_unmarked();
    }
    constants_changed();
    spares_free();
}

static void collection_ended(const struct heap_report *report) {
    if (report->cause == HEAP_CAUSE_REQUEST || report->cause == HEAP_CAUSE_NO_MEMORY) {
        spares_free();
    }
    deferred_schedule();
    collection_log(report);
}

static unsigned long flags_if_object(const void *pointer) {
    return heap_is_object((VALUE)pointer) ? RBASIC(pointer)->flags : 0;
}

static void corruption_report(const char *problem, const void *object, const void *referent) {
    rb_bug("heap verification failed: %s (object %p, type 0x%02lx; referent %p, type 0x%02lx)",
           problem, object, flags_if_object(object) & T_MASK, referent,
           flags_if_object(referent) & T_MASK);
}

void gc_init(void) {
    static const struct heap_client client = {
        .mark_roots = roots_mark,
        .trace = object_trace,
        .marked = marking_ended,
        .release = object_release,
        .finished = collection_ended,
        .out_of_memory = rb_memerror,
        .corrupted = corruption_report,
    };
    heap_init(&client);
    heap_stack_base = native_stack_base();
    /* Start-up makes no garbage to speak of. object_space_init, which comes last, ends this. */
    heap_settings.disabled = true;
}
