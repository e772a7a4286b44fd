/* The C API when memory runs out. */
#include "test/support/failure.h"

#include "core/undeclared.h"
#include "re.h"
#include "st.h"
#include "util.h"

RUNTIME_SUITE(api_failure);

static VALUE text(const char *bytes) {
    return rb_str_new2(bytes);
}

static VALUE call(VALUE receiver, const char *name) {
    return rb_funcall(receiver, rb_intern(name), 0);
}

static VALUE strings_use(VALUE unused) {
    (void)unused;
    VALUE string = rb_str_buf_cat2(rb_str_buf_new(0), "a,b");
    VALUE shared = rb_str_new4(rb_str_times(string, INT2FIX(100)));
    VALUE tail = rb_str_substr(shared, 3, 297);
    rb_str_modify(tail);
    rb_str_update(tail, 0, 294, rb_str_plus(string, text(",")));
    rb_str_resize(rb_str_dup(tail), 100000);
    rb_str_associate(tail, rb_ary_new3(1, string));
    return rb_ary_push(rb_str_split(tail, ","), rb_str_dump(rb_str_append(string, string)));
}

Test(api_failure, strings_survive) {
    failures_survive(strings_use, Qnil, "[\"a\", \"b\", \"a\", \"b\", \"\\\"a,ba,b\\\"\"]");
}

static VALUE arrays_use(VALUE unused) {
    (void)unused;
    VALUE array = rb_ary_new();
    for (int i = 0; i < 100; i++) {
        rb_ary_unshift(rb_ary_push(array, INT2FIX(i)), INT2FIX(-i));
    }
    VALUE sorted = rb_ary_sort(rb_ary_plus(array, array));
    rb_ary_shift(sorted);
    rb_ary_store(rb_ary_dup(sorted), 5000, Qtrue);
    return rb_ary_join(rb_ary_concat(rb_ary_new4(2, RARRAY_PTR(sorted)), rb_Array(Qtrue)),
                       text(" "));
}

Test(api_failure, arrays_survive) {
    failures_survive(arrays_use, Qnil, "\"-99 -98 true\"");
}

/* The same Hash is used in every run, so one that a failure damaged would show. */
static VALUE hash_use(VALUE hash) {
    for (int i = 0; i < 70; i++) {
        rb_hash_aset(hash, i % 8 ? INT2FIX(i) : rb_fix2str(INT2FIX(i), 10), INT2FIX(i));
    }
    VALUE copy = rb_obj_dup(hash);
    rb_hash_delete(copy, text("8"));
    return rb_ary_new3(3, call(hash, "size"), call(copy, "size"), rb_hash_aref(copy, text("64")));
}

Test(api_failure, hashes_survive) {
    failures_survive(hash_use, rb_hash_new(), "[70, 69, 64]");
}

static VALUE table_fill(VALUE pointer) {
    st_table *table = (st_table *)pointer;
    for (st_data_t key = 0; key < 70; key++) {
        st_insert(table, key, key);
    }
    st_table *copy = st_copy(table);
    VALUE size = INT2FIX(copy->num_entries);
    st_free_table(copy);
    return size;
}

static VALUE table_free(VALUE pointer) {
    st_free_table((st_table *)pointer);
    return Qnil;
}

static VALUE table_use(VALUE unused) {
    (void)unused;
    VALUE table = (VALUE)st_init_numtable();
    return rb_ensure(table_fill, table, table_free, table);
}

Test(api_failure, tables_survive) {
    failures_survive(table_use, Qnil, "70");
}

static void memory_free(void *memory) {
    xfree(memory);
}

static VALUE data_use(VALUE unused) {
    (void)unused;
    static VALUE root;
    long *number;
    root = Data_Make_Struct(rb_cData, long, NULL, memory_free, number);
    rb_gc_register_address(&root);
    REALLOC_N(DATA_PTR(root), long, 100);
    xfree(ruby_strdup("text"));
    rb_gc_unregister_address(&root);
    return LONG2FIX(*(long *)DATA_PTR(root));
}

Test(api_failure, wrapped_memory_survives) {
    failures_survive(data_use, Qnil, "0");
}

static VALUE answer(VALUE self) {
    return rb_iv_get(self, "@answer");
}

