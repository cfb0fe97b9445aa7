/*
 * Shows targets, and works out touch_matrix from the touches. It uses the sensor's own positions,
 * so the matrix in effect has no say, even one that pushes every touch off the glass.
 */

#include <stdio.h>

#include "clients/lcdctl/calibration.h"
#include "clients/lcdctl/output.h"
#include "clients/lcdctl/verbs/verbs.h"
#include "clients/lcdctl/view/look.h"
#include "common/color.h"
#include "common/orientation.h"

#define CALIBRATE_APP "lcdctl-calibrate"
/* Of the glass. A finger misses by less; a touch in the wrong place by more. */
#define MISS_MOST 0.05

enum { TARGETS = 5, EIGHTHS = 8 };

static const int places[TARGETS][2] = { { 1, 1 }, { 7, 1 }, { 7, 7 }, { 1, 7 }, { 4, 4 } };

static int show_target(struct command *command, const struct look *look, int x, int y)
{
	CLEANUP(bitmap_finish) struct bitmap card = { 0 };
	int arm = MAX(MIN(look->width, look->height) / 12, 4);

	if (bitmap_init(&card, look->width, look->height) < 0)
		return error_no_memory(&command->error);
	for (int row = 0; row < look->height; row++) {
		for (int column = 0; column < look->width; column++) {
			int near = MIN(abs(column - x), abs(row - y));
			int far = MAX(abs(column - x), abs(row - y));
			bool drawn = (near == 0 && far <= arm) || far == arm / 2;

			bitmap_put(&card, column, row, drawn ? COLOR_WHITE : COLOR_BLACK);
		}
	}
	return command_check(command,
			     lcdmux_set_image(command->lcd, "target", card.rgba, bitmap_size(&card),
					      "x=0 y=0 z=%d touch=receive "
					      "lifetime=connection format=rgba "
					      "source_width=%d source_height=%d",
					      INT32_MAX, look->width, look->height));
}

/* The mean of where the first finger was, from going down to lifting. */
static int read_touch(struct command *command, const struct look *look, double sensor[2])
{
	const char *display = lcdmux_get_string(look->display, "name");
	const struct lcdmux_value *event;
	double sum[2] = { 0 };
	int count = 0, r;

	while ((r = command_next_event(command, &event)) > 0) {
		bool up = lcdmux_is(event, "type", "up");

		if (!lcdmux_is(event, "display", display) || !lcdmux_get(event, "sensor_x") ||
		    lcdmux_get_int(event, "contact", 0) != 0)
			continue;
		if (lcdmux_is(event, "type", "down"))
			sum[0] = sum[1] = count = 0;
		sum[0] += lcdmux_get_double(event, "sensor_x", 0);
		sum[1] += lcdmux_get_double(event, "sensor_y", 0);
		count++;
		if (up) {
			sensor[0] = sum[0] / count;
			sensor[1] = sum[1] / count;
			return 0;
		}
	}
	return r < 0 ? r : command_fail(command, "nobody reads the result any more");
}

static void locate_on_panel(const struct look *look, int x, int y, double panel[2])
{
	int turns = (int)(lcdmux_get_int(look->display, "rotate", 0) / 90 & 3);
	struct orientation orientation = {
		.turns = turns,
		.mirror = lcdmux_is(look->display, "mirror", "x")   ? MIRROR_X
			  : lcdmux_is(look->display, "mirror", "y") ? MIRROR_Y
								    : MIRROR_NO,
		.width = turns % 2 ? look->height : look->width,
		.height = turns % 2 ? look->width : look->height,
	};

	orientation_to_panel(&orientation, &x, &y);
	panel[0] = (x + 0.5) / orientation.width;
	panel[1] = (y + 0.5) / orientation.height;
}

static int collect(struct command *command, const struct look *look,
		   struct calibration_point points[TARGETS])
{
	int r = command_check(command, lcdmux_watch(command->lcd, NULL));

	for (int i = 0; i < TARGETS && r >= 0; i++) {
		int x = places[i][0] * look->width / EIGHTHS;
		int y = places[i][1] * look->height / EIGHTHS;

		r = show_target(command, look, x, y);
		if (r < 0)
			break;
		command_warn("touch the middle of cross %d of %d, at %d,%d", i + 1, TARGETS, x, y);
		locate_on_panel(look, x, y, points[i].panel);
		r = read_touch(command, look, points[i].sensor);
	}
	return r;
}

/* Without the locale's decimal sign, and without -0. */
static void print_number(double number)
{
	long units = (long)(number * 10000 + (number < 0 ? -0.5 : 0.5));

	printf(" %s%ld.%04ld", units < 0 ? "-" : "", labs(units) / 10000, labs(units) % 10000);
}

static int report(struct command *command, const struct calibration_point points[TARGETS])
{
	double m[6];
	bool fits = calibration_solve(points, TARGETS, m);

	for (int i = 0; i < TARGETS && fits; i++)
		fits = calibration_miss(&points[i], m) <= MISS_MOST;
	if (!fits)
		return command_fail(command,
				    "the touches do not fit the crosses; try again, with a "
				    "stylus if you have one");

	if (command->flags[FLAG_JSON])
		return output_json(command, json_pack("{s[ffffff]}", "touch_matrix", m[0], m[1],
						      m[2], m[3], m[4], m[5]));

	command_warn("put this line in the display's section of the config, and reload lcdmuxd:");
	output_text("touch_matrix =");
	for (size_t i = 0; i < ARRAY_SIZE(m); i++)
		print_number(m[i]);
	putchar('\n');
	return 0;
}

int verb_calibrate(struct command *command)
{
	CLEANUP(look_finish) struct look look = { 0 };
	struct calibration_point points[TARGETS];

	int r = command_check(command, lcdmux_use_app(command->lcd, CALIBRATE_APP));
	if (r >= 0)
		r = look_describe(&look, command);
	if (r < 0)
		return r;
	if (look.kind == LOOK_CHARACTER)
		return command_fail(command, "character glass cannot show the crosses");
	if (!lcdmux_get_bool(look.display, "touch"))
		return command_fail(command, "this display has no touch sensor; give it one with "
					     "the config key touch");
	if (lcdmux_get_string(look.display, "input_cause"))
		command_warn("%s", lcdmux_get_string(look.display, "input_cause"));

	r = collect(command, &look, points);
	return r < 0 ? r : report(command, points);
}
