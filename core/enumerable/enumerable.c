/* The module Enumerable and its table of methods. */
#include "core/boot.h"
#include "core/enumerable/walk.h"

VALUE rb_mEnumerable;

static const struct method_definition methods[] = {
    METHOD("all?", enumerable_all),
    METHOD("any?", enumerable_any),
    METHOD("collect", enumerable_map),
    METHOD("count", enumerable_count),
    METHOD("cycle", enumerable_cycle),
    METHOD("detect", enumerable_find),
    METHOD("drop", enumerable_drop),
    METHOD("drop_while", enumerable_drop_while),
    METHOD("each_cons", enumerable_each_cons),
    METHOD("each_slice", enumerable_each_slice),
    METHOD("each_with_index", enumerable_each_with_index),
    METHOD("entries", enumerable_to_a),
    METHOD("enum_cons", enumerable_each_cons),
    METHOD("enum_slice", enumerable_each_slice),
    METHOD("enum_with_index", enumerable_each_with_index),
    METHOD("find", enumerable_find),
    METHOD("find_all", enumerable_select),
    METHOD("find_index", enumerable_find_index),
    METHOD("first", enumerable_first),
    METHOD("grep", enumerable_grep),
    METHOD("group_by", enumerable_group_by),
    METHOD("include?", enumerable_includes),
    METHOD("inject", enumerable_inject),
    METHOD("map", enumerable_map),
    METHOD("max", enumerable_max),
    METHOD("max_by", enumerable_max_by),
    METHOD("member?", enumerable_includes),
    METHOD("min", enumerable_min),
    METHOD("min_by", enumerable_min_by),
    METHOD("minmax", enumerable_minmax),
    METHOD("minmax_by", enumerable_minmax_by),
    METHOD("none?", enumerable_none),
    METHOD("one?", enumerable_one),
    METHOD("partition", enumerable_partition),
    METHOD("reduce", enumerable_inject),
    METHOD("reject", enumerable_reject),
    METHOD("reverse_each", enumerable_reverse_each),
    METHOD("select", enumerable_select),
    METHOD("sort", enumerable_sort),
    METHOD("sort_by", enumerable_sort_by),
    METHOD("take", enumerable_take),
    METHOD("take_while", enumerable_take_while),
    METHOD("to_a", enumerable_to_a),
    METHOD("zip", enumerable_zip),
};

void enumerable_init(void) {
    rb_mEnumerable = rb_define_module("Enumerable");
    METHODS_DEFINE(rb_mEnumerable, methods);
}
