/* Shapes of leak. */
#include "shapes.h"

static VALUE yield_first(VALUE bytes) { return rb_yield(INT2FIX(*(char *)bytes)); }
static VALUE release_bytes(VALUE bytes) { free((void *)bytes); return Qnil; }

static VALUE past_break(VALUE self)
{
    char *window = calloc(1, 32);
    yield_first((VALUE)window); /* BUG */
    return release_bytes((VALUE)window); /* BUG */
    return rb_ensure(yield_first, (VALUE)window, release_bytes, (VALUE)window); /* FIX */
}
static VALUE past_throw(VALUE self)
{
    char *copy = strdup("copy");
    int state = 0;
    yield_first((VALUE)copy); /* BUG */
    rb_protect(yield_first, (VALUE)copy, &state); /* FIX */
    free(copy);
    if (state) rb_jump_tag(state);
    return Qnil;
}
static VALUE past_own_raise(VALUE self)
{
    char *message = malloc(16);
    strcpy(message, "bad");
    free(message); /* FIX */
    rb_raise(rb_eArgError, "bad");
}
static VALUE early_return(VALUE self, VALUE flag)
{
    long *sums = ALLOC_N(long, 4);
    if (RTEST(flag)) return Qnil; /* BUG */
    xfree(sums);
    return Qnil;
}

struct image { unsigned char *pixels; char *title; st_table *tags; char **rows; };

static void image_free(struct image *i)
{
    xfree(i->pixels); /* FIX */
    xfree(i);
}
static VALUE image_new(VALUE self)
{
    struct image *i;
    VALUE box = Data_Make_Struct(cBox, struct image, 0, image_free, i);
    i->pixels = ALLOC_N(unsigned char, 64);
    return box;
}
static VALUE plain_new(VALUE self)
{
    struct image *i;
    return Data_Make_Struct(cBox, struct image, 0, 0, i); /* BUG */
    return Data_Make_Struct(cBox, struct image, 0, -1, i); /* FIX */
}
static void titled_free(struct image *i) { free(i->title); xfree(i); }
static VALUE titled_new(VALUE self)
{
    struct image *i;
    return Data_Make_Struct(cBox, struct image, 0, titled_free, i);
}
static VALUE set_title(VALUE self, VALUE box)
{
    struct image *i = DATA_PTR(box);
    free(i->title); /* FIX */
    i->title = strdup("title");
    return box;
}
static void tagged_free(struct image *i)
{
    st_free_table(i->tags); /* FIX */
    xfree(i);
}
static VALUE tagged_new(VALUE self)
{
    struct image *i;
    VALUE box = Data_Make_Struct(cBox, struct image, 0, tagged_free, i);
    i->tags = st_init_numtable();
    st_insert(i->tags, 1, 2);
    return box;
}
static void grid_free(struct image *i)
{
    free(i->rows[0]);
    free(i->rows[1]); /* FIX */
    free(i->rows);
    free(i);
}
static VALUE grid_new(VALUE self)
{
    struct image *i = malloc(sizeof *i);
    int row;
    i->rows = malloc(2 * sizeof(char *));
    for (row = 0; row < 2; row++) i->rows[row] = malloc(8);
    return Data_Wrap_Struct(cBox, 0, grid_free, i);
}
static void bitmap_free(struct image *i)
{
    xfree(i->pixels);
    xfree(i); /* FIX */
}
static VALUE bitmap_new(VALUE self)
{
    struct image *i;
    VALUE box = Data_Make_Struct(cBox, struct image, 0, bitmap_free, i);
    i->pixels = ALLOC(unsigned char);
    return rb_iv_set(self, "bitmap", box);
}

struct twin { struct twin *next, *previous; };

static VALUE lost_cycle(VALUE self)
{
    struct twin *a = ALLOC(struct twin), *b = ALLOC(struct twin);
    a->next = a->previous = b;
    b->next = b->previous = a;
    xfree(a); xfree(b); /* FIX */
    return Qnil;
}

void Init_leaks(void)
{
    EXPORT(past_break, 0);
    EXPORT(past_throw, 0);
    EXPORT(past_own_raise, 0);
    EXPORT(early_return, 1);
    EXPORT(image_new, 0);
    EXPORT(plain_new, 0);
    EXPORT(titled_new, 0);
    EXPORT(set_title, 1);
    EXPORT(tagged_new, 0);
    EXPORT(grid_new, 0);
    EXPORT(bitmap_new, 0);
    EXPORT(lost_cycle, 0);
}
