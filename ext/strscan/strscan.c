/* StringScanner: matching one Regexp after another along a String. */
#include "re.h"
#include "ruby.h"

#include <stdbool.h>

void Init_strscan(void);

/* The String is the caller's, and may shrink between calls, so no offset is trusted to be in it. */
struct scanner {
    VALUE string; /* nil until initialized */
    long position;
    long match_origin; /* where the last scan began, which `groups` count from */
    bool has_match;
    struct re_registers groups;
};

enum scan_mode {
    ANYWHERE = 1 << 0,
    ADVANCE = 1 << 1,
    GIVE_TEXT = 1 << 2,
};

static VALUE scan_error;

static void scanner_mark(void *data) {
    rb_gc_mark(((struct scanner *)data)->string);
}

static void scanner_free(void *data) {
    re_free_registers(&((struct scanner *)data)->groups);
    xfree(data);
}

static VALUE allocate(VALUE klass) {
    struct scanner *scanner;
    VALUE self = Data_Make_Struct(klass, struct scanner, scanner_mark, scanner_free, scanner);
    scanner->string = Qnil;
    return self;
}

static struct scanner *scanner_of(VALUE self) {
    struct scanner *scanner = DATA_PTR(self);
    if (NIL_P(scanner->string)) {
        rb_raise(rb_eArgError, "uninitialized StringScanner object");
    }
    return scanner;
}

static long rest_length(const struct scanner *scanner) {
    long length = RSTRING_LEN(scanner->string) - scanner->position;
    return length > 0 ? length : 0;
}

/* A plain String, never shared: sharing would make the next append copy the whole source. */
static VALUE text_between(const struct scanner *scanner, long start, long end) {
    long length = RSTRING_LEN(scanner->string);
    if (start > length) {
        return Qnil;
    }
    const char *bytes = RSTRING_PTR(scanner->string);
    VALUE text = rb_str_new(bytes ? bytes + start : "", (end < length ? end : length) - start);
    OBJ_INFECT(text, scanner->string);
    return text;
}

/* The String and the position. */

static VALUE move_to(VALUE self, long position) {
    scanner_of(self)->position = position;
    scanner_of(self)->has_match = false;
    return self;
}

static VALUE set_string(VALUE self, VALUE string) {
    ((struct scanner *)DATA_PTR(self))->string = StringValue(string);
    move_to(self, 0);
    return string;
}

static VALUE initialize(int argc, VALUE *argv, VALUE self) {
    VALUE string;
    VALUE ignored;
    rb_scan_args(argc, argv, "11", &string, &ignored);
    set_string(self, string);
    return self;
}

static VALUE initialize_copy(VALUE self, VALUE original) {
    Check_Type(original, T_DATA);
    if (RDATA(original)->dmark != scanner_mark) {
        rb_raise(rb_eTypeError, "wrong argument type %s (expected StringScanner)",
                 rb_obj_classname(original));
    }
    struct scanner *copy = DATA_PTR(self);
    struct scanner *source = DATA_PTR(original);
    re_copy_registers(&copy->groups, &source->groups);
    struct re_registers groups = copy->groups;
    *copy = *source;
    copy->groups = groups;
    return self;
}

static VALUE get_string(VALUE self) {
    return scanner_of(self)->string;
}

static VALUE concat(VALUE self, VALUE more) {
    rb_str_append(scanner_of(self)->string, more);
    return self;
}

static VALUE reset(VALUE self) {
    return move_to(self, 0);
}

static VALUE terminate(VALUE self) {
    return move_to(self, RSTRING_LEN(scanner_of(self)->string));
}

static VALUE get_position(VALUE self) {
    return LONG2NUM(scanner_of(self)->position);
}

static VALUE set_position(VALUE self, VALUE offset) {
    long position = NUM2LONG(offset);
    long length = RSTRING_LEN(scanner_of(self)->string);
    if (position < -length || position > length) {
        rb_raise(rb_eRangeError, "index out of range");
    }
    scanner_of(self)->position = position < 0 ? position + length : position;
    return get_position(self);
}

