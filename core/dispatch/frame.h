/* Frames: what the running thread is doing, as a list threaded through the machine stack.
 *
 * Whoever runs a method, a block or a class body declares a frame, pushes it and pops it. Unwinding
 * pops frames by itself. The evaluator may embed a frame in a larger record that holds its local
 * variables; core never looks for those. */
#ifndef CORE_DISPATCH_FRAME_H
#define CORE_DISPATCH_FRAME_H

#include "core/dispatch/method.h"

#pragma GCC visibility push(hidden)

/* A place in Ruby source. It is one word, so keeping it current costs one store. */
struct position {
    uint32_t file; /* from source_file_intern; 0 is nowhere */
    int32_t line;
};

/* File names last as long as the process. The name of file 0 is null. */
uint32_t source_file_intern(const char *name);
const char *source_file_name(uint32_t file);

/* A lexical scope: one link of Module.nesting. An immutable T_NODE heap object. */
struct cref {
    unsigned long flags;
    VALUE module;             /* where constants and class variables are looked up and defined */
    const struct cref *outer; /* null at the top level, whose module is Object */
    VALUE definee;            /* read it with cref_definee */
    bool singleton;           /* the definee is the singleton class, made on demand, of `definee` */
};

const struct cref *cref_top(void);

/* The scope of a class or module body, or of a string given to module_eval. */
const struct cref *cref_new(VALUE module, const struct cref *outer);

/* The class that `def`, `alias` and `undef` act on. It is `module`, except in the block of
 * instance_eval or module_eval. Nil if there can be none, as in `1.instance_eval`. */
VALUE cref_definee(const struct cref *cref);

/* What one activation of a method shares with its blocks. A T_NODE heap object, made on demand. */
struct scope {
    unsigned long flags;
    VALUE unused_class;
    VALUE last_match; /* $~ */
    VALUE last_line;  /* $_ */
    VALUE extra;      /* the evaluator's, nil at first: store it with the write barrier */
};

enum frame_kind {
    /* Frames of C code. Only the fields down to `kind` are set. */
    FRAME_C_METHOD,
    FRAME_C_BLOCK,  /* and `home`, the frame that made the block */
    FRAME_ITERATOR, /* the first function of rb_iterate: `block` is given to all its calls */
    /* Frames of Ruby code, with every field set. */
    FRAME_METHOD,
    FRAME_BLOCK,
    FRAME_BODY,    /* a file, a class body or evaluated text */
    FRAME_ROOT,    /* the bottom of a thread, in no backtrace; the evaluator did not push it */
    FRAME_CAPTURED /* a copy in the heap, on no thread's list */
};

struct frame {
    struct frame *caller;
    VALUE self;
    struct callee callee; /* of the enclosing method; all zero outside any */
    struct block *block;  /* what `yield` calls, or null */
    uint8_t kind;         /* enum frame_kind */

    uint8_t visibility;       /* enum visibility: the default for `def` */
    struct position position; /* the evaluator updates it before anything that can call or raise */
    const struct cref *cref;
    struct frame *home;  /* the frame that holds the scope: this one, except in a block or eval */
    struct scope *scope; /* only in a home frame; null until needed */
};

/* The state of the running thread, which the scheduler swaps. */
struct execution {
    struct frame *frame; /* never null */
    struct landing *landing;
    struct cleanup *cleanup;
    uintptr_t stack_limit;
    int missing_reason; /* why method_missing was last called */
    bool is_observing;  /* inside the observer of set_trace_func */
};
extern struct execution running;

_Noreturn void stack_overflow(void);

/* stack_check(), in line. */
static inline void frame_check_stack(void) {
    if (UNLIKELY((uintptr_t)__builtin_frame_address(0) < running.stack_limit)) {
        stack_overflow();
    }
}

/* The list outlives the frames on it only between a push and its pop. */
#if defined(__GNUC__) && __GNUC__ >= 12 && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wdangling-pointer"
#endif

static inline void frame_push(struct frame *frame) {
    frame->caller = running.frame;
    running.frame = frame;
}

static inline void frame_pop(const struct frame *frame) {
    running.frame = frame->caller;
}

/* Starts a METHOD_RUBY method. */
static inline void frame_push_method(struct frame *frame, const struct callee *callee, VALUE self,
                                     struct block *block, struct position position) {
    frame->self = self;
    frame->callee = *callee;
    frame->block = block;
    frame->kind = FRAME_METHOD;
    frame->visibility = VISIBILITY_PUBLIC;
    frame->position = position;
    frame->cref = (const struct cref *)callee->method->context;
    frame->home = frame;
    frame->scope = NULL;
    frame_push(frame);
}

/* Starts a file or a class body. */
static inline void frame_push_body(struct frame *frame, VALUE self, const struct cref *cref,
                                   enum visibility visibility, struct position position) {
    *frame = (struct frame){.self = self,
                            .kind = FRAME_BODY,
                            .visibility = (uint8_t)visibility,
                            .position = position,
                            .cref = cref,
                            .home = frame};
    frame_push(frame);
}

/* Starts code that is nested in the Ruby or captured frame `outer`: a block, or evaluated text. */
static inline void frame_push_nested(struct frame *frame, const struct frame *outer,
                                     enum frame_kind kind, struct position position) {
    frame->self = outer->self;
    frame->callee = outer->callee;
    frame->block = outer->block;
    frame->kind = (uint8_t)kind;
    frame->visibility = outer->visibility;
    frame->position = position;
    frame->cref = outer->cref;
    frame->home = outer->home;
    frame_push(frame);
}

static inline bool frame_is_ruby(const struct frame *frame) {
    return frame->kind >= FRAME_METHOD;
}

/* The Ruby frame on whose behalf `frame` runs: itself, or the one that called into C. In a C block
 * that has become a Proc it is a FRAME_CAPTURED. */
static inline struct frame *frame_ruby(struct frame *frame) {
    while (!frame_is_ruby(frame)) {
        frame = frame->kind == FRAME_C_BLOCK ? frame->home : frame->caller;
    }
    return frame;
}

/* Where the innermost Ruby code is. */
struct position frame_position(void);

/* The scope of frame_ruby(frame), made if need be. */
struct scope *frame_scope(struct frame *frame);

/* Copies `frame` to outlive its activation, for a Proc or a Binding. The copy shares the scope, and
 * its block becomes a Proc. Capture into a local, since this allocates, then frame_move it to its
 * place; whoever holds it calls frame_mark. */
void frame_capture(struct frame *copy, struct frame *frame);
void frame_mark(const struct frame *copy);

static inline void frame_move(struct frame *destination, const struct frame *copy) {
    *destination = *copy;
    destination->home = destination;
}

/* instance_eval and module_eval of a string: run `source` with the local variables of
 * frame_ruby(running.frame), the given self and cref, and public default visibility. */
typedef VALUE source_evaluate(VALUE source, VALUE self, const struct cref *cref, const char *file,
                              int line);

/* What core needs of an evaluator. While it is null, evaluating raises NotImplementedError. */
struct evaluator {
    source_evaluate *evaluate_under;
    /* A string given to trap or trace_var: run it at the top level. */
    VALUE (*evaluate_top)(VALUE source);
    /* Where a METHOD_RUBY method was defined. */
    struct position (*method_position)(const struct method *method);
};
extern const struct evaluator *evaluator;

#pragma GCC visibility pop

#endif
