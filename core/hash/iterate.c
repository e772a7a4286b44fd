/* The methods of Hash that visit every pair. */
#include "core/array/array.h"
#include "core/hash/internal.h"

/* What a method makes of a pair. */
typedef VALUE pair_view(VALUE key, VALUE value);

static VALUE key_of(VALUE key, VALUE value) {
    (void)value;
    return key;
}

static VALUE value_of(VALUE key, VALUE value) {
    (void)key;
    return value;
}

static VALUE pair_yield(VALUE key, VALUE value) {
    return rb_yield_values(2, key, value);
}

/* Listing. */

static VALUE hash_list(VALUE hash, pair_view *view) {
    VALUE list = rb_ary_new2(RHASH_SIZE(hash));
    TABLE_EACH (entry, RHASH_TBL(hash)) {
        if (entry->key != Qundef) {
            array_push(list, view(entry->key, entry->record));
        }
    }
    RB_GC_GUARD(hash);
    return list;
}

VALUE hash_keys(VALUE self) {
    return hash_list(self, key_of);
}

VALUE hash_values(VALUE self) {
    return hash_list(self, value_of);
}

VALUE hash_to_a(VALUE self) {
    VALUE pairs = hash_list(self, rb_assoc_new);
    OBJ_INFECT(pairs, self);
    return pairs;
}

VALUE hash_sort(VALUE self) {
    return rb_ary_sort_bang(hash_to_a(self));
}

/* Yielding. */

static int yield_view(VALUE key, VALUE value, VALUE view) {
    element_yield(((pair_view *)view)(key, value));
    return ST_CONTINUE;
}

static VALUE each_view(VALUE hash, pair_view *view) {
    RETURN_ENUMERATOR(hash, 0, NULL);
    rb_hash_foreach(hash, yield_view, (VALUE)view);
    return hash;
}

/* `each` yields one array, and `each_pair` two values. */
VALUE hash_each(VALUE self) {
    return each_view(self, rb_assoc_new);
}

VALUE hash_each_key(VALUE self) {
    return each_view(self, key_of);
}

VALUE hash_each_value(VALUE self) {
    return each_view(self, value_of);
}

static int yield_both(VALUE key, VALUE value, VALUE unused) {
    (void)unused;
    pair_yield(key, value);
    return ST_CONTINUE;
}

VALUE hash_each_pair(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    rb_hash_foreach(self, yield_both, Qnil);
    return self;
}

static int push_accepted(VALUE key, VALUE value, VALUE pairs) {
    if (RTEST(pair_yield(key, value))) {
        array_push(pairs, rb_assoc_new(key, value));
    }
    return ST_CONTINUE;
}

VALUE hash_select(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    VALUE pairs = rb_ary_new();
    rb_hash_foreach(self, push_accepted, pairs);
    return pairs;
}

static int delete_accepted(VALUE key, VALUE value, VALUE hash) {
    if (!RTEST(pair_yield(key, value))) {
        return ST_CONTINUE;
    }
    hash_modify(hash);
    return ST_DELETE;
}

VALUE rb_hash_delete_if(VALUE hash) {
    RETURN_ENUMERATOR(hash, 0, NULL);
    hash_modify(hash);
    rb_hash_foreach(hash, delete_accepted, hash);
    return hash;
}

VALUE hash_reject_bang(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    int size = RHASH_SIZE(self);
    rb_hash_delete_if(self);
    return RHASH_SIZE(self) == size ? Qnil : self;
}

VALUE hash_reject(VALUE self) {
    return rb_hash_delete_if(rb_obj_dup(self));
}

/* Searching by value. */

struct value_search {
    VALUE value;
    VALUE key;
};

static int stop_at_value(VALUE key, VALUE value, VALUE pointer) {
    struct value_search *search = (struct value_search *)pointer;
    if (!elements_equal(value, search->value)) {
        return ST_CONTINUE;
    }
    search->key = key;
    return ST_STOP;
}

static VALUE key_with_value(VALUE hash, VALUE value, VALUE otherwise) {
    struct value_search search = {value, otherwise};
    rb_hash_foreach(hash, stop_at_value, (VALUE)&search);
    return search.key;
}

VALUE hash_index(VALUE self, VALUE value) {
    return key_with_value(self, value, Qnil);
}

VALUE hash_has_value(VALUE self, VALUE value) {
    return boolean(key_with_value(self, value, Qundef) != Qundef);
}

/* Copying. */

