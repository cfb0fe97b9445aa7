#include "common/settings/catalog.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>

#include "build-config.h"
#include "common/data_dir.h"
#include "common/settings/suggest.h"

#define SUFFIX ".conf"

static void read_sections(struct module_file *file)
{
	struct settings *section;

	for (size_t i = 0; (section = ini_section(file->ini, i)); i++) {
		if (strcmp(settings_kind(section), "module") == 0 && !*settings_name(section))
			file->settings = section;
		else
			settings_fail(section, NULL,
				      "a module file has one section, whose heading is [module]");
	}
	/* Without its heading, nobody can tell which module the file was to be. */
	file->used = !file->settings && ini_mistake(file->ini, 0);
	if (!file->settings && !file->used)
		ini_fail(file->ini, "the file is empty; it needs a [module] section");

	file->name = file->stem;
	file->aliases = "";
	if (file->settings) {
		file->name = settings_string(file->settings, "name", file->stem);
		file->aliases = settings_text(file->settings, "aliases", "");
		settings_allow(file->settings, "setups");
	}
}

static int add_file(struct catalog *catalog, const char *folder, const char *name)
{
	CLEANUP(buffer_finish) struct buffer path = { 0 };
	struct module_file *file = calloc(1, sizeof(*file));
	if (!file)
		return -ENOMEM;
	list_append(&catalog->files, &file->link);

	file->stem = strndup(name, strlen(name) - strlen(SUFFIX));
	if (!file->stem || buffer_printf(&path, "%s/%s", folder, name) < 0)
		return -ENOMEM;

	int r = ini_load(buffer_data(&path), &file->ini);
	if (r == 0)
		read_sections(file);
	return r;
}

static int is_module_file(const struct dirent *entry)
{
	const char *suffix = strrchr(entry->d_name, '.');

	return entry->d_name[0] != '.' && suffix && strcasecmp(suffix, SUFFIX) == 0;
}

static int add_folder(struct catalog *catalog, const char *folder, struct error *error)
{
	CLEANUP(freep) struct dirent **entries = NULL;
	int count = scandir(folder, &entries, is_module_file, alphasort), r = 0;

	if (count < 0 && errno != ENOENT && errno != ENOTDIR)
		return error_set(error, -errno, "cannot read the module files in %s: %m", folder);
	for (int i = 0; i < count; i++) {
		if (r == 0)
			r = add_file(catalog, folder, entries[i]->d_name);
		free(entries[i]);
	}
	return r < 0 ? error_no_memory(error) : 0;
}

static int add_folder_beside(struct catalog *catalog, const char *config_path, struct error *error)
{
	CLEANUP(buffer_finish) struct buffer folder = { 0 };
	const char *slash = strrchr(config_path, '/');

	int r = buffer_printf(&folder, "%.*smodules", slash ? (int)(slash + 1 - config_path) : 0,
			      config_path);
	return r < 0 ? error_no_memory(error) : add_folder(catalog, buffer_data(&folder), error);
}

/* It goes on past a folder that cannot be read, so that the others' modules stay known. */
int catalog_init(struct catalog *catalog, const char *config_path, struct error *error)
{
	CLEANUP(freep) char *shipped = data_dir_path("modules");

	list_init(&catalog->files);
	if (!shipped)
		return error_no_memory(error);

	int r = config_path ? add_folder_beside(catalog, config_path, error) : 0;
	r = add_folder(catalog, LCDMUX_CONFIG_DIR "/modules", error) ?: r;
	return add_folder(catalog, shipped, error) ?: r;
}

void catalog_finish(struct catalog *catalog)
{
	LIST_FOR_EACH(struct module_file, file, &catalog->files, link) {
		list_remove(&file->link);
		ini_destroy(file->ini);
		free(file->stem);
		free(file);
	}
}

/* Commas alone separate aliases, since the names on modules have spaces. */
static bool has_alias(const struct module_file *file, const char *name)
{
	for (const char *rest = file->aliases; *rest; rest += *rest == ',') {
		size_t length = strcspn(rest, ",");
		char alias[128];

		(void)snprintf(alias, sizeof(alias), "%.*s", (int)length, rest);
		if (!names_match(alias, "") && names_match(alias, name))
			return true;
		rest += length;
	}
	return false;
}

static struct module_file *find_by_name(struct catalog *catalog, const char *name)
{
	LIST_FOR_EACH(struct module_file, file, &catalog->files, link) {
		if (names_match(name, file->stem) || names_match(name, file->name))
			return file;
	}
	return NULL;
}

/* A name beats an alias, and the alias of a hidden file leads to the file that hides it. */
static struct module_file *find(struct catalog *catalog, const char *name)
{
	struct module_file *named = find_by_name(catalog, name);

	LIST_FOR_EACH(struct module_file, file, &catalog->files, link) {
		if (!named && has_alias(file, name))
			return find_by_name(catalog, file->stem);
	}
	return named;
}

struct module_file *catalog_find(struct catalog *catalog, const char *name, struct error *error)
{
	CLEANUP(suggestion_finish) struct suggestion suggestion = { .word = name };
	struct module_file *found = find(catalog, name);

	if (found)
		return found;
	LIST_FOR_EACH(struct module_file, file, &catalog->files, link) {
		if (find_by_name(catalog, file->stem) == file)
			suggestion_offer(&suggestion, file->name);
	}
	if (suggestion.best)
		error_fill(error, -ENOENT, "",
			   "unknown module %.60s; did you mean %s? The modules are %s", name,
			   suggestion.best, suggestion_list(&suggestion));
	else
		error_fill(error, -ENOENT, "", "unknown module %.60s; the modules are %s", name,
			   suggestion_list(&suggestion));
	return NULL;
}

struct module_file *catalog_choose(struct catalog *catalog, struct settings *display)
{
	if (!settings_require(display, "module", "hd44780"))
		return NULL;

	const char *name = settings_string(display, "module", NULL);
	struct error error;
	struct module_file *file = name ? catalog_find(catalog, name, &error) : NULL;
	if (!file) {
		if (name)
			settings_fail(display, "module", "%s", error.text);
		return NULL;
	}

	/* What is printed must lead back to this file. */
	settings_spell(display, "module", "%s",
		       find(catalog, file->name) == file ? file->name : name);
	file->used = true;
	return file;
}
