/* MatchData, and the variables that read the last one. */
#include "core/regexp/pattern.h"
#include "core/string/string.h"

VALUE rb_cMatch;

/* The registers and their offsets are one buffer, so a dead MatchData leaves nothing to free. */
static struct re_registers *registers_new(int count) {
    size_t offsets_size = 2 * (size_t)count * sizeof(int);
    struct re_registers *registers = gc_buffer_new(sizeof *registers + offsets_size);
    int *offsets = (int *)(registers + 1);
    memset(offsets, -1, offsets_size);
    *registers =
        (struct re_registers){count, count, count ? offsets : NULL, count ? offsets + count : NULL};
    return registers;
}

static VALUE match_allocate(VALUE klass, VALUE subject, int count) {
    struct re_registers *registers = registers_new(count);
    VALUE match = gc_object_new(klass, T_MATCH | OBJ_TAINTED(subject));
    RMATCH(match)->str = subject;
    RMATCH(match)->regs = registers;
    return match;
}

VALUE match_new(VALUE subject, int count) {
    return match_allocate(rb_cMatch, string_frozen_copy(subject), count);
}

/* 1.8 reuses a MatchData unless it is told not to. Here none is ever reused. */
void rb_match_busy(VALUE match) {
    (void)match;
}

static VALUE match_subject(VALUE match) {
    if (!RMATCH(match)->str) {
        rb_raise(rb_eTypeError, "uninitialized Match");
    }
    return RMATCH(match)->str;
}

static int group_count(VALUE match) {
    match_subject(match);
    return RMATCH_REGS(match) ? RMATCH_REGS(match)->num_regs : 0;
}

static VALUE subject_between(VALUE match, long start, long end) {
    VALUE part = rb_str_substr(RMATCH(match)->str, start, end - start);
    OBJ_INFECT(part, match);
    return part;
}

/* The group that an index means, or -1. A negative index never reaches the whole match. */
static int group_at(VALUE match, long index) {
    int count = NIL_P(match) ? 0 : group_count(match);
    if (index < 0) {
        return index + count > 0 ? (int)(index + count) : -1;
    }
    return index < count ? (int)index : -1;
}

static VALUE group_text(VALUE match, long index) {
    int group = group_at(match, index);
    if (group < 0 || RMATCH_REGS(match)->beg[group] < 0) {
        return Qnil;
    }
    return subject_between(match, RMATCH_REGS(match)->beg[group], RMATCH_REGS(match)->end[group]);
}

VALUE rb_reg_nth_match(int group, VALUE match) {
    return group_text(match, group);
}

VALUE rb_reg_nth_defined(int group, VALUE match) {
    group = group_at(match, group);
    return group < 0 ? Qnil : boolean(RMATCH_REGS(match)->beg[group] >= 0);
}

VALUE rb_reg_last_match(VALUE match) {
    return group_text(match, 0);
}

VALUE rb_reg_match_pre(VALUE match) {
    if (!RTEST(rb_reg_nth_defined(0, match))) {
        return Qnil;
    }
    return subject_between(match, 0, RMATCH_REGS(match)->beg[0]);
}

VALUE rb_reg_match_post(VALUE match) {
    if (!RTEST(rb_reg_nth_defined(0, match))) {
        return Qnil;
    }
    return subject_between(match, RMATCH_REGS(match)->end[0], RSTRING_LEN(RMATCH(match)->str));
}

VALUE rb_reg_match_last(VALUE match) {
    int group = group_at(match, 0) < 0 ? 0 : registers_last_group(RMATCH_REGS(match));
    return group == 0 ? Qnil : group_text(match, group);
}

static VALUE groups_from(VALUE match, int first) {
    VALUE groups = rb_ary_new2(group_count(match));
    for (int group = first; group < group_count(match); group++) {
        rb_ary_push(groups, group_text(match, group));
    }
    return groups;
}

VALUE match_captures(VALUE match) {
    return groups_from(match, 1);
}

static VALUE match_to_a(VALUE self) {
    return groups_from(self, 0);
}

static VALUE match_size(VALUE self) {
    return INT2FIX(group_count(self));
}

static VALUE match_element(int argc, VALUE *argv, VALUE self) {
    arguments_check(argc, 1, 2);
    if (argc == 2 && NIL_P(argv[1])) {
        argc = 1;
    }
    if (argc == 1 && FIXNUM_P(argv[0]) && FIX2LONG(argv[0]) >= 0) {
        return group_text(self, FIX2LONG(argv[0]));
    }
    return rb_ary_aref(argc, argv, match_to_a(self));
}

static VALUE match_values_at(int argc, VALUE *argv, VALUE self) {
    return rb_values_at(self, group_count(self), argc, argv, group_text);
}

