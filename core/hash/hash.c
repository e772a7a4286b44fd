/* The class Hash: construction, defaults, access by key and the table of methods. */
#include "core/array/array.h"
#include "core/boot.h"
#include "core/dispatch/call.h"
#include "core/hash/internal.h"

VALUE rb_cHash;

/* Defaults. */

void hash_set_default(VALUE hash, VALUE value, bool is_proc) {
    gc_store(hash, &RHASH_IFNONE(hash), value);
    FL_UNSET(hash, HASH_DEFAULT_PROC);
    FL_SET(hash, is_proc ? HASH_DEFAULT_PROC : 0);
}

static VALUE default_for(VALUE hash, VALUE key) {
    if (FL_TEST(hash, HASH_DEFAULT_PROC)) {
        return rb_funcall(RHASH_IFNONE(hash), INTERN("call"), 2, hash, key);
    }
    return RHASH_IFNONE(hash);
}

static VALUE hash_default(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    if (argc == 1) {
        return default_for(self, argv[0]);
    }
    return FL_TEST(self, HASH_DEFAULT_PROC) ? Qnil : RHASH_IFNONE(self);
}

static VALUE hash_assign_default(VALUE self, VALUE value) {
    hash_modify(self);
    hash_set_default(self, value, false);
    return value;
}

static VALUE hash_default_proc(VALUE self) {
    return FL_TEST(self, HASH_DEFAULT_PROC) ? RHASH_IFNONE(self) : Qnil;
}

/* Construction. */

static VALUE hash_initialize(int argc, VALUE *argv, VALUE self) {
    hash_modify(self);
    if (!rb_block_given_p()) {
        arguments_check(argc, 0, 1);
        hash_set_default(self, argc == 1 ? argv[0] : Qnil, false);
    } else if (argc == 0) {
        hash_set_default(self, rb_block_proc(), true);
    } else {
        rb_raise(rb_eArgError, "wrong number of arguments");
    }
    return self;
}

static VALUE hash_from_hash(VALUE klass, VALUE original) {
    st_table *table = table_copy_managed(RHASH_TBL(original));
    if (FL_TEST(original, HASH_HAS_BURIED)) {
        st_cleanup_safe(table, Qundef);
    }
    return hash_with_table(klass, table);
}

/* 1.8.7 passes over whatever is not an array of one or two elements. */
static VALUE hash_from_pairs(VALUE klass, VALUE pairs) {
    VALUE hash = hash_new(klass);
    for (long index = 0; index < RARRAY_LEN(pairs); index++) {
        VALUE pair = rb_check_array_type(RARRAY_PTR(pairs)[index]);
        if (!NIL_P(pair) && (RARRAY_LEN(pair) == 1 || RARRAY_LEN(pair) == 2)) {
            rb_hash_aset(hash, array_entry(pair, 0), array_entry(pair, 1));
        }
    }
    return hash;
}

static VALUE hash_s_create(int argc, VALUE *argv, VALUE klass) {
    if (argc == 1) {
        VALUE original = rb_check_convert_type(argv[0], T_HASH, "Hash", "to_hash");
        if (!NIL_P(original)) {
            return hash_from_hash(klass, original);
        }
        VALUE pairs = rb_check_array_type(argv[0]);
        if (!NIL_P(pairs)) {
            return hash_from_pairs(klass, pairs);
        }
    }
    if (argc % 2 != 0) {
        rb_raise(rb_eArgError, "odd number of arguments for Hash");
    }
    VALUE hash = hash_new(klass);
    for (int index = 0; index < argc; index += 2) {
        rb_hash_aset(hash, argv[index], argv[index + 1]);
    }
    return hash;
}

/* Access by key. */

VALUE rb_hash_aref(VALUE hash, VALUE key) {
    VALUE value = hash_get(hash, key);
    if (value != Qundef) {
        return value;
    }
    ID name = INTERN("default");
    if (!RBASIC(hash)->klass || method_is_function(RBASIC(hash)->klass, name, hash_default)) {
        return default_for(hash, key);
    }
    return rb_funcall(hash, name, 1, key);
}

