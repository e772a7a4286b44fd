/* Adding methods to classes, from C and for `def`. */
#include "core/class/class.h"
#include "core/dispatch/internal.h"
#include "core/table/table.h"

unsigned operators_redefined;

static unsigned redefinition_bit(VALUE klass) {
    const VALUE classes[] = {rb_cFixnum, rb_cFloat, rb_cString, rb_cArray, rb_cHash};
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        if (klass == classes[i]) {
            return 1U << i;
        }
    }
    return 0;
}

void method_note_redefinition(VALUE klass, ID name) {
    unsigned bit = redefinition_bit(klass);
    if (!bit) {
        return;
    }
    const char *text = rb_id2name(name);
    bool is_operator = text && text[0] && strchr("+-*/%<>=[&|^~", text[0]);
    if (is_operator || name == INTERN("length") || name == INTERN("size") ||
        name == INTERN("hash") || name == INTERN("eql?")) {
        operators_redefined |= bit;
    }
}

static VALUE entry_new(const struct method *model) {
    struct method *entry = (struct method *)gc_object_new(0, T_NODE);
    unsigned long flags = entry->flags;
    *entry = *model;
    entry->flags = flags;
    return (VALUE)entry;
}

void method_store(VALUE klass, ID name, const struct method *model) {
    VALUE entry = entry_new(model);
    if (!RCLASS(klass)->m_tbl) {
        RCLASS(klass)->m_tbl = table_new_managed_numeric();
        gc_buffer_attach((const void *)klass, RCLASS(klass)->m_tbl);
        rb_clear_cache();
    }
    bool replaced = table_insert_numeric(RCLASS(klass)->m_tbl, name, entry);
    gc_write_barrier(klass, entry);
    method_cache_forget(klass, name);
    if (replaced) {
        method_note_redefinition(klass, name);
    }
}

void rb_frozen_class_p(VALUE klass) {
    if (!OBJ_FROZEN(klass)) {
        return;
    }
    VALUE subject = FL_TEST(klass, FL_SINGLETON) ? class_attached(klass) : klass;
    if (has_type(subject, T_CLASS)) {
        rb_error_frozen("class");
    }
    rb_error_frozen(has_type(subject, T_MODULE) ? "module" : "object");
}

void method_check_editable(VALUE klass, const char *action) {
    if (ruby_safe_level >= 4 && (klass == rb_cObject || !OBJ_TAINTED(klass))) {
        rb_raise(rb_eSecurityError, "Insecure: can't %s", action);
    }
    rb_frozen_class_p(klass);
}

void method_announce(VALUE klass, ID name, ID hook, ID singleton_hook) {
    if (FL_TEST(klass, FL_SINGLETON)) {
        rb_funcall(class_attached(klass), singleton_hook, 1, ID2SYM(name));
    } else if (BUILTIN_TYPE(klass) != T_ICLASS) {
        rb_funcall(klass, hook, 1, ID2SYM(name));
    }
}

static bool is_always_private(VALUE klass, ID name) {
    return (name == INTERN("initialize") || name == INTERN("initialize_copy")) &&
           !FL_TEST(klass, FL_SINGLETON);
}

/* `model` keeps the name that it has, which differs from `name` in a copy of an alias. */
static void add_quietly(VALUE klass, ID name, struct method model) {
    if (!model.name) {
        model.name = (uint32_t)name;
    }
    if (is_always_private(klass, name)) {
        model.visibility = VISIBILITY_PRIVATE;
    }
    method_store(klass, name, &model);
}

void method_add(VALUE klass, ID name, const struct method *model) {
    if (NIL_P(klass)) {
        klass = rb_cObject;
    }
    if (!has_type(klass, T_CLASS) && !has_type(klass, T_ICLASS)) {
        Check_Type(klass, T_MODULE);
    }
    if (ruby_safe_level < 4 && OBJ_FROZEN(klass)) {
        rb_error_frozen("class/module");
    }
    method_check_editable(klass, "define method");
    add_quietly(klass, name, *model);
    if (name != ID_ALLOCATOR && model->kind != METHOD_UNDEFINED) {
        method_announce(klass, name, INTERN("method_added"), INTERN("singleton_method_added"));
    }
}

bool method_would_be_lost(VALUE klass, ID name) {
    const struct method *own = method_own(klass, name);
    return own && own->kind < METHOD_ALIAS && !(own->flags & METHOD_HAS_ALIAS);
}

static void warn_of_redefinition(VALUE klass, ID name) {
    if (klass == rb_cObject && name == INTERN("initialize")) {
        rb_warn("redefining Object#initialize may cause infinite loop");
    }
    if (name == INTERN("__id__") || name == INTERN("__send__")) {
        rb_warn("redefining `%s' may cause serious problem", rb_id2name(name));
    }
    if (RTEST(ruby_verbose) && method_would_be_lost(klass, name)) {
        rb_warning("method redefined; discarding old %s", rb_id2name(name));
    }
}

void method_define(ID name, const struct method *model) {
    const struct frame *frame = frame_ruby(running.frame);
    VALUE klass = cref_definee(frame->cref);
    if (NIL_P(klass)) {
        rb_raise(rb_eTypeError, "no class/module to add method");
    }
    rb_frozen_class_p(klass);
    warn_of_redefinition(klass, name);

    bool is_module_function = frame->visibility == VISIBILITY_MODULE_FUNCTION;
    struct method method = *model;
    method.kind = METHOD_RUBY;
    method.name = (uint32_t)name;
    method.visibility = is_module_function ? VISIBILITY_PRIVATE : frame->visibility;
    method_add(klass, name, &method);
    if (is_module_function) {
        method.visibility = VISIBILITY_PUBLIC;
        method_add(rb_singleton_class(klass), name, &method);
    }
}

