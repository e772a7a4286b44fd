/* Reading objects from Marshal's format.
 *
 * No count in the input is trusted: memory is taken only as the bytes that fill it arrive. */
#include "core/class/class.h"
#include "core/marshal/format.h"
#include "core/numeric/numeric.h"
#include "core/symbol/symbol.h"
#include "util.h"

#include <math.h>

enum {
    READ_CHUNK = 1024 * 1024,
    PRESIZE_LIMIT = 64,
};

struct reader {
    VALUE string; /* the input, frozen, or nil */
    long offset;
    VALUE port; /* otherwise an object with `getc` and `read` */
    VALUE observer;
    int depth;
    bool tainted;
    VALUE symbols; /* by number */
    VALUE objects; /* by number */
};

/* What the tags that wrap a value have said about it so far. */
struct wrapping {
    bool variables_follow;
    VALUE modules; /* nil, or an Array of those that extend it, nearest first */
};

static VALUE value_read(struct reader *reader);
static VALUE tagged_read(struct reader *reader, int tag, struct wrapping *wrapping);

/* Bytes, integers and symbols. */

static _Noreturn void input_too_short(void) {
    rb_raise(rb_eArgError, "marshal data too short");
}

static int byte_read(struct reader *reader) {
    if (NIL_P(reader->string)) {
        VALUE byte = rb_funcall(reader->port, INTERN("getc"), 0);
        if (NIL_P(byte)) {
            rb_raise(rb_eEOFError, "end of file reached");
        }
        return (unsigned char)NUM2CHR(byte);
    }
    if (reader->offset >= RSTRING_LEN(reader->string)) {
        input_too_short();
    }
    return (unsigned char)RSTRING_PTR(reader->string)[reader->offset++];
}

static long integer_read(struct reader *reader) {
    int first = byte_read(reader);
    bool negative = first >= 128;
    int size = negative ? 256 - first : first;
    if (size >= MARSHAL_SMALL_BIAS) {
        return negative ? MARSHAL_SMALL_BIAS - size : size - MARSHAL_SMALL_BIAS;
    }
    long number = 0;
    for (int i = 0; i < size; i++) {
        number |= (long)byte_read(reader) << (8 * i);
    }
    return negative ? number - (1L << (8 * size)) : number;
}

static long count_read(struct reader *reader, const char *what) {
    long count = integer_read(reader);
    if (count < 0) {
        rb_raise(rb_eArgError, "negative %s size (or size too big)", what);
    }
    return count;
}

static VALUE port_read(struct reader *reader, long length) {
    VALUE bytes = rb_str_new2("");
    while (RSTRING_LEN(bytes) < length) {
        long wanted = length - RSTRING_LEN(bytes);
        wanted = wanted < READ_CHUNK ? wanted : READ_CHUNK;
        VALUE chunk = rb_funcall(reader->port, INTERN("read"), 1, LONG2FIX(wanted));
        if (NIL_P(chunk) || RSTRING_LEN(StringValue(chunk)) != wanted) {
            input_too_short();
        }
        rb_str_append(bytes, chunk);
    }
    return bytes;
}

static VALUE bytes_take(struct reader *reader, long length) {
    if (NIL_P(reader->string)) {
        return port_read(reader, length);
    }
    if (length > RSTRING_LEN(reader->string) - reader->offset) {
        input_too_short();
    }
    reader->offset += length;
    return rb_str_new(RSTRING_PTR(reader->string) + reader->offset - length, length);
}

static VALUE bytes_read(struct reader *reader) {
    return bytes_take(reader, count_read(reader, "string"));
}

static VALUE numbered_read(struct reader *reader, VALUE list, const char *problem) {
    long number = integer_read(reader);
    if (number < 0 || number >= RARRAY_LEN(list)) {
        rb_raise(rb_eArgError, "%s", problem);
    }
    return RARRAY_PTR(list)[number];
}

static VALUE symbol_tagged_read(struct reader *reader, int tag) {
    if (tag == TAG_SYMBOL_LINK) {
        return numbered_read(reader, reader->symbols, "bad symbol");
    }
    if (tag != TAG_SYMBOL) {
        rb_raise(rb_eArgError, "dump format error for symbol(0x%x)", (unsigned)tag);
    }
    VALUE name = bytes_read(reader);
    VALUE symbol = ID2SYM(rb_intern(RSTRING_PTR(name)));
    rb_ary_push(reader->symbols, symbol);
    return symbol;
}

