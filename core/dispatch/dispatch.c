/* Start-up of method dispatch. */
#include "core/boot.h"
#include "core/dispatch/internal.h"

static const struct method_definition module_hooks[] = {
    PRIVATE_METHOD("method_added", object_ignore_hook),
    PRIVATE_METHOD("method_removed", object_ignore_hook),
    PRIVATE_METHOD("method_undefined", object_ignore_hook),
};

static const struct method_definition object_hooks[] = {
    PRIVATE_METHOD("singleton_method_added", object_ignore_hook),
    PRIVATE_METHOD("singleton_method_removed", object_ignore_hook),
    PRIVATE_METHOD("singleton_method_undefined", object_ignore_hook),
};

void dispatch_init(void) {
    stack_init();
    frame_init();
    METHODS_DEFINE(rb_cModule, module_hooks);
    METHODS_DEFINE(rb_mKernel, object_hooks);
    alias_init();
    attribute_init();
    block_init();
    call_init();
    missing_init();
    rebind_init();
    safe_level_init();
    unwind_init();
    visibility_init();
}
