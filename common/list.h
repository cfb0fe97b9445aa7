#pragma once

/* A circular, doubly linked list whose links live inside its items. */

#include <stdbool.h>

#include "common/macros.h"

struct list {
	struct list *prev, *next;
};

static inline void list_init(struct list *list)
{
	list->prev = list->next = list;
}

static inline bool list_empty(const struct list *list)
{
	return list->next == list;
}

static inline void list_insert_after(struct list *place, struct list *link)
{
	link->prev = place;
	link->next = place->next;
	place->next->prev = link;
	place->next = link;
}

static inline void list_append(struct list *list, struct list *link)
{
	list_insert_after(list->prev, link);
}

/* Moves all of other to the end of list. */
static inline void list_append_all(struct list *list, struct list *other)
{
	if (list_empty(other))
		return;
	other->next->prev = list->prev;
	other->prev->next = list;
	list->prev->next = other->next;
	list->prev = other->prev;
	list_init(other);
}

/* Removing a link twice, or one that was only initialised, is fine. */
static inline void list_remove(struct list *link)
{
	link->prev->next = link->next;
	link->next->prev = link->prev;
	list_init(link);
}

static inline void *list_item_(const struct list *list, struct list *link, size_t offset)
{
	return link == list ? NULL : (char *)link - offset;
}

/* NULL when the list is empty. */
#define LIST_FIRST(list, type, member) \
	((type *)list_item_(list, (list)->next, offsetof(type, member)))

/* Declares item. The body may remove item itself, but no other. */
#define LIST_WALK_(type, item, list, member, way)                                            \
	for (typeof(type) *(item) = list_item_((list), (list)->way, offsetof(type, member)), \
			  *item##_after = NULL;                                              \
	     (item) &&                                                                       \
	     (item##_after = list_item_((list), (item)->member.way, offsetof(type, member)), \
	     true);                                                                          \
	     (item) = item##_after)
#define LIST_FOR_EACH(type, item, list, member) LIST_WALK_(type, item, list, member, next)
#define LIST_FOR_EACH_REVERSE(type, item, list, member) LIST_WALK_(type, item, list, member, prev)
