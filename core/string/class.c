/* The String class and its table of methods. `%` and `unpack` belong to core/format. */
#include "core/boot.h"
#include "core/string/internal.h"

VALUE rb_cString;
VALUE rb_fs;

static VALUE allocate(VALUE klass) {
    return string_allocate(klass, 0);
}

static VALUE initialize(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 0, 1);
    return argc == 1 ? string_replace(self, argv[0]) : self;
}

static VALUE length(VALUE self) {
    return LONG2NUM(RSTRING_LEN(self));
}

static VALUE is_empty(VALUE self) {
    return boolean(RSTRING_LEN(self) == 0);
}

static const struct method_definition methods[] = {
    PRIVATE_METHOD("initialize", initialize),
    PRIVATE_METHOD("initialize_copy", string_replace),
    METHOD("replace", string_replace),
    METHOD("length", length),
    METHOD("size", length),
    METHOD("bytesize", length),
    METHOD("empty?", is_empty),

    METHOD("==", string_is_equal),
    METHOD("eql?", string_is_eql),
    METHOD("<=>", string_order),
    METHOD("casecmp", string_casecmp),
    METHOD("hash", string_hash),

    METHOD("+", rb_str_plus),
    METHOD("*", rb_str_times),
    METHOD("<<", rb_str_concat),
    METHOD("concat", rb_str_concat),
    METHOD("ljust", string_ljust),
    METHOD("rjust", string_rjust),
    METHOD("center", string_center),
    METHOD("reverse", string_reverse),
    METHOD("reverse!", string_reverse_bang),

    METHOD("[]", string_slice),
    METHOD("slice", string_slice),
    METHOD("slice!", string_slice_bang),
    METHOD("[]=", string_assign),
    METHOD("insert", string_insert),

    METHOD("index", string_index),
    METHOD("rindex", string_rindex),
    METHOD("include?", string_includes),
    METHOD("start_with?", string_starts_with),
    METHOD("end_with?", string_ends_with),
    METHOD("partition", string_partition),
    METHOD("rpartition", string_rpartition),
    METHOD("=~", string_match_operator),
    METHOD("match", string_match),

    METHOD("sub", string_sub),
    METHOD("sub!", string_sub_bang),
    METHOD("gsub", string_gsub),
    METHOD("gsub!", string_gsub_bang),
    METHOD("scan", string_scan),

    METHOD("split", string_split),
    METHOD("each", string_each_line),
    METHOD("each_line", string_each_line),
    METHOD("lines", string_each_line),
    METHOD("each_byte", string_each_byte),
    METHOD("bytes", string_each_byte),
    METHOD("each_char", string_each_char),
    METHOD("chars", string_each_char),

    METHOD("upcase", string_upcase),
    METHOD("upcase!", string_upcase_bang),
    METHOD("downcase", string_downcase),
    METHOD("downcase!", string_downcase_bang),
    METHOD("capitalize", string_capitalize),
    METHOD("capitalize!", string_capitalize_bang),
    METHOD("swapcase", string_swapcase),
    METHOD("swapcase!", string_swapcase_bang),

    METHOD("chop", string_chop),
    METHOD("chop!", string_chop_bang),
    METHOD("chomp", string_chomp),
    METHOD("chomp!", string_chomp_bang),
    METHOD("strip", string_strip),
    METHOD("strip!", string_strip_bang),
    METHOD("lstrip", string_lstrip),
    METHOD("lstrip!", string_lstrip_bang),
    METHOD("rstrip", string_rstrip),
    METHOD("rstrip!", string_rstrip_bang),

    METHOD("tr", string_tr),
    METHOD("tr!", string_tr_bang),
    METHOD("tr_s", string_tr_s),
    METHOD("tr_s!", string_tr_s_bang),
    METHOD("delete", string_delete),
    METHOD("delete!", string_delete_bang),
    METHOD("squeeze", string_squeeze),
    METHOD("squeeze!", string_squeeze_bang),
    METHOD("count", string_count),

    METHOD("succ", string_successor),
    METHOD("succ!", string_successor_bang),
    METHOD("next", string_successor),
    METHOD("next!", string_successor_bang),
    METHOD("upto", string_upto),

    METHOD("to_s", string_to_s),
    METHOD("to_str", string_to_s),
    METHOD("to_i", string_to_i),
    METHOD("to_f", string_to_f),
    METHOD("hex", string_hex),
    METHOD("oct", string_oct),
    METHOD("intern", rb_str_intern),
    METHOD("to_sym", rb_str_intern),
    METHOD("inspect", rb_str_inspect),
    METHOD("dump", rb_str_dump),
    METHOD("sum", string_sum),
    METHOD("crypt", string_crypt),
};

void string_init(void) {
    rb_cString = rb_define_class("String", rb_cObject);
    rb_include_module(rb_cString, rb_mComparable);
    rb_include_module(rb_cString, rb_mEnumerable);
    rb_define_alloc_func(rb_cString, allocate);
    METHODS_DEFINE(rb_cString, methods);
    string_last_line_init();

    rb_fs = Qnil;
    rb_define_variable("$;", &rb_fs);
    rb_define_variable("$-F", &rb_fs);
}
