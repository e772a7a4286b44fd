/* Constants. They live in the iv_tbl of a class or module, where Qundef stands for an autoload. */
#include "core/class/class.h"
#include "core/kernel/kernel.h"
#include "core/symbol/symbol.h"
#include "core/variable/variable.h"

uint64_t constant_serial = 1;

/* How far a search goes beyond the module that it starts in. */
enum reach {
    REACH_OWN,       /* nowhere, unless that is Object */
    REACH_ANCESTORS, /* `scope::Name` */
    REACH_TOP_LEVEL, /* and then Object, even from a module */
};

struct finding {
    VALUE value; /* Qundef if there is none */
    VALUE holder;
};

static struct st_table_entry *entry_find(VALUE module, ID name) {
    const st_table *table = RCLASS(module)->iv_tbl;
    return table ? table_find_numeric(table, name) : NULL;
}

/* The value that `module` itself holds, after any autoload, or Qundef. */
static VALUE constant_own(VALUE module, ID name) {
    const struct st_table_entry *entry = entry_find(module, name);
    if (entry && entry->record == Qundef) {
        rb_autoload_load(class_origin(module), name);
        entry = entry_find(module, name);
    }
    return entry ? entry->record : Qundef;
}

/* Like constant_own, but it loads nothing and gives only nil for a constant that exists. */
static VALUE constant_probe(VALUE module, ID name) {
    const struct st_table_entry *entry = entry_find(module, name);
    bool exists = entry && (entry->record != Qundef || RTEST(rb_autoload_p(module, name)));
    return exists ? Qnil : Qundef;
}

static struct finding search(VALUE module, ID name, enum reach reach, VALUE (*read)(VALUE, ID)) {
    for (VALUE link = module; link; link = RCLASS(link)->super) {
        VALUE value = read(link, name);
        if (value != Qundef) {
            return (struct finding){value, link};
        }
        if (reach == REACH_OWN && module != rb_cObject) {
            break;
        }
    }
    if (reach == REACH_TOP_LEVEL && BUILTIN_TYPE(module) == T_MODULE) {
        return search(rb_cObject, name, REACH_ANCESTORS, read);
    }
    return (struct finding){Qundef, 0};
}

static VALUE cache_fill(struct constant_cache *cache, VALUE scope, VALUE value) {
    if (cache) {
        *cache = (struct constant_cache){constant_serial, scope, value};
    }
    return value;
}

/* An answer that came from const_missing, or with a warning, is not put in `cache`. */
static VALUE constant_get(VALUE module, ID name, enum reach reach, struct constant_cache *cache,
                          VALUE scope) {
    struct finding found = search(module, name, reach, constant_own);
    if (found.value == Qundef) {
        return rb_funcall(module, INTERN("const_missing"), 1, ID2SYM(name));
    }
    if (reach != REACH_TOP_LEVEL && found.holder == rb_cObject && module != rb_cObject) {
        rb_warn("toplevel constant %s referenced by %s::%s", symbol_name(name),
                rb_class2name(module), symbol_name(name));
        return found.value;
    }
    return cache_fill(cache, scope, found.value);
}

void constant_scope_check(VALUE scope) {
    if (!class_is_module(scope) && !has_type(scope, T_ICLASS)) {
        rb_raise(rb_eTypeError, "%s is not a class/module", RSTRING_PTR(rb_obj_as_string(scope)));
    }
}

/* Extensions pass `self` from an instance method. In 1.8 a plain object then serves as a class with
 * no ancestors, since it has an iv_tbl and is zero where `super` would be. */
void variable_owner_check(VALUE owner) {
    if (!has_type(owner, T_OBJECT)) {
        constant_scope_check(owner);
    }
}

VALUE rb_const_get(VALUE module, ID name) {
    variable_owner_check(module);
    return constant_get(module, name, REACH_TOP_LEVEL, NULL, 0);
}

VALUE rb_const_get_from(VALUE module, ID name) {
    return constant_scoped_fill(NULL, module, name);
}

VALUE rb_const_get_at(VALUE module, ID name) {
    variable_owner_check(module);
    return constant_get(module, name, REACH_OWN, NULL, 0);
}

static int constant_is_defined(VALUE module, ID name, enum reach reach) {
    variable_owner_check(module);
    return (int)boolean(search(module, name, reach, constant_probe).holder);
}

int rb_const_defined(VALUE module, ID name) {
    return constant_is_defined(module, name, REACH_TOP_LEVEL);
}

int rb_const_defined_from(VALUE module, ID name) {
    return constant_is_defined(module, name, REACH_ANCESTORS);
}

int rb_const_defined_at(VALUE module, ID name) {
    return constant_is_defined(module, name, REACH_OWN);
}

/* Lookup from source code. */

/* The top level is not searched here: Object comes after the innermost module's ancestors. */
static VALUE nesting_search(const struct cref *cref, ID name, VALUE (*read)(VALUE, ID)) {
    for (; cref->outer; cref = cref->outer) {
        VALUE value = read(cref->module, name);
        if (value != Qundef) {
            return value;
        }
    }
    return Qundef;
}

VALUE constant_lexical_fill(struct constant_cache *cache, const struct cref *cref, ID name) {
    VALUE value = nesting_search(cref, name, constant_own);
    if (value != Qundef) {
        return cache_fill(cache, (VALUE)cref, value);
    }
    return constant_get(cref->module, name, REACH_TOP_LEVEL, cache, (VALUE)cref);
}

bool constant_lexical_defined(const struct cref *cref, ID name) {
    return nesting_search(cref, name, constant_probe) != Qundef ||
           rb_const_defined(cref->module, name);
}

