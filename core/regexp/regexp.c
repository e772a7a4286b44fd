/* The Regexp class. */
#include "core/boot.h"
#include "core/kernel/kernel.h"
#include "core/regexp/pattern.h"
#include "core/regexp/source.h"
#include "core/string/string.h"

#define REGEXP_LITERAL FL_USER5

VALUE rb_cRegexp;

/* rb_reg_regcomp's last answer. Its callers tend to ask for the same one again. */
static VALUE last_compiled = Qnil;

static int code_from_options(int options) {
    int field = options & REGEXP_KCODE_MASK;
    return field > REGEXP_KCODE_UTF8 ? KCODE_UNSET : field / REGEXP_KCODE_NONE - 1;
}

static int options_from_code(int code) {
    return (code + 1) * REGEXP_KCODE_NONE;
}

Regexp *regexp_pattern(VALUE regexp) {
    Regexp *pattern = RREGEXP(regexp)->ptr;
    if (UNLIKELY(!pattern || !pattern->used || !RREGEXP(regexp)->str)) {
        rb_raise(rb_eTypeError, "uninitialized Regexp");
    }
    return pattern;
}

int rb_reg_options(VALUE regexp) {
    const Regexp *pattern = regexp_pattern(regexp);
    return (int)(pattern->options & PATTERN_OPTIONS) | options_from_code(pattern_own_code(pattern));
}

static VALUE allocate(VALUE klass) {
    return gc_object_new(klass, T_REGEXP);
}

/* Returns nil, or the message of a RegexpError. */
static VALUE define(VALUE regexp, const char *source, long length, int options) {
    /* A warning runs Ruby code, which could change the caller's bytes. */
    char *copy = RSTRING_PTR(rb_str_new(source, length));
    if (!RREGEXP(regexp)->ptr) {
        gc_track_death(regexp);
        RREGEXP(regexp)->ptr = xcalloc(1, sizeof(Regexp));
    }
    VALUE problem = pattern_define(RREGEXP(regexp)->ptr, copy, length, options & PATTERN_OPTIONS,
                                   code_from_options(options));
    if (!NIL_P(problem)) {
        source_explain(problem, copy, length);
        return problem;
    }
    RREGEXP(regexp)->str = copy;
    RREGEXP(regexp)->len = length;
    gc_buffer_attach((void *)regexp, copy);
    return Qnil;
}

static VALUE define_or_raise(VALUE regexp, const char *source, long length, int options) {
    VALUE problem = define(regexp, source, length, options);
    if (!NIL_P(problem)) {
        rb_exc_raise(rb_exc_new3(rb_eRegexpError, problem));
    }
    return regexp;
}

VALUE rb_reg_new(const char *source, long length, int options) {
    return define_or_raise(allocate(rb_cRegexp), source, length, options);
}

VALUE regexp_literal_new(const char *source, long length, int options, VALUE *problem) {
    VALUE regexp = allocate(rb_cRegexp);
    *problem = define(regexp, source, length, options);
    FL_SET(regexp, REGEXP_LITERAL);
    return NIL_P(*problem) ? regexp : Qnil;
}

static bool has_source(VALUE regexp, const char *source, long length) {
    return RREGEXP_SRC_LEN(regexp) == length && !memcmp(RREGEXP_SRC_PTR(regexp), source, length);
}

VALUE rb_reg_regcomp(VALUE source) {
    if (NIL_P(last_compiled) || rb_reg_options(last_compiled) != 0 ||
        !has_source(last_compiled, string_bytes(source), RSTRING_LEN(source))) {
        last_compiled = rb_reg_new(RSTRING_PTR(source), RSTRING_LEN(source), 0);
    }
    return last_compiled;
}

static VALUE regexp_source(VALUE self) {
    regexp_pattern(self);
    VALUE source = rb_str_new(RREGEXP_SRC_PTR(self), RREGEXP_SRC_LEN(self));
    OBJ_INFECT(source, self);
    return source;
}

