#include "backends/buses/dc_lines.h"

struct request {
	unsigned numbers[GPIO_LINES_MAX];
	size_t count;
};

static uint32_t request_add(struct request *request, unsigned number)
{
	request->numbers[request->count] = number;
	return UINT32_C(1) << request->count++;
}

static uint32_t all_selects(const struct dc_lines *lines)
{
	return lines->selects[0] | lines->selects[1];
}

int dc_lines_open(struct dc_lines *lines, struct board *board, const struct dc_wiring *wiring,
		  struct error *error)
{
	struct request request = { 0 };

	*lines = (struct dc_lines){ 0 };
	if (wiring->kind != DC_SPI) {
		for (unsigned i = 0; i < DC_DATA_LINES; i++)
			(void)request_add(&request, wiring->data[i]);
		lines->strobe = request_add(&request, wiring->strobe);
	}
	lines->dc = request_add(&request, wiring->dc);
	if (wiring->reset >= 0)
		lines->reset = request_add(&request, wiring->reset);
	for (unsigned chip = 0; wiring->gpio_selects && chip < wiring->chips; chip++)
		lines->selects[chip] = request_add(&request, wiring->selects[chip]);

	lines->levels = all_selects(lines) | (wiring->kind == DC_8080 ? lines->strobe : 0);
	return board->ops->open_outputs(board, request.numbers, request.count, lines->levels,
					&lines->out, error);
}

void dc_lines_close(struct dc_lines *lines)
{
	if (lines->out)
		(void)dc_lines_deselect(lines, NULL);
	HANDLE_CLOSE(lines->out);
}

int dc_lines_set(struct dc_lines *lines, uint32_t mask, uint32_t levels, struct error *error)
{
	levels = (lines->levels & ~mask) | (levels & mask);
	if (levels == lines->levels)
		return 0;

	int r = lines->out->set(lines->out, levels);
	if (r < 0)
		return error_set(error, r, "cannot set the module's GPIO lines: %m");

	lines->levels = levels;
	return 0;
}

int dc_lines_hold_reset(struct dc_lines *lines, bool held, struct error *error)
{
	return dc_lines_set(lines, lines->reset, held ? 0 : lines->reset, error);
}

int dc_lines_select(struct dc_lines *lines, unsigned chip, enum dc_register reg,
		    struct error *error)
{
	return dc_lines_set(lines, lines->dc | lines->selects[chip], reg == DC_DATA ? lines->dc : 0,
			    error);
}

int dc_lines_deselect(struct dc_lines *lines, struct error *error)
{
	return dc_lines_set(lines, all_selects(lines), all_selects(lines), error);
}
