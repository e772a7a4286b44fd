/* Scopes, and the resolving of local variables to slots. */
#include "lang/parser/parser.h"

#include <string.h>

/* A scope with no more names than this is searched in order. */
enum {
    FEW_NAMES = 16
};

static size_t index_position(const struct lexical_scope *scope, name_id name) {
    return (size_t)(((uint64_t)name * 0x9E3779B97F4A7C15U) >> 32) % scope->slot_index_size;
}

/* The index holds slot + 1, so that zero is an empty place. */
static void index_insert(struct lexical_scope *scope, int slot) {
    if (scope->names[slot] == 0) {
        return;
    }
    size_t position = index_position(scope, scope->names[slot]);
    while (scope->slot_index[position] != 0) {
        position = (position + 1) % scope->slot_index_size;
    }
    scope->slot_index[position] = slot + 1;
}

int scope_find_slot(const struct lexical_scope *scope, name_id name) {
    if (scope->slot_index == NULL) {
        for (int slot = 0; slot < scope->slot_count; slot++) {
            if (scope->names[slot] == name) {
                return slot;
            }
        }
        return NO_SLOT;
    }
    size_t position = index_position(scope, name);
    while (scope->slot_index[position] != 0) {
        int slot = scope->slot_index[position] - 1;
        if (scope->names[slot] == name) {
            return slot;
        }
        position = (position + 1) % scope->slot_index_size;
    }
    return NO_SLOT;
}

static void scope_grow(struct parser *parser, struct lexical_scope *scope) {
    size_t count = (size_t)scope->slot_count;
    size_t capacity = count == 0 ? 1 : count * 2;
    name_id *names = lexer_allocate(&parser->lexer, capacity * sizeof(*names));
    if (count > 0) {
        memcpy(names, scope->names, count * sizeof(*names));
    }
    scope->names = names;
    if (capacity > FEW_NAMES) {
        scope->slot_index_size = capacity * 2;
        scope->slot_index = lexer_allocate(&parser->lexer, scope->slot_index_size * sizeof(int));
        for (int slot = 0; slot < scope->slot_count; slot++) {
            index_insert(scope, slot);
        }
    }
}

int scope_add_slot(struct parser *parser, struct lexical_scope *scope, name_id name) {
    int slot = scope->slot_count;
    if ((slot & (slot - 1)) == 0) {
        scope_grow(parser, scope);
    }
    scope->names[scope->slot_count++] = name;
    if (scope->slot_index != NULL) {
        index_insert(scope, slot);
    }
    return slot;
}

static bool is_closure(const struct lexical_scope *scope) {
    return scope->kind == SCOPE_BLOCK || scope->kind == SCOPE_SHARED;
}

struct scope_entry scope_open(struct parser *parser, enum scope_kind kind, size_t offset) {
    struct scope_entry entry = {parser->lexer.scope, parser->around};
    struct lexical_scope *scope = lexer_allocate(&parser->lexer, sizeof(*scope));
    scope->kind = kind;
    scope->line = lexer_line_at(&parser->lexer, offset);
    scope->tree = parser->lexer.tree;
    scope->method.rest_slot = NO_SLOT;
    scope->method.block_slot = NO_SLOT;
    parser->lexer.scope = scope;

    parser->around = (struct surroundings){.in_method = kind == SCOPE_METHOD};
    if (is_closure(scope)) {
        scope->parent = entry.outer;
        parser->around.in_method = entry.around.in_method;
        parser->around.in_rescue = entry.around.in_rescue;
    }
    return entry;
}

/* Only the end of the scope shows that no `while` modifier is going to claim a jump. */
static void note_stray_jumps(struct parser *parser, const struct lexical_scope *scope) {
    for (int index = 0; index < scope->jumps.count; index++) {
        const struct node *jump = scope->jumps.items[index];
        if (jump->kind != NODE_RETURN && jump->kind != NODE_RETRY && jump->jump.target == NULL) {
            size_t width = strlen(jump->kind == NODE_BREAK ? "break" : "next");
            lexer_note_legacy(&parser->lexer, LEGACY_JUMP_OUTSIDE_LOOP, jump->offset,
                              jump->offset + width);
        }
    }
}

struct lexical_scope *scope_close(struct parser *parser, struct scope_entry entry) {
    struct lexical_scope *scope = parser->lexer.scope;
    if (!is_closure(scope)) {
        note_stray_jumps(parser, scope);
    }
    parser->lexer.scope = entry.outer;
    parser->around = entry.around;
    return scope;
}

static struct node *local_new(struct parser *parser, name_id name, int slot, int depth,
                              size_t offset) {
    struct node *node = node_new(parser, NODE_LOCAL, offset);
    node->local.name = name;
    node->local.slot = slot;
    node->local.depth = depth;
    return node;
}

struct node *local_find(struct parser *parser, name_id name, size_t offset) {
    int depth;
    int slot = lexer_find_local(&parser->lexer, name, &depth);
    return slot != NO_SLOT ? local_new(parser, name, slot, depth, offset) : NULL;
}

struct node *local_declare(struct parser *parser, name_id name, size_t offset) {
    struct node *known = local_find(parser, name, offset);
    if (known != NULL) {
        return known;
    }
    struct lexical_scope *scope = parser->lexer.scope;
    int depth = 0;
    for (; scope->kind == SCOPE_SHARED; scope = scope->parent) {
        depth++;
    }
    return local_new(parser, name, scope_add_slot(parser, scope, name), depth, offset);
}

struct node *local_hidden(struct parser *parser, size_t offset) {
    struct lexical_scope *scope = parser->lexer.scope;
    int depth = 0;
    for (; is_closure(scope); scope = scope->parent) {
        depth++;
    }
    return local_new(parser, 0, scope_add_slot(parser, scope, 0), depth, offset);
}

void scope_note_jump(struct parser *parser, struct node *jump) {
    struct lexical_scope *scope = parser->lexer.scope;
    list_append(parser, &scope->jumps, jump);
    if (jump->kind == NODE_RETURN && is_closure(scope)) {
        while (is_closure(scope)) {
            scope = scope->parent;
        }
        scope->has_inner_return = true;
    }
}

void scope_note_unseen_jumps(struct parser *parser) {
    struct lexical_scope *scope = parser->lexer.scope;
    scope->has_unseen_jumps = true;
    while (is_closure(scope)) {
        scope = scope->parent;
        scope->has_unseen_jumps = true;
    }
}
