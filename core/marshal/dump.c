/* Writing objects in Marshal's format. */
#include "core/class/class.h"
#include "core/dispatch/unwind.h"
#include "core/error/error.h"
#include "core/hash/hash.h"
#include "core/marshal/format.h"
#include "core/symbol/symbol.h"
#include "core/variable/variable.h"

#include <math.h>

enum {
    FLUSH_SIZE = 16 * 1024,
    SMALLEST_FIXNUM = -(1 << 30),
    LARGEST_FIXNUM = (1 << 30) - 1,
};

struct writer {
    struct cleanup cleanup; /* frees the tables */
    VALUE output;
    VALUE port;
    long limit;
    int depth;
    bool tainted;

    st_table *symbols;     /* ID to number */
    st_table *class_names; /* class to the ID of its checked name */
    VALUE objects;         /* by number, which also keeps them alive */
    st_table *numbers;     /* address to number */
    size_t moves_seen;     /* how many objects had ever moved when `numbers` was built */
};

static void value_write(struct writer *writer, VALUE value);

/* Bytes, integers and symbols. */

static void output_flush(struct writer *writer) {
    VALUE chunk = writer->output;
    writer->output = rb_str_buf_new(0);
    FL_SET(chunk, writer->tainted ? FL_TAINT : 0);
    rb_io_write(writer->port, chunk);
}

static void byte_write(struct writer *writer, long byte) {
    unsigned char low = (unsigned char)byte;
    rb_str_cat(writer->output, (const char *)&low, 1);
}

static void integer_write(struct writer *writer, long number) {
    if (number < INT32_MIN || number > INT32_MAX) {
        rb_raise(rb_eArgError, "long too big to dump");
    }
    if (number > -124 && number < 123) {
        long sign = (number > 0) - (number < 0);
        byte_write(writer, number + sign * MARSHAL_SMALL_BIAS);
        return;
    }
    int size = 1;
    while (number >> (8 * size) != (number < 0 ? -1 : 0)) {
        size++;
    }
    byte_write(writer, number < 0 ? -size : size);
    for (int i = 0; i < size; i++) {
        byte_write(writer, number >> (8 * i));
    }
}

static void bytes_write(struct writer *writer, const char *bytes, long length) {
    integer_write(writer, length);
    rb_str_cat(writer->output, bytes, length);
}

static void text_write(struct writer *writer, const char *text) {
    bytes_write(writer, text, (long)strlen(text));
}

static void string_write(struct writer *writer, VALUE string) {
    bytes_write(writer, RSTRING_PTR(string), RSTRING_LEN(string));
    RB_GC_GUARD(string);
}

static void symbol_write(struct writer *writer, ID id) {
    st_data_t number = 0;
    if (st_lookup(writer->symbols, id, &number)) {
        byte_write(writer, TAG_SYMBOL_LINK);
        integer_write(writer, (long)number);
        return;
    }
    const char *name = rb_id2name(id);
    if (!name) {
        rb_raise(rb_eTypeError, "can't dump anonymous ID %lu", id);
    }
    st_add_direct(writer->symbols, id, (st_data_t)writer->symbols->num_entries);
    byte_write(writer, TAG_SYMBOL);
    text_write(writer, name);
}

/* Object numbers. */

static void object_number(struct writer *writer, VALUE object) {
    if (!SPECIAL_CONST_P(object)) {
        st_insert(writer->numbers, object, (st_data_t)RARRAY_LEN(writer->objects));
    }
    rb_ary_push(writer->objects, object);
}

/* A dumping method may have compacted the heap, which leaves the addresses stale. */
static void numbers_refresh(struct writer *writer) {
    writer->moves_seen = heap_statistics.moved_objects;
    table_clear(writer->numbers);
    for (long i = 0; i < RARRAY_LEN(writer->objects); i++) {
        st_insert(writer->numbers, RARRAY_PTR(writer->objects)[i], (st_data_t)i);
    }
}

static bool link_write(struct writer *writer, VALUE object) {
    while (writer->moves_seen != heap_statistics.moved_objects) {
        numbers_refresh(writer);
    }
    st_data_t number = 0;
    if (!st_lookup(writer->numbers, object, &number)) {
        return false;
    }
    byte_write(writer, TAG_LINK);
    integer_write(writer, (long)number);
    return true;
}

/* Classes. */

