#pragma once

/*
 * LCDd.conf, read as LCDd reads it. That is not the INI of common/settings: keys repeat and the
 * first counts, only double quotes quote, and they hold C's escapes.
 */

#include <stdbool.h>

#include "common/buffer.h"
#include "common/error.h"

struct lcdd_entry {
	const char *section, *key;
	const char *value; /* NULL for a line that cannot be read, which is then the key */
	unsigned line;
	bool carried;
	const char *why_not; /* may be NULL */
};

struct lcdd_conf {
	const char *name;
	struct buffer text;
	struct lcdd_entry *entries;
	size_t count;
	bool not_utf8;
};

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define LCDD_FOR_EACH(entry, conf)                                                                \
	for (struct lcdd_entry *entry = (conf)->entries; entry < (conf)->entries + (conf)->count; \
	     entry++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* conf starts as zero, and needs finishing even after a failure. The path - is standard input. */
int lcdd_conf_load(struct lcdd_conf *conf, const char *path, struct error *error);
void lcdd_conf_finish(struct lcdd_conf *conf);

/* Letter case does not matter. A NULL key stands for any. */
bool lcdd_entry_is(const struct lcdd_entry *entry, const char *section, const char *key);

/* The first such entry, or NULL. */
struct lcdd_entry *lcdd_conf_find(const struct lcdd_conf *conf, const char *section,
				  const char *key);