void method_define_singleton(VALUE object, ID name, const struct method *model) {
    if (ruby_safe_level >= 4 && !OBJ_TAINTED(object)) {
        rb_raise(rb_eSecurityError, "Insecure: can't define singleton method");
    }
    if (FIXNUM_P(object) || SYMBOL_P(object)) {
        rb_raise(rb_eTypeError, "can't define singleton method \"%s\" for %s", rb_id2name(name),
                 rb_obj_classname(object));
    }
    if (OBJ_FROZEN(object)) {
        rb_error_frozen("object");
    }
    VALUE klass = rb_singleton_class(object);
    if (method_own(klass, name)) {
        if (ruby_safe_level >= 4) {
            rb_raise(rb_eSecurityError, "redefining method prohibited");
        }
        rb_warning("redefine %s", rb_id2name(name));
    }
    struct method method = *model;
    method.kind = METHOD_RUBY;
    method.name = (uint32_t)name;
    method.visibility = VISIBILITY_PUBLIC;
    method_add(klass, name, &method);
}

VALUE method_clone(VALUE entry, VALUE from, VALUE to) {
    struct method copy = *method_of(entry);
    if (copy.kind == METHOD_RUBY && ((const struct cref *)copy.context)->module == from) {
        copy.context = (VALUE)cref_new(to, ((const struct cref *)copy.context)->outer);
    } else if (copy.kind == METHOD_ALIAS && copy.context == from) {
        copy.body.object = method_clone(copy.body.object, from, to);
        copy.context = to;
    } else {
        return entry;
    }
    return entry_new(&copy);
}

method_invoke *(*invoker_override)(method_function function);

static struct method c_method(method_function function, int arity, enum visibility visibility) {
    method_invoke *invoke = invoker_override ? invoker_override(function) : NULL;
    return (struct method){.invoke = invoke ? invoke : invoker_for_arity(arity),
                           .body.function = function,
                           .arity = (int16_t)arity,
                           .kind = METHOD_C,
                           .visibility = (uint8_t)visibility};
}

/* Start-up defines every built-in method through here, so there are no checks and no hooks. */
void methods_define(VALUE module, const struct method_definition *table, size_t count) {
    for (const struct method_definition *row = table; row < table + count; row++) {
        ID name = rb_intern(row->name);
        struct method method = c_method(row->function, row->arity, VISIBILITY_PUBLIC);
        if (row->placement == PLACE_SINGLETON || row->placement == PLACE_MODULE_FUNCTION) {
            add_quietly(rb_singleton_class(module), name, method);
        }
        if (row->placement != PLACE_SINGLETON) {
            method.visibility =
                row->placement == PLACE_PUBLIC ? VISIBILITY_PUBLIC : VISIBILITY_PRIVATE;
            add_quietly(module, name, method);
        }
    }
}

static void define_c_method(VALUE klass, ID name, method_function function, int arity,
                            enum visibility visibility) {
    if (name == INTERN("allocate") && FL_TEST(klass, FL_SINGLETON) &&
        has_type(class_attached(klass), T_CLASS)) {
        /* This is how extensions gave an allocator before rb_define_alloc_func existed. */
        rb_warn("defining %s.allocate is deprecated; use rb_define_alloc_func()",
                rb_class2name(class_attached(klass)));
        name = ID_ALLOCATOR;
        visibility = VISIBILITY_PRIVATE;
    }
    struct method method = c_method(function, arity, visibility);
    method_add(klass, name, &method);
}

void rb_define_method_id(VALUE klass, ID name, method_function function, int arity) {
    define_c_method(klass, name, function, arity, VISIBILITY_PUBLIC);
}

void rb_define_method(VALUE klass, const char *name, method_function function, int arity) {
    define_c_method(klass, rb_intern(name), function, arity, VISIBILITY_PUBLIC);
}

void rb_define_protected_method(VALUE klass, const char *name, method_function function,
                                int arity) {
    define_c_method(klass, rb_intern(name), function, arity, VISIBILITY_PROTECTED);
}

void rb_define_private_method(VALUE klass, const char *name, method_function function, int arity) {
    define_c_method(klass, rb_intern(name), function, arity, VISIBILITY_PRIVATE);
}

void rb_define_singleton_method(VALUE object, const char *name, method_function function,
                                int arity) {
    rb_define_method(rb_singleton_class(object), name, function, arity);
}

void rb_define_module_function(VALUE module, const char *name, method_function function,
                               int arity) {
    rb_define_private_method(module, name, function, arity);
    rb_define_singleton_method(module, name, function, arity);
}

void rb_define_global_function(const char *name, method_function function, int arity) {
    rb_define_module_function(rb_mKernel, name, function, arity);
}

void rb_undef_method(VALUE klass, const char *name) {
    method_add(klass, rb_intern(name), &(struct method){.kind = METHOD_UNDEFINED});
}

void rb_define_alloc_func(VALUE klass, VALUE (*allocate)(VALUE)) {
    Check_Type(klass, T_CLASS);
    struct method method = c_method(allocate, 0, VISIBILITY_PRIVATE);
    method_add(rb_singleton_class(klass), ID_ALLOCATOR, &method);
}

void rb_undef_alloc_func(VALUE klass) {
    Check_Type(klass, T_CLASS);
    method_add(rb_singleton_class(klass), ID_ALLOCATOR, &(struct method){.kind = METHOD_UNDEFINED});
}

VALUE method_allocate(VALUE klass) {
    const struct callee *callee = &method_find(RBASIC(klass)->klass, ID_ALLOCATOR)->callee;
    if (UNLIKELY(!callee->method)) {
        rb_raise(rb_eTypeError, "allocator undefined for %s", rb_class2name(klass));
    }
    return callee->method->invoke(callee, klass, 0, NULL, NULL);
}
