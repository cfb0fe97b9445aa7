/* Where a value ends and its comment begins, and how to write a value so that it reads back. */

#include <string.h>

#include "common/color.h"
#include "common/settings/internal.h"

/* Each opening quote, then what may close it. Word processors pair the curly ones freely. */
static const char *const quotes[][3] = {
	{ "\"", "\"" },	   { "'", "'" },      { "“", "”", "\"" }, { "”", "”" },
	{ "„", "“", "”" }, { "‘", "’", "'" }, { "«", "»" },
};

char *trim_spaces(char *text)
{
	text += strspn(text, " ");
	for (char *end = strchr(text, '\0'); end > text && end[-1] == ' ';)
		*--end = '\0';
	return text;
}

char *lower_case(char *text)
{
	for (char *at = text; *at; at++) {
		if (*at >= 'A' && *at <= 'Z')
			*at += 'a' - 'A';
	}
	return text;
}

static size_t prefix_length(const char *text, const char *prefix)
{
	return prefix && strncmp(text, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
}

static const char *const *opening_quote(const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(quotes); i++) {
		if (prefix_length(text, quotes[i][0]))
			return quotes[i];
	}
	return NULL;
}

/* A straight quote stands for itself when doubled; so does \" between double quotes. */
static bool is_escape(const char *at, char quote)
{
	return (at[0] == quote && at[1] == quote && (quote == '"' || quote == '\'')) ||
	       (at[0] == '\\' && at[1] == '"' && quote == '"');
}

/* Returns what follows the closing quote, or NULL. Copies the inside to out, unless NULL. */
static char *pass_quoted(char *text, const char *const *quote, char *out)
{
	for (char *at = text + strlen(quote[0]); *at; at++) {
		size_t closing = prefix_length(at, quote[1]) ?: prefix_length(at, quote[2]);

		if (is_escape(at, quote[0][0])) {
			at++;
		} else if (closing) {
			if (out)
				*out = '\0';
			return at + closing;
		}
		if (out)
			*out++ = *at;
	}
	return NULL;
}

/* Whether a word is a comment's first. #ff8000 and the #5 of "Room #5" are not. */
static bool starts_comment(const char *word, bool first)
{
	char color[COLOR_TEXT_SIZE + 1];
	uint32_t unused;

	if (word[0] != '#')
		return word[0] == ';';
	if (word[1] == '\0' || word[1] == ' ')
		return true;
	if (first || (word[1] >= '0' && word[1] <= '9'))
		return false;
	(void)snprintf(color, sizeof(color), "%.*s", (int)strcspn(word, " ,"), word);
	return color_parse(color, &unused) < 0;
}

static void cut_comment(char *value)
{
	bool unclosed = false;

	for (char *at = value; *at;) {
		if ((at == value || at[-1] == ' ') && starts_comment(at, at == value)) {
			*at = '\0';
			return;
		}

		/* Quotes inside a shell command protect too; an apostrophe is no quote. */
		bool opens = !unclosed && (at == value || strchr(" =(", at[-1]));
		const char *const *quote = opens ? opening_quote(at) : NULL;
		char *after = quote ? pass_quoted(at, quote, NULL) : NULL;

		unclosed |= quote && !after;
		at = after ?: at + 1;
	}
}

char *quoting_strip(char *value, bool *ret_quoted)
{
	const char *const *quote = opening_quote(value);

	*ret_quoted = false;
	if (quote) {
		const char *after = pass_quoted(value, quote, NULL);
		if (!after)
			return NULL;

		after += strspn(after, " ");
		if (*after == '\0' || *after == ';' || *after == '#') {
			(void)pass_quoted(value, quote, value);
			*ret_quoted = true;
			return value;
		}
	}
	cut_comment(value);
	return trim_spaces(value);
}

static bool needs_quotes(const char *value)
{
	uint32_t unused;

	if (color_parse(value, &unused) == 0)
		return false;
	for (const char *at = value; *at; at++) {
		if (*at & 0x80)
			return true;
	}
	return !*value || value[0] == ' ' || strchr(value, '\0')[-1] == ' ' ||
	       strpbrk(value, ";#\"'");
}

void quoting_print(const char *value, FILE *out)
{
	if (!needs_quotes(value)) {
		(void)fputs(value, out);
		return;
	}

	char quote = strchr(value, '"') || (*value && strchr(value, '\0')[-1] == '\\') ? '\'' : '"';
	(void)fputc(quote, out);
	for (; *value; value++) {
		if (*value == quote)
			(void)fputc(quote, out);
		(void)fputc(*value, out);
	}
	(void)fputc(quote, out);
}
