/* lcdctl import: finds the HD44780 in an LCDd.conf, and accounts for every setting in effect. */

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "clients/lcdctl/import/importer.h"
#include "clients/lcdctl/output.h"
#include "clients/lcdctl/verbs/verbs.h"

#define LISTEN "give it to lcdmux-lcdproc --listen"
#define OWN_TIMING "lcdmux keeps the datasheet's times by itself"
#define NO_KEYPAD "lcdmux scans no keypad; wire buttons to GPIO lines and list them in `keys`"
#define OTHER_CHIP "lcdmux drives it as a plain HD44780, so rows may be misplaced"

/* Settings that have no key here, by the start of their name. */
static const struct {
	const char *key;
	const char *same; /* values that ask for what lcdmux does anyway */
	const char *why;
} leftovers[] = {
	{ "Bind", "127.0.0.1", LISTEN },
	{ "DelayBus", IMPORTER_YES "|" IMPORTER_NO, OWN_TIMING },
	{ "DriverPath", "", "lcdmux has its drivers built in" },
	{ "Driver", "", "only one HD44780, and linux_input, can be imported" },
	{ "ExtendedMode", IMPORTER_NO, OTHER_CHIP },
	{ "Heartbeat", "open", "give it to lcdmux-lcdproc --heartbeat" },
	{ "KeepAliveDisplay", "0", "`repair` writes the glass again" },
	{ "KeyDirect", "", NO_KEYPAD },
	{ "KeyMatrix", "", NO_KEYPAD },
	{ "Keypad", IMPORTER_NO, NO_KEYPAD },
	{ "Lastline", IMPORTER_YES, "lcdmux draws on all eight rows of dots" },
	{ "LineAddress", "", OTHER_CHIP },
	{ "Model", "default|standard", OTHER_CHIP },
	{ "OutputPort", IMPORTER_NO, "lcdmux drives no extra outputs" },
	{ "Report", "", "lcdmux logs to the journal" },
	{ "Speed", "0", "it is for serial connections" },
	{ "User", "", "the service has a user of its own" },
};

static void importer_finish(struct importer *importer)
{
	lcdd_conf_finish(&importer->conf);
	buffer_finish(&importer->keys);
}

/* A driver may have any name, if its File says what it is. */
static struct lcdd_entry *take_driver(struct lcdd_conf *conf, const char *kind)
{
	LCDD_FOR_EACH(entry, conf) {
		if (!lcdd_entry_is(entry, "server", "Driver") || !entry->value)
			continue;

		struct lcdd_entry *file = lcdd_conf_find(conf, entry->value, "File");
		const char *name = file && file->value ? basename(file->value) : entry->value;
		if (strcspn(name, ".") != strlen(kind) ||
		    strncasecmp(name, kind, strlen(kind)) != 0)
			continue;
		if (file)
			file->carried = true;
		entry->carried = true;
		return entry;
	}
	return NULL;
}

/* The sections of other drivers are of no concern. */
static bool matters(const struct lcdd_entry *entry, const char *driver, const char *keyboard)
{
	return lcdd_entry_is(entry, "", NULL) || lcdd_entry_is(entry, "server", NULL) ||
	       lcdd_entry_is(entry, "menu", NULL) || lcdd_entry_is(entry, driver, NULL) ||
	       (keyboard && lcdd_entry_is(entry, keyboard, NULL));
}

static int check_lines(struct importer *importer, const char *keyboard, struct error *error)
{
	struct lcdd_conf *conf = &importer->conf;

	if (!lcdd_conf_find(conf, importer->driver, NULL))
		return error_set(
			error, -EINVAL,
			"%s has no settings under [%.60s]; only an HD44780 can be imported",
			conf->name, importer->driver);
	LCDD_FOR_EACH(entry, conf) {
		entry->carried |= !matters(entry, importer->driver, keyboard);
		if (!entry->value && matters(entry, importer->driver, keyboard))
			return error_set(error, -EINVAL,
					 "%s:%u: cannot read \"%.60s\"; write Key=Value or "
					 "Key=\"Value\", or start a comment with #",
					 conf->name, entry->line, entry->key);
	}
	return 0;
}

