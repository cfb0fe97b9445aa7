#pragma once

/* The calls that would make a new daemon show what this handle has asked for. */

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

#include "common/list.h"

struct journal_entry {
	struct list link; /* in journal.entries */
	char *key;
	enum { JOURNAL_LAYER, JOURNAL_PAGE, JOURNAL_GLYPH, JOURNAL_CLAIM } kind;
	const char *method;
	json_t *parameters;
	int fd;		  /* of a buffer, or -1 */
	uint64_t expires; /* clock_usec(), or NEVER */
};

struct journal {
	struct list entries; /* oldest first, which keeps the order among equal z */
	void *index;	     /* a tsearch() tree of the same */
	size_t count, prune_at;
	char *first_display; /* what a call without `display` means, once that is known */
};

void journal_init(struct journal *journal);
void journal_finish(struct journal *journal);

/* Whether a Batch can hold this method. */
bool journal_batchable(const char *method);

/* Whether noting the call could change anything. */
bool journal_cares(const struct journal *journal, const char *method, json_t *parameters);

/* Notes a call's effect at the time now. The parameters hold options.app. */
int journal_note(struct journal *journal, const char *method, json_t *parameters, int fd,
		 uint64_t now);

/* From now on, calls that name this display and calls that name none are about the same. */
int journal_name_first_display(struct journal *journal, const char *name);

/* Drops what has expired, and gives the rest what is left of their ttl. */
int journal_age(struct journal *journal, uint64_t now);
