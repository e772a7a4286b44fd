/* Counting in Strings: succ and upto. */
#include "core/dispatch/interrupt.h"
#include "core/string/internal.h"

/* Steps a letter or digit. If it wraps around, returns the one that a new place starts with. */
static char step_alphanumeric(char *byte) {
    switch (*byte) {
    case '9':
        *byte = '0';
        return '1';
    case 'z':
        return *byte = 'a';
    case 'Z':
        return *byte = 'A';
    default:
        ++*byte;
        return 0;
    }
}

/* Without letters or digits, the String is a number in base 256. */
static void step_bytes(VALUE string) {
    unsigned char *bytes = (unsigned char *)RSTRING_PTR(string);
    for (long i = RSTRING_LEN(string) - 1; i >= 0; i--) {
        if (++bytes[i] != 0) {
            return;
        }
    }
    string_splice(string, 0, 0, "\1", 1);
}

VALUE string_successor_bang(VALUE self) {
    rb_str_modify(self);
    long leftmost = -1;
    char carry = 0;
    for (long i = RSTRING_LEN(self) - 1; i >= 0; i--) {
        if (ascii_is_alnum(RSTRING_PTR(self)[i])) {
            carry = step_alphanumeric(RSTRING_PTR(self) + i);
            if (!carry) {
                return self;
            }
            leftmost = i;
        }
    }
    if (carry) {
        string_splice(self, leftmost, 0, &carry, 1);
    } else if (RSTRING_LEN(self) > 0) {
        step_bytes(self);
    }
    return self;
}

VALUE string_successor(VALUE string) {
    return string_successor_bang(string_copy(string));
}

static VALUE call_successor(VALUE string) {
    return string_from(rb_funcall2(string, INTERN("succ"), 0, NULL));
}

/* The ends are ordered as text but reached by counting, so "9".upto("11") yields nothing, and
 * outgrowing the last one also stops the count. */
VALUE rb_str_upto(VALUE first, VALUE last, int exclude_last) {
    last = string_from(last);
    if (rb_str_cmp(first, last) > 0) {
        return first;
    }
    VALUE beyond = call_successor(last);
    VALUE current = first;
    while (!string_equal(current, beyond) && !(exclude_last && string_equal(current, last))) {
        rb_yield(current);
        if (string_equal(current, last)) {
            break;
        }
        current = call_successor(current);
        if (RSTRING_LEN(current) > RSTRING_LEN(last) || RSTRING_LEN(current) == 0) {
            break;
        }
        interrupts_check();
    }
    return first;
}

VALUE string_upto(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 1, 2);
    return rb_str_upto(self, argv[0], argc == 2 && RTEST(argv[1]));
}