static VALUE classes_use(VALUE unused) {
    (void)unused;
    VALUE module = rb_define_module_under(rb_define_module("Outer"), "Inner");
    VALUE klass =
        rb_class_new_instance(1, &(VALUE){rb_define_class("Base", rb_cObject)}, rb_cClass);
    rb_include_module(klass, module);
    rb_define_method(module, "answer", answer, 0);
    rb_define_alias(klass, "reply", "answer");
    rb_define_attr(klass, "other", 1, 1);
    rb_define_const(klass, "LIMIT", text("limit"));
    rb_cv_set(klass, "@@count", INT2FIX(1));
    rb_gv_set("$global", text("global"));

    VALUE object = rb_class_new_instance(0, NULL, rb_obj_clone(klass));
    rb_iv_set(object, "@answer", rb_float_new(4.5));
    rb_iv_set(text("generic"), "@answer", object);
    rb_define_singleton_method(object, "own", answer, 0);
    rb_extend_object(object, rb_mComparable);
    return rb_ary_new3(3, call(object, "reply"), call(rb_obj_clone(object), "own"), module);
}

Test(api_failure, classes_and_variables_survive) {
    failures_survive(classes_use, Qnil, "[4.5, 4.5, Outer::Inner]");
}

static VALUE numbers_use(VALUE unused) {
    (void)unused;
    VALUE large = rb_big_pow(rb_cstr2inum("18446744073709551616", 10), INT2FIX(300));
    VALUE parts = rb_big_divmod(rb_big_mul(large, large), rb_big_minus(large, INT2FIX(1)));
    VALUE fields[] = {text("%x %.1f %s"), rb_ull2inum(ULONG_MAX), rb_dbl2big(1e20),
                      LONG2FIX(RSTRING_LEN(rb_big2str(rb_ary_entry(parts, 0), 16)))};
    return rb_f_sprintf(COUNT_OF(fields), fields);
}

Test(api_failure, numbers_survive) {
    failures_survive(numbers_use, Qnil, "\"ffffffffffffffff 100000000000000000000.0 4801\"");
}

static VALUE regexps_use(VALUE unused) {
    (void)unused;
    VALUE regexp = rb_reg_new("(b+)[c-e]", 9, RE_OPTION_IGNORECASE);
    rb_reg_search(rb_obj_clone(regexp), text("aBBc"), 0, 0);
    return rb_assoc_new(rb_reg_nth_match(1, rb_backref_get()), regexp);
}

Test(api_failure, regexps_survive) {
    failures_survive(regexps_use, Qnil, "[\"BB\", /(b+)[c-e]/i]");
}

static VALUE marshal_use(VALUE pair_class) {
    VALUE range = rb_range_new(INT2FIX(1), rb_float_new(2.5), 1);
    VALUE pair = rb_struct_new(pair_class, range, call(rb_time_new(0, 0), "utc"));
    VALUE copy = rb_marshal_load(rb_marshal_dump(rb_assoc_new(pair, pair), Qnil));
    return rb_assoc_new(call(rb_ary_entry(copy, 0), "a"),
                        call(call(rb_ary_entry(copy, 1), "b"), "to_i"));
}

Test(api_failure, structs_ranges_and_times_survive_marshalling) {
    failures_survive(marshal_use, rb_struct_define("Pair", "a", "b", NULL), "[1...2.5, 0]");
}

static VALUE complain(VALUE subject) {
    rb_raise(rb_eArgError, "bad %s", StringValueCStr(subject));
}

static VALUE message_of(VALUE unused, VALUE error) {
    (void)unused;
    return call(error, "message");
}

static VALUE collect(VALUE item, VALUE list) {
    return rb_ary_push(list, rb_rescue(complain, rb_obj_as_string(item), message_of, Qnil));
}

static VALUE control_use(VALUE unused) {
    (void)unused;
    VALUE list = rb_ary_new();
    rb_iterate(rb_each, rb_ary_new3(1, text("item")), collect, list);
    return rb_funcall(rb_proc_new(collect, list), rb_intern("call"), 1, text("call"));
}

Test(api_failure, blocks_and_exceptions_survive) {
    failures_survive(control_use, Qnil, "[\"bad item\", \"bad call\"]");
}

static VALUE files_use(VALUE unused) {
    (void)unused;
    VALUE file = rb_file_open("/dev/null", "r+");
    rb_io_write(file, text("lost"));
    rb_io_close(rb_obj_dup(file));
    return rb_assoc_new(rb_io_gets(file), rb_file_expand_path(text("../b"), text("/a")));
}

Test(api_failure, files_survive) {
    failures_survive(files_use, Qnil, "[nil, \"/b\"]");
}
