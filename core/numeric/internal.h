/* What the numeric classes share among themselves. */
#ifndef CORE_NUMERIC_INTERNAL_H
#define CORE_NUMERIC_INTERNAL_H

#include "core/numeric/bignum.h"

#pragma GCC visibility push(hidden)

/* Applies an operator to operands of unlike types, after `right.coerce(left)`. When that fails,
 * arithmetic raises TypeError, <=> gives nil, and a relation such as < raises ArgumentError. */
VALUE coerce_arithmetic(VALUE left, ID operation, VALUE right);
VALUE coerce_order(VALUE left, ID operation, VALUE right);
VALUE coerce_relation(VALUE left, ID operation, VALUE right);

static inline double integer_to_double(VALUE integer) {
    return FIXNUM_P(integer) ? (double)FIX2LONG(integer) : rb_big2dbl(integer);
}

/* <=> for an Integer and a double. */
VALUE integer_order_with_double(VALUE integer, double value);

/* Float#divmod. */
VALUE float_divmod(double dividend, double divisor);

/* Yields `first`, `first + step` and so on, as far as `last`. */
void integer_step(VALUE first, VALUE last, VALUE step, bool ascending);

void numeric_conversion_init(void);
void integer_init(void);
void integer_operators_init(void);
void float_init(void);
void precision_init(void);
void math_init(void);
void random_init(void);

#pragma GCC visibility pop

#endif
