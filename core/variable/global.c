/* Global variables, with their hooks, aliases and traces. */
#include "core/dispatch/unwind.h"
#include "core/symbol/symbol.h"
#include "core/variable/variable.h"

typedef VALUE global_getter(ID name, VALUE *storage);
typedef void global_setter(VALUE value, ID name, VALUE *storage);

struct variable {
    VALUE *storage;        /* `value`, an extension's variable, or null */
    global_getter *getter; /* null reads the storage */
    global_setter *setter; /* null writes it */
    VALUE value;
    VALUE traces; /* nil, or an Array of commands, the latest first, that is never modified */
    bool defined;
    bool tracing;
};

/* A name. An alias uses the variable of another. */
struct global {
    ID name;
    struct variable *variable;
    struct variable own;
};

static st_table *globals;

/* Each variable is some name's own, and C code goes on using it when that name becomes an alias. */
static void globals_mark(void) {
    TABLE_EACH (entry, globals) {
        const struct variable *variable = &((const struct global *)entry->record)->own;
        rb_gc_mark(variable->traces);
        if (variable->storage) {
            rb_gc_mark_maybe(*variable->storage);
        }
    }
}

static struct global *global_lookup(ID name) {
    const struct st_table_entry *entry = globals ? table_find_numeric(globals, name) : NULL;
    return entry ? (struct global *)entry->record : NULL;
}

struct global *global_find(ID name) {
    struct global *global = global_lookup(name);
    if (global) {
        return global;
    }
    if (!globals) {
        globals = st_init_numtable();
        gc_add_root_marker(globals_mark);
    }
    /* Held here until the table has it, so that running out of memory cannot leak it. */
    static struct global *spare;
    if (!spare) {
        spare = ALLOC(struct global);
    }
    global = spare;
    *global = (struct global){
        .name = name,
        .variable = &global->own,
        .own = {.storage = &global->own.value, .value = Qnil, .traces = Qnil},
    };
    st_add_direct(globals, name, (st_data_t)global);
    spare = NULL;
    return global;
}

/* C code may leave out the dollar sign. */
static struct global *global_named(const char *name) {
    if (name[0] == '$') {
        return global_find(rb_intern(name));
    }
    VALUE full = rb_str_cat2(rb_str_new2("$"), name);
    return global_find(symbol_intern(RSTRING_PTR(full), (size_t)RSTRING_LEN(full)));
}

bool global_is_defined(const struct global *global) {
    return global->variable->defined;
}

VALUE global_get(struct global *global) {
    const struct variable *variable = global->variable;
    if (variable->getter) {
        return variable->getter(global->name, variable->storage);
    }
    if (UNLIKELY(!variable->defined)) {
        rb_warning("global variable `%s' not initialized", symbol_name(global->name));
    }
    return variable->storage ? *variable->storage : Qnil;
}

struct tracing {
    struct cleanup cleanup;
    struct variable *variable;
};

static void tracing_end(struct cleanup *cleanup) {
    ((struct tracing *)cleanup)->variable->tracing = false;
}

/* A trace that assigns to its own variable does not start the traces again. */
static void traces_run(struct variable *variable, VALUE value) {
    VALUE traces = variable->traces;
    struct tracing tracing = {.variable = variable};
    variable->tracing = true;
    cleanup_push(&tracing.cleanup, tracing_end);
    for (long i = 0; i < RARRAY_LEN(traces); i++) {
        rb_eval_cmd(rb_ary_entry(traces, i), rb_ary_new3(1, value), 0);
    }
    cleanup_pop(&tracing.cleanup);
    tracing_end(&tracing.cleanup);
}

VALUE global_set(struct global *global, VALUE value) {
    struct variable *variable = global->variable;
    if (UNLIKELY(ruby_safe_level >= 4)) {
        rb_raise(rb_eSecurityError, "Insecure: can't change global variable value");
    }
    if (variable->setter) {
        variable->setter(value, global->name, variable->storage);
    } else if (variable->storage) {
        *variable->storage = value;
    }
    variable->defined = true;
    if (UNLIKELY(!NIL_P(variable->traces)) && !variable->tracing) {
        traces_run(variable, value);
    }
    return value;
}

VALUE rb_gv_get(const char *name) {
    return global_get(global_named(name));
}

VALUE rb_gv_set(const char *name, VALUE value) {
    return global_set(global_named(name), value);
}

/* Variables that C code defines. */

