/* Calling a method by name: visibility, super, and the rb_funcall family. */
#include "core/dispatch/call.h"

#include "core/class/class.h"
#include "core/dispatch/internal.h"
#include "core/dispatch/interrupt.h"

static bool may_call_protected(VALUE holder) {
    VALUE module = class_is_singleton(holder) ? rb_class_real(holder) : holder;
    return class_has_ancestor(call_class_of(running.frame->self), module);
}

static bool is_callable(const struct method_cache_entry *found, enum call_style style) {
    if (!found->callee.method) {
        return false;
    }
    if (style != CALL_PUBLIC || found->visibility == VISIBILITY_PUBLIC) {
        return true;
    }
    return found->visibility == VISIBILITY_PROTECTED && may_call_protected(found->holder);
}

static enum missing_reason reason_for_refusal(const struct method_cache_entry *found,
                                              enum call_style style) {
    if (!found->callee.method) {
        return style == CALL_VARIABLE ? MISSING_VARIABLE : MISSING_METHOD;
    }
    return found->visibility == VISIBILITY_PRIVATE ? MISSING_PRIVATE : MISSING_PROTECTED;
}

VALUE call_method(VALUE receiver, ID name, enum call_style style, int argc, const VALUE *argv,
                  struct block *block) {
    const struct method_cache_entry *found = method_find(call_class_of(receiver), name);
    /* An explicit call of method_missing is how a subclass's handler gives up. */
    if (UNLIKELY(!is_callable(found, style)) &&
        !(found->callee.method && name == INTERN("method_missing"))) {
        return call_missing(receiver, name, reason_for_refusal(found, style), argc, argv, block);
    }
    return found->callee.method->invoke(&found->callee, receiver, argc, argv, block);
}

VALUE call_and_cache(struct call_cache *cache, VALUE receiver, ID name, enum call_style style,
                     int argc, const VALUE *argv, struct block *block) {
    const struct method_cache_entry *found = method_find(call_class_of(receiver), name);
    if (!found->callee.method || (style == CALL_PUBLIC && found->visibility != VISIBILITY_PUBLIC)) {
        return call_method(receiver, name, style, argc, argv, block);
    }
    *cache = (struct call_cache){found->klass, found->serial, found->callee};
    return cache->callee.method->invoke(&cache->callee, receiver, argc, argv, block);
}

bool call_is_defined(VALUE receiver, ID name, enum call_style style) {
    return is_callable(method_find(call_class_of(receiver), name), style);
}

/* The method that `super` would call. `frame` is inside a method. */
static struct callee super_callee(const struct frame *frame) {
    VALUE owner = frame->callee.owner;
    if (BUILTIN_TYPE(owner) == T_MODULE) {
        owner = method_owner_within(call_class_of(frame->self), owner);
    }
    return method_find(RCLASS(owner)->super, frame->callee.method->name)->callee;
}

bool call_super_is_defined(const struct frame *frame) {
    return frame->callee.method && super_callee(frame).method;
}

VALUE call_super(const struct frame *frame, int argc, const VALUE *argv, struct block *block) {
    if (!frame->callee.method) {
        rb_raise(rb_eNoMethodError, "super called outside of method");
    }
    struct callee callee = super_callee(frame);
    if (!callee.method) {
        return call_missing(frame->self, callee.name, MISSING_SUPER, argc, argv, block);
    }
    return callee.method->invoke(&callee, frame->self, argc, argv, block);
}

VALUE rb_call_super(int argc, const VALUE *argv) {
    return call_super(running.frame, argc, argv, running.frame->block);
}

/* Inside rb_iterate's first function, calls are given the block. */
static inline struct block *iterator_block(void) {
    return UNLIKELY(running.frame->kind == FRAME_ITERATOR) ? running.frame->block : NULL;
}

__attribute__((noinline)) static VALUE call_function_slowly(VALUE receiver, ID name, int argc,
                                                            const VALUE *argv) {
    interrupts_check();
    return call_method(receiver, name, CALL_FUNCTION, argc, argv, iterator_block());
}

