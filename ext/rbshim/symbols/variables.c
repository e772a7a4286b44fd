/* The variables and types of another process, as plain Ruby data. */
#include "ext/rbshim/symbols/symbols.h"

#include <stdbool.h>

/* C nests scopes and types far less deeply than this. */
enum {
    NESTING_LIMIT = 200
};

struct query {
    VALUE (*answer)(struct query *query);
    Dwfl *process;
    Dwfl_Module *module;
    Dwarf_Addr code;
    Dwarf_Addr data;
    Dwarf_Addr bias;
    Dwarf_Die *unit;
    VALUE entries;
};

static void field_set(VALUE entry, const char *name, VALUE value) {
    rb_hash_aset(entry, ID2SYM(rb_intern(name)), value);
}

/* The operation, if the attribute is an expression of just one. */
static const Dwarf_Op *attribute_operation(Dwarf_Die *die, unsigned int name) {
    Dwarf_Attribute attribute;
    Dwarf_Op *operations;
    size_t count;
    bool is_read = dwarf_attr(die, name, &attribute) &&
                   dwarf_getlocation(&attribute, &operations, &count) == 0;
    return is_read && count == 1 ? operations : NULL;
}

static const char *tag_name(int tag) {
    switch (tag) {
    case DW_TAG_structure_type:
    case DW_TAG_class_type:
    case DW_TAG_union_type:
        return "struct";
    case DW_TAG_member:
    case DW_TAG_inheritance:
        return "member";
    case DW_TAG_variable:
    case DW_TAG_formal_parameter:
        return "variable";
    case DW_TAG_array_type:
        return "array";
    case DW_TAG_typedef:
    case DW_TAG_const_type:
        return "alias";
    case DW_TAG_volatile_type:
        return "volatile";
    case DW_TAG_subprogram:
        return "function";
    case DW_TAG_lexical_block:
    case DW_TAG_inlined_subroutine:
        return "scope";
    default:
        return "other";
    }
}

static void place_read(const struct query *query, Dwarf_Die *die, VALUE entry) {
    const Dwarf_Op *location = attribute_operation(die, DW_AT_location);
    Dwarf_Addr low;
    Dwarf_Addr high;
    Dwarf_Word offset;
    if (location && location->atom == DW_OP_addr) {
        field_set(entry, "address", ULONG2NUM(location->number + query->bias));
    } else if (location && location->atom == DW_OP_fbreg) {
        field_set(entry, "frame_offset", LONG2NUM((long)location->number));
    }
    if (attribute_number(die, DW_AT_data_member_location, &offset)) {
        field_set(entry, "offset", ULONG2NUM(offset));
    }
    if (dwarf_lowpc(die, &low) == 0 && dwarf_highpc(die, &high) == 0) {
        field_set(entry, "code",
                  rb_range_new(ULONG2NUM(low + query->bias), ULONG2NUM(high + query->bias), 1));
    }
}

static VALUE entry_read(const struct query *query, Dwarf_Die *die, int depth) {
    VALUE entry = rb_hash_new();
    VALUE children = rb_ary_new();
    Dwarf_Attribute attribute;
    Dwarf_Die other;
    Dwarf_Word size;
    int line;

    rb_hash_aset(query->entries, ULONG2NUM(dwarf_dieoffset(die)), entry);
    field_set(entry, "tag", ID2SYM(rb_intern(tag_name(dwarf_tag(die)))));
    field_set(entry, "name", optional_string(attribute_string(die, DW_AT_name)));
    field_set(entry, "children", children);
    if (dwarf_formref_die(dwarf_attr_integrate(die, DW_AT_type, &attribute), &other)) {
        field_set(entry, "type", ULONG2NUM(dwarf_dieoffset(&other)));
    }
    if (dwarf_aggregate_size(die, &size) == 0) {
        field_set(entry, "size", ULONG2NUM(size));
    }
    if (dwarf_decl_line(die, &line) == 0) {
        field_set(entry, "line", INT2NUM(line));
    }
    place_read(query, die, entry);

    int status = depth < NESTING_LIMIT ? dwarf_child(die, &other) : 1;
    for (; status == 0; status = dwarf_siblingof(&other, &other)) {
        rb_ary_push(children, entry_read(query, &other, depth + 1));
    }
    return entry;
}

