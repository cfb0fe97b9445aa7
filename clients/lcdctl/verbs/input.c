/* Verbs that print input, or make some. */

#include <stdio.h>
#include <string.h>

#include "clients/lcdctl/amount.h"
#include "clients/lcdctl/output.h"
#include "clients/lcdctl/verbs/verbs.h"

static int claim_keys(struct command *command)
{
	const char *page = json_string_value(command_option(command, OPTION_PAGE));

	if (!command->flags[FLAG_KEYS])
		return page ? command_misuse(command, "--page limits a claim; give --keys too") : 0;

	CLEANUP(freep) char *list = strdup(command->flags[FLAG_KEYS]);
	CLEANUP(freep) const char **keys = list ? calloc(strlen(list) + 1, sizeof(*keys)) : NULL;
	char *rest = list;
	if (!keys)
		return error_no_memory(&command->error);
	for (size_t i = 0; (keys[i] = strtok_r(rest, ", ", &rest));)
		i++;
	if (!keys[0])
		return command_misuse(command, "--keys needs names, such as Up,Down");
	return command_check(command, lcdmux_claim_keys(command->lcd, keys,
							"lifetime=connection page=%s", page));
}

static int print_event(struct command *command, const struct lcdmux_value *event)
{
	static const char *const fields[] = { "display", "layer",  "page",	"notice",
					      "key",	 "action", "direction", "reason",
					      "contact", "x",	   "y" };

	if (command->flags[FLAG_JSON])
		return output_value(command, event);

	output_text("%s", lcdmux_get_string(event, "type") ?: "?");
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		const struct lcdmux_value *value = lcdmux_get(event, fields[i]);
		const char *text = lcdmux_get_string(value, NULL);

		if (text && *text && !strpbrk(text, " \"\\")) {
			output_text(" %s=%s", fields[i], text);
		} else if (value) {
			CLEANUP(freep) char *json = lcdmux_to_json(value);
			output_text(" %s=%s", fields[i], json ?: "?");
		}
	}
	putchar('\n');
	return 0;
}

int verb_events(struct command *command)
{
	bool frames = json_is_true(command_option(command, OPTION_FRAMES));
	const struct lcdmux_value *event;

	int r = command_check(command, lcdmux_watch(command->lcd, "frames=%d", frames));
	if (r >= 0)
		r = claim_keys(command);

	for (long left = command->times; r >= 0 && (r = command_next_event(command, &event)) > 0;) {
		if (lcdmux_is(event, "type", "disconnected") ||
		    lcdmux_is(event, "type", "reconnected"))
			continue;
		r = print_event(command, event);
		if (fflush(stdout) != 0 || (left > 0 && --left == 0))
			break;
	}
	return r;
}

/* point is two words. */
static int inject_touch(struct command *command, const char *phase, char **point)
{
	int x, y;

	int r = amount_parse_int(command, point[0], &x);
	if (r >= 0)
		r = amount_parse_int(command, point[1], &y);
	if (r < 0)
		return r;
	return command_call(command, "InjectTouch",
			    json_pack("{s:s,s:i,s:i}", "phase", phase, "x", x, "y", y), NULL);
}

int verb_tap(struct command *command)
{
	return inject_touch(command, "down", command->words)
		       ?: inject_touch(command, "up", command->words);
}

int verb_touch(struct command *command)
{
	const char *phase = command->words[0];

	if (strcmp(phase, "down") != 0 && strcmp(phase, "move") != 0 && strcmp(phase, "up") != 0)
		return command_misuse(command, "PHASE is down, move or up, not \"%s\"", phase);
	return inject_touch(command, phase, command->words + 1);
}

int verb_key(struct command *command)
{
	int r = 0;

	for (int i = 0; i < command->count && r >= 0; i++)
		r = command_call(command, "InjectKey", json_pack("{s:s}", "key", command->words[i]),
				 NULL);
	return r;
}
