/* Queue, and SizedQueue, which is a Queue with a capacity. */
#include "ext/thread/waiters.h"

#include <stdbool.h>

struct queue {
    VALUE items;
    VALUE consumers;
    VALUE producers;
    long capacity; /* 0 for no limit */
};

static void queue_mark(void *pointer) {
    const struct queue *queue = pointer;
    rb_gc_mark(queue->items);
    rb_gc_mark(queue->consumers);
    rb_gc_mark(queue->producers);
}

static VALUE queue_allocate(VALUE klass) {
    struct queue *queue;
    VALUE self = Data_Make_Struct(klass, struct queue, queue_mark, -1, queue);
    queue->items = rb_ary_new();
    queue->consumers = rb_ary_new();
    queue->producers = rb_ary_new();
    return self;
}

static struct queue *queue_of(VALUE self) {
    return DATA_PTR(self);
}

static bool is_full(const struct queue *queue) {
    return queue->capacity > 0 && RARRAY_LEN(queue->items) >= queue->capacity;
}

static VALUE queue_push(VALUE self, VALUE item) {
    struct queue *queue = queue_of(self);
    while (is_full(queue)) {
        waiters_wait(queue->producers, waiters_stop, Qnil);
    }
    rb_ary_push(queue->items, item);
    waiters_give_way(waiters_wake_one(queue->consumers));
    return self;
}

static VALUE queue_pop(int argc, VALUE *argv, VALUE self) {
    struct queue *queue = queue_of(self);
    VALUE must_not_block;
    rb_scan_args(argc, argv, "01", &must_not_block);
    while (RARRAY_LEN(queue->items) == 0) {
        if (RTEST(must_not_block)) {
            rb_raise(rb_eThreadError, "queue empty");
        }
        waiters_wait(queue->consumers, waiters_stop, Qnil);
    }
    waiters_wake_one(queue->producers);
    return rb_ary_shift(queue->items);
}

static VALUE queue_clear(VALUE self) {
    rb_ary_clear(queue_of(self)->items);
    waiters_wake_all(queue_of(self)->producers);
    return self;
}

static VALUE queue_length(VALUE self) {
    return LONG2NUM(RARRAY_LEN(queue_of(self)->items));
}

static VALUE queue_is_empty(VALUE self) {
    return RARRAY_LEN(queue_of(self)->items) == 0 ? Qtrue : Qfalse;
}

static VALUE queue_waiting_count(VALUE self) {
    const struct queue *queue = queue_of(self);
    return LONG2NUM(RARRAY_LEN(queue->consumers) + RARRAY_LEN(queue->producers));
}

/* 1.8.7's form: a String, itself from Marshal, of the capacity followed by the items. */
static VALUE queue_dump(VALUE self) {
    const struct queue *queue = queue_of(self);
    return rb_marshal_dump(rb_ary_plus(rb_ary_new3(1, LONG2NUM(queue->capacity)), queue->items),
                           Qnil);
}

static VALUE queue_load(VALUE self, VALUE data) {
    VALUE items = rb_marshal_load(data);
    Check_Type(items, T_ARRAY);
    VALUE capacity = rb_ary_shift(items);
    queue_of(self)->capacity = NUM2LONG(capacity);
    queue_of(self)->items = items;
    return self;
}

static VALUE sized_queue_max(VALUE self) {
    return LONG2NUM(queue_of(self)->capacity);
}

static VALUE sized_queue_set_max(VALUE self, VALUE maximum) {
    long capacity = NUM2LONG(maximum);
    if (capacity <= 0) {
        rb_raise(rb_eArgError, "value must be positive");
    }
    queue_of(self)->capacity = capacity;
    waiters_wake_all(queue_of(self)->producers);
    return self;
}

void queue_init(void) {
    VALUE queue = rb_define_class("Queue", rb_cObject);
    rb_define_alloc_func(queue, queue_allocate);
    rb_define_method(queue, "<<", queue_push, 1);
    rb_define_method(queue, "clear", queue_clear, 0);
    rb_define_method(queue, "deq", queue_pop, -1);
    rb_define_method(queue, "empty?", queue_is_empty, 0);
    rb_define_method(queue, "enq", queue_push, 1);
    rb_define_method(queue, "length", queue_length, 0);
    rb_define_method(queue, "marshal_dump", queue_dump, 0);
    rb_define_method(queue, "marshal_load", queue_load, 1);
    rb_define_method(queue, "num_waiting", queue_waiting_count, 0);
    rb_define_method(queue, "pop", queue_pop, -1);
    rb_define_method(queue, "push", queue_push, 1);
    rb_define_method(queue, "shift", queue_pop, -1);
    rb_define_method(queue, "size", queue_length, 0);

    VALUE sized_queue = rb_define_class("SizedQueue", queue);
    rb_define_method(sized_queue, "initialize", sized_queue_set_max, 1);
    rb_define_method(sized_queue, "max", sized_queue_max, 0);
    rb_define_method(sized_queue, "max=", sized_queue_set_max, 1);
}
