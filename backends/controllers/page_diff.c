#include "backends/controllers/page_diff.h"

#include <errno.h>
#include <string.h>

int page_diff_init(struct page_diff *diff, int x, int width, int height, int bridge)
{
	int pages = DIV_ROUND_UP(height, 8);

	*diff = (struct page_diff){ x, width, pages, bridge, calloc(pages, width) };
	return diff->held ? 0 : -ENOMEM;
}

void page_diff_finish(struct page_diff *diff)
{
	free(STEAL(diff->held));
}

void page_diff_clear(struct page_diff *diff)
{
	memset(diff->held, 0, (size_t)diff->pages * diff->width);
}

void page_diff_forget(struct page_diff *diff, const struct frame *frame)
{
	for (int page = 0; page < diff->pages; page++)
		for (int column = 0; column < diff->width; column++)
			diff->held[page * diff->width + column] =
				~frame->pages[page * frame->width + diff->x + column];
}

/* The column after the run that begins at start. */
static int run_end(const struct page_diff *diff, const uint8_t *held, const uint8_t *wanted,
		   int start)
{
	int end = start + 1;

	for (int column = end; column < diff->width && column - end <= diff->bridge; column++)
		if (held[column] != wanted[column])
			end = column + 1;
	return end;
}

int page_diff_send(struct page_diff *diff, const struct frame *frame, page_sender *send,
		   void *context)
{
	for (int page = 0; page < diff->pages; page++) {
		const uint8_t *wanted = frame->pages + page * frame->width + diff->x;
		uint8_t *held = diff->held + page * diff->width;

		for (int column = 0; column < diff->width; column++) {
			if (held[column] == wanted[column])
				continue;

			struct page_run run = { page, column, wanted + column,
						run_end(diff, held, wanted, column) - column };
			int r = send(context, &run);
			if (r < 0)
				return r;
			memcpy(held + column, run.bytes, run.count);
		}
	}
	return 0;
}

struct page_run page_diff_page(const struct page_diff *diff, int page)
{
	return (struct page_run){ page, 0, diff->held + page * diff->width, diff->width };
}
