/* The options of menu items. */

#include "clients/lcdproc/commands/commands.h"

enum syntax { BOOLEAN, CHECK, NUMBER, LENGTH, TEXT, RESULT, PREVIOUS, NEXT };

#define OF(type) (1U << ITEM_##type)
#define ALL (~0U)
#define FIELD(name) offsetof(struct item, name)

static const struct option {
	const char *name;
	unsigned types;
	enum syntax syntax;
	size_t field;
} options[] = {
	{ "-text", ALL, TEXT, FIELD(text) },
	{ "-is_hidden", ALL, BOOLEAN, FIELD(hidden) },
	{ "-prev", ALL, PREVIOUS },
	{ "-next", ALL, NEXT },
	{ "-menu_result", OF(ACTION), RESULT },
	{ "-value", OF(CHECKBOX), CHECK, FIELD(value) },
	{ "-value", OF(RING), LENGTH, FIELD(value) },
	{ "-value", OF(SLIDER) | OF(NUMERIC), NUMBER, FIELD(value) },
	{ "-value", OF(ALPHA) | OF(IP), TEXT, FIELD(string) },
	{ "-allow_gray", OF(CHECKBOX), BOOLEAN, FIELD(allow_gray) },
	{ "-strings", OF(RING), TEXT, FIELD(string) },
	{ "-minvalue", OF(SLIDER) | OF(NUMERIC), NUMBER, FIELD(min) },
	{ "-maxvalue", OF(SLIDER) | OF(NUMERIC), NUMBER, FIELD(max) },
	{ "-stepsize", OF(SLIDER), NUMBER, FIELD(step) },
	{ "-mintext", OF(SLIDER), TEXT, FIELD(min_text) },
	{ "-maxtext", OF(SLIDER), TEXT, FIELD(max_text) },
	{ "-minlength", OF(ALPHA), LENGTH, FIELD(min) },
	{ "-maxlength", OF(ALPHA), LENGTH, FIELD(max) },
	{ "-password_char", OF(ALPHA), TEXT, FIELD(mask) },
	{ "-allow_caps", OF(ALPHA), BOOLEAN, FIELD(allow_caps) },
	{ "-allow_noncaps", OF(ALPHA), BOOLEAN, FIELD(allow_noncaps) },
	{ "-allow_numbers", OF(ALPHA), BOOLEAN, FIELD(allow_numbers) },
	{ "-allowed_extra", OF(ALPHA), TEXT, FIELD(extra) },
	{ "-v6", OF(IP), BOOLEAN, FIELD(v6) },
};

void item_options_link(struct item *item, const char *id, bool forward)
{
	static const char *const ways[] = { "_none_", "_close_", "_quit_", NULL };
	struct client *client = item->client;
	struct item *target = item_find(client->menu, id);
	int way = word_choice(id, ways);

	if (way < 0 && !target)
		client_refuse(client, "Cannot find %s '%s' for item '%s'",
			      forward ? "successor" : "predecessor", id, item->id);
	else if (forward && item->type == ITEM_MENU)
		client_refuse(client, "Cannot set successor of '%s': wrong type 'menu'", item->id);
	else
		*(forward ? &item->next : &item->previous) =
			way < 0 ? (struct way){ WAY_ITEM, target } : (struct way){ WAY_STAY + way };
}

/* Returns what is wrong with the value, unless that has been said; else NULL. */
static const char *set(struct item *item, const struct option *option, const char *value)
{
	static const char *const choices[][4] = {
		[BOOLEAN] = { "false", "true" },
		[CHECK] = { "off", "on", "gray" },
		[RESULT] = { "none", "close", "quit" },
	};
	void *field = (char *)item + option->field;
	int number = 0;

	switch (option->syntax) {
	case TEXT:
		(void)client_set_text(item->client, field, value);
		return NULL;
	case PREVIOUS:
	case NEXT:
		item_options_link(item, value, option->syntax == NEXT);
		return NULL;
	case NUMBER:
	case LENGTH:
		if (!word_number(value, &number))
			return "Could not interpret value";
		if (number < 0 && option->syntax == LENGTH)
			return "Value out of range";
		break;
	default:
		number = word_choice(value, choices[option->syntax]);
		if (number < 0)
			return "Could not interpret value";
	}

	if (option->syntax == RESULT)
		item->next = (struct way){ WAY_STAY + number };
	else if (option->syntax == BOOLEAN)
		*(bool *)field = number;
	else
		*(int *)field = number;
	return NULL;
}

/* Refuses by itself when it returns NULL. */
static const struct option *find(const struct item *item, const char *name)
{
	const char *fault = *name == '-' ? "Unknown option" : "Found non-option";

	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		if (!word_is(name, options[i].name))
			continue;
		if (options[i].types & 1U << item->type)
			return &options[i];
		fault = "Option not valid for menuitem type";
	}
	client_refuse(item->client, "%s: \"%.40s\"", fault, name);
	return NULL;
}

void item_options_apply(struct item *item, const char *const *args)
{
	while (*args) {
		const struct option *option = find(item, *args++);
		if (!option)
			continue;

		const char *fault = *args ? set(item, option, *args) : "Missing value";
		if (fault)
			client_refuse(item->client, "%s at option: \"%s\"", fault, option->name);

		/* LCDd reads a bad result once more, as an option, and so has one more reply. */
		if (*args && !(fault && option->syntax == RESULT))
			args++;
	}
	navigator_refresh(&item->client->server->navigator, item);
}
