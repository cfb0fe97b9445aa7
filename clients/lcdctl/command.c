#include "clients/lcdctl/command.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>

#include "common/printable.h"

const char *command_app(const struct command *command)
{
	return json_string_value(command_option(command, OPTION_APP)) ?: getenv("LCDMUX_APP") ?: "";
}

int command_open(struct command *command)
{
	command->lcd = lcdmux_open(command->flags[FLAG_DISPLAY]);
	return command_check(command,
			     lcdmux_use_socket(command->lcd, command->flags[FLAG_SOCKET])
				     ?: lcdmux_use_app(command->lcd, command_app(command)));
}

void command_finish(struct command *command)
{
	lcdmux_close(command->lcd);
	json_decref(command->options);
}

bool command_says(const struct command *command, int index, const char *keyword)
{
	return !command->literal && index < command->count &&
	       strcmp(command->words[index], keyword) == 0;
}

json_t *command_option(const struct command *command, enum option_id id)
{
	return json_object_get(command->options, option_specs[id].name);
}

int command_check(struct command *command, int r)
{
	return r < 0 ? error_set(&command->error, r, "%s", lcdmux_error(command->lcd)) : r;
}

int command_check_display_name(struct command *command, const char *name)
{
	size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-_");

	if (length == 0 || length > 64 || name[length] || strcmp(name, "default") == 0)
		return command_misuse(command,
				      "a display's name has up to 64 of a-z, 0-9, - and _, "
				      "and is not `default`");
	return 0;
}

int command_call(struct command *command, const char *method, json_t *parameters,
		 struct lcdmux_value **ret)
{
	json_auto_t *held = parameters;

	if (!held)
		return command_misuse(command, "a name is not UTF-8");
	if (json_object_set(held, "options", command->options) < 0)
		return error_no_memory(&command->error);

	CLEANUP(freep) char *text = json_dumps(held, JSON_COMPACT);
	if (!text)
		return error_no_memory(&command->error);
	json_decref(STEAL(held));
	return command_check(command, lcdmux_call(command->lcd, method, text, ret));
}

static int number_of(const struct command *command, enum option_id id)
{
	return (int)json_integer_value(command_option(command, id));
}

/* row1, row1-col8, x0-y0, with -z2 behind and PAGE/ before it. What is left out is 0. */
json_t *command_layer(const struct command *command, bool in_pixels)
{
	const char *page = json_string_value(command_option(command, OPTION_PAGE));
	bool x = command_option(command, OPTION_X), y = command_option(command, OPTION_Y);
	bool row = command_option(command, OPTION_ROW), col = command_option(command, OPTION_COL);
	char across[24] = "", down[24], depth[24] = "";

	if (command->flags[FLAG_LAYER])
		return json_string(command->flags[FLAG_LAYER]);
	in_pixels = (in_pixels || x || y) && !row && !col;
	if (in_pixels || x)
		(void)snprintf(across, sizeof(across), "-x%d", number_of(command, OPTION_X));
	else if (number_of(command, OPTION_COL))
		(void)snprintf(across, sizeof(across), "-col%d", number_of(command, OPTION_COL));
	(void)snprintf(down, sizeof(down), "%s%d", in_pixels || y ? "y" : "row",
		       number_of(command, in_pixels || y ? OPTION_Y : OPTION_ROW));
	if (number_of(command, OPTION_Z))
		(void)snprintf(depth, sizeof(depth), "-z%d", number_of(command, OPTION_Z));
	if (in_pixels)
		return json_sprintf("%s%s%s-%s%s", page ?: "", page ? "/" : "", across + 1, down,
				    depth);
	return json_sprintf("%s%s%s%s%s", page ?: "", page ? "/" : "", down, across, depth);
}

int command_set(struct command *command, const char *method, const char *field, json_t *content)
{
	json_t *name = command_layer(command, strcmp(method, "SetImage") == 0);

	if (field && !content) {
		json_decref(name);
		return command_misuse(command, "the %s is not UTF-8", field);
	}
	return command_call(command, method,
			    field ? json_pack("{s:o,s:o}", "layer", name, field, content)
				  : json_pack("{s:o}", "layer", name),
			    NULL);
}

int command_sync(struct command *command)
{
	if (!command->flags[FLAG_WAIT])
		return 0;
	return command_check(command, lcdmux_sync(command->lcd, NULL));
}

int command_display(struct command *command, struct lcdmux_value **ret_list,
		    const struct lcdmux_value **ret)
{
	int r = command_check(command, lcdmux_list_displays(command->lcd, ret_list, NULL));
	if (r < 0)
		return r;
	*ret = lcdmux_at(*ret_list, 0);
	return 0;
}

void command_report_presence(const struct lcdmux_value *event)
{
	const char *message = lcdmux_get_string(event, "message");

	if (lcdmux_is(event, "type", "disconnected"))
		command_warn("lcdmuxd has gone; waiting for it to return");
	else if (lcdmux_is(event, "type", "reconnected"))
		command_warn("lcdmuxd is back%s%s", message ? ", but: " : "", message ?: "");
}

int command_next_event(struct command *command, const struct lcdmux_value **ret)
{
	for (;;) {
		int r = command_check(command, lcdmux_next_event(command->lcd, ret, 0));
		if (r > 0)
			command_report_presence(*ret);
		if (r != 0)
			return r;

		struct pollfd fds[] = { { lcdmux_fd(command->lcd), POLLIN, 0 },
					{ STDOUT_FILENO, 0, 0 } };
		if (poll(fds, ARRAY_SIZE(fds), -1) > 0 && fds[1].revents)
			return 0;
	}
}

void command_warn(const char *format, ...)
{
	char text[1024];
	va_list values;

	va_start(values, format);
	(void)vsnprintf(text, sizeof(text), format, values);
	va_end(values);
	printable_make(text);
	(void)fprintf(stderr, "lcdctl: %s\n", text);
}
