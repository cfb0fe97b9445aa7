#include "clients/lcdctl/view/monitor.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/eventfd.h>

#include "clients/lcdctl/view/print.h"
#include "clients/lcdctl/view/terminal.h"
#include "common/clock.h"
#include "common/printable.h"

enum {
	FRAME_USEC = 33000,
	/* An escape that nothing follows within this time is the key. */
	ESCAPE_MS = 50,
};

struct monitor {
	struct command *command;
	struct look *look;
	int cols, rows;	    /* of the terminal */
	struct art art;	    /* what it shows */
	int left, top;	    /* and where */
	char trouble[512];  /* for the bottom line */
	struct buffer keys; /* read, but not yet understood */
	bool status_changed, frame_changed, must_draw, must_wipe, quit;
	bool touching;
	int finger_x, finger_y;
	uint64_t next_frame;
	long frames;
};

static void monitor_finish(struct monitor *monitor)
{
	terminal_release();
	art_finish(&monitor->art);
	buffer_finish(&monitor->keys);
}

static bool is_simulated(const struct monitor *monitor)
{
	return lcdmux_is(monitor->look->display, "bus", "sim");
}

static void set_trouble(struct monitor *monitor, const char *text)
{
	monitor->must_draw |= strcmp(monitor->trouble, text) != 0;
	(void)snprintf(monitor->trouble, sizeof(monitor->trouble), "%s", text);
}

static int append_status(const struct monitor *monitor, struct buffer *out)
{
	const struct lcdmux_value *display = monitor->look->display;
	const char *trouble =
		*monitor->trouble ? monitor->trouble : lcdmux_get_string(display, "cause");
	const char *hint = !is_simulated(monitor) || !terminal_has_input() ? ""
			   : lcdmux_get_bool(display, "touch")
				   ? "mouse: touch  arrows, Enter, Esc: keys  "
				   : "arrows, Enter, Esc: keys  ";
	char line[1024];

	if (trouble)
		(void)snprintf(line, sizeof(line), "%s", trouble);
	else
		(void)snprintf(line, sizeof(line), "%s%s  %s%s", lcdmux_get_string(display, "name"),
			       monitor->art.coarse ? " (scaled down)" : "", hint,
			       terminal_has_input() ? "q: quit" : "");
	printable_make(line);

	int indent = MAX((monitor->cols - (int)strlen(line)) / 2, 0);
	return buffer_printf(out, "\033[%d;1H\033[K\033[%sm%*s%s\033[m", monitor->rows,
			     trouble ? "33" : "2", indent, "", line);
}

static bool same_row(const struct art *a, const struct art *b, int row)
{
	for (int i = row * a->cols; i < (row + 1) * a->cols; i++) {
		struct art_cell x = a->cells[i], y = b->cells[i];

		if (x.character != y.character || x.ink != y.ink || x.paper != y.paper ||
		    x.underlined != y.underlined)
			return false;
	}
	return true;
}

/* Only the rows that changed, in one write, which a terminal that can will show at once. */
static int draw(struct monitor *monitor)
{
	CLEANUP(buffer_finish) struct buffer out = { 0 };
	CLEANUP(art_finish) struct art before = monitor->art;
	struct art *art = &monitor->art;

	*art = (struct art){ 0 };
	terminal_size(&monitor->cols, &monitor->rows);
	int r = art_draw(monitor->look, monitor->cols, monitor->rows - 1, art);
	bool wipe = monitor->must_wipe || art->cols != before.cols || art->rows != before.rows;
	monitor->left = MAX((monitor->cols - art->cols) / 2, 0);
	monitor->top = MAX((monitor->rows - 1 - art->rows) / 2, 0);

	r = r ?: buffer_printf(&out, "\033[?2026h%s", wipe ? "\033[2J" : "");
	for (int row = 0; r == 0 && row < MIN(art->rows, monitor->rows); row++)
		if (wipe || !same_row(art, &before, row))
			r = buffer_printf(&out, "\033[%d;%dH", monitor->top + row + 1,
					  monitor->left + 1)
				    ?: print_art_row(art, row, monitor->cols, &out);
	if (r == 0 && art->rows < monitor->rows)
		r = append_status(monitor, &out);
	if (r < 0 || buffer_printf(&out, "\033[?2026l") < 0)
		return error_no_memory(&monitor->command->error);

	monitor->must_draw = monitor->must_wipe = false;
	monitor->quit |= fputs(buffer_data(&out), stdout) < 0 || fflush(stdout) != 0;
	return 0;
}

static void refresh(struct monitor *monitor)
{
	struct command *command = monitor->command;

	int r = monitor->status_changed ? look_describe(monitor->look, command) : 0;
	if (r == 0 && monitor->frame_changed)
		r = look_capture(monitor->look, command)
			    ?: look_develop(monitor->look, &command->error);
	set_trouble(monitor, r < 0 ? command->error.text : "");
	monitor->frames += r == 0 && monitor->frame_changed;
	monitor->status_changed = monitor->frame_changed = false;
	monitor->must_draw = true;
	monitor->next_frame = clock_usec() + FRAME_USEC;
}

