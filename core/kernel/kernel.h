/* What the built-in classes share of Object's behaviour. */
#ifndef CORE_KERNEL_KERNEL_H
#define CORE_KERNEL_KERNEL_H

#include "core/builtin.h"

#pragma GCC visibility push(hidden)

/* Kernel#==, eql? and equal?. */
VALUE object_identical(VALUE self, VALUE other);

/* Object's allocator. */
VALUE object_allocate(VALUE klass);

/* Raises SecurityError, "Insecure: can't <action>", if $SAFE forbids changing `object`. */
static inline void object_check_trusted(VALUE object, const char *action) {
    if (UNLIKELY(ruby_safe_level >= 4) && !OBJ_TAINTED(object)) {
        rb_raise(rb_eSecurityError, "Insecure: can't %s", action);
    }
}

/* How a TypeError names a value: "nil", "true", "false" or the name of its class. */
const char *object_description(VALUE object);

/* rb_check_convert_type for a method that is already interned. */
VALUE object_try_convert(VALUE object, int type, const char *type_name, ID method);

/* Within this folder. */

void kernel_init(void);
void conversion_init(void);
void inspect_init(void);
void special_objects_init(void);
void version_init(void);

#pragma GCC visibility pop

#endif