static VALUE unscan(VALUE self) {
    if (!scanner_of(self)->has_match) {
        rb_raise(scan_error, "unscan failed: previous match had failed");
    }
    return move_to(self, scanner_of(self)->match_origin);
}

static VALUE is_at_line_start(VALUE self) {
    const struct scanner *scanner = scanner_of(self);
    long position = scanner->position;
    if (position > RSTRING_LEN(scanner->string)) {
        return Qnil;
    }
    return position == 0 || RSTRING_PTR(scanner->string)[position - 1] == '\n' ? Qtrue : Qfalse;
}

static VALUE is_at_end(VALUE self) {
    return rest_length(scanner_of(self)) == 0 ? Qtrue : Qfalse;
}

static VALUE has_rest(VALUE self) {
    return rest_length(scanner_of(self)) > 0 ? Qtrue : Qfalse;
}

static VALUE rest_size(VALUE self) {
    return LONG2NUM(rest_length(scanner_of(self)));
}

static VALUE peek(VALUE self, VALUE count) {
    long length = NUM2LONG(count);
    const struct scanner *scanner = scanner_of(self);
    long available = rest_length(scanner);
    if (available == 0) {
        return text_between(scanner, 0, 0);
    }
    long start = scanner->position;
    return text_between(scanner, start, start + (length < available ? length : available));
}

static VALUE rest(VALUE self) {
    return peek(self, rest_size(self));
}

/* Scanning. The pattern sees only the rest of the String, so ^ and \A match at the position. */

static VALUE accept_match(struct scanner *scanner, int mode) {
    long length = scanner->groups.end[0];
    scanner->has_match = true;
    scanner->match_origin = scanner->position;
    if (mode & ADVANCE) {
        scanner->position += length;
    }
    long origin = scanner->match_origin;
    return mode & GIVE_TEXT ? text_between(scanner, origin, origin + length) : LONG2NUM(length);
}

static VALUE scan_by(VALUE self, VALUE regexp, int mode) {
    Check_Type(regexp, T_REGEXP);
    rb_reg_options(regexp); /* raises for an uninitialized one */
    struct scanner *scanner = scanner_of(self);
    scanner->has_match = false;
    if (scanner->position > RSTRING_LEN(scanner->string)) {
        return Qnil;
    }
    if (rest_length(scanner) > INT_MAX) {
        rb_raise(scan_error, "string too long to match");
    }
    int length = (int)rest_length(scanner);
    const char *text = length > 0 ? RSTRING_PTR(scanner->string) + scanner->position : "";
    int found = re_search(RREGEXP(regexp)->ptr, text, length, 0, mode & ANYWHERE ? length : 0,
                          &scanner->groups);
    if (found == -2) {
        rb_raise(scan_error, "regexp buffer overflow");
    }
    return found < 0 ? Qnil : accept_match(scanner, mode);
}

static VALUE scan(VALUE self, VALUE regexp) {
    return scan_by(self, regexp, ADVANCE | GIVE_TEXT);
}

static VALUE skip(VALUE self, VALUE regexp) {
    return scan_by(self, regexp, ADVANCE);
}

static VALUE check(VALUE self, VALUE regexp) {
    return scan_by(self, regexp, GIVE_TEXT);
}

static VALUE matches(VALUE self, VALUE regexp) {
    return scan_by(self, regexp, 0);
}

static VALUE scan_until(VALUE self, VALUE regexp) {
    return scan_by(self, regexp, ANYWHERE | ADVANCE | GIVE_TEXT);
}

static VALUE skip_until(VALUE self, VALUE regexp) {
    return scan_by(self, regexp, ANYWHERE | ADVANCE);
}

static VALUE check_until(VALUE self, VALUE regexp) {
    return scan_by(self, regexp, ANYWHERE | GIVE_TEXT);
}

static VALUE exists(VALUE self, VALUE regexp) {
    return scan_by(self, regexp, ANYWHERE);
}

static int mode_from(VALUE advance, VALUE give_text) {
    return (RTEST(advance) ? ADVANCE : 0) | (RTEST(give_text) ? GIVE_TEXT : 0);
}

