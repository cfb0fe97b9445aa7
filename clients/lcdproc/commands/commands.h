#pragma once

#include "clients/lcdproc/model/server.h"
#include "clients/lcdproc/model/words.h"

/* Runs a line and queues its replies. */
void commands_run(struct client *client, const struct words *words);

/*
 * A command gets the words after its name, as many as its entry in the table allows, and NULL
 * behind them. It returns true to have `success` sent, which in this protocol may follow errors.
 */
typedef bool command_fn(struct client *client, const char *const *args, int count);

command_fn run_hello, run_bye, run_noop, run_info, run_sleep, run_test_func, run_client_set,
	run_client_add_key, run_client_del_key, run_backlight, run_output;
command_fn run_screen_add, run_screen_del, run_screen_set;
command_fn run_widget_add, run_widget_del, run_widget_set;
command_fn run_menu_add_item, run_menu_set_item, run_menu_del_item, run_menu_goto,
	run_menu_set_main;

/* Refuses and yields false, so that a command can end with `return refuse(...)`. */
#define refuse(...) (client_refuse(__VA_ARGS__), false)

/* Applies a menu item's options. Each bad one is refused by itself. */
void item_options_apply(struct item *item, const char *const *args);

/* Sets where Escape (forward: Enter) leads from an item, or refuses. */
void item_options_link(struct item *item, const char *id, bool forward);