static VALUE match_select(int argc, VALUE *argv, VALUE self) {
    (void)argv;
    arguments_check(argc, 0, 0);
    VALUE chosen = rb_ary_new();
    for (int group = 0; group < group_count(self); group++) {
        VALUE text = group_text(self, group);
        if (RTEST(rb_yield(text))) {
            rb_ary_push(chosen, text);
        }
    }
    return chosen;
}

static VALUE group_edge(VALUE match, VALUE index, bool at_end) {
    int group = (int)NUM2INT(index);
    if (group < 0 || group >= group_count(match)) {
        rb_raise(rb_eIndexError, "index %d out of matches", group);
    }
    const struct re_registers *registers = RMATCH_REGS(match);
    return registers->beg[group] < 0 ? Qnil
                                     : INT2FIX((at_end ? registers->end : registers->beg)[group]);
}

static VALUE match_begin(VALUE self, VALUE index) {
    return group_edge(self, index, false);
}

static VALUE match_end(VALUE self, VALUE index) {
    return group_edge(self, index, true);
}

static VALUE match_offset(VALUE self, VALUE index) {
    VALUE group = INT2FIX(NUM2INT(index));
    return rb_assoc_new(match_begin(self, group), match_end(self, group));
}

static VALUE match_to_s(VALUE self) {
    VALUE text = group_text(self, 0);
    return NIL_P(text) ? rb_str_new2("") : text;
}

static VALUE match_inspect(VALUE self) {
    VALUE text = rb_str_cat2(rb_str_buf_new2("#<"), rb_obj_classname(self));
    for (int group = 0; RMATCH(self)->str && group < group_count(self); group++) {
        char label[16] = " ";
        if (group > 0) {
            snprintf(label, sizeof label, " %d:", group);
        }
        rb_str_cat2(text, label);
        rb_str_buf_append(text, rb_inspect(group_text(self, group)));
    }
    return rb_str_cat2(text, ">");
}

static VALUE allocate(VALUE klass) {
    return match_allocate(klass, Qfalse, 0);
}

static VALUE match_initialize_copy(VALUE self, VALUE original) {
    if (self == original) {
        return self;
    }
    if (!rb_obj_is_instance_of(original, rb_obj_class(self))) {
        rb_raise(rb_eTypeError, "wrong argument class");
    }
    gc_store(self, &RMATCH(self)->str, RMATCH(original)->str);
    re_copy_registers(RMATCH_REGS(self), RMATCH_REGS(original));
    return self;
}

static const struct method_definition methods[] = {
    PRIVATE_METHOD("initialize_copy", match_initialize_copy),
    METHOD("size", match_size),
    METHOD("length", match_size),
    METHOD("[]", match_element),
    METHOD("to_a", match_to_a),
    METHOD("captures", match_captures),
    METHOD("values_at", match_values_at),
    METHOD("select", match_select),
    METHOD("begin", match_begin),
    METHOD("end", match_end),
    METHOD("offset", match_offset),
    METHOD("pre_match", rb_reg_match_pre),
    METHOD("post_match", rb_reg_match_post),
    METHOD("string", match_subject),
    METHOD("to_s", match_to_s),
    METHOD("inspect", match_inspect),
};

/* The variables $~, $&, $`, $' and $+, for code that reaches them by name or by an alias. */

static VALUE get_match(void) {
    return rb_backref_get();
}

static void set_match(VALUE match) {
    if (!NIL_P(match)) {
        Check_Type(match, T_MATCH);
    }
    rb_backref_set(match);
}

static VALUE get_matched_text(void) {
    return rb_reg_last_match(rb_backref_get());
}

static VALUE get_text_before(void) {
    return rb_reg_match_pre(rb_backref_get());
}

static VALUE get_text_after(void) {
    return rb_reg_match_post(rb_backref_get());
}

static VALUE get_last_group(void) {
    return rb_reg_match_last(rb_backref_get());
}

void match_init(void) {
    rb_cMatch = rb_define_class("MatchData", rb_cObject);
    rb_define_global_const("MatchingData", rb_cMatch);
    rb_define_alloc_func(rb_cMatch, allocate);
    rb_undef_method(CLASS_OF(rb_cMatch), "new");
    METHODS_DEFINE(rb_cMatch, methods);

    rb_define_virtual_variable("$~", get_match, set_match);
    rb_define_virtual_variable("$&", get_matched_text, NULL);
    rb_define_virtual_variable("$`", get_text_before, NULL);
    rb_define_virtual_variable("$'", get_text_after, NULL);
    rb_define_virtual_variable("$+", get_last_group, NULL);
}