static VALUE redefine(VALUE self, VALUE source, int options) {
    object_check_trusted(self, "modify regexp");
    rb_check_frozen(self);
    return define_or_raise(self, RSTRING_PTR(source), RSTRING_LEN(source), options);
}

static VALUE regexp_initialize(int argc, VALUE *argv, VALUE self) {
    if (argc < 1 || argc > 3) {
        rb_raise(rb_eArgError, "wrong number of arguments");
    }
    if (FL_TEST(self, REGEXP_LITERAL)) {
        rb_raise(rb_eSecurityError, "can't modify literal regexp");
    }
    VALUE source = argv[0];
    if (has_type(source, T_REGEXP)) {
        if (argc > 1) {
            rb_warn("flags%s ignored", argc == 3 ? " and encoding" : "");
        }
        return redefine(self, regexp_source(source), rb_reg_options(source));
    }
    int options = 0;
    if (argc > 1) {
        options = FIXNUM_P(argv[1]) ? (int)FIX2INT(argv[1]) : RTEST(argv[1]);
    }
    if (argc > 2 && !NIL_P(argv[2])) {
        VALUE name = argv[2];
        options &= ~REGEXP_KCODE_MASK;
        options |= options_from_code(kcode_from_name(StringValuePtr(name)));
    }
    return redefine(self, StringValue(source), options);
}

static VALUE regexp_initialize_copy(VALUE self, VALUE original) {
    if (self == original) {
        return self;
    }
    if (!rb_obj_is_instance_of(original, rb_obj_class(self))) {
        rb_raise(rb_eTypeError, "wrong argument type");
    }
    return redefine(self, regexp_source(original), rb_reg_options(original));
}

static VALUE regexp_options(VALUE self) {
    return INT2FIX(rb_reg_options(self));
}

static VALUE regexp_ignores_case(VALUE self) {
    return boolean(rb_reg_options(self) & RE_OPTION_IGNORECASE);
}

static VALUE regexp_kcode(VALUE self) {
    int code = pattern_own_code(regexp_pattern(self));
    return code == KCODE_UNSET ? Qnil : rb_str_new2(kcode_name(code));
}

static VALUE regexp_hash(VALUE self) {
    long options = regexp_pattern(self)->options & PATTERN_OPTIONS;
    return LONG2FIX(string_hash_bytes(RREGEXP_SRC_PTR(self), RREGEXP_SRC_LEN(self)) ^ options);
}

static VALUE regexp_equal(VALUE self, VALUE other) {
    if (self == other || !has_type(other, T_REGEXP)) {
        return boolean(self == other);
    }
    const Regexp *left = regexp_pattern(self);
    const Regexp *right = regexp_pattern(other);
    return boolean(left->options == right->options && pattern_code(left) == pattern_code(right) &&
                   has_source(self, RREGEXP_SRC_PTR(other), RREGEXP_SRC_LEN(other)));
}

static VALUE regexp_case_equal(VALUE self, VALUE other) {
    return boolean(!NIL_P(rb_reg_match(self, rb_check_string_type(other))));
}

static VALUE regexp_match(VALUE self, VALUE subject) {
    return NIL_P(rb_reg_match(self, subject)) ? Qnil : rb_backref_get();
}

static VALUE regexp_last_match(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 0, 1);
    return argc == 0 ? rb_backref_get() : rb_reg_nth_match((int)NUM2INT(argv[0]), rb_backref_get());
}

static VALUE regexp_quote(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    arguments_check(argc, 1, 2);
    VALUE text = argv[0];
    VALUE name = argc == 2 ? argv[1] : Qnil;
    int code = NIL_P(name) ? kcode_current : kcode_from_name(StringValuePtr(name));
    return source_quote(StringValue(text), code == KCODE_UNSET ? MBCTYPE_ASCII : code);
}

