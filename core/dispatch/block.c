/* Yielding from C, and blocks that are C functions. */
#include "core/dispatch/internal.h"
#include "core/dispatch/interrupt.h"

/* A FRAME_C_BLOCK, with what rb_iter_break needs. */
struct c_block_frame {
    struct frame frame;
    const struct block *block;
};

static const struct block_type c_block_type = {0};
static const struct invocation list_of_values = {.style = INVOKE_VALUES};

void block_missing(void) {
    error_local_jump("no block given", "noreason", Qnil);
}

int rb_block_given_p(void) {
    return (int)boolean(running.frame->block);
}

void rb_need_block(void) {
    block_required();
}

VALUE rb_yield(VALUE value) {
    return block_yield(block_required(), value != Qundef, &value);
}

VALUE rb_yield_values(int count, ...) {
    struct block *block = block_required();
    VALUE room[INLINE_ARGUMENTS];
    va_list list;
    va_start(list, count);
    const VALUE *values = arguments_gather(room, count, list);
    va_end(list);
    return block->invoke(block, count, values, count ? &list_of_values : NULL);
}

VALUE rb_yield_splat(VALUE array) {
    if (!has_type(array, T_ARRAY)) {
        return rb_yield(array);
    }
    struct block *block = block_required();
    VALUE room[INLINE_ARGUMENTS];
    int count;
    const VALUE *values = arguments_from_array(room, array, &count);
    return block->invoke(block, count, values, count ? &list_of_values : NULL);
}

/* The function runs as part of the method that made the block, so its rb_yield reaches that
 * method's block. */
VALUE block_run_c(struct block *block, VALUE value, const struct invocation *how,
                  ternary_function function) {
    struct c_block_frame activation;
    struct frame *frame = &activation.frame;
    activation.block = block;
    frame->self = how && how->rebinds_self ? how->self : block->frame->self;
    frame->callee = how && how->callee ? *how->callee : block->frame->callee;
    frame->block = block->frame->block;
    frame->kind = FRAME_C_BLOCK;
    frame->home = block->frame;
    frame_push(frame);
    frame_check_stack();
    interrupts_check();
    VALUE result = function(value, block->data, frame->self);
    frame_pop(frame);
    return result;
}

static VALUE invoke_c_block(struct block *block, int argc, const VALUE *argv,
                            const struct invocation *how) {
    VALUE value = Qnil;
    if (argc > 0) {
        value = argc == 1 ? argv[0] : rb_ary_new4(argc, argv);
    }
    return block_run_c(block, value, how, (ternary_function)block->code);
}

void block_init_c(struct block *block, method_function function, VALUE data) {
    *block = (struct block){.invoke = invoke_c_block,
                            .type = &c_block_type,
                            .frame = running.frame,
                            .code = (void *)function,
                            .data = data};
}

/* With no function for a block, the running method's own block is passed on. */
VALUE rb_iterate(VALUE (*iterator)(VALUE), VALUE iterator_data, method_function function,
                 VALUE block_data) {
    struct block block;
    struct landing landing;
    block_init_c(&block, function, block_data);
    landing_push(&landing, LANDING_BREAK, &block);
    if (LANDING_REACHED(&landing)) {
        return landing.value;
    }
    struct frame frame;
    frame_push_c_method(&frame, &running.frame->callee, running.frame->self,
                        function ? &block : running.frame->block);
    frame.kind = FRAME_ITERATOR;
    VALUE result = iterator(iterator_data);
    frame_pop(&frame);
    landing_pop(&landing);
    return result;
}

VALUE rb_block_call(VALUE receiver, ID name, int argc, VALUE *argv, method_function function,
                    VALUE block_data) {
    struct block block;
    struct landing landing;
    block_init_c(&block, function, block_data);
    landing_push(&landing, LANDING_BREAK, &block);
    if (LANDING_REACHED(&landing)) {
        return landing.value;
    }
    VALUE result = call_method(receiver, name, CALL_FUNCTION, argc, argv,
                               function ? &block : running.frame->block);
    landing_pop(&landing);
    return result;
}

VALUE rb_each(VALUE collection) {
    return rb_funcall2(collection, INTERN("each"), 0, NULL);
}

void rb_iter_break(void) {
    for (const struct frame *frame = running.frame; frame; frame = frame->caller) {
        if (frame->kind == FRAME_C_BLOCK) {
            unwind_break(((const struct c_block_frame *)frame)->block, Qnil);
        }
    }
    error_local_jump("unexpected break", "break", Qnil);
}

static VALUE kernel_block_given(VALUE self) {
    (void)self;
    return boolean(running.frame->caller->block);
}

static VALUE yield_forever(VALUE unused) {
    (void)unused;
    struct block *block = block_required();
    for (;;) {
        block_yield(block, 0, NULL);
        interrupts_check();
    }
    return Qnil;
}

static VALUE kernel_loop(VALUE self) {
    (void)self;
    return rb_rescue2(yield_forever, Qnil, NULL, Qnil, rb_eStopIteration, (VALUE)0);
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("block_given?", kernel_block_given),
    MODULE_FUNCTION("iterator?", kernel_block_given),
    MODULE_FUNCTION("loop", kernel_loop),
};

void block_init(void) {
    METHODS_DEFINE(rb_mKernel, functions);
}
