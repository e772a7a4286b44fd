/* Does the commonest operators of Fixnum, Float, String, Array and Hash without a call.
 *
 * Each shortcut holds only while the class keeps its own operators, and declines any case that
 * would raise, so that backtraces are those of the call. */
#include "core/array/array.h"
#include "core/numeric/numeric.h"
#include "core/string/string.h"
#include "lang/eval/nodes.h"
#include "re.h"

enum operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MODULO,
    BIT_AND,
    BIT_OR,
    BIT_XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    EQUAL
};

ALWAYS_INLINE bool is_plain(VALUE value, VALUE klass, unsigned class_bit) {
    return !SPECIAL_CONST_P(value) && RBASIC(value)->klass == klass &&
           operators_are_intact(class_bit);
}

/* These answer Qundef to decline. */

ALWAYS_INLINE VALUE operate_on_fixnums(enum operation operation, VALUE left, VALUE right) {
    switch (operation) {
    case ADD:
        return fixnum_add(left, right);
    case SUBTRACT:
        return fixnum_subtract(left, right);
    case MULTIPLY:
        return fixnum_multiply(left, right);
    case DIVIDE:
        return right != INT2FIX(0) ? fixnum_divide(left, right) : Qundef;
    case MODULO:
        return right != INT2FIX(0) ? fixnum_modulo(left, right) : Qundef;
    case BIT_AND:
        return left & right;
    case BIT_OR:
        return left | right;
    case BIT_XOR:
        return (left ^ right) | FIXNUM_FLAG;
    case SHIFT_LEFT:
        return FIX2LONG(right) < 64 ? fixnum_shift_left(left, FIX2LONG(right)) : Qundef;
    case SHIFT_RIGHT:
        return FIX2LONG(right) >= 0 ? fixnum_shift_left(left, -FIX2LONG(right)) : Qundef;
    case LESS:
        return boolean((long)left < (long)right);
    case LESS_OR_EQUAL:
        return boolean((long)left <= (long)right);
    case GREATER:
        return boolean((long)left > (long)right);
    case GREATER_OR_EQUAL:
        return boolean((long)left >= (long)right);
    default:
        return boolean(left == right);
    }
}

ALWAYS_INLINE VALUE operate_on_floats(enum operation operation, double left, double right) {
    switch (operation) {
    case ADD:
        return float_new(left + right);
    case SUBTRACT:
        return float_new(left - right);
    case MULTIPLY:
        return float_new(left * right);
    case DIVIDE:
        return right != 0 ? float_new(left / right) : Qundef;
    case LESS:
        return boolean(left < right);
    case LESS_OR_EQUAL:
        return boolean(left <= right);
    case GREATER:
        return boolean(left > right);
    case GREATER_OR_EQUAL:
        return boolean(left >= right);
    case EQUAL:
        return boolean(left == right);
    default:
        return Qundef;
    }
}

ALWAYS_INLINE VALUE operate_on_objects(enum operation operation, VALUE left, VALUE right) {
    if (is_plain(left, rb_cFloat, REDEFINED_FLOAT) && (is_float(right) || FIXNUM_P(right))) {
        double operand = FIXNUM_P(right) ? (double)FIX2LONG(right) : RFLOAT_VALUE(right);
        return operate_on_floats(operation, RFLOAT_VALUE(left), operand);
    }
    if (operation == EQUAL && is_plain(left, rb_cString, REDEFINED_STRING) &&
        has_type(right, T_STRING) && !ruby_ignorecase) {
        return boolean(string_equal(left, right));
    }
    if (operation == SHIFT_LEFT && is_plain(left, rb_cArray, REDEFINED_ARRAY) &&
        array_is_writable(left)) {
        array_push(left, right);
        return left;
    }
    return Qundef;
}

/* Out of line, so that the shortcuts need no room on the stack for an argument. */
__attribute__((noinline)) static VALUE call_with_one(struct call_site *site, VALUE receiver,
                                                     VALUE argument) {
    return site_call(site, receiver, 1, &argument, NULL);
}

ALWAYS_INLINE VALUE operate(enum operation operation, struct node *node,
                            struct activation *activation, VALUE left, VALUE right) {
    VALUE result;
    if (LIKELY(both_fixnums(left, right)) && operators_are_intact(REDEFINED_FIXNUM)) {
        result = operate_on_fixnums(operation, left, right);
    } else {
        result = operate_on_objects(operation, left, right);
    }
    if (LIKELY(result != Qundef)) {
        return result;
    }
    arrive(node, activation);
    return call_with_one(node->state, left, right);
}

