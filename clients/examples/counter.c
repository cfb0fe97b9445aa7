/*
 * Counts presses of a button, until standard input ends. It has an event loop of its own, and
 * outlives restarts of the daemon with no code for that.
 *
 * cc counter.c $(pkg-config --cflags --libs lcdmux)
 */

#include <lcdmux.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

static int draw(struct lcdmux *lcd, int count)
{
	char text[32];

	snprintf(text, sizeof(text), "Count: %d", count);
	lcdmux_begin(lcd);
	lcdmux_set_text(lcd, "count", text, "row=0 lifetime=connection");
	lcdmux_set_button(lcd, "more", "More", "row=1 lifetime=connection");
	return lcdmux_commit(lcd);
}

int main(void)
{
	struct lcdmux *lcd = lcdmux_open(NULL);
	const struct lcdmux_value *event;
	int count = 0;
	char byte;

	if (lcdmux_watch(lcd, NULL) < 0 || draw(lcd, count) < 0) {
		fprintf(stderr, "%s\n", lcdmux_error(lcd));
		lcdmux_close(lcd);
		return 1;
	}

	struct pollfd fds[] = { { lcdmux_fd(lcd), POLLIN, 0 }, { STDIN_FILENO, POLLIN, 0 } };
	while (poll(fds, 2, -1) > 0 && (!fds[1].revents || read(STDIN_FILENO, &byte, 1) > 0))
		while (lcdmux_next_event(lcd, &event, 0) > 0)
			if (lcdmux_is(event, "type", "press"))
				draw(lcd, ++count);
	lcdmux_close(lcd);
	return 0;
}
