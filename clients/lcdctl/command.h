#pragma once

/* One run of lcdctl: what the user typed, and the calls that it leads to. */

#include <jansson.h>

#include "clients/liblcdmux/lcdmux.h"
#include "common/buffer.h"
#include "common/error.h"
#include "protocol/options.h"

/* A failure that is the command line's: lcdctl exits with 2. No call gives this errno. */
enum { WRONG_USAGE = -EDOM };

/* lcdctl's own flags. The rest are the API's options. */
enum flag_id {
	FLAG_DISPLAY,
	FLAG_SOCKET,
	FLAG_WAIT,
	FLAG_JSON,
	FLAG_HELP,
	FLAG_VERSION,
	FLAG_LAYER,
	FLAG_FOLLOW,
	FLAG_FEED,
	FLAG_REMOVE,
	FLAG_GLASS,
	FLAG_COUNT,
	FLAG_KEYS,
	FLAG_CONFIG,
	FLAGS_IN_ALL,
};

#define FLAG(name) (1U << FLAG_##name)
#define FLAGS_GLOBAL (2 * FLAG(VERSION) - 1)

/* The options that a layer is named after, when --layer does not name it. */
#define OPTIONS_PLACE (OPTION(ROW) | OPTION(COL) | OPTION(X) | OPTION(Y) | OPTION(Z) | OPTION(PAGE))

struct command;

struct verb {
	const char *name;
	int (*run)(struct command *command);
	const char *arguments, *summary;
	int least, most; /* words after the verb */
	unsigned flags;
	uint64_t options;
	const char *help; /* examples are the lines that start with "  " */
};

/* Ends in a NULL name. */
extern const struct verb verbs[];

struct command {
	const struct verb *verb;
	char **words;
	int count;
	bool literal;			 /* the words came after --, so none of them is special */
	const char *flags[FLAGS_IN_ALL]; /* NULL when not given; "" for a switch */
	json_t *options;
	long times; /* --count, or 0 */

	struct lcdmux *lcd;
	struct error error;
};

#define command_fail(command, ...) error_set(&(command)->error, LCDMUX_FAILED, __VA_ARGS__)
#define command_misuse(command, ...) error_set(&(command)->error, WRONG_USAGE, __VA_ARGS__)

DEFINE_CLEANUP(struct lcdmux_value *, lcdmux_value_free)
#define AUTO_VALUE CLEANUP(lcdmux_value_freep) struct lcdmux_value

/* flags.c. Keeps pointers into argv, and reorders it. */
int flags_parse(struct command *command, int argc, char **argv);
const char *flags_name(enum flag_id id);
int flags_find_verb(struct command *command, const char *name, const struct verb **ret);

/* help.c */
void help_print(const struct verb *verb);

/* command.c */

int command_open(struct command *command);
void command_finish(struct command *command);

/* Whether the word is there, and is this keyword. */
bool command_says(const struct command *command, int index, const char *keyword);

json_t *command_option(const struct command *command, enum option_id id);

const char *command_app(const struct command *command);

/* A new string: --layer, or else a name for the place. in_pixels decides when none is given. */
json_t *command_layer(const struct command *command, bool in_pixels);

/* Passes on a result of the library, with its sentence. */
int command_check(struct command *command, int r);

/* For verbs that print a config: whether it could have a display of that name. */
int command_check_display_name(struct command *command, const char *name);

/* Calls with the command's options. Takes the reference to parameters. ret may be NULL. */
int command_call(struct command *command, const char *method, json_t *parameters,
		 struct lcdmux_value **ret);

/* The same for a layer, named by --layer or its place. field and its content may be NULL. */
int command_set(struct command *command, const char *method, const char *field, json_t *content);

/* Does what --wait asks for. */
int command_sync(struct command *command);

/* Gives the list for the caller to free, and the command's display within it. */
int command_display(struct command *command, struct lcdmux_value **ret_list,
		    const struct lcdmux_value **ret);

/*
 * Waits for the daemon's next event, and tells the user when the daemon goes and comes. Returns 0
 * once nobody reads standard output any more.
 */
int command_next_event(struct command *command, const struct lcdmux_value **ret);
void command_report_presence(const struct lcdmux_value *event);

void command_warn(const char *format, ...) PRINTF_LIKE(1, 2);
