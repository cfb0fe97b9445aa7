/* The command line. Not getopt, since text such as -5°C must not be taken for flags. */

#include <pwd.h>
#include <string.h>

#include "clients/lcdctl/command.h"
#include "clients/liblcdmux/option_text.h"
#include "common/settings/suggest.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static const struct {
	const char *name;
	bool has_value;
} own_flags[FLAGS_IN_ALL] = {
	[FLAG_DISPLAY] = { "display", true },
	[FLAG_SOCKET] = { "socket", true },
	[FLAG_WAIT] = { "wait" },
	[FLAG_JSON] = { "json" },
	[FLAG_HELP] = { "help" },
	[FLAG_VERSION] = { "version" },
	[FLAG_LAYER] = { "layer", true },
	[FLAG_FOLLOW] = { "follow" },
	[FLAG_FEED] = { "feed" },
	[FLAG_REMOVE] = { "remove" },
	[FLAG_GLASS] = { "glass" },
	[FLAG_COUNT] = { "count", true },
	[FLAG_KEYS] = { "keys", true },
	[FLAG_CONFIG] = { "config", true },
};

struct parser {
	struct command *command;
	char **next; /* ends in NULL */
	/* The last `--blink false`, whose second word may turn out to be the text. */
	char *truth;
	const char *truth_of;
};

const char *flags_name(enum flag_id id)
{
	return own_flags[id].name;
}

int flags_find_verb(struct command *command, const char *name, const struct verb **ret)
{
	CLEANUP(suggestion_finish) struct suggestion suggestion = { .word = name };

	for (const struct verb *verb = verbs; verb->name; verb++) {
		if (strcmp(verb->name, name) == 0) {
			*ret = verb;
			return 0;
		}
	}
	for (const struct verb *verb = verbs; verb->name; verb++)
		suggestion_offer(&suggestion, verb->name);
	if (suggestion.best)
		return command_misuse(command, "there is no verb \"%s\"; did you mean %s?", name,
				      suggestion.best);
	return command_misuse(command, "there is no verb \"%s\"; there are %s", name,
			      suggestion_list(&suggestion));
}

static int refuse_flag(struct command *command, const char *name, const char *word)
{
	CLEANUP(suggestion_finish) struct suggestion suggestion = { .word = name };

	for (int id = 0; id < FLAGS_IN_ALL; id++)
		suggestion_offer(&suggestion, own_flags[id].name);
	/* Backwards, so that among equals --color wins over --col. */
	for (int id = OPTION_COUNT - 1; id >= 0; id--)
		suggestion_offer(&suggestion, option_specs[id].name);
	if (suggestion.best)
		return command_misuse(command, "there is no flag %s; did you mean --%s?", word,
				      suggestion.best);
	return command_misuse(command, "there is no flag %s; if it is text, put -- before it",
			      word);
}

static bool is_flag(const char *word)
{
	if (strncmp(word, "--", 2) != 0 || strspn(word + 2, LETTERS) == 0)
		return false;

	char end = word[2 + strspn(word + 2, LETTERS "0123456789_-")];
	return end == '\0' || end == '=';
}

static int take_value(struct parser *parser, const char *name, const char **value)
{
	if (!*value && *parser->next)
		*value = *parser->next++;
	return *value ? 0 : command_misuse(parser->command, "--%s needs a value", name);
}

static int parse_own(struct parser *parser, int id, const char *value)
{
	const char *name = own_flags[id].name;

	if (!own_flags[id].has_value && value)
		return command_misuse(parser->command, "--%s takes no value", name);

	int r = own_flags[id].has_value ? take_value(parser, name, &value) : 0;
	parser->command->flags[id] = value ?: "";
	return r;
}

static int set_option(struct command *command, const char *name, const char *value)
{
	struct error why;

	if (option_text_set(command->options, name, value, &why) < 0)
		return command_misuse(command, "--%s", why.text);
	return 0;
}

/* `lcdctl layers` prints users by name. */
static int set_user(struct command *command, const char *name)
{
	const struct passwd *user = getpwnam(name);

	if (!user)
		return command_misuse(command, "--user takes a user's name or number, not \"%s\"",
				      name);
	if (json_object_set_new(command->options, "user", json_integer(user->pw_uid)) < 0)
		return error_no_memory(&command->error);
	return 0;
}