ALWAYS_INLINE VALUE run_any(enum operation operation, struct node *node,
                            struct activation *activation) {
    VALUE left = evaluate_operand(node->call.receiver, activation);
    VALUE right = evaluate_operand(node->first_argument, activation);
    return operate(operation, node, activation, left, right);
}

/* `local + 1`, with the slot and the Fixnum copied to the node. */
ALWAYS_INLINE VALUE run_on_local(enum operation operation, node_runner *general, struct node *node,
                                 struct activation *activation) {
    VALUE left = activation->variables.slots[node->operand_slot];
    if (LIKELY(FIXNUM_P(left)) && operators_are_intact(REDEFINED_FIXNUM)) {
        VALUE result = operate_on_fixnums(operation, left, node->literal);
        if (LIKELY(result != Qundef)) {
            return result;
        }
    }
    return general(node, activation);
}

#define GENERAL_RUNNER(name, operation)                                                            \
    __attribute__((noinline)) static VALUE run_##name(struct node *node,                           \
                                                      struct activation *activation) {             \
        return run_any(operation, node, activation);                                               \
    }

#define OPERATION_RUNNERS(name, operation)                                                         \
    GENERAL_RUNNER(name, operation)                                                                \
    static VALUE run_##name##_on_local(struct node *node, struct activation *activation) {         \
        return run_on_local(operation, run_##name, node, activation);                              \
    }

GENERAL_RUNNER(add, ADD)
GENERAL_RUNNER(subtract, SUBTRACT)
OPERATION_RUNNERS(multiply, MULTIPLY)
OPERATION_RUNNERS(divide, DIVIDE)
OPERATION_RUNNERS(modulo, MODULO)
OPERATION_RUNNERS(bit_and, BIT_AND)
OPERATION_RUNNERS(bit_or, BIT_OR)
OPERATION_RUNNERS(bit_xor, BIT_XOR)
OPERATION_RUNNERS(shift_left, SHIFT_LEFT)
OPERATION_RUNNERS(shift_right, SHIFT_RIGHT)
OPERATION_RUNNERS(less, LESS)
OPERATION_RUNNERS(less_or_equal, LESS_OR_EQUAL)
OPERATION_RUNNERS(greater, GREATER)
OPERATION_RUNNERS(greater_or_equal, GREATER_OR_EQUAL)
OPERATION_RUNNERS(equal, EQUAL)

VALUE run_offset_local(struct node *node, struct activation *activation) {
    VALUE result;
    if (try_offset_local(node, activation, &result)) {
        return result;
    }
    return node->call.name == '+' ? run_add(node, activation) : run_subtract(node, activation);
}

/* `if local < 1`, with the comparison in line. */
ALWAYS_INLINE VALUE branch_on_local(enum operation operation, struct node *node,
                                    struct activation *activation) {
    VALUE left = activation->variables.slots[node->operand_slot];
    if (UNLIKELY(!FIXNUM_P(left)) || !operators_are_intact(REDEFINED_FIXNUM)) {
        return run_if(node, activation);
    }
    if (operate_on_fixnums(operation, left, node->literal) == Qtrue) {
        return evaluate_operand(node->branch.then, activation);
    }
    return evaluate_operand(node->branch.otherwise, activation);
}

#define BRANCH_RUNNER(name, operation)                                                             \
    static VALUE run_if_##name(struct node *node, struct activation *activation) {                 \
        return branch_on_local(operation, node, activation);                                       \
    }

BRANCH_RUNNER(less, LESS)
BRANCH_RUNNER(less_or_equal, LESS_OR_EQUAL)
BRANCH_RUNNER(greater, GREATER)
BRANCH_RUNNER(greater_or_equal, GREATER_OR_EQUAL)
BRANCH_RUNNER(equal, EQUAL)

VALUE operator_apply(struct call_site *site, VALUE left, VALUE right) {
    if (both_fixnums(left, right) && operators_are_intact(REDEFINED_FIXNUM)) {
        if (site->name == '+') {
            return fixnum_add(left, right);
        }
        if (site->name == '-') {
            return fixnum_subtract(left, right);
        }
    }
    return call_with_one(site, left, right);
}

