/* YAML::Events: libyaml's parser, an event at a time.
 *
 * libyaml never calls back into Ruby, so nothing is raised across its frames. What it allocates
 * stays in the object until the next call, and so is freed even if building an event raises. */
#include "ruby.h"

#include <stdbool.h>
#include <yaml.h>

void Init_events(void);

/* Loading recurses on nesting, and libyaml's time is quadratic in it. */
enum {
    NESTING_LIMIT = 256
};

struct events {
    yaml_parser_t parser;
    yaml_event_t event;
    unsigned char *text;
    int depth;
    bool is_open;
};

static void events_close(struct events *events) {
    if (events->is_open) {
        yaml_event_delete(&events->event);
        yaml_parser_delete(&events->parser);
    }
    xfree(events->text);
    *events = (struct events){0};
}

static void events_free(void *events) {
    events_close(events);
    xfree(events);
}

static VALUE allocate(VALUE klass) {
    struct events *events;
    return Data_Make_Struct(klass, struct events, NULL, events_free, events);
}

static VALUE initialize(VALUE self, VALUE text) {
    struct events *events = DATA_PTR(self);
    size_t length = (size_t)RSTRING_LEN(StringValue(text));
    events_close(events);
    events->text = xmalloc((long)length + 1);
    memcpy(events->text, RSTRING_PTR(text), length);
    if (!yaml_parser_initialize(&events->parser)) {
        rb_memerror();
    }
    events->is_open = true;
    yaml_parser_set_encoding(&events->parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&events->parser, events->text, length);
    return self;
}

/* As in 1.8, a syntax error is an ArgumentError, and its line is counted from 0. */
static _Noreturn void fail(const yaml_parser_t *parser) {
    if (parser->error == YAML_MEMORY_ERROR) {
        rb_memerror();
    }
    rb_raise(rb_eArgError, "syntax error on line %zu, col %zu: %s%s%s", parser->problem_mark.line,
             parser->problem_mark.column, parser->problem, parser->context ? " " : "",
             parser->context ? parser->context : "");
}

static VALUE symbol(const char *name) {
    return ID2SYM(rb_intern(name));
}

static VALUE string_or_nil(const yaml_char_t *text) {
    return text ? rb_str_new2((const char *)text) : Qnil;
}

static VALUE collection_start(struct events *events, const char *kind, const yaml_char_t *anchor,
                              const yaml_char_t *tag) {
    if (++events->depth > NESTING_LIMIT) {
        rb_raise(rb_eArgError, "YAML nested more than %d deep on line %zu", NESTING_LIMIT,
                 events->event.start_mark.line);
    }
    return rb_ary_new3(3, symbol(kind), string_or_nil(anchor), string_or_nil(tag));
}

static VALUE scalar(const yaml_event_t *event) {
    bool is_plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    VALUE text =
        rb_str_new((const char *)event->data.scalar.value, (long)event->data.scalar.length);
    return rb_ary_new3(5, symbol("scalar"), string_or_nil(event->data.scalar.anchor),
                       string_or_nil(event->data.scalar.tag), text, is_plain ? Qtrue : Qfalse);
}

/* The start of the next node, as [:scalar, anchor, tag, text, plain], [:seq, anchor, tag],
 * [:map, anchor, tag] or [:alias, anchor]. Nil at the end of a collection or of the text. */
static VALUE next_event(VALUE self) {
    struct events *events = DATA_PTR(self);
    yaml_event_t *event = &events->event;
    while (events->is_open) {
        yaml_event_delete(event);
        if (events->parser.error || !yaml_parser_parse(&events->parser, event)) {
            fail(&events->parser);
        }
        switch (event->type) {
        case YAML_SCALAR_EVENT:
            return scalar(event);
        case YAML_ALIAS_EVENT:
            return rb_assoc_new(symbol("alias"), string_or_nil(event->data.alias.anchor));
        case YAML_SEQUENCE_START_EVENT:
            return collection_start(events, "seq", event->data.sequence_start.anchor,
                                    event->data.sequence_start.tag);
        case YAML_MAPPING_START_EVENT:
            return collection_start(events, "map", event->data.mapping_start.anchor,
                                    event->data.mapping_start.tag);
        case YAML_SEQUENCE_END_EVENT:
        case YAML_MAPPING_END_EVENT:
            events->depth--;
            return Qnil;
        case YAML_STREAM_END_EVENT:
            events_close(events);
            break;
        default:
            break;
        }
    }
    return Qnil;
}

void Init_events(void) {
    VALUE klass = rb_define_class_under(rb_define_module("YAML"), "Events", rb_cObject);
    rb_define_alloc_func(klass, allocate);
    rb_define_method(klass, "initialize", initialize, 1);
    rb_define_method(klass, "next", next_event, 0);
    rb_define_const(klass, "NESTING_LIMIT", INT2FIX(NESTING_LIMIT));
}