static VALUE hash_fetch(int argc, VALUE *argv, VALUE self) {
    bool has_block = default_arguments_check(argc);
    VALUE value = hash_get(self, argv[0]);
    if (value != Qundef) {
        return value;
    }
    if (has_block) {
        return element_yield(argv[0]);
    }
    if (argc == 1) {
        rb_raise(rb_eIndexError, "key not found");
    }
    return argv[1];
}

static VALUE hash_has_key(VALUE self, VALUE key) {
    return boolean(hash_get(self, key) != Qundef);
}

static VALUE hash_values_at(int argc, VALUE *argv, VALUE self) {
    VALUE values = rb_ary_new2(argc);
    for (int index = 0; index < argc; index++) {
        array_push(values, rb_hash_aref(self, argv[index]));
    }
    return values;
}

static VALUE hash_indexes(int argc, VALUE *argv, VALUE self) {
    rb_warn("Hash#%s is deprecated; use Hash#values_at", rb_id2name(rb_frame_last_func()));
    return hash_values_at(argc, argv, self);
}

VALUE rb_hash_delete(VALUE hash, VALUE key) {
    hash_modify(hash);
    VALUE value = hash_remove(hash, key);
    if (value != Qundef) {
        return value;
    }
    return rb_block_given_p() ? rb_yield(key) : Qnil;
}

static VALUE hash_shift(VALUE self) {
    hash_modify(self);
    struct st_table_entry *entry = table_first(RHASH_TBL(self), Qundef);
    if (!entry) {
        return default_for(self, Qnil);
    }
    VALUE pair = rb_assoc_new(entry->key, entry->record);
    hash_remove_entry(self, entry);
    return pair;
}

/* State. */

static VALUE hash_size(VALUE self) {
    return INT2FIX(RHASH_SIZE(self));
}

static VALUE hash_is_empty(VALUE self) {
    return boolean(RHASH_EMPTY_P(self));
}

VALUE rb_hash_freeze(VALUE hash) {
    return rb_obj_freeze(hash);
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("[]", hash_s_create),
    PRIVATE_METHOD("initialize", hash_initialize),
    PRIVATE_METHOD("initialize_copy", hash_replace),
    METHOD("==", hash_equal),
    METHOD("[]", rb_hash_aref),
    METHOD("[]=", rb_hash_aset),
    METHOD("clear", hash_clear),
    METHOD("default", hash_default),
    METHOD("default=", hash_assign_default),
    METHOD("default_proc", hash_default_proc),
    METHOD("delete", rb_hash_delete),
    METHOD("delete_if", rb_hash_delete_if),
    METHOD("each", hash_each),
    METHOD("each_key", hash_each_key),
    METHOD("each_pair", hash_each_pair),
    METHOD("each_value", hash_each_value),
    METHOD("empty?", hash_is_empty),
    METHOD("eql?", hash_eql),
    METHOD("fetch", hash_fetch),
    METHOD("has_key?", hash_has_key),
    METHOD("has_value?", hash_has_value),
    METHOD("hash", hash_hash),
    METHOD("include?", hash_has_key),
    METHOD("index", hash_index),
    METHOD("indexes", hash_indexes),
    METHOD("indices", hash_indexes),
    METHOD("inspect", hash_inspect),
    METHOD("invert", hash_invert),
    METHOD("key?", hash_has_key),
    METHOD("keys", hash_keys),
    METHOD("length", hash_size),
    METHOD("member?", hash_has_key),
    METHOD("merge", hash_merge),
    METHOD("merge!", hash_update),
    METHOD("rehash", hash_rehash),
    METHOD("reject", hash_reject),
    METHOD("reject!", hash_reject_bang),
    METHOD("replace", hash_replace),
    METHOD("select", hash_select),
    METHOD("shift", hash_shift),
    METHOD("size", hash_size),
    METHOD("sort", hash_sort),
    METHOD("store", rb_hash_aset),
    METHOD("to_a", hash_to_a),
    METHOD("to_hash", object_itself),
    METHOD("to_s", hash_to_s),
    METHOD("update", hash_update),
    METHOD("value?", hash_has_value),
    METHOD("values", hash_values),
    METHOD("values_at", hash_values_at),
};

void hash_init(void) {
    rb_cHash = rb_define_class("Hash", rb_cObject);
    rb_include_module(rb_cHash, rb_mEnumerable);
    rb_define_alloc_func(rb_cHash, hash_new);
    METHODS_DEFINE(rb_cHash, methods);
}
