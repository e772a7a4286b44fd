/* The GC and ObjectSpace modules. */
#include "core/boot.h"
#include "core/gc/internal.h"
#include "core/symbol/symbol.h"

VALUE rb_mGC;

/* GC. */

static VALUE gc_start(VALUE self) {
    (void)self;
    return rb_gc_start();
}

static VALUE gc_enable(VALUE self) {
    (void)self;
    return rb_gc_enable();
}

static VALUE gc_disable(VALUE self) {
    (void)self;
    return rb_gc_disable();
}

static VALUE gc_stress(VALUE self) {
    (void)self;
    return boolean(heap_stress() > 0);
}

static VALUE gc_set_stress(VALUE self, VALUE wanted) {
    (void)self;
    rb_secure(2);
    heap_set_stress(RTEST(wanted) ? 1 : 0);
    return wanted;
}

static VALUE gc_stress_interval(VALUE self) {
    (void)self;
    return ULONG2NUM(heap_stress());
}

static VALUE gc_set_stress_interval(VALUE self, VALUE interval) {
    (void)self;
    rb_secure(2);
    long count = NUM2LONG(interval);
    if (count < 0) {
        rb_raise(rb_eArgError, "negative stress interval: %ld", count);
    }
    heap_set_stress((size_t)count);
    return interval;
}

static VALUE gc_compact(VALUE self) {
    (void)self;
    size_t moved_before = heap_statistics.moved_objects;
    heap_collect(HEAP_COMPACTING, HEAP_CAUSE_REQUEST);
    size_t moved = heap_statistics.moved_objects - moved_before;
    gc_run_deferred();
    return ULONG2NUM(moved);
}

static size_t major_count(const struct heap_statistics *now) {
    return now->collections[HEAP_INCREMENTAL] + now->collections[HEAP_FULL] +
           now->collections[HEAP_COMPACTING];
}

static VALUE gc_count(VALUE self) {
    (void)self;
    return ULONG2NUM(heap_statistics.collections[HEAP_MINOR] + major_count(&heap_statistics));
}

static VALUE statistics_hash(void) {
    const struct heap_statistics now = heap_statistics;
    const struct {
        const char *name;
        size_t value;
    } figures[] = {
        {"count", now.collections[HEAP_MINOR] + major_count(&now)},
        {"minor_gc_count", now.collections[HEAP_MINOR]},
        {"major_gc_count", major_count(&now)},
        {"incremental_gc_count", now.collections[HEAP_INCREMENTAL]},
        {"compact_count", now.collections[HEAP_COMPACTING]},
        {"generational", heap_settings.generational},
        {"heap_live_slots", now.live_objects},
        {"heap_live_bytes", now.live_bytes},
        {"heap_available_slots", now.object_pages * (HEAP_PAGE_SIZE / HEAP_OBJECT_SIZE)},
        {"heap_page_bytes", now.page_bytes},
        {"heap_spare_bytes", now.spare_bytes},
        {"malloc_increase_bytes", now.malloc_bytes},
        {"total_freed_objects", now.freed_objects},
        {"total_moved_objects", now.moved_objects},
        {"total_pause_us", now.total_pause_ns / 1000},
        {"longest_pause_us", now.longest_pause_ns / 1000},
    };
    VALUE hash = rb_hash_new();
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        rb_hash_aset(hash, ID2SYM(rb_intern(figures[i].name)), ULONG2NUM(figures[i].value));
    }
    return hash;
}

static VALUE gc_stat(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 0, 1);
    VALUE figures = statistics_hash();
    if (argc == 0) {
        return figures;
    }
    ID name = rb_to_id(argv[0]);
    VALUE figure = rb_hash_aref(figures, ID2SYM(name));
    if (NIL_P(figure)) {
        rb_raise(rb_eArgError, "unknown key: %s", rb_id2name(name));
    }
    return figure;
}

/* ObjectSpace. */

static bool object_is_visible(VALUE object) {
    if (gc_hides_object && gc_hides_object(object)) {
        return false;
    }
    int type = (int)BUILTIN_TYPE(object);
    return RBASIC(object)->klass && type != T_NONE && type != T_ICLASS && type < T_DEFERRED;
}

struct census {
    VALUE module; /* or nil for every object */
    VALUE found;  /* null while counting */
    long count;
};

