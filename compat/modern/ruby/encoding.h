/* Enough of the encoding interface to label strings. A 1.8 String is bytes, so labels are dropped
 * and every string reads back as binary. */
#ifndef RBSHIM_MODERN_ENCODING_H
#define RBSHIM_MODERN_ENCODING_H

#include <ruby.h>

RBSHIM_BEGIN_API

typedef const struct rbshim_encoding rb_encoding;

#define rb_ascii8bit_encindex() 0
#define rb_utf8_encindex() 1
#define rb_usascii_encindex() 2
#define rb_enc_from_index(index) ((rb_encoding *)(long)((index) + 1))
#define rb_enc_to_index(encoding) ((int)(long)(encoding)-1)

#define rb_ascii8bit_encoding() rb_enc_from_index(rb_ascii8bit_encindex())
#define rb_utf8_encoding() rb_enc_from_index(rb_utf8_encindex())
#define rb_usascii_encoding() rb_enc_from_index(rb_usascii_encindex())
#define rb_default_external_encoding() rb_ascii8bit_encoding()
#define rb_default_internal_encoding() ((rb_encoding *)0)

#define rb_enc_get_index(string) ((void)(string), rb_ascii8bit_encindex())
#define rb_enc_get(string) rb_enc_from_index(rb_enc_get_index(string))
#define rb_enc_copy(string, original) ((void)(string), (void)(original))
#define rb_enc_str_new(bytes, length, encoding) ((void)(encoding), rb_str_new(bytes, length))
#define rb_enc_str_new_cstr(text, encoding) ((void)(encoding), rb_str_new2(text))

RBSHIM_INLINE VALUE rb_enc_associate(VALUE string, rb_encoding *encoding) {
    (void)encoding;
    return string;
}

#define rb_enc_associate_index(string, index) rb_enc_associate(string, rb_enc_from_index(index))

RBSHIM_END_API

#endif
