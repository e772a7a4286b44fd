/* Names the function, file and line at addresses of another process, through libdw. */
#include "ext/rbshim/symbols/symbols.h"

#include <stdio.h>
#include <stdlib.h>

/* Separate debug files are sought by build id alone: the standard search may use the network. */
static const Dwfl_Callbacks callbacks = {
    .find_elf = dwfl_linux_proc_find_elf,
    .find_debuginfo = dwfl_build_id_find_debuginfo,
};

/* Making a frame can raise, so all that must be freed is here, for resolution_release. */
struct resolution {
    Dwfl *process;
    Dwarf_Die *scopes;
    VALUE addresses;
    VALUE frames;
    const char *library;
};

struct position {
    const char *file;
    int line;
};

VALUE optional_string(const char *text) {
    return text ? rb_str_new2(text) : Qnil;
}

const char *attribute_string(Dwarf_Die *entry, unsigned int name) {
    Dwarf_Attribute attribute;

    return dwarf_formstring(dwarf_attr_integrate(entry, name, &attribute));
}

int attribute_number(Dwarf_Die *entry, unsigned int name, Dwarf_Word *number) {
    Dwarf_Attribute attribute;

    return dwarf_formudata(dwarf_attr(entry, name, &attribute), number) == 0;
}

static void frame_add(struct resolution *resolution, Dwarf_Die *unit, const char *function,
                      struct position position) {
    VALUE file = optional_string(position.file);

    if (position.file && position.file[0] != '/' && attribute_string(unit, DW_AT_comp_dir)) {
        file = rb_str_new2(attribute_string(unit, DW_AT_comp_dir));
        rb_str_cat2(rb_str_cat2(file, "/"), position.file);
    }
    rb_ary_push(resolution->frames,
                rb_ary_new3(4, optional_string(resolution->library), optional_string(function),
                            file, INT2NUM(position.line)));
}

/* dwfl_module_addrdie needs .debug_aranges, which Clang does not write. */
Dwarf_Die *unit_find(Dwfl_Module *module, Dwarf_Addr address, Dwarf_Addr *bias) {
    Dwarf_Die *unit = dwfl_module_nextcu(module, NULL, bias);

    while (unit && dwarf_haspc(unit, address - *bias) <= 0) {
        unit = dwfl_module_nextcu(module, unit, bias);
    }
    return unit;
}

static struct position position_of_address(Dwarf_Die *unit, Dwarf_Addr address) {
    struct position position = {NULL, 0};
    Dwarf_Line *line = dwarf_getsrc_die(unit, address);

    if (line && dwarf_lineno(line, &position.line) == 0) {
        position.file = dwarf_linesrc(line, NULL, NULL);
    }
    return position;
}

static struct position position_of_call(Dwarf_Die *unit, Dwarf_Die *inlined) {
    struct position position = {NULL, 0};
    Dwarf_Files *files = NULL;
    Dwarf_Word file = 0;
    Dwarf_Word line = 0;

    if (attribute_number(inlined, DW_AT_call_file, &file) &&
        attribute_number(inlined, DW_AT_call_line, &line) &&
        dwarf_getsrcfiles(unit, &files, NULL) == 0) {
        position.file = dwarf_filesrc(files, file, NULL, NULL);
        position.line = (int)line;
    }
    return position;
}

static void scopes_release(struct resolution *resolution) {
    free(resolution->scopes);
    resolution->scopes = NULL;
}

/* The scopes around an address, innermost first. dwarf_getscopes alone would leave an inlined
 * function for the place where it was defined, not the place where it was called. */
static int scopes_find(struct resolution *resolution, Dwarf_Die *unit, Dwarf_Addr address) {
    scopes_release(resolution);
    if (dwarf_getscopes(unit, address, &resolution->scopes) <= 0) {
        return 0;
    }
    Dwarf_Die innermost = resolution->scopes[0];
    scopes_release(resolution);
    return dwarf_getscopes_die(&innermost, &resolution->scopes);
}

static void address_resolve(struct resolution *resolution, Dwarf_Addr address) {
    Dwfl_Module *module = dwfl_addrmodule(resolution->process, address);
    Dwarf_Addr bias = 0;
    Dwarf_Die *unit = module ? unit_find(module, address, &bias) : NULL;
    struct position position = {NULL, 0};
    int count = 0;

    resolution->library = dwfl_module_info(module, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    if (unit) {
        position = position_of_address(unit, address - bias);
        count = scopes_find(resolution, unit, address - bias);
    }
    for (int index = 0; index < count; index++) {
        Dwarf_Die *scope = &resolution->scopes[index];
        int tag = dwarf_tag(scope);

        if (tag == DW_TAG_subprogram || tag == DW_TAG_inlined_subroutine) {
            frame_add(resolution, unit, attribute_string(scope, DW_AT_name), position);
            position = position_of_call(unit, scope);
        }
        if (tag == DW_TAG_subprogram) {
            return;
        }
    }
    frame_add(resolution, unit, module ? dwfl_module_addrname(module, address) : NULL, position);
}

static VALUE resolution_run(VALUE argument) {
    struct resolution *resolution = (struct resolution *)argument;

    for (long index = 0; index < RARRAY_LEN(resolution->addresses); index++) {
        address_resolve(resolution, NUM2ULONG(rb_ary_entry(resolution->addresses, index)));
    }
    return resolution->frames;
}

static VALUE resolution_release(VALUE argument) {
    struct resolution *resolution = (struct resolution *)argument;

    scopes_release(resolution);
    dwfl_end(resolution->process);
    return Qnil;
}

/* A listing that was cut short still yields the modules before the cut. */
Dwfl *process_open(const char *maps_path) {
    FILE *maps = fopen(maps_path, "re");

    if (!maps) {
        rb_sys_fail(maps_path);
    }
    Dwfl *process = dwfl_begin(&callbacks);
    if (process) {
        dwfl_linux_proc_maps_report(process, maps);
        dwfl_report_end(process, NULL, NULL);
    }
    (void)fclose(maps);
    if (!process) {
        rb_raise(rb_eRuntimeError, "libdw: %s", dwfl_errmsg(-1));
    }
    return process;
}

/* Symbols.resolve(maps_path, addresses) gives [library, function, file, line] for each frame, with
 * nil for what is unknown. An address in an inlined function is several frames. */
static VALUE symbols_resolve(VALUE self, VALUE maps_path, VALUE addresses) {
    struct resolution resolution = {.addresses = rb_Array(addresses), .frames = rb_ary_new()};

    (void)self;
    resolution.process = process_open(StringValueCStr(maps_path));
    return rb_ensure(resolution_run, (VALUE)&resolution, resolution_release, (VALUE)&resolution);
}

void Init_symbols(void);

void Init_symbols(void) {
    VALUE symbols = rb_define_module_under(rb_define_module("Rbshim"), "Symbols");

    rb_define_singleton_method(symbols, "resolve", symbols_resolve, 2);
    variables_define(symbols);
}
