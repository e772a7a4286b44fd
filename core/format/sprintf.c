/* sprintf: reading a format, and choosing the argument for each of its directives. */
#include "core/format/field.h"

struct formatter {
    struct input format;
    VALUE output;
    const VALUE *arguments;
    int argument_count;
    int taken;     /* arguments used in order */
    bool numbered; /* whether any was chosen by "n$" */
    VALUE chosen;  /* by the current directive's "n$", or Qundef */
};

static _Noreturn void refuse(const char *message) {
    rb_raise(rb_eArgError, "%s", message);
}

/* Arguments. */

static VALUE argument_at(const struct formatter *formatter, long position) {
    if (position > formatter->argument_count) {
        refuse("too few arguments");
    }
    return formatter->arguments[position - 1];
}

static VALUE argument_next(struct formatter *formatter) {
    if (formatter->numbered) {
        rb_raise(rb_eArgError, "unnumbered(%d) mixed with numbered", formatter->taken + 1);
    }
    return argument_at(formatter, ++formatter->taken);
}

static VALUE argument_numbered(struct formatter *formatter, long position) {
    if (formatter->taken > 0) {
        rb_raise(rb_eArgError, "numbered(%ld) after unnumbered(%d)", position, formatter->taken);
    }
    if (position < 1) {
        rb_raise(rb_eArgError, "invalid index - %ld$", position);
    }
    formatter->numbered = true;
    return argument_at(formatter, position);
}

static VALUE argument_take(struct formatter *formatter) {
    return formatter->chosen == Qundef ? argument_next(formatter) : formatter->chosen;
}

/* Directives. */

static long number_read(struct formatter *formatter, const char *meaning) {
    long number = input_take_number(&formatter->format, INT_MAX);
    if (number < 0) {
        rb_raise(rb_eArgError, "%s too big", meaning);
    }
    if (input_left(&formatter->format) == 0) {
        refuse("malformed format string - %*[0-9]");
    }
    return number;
}

/* The value of a "*" or "*n$", once the asterisk has been read. */
static long asterisk_read(struct formatter *formatter, const char *meaning) {
    const char *start = formatter->format.cursor;
    long position = number_read(formatter, meaning);
    if (input_take(&formatter->format, '$')) {
        return NUM2INT(argument_numbered(formatter, position));
    }
    formatter->format.cursor = start;
    return NUM2INT(argument_take(formatter));
}

static void flag_set(struct field *field, unsigned flag) {
    if (field->flags & (FIELD_WIDTH | FIELD_PRECISION)) {
        refuse(field->flags & FIELD_PRECISION ? "flag after precision" : "flag after width");
    }
    field->flags |= flag;
}

static void width_begin(struct field *field) {
    if (field->flags & (FIELD_WIDTH | FIELD_PRECISION)) {
        refuse(field->flags & FIELD_WIDTH ? "width given twice" : "width after precision");
    }
    field->flags |= FIELD_WIDTH;
}

static void width_or_position_read(struct formatter *formatter, struct field *field) {
    long number = number_read(formatter, "width");
    if (!input_take(&formatter->format, '$')) {
        width_begin(field);
        field->width = number;
    } else if (formatter->chosen == Qundef) {
        formatter->chosen = argument_numbered(formatter, number);
    } else {
        rb_raise(rb_eArgError, "value given twice - %ld$", number);
    }
}

static void precision_read(struct formatter *formatter, struct field *field) {
    if (field->flags & FIELD_PRECISION) {
        refuse("precision given twice");
    }
    field->precision = input_take(&formatter->format, '*') ? asterisk_read(formatter, "precision")
                                                           : number_read(formatter, "precision");
    field->flags |= field->precision >= 0 ? FIELD_PRECISION : 0;
}

/* Reads up to the conversion character, and leaves that unread. */
static struct field field_read(struct formatter *formatter) {
    static const char flags[] = FIELD_FLAG_CHARACTERS;
    struct input *format = &formatter->format;
    struct field field = {.precision = -1};
    formatter->chosen = Qundef;
    for (;;) {
        field.conversion = input_peek(format, 0);
        const char *flag = memchr(flags, field.conversion, sizeof flags - 1);
        if (flag) {
            flag_set(&field, 1U << (flag - flags));
            format->cursor++;
        } else if (input_at_digit(format)) {
            width_or_position_read(formatter, &field);
        } else if (input_take(format, '*')) {
            width_begin(&field);
            long width = asterisk_read(formatter, "width");
            field.flags |= width < 0 ? FIELD_LEFT : 0;
            field.width = labs(width);
        } else if (input_take(format, '.')) {
            precision_read(formatter, &field);
        } else {
            return field;
        }
    }
}

