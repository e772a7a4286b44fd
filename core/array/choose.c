/* Ways of choosing from arrays: combination, permutation and product.
 *
 * Each keeps a list of indexes into a private copy of the elements, and steps it through all
 * choices in lexicographic order. */
#include "core/array/internal.h"
#include "core/dispatch/interrupt.h"

/* 0, 1, 2... in a buffer that needs no freeing. */
static long *indexes_new(long count) {
    long *indexes = gc_buffer_new((size_t)(count + 1) * sizeof(long));
    for (long index = 0; index < count; index++) {
        indexes[index] = index;
    }
    return indexes;
}

/* Advances to the next choice of `count` out of `total`. Returns false after the last. */
typedef bool choice_advance(long *indexes, long count, long total);

static VALUE choices_yield(VALUE array, long count, choice_advance *advance) {
    long total = RARRAY_LEN(array);
    if (count < 0 || count > total) {
        return array;
    }
    VALUE elements = array_from(0, RARRAY_PTR(array), total);
    long *indexes = indexes_new(total);
    do {
        VALUE choice = rb_ary_new2(count);
        for (long place = 0; place < count; place++) {
            array_push(choice, RARRAY_PTR(elements)[indexes[place]]);
        }
        element_yield(choice);
        interrupts_check();
    } while (advance(indexes, count, total));
    return array;
}

static bool combination_advance(long *indexes, long count, long total) {
    long place = count - 1;
    while (place >= 0 && indexes[place] == total - count + place) {
        place--;
    }
    if (place < 0) {
        return false;
    }
    for (long index = indexes[place] + 1; place < count; place++, index++) {
        indexes[place] = index;
    }
    return true;
}

VALUE array_combination(VALUE self, VALUE count) {
    long number = NUM2LONG(count);
    RETURN_ENUMERATOR(self, 1, &count);
    return choices_yield(self, number, combination_advance);
}

/* The first index in [low, high), which ascends, that is above `limit`; or `high`. */
static long first_above(const long *indexes, long low, long high, long limit) {
    while (low < high) {
        long middle = low + (high - low) / 2;
        if (indexes[middle] > limit) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/* The unused indexes follow the chosen ones in ascending order. Going backwards, each chosen index
 * is swapped for the next larger unused one, or else given back by moving it to the end. */
static bool permutation_advance(long *indexes, long count, long total) {
    for (long place = count - 1; place >= 0; place--) {
        long current = indexes[place];
        long larger = first_above(indexes, place + 1, total, current);
        if (larger < total) {
            indexes[place] = indexes[larger];
            indexes[larger] = current;
            return true;
        }
        MEMMOVE(indexes + place, indexes + place + 1, long, total - place - 1);
        indexes[total - 1] = current;
    }
    return false;
}

VALUE array_permutation(int argc, VALUE *argv, VALUE self) {
    RETURN_ENUMERATOR(self, argc, argv);
    arguments_check(argc, 0, 1);
    long count = argc == 0 || NIL_P(argv[0]) ? RARRAY_LEN(self) : NUM2LONG(argv[0]);
    return choices_yield(self, count, permutation_advance);
}

static long product_length(VALUE factors) {
    long length = 1;
    for (long index = 0; index < RARRAY_LEN(factors) && length > 0; index++) {
        if (__builtin_mul_overflow(length, RARRAY_LEN(RARRAY_PTR(factors)[index]), &length)) {
            rb_raise(rb_eRangeError, "too big to product");
        }
    }
    return length;
}

/* A row's number, written with the factors' lengths as bases, gives its indexes. */
VALUE array_product(int argc, VALUE *argv, VALUE self) {
    VALUE factors = array_from(0, &self, 1);
    for (int index = 0; index < argc; index++) {
        array_push(factors, array_convert(argv[index]));
    }
    long length = product_length(factors);
    VALUE rows = rb_ary_new2(length);
    for (long number = 0; number < length; number++) {
        VALUE row = rb_ary_new4(RARRAY_LEN(factors), NULL);
        for (long place = argc, rest = number; place >= 0; place--) {
            VALUE factor = RARRAY_PTR(factors)[place];
            rb_ary_store(row, place, RARRAY_PTR(factor)[rest % RARRAY_LEN(factor)]);
            rest /= RARRAY_LEN(factor);
        }
        array_push(rows, row);
    }
    return rows;
}
