/* The table of names and their IDs. It lives outside the heap and only grows. */
#include "core/boot.h"
#include "core/string/string.h"
#include "core/symbol/symbol.h"

enum {
    FIRST_SERIAL = SYMBOL_OPERATOR_LIMIT >> SYMBOL_SCOPE_BITS,
    SERIAL_LIMIT = 1 << (32 - SYMBOL_SCOPE_BITS),
    INITIAL_SLOTS = 4096, /* enough for the built-in names */
    TEXT_BLOCK_SIZE = 16 * 1024,
};

struct name {
    const char *text;
    uint32_t length;
    uint32_t id;
};

/* An open-addressed index into `names`. Zero is empty. */
struct slot {
    uint32_t hash;
    uint32_t position;
};

static const struct {
    const char *text;
    ID id;
} operators[] = {
    {"!", '!'},        {"%", '%'},        {"&", '&'},        {"*", '*'},         {"+", '+'},
    {"-", '-'},        {"/", '/'},        {"<", '<'},        {">", '>'},         {"^", '^'},
    {"`", '`'},        {"|", '|'},        {"~", '~'},        {"+@", 317},        {"-@", 318},
    {"**", 319},       {"<=>", 320},      {"==", 321},       {"===", 322},       {"!=", 323},
    {">=", 324},       {"<=", 325},       {"=~", 328},       {"!~", 329},        {"..", 330},
    {"...", 331},      {"[]", 332},       {"[]=", 333},      {"<<", 334},        {">>", 335},
    {"::", 336},       {"!@", '!'},       {"~@", '~'},       {"+(binary)", '+'}, {"-(binary)", '-'},
    {"+(unary)", 317}, {"-(unary)", 318}, {"!(unary)", '!'}, {"~(unary)", '~'},
};

_Static_assert(COUNT_OF(operators) < FIRST_SERIAL, "the operators fit below the first serial");

/* Indexed by serial number. The operators, which have none, fill the first positions from 1. */
static struct name *names;
static size_t name_count = FIRST_SERIAL;

/* `names` has room for half as many, which also bounds the load. */
static struct slot *slots;
static size_t slot_count;

/* Similar names have String codes that are close together, which open addressing cannot bear. */
static uint32_t text_hash(const char *text, size_t length) {
    uint64_t code = (uint32_t)string_hash_bytes(text, (long)length);
    return (uint32_t)(code * UINT64_C(0x9e3779b97f4a7c15) >> 32);
}

/* Names are packed into blocks that are never freed, so rb_id2name's result stays valid. */
static const char *text_keep(const char *text, size_t length) {
    static char *block;
    static size_t room;
    if (length >= room) {
        size_t size = length < TEXT_BLOCK_SIZE ? TEXT_BLOCK_SIZE : length + 1;
        char *fresh = malloc(size);
        if (!fresh) {
            rb_memerror();
        }
        block = fresh;
        room = size;
    }
    char *kept = block;
    memcpy(kept, text, length);
    kept[length] = '\0';
    block += length + 1;
    room -= length + 1;
    return kept;
}

static void slot_add(struct slot slot) {
    size_t index = slot.hash & (slot_count - 1);
    while (slots[index].position) {
        index = (index + 1) & (slot_count - 1);
    }
    slots[index] = slot;
}

static void slots_resize(size_t count) {
    struct name *more_names = realloc(names, count / 2 * sizeof *names);
    if (!more_names) {
        rb_memerror();
    }
    names = more_names;
    struct slot *more_slots = calloc(count, sizeof *slots);
    if (!more_slots) {
        rb_memerror();
    }

    struct slot *old_slots = slots;
    size_t old_count = slot_count;
    slots = more_slots;
    slot_count = count;
    for (size_t i = 0; i < old_count; i++) {
        if (old_slots[i].position) {
            slot_add(old_slots[i]);
        }
    }
    free(old_slots);
}

static ID name_find(const char *text, size_t length, uint32_t hash) {
    size_t mask = slot_count - 1;
    for (size_t index = hash & mask; slots[index].position; index = (index + 1) & mask) {
        const struct name *name = &names[slots[index].position];
        if (slots[index].hash == hash && name->length == length &&
            memcmp(name->text, text, length) == 0) {
            return name->id;
        }
    }
    return 0;
}

static ID name_add(const char *text, size_t length, uint32_t hash) {
    if (length >= UINT32_MAX) {
        rb_raise(rb_eArgError, "symbol too long");
    }
    if (name_count == SERIAL_LIMIT) {
        rb_raise(rb_eRuntimeError, "symbol table overflow");
    }
    if (name_count == slot_count / 2) {
        slots_resize(slot_count * 2);
    }
    ID id = name_count << SYMBOL_SCOPE_BITS | symbol_classify(text, length);
    names[name_count] = (struct name){text_keep(text, length), (uint32_t)length, (uint32_t)id};
    slot_add((struct slot){hash, (uint32_t)name_count++});
    return id;
}

ID symbol_find(const char *name, size_t length) {
    return name_find(name, length, text_hash(name, length));
}

ID symbol_intern(const char *name, size_t length) {
    uint32_t hash = text_hash(name, length);
    ID id = name_find(name, length, hash);
    return id ? id : name_add(name, length, hash);
}

ID rb_intern(const char *name) {
    return symbol_intern(name, strlen(name));
}

const char *rb_id2name(ID id) {
    if (id >= SYMBOL_OPERATOR_LIMIT) {
        size_t serial = id >> SYMBOL_SCOPE_BITS;
        return serial < name_count && names[serial].id == id ? names[serial].text : NULL;
    }
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (operators[i].id == id) {
            return operators[i].text;
        }
    }
    return NULL;
}

VALUE rb_sym_all_symbols(void) {
    VALUE symbols = rb_ary_new2((long)name_count);
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (rb_id2name(operators[i].id) == operators[i].text) {
            rb_ary_push(symbols, ID2SYM(operators[i].id));
        }
    }
    for (size_t serial = FIRST_SERIAL; serial < name_count; serial++) {
        rb_ary_push(symbols, ID2SYM(names[serial].id));
    }
    return symbols;
}

void symbol_table_init(void) {
    slots_resize(INITIAL_SLOTS);
    for (uint32_t i = 0; i < COUNT_OF(operators); i++) {
        const char *text = operators[i].text;
        size_t length = strlen(text);
        names[i + 1] = (struct name){text, (uint32_t)length, (uint32_t)operators[i].id};
        slot_add((struct slot){text_hash(text, length), i + 1});
    }
}