static ID symbol_read(struct reader *reader) {
    return SYM2ID(symbol_tagged_read(reader, byte_read(reader)));
}

static VALUE object_number(struct reader *reader, VALUE object) {
    if (reader->tainted && !class_is_module(object)) {
        OBJ_TAINT(object);
    }
    rb_ary_push(reader->objects, object);
    return object;
}

/* Classes. */

static VALUE module_find(const char *path, int type) {
    VALUE module = rb_path2class(path);
    if (type != T_NONE && TYPE(module) != type) {
        rb_raise(rb_eArgError, "%s does not refer %s", path, type == T_CLASS ? "class" : "module");
    }
    return module;
}

static VALUE class_read(struct reader *reader) {
    return module_find(symbol_name(symbol_read(reader)), T_CLASS);
}

static VALUE module_value_read(struct reader *reader, int type) {
    VALUE path = bytes_read(reader);
    return object_number(reader, module_find(StringValueCStr(path), type));
}

/* Numbers. */

/* The decimal text is exact, so the mantissa bits that 1.8 puts after a NUL add nothing. */
static VALUE float_read(struct reader *reader) {
    VALUE bytes = bytes_read(reader);
    const char *text = RSTRING_PTR(bytes);
    if (strcmp(text, "nan") == 0) {
        return rb_float_new(NAN);
    }
    if (strcmp(text + (text[0] == '-'), "inf") == 0) {
        return rb_float_new(text[0] == '-' ? -HUGE_VAL : HUGE_VAL);
    }
    char *rest = NULL;
    return rb_float_new(ruby_strtod(text, &rest));
}

static VALUE bignum_read(struct reader *reader) {
    bool positive = byte_read(reader) == '+';
    VALUE bytes = bytes_take(reader, count_read(reader, "bignum") * 2);
    VALUE bignum = bignum_new(RSTRING_LEN(bytes) / SIZEOF_BDIGITS + 1, positive);
    BDIGIT *digits = RBIGNUM_DIGITS(bignum);
    for (long i = 0; i < RSTRING_LEN(bytes); i++) {
        BDIGIT byte = (unsigned char)RSTRING_PTR(bytes)[i];
        digits[i / SIZEOF_BDIGITS] |= byte << (i % SIZEOF_BDIGITS * 8);
    }
    return rb_big_norm(bignum);
}

/* Containers. Each is numbered before its contents, which may refer to it. */

static void variables_read(struct reader *reader, VALUE object) {
    if (class_is_module(object)) {
        rb_raise(rb_eArgError, "dump format error (instance variable of %s)",
                 rb_class2name(object));
    }
    for (long count = integer_read(reader); count > 0; count--) {
        ID name = symbol_read(reader);
        rb_ivar_set(object, name, value_read(reader));
    }
}

static VALUE regexp_read(struct reader *reader) {
    VALUE source = bytes_read(reader);
    int options = byte_read(reader);
    VALUE regexp = rb_reg_new(RSTRING_PTR(source), RSTRING_LEN(source), options);
    RB_GC_GUARD(source);
    return regexp;
}

static VALUE array_read(struct reader *reader) {
    long count = count_read(reader, "array");
    VALUE array = object_number(reader, rb_ary_new2(count < PRESIZE_LIMIT ? count : PRESIZE_LIMIT));
    for (; count > 0; count--) {
        rb_ary_push(array, value_read(reader));
    }
    return array;
}

static VALUE hash_read(struct reader *reader, bool has_default) {
    long count = count_read(reader, "hash");
    VALUE hash = object_number(reader, rb_hash_new());
    for (; count > 0; count--) {
        VALUE key = value_read(reader);
        rb_hash_aset(hash, key, value_read(reader));
    }
    if (has_default) {
        VALUE fallback = value_read(reader);
        gc_store(hash, &RHASH_IFNONE(hash), fallback);
    }
    return hash;
}

/* 1.8 calls a Struct's initialize, with nil for each member, before it fills it in. */
static VALUE struct_read(struct reader *reader) {
    VALUE klass = class_read(reader);
    VALUE members = rb_struct_s_members(klass);
    long count = count_read(reader, "struct");
    if (count > RARRAY_LEN(members)) {
        rb_raise(rb_eTypeError, "struct %s not compatible (struct size differs)",
                 rb_class2name(klass));
    }
    VALUE blanks = rb_ary_new2(count);
    while (RARRAY_LEN(blanks) < count) {
        rb_ary_push(blanks, Qnil);
    }
    VALUE instance = object_number(reader, rb_struct_alloc(klass, blanks));
    if (!has_type(instance, T_STRUCT)) {
        rb_raise(rb_eTypeError, "class %s not a struct", rb_class2name(klass));
    }
    for (long i = 0; i < count; i++) {
        ID expected = rb_to_id(rb_ary_entry(members, i));
        ID name = symbol_read(reader);
        if (name != expected) {
            rb_raise(rb_eTypeError, "struct %s not compatible (:%s for :%s)", rb_class2name(klass),
                     symbol_name(name), symbol_name(expected));
        }
        rb_struct_aset(instance, LONG2FIX(i), value_read(reader));
    }
    return instance;
}