static VALUE scan_full(VALUE self, VALUE regexp, VALUE advance, VALUE give_text) {
    return scan_by(self, regexp, mode_from(advance, give_text));
}

static VALUE search_full(VALUE self, VALUE regexp, VALUE advance, VALUE give_text) {
    return scan_by(self, regexp, ANYWHERE | mode_from(advance, give_text));
}

static VALUE scan_unit(VALUE self, bool whole_character) {
    struct scanner *scanner = scanner_of(self);
    long available = rest_length(scanner);
    scanner->has_match = false;
    if (available == 0) {
        return Qnil;
    }
    int length = whole_character ? mbclen(RSTRING_PTR(scanner->string)[scanner->position]) : 1;
    int start = 0;
    int end = length < available ? length : (int)available;
    re_copy_registers(&scanner->groups, &(struct re_registers){1, 1, &start, &end});
    return accept_match(scanner, ADVANCE | GIVE_TEXT);
}

static VALUE get_character(VALUE self) {
    return scan_unit(self, true);
}

static VALUE get_byte(VALUE self) {
    return scan_unit(self, false);
}

/* The last match. */

static VALUE has_match(VALUE self) {
    return scanner_of(self)->has_match ? Qtrue : Qfalse;
}

static VALUE group(VALUE self, VALUE index) {
    const struct scanner *scanner = scanner_of(self);
    if (!scanner->has_match) {
        return Qnil;
    }
    long number = NUM2LONG(index);
    if (number < 0) {
        number += scanner->groups.num_regs;
    }
    if (number < 0 || number >= scanner->groups.num_regs || scanner->groups.beg[number] < 0) {
        return Qnil;
    }
    return text_between(scanner, scanner->match_origin + scanner->groups.beg[number],
                        scanner->match_origin + scanner->groups.end[number]);
}

static VALUE matched(VALUE self) {
    return group(self, INT2FIX(0));
}

static VALUE matched_size(VALUE self) {
    const struct scanner *scanner = scanner_of(self);
    return scanner->has_match ? INT2FIX(scanner->groups.end[0] - scanner->groups.beg[0]) : Qnil;
}

static VALUE pre_match(VALUE self) {
    const struct scanner *scanner = scanner_of(self);
    if (!scanner->has_match) {
        return Qnil;
    }
    return text_between(scanner, 0, scanner->match_origin + scanner->groups.beg[0]);
}

static VALUE post_match(VALUE self) {
    const struct scanner *scanner = scanner_of(self);
    if (!scanner->has_match) {
        return Qnil;
    }
    return text_between(scanner, scanner->match_origin + scanner->groups.end[0], LONG_MAX);
}

static VALUE inspect(VALUE self) {
    enum {
        CONTEXT = 5
    };
    const struct scanner *scanner = DATA_PTR(self);
    VALUE text = rb_str_cat2(rb_str_new2("#<"), rb_obj_classname(self));
    if (NIL_P(scanner->string) || rest_length(scanner) == 0) {
        return rb_str_cat2(text, NIL_P(scanner->string) ? " (uninitialized)>" : " fin>");
    }
    long position = scanner->position;
    char place[48];
    snprintf(place, sizeof place, " %ld/%ld ", position, RSTRING_LEN(scanner->string));
    rb_str_cat2(text, place);
    if (position > 0) {
        VALUE before = rb_str_new2(position > CONTEXT ? "..." : "");
        long start = position > CONTEXT ? position - CONTEXT : 0;
        rb_str_append(before, text_between(scanner, start, position));
        rb_str_cat2(rb_str_append(text, rb_str_dump(before)), " ");
    }
    VALUE after = text_between(scanner, position, position + CONTEXT);
    rb_str_cat2(after, rest_length(scanner) > CONTEXT ? "..." : "");
    rb_str_append(rb_str_cat2(text, "@ "), rb_str_dump(after));
    return rb_str_cat2(text, ">");
}

/* Old names, which warn and call the new. */

