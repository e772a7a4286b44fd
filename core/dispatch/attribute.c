/* Methods that only read or write an instance variable. They run without a frame. */
#include "core/dispatch/internal.h"
#include "core/variable/variable.h"

static _Noreturn void wrong_argument_count(const struct callee *callee, VALUE self, int given) {
    struct frame frame;
    frame_push_c_method(&frame, callee, self, NULL);
    error_argument_count(given, callee->method->arity);
}

static VALUE invoke_reader(const struct callee *callee, VALUE self, int argc, const VALUE *argv,
                           struct block *block) {
    (void)argv;
    (void)block;
    if (UNLIKELY(argc != 0)) {
        wrong_argument_count(callee, self, argc);
    }
    if (LIKELY(has_type(self, T_OBJECT) && ROBJECT(self)->iv_tbl)) {
        const struct st_table_entry *entry =
            table_find_numeric(ROBJECT(self)->iv_tbl, callee->method->body.variable);
        return entry ? entry->record : Qnil;
    }
    return rb_attr_get(self, callee->method->body.variable);
}

static VALUE invoke_writer(const struct callee *callee, VALUE self, int argc, const VALUE *argv,
                           struct block *block) {
    (void)block;
    if (UNLIKELY(argc != 1)) {
        wrong_argument_count(callee, self, argc);
    }
    return ivar_set(self, callee->method->body.variable, argv[0]);
}

static enum visibility attribute_visibility(void) {
    enum visibility visibility = visibility_default();
    if (visibility == VISIBILITY_MODULE_FUNCTION) {
        rb_warning("attribute accessor as module_function");
        return VISIBILITY_PRIVATE;
    }
    if (visibility == VISIBILITY_PRIVATE) {
        rb_warning("private attribute?");
    }
    return visibility;
}

void rb_attr(VALUE klass, ID name, int readable, int writable, int use_scope_visibility) {
    struct method method = {
        .visibility = use_scope_visibility ? attribute_visibility() : VISIBILITY_PUBLIC,
    };
    if (!rb_is_local_id(name) && !rb_is_const_id(name)) {
        rb_name_error(name, "invalid attribute name `%s'", rb_id2name(name));
    }
    method.body.variable = rb_intern(RSTRING_PTR(error_format("@%s", rb_id2name(name))));
    if (readable) {
        method.invoke = invoke_reader;
        method.kind = METHOD_READER;
        method_add(klass, name, &method);
    }
    if (writable) {
        method.invoke = invoke_writer;
        method.kind = METHOD_WRITER;
        method.arity = 1;
        method_add(klass, rb_id_attrset(name), &method);
    }
}

void rb_define_attr(VALUE klass, const char *name, int readable, int writable) {
    rb_attr(klass, rb_intern(name), readable, writable, false);
}

static VALUE define_each(VALUE klass, int argc, const VALUE *argv, bool readable, bool writable) {
    for (int i = 0; i < argc; i++) {
        rb_attr(klass, rb_to_id(argv[i]), readable, writable, true);
    }
    return Qnil;
}

static VALUE module_attr(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 1, 2);
    return define_each(self, 1, argv, true, argc == 2 && RTEST(argv[1]));
}

static VALUE module_attr_reader(int argc, VALUE *argv, VALUE self) {
    return define_each(self, argc, argv, true, false);
}

static VALUE module_attr_writer(int argc, VALUE *argv, VALUE self) {
    return define_each(self, argc, argv, false, true);
}

static VALUE module_attr_accessor(int argc, VALUE *argv, VALUE self) {
    return define_each(self, argc, argv, true, true);
}

static const struct method_definition methods[] = {
    PRIVATE_METHOD("attr", module_attr),
    PRIVATE_METHOD("attr_accessor", module_attr_accessor),
    PRIVATE_METHOD("attr_reader", module_attr_reader),
    PRIVATE_METHOD("attr_writer", module_attr_writer),
};

void attribute_init(void) {
    METHODS_DEFINE(rb_cModule, methods);
}