static void census_visit(void *cell, void *data) {
    struct census *census = data;
    VALUE object = (VALUE)cell;
    if (!object_is_visible(object) ||
        (has_type(object, T_CLASS) && FL_TEST(object, FL_SINGLETON))) {
        return;
    }
    if (NIL_P(census->module) || RTEST(rb_obj_is_kind_of(object, census->module))) {
        census->count++;
        if (census->found && RARRAY_LEN(census->found) < RARRAY(census->found)->aux.capa) {
            RARRAY_PTR(census->found)[RARRAY_LEN(census->found)++] = object;
        }
    }
}

/* The block may allocate and collect, so the objects are gathered first. */
static VALUE objects_of(VALUE module) {
    struct census census = {.module = module};
    heap_each_object(census_visit, &census);
    census.found = rb_ary_new2(census.count);
    RBASIC(census.found)->klass = 0;
    heap_each_object(census_visit, &census);
    gc_remember(census.found);
    return census.found;
}

static VALUE object_space_each_object(int argc, VALUE *argv, VALUE self) {
    rb_secure(4);
    arguments_check(argc, 0, 1);
    RETURN_ENUMERATOR(self, argc, argv);
    if (argc == 1) {
        /* Raises for a non-module now, and not in the middle of the walk. */
        rb_obj_is_kind_of(self, argv[0]);
    }
    VALUE objects = objects_of(argc == 1 ? argv[0] : Qnil);
    long count = RARRAY_LEN(objects);
    for (long i = 0; i < count; i++) {
        VALUE object = RARRAY_PTR(objects)[i];
        if (object_is_visible(object)) {
            rb_yield(object);
        }
    }
    /* A stale word on the stack must not keep them all. */
    RARRAY_LEN(objects) = 0;
    return LONG2NUM(count);
}

static VALUE object_space_id2ref(VALUE self, VALUE object_id) {
    (void)self;
    rb_secure(4);
    VALUE number = NUM2ULONG(object_id);
    if (FIXNUM_P(number) || number == Qtrue || number == Qfalse || number == Qnil) {
        return number;
    }
    VALUE address = number << 1;
    if (!heap_is_object(address)) {
        VALUE symbol = symbol_from_object_id(LONG2FIX(number));
        if (symbol != Qundef) {
            return symbol;
        }
    } else if (object_is_visible(address)) {
        return address;
    }
    bool was_object = heap_contains((void *)address);
    rb_raise(rb_eRangeError, "0x%lx is %s", number,
             was_object ? "recycled object" : "not id value");
}

static VALUE object_space_define_finalizer(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 1, 2);
    VALUE callable = argc == 2 ? argv[1] : rb_block_proc();
    if (!rb_respond_to(callable, INTERN("call"))) {
        rb_raise(rb_eArgError, "wrong type argument %s (should be callable)",
                 rb_obj_classname(callable));
    }
    if (SPECIAL_CONST_P(argv[0])) {
        rb_raise(rb_eArgError, "cannot define finalizer for %s", rb_obj_classname(argv[0]));
    }
    finalizer_add(argv[0], callable);
    return rb_obj_freeze(rb_assoc_new(INT2FIX(ruby_safe_level), callable));
}

static VALUE object_space_undefine_finalizer(VALUE self, VALUE object) {
    (void)self;
    finalizers_remove(object);
    return object;
}

static const struct method_definition gc_methods[] = {
    SINGLETON_METHOD("start", gc_start),
    SINGLETON_METHOD("enable", gc_enable),
    SINGLETON_METHOD("disable", gc_disable),
    SINGLETON_METHOD("stress", gc_stress),
    SINGLETON_METHOD("stress=", gc_set_stress),
    SINGLETON_METHOD("stress_interval", gc_stress_interval),
    SINGLETON_METHOD("stress_interval=", gc_set_stress_interval),
    SINGLETON_METHOD("compact", gc_compact),
    SINGLETON_METHOD("count", gc_count),
    SINGLETON_METHOD("stat", gc_stat),
    METHOD("garbage_collect", gc_start),
};

static const struct method_definition object_space_methods[] = {
    MODULE_FUNCTION("each_object", object_space_each_object),
    MODULE_FUNCTION("garbage_collect", gc_start),
    MODULE_FUNCTION("define_finalizer", object_space_define_finalizer),
    MODULE_FUNCTION("undefine_finalizer", object_space_undefine_finalizer),
    MODULE_FUNCTION("_id2ref", object_space_id2ref),
};

void object_space_init(void) {
    rb_mGC = rb_define_module("GC");
    METHODS_DEFINE(rb_mGC, gc_methods);
    METHODS_DEFINE(rb_define_module("ObjectSpace"), object_space_methods);

    settings_read();
    gc_adopt_libraries();
    rb_gc_enable();
}
