#pragma once

/* An INI file as people write them, its sections as settings, and the mistakes found in it. */

#include <stdio.h>

#include "common/settings/settings.h"

struct ini;

/* A file that cannot be read is a mistake like any other. These fail only without memory. */
int ini_load(const char *path, struct ini **ret);
int ini_from_text(const char *name, const char *text, size_t size, struct ini **ret);

void ini_destroy(struct ini *ini);
DEFINE_CLEANUP(struct ini *, ini_destroy)

/* Sections in the order of the file; NULL past the last. They live as long as the ini. */
struct settings *ini_section(struct ini *ini, size_t index);

/* For what comes from no file, as from a command line. NULL, and a mistake, when full. */
struct settings *ini_add_section(struct ini *ini, const char *kind, const char *name);
void settings_add(struct settings *settings, const char *key, const char *value);

/* Of `[display front]`: "display", in lower case, and "front", or "" when there is none. */
const char *settings_kind(const struct settings *settings);
const char *settings_name(const struct settings *settings);

/* For kinds whose names have no letter case. */
void settings_lower_name(struct settings *settings);

/*
 * Puts a section of another file, which must outlive it, beneath this one as its defaults. A
 * wrong default is a mistake of this section, at the other file's line.
 */
void settings_inherit(struct settings *settings, struct settings *defaults);

/* Notes a mistake, with a suggestion, for each key that nobody has asked for. */
void settings_refuse_unknown(struct settings *settings);

/* The same for only those that resemble a known key: for when reading ended early. */
void settings_refuse_misspelt(struct settings *settings);

/* Writes the section's heading and its values in effect, in a form that reads back the same. */
void settings_print(const struct settings *settings, FILE *out);

/* Notes a mistake of the file as a whole. */
void ini_fail(struct ini *ini, const char *format, ...) PRINTF_LIKE(2, 3);

/* Mistakes as "FILE:LINE: what and how to mend it", by line; NULL past the last. */
const char *ini_mistake(struct ini *ini, size_t index);