VALUE constant_scoped_fill(struct constant_cache *cache, VALUE scope, ID name) {
    constant_scope_check(scope);
    return constant_get(scope, name, REACH_ANCESTORS, cache, scope);
}

VALUE rb_mod_const_missing(VALUE module, VALUE name) {
    ID id = rb_to_id(name);
    /* The error is the caller's, so const_missing stays out of the backtrace. */
    if (running.frame->kind == FRAME_C_METHOD &&
        running.frame->callee.name == INTERN("const_missing")) {
        frame_pop(running.frame);
    }
    if (module == rb_cObject) {
        rb_name_error(id, "uninitialized constant %s", symbol_name(id));
    }
    rb_name_error(id, "uninitialized constant %s::%s", rb_class2name(module), symbol_name(id));
}

/* Setting and removing. */

void variable_check_settable(VALUE module, const char *action) {
    object_check_trusted(module, action);
    if (OBJ_FROZEN(module)) {
        rb_error_frozen(BUILTIN_TYPE(module) == T_MODULE ? "module" : "class");
    }
}

void rb_const_set(VALUE module, ID name, VALUE value) {
    if (NIL_P(module)) {
        rb_raise(rb_eTypeError, "no class/module to define constant %s", symbol_name(name));
    }
    variable_owner_check(module);
    variable_check_settable(module, "set constant");
    const struct st_table_entry *entry = entry_find(module, name);
    if (entry && entry->record == Qundef) {
        autoload_forget(module, name);
    } else if (entry) {
        rb_warn("already initialized constant %s", symbol_name(name));
    }
    ivar_store(module, name, value);
    if (class_is_module(value) && rb_is_const_id(name)) {
        class_name_from_constant(value, module, name);
    }
}

void rb_define_const(VALUE klass, const char *name, VALUE value) {
    ID id = rb_intern(name);
    if (!rb_is_const_id(id)) {
        rb_warn("rb_define_const: invalid name `%s' for constant", name);
    }
    if (klass == rb_cObject) {
        rb_secure(4);
    }
    /* Extensions keep such a value in a static variable, and trust the constant to protect it. */
    gc_pin(value);
    rb_const_set(klass, id, value);
}

void rb_define_global_const(const char *name, VALUE value) {
    rb_define_const(rb_cObject, name, value);
}

VALUE rb_mod_remove_const(VALUE module, VALUE name) {
    ID id = rb_to_id(name);
    if (!rb_is_const_id(id)) {
        rb_name_error(id, "`%s' is not allowed as a constant name", symbol_name(id));
    }
    object_check_trusted(module, "remove constant");
    if (OBJ_FROZEN(module)) {
        rb_error_frozen("class/module");
    }
    if (!entry_find(module, id)) {
        if (rb_const_defined_at(module, id)) {
            rb_name_error(id, "cannot remove %s::%s", rb_class2name(module), symbol_name(id));
        }
        rb_name_error(id, "constant %s::%s not defined", rb_class2name(module), symbol_name(id));
    }
    VALUE value = ivar_delete(module, id);
    if (value == Qundef) {
        autoload_forget(module, id);
        return Qnil;
    }
    return value;
}

/* Listing. The opaque `names` is a managed table, so a caller that raises leaks nothing. */

void variable_names_collect(st_table *names, VALUE module, int (*test)(ID)) {
    const st_table *table = RCLASS(module)->iv_tbl;
    if (table) {
        TABLE_EACH (entry, table) {
            if (test(entry->key)) {
                table_insert_numeric(names, entry->key, 0);
            }
        }
    }
}

void *rb_mod_const_at(VALUE module, void *names) {
    st_table *table = names ? names : table_new_managed_numeric();
    variable_names_collect(table, module, rb_is_const_id);
    return table;
}

void *rb_mod_const_of(VALUE module, void *names) {
    for (VALUE link = module; link && (link != rb_cObject || module == rb_cObject);
         link = RCLASS(link)->super) {
        names = rb_mod_const_at(link, names);
    }
    return names;
}

VALUE rb_const_list(void *names) {
    const st_table *table = names;
    VALUE list = rb_ary_new();
    if (table) {
        TABLE_EACH (entry, table) {
            rb_ary_push(list, symbol_string(entry->key));
        }
    }
    return list;
}

VALUE rb_mod_constants(VALUE module) {
    return rb_const_list(rb_mod_const_of(module, NULL));
}

static ID constant_name(VALUE name) {
    ID id = rb_to_id(name);
    if (!rb_is_const_id(id)) {
        rb_name_error(id, "wrong constant name %s", symbol_name(id));
    }
    return id;
}

static VALUE module_constant_get(VALUE self, VALUE name) {
    return rb_const_get(self, constant_name(name));
}

static VALUE module_constant_set(VALUE self, VALUE name, VALUE value) {
    rb_const_set(self, constant_name(name), value);
    return value;
}

static VALUE module_constant_is_defined(VALUE self, VALUE name) {
    return boolean(rb_const_defined_at(self, constant_name(name)));
}

static const struct method_definition methods[] = {
    METHOD("constants", rb_mod_constants),
    METHOD("const_get", module_constant_get),
    METHOD("const_set", module_constant_set),
    METHOD("const_defined?", module_constant_is_defined),
    METHOD("const_missing", rb_mod_const_missing),
    PRIVATE_METHOD("remove_const", rb_mod_remove_const),
};

void constant_init(void) {
    METHODS_DEFINE(rb_cModule, methods);
    gc_add_root_marker(constants_changed);
}
