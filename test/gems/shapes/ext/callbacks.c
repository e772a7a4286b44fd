/* Shapes of call-during-gc. */
#include "shapes.h"

struct holder { VALUE other; long *counter; };

typedef void holder_callback(struct holder *);

static long bytes_closed;
static VALUE live_ids;

static void holder_mark(struct holder *h) { rb_gc_mark(h->other); }
static VALUE holder_wrap(holder_callback *mark, holder_callback *release, VALUE other)
{
    struct holder *h;
    VALUE box = Data_Make_Struct(cBox, struct holder, mark, release, h);
    h->other = other;
    return box;
}

static void lazy_list_mark(struct holder *h)
{
    if (NIL_P(h->other)) h->other = rb_ary_new(); /* BUG */
    rb_gc_mark(h->other);
}
static VALUE mark_allocates(VALUE self) { return holder_wrap(lazy_list_mark, (void *)xfree, Qnil); }

static void keys_mark(struct holder *h)
{
    rb_gc_mark(SEND(h->other, "keys")); /* BUG */
    rb_gc_mark(h->other);
}
static VALUE mark_calls(VALUE self, VALUE hash)
{
    return holder_wrap(keys_mark, (void *)xfree, hash);
}

static void worklist_mark(struct holder *h)
{
    VALUE *work = ALLOC_N(VALUE, 1); /* BUG */
    VALUE *work = malloc(sizeof(VALUE)); /* FIX */
    work[0] = h->other;
    rb_gc_mark(work[0]);
    free(work);
}
static VALUE mark_xmallocs(VALUE self) { return holder_wrap(worklist_mark, (void *)xfree, Qnil); }

static void path_free(struct holder *h)
{
    bytes_closed += strlen(RSTRING(h->other)->ptr); /* BUG */
    xfree(h);
}
static VALUE free_reads_string(VALUE self, VALUE path)
{
    return holder_wrap(holder_mark, path_free, path);
}

static void child_free(struct holder *h)
{
    struct holder *parent;
    Data_Get_Struct(h->other, struct holder, parent); /* BUG */
    parent->counter = NULL; /* BUG */
    xfree(h);
}
static VALUE free_reads_wrapper(VALUE self)
{
    return holder_wrap(holder_mark, child_free, holder_wrap(holder_mark, (void *)xfree, Qnil));
}

static void tracked_free(struct holder *h)
{
    rb_hash_delete(live_ids, LONG2NUM((long)h)); /* BUG */
    xfree(h);
}
static VALUE free_edits_hash(VALUE self)
{
    VALUE box = holder_wrap(holder_mark, tracked_free, Qnil);
    rb_hash_aset(live_ids, LONG2NUM((long)DATA_PTR(box)), Qtrue);
    return box;
}

static void closing_free(struct holder *h)
{
    rb_funcall(h->other, rb_intern("call"), 0); /* BUG */
    xfree(h);
}
static VALUE free_calls_block(VALUE self)
{
    return rb_iv_set(self, "kept", holder_wrap(holder_mark, closing_free, rb_block_proc()));
}

static void strict_free(struct holder *h)
{
    xfree(h);
    rb_raise(rb_eIOError, "never closed"); /* BUG */
}
static VALUE free_raises(VALUE self) { return holder_wrap(holder_mark, strict_free, Qnil); }

static void noisy_free(struct holder *h)
{
    xfree(h);
    rb_warning("never closed"); /* BUG */
}
static VALUE free_warns(VALUE self) { return holder_wrap(holder_mark, noisy_free, Qnil); }

struct database { int references, open_queries; };
struct query { struct database *database; VALUE owner; };

static void database_free(struct database *d)
{
    if (--d->references == 0) /* FIX */
    xfree(d);
}
static void query_mark(struct query *q) { rb_gc_mark(q->owner); }
static void query_free(struct query *q)
{
    q->database->open_queries--;
    database_free(q->database); /* FIX */
    xfree(q);
}
static VALUE query_new(VALUE self)
{
    struct database *d;
    struct query *q;
    VALUE owner = Data_Make_Struct(cBox, struct database, 0, database_free, d);
    VALUE box = Data_Make_Struct(rb_cObject, struct query, query_mark, query_free, q);
    d->references = 2;
    q->database = d;
    q->owner = owner;
    return box;
}

void Init_callbacks(void)
{
    rb_global_variable(&live_ids);
    live_ids = rb_hash_new();
    EXPORT(mark_allocates, 0);
    EXPORT(mark_calls, 1);
    EXPORT(mark_xmallocs, 0);
    EXPORT(free_reads_string, 1);
    EXPORT(free_reads_wrapper, 0);
    EXPORT(free_edits_hash, 0);
    EXPORT(free_calls_block, 0);
    EXPORT(free_raises, 0);
    EXPORT(free_warns, 0);
    EXPORT(query_new, 0);
}
