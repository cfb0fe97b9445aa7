/* Prints a module's wiring, as the comments of a config that fits it. */

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "build-config.h"
#include "clients/lcdctl/output.h"
#include "clients/lcdctl/verbs/verbs.h"
#include "common/data_dir.h"
#include "common/settings/catalog.h"

enum { SETUPS_MAX = 8, MOST_SETUP_BYTES = 64 << 10 };

/* A file in setups/ is called WHAT-BUS.conf, and has comments on the wiring and then keys. */
struct choice {
	const struct module_file *module;
	const char *setups[SETUPS_MAX]; /* the module's key: such names, the usual one first */
	size_t count, chosen;
};

static const char *bus_of(const char *setup)
{
	const char *dash = strrchr(setup, '-');

	return dash ? dash + 1 : setup;
}

static int choose(struct command *command, struct choice *choice, const char *bus)
{
	CLEANUP(buffer_finish) struct buffer buses = { 0 };
	const struct module_file *module = choice->module;

	if (module->settings)
		choice->count =
			settings_words(module->settings, "setups", choice->setups, SETUPS_MAX);
	if (choice->count == 0)
		return command_fail(command,
				    "the file of %s names no setups; see wiring/ in the manual",
				    module->name);

	for (; choice->chosen < choice->count; choice->chosen++) {
		const char *offered = bus_of(choice->setups[choice->chosen]);

		if (!bus || strcasecmp(bus, offered) == 0)
			return 0;
		(void)buffer_printf(&buses, "%s%s", choice->chosen ? ", " : "", offered);
	}
	return command_misuse(command, "%s has no setup for %.40s; it has %s", module->name, bus,
			      buffer_data(&buses) ?: "");
}

static int read_setup(struct command *command, const char *name, struct buffer *out)
{
	CLEANUP(freep) char *folder = data_dir_path("setups");
	char path[PATH_MAX];

	if (!folder || buffer_append(out, "", 0) < 0)
		return error_no_memory(&command->error);
	(void)snprintf(path, sizeof(path), "%s/%s.conf", folder, name);

	CLEANUP(closep) int fd = open(path, O_RDONLY | O_CLOEXEC);
	int r = fd < 0 ? -errno : buffer_read_all(out, fd, MOST_SETUP_BYTES);
	return r < 0 ? error_set(&command->error, r, "cannot read %s: %m", path) : 0;
}

static int write_config(const struct choice *choice, const char *display, const char *setup,
			struct buffer *out)
{
	const char *module = choice->module->name, *keys = setup;
	const char *size = settings_string(choice->module->settings, "size", NULL);

	while (*keys == ';' && strchr(keys, '\n'))
		keys = strchr(keys, '\n') + 1;

	int r = buffer_printf(out, "; %s on %s\n;\n%.*s\n[display %s]\nmodule = %s\n", module,
			      bus_of(choice->setups[choice->chosen]), (int)(keys - setup), setup,
			      display, module);
	if (r >= 0 && size)
		r = buffer_printf(out, "size = %s\n", size);
	if (r >= 0)
		r = buffer_printf(
			out,
			"%s\n; Put this in " LCDMUX_CONFIG_DIR
			"/lcdmux.conf, in the place of the simulated display. Then:\n"
			";   lcdmuxd --check && sudo systemctl reload lcdmux && lcdctl pattern\n",
			keys);
	for (size_t i = 0; r >= 0 && i < choice->count; i++)
		if (i != choice->chosen)
			r = buffer_printf(out, "; On another bus: lcdctl setup %s %s\n",
					  choice->module->stem, bus_of(choice->setups[i]));
	return r;
}

static int print_setup(struct command *command, struct catalog *catalog)
{
	const char *display = command->flags[FLAG_DISPLAY] ?: "main";
	CLEANUP(buffer_finish) struct buffer setup = { 0 }, config = { 0 };
	struct choice choice = { catalog_find(catalog, command->words[0], &command->error) };

	int r = choice.module ? command_check_display_name(command, display) : WRONG_USAGE;
	if (r >= 0)
		r = choose(command, &choice, command->count > 1 ? command->words[1] : NULL);
	if (r >= 0)
		r = read_setup(command, choice.setups[choice.chosen], &setup);
	if (r < 0)
		return r;
	if (write_config(&choice, display, buffer_data(&setup), &config) < 0)
		return error_no_memory(&command->error);

	if (command->flags[FLAG_JSON])
		return output_json(command,
				   json_pack("{s:s,s:s,s:s}", "module", choice.module->name, "bus",
					     bus_of(choice.setups[choice.chosen]), "config",
					     buffer_data(&config)));
	(void)fputs(buffer_data(&config), stdout);
	return 0;
}

int verb_setup(struct command *command)
{
	CLEANUP(catalog_finish) struct catalog catalog;

	int r = catalog_init(&catalog, NULL, &command->error);
	return r < 0 ? r : print_setup(command, &catalog);
}
