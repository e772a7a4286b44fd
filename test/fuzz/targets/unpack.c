/* String#unpack. The input is a template, a NUL and the data. What comes out is packed again. */
#include "test/fuzz/targets/target.h"

static VALUE unpack(VALUE pair) {
    return rb_funcall(rb_ary_entry(pair, 0), rb_intern("unpack"), 1, rb_ary_entry(pair, 1));
}

static VALUE pack(VALUE pair) {
    return rb_funcall(rb_ary_entry(pair, 0), rb_intern("pack"), 1, rb_ary_entry(pair, 1));
}

static void codec_check(VALUE data, const char *directive) {
    VALUE template = rb_str_new2(directive);
    VALUE encoded = pack(rb_assoc_new(rb_ary_new3(1, data), template));
    VALUE decoded = rb_ary_entry(unpack(rb_assoc_new(encoded, template)), 0);
    property_require(RTEST(rb_equal(decoded, data)), "decoding undoes encoding");
}

static bool unpack_run(struct sample input) {
    struct sample directives = sample_take_field(&input);
    if (sample_has_large_count(directives)) {
        return false;
    }
    VALUE template = sample_to_string(directives);
    VALUE data = sample_to_string(input);
    codec_check(data, "m");
    codec_check(data, "M");
    codec_check(data, "u");

    VALUE items = result_of(unpack, rb_assoc_new(data, template));
    if (items == Qundef) {
        return false;
    }
    result_of(pack, rb_assoc_new(items, template));
    return true;
}

static const struct sample seeds[] = {
    SEED("cCs_S!i2IlLqQnNvV*\0abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyz"),
    SEED("a2A3Z*b9B*@1h3H* # note\nX2x\0ab  \0cdef"),
    SEED("dfeEgG\0abcdefghijklmnopqrstuvwxyzabcdefghij"),
    SEED("U2w*\0\xe2\x82\xacz\x81\x80\x80\x80\x80\x80\x80\x80\x80\x80\x01"),
    SEED("m@0M@0u\0#86)C\nYQ===41=\n"),
    SEED("pP3\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"),
    {0},
};

const struct target unpack_target = {"unpack", unpack_run, seeds};
