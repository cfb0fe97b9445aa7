#include "backends/input/lines.h"

#include "common/clock.h"

static int explain(const struct lines *lines, int r, struct error *error)
{
	return r < 0 ? error_set(error, r, "cannot read GPIO %u: %m", lines->numbers[0]) : r;
}

int lines_open(struct lines *lines, struct input *input, uint32_t *ret_levels, struct error *error)
{
	int r = lines->board->ops->open_inputs(lines->board, lines->numbers, lines->count,
					       &lines->in, error);
	if (r < 0)
		return r;

	input->fd = lines->in->fd;
	return lines_get(lines, ret_levels, error);
}

void lines_close(struct lines *lines, struct input *input)
{
	HANDLE_CLOSE(lines->in);
	input->fd = -1;
	input->due = NEVER;
}

int lines_get(struct lines *lines, uint32_t *ret_levels, struct error *error)
{
	return explain(lines, lines->in->get(lines->in, ret_levels), error);
}

int lines_next_edge(struct lines *lines, unsigned *ret_index, bool *ret_level, struct error *error)
{
	return explain(lines, lines->in->next_edge(lines->in, ret_index, ret_level), error);
}
