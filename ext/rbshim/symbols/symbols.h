/* What the two halves of this extension share. It is the only user of libdw. */
#ifndef EXT_RBSHIM_SYMBOLS_SYMBOLS_H
#define EXT_RBSHIM_SYMBOLS_SYMBOLS_H

#include "ruby.h"

#include <dwarf.h>
#include <elfutils/libdwfl.h>

#pragma GCC visibility push(hidden)

/* The process that a copy of /proc/self/maps describes. The caller ends it with dwfl_end. */
Dwfl *process_open(const char *maps_path);

/* The compilation unit whose code is at `address`, or null. */
Dwarf_Die *unit_find(Dwfl_Module *module, Dwarf_Addr address, Dwarf_Addr *bias);

const char *attribute_string(Dwarf_Die *entry, unsigned int name);
int attribute_number(Dwarf_Die *entry, unsigned int name, Dwarf_Word *number);
VALUE optional_string(const char *text);

void variables_define(VALUE symbols);

#pragma GCC visibility pop

#endif
