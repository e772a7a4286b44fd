/* Starting jumps, and the C API for catching them. */
#include "core/dispatch/internal.h"

static bool landing_wants(const struct landing *landing, int state) {
    return landing->kind == LANDING_ANY || landing->aimed == state ||
           (landing->kind == LANDING_RESCUE && state == JUMP_RAISE);
}

static void run_cleanups_down_to(const struct cleanup *last) {
    while (running.cleanup != last) {
        struct cleanup *cleanup = running.cleanup;
        cleanup_pop(cleanup);
        cleanup->run(cleanup);
    }
}

void rb_jump_tag(int state) {
    if (state < JUMP_RETURN || state > JUMP_FATAL) {
        rb_raise(rb_eArgError, "rb_jump_tag() needs a state from rb_protect(), not %d", state);
    }
    if (state == JUMP_RAISE && NIL_P(ruby_errinfo)) {
        rb_raise(rb_eRuntimeError, "rb_jump_tag() has nothing to raise: $! was cleared");
    }
    struct landing *landing = running.landing;
    while (landing && !landing_wants(landing, state)) {
        landing = landing->previous;
    }
    if (!landing) {
        /* A program that embeds the runtime called it without rb_protect. */
        run_cleanups_down_to(NULL);
        running.landing = NULL;
        ruby_stop(state);
    }
    run_cleanups_down_to(landing->cleanup);
    running.frame = landing->frame;
    running.landing = landing->previous;
    landing->state = state;
    _longjmp(landing->registers, 1);
}

/* A jump that was abandoned on its way has left its target aimed at, so those in between are
 * cleared. */
void unwind_to(struct landing *target, enum jump_state state, VALUE value) {
    for (struct landing *landing = running.landing; landing != target;
         landing = landing->previous) {
        landing->aimed = JUMP_NONE;
    }
    target->aimed = (uint8_t)state;
    target->value = value;
    rb_jump_tag((int)state);
}

void unwind_break(const struct block *block, VALUE value) {
    for (struct landing *landing = running.landing; landing; landing = landing->previous) {
        if (landing->kind == LANDING_BREAK && block_descends_from(block, landing->subject)) {
            unwind_to(landing, JUMP_BREAK, value);
        }
    }
    error_local_jump("break from proc-closure", "break", value);
}

static bool in_main_thread(void) {
    return rb_thread_current() == rb_thread_main();
}

/* A captured frame and its original are known by the scope that they share. */
static bool same_activation(struct frame *one, struct frame *other) {
    const struct frame *home = frame_ruby(one)->home;
    const struct frame *other_home = frame_ruby(other)->home;
    return home == other_home || (home->scope && home->scope == other_home->scope);
}

void unwind_return(VALUE value) {
    for (struct landing *landing = running.landing; landing; landing = landing->previous) {
        if (landing->kind == LANDING_RETURN && same_activation(landing->frame, running.frame)) {
            unwind_to(landing, JUMP_RETURN, value);
        }
    }
    if (!in_main_thread()) {
        rb_raise(rb_eThreadError, "return can't jump across threads");
    }
    error_local_jump("unexpected return", "return", value);
}

VALUE rb_protect(VALUE (*body)(VALUE), VALUE data, int *state) {
    struct landing landing;
    landing_push(&landing, LANDING_ANY, NULL);
    if (LANDING_REACHED(&landing)) {
        if (state) {
            *state = landing.state;
        }
        return Qnil;
    }
    VALUE result = body(data);
    landing_pop(&landing);
    if (state) {
        *state = JUMP_NONE;
    }
    return result;
}

VALUE rb_ensure(method_function body, VALUE body_data, method_function cleanup,
                VALUE cleanup_data) {
    int state;
    VALUE result = rb_protect((unary_function)body, body_data, &state);
    VALUE error = ruby_errinfo;
    ((unary_function)cleanup)(cleanup_data);
    if (state != JUMP_NONE) {
        ruby_errinfo = error;
        rb_jump_tag(state);
    }
    return result;
}

/* False if `body` raised. */
static bool completes(method_function body, VALUE data, VALUE *result) {
    struct landing landing;
    landing_push(&landing, LANDING_RESCUE, NULL);
    if (LANDING_REACHED(&landing)) {
        return false;
    }
    *result = ((unary_function)body)(data);
    landing_pop(&landing);
    return true;
}

VALUE rb_rescue2(method_function body, VALUE body_data, method_function handler, VALUE handler_data,
                 ...) {
    VALUE earlier_error = ruby_errinfo;
    VALUE result;
    if (completes(body, body_data, &result)) {
        return result;
    }

    va_list classes;
    va_start(classes, handler_data);
    VALUE klass = va_arg(classes, VALUE);
    /* Old code often ends the list with an int 0, which leaves the upper half undefined. */
    while ((uint32_t)klass && !RTEST(rb_obj_is_kind_of(ruby_errinfo, klass))) {
        klass = va_arg(classes, VALUE);
    }
    va_end(classes);
    if (!(uint32_t)klass) {
        rb_jump_tag(JUMP_RAISE);
    }
    result = handler ? ((binary_function)handler)(handler_data, ruby_errinfo) : Qnil;
    ruby_errinfo = earlier_error;
    return result;
}

VALUE rb_rescue(method_function body, VALUE body_data, method_function handler,
                VALUE handler_data) {
    return rb_rescue2(body, body_data, handler, handler_data, rb_eStandardError, (VALUE)0);
}

static VALUE catch_around(VALUE tag, struct block *block) {
    struct landing landing;
    landing_push(&landing, LANDING_CATCH, (const void *)tag);
    if (LANDING_REACHED(&landing)) {
        return landing.value;
    }
    VALUE result = block_yield(block, 1, &tag);
    landing_pop(&landing);
    return result;
}

static _Noreturn void throw_to(ID name, VALUE value) {
    for (struct landing *landing = running.landing; landing; landing = landing->previous) {
        if (landing->kind == LANDING_CATCH && (VALUE)landing->subject == ID2SYM(name)) {
            unwind_to(landing, JUMP_THROW, value);
        }
    }
    if (!in_main_thread()) {
        rb_raise(rb_eThreadError, "uncaught throw `%s' in thread 0x%lx", rb_id2name(name),
                 rb_thread_current());
    }
    rb_name_error(name, "uncaught throw `%s'", rb_id2name(name));
}

VALUE rb_catch(const char *tag, method_function body, VALUE data) {
    struct block block;
    block_init_c(&block, body, data);
    return catch_around(ID2SYM(rb_intern(tag)), &block);
}

void rb_throw(const char *tag, VALUE value) {
    throw_to(rb_intern(tag), value);
}

static VALUE kernel_catch(VALUE self, VALUE tag) {
    (void)self;
    ID name = rb_to_id(tag);
    return catch_around(ID2SYM(name), block_required());
}

static VALUE kernel_throw(int argc, VALUE *argv, VALUE self) {
    (void)self;
    arguments_check(argc, 1, 2);
    throw_to(rb_to_id(argv[0]), argc == 2 ? argv[1] : Qnil);
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("catch", kernel_catch),
    MODULE_FUNCTION("throw", kernel_throw),
};

void unwind_init(void) {
    METHODS_DEFINE(rb_mKernel, functions);
}
