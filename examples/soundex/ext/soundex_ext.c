/*
 * soundex_ext.c - American Soundex, and an index of names by their sound
 */

#include <ctype.h>
#include "ruby.h"
#include "st.h"

#define CODE_LEN 4

/* '0' is a vowel, which separates equal digits; '-' is H or W, which does not. */
/*                             ABCDEFGHIJKLMNOPQRSTUVWXYZ */
static const char digits[] = "0123012-02245501262301-202";

typedef struct {
    st_table *names;		/* ID of a code => Array of names */
    long size;
} index_t;

/*
 * Soundex.encode(name) => "R163", or nil if the name has no letters
 */
static VALUE
soundex_encode(self, name)
    VALUE self, name;
{
    VALUE code = rb_str_new("0000", CODE_LEN);
    char last = 0;
    long i, n = 0;

    StringValue(name);
    for (i = 0; i < RSTRING(name)->len && n < CODE_LEN; i++) {
	int c = toupper((unsigned char)RSTRING(name)->ptr[i]);
	char digit;

	if (c < 'A' || c > 'Z') continue;
	digit = digits[c - 'A'];
	if (n == 0)
	    RSTRING(code)->ptr[n++] = c;
	else if (digit == '-')
	    continue;
	else if (digit != '0' && digit != last)
	    RSTRING(code)->ptr[n++] = digit;
	last = digit;
    }
    return n ? code : Qnil;
}

static ID
sound_of(name)
    VALUE name;
{
    VALUE code = soundex_encode(Qnil, name);

    if (NIL_P(code))
	rb_raise(rb_eArgError, "`%s' has no sound", STR2CSTR(name));
    return rb_intern(STR2CSTR(code));
}

static void
index_mark(ix)
    index_t *ix;
{
    rb_mark_tbl(ix->names);
}

static void
index_free(ix)
    index_t *ix;
{
    if (ix->names) st_free_table(ix->names);
    free(ix);
}

static VALUE
index_alloc(klass)
    VALUE klass;
{
    index_t *ix;
    VALUE obj = Data_Make_Struct(klass, index_t, index_mark, index_free, ix);

    ix->names = st_init_numtable();
    return obj;
}

/*
 * index << name => index
 */
static VALUE
index_add(self, name)
    VALUE self, name;
{
    index_t *ix;
    ID sound = sound_of(name);
    VALUE list;

    Data_Get_Struct(self, index_t, ix);
    if (!st_lookup(ix->names, sound, &list)) {
	list = rb_ary_new();
	st_insert(ix->names, sound, list);
    }
    rb_ary_push(list, rb_str_new4(StringValue(name)));
    ix->size++;
    return self;
}

/*
 * index[name] => the names that sound like it
 */
static VALUE
index_aref(self, name)
    VALUE self, name;
{
    index_t *ix;
    VALUE list;

    Data_Get_Struct(self, index_t, ix);
    if (!st_lookup(ix->names, sound_of(name), &list))
	return rb_ary_new();
    return rb_ary_new4(RARRAY(list)->len, RARRAY(list)->ptr);
}

static VALUE
index_size(self)
    VALUE self;
{
    return LONG2NUM(((index_t *)DATA_PTR(self))->size);
}

void
Init_soundex_ext()
{
    VALUE mSoundex = rb_define_module("Soundex");
    VALUE cIndex = rb_define_class_under(mSoundex, "Index", rb_cObject);

    rb_define_module_function(mSoundex, "encode", soundex_encode, 1);
    rb_define_alloc_func(cIndex, index_alloc);
    rb_define_method(cIndex, "<<", index_add, 1);
    rb_define_method(cIndex, "[]", index_aref, 1);
    rb_define_method(cIndex, "size", index_size, 0);
}
