#include <fcntl.h>
#include <stdio.h>
#include <string.h>

#include "build-config.h"
#include "clients/lcdctl/command.h"

/* With a standard descriptor closed, the socket would take its number and get our output. */
static void fill_standard_descriptors(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
			return;
}

static bool must_stay(const struct command *command)
{
	const char *lifetime = json_string_value(command_option(command, OPTION_LIFETIME));

	return lifetime && strcmp(lifetime, "connection") == 0 && !command->flags[FLAG_FOLLOW];
}

/* Holds the connection until we are killed. The library puts the layer back after a restart. */
static int stay(struct command *command)
{
	const struct lcdmux_value *event;
	int r;

	(void)fflush(stdout);
	while ((r = lcdmux_next_event(command->lcd, &event, -1)) > 0 || r == -EINTR)
		if (r > 0)
			command_report_presence(event);
	return command_check(command, r);
}

static int run(struct command *command, int argc, char **argv)
{
	int r = flags_parse(command, argc, argv);
	if (r < 0)
		return r;

	if (command->flags[FLAG_VERSION]) {
		puts("lcdctl " LCDMUX_VERSION);
		return 0;
	}
	if (command->flags[FLAG_HELP]) {
		help_print(command->verb);
		return 0;
	}

	r = command_open(command);
	if (r >= 0)
		r = command->verb->run(command);
	if (r >= 0)
		r = command_sync(command);
	return r >= 0 && must_stay(command) ? stay(command) : r;
}

int main(int argc, char **argv)
{
	CLEANUP(command_finish) struct command command = { .options = json_object() };

	fill_standard_descriptors();

	int r = run(&command, argc, argv);
	if ((fflush(stdout) != 0 || ferror(stdout)) && r >= 0)
		r = command_fail(&command, "cannot write the output: %s", strerror(errno));
	if (r >= 0)
		return 0;

	command_warn("%s", command.error.text);
	if (r != WRONG_USAGE)
		return 1;
	(void)fprintf(stderr, "See `lcdctl help%s%s`.\n", command.verb ? " " : "",
		      command.verb ? command.verb->name : "");
	return 2;
}
