#pragma once

/* What mono controllers with memory in pages of 8 rows must be sent to show a frame. */

#include <stddef.h>

#include "backends/frame.h"

/* Neighbouring bytes of one page. */
struct page_run {
	int page;
	int column; /* from the left edge of the chip's part of the glass */
	const uint8_t *bytes;
	size_t count;
};

/* One chip's part of the glass, and what that chip holds. */
struct page_diff {
	int x, width, pages;
	/* So many unchanged bytes are cheaper to send than the address of another run. */
	int bridge;
	uint8_t *held;
};

typedef int page_sender(void *context, const struct page_run *run);

/* The chip is taken to be blank. */
int page_diff_init(struct page_diff *diff, int x, int width, int height, int bridge);
void page_diff_finish(struct page_diff *diff);

/* The chip has been cleared. */
void page_diff_clear(struct page_diff *diff);

/* Nothing is known of what the chip holds, so all of this frame is to differ from it. */
void page_diff_forget(struct page_diff *diff, const struct frame *frame);

/* Sends each run that differs. One that fails ends the call, and still differs the next time. */
int page_diff_send(struct page_diff *diff, const struct frame *frame, page_sender *send,
		   void *context);

/* The whole of a page as the chip should hold it, for writing it again. */
struct page_run page_diff_page(const struct page_diff *diff, int page);
