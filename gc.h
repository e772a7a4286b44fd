/* The contract between the runtime and its collector. Extensions never see this file.
 *
 * Roots
 *     Machine stacks and registers are scanned conservatively. A word there keeps an object alive
 *     if it is the object's address, and keeps a buffer (and the objects in it) alive if it points
 *     anywhere inside. So C locals need no care. A VALUE in static or malloc'd memory does:
 *     rb_global_variable, a root marker, or a dmark function.
 *
 * Buffers
 *     The bytes of a String, the elements of an Array, the pieces of a managed st_table and the
 *     like are cells in the collector's pages. They live while they are reachable, are never
 *     moved, and need no freeing, so raising cannot leak them. The collector knows these fields:
 *
 *         RString.ptr, and aux.shared under ELTS_SHARED or GC_STRING_ASSOCIATED
 *         RArray.ptr[0..len), and aux.shared under ELTS_SHARED
 *         RStruct.ptr[0..len)    RBignum.digits    RData.data    RRegexp.str
 *         RMatch.str, and regs with its beg and end
 *         RHash.tbl and ifnone    RObject.iv_tbl    RClass.iv_tbl, m_tbl and super
 *
 *     Any of them may point into the middle of a buffer, or be null. An extension may also have put
 *     malloc'd memory there, which is freed with the object unless ELTS_SHARED is set.
 *
 * Barriers
 *     Collection is generational and incremental, and rests on one invariant: a marked object never
 *     refers to an unmarked object or buffer unless the collector has been told. So every store of
 *     a reference into an object is followed at once by gc_write_barrier or gc_buffer_attach. The
 *     one exception is filling in an object that was just allocated, with nothing in between that
 *     can allocate: make the buffer first, then the object. Stores into `klass` and `super` need
 *     no barrier, and neither does the C data of an object that has a dmark.
 *
 * Movement
 *     GC.compact moves an object only if every reference to it is in one of the fields above.
 *     rb_gc_mark and the roots pin, and classes never move. Call gc_pin before an address becomes
 *     an id, a hash code or a key that outlives the current C function.
 *
 * Any allocation may collect, or raise NoMemoryError. None runs Ruby code.
 */
#ifndef GC_H
#define GC_H

#include "core/builtin.h"
#include "heap/heap.h"

/* A String whose aux.shared holds the objects of rb_str_associate, in place of its capacity. */
#define GC_STRING_ASSOCIATED FL_USER3

/* The flags of a T_DATA object, from this bit up, hold the number of its rb_data_type_t or 0. */
#define GC_DATA_TYPE_SHIFT 32

/* Objects. */

/* A zeroed object of the type in `flags`. A `klass` of 0 hides it from ObjectSpace. */
static inline VALUE gc_object_new(VALUE klass, unsigned long flags) {
    struct RClass *object = heap_object_allocate();
    *object = (struct RClass){.basic = {flags | (ruby_safe_level >= 3 ? FL_TAINT : 0), klass}};
    return (VALUE)object;
}

/* The same for T_CLASS, T_MODULE and T_ICLASS, which must be made here. They are born old, so
 * even their first stores need barriers. */
VALUE gc_class_new(VALUE klass, unsigned long flags);

/* A T_DATA object over `size` zeroed bytes that the collector owns. `mark` may be null. */
VALUE gc_data_new(VALUE klass, size_t size, RUBY_DATA_FUNC mark);

/* The same, for a caller that promises a barrier on each store into those bytes. The object is
 * then not rescanned at every minor collection. */
VALUE gc_data_new_protected(VALUE klass, size_t size, RUBY_DATA_FUNC mark);

/* Dead objects are normally not even looked at. This asks for the object's death to be noticed,
 * because it owns something outside the heap: a dfree, a compiled pattern (re_free_pattern), an
 * open file (rb_io_fptr_finalize, then xfree) or generic ivars (rb_free_generic_ivar).
 * rb_data_object_alloc has already asked. */
void gc_track_death(VALUE object);

/* Keeps the object at its address for the rest of its life. Immediates are ignored. */
void gc_pin(VALUE object);

/* Keeps the object alive, and at its address, for the rest of the process. */
void gc_keep_forever(VALUE object);

/* Barriers. */

void gc_write_barrier_slow(VALUE owner, VALUE value);

static inline void gc_write_barrier(VALUE owner, VALUE value) {
    if (!SPECIAL_CONST_P(value) && heap_is_marked((void *)owner)) {
        gc_write_barrier_slow(owner, value);
    }
}

static inline void gc_store(VALUE owner, VALUE *field, VALUE value) {
    *field = value;
    gc_write_barrier(owner, value);
}

void gc_write_barrier_range(VALUE owner, const VALUE *values, long count);

/* A barrier for any number of stores, of objects and buffers alike: all of `owner` is rescanned. */
void gc_remember(VALUE owner);

/* Buffers. */

/* At least `size` uninitialised bytes, aligned to 16. */
static inline void *gc_buffer_new(size_t size) {
    return heap_buffer_allocate(size);
}

/* How many bytes gc_buffer_new(size) really gives. */
static inline size_t gc_buffer_capacity(size_t size) {
    return heap_buffer_capacity(size);
}

/* False for null and for an extension's own memory. */
static inline bool gc_buffer_is_managed(const void *pointer) {
    return heap_contains(pointer);
}

/* The barrier for storing `buffer` in `parent`, which is an object or another buffer. It covers
 * the buffer itself, and not what the buffer refers to. */
static inline void gc_buffer_attach(const void *parent, const void *buffer) {
    if (heap_is_marked(parent)) {
        heap_barrier_buffer(parent, buffer);
    }
}

/* realloc for the buffer of `owner`, barrier included: a new buffer of `size` bytes that starts
 * with the first `kept` bytes of `buffer`, which is then released. `buffer` may be null. */
void *gc_buffer_resize(VALUE owner, void *buffer, size_t kept, size_t size);

/* Says that nothing uses `buffer` any more. It frees an extension's memory and returns a large
 * buffer early, so never pass one that is shared. */
void gc_buffer_release(void *buffer);

/* Marking, from a dmark or a root marker. rb_gc_mark marks objects. */

/* Scans a suspended thread's stack or saved registers, as the running thread's are scanned. */
void gc_mark_stack(const void *low, const void *high);

/* Roots. */

/* Has `marker` called at every collection, minor ones included, so it should be quick. */
void gc_add_root_marker(void (*marker)(void));

/* The high end of the running thread's stack. The scheduler sets it at each switch. */
const void *gc_stack_base(void);
void gc_set_stack_base(const void *base);

/* Called between dlopen and an extension's Init_ function. It makes the static data of each new
 * client of the C API a root, and lets that library pass buffers to free and realloc. */
void gc_adopt_libraries(void);

/* Runs the dfree functions and finalizers that collections have queued. The collector asks for
 * this by setting rb_thread_pending. */
void gc_run_deferred(void);

/* What the collector needs from the rest of the core. */

/* Marks what a T_NODE method entry refers to, with rb_gc_mark. */
void method_trace(VALUE entry);

#endif
