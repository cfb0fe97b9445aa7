#include "clients/lcdproc/commands/commands.h"

enum { ANY = MOST_WORDS };

static const struct command {
	const char *name;
	command_fn *run;
	int least, most; /* words after the name */
	const char *usage;
	bool before_hello;
} commands[] = {
	{ "widget_set", run_widget_set, 3, ANY, "<screenid> <widgetid> <widget-SPECIFIC-data>" },
	{ "widget_add", run_widget_add, 3, 5, "<screenid> <widgetid> <widgettype> [-in <id>]" },
	{ "widget_del", run_widget_del, 2, 2, "<screenid> <widgetid>" },
	{ "screen_add", run_screen_add, 1, 1, "<screenid>" },
	{ "screen_del", run_screen_del, 1, 1, "<screenid>" },
	{ "screen_set", run_screen_set, 1, ANY, "<id> {<option> <value>}+" },
	{ "hello", run_hello, 0, ANY, .before_hello = true },
	{ "bye", run_bye, 0, ANY, .before_hello = true },
	{ "test_func", run_test_func, 0, ANY, .before_hello = true },
	{ "noop", run_noop, 0, ANY },
	{ "info", run_info, 0, ANY },
	{ "sleep", run_sleep, 1, 1, "<secs>" },
	{ "client_set", run_client_set, 2, 2, "-name <name>" },
	{ "client_add_key", run_client_add_key, 1, ANY, "[-exclusively|-shared] {<key>}+" },
	{ "client_del_key", run_client_del_key, 1, ANY, "{<key>}+" },
	{ "backlight", run_backlight, 1, 1, "{on|off|toggle|blink|flash}" },
	{ "output", run_output, 1, 1, "{on|off|<num>}" },
	{ "menu_add_item", run_menu_add_item, 3, ANY,
	  "<menuid> <newitemid> <type> [<text>] [<option>]+" },
	{ "menu_set_item", run_menu_set_item, 3, ANY, "<menuid> <itemid> {<option>}+" },
	{ "menu_del_item", run_menu_del_item, 2, 2, "<menuid> <itemid>" },
	{ "menu_goto", run_menu_goto, 1, 2, "<menuid> [<predecessor_id>]" },
	{ "menu_set_main", run_menu_set_main, 1, 1, "<menuid>" },
};

static const struct command *find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (word_is(name, commands[i].name))
			return &commands[i];
	return NULL;
}

void commands_run(struct client *client, const struct words *words)
{
	const struct command *command = find(words->at[0]);
	int count = words->count - 1;

	if (!command) {
		client_refuse(client, "Invalid command \"%.40s\"", words->at[0] ?: "");
		return;
	}

	client->command = command->name;
	if (!client->greeted && !command->before_hello)
		client_refuse(client, "Function returned error \"%s\"", command->name);
	else if (count < command->least || count > command->most)
		client_refuse(client, "Usage: %s %s", command->name, command->usage);
	else if (command->run(client, words->at + 1, count))
		client_send(client, "success");
	client->command = NULL;
}