static int read_events(struct monitor *monitor)
{
	const struct lcdmux_value *event;
	int r;

	while ((r = lcdmux_next_event(monitor->command->lcd, &event, 0)) > 0) {
		bool unsure =
			lcdmux_is(event, "type", "reconnected") || lcdmux_is(event, "type", "lost");

		monitor->frame_changed |= unsure || lcdmux_is(event, "type", "frame");
		monitor->status_changed |= unsure || lcdmux_is(event, "type", "status");
		if (lcdmux_is(event, "type", "disconnected"))
			set_trouble(monitor, "lcdmuxd has gone; waiting for it to return");
	}
	return r == -EINTR ? 0 : command_check(monitor->command, r);
}

/* The pixel in the middle of a cell, among `cells` that show `pixels`. */
static int pixel_at(int cell, int cells, int pixels)
{
	return (2 * CLAMP(cell, 0, cells - 1) + 1) * pixels / (2 * cells);
}

static int touch(struct monitor *monitor, const struct terminal_input *input)
{
	struct rect picture = monitor->art.picture;
	int col = input->col - monitor->left, row = input->row - monitor->top;

	/* A drag may leave the glass, but must start on it. */
	if (strcmp(input->name, "down") == 0)
		monitor->touching = rect_holds(picture, col, row);
	if (!monitor->touching)
		return 0;
	monitor->touching = strcmp(input->name, "up") != 0;
	monitor->finger_x = pixel_at(col - picture.x, picture.width, monitor->look->width);
	monitor->finger_y = pixel_at(row - picture.y, picture.height, monitor->look->height);
	return lcdmux_inject_touch(monitor->command->lcd, input->name, monitor->finger_x,
				   monitor->finger_y, NULL);
}

static void act(struct monitor *monitor, const struct terminal_input *input)
{
	struct lcdmux *lcd = monitor->command->lcd;

	monitor->quit |= input->type == INPUT_QUIT;
	if (!is_simulated(monitor) || (input->type != INPUT_KEY && input->type != INPUT_MOUSE))
		return;

	int r = input->type == INPUT_KEY ? lcdmux_inject_key(lcd, input->name, NULL)
					 : touch(monitor, input);
	set_trouble(monitor, r < 0 ? lcdmux_error(lcd) : "");
}

static void read_keys(struct monitor *monitor)
{
	struct pollfd more = { STDIN_FILENO, POLLIN, 0 };
	struct buffer *keys = &monitor->keys;
	struct terminal_input input;
	char bytes[256];

	ssize_t size = read(STDIN_FILENO, bytes, sizeof(bytes));
	if (size <= 0 || buffer_append(keys, bytes, size) < 0) {
		monitor->quit |= size >= 0 || (errno != EINTR && errno != EAGAIN);
		return;
	}
	while (buffer_size(keys) > 0) {
		size_t length = terminal_parse(buffer_data(keys), buffer_size(keys), false, &input);

		if (length == 0 && poll(&more, 1, ESCAPE_MS) != 0)
			return;
		length = length
				 ?: terminal_parse(buffer_data(keys), buffer_size(keys), true,
						   &input);
		buffer_consume(keys, length);
		act(monitor, &input);
	}
}

static int wait_and_read(struct monitor *monitor, int bell)
{
	struct pollfd fds[] = {
		{ lcdmux_fd(monitor->command->lcd), POLLIN, 0 },
		{ terminal_has_input() ? STDIN_FILENO : -1, POLLIN, 0 },
		{ bell, POLLIN, 0 },
	};
	uint64_t now = clock_usec(), left = monitor->next_frame - MIN(monitor->next_frame, now);
	bool stale = monitor->frame_changed || monitor->status_changed;
	eventfd_t rings;

	(void)poll(fds, ARRAY_SIZE(fds), stale ? (int)DIV_ROUND_UP(left, USEC_PER_MSEC) : -1);
	if (fds[1].revents)
		read_keys(monitor);
	if (eventfd_read(bell, &rings) == 0)
		monitor->must_draw = monitor->must_wipe = true;
	return read_events(monitor);
}

int monitor_run(struct command *command, struct look *look)
{
	CLEANUP(monitor_finish)
	struct monitor monitor = {
		.command = command, .look = look, .must_draw = true, .frames = 1
	};

	int r = look_develop(look, &command->error);
	if (r < 0)
		return r;

	int bell = terminal_take(is_simulated(&monitor));
	if (bell < 0)
		return error_set(&command->error, bell, "cannot take the terminal: %m");

	while (r >= 0 && !monitor.quit) {
		if ((monitor.frame_changed || monitor.status_changed) &&
		    clock_usec() >= monitor.next_frame)
			refresh(&monitor);
		if (monitor.must_draw)
			r = draw(&monitor);
		if (monitor.frames == command->times)
			break;
		if (r >= 0 && !monitor.quit)
			r = wait_and_read(&monitor, bell);
	}
	/* Or the finger would stay on the glass for ever. */
	if (monitor.touching)
		(void)lcdmux_inject_touch(command->lcd, "up", monitor.finger_x, monitor.finger_y,
					  NULL);
	return r;
}
