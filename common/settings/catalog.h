#pragma once

/* The module files that a config can name. */

#include "common/error.h"
#include "common/list.h"
#include "common/settings/ini.h"

struct module_file {
	struct list link; /* catalog.files */
	struct ini *ini;
	struct settings *settings; /* its [module]; NULL if it has none, which is a mistake */
	char *stem;		   /* the file's name without .conf */
	const char *name, *aliases;
	bool used; /* only then do its mistakes count */
};

struct catalog {
	struct list files; /* those that hide others come first */
};

/*
 * Reads modules/ beside config_path (which may be NULL), in the config folder, and in the shipped
 * data. Finish it even after a failure.
 */
int catalog_init(struct catalog *catalog, const char *config_path, struct error *error);
void catalog_finish(struct catalog *catalog);

/* By a name or an alias. NULL, with the choices in error, if there is none. */
struct module_file *catalog_find(struct catalog *catalog, const char *name, struct error *error);

/* The file that a display's `module` key names, or NULL after noting a mistake. */
struct module_file *catalog_choose(struct catalog *catalog, struct settings *display);
