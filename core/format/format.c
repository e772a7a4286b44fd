/* The methods that lay values out as text or bytes. */
#include "core/format/format.h"

#include "core/boot.h"

static const struct method_definition kernel_functions[] = {
    MODULE_FUNCTION("sprintf", kernel_sprintf),
    MODULE_FUNCTION("format", kernel_sprintf),
};

static const struct method_definition string_methods[] = {
    METHOD("%", string_percent),
    METHOD("unpack", string_unpack),
};

static const struct method_definition array_methods[] = {
    METHOD("pack", array_pack),
};

void format_init(void) {
    METHODS_DEFINE(rb_mKernel, kernel_functions);
    METHODS_DEFINE(rb_cString, string_methods);
    METHODS_DEFINE(rb_cArray, array_methods);
}