/* The name by which a reader will find this very class or module. */
static ID class_name_of(struct writer *writer, VALUE module, const char *kind) {
    st_data_t id = 0;
    if (st_lookup(writer->class_names, module, &id)) {
        return id;
    }
    const char *path = RSTRING_PTR(rb_class_path(module));
    if (path[0] == '#') {
        rb_raise(rb_eTypeError, "can't dump anonymous %s %s", kind, path);
    }
    if (rb_path2class(path) != module) {
        rb_raise(rb_eTypeError, "%s can't be referred", path);
    }
    id = rb_intern(path);
    st_insert(writer->class_names, module, id);
    return id;
}

static void class_tag_write(struct writer *writer, enum marshal_tag tag, VALUE module) {
    ID name = class_name_of(writer, module, "class");
    byte_write(writer, tag);
    symbol_write(writer, name);
}

/* A singleton class can be dumped only as the modules that it includes. */
static void extensions_write(struct writer *writer, VALUE object) {
    VALUE klass = RBASIC(object)->klass;
    if (!class_is_singleton(klass)) {
        return;
    }
    const st_table *variables = RCLASS(klass)->iv_tbl;
    if (RCLASS(klass)->m_tbl->num_entries > 0 || (variables && variables->num_entries > 1)) {
        rb_raise(rb_eTypeError, "singleton can't be dumped");
    }
    for (VALUE link = RCLASS(klass)->super; has_type(link, T_ICLASS); link = RCLASS(link)->super) {
        class_tag_write(writer, TAG_EXTENDED, class_origin(link));
    }
}

static void instance_begin(struct writer *writer, enum marshal_tag tag, VALUE object) {
    extensions_write(writer, object);
    class_tag_write(writer, tag, rb_obj_class(object));
}

static void builtin_begin(struct writer *writer, enum marshal_tag tag, VALUE object, VALUE base) {
    extensions_write(writer, object);
    if (rb_obj_class(object) != base) {
        class_tag_write(writer, TAG_SUBCLASS, rb_obj_class(object));
    }
    byte_write(writer, tag);
}

static void module_write(struct writer *writer, VALUE module) {
    bool is_class = BUILTIN_TYPE(module) == T_CLASS;
    if (class_is_singleton(module)) {
        rb_raise(rb_eTypeError, "singleton class can't be dumped");
    }
    ID name = class_name_of(writer, module, is_class ? "class" : "module");
    byte_write(writer, is_class ? TAG_CLASS : TAG_MODULE);
    text_write(writer, symbol_name(name));
}

/* Numbers. */

/* 1.8 follows the decimal text with a NUL and the mantissa's last 16 bits, less trailing zeros. */
static VALUE float_text(VALUE number) {
    double value = RFLOAT_VALUE(number);
    if (!isfinite(value)) {
        return rb_str_new2(isnan(value) ? "nan" : value < 0 ? "-inf" : "inf");
    }
    VALUE text = rb_str_format(1, &number, rb_str_new2("%.17g"));
    int exponent = 0;
    uint64_t mantissa = (uint64_t)ldexp(frexp(fabs(value), &exponent), 53);
    const unsigned char tail[] = {0, (unsigned char)(mantissa >> 8), (unsigned char)mantissa};
    return rb_str_cat(text, (const char *)tail, tail[2] ? 3 : tail[1] ? 2 : 0);
}

static void bignum_write(struct writer *writer, VALUE bignum) {
    const BDIGIT *digits = RBIGNUM_DIGITS(bignum);
    long halves = RBIGNUM_LEN(bignum) * 2;
    if (halves > 0 && digits[halves / 2 - 1] >> 16 == 0) {
        halves--;
    }
    byte_write(writer, TAG_BIGNUM);
    byte_write(writer, RBIGNUM_SIGN(bignum) ? '+' : '-');
    integer_write(writer, halves);
    for (long i = 0; i < halves * 2; i++) {
        byte_write(writer, digits[i / SIZEOF_BDIGITS] >> (i % SIZEOF_BDIGITS * 8));
    }
    RB_GC_GUARD(bignum);
}

static void fixnum_write(struct writer *writer, VALUE fixnum) {
    long number = FIX2LONG(fixnum);
    if (number >= SMALLEST_FIXNUM && number <= LARGEST_FIXNUM) {
        byte_write(writer, TAG_FIXNUM);
        integer_write(writer, number);
        return;
    }
    /* It uses up a number each time, and is never linked to. */
    object_number(writer, Qnil);
    bignum_write(writer, rb_int2big(number));
}

/* Containers. Their counts come first, so dumping methods must not change them. */

