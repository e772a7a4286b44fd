#include "ruby.h"
#include "st.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern VALUE mShapes, cBox;

#define EXPORT(name, arity) rb_define_module_function(mShapes, #name, RUBY_METHOD_FUNC(name), arity)
#define SEND(receiver, name) rb_funcall(receiver, rb_intern(name), 0)
