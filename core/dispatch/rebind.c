/* Running code with another self: instance_eval, module_eval and their _exec forms. */
#include "core/dispatch/internal.h"
#include "core/undeclared.h"

static const struct evaluator *evaluator_required(void) {
    if (!evaluator) {
        rb_raise(rb_eNotImpError, "evaluating Ruby source needs ruby_init()");
    }
    return evaluator;
}

/* Constants in the block keep their lexical meaning; only `self` and the target of `def` move. */
static VALUE yield_rebound(struct block *block, VALUE self, VALUE definee, bool singleton, int argc,
                           const VALUE *argv, enum invocation_style style) {
    struct invocation how = {
        .style = style,
        .rebinds_self = true,
        .self = self,
        .cref = cref_redirect(frame_ruby(block->frame)->cref, definee, singleton),
    };
    return block->invoke(block, argc, argv, &how);
}

VALUE block_yield_under(struct block *block, VALUE self, VALUE module, int argc,
                        const VALUE *argv) {
    return yield_rebound(block, self, module, false, argc, argv, INVOKE_YIELD);
}

static VALUE evaluate_string(int argc, VALUE *argv, VALUE self, bool singleton) {
    if (argc == 0) {
        rb_raise(rb_eArgError, "block not supplied");
    }
    if (argc > 3) {
        const char *name = singleton ? "instance_eval" : "module_eval";
        rb_raise(rb_eArgError, "wrong number of arguments: %s(src) or %s{..}", name, name);
    }
    VALUE source = argv[0];
    StringValue(source);
    if (ruby_safe_level < 4) {
        rb_check_safe_obj(source);
    }
    VALUE file = argc > 1 ? argv[1] : Qnil;
    const char *file_name = argc > 1 ? StringValuePtr(file) : "(eval)";
    int line = argc > 2 ? (int)NUM2INT(argv[2]) : 1;

    const struct cref *cref = frame_ruby(running.frame)->cref;
    if (singleton && SPECIAL_CONST_P(self)) {
        cref = cref_redirect(cref, self, true);
    } else {
        cref = cref_new(singleton ? rb_singleton_class(self) : self, cref);
    }
    return evaluator_required()->evaluate_under(source, self, cref, file_name, line);
}

static VALUE evaluate(int argc, VALUE *argv, VALUE self, bool singleton) {
    struct block *block = running.frame->block;
    if (!block) {
        return evaluate_string(argc, argv, self, singleton);
    }
    arguments_check(argc, 0, 0);
    return yield_rebound(block, self, self, singleton, 1, &self, INVOKE_YIELD);
}

VALUE rb_obj_instance_eval(int argc, VALUE *argv, VALUE object) {
    return evaluate(argc, argv, object, true);
}

VALUE rb_mod_module_eval(int argc, VALUE *argv, VALUE module) {
    return evaluate(argc, argv, module, false);
}

VALUE rb_obj_instance_exec(int argc, VALUE *argv, VALUE object) {
    return yield_rebound(block_required(), object, object, true, argc, argv, INVOKE_VALUES);
}

VALUE rb_mod_module_exec(int argc, VALUE *argv, VALUE module) {
    return yield_rebound(block_required(), module, module, false, argc, argv, INVOKE_VALUES);
}

VALUE rb_eval_cmd(VALUE command, VALUE arguments, int safe_level) {
    struct safe_level_change change;
    safe_level_enter(&change, OBJ_TAINTED(command) ? 4 : safe_level);
    VALUE result = has_type(command, T_STRING) ? evaluator_required()->evaluate_top(command)
                                               : rb_apply(command, INTERN("call"), arguments);
    safe_level_leave(&change);
    return result;
}

static const struct method_definition object_methods[] = {
    METHOD("instance_eval", rb_obj_instance_eval),
    METHOD("instance_exec", rb_obj_instance_exec),
};

static const struct method_definition module_methods[] = {
    METHOD("class_eval", rb_mod_module_eval),
    METHOD("class_exec", rb_mod_module_exec),
    METHOD("module_eval", rb_mod_module_eval),
    METHOD("module_exec", rb_mod_module_exec),
};

void rebind_init(void) {
    METHODS_DEFINE(rb_mKernel, object_methods);
    METHODS_DEFINE(rb_cModule, module_methods);
}