static void variables_write(struct writer *writer, VALUE object) {
    VALUE pairs = ivar_pairs(object);
    integer_write(writer, RARRAY_LEN(pairs) / 2);
    for (long i = 0; i < RARRAY_LEN(pairs); i += 2) {
        symbol_write(writer, SYM2ID(RARRAY_PTR(pairs)[i]));
        value_write(writer, RARRAY_PTR(pairs)[i + 1]);
    }
}

static void array_write(struct writer *writer, VALUE array) {
    builtin_begin(writer, TAG_ARRAY, array, rb_cArray);
    long length = RARRAY_LEN(array);
    integer_write(writer, length);
    for (long i = 0; i < length; i++) {
        value_write(writer, RARRAY_PTR(array)[i]);
        if (RARRAY_LEN(array) != length) {
            rb_raise(rb_eRuntimeError, "array modified during dump");
        }
    }
}

static int pair_collect(VALUE key, VALUE value, VALUE pairs) {
    rb_ary_push(rb_ary_push(pairs, key), value);
    return ST_CONTINUE;
}

static void hash_write(struct writer *writer, VALUE hash) {
    if (FL_TEST(hash, HASH_DEFAULT_PROC)) {
        rb_raise(rb_eTypeError, "can't dump hash with default proc");
    }
    VALUE fallback = RHASH_IFNONE(hash);
    builtin_begin(writer, NIL_P(fallback) ? TAG_HASH : TAG_HASH_DEFAULT, hash, rb_cHash);
    VALUE pairs = rb_ary_new2(RHASH_SIZE(hash) * 2L);
    rb_hash_foreach(hash, pair_collect, pairs);
    integer_write(writer, RARRAY_LEN(pairs) / 2);
    for (long i = 0; i < RARRAY_LEN(pairs); i++) {
        value_write(writer, RARRAY_PTR(pairs)[i]);
    }
    if (!NIL_P(fallback)) {
        value_write(writer, fallback);
    }
}

static void struct_write(struct writer *writer, VALUE instance) {
    instance_begin(writer, TAG_STRUCT, instance);
    VALUE members = rb_struct_members(instance);
    integer_write(writer, RSTRUCT_LEN(instance));
    for (long i = 0; i < RSTRUCT_LEN(instance); i++) {
        symbol_write(writer, rb_to_id(rb_ary_entry(members, i)));
        value_write(writer, RSTRUCT_PTR(instance)[i]);
    }
}

static void data_write(struct writer *writer, VALUE object) {
    if (!rb_respond_to(object, INTERN("_dump_data"))) {
        rb_raise(rb_eTypeError, "no marshal_dump is defined for class %s",
                 rb_obj_classname(object));
    }
    VALUE contents = rb_funcall(object, INTERN("_dump_data"), 0);
    instance_begin(writer, TAG_DATA, object);
    value_write(writer, contents);
}

static void builtin_write(struct writer *writer, VALUE object) {
    switch (BUILTIN_TYPE(object)) {
    case T_CLASS:
    case T_MODULE:
        module_write(writer, object);
        break;
    case T_FLOAT:
        byte_write(writer, TAG_FLOAT);
        string_write(writer, float_text(object));
        break;
    case T_BIGNUM:
        bignum_write(writer, object);
        break;
    case T_STRING:
        builtin_begin(writer, TAG_STRING, object, rb_cString);
        string_write(writer, object);
        break;
    case T_REGEXP:
        builtin_begin(writer, TAG_REGEXP, object, rb_cRegexp);
        bytes_write(writer, RREGEXP_SRC_PTR(object), RREGEXP_SRC_LEN(object));
        byte_write(writer, rb_reg_options(object));
        break;
    case T_ARRAY:
        array_write(writer, object);
        break;
    case T_HASH:
        hash_write(writer, object);
        break;
    case T_STRUCT:
        struct_write(writer, object);
        break;
    case T_OBJECT:
        exception_unpack(object);
        instance_begin(writer, TAG_OBJECT, object);
        variables_write(writer, object);
        break;
    case T_DATA:
        data_write(writer, object);
        break;
    default:
        rb_raise(rb_eTypeError, "can't dump %s", rb_obj_classname(object));
    }
}

/* Objects that dump themselves. Their own variables are left out, but 1.8 still announces those
 * of one that has no iv_tbl, and then lists none. */

