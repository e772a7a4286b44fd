/* The merge sort behind Array#sort, sort_by and ruby_qsort. */
#include "core/enumerable/element.h"
#include "util.h"

enum {
    INSERTION_LIMIT = 6,
    STACK_ELEMENTS = 64
};

static void insertion_sort(VALUE *words, long count, sort_order *order, void *data) {
    for (long next = 1; next < count; next++) {
        VALUE word = words[next];
        long place = next;
        while (place > 0 && order(words[place - 1], word, data) > 0) {
            words[place] = words[place - 1];
            place--;
        }
        words[place] = word;
    }
}

void words_sort(VALUE *words, VALUE *scratch, long count, sort_order *order, void *data) {
    if (count <= INSERTION_LIMIT) {
        insertion_sort(words, count, order, data);
        return;
    }
    long half = count / 2;
    words_sort(words, scratch, half, order, data);
    words_sort(words + half, scratch, count - half, order, data);
    if (order(words[half - 1], words[half], data) <= 0) {
        return;
    }
    MEMCPY(scratch, words, VALUE, half);
    long left = 0;
    long right = half;
    while (left < half) {
        VALUE *place = &words[left + right - half];
        bool take_right = right < count && order(scratch[left], words[right], data) > 0;
        *place = take_right ? words[right++] : scratch[left++];
    }
}

/* ruby_qsort sorts the elements' addresses, and then moves each element once. Its memory does not
 * come from the collector: in 1.8 sorting cannot collect, and extensions rely on that. */

typedef int element_order(const void *left, const void *right, void *data);

struct foreign_sort {
    struct cleanup cleanup;
    element_order *order;
    void *data;
    VALUE *allocated;
};

static int addresses_compare(VALUE left, VALUE right, void *pointer) {
    const struct foreign_sort *sort = pointer;
    return sort->order((const void *)left, (const void *)right, sort->data);
}

static void foreign_sort_release(struct cleanup *cleanup) {
    free(((struct foreign_sort *)cleanup)->allocated);
}

static void bytes_swap(char *left, char *right, size_t size) {
    for (size_t index = 0; index < size; index++) {
        char byte = left[index];
        left[index] = right[index];
        right[index] = byte;
    }
}

/* Puts the element from `sources[index]` at each index, by following the permutation's cycles. */
static void elements_permute(char *base, long count, size_t size, VALUE *sources) {
    for (long start = 0; start < count; start++) {
        const char *first = base + (size_t)start * size;
        long index = start;
        while (sources[index]) {
            char *source = (char *)sources[index];
            sources[index] = 0;
            if (source != first) {
                bytes_swap(base + (size_t)index * size, source, size);
                index = (source - base) / (long)size;
            }
        }
    }
}

void ruby_qsort(void *base, const int count, const int size, element_order *order, void *data) {
    if (count < 2 || size < 1) {
        return;
    }
    VALUE small[STACK_ELEMENTS + STACK_ELEMENTS / 2];
    VALUE *addresses = small;
    struct foreign_sort sort = {.order = order, .data = data};
    if (count > STACK_ELEMENTS) {
        addresses = sort.allocated = malloc(((size_t)count + (size_t)count / 2) * sizeof(VALUE));
        if (!addresses) {
            rb_memerror();
        }
    }
    for (long index = 0; index < count; index++) {
        addresses[index] = (VALUE)base + (VALUE)(index * size);
    }
    cleanup_push(&sort.cleanup, foreign_sort_release);
    words_sort(addresses, addresses + count, count, addresses_compare, &sort);
    cleanup_pop(&sort.cleanup);
    elements_permute(base, count, (size_t)size, addresses);
    free(sort.allocated);
}
