/* Start-up of everything below the evaluator. */
#ifndef CORE_BOOT_H
#define CORE_BOOT_H

#pragma GCC visibility push(hidden)

/* Makes the C API usable. Later calls do nothing. */
void core_boot(void);

/* One function for each area, in the order that they run. An area may use those above it. */
void gc_init(void);
void symbol_table_init(void);
void class_hierarchy_init(void); /* Object, Module, Class and Kernel, still without methods */
void dispatch_init(void);
void object_init(void); /* the methods of those four; nil, true, false, Symbol and Data */
void comparable_init(void);
void enumerable_init(void);
void string_init(void);
void error_init(void);
void numeric_init(void);
void array_init(void);
void hash_init(void);
void struct_init(void);
void range_init(void);
void enumerator_init(void);
void regexp_init(void);
void format_init(void);
void variable_init(void);
void proc_init(void);
void io_init(void);
void file_init(void);
void time_init(void);
void process_init(void);
void thread_init(void);
void signal_init(void);
void marshal_init(void);
void object_space_init(void);

#pragma GCC visibility pop

#endif
