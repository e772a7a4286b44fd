/* Runs literals. */
#include "core/array/array.h"
#include "core/numeric/numeric.h"
#include "core/regexp/regexp.h"
#include "core/string/string.h"
#include "lang/eval/nodes.h"
#include "util.h"

/* The room set aside for each interpolated value. */
enum {
    TYPICAL_PART_LENGTH = 12
};

static VALUE run_value(struct node *node, struct activation *activation) {
    (void)activation;
    return node->value;
}

static VALUE run_string(struct node *node, struct activation *activation) {
    arrive(node, activation);
    return string_from_literal(node->value);
}

static VALUE join_parts(struct node *node, struct activation *activation, long capacity) {
    arrive(node, activation);
    VALUE result = rb_str_buf_new(capacity);
    for (int index = 0; index < node->parts.list.count; index++) {
        struct node *part = node->parts.list.items[index];
        if (part->kind == NODE_STRING) {
            rb_str_buf_cat(result, part->text.start, (long)part->text.length);
            continue;
        }
        VALUE value = evaluate_operand(part, activation);
        arrive(part, activation);
        rb_str_append(result, has_type(value, T_STRING) ? value : rb_obj_as_string(value));
    }
    arrive(node, activation);
    return result;
}

static VALUE run_interpolation(struct node *node, struct activation *activation) {
    return join_parts(node, activation, (long)node->value);
}

static VALUE run_backquote(struct node *node, struct activation *activation) {
    VALUE command = join_parts(node, activation, 0);
    return call_method(activation->frame.self, '`', CALL_FUNCTION, 1, &command, NULL);
}

static VALUE run_quoted_symbol(struct node *node, struct activation *activation) {
    return rb_str_intern(join_parts(node, activation, 0));
}

static VALUE run_regexp(struct node *node, struct activation *activation) {
    VALUE pattern = join_parts(node, activation, 0);
    if (node->value != 0) {
        return node->value; /* another thread has finished this /o literal meanwhile */
    }
    VALUE regexp =
        rb_reg_new(RSTRING_PTR(pattern), RSTRING_LEN(pattern), node->parts.options & ~REGEXP_ONCE);
    RB_GC_GUARD(pattern);
    if ((node->parts.options & REGEXP_ONCE) != 0) {
        node->value = program_keep(program_of(activation->variables.scope), regexp);
        node_set_runner(node, run_value);
    }
    return regexp;
}

VALUE splat_array(VALUE value) {
    if (has_type(value, T_ARRAY)) {
        return value;
    }
    return NIL_P(value) ? array_from(rb_cArray, &value, 1) : rb_Array(value);
}

static VALUE run_short_array(struct node *node, struct activation *activation) {
    const struct node_list *list = &node->values.list;
    VALUE elements[INLINE_ARGUMENTS];
    for (int index = 0; index < list->count; index++) {
        elements[index] = evaluate_operand(list->items[index], activation);
    }
    arrive(node, activation);
    return array_from(rb_cArray, list->count > 0 ? elements : NULL, list->count);
}

/* As in 1.8, `[*array]` is that same Array. */
static VALUE run_array(struct node *node, struct activation *activation) {
    const struct value_list *values = &node->values;
    VALUE array = values->list.count > 0 ? array_new(rb_cArray, values->list.count) : Qnil;
    for (int index = 0; index < values->list.count; index++) {
        array_push(array, evaluate(values->list.items[index], activation));
    }
    if (values->splat == NULL) {
        return array;
    }
    VALUE rest = evaluate(values->splat, activation);
    arrive(values->splat, activation);
    rest = splat_array(rest);
    return NIL_P(array) ? rest : rb_ary_concat(array, rest);
}

static VALUE run_splat_value(struct node *node, struct activation *activation) {
    VALUE array = run_array(node, activation);
    return RARRAY_LEN(array) > 1 ? array : array_entry(array, 0);
}

static VALUE run_hash(struct node *node, struct activation *activation) {
    arrive(node, activation);
    VALUE hash = rb_hash_new();
    for (int index = 0; index < node->list.count; index += 2) {
        VALUE key = evaluate(node->list.items[index], activation);
        VALUE value = evaluate_operand(node->list.items[index + 1], activation);
        arrive(node, activation);
        rb_hash_aset(hash, key, value);
    }
    return hash;
}

/* A Range between two Fixnum literals is made once. */
static VALUE run_range(struct node *node, struct activation *activation) {
    VALUE first = evaluate(node->pair.left, activation);
    VALUE last = evaluate(node->pair.right, activation);
    arrive(node, activation);
    VALUE range = rb_range_new(first, last, (node->flags & NODE_EXCLUSIVE) != 0);
    if (node->pair.left->kind == NODE_INTEGER && node->pair.right->kind == NODE_INTEGER &&
        both_fixnums(first, last)) {
        node->value = program_keep(program_of(activation->variables.scope), range);
        node_set_runner(node, run_value);
    }
    return range;
}

static VALUE integer_value(const struct node *node) {
    VALUE magnitude = rb_cstr2inum(node->number.digits, node->number.base);
    if ((node->flags & NODE_NEGATIVE) == 0) {
        return magnitude;
    }
    return FIXNUM_P(magnitude) ? LONG2NUM(-FIX2LONG(magnitude))
                               : rb_big_mul(magnitude, INT2FIX(-1));
}

static VALUE float_value(const struct node *node) {
    double magnitude = ruby_strtod(node->number.digits, NULL);
    return float_new((node->flags & NODE_NEGATIVE) != 0 ? -magnitude : magnitude);
}

static VALUE string_value(const struct node *node) {
    VALUE text = rb_str_new(node->text.start, (long)node->text.length);
    FL_UNSET(text, FL_TAINT);
    OBJ_FREEZE(text);
    return text;
}

static VALUE constant_value(const struct node *node) {
    switch (node->kind) {
    case NODE_TRUE:
        return Qtrue;
    case NODE_FALSE:
        return Qfalse;
    case NODE_INTEGER:
        return integer_value(node);
    case NODE_FLOAT:
        return float_value(node);
    case NODE_STRING:
        return string_value(node);
    case NODE_SYMBOL:
        return ID2SYM(node->name);
    default:
        return Qnil;
    }
}

static size_t expected_length(const struct node_list *parts) {
    size_t length = 0;
    for (int index = 0; index < parts->count; index++) {
        const struct node *part = parts->items[index];
        length += part->kind == NODE_STRING ? part->text.length : TYPICAL_PART_LENGTH;
    }
    return length;
}

node_runner *literal_prepare(struct node *node, struct activation *activation) {
    switch (node->kind) {
    case NODE_INTERPOLATION:
        node->value = expected_length(&node->parts.list);
        return run_interpolation;
    case NODE_BACKQUOTE:
        return run_backquote;
    case NODE_QUOTED_SYMBOL:
        return run_quoted_symbol;
    case NODE_REGEXP:
        return node->parts.list.count == 1 ? run_value : run_regexp;
    case NODE_ARRAY:
        return node->values.splat == NULL && node->values.list.count <= INLINE_ARGUMENTS
                   ? run_short_array
                   : run_array;
    case NODE_SPLAT_VALUE:
        return run_splat_value;
    case NODE_HASH:
        return run_hash;
    case NODE_RANGE:
        return run_range;
    default:
        node->value = program_keep(program_of(activation->variables.scope), constant_value(node));
        return node->kind == NODE_STRING ? run_string : run_value;
    }
}
