/* Shapes of shared-write. */
#include "shapes.h"

static VALUE stamp(VALUE self, VALUE text)
{
    rb_str_modify(text); /* FIX */
    memcpy(RSTRING_PTR(text), "OK", 2);
    return text;
}
static VALUE print_into(VALUE self, VALUE text)
{
    rb_str_modify(text); /* FIX */
    sprintf(StringValuePtr(text), "%03d", 7);
    return text;
}
static VALUE wipe(VALUE self, VALUE text)
{
    rb_str_modify(text); /* FIX */
    memset(RSTRING(text)->ptr, '*', RSTRING(text)->len);
    return text;
}
static VALUE first_token(VALUE self, VALUE text)
{
    VALUE token;
    text = rb_str_new(RSTRING_PTR(text), RSTRING_LEN(text)); /* FIX */
    token = rb_str_new2(strtok(StringValueCStr(text), ","));
    RB_GC_GUARD(text);
    return token;
}
static VALUE capital_copy(VALUE self, VALUE text)
{
    VALUE copy = rb_str_dup(text);
    rb_str_modify(copy); /* FIX */
    RSTRING_PTR(copy)[0] &= ~0x20;
    return copy;
}
static VALUE capital_tail(VALUE self, VALUE text)
{
    VALUE tail = rb_str_substr(text, 1, RSTRING_LEN(text) - 1);
    rb_str_modify(tail); /* FIX */
    RSTRING_PTR(tail)[0] &= ~0x20;
    return tail;
}
static VALUE chop_last(VALUE self, VALUE text)
{
    rb_str_modify(text); /* FIX */
    RSTRING(text)->ptr[--RSTRING(text)->len] = 0;
    return text;
}
static VALUE prefix_number(VALUE self, VALUE text)
{
    char *digits, saved;
    long n;
    rb_str_modify(text); /* FIX */
    digits = RSTRING_PTR(text);
    saved = digits[2];
    digits[2] = 0;
    n = atol(digits);
    digits[2] = saved;
    return LONG2NUM(n);
}
static VALUE blank_each(VALUE self, VALUE list)
{
    long i;
    for (i = 0; i < RARRAY_LEN(list); i++) {
        VALUE word = RARRAY_PTR(list)[i];
        rb_str_modify(word); /* FIX */
        *RSTRING_PTR(word) = '_';
    }
    return list;
}
static VALUE edit_after_copy(VALUE self, VALUE text)
{
    VALUE before;
    rb_str_modify(text);
    before = rb_str_new4(text);
    rb_str_modify(text); /* FIX */
    RSTRING_PTR(text)[0] = '#';
    return before;
}
static int by_byte(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }
static VALUE sort_bytes(VALUE self, VALUE text)
{
    rb_str_modify(text); /* FIX */
    qsort(RSTRING_PTR(text), RSTRING_LEN(text), 1, by_byte);
    return text;
}
static VALUE mask_name(VALUE self, VALUE person)
{
    VALUE name = SEND(person, "to_s");
    rb_str_modify(name); /* FIX */
    RSTRING_PTR(name)[0] = '*';
    return name;
}
static VALUE read_into(VALUE self, VALUE text)
{
    FILE *zeros = fopen("/dev/zero", "r");
    size_t got;
    rb_str_modify(text); /* FIX */
    got = fread(RSTRING_PTR(text), 1, 2, zeros);
    fclose(zeros);
    return INT2FIX(got);
}

static VALUE blank_new(VALUE self) { return rb_str_new2("   "); }
static VALUE blank_set(VALUE self, VALUE blank)
{
    rb_str_modify(blank); /* FIX */
    RSTRING_PTR(blank)[0] = 'x';
    return blank;
}
static VALUE count_keys(VALUE self)
{
    VALUE counts = rb_hash_new(), key = rb_str_new2("a");
    rb_hash_aset(counts, key, INT2FIX(1));
    rb_str_modify(key); /* FIX */
    RSTRING_PTR(key)[0] = 'b';
    return counts;
}

void Init_writes(void)
{
    EXPORT(stamp, 1);
    EXPORT(print_into, 1);
    EXPORT(wipe, 1);
    EXPORT(first_token, 1);
    EXPORT(capital_copy, 1);
    EXPORT(capital_tail, 1);
    EXPORT(chop_last, 1);
    EXPORT(prefix_number, 1);
    EXPORT(blank_each, 1);
    EXPORT(edit_after_copy, 1);
    EXPORT(sort_bytes, 1);
    EXPORT(mask_name, 1);
    EXPORT(read_into, 1);
    EXPORT(blank_new, 0);
    EXPORT(blank_set, 1);
    EXPORT(count_keys, 0);
}
