/* Shapes of unmarked-field. */
#include "shapes.h"

struct link { VALUE payload; struct link *next; };
struct chain { struct link *head; };

static void chain_mark(struct chain *c)
{
    struct link *l;
    for (l = c->head; l && l->next; l = l->next) rb_gc_mark(l->payload); /* BUG */
    for (l = c->head; l; l = l->next) rb_gc_mark(l->payload); /* FIX */
}
static void chain_free(struct chain *c)
{
    struct link *l, *next;
    for (l = c->head; l; l = next) { next = l->next; free(l); }
    free(c);
}
static VALUE chain_new(VALUE self)
{
    struct chain *c;
    return Data_Make_Struct(cBox, struct chain, chain_mark, chain_free, c);
}
static VALUE chain_push(VALUE self, VALUE box, VALUE item)
{
    struct chain *c = DATA_PTR(box);
    struct link *l = malloc(sizeof *l);
    l->payload = item;
    l->next = c->head;
    c->head = l;
    return box;
}
static VALUE chain_items(VALUE self, VALUE box)
{
    struct link *l;
    VALUE all = rb_ary_new();
    for (l = ((struct chain *)DATA_PTR(box))->head; l; l = l->next) rb_ary_push(all, l->payload);
    return all;
}

typedef struct node { long key; VALUE datum; struct node *left, *right; } node_t;
typedef struct { node_t *root; } tree_t;

static void node_mark(node_t *n)
{
    if (!n) return;
    rb_gc_mark(n->datum);
    node_mark(n->left);
    node_mark(n->right); /* FIX */
}
static void tree_mark(tree_t *t) { node_mark(t->root); }
static void node_free(node_t *n) { if (n) { node_free(n->left); node_free(n->right); xfree(n); } }
static void tree_free(tree_t *t) { node_free(t->root); xfree(t); }
static VALUE tree_new(VALUE self)
{
    tree_t *t;
    return Data_Make_Struct(cBox, tree_t, tree_mark, tree_free, t);
}
static node_t **tree_find(VALUE box, long key)
{
    node_t **at = &((tree_t *)DATA_PTR(box))->root;
    while (*at && (*at)->key != key) at = key < (*at)->key ? &(*at)->left : &(*at)->right;
    return at;
}
static VALUE tree_put(VALUE self, VALUE box, VALUE key)
{
    node_t *n = ALLOC(node_t);
    MEMZERO(n, node_t, 1);
    n->key = FIX2LONG(key);
    *tree_find(box, n->key) = n;
    n->datum = rb_float_new(n->key / 2.0);
    return box;
}
static VALUE tree_get(VALUE self, VALUE box, VALUE key)
{
    return (*tree_find(box, FIX2LONG(key)))->datum;
}

struct vec { long len; VALUE *cells; };

static void vec_mark(struct vec *v)
{
    long i;
    for (i = 0; i < v->len - 1; i++) rb_gc_mark(v->cells[i]); /* BUG */
    for (i = 0; i < v->len; i++) rb_gc_mark(v->cells[i]); /* FIX */
}
static void vec_free(struct vec *v) { xfree(v->cells); xfree(v); }
static VALUE vec_new(VALUE self)
{
    struct vec *v;
    return Data_Make_Struct(cBox, struct vec, vec_mark, vec_free, v);
}
static VALUE vec_push(VALUE self, VALUE box, VALUE item)
{
    struct vec *v = DATA_PTR(box);
    REALLOC_N(v->cells, VALUE, v->len + 1);
    v->cells[v->len++] = item;
    return box;
}
static VALUE vec_items(VALUE self, VALUE box)
{
    struct vec *v = DATA_PTR(box);
    return rb_ary_new4(v->len, v->cells);
}

struct registry { st_table *by_name; };

static void registry_mark(struct registry *r)
{
    rb_mark_tbl(r->by_name); /* FIX */
}
static void registry_free(struct registry *r) { st_free_table(r->by_name); xfree(r); }
static VALUE registry_new(VALUE self)
{
    struct registry *r = ALLOC(struct registry);
    r->by_name = st_init_numtable();
    return Data_Wrap_Struct(cBox, registry_mark, registry_free, r);
}
static VALUE registry_put(VALUE self, VALUE box, VALUE name, VALUE item)
{
    st_insert(((struct registry *)DATA_PTR(box))->by_name, SYM2ID(name), item);
    return box;
}
static VALUE registry_get(VALUE self, VALUE box, VALUE name)
{
    st_data_t found;
    struct registry *r = DATA_PTR(box);
    return st_lookup(r->by_name, SYM2ID(name), &found) ? found : Qnil;
}

static VALUE bag_new(VALUE self)
{
    return Data_Wrap_Struct(cBox, 0, st_free_table, st_init_numtable()); /* BUG */
    return Data_Wrap_Struct(cBox, rb_mark_tbl, st_free_table, st_init_numtable()); /* FIX */
}
static VALUE bag_put(VALUE self, VALUE box, VALUE key, VALUE item)
{
    st_insert(DATA_PTR(box), key, item);
    return box;
}
static int bag_collect(st_data_t key, st_data_t item, st_data_t all)
{
    rb_ary_push(all, item);
    return ST_CONTINUE;
}
static VALUE bag_items(VALUE self, VALUE box)
{
    VALUE all = rb_ary_new();
    st_foreach(DATA_PTR(box), bag_collect, all);
    return all;
}

