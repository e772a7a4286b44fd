/* Raising: Kernel#raise, $! and $@, and the C API's ready-made errors. */
#include "core/class/class.h"
#include "core/dispatch/trace.h"
#include "core/error/internal.h"
#include "core/undeclared.h"
#include "heap/heap.h"

#include <errno.h>

VALUE ruby_errinfo = Qnil;

static VALUE out_of_memory;

VALUE error_vformat(const char *format, va_list arguments) {
    if (!strchr(format, '%')) {
        return rb_str_new2(format);
    }
    char buffer[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(buffer, sizeof buffer, format, again);
    va_end(again);
    if (length < 0) {
        return rb_str_new2(format);
    }
    if ((size_t)length < sizeof buffer) {
        return rb_str_new(buffer, length);
    }
    VALUE text = rb_str_new(NULL, length);
    vsnprintf(RSTRING_PTR(text), (size_t)length + 1, format, arguments);
    return text;
}

VALUE error_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    VALUE text = error_vformat(format, arguments);
    va_end(arguments);
    return text;
}

static VALUE write_debug_notice(VALUE exception) {
    VALUE notice = error_format("Exception `%s' at ", rb_obj_classname(exception));
    rb_str_cat2(rb_str_append(notice, position_describe(frame_position())), " - ");
    error_write(rb_str_cat2(rb_str_append(notice, rb_obj_as_string(exception)), "\n"));
    return Qnil;
}

/* What goes wrong while the notice is written earns no notice. */
static void announce_for_debugging(VALUE exception) {
    if (!RTEST(rb_obj_is_kind_of(exception, rb_eSystemExit))) {
        VALUE debug = ruby_debug;
        ruby_debug = Qfalse;
        rb_protect(write_debug_notice, exception, NULL);
        ruby_debug = debug;
    }
}

/* The event is that of the method which calls `raise`, and not of `raise` itself. */
static void report_to_tracer(void) {
    struct frame *frame = running.frame;
    if (frame->callee.name == INTERN("raise") || frame->callee.name == INTERN("fail")) {
        frame = frame_ruby(frame);
    }
    trace_report("raise", &frame->callee, frame->self);
}

static _Noreturn void raise_with_state(VALUE exception, enum jump_state state) {
    if (NIL_P(exception)) {
        exception = NIL_P(ruby_errinfo) ? rb_exc_new2(rb_eRuntimeError, "") : ruby_errinfo;
    }
    if (!class_has_ancestor(call_class_of(exception), rb_eException)) {
        exception = exception_from_arguments(1, &exception);
    }
    ruby_set_current_source();
    exception_record_backtrace(exception);
    if (UNLIKELY(RTEST(ruby_debug))) {
        announce_for_debugging(exception);
    }
    ruby_errinfo = exception;
    report_to_tracer();
    rb_jump_tag((int)state);
}

void rb_exc_raise(VALUE exception) {
    raise_with_state(exception, JUMP_RAISE);
}

void rb_exc_fatal(VALUE exception) {
    raise_with_state(exception, JUMP_FATAL);
}

void rb_raise(VALUE klass, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    VALUE message = error_vformat(format, arguments);
    va_end(arguments);
    rb_exc_raise(rb_exc_new3(klass, message));
}

void rb_loaderror(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    VALUE message = error_vformat(format, arguments);
    va_end(arguments);
    rb_exc_raise(rb_exc_new3(rb_eLoadError, message));
}

void rb_fatal(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    VALUE message = error_vformat(format, arguments);
    va_end(arguments);
    rb_exc_fatal(rb_exc_new3(rb_eFatal, message));
}

static VALUE renew_backtrace(VALUE exception) {
    rb_ivar_set(exception, INTERN("bt"), Qnil);
    return rb_ivar_set(exception, INTERN("bt"), backtrace_capture(0));
}

/* Recording the backtrace needs memory too. If that fails, the error goes on without one. */
void rb_memerror(void) {
    static bool recording;
    if (!out_of_memory) {
        fputs("[FATAL] failed to allocate memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    heap_release_reserve();
    if (!recording) {
        recording = true;
        rb_protect(renew_backtrace, out_of_memory, NULL);
        recording = false;
    }
    ruby_errinfo = out_of_memory;
    rb_jump_tag(JUMP_RAISE);
}

void rb_load_fail(const char *path) {
    rb_loaderror("%s -- %s", strerror(errno), path);
}

void rb_notimplement(void) {
    ID name = rb_frame_last_func();
    rb_raise(rb_eNotImpError, "%s() function is unimplemented on this machine",
             name ? rb_id2name(name) : "");
}

void rb_invalid_str(const char *text, const char *type_name) {
    VALUE quoted = rb_str_inspect(rb_str_new2(text));
    rb_raise(rb_eArgError, "invalid value for %s: %s", type_name, RSTRING_PTR(quoted));
}

void rb_error_frozen(const char *what) {
    rb_raise(rb_eTypeError, "can't modify frozen %s", what);
}

void rb_check_frozen(VALUE object) {
    if (OBJ_FROZEN(object)) {
        rb_error_frozen(rb_obj_classname(object));
    }
}

VALUE exception_from_arguments(int argc, const VALUE *argv) {
    if (argc > 3) {
        rb_raise(rb_eArgError, "wrong number of arguments");
    }
    if (argc == 1 && has_type(argv[0], T_STRING)) {
        return rb_exc_new3(rb_eRuntimeError, argv[0]);
    }
    if (!rb_respond_to(argv[0], INTERN("exception"))) {
        rb_raise(rb_eTypeError, "exception class/object expected");
    }
    VALUE exception = rb_funcall2(argv[0], INTERN("exception"), argc > 1, argv + 1);
    if (!RTEST(rb_obj_is_kind_of(exception, rb_eException))) {
        rb_raise(rb_eTypeError, "exception object expected");
    }
    if (argc == 3) {
        rb_funcall(exception, INTERN("set_backtrace"), 1, argv[2]);
    }
    return exception;
}

static VALUE kernel_raise(int argc, VALUE *argv, VALUE self) {
    (void)self;
    VALUE exception = argc == 0 ? Qnil : exception_from_arguments(argc, argv);
    /* The backtrace starts at the caller. */
    frame_pop(running.frame);
    rb_exc_raise(exception);
}

static void error_info_set(VALUE value, ID name, VALUE *storage) {
    (void)name;
    if (!NIL_P(value) && !RTEST(rb_obj_is_kind_of(value, rb_eException))) {
        rb_raise(rb_eTypeError, "assigning non-exception to $!");
    }
    *storage = value;
}

static VALUE error_position_get(void) {
    return NIL_P(ruby_errinfo) ? Qnil : rb_funcall(ruby_errinfo, INTERN("backtrace"), 0);
}

static void error_position_set(VALUE backtrace) {
    if (NIL_P(ruby_errinfo)) {
        rb_raise(rb_eArgError, "$! not set");
    }
    rb_funcall(ruby_errinfo, INTERN("set_backtrace"), 1, backtrace);
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("fail", kernel_raise),
    MODULE_FUNCTION("raise", kernel_raise),
};

void raise_init(void) {
    rb_global_variable(&ruby_errinfo);
    rb_global_variable(&out_of_memory);
    out_of_memory = exception_new_plain(rb_eNoMemError, "failed to allocate memory");
    OBJ_TAINT(out_of_memory);
    rb_define_hooked_variable("$!", &ruby_errinfo, NULL, error_info_set);
    rb_define_virtual_variable("$@", error_position_get, error_position_set);
    METHODS_DEFINE(rb_mKernel, functions);
}
