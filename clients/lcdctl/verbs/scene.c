/* Verbs that change or remove what is there. */

#include <string.h>

#include "clients/lcdctl/amount.h"
#include "clients/lcdctl/verbs/verbs.h"
#include "common/printable.h"

int verb_configure(struct command *command)
{
	if (command->count + (command->flags[FLAG_LAYER] != NULL) != 1)
		return command_misuse(command, "configure needs one LAYER; see `lcdctl layers`");
	if (command->count)
		command->flags[FLAG_LAYER] = command->words[0];
	return command_set(command, "Configure", NULL, NULL);
}

/* Leaves the options that Remove takes. Returns whether there were others. */
static bool drop_place(json_t *options)
{
	bool had = false;

	for (int id = 0; id < OPTION_COUNT; id++)
		if (OPTIONS_PLACE >> id & 1)
			had |= json_object_del(options, option_specs[id].name) == 0;
	return had;
}

static int remove_layer(struct command *command, json_t *name)
{
	return command_call(command, "Remove", json_pack("{s:o}", "layer", name), NULL);
}

int verb_remove(struct command *command)
{
	json_auto_t *cell = command_layer(command, false), *pixel = command_layer(command, true);
	bool by_place = drop_place(command->options), by_flag = command->flags[FLAG_LAYER];

	if (by_place == (command->count > 0 || by_flag))
		return command_misuse(command, "remove needs either LAYER or its place; see "
					       "`lcdctl layers`");
	if (by_place) {
		int r = remove_layer(command, json_incref(cell));
		return r == LCDMUX_NO_SUCH_LAYER && !json_equal(cell, pixel)
			       ? remove_layer(command, json_incref(pixel))
			       : r;
	}
	if (command->count + by_flag == 1)
		return remove_layer(command,
				    by_flag ? json_incref(cell) : json_string(command->words[0]));

	int r = command_check(command, lcdmux_begin(command->lcd));
	if (r >= 0 && by_flag)
		r = remove_layer(command, json_incref(cell));
	for (int i = 0; i < command->count && r >= 0; i++)
		r = remove_layer(command, json_string(command->words[i]));
	return r < 0 ? r : command_check(command, lcdmux_commit(command->lcd));
}

int verb_clear(struct command *command)
{
	return command_call(command, "Clear", json_object(), NULL);
}

/* Five dots, or a number in decimal, 0x or 0b. -1 if it is neither. */
static int parse_glyph_row(const char *text)
{
	int base = strncasecmp(text, "0x", 2) == 0 ? 16 : strncasecmp(text, "0b", 2) == 0 ? 2 : 10;
	const char *digits = base == 10 ? text : text + 2;
	char *end;

	if (base == 10 && strlen(text) == 5 && strspn(text, ".-_ 0#Xx*1") == 5) {
		int bits = 0;

		for (; *text; text++)
			bits = bits << 1 | (strchr("#Xx*1", *text) != NULL);
		return bits;
	}

	long bits = strtol(digits, &end, base);
	return end == digits || *end || bits < 0 || bits > 31 ? -1 : (int)bits;
}

static json_t *glyph_character(const char *word)
{
	char bytes[4], *end;

	if (strncasecmp(word, "U+", 2) != 0)
		return json_string(word);

	unsigned long code = strtoul(word + 2, &end, 16);
	if (*end || code == 0 || code > 0x10FFFF)
		return json_string(word);
	return json_stringn(bytes, utf8_encode(code, bytes));
}

int verb_glyph(struct command *command)
{
	json_auto_t *parameters =
		json_pack("{s:o}", "character", glyph_character(command->words[0]));
	json_auto_t *rows = json_array();

	if ((command->count == 1) != (command->flags[FLAG_REMOVE] != NULL))
		return command_misuse(command, "glyph needs either rows or --remove");
	if (command->flags[FLAG_REMOVE])
		return command_call(command, "RemoveGlyph", STEAL(parameters), NULL);

	for (int i = 1; i < command->count; i++) {
		int bits = parse_glyph_row(command->words[i]);

		if (bits < 0)
			return command_misuse(command,
					      "a row is five dots such as .X.X. or a number below "
					      "32, not \"%s\"",
					      command->words[i]);
		if (json_array_append_new(rows, json_integer(bits)) < 0)
			return error_no_memory(&command->error);
	}
	(void)json_object_set(parameters, "rows", rows);
	return command_call(command, "SetGlyph", STEAL(parameters), NULL);
}

int verb_dismiss(struct command *command)
{
	int notice = 0;

	int r = command->count ? amount_parse_int(command, command->words[0], &notice) : 0;
	return r < 0 ? r : command_check(command, lcdmux_dismiss(command->lcd, notice, NULL));
}

/* SetPage states the whole page, but `--priority 2` should not reset the duration. */
static int keep_page_settings(struct command *command, const char *name)
{
	AUTO_VALUE *displays = NULL;
	AUTO_VALUE *pages = NULL;
	const struct lcdmux_value *display;

	int r = command_display(command, &displays, &display);
	if (r >= 0)
		r = command_check(command, lcdmux_list_pages(command->lcd, &pages, NULL));

	for (size_t i = 0; r >= 0 && i < lcdmux_count(pages); i++) {
		const struct lcdmux_value *page = lcdmux_at(pages, i);

		if (!lcdmux_is(page, "page", name) ||
		    !lcdmux_is(page, "app", command_app(command)) ||
		    !lcdmux_is(page, "display", lcdmux_get_string(display, "name")) ||
		    lcdmux_get_int(page, "user", -1) != geteuid())
			continue;

		json_auto_t *before =
			json_pack("{s:i,s:f}", "priority", (int)lcdmux_get_int(page, "priority", 0),
				  "duration", lcdmux_get_double(page, "duration", 0));
		if (json_object_update_missing(command->options, before) < 0)
			return error_no_memory(&command->error);
	}
	return r;
}

int verb_page(struct command *command)
{
	bool sets =
		json_object_size(command->options) > (command_option(command, OPTION_APP) != NULL);
	bool removes = command->flags[FLAG_REMOVE];
	bool lists = command->count == 0 || command_says(command, 0, "list");
	int steps = command_says(command, 0, "next") -
		    (command_says(command, 0, "previous") || command_says(command, 0, "prev"));

	if ((lists || steps) && (sets || removes))
		return command_misuse(command, "these flags need the NAME of a page");
	if (lists)
		return verb_page_list(command);
	if (steps)
		return command_check(command, lcdmux_turn_page(command->lcd, steps, NULL));

	int r = sets && !removes ? keep_page_settings(command, command->words[0]) : 0;
	if (r < 0)
		return r;
	return command_call(command,
			    removes ? "RemovePage"
			    : sets  ? "SetPage"
				    : "ShowPage",
			    json_pack("{s:s}", "page", command->words[0]), NULL);
}
