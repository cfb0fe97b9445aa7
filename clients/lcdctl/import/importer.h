#pragma once

/*
 * Writes a display's keys from LCDd's. Whatever is taken counts as carried over. The first failure
 * is kept and later steps do no harm, so only the end needs a check.
 */

#include "clients/lcdctl/import/lcdd_conf.h"

#define IMPORTER_YES "yes|y|on|true|1"
#define IMPORTER_NO "no|n|off|false|0"

struct importer {
	struct lcdd_conf conf;
	const char *driver; /* the HD44780's section */
	bool two_controllers;
	bool dark; /* LCDd leaves the light off */
	struct buffer keys;
	struct error error; /* its code is 0 until something fails */
};

/* These read the driver's section. The first gives NULL for a key that is absent. */
struct lcdd_entry *importer_take(struct importer *importer, const char *key);
long importer_number(struct importer *importer, const char *key, long most, long fallback);
bool importer_switch(struct importer *importer, const char *key);

/* Whether the entry, which may be NULL, has one of these values. They have | between them. */
bool importer_says(const struct lcdd_entry *entry, const char *values);

/* Says that the entry, which may be NULL, is not carried over after all. */
void importer_decline(struct lcdd_entry *entry, const char *why);

/* Fails at the key's line of the driver's section, or at none if the key is absent. */
void importer_refuse(struct importer *importer, const char *key, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Adds a line. The second quotes the value if it needs that. */
void importer_put(struct importer *importer, const char *format, ...) PRINTF_LIKE(2, 3);
void importer_put_text(struct importer *importer, const char *key, const char *value);

/* glass.c: the size, ROM and timing; and the texts at the start and the end. */
void import_glass(struct importer *importer);
void import_texts(struct importer *importer);

/* wiring.c: the bus, its pins and the light. Needs the size first. */
void import_wiring(struct importer *importer);