static int parse_option(struct parser *parser, const struct option_spec *spec, const char *value)
{
	const char *next = *parser->next ?: "";

	if (spec->type != OPTION_TYPE_BOOL) {
		int r = take_value(parser, spec->name, &value);
		if (r < 0)
			return r;
		if (spec == &option_specs[OPTION_USER] && value[strspn(value, "0123456789")])
			return set_user(parser->command, value);
	} else if (!value && (strcmp(next, "true") == 0 || strcmp(next, "false") == 0)) {
		value = parser->truth = *parser->next++;
		parser->truth_of = spec->name;
	}
	return set_option(parser->command, spec->name, value ?: "true");
}

static int parse_flag(struct parser *parser, const char *word)
{
	const char *equals = strchr(word, '='), *value = equals ? equals + 1 : NULL;
	char name[64] = "";

	for (size_t i = 0; i < sizeof(name) - 1 && word[2 + i] && word[2 + i] != '='; i++)
		name[i] = word[2 + i] == '-' ? '_' : word[2 + i];

	for (int id = 0; id < FLAGS_IN_ALL; id++)
		if (strcmp(own_flags[id].name, name) == 0)
			return parse_own(parser, id, value);

	int id = option_find(name);
	if (id >= 0)
		return parse_option(parser, &option_specs[id], value);

	id = strncmp(name, "no_", 3) == 0 && !value ? option_find(name + 3) : -1;
	if (id >= 0 && option_specs[id].type == OPTION_TYPE_BOOL)
		return set_option(parser->command, name + 3, "false");
	return refuse_flag(parser->command, name, word);
}

static int parse_word(struct parser *parser, char *word, bool *flags_ended)
{
	struct command *command = parser->command;

	if (!*flags_ended && strcmp(word, "--") == 0) {
		*flags_ended = true;
		return 0;
	}
	if (!*flags_ended && strcmp(word, "-h") == 0)
		return parse_own(parser, FLAG_HELP, NULL);
	if (!*flags_ended && is_flag(word))
		return parse_flag(parser, word);
	if (!command->verb)
		return flags_find_verb(command, word, &command->verb);
	if (command->count == 0)
		command->literal = *flags_ended;
	command->words[command->count++] = word;
	return 0;
}

static int parse_count(struct command *command)
{
	const char *text = command->flags[FLAG_COUNT];
	char *end;

	if (!text)
		return 0;
	command->times = strtol(text, &end, 10);
	if (*end || command->times < 1)
		return command_misuse(command, "--count takes a number from 1 up, not \"%s\"",
				      text);
	return 0;
}

static int check(struct command *command)
{
	const struct verb *verb = command->verb;

	for (int id = 0; id < FLAGS_IN_ALL; id++)
		if (command->flags[id] && !((verb->flags | FLAGS_GLOBAL) >> id & 1))
			return command_misuse(command, "%s does not take --%s", verb->name,
					      own_flags[id].name);
	for (int id = 0; id < OPTION_COUNT; id++)
		if (command_option(command, id) && !((verb->options | OPTION(APP)) >> id & 1))
			return command_misuse(command, "%s does not take --%s", verb->name,
					      option_specs[id].name);
	if (command->count < verb->least)
		return command_misuse(command, "%s needs %s", verb->name, verb->arguments);
	if (command->count > verb->most)
		return command_misuse(command, "\"%s\" is one word too many for `%s%s%s`",
				      command->words[verb->most], verb->name,
				      *verb->arguments ? " " : "", verb->arguments);
	return parse_count(command);
}

int flags_parse(struct command *command, int argc, char **argv)
{
	struct parser parser = { .command = command, .next = argv + (argc > 0) };
	bool flags_ended = false;

	command->words = argv;
	while (*parser.next) {
		int r = parse_word(&parser, *parser.next++, &flags_ended);
		if (r < 0)
			return r;
	}
	if (command->flags[FLAG_HELP] || command->flags[FLAG_VERSION])
		return 0;
	if (!command->verb)
		return command_misuse(command, "say what to do, as in `lcdctl text Hello`");

	bool takes_text = strstr(command->verb->arguments, "TEXT") && !command->flags[FLAG_FOLLOW];
	if (parser.truth && takes_text && command->count == 0) {
		command->words[command->count++] = parser.truth;
		if (set_option(command, parser.truth_of, "true") < 0)
			return WRONG_USAGE;
	}
	return check(command);
}
