/* What frames refer to in the heap, lexical scopes and $~, and what the API reads from a frame. */
#include "core/dispatch/internal.h"
#include "core/undeclared.h"

_Static_assert(sizeof(struct method) == sizeof(struct RClass), "a method entry fills one slot");
_Static_assert(sizeof(struct cref) == sizeof(struct RClass), "a cref fills one slot");
_Static_assert(sizeof(struct scope) == sizeof(struct RClass), "a scope fills one slot");

static struct frame main_frame = {.self = Qnil, .kind = FRAME_ROOT, .home = &main_frame};
static const struct cref *top_cref;

struct execution running = {.frame = &main_frame};
const struct evaluator *evaluator;

static const struct cref *cref_make(VALUE module, const struct cref *outer, VALUE definee,
                                    bool singleton) {
    struct cref *cref = (struct cref *)gc_object_new(0, T_NODE | NODE_IS_CREF);
    cref->module = module;
    cref->outer = outer;
    cref->definee = definee;
    cref->singleton = singleton;
    return cref;
}

const struct cref *cref_top(void) {
    return top_cref;
}

const struct cref *cref_new(VALUE module, const struct cref *outer) {
    return cref_make(module, outer, module, false);
}

const struct cref *cref_redirect(const struct cref *outer, VALUE definee, bool singleton) {
    return cref_make(outer->module, outer->outer, definee, singleton);
}

VALUE cref_definee(const struct cref *cref) {
    if (!cref->singleton) {
        return cref->definee;
    }
    return SPECIAL_CONST_P(cref->definee) ? Qnil : rb_singleton_class(cref->definee);
}

static struct scope *scope_new(void) {
    struct scope *scope = (struct scope *)gc_object_new(0, T_NODE | NODE_IS_SCOPE);
    scope->last_match = Qnil;
    scope->last_line = Qnil;
    scope->extra = Qnil;
    return scope;
}

struct scope *frame_scope(struct frame *frame) {
    struct frame *home = frame_ruby(frame)->home;
    if (!home->scope) {
        home->scope = scope_new();
    }
    return home->scope;
}

void frame_detach_scope(struct frame *captured) {
    captured->scope = scope_new();
}

void frame_capture(struct frame *copy, struct frame *frame) {
    const struct frame *ruby = frame_ruby(frame);
    struct block *block = frame->block ? proc_block(block_to_proc(frame->block)) : NULL;
    struct scope *scope = frame_scope(frame);
    *copy = (struct frame){.self = frame->self,
                           .callee = frame->callee,
                           .block = block,
                           .kind = FRAME_CAPTURED,
                           .visibility = ruby->visibility,
                           .position = ruby->position,
                           .cref = ruby->cref,
                           .home = copy,
                           .scope = scope};
}

void frame_mark(const struct frame *copy) {
    rb_gc_mark_maybe(copy->self);
    rb_gc_mark((VALUE)copy->callee.method);
    rb_gc_mark(copy->callee.owner);
    rb_gc_mark((VALUE)copy->cref);
    rb_gc_mark((VALUE)copy->scope);
    if (copy->block) {
        rb_gc_mark(copy->block->proc);
    }
}

void frame_init_root(struct frame *frame, struct position position) {
    *frame = (struct frame){.self = ruby_top_self,
                            .kind = FRAME_ROOT,
                            .visibility = VISIBILITY_PUBLIC,
                            .position = position,
                            .cref = top_cref,
                            .home = frame};
}

void method_trace(VALUE node) {
    if (RBASIC(node)->flags & NODE_IS_CREF) {
        const struct cref *cref = (const struct cref *)node;
        rb_gc_mark(cref->module);
        rb_gc_mark((VALUE)cref->outer);
        rb_gc_mark(cref->definee);
    } else if (RBASIC(node)->flags & NODE_IS_SCOPE) {
        const struct scope *scope = (const struct scope *)node;
        rb_gc_mark(scope->last_match);
        rb_gc_mark(scope->last_line);
        rb_gc_mark(scope->extra);
    } else {
        const struct method *method = method_of(node);
        rb_gc_mark(method->context);
        if (method->kind == METHOD_RUBY) {
            rb_gc_mark_maybe((VALUE)method->body.code);
        } else if (method->kind >= METHOD_PROC && method->kind <= METHOD_ALIAS) {
            rb_gc_mark(method->body.object);
        }
    }
}

VALUE rb_backref_get(void) {
    const struct scope *scope = frame_ruby(running.frame)->home->scope;
    return scope ? scope->last_match : Qnil;
}

void rb_backref_set(VALUE match) {
    if (rb_backref_get() != match) {
        struct scope *scope = frame_scope(running.frame);
        gc_store((VALUE)scope, &scope->last_match, match);
    }
}

VALUE rb_lastline_get(void) {
    const struct scope *scope = frame_ruby(running.frame)->home->scope;
    return scope ? scope->last_line : Qnil;
}

void rb_lastline_set(VALUE line) {
    struct scope *scope = frame_scope(running.frame);
    gc_store((VALUE)scope, &scope->last_line, line);
}

ID rb_frame_last_func(void) {
    return running.frame->callee.name;
}

ID rb_frame_this_func(void) {
    const struct method *method = running.frame->callee.method;
    return method ? method->name : 0;
}

static VALUE kernel_current_method(VALUE self) {
    (void)self;
    const struct method *method = running.frame->caller->callee.method;
    return method && method->name != ID_ALLOCATOR ? ID2SYM(method->name) : Qnil;
}

static const struct method_definition functions[] = {
    MODULE_FUNCTION("__method__", kernel_current_method),
};

static void mark_roots(void) {
    frame_mark(&main_frame);
}

void frame_init(void) {
    gc_add_root_marker(mark_roots);
    top_cref = cref_new(rb_cObject, NULL);
    frame_init_root(&main_frame, (struct position){0, 0});
    METHODS_DEFINE(rb_mKernel, functions);
}
