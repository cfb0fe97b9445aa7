/* Verbs that put something on the glass. */

#include <string.h>

#include "clients/lcdctl/amount.h"
#include "clients/lcdctl/feed.h"
#include "clients/lcdctl/output.h"
#include "clients/lcdctl/verbs/verbs.h"
#include "common/pasted.h"

static int show_text(struct command *command, const char *text)
{
	return command_set(command, "SetText", "text", json_string(text));
}

int verb_text(struct command *command)
{
	return feed_run(command, &(struct feed){ show_text });
}

static int show_digits(struct command *command, const char *text)
{
	CLEANUP(freep) char *plain = strdup(text);

	if (!plain)
		return error_no_memory(&command->error);
	pasted_mend_spaces(plain);
	pasted_mend_signs(plain);
	return command_set(command, "SetDigits", "text", json_string(plain));
}

int verb_digits(struct command *command)
{
	return feed_run(command, &(struct feed){ show_digits });
}

static int show_button(struct command *command, const char *text)
{
	return command_set(command, "SetButton", "text", json_string(text));
}

int verb_button(struct command *command)
{
	return feed_run(command, &(struct feed){ show_button });
}

static int show_qr(struct command *command, const char *text)
{
	return command_set(command, "SetQr", "text", json_string(text));
}

int verb_qr(struct command *command)
{
	return feed_run(command, &(struct feed){ show_qr });
}

int verb_icon(struct command *command)
{
	return command_set(command, "SetIcon", "icon", json_string(command->words[0]));
}

int verb_cursor(struct command *command)
{
	/* Not named after its place, or moving it would leave a trail. */
	command->flags[FLAG_LAYER] = command->flags[FLAG_LAYER] ?: "cursor";
	if (command->count == 0)
		return command_set(command, "SetCursor", NULL, NULL);
	if (!command_says(command, 0, "off"))
		return command_misuse(command, "cursor takes --row and --col, or the word off");

	int r = lcdmux_remove(command->lcd, command->flags[FLAG_LAYER], NULL);
	return r == LCDMUX_NO_SUCH_LAYER ? 0 : command_check(command, r);
}

static bool is_blank(const char *text)
{
	return text[strspn(text, " \t\n")] == '\0';
}

static int show_bar(struct command *command, const char *text)
{
	json_t *max = command_option(command, OPTION_MAX);
	double least = json_number_value(command_option(command, OPTION_MIN));
	double most = max ? json_number_value(max) : 1, value;
	bool percent;

	if (command->flags[FLAG_FOLLOW] && is_blank(text))
		return 0;

	int r = amount_parse(command, text, &value, &percent);
	if (r < 0)
		return r;
	if (percent)
		value = least + CLAMP(value, 0, 100) * (most - least) / 100;
	else if (!max && value > 1)
		return command_misuse(command, "a bar runs from 0 to 1; write %g%%, or give --max",
				      value);
	return command_set(command, "SetBar", "value", json_real(value));
}

int verb_bar(struct command *command)
{
	return feed_run(command, &(struct feed){ show_bar });
}

/* A lone comma is a decimal one; several, one beside a point, or one at a word's end separate. */
static void blank_separators(char *text)
{
	for (char *word = text; *word;) {
		size_t length = strcspn(word, " \t\n;"), commas = 0;

		for (size_t i = 0; i < length; i++)
			commas += word[i] == ',';
		bool list = commas > 1 || memchr(word, '.', length);
		for (size_t i = 0; i < length; i++)
			if (word[i] == ',' && (list || i == length - 1))
				word[i] = ' ';
		word += length + (word[length] != '\0');
	}
}

static int parse_values(struct command *command, const char *text, json_t *values)
{
	CLEANUP(freep) char *copy = strdup(text);
	char *rest = copy;

	if (!copy)
		return error_no_memory(&command->error);
	blank_separators(copy);
	for (const char *word; (word = strtok_r(rest, " \t\n;", &rest));) {
		double value;
		bool percent;

		int r = amount_parse(command, word, &value, &percent);
		if (r < 0)
			return r;
		if (json_array_append_new(values, json_real(value)) < 0)
			return error_no_memory(&command->error);
	}
	return 0;
}

static int show_graph(struct command *command, const char *text)
{
	json_auto_t *values = json_array();

	int r = parse_values(command, text, values);
	if (r < 0)
		return r;
	if (json_array_size(values) != 1 && !command->flags[FLAG_FEED] &&
	    !command->flags[FLAG_FOLLOW])
		return command_set(command, "SetGraph", "values", STEAL(values));
	for (size_t i = 0; i < json_array_size(values) && r >= 0; i++)
		r = command_set(command, "FeedGraph", "value",
				json_incref(json_array_get(values, i)));
	return r;
}

int verb_graph(struct command *command)
{
	return feed_run(command, &(struct feed){ show_graph, .every_line = true });
}

static int show_notice(struct command *command, const char *text)
{
	AUTO_VALUE *reply = NULL;

	int r = command_call(command, "Notify", json_pack("{s:s}", "text", text), &reply);
	return r >= 0 && command->flags[FLAG_JSON] ? output_value(command, reply) : r;
}

int verb_notify(struct command *command)
{
	return feed_run(command, &(struct feed){ show_notice });
}