void rb_define_hooked_variable(const char *name, VALUE *storage, global_getter *getter,
                               global_setter *setter) {
    VALUE initial = storage ? *storage : Qnil;
    struct variable *variable = global_named(name)->variable;
    variable->storage = storage;
    variable->getter = getter;
    variable->setter = setter;
    variable->defined = true;
    RB_GC_GUARD(initial);
}

static void read_only_set(VALUE value, ID name, VALUE *storage) {
    (void)value;
    (void)storage;
    rb_name_error(name, "%s is a read-only variable", symbol_name(name));
}

static VALUE write_only_get(ID name, VALUE *storage) {
    (void)name;
    (void)storage;
    return Qfalse;
}

void rb_define_variable(const char *name, VALUE *storage) {
    rb_define_hooked_variable(name, storage, NULL, NULL);
}

void rb_define_readonly_variable(const char *name, VALUE *storage) {
    rb_define_hooked_variable(name, storage, NULL, read_only_set);
}

void rb_define_virtual_variable(const char *name, global_getter *getter, global_setter *setter) {
    rb_define_hooked_variable(name, NULL, getter ? getter : write_only_get,
                              setter ? setter : read_only_set);
}

void rb_alias_variable(ID new_name, ID old_name) {
    if (ruby_safe_level >= 4) {
        rb_raise(rb_eSecurityError, "Insecure: can't alias global variable");
    }
    struct variable *variable = global_find(old_name)->variable;
    struct global *alias = global_find(new_name);
    if (alias->variable != variable && alias->variable->tracing) {
        rb_raise(rb_eRuntimeError, "can't alias in tracer");
    }
    alias->variable = variable;
}

/* Reflection. */

VALUE rb_f_global_variables(void) {
    VALUE names = rb_const_list(globals);
    if (!NIL_P(rb_backref_get())) {
        for (char name[] = "$1"; name[1] <= '9'; name[1]++) {
            rb_ary_push(names, rb_str_new2(name));
        }
    }
    return names;
}

VALUE rb_f_trace_var(int argc, VALUE *argv) {
    rb_secure(4);
    arguments_check(argc, 1, 2);
    VALUE command = argc == 2 ? argv[1] : rb_block_proc();
    if (NIL_P(command)) {
        return rb_f_untrace_var(argc, argv);
    }
    struct variable *variable = global_find(rb_to_id(argv[0]))->variable;
    if (OBJ_TAINTED(command)) {
        rb_raise(rb_eSecurityError, "Insecure: tainted variable trace");
    }
    VALUE traces = rb_ary_new3(1, command);
    variable->traces = NIL_P(variable->traces) ? traces : rb_ary_concat(traces, variable->traces);
    return Qnil;
}

static VALUE trace_remove(struct variable *variable, VALUE command) {
    for (long i = 0; !NIL_P(variable->traces) && i < RARRAY_LEN(variable->traces); i++) {
        if (rb_ary_entry(variable->traces, i) == command) {
            variable->traces = rb_ary_dup(variable->traces);
            rb_ary_delete_at(variable->traces, i);
            return rb_ary_new3(1, command);
        }
    }
    return Qnil;
}

VALUE rb_f_untrace_var(int argc, VALUE *argv) {
    rb_secure(4);
    arguments_check(argc, 1, 2);
    ID name = rb_to_id(argv[0]);
    const struct global *global = global_lookup(name);
    if (!global) {
        rb_name_error(name, "undefined global variable %s", symbol_name(name));
    }
    struct variable *variable = global->variable;
    if (argc == 2 && !NIL_P(argv[1])) {
        return trace_remove(variable, argv[1]);
    }
    VALUE removed = NIL_P(variable->traces) ? rb_ary_new() : rb_ary_dup(variable->traces);
    variable->traces = Qnil;
    return removed;
}

static VALUE kernel_global_variables(VALUE self) {
    (void)self;
    return rb_f_global_variables();
}

static VALUE kernel_trace_var(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_f_trace_var(argc, argv);
}

static VALUE kernel_untrace_var(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_f_untrace_var(argc, argv);
}

static const struct method_definition methods[] = {
    MODULE_FUNCTION("global_variables", kernel_global_variables),
    MODULE_FUNCTION("trace_var", kernel_trace_var),
    MODULE_FUNCTION("untrace_var", kernel_untrace_var),
};

void global_init(void) {
    METHODS_DEFINE(rb_mKernel, methods);
}