static VALUE instance_allocate(VALUE klass, int type) {
    VALUE object = rb_obj_alloc(klass);
    if (TYPE(object) != type) {
        rb_raise(rb_eArgError, "dump format error");
    }
    return object;
}

static VALUE object_read(struct reader *reader) {
    VALUE object = object_number(reader, instance_allocate(class_read(reader), T_OBJECT));
    variables_read(reader, object);
    return object;
}

/* Objects that load themselves. */

static VALUE data_read(struct reader *reader) {
    VALUE klass = class_read(reader);
    VALUE object = object_number(reader, instance_allocate(klass, T_DATA));
    if (!rb_respond_to(object, INTERN("_load_data"))) {
        rb_raise(rb_eTypeError, "class %s needs to have instance method `_load_data'",
                 rb_class2name(klass));
    }
    rb_funcall(object, INTERN("_load_data"), 1, value_read(reader));
    return object;
}

/* The variables belong to the String that _dump gave. */
static VALUE user_bytes_read(struct reader *reader, struct wrapping *wrapping) {
    VALUE klass = class_read(reader);
    if (!rb_respond_to(klass, INTERN("_load"))) {
        rb_raise(rb_eTypeError, "class %s needs to have method `_load'", rb_class2name(klass));
    }
    VALUE bytes = bytes_read(reader);
    FL_SET(bytes, reader->tainted ? FL_TAINT : 0);
    if (wrapping->variables_follow) {
        wrapping->variables_follow = false;
        variables_read(reader, bytes);
    }
    return object_number(reader, rb_funcall(klass, INTERN("_load"), 1, bytes));
}

static VALUE extensions_apply(VALUE object, struct wrapping *wrapping) {
    while (!NIL_P(wrapping->modules) && RARRAY_LEN(wrapping->modules) > 0) {
        rb_extend_object(object, rb_ary_pop(wrapping->modules));
    }
    return object;
}

/* The object is extended first, since one of those modules may provide marshal_load. */
static VALUE user_marshal_read(struct reader *reader, struct wrapping *wrapping) {
    VALUE klass = class_read(reader);
    VALUE object = extensions_apply(rb_obj_alloc(klass), wrapping);
    if (!rb_respond_to(object, INTERN("marshal_load"))) {
        rb_raise(rb_eTypeError, "instance of %s needs to have method `marshal_load'",
                 rb_class2name(klass));
    }
    object_number(reader, object);
    rb_funcall(object, INTERN("marshal_load"), 1, value_read(reader));
    return object;
}

/* Wrappers. */

/* A clone of String is no subclass of it, and yet makes the same kind of object. */
static bool can_be_class_of(VALUE klass, VALUE object) {
    return class_has_ancestor(klass, rb_obj_class(object)) ||
           TYPE(rb_obj_alloc(klass)) == TYPE(object);
}

static VALUE subclass_read(struct reader *reader, struct wrapping *wrapping) {
    VALUE klass = class_read(reader);
    int tag = byte_read(reader);
    bool is_builtin = tag == TAG_STRING || tag == TAG_REGEXP || tag == TAG_ARRAY ||
                      tag == TAG_HASH || tag == TAG_HASH_DEFAULT;
    VALUE object = is_builtin ? tagged_read(reader, tag, wrapping) : Qnil;
    if (!is_builtin || !can_be_class_of(klass, object)) {
        rb_raise(rb_eArgError, "dump format error (user class)");
    }
    RBASIC(object)->klass = klass;
    return object;
}

