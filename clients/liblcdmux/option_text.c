#include "clients/liblcdmux/option_text.h"

#include <math.h>
#include <string.h>

#include "common/buffer.h"
#include "common/color.h"
#include "common/number.h"
#include "protocol/errors.h"
#include "protocol/options.h"

#define SPACES " \t\r\n"
#define refuse(error, name, ...) error_about(error, ERROR_INVALID_PARAMETER, name, __VA_ARGS__)

struct unit {
	const char *name;
	double factor;
};

static const struct unit times[] = { { "ms", 0.001 }, { "s", 1 },     { "m", 60 }, { "min", 60 },
				     { "h", 3600 },   { "d", 86400 }, { NULL } };
static const struct unit shares[] = { { "%", 0.01 }, { NULL } };

static int put(json_t *options, const char *name, json_t *value, struct error *error)
{
	if (json_object_set_new(options, name, value) < 0)
		return refuse(error, name, "%s takes UTF-8 text or a finite number", name);
	return 0;
}

static int set_number(json_t *options, const char *name, double number, struct error *error)
{
	int id = option_find(name);
	bool whole = fabs(number) < 1e18 && number == (double)(json_int_t)number;

	/* A newer daemon may know it. */
	if (id < 0)
		return put(options, name,
			   whole ? json_integer((json_int_t)number) : json_real(number), error);

	const struct option_spec *spec = &option_specs[id];
	if (spec->type == OPTION_TYPE_BOOL)
		return put(options, name, json_boolean(number != 0), error);
	if (spec->type != OPTION_TYPE_INT && spec->type != OPTION_TYPE_FLOAT)
		return refuse(error, name, "%s takes text, not a number", name);
	if (!(number >= spec->least && number <= spec->most))
		return refuse(error, name, "%s runs from %.10g to %.10g, so not to %.10g", name,
			      spec->least, spec->most, number);
	if (spec->type == OPTION_TYPE_FLOAT)
		return put(options, name, json_real(number), error);
	if (!whole)
		return refuse(error, name, "%s takes a whole number, not %g", name, number);
	return put(options, name, json_integer((json_int_t)number), error);
}

static int set_amount(json_t *options, int id, const char *text, struct error *error)
{
	const char *name = option_specs[id].name;
	bool time = id == OPTION_TTL || id == OPTION_DURATION;
	const struct unit *unit = time ? times : id == OPTION_OPACITY ? shares : NULL;
	double number;

	const char *rest = number_scan(text + strspn(text, SPACES), &number);
	if (rest)
		rest += strspn(rest, SPACES);
	if (rest && !*rest)
		return set_number(options, name, number, error);
	for (; rest && unit && unit->name; unit++)
		if (strcasecmp(rest, unit->name) == 0)
			return set_number(options, name, number * unit->factor, error);
	return refuse(error, name, "%s takes %s, not \"%s\"", name,
		      time ? "a time such as 5, 500ms or 2min" : "a number", text);
}