VALUE index_read(struct call_site *site, VALUE receiver, VALUE index) {
    if (FIXNUM_P(index) && is_plain(receiver, rb_cArray, REDEFINED_ARRAY)) {
        return array_entry(receiver, FIX2LONG(index));
    }
    if (is_plain(receiver, rb_cHash, REDEFINED_HASH)) {
        return rb_hash_aref(receiver, index);
    }
    return call_with_one(site, receiver, index);
}

void index_write(struct call_site *site, VALUE receiver, VALUE index, VALUE value) {
    if (FIXNUM_P(index) && is_plain(receiver, rb_cArray, REDEFINED_ARRAY) &&
        (unsigned long)FIX2LONG(index) < (unsigned long)RARRAY_LEN(receiver) &&
        array_is_writable(receiver)) {
        gc_store(receiver, &RARRAY_PTR(receiver)[FIX2LONG(index)], value);
        return;
    }
    VALUE arguments[] = {index, value};
    site_call(site, receiver, 2, arguments, NULL);
}

static VALUE run_index(struct node *node, struct activation *activation) {
    VALUE receiver = evaluate_operand(node->call.receiver, activation);
    VALUE index = evaluate_argument(node, 0, activation);
    arrive(node, activation);
    return index_read(node->state, receiver, index);
}

static const struct shortcut {
    const char *name;
    node_runner *general;
    node_runner *on_local;
    node_runner *branch;
} shortcuts[] = {
    {"[]", run_index, NULL, NULL},
    {"+", run_add, run_offset_local, NULL},
    {"-", run_subtract, run_offset_local, NULL},
    {"*", run_multiply, run_multiply_on_local, NULL},
    {"/", run_divide, run_divide_on_local, NULL},
    {"%", run_modulo, run_modulo_on_local, NULL},
    {"&", run_bit_and, run_bit_and_on_local, NULL},
    {"|", run_bit_or, run_bit_or_on_local, NULL},
    {"^", run_bit_xor, run_bit_xor_on_local, NULL},
    {"<<", run_shift_left, run_shift_left_on_local, NULL},
    {">>", run_shift_right, run_shift_right_on_local, NULL},
    {"<", run_less, run_less_on_local, run_if_less},
    {"<=", run_less_or_equal, run_less_or_equal_on_local, run_if_less_or_equal},
    {">", run_greater, run_greater_on_local, run_if_greater},
    {">=", run_greater_or_equal, run_greater_or_equal_on_local, run_if_greater_or_equal},
    {"==", run_equal, run_equal_on_local, run_if_equal},
};

static const struct shortcut *shortcut_named(ID name) {
    static ID names[COUNT_OF(shortcuts)];
    for (size_t index = 0; index < COUNT_OF(shortcuts); index++) {
        if (names[index] == 0) {
            names[index] = rb_intern(shortcuts[index].name);
        }
        if (names[index] == name) {
            return &shortcuts[index];
        }
    }
    return NULL;
}

node_runner *operator_prepare(struct node *node, struct activation *activation) {
    const struct node *receiver = node->call.receiver;
    const struct shortcut *shortcut = shortcut_named(node->call.name);
    if (shortcut == NULL || receiver == NULL || node->call.arguments.list.count != 1) {
        return NULL;
    }
    struct node *argument = node->call.arguments.list.items[0];
    if (shortcut->on_local == NULL || receiver->kind != NODE_LOCAL || receiver->local.depth != 0 ||
        argument->kind != NODE_INTEGER || !FIXNUM_P(evaluate(argument, activation))) {
        return shortcut->general;
    }
    node->operand_slot = receiver->local.slot;
    node->literal = evaluate(argument, activation);
    if (shortcut->on_local == run_offset_local) {
        if (node->literal == LONG2FIX(FIXNUM_MIN)) {
            return shortcut->general; /* it has no negation among the Fixnums */
        }
        VALUE doubled = node->literal - FIXNUM_FLAG;
        node->literal = node->call.name == '+' ? doubled : 0 - doubled;
    }
    return shortcut->on_local;
}

node_runner *comparison_branch_prepare(struct node *node, struct activation *activation) {
    struct node *condition = node->branch.condition;
    const struct shortcut *shortcut =
        condition->kind == NODE_CALL ? shortcut_named(condition->call.name) : NULL;
    if (shortcut == NULL || shortcut->branch == NULL) {
        return NULL;
    }
    node_prepare(condition, activation);
    node->operand_slot = condition->operand_slot;
    node->literal = condition->literal;
    return condition->run == shortcut->on_local ? shortcut->branch : NULL;
}
