#include "daemon/render/lines.h"

#include <errno.h>

enum { WIDTH_MAX = 1 << 28 };

struct breaker {
	const uint32_t *characters;
	size_t length;
	const struct line_rules *rules;
};

static int advance(const struct breaker *breaker, size_t at)
{
	return breaker->rules->advance(breaker->rules->context, breaker->characters[at]);
}

static bool ends_paragraph(const struct breaker *breaker, size_t at)
{
	return at == breaker->length || breaker->characters[at] == '\n';
}

static bool is_space(const struct breaker *breaker, size_t at)
{
	return at < breaker->length && breaker->characters[at] == ' ';
}

static void line_grow(const struct breaker *breaker, struct line *line)
{
	int width = line->width + advance(breaker, line->start + line->length++);

	line->width = MIN(width, WIDTH_MAX);
}

static struct line whole_line(const struct breaker *breaker, size_t start)
{
	struct line line = { .start = start };

	while (!ends_paragraph(breaker, start + line.length))
		line_grow(breaker, &line);
	return line;
}

/* As much of the paragraph as is no wider than width. */
static struct line fitting_line(const struct breaker *breaker, size_t start, int width)
{
	struct line line = { .start = start };

	for (size_t at = start; !ends_paragraph(breaker, at); at++) {
		if (line.width + advance(breaker, at) > width)
			break;
		line_grow(breaker, &line);
	}
	return line;
}

static struct line shortened(const struct breaker *breaker, struct line line, size_t length)
{
	while (line.length > length)
		line.width -= advance(breaker, line.start + --line.length);
	return line;
}

static struct line wrapped_line(const struct breaker *breaker, size_t start, size_t *next)
{
	struct line line = fitting_line(breaker, start, breaker->rules->width);
	size_t end = start + line.length;

	if (ends_paragraph(breaker, end)) {
		*next = end + 1;
		return line;
	}

	while (end > start && !is_space(breaker, end))
		end--;
	while (end > start && is_space(breaker, end - 1))
		end--;
	if (end > start)
		line = shortened(breaker, line, end - start);
	else if (line.length == 0)
		line_grow(breaker, &line);

	/* The spaces at a break belong to neither line. */
	for (end = start + line.length; is_space(breaker, end);)
		end++;
	*next = end + ends_paragraph(breaker, end);
	return line;
}

static struct line line_with_ellipsis(const struct breaker *breaker, size_t start)
{
	const struct line_rules *rules = breaker->rules;
	struct line line = fitting_line(breaker, start, rules->width - rules->ellipsis_width);

	line.width += rules->ellipsis_width;
	line.ellipsis = true;
	return line;
}

/* Sets next to the start of the following line, which is past the length if there is none. */
static struct line next_line(const struct breaker *breaker, size_t start, bool last, size_t *next)
{
	const struct line_rules *rules = breaker->rules;

	if (rules->overflow == OVERFLOW_WRAP)
		return wrapped_line(breaker, start, next);

	struct line line = whole_line(breaker, start);
	*next = start + line.length + 1;

	bool cut = line.width > rules->width || (last && *next <= breaker->length);
	if (rules->overflow == OVERFLOW_ELLIPSIS && cut)
		return line_with_ellipsis(breaker, start);
	return line;
}

int lines_init(struct lines *lines, const struct text *text, const struct line_rules *rules)
{
	const struct breaker breaker = { text->characters, text->length, rules };
	struct lines made = { 0 };
	size_t capacity = 0;
	bool last = false;

	for (size_t start = 0; start <= text->length && !last;) {
		if (made.count == capacity) {
			capacity = MAX(2 * capacity, 1);

			struct line *items = reallocarray(made.items, capacity, sizeof(*items));
			if (!items) {
				lines_finish(&made);
				return -ENOMEM;
			}
			made.items = items;
		}
		last = made.count + 1 == rules->most_lines;

		struct line line = next_line(&breaker, start, last, &start);
		made.items[made.count++] = line;
		made.width = MAX(made.width, line.width);
	}
	*lines = made;
	return 0;
}

void lines_finish(struct lines *lines)
{
	free(lines->items);
	*lines = (struct lines){ 0 };
}
