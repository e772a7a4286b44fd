/* Circular doubly linked lists whose links are inside their members. */
#ifndef CORE_THREAD_LIST_H
#define CORE_THREAD_LIST_H

#include <stdbool.h>
#include <stddef.h>

/* A list's head, or a member's place in one. A link that is in no list points at itself. */
struct link {
    struct link *next;
    struct link *previous;
};

static inline void list_init(struct link *link) {
    link->next = link;
    link->previous = link;
}

static inline bool list_is_empty(const struct link *head) {
    return head->next == head;
}

static inline void list_insert_after(struct link *place, struct link *link) {
    link->previous = place;
    link->next = place->next;
    place->next->previous = link;
    place->next = link;
}

static inline void list_append(struct link *head, struct link *link) {
    list_insert_after(head->previous, link);
}

/* Does nothing to a link that is in no list. */
static inline void list_remove(struct link *link) {
    link->previous->next = link->next;
    link->next->previous = link->previous;
    list_init(link);
}

#endif
