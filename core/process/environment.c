/* ENV: the C library's environment, behind the methods of a Hash. Iteration is over a copy, so a
 * block may change it freely. */
#include "core/enumerable/element.h"
#include "core/hash/hash.h"
#include "core/process/process.h"
#include "st.h"
#include "util.h"

#include <unistd.h>

static enum {
    PATH_UNCHECKED,
    PATH_TRUSTED,
    PATH_TAINTED
} path_state;

int rb_env_path_tainted(void) {
    if (path_state == PATH_UNCHECKED) {
        path_state = rb_path_check(getenv("PATH")) ? PATH_TRUSTED : PATH_TAINTED;
    }
    return path_state == PATH_TAINTED;
}

static VALUE text_new(const char *bytes, size_t length) {
    return rb_obj_freeze(rb_tainted_str_new(bytes, (long)length));
}

static const char *text_of(VALUE *string, const char *what) {
    const char *text = StringValuePtr(*string);
    if (memchr(text, '\0', (size_t)RSTRING_LEN(*string))) {
        rb_raise(rb_eArgError, "bad environment variable %s", what);
    }
    return text;
}

/* Single variables. */

static VALUE environment_get(VALUE self, VALUE name) {
    (void)self;
    rb_secure(4);
    SafeStringValue(name);
    const char *value = getenv(text_of(&name, "name"));
    if (value && strcmp(RSTRING_PTR(name), "PATH") == 0 && !rb_env_path_tainted()) {
        return rb_obj_freeze(rb_str_new2(value));
    }
    return value ? text_new(value, strlen(value)) : Qnil;
}

static VALUE environment_set(VALUE self, VALUE name, VALUE value) {
    (void)self;
    if (rb_safe_level() >= 4) {
        rb_raise(rb_eSecurityError, "can't change environment variable");
    }
    StringValue(name);
    const char *text = NIL_P(value) ? NULL : text_of(&value, "value");
    ruby_setenv(text_of(&name, "name"), text);
    if (strcmp(RSTRING_PTR(name), "PATH") == 0) {
        path_state = OBJ_TAINTED(value) ? PATH_TAINTED : PATH_UNCHECKED;
    }
    return value;
}

static VALUE remove_variable(VALUE self, VALUE name) {
    VALUE value = environment_get(self, StringValue(name));
    environment_set(self, name, Qnil);
    return value;
}

static VALUE environment_delete(VALUE self, VALUE name) {
    VALUE value = remove_variable(self, name);
    if (NIL_P(value) && rb_block_given_p()) {
        rb_yield(name);
    }
    return value;
}

static VALUE environment_fetch(int argc, VALUE *argv, VALUE self) {
    bool has_block = default_arguments_check(argc);
    VALUE value = environment_get(self, argv[0]);
    if (!NIL_P(value)) {
        return value;
    }
    if (has_block) {
        return rb_yield(argv[0]);
    }
    if (argc == 1) {
        rb_raise(rb_eIndexError, "key not found");
    }
    return argv[1];
}

static VALUE environment_has_key(VALUE self, VALUE name) {
    return boolean(!NIL_P(environment_get(self, name)));
}

static VALUE environment_values_at(int argc, VALUE *argv, VALUE self) {
    VALUE values = rb_ary_new();
    for (int index = 0; index < argc; index++) {
        rb_ary_push(values, environment_get(self, argv[index]));
    }
    return values;
}

static VALUE environment_indexes(int argc, VALUE *argv, VALUE self) {
    rb_warn("ENV.%s is deprecated; use ENV.values_at", rb_id2name(rb_frame_last_func()));
    VALUE values = rb_ary_new();
    for (int index = 0; index < argc; index++) {
        VALUE name = rb_check_string_type(argv[index]);
        rb_ary_push(values, NIL_P(name) ? Qnil : environment_get(self, name));
    }
    return values;
}

/* All variables. */

enum column {
    NAME,
    VALUE_TEXT
};