static int set_bool(json_t *options, const char *name, const char *text, struct error *error)
{
	static const char *const words[] = { "false", "true", "no", "yes", "off", "on", "0", "1" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (strcasecmp(text, words[i]) == 0)
			return put(options, name, json_boolean(i % 2), error);
	return refuse(error, name, "%s takes true or false, not \"%s\"", name, text);
}

static int set_choice(json_t *options, const struct option_spec *spec, const char *text,
		      struct error *error)
{
	CLEANUP(buffer_finish) struct buffer all = { 0 };

	for (const char *const *choice = spec->choices; *choice; choice++)
		if (strcasecmp(text, *choice) == 0)
			return put(options, spec->name, json_string(*choice), error);

	if (buffer_join(&all, spec->choices, " or ") < 0)
		return error_no_memory(error);
	return refuse(error, spec->name, "%s takes %s, not \"%s\"", spec->name, buffer_data(&all),
		      text);
}

int option_text_set(json_t *options, const char *name, const char *text, struct error *error)
{
	int id = option_find(name);
	uint32_t color;

	if (id < 0)
		return put(options, name,
			   json_loads(text, JSON_DECODE_ANY, NULL) ?: json_string(text), error);

	switch (option_specs[id].type) {
	case OPTION_TYPE_BOOL:
		return set_bool(options, name, text, error);
	case OPTION_TYPE_INT:
	case OPTION_TYPE_FLOAT:
		return set_amount(options, id, text, error);
	case OPTION_TYPE_CHOICE:
		return set_choice(options, &option_specs[id], text, error);
	case OPTION_TYPE_COLOR:
		if (color_parse(text, &color) < 0)
			return refuse(error, name, "%s takes %s, not \"%s\"", name, COLOR_HINT,
				      text);
		break;
	case OPTION_TYPE_NAME:
		break;
	}
	return put(options, name, json_string(text), error);
}

static int set_argument(json_t *options, const char *name, const char *conversion,
			va_list *arguments, struct error *error)
{
	double number;

	if (strcmp(conversion, "%s") == 0) {
		const char *text = va_arg(*arguments, const char *);
		return text ? option_text_set(options, name, text, error) : 0;
	}
	/* NOLINTBEGIN(bugprone-branch-clone): the check does not see va_arg's type. */
	if (strcmp(conversion, "%d") == 0)
		number = va_arg(*arguments, int);
	else if (strcmp(conversion, "%u") == 0)
		number = va_arg(*arguments, unsigned);
	else if (strcmp(conversion, "%ld") == 0)
		number = (double)va_arg(*arguments, long);
	else if (strcmp(conversion, "%lu") == 0)
		number = (double)va_arg(*arguments, unsigned long);
	else if (strcmp(conversion, "%zu") == 0)
		number = (double)va_arg(*arguments, size_t);
	else if (strcmp(conversion, "%f") == 0 || strcmp(conversion, "%g") == 0)
		number = va_arg(*arguments, double);
	else
		return refuse(error, name, "%s=%s: use %%s, %%d, %%u, %%ld, %%lu, %%zu, %%f or %%g",
			      name, conversion);
	/* NOLINTEND(bugprone-branch-clone) */
	return set_number(options, name, number, error);
}

/* Ends the word at *cursor in place, without its quotes, and moves on. NULL if a quote is open. */
static char *cut_word(char **cursor)
{
	char *word = *cursor, *in = word, *out = word;
	bool quoted = false;

	for (; *in && (quoted || !strchr(SPACES, *in)); in++) {
		if (*in == '"') {
			quoted = !quoted;
			continue;
		}
		in += quoted && in[0] == '\\' && in[1];
		*out++ = *in;
	}
	*cursor = in + strspn(in, SPACES);
	*out = '\0';
	return quoted ? NULL : word;
}

/* Without arguments, a per cent sign is only itself. */
static int parse(json_t *options, const char *words, va_list *arguments, struct error *error)
{
	CLEANUP(freep) char *copy = strdup(words ?: "");
	int r = 0;

	if (!copy)
		return error_no_memory(error);
	for (char *cursor = copy + strspn(copy, SPACES); *cursor && r >= 0;) {
		char *name = cut_word(&cursor);
		if (!name)
			return refuse(error, "options", "a quote is not closed in: %s", words);

		char *value = strchr(name, '=');
		if (value)
			*value++ = '\0';
		if (arguments && !value && strcmp(name, "%s") == 0)
			r = parse(options, va_arg(*arguments, const char *), NULL, error);
		else if (arguments && value && value[0] == '%')
			r = set_argument(options, name, value, arguments, error);
		else if (arguments && (strchr(name, '%') || (value && strchr(value, '%'))))
			r = refuse(error, name, "a conversion must be a whole value in: %s", words);
		else
			r = option_text_set(options, name, value ?: "true", error);
	}
	return r;
}

int option_text_parse(json_t *options, const char *words, va_list arguments, struct error *error)
{
	va_list copy;

	va_copy(copy, arguments);
	int r = parse(options, words, &copy, error);
	va_end(copy);
	return r;
}