static void text_write(VALUE output, const struct field *field, VALUE object) {
    VALUE text = rb_obj_as_string(field->conversion == 'p' ? rb_inspect(object) : object);
    bool is_cut = field->precision >= 0 && field->precision < RSTRING_LEN(text);
    field_write_bytes(output, field, RSTRING_PTR(text),
                      is_cut ? field->precision : RSTRING_LEN(text));
    OBJ_INFECT(output, text);
}

static void conversion_write(struct formatter *formatter, const struct field *field) {
    VALUE output = formatter->output;
    char conversion = field->conversion;
    if (strchr("diuxXobB", conversion)) {
        field_write_integer(output, field, rb_to_int(rb_Integer(argument_take(formatter))));
    } else if (conversion == 's' || conversion == 'p') {
        text_write(output, field, argument_take(formatter));
    } else if (strchr("feEgG", conversion)) {
        field_write_float(output, field, RFLOAT_VALUE(rb_Float(argument_take(formatter))));
    } else if (conversion == 'c') {
        char byte = (char)NUM2INT(argument_take(formatter));
        field_write_bytes(output, field, &byte, 1);
    } else if (conversion >= ' ' && conversion <= '~') {
        rb_raise(rb_eArgError, "malformed format string - %%%c", conversion);
    } else {
        refuse("malformed format string");
    }
}

static void directive_write(struct formatter *formatter) {
    struct field field = field_read(formatter);
    /* A percent sign also stands for itself at the end of a line or of the format. */
    if (input_take(&formatter->format, '%') || field.conversion == '\n' ||
        field.conversion == '\0') {
        if (field.flags != 0) {
            refuse("illegal format character - %");
        }
        string_append_byte(formatter->output, '%');
        return;
    }
    formatter->format.cursor++;
    conversion_write(formatter, &field);
}

static void leftovers_report(const struct formatter *formatter) {
    static const char message[] = "too many arguments for format string";
    if (!formatter->numbered && formatter->taken < formatter->argument_count) {
        if (RTEST(ruby_debug)) {
            refuse(message);
        }
        rb_warning("%s", message);
    }
}

VALUE rb_str_format(int argc, VALUE *argv, VALUE format) {
    enum {
        INITIAL_CAPACITY = 63
    };
    bool tainted = OBJ_TAINTED(format);
    format = rb_str_new4(StringValue(format));
    struct formatter formatter = {
        .format = input_of(format),
        .output = rb_str_buf_new(INITIAL_CAPACITY),
        .arguments = argv,
        .argument_count = argc,
    };
    struct input *input = &formatter.format;
    while (input_left(input) > 0) {
        const char *percent = memchr(input->cursor, '%', (size_t)input_left(input));
        const char *literal_end = percent ? percent : input->end;
        rb_str_cat(formatter.output, input->cursor, literal_end - input->cursor);
        input->cursor = literal_end;
        if (input_take(input, '%')) {
            directive_write(&formatter);
        }
    }
    RB_GC_GUARD(format);
    leftovers_report(&formatter);
    if (tainted) {
        OBJ_TAINT(formatter.output);
    }
    return formatter.output;
}

VALUE rb_f_sprintf(int argc, VALUE *argv) {
    if (argc < 1) {
        refuse("too few arguments");
    }
    return rb_str_format(argc - 1, argv + 1, argv[0]);
}

VALUE kernel_sprintf(int argc, VALUE *argv, VALUE self) {
    (void)self;
    return rb_f_sprintf(argc, argv);
}

VALUE string_percent(VALUE format, VALUE arguments) {
    VALUE array = rb_check_array_type(arguments);
    if (NIL_P(array)) {
        return rb_str_format(1, &arguments, format);
    }
    /* An element's to_s could change the original. */
    array = rb_ary_new4(RARRAY_LEN(array), RARRAY_PTR(array));
    VALUE result = rb_str_format((int)RARRAY_LEN(array), RARRAY_PTR(array), format);
    RB_GC_GUARD(array);
    return result;
}
