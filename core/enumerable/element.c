/* The helpers that all collections share. */
#include "core/enumerable/element.h"

#include "core/dispatch/call.h"
#include "core/numeric/numeric.h"

/* Always a Fixnum, whatever number `hash` gives. */
VALUE rb_hash(VALUE object) {
    static struct call_cache cache;
    VALUE code = call_cached(&cache, object, INTERN("hash"), CALL_FUNCTION, 0, NULL, NULL);
    return FIXNUM_P(code) ? code : LONG2FIX(integer_low_bits(rb_to_int(code)));
}

int elements_compare(VALUE left, VALUE right) {
    if (both_fixnums(left, right) && operators_are_intact(REDEFINED_FIXNUM)) {
        return fixnum_compare(left, right);
    }
    static struct call_cache cache;
    VALUE order =
        call_cached(&cache, left, INTERN("<=>"), CALL_FUNCTION, 1, (VALUE[]){right}, NULL);
    return rb_cmpint(order, left, right);
}

void text_append_inspected(VALUE text, VALUE element) {
    VALUE inspected = rb_inspect(element);
    rb_str_buf_append(text, inspected);
    OBJ_INFECT(text, inspected);
}

bool default_arguments_check(int argc) {
    arguments_check(argc, 1, 2);
    bool has_block = rb_block_given_p();
    if (has_block && argc == 2) {
        rb_warn("block supersedes default value argument");
    }
    return has_block;
}

long count_to(const char *verb, VALUE count) {
    long number = NUM2LONG(count);
    if (number < 0) {
        rb_raise(rb_eArgError, "attempt to %s negative size", verb);
    }
    return number;
}

long cycle_rounds(int argc, const VALUE *argv) {
    long rounds = argc == 0 || NIL_P(argv[0]) ? LONG_MAX : NUM2LONG(argv[0]);
    return rounds < 0 ? 0 : rounds;
}

VALUE search_target(int argc, const VALUE *argv) {
    arguments_check(argc, 0, 1);
    if (argc == 0) {
        return Qundef;
    }
    if (rb_block_given_p()) {
        rb_warn("given block not used");
    }
    return argv[0];
}
