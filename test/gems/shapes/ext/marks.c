/* Shapes of bad-mark and null-data-mark. */
#include "shapes.h"

struct stack { long depth, capacity; VALUE *frames; };

static void stack_mark(struct stack *s)
{
    long i;
    for (i = 0; i < s->capacity; i++) rb_gc_mark(s->frames[i]); /* BUG */
    for (i = 0; i < s->depth; i++) rb_gc_mark(s->frames[i]); /* FIX */
}
static void stack_free(struct stack *s) { free(s->frames); free(s); }
static VALUE stack_new(VALUE self)
{
    struct stack *s = calloc(1, sizeof *s);
    s->frames = malloc(8 * sizeof(VALUE));
    s->capacity = 8;
    return Data_Wrap_Struct(cBox, stack_mark, stack_free, s);
}

struct ring { long size; VALUE *entries; };

static void ring_mark(struct ring *r)
{
    long i;
    for (i = 0; i < r->size; i++) rb_gc_mark(r->entries[i]);
}
static void ring_free(struct ring *r) { xfree(r->entries); xfree(r); }
static VALUE ring_new(VALUE self)
{
    struct ring *r;
    return Data_Make_Struct(cBox, struct ring, ring_mark, ring_free, r);
}
static VALUE ring_grow(VALUE self, VALUE box)
{
    struct ring *r = DATA_PTR(box);
    long i, old = r->size;
    REALLOC_N(r->entries, VALUE, old + 2);
    r->size += 2; /* BUG */
    for (i = old; i < old + 2; i++) {
        r->entries[i] = rb_str_new2("entry");
        r->size++; /* FIX */
    }
    return box;
}

struct label { char *caption; ID selector; VALUE owner; long weight; };

static void caption_mark(struct label *l)
{
    rb_gc_mark((VALUE)l->caption); /* BUG */
}
static void selector_mark(struct label *l)
{
    rb_gc_mark(l->selector); /* BUG */
    rb_gc_mark(ID2SYM(l->selector)); /* FIX */
}
static void address_mark(struct label *l)
{
    rb_gc_mark((VALUE)&l->owner); /* BUG */
    rb_gc_mark(l->owner); /* FIX */
}
static void weight_mark(struct label *l)
{
    rb_gc_mark(l->weight); /* BUG */
    rb_gc_mark_maybe(l->weight); /* FIX */
}
static void label_free(struct label *l) { free(l->caption); free(l); }
static VALUE label_new(VALUE self, VALUE which)
{
    static void (*const marks[])(struct label *) = {
        caption_mark, selector_mark, address_mark, weight_mark
    };
    struct label *l = ALLOC(struct label);
    l->caption = strdup("caption");
    l->selector = rb_intern("@name");
    l->owner = Qnil;
    l->weight = 4096;
    return Data_Wrap_Struct(cBox, marks[FIX2INT(which)], label_free, l);
}

struct lazy { int is_open; VALUE handle; };

static void lazy_mark(struct lazy *l)
{
    if (l->is_open) /* BUG */
    rb_gc_mark(l->handle);
}
static VALUE lazy_new(VALUE self)
{
    struct lazy *l;
    VALUE box = Data_Make_Struct(cBox, struct lazy, lazy_mark, -1, l);
    l->handle = rb_str_new2("handle");
    return box;
}
static VALUE lazy_open(VALUE self, VALUE box)
{
    ((struct lazy *)DATA_PTR(box))->is_open = 1;
    return box;
}

struct job { VALUE *arguments; };

static void job_mark(struct job *j) { if (j->arguments) rb_gc_mark(j->arguments[0]); }
static void job_free(struct job *j) { xfree(j); }
static VALUE job_new(VALUE self)
{
    struct job *j;
    VALUE box = Data_Make_Struct(cBox, struct job, job_mark, job_free, j);
    j->arguments = ALLOC_N(VALUE, 1);
    j->arguments[0] = Qnil;
    xfree(j->arguments);
    j->arguments = NULL; /* FIX */
    return box;
}

struct draft { VALUE body; };

static void draft_mark(struct draft *d) { rb_gc_mark(d->body); }
static VALUE draft_new(VALUE self)
{
    struct draft *d;
    VALUE box = Data_Make_Struct(cBox, struct draft, draft_mark, -1, d);
    d->body = rb_str_new2("draft");
    rb_gc_force_recycle(d->body);
    d->body = Qnil; /* FIX */
    return box;
}

struct account { VALUE holder; };

static void account_mark(struct account *a) { rb_gc_mark(a->holder); }
static VALUE account_alloc(VALUE self)
{
    struct account *a = ALLOC(struct account);
    a->holder = Qnil; /* FIX */
    return Data_Wrap_Struct(cBox, account_mark, xfree, a);
}
static VALUE account_init(VALUE self, VALUE box, VALUE holder)
{
    ((struct account *)DATA_PTR(box))->holder = holder;
    return box;
}

static VALUE anchored;
static void anchor_mark(void *unused) { rb_gc_mark(anchored); }
static VALUE anchor_new(VALUE self)
{
    anchored = Qnil;
    rb_iv_set(self, "anchor", Data_Wrap_Struct(cBox, anchor_mark, 0, 0)); /* BUG */
    rb_iv_set(self, "anchor", Data_Wrap_Struct(cBox, anchor_mark, 0, &anchored)); /* FIX */
    anchored = rb_str_new2("anchored");
    return Qnil;
}
static VALUE anchor_get(VALUE self) { return anchored; }

struct socket { VALUE peer; };

static void socket_mark(struct socket *s)
{
    if (s) /* FIX */
    rb_gc_mark(s->peer);
}
static VALUE socket_alloc(VALUE self) { return Data_Wrap_Struct(cBox, socket_mark, xfree, 0); }

void Init_marks(void)
{
    EXPORT(stack_new, 0);
    EXPORT(ring_new, 0);
    EXPORT(ring_grow, 1);
    EXPORT(label_new, 1);
    EXPORT(lazy_new, 0);
    EXPORT(lazy_open, 1);
    EXPORT(job_new, 0);
    EXPORT(draft_new, 0);
    EXPORT(account_alloc, 0);
    EXPORT(account_init, 2);
    EXPORT(anchor_new, 0);
    EXPORT(anchor_get, 0);
    EXPORT(socket_alloc, 0);
}
