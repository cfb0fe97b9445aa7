#include <stdio.h>
#include <string.h>

#include "clients/lcdctl/verbs/verbs.h"
#include "clients/lcdctl/view/monitor.h"
#include "clients/lcdctl/view/print.h"
#include "clients/lcdctl/view/terminal.h"

static int print_frame(struct command *command, struct look *look, bool first)
{
	if (command->flags[FLAG_JSON])
		return print_json(look, command);
	if (!first)
		putchar('\n');
	return print_plain(look, &command->error);
}

/* Returns 1 once look holds a picture that differs from the one it had, or 0 if nobody reads. */
static int await_frame(struct command *command, struct look *look)
{
	CLEANUP(freep) char *before = lcdmux_to_json(look->screenshot);
	const struct lcdmux_value *event;
	int r;

	while ((r = command_next_event(command, &event)) > 0) {
		bool back = lcdmux_is(event, "type", "reconnected");

		if (!back && !lcdmux_is(event, "type", "frame") &&
		    !lcdmux_is(event, "type", "lost"))
			continue;
		r = back ? look_describe(look, command) : 0;
		r = r ?: look_capture(look, command);
		if (lcdmux_is_away(r))
			continue;
		if (r < 0)
			return r;

		CLEANUP(freep) char *now = lcdmux_to_json(look->screenshot);
		if (!before || !now || strcmp(before, now) != 0)
			return 1;
	}
	return r;
}

static int print_frames(struct command *command, struct look *look)
{
	for (long printed = 0;;) {
		int r = print_frame(command, look, printed == 0);
		if (r < 0 || fflush(stdout) != 0 || ++printed == command->times)
			return r;
		r = await_frame(command, look);
		if (r <= 0)
			return r;
	}
}

int verb_watch(struct command *command)
{
	CLEANUP(look_finish) struct look look = { 0 };

	/* Without a name, a Watch would be of all displays. */
	int r = look_describe(&look, command);
	if (r < 0)
		return r;
	r = lcdmux_use_display(command->lcd, lcdmux_get_string(look.display, "name"));
	r = command_check(command, r ?: lcdmux_watch(command->lcd, "frames"));
	r = r ?: look_capture(&look, command);
	if (r < 0)
		return r;
	return terminal_can_draw() && !command->flags[FLAG_JSON] ? monitor_run(command, &look)
								 : print_frames(command, &look);
}