static void user_marshal_write(struct writer *writer, VALUE object, bool announced) {
    object_number(writer, object);
    VALUE contents = rb_funcall(object, INTERN("marshal_dump"), 0);
    class_tag_write(writer, TAG_USER_MARSHAL, rb_obj_class(object));
    value_write(writer, contents);
    if (announced) {
        integer_write(writer, 0);
    }
}

/* Those of an immediate are left out, as in 1.8. */
static bool has_generic_variables(VALUE value) {
    return FL_TEST(value, FL_EXIVAR) && ivar_table(value);
}

/* The reader makes the object last, from the String and its variables, so it is numbered last. */
static void user_bytes_write(struct writer *writer, VALUE object, bool announced) {
    VALUE bytes = rb_funcall(object, INTERN("_dump"), 1, LONG2NUM(writer->limit - writer->depth));
    if (!has_type(bytes, T_STRING)) {
        rb_raise(rb_eTypeError, "_dump() must return string");
    }
    bool has_variables = has_generic_variables(bytes);
    if (has_variables && !announced) {
        byte_write(writer, TAG_VARIABLES);
    }
    class_tag_write(writer, TAG_USER_BYTES, rb_obj_class(object));
    string_write(writer, bytes);
    if (has_variables || announced) {
        variables_write(writer, bytes);
    }
    object_number(writer, object);
}

/* Any value. */

static void immediate_write(struct writer *writer, VALUE value) {
    if (FIXNUM_P(value)) {
        fixnum_write(writer, value);
    } else if (SYMBOL_P(value)) {
        symbol_write(writer, SYM2ID(value));
    } else {
        byte_write(writer, value == Qtrue ? TAG_TRUE : value == Qfalse ? TAG_FALSE : TAG_NIL);
    }
}

static void new_value_write(struct writer *writer, VALUE value) {
    bool announced = has_generic_variables(value);
    if (announced) {
        byte_write(writer, TAG_VARIABLES);
    }
    writer->tainted |= OBJ_TAINTED(value) != 0;
    if (SPECIAL_CONST_P(value)) {
        immediate_write(writer, value);
    } else if (rb_respond_to(value, INTERN("marshal_dump"))) {
        user_marshal_write(writer, value, announced);
        return;
    } else if (rb_respond_to(value, INTERN("_dump"))) {
        user_bytes_write(writer, value, announced);
        return;
    } else {
        object_number(writer, value);
        builtin_write(writer, value);
    }
    if (announced) {
        variables_write(writer, value);
    }
}

static void value_write(struct writer *writer, VALUE value) {
    if (writer->depth == writer->limit) {
        rb_raise(rb_eArgError, "exceed depth limit");
    }
    if (!NIL_P(writer->port) && RSTRING_LEN(writer->output) >= FLUSH_SIZE) {
        output_flush(writer);
    }
    marshal_descend(&writer->depth);
    if (SPECIAL_CONST_P(value) || !link_write(writer, value)) {
        new_value_write(writer, value);
    }
    writer->depth--;
}

static void writer_release(struct cleanup *cleanup) {
    const struct writer *writer = (const struct writer *)cleanup;
    st_table *tables[] = {writer->symbols, writer->class_names, writer->numbers};
    for (size_t i = 0; i < sizeof tables / sizeof(st_table *); i++) {
        if (tables[i]) {
            st_free_table(tables[i]);
        }
    }
}

VALUE marshal_dump(VALUE object, VALUE port, long limit) {
    if (!NIL_P(port) && !rb_respond_to(port, INTERN("write"))) {
        rb_raise(rb_eTypeError, "instance of IO needed");
    }
    if (!NIL_P(port) && rb_respond_to(port, INTERN("binmode"))) {
        rb_funcall(port, INTERN("binmode"), 0);
    }
    struct writer writer = {
        .output = rb_str_buf_new(0), .port = port, .limit = limit, .objects = rb_ary_new()};
    RBASIC(writer.objects)->klass = 0;
    cleanup_push(&writer.cleanup, writer_release);
    writer.symbols = st_init_numtable();
    writer.class_names = st_init_numtable();
    writer.numbers = st_init_numtable();

    byte_write(&writer, MARSHAL_MAJOR);
    byte_write(&writer, MARSHAL_MINOR);
    value_write(&writer, object);
    cleanup_pop(&writer.cleanup);
    writer_release(&writer.cleanup);

    if (!NIL_P(port)) {
        output_flush(&writer);
        return port;
    }
    FL_SET(writer.output, writer.tainted ? FL_TAINT : 0);
    return writer.output;
}
