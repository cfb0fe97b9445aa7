#include <stdio.h>

#include "clients/lcdctl/verbs/verbs.h"

static const char *const flag_help[FLAGS_IN_ALL][2] = {
	[FLAG_DISPLAY] = { "NAME", "the display; default the first" },
	[FLAG_SOCKET] = { "PATH",
			  "the daemon's socket; default $LCDMUX_SOCKET, else the system's" },
	[FLAG_WAIT] = { "", "return only once the module has been sent the change" },
	[FLAG_JSON] = { "", "print JSON" },
	[FLAG_HELP] = { "", "print help; after a verb, that verb's" },
	[FLAG_VERSION] = { "", "print the version" },
	[FLAG_LAYER] = { "NAME", "the layer; default one named after its place, such as row1" },
	[FLAG_FOLLOW] = { "", "update on each line of standard input, until it ends" },
	[FLAG_FEED] = { "", "add the values to those that the graph has" },
	[FLAG_REMOVE] = { "", "remove it" },
	[FLAG_GLASS] = { "", "draw it as the module looks" },
	[FLAG_COUNT] = { "N", "exit after printing this many" },
	[FLAG_KEYS] = { "KEY,...", "claim these keys, whatever page is shown" },
	[FLAG_CONFIG] = { "FILE", "the config to check; default the system's" },
};

static const char *const option_help[OPTION_COUNT] = {
	[OPTION_APP] = "whose layers and input; default $LCDMUX_APP, else none",
	[OPTION_ROW] = "top, in cells from 0",
	[OPTION_COL] = "left, in cells from 0",
	[OPTION_ROWS] = "height in cells",
	[OPTION_COLS] = "width in cells",
	[OPTION_X] = "left, in pixels",
	[OPTION_Y] = "top, in pixels",
	[OPTION_WIDTH] = "width in pixels",
	[OPTION_HEIGHT] = "height in pixels",
	[OPTION_Z] = "higher covers lower",
	[OPTION_PAGE] = "only while this page is shown",
	[OPTION_TTL] = "until it goes: 5, 500ms, 2min",
	[OPTION_LIFETIME] = "connection: lcdctl stays, and it goes with lcdctl",
	[OPTION_VISIBLE] = "default true",
	[OPTION_OPACITY] = "0 to 1, or 50%",
	[OPTION_COLOR] = "'#ff8000', or a name such as red",
	[OPTION_BACKGROUND] = "fills the box",
	[OPTION_FONT] = "one that `lcdctl status` lists",
	[OPTION_FONT_SIZE] = "in pixels",
	[OPTION_ALIGN] = "across its box",
	[OPTION_VALIGN] = "down its box",
	[OPTION_BLINK] = "default false",
	[OPTION_OVERFLOW] = "for text that is wider than its box",
	[OPTION_SPEED] = "of scrolling, in cells a second",
	[OPTION_TOUCH] = "what a touch on it does",
	[OPTION_FIT] = "how an image meets its box",
	[OPTION_DITHER] = "an image's greys, on mono glass; default true",
	[OPTION_DIRECTION] = "the way a bar grows",
	[OPTION_MIN] = "the low end of a bar or graph",
	[OPTION_MAX] = "the high end",
	[OPTION_FORMAT] = "for raw pixels",
	[OPTION_SOURCE_WIDTH] = "of raw pixels",
	[OPTION_SOURCE_HEIGHT] = "of raw pixels",
	[OPTION_SHAPE] = "of the cursor",
	[OPTION_FALLBACK] = "the character to show when no slot is free",
	[OPTION_PRIORITY] = "only pages of the highest are shown",
	[OPTION_DURATION] = "of its turn; 0 waits for a key",
	[OPTION_USER] = "another user's, by number (root only)",
	[OPTION_ALL] = "every app's; for root, every user's",
	[OPTION_FRAMES] = "also each change of the picture",
	[OPTION_CONTACT] = "which finger, from 0",
	[OPTION_RAW] = "the panel's own coordinates, before rotation",
	[OPTION_ACTION] = "default press, which is down and up",
};

static void print_explained(int printed, const char *explanation)
{
	enum { COLUMN = 26 };

	if (printed >= COLUMN - 1) {
		putchar('\n');
		printed = 0;
	}
	printf("%*s%s\n", COLUMN - printed, "", explanation ?: "");
}

static void print_option(int id)
{
	static const char *const values[] = {
		[OPTION_TYPE_BOOL] = "",	[OPTION_TYPE_INT] = " N",
		[OPTION_TYPE_FLOAT] = " N",	[OPTION_TYPE_NAME] = " NAME",
		[OPTION_TYPE_COLOR] = " COLOR", [OPTION_TYPE_CHOICE] = "",
	};
	const struct option_spec *spec = &option_specs[id];
	int printed = printf("  --%s%s%s", spec->type == OPTION_TYPE_BOOL ? "[no-]" : "",
			     spec->name, values[spec->type]);

	for (const char *const *choice = spec->choices; choice && *choice; choice++)
		printed += printf("%c%s", choice == spec->choices ? ' ' : '|', *choice);
	print_explained(printed, option_help[id]);
}

static void print_flags(const char *heading, unsigned flags, uint64_t options)
{
	if (flags || options)
		printf("\n%s:\n", heading);
	for (int id = 0; id < FLAGS_IN_ALL; id++)
		if (flags >> id & 1)
			print_explained(printf("  --%s %s", flags_name(id), flag_help[id][0]),
					flag_help[id][1]);
	for (int id = 0; id < OPTION_COUNT; id++)
		if (options >> id & 1)
			print_option(id);
}

void help_print(const struct verb *verb)
{
	if (verb) {
		printf("Usage: lcdctl %s [FLAG...] %s\n\n%s.\n\n%s", verb->name, verb->arguments,
		       verb->summary, verb->help);
		print_flags("Flags", verb->flags, verb->options);
		puts("\n`lcdctl help` has the flags that every verb takes.");
		return;
	}

	puts("Usage: lcdctl VERB [FLAG...] [ARGUMENT...]\n\n"
	     "Puts layers on the displays of lcdmuxd, and shows what is on them.\n\n"
	     "  lcdctl text --row 0 \"CPU 47°C\"\n"
	     "  uptime -p | lcdctl text --row 1\n"
	     "  lcdctl watch\n\nVerbs:");
	for (verb = verbs; verb->name; verb++)
		print_explained(printf("  %s %s", verb->name, verb->arguments), verb->summary);
	print_flags("Flags of every verb, before or after it", FLAGS_GLOBAL, OPTION(APP));
	puts("\n`lcdctl help VERB` has a verb's flags and examples. Exit status: 0, 1 on failure,\n"
	     "2 on wrong usage.");
}

int verb_help(struct command *command)
{
	const struct verb *verb = NULL;

	int r = command->count ? flags_find_verb(command, command->words[0], &verb) : 0;
	if (r == 0)
		help_print(verb);
	return r;
}
