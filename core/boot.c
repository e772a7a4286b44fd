/* Brings up the areas of the core in dependency order. */
#include "core/boot.h"

#include <stdbool.h>

void core_boot(void) {
    static bool booted;
    if (booted) {
        return;
    }
    booted = true;

    gc_init();
    symbol_table_init();
    class_hierarchy_init();
    dispatch_init();
    object_init();
    comparable_init();
    enumerable_init();
    string_init();
    error_init();
    numeric_init();
    array_init();
    hash_init();
    struct_init();
    range_init();
    enumerator_init();
    regexp_init();
    format_init();
    variable_init();
    proc_init();
    io_init();
    file_init();
    time_init();
    process_init();
    thread_init();
    signal_init();
    marshal_init();
    object_space_init();
}
