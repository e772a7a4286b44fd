/* Enumerable::Enumerator: a call of an iterator, kept for later. */
#include "core/array/array.h"
#include "core/boot.h"
#include "core/enumerable/element.h"
#include "core/thread/thread.h"

VALUE rb_cEnumerator;

struct enumerator {
    VALUE receiver;
    ID method; /* 0 until it is initialized */
    VALUE arguments;
    VALUE fiber; /* where `next` has got to, or 0 */
};

static void enumerator_mark(void *pointer) {
    const struct enumerator *enumerator = pointer;
    rb_gc_mark(enumerator->receiver);
    rb_gc_mark(enumerator->arguments);
    rb_gc_mark(enumerator->fiber);
}

static VALUE enumerator_allocate(VALUE klass) {
    return gc_data_new(klass, sizeof(struct enumerator), enumerator_mark);
}

static struct enumerator *enumerator_of(VALUE object) {
    Check_Type(object, T_DATA);
    if (RDATA(object)->dmark != enumerator_mark) {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected %s)", rb_obj_classname(object),
                 rb_class2name(rb_cEnumerator));
    }
    struct enumerator *enumerator = DATA_PTR(object);
    if (!enumerator->method) {
        rb_raise(rb_eArgError, "uninitialized enumerator");
    }
    return enumerator;
}

/* Construction. */

static VALUE enumerator_fill(VALUE self, VALUE receiver, ID method, int argc, const VALUE *argv) {
    VALUE arguments = argc > 0 ? array_from(0, argv, argc) : Qfalse;
    *(struct enumerator *)DATA_PTR(self) =
        (struct enumerator){.receiver = receiver, .method = method, .arguments = arguments};
    return self;
}

VALUE rb_enumeratorize(VALUE receiver, VALUE method, int argc, VALUE *argv) {
    return enumerator_fill(enumerator_allocate(rb_cEnumerator), receiver, rb_to_id(method), argc,
                           argv);
}

/* `argv` is the method and its arguments, or empty for `each`. */
static VALUE enumerator_fill_from(VALUE self, VALUE receiver, int argc, const VALUE *argv) {
    if (argc == 0) {
        return enumerator_fill(self, receiver, INTERN("each"), 0, NULL);
    }
    return enumerator_fill(self, receiver, rb_to_id(argv[0]), argc - 1, argv + 1);
}

static VALUE kernel_to_enum(int argc, VALUE *argv, VALUE self) {
    return enumerator_fill_from(enumerator_allocate(rb_cEnumerator), self, argc, argv);
}

static VALUE enumerator_initialize(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        rb_raise(rb_eArgError, "wrong number of argument (0 for 1)");
    }
    return enumerator_fill_from(self, argv[0], argc - 1, argv + 1);
}

/* A stack cannot be copied, so the copy's `next` starts from the beginning. */
static VALUE enumerator_initialize_copy(VALUE self, VALUE original) {
    struct enumerator copy = *enumerator_of(original);
    copy.fiber = 0;
    *(struct enumerator *)DATA_PTR(self) = copy;
    return self;
}

/* Internal iteration. */

static VALUE enumerator_run(VALUE self, VALUE (*block)(VALUE, VALUE, VALUE), VALUE data) {
    const struct enumerator *enumerator = enumerator_of(self);
    VALUE arguments = enumerator->arguments;
    int argc = 0;
    VALUE *argv = NULL;
    if (arguments) {
        /* A C method may write to its arguments. */
        arguments = array_from(0, RARRAY_PTR(arguments), RARRAY_LEN(arguments));
        argc = (int)RARRAY_LEN(arguments);
        argv = RARRAY_PTR(arguments);
    }
    VALUE result = rb_block_call(enumerator->receiver, enumerator->method, argc, argv, block, data);
    RB_GC_GUARD(arguments);
    return result;
}

/* In 1.8.7 several values that are yielded together arrive as one array. */
static VALUE pass_on(VALUE element, VALUE unused, VALUE self) {
    (void)unused;
    (void)self;
    return element_yield(element);
}

static VALUE enumerator_each(VALUE self) {
    return rb_block_given_p() ? enumerator_run(self, pass_on, Qnil) : self;
}

/* `counter` is an Array that holds the next index, since the iterator may keep its block. */
static VALUE pass_on_with_index(VALUE element, VALUE counter, VALUE self) {
    (void)self;
    VALUE index = RARRAY_PTR(counter)[0];
    RARRAY_PTR(counter)[0] = LONG2FIX(FIX2LONG(index) + 1);
    return rb_yield_values(2, element, index);
}

static VALUE enumerator_with_index(VALUE self) {
    RETURN_ENUMERATOR(self, 0, NULL);
    return enumerator_run(self, pass_on_with_index, array_from(0, (VALUE[]){INT2FIX(0)}, 1));
}

/* External iteration: `each` runs on a stack of its own, and is suspended at every element. */

static VALUE hand_over(VALUE element, VALUE unused, VALUE self) {
    (void)unused;
    (void)self;
    fiber_yield(element);
    return Qnil;
}

static VALUE hand_over_all(VALUE self) {
    return rb_block_call(self, INTERN("each"), 0, NULL, hand_over, Qnil);
}

/* After the end, or an exception, 1.8.7 starts again from the beginning. */
static VALUE enumerator_next(VALUE self) {
    struct enumerator *enumerator = enumerator_of(self);
    VALUE fiber = enumerator->fiber ? enumerator->fiber : fiber_new(hand_over_all, self);
    enumerator->fiber = 0;
    VALUE element = fiber_resume(fiber);
    if (element == Qundef) {
        rb_raise(rb_eStopIteration, "iteration reached at end");
    }
    enumerator_of(self)->fiber = fiber;
    return element;
}

static VALUE enumerator_rewind(VALUE self) {
    enumerator_of(self)->fiber = 0;
    return self;
}

static const struct method_definition methods[] = {
    PRIVATE_METHOD("initialize", enumerator_initialize),
    PRIVATE_METHOD("initialize_copy", enumerator_initialize_copy),
    METHOD("each", enumerator_each),
    METHOD("each_with_index", enumerator_with_index),
    METHOD("next", enumerator_next),
    METHOD("rewind", enumerator_rewind),
    METHOD("with_index", enumerator_with_index),
};

static const struct method_definition kernel_methods[] = {
    METHOD("enum_for", kernel_to_enum),
    METHOD("to_enum", kernel_to_enum),
};

void enumerator_init(void) {
    rb_cEnumerator = rb_define_class_under(rb_mEnumerable, "Enumerator", rb_cObject);
    rb_include_module(rb_cEnumerator, rb_mEnumerable);
    rb_define_alloc_func(rb_cEnumerator, enumerator_allocate);
    METHODS_DEFINE(rb_cEnumerator, methods);
    METHODS_DEFINE(rb_mKernel, kernel_methods);
}
