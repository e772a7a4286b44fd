/* The text encodings that pack and unpack know. An encoder appends to a String. A decoder reads as
 * far as its input makes sense, and leaves the rest. */
#ifndef CORE_FORMAT_CODEC_H
#define CORE_FORMAT_CODEC_H

#include "core/format/format.h"

#pragma GCC visibility push(hidden)

/* `line_length` is the directive's count. One too small to use means the customary length. */
void base64_encode(VALUE output, struct input input, long line_length);
void uu_encode(VALUE output, struct input input, long line_length);
void quoted_printable_encode(VALUE output, struct input input, long line_length);

VALUE base64_decode(struct input *input);
VALUE uu_decode(struct input *input);
VALUE quoted_printable_decode(struct input *input);

/* One character of the original UTF-8, which reaches 2**31 in up to six bytes. */
void utf8_encode(VALUE output, long code);
long utf8_decode(struct input *input);

/* One BER-compressed integer. Decoding gives nil if the input ends inside it. */
void ber_encode(VALUE output, VALUE integer);
VALUE ber_decode(struct input *input);

#pragma GCC visibility pop

#endif
