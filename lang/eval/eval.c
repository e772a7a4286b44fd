/* Evaluates text: Kernel#eval, and its relatives in the C API. */
#include "core/array/array.h"
#include "core/undeclared.h"
#include "core/variable/variable.h"
#include "lang/eval/binding.h"
#include "lang/eval/environment.h"
#include "lang/eval/nodes.h"
#include "lang/load/load.h"

#include <string.h>

static const char unnamed_file[] = "(eval)";

struct evaluation {
    VALUE text;
    const char *file;
    int line;
    struct context context;
    const struct cref *cref; /* if not null, it replaces the context's */
    VALUE self;
    VALUE used; /* an Array of the environments whose variables the text names, or nil */
};

struct name_search {
    name_id name;
    int slot;
};

static bool holds_name(const struct lexical_scope *scope, void *data) {
    struct name_search *search = data;
    search->slot = scope_find_slot(scope, search->name);
    return search->slot != NO_SLOT;
}

static int find_outer_variable(void *context, name_id name, int *depth) {
    struct evaluation *evaluation = context;
    struct name_search search = {name, NO_SLOT};
    VALUE holder = environment_search(evaluation->context.environment, holds_name, &search);
    if (holder == 0) {
        return NO_SLOT;
    }
    if (NIL_P(evaluation->used)) {
        evaluation->used = array_new(0, 1);
    }
    long index = 0;
    while (index < RARRAY_LEN(evaluation->used) && RARRAY_PTR(evaluation->used)[index] != holder) {
        index++;
    }
    if (index == RARRAY_LEN(evaluation->used)) {
        array_push(evaluation->used, holder);
    }
    *depth += (int)index;
    return search.slot;
}

static VALUE parse_and_run(struct evaluation *evaluation, struct activation *activation) {
    struct program_source source = {.text = evaluation->text,
                                    .file = evaluation->file,
                                    .line = evaluation->line,
                                    .find_outer = find_outer_variable,
                                    .context = evaluation};
    VALUE owner = program_parse_or_raise(&source);
    const struct program *program = program_owned_by(owner);
    struct routine routine;
    routine_prepare(&routine, program->tree.program);
    activation->variables = *environment_variables(
        environment_for_program(routine.scope, evaluation->context.environment, evaluation->used));
    RB_GC_GUARD(owner);

    program_run_at_start(program);
    return evaluate(routine.body, activation);
}

/* For text with no file name, 1.8 puts the place of an error in front of its message. */
static void describe_place_in_message(VALUE exception) {
    VALUE message = rb_attr_get(exception, INTERN("mesg"));
    if (!has_type(message, T_STRING) || OBJ_FROZEN(exception)) {
        return;
    }
    VALUE backtrace = rb_funcall(exception, INTERN("backtrace"), 0);
    VALUE place = has_type(backtrace, T_ARRAY) ? array_entry(backtrace, 0) : Qnil;
    if (has_type(place, T_STRING)) {
        VALUE located = rb_str_append(rb_str_cat2(rb_str_dup(place), ": "), message);
        ivar_store(exception, INTERN("mesg"), located);
    }
}

static VALUE run_locating_errors(struct evaluation *evaluation, struct activation *activation) {
    struct landing landing;
    landing_push(&landing, LANDING_RESCUE, NULL);
    if (LANDING_REACHED(&landing)) {
        VALUE exception = ruby_errinfo;
        describe_place_in_message(exception);
        ruby_errinfo = exception;
        rb_jump_tag(JUMP_RAISE);
    }
    VALUE result = parse_and_run(evaluation, activation);
    landing_pop(&landing);
    return result;
}

static VALUE evaluation_run(struct evaluation *evaluation) {
    struct position position = {source_file_intern(evaluation->file), evaluation->line};
    struct activation activation;
    frame_check_stack();
    evaluation->file = source_file_name(position.file);
    evaluation->used = Qnil;

    /* Until the text is parsed it has the context's variables, which a warning's hook may ask for.
     */
    activation.variables = *environment_variables(evaluation->context.environment);
    frame_push_nested(&activation.frame, evaluation->context.frame, FRAME_BODY, position);
    activation.frame.self = evaluation->self;
    if (evaluation->cref != NULL) {
        activation.frame.cref = evaluation->cref;
        activation.frame.visibility = VISIBILITY_PUBLIC;
    }
    VALUE result = strcmp(evaluation->file, unnamed_file) == 0
                       ? run_locating_errors(evaluation, &activation)
                       : parse_and_run(evaluation, &activation);
    frame_pop(&activation.frame);
    return result;
}

