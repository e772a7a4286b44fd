/* IO.select. */
#include "core/io/internal.h"
#include "core/undeclared.h"

#include <sys/select.h>

enum interest {
    READING,
    WRITING,
    FAILURE,
    INTEREST_COUNT
};

struct watch {
    VALUE objects; /* as the caller gave them */
    VALUE ios;     /* the same after to_io */
    fd_set descriptors;
};

static int descriptor_for(VALUE io, enum interest interest) {
    rb_io_t *file = io_file(io);
    int descriptor = fileno(interest == WRITING ? GetWriteFile(file) : file->f);
    if (descriptor < 0 || descriptor >= FD_SETSIZE) {
        rb_raise(rb_eArgError, "descriptor %d is out of range for select", descriptor);
    }
    return descriptor;
}

static bool is_buffered(VALUE io, enum interest interest) {
    return interest == READING && stream_has_input(io_file(io)->f);
}

static void watch_convert(struct watch *watch, VALUE objects) {
    watch->objects = rb_ary_new();
    watch->ios = rb_ary_new();
    FD_ZERO(&watch->descriptors);
    if (NIL_P(objects)) {
        return;
    }
    Check_Type(objects, T_ARRAY);
    for (long index = 0; index < RARRAY_LEN(objects); index++) {
        VALUE object = rb_ary_entry(objects, index);
        rb_ary_push(watch->objects, object);
        rb_ary_push(watch->ios, io_convert(object));
    }
}

/* Fills in the set, and raises `limit` past it. True if an IO has input in its buffer already. */
static bool watch_arm(struct watch *watch, enum interest interest, int *limit) {
    bool buffered = false;
    for (long index = 0; index < RARRAY_LEN(watch->ios); index++) {
        VALUE io = rb_ary_entry(watch->ios, index);
        int descriptor = descriptor_for(io, interest);
        FD_SET(descriptor, &watch->descriptors);
        *limit = descriptor >= *limit ? descriptor + 1 : *limit;
        buffered |= is_buffered(io, interest);
    }
    return buffered;
}

static VALUE watch_ready(const struct watch *watch, enum interest interest) {
    VALUE ready = rb_ary_new();
    for (long index = 0; index < RARRAY_LEN(watch->ios); index++) {
        VALUE io = rb_ary_entry(watch->ios, index);
        int descriptor = descriptor_for(io, interest);
        if (FD_ISSET(descriptor, &watch->descriptors) || is_buffered(io, interest)) {
            rb_ary_push(ready, rb_ary_entry(watch->objects, index));
        }
    }
    return ready;
}

static VALUE io_select(int argc, VALUE *argv, VALUE self) {
    (void)self;
    VALUE lists[INTEREST_COUNT];
    VALUE timeout;
    rb_scan_args(argc, argv, "13", &lists[READING], &lists[WRITING], &lists[FAILURE], &timeout);
    struct timeval duration = NIL_P(timeout) ? (struct timeval){0} : rb_time_interval(timeout);

    struct watch watches[INTEREST_COUNT];
    for (enum interest interest = READING; interest < INTEREST_COUNT; interest++) {
        watch_convert(&watches[interest], lists[interest]);
    }
    int limit = 0;
    bool buffered = false;
    for (enum interest interest = READING; interest < INTEREST_COUNT; interest++) {
        buffered |= watch_arm(&watches[interest], interest, &limit);
    }
    if (buffered) {
        duration = (struct timeval){0};
    }

    int count = rb_thread_select(limit, &watches[READING].descriptors,
                                 &watches[WRITING].descriptors, &watches[FAILURE].descriptors,
                                 buffered || !NIL_P(timeout) ? &duration : NULL);
    if (count < 0) {
        rb_sys_fail(NULL);
    }
    if (count == 0 && !buffered) {
        return Qnil;
    }
    VALUE result = rb_ary_new();
    for (enum interest interest = READING; interest < INTEREST_COUNT; interest++) {
        if (count == 0) {
            FD_ZERO(&watches[interest].descriptors);
        }
        rb_ary_push(result, watch_ready(&watches[interest], interest));
    }
    return result;
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("select", io_select),
};

static const struct method_definition functions[] = {
    MODULE_FUNCTION("select", io_select),
};

void io_select_init(void) {
    METHODS_DEFINE(rb_cIO, methods);
    METHODS_DEFINE(rb_mKernel, functions);
}
