/* Verbs that take one picture. */

#include <stdio.h>
#include <string.h>

#include "clients/lcdctl/picture/formats.h"
#include "clients/lcdctl/verbs/verbs.h"
#include "clients/lcdctl/view/portrait.h"
#include "clients/lcdctl/view/print.h"
#include "clients/lcdctl/view/terminal.h"

static int take(struct look *look, struct command *command)
{
	return command_sync(command) ?: look_describe(look, command) ?: look_capture(look, command);
}

static int draw(const struct look *look)
{
	CLEANUP(art_finish) struct art art = { 0 };
	CLEANUP(buffer_finish) struct buffer out = { 0 };
	int cols, rows;

	terminal_size(&cols, &rows);
	/* The next prompt needs a row too. */
	int r = art_draw(look, cols, rows - 1, &art);
	for (int row = 0; r >= 0 && row < art.rows; row++)
		r = print_art_row(&art, row, art.cols, &out) ?: buffer_append(&out, "\n", 1);
	if (r >= 0)
		(void)fputs(buffer_data(&out), stdout);
	return r;
}

int verb_show(struct command *command)
{
	CLEANUP(look_finish) struct look look = { 0 };

	int r = take(&look, command);
	if (r < 0)
		return r;
	if (command->flags[FLAG_JSON])
		return print_json(&look, command);
	if (!terminal_can_draw() || *(getenv("NO_COLOR") ?: ""))
		return print_plain(&look, &command->error);

	r = look_develop(&look, &command->error);
	return r >= 0 && draw(&look) < 0 ? error_no_memory(&command->error) : r;
}

static int make_png(struct command *command, struct look *look, struct buffer *out)
{
	CLEANUP(bitmap_finish) struct bitmap portrait = { 0 };
	CLEANUP(freep) void *png = NULL;
	size_t size;

	if (!command->flags[FLAG_GLASS]) {
		int r = lcdmux_get_bytes(look->screenshot, "png", &png, &size);
		r = r ?: buffer_append(out, png, size);
		return r < 0 ? error_set(&command->error, r, "cannot read the screenshot: %m") : 0;
	}

	int r = look_develop(look, &command->error);
	if (r < 0)
		return r;
	if (portrait_paint(look, &portrait) < 0)
		return error_no_memory(&command->error);
	return png_file_encode(&portrait, out, &command->error);
}

static bool promises_another_format(const char *path)
{
	static const char *const endings[] = { ".jpg", ".jpeg", ".gif", ".bmp",
					       ".pbm", ".pgm",	".ppm" };

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		if (strcasecmp(strrchr(path, '.') ?: "", endings[i]) == 0)
			return true;
	return false;
}

int verb_screenshot(struct command *command)
{
	CLEANUP(look_finish) struct look look = { 0 };
	CLEANUP(buffer_finish) struct buffer png = { 0 };
	const char *path = command->words[0];
	bool piped = command_says(command, 0, "-");

	if (piped && isatty(STDOUT_FILENO))
		return command_misuse(command, "a terminal cannot show a PNG; name a file, or try "
					       "`lcdctl show`");
	if (promises_another_format(path))
		return command_misuse(command, "a screenshot is a PNG; end its name in .png");

	int r = take(&look, command) ?: make_png(command, &look, &png);
	if (r < 0)
		return r;

	FILE *file = piped ? stdout : fopen(path, "wbe");
	bool written = file && fwrite(buffer_data(&png), buffer_size(&png), 1, file) == 1;
	if ((file && !piped && fclose(file) != 0) || !written)
		return command_fail(command, "cannot write %s: %s", path, strerror(errno));
	return 0;
}
