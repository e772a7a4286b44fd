/* Shapes of unguarded-pointer. */
#include "shapes.h"

static VALUE inspect_all(VALUE self, VALUE list)
{
    VALUE sorted = SEND(list, "sort"), out = rb_ary_new();
    VALUE *elements = RARRAY_PTR(sorted);
    long i, n = RARRAY_LEN(sorted);
    for (i = 0; i < n; i++) rb_ary_push(out, rb_inspect(elements[i]));
    RB_GC_GUARD(sorted); /* FIX */
    return out;
}

static VALUE greet(VALUE self, VALUE who)
{
    char *name = STR2CSTR(SEND(who, "to_s")); /* BUG */
    volatile VALUE text = SEND(who, "to_s"); /* FIX */
    char *name = STR2CSTR(text); /* FIX */
    VALUE out = rb_str_new2("hello ");
    return rb_str_cat2(out, name);
}

static const char *text_of(VALUE object)
{
    VALUE text = rb_obj_as_string(object);
    return StringValuePtr(text);
}
static VALUE same_text(VALUE self, VALUE a, VALUE b)
{
    const char *first = text_of(a); /* BUG */
    volatile VALUE kept = rb_obj_as_string(a); /* FIX */
    const char *first = text_of(kept); /* FIX */
    const char *second = text_of(b);
    return strcmp(first, second) == 0 ? Qtrue : Qfalse;
}

struct lexer { const char *position; VALUE input; };

static void lexer_mark(struct lexer *l) { rb_gc_mark(l->input); }
static VALUE lexer_new(VALUE self, VALUE text)
{
    struct lexer *l;
    VALUE box = Data_Make_Struct(cBox, struct lexer, lexer_mark, -1, l);
    VALUE lower = SEND(text, "downcase");
    l->position = RSTRING_PTR(lower);
    l->input = lower; /* FIX */
    return box;
}
static VALUE lexer_next(VALUE self, VALUE box)
{
    return INT2FIX(*((struct lexer *)DATA_PTR(box))->position++);
}

static VALUE early_guard(VALUE self, VALUE number)
{
    VALUE digits = SEND(number, "to_s"), out;
    const char *digit = RSTRING_PTR(digits);
    RB_GC_GUARD(digits); /* BUG */
    out = rb_ary_new();
    while (*digit) rb_ary_push(out, INT2FIX(*digit++ - '0'));
    RB_GC_GUARD(digits); /* FIX */
    return out;
}

static VALUE each_code(VALUE self, VALUE text)
{
    VALUE reversed = SEND(text, "reverse"); /* BUG */
    volatile VALUE reversed = SEND(text, "reverse"); /* FIX */
    const char *byte = RSTRING(reversed)->ptr, *end = byte + RSTRING(reversed)->len;
    for (; byte < end; byte++) rb_yield(INT2FIX(*byte));
    return Qnil;
}

static VALUE first_half(VALUE self, VALUE text)
{
    VALUE upper = SEND(text, "upcase");
    VALUE half = rb_str_new(RSTRING_PTR(upper), RSTRING_LEN(upper) / 2);
    RB_GC_GUARD(upper); /* FIX */
    return half;
}

static VALUE bracket(VALUE self, VALUE text)
{
    VALUE stripped = SEND(text, "strip"), out;
    const char *inner = RSTRING_PTR(stripped);
    long n = RSTRING_LEN(stripped);
    out = rb_str_new(0, n + 2);
    sprintf(RSTRING_PTR(out), "[%s]", inner);
    RB_GC_GUARD(stripped); /* FIX */
    return out;
}

static const char *program_name;
static VALUE set_program(VALUE self, VALUE name)
{
    VALUE copy = SEND(name, "capitalize");
    program_name = RSTRING_PTR(copy); /* BUG */
    program_name = strdup(RSTRING_PTR(copy)); /* FIX */
    return Qnil;
}
static VALUE program_size(VALUE self) { return LONG2NUM(strlen(program_name)); }

static VALUE reused_variable(VALUE self, VALUE number)
{
    VALUE text = SEND(number, "to_s");
    volatile VALUE kept = text; /* FIX */
    const char *spelling = RSTRING_PTR(text);
    text = rb_str_new2("#");
    text = rb_str_plus(text, text);
    return rb_str_cat2(text, spelling);
}

static VALUE number_of(VALUE self, VALUE object)
{
    VALUE shown = rb_inspect(object), out;
    const char *numeral = RSTRING_PTR(shown);
    out = rb_ary_new();
    rb_ary_push(out, LONG2NUM(strtol(numeral, NULL, 10)));
    RB_GC_GUARD(shown); /* FIX */
    return out;
}

static VALUE scratch_string(VALUE self)
{
    VALUE room = rb_str_new(0, 8), out;
    char *scratch = RSTRING_PTR(room);
    out = rb_str_buf_new(8);
    memset(scratch, 'x', 8);
    rb_str_cat(out, scratch, 8);
    RB_GC_GUARD(room); /* FIX */
    return out;
}

static VALUE long_copy(VALUE self, VALUE text)
{
    VALUE twin = rb_str_dup(text), head;
    head = rb_str_new(RSTRING_PTR(twin),
                      RSTRING_LEN(twin) / 20);
    RB_GC_GUARD(twin); /* FIX */
    return head;
}

static void push_bytes(VALUE out, const char *from, long count)
{
    while (count-- > 0)
        rb_ary_push(out, rb_str_new(from++, 1));
}
static VALUE split_each(VALUE self, VALUE list)
{
    VALUE out = rb_ary_new();
    long i;
    for (i = 0; i < RARRAY_LEN(list); i++) {
        VALUE shown = rb_obj_as_string(rb_ary_entry(list, i));

        push_bytes(out, RSTRING_PTR(shown), RSTRING_LEN(shown));
        RB_GC_GUARD(shown); /* FIX */
    }
    return out;
}

static VALUE each_key(VALUE self, VALUE hash)
{
    VALUE keys = SEND(hash, "keys");
    VALUE *key = RARRAY(keys)->ptr, *end = key + RARRAY(keys)->len;
    while (key < end)
        rb_yield(*key++);
    RB_GC_GUARD(keys); /* FIX */
    return hash;
}

static VALUE complain(VALUE self, VALUE a, VALUE b)
{
    const char *left = RSTRING_PTR(rb_inspect(a)); /* BUG */
    volatile VALUE kept = rb_inspect(a); /* FIX */
    const char *left = RSTRING_PTR(kept); /* FIX */
    const char *right = RSTRING_PTR(rb_inspect(b));
    rb_raise(rb_eArgError, "%s and %s", left, right);
}

void Init_pointers(void)
{
    EXPORT(inspect_all, 1);
    EXPORT(greet, 1);
    EXPORT(same_text, 2);
    EXPORT(lexer_new, 1);
    EXPORT(lexer_next, 1);
    EXPORT(early_guard, 1);
    EXPORT(each_code, 1);
    EXPORT(first_half, 1);
    EXPORT(bracket, 1);
    EXPORT(set_program, 1);
    EXPORT(program_size, 0);
    EXPORT(reused_variable, 1);
    EXPORT(number_of, 1);
    EXPORT(scratch_string, 0);
    EXPORT(long_copy, 1);
    EXPORT(split_each, 1);
    EXPORT(each_key, 1);
    EXPORT(complain, 2);
}