static int store_inverted(VALUE key, VALUE value, VALUE hash) {
    rb_hash_aset(hash, value, key);
    return ST_CONTINUE;
}

VALUE hash_invert(VALUE self) {
    VALUE inverse = rb_hash_new();
    rb_hash_foreach(self, store_inverted, inverse);
    return inverse;
}

static int store(VALUE key, VALUE value, VALUE hash) {
    rb_hash_aset(hash, key, value);
    return ST_CONTINUE;
}

static int store_merged(VALUE key, VALUE value, VALUE hash) {
    VALUE old = hash_get(hash, key);
    return store(key, old == Qundef ? value : rb_yield_values(3, key, old, value), hash);
}

VALUE hash_update(VALUE self, VALUE other) {
    rb_hash_foreach(hash_convert(other), rb_block_given_p() ? store_merged : store, self);
    return self;
}

VALUE hash_merge(VALUE self, VALUE other) {
    return hash_update(rb_obj_dup(self), other);
}

VALUE hash_replace(VALUE self, VALUE other) {
    other = hash_convert(other);
    if (other != self) {
        hash_clear(self);
        rb_hash_foreach(other, store, self);
        hash_set_default(self, RHASH_IFNONE(other), FL_TEST(other, HASH_DEFAULT_PROC));
    }
    return self;
}

/* Comparing. */

struct comparison {
    enum equality equality;
    VALUE other;
    bool match;
};

static int stop_at_difference(VALUE key, VALUE value, VALUE pointer) {
    struct comparison *comparison = (struct comparison *)pointer;
    VALUE other_value = hash_get(comparison->other, key);
    comparison->match =
        other_value != Qundef && elements_match(comparison->equality, value, other_value);
    return comparison->match ? ST_CONTINUE : ST_STOP;
}

static bool hashes_match(enum equality equality, VALUE hash, VALUE other) {
    if (!has_type(other, T_HASH)) {
        return rb_respond_to(other, INTERN("to_hash")) && elements_match(equality, other, hash);
    }
    if (hash == other) {
        return true;
    }
    struct recursion recursion;
    if (RHASH_SIZE(hash) != RHASH_SIZE(other) ||
        !recursion_enter_equality(&recursion, equality, hash)) {
        return false;
    }
    struct comparison comparison = {equality, other, true};
    rb_hash_foreach(hash, stop_at_difference, (VALUE)&comparison);
    recursion_leave(&recursion);
    return comparison.match;
}

VALUE hash_equal(VALUE self, VALUE other) {
    return boolean(hashes_match(EQUALITY_LOOSE, self, other));
}

VALUE hash_eql(VALUE self, VALUE other) {
    return boolean(hashes_match(EQUALITY_STRICT, self, other));
}

/* A sum, since equal hashes may have their pairs in different orders. */
static int add_pair_code(VALUE key, VALUE value, VALUE sum) {
    *(uint64_t *)sum += hash_code_add(hash_code_add(1, key), value);
    return ST_CONTINUE;
}

VALUE hash_hash(VALUE self) {
    struct recursion recursion;
    if (!recursion_enter(&recursion, RECURSION_HASH, self)) {
        return INT2FIX(0);
    }
    uint64_t sum = 0;
    rb_hash_foreach(self, add_pair_code, (VALUE)&sum);
    recursion_leave(&recursion);
    return hash_code_to_fixnum(sum);
}

/* Text. */

static int append_inspected(VALUE key, VALUE value, VALUE text) {
    if (RSTRING_LEN(text) > 1) {
        rb_str_buf_cat2(text, ", ");
    }
    text_append_inspected(text, key);
    rb_str_buf_cat2(text, "=>");
    text_append_inspected(text, value);
    return ST_CONTINUE;
}

VALUE hash_inspect(VALUE self) {
    if (RHASH_EMPTY_P(self)) {
        return rb_str_new2("{}");
    }
    struct recursion recursion;
    if (!recursion_enter(&recursion, RECURSION_TEXT, self)) {
        return rb_str_new2("{...}");
    }
    VALUE text = rb_str_buf_new2("{");
    rb_hash_foreach(self, append_inspected, text);
    recursion_leave(&recursion);
    OBJ_INFECT(text, self);
    return rb_str_buf_cat2(text, "}");
}

VALUE hash_to_s(VALUE self) {
    struct recursion recursion;
    if (!recursion_enter(&recursion, RECURSION_TEXT, self)) {
        return rb_str_new2("{...}");
    }
    VALUE text = rb_ary_to_s(hash_to_a(self));
    recursion_leave(&recursion);
    return text;
}
