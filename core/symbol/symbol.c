/* Symbol, and the conversions between names and objects. */
#include "core/symbol/symbol.h"

#include "core/kernel/kernel.h"

VALUE rb_cSymbol;

const char *symbol_name(ID id) {
    const char *name = rb_id2name(id);
    return name ? name : "(unnamed)";
}

VALUE symbol_string(ID id) {
    return rb_str_new2(symbol_name(id));
}

VALUE symbol_from_object_id(VALUE object_id) {
    VALUE symbol = ID2SYM(object_id / sizeof(struct RClass));
    return symbol_object_id(symbol) == object_id && rb_id2name(SYM2ID(symbol)) ? symbol : Qundef;
}

ID rb_id_attrset(ID name) {
    VALUE setter = rb_str_cat(symbol_string(name), "=", 1);
    return symbol_intern(RSTRING_PTR(setter), (size_t)RSTRING_LEN(setter));
}

int rb_sym_interned_p(VALUE string) {
    return (int)boolean(symbol_find(RSTRING_PTR(string), (size_t)RSTRING_LEN(string)));
}

static ID id_from_fixnum(VALUE number) {
    rb_warn("do not use Fixnums as Symbols");
    ID id = (ID)FIX2LONG(number);
    if (!rb_id2name(id)) {
        rb_raise(rb_eArgError, "%ld is not a symbol", FIX2LONG(number));
    }
    return id;
}

ID rb_to_id(VALUE name) {
    if (SYMBOL_P(name)) {
        return SYM2ID(name);
    }
    if (FIXNUM_P(name)) {
        return id_from_fixnum(name);
    }
    VALUE string = rb_check_string_type(name);
    if (NIL_P(string)) {
        rb_raise(rb_eTypeError, "%s is not a symbol", RSTRING_PTR(rb_inspect(name)));
    }
    return SYM2ID(rb_str_intern(string));
}

static VALUE symbol_to_s(VALUE self) {
    return symbol_string(SYM2ID(self));
}

static VALUE symbol_inspect(VALUE self) {
    VALUE name = symbol_to_s(self);
    bool bare = rb_symname_p(RSTRING_PTR(name));
    return rb_str_append(rb_str_new2(":"), bare ? name : rb_str_dump(name));
}

static VALUE symbol_to_i(VALUE self) {
    return LONG2FIX(SYM2ID(self));
}

static VALUE symbol_to_int(VALUE self) {
    rb_warning("treating Symbol as an integer");
    return symbol_to_i(self);
}

static VALUE symbol_all(VALUE klass) {
    (void)klass;
    return rb_sym_all_symbols();
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("all_symbols", symbol_all),
    METHOD("to_s", symbol_to_s),
    METHOD("id2name", symbol_to_s),
    METHOD("inspect", symbol_inspect),
    METHOD("to_i", symbol_to_i),
    METHOD("to_int", symbol_to_int),
    METHOD("to_sym", object_itself),
    METHOD("===", object_identical),
};

void symbol_methods_init(void) {
    rb_cSymbol = class_define_uninstantiable("Symbol", rb_cObject);
    METHODS_DEFINE(rb_cSymbol, methods);
}