/* Everything unusual takes one branch, so that the usual call saves no registers. */
__attribute__((always_inline)) static inline VALUE call_function(VALUE receiver, ID name, int argc,
                                                                 const VALUE *argv) {
    VALUE klass = call_class_of(receiver);
    const struct method_cache_entry *entry = method_cache_slot(klass, name);
    if (UNLIKELY(!method_cache_holds(entry, klass, name) || !entry->callee.method ||
                 rb_thread_pending || running.frame->kind == FRAME_ITERATOR)) {
        return call_function_slowly(receiver, name, argc, argv);
    }
    return entry->callee.method->invoke(&entry->callee, receiver, argc, argv, NULL);
}

/* The list is passed to no other function, which spares the saving of floating-point registers. */
VALUE rb_funcall(VALUE receiver, ID name, int argc, ...) {
    VALUE room[INLINE_ARGUMENTS];
    VALUE *argv = arguments_room(room, argc);
    va_list list;
    va_start(list, argc);
    if (argc == 1) {
        room[0] = va_arg(list, VALUE);
    } else {
        for (int i = 0; i < argc; i++) {
            argv[i] = va_arg(list, VALUE);
        }
    }
    va_end(list);
    return call_function(receiver, name, argc, argv);
}

VALUE rb_funcall2(VALUE receiver, ID name, int argc, const VALUE *argv) {
    return call_function(receiver, name, argc, argv);
}

VALUE rb_funcall3(VALUE receiver, ID name, int argc, const VALUE *argv) {
    return call_method(receiver, name, CALL_PUBLIC, argc, argv, iterator_block());
}

VALUE rb_apply(VALUE receiver, ID name, VALUE arguments) {
    VALUE room[INLINE_ARGUMENTS];
    int argc;
    const VALUE *argv = arguments_from_array(room, arguments, &argc);
    return call_function(receiver, name, argc, argv);
}

struct message {
    VALUE receiver;
    ID name;
    int argc;
    const VALUE *argv;
};

static VALUE message_send(VALUE pointer) {
    const struct message *message = (const struct message *)pointer;
    return call_function(message->receiver, message->name, message->argc, message->argv);
}

VALUE rb_funcall_rescue(VALUE receiver, ID name, int argc, ...) {
    VALUE room[INLINE_ARGUMENTS];
    va_list list;
    va_start(list, argc);
    struct message message = {receiver, name, argc, arguments_gather(room, argc, list)};
    va_end(list);

    int state;
    VALUE result = rb_protect(message_send, (VALUE)&message, &state);
    if (state != JUMP_NONE && state != JUMP_RAISE) {
        rb_jump_tag(state);
    }
    return state == JUMP_RAISE ? Qundef : result;
}

void rb_obj_call_init(VALUE object, int argc, VALUE *argv) {
    call_with_own_block(object, INTERN("initialize"), argc, argv);
}

static VALUE object_send(int argc, VALUE *argv, VALUE self) {
    if (argc == 0) {
        rb_raise(rb_eArgError, "no method name given");
    }
    return call_with_own_block(self, rb_to_id(argv[0]), argc - 1, argv + 1);
}

static VALUE object_respond_to(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 1, 2);
    bool include_private = argc == 2 && RTEST(argv[1]);
    return boolean(rb_method_boundp(call_class_of(self), rb_to_id(argv[0]), !include_private));
}

int rb_obj_respond_to(VALUE object, ID name, int include_private) {
    VALUE klass = call_class_of(object);
    if (method_is_function(klass, INTERN("respond_to?"), object_respond_to)) {
        return rb_method_boundp(klass, name, !include_private);
    }
    VALUE argv[] = {ID2SYM(name), Qtrue};
    VALUE answer = call_method(object, INTERN("respond_to?"), CALL_FUNCTION,
                               include_private ? 2 : 1, argv, NULL);
    return (int)boolean(RTEST(answer));
}

int rb_respond_to(VALUE object, ID name) {
    return rb_obj_respond_to(object, name, false);
}

static const struct method_definition methods[] = {
    METHOD("__send__", object_send),
    METHOD("respond_to?", object_respond_to),
    METHOD("send", object_send),
};

void call_init(void) {
    METHODS_DEFINE(rb_mKernel, methods);
}