static const struct {
    const char *old_name;
    const char *new_name;
} renamed_methods[] = {
    {"clear", "terminate"}, {"empty?", "eos?"},        {"getbyte", "get_byte"},
    {"peep", "peek"},       {"restsize", "rest_size"}, {"matchedsize", "matched_size"},
};

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static VALUE call_renamed(int argc, VALUE *argv, VALUE self) {
    const char *old_name = rb_id2name(rb_frame_this_func());
    size_t i = 0;
    while (i + 1 < COUNT_OF(renamed_methods) &&
           strcmp(renamed_methods[i].old_name, old_name) != 0) {
        i++;
    }
    const char *new_name = renamed_methods[i].new_name;
    rb_warning("StringScanner#%s is obsolete; use #%s instead", old_name, new_name);
    return rb_funcall2(self, rb_intern(new_name), argc, argv);
}

static VALUE itself(VALUE self) {
    return self;
}

static void define_methods(VALUE klass) {
    rb_define_singleton_method(klass, "must_C_version", itself, 0);
    rb_define_method(klass, "initialize", initialize, -1);
    rb_define_method(klass, "initialize_copy", initialize_copy, 1);
    rb_define_method(klass, "string", get_string, 0);
    rb_define_method(klass, "string=", set_string, 1);
    rb_define_method(klass, "concat", concat, 1);
    rb_define_method(klass, "<<", concat, 1);
    rb_define_method(klass, "reset", reset, 0);
    rb_define_method(klass, "terminate", terminate, 0);
    rb_define_method(klass, "pos", get_position, 0);
    rb_define_method(klass, "pos=", set_position, 1);
    rb_define_method(klass, "pointer", get_position, 0);
    rb_define_method(klass, "pointer=", set_position, 1);
    rb_define_method(klass, "unscan", unscan, 0);
    rb_define_method(klass, "beginning_of_line?", is_at_line_start, 0);
    rb_define_method(klass, "bol?", is_at_line_start, 0);
    rb_define_method(klass, "eos?", is_at_end, 0);
    rb_define_method(klass, "rest?", has_rest, 0);
    rb_define_method(klass, "rest", rest, 0);
    rb_define_method(klass, "rest_size", rest_size, 0);
    rb_define_method(klass, "peek", peek, 1);
    rb_define_method(klass, "scan", scan, 1);
    rb_define_method(klass, "skip", skip, 1);
    rb_define_method(klass, "check", check, 1);
    rb_define_method(klass, "match?", matches, 1);
    rb_define_method(klass, "scan_until", scan_until, 1);
    rb_define_method(klass, "skip_until", skip_until, 1);
    rb_define_method(klass, "check_until", check_until, 1);
    rb_define_method(klass, "exist?", exists, 1);
    rb_define_method(klass, "scan_full", scan_full, 3);
    rb_define_method(klass, "search_full", search_full, 3);
    rb_define_method(klass, "getch", get_character, 0);
    rb_define_method(klass, "get_byte", get_byte, 0);
    rb_define_method(klass, "matched?", has_match, 0);
    rb_define_method(klass, "matched", matched, 0);
    rb_define_method(klass, "matched_size", matched_size, 0);
    rb_define_method(klass, "[]", group, 1);
    rb_define_method(klass, "pre_match", pre_match, 0);
    rb_define_method(klass, "post_match", post_match, 0);
    rb_define_method(klass, "inspect", inspect, 0);
    for (size_t i = 0; i < COUNT_OF(renamed_methods); i++) {
        rb_define_method(klass, renamed_methods[i].old_name, call_renamed, -1);
    }
}

void Init_strscan(void) {
    VALUE klass = rb_define_class("StringScanner", rb_cObject);
    rb_define_alloc_func(klass, allocate);
    define_methods(klass);
    rb_define_const(klass, "Version", rb_obj_freeze(rb_str_new2("0.7.0")));
    rb_define_const(klass, "Id", rb_obj_freeze(rb_str_new2("$Id$")));
    scan_error = rb_define_class_under(klass, "Error", rb_eStandardError);
    if (!rb_const_defined(rb_cObject, rb_intern("ScanError"))) {
        rb_define_global_const("ScanError", scan_error);
    }
}