static VALUE entries_answer(struct query *query) {
    query->entries = rb_hash_new();
    if (query->unit) {
        entry_read(query, query->unit, 0);
    }
    return query->entries;
}

static VALUE static_answer(struct query *query) {
    GElf_Off offset;
    GElf_Sym symbol;
    const char *name =
        dwfl_module_addrinfo(query->module, query->data, &offset, &symbol, NULL, NULL, NULL);
    if (!name || offset >= symbol.st_size) {
        return Qnil;
    }
    return rb_ary_new3(3, rb_str_new2(name), ULONG2NUM(offset), ULONG2NUM(symbol.st_size));
}

/* GCC counts a variable's place from the canonical frame address, and Clang from the frame pointer,
 * whose distance from it is in the unwinding tables. */
static VALUE frame_pointer_position(struct query *query) {
    Dwarf_Addr bias;
    Dwarf_CFI *tables = dwfl_module_eh_cfi(query->module, &bias);
    Dwarf_Frame *frame = NULL;
    Dwarf_Op *rule;
    size_t count;
    bool is_read = tables && dwarf_cfi_addrframe(tables, query->code - bias, &frame) == 0 &&
                   dwarf_frame_cfa(frame, &rule, &count) == 0 && count == 1;
    long position = is_read ? -(long)rule->number2 : 0;
    free(frame);
    return is_read ? LONG2FIX(position) : Qnil;
}

static VALUE frame_base_answer(struct query *query) {
    Dwarf_Die *scopes = NULL;
    int count = query->unit ? dwarf_getscopes(query->unit, query->code - query->bias, &scopes) : 0;
    int atom = 0;
    for (int i = 0; i < count && atom == 0; i++) {
        const Dwarf_Op *base = attribute_operation(&scopes[i], DW_AT_frame_base);
        atom = base ? base->atom : 0;
    }
    free(scopes);
    return atom == DW_OP_call_frame_cfa ? INT2FIX(0) : frame_pointer_position(query);
}

static VALUE query_answer(VALUE pointer) {
    struct query *query = (struct query *)pointer;
    query->module = dwfl_addrmodule(query->process, query->code);
    if (!query->module) {
        return Qnil;
    }
    query->unit = unit_find(query->module, query->code, &query->bias);
    return query->answer(query);
}

static VALUE query_release(VALUE pointer) {
    dwfl_end(((struct query *)pointer)->process);
    return Qnil;
}

static VALUE query_run(VALUE (*answer)(struct query *), VALUE maps_path, VALUE code, VALUE data) {
    struct query query = {.answer = answer, .code = NUM2ULONG(code), .data = NUM2ULONG(data)};
    query.process = process_open(StringValueCStr(maps_path));
    return rb_ensure(query_answer, (VALUE)&query, query_release, (VALUE)&query);
}

/* Symbols.entries(maps_path, code) gives each debugging entry of the unit that holds the code, by
 * its number. An entry is a Hash of :tag, :name and :children, and where they apply :type (a
 * number), :size, :line, :offset (of a member), :address, :frame_offset and :code (a Range). */
static VALUE symbols_entries(VALUE self, VALUE maps_path, VALUE code) {
    (void)self;
    return query_run(entries_answer, maps_path, code, INT2FIX(0));
}

/* Symbols.static(maps_path, code, address) gives the symbol at an address in the code's library, as
 * [name, offset, size]. */
static VALUE symbols_static(VALUE self, VALUE maps_path, VALUE code, VALUE address) {
    (void)self;
    return query_run(static_answer, maps_path, code, address);
}

/* Symbols.frame_base(maps_path, code) gives the place that :frame_offset counts from, relative to
 * the canonical frame address. */
static VALUE symbols_frame_base(VALUE self, VALUE maps_path, VALUE code) {
    (void)self;
    return query_run(frame_base_answer, maps_path, code, INT2FIX(0));
}

void variables_define(VALUE symbols) {
    rb_define_singleton_method(symbols, "entries", symbols_entries, 2);
    rb_define_singleton_method(symbols, "static", symbols_static, 3);
    rb_define_singleton_method(symbols, "frame_base", symbols_frame_base, 2);
}