static VALUE check_regexp(VALUE object) {
    return rb_check_convert_type(object, T_REGEXP, "Regexp", "to_regexp");
}

/* Of two Regexps that may be nil, the first that has a code of its own. They must agree. */
static VALUE regexp_with_code(VALUE chosen, VALUE candidate) {
    int code = rb_reg_options(candidate) & REGEXP_KCODE_MASK;
    if (code == 0 || NIL_P(chosen)) {
        return code == 0 ? chosen : candidate;
    }
    if (code != (rb_reg_options(chosen) & REGEXP_KCODE_MASK)) {
        rb_raise(rb_eArgError, "mixed kcode: %s and %s", RSTRING_PTR(regexp_inspect(chosen)),
                 RSTRING_PTR(regexp_inspect(candidate)));
    }
    return chosen;
}

static VALUE regexp_union(int argc, VALUE *argv, VALUE klass) {
    (void)klass;
    VALUE patterns = argc == 1 ? rb_check_array_type(argv[0]) : Qnil;
    if (NIL_P(patterns)) {
        patterns = rb_ary_new4(argc, argv);
    }
    VALUE source = rb_str_buf_new2(RARRAY_LEN(patterns) == 0 ? "(?!)" : "");
    VALUE coded = Qnil;
    for (long i = 0; i < RARRAY_LEN(patterns); i++) {
        VALUE pattern = rb_ary_entry(patterns, i);
        VALUE regexp = check_regexp(pattern);
        if (!NIL_P(regexp) && RARRAY_LEN(patterns) == 1) {
            return regexp;
        }
        rb_str_cat2(source, i > 0 ? "|" : "");
        if (NIL_P(regexp)) {
            rb_str_buf_append(source, rb_reg_quote(StringValue(pattern)));
        } else {
            coded = regexp_with_code(coded, regexp);
            rb_str_buf_append(source, regexp_to_s(regexp));
        }
    }
    VALUE arguments[] = {source, Qnil, NIL_P(coded) ? Qnil : regexp_kcode(coded)};
    return rb_class_new_instance(COUNT_OF(arguments), arguments, rb_cRegexp);
}

static const struct method_definition methods[] = {
    SINGLETON_METHOD("compile", rb_class_new_instance),
    SINGLETON_METHOD("quote", regexp_quote),
    SINGLETON_METHOD("escape", regexp_quote),
    SINGLETON_METHOD("union", regexp_union),
    SINGLETON_METHOD("last_match", regexp_last_match),
    PRIVATE_METHOD("initialize", regexp_initialize),
    PRIVATE_METHOD("initialize_copy", regexp_initialize_copy),
    METHOD("=~", rb_reg_match),
    METHOD("~", rb_reg_match2),
    METHOD("===", regexp_case_equal),
    METHOD("match", regexp_match),
    METHOD("==", regexp_equal),
    METHOD("eql?", regexp_equal),
    METHOD("hash", regexp_hash),
    METHOD("source", regexp_source),
    METHOD("options", regexp_options),
    METHOD("casefold?", regexp_ignores_case),
    METHOD("kcode", regexp_kcode),
    METHOD("to_s", regexp_to_s),
    METHOD("inspect", regexp_inspect),
};

void regexp_init(void) {
    rb_cRegexp = rb_define_class("Regexp", rb_cObject);
    rb_define_alloc_func(rb_cRegexp, allocate);
    METHODS_DEFINE(rb_cRegexp, methods);
    rb_define_const(rb_cRegexp, "IGNORECASE", INT2FIX(RE_OPTION_IGNORECASE));
    rb_define_const(rb_cRegexp, "EXTENDED", INT2FIX(RE_OPTION_EXTENDED));
    rb_define_const(rb_cRegexp, "MULTILINE", INT2FIX(RE_OPTION_MULTILINE));
    rb_global_variable(&last_compiled);
    kcode_init();
    match_init();
}