static VALUE wrapped_read(struct reader *reader, int tag) {
    struct wrapping wrapping = {.variables_follow = tag == TAG_VARIABLES, .modules = Qnil};
    if (wrapping.variables_follow) {
        tag = byte_read(reader);
    }
    for (; tag == TAG_EXTENDED; tag = byte_read(reader)) {
        wrapping.modules = NIL_P(wrapping.modules) ? rb_ary_new() : wrapping.modules;
        rb_ary_push(wrapping.modules, module_find(symbol_name(symbol_read(reader)), T_MODULE));
    }
    VALUE object = extensions_apply(tagged_read(reader, tag, &wrapping), &wrapping);
    if (wrapping.variables_follow) {
        variables_read(reader, object);
    }
    return object;
}

/* Any value. */

static VALUE tagged_read(struct reader *reader, int tag, struct wrapping *wrapping) {
    switch (tag) {
    case TAG_NIL:
        return Qnil;
    case TAG_TRUE:
        return Qtrue;
    case TAG_FALSE:
        return Qfalse;
    case TAG_FIXNUM:
        return LONG2FIX(integer_read(reader));
    case TAG_SYMBOL:
    case TAG_SYMBOL_LINK:
        return symbol_tagged_read(reader, tag);
    case TAG_LINK:
        return numbered_read(reader, reader->objects, "dump format error (unlinked)");
    case TAG_FLOAT:
        return object_number(reader, float_read(reader));
    case TAG_BIGNUM:
        return object_number(reader, bignum_read(reader));
    case TAG_STRING:
        return object_number(reader, bytes_read(reader));
    case TAG_REGEXP:
        return object_number(reader, regexp_read(reader));
    case TAG_ARRAY:
        return array_read(reader);
    case TAG_HASH:
    case TAG_HASH_DEFAULT:
        return hash_read(reader, tag == TAG_HASH_DEFAULT);
    case TAG_CLASS:
        return module_value_read(reader, T_CLASS);
    case TAG_MODULE:
        return module_value_read(reader, T_MODULE);
    case TAG_OLD_MODULE:
        return module_value_read(reader, T_NONE);
    case TAG_OBJECT:
        return object_read(reader);
    case TAG_STRUCT:
        return struct_read(reader);
    case TAG_DATA:
        return data_read(reader);
    case TAG_USER_BYTES:
        return user_bytes_read(reader, wrapping);
    case TAG_USER_MARSHAL:
        return user_marshal_read(reader, wrapping);
    case TAG_SUBCLASS:
        return subclass_read(reader, wrapping);
    default:
        rb_raise(rb_eArgError, "dump format error(0x%x)", (unsigned)tag);
    }
}

static VALUE value_read(struct reader *reader) {
    marshal_descend(&reader->depth);
    int tag = byte_read(reader);
    VALUE value = wrapped_read(reader, tag);
    reader->depth--;
    if (!NIL_P(reader->observer) && tag != TAG_LINK && tag != TAG_SYMBOL_LINK) {
        rb_funcall(reader->observer, INTERN("call"), 1, value);
    }
    return value;
}

static void source_open(struct reader *reader, VALUE source) {
    VALUE string = rb_check_string_type(source);
    if (!NIL_P(string)) {
        reader->tainted = OBJ_TAINTED(source) || OBJ_TAINTED(string);
        reader->string = rb_str_new4(string);
        return;
    }
    if (!rb_respond_to(source, INTERN("getc")) || !rb_respond_to(source, INTERN("read"))) {
        rb_raise(rb_eTypeError, "instance of IO needed");
    }
    if (rb_respond_to(source, INTERN("binmode"))) {
        rb_funcall(source, INTERN("binmode"), 0);
    }
    reader->tainted = true;
    reader->port = source;
}

static void version_check(struct reader *reader) {
    int major = byte_read(reader);
    int minor = byte_read(reader);
    if (major != MARSHAL_MAJOR || minor > MARSHAL_MINOR) {
        rb_raise(rb_eTypeError,
                 "incompatible marshal file format (can't be read)\n"
                 "\tformat version %d.%d required; %d.%d given",
                 MARSHAL_MAJOR, MARSHAL_MINOR, major, minor);
    }
    if (minor != MARSHAL_MINOR) {
        rb_warning("incompatible marshal file format (can be read)\n"
                   "\tformat version %d.%d required; %d.%d given",
                   MARSHAL_MAJOR, MARSHAL_MINOR, major, minor);
    }
}

VALUE marshal_load(VALUE source, VALUE observer) {
    struct reader reader = {
        .string = Qnil, .observer = observer, .symbols = rb_ary_new(), .objects = rb_ary_new()};
    RBASIC(reader.symbols)->klass = 0;
    RBASIC(reader.objects)->klass = 0;
    source_open(&reader, source);
    version_check(&reader);
    return value_read(&reader);
}
