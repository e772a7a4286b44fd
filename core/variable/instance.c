/* Instance variables, for every kind of object. */
#include "core/boot.h"
#include "core/error/error.h"
#include "core/kernel/kernel.h"
#include "core/symbol/symbol.h"
#include "core/variable/variable.h"

static bool has_own_table(VALUE object) {
    if (SPECIAL_CONST_P(object)) {
        return false;
    }
    int type = (int)BUILTIN_TYPE(object);
    return type == T_OBJECT || type == T_CLASS || type == T_ICLASS || type == T_MODULE;
}

st_table *ivar_table(VALUE object) {
    VALUE holder = has_own_table(object) ? object : generic_holder_find(object);
    return holder ? ROBJECT(holder)->iv_tbl : NULL;
}

st_table *ivar_table_ensure(VALUE object) {
    if (!ROBJECT(object)->iv_tbl) {
        st_table *table = table_new_managed_numeric();
        ROBJECT(object)->iv_tbl = table;
        gc_buffer_attach(ROBJECT(object), table);
    }
    return ROBJECT(object)->iv_tbl;
}

VALUE ivar_lookup(VALUE object, ID name) {
    const st_table *table = ivar_table(object);
    const struct st_table_entry *entry = table ? table_find_numeric(table, name) : NULL;
    return entry ? entry->record : Qundef;
}

/* Constants live in the same tables, and rb_iv_set can name one. */
static void variable_changed(ID name) {
    if (symbol_scope(name) == SYMBOL_CONSTANT) {
        constants_changed();
    }
}

void ivar_store(VALUE object, ID name, VALUE value) {
    VALUE holder = has_own_table(object) ? object : generic_holder_ensure(object);
    table_insert_numeric(ivar_table_ensure(holder), name, value);
    gc_write_barrier(holder, value);
    variable_changed(name);
}

VALUE ivar_delete(VALUE object, ID name) {
    st_table *table = ivar_table(object);
    VALUE value = Qundef;
    if (!table || !st_delete(table, &name, &value)) {
        return Qundef;
    }
    variable_changed(name);
    return value;
}

VALUE ivar_pairs(VALUE object) {
    const st_table *table = ivar_table(object);
    VALUE pairs = rb_ary_new2(table ? table->num_entries * 2L : 0);
    RBASIC(pairs)->klass = 0;
    if (table) {
        TABLE_EACH (entry, table) {
            rb_ary_push(pairs, ID2SYM(entry->key));
            rb_ary_push(pairs, entry->record);
        }
    }
    RB_GC_GUARD(object);
    return pairs;
}

void ivar_copy_all(VALUE copy, VALUE original) {
    if (!has_own_table(copy)) {
        rb_copy_generic_ivar(copy, original);
        return;
    }
    const st_table *table = ivar_table(original);
    ROBJECT(copy)->iv_tbl = table ? table_copy_managed(table) : NULL;
    gc_remember(copy);
    RB_GC_GUARD(original);
}

VALUE ivar_get_slow(VALUE object, ID name) {
    VALUE value = ivar_lookup(object, name);
    if (value != Qundef) {
        return value;
    }
    if (RTEST(ruby_verbose)) {
        rb_warning("instance variable %s not initialized", symbol_name(name));
    }
    return Qnil;
}

static void modification_check(VALUE object) {
    object_check_trusted(object, "modify instance variable");
    if (OBJ_FROZEN(object)) {
        rb_error_frozen("object");
    }
}

VALUE ivar_set_slow(VALUE object, ID name, VALUE value) {
    modification_check(object);
    ivar_store(object, name, value);
    return value;
}

/* Every new object comes this way, so the table is made whole before one barrier covers it all. */
VALUE ivar_set_first(VALUE object, ID name, VALUE value) {
    struct st_table_entry *entry = gc_buffer_new(sizeof *entry);
    *entry = (struct st_table_entry){(unsigned)name, name, value, NULL};
    st_table *table = table_new_managed_numeric();
    *table_bin(table, entry->hash) = entry;
    table->num_entries = 1;
    ROBJECT(object)->iv_tbl = table;
    if (UNLIKELY(heap_is_marked(ROBJECT(object)))) {
        gc_remember(object);
    }
    return value;
}

VALUE ivar_set_new(VALUE object, ID name, VALUE value) {
    table_add(ROBJECT(object)->iv_tbl, (unsigned)name, name, value);
    gc_write_barrier(object, value);
    return value;
}

/* An extension may read an exception's backtrace as a variable, and must not see it packed. */
static inline void prepare_to_read(VALUE object, ID name) {
    if (UNLIKELY(name == INTERN("bt"))) {
        exception_unpack(object);
    }
}

VALUE rb_ivar_get(VALUE object, ID name) {
    prepare_to_read(object, name);
    return ivar_get(object, name);
}

VALUE rb_ivar_set(VALUE object, ID name, VALUE value) {
    return ivar_set(object, name, value);
}

VALUE rb_attr_get(VALUE object, ID name) {
    prepare_to_read(object, name);
    VALUE value = ivar_lookup(object, name);
    return value == Qundef ? Qnil : value;
}

VALUE rb_ivar_defined(VALUE object, ID name) {
    return boolean(ivar_lookup(object, name) != Qundef);
}

VALUE rb_iv_get(VALUE object, const char *name) {
    return rb_ivar_get(object, rb_intern(name));
}

VALUE rb_iv_set(VALUE object, const char *name, VALUE value) {
    return rb_ivar_set(object, rb_intern(name), value);
}

/* Ruby code sees only the names that begin with `@`. */

VALUE rb_obj_instance_variables(VALUE object) {
    VALUE names = rb_ary_new();
    const st_table *table = ivar_table(object);
    if (table) {
        TABLE_EACH (entry, table) {
            if (rb_is_instance_id(entry->key)) {
                rb_ary_push(names, symbol_string(entry->key));
            }
        }
    }
    RB_GC_GUARD(object);
    return names;
}

static ID visible_name(VALUE name) {
    ID id = rb_to_id(name);
    if (!rb_is_instance_id(id)) {
        rb_name_error(id, "`%s' is not allowed as an instance variable name", symbol_name(id));
    }
    return id;
}

VALUE rb_obj_remove_instance_variable(VALUE object, VALUE name) {
    modification_check(object);
    ID id = visible_name(name);
    VALUE value = ivar_delete(object, id);
    if (value == Qundef) {
        rb_name_error(id, "instance variable %s not defined", symbol_name(id));
    }
    return value;
}

static VALUE object_variable_get(VALUE self, VALUE name) {
    return rb_ivar_get(self, visible_name(name));
}

static VALUE object_variable_set(VALUE self, VALUE name, VALUE value) {
    return rb_ivar_set(self, visible_name(name), value);
}

static VALUE object_variable_is_defined(VALUE self, VALUE name) {
    return rb_ivar_defined(self, visible_name(name));
}

static const struct method_definition methods[] = {
    METHOD("instance_variables", rb_obj_instance_variables),
    METHOD("instance_variable_get", object_variable_get),
    METHOD("instance_variable_set", object_variable_set),
    METHOD("instance_variable_defined?", object_variable_is_defined),
    PRIVATE_METHOD("remove_instance_variable", rb_obj_remove_instance_variable),
};

void variable_init(void) {
    METHODS_DEFINE(rb_mKernel, methods);
    constant_init();
    autoload_init();
    class_variable_init();
    global_init();
    version_init();
}
