/* A Regexp as text. */
#ifndef CORE_REGEXP_SOURCE_H
#define CORE_REGEXP_SOURCE_H

#include "ruby.h"

#pragma GCC visibility push(hidden)

/* Appends ": /source/" to the String `problem`. */
void source_explain(VALUE problem, const char *source, long length);

/* rb_reg_quote, in one of the MBCTYPE_ codes. */
VALUE source_quote(VALUE text, int code);

/* Regexp#inspect and Regexp#to_s. */
VALUE regexp_inspect(VALUE self);
VALUE regexp_to_s(VALUE self);

#pragma GCC visibility pop

#endif
