#pragma once

/* A server without sockets. Each test starts with 20x4 cells, no heartbeat, and one client. */

#include "clients/lcdproc/commands/input.h"
#include "clients/lcdproc/layout/scene.h"
#include "clients/lcdproc/model/keys.h"
#include "clients/lcdproc/model/server.h"
#include "tests/support/testing.h"

extern struct server server;
extern struct client *client; /* has a name, and a screen `s` that is on show */

int rig_start(void **state);
int rig_stop(void **state);
#define RIG_TEST(name) cmocka_unit_test_setup_teardown(name, rig_start, rig_stop)

/* Another client, which has said hello. */
struct client *join(void);

/* Takes what waits for a client. It lasts until the next call of any function here. */
const char *heard(struct client *who);

/* Sends lines, and takes the replies. */
const char *say(struct client *who, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds a widget to `s`, and sets it. */
void widget(const char *id, const char *type, const char *arguments);

/* Presses the keys that are named between spaces, and takes what `client` hears. */
const char *press(const char *names);

/* The scene on show. It lasts until it is asked for again. */
const struct scene *scene(void);

/* Its text, without empty rows at the end. */
const char *glass(void);

void assert_figure(int index, struct figure expected);

#define assert_reply(line, reply) assert_string_equal(say(client, "%s", line), reply "\n")
