/* A hash map with open addressing. */
#include "check/memory/vector.h"

#include <string.h>

static size_t entry_size(const struct map *map) {
    return sizeof(uintptr_t) + map->value_size;
}

/* The key's entry, or the empty one where it belongs. */
static uintptr_t *entry_for(const struct map *map, uintptr_t key) {
    size_t index = key * UINT64_C(0x9e3779b97f4a7c15) >> 32;
    for (;; index++) {
        uintptr_t *entry =
            (uintptr_t *)(map->entries + (index & (map->capacity - 1)) * entry_size(map));
        if (*entry == key || *entry == 0) {
            return entry;
        }
    }
}

static void map_grow(struct map *map) {
    struct map old = *map;
    map->capacity = old.capacity ? old.capacity * 2 : 256;
    size_t size = map->capacity * entry_size(map);
    map->entries = memset(untracked_reallocate(NULL, size), 0, size);
    for (size_t i = 0; i < old.capacity; i++) {
        const uintptr_t *entry = (uintptr_t *)(old.entries + i * entry_size(map));
        if (*entry) {
            memcpy(entry_for(map, *entry), entry, entry_size(map));
        }
    }
    untracked_reallocate(old.entries, 0);
}

void *map_find(const struct map *map, uintptr_t key) {
    uintptr_t *entry = map->count > 0 ? entry_for(map, key) : NULL;
    return entry && *entry ? entry + 1 : NULL;
}

void *map_ensure(struct map *map, uintptr_t key) {
    if (map->count * 2 >= map->capacity) {
        map_grow(map);
    }
    uintptr_t *entry = entry_for(map, key);
    map->count += *entry == 0;
    *entry = key;
    return entry + 1;
}
