/* Verbs about the module itself. */

#include <stdio.h>
#include <string.h>

#include "clients/lcdctl/amount.h"
#include "clients/lcdctl/output.h"
#include "clients/lcdctl/verbs/verbs.h"
#include "common/color.h"

/* Prints the Display's field of the verb's name. */
static int print_level(struct command *command, const char *color_field)
{
	const char *part = command->verb->name;
	AUTO_VALUE *displays = NULL;
	const struct lcdmux_value *display;

	int r = command_display(command, &displays, &display);
	if (r < 0)
		return r;

	double level = lcdmux_get_double(display, part, -1);
	const char *color = color_field ? lcdmux_get_string(display, color_field) : NULL;
	if (level < 0)
		return command_fail(command, "%s has no %s to control",
				    lcdmux_get_string(display, "name"), part);
	if (command->flags[FLAG_JSON])
		return output_json(command,
				   json_pack("{s:f,s:s*}", "level", level, "color", color));
	output_text("%.0f%%%s%s", 100 * level, color ? " " : "", color ?: "");
	putchar('\n');
	return 0;
}

static int parse_light(struct command *command, const char *word, double *level, const char **color)
{
	bool on = strcasecmp(word, "on") == 0, off = strcasecmp(word, "off") == 0;
	uint32_t parsed;

	if (on || off || strspn(word, "0123456789.,+-") > 0) {
		if (*level >= 0)
			return command_misuse(command, "backlight takes one level, not two");
		*level = on;
		return on || off ? 0 : amount_parse_level(command, word, level);
	}
	if (color_parse(word, &parsed) < 0)
		return command_misuse(command, "\"%s\" is not on, off, a level such as 60%%, %s",
				      word, COLOR_HINT);
	if (*color)
		return command_misuse(command, "backlight takes one colour, not two");
	*color = word;
	return 0;
}

/* A light that fails does not take the display offline, so Sync does not tell of it. */
static int await_light(struct command *command)
{
	AUTO_VALUE *displays = NULL;
	const struct lcdmux_value *display;

	int r = command_sync(command);
	if (r >= 0)
		r = command_display(command, &displays, &display);
	if (r < 0 || !lcdmux_get(display, "cause"))
		return r;
	return command_fail(command, "the light of %s does not work: %s",
			    lcdmux_get_string(display, "name"),
			    lcdmux_get_string(display, "cause"));
}

int verb_backlight(struct command *command)
{
	const char *color = json_string_value(command_option(command, OPTION_COLOR));
	AUTO_VALUE *displays = NULL;
	const struct lcdmux_value *display;
	double level = -1;

	if (command->count == 0 && !color)
		return print_level(command, "backlight_color");
	for (int i = 0; i < command->count; i++) {
		int r = parse_light(command, command->words[i], &level, &color);
		if (r < 0)
			return r;
	}

	/* A colour alone keeps the level, but is meant to be seen. */
	if (level < 0) {
		int r = command_display(command, &displays, &display);
		if (r < 0)
			return r;
		level = lcdmux_get_double(display, "backlight", 0);
		level = level > 0 ? level : 1;
	}

	int r = command_check(command,
			      lcdmux_set_backlight(command->lcd, level, "color=%s", color));
	return r >= 0 && command->flags[FLAG_WAIT] ? await_light(command) : r;
}

int verb_contrast(struct command *command)
{
	double level;

	if (command->count == 0)
		return print_level(command, NULL);

	int r = amount_parse_level(command, command->words[0], &level);
	return r < 0 ? r : command_check(command, lcdmux_set_contrast(command->lcd, level, NULL));
}

int verb_reset(struct command *command)
{
	return command_check(command, lcdmux_reset(command->lcd, NULL));
}

int verb_sync(struct command *command)
{
	return command_check(command, lcdmux_sync(command->lcd, NULL));
}
