/* Running methods that are written in C: one invoker for each way of taking arguments. */
#include "core/dispatch/internal.h"

enum {
    MAXIMUM_ARITY = 15
};

/* Returns the function to call. The frame comes first so that an error names the method. */
static inline method_function enter(struct frame *frame, const struct callee *callee, VALUE self,
                                    struct block *block) {
    frame_push_c_method(frame, callee, self, block);
    frame_check_stack();
    return callee->method->body.function;
}

static inline VALUE leave(const struct frame *frame, VALUE result) {
    frame_pop(frame);
    return result;
}

static inline void expect_arguments(int given, int expected) {
    if (UNLIKELY(given != expected)) {
        error_argument_count(given, expected);
    }
}

static VALUE invoke_with_vector(const struct callee *callee, VALUE self, int argc,
                                const VALUE *argv, struct block *block) {
    struct frame frame;
    method_function function = enter(&frame, callee, self, block);
    return leave(&frame, ((VALUE(*)(int, VALUE *, VALUE))function)(argc, (VALUE *)argv, self));
}

static VALUE invoke_with_array(const struct callee *callee, VALUE self, int argc, const VALUE *argv,
                               struct block *block) {
    struct frame frame;
    method_function function = enter(&frame, callee, self, block);
    return leave(&frame, ((binary_function)function)(self, rb_ary_new4(argc, argv)));
}

/* UP_TO_n(each) is each(0) ... each(n - 1). */
#define UP_TO_0(each)
#define UP_TO_1(each) UP_TO_0(each) each(0)
#define UP_TO_2(each) UP_TO_1(each) each(1)
#define UP_TO_3(each) UP_TO_2(each) each(2)
#define UP_TO_4(each) UP_TO_3(each) each(3)
#define UP_TO_5(each) UP_TO_4(each) each(4)
#define UP_TO_6(each) UP_TO_5(each) each(5)
#define UP_TO_7(each) UP_TO_6(each) each(6)
#define UP_TO_8(each) UP_TO_7(each) each(7)
#define UP_TO_9(each) UP_TO_8(each) each(8)
#define UP_TO_10(each) UP_TO_9(each) each(9)
#define UP_TO_11(each) UP_TO_10(each) each(10)
#define UP_TO_12(each) UP_TO_11(each) each(11)
#define UP_TO_13(each) UP_TO_12(each) each(12)
#define UP_TO_14(each) UP_TO_13(each) each(13)
#define UP_TO_15(each) UP_TO_14(each) each(14)
#define PARAMETER(index) , VALUE
#define ARGUMENT(index) , argv[index]

#define FIXED_INVOKER(arity)                                                                       \
    static VALUE invoke_with_##arity(const struct callee *callee, VALUE self, int argc,            \
                                     const VALUE *argv, struct block *block) {                     \
        (void)argv;                                                                                \
        typedef VALUE (*exact_function)(VALUE UP_TO_##arity(PARAMETER));                           \
        struct frame frame;                                                                        \
        exact_function function = (exact_function)enter(&frame, callee, self, block);              \
        expect_arguments(argc, arity);                                                             \
        return leave(&frame, function(self UP_TO_##arity(ARGUMENT)));                              \
    }

FIXED_INVOKER(0)
FIXED_INVOKER(1)
FIXED_INVOKER(2)
FIXED_INVOKER(3)
FIXED_INVOKER(4)
FIXED_INVOKER(5)
FIXED_INVOKER(6)
FIXED_INVOKER(7)
FIXED_INVOKER(8)
FIXED_INVOKER(9)
FIXED_INVOKER(10)
FIXED_INVOKER(11)
FIXED_INVOKER(12)
FIXED_INVOKER(13)
FIXED_INVOKER(14)
FIXED_INVOKER(15)

/* 1.8 accepts any arity in a definition, and complains only when the method is called. */
static VALUE invoke_impossible(const struct callee *callee, VALUE self, int argc, const VALUE *argv,
                               struct block *block) {
    (void)argv;
    struct frame frame;
    enter(&frame, callee, self, block);
    int arity = frame.callee.method->arity;
    if (arity < 0) {
        rb_raise(rb_eArgError, "bad arity (%d) in the definition of `%s'", arity,
                 rb_id2name(frame.callee.name));
    }
    expect_arguments(argc, arity);
    rb_raise(rb_eArgError, "too many arguments (%d)", arity);
}

method_invoke *invoker_for_arity(int arity) {
    static method_invoke *const invokers[] = {
        invoke_with_array, invoke_with_vector, invoke_with_0,  invoke_with_1,  invoke_with_2,
        invoke_with_3,     invoke_with_4,      invoke_with_5,  invoke_with_6,  invoke_with_7,
        invoke_with_8,     invoke_with_9,      invoke_with_10, invoke_with_11, invoke_with_12,
        invoke_with_13,    invoke_with_14,     invoke_with_15,
    };
    return arity >= -2 && arity <= MAXIMUM_ARITY ? invokers[arity + 2] : invoke_impossible;
}
