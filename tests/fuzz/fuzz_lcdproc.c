/*
 * The LCDproc protocol. After a line that starts with one of these signs, the other client speaks
 * (>), a menu key is pressed for each of its other bytes (!), or time passes (+).
 */

#include "clients/lcdproc/commands/input.h"
#include "clients/lcdproc/layout/scene.h"
#include "clients/lcdproc/model/keys.h"
#include "clients/lcdproc/model/server.h"
#include "tests/fuzz/fuzz.h"

static void draw(const struct server *server, const struct screen *screen)
{
	CLEANUP(scene_finish) struct scene scene = { 0 };
	const struct rect glass = { 0, 0, server->cols, server->rows };

	require(scene_draw(screen, &scene) == 0 && scene.count <= MOST_FIGURES);
	fuzz_require_lines(buffer_data(&scene.text) ?: "");
	for (int i = 0; i < scene.count; i++)
		require(!rect_empty(rect_intersect(scene.figures[i].box, glass)));
}

static void show_all(struct server *server)
{
	LIST_FOR_EACH(struct screen, screen, &server->screens, link) {
		server_show(server, screen);
		draw(server, screen);
	}
	draw(server, server->navigator.screen);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct dice dice = { data, size };
	struct server server;
	size_t who = 0;

	require(server_init(&server, 1 + (int)(size % 40), 1 + (int)(size % 7)) == 0);
	server.wide_takes_two = size % 3 == 0;

	struct client *clients[] = { client_create(&server, "a"), client_create(&server, "b") };
	while (dice.left > 0) {
		struct dice line = dice_until(&dice, '\n'), rest = line;
		unsigned sign = dice_roll(&rest, 256);

		if (sign == '>') {
			who = !who;
		} else if (sign == '!') {
			while (rest.left > 0)
				keys_press(&server,
					   menu_key_names[dice_roll(&rest, MENU_KEY_COUNT)], false);
			draw(&server, server.navigator.screen);
		} else if (sign == '+') {
			server_advance(&server, server.frame + dice_roll(&rest, 256));
			show_all(&server);
		} else {
			input_feed(clients[who], (const char *)line.data, line.left);
			input_feed(clients[who], "\n", 1);
		}
	}
	show_all(&server);

	for (size_t i = 0; i < ARRAY_SIZE(clients); i++) {
		struct client *client = clients[i];

		input_end(client);
		client_leave(client);
		require(client->screen_count == 0 && client->widget_count == 0);
		require(client->item_count == 0 && client->character_count == 0);
	}
	server_finish(&server);
	return 0;
}
