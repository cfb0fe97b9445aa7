#pragma once

/* The readers of a panel file's sections. Each notes its mistakes in the settings. */

#include "clients/panel/file/panel.h"

/* panel.c */
/* Zeroed memory, or NULL after noting a mistake. */
void *section_allocate(struct settings *settings, size_t size);
/* The [KIND NAME] that key names. NULL if the key is absent, or after noting a mistake. */
struct settings *section_named_by(struct panel *panel, struct settings *settings, const char *key,
				  const char *kind);
const struct page *section_page(struct panel *panel, struct settings *settings, const char *key);

/* source_section.c */
void source_section_read(struct panel *panel, struct settings *settings);
/* The source of that name; a built-in one is added at its first use. NULL after a mistake. */
struct source *source_use(struct panel *panel, struct settings *settings, const char *key,
			  const char *name);
/* The same for the name in a required key, with or without braces. */
struct source *source_use_key(struct panel *panel, struct settings *settings, const char *key);

/* amount_key.c */

/* A number that may have a unit of the source's: 80%, 75°C, 2G. NAN if absent or wrong. */
double section_amount(struct settings *settings, const char *key, const struct source *source);

/* item_section.c */
void item_section_read(struct panel *panel, struct settings *settings, enum item_kind kind);
void style_section_read(struct panel *panel, struct settings *settings);
/* The keys line1, line2 and so on. */
void lines_read(struct panel *panel, struct settings *settings, const struct page *page);

/* rule_section.c */
void alert_section_read(struct panel *panel, struct settings *settings);
void key_section_read(struct panel *panel, struct settings *settings);
void action_read(struct panel *panel, struct settings *settings, struct reaction *action);
/* Refuses {placeholders} in a shell command, where they would stay as they are. */
void command_check(struct panel *panel, struct settings *settings, const char *key);
