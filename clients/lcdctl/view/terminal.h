#pragma once

/* The terminal on standard output, taken over as a whole screen, and given back on any exit. */

#include <stdbool.h>
#include <stddef.h>

/* Whether standard output is a terminal that can be drawn on. */
bool terminal_can_draw(void);
void terminal_size(int *ret_cols, int *ret_rows);

/* Returns a descriptor that is readable when the screen must be drawn afresh. */
int terminal_take(bool mouse);
void terminal_release(void);

/* Whether keys and the mouse can be read from standard input. */
bool terminal_has_input(void);

struct terminal_input {
	enum { INPUT_NONE, INPUT_QUIT, INPUT_KEY, INPUT_MOUSE } type;
	const char *name; /* the API's name of the key, or of the touch's phase */
	int col, row;	  /* of the mouse, from 0 */
};

/*
 * Reads one input from the start of bytes, and returns its length. 0 while it may be unfinished:
 * then wait briefly for more, and ask again with `final`.
 */
size_t terminal_parse(const char *bytes, size_t size, bool final, struct terminal_input *ret);
