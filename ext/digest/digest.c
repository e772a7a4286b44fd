/* Digest::Base, which runs an algorithm that is written in C. lib/digest.rb has the rest. */
#include "digest.h"

#include <stdalign.h>

void Init_digest(void);

struct digest {
    const rb_digest_metadata_t *algorithm;
    alignas(max_align_t) unsigned char context[];
};

static VALUE base_class;

static const rb_digest_metadata_t *algorithm_of(VALUE klass) {
    if (klass == base_class) {
        rb_raise(rb_eNotImpError, "Digest::Base is an abstract class");
    }
    VALUE wrapper = Qnil;
    for (; klass && NIL_P(wrapper); klass = RCLASS_SUPER(klass)) {
        wrapper = rb_attr_get(klass, rb_intern("metadata"));
    }
    if (NIL_P(wrapper)) {
        rb_raise(rb_eRuntimeError, "Digest::Base cannot be directly inherited in Ruby");
    }
    const rb_digest_metadata_t *algorithm = NULL;
    Data_Get_Struct(wrapper, const rb_digest_metadata_t, algorithm);
    if (algorithm->api_version != RUBY_DIGEST_API_VERSION) {
        rb_raise(rb_eRuntimeError, "Incompatible digest API version (%d); %d required",
                 algorithm->api_version, RUBY_DIGEST_API_VERSION);
    }
    return algorithm;
}

static VALUE base_allocate(VALUE klass) {
    const rb_digest_metadata_t *algorithm = algorithm_of(klass);
    VALUE object = Data_Wrap_Struct(klass, NULL, xfree, NULL);
    struct digest *digest = xmalloc((long)(sizeof *digest + algorithm->ctx_size));
    digest->algorithm = algorithm;
    algorithm->init_func(digest->context);
    DATA_PTR(object) = digest;
    return object;
}

static struct digest *digest_of(VALUE object) {
    Check_Type(object, T_DATA);
    return DATA_PTR(object);
}

static VALUE base_copy(VALUE self, VALUE original) {
    rb_obj_init_copy(self, original);
    struct digest *digest = digest_of(self);
    memmove(digest->context, digest_of(original)->context, digest->algorithm->ctx_size);
    return self;
}

static VALUE base_reset(VALUE self) {
    struct digest *digest = digest_of(self);
    digest->algorithm->init_func(digest->context);
    return self;
}

static VALUE base_update(VALUE self, VALUE text) {
    StringValue(text);
    struct digest *digest = digest_of(self);
    digest->algorithm->update_func(digest->context, (unsigned char *)RSTRING_PTR(text),
                                   (size_t)RSTRING_LEN(text));
    return self;
}

/* A finished context is of no further use, so it is reset. */
static VALUE base_finish(VALUE self) {
    struct digest *digest = digest_of(self);
    VALUE result = rb_str_new(NULL, (long)digest->algorithm->digest_len);
    digest->algorithm->finish_func(digest->context, (unsigned char *)RSTRING_PTR(result));
    base_reset(self);
    return result;
}

static VALUE base_digest_length(VALUE self) {
    return ULONG2NUM(digest_of(self)->algorithm->digest_len);
}

static VALUE base_block_length(VALUE self) {
    return ULONG2NUM(digest_of(self)->algorithm->block_len);
}

void Init_digest(void) {
    VALUE module = rb_define_module("Digest");
    VALUE parent = rb_define_class_under(module, "Class", rb_cObject);
    rb_include_module(parent, rb_define_module_under(module, "Instance"));

    base_class = rb_define_class_under(module, "Base", parent);
    rb_define_alloc_func(base_class, base_allocate);
    rb_define_method(base_class, "initialize_copy", base_copy, 1);
    rb_define_method(base_class, "reset", base_reset, 0);
    rb_define_method(base_class, "update", base_update, 1);
    rb_define_method(base_class, "<<", base_update, 1);
    rb_define_private_method(base_class, "finish", base_finish, 0);
    rb_define_method(base_class, "digest_length", base_digest_length, 0);
    rb_define_method(base_class, "block_length", base_block_length, 0);
}