struct hook { int calls; void *user_data; };

static void hook_mark(struct hook *h)
{
    rb_gc_mark((VALUE)h->user_data); /* FIX */
}
static VALUE hook_new(VALUE self)
{
    struct hook *h;
    VALUE box = Data_Make_Struct(cBox, struct hook, hook_mark, free, h);
    h->user_data = (void *)rb_block_proc();
    return box;
}
static VALUE hook_fire(VALUE self, VALUE box)
{
    struct hook *h = DATA_PTR(box);
    h->calls++;
    return SEND((VALUE)h->user_data, "call");
}

struct store { long *rows; };
struct cursor { VALUE store; long at; };

static void store_free(struct store *s) { xfree(s->rows); xfree(s); }
static void cursor_mark(struct cursor *c)
{
    rb_gc_mark(c->store); /* FIX */
}
static VALUE store_new(VALUE self)
{
    struct store *s;
    VALUE box = Data_Make_Struct(cBox, struct store, 0, store_free, s);
    s->rows = ALLOC_N(long, 2);
    s->rows[0] = 7;
    s->rows[1] = 8;
    return box;
}
static VALUE cursor_new(VALUE self, VALUE store)
{
    struct cursor *c;
    VALUE box = Data_Make_Struct(cBox, struct cursor, cursor_mark, -1, c);
    c->store = store;
    return box;
}
static VALUE cursor_next(VALUE self, VALUE box)
{
    struct cursor *c = DATA_PTR(box);
    struct store *s;
    Data_Get_Struct(c->store, struct store, s);
    return LONG2NUM(s->rows[c->at++]);
}

struct tagged { int is_text; union { long number; VALUE text; } as; };
struct record { struct tagged columns[2]; };

static void record_mark(struct record *r)
{
    rb_gc_mark(r->columns[1].as.text); /* FIX */
}
static VALUE record_new(VALUE self)
{
    struct record *r;
    VALUE box = Data_Make_Struct(cBox, struct record, record_mark, -1, r);
    r->columns[1].as.text = rb_str_new2("second");
    r->columns[1].is_text = 1;
    return box;
}
static VALUE record_text(VALUE self, VALUE box)
{
    struct tagged copy = ((struct record *)DATA_PTR(box))->columns[1];
    return copy.as.text;
}

struct memo { VALUE cached; };

static void memo_mark(struct memo *m)
{
    rb_gc_mark(m->cached); /* FIX */
}
static VALUE memo_new(VALUE self)
{
    struct memo *m;
    return Data_Make_Struct(cBox, struct memo, memo_mark, -1, m);
}
static VALUE memo_get(VALUE self, VALUE box)
{
    struct memo *m = DATA_PTR(box);
    if (!m->cached) m->cached = rb_str_new2("memo");
    return m->cached;
}

struct parcel { VALUE item; };

static void parcel_mark(struct parcel *p)
{
    rb_gc_mark(p->item); /* FIX */
}
static VALUE parcel_new(VALUE self, VALUE item)
{
    struct parcel *p;
    VALUE box = Data_Make_Struct(cBox, struct parcel, parcel_mark, -1, p);
    p->item = item;
    return box;
}
static VALUE parcel_item(VALUE self, VALUE box) { return ((struct parcel *)DATA_PTR(box))->item; }

static VALUE direct_new(VALUE self, VALUE item)
{
    return Data_Wrap_Struct(cBox, 0, 0, (void *)item); /* BUG */
    return Data_Wrap_Struct(cBox, rb_gc_mark, 0, (void *)item); /* FIX */
}
static VALUE direct_get(VALUE self, VALUE box) { return (VALUE)DATA_PTR(box); }

static VALUE scratch_join(VALUE self, VALUE count)
{
    long i, n = FIX2LONG(count);
    VALUE all;
    VALUE *pieces = ALLOC_N(VALUE, n); /* BUG */
    VALUE *pieces = ALLOCA_N(VALUE, n); /* FIX */
    for (i = 0; i < n; i++) pieces[i] = rb_str_new2("piece");
    all = rb_ary_new();
    for (i = 0; i < n; i++) rb_ary_push(all, pieces[i]);
    xfree(pieces); /* BUG */
    return all;
}

void Init_fields(void)
{
    EXPORT(chain_new, 0);
    EXPORT(chain_push, 2);
    EXPORT(chain_items, 1);
    EXPORT(tree_new, 0);
    EXPORT(tree_put, 2);
    EXPORT(tree_get, 2);
    EXPORT(vec_new, 0);
    EXPORT(vec_push, 2);
    EXPORT(vec_items, 1);
    EXPORT(registry_new, 0);
    EXPORT(registry_put, 3);
    EXPORT(registry_get, 2);
    EXPORT(bag_new, 0);
    EXPORT(bag_put, 3);
    EXPORT(bag_items, 1);
    EXPORT(hook_new, 0);
    EXPORT(hook_fire, 1);
    EXPORT(store_new, 0);
    EXPORT(cursor_new, 1);
    EXPORT(cursor_next, 1);
    EXPORT(record_new, 0);
    EXPORT(record_text, 1);
    EXPORT(memo_new, 0);
    EXPORT(memo_get, 1);
    EXPORT(direct_new, 1);
    EXPORT(direct_get, 1);
    EXPORT(parcel_new, 1);
    EXPORT(parcel_item, 1);
    EXPORT(scratch_join, 1);
}