static void import_keyboard(struct importer *importer, const char *section)
{
	struct lcdd_entry *device = lcdd_conf_find(&importer->conf, section, "Device");
	char value[256];

	if (device)
		device->carried = true;
	(void)snprintf(value, sizeof(value), "evdev:%s",
		       device && *device->value ? device->value : "/dev/input/event0");
	importer_put_text(importer, "keyboard", value);
}

static void import_display(struct importer *importer, const char *keyboard)
{
	struct lcdd_entry *light = lcdd_conf_find(&importer->conf, "server", "Backlight");
	struct lcdd_entry *port = lcdd_conf_find(&importer->conf, "server", "Port");

	importer->dark = importer_says(light, IMPORTER_NO);
	if (importer->dark || importer_says(light, "open"))
		light->carried = true;
	else
		importer_decline(light, "give it to lcdmux-lcdproc --backlight");
	if (importer_says(port, "13666"))
		port->carried = true;
	else
		importer_decline(port, LISTEN);

	import_glass(importer);
	import_wiring(importer);
	if (importer->dark) {
		importer_put(importer,
			     "; LCDd leaves this light off; without the next line it is on.");
		importer_put(importer, "brightness = 0%%");
	}
	import_texts(importer);
	if (keyboard)
		import_keyboard(importer, keyboard);
}

/* NULL if nothing is lost. */
static const char *why_not(const struct importer *importer, const struct lcdd_entry *entry)
{
	if (entry->carried || entry->why_not)
		return entry->why_not;
	if (!*entry->section)
		return "it stands before any [section]";
	if (strcasecmp(entry->key, "Driver") != 0 && strcasecmp(entry->key, "Key") != 0 &&
	    lcdd_conf_find(&importer->conf, entry->section, entry->key) != entry)
		return "LCDd takes the first of the lines with this key";
	for (size_t i = 0; i < ARRAY_SIZE(leftovers); i++)
		if (strncasecmp(entry->key, leftovers[i].key, strlen(leftovers[i].key)) == 0)
			return importer_says(entry, leftovers[i].same) ? NULL : leftovers[i].why;
	if (lcdd_entry_is(entry, importer->driver, NULL))
		return "it does not apply to this wiring in lcdmux";
	return "lcdmux.conf has no such setting";
}

static void name_leftovers(struct importer *importer, json_t *list)
{
	LCDD_FOR_EACH(entry, &importer->conf) {
		const char *why = why_not(importer, entry);
		if (!why)
			continue;

		if (json_array_size(list) == 0)
			importer_put(importer, "%s", "");
		importer_put(importer, "; Not carried over: [%s] %s=%s (%s)", entry->section,
			     entry->key, entry->value, why);
		command_warn("%s:%u: not carried over: %.60s=%.60s (%s)", importer->conf.name,
			     entry->line, entry->key, entry->value, why);
		(void)json_array_append_new(list, json_pack("{s:i,s:s,s:s,s:s,s:s}", "line",
							    (int)entry->line, "section",
							    entry->section, "key", entry->key,
							    "value", entry->value, "why", why));
	}
}

int verb_import(struct command *command)
{
	CLEANUP(importer_finish) struct importer importer = { 0 };
	const char *name = command->flags[FLAG_DISPLAY] ?: "lcd";
	json_auto_t *left = json_array();

	int r = command_check_display_name(command, name);
	if (r >= 0)
		r = lcdd_conf_load(&importer.conf, command->words[0], &command->error);
	if (r < 0)
		return r;

	/* LCDd can also be given its driver on the command line. */
	const struct lcdd_entry *driver = take_driver(&importer.conf, "hd44780");
	const struct lcdd_entry *input = take_driver(&importer.conf, "linux_input");
	const char *keyboard = input ? input->value : NULL;

	importer.driver = driver ? driver->value : "hd44780";
	r = check_lines(&importer, keyboard, &command->error);
	if (r < 0)
		return r;

	importer_put(&importer, "[display %s]", name);
	import_display(&importer, keyboard);
	if (!importer.error.code)
		name_leftovers(&importer, left);
	if (importer.error.code) {
		command->error = importer.error;
		return importer.error.code;
	}
	if (command->flags[FLAG_JSON])
		return output_json(command,
				   json_pack("{s:s,s:O}", "config", buffer_data(&importer.keys),
					     "not_carried", left));
	(void)fputs(buffer_data(&importer.keys), stdout);
	return 0;
}
