/* libmd's algorithms as subclasses of Digest::Base. */
#ifndef EXT_DIGEST_LIBMD_H
#define EXT_DIGEST_LIBMD_H

#include "digest.h"

/* Describes the algorithm whose libmd functions and sizes begin with NAME, as `NAME_metadata`. The
 * caller includes the header that declares them. */
#define LIBMD_ALGORITHM(NAME, context_type)                                                        \
    static void NAME##_start(void *context) {                                                      \
        NAME##Init(context);                                                                       \
    }                                                                                              \
    static void NAME##_update(void *context, unsigned char *bytes, size_t length) {                \
        NAME##Update(context, bytes, length);                                                      \
    }                                                                                              \
    static void NAME##_finish(void *context, unsigned char *digest) {                              \
        NAME##Final(digest, context);                                                              \
    }                                                                                              \
    static rb_digest_metadata_t NAME##_metadata = {                                                \
        .api_version = RUBY_DIGEST_API_VERSION,                                                    \
        .digest_len = NAME##_DIGEST_LENGTH,                                                        \
        .block_len = NAME##_BLOCK_LENGTH,                                                          \
        .ctx_size = sizeof(context_type),                                                          \
        .init_func = NAME##_start,                                                                 \
        .update_func = NAME##_update,                                                              \
        .finish_func = NAME##_finish,                                                              \
    }

static inline void algorithm_define(const char *name, rb_digest_metadata_t *metadata) {
    rb_require("digest");
    VALUE klass =
        rb_define_class_under(rb_path2class("Digest"), name, rb_path2class("Digest::Base"));
    rb_iv_set(klass, "metadata", Data_Wrap_Struct(rb_cObject, NULL, NULL, metadata));
}

#endif