/* At level 4 tainted text may be evaluated, as nothing trusted can be changed by it. */
static void check_trust(VALUE text, VALUE scope) {
    if (ruby_safe_level < 4) {
        rb_check_safe_obj(text);
    } else if (!NIL_P(scope) && !OBJ_TAINTED(scope)) {
        rb_raise(rb_eSecurityError, "Insecure: can't modify trusted binding");
    }
}

static VALUE eval_in(VALUE self, VALUE text, VALUE scope, VALUE file, VALUE line) {
    StringValue(text);
    check_trust(text, scope);
    struct evaluation evaluation = {.text = text, .line = line == Qundef ? 1 : NUM2INT(line)};
    evaluation.file = NIL_P(file) ? unnamed_file : StringValueCStr(file);
    evaluation.context = NIL_P(scope) ? context_of_caller() : context_of_object(scope);
    evaluation.self = NIL_P(scope) ? self : evaluation.context.frame->self;

    /* Unnamed text takes the place of the binding that it is given. */
    struct position position = evaluation.context.frame->position;
    if (!NIL_P(scope) && NIL_P(file) && position.file != 0) {
        evaluation.file = source_file_name(position.file);
        evaluation.line = position.line;
    }
    VALUE result = evaluation_run(&evaluation);
    RB_GC_GUARD(scope);
    RB_GC_GUARD(file);
    return result;
}

static VALUE kernel_eval(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 1, 4);
    return eval_in(self, argv[0], argc > 1 ? argv[1] : Qnil,
                   argc > 2 ? rb_str_to_str(argv[2]) : Qnil, argc > 3 ? argv[3] : Qundef);
}

static VALUE binding_eval(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 1, 3);
    return eval_in(self, argv[0], self, argc > 1 ? rb_str_to_str(argv[1]) : Qnil,
                   argc > 2 ? argv[2] : Qundef);
}

static VALUE evaluate_under(VALUE text, VALUE self, const struct cref *cref, const char *file,
                            int line) {
    struct evaluation evaluation = {text, file, line, context_of_caller(), cref, self, Qnil};
    return evaluation_run(&evaluation);
}

static VALUE evaluate_top(VALUE text) {
    struct evaluation evaluation = {.text = text,
                                    .file = unnamed_file,
                                    .line = 1,
                                    .context = context_of_top_level(),
                                    .self = ruby_top_self};
    return evaluation_run(&evaluation);
}

/* C code sees its caller's local variables, but self is always the top-level object. */
static VALUE evaluate_from_c(const char *source, VALUE self, const struct cref *cref) {
    struct evaluation evaluation = {.text = rb_str_new2(source),
                                    .file = unnamed_file,
                                    .line = 1,
                                    .context = context_of_caller(),
                                    .self = self};
    evaluation.cref = cref != NULL ? cref : evaluation.context.frame->cref;
    return evaluation_run(&evaluation);
}

VALUE rb_eval_string(const char *source) {
    return evaluate_from_c(source, ruby_top_self, NULL);
}

static VALUE evaluate_plainly(VALUE source) {
    return rb_eval_string((const char *)source);
}

VALUE rb_eval_string_protect(const char *source, int *state) {
    return rb_protect(evaluate_plainly, (VALUE)source, state);
}

static VALUE evaluate_wrapped(VALUE source) {
    struct wrapper wrapper = wrapper_new();
    return evaluate_from_c((const char *)source, wrapper.self, wrapper.cref);
}

VALUE rb_eval_string_wrap(const char *source, int *state) {
    return state != NULL ? rb_protect(evaluate_wrapped, (VALUE)source, state)
                         : evaluate_wrapped((VALUE)source);
}

void eval_init(void) {
    static const struct evaluator functions = {evaluate_under, evaluate_top, method_position};
    static const struct method_definition kernel_methods[] = {
        MODULE_FUNCTION("eval", kernel_eval),
    };
    static const struct method_definition binding_methods[] = {
        METHOD("eval", binding_eval),
    };

    evaluator = &functions;
    METHODS_DEFINE(rb_mKernel, kernel_methods);
    METHODS_DEFINE(rb_cBinding, binding_methods);
}