static VALUE environment_to_a(VALUE self) {
    (void)self;
    rb_secure(4);
    VALUE pairs = rb_ary_new();
    for (char **entry = environ; entry && *entry; entry++) {
        const char *equals = strchr(*entry, '=');
        if (equals) {
            VALUE name = text_new(*entry, (size_t)(equals - *entry));
            rb_ary_push(pairs, rb_assoc_new(name, text_new(equals + 1, strlen(equals + 1))));
        }
    }
    return pairs;
}

static VALUE cell(VALUE pairs, long row, enum column column) {
    return rb_ary_entry(rb_ary_entry(pairs, row), column);
}

static VALUE column_of(VALUE pairs, enum column column) {
    VALUE cells = rb_ary_new();
    for (long row = 0; row < RARRAY_LEN(pairs); row++) {
        rb_ary_push(cells, cell(pairs, row, column));
    }
    return cells;
}

static VALUE hash_of(VALUE pairs, enum column key, enum column value) {
    VALUE hash = rb_hash_new();
    for (long row = 0; row < RARRAY_LEN(pairs); row++) {
        rb_hash_aset(hash, cell(pairs, row, key), cell(pairs, row, value));
    }
    return hash;
}

static VALUE environment_keys(VALUE self) {
    return column_of(environment_to_a(self), NAME);
}

static VALUE environment_values(VALUE self) {
    return column_of(environment_to_a(self), VALUE_TEXT);
}

static VALUE environment_to_hash(VALUE self) {
    return hash_of(environment_to_a(self), NAME, VALUE_TEXT);
}

static VALUE environment_invert(VALUE self) {
    return hash_of(environment_to_a(self), VALUE_TEXT, NAME);
}

static VALUE environment_size(VALUE self) {
    return LONG2FIX(RARRAY_LEN(environment_to_a(self)));
}

static VALUE environment_is_empty(VALUE self) {
    return boolean(environment_size(self) == INT2FIX(0));
}

static VALUE environment_index(VALUE self, VALUE value) {
    StringValue(value);
    VALUE pair = rb_ary_rassoc(environment_to_a(self), value);
    return NIL_P(pair) ? Qnil : rb_ary_entry(pair, NAME);
}

static VALUE environment_has_value(VALUE self, VALUE value) {
    return boolean(has_type(value, T_STRING) && !NIL_P(environment_index(self, value)));
}

static VALUE environment_inspect(VALUE self) {
    VALUE pairs = environment_to_a(self);
    VALUE text = rb_str_new2("{");
    for (long row = 0; row < RARRAY_LEN(pairs); row++) {
        rb_str_cat2(text, row > 0 ? ", " : "");
        rb_str_append(text, rb_inspect(cell(pairs, row, NAME)));
        rb_str_cat2(text, "=>");
        rb_str_append(text, rb_inspect(cell(pairs, row, VALUE_TEXT)));
    }
    return rb_str_cat2(text, "}");
}

static VALUE environment_to_s(VALUE self) {
    (void)self;
    return rb_str_new2("ENV");
}

static VALUE environment_rehash(VALUE self) {
    (void)self;
    return Qnil;
}

/* Iteration. */

static VALUE environment_each(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    rb_ary_each(environment_to_a(self));
    return self;
}

static VALUE environment_each_key(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    rb_ary_each(environment_keys(self));
    return self;
}

static VALUE environment_each_value(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    rb_ary_each(environment_values(self));
    return self;
}

static VALUE pairs_chosen_by_block(VALUE self) {
    VALUE pairs = environment_to_a(self);
    VALUE chosen = rb_ary_new();
    for (long row = 0; row < RARRAY_LEN(pairs); row++) {
        if (RTEST(rb_yield_values(2, cell(pairs, row, NAME), cell(pairs, row, VALUE_TEXT)))) {
            rb_ary_push(chosen, rb_ary_entry(pairs, row));
        }
    }
    return chosen;
}

static VALUE environment_each_pair(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    pairs_chosen_by_block(self);
    return self;
}

static VALUE environment_select(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    return pairs_chosen_by_block(self);
}

