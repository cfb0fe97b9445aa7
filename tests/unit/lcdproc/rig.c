#include "tests/unit/lcdproc/rig.h"

#include <stdio.h>

struct server server;
struct client *client;

static struct buffer taken;
static struct scene drawn;

int rig_start(UNUSED void **state)
{
	assert_int_equal(server_init(&server, 20, 4), 0);
	server.heartbeat = SETTING_OFF;
	client = join();
	say(client, "client_set -name rig\nscreen_add s");
	server_show(&server, screen_find(client, "s"));
	heard(client);
	return 0;
}

int rig_stop(UNUSED void **state)
{
	server_finish(&server);
	buffer_finish(&taken);
	scene_finish(&drawn);
	return 0;
}

struct client *join(void)
{
	struct client *who = client_create(&server, "a test");

	say(who, "hello");
	return who;
}

const char *heard(struct client *who)
{
	buffer_finish(&taken);
	taken = who->output;
	who->output = (struct buffer){ 0 };
	return buffer_data(&taken) ?: "";
}

const char *say(struct client *who, const char *format, ...)
{
	CLEANUP(freep) char *line = NULL;
	va_list values;

	va_start(values, format);
	int size = vasprintf(&line, format, values);
	va_end(values);
	assert_true(size >= 0);

	/* Its NUL ends the line. */
	input_feed(who, line, size + 1);
	return heard(who);
}

void widget(const char *id, const char *type, const char *arguments)
{
	assert_string_equal(
		say(client, "widget_add s %s %s\nwidget_set s %s %s", id, type, id, arguments),
		"success\nsuccess\n");
}

const char *press(const char *names)
{
	CLEANUP(freep) char *copy = strdup(names);

	for (char *rest = copy, *name; (name = strsep(&rest, " "));)
		keys_press(&server, name, false);
	return heard(client);
}

const struct scene *scene(void)
{
	scene_finish(&drawn);
	assert_int_equal(
		scene_draw(server.navigator.current ? server.navigator.screen : server.shown,
			   &drawn),
		0);
	return &drawn;
}

const char *glass(void)
{
	char *text = buffer_data(&scene()->text);

	for (size_t size = strlen(text); size > 0 && text[size - 1] == '\n';)
		text[--size] = '\0';
	return text;
}

void assert_figure(int index, struct figure expected)
{
	assert_true(index < scene()->count);

	struct figure found = drawn.figures[index];
	expected.name = expected.name ?: "";
	if (!figure_equal(&found, &expected))
		fail_msg("figure %d is kind %d at %d,%d, %dx%d, with %d pixels and name '%s'",
			 index, found.kind, found.box.x, found.box.y, found.box.width,
			 found.box.height, found.pixels, found.name);
}
