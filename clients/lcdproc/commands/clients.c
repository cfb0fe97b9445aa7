/* The commands that are about the client itself. */

#include "clients/lcdproc/commands/commands.h"
#include "clients/lcdproc/model/keys.h"

enum { LONGEST_SLEEP = 60 };

/* Clients read this by position, and some change their dialect with the version. */
bool run_hello(struct client *client, UNUSED const char *const *args, int count)
{
	if (count > 0)
		client_refuse(client, "extra parameters ignored");
	client->greeted = true;
	client_send(client,
		    "connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid %d cellhgt %d",
		    client->server->cols, client->server->rows, CELL_WIDTH, CELL_HEIGHT);
	return false;
}

bool run_bye(struct client *client, UNUSED const char *const *args, UNUSED int count)
{
	client_leave(client);
	return false;
}

bool run_noop(struct client *client, UNUSED const char *const *args, UNUSED int count)
{
	client_send(client, "noop complete");
	return false;
}

bool run_info(struct client *client, UNUSED const char *const *args, int count)
{
	if (count > 0)
		client_refuse(client, "Extra arguments ignored...");
	client_send(client, "lcdmux");
	return false;
}

/* It never did sleep. */
bool run_sleep(struct client *client, const char *const *args, UNUSED int count)
{
	int seconds;

	if (!word_number(args[0], &seconds))
		return refuse(client, "invalid parameter...");
	client_send(client, "sleeping %d seconds", CLAMP(seconds, 1, LONGEST_SLEEP));
	return refuse(client, "ignored (not fully implemented)");
}

bool run_test_func(struct client *client, const char *const *args, int count)
{
	for (int i = 0; i <= count; i++)
		client_send(client, "test_func_func:  %d -> %s", i, i ? args[i - 1] : "test_func");
	return false;
}

bool run_client_set(struct client *client, const char *const *args, UNUSED int count)
{
	if (!word_is(word_undashed(args[0]), "name")) {
		client_refuse(client, "invalid parameter (%s)", word_undashed(args[0]));
		return refuse(client, "invalid parameter (%s)", word_undashed(args[1]));
	}

	char *name = client_allocate(client, 0, 0, args[1]);
	if (!name)
		return false;
	free(client->name);
	client->name = name;
	return true;
}

bool run_client_add_key(struct client *client, const char *const *args, UNUSED int count)
{
	bool exclusive = word_is(args[0], "-exclusively");

	if (args[0][0] == '-') {
		if (!exclusive && !word_is(args[0], "-shared"))
			client_refuse(client, "Invalid option: %s", args[0]);
		args++;
	}
	for (; *args; args++)
		keys_reserve(client, *args, exclusive);
	return true;
}

bool run_client_del_key(struct client *client, const char *const *args, UNUSED int count)
{
	for (; *args; args++)
		keys_release(client, *args);
	return true;
}

bool run_backlight(struct client *client, const char *const *args, UNUSED int count)
{
	(void)light_wish_change(&client->light, args[0]);
	return true;
}

/* No module has extra outputs. */
bool run_output(struct client *client, const char *const *args, UNUSED int count)
{
	int mask;

	return word_is(args[0], "on") || word_is(args[0], "off") || word_number(args[0], &mask) ||
	       refuse(client, "invalid parameter...");
}