static VALUE environment_reject(VALUE self) {
    return rb_hash_delete_if(environment_to_hash(self));
}

/* Changing many variables. */

static void remove_all(VALUE self, VALUE pairs) {
    for (long row = 0; row < RARRAY_LEN(pairs); row++) {
        environment_set(self, cell(pairs, row, NAME), Qnil);
    }
}

static VALUE environment_reject_in_place(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    VALUE pairs = pairs_chosen_by_block(self);
    remove_all(self, pairs);
    return RARRAY_LEN(pairs) > 0 ? self : Qnil;
}

static VALUE environment_delete_if(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    environment_reject_in_place(self);
    return self;
}

static VALUE environment_clear(VALUE self) {
    remove_all(self, environment_to_a(self));
    return self;
}

static VALUE environment_shift(VALUE self) {
    VALUE pair = rb_ary_entry(environment_to_a(self), 0);
    if (!NIL_P(pair)) {
        environment_set(self, rb_ary_entry(pair, NAME), Qnil);
    }
    return pair;
}

static int store_pair(VALUE name, VALUE value, VALUE self) {
    environment_set(self, name, value);
    return ST_CONTINUE;
}

static int merge_pair(VALUE name, VALUE value, VALUE self) {
    VALUE old = environment_get(self, name);
    return store_pair(name, NIL_P(old) ? value : rb_yield_values(3, name, old, value), self);
}

static VALUE environment_update(VALUE self, VALUE other) {
    if (other != self) {
        rb_hash_foreach(hash_convert(other), rb_block_given_p() ? merge_pair : store_pair, self);
    }
    return self;
}

static int replace_pair(VALUE name, VALUE value, VALUE stale) {
    rb_hash_delete(stale, StringValue(name));
    return store_pair(name, value, Qnil);
}

/* The old variables go last, so that a bad pair does not leave the environment empty. */
static VALUE environment_replace(VALUE self, VALUE other) {
    if (other != self) {
        VALUE stale = environment_to_hash(self);
        rb_hash_foreach(hash_convert(other), replace_pair, stale);
        remove_all(self, rb_Array(stale));
    }
    return self;
}

static const struct method_definition methods[] = {
    METHOD("[]", environment_get),
    METHOD("[]=", environment_set),
    METHOD("store", environment_set),
    METHOD("fetch", environment_fetch),
    METHOD("delete", environment_delete),
    METHOD("include?", environment_has_key),
    METHOD("member?", environment_has_key),
    METHOD("key?", environment_has_key),
    METHOD("has_key?", environment_has_key),
    METHOD("value?", environment_has_value),
    METHOD("has_value?", environment_has_value),
    METHOD("index", environment_index),
    METHOD("values_at", environment_values_at),
    METHOD("indexes", environment_indexes),
    METHOD("indices", environment_indexes),
    METHOD("to_a", environment_to_a),
    METHOD("to_hash", environment_to_hash),
    METHOD("to_s", environment_to_s),
    METHOD("inspect", environment_inspect),
    METHOD("keys", environment_keys),
    METHOD("values", environment_values),
    METHOD("invert", environment_invert),
    METHOD("size", environment_size),
    METHOD("length", environment_size),
    METHOD("empty?", environment_is_empty),
    METHOD("rehash", environment_rehash),
    METHOD("each", environment_each),
    METHOD("each_pair", environment_each_pair),
    METHOD("each_key", environment_each_key),
    METHOD("each_value", environment_each_value),
    METHOD("select", environment_select),
    METHOD("reject", environment_reject),
    METHOD("reject!", environment_reject_in_place),
    METHOD("delete_if", environment_delete_if),
    METHOD("clear", environment_clear),
    METHOD("shift", environment_shift),
    METHOD("update", environment_update),
    METHOD("replace", environment_replace),
};

void environment_init(void) {
    VALUE environment = rb_obj_alloc(rb_cObject);
    rb_include_module(rb_singleton_class(environment), rb_mEnumerable);
    METHODS_DEFINE(rb_singleton_class(environment), methods);
    rb_define_global_const("ENV", environment);
}
